//! From a result to standard output, a curve and a picture.

mod canvas;
mod csv;
mod curves;
mod digits;
mod file;
mod format;
mod json;
mod picture;
mod report;
mod stream;
mod table;
mod value;

use std::{
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use canvas::{Canvas, Size};
use clap::{
    Args, ValueHint,
    builder::{PathBufValueParser, TypedValueParser},
};
pub(crate) use curves::{curve, numbered};
pub(crate) use digits::{exactly, label, number, show};
use file::Target;
use format::{Format, heading};
use peakkit_plot::Plot;
pub(crate) use picture::{Picture, Spot};
pub(crate) use report::{Columns, Listing, Report};
pub(crate) use stream::Stream;
pub(crate) use value::Value;

use crate::{
    console::Console,
    failure::{Failure, Result},
    input::Input,
};

/// More plots than this, one above the other, make a picture that nobody can read.
const MOST_PLOTS: usize = 24;

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct Output {
    /// What goes to standard output; the table is rounded, while csv and json are exact
    #[arg(long, value_enum, default_value_t = Format::Table, ignore_case = true)]
    pub(crate) format: Format,
    /// Write x, y and the fitted values of every row; - prints them in place of the result
    #[arg(long, value_name = "OUT.csv", value_hint = ValueHint::FilePath)]
    curve: Option<PathBuf>,
    /// Draw a picture: OUT.svg, OUT.png, or - for the terminal
    #[arg(long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    #[arg(value_parser = PathBufValueParser::new().try_map(Canvas::try_from))]
    plot: Option<Canvas>,
    /// The picture's size, in pixels or the terminal's characters [default: 900x420]
    #[arg(long, value_name = "WxH", requires = "plot")]
    plot_size: Option<Size>,
    /// The picture's title [default: the file's name]
    #[arg(long, value_name = "TEXT", requires = "plot")]
    title: Option<String>,
}

/// Outputs that have passed the checks that need no data.
pub(crate) struct Outputs<'a> {
    flags: &'a Output,
    input: &'a Input,
    console: &'a Console,
    curve: Option<Target>,
    picture: Option<Target>,
}

impl Output {
    pub(crate) fn check<'a>(
        &'a self,
        input: &'a Input,
        console: &'a Console,
    ) -> Result<Outputs<'a>> {
        let target = |flag, path: &Path| Target::new(flag, path, input.path());
        let curve = self.curve.as_deref().filter(|_| !self.prints_curve());
        let curve = curve.map(|path| target("--curve", path)).transpose()?;
        let picture = match &self.plot {
            Some(Canvas::Svg(path) | Canvas::Png(path)) => Some(target("--plot", path)?),
            Some(Canvas::Terminal) | None => None,
        };
        if curve.as_ref().zip(picture.as_ref()).is_some_and(|(a, b)| a.is_same(b)) {
            return Err(Failure::usage("--curve and --plot name the same file"));
        }
        Ok(Outputs { flags: self, input, console, curve, picture })
    }

    fn prints_curve(&self) -> bool {
        self.curve.as_deref() == Some(Path::new("-"))
    }

    /// Whether people read standard output, so that it can take a summary and a picture.
    pub(crate) fn is_for_people(&self) -> bool {
        self.format == Format::Table && !self.prints_curve()
    }
}

impl Outputs<'_> {
    /// Writes the files first, so that they exist even if nobody reads what is printed.
    pub(crate) fn deliver<'a>(
        &self,
        report: &Report<'_>,
        curve: impl Fn() -> Listing<'a>,
        plots: impl FnOnce() -> Vec<Plot<'a>>,
    ) -> Result {
        self.console.stage("drawing");
        let draw =
            |canvas: &Canvas| canvas.draw(self.titled(self.few(plots())), self.flags.plot_size);
        let mut picture = self.flags.plot.as_ref().map(draw).transpose()?;

        self.console.stage("writing");
        let mut staged = Vec::new();
        if let Some(target) = &self.curve {
            staged.push(target.stage(|out| csv::listing(out, &curve()))?);
        }
        if let Some(target) = &self.picture {
            staged.push(target.stage(|out| out.write_all(&picture.take().unwrap_or_default()))?);
        }
        staged.into_iter().try_for_each(file::Staged::commit)?;

        // What goes into a pipe may come out on the terminal, in the midst of the progress.
        if !(file::stdout_is_a_file() && picture.is_none()) {
            self.console.end_progress();
        }
        self.print(report, curve, &picture.unwrap_or_default()).map_err(Failure::printing)
    }

    fn few<'a>(&self, mut plots: Vec<Plot<'a>>) -> Vec<Plot<'a>> {
        if plots.len() > MOST_PLOTS {
            self.console.note(format_args!("drew the first {MOST_PLOTS} of {} plots", plots.len()));
            plots.truncate(MOST_PLOTS);
        }
        plots
    }

    fn titled<'a>(&self, mut plots: Vec<Plot<'a>>) -> Vec<Plot<'a>> {
        let file = self.input.path().and_then(Path::file_name).map(|name| name.to_string_lossy());
        if let Some((first, title)) =
            plots.first_mut().zip(self.flags.title.as_deref().or(file.as_deref()))
        {
            *first = std::mem::take(first).title(title);
        }
        plots
    }

    fn print<'a>(
        &self,
        report: &Report<'_>,
        curve: impl Fn() -> Listing<'a>,
        picture: &[u8],
    ) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        match self.flags.format {
            _ if self.flags.prints_curve() => csv::listing(&mut out, &curve())?,
            Format::Table => table::report(&mut out, report, heading())?,
            Format::Csv => csv::report(&mut out, report)?,
            Format::Json => json::report(&mut out, report)?,
        }
        out.flush()?;
        match picture {
            [] => Ok(()),
            _ if self.flags.is_for_people() => {
                anstream::stdout().write_all(&[b"\n", picture].concat())
            }
            _ => anstream::stderr().write_all(picture),
        }
    }
}
