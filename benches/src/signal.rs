//! Seeded signals, the same on every machine.

use std::f64::consts::TAU;
use std::fmt;

use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg64;

const SEED: u64 = 1;

/// A generated series. Most are noisy, since periodic data flatters the branch predictor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    /// Standard normal noise.
    Noise,
    /// A sine of amplitude 1 plus noise of deviation 0.1.
    NoisySine {
        /// The number of periods, whatever the length.
        cycles: usize,
    },
    /// The running sum of standard normal noise.
    RandomWalk,
    /// A rise of 1 a sample plus standard normal noise: many short blocks, all of which stay.
    SteepRamp,
    /// Every second sample is a peak, higher than all before it.
    RisingZigzag,
    /// Every sample turns, inside the swing before it.
    NarrowingZigzag,
}

impl Signal {
    /// Nine noisy periods: 18 monotonic sections.
    pub const SINE: Self = Self::NoisySine { cycles: 9 };
    /// The four signals with noise.
    pub const NOISY: [Self; 4] = [Self::Noise, Self::SINE, Self::RandomWalk, Self::SteepRamp];
    /// The worst cases of algorithms that search outwards from a peak or keep a stack.
    pub const ZIGZAGS: [Self; 2] = [Self::RisingZigzag, Self::NarrowingZigzag];

    /// Returns `n` samples.
    pub fn generate(self, n: usize) -> Vec<f64> {
        let mut y = noise(n, SEED);
        let mut level = 0.0;
        for (i, sample) in y.iter_mut().enumerate() {
            let (t, swing) = (i as f64, if i % 2 == 1 { 1.0 } else { -1.0 });
            level += *sample;
            *sample = match self {
                Self::Noise => *sample,
                Self::NoisySine { cycles } => {
                    (TAU * cycles as f64 * t / n as f64).sin() + 0.1 * *sample
                }
                Self::RandomWalk => level,
                Self::SteepRamp => t + *sample,
                Self::RisingZigzag => t + 2.0 * swing,
                Self::NarrowingZigzag => (n as f64 - t) * swing,
            };
        }
        y
    }
}

impl fmt::Display for Signal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Noise => f.write_str("noise"),
            Self::SINE => f.write_str("noisy sine"),
            Self::NoisySine { cycles } => write!(f, "noisy sine, {cycles} cycles"),
            Self::RandomWalk => f.write_str("random walk"),
            Self::SteepRamp => f.write_str("steep ramp"),
            Self::RisingZigzag => f.write_str("rising zigzag"),
            Self::NarrowingZigzag => f.write_str("narrowing zigzag"),
        }
    }
}

/// Returns `n` samples of standard normal noise.
pub fn noise(n: usize, seed: u64) -> Vec<f64> {
    Pcg64::seed_from_u64(seed).sample_iter(StandardNormal).take(n).collect()
}

/// Returns `n` rising positions whose gaps lie between 0.5 and 1.5.
pub fn uneven_x(n: usize) -> Vec<f64> {
    let mut rng = Pcg64::seed_from_u64(SEED + 1);
    (0..n).map(|i| i as f64 + rng.random_range(0.0..0.5)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zigzags_turn_at_every_sample() {
        assert_eq!(Signal::RisingZigzag.generate(6), [-2.0, 3.0, 0.0, 5.0, 2.0, 7.0]);
        assert_eq!(Signal::NarrowingZigzag.generate(4), [-4.0, 3.0, -2.0, 1.0]);
    }

    #[test]
    fn noise_depends_on_the_seed_alone() {
        assert_eq!(noise(10, 3), noise(20, 3)[..10]);
        assert_ne!(noise(10, 3), noise(10, 4));
    }
}
