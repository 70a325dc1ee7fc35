//! Reading files and pipes in chunks, so that batches stream.

use std::ffi::OsString;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use irred::{Error, Input, MatrixReader, Parser, Reader};

use crate::arguments;
use crate::failure::Failure;
use crate::host::files;

const CHUNK_BYTES: usize = 1 << 16;
/// A pipe that is silent for this long is waiting for an answer.
const PAUSE_AFTER: Duration = Duration::from_millis(25);

/// An input, and the name of the file that it comes from.
pub type Located = (Option<Arc<str>>, Input);

pub type Stream = Box<dyn Iterator<Item = Result<Located, Failure>> + Send>;
type Inputs = Box<dyn Iterator<Item = Result<Input, Failure>> + Send>;

/// Where a command's inputs come from.
pub enum Origin {
    Argument(String),
    File(PathBuf),
}

impl Origin {
    /// The arguments and then the files; or else standard input. `read` gives the fault of an argument, if it has one.
    pub fn all(given: &[OsString], files: Vec<PathBuf>, read: &dyn Fn(&str) -> Option<Error>) -> Vec<Self> {
        let origin = |argument| {
            arguments::named_file(argument, read).map_or_else(|| Self::Argument(arguments::text(argument)), Self::File)
        };
        let origins: Vec<Self> = given.iter().map(origin).chain(files.into_iter().map(Self::File)).collect();
        if origins.is_empty() { vec![Self::File("-".into())] } else { origins }
    }

    /// An argument is one polynomial, unless it has several lines, which are read as a file's are.
    pub fn polynomials(self, parser: &Parser) -> Stream {
        let name = self.name();
        let inputs: Inputs = match self {
            Self::File(path) => Box::new(Source::open(&path).polynomials(parser)),
            Self::Argument(text) if !text.contains('\n') => Box::new(std::iter::once(Ok(text.into()))),
            Self::Argument(text) => Box::new(Source::of_text(text).polynomials(parser)),
        };
        located(name, inputs)
    }

    pub fn matrices(self) -> Stream {
        let name = self.name();
        let source = match self {
            Self::File(path) => Source::open(&path),
            Self::Argument(text) => Source::of_text(text),
        };
        located(name, Box::new(source.matrices()))
    }

    fn name(&self) -> Option<Arc<str>> {
        match self {
            Self::File(path) if path.as_os_str() != "-" => Some(path.display().to_string().into()),
            _ => None,
        }
    }
}

/// The inputs of all the origins in turn. If all are arguments, their number is known, so no idle worker is started.
pub fn inputs(origins: Vec<Origin>, read: impl Fn(Origin) -> Stream + Send + 'static) -> Stream {
    let has_files = origins.iter().any(|origin| matches!(origin, Origin::File(_)));
    let inputs = origins.into_iter().flat_map(read);
    if has_files { Box::new(inputs) } else { Box::new(inputs.collect::<Vec<_>>().into_iter()) }
}

fn located(name: Option<Arc<str>>, inputs: Inputs) -> Stream {
    Box::new(inputs.map(move |input| Ok((name.clone(), input?))))
}

/// What a [`Source`] gives.
pub enum Chunk {
    Bytes(Vec<u8>),
    /// Nothing more is waiting in a terminal or a pipe.
    Pause,
}

/// The bytes of a file, or of standard input for `-`. It ends after a failure.
pub struct Source {
    name: String,
    state: State,
}

enum State {
    File(Box<dyn Read + Send>),
    /// A thread reads, so that a silence can be told from a stream that goes on.
    Stream {
        chunks: Receiver<io::Result<Vec<u8>>>,
        paused: bool,
    },
    Unreadable(io::Error),
    Ended,
}

impl Source {
    pub fn open(path: &Path) -> Self {
        let is_stdin = path == Path::new("-");
        let state = files::open(path)
            .and_then(|reader| if files::may_wait(path) { stream(reader) } else { Ok(State::File(reader)) });
        let name = if is_stdin { "standard input".to_owned() } else { path.display().to_string() };
        Self { name, state: state.unwrap_or_else(State::Unreadable) }
    }

