//! NumPy's `.npy`: a vector, a matrix, or a vector of records.

mod array;
mod element;
mod header;

pub(super) use self::array::Array;
use super::grid::Grid;
use super::interface::Reader;
use crate::model::Format;

pub(super) const READER: Reader = Reader {
    format: Format::Npy,
    recognises: |source| source.start.starts_with(b"\x93NUMPY"),
    open: |source, context| {
        let mut grid = Grid::default();
        Array::read(source.input, context)?.add_to(&mut grid, None, context)?;
        grid.into_block()
    },
};
