//! The real recordings of `../shared/data/labelled`, whose README gives their origins and goals.

use std::collections::BTreeMap;
use std::fs::File;
use std::io;

use anyhow::{Context, Result, bail};
use flate2::read::GzDecoder;
use peakkit_benches::data;
use rayon::prelude::*;

use crate::set::{Measure, Record};
use crate::{Flag, Set, Truth};

/// A folder of recordings.
#[derive(Clone, Copy, Debug)]
pub struct Folder {
    /// The folder's name.
    pub name: &'static str,
    flag: Flag,
    measure: Measure,
    goal: f64,
}

const fn folder(name: &'static str, flag: Flag, goal: f64) -> Folder {
    Folder { name, flag, measure: Measure::F1, goal }
}

/// Every folder.
pub const FOLDERS: [Folder; 13] = [
    folder("ecg_mitdb", Flag::Beats, 0.99),
    folder("ecg_capnobase", Flag::Beats, 0.997),
    folder("pulse_300hz", Flag::Beats, 0.998),
    folder("pulse_100hz", Flag::Beats, 0.998),
    folder("breath_300hz", Flag::Beats, 0.99),
    folder("breath_10hz", Flag::Beats, 0.99),
    folder("lcms", Flag::Plain, 0.92),
    folder("gamma", Flag::Plain, 0.93),
    folder("calcite", Flag::Plain, 0.85),
    Folder { measure: Measure::Recall, ..folder("neon", Flag::Plain, 0.97) },
    folder("xray", Flag::Plain, 0.94),
    folder("xrd", Flag::Plain, 0.98),
    folder("dna_ladder", Flag::Plain, 0.985),
];

impl Folder {
    /// The folder's set. Cycles make a second one, in which no flag must lose half of any record.
    ///
    /// # Errors
    /// If the folder is missing or damaged.
    pub fn sets(self) -> Result<Vec<Set>> {
        let Self { name, flag, measure, goal } = self;
        let records = self.truths()?.into_par_iter().map(|(name, truth)| self.record(name, truth));
        let records = records.collect::<Result<_>>()?;
        let set = Set { name: name.to_owned(), goal, flag, measure, records };
        if flag == Flag::Plain {
            return Ok(vec![set]);
        }
        let plain = Set {
            name: format!("{name}, no flag: cycles with a peak"),
            goal: 0.5,
            flag: Flag::Plain,
            measure: Measure::LeastRecall,
            records: set.records.iter().cloned().map(with_whole_cycles).collect(),
        };
        Ok(vec![Set { name: format!("{name}, --beats"), ..set }, plain])
    }

    fn text(self, record: &str) -> Result<String> {
        let path = data::shared(&format!("labelled/{}/{record}.csv.gz", self.name))?;
        io::read_to_string(GzDecoder::new(File::open(&path)?))
            .with_context(|| format!("cannot read {}", path.display()))
    }

    fn truths(self) -> Result<BTreeMap<String, Truth>> {
        let mut truths = BTreeMap::<String, Truth>::new();
        for line in self.text("truth")?.lines().skip(1) {
            let [record, from, to, role] = line.split(',').collect::<Vec<_>>()[..] else {
                bail!("the truth of {} has the line {line:?}", self.name);
            };
            let truth = truths.entry(record.to_owned()).or_default();
            let ranges = match role {
                "peak" => &mut truth.peaks,
                "optional" => &mut truth.optional,
                "ignore" => &mut truth.ignored,
                _ => bail!("the truth of {} has the role {role:?}", self.name),
            };
            ranges.push(from.parse()?..=to.parse()?);
        }
        for ranges in truths.values_mut().flat_map(|t| [&mut t.peaks, &mut t.optional]) {
            ranges.sort_by(|a, b| a.start().total_cmp(b.start()));
        }
        Ok(truths)
    }

    fn record(self, name: String, truth: Truth) -> Result<Record> {
        let (mut x, mut y) = (Vec::new(), Vec::new());
        for line in self.text(&name)?.lines().skip(1) {
            let mut cells = line.rsplit(',');
            for (column, cell) in [&mut y, &mut x].into_iter().zip(&mut cells) {
                column.push(cell.parse().with_context(|| format!("{name} holds {cell:?}"))?);
            }
        }
        Ok(Record { name, x: (!x.is_empty()).then_some(x), y, truth })
    }
}

/// Lets each range run on to the next, since a beat that points down has its peak elsewhere.
fn with_whole_cycles(mut record: Record) -> Record {
    let ranges = &mut record.truth.peaks;
    for i in 1..ranges.len() {
        ranges[i - 1] = *ranges[i - 1].start()..=*ranges[i].start();
    }
    record
}
