import os

# SymPy is the reference here, so it runs on its own arithmetic. One test runs its comparisons again on python-flint's.
os.environ.setdefault("SYMPY_GROUND_TYPES", "python")
