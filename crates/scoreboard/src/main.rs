//! Prints the scoreboard. `cargo xtask score` runs this.

use std::fmt::Display;
use std::ops::Range;

use anyhow::Result;
use peakfind::{Options, Rule};
use peakkit_benches::Table;
use scoreboard::{Set, Tally, awkward, kinds, labelled, references};

/// The tests use the seeds below these.
const SEEDS: Range<u64> = 1000..1100;
const NOISE_SEEDS: Range<u64> = 1000..1400;

/// A rule's ablation lists the sets whose score it changes by this much.
const NOTABLE: f64 = 0.005;

fn main() -> Result<()> {
    let (flags, words): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|a| a.starts_with("--"));
    let is_given = |flag: &str| flags.iter().any(|given| given == flag);
    let is_wanted = |name: &str| words.is_empty() || words.iter().any(|word| name.contains(word));

    let mut recordings = Vec::new();
    for folder in labelled::FOLDERS {
        if is_wanted(&format!("recordings {}", folder.name)) {
            recordings.extend(folder.sets()?);
        }
    }
    let with_records = is_given("--records");
    if !is_given("--ablate") {
        if !recordings.is_empty() {
            println!("### find: real recordings\n\n{}", scores(&recordings, true, with_records));
        }
        if is_wanted("references") {
            println!("### find: published tables of peaks\n\n{}", tables_of_peaks()?);
        }
        if is_wanted("shapes") {
            println!("### baseline and decompose: real data\n\n{}", scoreboard::shapes::table()?);
        }
        for (title, sets) in generated(is_given("--quick"), is_wanted) {
            if !sets.is_empty() {
                println!("### find: {title}\n\n{}", scores(&sets, with_records, with_records));
            }
        }
    }
    if is_given("--ablate") || flags.is_empty() && words.is_empty() {
        recordings.retain(|set| !set.has_real_cycles());
        recordings.extend(generated(true, is_wanted).into_iter().flat_map(|(_, sets)| sets));
        println!("### find: what each special rule is worth\n\n{}", ablation(&recordings));
    }
    Ok(())
}

fn generated(quick: bool, is_wanted: impl Fn(&str) -> bool) -> [(&'static str, Vec<Set>); 3] {
    let seeds = |all: Range<u64>| {
        if quick { all.start..all.start + (all.end - all.start) / 4 } else { all }
    };
    let wanted = |word: &str, sets: &mut dyn Iterator<Item = Set>| -> Vec<Set> {
        sets.filter(|set| is_wanted(&format!("{word} {}", set.name))).collect()
    };
    [
        ("generated peaks in noise", wanted("generated", &mut kinds::with_peaks(seeds(SEEDS)))),
        ("generated awkward series", wanted("awkward", &mut awkward::sets(seeds(SEEDS)))),
        (
            "noise alone, as the share of runs with no peak",
            wanted("alone", &mut kinds::without_peaks(seeds(NOISE_SEEDS))),
        ),
    ]
}

fn scores(sets: &[Set], with_counts: bool, with_records: bool) -> Table {
    let header = ["Set", "Score", "Goal", "SciPy, tuned", "Hits", "Misses", "Extras"];
    let columns = if with_counts { header.len() } else { 3 };
    let mut table = Table::new(&header[..columns]);
    for set in sets {
        let score = set.score(&Options::new());
        let mut row = |name: &str, value: f64, goal: &str, scipy: &str, tally: Tally| {
            let value = format!("{value:.4}");
            let cells: [&dyn Display; 7] =
                [&name, &value, &goal, &scipy, &tally.hits, &tally.misses, &tally.extras];
            table.row(&cells[..columns]);
        };
        let goal = format!("{}{}", set.goal, if score.value < set.goal { ", missed" } else { "" });
        let scipy = set.is_scored_by_f1().then(|| format!("{:.4}", set.best_of_scipy()));
        row(&set.name, score.value, &goal, &scipy.unwrap_or_default(), score.tally);
        for (name, value, own) in
            score.records.iter().filter(|record| with_records && record.1 < 1.0)
        {
            row(&format!("- {name}"), *value, "", "", *own);
        }
    }
    table
}

fn ablation(sets: &[Set]) -> Table {
    let sets: Vec<_> = sets.iter().filter(|set| !set.name.ends_with("--beats")).collect();
    let values = |options: Options<'_>| -> Vec<f64> {
        sets.iter().map(|set| set.score(&options).value).collect()
    };
    let with_all = values(Options::new());
    let mut table =
        Table::new(&["Rule", "Sets that it helps", "The most", "Sets that it harms", "The most"]);
    for rule in Rule::ALL {
        let without = values(Options::new().without(rule));
        let side = |sign: f64| {
            let gain = |i: usize| sign * (with_all[i] - without[i]);
            let changed: Vec<usize> = (0..sets.len()).filter(|&i| gain(i) >= NOTABLE).collect();
            let most = changed.iter().max_by(|&&a, &&b| gain(a).total_cmp(&gain(b)));
            let most = most
                .map(|&i| format!("{}: {:.3}, from {:.3}", sets[i].name, with_all[i], without[i]));
            (changed.len(), most.unwrap_or_default())
        };
        let (helps, harms) = (side(1.0), side(-1.0));
        table.row(&[&rule, &helps.0, &helps.1, &harms.0, &harms.1]);
    }
    table.note(format!(
        "Each rule is left out in turn, on a quarter of the seeds and the recordings that are not \
         cycles. A set counts if its score changes by {NOTABLE} or more."
    ));
    table
}

fn tables_of_peaks() -> Result<Table> {
    let options = &Options::new();
    let (hplc, area_error) = references::hplc(options)?;
    let mut table = Table::new(&["Data", "Hits", "Misses", "Extras"]);
    for (name, tally) in [
        ("Raman, polystyrene at 532 nm", references::polystyrene(options)?),
        ("HPLC, the named peaks", hplc),
        ("GC, the instrument's table", references::gc(options)?),
        ("sunspots, yearly", references::yearly_sunspots(options)?),
        ("sunspots, daily", references::daily_sunspots(options)?),
    ] {
        table.row(&[&name, &tally.hits, &tally.misses, &tally.extras]);
    }
    table.note(format!(
        "The named HPLC areas are within {:.1}% of the instrument's.",
        100.0 * area_error
    ));
    Ok(table)
}
