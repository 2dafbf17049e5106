//! A row of the scoreboard: some series, the flag to run them with, and the score to reach.

use peakfind::Options;
use rayon::prelude::*;

use crate::{Tally, Truth};

/// The flag of `peakkit find` with which a set is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    /// No flag.
    Plain,
    /// `--major`.
    Major,
    /// `--beats`.
    Beats,
}

/// One series.
#[derive(Clone, Debug)]
pub(crate) struct Record {
    pub(crate) name: String,
    pub(crate) x: Option<Vec<f64>>,
    pub(crate) y: Vec<f64>,
    pub(crate) truth: Truth,
}

/// How the records of a set make one score.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    /// The mean F1 of the peaks' positions. In pure noise, that is the share of runs with no peak.
    MeanF1,
    /// The F1 of the summed tallies of the peaks' samples.
    F1,
    /// Their recall, where the truth is not complete.
    Recall,
    /// The recall of the worst record.
    LeastRecall,
}

/// Series of one kind.
#[derive(Clone, Debug)]
pub struct Set {
    /// What the series are.
    pub name: String,
    /// The score that the set must reach.
    pub goal: f64,
    pub(crate) flag: Flag,
    pub(crate) measure: Measure,
    pub(crate) records: Vec<Record>,
}

/// The result of a set.
#[derive(Clone, Debug)]
pub struct Score {
    /// From 0 to 1.
    pub value: f64,
    /// The sum over the records.
    pub tally: Tally,
    /// Each record's name, score and tally, the worst first.
    pub records: Vec<(String, f64, Tally)>,
}

impl Set {
    /// Whether the truth is complete and the score is the F1 of all records together.
    pub fn is_scored_by_f1(&self) -> bool {
        self.measure == Measure::F1
    }

    /// Whether the set is of real heartbeats or breaths, which are long.
    pub fn has_real_cycles(&self) -> bool {
        self.measure == Measure::LeastRecall || self.is_scored_by_f1() && self.flag == Flag::Beats
    }

    /// Runs every record with `options` and the set's flag.
    ///
    /// # Panics
    /// If a record is refused.
    pub fn score(&self, options: &Options<'_>) -> Score {
        let options = match self.flag {
            Flag::Plain => options.clone(),
            Flag::Major => options.clone().major(),
            Flag::Beats => options.clone().beats(),
        };
        let rate = match self.measure {
            Measure::MeanF1 | Measure::F1 => Tally::f1,
            Measure::Recall | Measure::LeastRecall => Tally::recall,
        };
        let run = |record: &Record| {
            let options = record.x.iter().fold(options.clone(), |options, x| options.x(x));
            let peaks = options.find(&record.y).expect("a record is valid input");
            let tally =
                record.truth.tally(peaks.iter().map(|peak| match (self.measure, &record.x) {
                    (Measure::MeanF1, _) => peak.position(),
                    (_, Some(x)) => x[peak.index()],
                    (_, None) => peak.index() as f64,
                }));
            (record.name.clone(), rate(tally), tally)
        };
        let mut records: Vec<_> = self.records.par_iter().map(run).collect();
        records.sort_by(|a, b| a.1.total_cmp(&b.1));
        let tally = records.iter().map(|record| record.2).sum();
        let value = match self.measure {
            Measure::MeanF1 => records.iter().map(|r| r.1).sum::<f64>() / records.len() as f64,
            Measure::F1 | Measure::Recall => rate(tally),
            Measure::LeastRecall => records[0].1,
        };
        Score { value, tally, records }
    }
}
