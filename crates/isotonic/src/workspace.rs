//! Memory that is reused from fit to fit.

use peakkit_core::Direction;

use crate::error::{check_weights, finite_sse};
use crate::{Error, Fit, Incremental, Options, unweighted, weighted};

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
    steps: Vec<unweighted::Step>,
    rising: Incremental,
    falling: Incremental,
    ends: Vec<usize>,
    pub(crate) fit: Fit,
}

impl Workspace {
    /// An empty workspace.
    pub const fn new() -> Self {
        Self {
            steps: Vec::new(),
            rising: Incremental::new(Direction::Rising),
            falling: Incremental::new(Direction::Falling),
            ends: Vec::new(),
            fit: Fit { direction: Direction::Rising, fitted: Vec::new(), sse: 0.0 },
        }
    }

    pub(crate) fn solve(&mut self, options: &Options<'_>, y: &[f64]) -> Result<(), Error> {
        let bounds = options.bounds()?;
        let (direction, weights) = (options.direction, options.weights.as_deref());
        let fitted = &mut self.fit.fitted;
        if let Some(weights) = weights {
            check_weights(weights, y.len())?;
            let stack = match direction {
                Direction::Rising => &mut self.rising,
                Direction::Falling => &mut self.falling,
            };
            stack.clear();
            weighted::fit(y, weights, stack, &mut self.ends, fitted);
            if weights.contains(&0.0) {
                weighted::place_weightless(y, weights, direction, fitted);
            }
        } else {
            unweighted::fit(y, direction.sign(), &mut self.steps, fitted);
        }
        // Clipping the free fit gives the best fit within bounds.
        if let Some(bounds) = bounds {
            fitted
                .iter_mut()
                .for_each(|value| *value = value.clamp(*bounds.start(), *bounds.end()));
        }
        self.fit.sse = finite_sse(sse(y, weights, fitted), y, weights)?;
        self.fit.direction = direction;
        Ok(())
    }
}

impl Default for Workspace {
    fn default() -> Self {
        Self::new()
    }
}

fn sse(y: &[f64], weights: Option<&[f64]>, fitted: &[f64]) -> f64 {
    let square = |(value, fit): (&f64, &f64)| (value - fit) * (value - fit);
    if let Some(weights) = weights {
        let terms = y.iter().zip(fitted).zip(weights);
        return terms
            .fold(0.0, |sum, ((value, fit), weight)| sum + weight * (value - fit) * (value - fit));
    }
    // Separate sums let the compiler use vector instructions.
    let ((y_chunks, y_rest), (fit_chunks, fit_rest)) =
        (y.as_chunks::<8>(), fitted.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (values, fits) in y_chunks.iter().zip(fit_chunks) {
        sums.iter_mut().zip(values.iter().zip(fits)).for_each(|(sum, pair)| *sum += square(pair));
    }
    sums.into_iter().chain(y_rest.iter().zip(fit_rest).map(square)).sum()
}
