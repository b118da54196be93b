//! The position in the search tree, from which work is given away, sharded and measured.
//!
//! Every loop over children takes its indices from here. The tree depends only on the graph and the
//! options, and in a search for the largest on the floor, so a path of indices names a subtree for any
//! thread or machine.

use std::ops::Range;

use super::deal::Visit;
use crate::support::memory::{self, Alloc, Grow};

/// A unit of work: some children of the node at the end of a path.
#[derive(Debug, Clone)]
pub(crate) struct Task {
    /// Each child on the way, and the floor under which it was built.
    path: Vec<(u32, u64)>,
    children: Range<u32>,
    /// Its estimated share of the whole tree.
    pub share: f64,
}

impl Task {
    pub fn everything() -> Self {
        Self { path: Vec::new(), children: 0..u32::MAX, share: 1.0 }
    }
}

#[derive(Clone, Copy)]
struct Frame {
    next: u32,
    end: u32,
    total: u32,
    /// The floor of the current child.
    floor: u64,
}

pub(crate) struct Walk<'a> {
    frames: Vec<Frame>,
    task: Task,
    /// Running sums of the shares of the top's children. Empty if they count as equal.
    shares: &'a [f64],
    top: Visit,
    /// The nodes on the current path that other shards visit too.
    shared: Vec<Visit>,
    /// This many frames from the top lie on the task's path or belong to a shared node.
    guided: usize,
    owned: bool,
}

impl<'a> Walk<'a> {
    pub fn new(shares: &'a [f64], shard: [u32; 2]) -> Self {
        Self {
            frames: Vec::new(),
            task: Task::everything(),
            shares,
            top: Visit::of_top(shard),
            shared: Vec::new(),
            guided: 0,
            owned: true,
        }
    }

    pub fn begin(&mut self, task: Task) {
        self.frames.clear();
        self.shared.clear();
        self.shared.extend(self.top.is_shared().then_some(self.top));
        self.task = task;
        self.guided = self.task.path.len() + 1;
    }

    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.frames.len()
    }

    /// The floor for the current child: `latest`, unless the task's path was cut under another one.
    pub fn agree_on_floor(&mut self, latest: u64) -> u64 {
        let depth = self.frames.len() - 1;
        self.frames[depth].floor = self.task.path.get(depth).map_or(latest, |step| step.1);
        self.frames[depth].floor
    }

    /// Whether the current node's own output is ours. Ask before entering its children.
    #[inline(always)]
    pub fn owns(&self) -> bool {
        self.owned
    }

    /// Whether everything below the current node is ours.
    #[inline(always)]
    pub fn owns_all(&self) -> bool {
        self.frames.len() >= self.guided
    }

    /// Starts on the children of the current node. [`Self::next`] must be called until `None`.
    #[inline(always)]
    pub fn enter(&mut self, children: usize) -> Alloc {
        let total = children as u32;
        self.frames.add(Frame { next: 0, end: total, total, floor: 0 })?;
        if self.frames.len() > self.guided { Ok(()) } else { self.enter_shared() }
    }

    #[inline(never)]
    fn enter_shared(&mut self) -> Alloc {
        self.shared.room(1)?;
        let depth = self.frames.len() - 1;
        let frame = &mut self.frames[depth];
        if let Some(&(child, _)) = self.task.path.get(depth) {
            (frame.next, frame.end) = (child, child + 1);
        } else if depth == self.task.path.len() {
            (frame.next, frame.end) =
                (self.task.children.start, self.task.children.end.min(frame.total));
        }
        Ok(())
    }

    /// The same for children that hold equal work.
    #[inline(always)]
    pub fn enter_even(&mut self, children: usize) -> Alloc {
        if let Some(node) = self.shared.get_mut(self.frames.len()) {
            node.has_even_children(children);
        }
        self.enter(children)
    }

    #[inline(always)]
    pub fn next(&mut self) -> Option<usize> {
        if self.frames.len() <= self.guided { self.next_guided() } else { self.step() }
    }

    #[inline(always)]
    fn step(&mut self) -> Option<usize> {
        let frame = self.frames.last_mut()?;
        if frame.next < frame.end {
            frame.next += 1;
            return Some(frame.next as usize - 1);
        }
        self.frames.pop();
        None
    }

    #[inline(never)]
    fn next_guided(&mut self) -> Option<usize> {
        let depth = self.frames.len() - 1;
        self.shared.truncate(depth + 1);
        let child = loop {
            let child = self.step()?;
            self.owned = depth >= self.task.path.len();
            let Some(&parent) = self.shared.get(depth) else { break child };
            let share = self.share_of(depth, child as u32..child as u32 + 1);
            let before = self.shares.get(child).copied().filter(|_| depth == 0);
            if let Some(visit) = parent.child(child as u64, share, before) {
                self.owned &= visit.owns_output();
                self.shared.extend(visit.is_shared().then_some(visit));
                break child;
            }
        };
        self.guided = self.shared.len().max(self.task.path.len() + 1);
        Some(child)
    }

    /// The share of some children in the node at `depth`.
    fn share_of(&self, depth: usize, children: Range<u32>) -> f64 {
        if depth == 0 && !self.shares.is_empty() {
            return self.shares[children.end as usize] - self.shares[children.start as usize];
        }
        children.len() as f64 / f64::from(self.frames[depth].total.max(1))
    }

    /// The share of the whole tree that this walk has yet to do.
    pub fn remaining(&self) -> f64 {
        let (mut remaining, mut share) = (0.0, 1.0);
        for (depth, frame) in self.frames.iter().enumerate().take(64) {
            remaining += share * self.share_of(depth, frame.next..frame.end);
            share *= self.share_of(depth, frame.next.saturating_sub(1)..frame.next);
        }
        remaining + if self.frames.is_empty() { 0.0 } else { share }
    }

    /// Gives away the later half of the children that wait nearest the top.
    pub fn donate(&mut self) -> Alloc<Option<Task>> {
        let waiting = |frame: &Frame| frame.next > 0 && frame.next < frame.end;
        let Some(depth) = self.frames.iter().position(waiting) else { return Ok(None) };
        let path = memory::collected(
            self.frames[..depth].iter().map(|frame| (frame.next - 1, frame.floor)),
        )?;
        let frame = &mut self.frames[depth];
        let children = frame.next + (frame.end - frame.next) / 2..frame.end;
        frame.end = children.start;
        let above = path.iter().enumerate().map(|(depth, &(i, _))| self.share_of(depth, i..i + 1));
        let share = above.product::<f64>() * self.share_of(depth, children.clone());
        Ok(Some(Task { path, children, share }))
    }
}
