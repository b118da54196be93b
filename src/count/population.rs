//! Estimates the solutions of a large component, by a population of them that grows with the graph.
//!
//! The candidates are added one by one. Each maximal independent set so far then has one successor or
//! two, and never none (Tsukiyama et al.). So the count grows by the share of sets that have two, and a
//! random sample of the sets shows that share. Second successors replace random members of the sample.
//! Hubs come last, when what they would cost is already in the sample. The two successors differ by a
//! *trade* of a vertex for its conflicts, and random trades keep the sample varied.
//!
//! A vertex has a bit for each member, so one step serves 512 of them.

use std::iter::once;

use hashbrown::HashMap;

use super::number::{Number, Spread, capped};
use crate::error::{Flow, OutOfMemory};
use crate::graph::conflicts::Conflicts;
use crate::sink::bounds::Sizes;
use crate::support::bits::{Random, ones};
use crate::support::kernels::{Kernel, LANES, Lanes};
use crate::support::lists::Lists;
use crate::support::memory::{self, Grow};
use crate::support::watch::Watch;

const MOST_BYTES: usize = 16 << 20;

/// A component with its candidates in the order of their adding, and then its excluded vertices.
pub(super) struct Component {
    /// The side and the weight of each candidate.
    weights: Vec<(usize, usize)>,
    /// The candidates that each vertex conflicts with, rising.
    conflicts: Lists,
}

impl Component {
    /// `members` are vertices of the problem, each with whether it is excluded.
    pub fn new(problem: &Conflicts, members: &[(u32, bool)], watch: &mut Watch) -> Flow<Self> {
        const OUTSIDE: u32 = u32::MAX;
        let mut numbers = memory::filled(problem.vertices.len(), OUTSIDE)?;
        members.iter().filter(|member| !member.1).for_each(|member| numbers[member.0 as usize] = 0);
        let mut order = Vec::new();
        for &(vertex, is_excluded) in members {
            let around = problem.neighbours.get(vertex);
            watch.spend(64 + 32 * around.len())?;
            order.add((
                is_excluded,
                around.iter().filter(|&&v| numbers[v as usize] == 0).count(),
                vertex,
            ))?;
        }
        order.sort_unstable();
        let candidates = order.iter().take_while(|entry| !entry.0).map(|entry| entry.2);
        (0..)
            .zip(candidates.clone())
            .for_each(|(number, vertex)| numbers[vertex as usize] = number);
        let mut conflicts = Lists::default();
        for &(.., vertex) in &order {
            let around = problem.neighbours.get(vertex).iter().map(|&v| numbers[v as usize]);
            conflicts.push(around.filter(|&number| number != OUTSIDE))?;
        }
        conflicts.normalise();
        Ok(Self {
            weights: memory::collected(candidates.map(|vertex| problem.weigh(vertex)))?,
            conflicts,
        })
    }

    fn before(&self, vertex: u32, end: u32) -> impl Iterator<Item = u32> + Clone {
        self.conflicts.get(vertex).iter().copied().take_while(move |&other| other < end)
    }
}

pub(super) struct Population<'p, K> {
    kernel: K,
    component: &'p Component,
    /// For each candidate, a run of `words`: the members that hold it.
    holders: Vec<u32>,
    words: usize,
    /// The logarithm of the count that the members stand for.
    count: f64,
    /// The members with a second successor, and scratch space.
    doubled: Vec<u32>,
    twice: Vec<u32>,
    /// By candidate: the last `turn` in which it was evicted, and the last in which it was looked at.
    marks: Vec<[u64; 2]>,
    turn: u64,
}

impl<'p, K: Kernel> Population<'p, K> {
    /// An estimate that is right on average, and better with a greater `effort`, from 1 on.
    #[inline(always)]
    pub fn estimate(
        kernel: K,
        component: &'p Component,
        effort: f64,
        cap: Sizes,
        random: &mut Random,
        watch: &mut Watch,
    ) -> Flow<Spread> {
        // Trades pay more than members, up to about a dozen for each vertex that is added. In a dense
        // component they cost the square of a degree, and the sets are too few to need them.
        let candidates = component.weights.len();
        let degree = component.conflicts.items().len() as f64 / component.conflicts.len() as f64;
        let trades = (3.0 * (effort - 1.0)).min(12.0).min(36.0 * candidates as f64 / degree.powi(2))
            as usize;
        let registers = ((effort / 5.0) as usize).min(MOST_BYTES / 64 / candidates).max(1);
        let words = registers * LANES;
        let (holders, marks) = (memory::zeros(words * candidates)?, memory::zeros(candidates)?);
        let (doubled, twice) = (memory::zeros(words)?, memory::zeros(2 * words)?);
        let mut population =
            Self { kernel, component, holders, words, count: 0.0, doubled, twice, marks, turn: 0 };
        for vertex in 0..candidates as u32 {
            let mut work = population.add(vertex) + population.renew(vertex, random);
            for _ in 0..trades.min(vertex as usize) {
                work +=
                    population.trade(random.below(vertex as usize + 1) as u32, vertex + 1, random);
            }
            watch.spend(16 + work * registers)?;
        }
        population.spread(cap, random, watch)
    }

