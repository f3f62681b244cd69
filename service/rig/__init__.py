"""Tables of test runs, their reduction to coefficients, and fits to those, in SI."""
