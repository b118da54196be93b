//! Tools that know nothing of bicliques: containers, memory, the stack, threads and the clock.

pub(crate) mod arena;
pub(crate) mod bits;
pub(crate) mod kernels;
pub(crate) mod lists;
pub(crate) mod memory;
pub(crate) mod run_map;
pub(crate) mod stack;
pub(crate) mod threads;
pub(crate) mod tuning;
pub(crate) mod watch;
pub(crate) mod wording;
