//! Factors one polynomial over several fields: `cargo run -p irred --example factor -- "x^4 + 1"`.

use irred::{Field, Options, Parser, Result};

fn main() -> Result<()> {
    let text = std::env::args().nth(1).unwrap_or_else(|| "x^4 + 1".to_owned());
    let options = Options::new().notes(|note| eprintln!("note: {}", note.text));
    let rationals = Field::rationals();
    let fields = [Field::finite(17, &options)?, rationals.adjoin("[sqrt(2), I]", &options)?, rationals];
    for field in fields {
        let f = Parser::new().field(field).parse(&text, &options)?;
        println!("over {}: {}", f.field(), f.factor(&options)?);
    }
    Ok(())
}
