//! The labels of a slice, and the segmentations that follow from them.

use peakkit_core::{Direction, Scan};

use crate::approximation::worst_error;
use crate::error::check_scale;
use crate::scales::scales;
use crate::segmentation::{Segmentation, direction_of};
use crate::span::Span;
use crate::{Error, Label};

/// Labels every extremum of `y` with its scale, in O(n).
///
/// A run of equal values is one extremum, and both ends of the data count. Constant data have none.
/// Of two equal peaks with nothing higher between them, the right one gets the larger scale, as in
/// the paper; so it is with valleys.
///
/// # Errors
/// [`Error::Input`] if a sample is not finite, or the difference of two is not.
///
/// # Example
/// ```
/// assert_eq!(scalelabel::label(&[1.0, 3.0, 2.0, 4.0])?.scales(), [3.0, 1.0, 1.0, 3.0]);
/// # Ok::<(), scalelabel::Error>(())
/// ```
pub fn label(y: &[f64]) -> Result<Labelling<'_>, Error> {
    let scan = peakkit_core::scan(y)?.with_ends();
    let (scales, range) = scales(&scan);
    if range.is_infinite() {
        Span::default().with_all(0, y)?;
    }
    Ok(Labelling { scan, scales, range })
}

/// Splits `y` into at most `segments` that rise and fall in turn, with the least error, in O(n).
///
/// This is [`label()`] followed by [`Labelling::segment`].
///
/// # Errors
/// Those of the two.
///
/// # Example
/// ```
/// let segmentation = scalelabel::segment(&[0.0, 10.0, 9.0, 11.0, 0.0], 2)?;
/// assert_eq!(segmentation.breakpoints(), [0, 3, 4]);
/// assert_eq!(segmentation.error(), 0.5);
/// # Ok::<(), scalelabel::Error>(())
/// ```
pub fn segment(y: &[f64], segments: usize) -> Result<Segmentation, Error> {
    label(y)?.segment(segments)
}

/// The labelled extrema of a slice, from which any number of segmentations can be had.
///
/// It is serialised as its samples, and labelled again when it is read.
#[derive(Clone, Debug)]
pub struct Labelling<'a> {
    pub(crate) scan: Scan<'a>,
    scales: Vec<f64>,
    /// The highest sample minus the lowest, which is the largest scale.
    range: f64,
}

