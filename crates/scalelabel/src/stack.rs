//! The paper's Algorithm 1, which serves slices and streams alike.

/// An extremum that has no scale yet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Open<T> {
    /// The value of a peak, or minus the value of a valley. So the more extreme of two like
    /// extrema is the higher, and the swing between two unlike ones is the sum of their heights.
    pub(crate) height: f64,
    pub(crate) id: T,
}

/// Peaks and valleys in turn, each strictly lower than the one two places below it.
#[derive(Clone, Debug)]
pub(crate) struct Stack<T>(Vec<Open<T>>);

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> Stack<T> {
    /// Labels and removes the swings that the data have undone, by moving away from the top of the
    /// stack as far as `height`.
    #[inline(always)]
    pub(crate) fn settle(&mut self, height: f64, mut label: impl FnMut(T, f64)) {
        while let [.., older, newer] = &self.0[..]
            && height >= older.height
        {
            let swing = older.height + newer.height;
            label(older.id, swing);
            if self.0.len() == 2 {
                // Nothing encloses this swing, so its end starts a larger one.
                self.0.swap_remove(0);
            } else {
                label(newer.id, swing);
                self.0.truncate(self.0.len() - 2);
            }
        }
    }

    /// Adds the next extremum, once the stack is [settled](Self::settle) for its height.
    #[inline(always)]
    pub(crate) fn push(&mut self, open: Open<T>) {
        self.0.push(open);
    }

    /// Labels what is left, from left to right.
    pub(crate) fn finish(self, mut label: impl FnMut(T, f64)) {
        if let [bottom, next, ..] = self.0[..] {
            label(bottom.id, bottom.height + next.height);
        }
        for pair in self.0.windows(2) {
            label(pair[1].id, pair[0].height + pair[1].height);
        }
    }
}
