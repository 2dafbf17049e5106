//! How well `peakshape` does on real data, with no options.

use std::fs;
use std::ops::Range;

use anyhow::Result;
use peakkit_benches::{Table, data};
use peakshape::{Kind, Options};

use crate::labelled::FOLDERS;
use crate::set::Record;

/// One figure with its goal.
#[derive(Debug)]
pub struct Figure {
    /// What was measured.
    pub name: &'static str,
    /// The result.
    pub value: f64,
    /// The least and the greatest value that will do.
    pub goal: [f64; 2],
}

impl Figure {
    /// Whether the value is within the goal.
    pub fn is_met(&self) -> bool {
        (self.goal[0]..=self.goal[1]).contains(&self.value)
    }
}

fn records(name: &str) -> Result<Vec<Record>> {
    let folder = FOLDERS.into_iter().find(|folder| folder.name == name);
    Ok(folder.expect("a listed folder").sets()?.swap_remove(0).records)
}

/// The K-alpha doublets of LaB6 above 40 degrees.
///
/// # Errors
/// If the data is missing.
pub fn doublets() -> Result<[Figure; 2]> {
    let record = records("xrd")?.swap_remove(0);
    let fit = Options::new().x(&record.x.unwrap_or_default()).decompose(&record.y)?;
    let lines: Vec<_> = record.truth.peaks.iter().filter(|line| *line.start() > 40.0).collect();
    let mut ratios = Vec::new();
    for doublet in lines.chunks_exact(2) {
        let stretch = doublet[0].start() - 0.05..doublet[1].end() + 0.05;
        let within: Vec<_> =
            fit.components().iter().filter(|found| stretch.contains(&found.position())).collect();
        if let [first, second] = within[..] {
            ratios.push(first.area() / second.area());
        }
    }
    ratios.sort_by(f64::total_cmp);
    let median = ratios.get(ratios.len() / 2).copied().unwrap_or(0.0);
    let doublets = (lines.len() / 2) as f64;
    Ok([
        Figure {
            name: "LaB6: doublets of two components",
            value: ratios.len() as f64,
            goal: [doublets; 2],
        },
        Figure { name: "LaB6: their median ratio of areas", value: median, goal: [1.8, 2.2] },
    ])
}

/// The four named peaks of the HPLC run, which end the instrument's table.
///
/// # Errors
/// If the data is missing.
pub fn hplc() -> Result<[Figure; 2]> {
    let run = data::shared("clean/hplc_sugars_acids.csv")?;
    let table = data::shared("clean/hplc_sugars_acids_peaks.csv")?;
    let fit = Options::new()
        .x(&data::column(&run, "time_min")?)
        .decompose(&data::column(&run, "intensity")?)?;
    let named = data::column(&table, "time_min")?.into_iter().zip(data::column(&table, "area")?);
    let (mut whole, mut worst) = (0.0, 0.0_f64);
    for (time, area) in named.rev().take(4) {
        let near = fit.components().iter().filter(|found| (found.position() - time).abs() < 0.5);
        whole += f64::from(near.clone().count() == 1);
        // The instrument counts in seconds.
        worst = worst.max((60.0 * near.map(|found| found.area()).sum::<f64>() / area - 1.0).abs());
    }
    Ok([
        Figure { name: "HPLC: named peaks of one component", value: whole, goal: [4.0; 2] },
        Figure {
            name: "HPLC: their worst relative error of area",
            value: worst,
            goal: [0.0, 0.03],
        },
    ])
}

/// The share of the calcite bands that are found once the baseline is subtracted.
///
/// # Errors
/// If the data is missing.
pub fn calcite() -> Result<Figure> {
    let (mut found, mut all) = (0, 0);
    for record in records("calcite")? {
        let x = record.x.unwrap_or_default();
        let baseline = Options::new().x(&x).kind(Kind::Peak).baseline(&record.y)?;
        let peaks = peakfind::Options::new().x(&x).find(baseline.corrected())?;
        let bands = record.truth.peaks.iter();
        found +=
            bands.filter(|band| peaks.iter().any(|peak| band.contains(&x[peak.index()]))).count();
        all += record.truth.peaks.len();
    }
    Ok(Figure {
        name: "calcite: bands found above the baseline",
        value: found as f64 / all as f64,
        goal: [0.95, 1.0],
    })
}

