//! Cuts a node of a bit matrix down to what can reach the wanted sizes.

use super::matrix::Matrix;
use crate::bits::Set;
use crate::error::Flow;
use crate::graph::conflicts::Bits;
use crate::kernels::Kernel;
use crate::sink::bounds::Sizes;
use crate::tuning;

#[inline(always)]
fn sum(a: Sizes, b: Sizes) -> Sizes {
    [a[0] + b[0], a[1] + b[1]]
}

impl<K: Kernel, const W: usize> Matrix<'_, '_, K, W> {
    /// Drops the vertices that fit no biclique of a wanted size. Returns false if there is none.
    #[inline(always)]
    pub fn prune(&mut self, node: &mut Bits<W>) -> Flow<bool> {
        let (bounds, sizes) = (&self.engine.sink.bounds, self.engine.sizes());
        let (low, high) = (sum(sizes, self.shelved[0]), sum(sizes, self.shelved[1]));
        if bounds.are_met(low) {
            return Ok(true);
        }
        let mut open;
        let lacks = loop {
            open = [self.sides[0] & node.candidates, self.sides[1] & node.candidates];
            let reach = sum(high, [self.weigh(open[0]), self.weigh(open[1])]);
            let Some(need) = bounds.needs(low, reach) else { return Ok(false) };
            let lacks = [need[0].saturating_sub(high[0]), need[1].saturating_sub(high[1])];
            let before = node.candidates;
            // A pass costs a step for each candidate of its side, and thins the other.
            let smaller = usize::from(open[1].len() < open[0].len());
            for side in [smaller, 1 - smaller] {
                if lacks[side] > 0 {
                    let unfit = self.unfit(*node, side, lacks[side]);
                    *node = node.minus(Bits { candidates: unfit, excluded: unfit });
                }
            }
            if node.candidates == before {
                break lacks;
            }
        };
        if bounds.is_plain() {
            return Ok((lacks[0] < 3 || self.most(open[0], lacks[0]) >= lacks[0])
                && (lacks[1] < 3 || self.most(open[1], lacks[1]) >= lacks[1]));
        }
        let most = [self.most(open[0], usize::MAX), self.most(open[1], usize::MAX)];
        let least = [self.least(open[0], node.candidates), self.least(open[1], node.candidates)];
        let Some(need) = bounds.needs(sum(low, least), sum(high, most)) else { return Ok(false) };
        for side in 0..2 {
            let lack = need[side].saturating_sub(high[side]);
            let close = lack >= tuning::EXACT_LACK && 2 * lack > most[side];
            if close && self.heaviest(open[side], lack - 1, lack)? < lack {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The vertices that fit candidates of `side` that weigh less than `lack` together.
    #[inline(always)]
    fn unfit(&self, node: Bits<W>, side: usize, lack: usize) -> Set<W> {
        let (open, live) = (node.candidates & self.sides[side], node.candidates | node.excluded);
        let mut unfit = live - self.kernel.lacking(self.conflicts, live, open, lack);
        // Twins weigh more than they were counted for.
        let twins = open & self.heavy;
        if !twins.is_empty() {
            let doubtful = self.kernel.lacking(self.conflicts, unfit, twins, 1);
            for vertex in doubtful.iter() {
                let fits = self.weigh(open - self.conflicts_of(vertex)) >= lack;
                unfit.0[vertex / 64 % W] ^= u64::from(fits) << (vertex % 64);
            }
        }
        unfit
    }
}
