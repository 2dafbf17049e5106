//! Lists in brackets, as pasted from Python, MATLAB or R: `y = [1, 5, 2]`, `c(1, 5, 2)`.

use super::grid::Grid;
use super::interface::{Candidate, Opened, Reader};
use super::spelling::is_missing;
use crate::bytes::Source;
use crate::model::number::plain;
use crate::model::{Arrangement, Budget, Context, Error, Format, excerpt};

pub(super) const READER: Reader = Reader { format: Format::Text, recognises, open };

/// A table may well begin with a list, such as `Range = [400 700]`, but has numbers outside it.
fn recognises(source: &Source<'_>) -> bool {
    let mut parser = Parser::default();
    let whole_words =
        source.text.trim_end_matches(|c: char| c.is_alphanumeric() || ".+-".contains(c));
    let text = if source.is_whole() { &source.text } else { whole_words };
    let mut lines = text.split(['\n', '\r']);
    lines.all(|line| parser.line(line, &[]).is_ok() || parser.depth > 0 && parser.count > 2)
        && parser.count > 2
        && !source.text.contains('"')
}

fn open<'a>(source: Source<'a>, context: &mut Context) -> Opened<'a> {
    let (mut lines, mut parser) = (source.into_lines(context)?, Parser::default());
    let Context { options, budget, account, .. } = context;
    while let Some((number, text)) = lines.next()? {
        parser.afford(text.len(), budget)?;
        if number > options.skip && options.last_line.is_none_or(|last| number <= last) {
            parser
                .line(&text, &options.missing)
                .map_err(|cause| Error::broken_row(number, &text, cause))?;
        }
    }
    if parser.depth > 0 {
        return Err(Error::damaged("text", "the bracket of its list is never closed"));
    }
    let mut lists = parser.lists;
    lists.retain(|list| !list.values.is_empty());
    let length = lists.first().map_or(0, |list| list.values.len());
    // Only the first row of a matrix bears its name.
    let are_rows =
        lists.iter().skip(1).all(|list| list.name.is_none() && list.values.len() == length);
    let flattens = options.arrangement == Arrangement::Flatten || are_rows && length == 1;
    if flattens {
        lists = vec![List {
            name: None,
            values: lists.into_iter().flat_map(|list| list.values).collect(),
        }];
    } else if are_rows && lists.len() > length && options.arrangement != Arrangement::EachRow {
        account.note(format!(
            "read the lists of {length} numbers as rows; Options::flatten joins them"
        ));
        let column =
            |i: usize| List { name: None, values: lists.iter().map(|row| row.values[i]).collect() };
        lists = (0..length).map(column).collect();
    } else if lists.iter().any(|list| list.values.len() != length)
        && !options.names_columns()
        && options.arrangement == Arrangement::Auto
    {
        let advice = "Options::each_row reads each as a series, and Options::flatten joins them";
        return Err(Error::unclear(format!("the lists differ in length: {advice}")));
    }
    Grid::book_columns(lists.len(), budget)?;
    let mut grid = Grid::default();
    lists
        .into_iter()
        .for_each(|list| grid.push_values(Candidate::new(list.name, None), list.values));
    if options.arrangement == Arrangement::EachRow {
        grid.take_top_row_as_x(context);
    }
    grid.into_block()
}

#[derive(Default)]
struct List {
    name: Option<String>,
    values: Vec<f64>,
}

/// Takes each innermost list, or each row of a MATLAB matrix, as a list of its own.
#[derive(Default)]
struct Parser {
    lists: Vec<List>,
    /// The name that the next list is assigned to.
    name: Option<String>,
    depth: usize,
    /// Whether the latest list takes the next number.
    is_open: bool,
    /// Whether the next closing bracket ends only a number.
    in_scalar: bool,
    /// Whether a line without commas is a list of its own.
    by_lines: bool,
    count: usize,
}

impl Parser {
    /// Checks that there is room for what has been read, and for a line of so many bytes.
    fn afford(&self, bytes: usize, budget: &Budget) -> Result<(), Error> {
        budget.afford(24 * self.count + 128 * self.lists.len() + 48 * bytes)
    }

    fn line(&mut self, text: &str, missing: &[String]) -> Result<(), String> {
        let marks = |c: char| "[](){},;=".contains(c) || c.is_whitespace();
        let text = text.split_once(['#', '%']).map_or(text, |(code, _)| code).replace("<-", "=");
        let mut last_word = "";
        for piece in text.split_inclusive(marks) {
            let word = piece.trim_end_matches(marks);
            let mark = piece[word.len()..].chars().next();
            match (mark, plain(word)) {
                _ if word.is_empty() => {}
                // A function such as `np.array`, or the argument `dtype=float32`.
                (Some('(' | '='), None) => {}
                _ if self.depth > 0 && last_word == "dtype" => {}
                (_, None) if self.depth == 0 && !word.starts_with(|c: char| c.is_ascii_digit()) => {
                }
                (_, Some(value)) if self.depth > 0 => self.push(value),
                _ if self.depth > 0 && is_missing(word.trim_start_matches("np."), missing) => {
                    self.push(f64::NAN)
                }
                _ => return Err(format!("`{}` is no number of a list", excerpt(word))),
            }
            last_word = if word.is_empty() { last_word } else { word };
            // NumPy prints each number of a Python list as `np.float64(1.5)`.
            let is_scalar = word.starts_with("np.float") || word.starts_with("np.int");
            match mark {
                Some('=') if self.depth == 0 => self.name = Some(last_word.to_owned()),
                Some('(') if is_scalar => self.in_scalar = true,
                Some(')') if self.in_scalar => self.in_scalar = false,
                Some('[' | '(' | '{') => (self.depth, self.is_open) = (self.depth + 1, false),
                Some(']' | ')' | '}') => {
                    (self.depth, self.is_open) = (self.depth.saturating_sub(1), false)
                }
                Some(';') => self.is_open = false,
                _ => {}
            }
        }
        // Where the bracket stands on a line of its own, MATLAB takes each line as a row.
        self.by_lines |= self.depth == 1 && !self.is_open && text.trim_end().ends_with('[');
        self.is_open &= !self.by_lines || text.contains(',');
        Ok(())
    }

    fn push(&mut self, value: f64) {
        if !std::mem::replace(&mut self.is_open, true) {
            self.lists.push(List { name: self.name.take(), values: Vec::new() });
        }
        self.lists.last_mut().into_iter().for_each(|list| list.values.push(value));
        self.count += 1;
    }
}
