//! The threads that calls run on, and the way to stop them.

use std::process;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use pyo3::{exceptions::PyRuntimeError, prelude::*};
use rayon::{ThreadPool, ThreadPoolBuilder};

/// Asks a call to end early. Its result is then incomplete, and must be thrown away.
#[pyclass(frozen, from_py_object, module = "peakkit._core")]
#[derive(Clone, Debug, Default)]
pub(crate) struct Stop(Arc<AtomicBool>);

#[pymethods]
impl Stop {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn set(&self) {
        self.0.store(true, Ordering::Relaxed);
        // The abandoned work may keep its threads for a while, so later calls get new ones.
        SHARED.lock().unwrap_or_else(PoisonError::into_inner).take_if(|(owner, _)| is_own(*owner));
    }
}

impl Stop {
    pub(crate) fn is_set(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// A pool and the process that it belongs to. It is locked only under the GIL, so never in a fork.
static SHARED: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);

fn is_own(owner: u32) -> bool {
    owner == process::id()
}

/// A pool of so many threads, or the shared one with a thread for each core.
///
/// Rayon's global pool will not do: a forked child inherits it without its threads, and hangs.
pub(crate) fn pool(_gil: Python<'_>, threads: Option<usize>) -> PyResult<Arc<ThreadPool>> {
    let build = |threads| match ThreadPoolBuilder::new().num_threads(threads).build() {
        Ok(pool) => Ok(Arc::new(pool)),
        Err(error) => Err(PyRuntimeError::new_err(format!("cannot start threads: {error}"))),
    };
    if let Some(threads) = threads {
        return build(threads);
    }
    let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
    // Dropping a parent's pool would take locks that its absent threads may hold.
    std::mem::forget(shared.take_if(|(owner, _)| !is_own(*owner)));
    let (_, pool) = match &mut *shared {
        Some(existing) => existing,
        None => shared.insert((process::id(), build(0)?)),
    };
    Ok(Arc::clone(pool))
}
