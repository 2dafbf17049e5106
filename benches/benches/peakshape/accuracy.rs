//! How right the answers are with no options, beside the peers on the same spectra.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::ensure;
use peakkit_benches::{Result, Table};
use rayon::prelude::*;
use serde::de::DeserializeOwned;
use spectra::{SHAPES, Spectrum, Tally, rows, share};

use crate::N;

/// The crate's tests use the seeds below this.
const FIRST_SEED: u64 = 1000;

/// The spectra that we and the slower peers get of each kind.
const RUNS: usize = 100;
const PEER_RUNS: usize = 4;
const BASELINE_RUNS: usize = 16;

/// The answers of `peers/peakshape_accuracy.py`, one for each spectrum.
fn ask<T: DeserializeOwned>(task: &str, spectra: &[Spectrum]) -> Result<Vec<T>> {
    let python = std::env::var_os("PEAKKIT_PYTHON").unwrap_or_else(|| "python3".into());
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("peers/peakshape_accuracy.py");
    let mut child = Command::new(python)
        .arg(script)
        .arg(task)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let cases: Vec<_> = spectra.iter().map(|spectrum| (&spectrum.y, &spectrum.baseline)).collect();
    child.stdin.take().expect("piped above").write_all(&serde_json::to_vec(&cases)?)?;
    let output = child.wait_with_output()?;
    ensure!(output.status.success(), "the peers stopped; their own error is above");
    Ok(serde_json::from_slice(&output.stdout)?)
}

fn percent(tally: [usize; 2]) -> String {
    if tally[1] == 0 { String::new() } else { format!("{:.0}%", 100.0 * share(tally)) }
}

fn tally(spectra: &[Spectrum], found: &[Vec<[f64; 3]>]) -> Tally {
    let mut tally = Tally::default();
    spectra.iter().zip(found).for_each(|(spectrum, found)| tally.add(spectrum, found));
    tally
}

pub(crate) fn components() -> Result<Table> {
    let mut table = Table::new(&[
        "Shape",
        "Neighbours",
        "Count right",
        "Lone areas",
        "Overlapping areas",
        "Intervals",
        "hplc-py, defaults: peaks",
        "hplc-py, tuned: count right",
        "hplc-py, tuned: lone areas",
    ]);
    for (name, neighbours) in
        [("none", None), ("as wide", Some([1.0; 2])), ("0.7 to 1.3 as wide", Some([0.7, 1.3]))]
    {
        for shape in SHAPES {
            let seeds = (FIRST_SEED..).take(RUNS);
            let spectra: Vec<Spectrum> =
                seeds.map(|seed| Spectrum::generate(shape, seed, N, neighbours)).collect();
            let found =
                spectra.par_iter().map(|spectrum| Ok(rows(&peakshape::decompose(&spectrum.y)?)));
            let ours = tally(&spectra, &found.collect::<Result<Vec<_>>>()?);
            let theirs = tally(&spectra, &ask("hplc_tuned", &spectra[..PEER_RUNS])?);
            let untuned = match ask::<Vec<[f64; 3]>>("hplc", &spectra[..1])?[0].len() {
                0 => "no answer".to_owned(),
                count => count.to_string(),
            };
            let cells = [
                ours.counts,
                ours.lone_areas,
                ours.overlapping_areas,
                ours.intervals,
                theirs.counts,
                theirs.lone_areas,
            ]
            .map(percent);
            table.row(&[
                &shape, &name, &cells[0], &cells[1], &cells[2], &cells[3], &untuned, &cells[4],
                &cells[5],
            ]);
        }
    }
    table.note(format!(
        "A spectrum has {N} samples and ten lines, 100 to 250 noise deviations high, on a curved \
         baseline. Neighbours stand beside every other line, 0.9 widths away and 0.3 as high. An \
         area is right within 2%, or 4% where lines overlap. \"Intervals\" is the share of 95% \
         intervals that hold the true area. A row is {RUNS} spectra with no options; such spectra \
         guided the design. hplc-py has 10 s for a spectrum. With its defaults it takes the noise for \
         peaks, and gets only the first spectrum. Tuned to a prominence of 0.05, it gets the first \
         {PEER_RUNS}. It fits skew-normal peaks, and looks for no shoulders."
    ));
    Ok(table)
}

pub(crate) fn baselines() -> Result<Table> {
    let mut table = Table::new(&[
        "Shape",
        "baseline",
        "pybaselines at its best",
        "Ratio",
        "The baseline of decompose",
    ]);
    let mean =
        |errors: &[f64]| (errors.iter().map(|e| e.ln()).sum::<f64>() / errors.len() as f64).exp();
    let mut ratios = Vec::new();
    for shape in SHAPES {
        let seeds = (FIRST_SEED..).take(BASELINE_RUNS);
        let spectra: Vec<Spectrum> = seeds
            .map(|seed| Spectrum::generate(shape, seed, N, (seed / 4 % 2 == 1).then_some([1.0; 2])))
            .collect();
        let (mut alone, mut joint) = (Vec::new(), Vec::new());
        for spectrum in &spectra {
            alone.push(spectrum.error_of(peakshape::baseline(&spectrum.y)?.values()));
            joint.push(spectrum.error_of(peakshape::decompose(&spectrum.y)?.baseline()));
        }
        let (alone, theirs) = (mean(&alone), mean(&ask("pybaselines", &spectra)?));
        ratios.push(alone / theirs);
        let cells =
            [alone, theirs, alone / theirs, mean(&joint)].map(|value| format!("{value:.2}"));
        table.row(&[&shape, &cells[0], &cells[1], &cells[2], &cells[3]]);
    }
    table.row(&[&"all", &"", &"", &format!("{:.2}", mean(&ratios))]);
    table.note(format!(
        "The root mean square error in deviations of the noise, as a geometric mean over {BASELINE_RUNS} spectra. pybaselines has the best method and lambda for each spectrum, knowing its baseline."
    ));
    Ok(table)
}
