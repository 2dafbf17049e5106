//! The paper's Algorithm 1 on a slice, in place.
//!
//! An extremum's slot holds its height while it is open, and its scale afterwards. The height is
//! the value of a peak, or minus the value of a valley. So the more extreme of two like extrema is
//! the higher, and the swing between two unlike ones is the sum of their heights.

use std::mem;
use std::ops::Range;

/// The slots of the open extrema: peaks and valleys in turn, each strictly lower than the one two
/// places before it. Neighbours share a range, so a fading oscillation takes no memory here.
#[derive(Default)]
pub(super) struct OpenRanges {
    ranges: Vec<Range<usize>>,
    len: usize,
}

impl OpenRanges {
    /// Labels and removes the swings that the extremum in `slot` undoes, and then adds it.
    #[inline]
    pub(super) fn push(&mut self, slot: usize, slots: &mut [f64]) {
        while let Some([older, newer]) = self.top_two()
            && slots[slot] >= slots[older]
        {
            let swing = slots[older] + slots[newer];
            slots[older] = swing;
            self.pop();
            self.pop();
            if self.len == 0 {
                // Nothing encloses this swing, so its end starts a larger one.
                self.append(newer..newer + 1);
            } else {
                slots[newer] = swing;
            }
        }
        self.append(slot..slot + 1);
    }

    /// Adds extrema that undo no swing.
    #[inline]
    pub(super) fn append(&mut self, slots: Range<usize>) {
        self.len += slots.len();
        match self.ranges.last_mut() {
            Some(last) if last.end == slots.start => last.end = slots.end,
            _ => self.ranges.push(slots),
        }
    }

    /// Labels each extremum that is left with the swing that ends there, or for the first the one
    /// that starts there. Returns that first swing, which is the largest.
    pub(super) fn finish(self, slots: &mut [f64]) -> f64 {
        let mut open = self.ranges.iter().cloned().flatten();
        let (Some(first), Some(second)) = (open.next(), open.next()) else { return 0.0 };
        let mut neighbour = slots[second];
        for range in self.ranges {
            for slot in &mut slots[range] {
                *slot += mem::replace(&mut neighbour, *slot);
            }
        }
        slots[first]
    }

    #[inline]
    fn top_two(&self) -> Option<[usize; 2]> {
        let (last, rest) = self.ranges.split_last()?;
        let older_end = if last.len() > 1 { last.end - 1 } else { rest.last()?.end };
        Some([older_end - 1, last.end - 1])
    }

    #[inline]
    fn pop(&mut self) {
        self.len -= 1;
        self.ranges.pop_if(|last| {
            last.end -= 1;
            last.start == last.end
        });
    }
}
