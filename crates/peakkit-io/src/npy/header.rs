//! The header of a `.npy` file: `{'descr': '<f8', 'fortran_order': False, 'shape': (3, 2), }`.

use std::io::Read;

use super::damaged;
use crate::error::excerpt;
use crate::{Error, Options};

/// The type of an element, or of one field of a record.
pub(super) struct Field {
    pub(super) name: Option<String>,
    /// NumPy's letter: `f`, `i`, `u` or `b`.
    pub(super) kind: u8,
    pub(super) size: usize,
    pub(super) big_endian: bool,
}

pub(super) struct Header {
    /// At least one.
    pub(super) fields: Vec<Field>,
    pub(super) fortran_order: bool,
    pub(super) shape: Vec<usize>,
}

impl Header {
    pub(super) fn read(input: &mut impl Read, options: &Options) -> Result<Self, Error> {
        let mut take = |count: u64| {
            let mut bytes = Vec::new();
            let complete = input.by_ref().take(count).read_to_end(&mut bytes)? as u64 == count;
            if complete { Ok(bytes) } else { Err(damaged("its header is cut short")) }
        };
        let length = match take(8)?[6] {
            1 => take(2)?,
            2 | 3 => take(4)?,
            version => return Err(damaged(format!("there is no version {version}"))),
        };
        let length = length.iter().rfold(0, |length, &byte| length << 8 | u64::from(byte));
        let limit = options.max_line_bytes as u64;
        if length > limit {
            return Err(Error::too_large("bytes in the header", limit, "--max-line-bytes"));
        }
        Self::parse(&String::from_utf8_lossy(&take(length)?))
    }

    fn parse(text: &str) -> Result<Self, Error> {
        let unreadable = || damaged(format!("its header is `{}`", excerpt(text)));
        let text = &text.replace('"', "'");
        let entry = |key: &str| {
            let (_, rest) = text.split_once(&format!("'{key}':"))?;
            Some(rest.trim_start())
        };
        let inside = |key, open, close| Some(entry(key)?.strip_prefix(open)?.split_once(close)?.0);

        let shape = inside("shape", "(", ")").ok_or_else(unreadable)?;
        let lengths = shape.split(',').map(str::trim).filter(|length| !length.is_empty());
        let shape: Result<_, _> =
            lengths.map(|length| length.trim_end_matches('L').parse()).collect();
        let fortran_order = match entry("fortran_order") {
            Some(rest) if rest.starts_with("True") => true,
            Some(rest) if rest.starts_with("False") => false,
            _ => return Err(unreadable()),
        };
        let fields = if let Some(kind) = inside("descr", "'", "'") {
            vec![Field::new(None, kind)?]
        } else {
            let list = inside("descr", "[(", ")]").ok_or_else(unreadable)?;
            let field = |pair: &str| match pair.split('\'').collect::<Vec<_>>()[..] {
                ["", name, _, kind, ""] => Field::new(Some(name.to_owned()), kind),
                _ => Err(Error::unsupported("records with nested fields are not a table")),
            };
            list.split("), (").map(field).collect::<Result<_, _>>()?
        };
        Ok(Self { fields, fortran_order, shape: shape.map_err(|_| unreadable())? })
    }
}

impl Field {
    fn new(name: Option<String>, code: &str) -> Result<Self, Error> {
        match *code.as_bytes() {
            [order @ (b'<' | b'>'), kind @ (b'f' | b'i' | b'u'), size @ (b'2' | b'4' | b'8')]
            | [order @ (b'<' | b'>' | b'|'), kind @ (b'b' | b'i' | b'u'), size @ b'1'] => {
                Ok(Self { name, kind, size: usize::from(size - b'0'), big_endian: order == b'>' })
            }
            _ => Err(Error::unsupported(format!(
                "the array's type `{}` is not a real number of up to 64 bits; convert it with astype(float)",
                excerpt(code)
            ))),
        }
    }
}