impl Labelling<'_> {
    /// The extrema with their scales, from left to right. Peaks and valleys alternate.
    pub fn labels(&self) -> impl ExactSizeIterator<Item = Label> + Clone {
        self.scan.iter().zip(&self.scales).map(|(extremum, &scale)| Label { extremum, scale })
    }

    /// The scales alone, in the same order.
    pub fn scales(&self) -> &[f64] {
        &self.scales
    }

    /// The number of extrema.
    pub fn len(&self) -> usize {
        self.scales.len()
    }

    /// Whether there is no extremum, which is so when the data are constant.
    pub fn is_empty(&self) -> bool {
        self.scales.is_empty()
    }

    /// Copies the samples, so that the labelling can outlive them.
    pub fn into_owned(self) -> Labelling<'static> {
        Labelling { scan: self.scan.into_owned(), scales: self.scales, range: self.range }
    }

    /// The alternating segmentation with the least error in at most `segments` (K), and the fewest
    /// segments for that error. It takes time linear in the number of extrema.
    ///
    /// Swings that differ only by rounding count as equal, so that a change of unit moves no
    /// breakpoint. The error may exceed the least by that rounding.
    ///
    /// # Errors
    /// [`Error::NoSegments`].
    pub fn segment(&self, segments: usize) -> Result<Segmentation, Error> {
        match segments {
            0 => Err(Error::NoSegments),
            1 => Ok(self.whole()),
            // K segments have K + 1 ends.
            _ => Ok(self.ignoring(nth_largest(&self.scales, segments.saturating_add(1)))),
        }
    }

    /// The segmentation that turns at the extrema of at least `scale` (δ). It has the fewest
    /// segments that bring the error below half of `scale`. A swing that falls short of `scale`
    /// only by rounding reaches it.
    ///
    /// # Errors
    /// [`Error::Scale`].
    pub fn segment_at_scale(&self, scale: f64) -> Result<Segmentation, Error> {
        check_scale(scale)?;
        let scale = scale - self.rounding(scale);
        let kept = self.scales.iter().filter(|&&other| other >= scale).count();
        if kept == 0 || kept == 2 && self.whole_swing() < scale {
            Ok(self.whole())
        } else {
            self.segment((kept - 1).max(2))
        }
    }

    /// The least error for every number of segments: entry `k - 1` is for at most `k`. The list
    /// ends at the first zero. It takes one sort of the scales.
    pub fn errors(&self) -> Vec<f64> {
        let mut swings = self.scales.clone();
        swings.sort_unstable_by(|a, b| b.total_cmp(a));
        let rest = swings.iter().skip(3).copied().chain((self.len() > 2).then_some(0.0));
        [self.whole_swing()].into_iter().chain(rest).map(|swing| swing / 2.0).collect()
    }

    /// The optimal segmentation in which no move against a segment's direction is above `swing`,
    /// rounding aside. It must be a scale or zero.
    fn ignoring(&self, swing: f64) -> Segmentation {
        let (tied, mut largest_ignored) = (swing + self.rounding(swing), swing);
        let mut kept = self.labels().filter(|label| label.scale() > swing).filter(|label| {
            if label.scale() <= tied {
                largest_ignored = label.scale().max(largest_ignored);
            }
            label.scale() > tied
        });
        let Some(start) = kept.next() else { return self.whole() };
        let mut breakpoints: Vec<usize> = [0].into_iter().chain(kept.map(|l| l.index())).collect();
        breakpoints.pop();
        breakpoints.push(self.scan.y().len() - 1);

        let mut error = largest_ignored / 2.0;
        let mut first_direction = self.direction_to(breakpoints[1]);
        if first_direction.map(Direction::ends_in) != Some(start.kind().opposite()) {
            // Only one swing is left, and the ends of the data do not go its way. A segment takes
            // its direction from its ends, so the stretch before the swing needs its own.
            breakpoints.insert(1, start.index());
            first_direction = self.direction_to(start.index());
            // That stretch may have been the largest swing ignored.
            error = worst_error(self.scan.y(), &breakpoints);
        }
        Segmentation { breakpoints, first_direction, error }
    }

    /// The largest difference that rounding may have caused between two equal swings of this size.
    fn rounding(&self, swing: f64) -> f64 {
        let largest_sample = self.scan.y().first().map_or(0.0, |first| first.abs()) + self.range;
        // The lower bound allows for data from which an offset was removed after rounding. The upper
        // bound keeps one huge sample from making all swings count as equal.
        (4.0 * f64::EPSILON * largest_sample).clamp(1e-9 * swing, 1e-3 * swing)
    }

    /// All the data as one segment.
    fn whole(&self) -> Segmentation {
        let y = self.scan.y();
        let breakpoints = [0, y.len().saturating_sub(1)][..y.len().min(2)].to_vec();
        Segmentation {
            breakpoints,
            first_direction: direction_of(y),
            error: self.whole_swing() / 2.0,
        }
    }

    /// The largest move against the direction of all the data as one segment.
    fn whole_swing(&self) -> f64 {
        let end = self.labels().filter(|label| label.scale() == self.range).nth(1);
        if direction_of(self.scan.y()).map(Direction::ends_in) == end.map(|label| label.kind()) {
            nth_largest(&self.scales, 2)
        } else {
            self.range
        }
    }

    fn direction_to(&self, end: usize) -> Option<Direction> {
        direction_of(&self.scan.y()[..=end])
    }
}

/// The scale of this rank, the largest having rank 0, or zero if there are too few. It takes linear
/// time, and memory in proportion to the rank.
fn nth_largest(scales: &[f64], rank: usize) -> f64 {
    if rank >= scales.len() {
        return 0.0;
    }
    let keep_largest = |candidates: &mut Vec<f64>| {
        let nth = *candidates.select_nth_unstable_by(rank, |a, b| b.total_cmp(a)).1;
        candidates.truncate(rank + 1);
        nth
    };
    let mut candidates = Vec::new();
    let mut floor = 0.0;
    for &scale in scales {
        if scale > floor {
            candidates.push(scale);
            if candidates.len() > 2 * rank + 64 {
                floor = keep_largest(&mut candidates);
            }
        }
    }
    keep_largest(&mut candidates)
}
