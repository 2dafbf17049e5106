//! Prints the scoreboard. `cargo xtask score` runs this.

use std::ops::Range;

use anyhow::Result;
use peakfind::{Options, Rule};
use peakkit_benches::Table;
use scoreboard::{Set, awkward, kinds, labelled, references};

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

    let seeds = |all: Range<u64>| {
        if is_given("--quick") { all.start..all.start + (all.end - all.start) / 4 } else { all }
    };
    let mut recordings = Vec::new();
    for folder in labelled::FOLDERS {
        if is_wanted(&format!("recordings {}", folder.name)) {
            recordings.extend(folder.sets()?);
        }
    }
    let wanted = |title: &str, sets: &mut dyn Iterator<Item = Set>| -> Vec<Set> {
        sets.filter(|set| is_wanted(&format!("{title} {}", set.name))).collect()
    };
    let groups = [
        ("Real recordings", recordings),
        ("Awkward series", wanted("awkward", &mut awkward::sets(seeds(SEEDS)))),
        ("Peaks in noise", wanted("generated", &mut kinds::with_peaks(seeds(SEEDS)))),
        (
            "Noise alone: the share of runs with no peak",
            wanted("alone", &mut kinds::without_peaks(seeds(NOISE_SEEDS))),
        ),
    ];

    if is_given("--ablate") {
        let sets: Vec<&Set> = groups.iter().flat_map(|(_, sets)| sets).collect();
        println!("## Each rule left out\n\n{}", ablation(&sets));
        return Ok(());
    }
    for (title, sets) in groups.iter().filter(|(_, sets)| !sets.is_empty()) {
        println!("## {title}\n\n{}", scores(sets, is_given("--records")));
    }
    if is_wanted("references") {
        println!("## Tables of peaks\n\n{}", tables_of_peaks()?);
    }
    if is_wanted("shapes") {
        println!("## Baselines and components\n\n{}", scoreboard::shapes::table()?);
    }
    Ok(())
}

fn scores(sets: &[Set], with_records: bool) -> Table {
    let mut table =
        Table::new(&["Set", "Score", "Goal", "Hits", "Misses", "Extras", "Worst record"]);
    for set in sets {
        let score = set.score(&Options::new());
        let goal = format!("{}{}", set.goal, if score.value < set.goal { " MISSED" } else { "" });
        let (worst, least, _) = &score.records[0];
        let worst = if *least < 1.0 { format!("{worst}: {least:.3}") } else { String::new() };
        let (value, sum) = (format!("{:.4}", score.value), score.tally);
        table.row(&[&set.name, &value, &goal, &sum.hits, &sum.misses, &sum.extras, &worst]);
        for (name, value, own) in
            score.records.iter().filter(|record| with_records && record.1 < 1.0)
        {
            table.row(&[
                &format!("- {name}"),
                &format!("{value:.4}"),
                &"",
                &own.hits,
                &own.misses,
                &own.extras,
            ]);
        }
    }
    table
}

fn ablation(sets: &[&Set]) -> Table {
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
