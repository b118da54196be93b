//! Attempts on several threads, until one of them finds something.

use std::sync::Mutex;

use super::fit::Fitter;
use crate::error::Flow;
use crate::support::memory::Grow;
use crate::support::threads;
use crate::support::watch::Watch;

/// The work and the attempts of all threads together.
#[derive(Clone, Copy, Default)]
pub(super) struct Effort {
    pub work: usize,
    pub tries: usize,
}

/// Repeats `attempt` on a thread for each fitter. None begins another after a find, or once the effort is at its
/// `most`. Gives the finds and the effort.
pub(super) fn race<T: Send>(
    fitters: &mut [Fitter],
    most: Effort,
    watch: &mut Watch,
    attempt: impl Fn(&mut Fitter, &mut Watch) -> Flow<Option<T>> + Sync,
) -> Flow<(Vec<T>, Effort)> {
    let shared = Mutex::new((Vec::new(), Effort::default()));
    let lock = || shared.lock().expect("no holder panics");
    let may_begin = || {
        let (found, spent) = &mut *lock();
        let may = found.is_empty() && spent.work < most.work && spent.tries < most.tries;
        spent.tries += usize::from(may);
        may
    };
    threads::spread(fitters.len(), watch, fitters.iter_mut(), |fitter, (): &mut (), watch| {
        while may_begin() {
            let start = watch.exact_work();
            let find = attempt(fitter, watch)?;
            let (found, spent) = &mut *lock();
            spent.work += watch.exact_work() - start;
            found.add_all(find)?;
        }
        Ok(())
    })?;
    Ok(std::mem::take(&mut *lock()))
}
