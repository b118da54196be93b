//! A stack of the library's own for the search, and the way back to the caller's for callbacks.
//!
//! The caller may be a fiber with little room, and nothing tells how much. So a search leaves the
//! caller's stack at once, and grows by further segments. R, Julia and Python check that they run
//! on the stack that they know, so each callback is made there. No state is kept by thread: a
//! callback may switch to another fiber that calls the library too.

#![allow(unsafe_code)]

use std::cell::Cell;
use std::sync::Mutex;

use corosensei::stack::{DefaultStack as Segment, Stack as _};
use corosensei::{CoroutineResult, ScopedCoroutine, Yielder};

use crate::error::OutOfMemory;
use crate::support::memory::Alloc;

/// Room for the bounded recursions between two calls of [`Stack::deeper`].
const HEADROOM: usize = if cfg!(debug_assertions) { 1 << 20 } else { 256 << 10 };
const SEGMENT: usize = 4 * HEADROOM;

/// Mapping a segment takes longer than the search of a small graph, so a few are kept. Nobody waits
/// for these locks, as one may stay locked in the child of a fork.
static SPARES: [Mutex<Option<Segment>>; 4] = [const { Mutex::new(None) }; 4];

fn take_segment() -> Alloc<Segment> {
    let spare = SPARES.iter().find_map(|slot| slot.try_lock().ok()?.take());
    spare.map_or_else(|| Segment::new(SEGMENT).map_err(|_| OutOfMemory), Ok)
}

fn keep_segment(segment: Segment) {
    let mut slots = SPARES.iter().filter_map(|slot| slot.try_lock().ok());
    if let Some(mut slot) = slots.find(|slot| slot.is_none()) {
        *slot = Some(segment);
    }
}

fn floor_of(segment: &Segment) -> usize {
    segment.base().get() - SEGMENT + HEADROOM
}

/// The stack that the current code runs on.
#[derive(Clone, Copy)]
pub(crate) struct Stack<'a>(Option<&'a Own<'a>>);

struct Own<'a> {
    caller: &'a Yielder<(), ()>,
    /// Below this address the current segment is nearly used up.
    floor: Cell<usize>,
}

impl Stack<'_> {
    /// The caller's own, on which nothing may recurse.
    pub const CALLERS: Self = Self(None);

    /// Runs `work` on a stack of the library's own: this one, or else a new one.
    pub fn own<T>(self, work: impl FnOnce(Stack) -> T) -> Alloc<T> {
        if self.0.is_some() {
            return Ok(work(self));
        }
        let (mut work, mut result) = (Some(work), None);
        on_own_stack(&mut |stack| result = work.take().map(|work| work(stack)))?;
        result.ok_or(OutOfMemory)
    }

    /// Runs one level of an unbounded recursion, on a new segment if this one is nearly used up.
    #[inline(always)]
    pub fn deeper<T, E: From<OutOfMemory>>(
        self,
        level: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        debug_assert!(self.0.is_some(), "a recursion on the caller's stack");
        let here = 0u8;
        match self.0 {
            Some(own) if (&raw const here).addr() < own.floor.get() => own.on_new_segment(level),
            _ => level(),
        }
    }

    /// Runs `callback` on the caller's stack.
    #[inline(always)]
    pub fn call_back<T>(self, callback: impl FnOnce() -> T) -> T {
        let Some(own) = self.0 else { return callback() };
        // A copy of the closure would wait for the stores that have just made it.
        let mut callback = Some(callback);
        own.on_callers(|| callback.take().expect("it is called once")())
    }
}

// The switches of stacks are not generic, since each copy takes long to compile.
fn on_own_stack(work: &mut dyn FnMut(Stack)) -> Alloc {
    let mut segment = take_segment()?;
    let floor = Cell::new(floor_of(&segment));
    let body = |caller: &Yielder<(), ()>, ()| work(Stack(Some(&Own { caller, floor })));
    let end = ScopedCoroutine::with_stack(&mut segment, body).scope(|mut run| run.resume(()));
    debug_assert_eq!(end, CoroutineResult::Return(()));
    keep_segment(segment);
    Ok(())
}

impl Own<'_> {
    /// Only before a real call does the compiler clear the upper halves of the vector registers. Without that, a
    /// callback that uses the lower halves costs 100 ns on some processors.
    #[inline(never)]
    fn on_callers<T>(&self, callback: impl FnOnce() -> T) -> T {
        struct SameThread<F>(F);
        // SAFETY: the closure stays on this thread. The bound that this lifts keeps a `Yielder`
        // from being used on its parent's stack, and callbacks are never given a `Stack`.
        unsafe impl<F> Send for SameThread<F> {}

        let callback = SameThread(callback);
        self.caller.on_parent_stack(move || ({ callback }.0)())
    }

    #[cold]
    #[inline(never)]
    fn on_new_segment<T, E: From<OutOfMemory>>(
        &self,
        level: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        let (mut level, mut result) = (Some(level), None);
        self.switch(&mut || result = level.take().map(|level| level()))?;
        result.ok_or(OutOfMemory)?
    }

    fn switch(&self, level: &mut dyn FnMut()) -> Alloc {
        let mut segment = take_segment()?;
        let floor = self.floor.replace(floor_of(&segment));
        corosensei::on_stack(&mut segment, level);
        self.floor.set(floor);
        keep_segment(segment);
        Ok(())
    }
}
