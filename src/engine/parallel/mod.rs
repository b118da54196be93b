//! Splits one search among threads and shards, at any depth of its tree.
//!
//! No subproblem is ever sent. A part of the work is named by a path of child numbers (`walk`), and
//! whoever takes it rebuilds the nodes on that path. Threads pass such paths through a `queue`.
//! Shards each work out for themselves which paths are theirs (`deal`).

mod deal;
mod queue;
mod walk;
mod worker;

pub(super) use queue::{Next, Queue};
pub(super) use walk::{Task, Walk};
pub(super) use worker::Worker;
