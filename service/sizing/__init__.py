"""Targets, the pipe catalogue, the design search and cost, in SI."""
