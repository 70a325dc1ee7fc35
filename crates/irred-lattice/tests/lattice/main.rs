//! Properties of lattice reduction, on fixed seeds.

mod knapsack;
mod reduction;
