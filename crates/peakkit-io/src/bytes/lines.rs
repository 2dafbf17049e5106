//! Cuts a stream into lines that end in LF, CRLF or CR.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::io::{ErrorKind, Read};
use std::ops::Range;

use encoding_rs::WINDOWS_1252;

use super::unpack::Input;
use crate::model::{Account, Error, Remedy};

/// The bytes to read at a time, which stay in the cache until they are parsed.
const CHUNK: usize = 64 << 10;

/// A line kept for a second look.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub(crate) number: usize,
    pub(crate) text: String,
}

impl Line {
    /// The memory that it holds.
    pub(crate) fn bytes(&self) -> usize {
        2 * size_of::<Self>() + 16 + self.text.len()
    }
}

/// Some whole lines, and their length with their ends.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Taken {
    pub(crate) lines: usize,
    pub(crate) bytes: usize,
}

/// The lines of a stream. A line is handed over as soon as its end has arrived.
pub(crate) struct Lines<'a> {
    input: Input<'a>,
    buffer: Vec<u8>,
    /// The part of the buffer not yet handed over.
    unread: Range<usize>,
    after_cr: bool,
    ended: bool,
    count: usize,
    pub(super) max_bytes: usize,
    /// The lines after this one are not read.
    pub(crate) last: usize,
    /// The bytes taken from the input so far.
    received: u64,
    /// The bytes that the input should give in all; zero if that is not known.
    pub(crate) size: u64,
    /// Lines that were looked at and put back.
    ahead: VecDeque<Line>,
    /// Whether some line was not UTF-8, and so was read as Windows-1252.
    pub(crate) legacy: bool,
    /// The first line whose quotes were seen to enclose what looks like a row.
    pub(crate) quoted_row: Option<usize>,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(input: Input<'a>, max_bytes: usize) -> Self {
        Self {
            input,
            buffer: Vec::new(),
            unread: 0..0,
            after_cr: false,
            ended: false,
            count: 0,
            max_bytes,
            last: usize::MAX,
            received: 0,
            size: 0,
            ahead: VecDeque::new(),
            legacy: false,
            quoted_row: None,
        }
    }

    /// Notes it if the lines so far were not all UTF-8.
    pub(crate) fn tell_encoding(&self, account: &mut Account) {
        if self.legacy {
            account.encoding = Some("windows-1252".into());
            account.note("the text is not UTF-8 and was read as windows-1252; Options::encoding names another");
        }
    }

    /// Puts lines back, to be read again.
    pub(crate) fn put_back(
        &mut self,
        lines: impl IntoIterator<Item = Line, IntoIter: DoubleEndedIterator>,
    ) {
        lines.into_iter().rev().for_each(|line| self.ahead.push_front(line));
    }

    /// The size of the input over what has been read of it; zero if that is not known.
    pub(crate) fn size_over_read(&self) -> f64 {
        self.size as f64 / (self.received - self.unread.len() as u64).max(1) as f64
    }

    pub(crate) fn next_owned(&mut self) -> Result<Option<Line>, Error> {
        Ok(self.next()?.map(|(number, text)| Line { number, text: text.into_owned() }))
    }

    /// Offers the bytes at hand to `take`, which says how many whole lines it has read. Returns
    /// their numbers.
    pub(crate) fn offer(&mut self, take: impl FnOnce(&[u8], usize) -> Taken) -> Range<usize> {
        let first = self.count + 1;
        if !self.ahead.is_empty() || self.unread.is_empty() {
            return first..first;
        }
        if std::mem::take(&mut self.after_cr) && self.buffer[self.unread.start] == b'\n' {
            self.unread.start += 1;
        }
        // No line within so many bytes can be too long.
        let bytes = &self.buffer[self.unread.clone()][..self.unread.len().min(self.max_bytes)];
        let taken = take(bytes, self.last.saturating_sub(self.count));
        self.after_cr = bytes[..taken.bytes].ends_with(b"\r");
        self.unread.start += taken.bytes;
        self.count += taken.lines;
        first..self.count + 1
    }

    /// The next line's number, from 1, and its text.
    #[inline]
    pub(crate) fn next(&mut self) -> Result<Option<(usize, Cow<'_, str>)>, Error> {
        if let Some(line) = self.ahead.pop_front() {
            return Ok(Some((line.number, line.text.into())));
        }
        if self.count >= self.last {
            return Ok(None);
        }
        if self.after_cr && self.byte(0)? == Some(b'\n') {
            self.unread.start += 1;
        }
        if self.byte(0)?.is_none() {
            self.after_cr = false;
            return Ok(None);
        }
        let number = self.count + 1;
        let length = self.line_length()?;
        let ending = self.byte(length)?;
        let line = self.unread.start..self.unread.start + length;
        self.unread.start = line.end + usize::from(ending.is_some());
        self.after_cr = ending == Some(b'\r');
        self.count += 1;
        let bytes = &self.buffer[line];
        let text = str::from_utf8(bytes).map(Cow::Borrowed).unwrap_or_else(|_| {
            self.legacy = true;
            WINDOWS_1252.decode_without_bom_handling(bytes).0
        });
        Ok(Some((number, text)))
    }

    /// The offset in the unread bytes at which the line, or else the stream, ends.
    #[inline]
    fn line_length(&mut self) -> Result<usize, Error> {
        let mut from = 0;
        loop {
            let found = memchr::memchr2(b'\n', b'\r', &self.buffer[self.unread.clone()][from..]);
            from = found.map_or(self.unread.len(), |offset| from + offset);
            if from > self.max_bytes {
                let what = format!("bytes in line {}", self.count + 1);
                return Err(Error::too_large(what, self.max_bytes as u64, Remedy::LINE_BYTES));
            }
            if found.is_some() || !self.fill()? {
                return Ok(from);
            }
        }
    }

    #[inline]
    fn byte(&mut self, offset: usize) -> Result<Option<u8>, Error> {
        let present = offset < self.unread.len() || self.fill()?;
        Ok(present.then(|| self.buffer[self.unread.start + offset]))
    }

    /// A long text is read in larger chunks if a second thread can share them.
    fn chunk(&self) -> usize {
        #[cfg(feature = "parallel")]
        if self.received >= CHUNK as u64 && rayon::current_num_threads() > 1 {
            return 16 * CHUNK;
        }
        CHUNK
    }

    /// Reads once. False at the end of the stream.
    #[cold]
    fn fill(&mut self) -> Result<bool, Error> {
        if self.unread.start > 0 {
            self.buffer.copy_within(self.unread.clone(), 0);
            self.unread = 0..self.unread.len();
        }
        let wanted = self.unread.end + self.chunk();
        if self.buffer.len() < wanted {
            self.buffer.resize(wanted, 0);
        }
        while !self.ended {
            match self.input.read(&mut self.buffer[self.unread.end..]) {
                Ok(0) => self.ended = true,
                Ok(read) => {
                    self.unread.end += read;
                    self.received += read as u64;
                    return Ok(true);
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error.into()),
            }
        }
        Ok(false)
    }
}
