//! Runs a contest against its peers.

use std::alloc::System;
use std::hint::black_box;
use std::num::NonZero;
use std::thread::available_parallelism;

use anyhow::Result;
use peakmem_alloc::{PeakMemAlloc, PeakMemAllocTrait};
use rayon::{ThreadPool, ThreadPoolBuilder};
use serde::{Deserialize, Serialize};

use crate::check::Check;
use crate::contest::Contest;
use crate::driver::Drivers;
use crate::input::{Data, Store};
use crate::missing::unless_missing;
use crate::peer::Code;
use crate::timing::{Effort, Side, Stopwatch, load};

#[global_allocator]
static HEAP: PeakMemAlloc<System> = PeakMemAlloc::system();

pub(crate) const GROWTH_SIZES: [usize; 4] = [10_000, 100_000, 1_000_000, 10_000_000];

/// What a contest measured. Times are seconds a run.
#[derive(Deserialize, Serialize)]
pub(crate) struct Outcome {
    pub(crate) task: String,
    pub(crate) input: String,
    pub(crate) headline: Option<String>,
    pub(crate) n: usize,
    pub(crate) ours: f64,
    pub(crate) copy: f64,
    pub(crate) peak_bytes: usize,
    pub(crate) all_threads: Option<f64>,
    /// Our time at the first few of [`GROWTH_SIZES`].
    pub(crate) growth: Vec<f64>,
    pub(crate) peers: Vec<PeerOutcome>,
}

#[derive(Deserialize, Serialize)]
pub(crate) struct PeerOutcome {
    pub(crate) name: String,
    pub(crate) seconds: f64,
    pub(crate) is_yardstick: bool,
    pub(crate) agreement: Result<String, String>,
}

pub(crate) struct Referee {
    effort: Effort,
    growth_sizes: &'static [usize],
    store: Store,
    drivers: Drivers,
    all_threads: ThreadPool,
}

impl Referee {
    pub(crate) fn full() -> Result<Self> {
        let threads = available_parallelism().map_or(1, NonZero::get);
        Ok(Self {
            effort: Effort::FULL,
            growth_sizes: &GROWTH_SIZES,
            store: Store::new()?,
            drivers: Drivers::new()?,
            all_threads: ThreadPoolBuilder::new().num_threads(threads).build()?,
        })
    }

    pub(crate) fn quick() -> Result<Self> {
        Ok(Self { effort: Effort::QUICK, growth_sizes: &[], ..Self::full()? })
    }

    /// Measures a contest. A peer that cannot run on this machine leaves a note.
    pub(crate) fn run(&mut self, contest: &Contest, notes: &mut Vec<String>) -> Result<Outcome> {
        let data = self.store.get(&contest.input, contest.input.size)?;
        let n = contest.input.size.unwrap_or(data.y.len());

        let mut ours = (contest.ours)(data);
        HEAP.reset_peak_memory();
        let first_run = ours.time(1)?;
        let peak_bytes = HEAP.get_peak_memory();
        let mut rivals = self.load_peers(contest, data, notes)?;
        let our_answer = if rivals.is_empty() { Vec::new() } else { ours.answer()?.numbers };

        let mut watches = vec![Stopwatch::new(ours.as_mut(), first_run)];
        let mut peers = Vec::new();
        for (slot, side) in &mut rivals {
            let (peer, answer) = (&contest.peers[*slot], side.answer()?);
            watches.push(Stopwatch::new(side.as_mut(), answer.seconds));
            peers.push(PeerOutcome {
                name: peer.name.clone(),
                seconds: answer.seconds,
                is_yardstick: matches!(peer.check, Check::Yardstick),
                agreement: peer
                    .check
                    .judge(&our_answer, &answer.numbers)
                    .map_err(|e| e.to_string()),
            });
        }
        self.effort.race(&mut watches)?;
        for (peer, watch) in peers.iter_mut().zip(&watches[1..]) {
            peer.seconds = watch.best;
        }
        let (seconds, effort) = (watches[0].best, self.effort);

        let on_all_threads = || self.all_threads.install(|| time_alone(effort, ours.as_mut()));
        let all_threads = contest.threaded.then(on_all_threads).transpose()?;
        Ok(Outcome {
            task: contest.task.clone(),
            input: contest.input.label.clone(),
            headline: contest.headline.map(String::from),
            n,
            ours: seconds,
            copy: time_alone(Effort::QUICK, memory_copy(n, data).as_mut())?,
            peak_bytes,
            all_threads,
            growth: self.growth(contest, seconds)?,
            peers,
        })
    }

    fn load_peers(
        &mut self,
        contest: &Contest,
        data: &'static Data,
        notes: &mut Vec<String>,
    ) -> Result<Vec<(usize, Box<dyn Side>)>> {
        let mut sides = Vec::new();
        for (slot, peer) in contest.peers.iter().enumerate() {
            let side = match &peer.code {
                Code::Rust(load) => Ok(load(data)),
                Code::Driver { script, task } => {
                    self.drivers.load(*script, task, slot, data, &contest.parameters)
                }
            };
            sides.extend(unless_missing(side, &peer.name, notes)?.map(|side| (slot, side)));
        }
        Ok(sides)
    }

    fn growth(&mut self, contest: &Contest, at_own_size: f64) -> Result<Vec<f64>> {
        let Some(own_size) = contest.input.size else { return Ok(Vec::new()) };
        let sizes = self.growth_sizes.iter().take_while(|&&n| n <= contest.largest_size);
        sizes
            .map(|&n| {
                if n == own_size {
                    return Ok(at_own_size);
                }
                let data = self.store.get(&contest.input, Some(n))?;
                time_alone(self.effort, (contest.ours)(data).as_mut())
            })
            .collect()
    }
}

fn time_alone(effort: Effort, side: &mut dyn Side) -> Result<f64> {
    let first_run = side.time(1)?;
    let mut watches = [Stopwatch::new(side, first_run)];
    effort.race(&mut watches)?;
    Ok(watches[0].best)
}

/// Copies `n` doubles into a buffer that is already there.
fn memory_copy(n: usize, data: &'static Data) -> Box<dyn Side> {
    let prepare = move |_| {
        // Half a page out of step: where the offsets in a page nearly match, a copy can crawl.
        let distance = n.next_multiple_of(512) + 256;
        let mut buffer = vec![1.0_f64; distance + n];
        move || black_box(&mut buffer).copy_within(..n, distance)
    };
    load(prepare, |(), _| Vec::new())(data)
}
