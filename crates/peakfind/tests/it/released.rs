//! The structs of release 0.1.0, as a program written against it uses them.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use peakfind::{Noise, NoiseModel, Options, Outline, Peak, Peaks};

fn copy_of<T>(value: &T) -> T
where
    T: Clone + Debug + PartialEq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe,
{
    value.clone()
}

#[test]
fn a_noise_model_can_be_read_copied_and_passed_back() {
    const NOISE_OF: fn(&NoiseModel) -> f64 = NoiseModel::noise;
    let y: Vec<f64> =
        (0..200).map(|i| f64::from(i * i).sin() + f64::from(i == 90) * 30.0).collect();
    let peaks: Peaks = peakfind::find(&y).unwrap();
    let model: NoiseModel = copy_of(peaks.noise_model().unwrap());
    assert_eq!(Some(NOISE_OF(&model)), peaks.noise());

    let outlines: Vec<Outline> = Options::new().noise(Noise::Model(model)).outlines(&y).unwrap();
    assert_eq!(peaks.iter().map(Peak::index).collect::<Vec<_>>(), [90]);
    assert_eq!(outlines.iter().map(Outline::index).collect::<Vec<_>>(), [90]);
}
