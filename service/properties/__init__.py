"""Fluids and wall materials, in SI."""
