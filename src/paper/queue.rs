//! LexMIB's queue: a set of vertex lists that gives up its least one. It is a treap in an arena.

use std::cmp::Ordering;

use crate::support::arena::Arena;
use crate::support::bits::mix;
use crate::support::memory::{Alloc, Grow};

const NONE: u32 = u32::MAX;

pub(super) struct Queue {
    /// Nodes: the lesser and the greater child, the length of the list, and the list.
    nodes: Arena,
    root: u32,
    /// By length: a node that has left the queue and can be used again. Its first word names the next.
    free: Vec<u32>,
}

impl Queue {
    pub fn new() -> Self {
        Self { nodes: Arena::default(), root: NONE, free: Vec::new() }
    }

    pub fn bytes(&self) -> usize {
        self.nodes.bytes()
    }

    fn list(&self, node: u32) -> &[u32] {
        let words = self.nodes.at(node);
        &words[3..][..words[2] as usize]
    }

    fn child(&mut self, node: u32, side: usize) -> &mut u32 {
        &mut self.nodes.at_mut(node)[side]
    }

    /// Adds a list unless it is there.
    pub fn insert(&mut self, list: &[u32]) -> Alloc {
        self.root = self.insert_below(self.root, list)?;
        Ok(())
    }

    /// Returns the new top of the subtree. Hashed priorities keep the depth logarithmic.
    fn insert_below(&mut self, top: u32, list: &[u32]) -> Alloc<u32> {
        if top == NONE {
            return self.new_node(list);
        }
        let side = match list.cmp(self.list(top)) {
            Ordering::Equal => return Ok(top),
            order => usize::from(order.is_gt()),
        };
        let before = *self.child(top, side);
        let child = self.insert_below(before, list)?;
        let priority = |node| self.list(node).iter().fold(0, |all, &v| mix(all ^ u64::from(v)));
        if child == before || priority(child) <= priority(top) {
            *self.child(top, side) = child;
            return Ok(top);
        }
        *self.child(top, side) = std::mem::replace(self.child(child, 1 - side), top);
        Ok(child)
    }

    fn new_node(&mut self, list: &[u32]) -> Alloc<u32> {
        self.free.pad(list.len() + 1, NONE)?;
        let node = self.free[list.len()];
        if node == NONE {
            return self.nodes.add([&[NONE, NONE, list.len() as u32], list]);
        }
        let words = self.nodes.at_mut(node);
        self.free[list.len()] = words[0];
        words[..2].fill(NONE);
        words[3..][..list.len()].copy_from_slice(list);
        Ok(node)
    }

    /// Takes out the least list.
    pub fn pop(&mut self) -> Option<&[u32]> {
        let (mut parent, mut node) = (NONE, Some(self.root).filter(|&root| root != NONE)?);
        while *self.child(node, 0) != NONE {
            (parent, node) = (node, *self.child(node, 0));
        }
        let (greater, len) = (*self.child(node, 1), self.list(node).len());
        *(if parent == NONE { &mut self.root } else { self.child(parent, 0) }) = greater;
        *self.child(node, 0) = std::mem::replace(&mut self.free[len], node);
        Some(self.list(node))
    }
}
