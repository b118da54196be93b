//! A small subproblem as a bit matrix of conflicts, searched with pivoting (Tomita et al.).

use super::Engine;
use super::local::Local;
use super::product::Factor;
use crate::bits::{Set, set_bit};
use crate::error::Flow;
use crate::graph::conflicts::{Bits, Conflicts, Vertex};
use crate::graph::reduced::HEAVY;
use crate::kernels::{Kernel, with_kernel};
use crate::lists::Lists;
use crate::memory::{self, Alloc, Grow, deeper};
use crate::sink::bounds::Sizes;
use crate::tuning;

/// A matrix of any width, on its way into the search.
#[derive(Default)]
pub(super) struct Scratch {
    words: usize,
    conflicts: Vec<u64>,
    tokens: Vec<u32>,
    /// The vertices of each side, the excluded ones, and those that stand for several twins.
    sets: [[u64; 8]; 4],
}

impl Scratch {
    /// Sets up these vertices without conflicts.
    pub fn reset(&mut self, count: usize, vertices: impl Iterator<Item = Vertex>) -> Alloc {
        self.words = count.div_ceil(64).next_power_of_two();
        self.conflicts.refill(count * self.words, 0)?;
        self.tokens.clear();
        self.tokens.room(count)?;
        self.sets = Default::default();
        for (i, Vertex { token, side, excluded }) in vertices.enumerate() {
            self.tokens.push(token);
            set_bit(&mut self.sets[usize::from(side)], i);
            self.sets[2][i / 64] |= u64::from(excluded) << (i % 64);
            self.sets[3][i / 64] |= u64::from(token & HEAVY != 0) << (i % 64);
        }
        Ok(())
    }

    #[inline(always)]
    pub fn flip(&mut self, a: usize, b: usize) {
        self.conflicts[a * self.words + b / 64] ^= 1 << (b % 64);
        self.conflicts[b * self.words + a / 64] ^= 1 << (a % 64);
    }
}

pub(super) struct Matrix<'m, 'a, K, const W: usize> {
    pub engine: &'m mut Engine<'a>,
    pub kernel: K,
    pub conflicts: &'m [[u64; W]],
    pub tokens: &'m [u32],
    pub sides: [Set<W>; 2],
    pub heavy: Set<W>,
    /// Components that are solved, and wait to be multiplied out at the leaves.
    pub factors: Vec<Factor<W>>,
    /// The least and the most that they add to each side.
    pub shelved: [Sizes; 2],
}

/// What one pass over a node's vertices finds.
struct Survey<const W: usize> {
    /// Candidates of which every solution holds one.
    branches: Set<W>,
    /// Candidates without a conflict on the other side.
    free: Set<W>,
    /// No conflict lies within a side.
    clean: bool,
}

impl Engine<'_> {
    pub(super) fn pivot_local(&mut self, local: &Local) -> Flow {
        let (matrix, shift) = (&mut self.matrix, local.columns.len());
        matrix.reset(local.len(), local.vertices())?;
        let words = matrix.words;
        let (columns, rows) = matrix.conflicts.split_at_mut(shift * words);
        for (lines, other) in [(columns, local.side), (rows, 1 - local.side)] {
            for (i, word) in lines.iter_mut().enumerate() {
                *word = matrix.sets[other][i & (words - 1)];
            }
        }
        local.rows_of.pairs().for_each(|(c, r)| matrix.flip(c as usize, shift + r as usize));
        for (edges, shift) in [(&local.column_conflicts, 0), (&local.row_conflicts, shift)] {
            edges.iter().for_each(|&[a, b]| matrix.flip(shift + a as usize, shift + b as usize));
        }
        self.pivot_matrix()
    }

    /// Searches the matrix that was set up in the scratch space.
    pub(super) fn pivot_matrix(&mut self) -> Flow {
        let scratch = std::mem::take(&mut self.matrix);
        self.tables.clear();
        let flow = with_kernel!(self.kernel, kernel => match scratch.words {
            1 => Matrix::<_, 1>::search(self, kernel, &scratch),
            2 => Matrix::<_, 2>::search(self, kernel, &scratch),
            4 => Matrix::<_, 4>::search(self, kernel, &scratch),
            _ => Matrix::<_, 8>::search(self, kernel, &scratch),
        });
        self.matrix = scratch;
        flow
    }
}

impl<'m, 'a, K: Kernel, const W: usize> Matrix<'m, 'a, K, W> {
    fn search(engine: &'m mut Engine<'a>, kernel: K, scratch: &'m Scratch) -> Flow {
        let [first, second, excluded, heavy] =
            scratch.sets.map(|set| Set(std::array::from_fn(|i| set[i])));
        let mut matrix = Self {
            engine,
            kernel,
            conflicts: scratch.conflicts.as_chunks().0,
            tokens: &scratch.tokens,
            sides: [first, second],
            heavy,
            factors: Vec::new(),
            shelved: [[0; 2]; 2],
        };
        matrix.node(Bits { candidates: (first | second) - excluded, excluded })
    }

