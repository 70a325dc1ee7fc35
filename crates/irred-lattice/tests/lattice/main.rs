//! Properties of lattice reduction, on fixed seeds.

mod knapsack;
mod numbers;
mod reduction;
mod routes;
mod samples;
