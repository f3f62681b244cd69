"""Geometry, the axial solver, hydraulics and checks, in SI."""
