//! The third layer: one module for each format, behind the interface of [`Reader`] and [`Block`].
//!
//! To add a format, write its module and name its reader in [`READERS`].

mod along;
#[cfg(feature = "netcdf")]
mod andi;
mod emsa;
mod foreign;
mod grid;
mod interface;
mod jcamp;
mod npy;
#[cfg(feature = "npz")]
mod npz;
mod pasted;
mod plain;
mod spe;
mod spelling;
mod stacked;
mod text;
#[cfg(feature = "wav")]
mod wav;
#[cfg(feature = "xlsx")]
mod xlsx;

use self::interface::Reader;
pub(crate) use self::interface::{Block, Candidate, Content, Frame, Picked, Role};
pub(crate) use self::text::{Preview, TextTable, Walk};
use crate::bytes::Source;
use crate::model::{Context, Error, Format};

/// The first that recognises a file reads it. Any other file is taken to be plain text.
const READERS: &[Reader] = &[
    npy::READER,
    #[cfg(feature = "npz")]
    npz::READER,
    #[cfg(feature = "xlsx")]
    xlsx::READER,
    #[cfg(feature = "netcdf")]
    andi::READER,
    #[cfg(feature = "wav")]
    wav::READER,
    foreign::READER,
    jcamp::READER,
    emsa::READER,
    spe::READER,
    pasted::READER,
];

/// Opens the one table of a file that the options ask for.
pub(crate) fn open<'a>(
    source: Source<'a>,
    context: &mut Context,
) -> Result<Box<dyn Block + 'a>, Error> {
    let Some(reader) = READERS.iter().find(|reader| (reader.recognises)(&source)) else {
        return plain::open(source.into_lines(context)?, context);
    };
    context.account.format = reader.format;
    (reader.open)(source, context)
}

/// Opens a text table that is to be read row by row.
pub(crate) fn open_stream<'a>(
    source: Source<'a>,
    context: &mut Context,
) -> Result<TextTable<'a>, Error> {
    if READERS.iter().any(|reader| reader.format != Format::Text && (reader.recognises)(&source)) {
        return Err(Error::unsupported("only a text table can be read row by row"));
    }
    foreign::refuse_binary(&source)?;
    TextTable::open(Preview::of_stream(source.into_lines(context)?, context)?, context)
}
