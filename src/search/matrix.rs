//! A small subproblem as a bit matrix of conflicts, searched with pivoting (Tomita et al.).

use std::mem::take;

use super::Engine;
use super::local::Local;
use super::product::Factor;
use crate::bits::Set;
use crate::error::Flow;
use crate::graph::conflicts::{Bits, Conflicts, Vertex};
use crate::graph::reduced::HEAVY;
use crate::kernels::{Kernel, inlined, with_kernel};
use crate::lists::Lists;
use crate::memory::{self, Alloc, Grow};
use crate::sink::bounds::Sizes;
use crate::tuning;

/// A matrix of any width, on its way into the search.
#[derive(Default)]
pub(super) struct Scratch {
    words: usize,
    conflicts: Vec<u64>,
    tokens: Vec<u32>,
    /// The first `split` vertices lie on `side`, and the others opposite.
    side: usize,
    split: usize,
    excluded: [u64; 16],
}

impl Scratch {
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
        self.conflicts.refill(self.tokens.len().next_multiple_of(8) * self.words, 0)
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

    fn sets<const W: usize>(&self) -> [Set<W>; 4] {
        let (first, heavy) = (Set::below(self.split), heavy_among(&self.tokens));
        let excluded = Set(std::array::from_fn(|word| self.excluded[word]));
        let mut sets = [first, Set::below(self.tokens.len()) - first, excluded, heavy];
        sets.swap(0, self.side);
        sets
    }

    /// Flips the conflicts of `vertex` with `others`, in their rows too if `both_ways`.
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
}

/// The positions of the tokens that stand for several twins.
#[inline(always)]
pub(super) fn heavy_among<'t, const W: usize>(
    tokens: impl IntoIterator<Item = &'t u32> + Clone,
) -> Set<W> {
    let mut heavy = Set::EMPTY;
    if tokens.clone().into_iter().fold(0, |all, token| all | token) & HEAVY != 0 {
        for (at, token) in tokens.into_iter().enumerate() {
            heavy.0[at / 64 % W] |= u64::from(token & HEAVY != 0) << (at % 64);
        }
    }
    heavy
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

/// Splits a set of at most `64 * V` members into runs of 64, so that each packs into a word.
fn runs_of<const W: usize, const V: usize>(mut set: Set<W>) -> [Set<W>; V] {
    std::array::from_fn(|_| {
        let run = set.iter().nth(64).map_or(set, |end| set & Set::below(end));
        set = set - run;
        run
    })
}

/// Moves the candidates without conflicts to `forced`, and returns the pivot's branches: some
/// candidates of which every solution holds one. Returns `None` if an excluded vertex fits every
/// solution. `opposed` holds the vertices that conflict with a candidate.
#[inline(always)]
fn pivot<K: Kernel, const W: usize>(
    kernel: K,
    conflicts: &[[u64; W]],
    opposed: Set<W>,
    node: &mut Bits<W>,
    forced: &mut Set<W>,
) -> Option<Set<W>> {
    if !(node.excluded - opposed).is_empty() {
        return None;
    }
    let unopposed = node.candidates - opposed;
    *forced = *forced | unopposed;
    *node =
        node.minus(Bits { candidates: unopposed, excluded: kernel.meeting(conflicts, unopposed) });
    let Some(first) = node.candidates.first() else { return Some(Set::EMPTY) };
    let ready = W > 1 && (Set(conflicts[first]) & node.candidates).len() < tuning::READY_BRANCHES;
    let among = if ready { Set::only(first) } else { node.candidates } | node.excluded;
    let pivot = kernel.fewest(conflicts, among, node.candidates) as usize & 0xffff;
    Some(Set(conflicts[pivot]).with(pivot) & node.candidates)
}

impl Engine<'_> {
    pub(super) fn pivot_local(&mut self, local: &Local) -> Flow {
        let (matrix, shift) = (&mut self.matrix, local.columns.len());
        let (columns, rows) = (local.candidate_columns, local.candidate_rows);
        matrix.reset(
            1 - local.side,
            local.columns.iter().enumerate().map(|(i, &token)| (token, i >= columns)),
            local.rows.iter().enumerate().map(|(i, &token)| (token, i >= rows)),
        )?;
        matrix.oppose_sides();
        local.rows_of.pairs().for_each(|(c, r)| matrix.flip(c as usize, shift + r as usize));
        for (edges, shift) in [(&local.column_conflicts, 0), (&local.row_conflicts, shift)] {
            edges.iter().for_each(|&[a, b]| matrix.flip(shift + a as usize, shift + b as usize));
        }
        self.pivot_matrix()
    }

    /// Searches the matrix that was set up in the scratch space.
    pub(super) fn pivot_matrix(&mut self) -> Flow {
        with_kernel!(self.kernel, kernel => match self.matrix.words {
            1 => Matrix::<_, 1>::search_scratch(self, kernel),
            2 => Matrix::<_, 2>::search_scratch(self, kernel),
            4 => Matrix::<_, 4>::search_scratch(self, kernel),
            8 => Matrix::<_, 8>::search_scratch(self, kernel),
            _ => Matrix::<_, 16>::search_scratch(self, kernel),
        })
    }
}

