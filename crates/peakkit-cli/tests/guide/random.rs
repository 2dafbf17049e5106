//! Seeded noise that no update of a dependency can change.

use std::f64::consts::TAU;

/// The SplitMix64 generator.
pub(crate) struct Random(u64);

impl Random {
    pub(crate) const fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// Above 0 and at most 1.
    fn uniform(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (((bits ^ (bits >> 31)) >> 11) + 1) as f64 / (1_u64 << 53) as f64
    }

    /// A standard normal value, by the method of Box and Muller.
    pub(crate) fn normal(&mut self) -> f64 {
        (-2.0 * self.uniform().ln()).sqrt() * (TAU * self.uniform()).cos()
    }

    /// Standard normal values, each with this correlation to the one before.
    pub(crate) fn correlated(mut self, correlation: f64) -> impl FnMut() -> f64 {
        let mut last = self.normal();
        move || {
            last = correlation * last + (1.0 - correlation.powi(2)).sqrt() * self.normal();
            last
        }
    }
}
