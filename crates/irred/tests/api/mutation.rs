//! A fuzzer: mutated text is refused cleanly, or has a value that is printed and read back.

use std::time::{Duration, Instant};

use fastrand::Rng;
use irred::{Coefficients, ErrorKind, Field, MatrixReader, Number, Options, Parser};

use crate::printing::FORMATS;

/// The tables of these files hold every form of input.
const SAMPLES: &str = concat!(include_str!("forms.rs"), include_str!("misreadings.rs"));
const MATRICES_AND_NUMBERS: [&str; 10] = [
    "[[1 -2]\n[3 4]]",
    "{{1/2, 2^3}, {0.5, 4}}",
    "[1,2;3,4]",
    "Title of it\na;b\n\"1\";2\n3;4",
    "1\t2\n3\t4 # note",
    "\\begin{array}{cc} 1 & 2 \\\\ 3 & 4 \\end{array}",
    "Matrix(ZZ, [(1, 2), (3, 4)])",
    "{\"basis\":[[\"1\"]]}",
    "-1.4142e-3",
    "0.5000 - 0.8660*I",
];
const PIECES: &str = "( ) [ ] { } ^ ** - + / * \\ \n \r \t , ; : = _ . e I 0 1 9 99999999999 # $ \" ' √ ² ⁻ ₁ α ½ \u{a0} \u{feff} \0 \
    sqrt( Mod( Rational( resultant( conjugates( \\frac \\left( \\right) \\prod_ \\mathit{ Subscript[ Symbol('";

fn mutated(samples: &[&str], pieces: &[&str], rng: &mut Rng) -> Vec<u8> {
    let mut text = samples[rng.usize(..samples.len())].as_bytes().to_vec();
    for _ in 0..rng.usize(1..5) {
        let at = rng.usize(..=text.len());
        let end = text.len().min(at + rng.usize(..4));
        let other = samples[rng.usize(..samples.len())].as_bytes();
        let (end, insertion) = match rng.u8(..8) {
            0 => (end, Vec::new()),
            1 => (end, vec![rng.u8(..)]),
            2 => (at, b" ".to_vec()),
            3 => (at, text[rng.usize(..=at)..end].to_vec()),
            4 => (at, other[rng.usize(..=other.len())..].to_vec()),
            _ => (at, pieces[rng.usize(..pieces.len())].into()),
        };
        text.splice(at..end, insertion);
    }
    text
}

/// The number of inputs in `bytes` that have a value.
fn exercise(parser: &Parser, bytes: &[u8], options: &Options) -> usize {
    let mut reader = parser.reader();
    reader.push(bytes);
    reader.finish();
    let values = reader.filter_map(|input| {
        let start = Instant::now();
        let outcome = parser.parse_input(&input, options);
        if start.elapsed() > Duration::from_secs(1) {
            println!("slow to stop: {:?}", input.text());
        }
        outcome.inspect_err(|error| assert_ne!(error.kind(), ErrorKind::Internal, "{:?}: {error}", input.text())).ok()
    });
    let read_back = values.inspect(|value| {
        let f = value.numerator();
        let again = Parser::new().field(f.field().clone()).variables(f.variables()).unwrap();
        // Printing a huge number takes long and shows nothing new.
        let is_small = f.terms().all(|term| term.coefficient.numerator().to_signed_bytes_le().len() < 1000);
        for text in FORMATS.iter().filter(|_| is_small).map(|&format| value.format(format)) {
            match again.parse_quotient(&text, options) {
                Err(error) if matches!(error.kind(), ErrorKind::Limit | ErrorKind::Timeout) => {}
                outcome => assert_eq!(outcome.as_ref(), Ok(value), "{text} from {:?}", String::from_utf8_lossy(bytes)),
            }
        }
    });
    read_back.count()
}

/// Matrices are read back too.
fn exercise_matrices_and_numbers(bytes: &[u8], options: &Options) {
    let mut reader = MatrixReader::new();
    reader.push(bytes);
    reader.finish();
    let text = irred::decode_text(bytes);
    let mut errors = vec![text.parse::<Number>().err()];
    for input in reader {
        errors.push(Parser::new().parse_polynomial_matrix(input.clone(), options).err());
        match Parser::new().parse_matrix(input, options) {
            Ok(matrix) if matrix.rows().iter().any(|row| !row.is_empty()) && !text.contains("999") => {
                for printed in FORMATS.map(|format| matrix.format(format)) {
                    assert_eq!(printed.parse().as_ref(), Ok(&matrix), "{printed} from {text:?}");
                }
            }
            outcome => errors.push(outcome.err()),
        }
    }
    assert!(errors.iter().flatten().all(|error| error.kind() != ErrorKind::Internal), "{text:?}");
}

/// Goes on until `is_done` accepts the number of rounds, and gives that with the number of values.
fn fuzz(seed: u64, is_done: impl Fn(usize) -> bool) -> irred::Result<(usize, usize)> {
    let rows = SAMPLES.lines().filter_map(|row| row.split_once(" => "));
    let samples: Vec<&str> =
        rows.map(|(text, _)| text.trim().trim_start_matches("r\"").trim_start_matches('"')).collect();
    let pieces: Vec<&str> = PIECES.split(' ').collect();
    let options = Options::new().threads(1).max_memory(1 << 18).timeout(Duration::from_millis(50));
    let plain = Parser::new();
    let parsers = [
        plain.clone().variables(["x", "y", "e", "eps"])?,
        plain.clone().field(Field::finite(4, &options)?),
        plain.clone().coefficients(Coefficients::Descending),
        plain.clone().coefficients(Coefficients::Flint),
    ];
    let (mut rng, mut rounds, mut values) = (Rng::with_seed(seed), 0, 0);
    while !is_done(rounds) {
        let bytes = mutated(&samples, &pieces, &mut rng);
        values += exercise(parsers.get(rounds % 8).unwrap_or(&plain), &bytes, &options);
        if rounds % 8 == 0 {
            let text = irred::decode_text(&bytes);
            let errors = [text.parse::<irred::Rational>().err(), Field::rationals().adjoin(&text, &options).err()];
            assert!(errors.iter().flatten().all(|error| error.kind() != ErrorKind::Internal), "{text:?}");
        }
        if rounds % 4 == 1 {
            exercise_matrices_and_numbers(&mutated(&MATRICES_AND_NUMBERS, &pieces, &mut rng), &options);
        }
        rounds += 1;
    }
    Ok((rounds, values))
}

#[test]
fn mutated_text_is_read_or_refused() -> irred::Result<()> {
    let (rounds, values) = fuzz(1, |rounds| rounds == 5000)?;
    assert!(values > rounds / 20 && values < rounds, "{values}");
    Ok(())
}

#[test]
#[ignore = "runs for IRRED_FUZZ_SECONDS, 60 by default, from the seed IRRED_FUZZ_SEED"]
fn long_fuzzing_run() -> irred::Result<()> {
    let setting = |name: &str, default: u64| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    let end = Instant::now() + Duration::from_secs(setting("IRRED_FUZZ_SECONDS", 60));
    let (rounds, values) = fuzz(setting("IRRED_FUZZ_SEED", 2), |_| Instant::now() > end)?;
    println!("{rounds} texts, {values} values");
    Ok(())
}
