//! Real measurements with a table of their peaks. No table is complete, so extras may be real.

use std::fs;

use anyhow::Result;
use peakfind::{Options, Peak, Peaks};
use peakkit_benches::data;

use crate::{Tally, Truth};

/// A column of a file of `../shared/data/clean`.
///
/// # Errors
/// Here and below, if the file is missing.
pub fn column(file: &str, name: &str) -> Result<Vec<f64>> {
    data::column(data::shared(&format!("clean/{file}.csv"))?, name)
}

fn tally(peaks: &Peaks, references: &[f64], tolerance: f64) -> Tally {
    Truth::around(references, tolerance).tally(peaks.iter().map(Peak::position))
}

fn chromatogram(file: &str, options: &Options<'_>) -> Result<Peaks> {
    Ok(options.clone().x(&column(file, "time_min")?).find(&column(file, "intensity")?)?)
}

/// The reference bands of polystyrene, within 3 cm-1.
///
/// # Errors
/// As [`column()`].
pub fn polystyrene(options: &Options<'_>) -> Result<Tally> {
    let bytes = fs::read(data::shared("raw/raman_polystyrene_bwtek.txt")?)?;
    let text = String::from_utf8_lossy(&bytes).replace(',', ".");
    let cell = |line: &str, number: usize| line.split(';').nth(number)?.trim().parse::<f64>().ok();
    let (x, y): (Vec<f64>, Vec<f64>) =
        text.lines().filter_map(|line| cell(line, 3).zip(cell(line, 7))).unzip();
    let bands = column("raman_polystyrene_peaks", "shift_cm1")?;
    Ok(tally(&options.clone().x(&x).find(&y)?, &bands, 3.0))
}

/// The four named peaks of an HPLC run within 0.02 min, and the largest relative error of their
/// areas.
///
/// # Errors
/// As [`column()`].
pub fn hplc(options: &Options<'_>) -> Result<(Tally, f64)> {
    let peaks = chromatogram("hplc_sugars_acids", options)?;
    let times = column("hplc_sugars_acids_peaks", "time_min")?.split_off(3);
    let areas = column("hplc_sugars_acids_peaks", "area")?.split_off(3);
    let error = |(time, area): (&f64, f64)| {
        let peak = peaks.iter().find(|peak| (peak.start()..peak.end()).contains(time));
        // The instrument integrates over seconds.
        peak.map_or(1.0, |peak| (60.0 * peak.area() / area - 1.0).abs())
    };
    Ok((tally(&peaks, &times, 0.02), times.iter().zip(areas).map(error).fold(0.0, f64::max)))
}

/// The instrument's table of a GC run, within 0.02 min.
///
/// # Errors
/// As [`column()`].
pub fn gc(options: &Options<'_>) -> Result<Tally> {
    let times = column("gc_fid_ladder_peaks", "time_min")?;
    Ok(tally(&chromatogram("gc_fid_ladder", options)?, &times, 0.02))
}

/// The maxima of the 28 solar cycles from 1700 to 2008, within two years.
///
/// # Errors
/// If the sample is missing.
pub fn yearly_sunspots(options: &Options<'_>) -> Result<Tally> {
    let y = data::column(data::sample("sunspots_yearly.csv")?, "sunspots")?;
    // A cycle's maximum is the highest year within four on either side.
    let is_maximum = |&i: &usize| y[i - 4..=i + 4].iter().all(|&other| other <= y[i]);
    let maxima: Vec<f64> = (4..y.len() - 4).filter(is_maximum).map(|i| i as f64).collect();
    Ok(tally(&options.find(&y)?, &maxima, 2.0))
}

/// The nine peaks of the daily sunspots in Table I of Demetriou (2015), within 200 days.
///
/// # Errors
/// As [`column()`].
pub fn daily_sunspots(options: &Options<'_>) -> Result<Tally> {
    let rows = [300.0, 3604.0, 7208.0, 11074.0, 15154.0, 19065.0, 22656.0, 26622.0, 31593.0];
    let indices = options.indices(&column("sunspots_daily_v1", "sunspots")?)?;
    Ok(Truth::around(&rows, 200.0).tally(indices.into_iter().map(|index| index as f64)))
}
