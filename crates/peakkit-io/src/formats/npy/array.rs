//! An array in memory, and its columns.

use std::io::Read;
use std::rc::Rc;

use npyz::{DType, Field, Order, TypeChar};

use super::element::Element;
use super::header::{self, damaged};
use crate::bytes::read_whole;
use crate::formats::grid::Grid;
use crate::formats::interface::{Candidate, Content};
use crate::model::{Arrangement, Context, Error, Scale, excerpt};

pub(crate) struct Array {
    /// One without a name, unless the array holds records.
    fields: Vec<Field>,
    /// Rows and columns, each with the bytes from one to the next.
    axes: [(usize, usize); 2],
    /// Whether it has two axes, though one may have a length of one.
    is_matrix: bool,
    bytes: Rc<Vec<u8>>,
}

impl Array {
    pub(crate) fn read(mut input: impl Read, context: &Context) -> Result<Self, Error> {
        let header = header::read(&mut input, context)?;
        let dtype = header.dtype();
        let item = dtype.num_bytes().filter(|_| !dtype.uses_pickled_array());
        let item = item.ok_or_else(|| not_numbers(&dtype))?;
        let fields = match dtype {
            DType::Record(fields) => fields,
            dtype if Element::of(&dtype).is_some() => vec![Field { name: String::new(), dtype }],
            dtype => return Err(not_numbers(&dtype)),
        };
        let shape: Vec<_> =
            header.shape().iter().filter(|&&n| n != 1).map(|&n| n as usize).collect();
        let size = (header.len() as usize)
            .checked_mul(item)
            .ok_or_else(|| damaged("its shape is impossibly large"))?;
        let axes = match (&shape[..], header.order()) {
            _ if size == 0 => return Err(Error::no_data("the array is empty")),
            ([] | [_], _) => [(size / item, item), (1, 0)],
            (&[rows, columns], Order::C) if fields.len() == 1 => {
                [(rows, columns * item), (columns, item)]
            }
            (&[rows, columns], _) if fields.len() == 1 => [(rows, item), (columns, rows * item)],
            _ => {
                return Err(Error::unsupported(format!(
                    "an array of shape {shape:?} is not a table"
                )));
            }
        };
        context.budget.afford_table(axes[0].0.max(axes[1].0), 0)?;
        let bytes = read_whole(input.take((size as u64).saturating_add(1)), &context.budget)?;
        if bytes.len() != size {
            let found = if bytes.len() < size { bytes.len().to_string() } else { "more".into() };
            return Err(damaged(format!(
                "its header promises {size} bytes of data, but there are {found}"
            )));
        }
        Ok(Self { fields, axes, is_matrix: shape.len() == 2, bytes: Rc::new(bytes) })
    }

    /// The lengths of its axes; a vector has one column.
    #[cfg(feature = "npz")]
    pub(crate) fn shape(&self) -> [usize; 2] {
        self.axes.map(|(length, _)| length)
    }

    /// Adds its columns to a grid. They run along the axis that the options ask for, or else along
    /// one as long as the grid, or else along the longer.
    pub(crate) fn add_to(
        &self,
        grid: &mut Grid,
        name: Option<&str>,
        context: &mut Context,
    ) -> Result<(), Error> {
        let [down, along] = self.axes;
        let arrangement = context.options.arrangement;
        let is_turned = self.is_matrix
            && match arrangement {
                Arrangement::EachRow => true,
                Arrangement::EachColumn | Arrangement::Flatten => false,
                Arrangement::Auto => {
                    down.0 != grid.rows && (down.0 < along.0 || along.0 == grid.rows)
                }
            };
        if is_turned && arrangement == Arrangement::Auto {
            context.account.note(format!(
                "the array is {} by {}, so each row was read as a column",
                down.0, along.0
            ));
        }
        let [(rows, stride), (mut columns, spacing)] =
            if is_turned { [along, down] } else { self.axes };
        // A flattened matrix takes so many values from each row.
        let wrap = if arrangement == Arrangement::Flatten {
            std::mem::replace(&mut columns, 1)
        } else {
            1
        };
        let is_alone = std::mem::replace(&mut grid.rows, rows * wrap) == 0;
        Grid::book_columns(columns * self.fields.len(), &context.budget)?;

        let mut offset = 0;
        for Field { name: field, dtype } in &self.fields {
            let element = Element::of(dtype);
            let is_padding = element.is_none() && field.is_empty();
            for column in (0..columns).filter(|_| !is_padding) {
                let name =
                    Some(field.clone()).filter(|field| !field.is_empty()).or(name.map(|name| {
                        match columns {
                            1 => name.to_owned(),
                            _ => format!("{name} {}", column + 1),
                        }
                    }));
                let content = element.map_or(Content::Labels, Element::content);
                let (bytes, start) = (Rc::clone(&self.bytes), offset + column * spacing);
                grid.push(Candidate { content, ..Candidate::new(name, None) }, move |row| {
                    let place = if wrap == 1 {
                        row * stride
                    } else {
                        row / wrap * stride + row % wrap * spacing
                    };
                    element.map_or(f64::NAN, |element| element.value(&bytes[start + place..]))
                });
            }
            offset += dtype.num_bytes().unwrap_or_default();
        }
        grid.scale = Scale::DateTime;
        if is_alone && is_turned && arrangement == Arrangement::EachRow {
            grid.take_top_row_as_x(context);
        }
        Ok(())
    }
}

fn not_numbers(dtype: &DType) -> Error {
    let advice = match dtype {
        DType::Plain(plain) if plain.type_char() == TypeChar::Complex => {
            "save its abs() or its .real"
        }
        _ => "convert it with astype(float)",
    };
    let dtype = excerpt(&dtype.descr());
    Error::unsupported(format!(
        "the array's type {dtype} is not a real number of up to 64 bits; {advice}"
    ))
}
