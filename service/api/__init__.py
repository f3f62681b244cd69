"""Routers, access control and problem responses."""
