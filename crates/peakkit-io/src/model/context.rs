//! What every step of a reading shares.

use super::account::Account;
use super::budget::Budget;
use super::excerpt::{list, numbered};
use super::options::Options;

#[derive(Debug)]
pub(crate) struct Context {
    pub(crate) options: Options,
    pub(crate) budget: Budget,
    pub(crate) account: Account,
    /// Whether the option `sheet` is spoken for, so that it cannot choose a part of the part.
    pub(crate) has_sheets: bool,
}

impl Context {
    pub(crate) fn new(options: &Options) -> Self {
        let (budget, account) = (Budget::new(options), Account::default());
        Self { options: options.clone(), budget, account, has_sheets: false }
    }

    /// Records which of a file's sheets, spectra or tables is read, and tells of the others.
    pub(crate) fn take_sheet(&mut self, what: &str, names: &[String], index: usize) {
        if self.options.sheet.take().is_none() && names.len() > 1 {
            let (taken, all) = (numbered(index, &names[index]), list(names));
            self.account.note(format!("took {what} {taken}; Options::sheet chooses among {all}"));
        }
        self.account.sheet = Some(names[index].clone()).filter(|name| !name.is_empty());
        self.has_sheets = true;
    }
}
