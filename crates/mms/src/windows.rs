//! The window around each sample of a slice, with padding if it is asked for.

use alloc::vec::Vec;
use core::iter::repeat_n;
use core::ops::Range;

use crate::Ends;
use crate::gauge::{Gauge, Measures, fills};

/// The samples whose bits share a word.
pub(crate) const BLOCK: usize = u64::BITS as usize;

/// The samples whose bits are set, in order.
pub(crate) fn marked(words: &[u64]) -> impl Iterator<Item = usize> {
    words.iter().enumerate().flat_map(|(block, &word)| {
        let mut rest = word;
        (0..word.count_ones()).map(move |_| {
            let lowest = rest.trailing_zeros() as usize;
            rest &= rest - 1;
            block * BLOCK + lowest
        })
    })
}

/// The windows of a slice that is at least as long as one.
pub(crate) struct Windows<'a> {
    pub(crate) y: &'a [f64],
    pub(crate) half: usize,
    /// The samples whose windows need no padding.
    inner: Range<usize>,
    /// The padded start and end of the data, or nothing if the ends are skipped.
    head: Vec<f64>,
    tail: Vec<f64>,
}

impl<'a> Windows<'a> {
    pub(crate) fn new(y: &'a [f64], half: usize, ends: Ends) -> Self {
        let (mut head, mut tail) = (Vec::new(), Vec::new());
        if ends == Ends::Pad {
            head.extend(repeat_n(&y[0], half).chain(&y[..2 * half]));
            tail.extend(y[y.len() - 2 * half..].iter().chain(repeat_n(&y[y.len() - 1], half)));
        }
        Self { y, half, inner: half..y.len() - half, head, tail }
    }

    /// The measures of the local extremum `first..=last`, if it dominates its window.
    pub(crate) fn measure_run(
        &self,
        gauge: &mut Gauge,
        first: usize,
        last: usize,
    ) -> Option<Measures> {
        if fills(first, last, self.half) {
            let beside = first.checked_sub(1).unwrap_or(last + 1);
            return Some(gauge.wide_run(self.y[first], self.y[beside]));
        }
        let index = first.midpoint(last);
        gauge.dominant(index, self.around(index)?).map(|(_, measures)| measures)
    }

    #[inline(always)]
    pub(crate) fn around(&self, index: usize) -> Option<&[f64]> {
        let (samples, start) = if self.inner.contains(&index) {
            (self.y, index - self.half)
        } else if index < self.half {
            (&self.head[..], index)
        } else {
            (&self.tail[..], index - self.inner.end)
        };
        samples.get(start..start + 2 * self.half + 1)
    }
}
