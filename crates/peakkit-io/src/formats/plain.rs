//! Text that declares no format. Its numbers show whether the series run down the columns or along
//! the lines.

use super::along::{Settings, Stepped, Turned, Wrapped, refuse_wide};
use super::interface::Opened;
use super::stacked::{FirstTable, choose_table};
use super::text::{Preview, TextTable};
use crate::bytes::Lines;
use crate::model::Context;

pub(super) fn open<'a>(lines: Lines<'a>, context: &mut Context) -> Opened<'a> {
    let mut preview = choose_table(Preview::of_file(lines, context)?, context)?;
    let settings = Settings::take_from(&mut preview);
    let wrapped = Wrapped::find(&preview, &settings, &context.options);
    if let Ok(Some(wrapped)) = wrapped {
        return wrapped.read(preview, &settings, context);
    }
    if let Some(turned) = Turned::find(&preview, &context.options) {
        return turned.read(preview, context);
    }
    refuse_wide(&preview, &context.options)?;
    wrapped?;
    let mut table = TextTable::open(preview, context)?;
    let steps = settings.complete(&mut table.candidates);
    let table = Box::new(FirstTable(table));
    Ok(match steps {
        Some(steps) => Box::new(Stepped { table, steps }),
        None => table,
    })
}
