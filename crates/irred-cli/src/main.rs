//! The `irred` command: a thin front end over the library.
//!
//! Each module of `commands` turns its arguments into jobs. The host runs them and writes their answers in order:
//! `native` as a process, and `web` as the WebAssembly module behind the JavaScript package.

// JavaScript has no use for what serves a process: its arguments, its exit status and its waiting.
#![cfg_attr(target_family = "wasm", allow(dead_code))]

mod answer;
mod arguments;
mod batch;
mod commands;
mod failure;
#[cfg_attr(not(target_family = "wasm"), path = "native/mod.rs")]
#[cfg_attr(target_family = "wasm", path = "web/mod.rs")]
mod host;
mod plot;
mod settings;
mod source;

use host::console;

fn main() -> impl std::process::Termination {
    host::main()
}
