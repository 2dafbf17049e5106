//! Generated records with known beats, each kind over many seeds.

mod kinds;
mod properties;

use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg64;

/// The bells of one beat, each as its delay, width and height.
type Shape = &'static [(f64, f64, f64)];

/// P, R, S and T waves for a period of about 100 samples.
const HEARTBEAT: Shape = &[(-20.0, 3.0, 0.1), (0.0, 1.5, 1.0), (4.0, 1.5, -0.2), (30.0, 6.0, 0.3)];

fn seeds(count: u64) -> impl Iterator<Item = Pcg64> {
    (0..count).map(Pcg64::seed_from_u64)
}

fn noise(rng: &mut Pcg64, len: usize, deviation: f64) -> Vec<f64> {
    (0..len).map(|_| deviation * rng.sample::<f64, _>(StandardNormal)).collect()
}

fn add_bell(y: &mut [f64], centre: f64, width: f64, height: f64) {
    let near = y.iter_mut().enumerate().skip((centre - 6.0 * width) as usize);
    for (i, y) in near.take(12 * width.ceil() as usize) {
        *y += height * (-0.5 * ((i as f64 - centre) / width).powi(2)).exp();
    }
}

/// A record whose beat `k` has `shape(k)` and is followed by `intervals[k]`, and the beats' places.
fn train(
    rng: &mut Pcg64,
    intervals: &[f64],
    shape: impl Fn(usize) -> Shape,
) -> (Vec<f64>, Vec<f64>) {
    let mut y = noise(rng, intervals.iter().sum::<f64>() as usize, 0.01);
    let mut places = vec![50.0];
    for (k, interval) in intervals.iter().enumerate() {
        for (delay, width, height) in shape(k) {
            add_bell(&mut y, places[k] + delay, *width, *height);
        }
        places.push(places[k] + interval);
    }
    places.pop();
    (y, places)
}

/// Asserts that there is one mark within `tolerance` of each place, and no other.
#[track_caller]
fn assert_marks(y: &[f64], places: &[f64], tolerance: f64) -> super::Beats {
    let found = super::beats(y).expect("there are cycles");
    let indices: Vec<f64> = found.marks.iter().map(|mark| mark.index as f64).collect();
    let near = indices.iter().zip(places).all(|(index, place)| (index - place).abs() <= tolerance);
    assert!(near && indices.len() == places.len(), "{indices:?} is not {places:?}");
    found
}
