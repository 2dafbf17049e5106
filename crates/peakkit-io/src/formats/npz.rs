//! NumPy's `.npz`: named arrays in a zip archive. One is taken, with the vectors of its length.

use std::cmp::Reverse;

use super::grid::Grid;
use super::interface::{Opened, Reader, Role};
use super::npy::Array;
use crate::bytes::Source;
use crate::bytes::archive::each_member;
use crate::model::{Arrangement, Context, Error, Format, Selector, select};

pub(super) const READER: Reader = Reader { format: Format::Npz, recognises, open };

/// Whether the first member of a zip archive is an array.
fn recognises(Source { start, .. }: &Source<'_>) -> bool {
    let name = || start.get(30..)?.get(..u16::from_le_bytes(*start[26..].first_chunk()?).into());
    start.starts_with(b"PK\x03\x04") && name().is_some_and(|name| name.ends_with(b".npy"))
}

fn open<'a>(source: Source<'a>, context: &mut Context) -> Opened<'a> {
    let (mut names, mut arrays) = (Vec::new(), Vec::new());
    each_member(source.input, "npz", context, |name, content| {
        names.push(name.trim_end_matches(".npy").to_owned());
        // An array of text or of objects stands in the way only if it is the one to be read.
        match Array::read(content, context) {
            Err(error) if !matches!(error, Error::Unsupported { .. } | Error::NoData { .. }) => {
                return Err(error);
            }
            array => arrays.push(array),
        }
        Ok(())
    })?;
    let shape = |i: usize| arrays[i].as_ref().map_or([0, 0], Array::shape);
    let options = &context.options;
    let by_y = || {
        options
            .y
            .first()
            .filter(|y| matches!(y, Selector::Name(_)))
            .and_then(|y| select("", &names, y).ok())
    };
    let largest = || (0..names.len()).min_by_key(|&i| Reverse(shape(i)[0] * shape(i)[1]));
    let asked = options.sheet.as_ref().map(|wanted| select("array", &names, wanted)).transpose()?;
    let taken = asked
        .or_else(by_y)
        .or_else(largest)
        .ok_or_else(|| Error::no_data("the archive is empty"))?;
    let array = arrays[taken].as_ref().map_err(Clone::clone)?;

    let [rows, columns] = array.shape();
    let vectors = |length: usize| (0..names.len()).filter(move |&i| shape(i) == [length, 1]);
    let length = match options.arrangement {
        _ if columns == 1 => rows,
        Arrangement::EachColumn => rows,
        Arrangement::EachRow => columns,
        Arrangement::Flatten => rows * columns,
        Arrangement::Auto => [rows.max(columns), rows.min(columns)]
            .into_iter()
            .find(|&n| vectors(n).count() > 0)
            .unwrap_or(0),
    };
    let mut members: Vec<_> = vectors(length).filter(|&i| i != taken).collect();
    members.push(taken);
    let has_others = members.len() < (0..names.len()).filter(|&i| shape(i)[0] > 1).count();
    let is_each_row = options.arrangement == Arrangement::EachRow;
    if columns == 1 {
        members.sort_unstable();
    }
    let mut grid = Grid::default();
    for &member in &members {
        let first = grid.candidates.len();
        arrays[member]
            .iter()
            .try_for_each(|array| array.add_to(&mut grid, Some(&names[member]), context))?;
        let role = match member == taken {
            true if asked.is_some() && grid.candidates.len() == first + 1 => Role::Series,
            false if is_each_row && columns > 1 && first == 0 => Role::Axis,
            false if is_each_row && columns > 1 => Role::OtherAxis,
            _ => continue,
        };
        grid.candidates[first].role = role;
    }
    if has_others || asked.is_some() {
        context.take_sheet("array", &names, taken);
    }
    grid.into_block()
}
