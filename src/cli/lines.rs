//! The lines of a file or a pipe, in any usual encoding, with any line ends, in bounded memory.

use std::borrow::Cow;
use std::io::{self, Read};

use crate::syntax::{utf16_unit, windows_1252};

const BLOCK: usize = 1 << 17;

/// A line is taken to be endless, and the input is given up, this far beyond the limit.
const ENDLESS: usize = 1 << 26;

/// A line that holds a problem.
#[derive(Default)]
pub(super) struct Line {
    pub(super) number: usize,
    /// `None` if it is longer than the limit.
    pub(super) text: Option<String>,
    /// Its number on a sheet, if that does not stand in the text.
    pub(super) label: Option<String>,
    /// Notes on how it and the lines before it were read, each with the number of its line.
    pub(super) remarks: Vec<(usize, String)>,
    /// Why the problem in it cannot be told.
    pub(super) fault: Option<&'static str>,
    /// Whether nothing has come after it so far.
    pub(super) is_last: bool,
}

pub(super) struct Lines<R> {
    source: R,
    longest: usize,
    utf16: Option<Utf16>,
    /// What has been read; UTF-16 is already turned into UTF-8.
    buffer: Vec<u8>,
    /// Where the next line starts in `buffer`, and how far it is known not to end.
    start: usize,
    searched: usize,
    /// The bytes that were dropped of a line that is too long.
    dropped: usize,
    after_return: bool,
    number: usize,
    has_guessed: bool,
    ended: bool,
    bytes_read: u64,
}

/// How two bytes make a unit, and the bytes of a character that has not come whole.
type Utf16 = (fn([u8; 2]) -> u16, Vec<u8>);

fn line_end(bytes: &[u8]) -> Option<usize> {
    let is_end = |b: &u8| matches!(b, b'\n' | b'\r');
    // A test with no early exit is compiled to vector instructions.
    let has_end = |block: &[u8]| block.iter().fold(false, |found, b| found | is_end(b));
    let skipped = 32 * bytes.chunks(32).position(has_end)?;
    Some(skipped + bytes[skipped..].iter().position(is_end)?)
}

fn is_comment(text: &str) -> bool {
    // A row of a table may start with the head of its column of numbers.
    let is_header = text.starts_with("#\t") || text.starts_with("#,") || text.starts_with("#;");
    text.is_empty()
        || text == "%"
        || !is_header && ["#", "% ", "%%"].iter().any(|mark| text.starts_with(mark))
}

impl<R: Read> Lines<R> {
    pub(super) fn new(source: R, longest: usize) -> Lines<R> {
        Lines {
            source,
            longest,
            utf16: None,
            buffer: Vec::new(),
            start: 0,
            searched: 0,
            dropped: 0,
            after_return: false,
            number: 0,
            has_guessed: false,
            ended: false,
            bytes_read: 0,
        }
    }

    /// About how many bytes of the source have been given out as lines.
    pub(super) fn position(&self) -> u64 {
        let unit = if self.utf16.is_some() { 2 } else { 1 };
        self.bytes_read.saturating_sub(unit * (self.buffer.len() - self.start) as u64)
    }

    /// Up to `most` problems, and none only at the end. It waits for input only while it has none,
    /// so that a program on the other side of a pipe gets each answer before its next question.
    pub(super) fn take(&mut self, most: usize) -> io::Result<Vec<Line>> {
        let mut lines = Vec::new();
        loop {
            lines.extend(std::iter::from_fn(|| self.next_buffered()).take(most));
            if !lines.is_empty() || self.ended {
                return Ok(lines);
            }
            self.fill().inspect_err(|_| {
                (self.ended, self.start, self.searched) = (true, 0, 0);
                self.buffer.clear();
            })?;
        }
    }

