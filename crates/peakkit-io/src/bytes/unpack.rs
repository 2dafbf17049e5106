//! Undoes gzip, and holds what is unpacked to the limits.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::GzDecoder;

use crate::model::{Budget, Error};

pub(crate) type Input<'a> = Box<dyn Read + 'a>;

/// The content of a gzip stream.
pub(super) fn gunzip(input: Input<'_>, limit: u64) -> Input<'_> {
    let members = Members(Some(GzDecoder::new(BufReader::with_capacity(1 << 16, input))));
    Box::new(Unpacked { inner: members, format: "gzip", count: 0, limit })
}

/// The members of a gzip file, one after another. Tapes and disks pad them with zeros.
struct Members<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for Members<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let read = member.read(buffer)?;
            if read > 0 || buffer.is_empty() {
                return Ok(read);
            }
            let goes_on = skip_zeros(member.get_mut())?;
            self.0 =
                self.0.take().filter(|_| goes_on).map(|done| GzDecoder::new(done.into_inner()));
        }
        Ok(0)
    }
}

/// False if nothing but zeros was left.
fn skip_zeros(input: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = input.fill_buf()?;
        match bytes.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!bytes.is_empty()),
            zeros => input.consume(zeros),
        }
    }
}

/// A decompressor held to the limit on unpacked bytes.
pub(super) struct Unpacked<R> {
    pub(super) inner: R,
    pub(super) format: &'static str,
    pub(super) count: u64,
    pub(super) limit: u64,
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        use io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};

        let read = self.inner.read(buffer).map_err(|error| match error.kind() {
            UnexpectedEof => io::Error::other(Error::damaged(self.format, "it is cut short")),
            InvalidData | InvalidInput => io::Error::other(Error::damaged(self.format, error)),
            _ => error,
        })?;
        self.count += read as u64;
        if self.count > self.limit {
            return Err(io::Error::other(Error::unpacks_beyond(self.limit)));
        }
        Ok(read)
    }
}

/// All of a stream. The buffer grows with the bytes that arrive, and within the budget.
pub(crate) fn read_whole(mut input: impl Read, budget: &Budget) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    loop {
        let more = (bytes.len() / 4).max(1 << 12);
        budget.afford(bytes.len() + more)?;
        bytes.reserve_exact(more);
        if input.by_ref().take(more as u64).read_to_end(&mut bytes)? < more {
            bytes.shrink_to_fit();
            return budget.spend(bytes.len()).map(|()| bytes);
        }
    }
}
