//! Counts the solutions of a conflict graph, and finds the one of a given rank.
//!
//! It branches on a vertex, multiplies over the components that are left, and caches each.

use std::cmp::Reverse;

use num_bigint::BigUint;

use super::bit_space::BitSpace;
use super::number::{Cell, Spread, capped, joined};
use crate::error::Flow;
use crate::graph::conflicts::{Conflicts, Settled, Space, Step};
use crate::graph::list_space::ListSpace;
use crate::sink::bounds::Sizes;
use crate::support::kernels::Choice;
use crate::support::memory::{self, Alloc, Grow};
use crate::support::run_map::RunMap;
use crate::support::tuning;
use crate::support::watch::Watch;

/// What a counter may use.
#[derive(Clone, Copy)]
pub(crate) struct Means {
    pub kernel: Choice,
    /// Bytes for the cache.
    pub budget: usize,
}

pub(super) type Guess<'g> = dyn FnMut(&[(u32, bool)], &mut Watch) -> Flow<Spread> + 'g;

pub(super) trait Solutions {
    fn count(&mut self, watch: &mut Watch) -> Flow<Spread>;

    /// After a count that was cut short: some of the solutions, and whether their sizes are whole.
    /// Otherwise they may be larger.
    fn partial(&mut self) -> (Spread, bool);

    /// Like [`Self::count`], but `guess` gives the count of each large component from its members.
    fn estimate(&mut self, guess: &mut Guess, watch: &mut Watch) -> Flow<Spread>;

    /// The vertices of solution number `rank` among those in `cell`.
    fn unrank(&mut self, cell: Cell, rank: BigUint, watch: &mut Watch) -> Flow<Vec<u32>>;
}

/// A counter that tells sizes apart up to `cap`.
pub(super) fn counter<'a>(
    problem: &'a Conflicts,
    cap: Sizes,
    Means { kernel, budget }: Means,
) -> Alloc<Box<dyn Solutions + 'a>> {
    macro_rules! over {
        ($space:expr) => {{
            let (cache, cached, encoded, stack, partial, is_truncated) = Default::default();
            Box::new(Counter {
                problem,
                space: $space?,
                cap,
                cache,
                cached,
                encoded,
                budget,
                stack,
                partial,
                is_truncated,
            })
        }};
    }
    Ok(match problem.vertices.len() {
        len if len > tuning::COUNT_BITS => over!(ListSpace::new(problem)),
        ..=64 => over!(BitSpace::<1>::new(problem, kernel)),
        65..=128 => over!(BitSpace::<2>::new(problem, kernel)),
        129..=256 => over!(BitSpace::<4>::new(problem, kernel)),
        _ => over!(BitSpace::<8>::new(problem, kernel)),
    })
}

struct Counter<'a, S: Space> {
    problem: &'a Conflicts<'a>,
    space: S,
    cap: Sizes,
    cache: RunMap,
    /// The bytes in the cache.
    cached: usize,
    encoded: Vec<u32>,
    budget: usize,
    /// The parts that wait at all levels.
    stack: Settled<S::Part>,
    /// While a halt unwinds: solutions of the part that was left last, and whether they lack vertices.
    partial: Spread,
    is_truncated: bool,
}

