//! The generator of the simulated files in `samples/`, whose README lists these true values.

use std::f64::consts::{LN_2, PI, TAU};

use crate::random::Random;

/// The name and content of each file.
pub(crate) fn all() -> [(&'static str, String); 6] {
    [
        ("simulated_raman.csv", raman(Random::new(1))),
        ("simulated_bands.csv", bands(Random::new(2))),
        ("simulated_hplc.csv", hplc(Random::new(3))),
        ("simulated_ecg.csv", ecg(Random::new(4))),
        ("simulated_well.csv", well(Random::new(5))),
        ("simulated_outbreak.csv", outbreak(Random::new(6))),
    ]
}

fn table(header: &str, count: u32, mut row: impl FnMut(f64) -> String) -> String {
    (0..count).fold(format!("{header}\n"), |text, index| text + &row(index.into()) + "\n")
}

fn gauss(x: f64, [position, height, fwhm]: [f64; 3]) -> f64 {
    height * (-4.0 * LN_2 * ((x - position) / fwhm).powi(2)).exp()
}

fn lorentz(x: f64, [position, height, fwhm]: [f64; 3]) -> f64 {
    height / (1.0 + 4.0 * ((x - position) / fwhm).powi(2))
}

/// Lorentzian bands on a hump of fluorescence, with counting noise.
fn raman(mut random: Random) -> String {
    const BANDS: [[f64; 3]; 7] = [
        [621.0, 700.0, 12.0],
        [795.0, 450.0, 18.0],
        [1001.0, 4000.0, 9.0],
        [1032.0, 1200.0, 11.0],
        [1330.0, 90.0, 20.0],
        [1450.0, 350.0, 26.0],
        [1603.0, 1100.0, 14.0],
    ];
    table("shift (1/cm),counts", 701, |index| {
        let shift = 400.0 + 2.0 * index;
        let fluorescence = 600.0 + gauss(shift, [700.0, 1800.0, 1300.0]);
        let mean = fluorescence + BANDS.iter().map(|&band| lorentz(shift, band)).sum::<f64>();
        format!("{shift},{:.0}", mean + mean.sqrt() * random.normal())
    })
}

/// Three Gaussian bands on a sloping line. The second is only a shoulder of the first.
fn bands(mut random: Random) -> String {
    const BANDS: [[f64; 3]; 3] = [[480.0, 0.8, 40.0], [515.0, 0.35, 36.0], [575.0, 0.5, 50.0]];
    table("wavelength (nm),absorbance", 401, |index| {
        let wavelength = 350.0 + index;
        let signal: f64 = BANDS.iter().map(|&band| gauss(wavelength, band)).sum();
        format!("{wavelength},{:.4}", 0.12 - 0.0002 * index + signal + 0.008 * random.normal())
    })
}

/// Tailing peaks on a baseline that drifts upwards, with noise that the detector has smoothed.
fn hplc(random: Random) -> String {
    /// The centre, standard deviation and area of each Gaussian, before it is given its tail.
    const PEAKS: [[f64; 3]; 5] =
        [[1.5, 0.03, 4.0], [3.2, 0.04, 12.0], [4.9, 0.05, 6.0], [5.2, 0.05, 3.0], [7.6, 0.07, 0.8]];
    const TAIL_MINUTES: f64 = 0.04;
    // The convolution with an exponential is a mean over its quantiles.
    let delays: Vec<f64> =
        (0..400).map(|rank| -TAIL_MINUTES * ((f64::from(rank) + 0.5) / 400.0).ln()).collect();
    let peak = |time: f64, [centre, deviation, area]: [f64; 3]| {
        let bell = |delay: &f64| (-0.5 * ((time - centre - delay) / deviation).powi(2)).exp();
        area / (deviation * TAU.sqrt()) * delays.iter().map(bell).sum::<f64>() / delays.len() as f64
    };
    let mut noise = random.correlated(0.5);
    table("time (min),signal (mAU)", 901, |index| {
        let time = index / 100.0;
        let signal: f64 = PEAKS.iter().map(|&each| peak(time, each)).sum();
        format!("{time:.2},{:.2}", 2.0 + 0.15 * time * time + signal + 0.15 * noise())
    })
}

/// Eight seconds at 200 Hz, with breathing, mains hum and one early beat.
fn ecg(mut random: Random) -> String {
    const BEATS: [f64; 10] = [0.45, 1.27, 2.12, 2.95, 3.74, 4.29, 5.28, 6.12, 6.93, 7.71];
    /// The waves P, Q, R, S and T: the time from the beat, the height and the width.
    const WAVES: [[f64; 3]; 5] = [
        [-0.16, 0.14, 0.06],
        [-0.03, -0.12, 0.02],
        [0.0, 1.0, 0.025],
        [0.03, -0.25, 0.025],
        [0.25, 0.35, 0.11],
    ];
    table("time (s),ECG (mV)", 1600, |index| {
        let time = index / 200.0;
        let beat = |at: &f64| WAVES.iter().map(|&wave| gauss(time - at, wave)).sum::<f64>();
        let breath = (PI * time / 2.0).sin();
        let heart = (1.0 + 0.1 * breath) * BEATS.iter().map(beat).sum::<f64>();
        let noise = 0.02 * (TAU * 50.0 * time).sin() + 0.025 * random.normal();
        format!("{time:.3},{:.3}", heart + 0.2 * breath + noise)
    })
}

/// A water level that rises and falls twice, along half cosines, in correlated noise.
fn well(random: Random) -> String {
    /// The day and level of each turn, with both ends.
    const TURNS: [[f64; 2]; 5] =
        [[0.0, 11.2], [70.0, 12.6], [190.0, 10.4], [260.0, 11.5], [365.0, 10.1]];
    let mut noise = random.correlated(0.3);
    table("day,level (m)", 365, |day| {
        let next = TURNS.partition_point(|turn| turn[0] <= day);
        let ([start, from], [end, to]) = (TURNS[next - 1], TURNS[next]);
        let share = (1.0 - (PI * (day - start) / (end - start)).cos()) / 2.0;
        format!("{day},{:.2}", from + share * (to - from) + 0.15 * noise())
    })
}

/// The daily cases of an SIR epidemic, which is not a bell, with counting and reporting noise.
fn outbreak(mut random: Random) -> String {
    const PEOPLE: f64 = 50_000.0;
    const INFECTIONS_A_DAY: f64 = 0.4;
    const RECOVERIES_A_DAY: f64 = 0.25;
    let (mut susceptible, mut infectious) = (PEOPLE, 30.0);
    table("day,cases", 80, |day| {
        let cases = INFECTIONS_A_DAY * infectious * susceptible / PEOPLE;
        susceptible -= cases;
        infectious += cases - RECOVERIES_A_DAY * infectious;
        let reported = cases * (1.0 + 0.03 * random.normal()) + cases.sqrt() * random.normal();
        format!("{},{:.0}", day + 1.0, reported.max(0.0))
    })
}