    #[inline(always)]
    pub fn conflicts_of(&self, vertex: usize) -> Set<W> {
        Set(self.conflicts[vertex])
    }

    #[inline(always)]
    pub fn weigh(&self, set: Set<W>) -> usize {
        let extra = (set & self.heavy).iter().map(|v| self.engine.graph.weight(self.tokens[v]) - 1);
        set.len() + extra.sum::<usize>()
    }

    #[inline(always)]
    pub fn side_of(&self, vertex: usize) -> usize {
        usize::from(self.sides[1].has(vertex))
    }

    #[inline(always)]
    fn take(&mut self, vertex: usize) {
        self.engine.push(self.side_of(vertex), self.tokens[vertex]);
    }

    /// Lists the solutions of a node. Leaves the sides longer.
    fn node(&mut self, node: Bits<W>) -> Flow {
        let kernel = self.kernel;
        let (factors, shelved) = (self.factors.len(), self.shelved);
        kernel.run(
            #[inline(always)]
            || self.expand(node),
        )?;
        self.factors.truncate(factors);
        self.shelved = shelved;
        Ok(())
    }

    #[inline(always)]
    fn expand(&mut self, mut node: Bits<W>) -> Flow {
        self.engine.spend(16 + 2 * W * (node.candidates | node.excluded).len())?;
        let survey = loop {
            if !self.prune(&mut node) {
                return Ok(());
            }
            let Some(survey) = self.survey(&mut node) else { return Ok(()) };
            if self.engine.may_absorb() && self.is_worth_counting(node, survey.free) {
                return self.absorb(node, 0);
            }
            if node.candidates.is_empty() {
                return self.multiply();
            }
            if !self.shelve(&mut node, survey.free)? {
                break survey;
            }
        };
        if survey.clean
            && self.factors.is_empty()
            && let Some(side) = self.rows_for_closure(node)
        {
            return self.hand_over(node, side);
        }

        let sizes = self.engine.sizes();
        let mut branches = survey.branches.iter().enumerate();
        self.engine.walk.enter(survey.branches.len())?;
        while let Some(child) = self.engine.walk.next() {
            for (i, vertex) in branches.by_ref() {
                let taking = node.taking(vertex, self.conflicts_of(vertex));
                node = node.excluding(vertex);
                if i == child {
                    self.take(vertex);
                    if W == 1 {
                        self.node(taking)?
                    } else {
                        deeper(|| self.node(taking))?
                    }
                    self.engine.restore(sizes);
                    break;
                }
            }
        }
        Ok(())
    }

    /// Moves the candidates without conflicts to `forced`, and returns the pivot's branches: some
    /// candidates of which every solution holds one. Returns `None` if an excluded vertex fits
    /// every solution. `touched` gets the conflicts of all candidates, or of each side's.
    #[inline(always)]
    pub fn pivot<const N: usize>(
        &self,
        node: &mut Bits<W>,
        forced: &mut Set<W>,
        touched: &mut [Set<W>; N],
    ) -> Option<Set<W>> {
        // The number of branches above the vertex, so that the minimum needs no jump.
        let mut best = usize::MAX;
        for (touched, side) in touched.iter_mut().zip(self.sides) {
            for vertex in if N == 1 { node.candidates } else { node.candidates & side }.iter() {
                let conflicts = self.conflicts_of(vertex);
                *touched = *touched | conflicts;
                let rivals = (conflicts & node.candidates).len();
                best = best.min(if rivals == 0 { usize::MAX } else { (rivals + 1) << 16 | vertex });
            }
        }
        let unopposed = node.candidates - (touched[0] | touched[N - 1]);
        *forced = *forced | unopposed;
        node.candidates = node.candidates - unopposed;
        for vertex in node.excluded.iter() {
            let conflicts = self.conflicts_of(vertex);
            let gone = conflicts.meets(unopposed);
            node.excluded.0[vertex / 64 % W] ^= u64::from(gone) << (vertex % 64);
            let rivals = (conflicts & node.candidates).len();
            best = best.min(if gone { usize::MAX } else { rivals << 16 | vertex });
        }
        match best {
            ..0x1_0000 => None,
            usize::MAX => Some(Set::EMPTY),
            _ => Some(self.conflicts_of(best & 0xffff).with(best & 0xffff) & node.candidates),
        }
    }

    /// Takes the candidates without conflicts, and sees how the others are linked.
    #[inline(always)]
    fn survey(&mut self, node: &mut Bits<W>) -> Option<Survey<W>> {
        let (mut forced, mut touched) = (Set::EMPTY, [Set::EMPTY; 2]);
        let branches = self.pivot(node, &mut forced, &mut touched)?;
        forced.iter().for_each(|vertex| self.take(vertex));
        let within = touched[0] & self.sides[0] | touched[1] & self.sides[1];
        let across = touched[0] & self.sides[1] | touched[1] & self.sides[0];
        let clean = !within.meets(node.candidates | node.excluded);
        Some(Survey { branches, free: node.candidates - across, clean })
    }