impl<'m, 'a, K: Kernel, const W: usize> Matrix<'m, 'a, K, W> {
    fn search_scratch(engine: &mut Engine<'a>, kernel: K) -> Flow {
        let (sets, scratch) = (engine.matrix.sets(), &mut engine.matrix);
        let (conflicts, tokens) = (take(&mut scratch.conflicts), take(&mut scratch.tokens));
        Matrix::<K, W>::search(engine, kernel, conflicts.as_chunks().0, &tokens, sets)?;
        (engine.matrix.conflicts, engine.matrix.tokens) = (conflicts, tokens);
        Ok(())
    }

    /// `sets` holds the vertices of each side, the excluded ones, and those of several twins.
    pub fn search(
        engine: &'m mut Engine<'a>,
        kernel: K,
        conflicts: &'m [[u64; W]],
        tokens: &'m [u32],
        sets: [Set<W>; 4],
    ) -> Flow {
        let [first, second, excluded, heavy] = sets;
        let (factors, shelved) = Default::default();
        // Tables are keyed by the vertex numbers of one matrix.
        engine.tables.clear();
        let mut matrix = Self {
            engine,
            kernel,
            conflicts,
            tokens,
            sides: [first, second],
            heavy,
            factors,
            shelved,
        };
        matrix.node(Bits { candidates: (first | second) - excluded, excluded })?;
        matrix.engine.tables.clear();
        Ok(())
    }

    /// Goes on with a node in a matrix of its own, `V` words wide.
    fn repack<const V: usize>(&mut self, node: Bits<W>) -> Flow {
        let (kernel, live) = (self.kernel, node.candidates | node.excluded);
        let (mut conflicts, mut tokens) = ([[[0; V]; 64]; V], [[0; 64]; V]);
        let (conflicts, tokens) = (conflicts.as_flattened_mut(), tokens.as_flattened_mut());
        let sets = kernel.run(
            #[inline(always)]
            || {
                let runs = if V == 1 { [live; V] } else { runs_of(live) };
                let pack = inlined(
                    #[inline(always)]
                    |set: Set<W>| {
                        let mut packed = Set::EMPTY;
                        for (word, run) in packed.0.iter_mut().zip(&runs) {
                            *word = kernel.extract_all(&set.0, &run.0);
                        }
                        packed
                    },
                );
                for (i, vertex) in live.iter().enumerate() {
                    (conflicts[i], tokens[i]) =
                        (pack(self.conflicts_of(vertex)).0, self.tokens[vertex]);
                }
                [pack(self.sides[0]), pack(self.sides[1]), pack(node.excluded), pack(self.heavy)]
            },
        );
        Matrix::<K, V>::search(
            self.engine,
            kernel,
            &conflicts[..live.len().next_multiple_of(8)],
            tokens,
            sets,
        )
    }

    #[inline(always)]
    pub fn conflicts_of(&self, vertex: usize) -> Set<W> {
        Set(self.conflicts[vertex])
    }