/// The lines of a file of `../shared/data/raw` that are two numbers.
fn pairs(name: &str) -> Result<(Vec<f64>, Vec<f64>)> {
    let text = fs::read_to_string(data::shared(&format!("raw/{name}"))?)?;
    let pair = |line: &str| {
        let (x, y) = line.trim().split_once([',', '\t'])?;
        x.trim().parse::<f64>().ok().zip(y.trim().parse::<f64>().ok())
    };
    Ok(text.lines().filter_map(pair).unzip())
}

/// The components in two stretches whose pictures leave no doubt: anatase's reflections 103, 004 and
/// 112, and the edge of the filter in a Raman spectrum.
///
/// # Errors
/// If the data is missing.
pub fn pictures() -> Result<[Figure; 2]> {
    let count = |name, file, stretch: Range<f64>, expected: f64| -> Result<Figure> {
        let (x, y) = pairs(file)?;
        let fit = Options::new().x(&x).decompose(&y)?;
        let within = fit.components().iter().filter(|found| stretch.contains(&found.position()));
        Ok(Figure { name, value: within.count() as f64, goal: [expected; 2] })
    };
    Ok([
        count("TiO2: components in the triplet at 38 degrees", "xrd_tio2.xy", 36.5..39.0, 3.0)?,
        count(
            "tannic acid: components on the filter's edge",
            "raman_tannic_acid.jdx",
            250.0..500.0,
            0.0,
        )?,
    ])
}

/// How many of eight copies, each a few samples shorter at both ends, get the shape of the whole
/// series and about its number of components.
///
/// # Errors
/// If the data is missing.
pub fn trimmed() -> Result<[Figure; 3]> {
    let alike = |name, (x, y): (Vec<f64>, Vec<f64>)| -> Result<Figure> {
        let decompose = |cut: usize| {
            let kept = 3 * cut..y.len() - 5 * cut;
            let fit = Options::new().x(&x[kept.clone()]).decompose(&y[kept])?;
            anyhow::Ok((fit.shape(), fit.components().len()))
        };
        let ((shape, count), mut value) = (decompose(0)?, 0.0);
        for cut in 1..=8 {
            let copy = decompose(cut)?;
            value += f64::from(copy.0 == shape && 10 * copy.1.abs_diff(count) <= count);
        }
        Ok(Figure { name, value, goal: [8.0; 2] })
    };
    let lab6 = records("xrd")?.swap_remove(0);
    let (mut x, mut y) = pairs("raman_glass_descending.txt")?;
    x.reverse();
    y.reverse();
    Ok([
        alike("LaB6: trimmed copies with a like result", (lab6.x.unwrap_or_default(), lab6.y))?,
        alike("TiO2: trimmed copies with a like result", pairs("xrd_tio2.xy")?)?,
        alike("glass: trimmed copies with a like result", (x, y))?,
    ])
}

/// Every figure.
///
/// # Errors
/// If the data is missing.
pub fn table() -> Result<Table> {
    let mut table = Table::new(&["Figure", "Value", "Goal"]);
    let figures = doublets()?.into_iter().chain(hplc()?).chain([calcite()?]);
    for figure in figures.chain(pictures()?).chain(trimmed()?) {
        let ([least, most], missed) = (figure.goal, if figure.is_met() { "" } else { ", missed" });
        let goal = if least == most {
            format!("{least}{missed}")
        } else {
            format!("{least} to {most}{missed}")
        };
        table.row(&[&figure.name, &((figure.value * 1e3).round() / 1e3), &goal]);
    }
    Ok(table)
}