    fn of_text(text: String) -> Self {
        Self { name: "an argument".to_owned(), state: State::File(Box::new(io::Cursor::new(text))) }
    }

    /// All the bytes, decoded.
    pub fn text(self) -> Result<String, Failure> {
        let mut bytes = Vec::new();
        for chunk in self {
            if let Chunk::Bytes(chunk) = chunk? {
                bytes.extend(chunk);
            }
        }
        Ok(irred::decode_text(&bytes))
    }

    /// The polynomials in these bytes.
    pub fn polynomials(mut self, parser: &Parser) -> impl Iterator<Item = Result<Input, Failure>> + Send + use<> {
        let mut reader: Reader = parser.reader();
        std::iter::from_fn(move || {
            loop {
                if let Some(input) = reader.next() {
                    return Some(Ok(input));
                }
                match self.next() {
                    Some(Ok(Chunk::Bytes(bytes))) => reader.push(&bytes),
                    Some(Ok(Chunk::Pause)) => reader.pause(),
                    Some(Err(failure)) => {
                        // What was read of the last polynomial may be only a part of it.
                        reader = Parser::new().reader();
                        return Some(Err(failure));
                    }
                    None => {
                        reader.finish();
                        return reader.next().map(Ok);
                    }
                }
            }
        })
    }

    /// The matrices in these bytes.
    pub fn matrices(mut self) -> impl Iterator<Item = Result<Input, Failure>> + Send {
        let mut reader = MatrixReader::new();
        std::iter::from_fn(move || {
            let mut input = reader.next();
            while input.is_none() {
                match self.next() {
                    Some(Ok(Chunk::Bytes(bytes))) => reader.push(&bytes),
                    Some(Ok(Chunk::Pause)) => {}
                    Some(Err(failure)) => {
                        reader = MatrixReader::new();
                        return Some(Err(failure));
                    }
                    None => {
                        reader.finish();
                        return reader.next().map(Ok);
                    }
                }
                input = reader.next();
            }
            input.map(Ok)
        })
    }
}

fn stream(mut reader: Box<dyn Read + Send>) -> io::Result<State> {
    let (sender, chunks) = mpsc::sync_channel(4);
    std::thread::Builder::new().spawn(move || {
        loop {
            let chunk = read_chunk(&mut reader);
            let is_last = !chunk.as_ref().is_ok_and(|bytes| !bytes.is_empty());
            if sender.send(chunk).is_err() || is_last {
                return;
            }
        }
    })?;
    Ok(State::Stream { chunks, paused: true })
}

/// Empty at the end.
fn read_chunk(reader: &mut dyn Read) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; CHUNK_BYTES];
    loop {
        match reader.read(&mut bytes) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            count => {
                bytes.truncate(count?);
                return Ok(bytes);
            }
        }
    }
}

impl Iterator for Source {
    type Item = Result<Chunk, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        let chunk = match &mut self.state {
            State::File(reader) => read_chunk(reader),
            State::Stream { chunks, paused } if *paused => {
                *paused = false;
                chunks.recv().ok()?
            }
            State::Stream { chunks, paused } => match chunks.recv_timeout(PAUSE_AFTER) {
                Err(RecvTimeoutError::Timeout) => {
                    *paused = true;
                    return Some(Ok(Chunk::Pause));
                }
                received => received.ok()?,
            },
            State::Unreadable(error) => Err(io::Error::other(error.to_string())),
            State::Ended => return None,
        };
        if !chunk.as_ref().is_ok_and(|bytes| !bytes.is_empty()) {
            self.state = State::Ended;
        }
        match chunk {
            Ok(bytes) => (!bytes.is_empty()).then_some(Ok(Chunk::Bytes(bytes))),
            Err(error) => Some(Err(Failure::usage(format!("cannot read {}: {error}", self.name)))),
        }
    }
}
