//! `peakkit decompose`: the data as a baseline plus components.

mod curve;
mod outcome;
mod picture;
mod report;

use clap::{Args, ValueEnum};
use peakkit_io::Selector;
use peakshape::{Background, Options, Shape};

use super::each::{self, Direction};
use crate::{
    console::Console,
    failure::Result,
    input::{Builder, Data, Input, Ties, parse_x},
    output::Output,
};

/// Take overlapping peaks apart, and give each one's area with its standard error
#[derive(Debug, Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
Examples:
  peakkit decompose spectrum.csv --plot fit.svg
  peakkit decompose run.csv --shape tailed --curve components.csv
  peakkit decompose band.csv --from 800 --to 1300 --at 950,1080,1140 --baseline linear"
)]
pub(crate) struct Decompose {
    /// The shape of the components
    #[arg(long, value_enum, default_value_t = Family::Auto, ignore_case = true)]
    shape: Family,
    /// The baseline that is fitted with them
    #[arg(long, value_enum, value_name = "KIND", default_value_t = Under::Auto, ignore_case = true)]
    baseline: Under,
    /// Exactly N components [default: chosen from the data]
    #[arg(long, value_name = "N")]
    components: Option<usize>,
    /// Start one component at each of these positions
    #[arg(long, value_name = "X,X,...", value_delimiter = ',', allow_hyphen_values = true)]
    at: Vec<String>,
    /// One width for all components
    #[arg(long)]
    same_width: bool,
    /// Column of weights [default: from the estimated noise]
    #[arg(long, value_name = "COL")]
    weights: Option<Selector>,
    /// Give all samples the same weight (ordinary least squares)
    #[arg(long, conflicts_with = "weights")]
    equal_weights: bool,
    #[command(flatten)]
    direction: Direction,

    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Family {
    Auto,
    Gauss,
    Lorentz,
    Voigt,
    Tailed,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Under {
    Auto,
    None,
    Constant,
    Linear,
    Exponential,
}

impl Decompose {
    pub(super) fn run(&self, console: &Console) -> Result {
        let outputs = self.output.check(&self.input, console)?;
        let table = self.input.read_weighted(self.weights.as_ref(), console)?;
        let columns = Data::all(&self.input, &table, Ties::Average, console)?;
        let position = |text: &String| parse_x("--at", Some(text), table.x_scale()).transpose();
        let at = self.at.iter().filter_map(position).collect::<Result<Vec<f64>>>()?;

        let fits = each::solve(&columns, "decomposing", console, |data| {
            self.options(data).at(&at).decompose(data.y())
        })?;
        report::warn(&fits, console);
        outputs.deliver(
            &report::report(&fits, &report::rows(&fits)),
            || each::curves(&fits, curve::columns),
            || fits.iter().flat_map(picture::plots).collect(),
        )
    }

    fn options<'a>(&self, data: &'a Data<'a>) -> Options<'a> {
        let shape = match self.shape {
            Family::Auto => None,
            Family::Gauss => Some(Shape::Gauss),
            Family::Lorentz => Some(Shape::Lorentz),
            Family::Voigt => Some(Shape::Voigt),
            Family::Tailed => Some(Shape::Tailed),
        };
        let background = match self.baseline {
            Under::Auto => Background::Auto,
            Under::None => Background::None,
            Under::Constant => Background::Constant,
            Under::Linear => Background::Linear,
            Under::Exponential => Background::Exponential,
        };
        Options::new()
            .maybe(data.own_x(), Options::x)
            .maybe(self.direction.kind(), Options::kind)
            .maybe(shape, Options::shape)
            .background(background)
            .maybe(self.components, Options::components)
            .when(self.same_width, Options::same_width)
            .maybe(data.weights(), Options::weights)
            .when(self.equal_weights, Options::equal_weights)
    }
}
