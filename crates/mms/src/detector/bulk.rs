//! Takes many samples of a stream at once, and picks their candidates with vector instructions.

use super::recent::Recent;
use super::state::{Candidate, Run, State};
use crate::FlatTops;
use crate::sieve::sieve;
use crate::windows::{BLOCK, marked};

/// A slice is taken in pieces of this length, which bounds the memory and keeps it in the cache.
const PIECE: usize = 64 * BLOCK;

impl State {
    /// Takes checked samples. The first window must be full, unless there are none.
    pub(super) fn take_many(&mut self, values: &[f64]) {
        for piece in values.chunks(PIECE) {
            if piece.len() < BLOCK / 2 {
                piece.iter().for_each(|&value| self.take(value));
                continue;
            }
            let (start, half) = (self.samples, self.options.window / 2);
            self.trim_history();
            self.history.extend_from_slice(piece);
            self.recent = Recent::new(half);
            let marks = sieve(piece, half);
            match self.options.flat_tops {
                FlatTops::Once => self.queue_runs(piece, &marks),
                FlatTops::EverySample => {
                    let inside = marked(&marks).take_while(|&offset| offset < piece.len());
                    self.waiting.extend(inside.map(|i| Candidate::sample(start + i, piece[i])));
                }
            }
            self.samples += piece.len();
            self.decide(self.samples);
        }
    }

    /// Queues the local extrema that end before the last sample of `piece`, except for those that
    /// the sieve's `marks` rule out.
    fn queue_runs(&mut self, piece: &[f64], marks: &[u64]) {
        let (start, last) = (self.samples, piece[piece.len() - 1]);
        // The scan leaves out the first run and the last, whose neighbours it cannot see.
        self.step(start, piece[0]);
        let Some(second_run) = piece.iter().position(|&value| value != piece[0]) else { return };
        self.step(start + second_run, piece[second_run]);

        let scan = peakkit_core::scan(piece).expect("the samples were checked").masked(marks);
        self.waiting.extend(scan.iter().map(|run| Candidate {
            first: start + run.first(),
            last: start + run.last(),
            value: piece[run.first()],
            beside: piece[run.first() - 1],
        }));

        if let Some(before) = piece.iter().rposition(|&value| value != last) {
            let (first, value) = (start + before + 1, piece[before + 1]);
            self.run = Run { first, value, before: Some(piece[before]) };
        }
    }
}
