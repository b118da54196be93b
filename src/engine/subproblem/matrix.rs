//! A subproblem as a bit matrix of its conflicts.
//!
//! The matrix is symmetric wherever one of the two vertices is a candidate. What it holds between
//! two excluded vertices has no meaning.

use super::lists::ListProblem;
use crate::graph::conflicts::{Bits, Conflicts, Vertex};
use crate::graph::reduced::{heavy_among, weight_of};
use crate::support::bits::Set;
use crate::support::kernels::{Kernel, SetPacker};
use crate::support::lists::Lists;
use crate::support::memory::{self, Alloc, Grow};

/// A matrix of `W` words a vertex.
#[derive(Clone, Copy)]
pub(crate) struct Matrix<'m, K, const W: usize> {
    pub kernel: K,
    pub conflicts: &'m [[u64; W]],
    pub tokens: &'m [u32],
    pub members: &'m Lists,
    pub sides: [Set<W>; 2],
    /// The vertices that stand for several twins.
    pub heavy: Set<W>,
}

impl<'m, K: Kernel, const W: usize> Matrix<'m, K, W> {
    #[inline(always)]
    pub fn conflicts_of(&self, vertex: usize) -> Set<W> {
        Set(self.conflicts[vertex])
    }

    #[inline(always)]
    pub fn weight(&self, vertex: usize) -> usize {
        weight_of(self.members, self.tokens[vertex])
    }

    #[inline(always)]
    pub fn weigh(&self, set: Set<W>) -> usize {
        set.len() + self.twins(set)
    }

    /// By how many vertices a set outweighs its classes.
    #[inline(always)]
    pub fn twins(&self, set: Set<W>) -> usize {
        let mut twins = 0;
        for vertex in (set & self.heavy).iter() {
            twins += self.weight(vertex) - 1;
        }
        twins
    }

    #[inline(always)]
    pub fn side_of(&self, vertex: usize) -> usize {
        usize::from(self.sides[1].has(vertex))
    }

    /// Writes the conflicts among at most 64 `live` vertices, numbered anew, and their tokens. Gives what packs other
    /// sets alike.
    #[inline(always)]
    pub fn pack(
        &self,
        live: Set<W>,
        conflicts: &mut [u64; 64],
        tokens: &mut [u32; 64],
    ) -> SetPacker<W> {
        let (packer, mut lines) = (SetPacker::new(self.kernel, &live.0), [&[0; W]; 64]);
        for (at, vertex) in live.iter().enumerate() {
            (lines[at % 64], tokens[at % 64]) = (&self.conflicts[vertex], self.tokens[vertex]);
        }
        packer.pack_all(self.kernel, &lines[..live.len().next_multiple_of(8)], conflicts);
        packer
    }

    /// The invariant, as far as the first few candidates show it.
    pub fn is_sound(&self, node: Bits<W>) -> bool {
        let live = node.candidates | node.excluded;
        let is_mutual =
            |a, b| self.conflicts_of(a).has(b) == (a != b && self.conflicts_of(b).has(a));
        !node.candidates.meets(node.excluded)
            && !self.sides[0].meets(self.sides[1])
            && node.candidates.iter().take(4).all(|a| live.iter().all(|b| is_mutual(a, b)))
    }

    /// The conflicts of a node as lists.
    pub fn conflict_graph(&self, node: Bits<W>) -> Alloc<Conflicts<'m>> {
        let live = node.candidates | node.excluded;
        let vertices = live.iter().map(|v| Vertex {
            token: self.tokens[v],
            side: self.side_of(v) as u8,
            excluded: node.excluded.has(v),
        });
        let (mut neighbours, mut numbers) = (Lists::default(), [[0; 64]; W]);
        let numbers = numbers.as_flattened_mut();
        (0..).zip(live.iter()).for_each(|(number, vertex)| numbers[vertex] = number);
        for vertex in live.iter() {
            let others = self.conflicts_of(vertex)
                & if node.excluded.has(vertex) { node.candidates } else { live };
            neighbours.push(others.iter().map(|other| numbers[other]))?;
        }
        Ok(Conflicts { vertices: memory::collected(vertices)?, neighbours, members: self.members })
    }
}

/// A matrix of any width, while it is filled.
#[derive(Default)]
pub(crate) struct MatrixBuilder {
    pub words: usize,
    conflicts: Vec<u64>,
    tokens: Vec<u32>,
    /// The first `split` vertices lie on `side`, and the others opposite.
    side: usize,
    split: usize,
    excluded: [u64; 16],
}

