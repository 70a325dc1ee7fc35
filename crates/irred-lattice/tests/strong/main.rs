//! Searches and block reduction against exact, naive oracles, on fixed seeds.

mod oracle;
mod reduction;
mod search;
