//! Books the memory that `calamine` will take for a part of a workbook, before it takes it.

use std::io::Read;

use memchr::{memchr_iter, memmem};

use crate::model::{Budget, Error};

/// A shared string has at least one tag, and takes 24 bytes in a list that doubles as it grows.
const BYTES_A_STRING_TAG: usize = 48;
/// The styles and the other small parts are parsed into larger structures.
const BYTES_A_TAG: usize = 512;

/// Reading the part to its end also tests its checksum.
pub(super) fn book_part(name: &str, content: &mut dyn Read, budget: &Budget) -> Result<(), Error> {
    let is = |word| name.to_ascii_lowercase().contains(word);
    let is_sheet = is("worksheets/");
    let bytes_a_tag = match () {
        () if is("sharedstrings") => BYTES_A_STRING_TAG,
        () if is("styles") || is("workbook") || is("theme") || is(".rels") => BYTES_A_TAG,
        () => 0,
    };
    // The bytes of the cell or the text that is still open.
    let (mut chunk, mut held) = (vec![0; 1 << 16], 0);
    loop {
        let read = content.read(&mut chunk)?;
        let bytes = &chunk[..read];
        let ends_cell =
            || memmem::find(bytes, b"c>").or_else(|| memmem::find(bytes, b"row")).is_some();
        if read == 0 {
            return Ok(());
        } else if bytes_a_tag > 0 {
            budget.spend(read + bytes_a_tag * memchr_iter(b'<', bytes).count())?;
            held = if memchr::memchr(b'<', bytes).is_some() { 0 } else { held + read };
        } else if is_sheet {
            held = if ends_cell() { 0 } else { held + read };
        }
        // One long text is copied several times on its way into a cell.
        budget.afford(6 * held)?;
    }
}