impl MatrixBuilder {
    /// Sets up vertices without conflicts, each a token and whether it is excluded: the `first` on
    /// `side`, and the `second` opposite.
    #[inline(always)]
    pub fn reset(
        &mut self,
        side: usize,
        first: impl Iterator<Item = (u32, bool)>,
        second: impl Iterator<Item = (u32, bool)>,
    ) -> Alloc {
        self.tokens.clear();
        self.excluded = [0; 16];
        self.append(first)?;
        (self.side, self.split) = (side, self.tokens.len());
        self.append(second)?;
        self.words = self.tokens.len().div_ceil(64).next_power_of_two();
        self.conflicts.refill(self.tokens.len() * self.words, 0)
    }

    #[inline(always)]
    fn append(&mut self, vertices: impl Iterator<Item = (u32, bool)>) -> Alloc {
        let (mut at, all) = (self.tokens.len(), &mut self.excluded);
        self.tokens.add_all(vertices.map(|(token, excluded)| {
            all[at / 64 % 16] |= u64::from(excluded) << (at % 64);
            at += 1;
            token
        }))
    }

    /// Makes every vertex conflict with the whole other side.
    pub fn oppose_sides(&mut self) {
        let (count, words) = (self.tokens.len(), self.words);
        let (first, second) = self.conflicts[..count * words].split_at_mut(self.split * words);
        for word in 0..words {
            let [low, all] =
                [self.split, count].map(|end| Set::<1>::below(end.saturating_sub(64 * word)).0[0]);
            first.chunks_exact_mut(words).for_each(|line| line[word] = all ^ low);
            second.chunks_exact_mut(words).for_each(|line| line[word] = low);
        }
    }

    /// Flips the conflicts of `vertex` with `others`, in their mates too if `both_ways`.
    #[inline(always)]
    pub fn flip_all<const W: usize>(&mut self, vertex: usize, others: Set<W>, both_ways: bool) {
        let line = &mut self.conflicts[vertex * self.words..][..self.words];
        line.iter_mut().zip(others.0).for_each(|(word, others)| *word ^= others);
        for other in if both_ways { others } else { Set::EMPTY }.iter() {
            self.conflicts[other * self.words + vertex / 64] ^= 1 << (vertex % 64);
        }
    }

    #[inline(always)]
    pub fn flip(&mut self, a: usize, b: usize) {
        self.conflicts[a * self.words + b / 64] ^= 1 << (b % 64);
        self.conflicts[b * self.words + a / 64] ^= 1 << (a % 64);
    }

    /// Becomes the matrix of a subproblem in lists, with its columns first.
    pub fn fill(&mut self, problem: &ListProblem) -> Alloc {
        let (columns, mates) = (problem.candidate_columns, problem.candidate_mates);
        self.reset(
            1 - problem.side,
            problem.columns.iter().enumerate().map(|(i, &token)| (token, i >= columns)),
            problem.mates.iter().enumerate().map(|(i, &token)| (token, i >= mates)),
        )?;
        self.oppose_sides();
        let shift = problem.columns.len();
        problem.mates_of.pairs().for_each(|(c, r)| self.flip(c as usize, shift + r as usize));
        for (edges, shift) in [(&problem.column_conflicts, 0), (&problem.mate_conflicts, shift)] {
            edges.iter().for_each(|&[a, b]| self.flip(shift + a as usize, shift + b as usize));
        }
        Ok(())
    }

    /// The matrix, and its excluded vertices.
    pub fn finish<'m, K, const W: usize>(
        &'m self,
        kernel: K,
        members: &'m Lists,
    ) -> (Matrix<'m, K, W>, Set<W>) {
        debug_assert_eq!(W, self.words);
        let (conflicts, tokens, first) =
            (self.conflicts.as_chunks().0, &self.tokens[..], Set::below(self.split));
        let mut sides = [first, Set::below(tokens.len()) - first];
        sides.swap(0, self.side);
        let matrix =
            Matrix { kernel, conflicts, tokens, members, sides, heavy: heavy_among(tokens) };
        (matrix, Set(std::array::from_fn(|word| self.excluded[word])))
    }
}

/// Evaluates `$body` with `$finished` bound to what [`MatrixBuilder::finish`] gives, for its width.
macro_rules! with_matrix {
    ($search:expr, $built:expr, $finished:pat => $body:expr) => {
        with_matrix!($search, $built, $finished => $body, 1 2 4 8 16)
    };
    ($search:expr, $built:expr, $finished:pat => $body:expr, $($words:literal)*) => {
        $crate::support::kernels::with_kernel!($search.kernel, kernel => match $built.words {
            $($words => {
                let $finished = $built.finish::<_, $words>(kernel, &$search.graph.members);
                $body
            })*
            _ => unreachable!("a matrix has a power of two of words"),
        })
    };
}
pub(crate) use with_matrix;
