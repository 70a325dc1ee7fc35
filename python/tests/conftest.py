import os

# SymPy is the reference here, so it runs on its own arithmetic whatever else is installed.
os.environ["SYMPY_GROUND_TYPES"] = "python"
