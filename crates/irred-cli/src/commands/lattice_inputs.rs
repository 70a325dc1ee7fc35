//! What the commands beyond LLL share: reading matrices and vectors, and writing them.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::Args;
use irred::{Error, ErrorKind, Format, Input, Matrix, Options, Parser, Rational};

use crate::answer::{Answer, Members, array, strings};
use crate::arguments;
use crate::batch::{Batch, Job};
use crate::failure::{Failure, Status};
use crate::settings::Settings;
use crate::source::{self, Origin, Source};

#[derive(Args)]
pub struct Lattices {
    /// The matrices, whose rows are the vectors, or files of them; standard input is read when there are none and no file
    #[arg(value_name = "MATRIX")]
    matrices: Vec<OsString>,
    /// Read matrices from a file; `-` is standard input
    #[arg(short, long = "file", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The matrices are Gram matrices, and vectors are coordinates
    #[arg(long)]
    pub gram: bool,
}

/// One matrix of a batch.
pub struct Numbered {
    pub matrix: Matrix,
    /// Among the inputs, from 1.
    pub input: usize,
    /// Whether no earlier input could be read. Only known if that was asked for.
    pub is_first: bool,
}

impl Lattices {
    /// Answers for each matrix. `finds_first` asks for [`Numbered::is_first`].
    pub fn run(
        self,
        batch: &Batch,
        mut finds_first: bool,
        answer: impl Fn(Numbered, &Options) -> irred::Result<Answer> + Send + Sync + 'static,
    ) -> Result<Status, Failure> {
        let parse = if self.gram { Parser::parse_gram_matrix } else { Parser::parse_matrix };
        let read = move |input: Input, options: &Options| parse(&Parser::new(), input, options);
        let fault = |text: &str| read(text.into(), &batch.settings.silent_options()).err();
        let (origins, answer) = (Origin::all(&self.matrices, self.files, &fault), std::sync::Arc::new(answer));
        let (trial, mut number) = (batch.settings.untimed_options().notes(|_| {}), 0);
        batch.run(source::inputs(origins, Origin::matrices).map(move |located| {
            let ((file, text), answer) = (located?, answer.clone());
            let is_first = finds_first && read(text.clone(), &trial).is_ok();
            (finds_first, number) = (finds_first && !is_first, number + 1);
            let input = number;
            let work =
                move |options: &Options| answer(Numbered { matrix: read(text, options)?, input, is_first }, options);
            Ok(Job { file, ..Job::new(work) })
        }))
    }
}

/// One row or one column.
pub fn parse_vector(text: &str, options: &Options) -> irred::Result<Vec<Rational>> {
    let rows = Parser::new().parse_matrix(text, options)?.into_rows();
    match rows.first().map_or(0, Vec::len) {
        width if width > 1 && rows.len() > 1 => {
            Err(Error::new(ErrorKind::Invalid, format!("a vector is one row, and this has {} rows", rows.len())))
        }
        _ => Ok(rows.concat()),
    }
}

/// The value of `--target`: a vector, or a file that holds one.
pub fn target(argument: &OsString, settings: &Settings) -> Result<Vec<Rational>, Failure> {
    let text = match arguments::named_file(argument, &|text| parse_vector(text, &settings.silent_options()).err()) {
        Some(path) => Source::open(&path).text()?,
        None => arguments::text(argument),
    };
    parse_vector(&text, &settings.options()).map_err(|error| Failure::option("--target", &error))
}

/// A vector, written like one row of a matrix.
pub fn vector_text(vector: Vec<Rational>, notation: Format) -> irred::Result<String> {
    let mut text = Matrix::from_rows([vector])?.format(notation);
    if notation != Format::Latex {
        text.pop();
        text.remove(0);
    }
    Ok(text)
}

/// Named matrices, one after the other or as the members of a JSON object.
pub fn matrices_text(matrices: &[(&str, Option<&Matrix>)], notation: Option<Format>) -> String {
    let matrices = matrices.iter().filter_map(|&(key, matrix)| Some((key, matrix?)));
    let member =
        |members: Members, (key, matrix): (_, &Matrix)| members.raw(key, array(matrix.rows().iter().map(strings)));
    match notation {
        Some(notation) => matrices.map(|(_, matrix)| matrix.format(notation)).collect::<Vec<_>>().join("\n"),
        None => matrices.fold(Members::default(), member).0,
    }
}