    /// The members in one register that hold any of the vertices.
    #[inline(always)]
    fn holding(&self, vertices: impl Iterator<Item = u32>, at: usize) -> K::Lanes {
        let mut any = self.kernel.splat(0);
        for vertex in vertices {
            any = any | self.kernel.load(&self.holders[vertex as usize * self.words + at..]);
        }
        any
    }

    /// Gives the vertex to the members that it fits, and finds those that could trade for it. Returns the
    /// steps for each register.
    #[inline(always)]
    fn add(&mut self, vertex: u32) -> usize {
        for at in (0..self.words).step_by(LANES) {
            let blocked = self.holding(self.component.before(vertex, vertex), at);
            blocked.store(&mut self.doubled[at..]);
            (blocked ^ self.kernel.splat(u32::MAX)).store(self.row(vertex, at));
        }
        self.keep_tradable(vertex, vertex)
    }

    #[inline(always)]
    fn row(&mut self, vertex: u32, at: usize) -> &mut [u32] {
        &mut self.holders[vertex as usize * self.words + at..]
    }

    /// Keeps those of `doubled` that can trade for the vertex, among the candidates up to `end`. The trade
    /// must leave nothing free. And of the sets that would give the same one, only that counts which a
    /// greedy choice among the evicted vertices gives back.
    #[inline(always)]
    fn keep_tradable(&mut self, vertex: u32, end: u32) -> usize {
        let (kernel, component, mut steps) = (self.kernel, self.component, 0);
        self.turn += 1;
        component.before(vertex, end).for_each(|other| self.marks[other as usize][0] = self.turn);
        self.marks[vertex as usize][1] = self.turn;
        for evicted in component.before(vertex, end) {
            let mut is_held = 0;
            for at in (0..self.words).step_by(LANES) {
                is_held |=
                    kernel.load(&self.doubled[at..]).meet(kernel.load(self.row(evicted, at)));
            }
            steps += 4;
            for near in component.before(evicted, if is_held == 0 { 0 } else { end }) {
                if std::mem::replace(&mut self.marks[near as usize][1], self.turn) == self.turn {
                    continue;
                }
                let is_evicted = |other: u32| self.marks[other as usize][0] == self.turn;
                let first = if is_evicted(near) { near } else { 0 };
                for at in (0..self.words).step_by(LANES) {
                    let (doubled, mut free) =
                        (kernel.load(&self.doubled[at..]), self.holding(once(near), at));
                    free = doubled.without(free);
                    for other in
                        component.before(near, end).filter(|&v| (v < first) | !is_evicted(v))
                    {
                        free = free.without(self.holding(once(other), at));
                        steps += 2;
                        if free.meet(free) == 0 {
                            break;
                        }
                    }
                    (doubled ^ free).store(&mut self.doubled[at..]);
                }
            }
        }
        steps * LANES / self.words + 1
    }

    /// Lets half of the members trade for the vertex, or trade it back. That pairs the sets among the
    /// candidates up to `end`, so each stays as likely as any other.
    #[inline(always)]
    fn trade(&mut self, vertex: u32, end: u32, random: &mut Random) -> usize {
        let (kernel, component, chosen) =
            (self.kernel, self.component, self.kernel.splat(random.word() as u32));
        for at in (0..self.words).step_by(LANES) {
            chosen.without(self.holding(once(vertex), at)).store(&mut self.doubled[at..]);
        }
        let mut steps = self.keep_tradable(vertex, end);
        for at in (0..self.words).step_by(LANES) {
            let (taking, own) = (kernel.load(&self.doubled[at..]), self.holding(once(vertex), at));
            let (leaving, mut left) = (own & chosen, kernel.splat(0));
            own.without(leaving).store(self.row(vertex, at));
            for near in component.before(vertex, end) {
                let mut free = leaving;
                for other in component.before(near, end) {
                    steps += usize::from(at == 0);
                    if free.meet(free) == 0 {
                        break;
                    }
                    free = free.without(self.holding(once(other), at));
                }
                (self.holding(once(near), at).without(taking) | free).store(self.row(near, at));
                left = left | free;
            }
            (own.without(left) | taking).store(self.row(vertex, at));
        }
        16 + steps
    }

