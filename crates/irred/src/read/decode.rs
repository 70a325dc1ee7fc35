//! From the bytes of a saved file to lines of text.

use std::borrow::Cow;

use encoding_rs::{Decoder, Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Cuts a stream of bytes into lines, whatever its encoding and line ends.
#[derive(Default)]
pub struct Lines {
    source: Source,
    /// Undelivered bytes start at `start`. UTF-16 is stored as UTF-8.
    buffer: Vec<u8>,
    start: usize,
    /// No line ends before this offset.
    searched: usize,
    after_carriage_return: bool,
    finished: bool,
}

#[derive(Default)]
enum Source {
    #[default]
    Undecided,
    /// UTF-8 or Windows-1252, told apart line by line.
    Bytes,
    Wide(Box<Decoder>),
}

impl Lines {
    pub fn push(&mut self, bytes: &[u8]) {
        self.buffer.drain(..self.start);
        (self.searched, self.start) = (self.searched - self.start, 0);
        match &mut self.source {
            Source::Wide(decoder) => {
                let mut text = String::with_capacity(3 * bytes.len() + 16);
                // The room is enough for any input, and bad units become replacement characters.
                let _ = decoder.decode_to_string(bytes, &mut text, self.finished);
                self.buffer.extend_from_slice(text.as_bytes());
            }
            _ => self.buffer.extend_from_slice(bytes),
        }
        if matches!(self.source, Source::Undecided) && (self.buffer.len() >= 2 || self.finished) {
            self.source = Source::Bytes;
            if let Some(encoding) = wide_encoding(&self.buffer) {
                self.source = Source::Wide(Box::new(encoding.new_decoder_with_bom_removal()));
                let held = std::mem::take(&mut self.buffer);
                self.push(&held);
            }
        }
    }

    pub fn finish(&mut self) {
        if !std::mem::replace(&mut self.finished, true) {
            self.push(&[]);
        }
    }

    pub fn is_finished(&self) -> bool {
        self.finished
    }

    /// The bytes of the line that has not ended yet.
    pub fn partial(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    /// The next whole line, without its end.
    pub fn next_line(&mut self) -> Option<Cow<'_, str>> {
        if matches!(self.source, Source::Undecided) {
            return None;
        }
        if self.after_carriage_return && self.start < self.buffer.len() {
            self.after_carriage_return = false;
            self.start += usize::from(self.buffer[self.start] == b'\n');
            self.searched = self.start;
        }
        let end = memchr::memchr2(b'\n', b'\r', &self.buffer[self.searched..]).map(|found| self.searched + found);
        self.searched = end.map_or(self.buffer.len(), |end| end + 1);
        let end = end.or((self.finished && self.start < self.buffer.len()).then_some(self.buffer.len()))?;
        self.after_carriage_return = self.buffer.get(end) == Some(&b'\r');
        let line = &self.buffer[std::mem::replace(&mut self.start, self.searched)..end];
        // Joined files have a byte-order mark in the middle, and old ones end with Ctrl-Z.
        let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
        let line = line.strip_suffix(b"\x1a").unwrap_or(line);
        Some(std::str::from_utf8(line).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Cow::from))
    }
}

/// UTF-16 shows by its byte-order mark, or by the zero byte that comes with each ASCII character.
fn wide_encoding(start: &[u8]) -> Option<&'static Encoding> {
    match start {
        [0xff, 0xfe, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] => Some(UTF_16BE),
        _ => {
            let units = start.chunks_exact(2).take(16);
            let mostly = |zero: usize| 2 * units.clone().filter(|unit| unit[zero] == 0).count() > units.len();
            if mostly(1) { Some(UTF_16LE) } else { mostly(0).then_some(UTF_16BE) }
        }
    }
}

/// The text of a saved file, with `\n` after each line.
///
/// Reads UTF-8 and UTF-16 with or without a byte-order mark, and Windows-1252; lines may end in LF, CRLF or CR.
pub fn decode_text(bytes: &[u8]) -> String {
    let (mut lines, mut text) = (Lines::default(), String::with_capacity(bytes.len() + 1));
    lines.push(bytes);
    lines.finish();
    while let Some(line) = lines.next_line() {
        text.push_str(&line);
        text.push('\n');
    }
    text
}