    pub(super) fn next_buffered(&mut self) -> Option<Line> {
        loop {
            if self.after_return && self.start < self.buffer.len() {
                self.start += usize::from(self.buffer[self.start] == b'\n');
                (self.after_return, self.searched) = (false, self.start);
            }
            let end = line_end(&self.buffer[self.searched..]).map(|end| self.searched + end);
            self.searched = self.buffer.len();
            let unfinished = self.ended && (self.start < self.buffer.len() || self.dropped > 0);
            let end = end.or(unfinished.then_some(self.buffer.len()))?;
            let start = std::mem::replace(&mut self.start, self.buffer.len().min(end + 1));
            (self.after_return, self.searched) = (self.buffer.get(end) == Some(&b'\r'), self.start);
            self.number += 1;
            if std::mem::take(&mut self.dropped) > 0 || end - start > self.longest {
                return Some(Line { number: self.number, ..Line::default() });
            }
            let bytes = &self.buffer[start..end];
            let (text, legacy) = match std::str::from_utf8(bytes) {
                Ok(text) => (Cow::Borrowed(text), false),
                Err(_) => (bytes.iter().map(windows_1252).collect(), true),
            };
            // Files that were joined have a mark at each seam, and DOS ended a file with Ctrl-Z.
            let text =
                text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\x1a');
            if !is_comment(text) {
                let (number, text) = (self.number, Some(text.to_owned()));
                let guessed = legacy && !std::mem::replace(&mut self.has_guessed, true);
                let guess = || (number, "this is not UTF-8, so it is read as Windows-1252".into());
                let remarks = Vec::from_iter(guessed.then(guess));
                let is_last = self.buffer[self.start..].trim_ascii_start().is_empty();
                return Some(Line { number, text, remarks, is_last, ..Line::default() });
            }
        }
    }

    /// Reads more behind the unfinished line.
    fn fill(&mut self) -> io::Result<()> {
        self.buffer.drain(..std::mem::take(&mut self.start));
        if self.buffer.len() > self.longest || self.dropped > 0 {
            self.dropped += self.buffer.len();
            self.buffer.clear();
        }
        self.searched = self.buffer.len();
        if self.dropped > self.longest.saturating_add(ENDLESS) {
            self.ended = true;
            return Ok(());
        }
        let first = self.bytes_read == 0;
        self.read_block()?;
        if first {
            while self.buffer.len() < 2 && !self.ended {
                self.read_block()?;
            }
            self.utf16 = utf16_unit(&self.buffer).map(|unit| (unit, Vec::new()));
        }
        if let Some((unit, held)) = &mut self.utf16 {
            held.extend(self.buffer.drain(self.searched..));
            let mut units: Vec<u16> = held.as_chunks().0.iter().copied().map(*unit).collect();
            // The first half of a surrogate pair waits for the second.
            units.pop_if(|last| (0xd800..0xdc00).contains(last));
            held.drain(..2 * units.len());
            units.extend((self.ended && !std::mem::take(held).is_empty()).then_some(0xfffd));
            self.buffer.extend(String::from_utf16_lossy(&units).bytes());
        }
        Ok(())
    }

    fn read_block(&mut self) -> io::Result<()> {
        let kept = self.buffer.len();
        self.buffer.resize(kept + BLOCK, 0);
        let count = loop {
            match self.source.read(&mut self.buffer[kept..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                other => break other?,
            }
        };
        self.buffer.truncate(kept + count);
        self.bytes_read += count as u64;
        self.ended = count == 0;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives one byte at a time, as a slow pipe may.
    struct Trickle<'a>(&'a [u8]);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }

    fn all(source: impl Read) -> Vec<(usize, Option<String>)> {
        let mut lines = Lines::new(source, 10);
        let lines = std::iter::from_fn(|| lines.take(1).unwrap().pop());
        lines.map(|line| (line.number, line.text)).collect()
    }

    #[test]
    fn lines_are_the_same_however_the_bytes_arrive() {
        let text = "t²\r\n\r\n# no\r12345678901234\n 1/s \r𝜔";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let expected = [(1, Some("t²")), (4, None), (5, Some("1/s")), (6, Some("𝜔"))]
            .map(|(number, text)| (number, text.map(String::from)));
        for bytes in [text.as_bytes(), &little, &big] {
            assert_eq!(all(bytes), expected);
            assert_eq!(all(Trickle(bytes)), expected);
        }
    }

    #[test]
    fn bytes_that_are_not_utf8_are_read_as_windows_1252() {
        assert_eq!(all(&b"\x80\x96t\xb2\x9f"[..]), [(1, Some("€–t²Ÿ".to_owned()))]);
    }

    #[test]
    fn an_endless_line_is_given_up() {
        assert_eq!(all(io::repeat(b'1')), [(1, None)]);
    }
}
