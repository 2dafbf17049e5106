//! The fit of a series, in memory that can be reused.

use peakkit_core::Direction;

use crate::error::{check_weights, finite_sse};
use crate::{Error, Fit, Options, sse, unweighted, weighted};

impl Options<'_> {
    /// The best fit to `y`.
    ///
    /// # Errors
    /// If a value is not finite, a weight is negative, all weights are zero, the lengths differ,
    /// the bounds leave no value, or the sum of squared errors overflows.
    pub fn fit(&self, y: &[f64]) -> Result<Fit, Error> {
        let mut workspace = Workspace::new();
        workspace.solve(self, y)?;
        Ok(workspace.fit)
    }

    /// The best fit to `y`, held in `workspace`.
    ///
    /// # Errors
    /// As [`fit`](Self::fit).
    pub fn fit_in<'w>(&self, workspace: &'w mut Workspace, y: &[f64]) -> Result<&'w Fit, Error> {
        workspace.solve(self, y)?;
        Ok(&workspace.fit)
    }
}

/// Memory for [`Options::fit_in`], which allocates only to grow it.
///
/// # Example
///
/// ```
/// let (options, mut workspace) = (isotonic::Options::new(), isotonic::Workspace::new());
/// for series in [[2.0, 1.0], [5.0, 4.0]] {
///     assert_eq!(options.fit_in(&mut workspace, &series)?.sse(), 0.5);
/// }
/// # Ok::<(), isotonic::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Workspace {
    unweighted: unweighted::Scratch,
    weighted: weighted::Scratch,
    fit: Fit,
}

impl Workspace {
    /// An empty workspace.
    pub const fn new() -> Self {
        Self {
            unweighted: unweighted::Scratch::new(),
            weighted: weighted::Scratch::new(),
            fit: Fit { direction: Direction::Rising, fitted: Vec::new(), sse: 0.0 },
        }
    }

    fn solve(&mut self, options: &Options<'_>, y: &[f64]) -> Result<(), Error> {
        let bounds = options.bounds()?;
        let (direction, weights) = (options.direction, options.weights.as_deref());
        let fitted = &mut self.fit.fitted;
        let mut free_sse = None;
        if let Some(weights) = weights {
            check_weights(weights, y.len())?;
            self.weighted.fit(y, weights, direction.sign(), fitted);
            if weights.contains(&0.0) {
                weighted::place_weightless(y, weights, direction, fitted);
            }
        } else {
            free_sse = Some(self.unweighted.fit(y, direction.sign(), fitted));
        }
        // Clipping the free fit gives the best fit within bounds.
        if let Some(bounds) = &bounds {
            fitted
                .iter_mut()
                .for_each(|value| *value = value.clamp(*bounds.start(), *bounds.end()));
        }
        let sse = match (weights, free_sse) {
            (Some(weights), _) => sse::weighted(y, weights, fitted),
            (None, Some(sse)) if bounds.is_none() => sse,
            (None, _) => sse::unweighted(y, fitted),
        };
        self.fit.sse = finite_sse(sse, y, weights)?;
        self.fit.direction = direction;
        Ok(())
    }
}

impl Default for Workspace {
    fn default() -> Self {
        Self::new()
    }
}
