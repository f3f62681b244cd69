"""Long sweeps of a rating, run in chunks on an executor."""
