"""Requests, responses and units of Hairpin's HTTP API, as Pydantic models.

This package is public. Within `/v1`, its names are only ever added to.
"""
