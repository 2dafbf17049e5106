//! Algorithm 1 on many extrema of a stream at once, with no branch on their heights.
//!
//! Each step either closes the top swing or adds the next extremum, and on noise a processor cannot
//! predict which. So a step writes the results of both, and advances the counters of only one.

use std::hint::select_unpredictable;

use crate::Label;
use crate::open::Open;

/// The most extrema that can be paired at once.
pub(crate) const MOST_EXTREMA: usize = SIZE - FLOOR - 1;
/// Indices are taken modulo this power of two, which changes none but spares the bounds checks.
const SIZE: usize = 2048;
/// So many entries that nothing reaches lie under the stack, so there is always a top swing.
const FLOOR: usize = 2;

/// Memory that is reused from slice to slice. An extremum is known by its place in the input.
#[derive(Clone, Debug)]
pub(crate) struct Pairing {
    ranks: [i64; SIZE],
    stack_ranks: [i64; SIZE + FLOOR],
    stack_places: [u32; SIZE + FLOOR],
    /// The two ends of each closed swing that has no labels yet.
    closed: [[u32; 2]; SIZE],
}

impl Pairing {
    pub(crate) fn boxed() -> Box<Self> {
        Box::new(Self {
            ranks: [0; SIZE],
            stack_ranks: [i64::MAX; SIZE + FLOOR],
            stack_places: [0; SIZE + FLOOR],
            closed: [[0; 2]; SIZE],
        })
    }

    /// Labels and removes the swings that `extrema` close among themselves, in the order of closing.
    pub(crate) fn close_swings(&mut self, extrema: &mut Vec<Open>, labels: &mut Vec<Label>) {
        self.ranks.iter_mut().zip(&*extrema).for_each(|(slot, open)| *slot = rank(open.height));
        let (mut place, mut depth) = (0, 0);
        loop {
            let count;
            (place, depth, count) = self.advance(place, depth, extrema.len());
            label_swings(extrema, &self.closed[..count], labels);
            if place == extrema.len() {
                break;
            }
            // Nothing encloses this swing, so its end starts a larger one.
            let [start, end] = [FLOOR, FLOOR + 1].map(|i| &extrema[self.stack_places[i] as usize]);
            labels.push(start.label(end));
            self.stack_ranks[FLOOR] = self.stack_ranks[FLOOR + 1];
            self.stack_places[FLOOR] = self.stack_places[FLOOR + 1];
            depth = 1;
        }
        for (slot, &place) in self.stack_places[FLOOR..][..depth].iter().enumerate() {
            extrema[slot] = extrema[place as usize];
        }
        extrema.truncate(depth);
    }

    /// Goes on from `place`, with `depth` extrema on the stack, until `end` or until the bottom
    /// swing closes. Returns the place and depth reached, and the number of swings closed.
    #[inline(never)]
    fn advance(&mut self, mut place: usize, mut depth: usize, end: usize) -> (usize, usize, usize) {
        let (ranks, mut count) = (&self.ranks[..end], 0);
        while let Some(&rank) = ranks.get(place) {
            // With the floor under it, the top swing starts at this index.
            let top = depth % SIZE;
            if depth == 2 && rank >= self.stack_ranks[FLOOR] {
                break;
            }
            let closes = rank >= self.stack_ranks[top];
            self.closed[count % SIZE] = [self.stack_places[top], self.stack_places[top + 1]];
            (self.stack_ranks[top + 2], self.stack_places[top + 2]) = (rank, place as u32);
            place += usize::from(!closes);
            count += usize::from(closes);
            depth = select_unpredictable(closes, depth.wrapping_sub(2), depth + 1);
        }
        (place, depth, count)
    }
}

fn label_swings(extrema: &[Open], swings: &[[u32; 2]], labels: &mut Vec<Label>) {
    labels.extend(swings.iter().flat_map(|swing| {
        let [older, newer] = swing.map(|place| &extrema[place as usize]);
        [older.label(newer), newer.label(older)]
    }));
}

/// An integer in the order of finite heights, with both zeros equal. Each step waits for the
/// comparison of the one before, and integers compare soonest.
#[inline(always)]
fn rank(height: f64) -> i64 {
    let magnitude = height.abs().to_bits() as i64;
    select_unpredictable(height.is_sign_negative(), -magnitude, magnitude)
}
