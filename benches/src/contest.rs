//! One task on one input, and who else can do it.

use crate::input::{Data, Input};
use crate::peer::Peer;
use crate::timing::{Load, load, unprepared};

/// A task, an input, our code for it, and the peers that it is timed against.
pub struct Contest {
    pub(crate) task: String,
    pub(crate) input: Input,
    pub(crate) ours: Load,
    pub(crate) peers: Vec<Peer>,
    pub(crate) parameters: Vec<(&'static str, f64)>,
    pub(crate) largest_size: usize,
    pub(crate) threaded: bool,
    pub(crate) headline: Option<&'static str>,
}

impl Contest {
    /// Times `run`. `answer` turns its result into the numbers that the peers must match, untimed.
    pub fn new<T: 'static>(
        task: impl Into<String>,
        input: Input,
        run: impl Fn(&'static Data) -> T + Send + Sync + 'static,
        answer: impl Fn(T, &Data) -> Vec<f64> + Send + Sync + 'static,
    ) -> Self {
        Self::prepared(task, input, unprepared(run), answer)
    }

    /// Like [`new`](Self::new), but `prepare` does untimed work first and returns what is timed.
    pub fn prepared<T, R: FnMut() -> T + Send + 'static>(
        task: impl Into<String>,
        input: Input,
        prepare: impl Fn(&'static Data) -> R + 'static,
        answer: impl Fn(T, &Data) -> Vec<f64> + Send + Sync + 'static,
    ) -> Self {
        Self {
            task: task.into(),
            input,
            ours: load(prepare, answer),
            peers: Vec::new(),
            parameters: Vec::new(),
            largest_size: 0,
            threaded: false,
            headline: None,
        }
    }

    /// Adds a peer, which runs at the input's own size.
    #[must_use]
    pub fn peer(mut self, peer: Peer) -> Self {
        self.peers.push(peer);
        self
    }

    /// Hands a number to the Python and R drivers.
    #[must_use]
    pub fn parameter(mut self, name: &'static str, value: f64) -> Self {
        self.parameters.push((name, value));
        self
    }

    /// Also times our side at n = 1e4, 1e5, 1e6 and 1e7.
    #[must_use]
    pub fn growth(self) -> Self {
        self.growth_up_to(usize::MAX)
    }

    /// Like [`growth`](Self::growth), without the sizes above `n`.
    #[must_use]
    pub fn growth_up_to(mut self, n: usize) -> Self {
        self.largest_size = n;
        self
    }

    /// Also times our side on all threads. Everything else runs on one.
    #[must_use]
    pub fn threaded(mut self) -> Self {
        self.threaded = true;
        self
    }

    /// Also shows the contest in the table that opens the performance page, under this name.
    #[must_use]
    pub fn headline(mut self, name: &'static str) -> Self {
        self.headline = Some(name);
        self
    }

    /// The name that filters match.
    pub(crate) fn name(&self) -> String {
        format!("{}/{}", self.task, self.input.label)
    }
}
