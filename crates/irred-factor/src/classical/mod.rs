//! Methods that run only when they are asked for by name.

mod weinberger_rothschild;

pub use weinberger_rothschild::weinberger_rothschild;
