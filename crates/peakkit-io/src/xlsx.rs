//! Excel workbooks. A sheet is spelled out as tab-separated text, so that titles, headers, footers
//! and numbers typed as text are found as in any other table.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, ExcelDateTime, Reader as _, SheetType, SheetVisible, Xlsx};
use zip::ZipArchive;

use crate::columns::select;
use crate::error::{list, numbered};
use crate::lines::Lines;
use crate::scale::SECONDS_A_DAY;
use crate::source::{Input, Unpacked};
use crate::text::Reader;
use crate::{Account, Error, Format, Options, Scale, Separator, Table};

/// Excel's own limits.
const MOST_ROWS: u32 = 1 << 20;
const MOST_COLUMNS: u32 = 1 << 14;
const LAST_SERIAL_DAY: f64 = 2_958_466.0;
/// The most characters of a cell that can matter to a name or a number.
const LONGEST_TEXT: usize = 200;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(crate) fn read(input: Input<'_>, options: &Options, account: Account) -> Result<Table, Error> {
    let limit = options.max_unpacked_bytes;
    let mut bytes = Vec::new();
    Unpacked { inner: input, format: "xlsx", count: 0, limit }.read_to_end(&mut bytes)?;
    check_archive(&bytes, limit)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes.as_slice())).map_err(damaged)?;
    let sheets = workbook.sheets_metadata().to_vec();
    let names: Vec<_> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    let shown = |&i: &usize| {
        sheets[i].typ == SheetType::WorkSheet && sheets[i].visible == SheetVisible::Visible
    };
    let choices = match &options.sheet {
        Some(wanted) => vec![select("sheet", &names, wanted)?],
        None => (0..sheets.len()).filter(shown).collect(),
    };

    let as_text = options.clone().separator(Separator::Tab);
    let mut no_data = Error::no_data("the workbook has no visible sheet");
    for &choice in &choices {
        let mut account =
            Account { format: Format::Xlsx, sheet: Some(names[choice].clone()), ..account.clone() };
        if choices.len() > 1 {
            let (taken, all) = (numbered(choice, &names[choice]), list(&names));
            account.notes.push(format!("took sheet {taken}; --sheet chooses among {all}"));
        }
        let text = spell_sheet(&mut workbook, &names[choice], limit)?;
        let lines = Lines::new(Box::new(Cursor::new(text)), options.max_line_bytes);
        match Reader::open(lines, &as_text, account) {
            Err(error @ Error::NoData { .. }) => no_data = error,
            reader => return reader?.into_table(&as_text),
        }
    }
    Err(no_data)
}

/// Unpacks every member into nothing, which tests its checksum and its true size.
fn check_archive(bytes: &[u8], limit: u64) -> Result<(), Error> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.index_for_name("xl/workbook.xml").is_none() {
        let cause = "the file is a zip archive but no .xlsx workbook; unpack it, or save it as .xlsx or CSV";
        return Err(Error::unsupported(cause));
    }
    let mut count = 0;
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(damaged)?;
        if member.size() > limit - count {
            return Err(Error::unpacks_beyond(limit));
        }
        count += io::copy(
            &mut Unpacked { inner: member, format: "xlsx", count, limit },
            &mut io::sink(),
        )?;
    }
    Ok(())
}

/// One line for each row of the sheet, all of one width.
fn spell_sheet(workbook: &mut Workbook<'_>, name: &str, limit: u64) -> Result<String, Error> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    // Each row's text, and the column that it has reached.
    let mut rows: Vec<(String, u32)> = Vec::new();
    let (mut last_column, mut size) = (0, 0);
    while let Some(cell) = reader.next_cell().map_err(damaged)? {
        let (text, (row, column)) = (spell(cell.get_value()), cell.get_position());
        if text.is_empty() {
            continue;
        }
        if row >= MOST_ROWS || column >= MOST_COLUMNS {
            return Err(damaged("a cell lies outside the sheet"));
        }
        rows.resize(rows.len().max(row as usize + 1), Default::default());
        (last_column, size) = (last_column.max(column), size + text.len() as u64);
        if size + rows.len() as u64 * u64::from(last_column) > limit {
            return Err(Error::unpacks_beyond(limit));
        }
        let (line, reached) = &mut rows[row as usize];
        if column <= *reached && !line.is_empty() {
            return Err(damaged("its cells are out of order"));
        }
        line.extend((*reached..column).map(|_| '\t'));
        line.push_str(&text);
        *reached = column;
    }
    let mut text = String::new();
    for (line, reached) in rows {
        if !line.is_empty() {
            text.push_str(&line);
            text.extend((reached..last_column).map(|_| '\t'));
        }
        text.push('\n');
    }
    Ok(text)
}

fn spell(cell: &DataRef<'_>) -> String {
    let words = |text: &str| {
        let tame = |c: char| {
            if c.is_control() {
                ' '
            } else if c == '"' {
                '”'
            } else {
                c
            }
        };
        text.chars().take(LONGEST_TEXT).map(tame).collect()
    };
    match cell {
        DataRef::Int(value) => value.to_string(),
        DataRef::Float(value) => spell_number(*value),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            words(text)
        }
        DataRef::SharedString(text) => words(text),
        DataRef::Bool(value) => value.to_string(),
        DataRef::DateTime(moment) => spell_moment(moment),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}

/// Exact, and such that neither decimal mark could read it as another number.
fn spell_number(value: f64) -> String {
    if value != 0.0 && !(1e-5..1e16).contains(&value.abs()) {
        return format!("{value:e}");
    }
    let text = value.to_string();
    match text.split_once('.') {
        Some((_, decimals)) if decimals.len() == 3 => text + "0",
        _ => text,
    }
}

fn spell_moment(moment: &ExcelDateTime) -> String {
    let days = moment.as_f64();
    let to_milliseconds = |days: f64| (days * SECONDS_A_DAY * 1e3).round() / 1e3;
    if !(0.0..LAST_SERIAL_DAY).contains(&days) {
        "#NUM!".to_owned()
    } else if moment.is_duration() || days < 1.0 {
        Scale::Time.format(to_milliseconds(days))
    } else {
        let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
        format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}.{milli:03}")
    }
}

fn damaged(cause: impl ToString) -> Error {
    Error::damaged("xlsx", cause)
}
