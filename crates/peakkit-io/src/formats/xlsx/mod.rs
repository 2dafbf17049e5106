//! Excel workbooks. A sheet is spelled out as tab-separated text, so that titles, headers, footers
//! and numbers typed as text are found as in any other table.

mod cell;
mod sheet;
mod weigh;

use std::io::Cursor;

use calamine::{Reader as _, SheetType, SheetVisible, Xlsx};

use self::sheet::{damaged, spell_sheet};
use super::interface::{Opened, Reader};
use super::plain;
use crate::bytes::archive::each_member;
use crate::bytes::{Lines, Source};
use crate::model::{Context, Error, Format, Separator, select};

pub(super) const READER: Reader = Reader {
    format: Format::Xlsx,
    recognises: |source| source.start.starts_with(b"PK\x03\x04"),
    open,
};

fn open<'a>(source: Source<'a>, context: &mut Context) -> Opened<'a> {
    let mut is_workbook = false;
    let bytes = each_member(source.input, "xlsx", context, |name, content| {
        is_workbook |= name.eq_ignore_ascii_case("xl/workbook.xml");
        weigh::book_part(name, content, &context.budget)
    })?;
    if !is_workbook {
        let cause = "the file is a zip archive but no .xlsx workbook; unpack it, or save it as .xlsx or CSV";
        return Err(Error::unsupported(cause));
    }
    let mut workbook = Xlsx::new(Cursor::new(bytes.as_slice())).map_err(damaged)?;
    let sheets = workbook.sheets_metadata().to_vec();
    let names: Vec<_> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    let shown = |&i: &usize| {
        sheets[i].typ == SheetType::WorkSheet && sheets[i].visible == SheetVisible::Visible
    };
    let choices = match &context.options.sheet {
        Some(wanted) => vec![select("sheet", &names, wanted)?],
        None => (0..sheets.len()).filter(shown).collect(),
    };

    context.options.separator = Separator::Tab;
    let (before, mut no_data) =
        (context.account.clone(), Error::no_data("the workbook has no visible sheet"));
    for &choice in &choices {
        context.account = before.clone();
        match choices.len() {
            1 => context.take_sheet("sheet", &names[choice..=choice], 0),
            _ => context.take_sheet("sheet", &names, choice),
        }
        let text = spell_sheet(&mut workbook, &names[choice], context)?;
        match plain::open(
            Lines::new(Box::new(Cursor::new(text)), context.options.max_line_bytes),
            context,
        ) {
            Err(error @ Error::NoData { .. }) => no_data = error,
            opened => return opened,
        }
    }
    Err(no_data)
}
