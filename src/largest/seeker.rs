//! One thread's receiver in a search for the largest. It gives part of the engine's time to a local search.

use super::board::Board;
use super::local::LocalSearch;
use super::tuning::*;
use crate::error::{Flow, Halt};
use crate::graph::Graph;
use crate::options::Options;
use crate::sink::receiver::{Guide, Receiver};
use crate::support::tuning::POLL_WORK;
use crate::support::watch::Watch;

#[repr(align(128))]
pub(crate) struct Seeker<'a> {
    board: &'a Board,
    local: LocalSearch<'a>,
    /// The engine looks for this size or more, even if the board would take less.
    guess: u64,
    /// The work that the engine may still do.
    allowed: usize,
    /// The work that the local search is to have done by now.
    due: usize,
}

impl<'a> Seeker<'a> {
    pub fn new(graph: &'a Graph, options: &'a Options, board: &'a Board, seed: usize) -> Self {
        let local = LocalSearch::new(graph, options, board, seed as u64);
        Self { board, local, guess: 0, allowed: usize::MAX, due: 0 }
    }

    pub fn begin(&mut self, guess: u64, allowed: usize) {
        (self.guess, self.allowed) = (guess, allowed);
    }

    /// Gives `work` more to the local search.
    pub fn look_around(&mut self, work: usize, watch: &mut Watch) -> Flow {
        self.due += work;
        while self.local.work < self.due && self.local.step(watch)? {}
        Ok(())
    }
}

impl Receiver for Seeker<'_> {
    fn visit(&mut self, left: &[u32], right: &[u32]) -> Flow {
        Ok(self.board.offer(left, right).map(drop)?)
    }

    fn found(&self) -> u64 {
        self.board.len() as u64
    }

    fn as_guide(&mut self) -> Option<&mut dyn Guide> {
        Some(self)
    }
}

impl Guide for Seeker<'_> {
    fn floor(&self) -> u64 {
        self.board.floor().max(self.guess)
    }

    fn suggest(&mut self, sides: [&[u32]; 2], watch: &mut Watch) -> Flow {
        self.local.start_from(sides, watch)
    }

    fn attend(&mut self, watch: &mut Watch) -> Flow {
        self.allowed = self.allowed.checked_sub(POLL_WORK).ok_or(Halt::LimitReached)?;
        // It gets as much as the engine at first and while it finds better ones, and little after that.
        let is_promising =
            self.local.work < PROMISING_WORK + PROMISING_TIMES * self.local.improved_at;
        self.look_around(if is_promising { POLL_WORK } else { POLL_WORK / IDLE_SHARE }, watch)
    }
}
