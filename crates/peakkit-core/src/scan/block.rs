//! Marks the extrema of 64 samples at a time.

use super::steps::Steps;

/// One bit for each of 64 samples.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Block {
    /// The last sample of each extremum, indexed by [`Kind`](crate::Kind).
    pub(super) lasts: [u64; 2],
    /// The samples that equal the one before.
    pub(super) repeats: u64,
}

impl Block {
    /// The last samples that are within the mask for their [`Kind`](crate::Kind).
    #[inline(always)]
    pub(super) fn select(&self, masks: [u64; 2]) -> u64 {
        self.lasts[0] & masks[0] | self.lasts[1] & masks[1]
    }
}

/// What a block needs to know of the samples before it.
#[derive(Default)]
pub(super) struct Carry {
    rose: bool,
    fell: bool,
    flat: bool,
}

impl Carry {
    /// A peak ends where the data fall, having last risen; a valley the other way round.
    #[inline(always)]
    pub(super) fn mark(&mut self, Steps { rises, falls }: Steps) -> Block {
        let flats = !(rises | falls);
        let peaks = falls & next_move(rises, flats, &mut self.rose);
        let valleys = rises & next_move(falls, flats, &mut self.fell);
        let repeats = flats << 1 | u64::from(self.flat);
        self.flat = flats >> 63 == 1;
        Block { lasts: [peaks, valleys], repeats }
    }
}

/// Moves each bit of `moves` to the next step that is not flat. Adding the flat steps ripples the
/// bit across a run of them as a carry. The bits at flat steps mean nothing afterwards.
#[inline(always)]
fn next_move(moves: u64, flats: u64, carry: &mut bool) -> u64 {
    let (moved, overflow) = (moves << 1 | u64::from(*carry)).overflowing_add(flats);
    *carry = overflow | (moves >> 63 == 1);
    moved
}
