//! Setters that depend on a flag.

/// Carries flags over to a builder.
pub(crate) trait Builder: Sized {
    /// Applies the setter if the flag has a value.
    fn maybe<T>(self, value: Option<T>, set: impl FnOnce(Self, T) -> Self) -> Self {
        match value {
            Some(value) => set(self, value),
            None => self,
        }
    }

    /// Applies the setter if the flag is given.
    fn when(self, given: bool, set: impl FnOnce(Self) -> Self) -> Self {
        if given { set(self) } else { self }
    }
}

impl<T> Builder for T {}
