//! Reads a file: unpacks its bytes, opens its format, then chooses its columns.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::bytes::Source;
use crate::choose::assemble;
use crate::formats;
use crate::model::{Arrangement, Context, Error, Format, Options, Table};
use crate::rows::Rows;

impl Options {
    /// Reads a file. Its content tells the format; its name plays no part.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is broken, ambiguous or beyond a limit, holds no data, or
    /// lacks a column that was asked for. The message does not repeat the path.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Table, Error> {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        self.read_sized(file, size)
    }

    /// Reads a stream to its end. It needs no buffering.
    ///
    /// # Errors
    ///
    /// As [`read`](Self::read).
    pub fn read_from(&self, reader: impl Read) -> Result<Table, Error> {
        self.read_sized(reader, 0)
    }

    /// Reads a text table row by row, in constant memory, as the rows arrive.
    ///
    /// The call returns once the first row has come. The layout is found from that row and the
    /// lines above it. Rows and unpacked size are not limited.
    ///
    /// # Errors
    ///
    /// As [`read`](Self::read), and if the stream is not a text table.
    pub fn follow<'a>(&self, reader: impl Read + 'a) -> Result<Rows<'a>, Error> {
        if self.arrangement != Arrangement::Auto {
            return Err(Error::unsupported("only one column can be read row by row"));
        }
        let mut context = Context::new(self);
        let source = Source::of_stream(Box::new(reader), &mut context)?;
        Rows::new(formats::open_stream(source, &mut context)?, context)
    }

    /// `size` is that of the file, or zero if it is not known.
    fn read_sized(&self, reader: impl Read, size: u64) -> Result<Table, Error> {
        let mut context = Context::new(self);
        let source = Source::of_file(Box::new(reader), size, &mut context)?;
        let block = formats::open(source, &mut context)?;
        let format = context.account.format;
        let has_rows = matches!(format, Format::Text | Format::Xlsx | Format::Npy | Format::Npz);
        if !has_rows && matches!(self.arrangement, Arrangement::EachRow | Arrangement::Flatten) {
            return Err(Error::unsupported(format!(
                "the series of this format ({format}) do not run along rows"
            )));
        }
        assemble(block, context)
    }
}
