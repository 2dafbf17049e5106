//! The automatic selection on real measurements, against their reference tables. The tests on real
//! data use these too.

use std::fs;

use peakfind::{Options, Peak, Peaks};
use peakkit_benches::{Result, Table, data};

/// How a list of peaks compares with a reference.
pub(crate) struct Tally {
    pub(crate) expected: usize,
    pub(crate) found: usize,
    pub(crate) extra: usize,
}

impl Tally {
    /// Pairs each reference with at most one peak within `tolerance`. Both are in order.
    fn new(peaks: &Peaks, references: &[f64], tolerance: f64) -> Self {
        let mut positions = peaks.iter().map(Peak::position).peekable();
        let is_found = |&&reference: &&f64| {
            while positions.next_if(|&position| position < reference - tolerance).is_some() {}
            positions.next_if(|&position| position <= reference + tolerance).is_some()
        };
        let found = references.iter().filter(is_found).count();
        Self { expected: references.len(), found, extra: peaks.len() - found }
    }

    pub(crate) fn f1(&self) -> f64 {
        2.0 * self.found as f64 / (self.expected + self.found + self.extra) as f64
    }
}

fn column(file: &str, name: &str) -> Result<Vec<f64>> {
    data::column(data::shared(&format!("clean/{file}.csv"))?, name)
}

fn chromatogram(file: &str) -> Result<Peaks> {
    Ok(Options::new().x(&column(file, "time_min")?).find(&column(file, "intensity")?)?)
}

/// The reference bands of polystyrene, within 3 cm-1.
pub(crate) fn polystyrene() -> Result<Tally> {
    let bytes = fs::read(data::shared("raw/raman_polystyrene_bwtek.txt")?)?;
    let text = String::from_utf8_lossy(&bytes).replace(',', ".");
    let cell = |line: &str, number: usize| line.split(';').nth(number)?.trim().parse::<f64>().ok();
    let (x, y): (Vec<f64>, Vec<f64>) =
        text.lines().filter_map(|line| cell(line, 3).zip(cell(line, 7))).unzip();
    let bands = column("raman_polystyrene_peaks", "shift_cm1")?;
    Ok(Tally::new(&Options::new().x(&x).find(&y)?, &bands, 3.0))
}

/// The four named peaks within 0.02 min, and the largest relative error of their areas.
pub(crate) fn hplc() -> Result<(Tally, f64)> {
    let peaks = chromatogram("hplc_sugars_acids")?;
    let times = column("hplc_sugars_acids_peaks", "time_min")?.split_off(3);
    let areas = column("hplc_sugars_acids_peaks", "area")?.split_off(3);
    let error = |(time, area): (&f64, f64)| {
        let peak = peaks.iter().find(|peak| (peak.start()..peak.end()).contains(time));
        // The instrument integrates over seconds.
        peak.map_or(1.0, |peak| (60.0 * peak.area() / area - 1.0).abs())
    };
    Ok((Tally::new(&peaks, &times, 0.02), times.iter().zip(areas).map(error).fold(0.0, f64::max)))
}

/// The `count` tallest peaks of the instrument's table, within 0.02 min.
pub(crate) fn gc(count: usize) -> Result<Tally> {
    let heights = column("gc_fid_ladder_peaks", "height")?;
    let is_tall = |height: f64| heights.iter().filter(|&&other| other > height).count() < count;
    let times = column("gc_fid_ladder_peaks", "time_min")?.into_iter().zip(&heights);
    let tall: Vec<f64> =
        times.filter(|&(_, &height)| is_tall(height)).map(|(time, _)| time).collect();
    Ok(Tally::new(&chromatogram("gc_fid_ladder")?, &tall, 0.02))
}

/// The labelled beats of a record at 360 Hz, within 150 ms.
pub(crate) fn ecg(record: u32, options: Options<'_>) -> Result<Tally> {
    let peaks = options.find(&column(&format!("ecg_mitdb_{record}"), "mlii")?)?;
    Ok(Tally::new(&peaks, &column(&format!("ecg_mitdb_{record}_beats"), "sample")?, 54.0))
}

pub(crate) fn study() -> Result<Table> {
    let mut table = Table::new(&["Data", "Reference peaks", "Found", "Extra", "F1"]);
    let mut add = |name: &str, tally: Tally, is_complete: bool| {
        let f1 = if is_complete { format!("{:.3}", tally.f1()) } else { String::new() };
        table.row(&[&name, &tally.expected, &tally.found, &tally.extra, &f1]);
    };
    let (named, area_error) = hplc()?;
    add("Raman, polystyrene at 532 nm", polystyrene()?, false);
    add("HPLC, the named peaks", named, false);
    add("GC, the 30 tallest (31 with a tie)", gc(30)?, false);
    add("GC, the instrument's whole table", gc(usize::MAX)?, false);
    for record in [100, 105, 119, 108, 203] {
        add(&format!("ECG {record}, major"), ecg(record, Options::new().major())?, true);
    }
    add(
        "ECG 108, major valleys",
        ecg(108, Options::new().major().kind(peakfind::Kind::Valley))?,
        true,
    );
    table.note(format!(
        "The named HPLC areas are within {:.1}% of the instrument's.",
        100.0 * area_error
    ));
    Ok(table)
}
