//! The paper's Algorithm 1 on a stream, one extremum at a time.

use crate::Label;
use crate::open::Open;

/// Peaks and valleys in turn, each strictly lower than the one two places below it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stack(pub(crate) Vec<Open>);

impl Stack {
    /// Whether `value` lies strictly within the top swing. It then closes nothing, whichever way
    /// the data go.
    #[inline(always)]
    pub(crate) fn encloses(&self, value: f64) -> bool {
        let [.., older, newer] = &self.0[..] else { return false };
        let height = older.sign * value;
        (height < older.height) & (-height < newer.height)
    }

    /// Labels and removes the swings that the data have undone, by moving away from the top of the
    /// stack as far as `height`.
    #[inline(always)]
    pub(crate) fn settle(&mut self, height: f64, labels: &mut Vec<Label>) {
        while let [.., older, newer] = &self.0[..]
            && height >= older.height
        {
            if self.0.len() == 2 {
                // Nothing encloses this swing, so its end starts a larger one.
                labels.push(older.label(newer));
                self.0.swap_remove(0);
            } else {
                labels.extend([older.label(newer), newer.label(older)]);
                self.0.truncate(self.0.len() - 2);
            }
        }
    }

    /// Adds a run if the data `turn` there, once the stack is [settled](Self::settle) for it.
    ///
    /// On noise a branch on `turn` cannot be predicted, so the run is always written.
    #[inline(always)]
    pub(crate) fn push_if(&mut self, turn: bool, run: Open) {
        let len = self.0.len() + usize::from(turn);
        self.0.push(run);
        self.0.truncate(len);
    }

    /// Labels what is left, from left to right.
    pub(crate) fn finish(self) -> Vec<Label> {
        let [bottom, next, ..] = &self.0[..] else { return Vec::new() };
        let rest = self.0.windows(2).map(|pair| pair[1].label(&pair[0]));
        [bottom.label(next)].into_iter().chain(rest).collect()
    }
}
