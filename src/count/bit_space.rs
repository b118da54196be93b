//! Parts of a small conflict graph as bits.

use crate::graph::conflicts::{Bits, Conflicts, Settled, Space, Step};
use crate::support::bits::Set;
use crate::support::kernels::{Choice, Kernel, with_kernel};
use crate::support::memory::{self, Alloc, Grow};

pub(super) struct BitSpace<const W: usize> {
    kernel: Choice,
    conflicts: Vec<[u64; W]>,
    whole: Bits<W>,
}

impl<const W: usize> BitSpace<W> {
    pub fn new(problem: &Conflicts, kernel: Choice) -> Alloc<Self> {
        let set_of = |list: &[u32]| list.iter().fold(Set::EMPTY, |set, &v| set.with(v as usize)).0;
        let mut whole =
            Bits { candidates: Set::below(problem.vertices.len()), excluded: Set::EMPTY };
        for (vertex, _) in problem.vertices.iter().enumerate().filter(|(_, vertex)| vertex.excluded)
        {
            whole = whole.excluding(vertex);
        }
        Ok(Self {
            kernel,
            conflicts: memory::collected(problem.neighbours.iter().map(set_of))?,
            whole,
        })
    }

    #[inline(always)]
    fn take(&self, part: &mut Bits<W>, vertex: usize, taken: &mut Vec<u32>) -> Alloc {
        *part = part.taking(vertex, Set(self.conflicts[vertex]));
        taken.add(vertex as u32)
    }

    /// Takes the only candidate that conflicts with an excluded vertex, as long as there is one.
    #[inline(always)]
    fn propagate(&self, part: &mut Bits<W>, taken: &mut Vec<u32>) -> Alloc<bool> {
        'again: loop {
            for vertex in part.excluded.iter() {
                let opposed = Set(self.conflicts[vertex]) & part.candidates;
                let Some(first) = opposed.first() else { return Ok(false) };
                if opposed.len() == 1 {
                    self.take(part, first, taken)?;
                    continue 'again;
                }
                // If one of them has no conflicts but with the others, one of them is always taken.
                let settles = |other: usize| {
                    (Set(self.conflicts[other]) & (part.candidates - opposed)).is_empty()
                };
                if opposed.iter().any(settles) {
                    part.excluded = part.excluded.without(vertex);
                }
            }
            return Ok(true);
        }
    }
}

impl<const W: usize> Space for BitSpace<W> {
    type Part = Bits<W>;

    fn whole(&self) -> Alloc<Bits<W>> {
        Ok(self.whole)
    }

    fn cost(&self, _: &Bits<W>) -> usize {
        256 * W
    }

    fn sizes(part: &Bits<W>) -> (usize, bool) {
        (part.candidates.len(), !part.excluded.is_empty())
    }

    fn members(part: &Bits<W>) -> impl Iterator<Item = (u32, bool)> {
        (part.candidates | part.excluded).iter().map(|v| (v as u32, part.excluded.has(v)))
    }

    fn key<'k>(part: &'k Bits<W>, buffer: &'k mut [u64; 16]) -> &'k [u32] {
        buffer[..2 * W].copy_from_slice([part.candidates.0, part.excluded.0].as_flattened());
        bytemuck::cast_slice(&buffer[..2 * W])
    }

    fn choose(&mut self, part: &Bits<W>) -> Alloc<u32> {
        with_kernel!(self.kernel, kernel => kernel.run(
            #[inline(always)]
            || {
                let live = part.candidates | part.excluded;
                let rank = |vertex: usize| (Set(self.conflicts[vertex]) & live).len() << 16 | vertex;
                Ok(part.candidates.iter().map(rank).fold(0, usize::max) as u32 & 0xffff)
            }
        ))
    }

    fn settle(
        &mut self,
        part: &Bits<W>,
        step: Option<Step>,
        out: &mut Settled<Bits<W>>,
    ) -> Alloc<bool> {
        with_kernel!(self.kernel, kernel => kernel.run(
            #[inline(always)]
            || {
                let mut rest = *part;
                match step {
                    Some(Step::Take(vertex)) => self.take(&mut rest, vertex as usize, &mut out.taken)?,
                    Some(Step::Exclude(vertex)) => rest = rest.excluding(vertex as usize),
                    None => {}
                }
                if !self.propagate(&mut rest, &mut out.taken)? {
                    return Ok(false);
                }
                while let Some(seed) = rest.candidates.first() {
                    let component = rest.component(seed, &self.conflicts);
                    rest = rest.minus(component);
                    if component.candidates == Set::only(seed) {
                        out.taken.add(seed as u32)?;
                    } else {
                        out.parts.add(component)?;
                    }
                }
                Ok(true)
            }
        ))
    }
}
