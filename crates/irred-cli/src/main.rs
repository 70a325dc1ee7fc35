//! The `irred` command.

fn main() {}
