//! Lattice reduction, and what is built directly on it. Internal to `irred`.
