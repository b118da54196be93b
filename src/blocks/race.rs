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

/// Repeats `attempt` on a thread for each fitter, and tells it whether it is to be of the second of two kinds. Those are
/// long, so they begin first, and one at a time. None begins after a find, or once the effort for its kind is at its
/// `most`. Gives the finds and the efforts.
pub(super) fn race<T: Send>(
    fitters: &mut [Fitter],
    most: [Effort; 2],
    watch: &mut Watch,
    attempt: impl Fn(bool, &mut Fitter, &mut Watch) -> Flow<Option<T>> + Sync,
) -> Flow<(Vec<T>, [Effort; 2])> {
    let shared = Mutex::new((Vec::new(), [Effort::default(); 2], false));
    let lock = || shared.lock().expect("no holder panics");
    let begin = || {
        let (found, spent, is_in_long) = &mut *lock();
        let is_open = |kind: usize| {
            spent[kind].work < most[kind].work && spent[kind].tries < most[kind].tries
        };
        let is_long = is_open(1) && !*is_in_long;
        (found.is_empty() && (is_long || is_open(0))).then(|| {
            spent[usize::from(is_long)].tries += 1;
            *is_in_long |= is_long;
            is_long
        })
    };
    threads::spread(fitters.len(), watch, fitters.iter_mut(), |fitter, (): &mut (), watch| {
        while let Some(is_long) = begin() {
            let start = watch.exact_work();
            let find = attempt(is_long, fitter, watch)?;
            let (found, spent, is_in_long) = &mut *lock();
            spent[usize::from(is_long)].work += watch.exact_work() - start;
            *is_in_long &= !is_long;
            found.add_all(find)?;
        }
        Ok(())
    })?;
    let (found, spent, _) = std::mem::take(&mut *lock());
    Ok((found, spent))
}
