//! Comma-separated tables.

use std::io::{BufRead, BufReader, Lines, Read};

use crate::error::excerpt;
use crate::{Account, Column, Error, Options, Scale, Selector, Separator};

pub(crate) struct Reader<'a> {
    lines: Lines<BufReader<Box<dyn Read + 'a>>>,
    line: usize,
    first: Option<String>,
    picked: Vec<usize>,
    values: Vec<f64>,
    missing: Vec<String>,
    pub(crate) account: Account,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(input: Box<dyn Read + 'a>, options: &Options) -> Result<Self, Error> {
        let mut lines = BufReader::new(input).lines();
        let mut next = || Ok::<_, Error>(lines.next().ok_or(Error::no_data("the file is empty"))??);
        let top = next()?;
        let named = top.split(',').all(|field| field.trim().parse::<f64>().is_err());
        let names: Vec<_> = top.split(',').map(|n| if named { n } else { "" }.to_owned()).collect();
        let first = if named { next()? } else { top };
        let find = |wanted: &Selector| {
            let found = match wanted {
                Selector::Number(n) => n.checked_sub(1).filter(|&i| i < names.len()),
                Selector::Name(name) => names.iter().position(|n| n.eq_ignore_ascii_case(name)),
            };
            let (wanted, available) = (wanted.to_string(), names.clone());
            found.ok_or(Error::NotFound { what: "column", wanted, matches: 0, available })
        };
        let x = options.x.as_ref().map(find).transpose()?;
        let x = x.or((names.len() > 1 && !options.no_x).then_some(0));
        let mut y = options.y.iter().map(find).collect::<Result<Vec<_>, _>>()?;
        if y.is_empty() {
            y.push(x.map_or(0, |x| (x + 1) % names.len()));
        }
        let weights = options.weights.as_ref().map(find).transpose()?;
        let column =
            |i: usize| Column { number: i + 1, name: named.then(|| names[i].clone()), unit: None };
        let dated = x.and_then(|x| first.split(',').nth(x)).is_some_and(|field| {
            Scale::Number.parse(field).is_err() && Scale::Date.parse(field).is_ok()
        });
        let account = Account {
            separator: Some(Separator::Comma),
            columns: (0..names.len()).map(column).collect(),
            x_column: x.map(column),
            y_columns: y.iter().copied().map(column).collect(),
            weights_column: weights.map(column),
            x_scale: if dated { Scale::Date } else { Scale::Number },
            ..Account::default()
        };
        let picked = x.into_iter().chain(y).chain(weights).collect();
        let (line, first, missing) = (named.into(), Some(first), options.missing.clone());
        Ok(Self { lines, line, first, picked, values: Vec::new(), missing, account })
    }

    pub(crate) fn values(&self) -> &[f64] {
        &self.values
    }

    pub(crate) fn next_row(&mut self) -> Result<Option<usize>, Error> {
        let Some(text) = self.first.take().map(Ok).or_else(|| self.lines.next()).transpose()?
        else {
            return Ok(None);
        };
        self.line += 1;
        self.values.clear();
        for (slot, &column) in self.picked.iter().enumerate() {
            let field = text.split(',').nth(column).unwrap_or_default().trim();
            let scale = if slot == 0 { self.account.x_scale } else { Scale::Number };
            let missing =
                ["", "NA", "NaN"].contains(&field) || self.missing.iter().any(|m| m == field);
            let value = if missing { Ok(f64::NAN) } else { scale.parse(field) };
            let broken = |e: Error| Error::broken_row(self.line, &text, excerpt(&e.to_string()));
            self.values.push(value.map_err(broken)?);
        }
        Ok(Some(self.line))
    }
}
