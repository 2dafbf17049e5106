//! A location at which to try a bell, and the best bell found there.

/// A location, and the sample nearest to it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub(crate) location: f64,
    pub(crate) anchor: f64,
    pub(crate) sample: usize,
}

impl Site {
    /// `(x - location)² - (anchor - location)²`, without the cancellation.
    pub(crate) fn excess(&self, x: f64) -> f64 {
        let offset = x - self.anchor;
        (offset * (offset - 2.0 * (self.location - self.anchor))).max(0.0)
    }
}

/// The best bell of one location and one decay.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trial {
    pub(crate) site: Site,
    pub(crate) decay: f64,
    /// The value at the anchor.
    pub(crate) height: f64,
    /// The sum of absolute errors.
    pub(crate) loss: f64,
    /// The derivative of the loss in the decay.
    pub(crate) slope: f64,
    /// The size of the bell's second derivative in the decay, summed over the samples. Only this
    /// can bend the loss downwards: every kink of an absolute value bends it up.
    pub(crate) bend: f64,
}
