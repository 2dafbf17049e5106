//! Hands the header of a `.npy` file to `npyz`, after the checks that it leaves to its caller.

use std::io::Read;

use npyz::NpyHeader;

use crate::model::{Context, Error, Remedy, excerpt};

/// The parser recurses into brackets, and builds a tree of about this much memory for each byte.
const MOST_DEPTH: i32 = 6;
const MEMORY_A_BYTE: usize = 512;
/// A product of numbers with so many digits in all cannot overflow.
const MOST_SHAPE_DIGITS: usize = 19;

pub(super) fn read(input: &mut impl Read, context: &Context) -> Result<NpyHeader, Error> {
    let mut take = |count: u64| {
        let mut bytes = Vec::new();
        let complete = input.by_ref().take(count).read_to_end(&mut bytes)? as u64 == count;
        if complete { Ok(bytes) } else { Err(damaged("its header is cut short")) }
    };
    let version = take(8)?[6];
    let length = match version {
        1 => take(2)?,
        2 | 3 => take(4)?,
        _ => return Err(damaged(format!("there is no version {version}"))),
    };
    let length = length.iter().rfold(0, |length, &byte| length << 8 | u64::from(byte));
    let limit = context.options.max_line_bytes as u64;
    if length > limit {
        return Err(Error::too_large("bytes in the header", limit, Remedy::LINE_BYTES));
    }
    context.budget.afford((length as usize).saturating_mul(MEMORY_A_BYTE))?;
    let text: String = match take(length)? {
        bytes if version == 3 => String::from_utf8_lossy(&bytes).into(),
        latin_1 => latin_1.into_iter().map(char::from).collect(),
    };

    let (before, shape) = text.split_at(text.rfind("shape").unwrap_or(0));
    let lengths = shape.split(')').next().unwrap_or_default();
    if lengths.bytes().filter(u8::is_ascii_digit).count() > MOST_SHAPE_DIGITS {
        return Err(damaged("its shape is impossibly large"));
    }
    let unreadable = || damaged(format!("its header is `{}`", excerpt(&text)));
    let deeper =
        |depth: i32, c| Some(depth + i32::from("([{".contains(c)) - i32::from(")]}".contains(c)));
    text.chars()
        .try_fold(0, |depth, c| deeper(depth, c).filter(|&d| d <= MOST_DEPTH))
        .ok_or_else(unreadable)?;
    // Python 2 marks long integers with `L`. Version 3 is UTF-8, which is all that `npyz` takes.
    let mended =
        format!("{before}{}{}", lengths.replace('L', ""), shape[lengths.len()..].trim_end());
    let header =
        [b"\x93NUMPY\x03\x00", &(mended.len() as u32).to_le_bytes()[..], mended.as_bytes()];
    NpyHeader::from_reader(header.concat().as_slice()).map_err(|_| unreadable())
}

pub(super) fn damaged(cause: impl ToString) -> Error {
    Error::damaged("npy", cause)
}
