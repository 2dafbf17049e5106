//! The row and x of the samples of a stream that may yet turn out to be extrema.

use std::collections::VecDeque;

/// A flat stretch longer than this is remembered at intervals, so that memory stays bounded.
const LONGEST_FLAT: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Place {
    pub(super) row: usize,
    pub(super) x: f64,
}

struct Entry {
    sample: usize,
    /// The first sample of the run of equal values that this one belongs to.
    run: usize,
    place: Place,
}

/// Holds the last window of samples, and the rest of a flat stretch that reaches into it.
pub(super) struct History {
    entries: VecDeque<Entry>,
    recent: usize,
    last_y: f64,
}

impl History {
    pub(super) const fn new(window: usize) -> Self {
        Self { entries: VecDeque::new(), recent: window.saturating_add(2), last_y: f64::NAN }
    }

    pub(super) fn push(&mut self, row: usize, x: f64, y: f64) {
        let last = self.entries.back();
        let sample = last.map_or(0, |last| last.sample + 1);
        let run = last.filter(|_| y == self.last_y).map_or(sample, |last| last.run);
        self.entries.push_back(Entry { sample, run, place: Place { row, x } });
        self.last_y = y;

        let Some(older) = self.entries.len().checked_sub(self.recent) else { return };
        let Entry { sample: oldest_recent, run, .. } = self.entries[older];
        while self.entries[0].sample < run {
            self.entries.pop_front();
        }
        if self.entries.len() - self.recent > LONGEST_FLAT {
            let stride = (2 * (oldest_recent - run) / LONGEST_FLAT).next_power_of_two();
            let stays =
                |sample: usize| sample >= oldest_recent || (sample - run).is_multiple_of(stride);
            self.entries.retain(|entry| stays(entry.sample));
        }
    }

    /// Exact, except deep inside a very long flat stretch, where it is interpolated.
    pub(super) fn place(&self, sample: usize) -> Place {
        let found = self.entries.partition_point(|entry| entry.sample < sample);
        let after = &self.entries[found.min(self.entries.len() - 1)];
        let Some(before) = found.checked_sub(1).filter(|_| after.sample > sample) else {
            return after.place;
        };
        let before = &self.entries[before];
        let share = (sample - before.sample) as f64 / (after.sample - before.sample) as f64;
        let rows = share * (after.place.row - before.place.row) as f64;
        let x = (1.0 - share) * before.place.x + share * after.place.x;
        Place { row: before.place.row + rows.round() as usize, x }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn changing_values_need_one_window() {
        let mut history = History::new(5);
        (0..1000).for_each(|i| history.push(2 * i, i as f64, (i % 7) as f64));
        assert_eq!(history.entries.len(), 7);
        assert_eq!(history.place(995), Place { row: 1990, x: 995.0 });
    }

    #[test]
    fn an_endless_flat_stretch_needs_bounded_memory_and_keeps_its_middle() {
        let mut history = History::new(5);
        for i in 0..2_000_000 {
            history.push(i + 3, i as f64 / 2.0, f64::from(i >= 10));
            assert!(history.entries.len() <= LONGEST_FLAT + 7);
        }
        for sample in [10, 1_000_005, 1_999_999] {
            assert_eq!(history.place(sample), Place { row: sample + 3, x: sample as f64 / 2.0 });
        }
    }
}
