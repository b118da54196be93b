//! The roots of a search for bicliques of 2 by 2, which are cycles of four vertices.
//!
//! Each mate is tried directly: with the pairs among its columns that leave no room for a third. Only for such a pair
//! do we ask whether another mate could join. A subproblem would first find all conflicts among the mates, and spend
//! most of its time on that.

use crate::engine::dispatch;
use crate::engine::search::Search;
use crate::engine::subproblem::{Branch, Marks, touch};
use crate::error::Flow;
use crate::support::bits::{has_bit, ones, set_bit};
use crate::support::lists::Lists;
use crate::support::memory::Grow;

#[derive(Default)]
pub(crate) struct Cycles {
    /// The root's columns, and then its mates. Below, both go by their places here.
    classes: Vec<u32>,
    /// For each candidate column: a bit for each neighbour among those.
    bits: Vec<u64>,
    /// The candidate columns of each candidate mate, as pairs and as lists.
    pairs: Vec<(u32, u32)>,
    columns_of: Lists,
}

impl Cycles {
    /// Lists the bicliques of a root that has been taken, unless its bits would be too many. Says whether it did.
    pub fn solve(&mut self, search: &mut Search, marks: &mut Marks, root: &Branch) -> Flow<bool> {
        if !self.gather(search, marks, root)? {
            return Ok(false);
        }
        let (graph, sizes) = (search.graph, search.sizes());
        let (side, first_mate) = (graph.side_of(root.mate), root.column_count());
        let words = self.classes.len().div_ceil(64);
        let bits = |column: u32| &self.bits[column as usize * words..][..words];
        let meet = |a: u32, b: u32| a == b || has_bit(bits(a), b as usize);
        let token = |place: u32| graph.tokens[self.classes[place as usize] as usize];
        let weight = |place: u32| graph.weight(token(place));
        // The two columns are one class if that holds twins.
        let is_maximal = |mate: u32, a: u32, b: u32| {
            let class = self.classes[mate as usize];
            let both =
                bits(a).iter().zip(bits(b)).map(|(a, b)| a & b).enumerate().skip(first_mate / 64);
            let mut others =
                both.flat_map(|(word, both)| ones(both).map(move |bit| 64 * word + bit));
            let higher =
                graph.upward().get(class).iter().rev().take_while(|&&other| other > root.mate);
            let mut excluded =
                higher.filter_map(|&other| marks.by_mate[other as usize].checked_sub(1));
            let is_apart = |other: usize| {
                graph.adjacency.get(class).binary_search(&self.classes[other]).is_err()
            };
            !others.any(|other| other >= first_mate && other != mate as usize && is_apart(other))
                && !excluded.any(|other| {
                    (other as usize) < first_mate && !meet(a, other) && !meet(b, other)
                })
        };
        search.walk.enter(self.columns_of.len())?;
        while let Some(child) = search.next_child() {
            let (mate, columns) = ((first_mate + child) as u32, self.columns_of.get(child as u32));
            // Each pair holds the pivot or a column that conflicts with it, and belongs to the first such one.
            let Some(&pivot) = columns.last() else { continue };
            for &a in columns.iter().filter(|&&a| meet(pivot, a) && weight(a) <= 2) {
                search.spend(32 + 4 * columns.len())?;
                let rest = || columns.iter().copied().filter(|&other| !meet(a, other));
                let first = rest().next();
                let is_partner = |&b: &u32| match first {
                    None => b == a && weight(a) == 2,
                    Some(first) => {
                        meet(first, b)
                            && !meet(a, b)
                            && (a < b || !meet(pivot, b))
                            && weight(a) + weight(b) == 2
                            && rest().all(|other| meet(b, other))
                    }
                };
                for b in columns.iter().copied().filter(is_partner) {
                    search.spend(64 + words)?;
                    if is_maximal(mate, a, b) {
                        search.push(side, token(mate));
                        [a, b][..1 + usize::from(a != b)]
                            .iter()
                            .for_each(|&column| search.push(1 - side, token(column)));
                        search.emit()?;
                        search.restore(sizes);
                    }
                }
            }
        }
        self.classes.iter().for_each(|&class| marks.by_mate[class as usize] = 0);
        Ok(true)
    }

    /// Fills the fields, and leaves each place plus one in `marks.by_mate`. Returns false if the bits would be too many.
    fn gather(&mut self, search: &mut Search, marks: &mut Marks, root: &Branch) -> Flow<bool> {
        let (graph, Marks { by_mate: places, touched, .. }) = (search.graph, marks);
        let (weight, mut count) =
            (|class: u32| graph.weight(graph.tokens[class as usize]) as u32, 0);
        for &column in root.candidates {
            search.spend(8 + 8 * graph.adjacency.size(column))?;
            let weight = weight(column);
            count = touch(graph.adjacency.get(column), places, touched, count, |sum| sum + weight);
        }
        root.columns().chain([root.mate]).for_each(|class| places[class as usize] = 0);
        self.classes.clear();
        self.classes.add_all(root.columns())?;
        let is_mate = |class: &&u32| std::mem::take(&mut places[**class as usize]) >= 2;
        self.classes.add_all(touched[..count].iter().filter(is_mate).copied())?;
        if !dispatch::fits_cycles(root.candidates.len(), self.classes.len()) {
            return Ok(false);
        }
        (1..).zip(&self.classes).for_each(|(place, &class)| places[class as usize] = place);
        let (words, first_mate) = (self.classes.len().div_ceil(64), root.column_count() as u32);
        self.bits.refill(root.candidates.len() * words, 0)?;
        self.pairs.clear();
        for (column, bits) in (0..).zip(self.bits.chunks_exact_mut(words)) {
            for &class in graph.adjacency.get(self.classes[column as usize]) {
                let Some(place) = places[class as usize].checked_sub(1) else { continue };
                set_bit(bits, place as usize);
                if place >= first_mate && class < root.mate && weight(class) == 1 {
                    self.pairs.add((place - first_mate, column))?;
                }
            }
        }
        self.columns_of
            .group(self.classes.len() - first_mate as usize, self.pairs.iter().copied())?;
        Ok(true)
    }
}
