//! Pivoting in a bit matrix (Tomita, Tanaka and Takahashi).
//!
//! Every solution holds the pivot or a candidate that conflicts with it, so only those are branched
//! on. Before it branches, a node takes the candidates without conflicts, and hands its small
//! one-sided components to the `product`. That also solves a small node as a whole, sixteen steps at a time.

use super::prune::prune;
use super::sizes::{most, typical};
use crate::engine::product::{Product, Tables};
use crate::engine::search::Search;
use crate::engine::subproblem::{Matrix, MatrixBuilder, with_matrix};
use crate::engine::{dispatch, tuning};
use crate::error::Flow;
use crate::graph::conflicts::{self, Bits};
use crate::sink::receiver::NodeKind;
use crate::support::bits::Set;
use crate::support::kernels::Kernel;

pub(super) fn solve_built(search: &mut Search, built: &MatrixBuilder, tables: &mut Tables) -> Flow {
    with_matrix!(search, built, (matrix, excluded) => solve(search, matrix, excluded, tables))
}

pub(super) fn solve<K: Kernel, const W: usize>(
    search: &mut Search,
    matrix: Matrix<K, W>,
    excluded: Set<W>,
    tables: &mut Tables,
) -> Flow {
    let node = Bits { candidates: (matrix.sides[0] | matrix.sides[1]) - excluded, excluded };
    debug_assert!(matrix.is_sound(node));
    Pivoting { matrix, product: Product::new(tables) }.node(search, node)
}

struct Pivoting<'m, K, const W: usize> {
    matrix: Matrix<'m, K, W>,
    product: Product<'m, W>,
}

/// What one pass over a node's vertices finds.
struct Survey<const W: usize> {
    /// Candidates of which every solution holds one.
    branches: Set<W>,
    /// Candidates without a conflict on the other side.
    one_sided: Set<W>,
}