    /// Drops the vertices that fit no biclique of a wanted size. Returns false if there is none.
    #[inline(always)]
    fn prune(&self, node: &mut Bits<W>) -> bool {
        let (bounds, sizes) = (&self.engine.sink.bounds, self.engine.sizes());
        let [low, high] = self.shelved.map(|more| [sizes[0] + more[0], sizes[1] + more[1]]);
        if bounds.are_met(low) {
            return true;
        }
        let reach = |more: Sizes| [high[0] + more[0], high[1] + more[1]];
        let lacks = loop {
            let open = self.sides.map(|side| side & node.candidates);
            let Some(need) = bounds.needs(low, reach(open.map(|set| self.weigh(set)))) else {
                return false;
            };
            let lacks = [0, 1].map(|side| need[side].saturating_sub(high[side]));
            let before = node.candidates;
            for side in (0..2).filter(|&side| lacks[side] > 0) {
                let (open, mut unfit) = (self.sides[side] & node.candidates, Set::EMPTY);
                let twins = open.meets(self.heavy);
                // A vertex of this side itself helps to fill it, so it rarely falls short.
                let suspects = if lacks[side] > 2 { self.sides[side] } else { Set::EMPTY };
                for vertex in
                    ((node.candidates | node.excluded) & (self.sides[1 - side] | suspects)).iter()
                {
                    let fitting = open - self.conflicts_of(vertex);
                    let weight = if twins { self.weigh(fitting) } else { fitting.len() };
                    unfit.0[vertex / 64 % W] |= u64::from(weight < lacks[side]) << (vertex % 64);
                }
                *node = node.minus(Bits { candidates: unfit, excluded: unfit });
            }
            if node.candidates == before {
                break lacks;
            }
        };
        if bounds.is_plain() {
            return (0..2).all(|side| {
                lacks[side] < 2
                    || self.most(node.candidates & self.sides[side], lacks[side]) >= lacks[side]
            });
        }
        let most = self.sides.map(|side| self.most(side & node.candidates, usize::MAX));
        let least = self.sides.map(|side| self.least(side & node.candidates, node.candidates));
        bounds.needs([low[0] + least[0], low[1] + least[1]], reach(most)).is_some()
    }

    /// The conflict graph of a node and of the factors from `first` on, handed to the sink.
    pub fn absorb(&mut self, node: Bits<W>, first: usize) -> Flow {
        let node = self.factors[first..].iter().fold(node, |all, factor| all.union(factor.part));
        let live = node.candidates | node.excluded;
        let vertices = live.iter().map(|v| Vertex {
            token: self.tokens[v],
            side: self.side_of(v) as u8,
            excluded: node.excluded.has(v),
        });
        let mut neighbours = Lists::default();
        for vertex in live.iter() {
            let others = self.conflicts_of(vertex)
                & if node.excluded.has(vertex) { node.candidates } else { live };
            neighbours.push(others.iter().map(|other| (live & Set::below(other)).len() as u32))?;
        }
        let members = &self.engine.graph.members;
        self.engine.absorb(&Conflicts {
            vertices: memory::collected(vertices)?,
            neighbours,
            members,
        })
    }

    #[inline(always)]
    fn is_worth_counting(&self, node: Bits<W>, free: Set<W>) -> bool {
        let (count, [first, second]) =
            (node.candidates.len(), self.sides.map(|s| s & node.candidates));
        let gaps = || first.iter().map(|v| (self.conflicts_of(v) & second).len()).sum::<usize>();
        count >= tuning::COUNT_LEAST
            && (free.len() >= tuning::COUNT_LEAST || gaps() <= tuning::GAPS_PER_VERTEX * count)
    }

    /// The side to take as rows, if the other suits the closure kernel.
    #[inline(always)]
    fn rows_for_closure(&self, node: Bits<W>) -> Option<usize> {
        let counts = self.sides.map(|side| (side & node.candidates).len());
        let larger = usize::from(counts[1] > counts[0]);
        [larger, 1 - larger].into_iter().find(|&side| {
            counts[side] >= tuning::HAND_OVER_ROWS
                && counts[1 - side] <= 64
                && !self.sides[1 - side].meets(node.excluded)
        })
    }

    #[inline(always)]
    fn hand_over(&mut self, node: Bits<W>, side: usize) -> Flow {
        let widest = self.engine.graph.widest;
        let Some((least, _)) = self.engine.needs(side, widest, widest) else { return Ok(()) };
        let columns = node.candidates & self.sides[1 - side];
        let rows = (node.candidates | node.excluded) & self.sides[side];
        let tokens = self.tokens;
        let stage =
            self.engine.narrow.stage(columns.iter().map(|v| tokens[v]), least, rows.len())?;
        for row in rows.iter() {
            let mask = (0..W).rev().fold(0u64, |mask, i| {
                let bits = self.kernel.extract(!self.conflicts[row][i], columns.0[i]);
                mask.unbounded_shl(columns.0[i].count_ones()) | bits
            });
            stage.offer(mask, tokens[row], node.candidates.has(row));
        }
        self.engine.close_staged(self.kernel, side)
    }
}