    #[inline(always)]
    pub fn weigh(&self, set: Set<W>) -> usize {
        let mut weight = set.len();
        for vertex in (set & self.heavy).iter() {
            weight += self.engine.graph.weight(self.tokens[vertex]) - 1;
        }
        weight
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
            if !self.prune(&mut node)? {
                return Ok(());
            }
            match self.packed_words(node) {
                Some(1) => return self.repack::<1>(node),
                Some(_) => return self.repack::<2>(node),
                None => {}
            }
            let Some(survey) = self.survey(&mut node) else { return Ok(()) };
            if self.engine.may_absorb() && self.is_worth_counting(node, survey.free) {
                return self.absorb(node, 0);
            }
            if node.candidates.is_empty() {
                return self.multiply();
            }
            if !self.shelve(&mut node, survey.free, survey.branches.len())? {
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
                        self.engine.stack().deeper(|| self.node(taking))?
                    }
                    self.engine.restore(sizes);
                    break;
                }
            }
        }
        Ok(())
    }

    /// Takes the candidates without conflicts, and sees how the others are linked.
    #[inline(always)]
    fn survey(&mut self, node: &mut Bits<W>) -> Option<Survey<W>> {
        let (kernel, mut forced) = (self.kernel, Set::EMPTY);
        let touched = [
            kernel.meeting(self.conflicts, node.candidates & self.sides[0]),
            kernel.meeting(self.conflicts, node.candidates & self.sides[1]),
        ];
        let branches = pivot(kernel, self.conflicts, touched[0] | touched[1], node, &mut forced)?;
        for vertex in forced.iter() {
            self.take(vertex);
        }
        let within = touched[0] & self.sides[0] | touched[1] & self.sides[1];
        let across = touched[0] & self.sides[1] | touched[1] & self.sides[0];
        let clean = !within.meets(node.candidates | node.excluded);
        Some(Survey { branches, free: node.candidates - across, clean })
    }

    /// The words of a narrower matrix in which to go on, if that pays. A one-sided node stays,
    /// since its tables are met again only in the same matrix.
    #[inline(always)]
    fn packed_words(&self, node: Bits<W>) -> Option<usize> {
        let words = if W == 1 { 1 } else { (node.candidates | node.excluded).len().div_ceil(64) };
        let pays = words < W.min(3)
            && self.factors.is_empty()
            && node.candidates.len() >= tuning::REPACK_CANDIDATES
            && node.candidates.meets(self.sides[0])
            && node.candidates.meets(self.sides[1]);
        pays.then_some(words)
    }

    #[inline(always)]
    pub fn counts(&self, set: Set<W>) -> Sizes {
        [(set & self.sides[0]).len(), (set & self.sides[1]).len()]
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
        let counts = self.counts(node.candidates);
        let larger = usize::from(counts[1] > counts[0]);
        let side = if self.sides[1 - larger].meets(node.excluded) { 1 - larger } else { larger };
        let suits = counts[side] >= tuning::HAND_OVER_ROWS
            && counts[1 - side] <= 64
            && !self.sides[1 - side].meets(node.excluded);
        suits.then_some(side)
    }

    #[inline(always)]
    fn hand_over(&mut self, node: Bits<W>, side: usize) -> Flow {
        let widest = self.engine.graph.widest;
        let Some((least, _)) = self.engine.needs(side, widest, widest) else { return Ok(()) };
        let columns = node.candidates & self.sides[1 - side];
        let rows = (node.candidates | node.excluded) & self.sides[side];
        let (kernel, tokens, conflicts) = (self.kernel, self.tokens, self.conflicts);
        let masks = rows.iter().map(
            #[inline(always)]
            |row| {
                let mask = kernel.extract_all(&(columns - Set(conflicts[row])).0, &columns.0);
                (mask, tokens[row], node.candidates.has(row))
            },
        );
        self.engine.narrow.begin(columns.iter().map(|v| tokens[v]), least);
        self.engine.narrow.stage(rows.len(), masks)?;
        self.engine.close_staged(self.kernel, side)
    }
}
