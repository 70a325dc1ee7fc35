//! Reading files and pipes in pieces, so that batches stream.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use irred::{Input, MatrixReader, Parser, Reader};

use crate::failure::Failure;

const PIECE_BYTES: usize = 1 << 16;
/// A pipe that is silent for this long is waiting for an answer.
const SILENCE: Duration = Duration::from_millis(25);

/// What a [`Source`] gives.
pub enum Piece {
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
        pieces: Receiver<io::Result<Vec<u8>>>,
        paused: bool,
    },
    Unreadable(io::Error),
    Ended,
}

impl Source {
    pub fn open(path: &Path) -> Self {
        let is_stdin = path == Path::new("-");
        let is_file = (if is_stdin { Path::new("/dev/stdin") } else { path }).is_file();
        let opened: io::Result<Box<dyn Read + Send>> =
            if is_stdin { Ok(Box::new(io::stdin())) } else { File::open(path).map(|file| Box::new(file) as _) };
        let state = opened.and_then(|reader| if is_file { Ok(State::File(reader)) } else { stream(reader) });
        let name = if is_stdin { "standard input".to_owned() } else { path.display().to_string() };
        Self { name, state: state.unwrap_or_else(State::Unreadable) }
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
                    Some(Ok(Piece::Bytes(bytes))) => reader.push(&bytes),
                    Some(Ok(Piece::Pause)) => reader.pause(),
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
                    Some(Ok(Piece::Bytes(bytes))) => reader.push(&bytes),
                    Some(Ok(Piece::Pause)) => {}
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
    let (sender, pieces) = mpsc::sync_channel(4);
    std::thread::Builder::new().spawn(move || {
        loop {
            let piece = read_piece(&mut reader);
            let is_last = !piece.as_ref().is_ok_and(|bytes| !bytes.is_empty());
            if sender.send(piece).is_err() || is_last {
                return;
            }
        }
    })?;
    Ok(State::Stream { pieces, paused: true })
}

/// Empty at the end.
fn read_piece(reader: &mut dyn Read) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; PIECE_BYTES];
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
    type Item = Result<Piece, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        let piece = match &mut self.state {
            State::File(reader) => read_piece(reader),
            State::Stream { pieces, paused } if *paused => {
                *paused = false;
                pieces.recv().ok()?
            }
            State::Stream { pieces, paused } => match pieces.recv_timeout(SILENCE) {
                Err(RecvTimeoutError::Timeout) => {
                    *paused = true;
                    return Some(Ok(Piece::Pause));
                }
                received => received.ok()?,
            },
            State::Unreadable(error) => Err(io::Error::other(error.to_string())),
            State::Ended => return None,
        };
        if !piece.as_ref().is_ok_and(|bytes| !bytes.is_empty()) {
            self.state = State::Ended;
        }
        match piece {
            Ok(bytes) => (!bytes.is_empty()).then_some(Ok(Piece::Bytes(bytes))),
            Err(error) => Some(Err(Failure::usage(format!("cannot read {}: {error}", self.name)))),
        }
    }
}
