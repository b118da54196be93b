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
const TICK: Duration = Duration::from_millis(20);
const GRACE: Duration = Duration::from_millis(50);

/// Runs `work`, which gets a flag to heed. An exception raises that and ends the wait. Work that does not stop
/// then is left to finish by itself.
pub fn wait<T: Send + 'static>(
    py: Python,
    options: Option<&Options>,
    work: impl FnOnce(Cancel) -> mib::Result<T> + Send + 'static,
) -> PyResult<T> {
    let (sender, result) = mpsc::channel();
    let cancel = options.map_or_else(Cancel::new, |options| options.cancel.clone());
    let flag = cancel.clone();
    let thread = std::thread::Builder::new().spawn(move || _ = sender.send(work(flag)));
    let thread = thread
        .map_err(|error| PyMemoryError::new_err(format!("cannot start a thread: {error}")))?;
    let result = std::sync::Mutex::new(result);
    let receive = |time| py.detach(|| result.lock().expect("no holder panics").recv_timeout(time));
    loop {
        let ended = receive(TICK);
        if !matches!(ended, Err(RecvTimeoutError::Timeout)) {
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            return ended.expect("the work has ended without a panic").map_err(raised);
        }
        if let Err(error) = options.map_or_else(|| py.check_signals(), |options| options.tick(py)) {
            cancel.request();
            if receive(GRACE).is_ok() {
                let _ = thread.join();
            }
            return Err(error);
        }
    }
}
