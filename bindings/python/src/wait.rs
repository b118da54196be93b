//! Long calls that let go of the GIL and heed Ctrl-C.
//!
//! Python handles a signal only when its own thread asks. So the work runs on another thread, which never
//! touches Python, while the calling one waits and asks.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use mib::Cancel;
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

use crate::errors::raised;
use crate::options::Options;

/// The time between two looks at the signals, and the longest wait for work that was told to stop.
pub const TICK: Duration = Duration::from_millis(20);
const GRACE: Duration = Duration::from_millis(50);

/// Runs `work`, which gets a flag to heed. An exception raises that and ends the wait. Work that does not stop
/// then is left to finish by itself.
pub fn wait<T: Send + 'static>(
    py: Python,
    options: Option<&Options>,
    work: impl FnOnce(Cancel) -> mib::Result<T> + Send + 'static,
) -> PyResult<T> {
    let cancel = options.map_or_else(Cancel::new, |options| options.cancel.clone());
    let tick = || options.map_or_else(|| py.check_signals(), |options| options.tick(py));
    wait_serving(py, cancel, TICK, || tick().map(|()| TICK), work)
}

/// The same for work that needs something of Python. `serve` sees to that, and says how long to wait until its next turn.
pub fn wait_serving<T: Send + 'static>(
    py: Python,
    cancel: Cancel,
    first_pause: Duration,
    mut serve: impl FnMut() -> PyResult<Duration>,
    work: impl FnOnce(Cancel) -> mib::Result<T> + Send + 'static,
) -> PyResult<T> {
    let (sender, result) = mpsc::channel();
    let flag = cancel.clone();
    let thread =
        std::thread::Builder::new().name("mib".into()).spawn(move || _ = sender.send(work(flag)));
    let thread = thread
        .map_err(|error| PyMemoryError::new_err(format!("cannot start a thread: {error}")))?;
    let result = std::sync::Mutex::new(result);
    let receive = |time| py.detach(|| result.lock().expect("no holder panics").recv_timeout(time));
    let mut pause = Ok(first_pause);
    while let Ok(time) = pause {
        let ended = receive(time);
        if !matches!(ended, Err(RecvTimeoutError::Timeout)) {
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            return ended.expect("the work has ended without a panic").map_err(raised);
        }
        pause = serve();
    }
    cancel.request();
    // The work may be waiting to be served.
    drop(serve);
    if receive(GRACE).is_ok() {
        let _ = thread.join();
    }
    Err(pause.expect_err("the loop has ended"))
}
