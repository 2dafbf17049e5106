//! Zip archives, which hold workbooks and sets of arrays.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::unpack::{Unpacked, read_whole};
use crate::model::{Context, Error};

/// What each member's entry takes in memory, in this crate and in the reader of workbooks.
const BYTES_A_MEMBER: usize = 1024;

/// Hands each member's name and content to `visit`, and returns the archive's own bytes.
pub(crate) fn each_member(
    input: impl Read,
    format: &'static str,
    context: &Context,
    mut visit: impl FnMut(&str, &mut dyn Read) -> Result<(), Error>,
) -> Result<Vec<u8>, Error> {
    let bytes = read_whole(input, &context.budget)?;
    context
        .budget
        .spend(BYTES_A_MEMBER * memchr::memmem::find_iter(&bytes, b"PK\x01\x02").count())?;
    let damaged = |error| Error::damaged(format, error);
    let mut archive = ZipArchive::new(Cursor::new(&bytes)).map_err(damaged)?;
    let (mut count, limit) = (0, context.options.max_unpacked_bytes);
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(damaged)?;
        if member.size() > limit - count {
            return Err(Error::unpacks_beyond(limit));
        }
        // Some writers part the folders with backslashes.
        let name = String::from_utf8_lossy(member.name_raw()).replace('\\', "/");
        let mut content = Unpacked { inner: member, format, count, limit };
        visit(&name, &mut content)?;
        count = content.count;
    }
    Ok(bytes)
}