impl<K: Kernel, const W: usize> Pivoting<'_, K, W> {
    /// Lists the solutions of a node, each with every combination of the product's.
    fn node(&mut self, search: &mut Search, node: Bits<W>) -> Flow {
        let (kernel, before) = (self.matrix.kernel, self.product.state());
        kernel.run(
            #[inline(always)]
            || self.expand(search, node),
        )?;
        self.product.restore(before);
        Ok(())
    }

    #[inline(always)]
    fn expand(&mut self, search: &mut Search, mut node: Bits<W>) -> Flow {
        debug_assert!(!node.candidates.meets(node.excluded));
        search.spend(16 + 2 * W * (node.candidates | node.excluded).len())?;
        let branches = loop {
            let Some(lacks) = prune(search, &self.matrix, self.product.range, &mut node)? else {
                return Ok(());
            };
            let sides = self.matrix.sides;
            let counts =
                || [(node.candidates & sides[0]).len(), (node.candidates & sides[1]).len()];
            if self.product.is_empty()
                && dispatch::suits_whole(&search.sink.bounds, counts)
                && self.product.list_whole(search, &self.matrix, node, lacks)?
            {
                return Ok(());
            }
            let Some(Survey { branches, one_sided }) = self.survey(search, &mut node) else {
                return Ok(());
            };
            if search.may_count() && self.suits_counting(search, node, one_sided) {
                let node = node.union(self.product.parts(0));
                return search.count(node.candidates.len(), || self.matrix.conflict_graph(node));
            }
            if node.candidates.is_empty() {
                return self.product.emit(search, &self.matrix);
            }
            if !self.product.split_off(
                search,
                &self.matrix,
                &mut node,
                one_sided,
                branches.len(),
            )? {
                break branches;
            }
        };

        // A biclique belongs to the first branch that it holds: later children exclude that one.
        let (sizes, mut vertices) = (search.sizes(), branches.iter().enumerate());
        search.walk.enter(branches.len())?;
        while let Some(child) = search.next_child() {
            for (i, vertex) in vertices.by_ref() {
                let taking = node.taking(vertex, self.matrix.conflicts_of(vertex));
                node = node.excluding(vertex);
                if i == child {
                    self.take(search, vertex);
                    if search.is_sampled && self.is_skipped(search, taking)? {
                        search.restore(sizes);
                        break;
                    }
                    if W == 1 {
                        self.node(search, taking)?
                    } else {
                        search.stack().deeper(|| self.node(search, taking))?
                    }
                    search.restore(sizes);
                    break;
                }
            }
        }
        Ok(())
    }

    /// The candidates of the side that has more and of the other, and whether the bounds need one of those.
    #[inline(always)]
    fn sides(&self, search: &Search, candidates: Set<W>) -> ([Set<W>; 2], bool) {
        let sides = self.matrix.sides.map(|side| side & candidates);
        let few = usize::from(sides[1].len() < sides[0].len());
        let is_needed =
            !sides[few].is_empty() && search.needs(few, 0, search.graph.widest).is_none();
        ([sides[1 - few], sides[few]], is_needed)
    }

    /// Whether a sample leaves out the node. It is told how many candidates can stay on the larger side.
    #[inline(never)]
    fn is_skipped(&self, search: &mut Search, node: Bits<W>) -> Flow<bool> {
        if node.candidates.len() < tuning::SAMPLED_CANDIDATES {
            return Ok(false);
        }
        let ([many, few], is_needed) =
            self.sides(search, node.candidates | self.product.parts(0).candidates);
        let left = few
            .iter()
            .filter(|_| is_needed)
            .map(|vertex| (many - self.matrix.conflicts_of(vertex)).len());
        search.skips(|| Some((NodeKind::Matrix, [left.max().unwrap_or(many.len()), few.len()])))
    }

    #[inline(always)]
    fn take(&self, search: &mut Search, vertex: usize) {
        search.push(self.matrix.side_of(vertex), self.matrix.tokens[vertex]);
    }

    /// Takes the candidates without conflicts, and picks a pivot with few branches. Returns
    /// `None` if an excluded vertex fits every solution.
    #[inline(always)]
    fn survey(&self, search: &mut Search, node: &mut Bits<W>) -> Option<Survey<W>> {
        let (matrix, sides) = (&self.matrix, self.matrix.sides);
        let opposed = [
            conflicts::opposed(matrix.conflicts, node.candidates & sides[0]),
            conflicts::opposed(matrix.conflicts, node.candidates & sides[1]),
        ];
        if !(node.excluded - opposed[0] - opposed[1]).is_empty() {
            return None;
        }
        let forced = node.candidates - opposed[0] - opposed[1];
        for vertex in forced.iter() {
            self.take(search, vertex);
        }
        *node = node.minus(Bits {
            candidates: forced,
            excluded: conflicts::opposed(matrix.conflicts, forced),
        });
        let mut branches = Set::EMPTY;
        if !node.candidates.is_empty() {
            let mut best = usize::MAX;
            for vertex in (node.candidates | node.excluded).iter() {
                let conflicts = (matrix.conflicts_of(vertex) & node.candidates).len();
                best =
                    best.min((conflicts + usize::from(node.candidates.has(vertex))) << 16 | vertex);
            }
            branches = matrix.conflicts_of(best & 0xffff).with(best & 0xffff) & node.candidates;
        }
        let across = opposed[0] & sides[1] | opposed[1] & sides[0];
        Some(Survey { branches, one_sided: node.candidates - across })
    }

    #[inline(always)]
    fn suits_counting(&self, search: &Search, node: Bits<W>, one_sided: Set<W>) -> bool {
        let [first, second] = self.matrix.sides.map(|side| side & node.candidates);
        let gaps = || first.iter().map(|v| (self.matrix.conflicts_of(v) & second).len()).sum();
        let conflicts = || {
            node.candidates
                .iter()
                .map(|v| (self.matrix.conflicts_of(v) & node.candidates).len())
                .sum()
        };
        // A population is a set of random solutions. If the bounds need a vertex of the side that has few candidates,
        // nearly all of them would lack it, and the estimate would be zero.
        let suits_population = || {
            dispatch::suits_population(node.candidates.len(), conflicts)
                && !self.sides(search, node.candidates).1
        };
        let repays_counter = || {
            let most =
                |side: usize| most(&self.matrix, [first, second][side], node.candidates.len());
            let solutions = || typical(&self.matrix, node.candidates).1;
            dispatch::repays_counter(node.candidates.len(), conflicts, solutions)
                && !dispatch::is_cramped(&search.sink.bounds, search.sizes(), most)
        };
        dispatch::counts_node(node.candidates.len(), one_sided.len(), gaps)
            && if search.is_sampled { suits_population() } else { repays_counter() }
    }
}
