//! Properties of lattice reduction, on fixed seeds.

mod gradual;
mod reduction;
