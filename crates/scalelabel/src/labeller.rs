//! The labels of a stream.

use crate::open::Open;
use crate::pairing::{MOST_EXTREMA, Pairing};
use crate::span::Span;
use crate::stack::Stack;
use crate::{Error, Label};

/// A slice is taken in pieces of this length, which leaves room to pair a stack of the same length.
const PIECE: usize = MOST_EXTREMA / 2;
/// The samples in one block of the scan.
const BLOCK: usize = 64;
/// A piece shorter than this is quicker to take sample by sample than to scan.
const SHORT: usize = 32;

/// Labels a stream, with the same labels that [`label`](crate::label()) gives a slice.
///
/// A label comes out as soon as no later sample can change it, so small swings come before the
/// larger ones around them. Only the extrema still open are kept: a few dozen on noise, but all of
/// them while each swing is smaller than the one before.
///
/// # Example
/// ```
/// let mut labeller = scalelabel::Labeller::new();
/// for value in [1.0, 3.0, 2.0] {
///     assert!(labeller.push(value)?.is_empty());
/// }
/// // Passing 3 again closes the dip from 3 to 2.
/// let dip: Vec<_> = labeller.push(4.0)?.iter().map(|label| label.index()).collect();
/// assert_eq!(dip, [1, 2]);
///
/// let rest: Vec<_> = labeller.finish().iter().map(|label| label.scale()).collect();
/// assert_eq!(rest, [3.0, 3.0]);
/// # Ok::<(), scalelabel::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Labeller {
    stack: Stack,
    span: Span,
    samples: usize,
    /// The first sample of the latest run of equal values.
    run_start: usize,
    run_value: f64,
    /// 1 if the data rose to that run and -1 if they fell. It is 0 while they are constant.
    run_sign: f64,
    pairing: Option<Box<Pairing>>,
    settled: Vec<Label>,
}

impl Labeller {
    /// A labeller that has seen no sample.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the next sample, and returns the labels that it makes final.
    ///
    /// # Errors
    /// [`Error::Input`] if the sample is not finite, or its distance from an earlier one is not.
    /// The labeller goes on as if that sample had not been pushed.
    #[inline]
    pub fn push(&mut self, value: f64) -> Result<&[Label], Error> {
        self.settled.clear();
        if self.stack.encloses(value) {
            self.follow(value);
        } else {
            self.span.include(self.samples, value)?;
            self.take(value);
        }
        Ok(&self.settled)
    }

    /// Takes the next samples, and returns the labels that they make final.
    ///
    /// The labels and their order are those of calling [`push`](Self::push) on each sample, and the
    /// two calls can be mixed. This one is faster on slices of a few hundred samples or more.
    ///
    /// # Errors
    /// [`Error::Input`] for the first sample that `push` would refuse, with its index in the whole
    /// stream. The labeller goes on as if none of the slice had been pushed.
    ///
    /// # Example
    /// ```
    /// let mut labeller = scalelabel::Labeller::new();
    /// assert!(labeller.push_slice(&[1.0, 3.0])?.is_empty());
    /// assert_eq!(labeller.push_slice(&[2.0, 4.0])?.len(), 2);
    /// assert_eq!(labeller.push_slice(&[0.0, f64::NAN]).unwrap_err().index(), Some(5));
    /// # Ok::<(), scalelabel::Error>(())
    /// ```
    pub fn push_slice(&mut self, values: &[f64]) -> Result<&[Label], Error> {
        self.span = self.span.with_all(self.samples, values)?;
        self.settled.clear();
        for piece in values.chunks(PIECE) {
            // A piece is paired together with the whole stack. With a deeper stack, the time would
            // not be linear.
            if piece.len() < SHORT || self.stack.0.len() > piece.len() {
                piece.iter().for_each(|&value| self.take(value));
            } else {
                self.take_piece(piece);
            }
        }
        Ok(&self.settled)
    }

    /// Ends the stream, and returns the remaining labels from left to right.
    pub fn finish(mut self) -> Vec<Label> {
        if self.run_sign != 0.0 {
            self.stack.push_if(true, self.run(self.run_sign));
        }
        self.stack.finish()
    }

    /// Takes a checked sample, and adds the labels that it makes final to `settled`.
    #[inline(always)]
    fn take(&mut self, value: f64) {
        if self.samples == 0 {
            self.run_value = value;
        }
        self.follow(value);
        self.settle();
    }

    /// Extends the latest run or starts the next, and stacks the former if the data turn there.
    #[inline(always)]
    fn follow(&mut self, value: f64) {
        if value != self.run_value {
            let sign = 1.0_f64.copysign(value - self.run_value);
            self.stack.push_if(sign != self.run_sign, self.run(-sign));
            (self.run_start, self.run_value, self.run_sign) = (self.samples, value, sign);
        }
        self.samples += 1;
    }

    #[inline(always)]
    fn settle(&mut self) {
        self.stack.settle(self.run_sign * self.run_value, &mut self.settled);
    }

    fn take_piece(&mut self, piece: &[f64]) {
        let (start, last) = (self.samples, piece[piece.len() - 1]);
        // The scan leaves out the first run and the last, whose neighbours it cannot see.
        self.take(piece[0]);
        if let Some(second_run) = piece.iter().position(|&value| value != piece[0])
            && let Some(before) = piece.iter().rposition(|&value| value != last)
        {
            self.samples = start + second_run;
            self.take(piece[second_run]);
            let scan = peakkit_core::scan(piece).expect("the samples were checked");
            for block in 0..piece.len().div_ceil(BLOCK) {
                self.stack.0.extend(scan.in_block(block, u64::MAX).map(|run| {
                    let (first, last, sign) = (run.first(), run.last(), run.kind().sign());
                    Open {
                        first: start + first,
                        last: start + last,
                        sign,
                        height: sign * piece[first],
                    }
                }));
            }
            self.pairing
                .get_or_insert_with(Pairing::boxed)
                .close_swings(&mut self.stack.0, &mut self.settled);
            (self.run_start, self.run_value) = (start + before + 1, piece[before + 1]);
            self.run_sign = 1.0_f64.copysign(last - piece[before]);
            self.settle();
        }
        self.samples = start + piece.len();
    }

    /// The latest run, as an extremum of this `sign`.
    #[inline(always)]
    fn run(&self, sign: f64) -> Open {
        Open { first: self.run_start, last: self.samples - 1, sign, height: sign * self.run_value }
    }
}
