//! Makes the timeout and an interrupt hold while the program waits for its input or its output. A search
//! looks out for both by itself.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::SeqCst};
use std::thread::{Builder, sleep};
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use super::{Ended, Failure, INTERRUPTED, TIMED_OUT, note};
use crate::Cancel;

/// How long a wait may outlast the timeout or an interrupt. Tools like `timeout` send a signal twice in a row, so
/// it is also how much later a second interrupt must come.
const PATIENCE: Duration = Duration::from_millis(250);

/// Counts the starts and the ends of writes, so it is odd during one.
static WRITES: AtomicU64 = AtomicU64::new(0);
static HAS_TIMEOUT: AtomicBool = AtomicBool::new(false);

/// Runs a write that may block.
pub fn writing<T>(write: impl FnOnce() -> T) -> T {
    WRITES.fetch_add(1, SeqCst);
    let result = write();
    WRITES.fetch_add(1, SeqCst);
    result
}

pub fn has_timeout() -> bool {
    HAS_TIMEOUT.load(SeqCst)
}

fn give_up(status: u8, reason: &'static str) -> ! {
    // Standard error may be blocked too.
    let _ = Builder::new().spawn(move || {
        note(reason);
        signal_hook::low_level::exit(status.into())
    });
    sleep(PATIENCE);
    signal_hook::low_level::exit(status.into())
}

/// Runs `read`, and guards it and all later writes. The flag is raised by an interrupt after that.
pub fn start<T>(timeout: Option<Duration>, read: impl FnOnce() -> Ended<T>) -> Ended<(T, Cancel)> {
    let deadline = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    HAS_TIMEOUT.store(deadline.is_some(), SeqCst);
    // An interrupt ends the program while it reads, and so does a second one later.
    let [is_impatient, is_reading, is_interrupted] =
        [true, true, false].map(|is| Arc::new(AtomicBool::new(is)));
    for signal in [SIGINT, SIGTERM] {
        flag::register_conditional_shutdown(signal, INTERRUPTED.into(), is_impatient.clone())
            .and_then(|_| flag::register(signal, is_interrupted.clone()))
            .map_err(|error| Failure::Error(format!("cannot handle signals: {error}")))?;
    }
    let flags = [&is_impatient, &is_reading, &is_interrupted].map(Arc::clone);
    let _ = Builder::new().spawn(move || {
        let [is_impatient, is_reading, is_interrupted] = flags;
        loop {
            let left = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
            let (was_late, was_interrupted) =
                (left == Some(Duration::ZERO), is_interrupted.load(SeqCst));
            let writes = WRITES.load(SeqCst);
            sleep(left.filter(|_| !was_late).unwrap_or(PATIENCE).min(PATIENCE));
            let is_blocked = writes % 2 == 1 && writes == WRITES.load(SeqCst);
            is_impatient.fetch_or(was_interrupted, SeqCst);
            if was_late && is_reading.load(SeqCst) {
                give_up(TIMED_OUT, "timed out while reading, so there is no result");
            } else if was_interrupted && is_blocked {
                give_up(INTERRUPTED, "interrupted while the output was blocked, so it is partial");
            } else if was_late && is_blocked {
                give_up(TIMED_OUT, "timed out while the output was blocked, so it is partial");
            }
        }
    });
    let input = read();
    [is_reading, is_impatient].iter().for_each(|is| is.store(false, SeqCst));
    Ok((input?, is_interrupted.into()))
}
