//! Seeded test data.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

pub(crate) struct Series {
    pub(crate) x: Vec<f64>,
    pub(crate) y: Vec<f64>,
}

pub(crate) fn bell(x: f64, location: f64, width: f64) -> f64 {
    (-((x - location) / width).powi(2)).exp()
}

pub(crate) fn gompertz(x: f64, location: f64, time: f64) -> f64 {
    let lead = (location - x) / time;
    (1.0 + lead - lead.exp()).exp()
}

/// The skewed wave, which is a power of a Gompertz wave.
pub(crate) fn leaning(x: f64, location: f64, width: f64, skew: f64) -> f64 {
    if skew.abs() < 1e-4 {
        return bell(x, location, width);
    }
    gompertz(x, location, width / (std::f64::consts::SQRT_2 * skew)).powf(skew.powi(-2))
}

/// Laplace noise of standard deviation 1.
pub(crate) fn laplace(random: &mut Pcg64) -> f64 {
    let [up, down] = [(); 2].map(|()| -(1.0 - random.random::<f64>()).ln());
    (up - down) / std::f64::consts::SQRT_2
}

/// The values of `curve` on days 1 to `len`.
pub(crate) fn daily(len: u32, curve: impl FnMut(f64) -> f64) -> Series {
    let x: Vec<f64> = (1..=len).map(f64::from).collect();
    Series { y: x.iter().copied().map(curve).collect(), x }
}

/// The slides' bell (A = 15000, L = 22, S = 10) with noise of standard deviation A / `snr`.
pub(crate) fn slides(len: u32, snr: f64, seed: u64) -> Series {
    let random = &mut Pcg64::seed_from_u64(seed);
    daily(len, |x| 15000.0 * (bell(x, 22.0, 10.0) + laplace(random) / snr))
}

/// Data that the model fits well, badly or not at all, a third of them unevenly spaced.
pub(crate) fn awkward(len: usize, seed: u64) -> Series {
    let random = &mut Pcg64::seed_from_u64(seed);
    let uneven = seed.is_multiple_of(3);
    let mut position = 0.0;
    let mut advance = |_| {
        position += if uneven { random.random_range(0.2..2.5) } else { 1.0 };
        position
    };
    let x: Vec<f64> = (0..len).map(&mut advance).collect();
    let span = x[len - 1];
    let mut any_bell = || {
        let width = 0.5 * (2.0 * span).powf(random.random());
        let location = random.random_range(0.0..span + width);
        move |x| bell(x, location, width)
    };
    let (first, second) = (any_bell(), any_bell());
    let noise = 10.0_f64.powf(random.random_range(-3.0..0.0));
    let value = |&x: &f64| match seed % 8 {
        0 | 1 => first(x) + noise * laplace(random),
        2 => first(x) + 0.9 * second(x) + noise * laplace(random),
        3 => first(x) - second(x) + noise * laplace(random),
        4 => laplace(random),
        5 => (4.0 * first(x) + laplace(random)).round(),
        6 => first(x) + noise * laplace(random).powi(3),
        _ => (first(x) + 0.1) * (0.5 * laplace(random)).exp(),
    };
    Series { y: x.iter().map(value).collect(), x }
}
