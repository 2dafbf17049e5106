//! The fit and its error, one sample at a time.

use peakkit_core::{Column, Direction, InputError};

use crate::{Error, Pool};

/// The best monotonic fit to the samples pushed so far, at amortised constant cost for each.
///
/// # Example
///
/// ```
/// use isotonic::{Direction, Incremental};
///
/// let mut rising = Incremental::new(Direction::Rising);
/// for value in [1.0, 3.0, 2.0] {
///     rising.push(value, 1.0)?;
/// }
/// assert_eq!(rising.sse(), 0.5);
/// assert_eq!(rising.pools()[1].mean, 2.5);
/// # Ok::<(), isotonic::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Incremental {
    sign: f64,
    pools: Vec<Pool>,
    sse: f64,
    pushed: usize,
}

impl Incremental {
    /// The largest magnitude of a value or weight that [`push`](Self::push) takes: beyond it,
    /// some later sum could overflow.
    const LIMIT: f64 = 1e90;

    /// A fit to no samples yet.
    pub const fn new(direction: Direction) -> Self {
        Self { sign: direction.sign(), pools: Vec::new(), sse: 0.0, pushed: 0 }
    }

    /// Appends a sample.
    ///
    /// # Errors
    /// If the weight is negative, or either number is not finite or beyond ±1e90. The fit then
    /// stays as it was.
    pub fn push(&mut self, value: f64, weight: f64) -> Result<(), Error> {
        let index = self.pushed;
        for (column, value) in [(Column::Y, value), (Column::Weights, weight)] {
            if !value.is_finite() {
                return Err(InputError::NotFinite { column, index, value }.into());
            }
            if value.abs() > Self::LIMIT {
                return Err(InputError::TooLarge { column, index, value }.into());
            }
        }
        if weight < 0.0 {
            return Err(InputError::NegativeWeight { index, value: weight }.into());
        }
        self.pushed += 1;
        if weight > 0.0 {
            self.push_pool(Pool::new(value, weight));
        }
        Ok(())
    }

    /// Appends samples that are to share one fitted value, without checking them. The pool must
    /// be finite and of positive weight.
    #[doc(hidden)]
    #[inline]
    pub fn push_pool(&mut self, mut pool: Pool) {
        let mut sse = self.sse + pool.sse;
        while let Some(&last) = self.pools.last()
            && (last.mean - pool.mean) * self.sign > 0.0
        {
            self.pools.pop();
            let within = last.sse + pool.sse;
            pool = Pool::new(last.mean, last.weight).merge(Pool::new(pool.mean, pool.weight));
            sse += pool.sse;
            pool.sse += within;
        }
        self.pools.push(pool);
        self.sse = sse;
    }

    /// The weighted sum of squared errors of the fit.
    #[inline]
    pub const fn sse(&self) -> f64 {
        self.sse
    }

    /// What the error has grown by since the last call. Unlike a difference of two totals, this
    /// stays accurate after a huge error. [`sse`](Self::sse) then counts from zero again.
    #[doc(hidden)]
    #[inline]
    pub const fn take_sse(&mut self) -> f64 {
        std::mem::replace(&mut self.sse, 0.0)
    }

    /// The fit's steps, in order. Samples of zero weight are in none of them.
    #[inline]
    pub fn pools(&self) -> &[Pool] {
        &self.pools
    }

    /// Forgets every sample but keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        self.pools.clear();
        self.sse = 0.0;
        self.pushed = 0;
    }
}
