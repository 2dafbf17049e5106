//! The classic netCDF container, as far as vectors of numbers and global texts go.
//!
//! The crate `netcdf3` is not used: version 0.6 reserves memory for the counts that a header
//! claims, so one damaged byte aborts the process.

use std::collections::HashMap;

use encoding_rs::WINDOWS_1252;

use crate::model::{Budget, Error};

/// What a name and its entry take in memory, for each byte that they take in the header.
const MEMORY_A_HEADER_BYTE: usize = 16;
/// The size of a byte, character, short, int, float and double, which have the codes 1 to 6.
const SIZES: [usize; 6] = [1, 1, 2, 4, 4, 8];
/// What stands in a float or a double that was never written.
const FILL: f64 = 9.969_209_968_386_869e36;

/// Some big-endian values, with the code of their type.
#[derive(Clone, Copy)]
struct Values<'a>(usize, &'a [u8]);

type Attributes<'a> = HashMap<&'a [u8], Values<'a>>;

struct Variable<'a> {
    attributes: Attributes<'a>,
    code: usize,
    start: usize,
    /// Its size or, if it runs along the records, that of its part of one.
    bytes: usize,
    in_records: bool,
}

pub(super) struct Dataset<'a> {
    file: &'a [u8],
    records: usize,
    attributes: Attributes<'a>,
    variables: HashMap<&'a [u8], Variable<'a>>,
}

impl<'a> Dataset<'a> {
    pub(super) fn parse(file: &'a [u8], budget: &Budget) -> Result<Self, Error> {
        let mut header = Header { rest: file, budget };
        let offset_bytes = 4 * usize::from(header.take(4)?[3]);
        let records = header.integer(4)?;
        let lengths: Vec<_> = header
            .list(|header| header.integer(4))?
            .into_iter()
            .map(|(_, length)| length)
            .collect();
        let attributes = header.attributes()?;
        let variables = header.list(|header| {
            let (mut count, mut in_records) = (1_usize, false);
            for _ in 0..header.integer(4)? {
                match lengths.get(header.integer(4)?) {
                    Some(0) => in_records = true,
                    Some(&length) => count = count.saturating_mul(length),
                    None => return Err(damaged("a variable has an unknown dimension")),
                }
            }
            let (attributes, code) = (header.attributes()?, header.code()?);
            header.take(4)?;
            let bytes = count.saturating_mul(SIZES[code - 1]);
            Ok(Variable {
                attributes,
                code,
                start: header.integer(offset_bytes)?,
                bytes,
                in_records,
            })
        })?;
        Ok(Self { file, records, attributes, variables: variables.into_iter().collect() })
    }

    /// A global attribute that is not blank.
    pub(super) fn text(&self, name: &str) -> Option<String> {
        let bytes = self.attributes.get(name.as_bytes())?.1.split(|&byte| byte == 0).next()?;
        let text = str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode(bytes).0, Into::into);
        Some(text.trim().to_owned()).filter(|text| !text.is_empty())
    }

    /// All the values of a variable, scaled as its attributes say.
    pub(super) fn values(&self, name: &str, budget: &Budget) -> Result<Option<Vec<f64>>, Error> {
        let Some(variable) = self.variables.get(name.as_bytes()) else { return Ok(None) };
        let parts = if variable.in_records { self.records } else { 1 };
        let cut_short = || damaged(format!("it ends before `{name}` does"));
        let bytes = variable.bytes.checked_mul(parts).filter(|&bytes| bytes <= self.file.len());
        budget.spend(bytes.ok_or_else(cut_short)? / SIZES[variable.code - 1] * size_of::<f64>())?;
        // Each variable's part of a record is padded to four bytes, unless it is the only one.
        let sizes: Vec<_> =
            self.variables.values().filter(|v| v.in_records).map(|v| v.bytes).collect();
        let stride = match sizes[..] {
            [only] => only,
            _ => sizes
                .iter()
                .fold(0_usize, |sum, size| sum.saturating_add(size.saturating_add(3) & !3)),
        };
        let attribute = |name: &str| variable.attributes.get(name.as_bytes())?.numbers().next();
        let (scale, offset) =
            (attribute("scale_factor").unwrap_or(1.0), attribute("add_offset").unwrap_or(0.0));
        let fill = attribute("_FillValue").unwrap_or(FILL);
        let mut values = Vec::new();
        for part in 0..parts {
            let rest = self.file.get(variable.start.saturating_add(stride.saturating_mul(part))..);
            let bytes = rest.and_then(|rest| rest.get(..variable.bytes)).ok_or_else(cut_short)?;
            let scaled = |value| if value == fill { f64::NAN } else { value * scale + offset };
            values.extend(Values(variable.code, bytes).numbers().map(scaled));
        }
        Ok(Some(values))
    }
}

impl Values<'_> {
    fn numbers(self) -> impl Iterator<Item = f64> {
        self.1.chunks_exact(SIZES[self.0 - 1]).map(move |bytes| match (self.0, big_endian(bytes)) {
            (3, bits) => (bits as i16).into(),
            (4, bits) => (bits as i32).into(),
            (5, bits) => f32::from_bits(bits as u32).into(),
            (6, bits) => f64::from_bits(bits),
            (_, bits) => (bits as i8).into(),
        })
    }
}

struct Header<'a, 'b> {
    rest: &'a [u8],
    budget: &'b Budget,
}

impl<'a> Header<'a, '_> {
    /// So many bytes, and their padding.
    fn take(&mut self, count: usize) -> Result<&'a [u8], Error> {
        let parts =
            count.checked_next_multiple_of(4).and_then(|padded| self.rest.split_at_checked(padded));
        let (taken, rest) = parts.ok_or_else(|| damaged("its header is cut short"))?;
        self.budget.spend(taken.len() * MEMORY_A_HEADER_BYTE)?;
        self.rest = rest;
        Ok(&taken[..count])
    }

    fn integer(&mut self, bytes: usize) -> Result<usize, Error> {
        Ok(big_endian(self.take(bytes)?).try_into().unwrap_or(usize::MAX))
    }

    fn code(&mut self) -> Result<usize, Error> {
        let code = self.integer(4)?;
        (1..=SIZES.len())
            .contains(&code)
            .then_some(code)
            .ok_or_else(|| damaged(format!("there is no type {code}")))
    }

    /// A tag, a count, and so many items with their names.
    fn list<T>(
        &mut self,
        item: impl Fn(&mut Self) -> Result<T, Error>,
    ) -> Result<Vec<(&'a [u8], T)>, Error> {
        self.take(4)?;
        let count = self.integer(4)?;
        let named = |_| {
            let length = self.integer(4)?;
            Ok((self.take(length)?, item(self)?))
        };
        (0..count).map(named).collect()
    }

    fn attributes(&mut self) -> Result<Attributes<'a>, Error> {
        let values = |header: &mut Self| {
            let (code, count) = (header.code()?, header.integer(4)?);
            Ok(Values(code, header.take(count.saturating_mul(SIZES[code - 1]))?))
        };
        Ok(self.list(values)?.into_iter().collect())
    }
}

fn big_endian(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |bits, &byte| bits << 8 | u64::from(byte))
}

fn damaged(cause: impl ToString) -> Error {
    Error::damaged("netCDF", cause)
}