impl<S: Space> Counter<'_, S> {
    fn cell_of(&self, vertices: &[u32]) -> Cell {
        let mut sizes = [0, 0];
        if self.cap != sizes {
            vertices.iter().map(|&v| self.problem.weigh(v)).for_each(|(side, w)| sizes[side] += w);
        }
        capped(sizes, self.cap)
    }

    /// The solutions of a connected part.
    fn of(&mut self, part: &S::Part, watch: &mut Watch) -> Flow<Spread> {
        if let Some(words) = self.cache.get(S::key(part, &mut [0; 16])) {
            watch.spend(4 * words.len())?;
            return Ok(Spread::decode(words)?);
        }
        let vertex = self.space.choose(part)?;
        let spread = watch.stack.deeper(|| {
            let mut spread = self.after(part, Some(Step::Take(vertex)), watch)?;
            let rest = self.after(part, Some(Step::Exclude(vertex)), watch);
            if rest.is_err() {
                self.partial.add(std::mem::take(&mut spread))?;
            }
            spread.add(rest?)?;
            Flow::Ok(spread)
        })?;
        self.remember(part, &spread);
        Ok(spread)
    }

    /// The solutions of a part that agree with a step.
    fn after(&mut self, part: &S::Part, step: Option<Step>, watch: &mut Watch) -> Flow<Spread> {
        watch.spend(self.space.cost(part))?;
        let below = self.stack.parts.len();
        self.stack.taken.clear();
        let alive = self.space.settle(part, step, &mut self.stack)?;
        // Small parts come first, so that a count that is cut short has their product.
        self.stack.parts[below..].sort_unstable_by_key(|part| Reverse(S::sizes(part).0));
        let mut product =
            if alive { Spread::one(self.cell_of(&self.stack.taken)) } else { Spread::default() };
        while self.stack.parts.len() > below {
            if let Some(part) = self.stack.parts.pop().filter(|_| !product.0.is_empty()) {
                let factor =
                    self.of(&part, watch).inspect_err(|_| self.abandon(&part, &product, below))?;
                product = product.times(&factor, self.cap, watch)?;
            }
        }
        Ok(product)
    }

    /// Multiplies the partial count of `part` by the `product` before it. A part that is not counted has
    /// a solution for certain only if nothing in it is excluded.
    #[cold]
    fn abandon(&mut self, part: &S::Part, product: &Spread, below: usize) {
        const MOST_CELLS: usize = 256;
        let mut partial = std::mem::take(&mut self.partial);
        self.is_truncated |= partial.0.is_empty() || self.stack.parts.len() > below;
        if partial.0.is_empty() && !S::sizes(part).1 {
            partial = Spread::one([0, 0]);
        }
        let is_sure = self.stack.parts.drain(below..).all(|part| !S::sizes(&part).1);
        if is_sure && partial.0.len() * product.0.len() <= MOST_CELLS {
            self.partial = Watch::unbounded(|watch| product.times(&partial, self.cap, watch))
                .unwrap_or_default();
        }
    }

    /// Caches a count. A full cache starts over, which costs time but never the answer.
    fn remember(&mut self, part: &S::Part, spread: &Spread) {
        // Beyond this, most entries are never hit again.
        const MOST_ENTRIES: usize = 7 << 17;
        // More would take the system too long to take back after a timeout.
        const MOST_BYTES: usize = 1 << 29;
        let buffer = &mut [0; 16];
        let (key, encoded) = (S::key(part, buffer), spread.encode(&mut self.encoded));
        self.cached += RunMap::bytes_for(key.len() + self.encoded.len());
        if self.cached > self.budget.min(MOST_BYTES)
            || self.cache.len() >= MOST_ENTRIES
            || encoded.and_then(|()| self.cache.insert(key, &self.encoded)).is_err()
        {
            self.cache.clear();
            self.cached = 0;
        }
    }

    /// Appends solution number `rank` of those that [`Self::after`] counts in `cell`.
    fn pick(
        &mut self,
        part: &S::Part,
        step: Option<Step>,
        (mut cell, mut rank): (Cell, BigUint),
        out: &mut Vec<u32>,
        watch: &mut Watch,
    ) -> Flow {
        let mut settled = Settled::default();
        self.space.settle(part, step, &mut settled)?;
        out.add_slice(&settled.taken)?;
        let mut levels = memory::reserved(settled.parts.len())?;
        let mut product = Spread::one(self.cell_of(&settled.taken));
        for part in &settled.parts {
            let factor = self.of(part, watch)?;
            let next = product.times(&factor, self.cap, watch)?;
            levels.push((part, std::mem::replace(&mut product, next), factor));
        }
        for (part, before, factor) in levels.iter().rev() {
            let mut own = Default::default();
            for (rest, share) in before.0.iter().flat_map(|a| factor.0.iter().map(move |b| (a, b)))
            {
                watch.spend(8)?;
                if joined(rest.0, share.0, self.cap) == cell {
                    let (both, count) = (rest.1.times(&share.1).to_big(), share.1.to_big());
                    if rank < both {
                        (own, cell, rank) = ((share.0, &rank % &count), rest.0, &rank / &count);
                        break;
                    }
                    rank -= both;
                }
            }
            let vertex = self.space.choose(part)?;
            let taking = self.after(part, Some(Step::Take(vertex)), watch)?.at(own.0).to_big();
            let step = if own.1 < taking {
                Step::Take(vertex)
            } else {
                own.1 -= taking;
                Step::Exclude(vertex)
            };
            watch.stack.deeper(|| self.pick(part, Some(step), own, out, watch))?;
        }
        Ok(())
    }
}

impl<S: Space> Solutions for Counter<'_, S> {
    fn count(&mut self, watch: &mut Watch) -> Flow<Spread> {
        self.after(&self.space.whole()?, None, watch)
    }

    fn partial(&mut self) -> (Spread, bool) {
        (std::mem::take(&mut self.partial), !self.is_truncated)
    }

    fn estimate(&mut self, guess: &mut Guess, watch: &mut Watch) -> Flow<Spread> {
        let (whole, mut settled) = (self.space.whole()?, Settled::default());
        watch.spend(self.space.cost(&whole))?;
        if !self.space.settle(&whole, None, &mut settled)? {
            return Ok(Spread::default());
        }
        let mut product = Spread::one(self.cell_of(&settled.taken));
        for part in &settled.parts {
            let factor = match S::sizes(part).0 <= tuning::COUNTED_EXACTLY {
                true => self.of(part, watch)?,
                false => guess(&memory::collected(S::members(part))?, watch)?,
            };
            product = product.times(&factor, self.cap, watch)?;
        }
        Ok(product)
    }

    fn unrank(&mut self, cell: Cell, rank: BigUint, watch: &mut Watch) -> Flow<Vec<u32>> {
        let mut vertices = Vec::new();
        self.pick(&self.space.whole()?, None, (cell, rank), &mut vertices, watch)?;
        Ok(vertices)
    }
}