    /// Lets the second successors replace members, so that all have the same chance to stay. Each goes
    /// the same random distance from its parent. Returns the steps for each register.
    #[inline(always)]
    fn renew(&mut self, vertex: u32, random: &mut Random) -> usize {
        let (kernel, words) = (self.kernel, self.words);
        let Self { holders, doubled, twice, marks, count, .. } = self;
        let (members, more) =
            (32 * words, doubled.iter().map(|word| word.count_ones() as usize).sum::<usize>());
        if more == 0 {
            return 1;
        }
        let chance = members as f64 / (members + more) as f64;
        *count -= chance.ln();
        // Taking them at even steps has the same chances as a draw for each, and varies less.
        let mut due = random.share();
        for word in &mut *doubled {
            for bit in ones((*word).into()) {
                due += 1.0 - chance;
                *word ^= u32::from(due >= 1.0) << bit;
                due -= f64::from(u8::from(due >= 1.0));
            }
        }
        let (shift, bits) = (random.below(words), random.below(32) as u32);
        doubled.rotate_left(shift);
        doubled.iter_mut().for_each(|word| *word = word.rotate_left(bits));
        let (old, new) = holders.split_at_mut(vertex as usize * words);
        new.iter_mut().zip(&*doubled).for_each(|(word, replaced)| *word |= replaced);
        for (row, mark) in old.chunks_exact_mut(words).zip(&*marks) {
            let staying = kernel.splat(if mark[0] == self.turn { 0 } else { u32::MAX });
            for at in (0..words).step_by(LANES) {
                let own = kernel.load(&row[at..]) & staying;
                own.store(&mut twice[at..]);
                own.store(&mut twice[words + at..]);
            }
            for at in (0..words).step_by(LANES) {
                let (own, parents) = (kernel.load(&row[at..]), kernel.load(&twice[shift + at..]));
                let parents = parents << bits | parents >> 1 >> (31 - bits);
                (own ^ (own ^ parents) & kernel.load(&doubled[at..])).store(&mut row[at..]);
            }
        }
        256 + 4 * vertex as usize
    }

    /// The count by sizes, of the members that conflict with every excluded vertex.
    #[inline(always)]
    fn spread(&mut self, cap: Sizes, random: &mut Random, watch: &mut Watch) -> Flow<Spread> {
        let (Component { weights, conflicts }, members) = (self.component, 32 * self.words);
        self.doubled.fill(u32::MAX);
        for excluded in conflicts.iter().skip(weights.len()) {
            watch.spend(excluded.len() * self.words / LANES)?;
            for at in (0..self.words).step_by(LANES) {
                let valid = self.kernel.load(&self.doubled[at..])
                    & self.holding(excluded.iter().copied(), at);
                valid.store(&mut self.doubled[at..]);
            }
        }
        let mut cells = HashMap::new();
        for (at, &valid) in self.doubled.iter().enumerate() {
            watch.spend(1024 + 16 * weights.len())?;
            // A member is followed until it reaches the cap.
            let (mut sizes, mut open) =
                ([[0; 2]; 32], cap.map(|cap| if cap > 0 { valid } else { 0 }));
            for (&(side, weight), row) in weights.iter().zip(self.holders.chunks_exact(self.words))
            {
                for bit in ones((row[at] & open[side]).into()) {
                    sizes[bit][side] += weight;
                    open[side] ^= u32::from(sizes[bit][side] >= cap[side]) << bit;
                }
            }
            cells.try_reserve(32).map_err(|_| OutOfMemory)?;
            ones(valid.into())
                .for_each(|bit| *cells.entry(capped(sizes[bit], cap)).or_insert(0) += 1);
        }
        let mut cells = memory::collected(cells)?;
        cells.sort_unstable();
        let mut spread = Spread::default();
        spread.0.try_reserve(cells.len()).map_err(|_| OutOfMemory)?;
        for (cell, hits) in cells {
            let number = Number::near(self.count + (f64::from(hits) / members as f64).ln(), random);
            spread.0.extend((number.capped() > 0).then_some((cell, number)));
        }
        Ok(spread)
    }
}
