//! The data as a baseline plus components.

use peakkit_cli::hints::decompose::DOUBTS;
use peakshape::{Background, Component, Options, Shape};
use pyo3::PyResult;

use crate::keywords::{Keywords, Set};
use crate::model::Function;
use crate::{fault::Result, method::Method, report::Report, samples::Samples, table::Table};

const SHAPES: [(&str, Option<Shape>); 5] = [
    ("auto", None),
    ("gauss", Some(Shape::Gauss)),
    ("lorentz", Some(Shape::Lorentz)),
    ("voigt", Some(Shape::Voigt)),
    ("tailed", Some(Shape::Tailed)),
];

const BASELINES: [(&str, Background); 5] = [
    ("auto", Background::Auto),
    ("none", Background::None),
    ("constant", Background::Constant),
    ("linear", Background::Linear),
    ("exponential", Background::Exponential),
];

pub(super) struct Decompose {
    options: Options<'static>,
    at: Vec<f64>,
    /// It also overrides the weights that averaged rows have.
    equal_weights: bool,
}

impl Decompose {
    pub(super) fn new(keywords: &Keywords<'_>) -> PyResult<Self> {
        keywords.at_most_one(&["weights", "equal_weights"])?;
        let options = Options::new()
            .set(Options::kind, keywords.kind()?)
            .set(Options::shape, keywords.choice("shape", &SHAPES)?.flatten())
            .set(Options::background, keywords.choice("baseline", &BASELINES)?)
            .set(Options::components, keywords.count("components")?)
            .switch(Options::same_width, keywords.flag("same_width")?);
        let at = keywords.get("at", "a sequence of positions")?.unwrap_or_default();
        Ok(Self { options, at, equal_weights: keywords.flag("equal_weights")? })
    }
}

impl Method for Decompose {
    fn run(&self, samples: &Samples<'_>) -> Result<Report> {
        let fit = (self.options.clone().at(&self.at))
            .set(Options::x, samples.x.as_deref())
            .set(Options::weights, samples.weights.as_deref())
            .switch(Options::equal_weights, self.equal_weights)
            .decompose(&samples.y)?;
        let parts = fit.components();
        let table = Table::default()
            .column("position", parts, Component::position)
            .column("position_error", parts, Component::position_error)
            .column("height", parts, Component::height)
            .column("height_error", parts, Component::height_error)
            .column("fwhm", parts, Component::fwhm)
            .column("fwhm_error", parts, Component::fwhm_error)
            .column("area", parts, Component::area)
            .column("area_error", parts, Component::area_error)
            .column("mix", parts, Component::mix)
            .column("unresolved", parts, Component::unresolved);
        let doubts = DOUBTS.iter().filter(|doubt| (doubt.applies_to)(&fit));
        Ok(Report::default()
            .fact("count", parts.len())
            .fact("shape", fit.shape().to_string())
            .fact("kind", fit.kind())
            .fact("sse", fit.sse())
            .fact("noise", fit.noise())
            .fact("converged", fit.converged())
            .fact("leaves_structure", fit.leaves_structure())
            .table("components", table)
            .curve("baseline", samples.by_row(fit.baseline()))
            .curve("fit", samples.by_row(fit.fitted()))
            .hints(doubts.map(|doubt| doubt.message))
            .model(Function::Decomposition(fit.into())))
    }

    fn uses_threads(&self) -> bool {
        true
    }
}
