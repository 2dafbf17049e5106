//! NumPy arrays: a vector, a matrix, or a vector of records.

mod header;

use std::io::Read;

use self::header::{Field, Header};
use crate::collect::Collector;
use crate::columns::{Candidate, pick};
use crate::source::Input;
use crate::{Account, Error, Format, Options, Table};

pub(crate) const MAGIC: &[u8] = b"\x93NUMPY";

pub(crate) fn read(
    mut input: Input<'_>,
    options: &Options,
    mut account: Account,
) -> Result<Table, Error> {
    account.format = Format::Npy;
    let Header { fields, fortran_order, mut shape } = Header::read(&mut input, options)?;
    shape.retain(|&length| length != 1);
    let is_records = fields[0].name.is_some();
    let (rows, columns, column_major) = match shape[..] {
        _ if shape.contains(&0) => return Err(Error::no_data("the array is empty")),
        [] => (1, 1, false),
        [rows] => (rows, 1, false),
        [rows, columns] if !is_records && rows < columns => {
            account.notes.push(format!(
                "the array is {rows} by {columns}, so each row was read as a column"
            ));
            (columns, rows, !fortran_order)
        }
        [rows, columns] if !is_records => (rows, columns, fortran_order),
        _ => return Err(Error::unsupported(format!("an array of shape {shape:?} is not a table"))),
    };
    if rows > options.max_rows {
        return Err(Error::too_many_rows(options.max_rows));
    }

    // The buffer grows with the bytes that arrive, not with what the header claims.
    let item: usize = fields.iter().map(|field| field.size).sum();
    let size = rows.checked_mul(columns).and_then(|count| count.checked_mul(item));
    let size = size.ok_or_else(|| damaged("its shape is impossibly large"))?;
    let mut bytes = Vec::new();
    input.take((size as u64).saturating_add(1)).read_to_end(&mut bytes)?;
    if bytes.len() != size {
        let found = if bytes.len() < size { bytes.len().to_string() } else { "more".into() };
        return Err(damaged(format!(
            "its header promises {size} bytes of data, but there are {found}"
        )));
    }

    let count = if is_records { fields.len() } else { columns };
    let name = |i: usize| fields.get(i).and_then(|field| field.name.clone());
    let candidates: Vec<_> = (0..count).map(|i| Candidate::new(i, name(i), None)).collect();
    let picked = pick(&candidates, options, &mut account)?;
    let column = |i: usize| {
        let (field, start, stride) = match (is_records, column_major) {
            (true, _) => (&fields[i], fields[..i].iter().map(|field| field.size).sum(), item),
            (false, true) => (&fields[0], i * rows * item, item),
            (false, false) => (&fields[0], i * item, columns * item),
        };
        // A value such as -999.9 is not the same number in single precision.
        let sentinels = crate::collect::sentinels(options);
        let value = |row: usize| match field.value(&bytes[start + row * stride..][..field.size]) {
            value
                if value.is_infinite()
                    && options.missing.iter().any(|m| m.parse() == Ok(value)) =>
            {
                Ok(f64::NAN)
            }
            value if value.is_infinite() => {
                let cause =
                    format!("row {row} of the array is {value} (--missing {value} skips it)");
                Err(Error::unsupported(cause))
            }
            value
                if field.size == 4
                    && field.kind == b'f'
                    && picked.x != Some(i)
                    && sentinels.iter().any(|&s| s as f32 == value as f32) =>
            {
                Ok(f64::NAN)
            }
            value => Ok(value),
        };
        (0..rows).map(value).collect()
    };
    Collector::gather(&picked, options, column)?.finish(account)
}

impl Field {
    fn value(&self, bytes: &[u8]) -> f64 {
        let push = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits =
            if self.big_endian { bytes.iter().fold(0, push) } else { bytes.iter().rfold(0, push) };
        let spare = 64 - 8 * self.size;
        match (self.kind, self.size) {
            (b'f', 8) => f64::from_bits(bits),
            (b'f', 4) => f32::from_bits(bits as u32).into(),
            (b'f', _) => half_precision(bits as u16),
            (b'i', _) => ((bits << spare) as i64 >> spare) as f64,
            _ => bits as f64,
        }
    }
}

fn half_precision(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from(bits >> 10 & 31), f64::from(bits & 1023) / 1024.0);
    let size = match exponent {
        0 => fraction * 2f64.powi(-14),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => (1.0 + fraction) * 2f64.powi(exponent - 15),
    };
    if bits >> 15 == 1 { -size } else { size }
}

fn damaged(cause: impl ToString) -> Error {
    Error::damaged("npy", cause)
}
