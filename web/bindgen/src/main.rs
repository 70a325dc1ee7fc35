//! `bindgen MODULE FOLDER` writes `irred.wasm` and `bindings.js`. It builds in a fraction of wasm-bindgen-cli's time.

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [module, folder] = &arguments[..] else { return Err("usage: bindgen MODULE FOLDER".into()) };
    // The names of functions are a tenth of the download, and only a profiler needs them.
    let keeps_names = std::env::var_os("IRRED_WASM_NAMES").is_some();
    let mut output =
        Bindgen::new().input_path(module).no_modules(true)?.remove_name_section(!keeps_names).generate_output()?;
    fs::write(folder.join("irred.wasm"), output.wasm_mut().emit_wasm())?;
    // The glue holds one instance in its variables. Inside a function, it can be had afresh after a trap.
    let glue = output.js();
    fs::write(
        folder.join("bindings.js"),
        format!("export function bind(host) {{\n{glue}\nreturn wasm_bindgen;\n}}\n"),
    )?;
    Ok(())
}
