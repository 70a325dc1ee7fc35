//! Factors the polynomials on standard input, with a time limit for each. A refused input costs only itself.

use std::io::{self, Read};
use std::time::Duration;

use irred::{Options, Parser};

fn main() -> io::Result<()> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    let (parser, options) = (Parser::new(), Options::new().timeout(Duration::from_secs(10)));
    let mut reader = parser.reader();
    reader.push(&bytes);
    reader.finish();
    for input in reader {
        match parser.parse_input(&input, &options).and_then(|f| f.factor(&options)) {
            Ok(factors) => println!("{factors}"),
            Err(error) => eprintln!("the input at line {} is refused: {error}", input.line()),
        }
    }
    Ok(())
}
