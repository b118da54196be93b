//! Leads each subproblem to the algorithm that `dispatch` names, and owns the scratch space of all.
//!
//! Only a subproblem in lists has children that need a new choice, so that recursion is here.

use super::closure::Closures;
use super::dispatch::{self, Cut, Method};
use super::parallel::{Task, Walk, Worker};
use super::pivot::Pivots;
use super::plan::{Plan, Unit};
use super::roots::{self, Cycles, Prefilter, Stars};
use super::search::Search;
use super::subproblem::{Branch, Child, ListCutter, ListProblem, Marks, Masks, Parent, to_matrix};
use crate::error::Flow;
use crate::options::Kind;
use crate::sink::Sink;
use crate::sink::receiver::NodeKind;
use crate::support::memory::Grow;

pub(super) struct Solver<'a> {
    pub search: Search<'a>,
    plan: &'a Plan,
    marks: Marks,
    prefilter: Prefilter,
    stars: Stars,
    cycles: Cycles,
    masks: Masks,
    cutter: ListCutter,
    /// Subproblems that are done, kept for their memory.
    spare: Vec<ListProblem>,
    closures: Closures,
    pivots: Pivots,
}

impl<'a> Solver<'a> {
    pub fn new(plan: &'a Plan, sink: Sink<'a>, worker: Option<Worker<'a>>) -> Self {
        let walk = Walk::new(&plan.shares, plan.shard);
        let search = Search::new(&plan.graph, plan.kernel, walk, sink, worker);
        let (marks, prefilter, stars, cycles, masks, cutter, spare, closures, pivots) =
            Default::default();
        Self {
            search,
            plan,
            marks,
            prefilter,
            stars,
            cycles,
            masks,
            cutter,
            spare,
            closures,
            pivots,
        }
    }

    pub fn run(&mut self, task: Task) -> Flow {
        let (plan, graph) = (self.plan, self.search.graph);
        self.search.restore([0, 0]);
        for side in &mut self.search.sides {
            // A branch may add a class to a full side before it is seen to fail.
            side.room(2 * graph.widest)?;
        }
        self.marks.prepare(graph.len())?;
        self.search.walk.begin(task);
        self.search.walk.enter(plan.unit_count())?;
        while let Some(unit) = self.search.next_child() {
            debug_assert!(self.marks.are_clear());
            let (search, unit) = (&mut self.search, plan.unit(unit));
            search.restore([0, 0]);
            search.spend(16)?;
            if search.skips(|| plan.stratum(&unit))? {
                continue;
            }
            search.ignores_transversal =
                matches!(unit, Unit::SideRoot(_)) && !graph.roots.is_empty();
            search.sink.bounds.raise(plan.least_sides(&unit));
            match unit {
                Unit::Star(centre) => self.star(centre)?,
                Unit::Root(root) if graph.is_small() => {
                    roots::small(search, &mut self.pivots, root)?
                }
                Unit::Root(root) => self.root(roots::of_graph(graph, root))?,
                Unit::SideRoot(root) => {
                    if search.kind != Kind::Closed {
                        search.choose()?;
                    }
                    match roots::of_bipartite_part(graph, root, &plan.transversal) {
                        (parent, branch) if graph.has_bit_columns() => {
                            if let Some(root) = branch.take(search, &parent) {
                                self.closures.solve_dense(search, &root)?
                            }
                        }
                        root => self.root(root)?,
                    }
                }
                Unit::Fringe(places) => roots::fringe_stars(search, places)?,
                Unit::Nothing => {}
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn star(&mut self, centre: u32) -> Flow {
        let Self { search, marks, masks, pivots, .. } = self;
        let (graph, neighbours) = (search.graph, search.graph.adjacency.get(centre));
        let entries = || neighbours.iter().map(|&leaf| graph.adjacency.size(leaf)).sum();
        if !Stars::take_centre(search, centre)?
            || graph.may_be_in_triangle(centre)
                && dispatch::suits_star_masks(&search.sink.bounds, neighbours.len(), entries)
                && roots::stars_by_masks(search, marks, masks, pivots, centre)?
        {
            return Ok(());
        }
        if self.stars.open(&mut self.search, &mut self.marks, centre)? {
            let mut leaves = self.spare.pop().unwrap_or_default();
            self.stars.leaves(&mut self.search, &mut self.marks, &mut leaves)?;
            self.pivots.solve_lists(&mut self.search, &leaves)?;
            self.spare.add(leaves)?;
        }
        Ok(())
    }

    /// Lists the bicliques that a root owns.
    #[inline(always)]
    fn root(&mut self, (parent, branch): (Parent, Branch)) -> Flow {
        let Some(branch) = branch.take(&mut self.search, &parent) else { return Ok(()) };
        let graph = self.search.graph;
        let entries = || branch.candidates.iter().map(|&c| graph.adjacency.size(c)).sum();
        let needs_a_mate = |search: &Search| search.needs(parent.side, 0, branch.width).is_none();
        if graph.roots.is_empty()
            && self.search.kind == Kind::Closed
            && let Some(lists) = self.prefilter.skip_hubs(graph, &branch)?
        {
            self.search.spend(64 * branch.candidates.len() + lists.items().len())?;
            if !lists.items().is_empty() || !needs_a_mate(&self.search) {
                self.child(&parent, &Branch { thinned: Some(&lists), ..branch })?;
            }
            self.prefilter.give_back(lists);
            return Ok(());
        }
        if dispatch::suits_prefilter(graph.len(), branch.least, entries)
            && needs_a_mate(&self.search)
            && !self.prefilter.has_useful_mate(graph, &branch)?
        {
            return self.search.spend(64 * branch.candidates.len());
        }
        if graph.roots.contains(&branch.mate)
            && dispatch::suits_cycles(&self.search.sink.bounds, self.search.sizes(), parent.side)
            && self.cycles.solve(&mut self.search, &mut self.marks, &branch)?
        {
            return Ok(());
        }
        self.child(&parent, &branch)
    }

    /// Lists the bicliques whose last mate is that of `branch`, which has been taken.
    fn child(&mut self, parent: &Parent, branch: &Branch) -> Flow {
        let Self { search, marks, masks, .. } = self;
        let is_closure = !parent.has_conflicts() && branch.excluded.is_empty();
        match dispatch::cut(is_closure, branch.column_count(), branch.least) {
            Cut::Masks => return self.closures.solve_child(search, marks, masks, parent, branch),
            Cut::Matrix => {
                match to_matrix(search, marks, masks, parent, branch, &mut self.pivots.matrix)? {
                    Child::Ready => return self.pivots.solve_matrix(search),
                    Child::Empty => return Ok(()),
                    Child::TooLarge => {}
                }
            }
            Cut::Lists => {}
        }
        let mut problem = self.spare.pop().unwrap_or_default();
        if self.cutter.cut(search, marks, parent, branch, &mut problem)? {
            search.stack().deeper(|| self.solve(&mut problem))?;
        }
        Ok(self.spare.add(problem)?)
    }

    fn solve(&mut self, problem: &mut ListProblem) -> Flow {
        debug_assert!(problem.is_sound());
        let (search, shape) = (&mut self.search, problem.shape());
        search.spend(64 + 4 * shape.edges)?;
        match dispatch::method(&shape) {
            Method::Closure => self.closures.solve_lists(search, problem),
            Method::Pivot => self.pivots.solve_lists(search, problem),
            Method::Branch => self.branch(problem, shape.is_closure),
        }
    }

    /// One child for the bicliques without a further mate, and one for each mate that can be the last.
    fn branch(&mut self, problem: &mut ListProblem, is_closure: bool) -> Flow {
        problem.prepare_to_branch(is_closure)?;
        let (parent, mates, sizes) = (problem.as_parent(), problem.branches(), self.search.sizes());
        let kind = self.search.kind;
        let branches = kind == Kind::Closed || self.search.wants_more_items(mates.len());
        self.search.walk.enter(1 + if branches { mates.len() } else { 0 })?;
        while let Some(child) = self.search.next_child() {
            let search = &mut self.search;
            if let Some(mate) = child.checked_sub(1).map(|child| mates.start + child as u32) {
                if kind != Kind::Closed {
                    search.choose()?;
                }
                if let Some(branch) = problem.branch(mate).take(search, &parent)
                    && !search.skips(|| Some((NodeKind::Lists, [branch.candidates.len(), 0])))?
                {
                    if is_closure
                        && kind == Kind::Closed
                        && dispatch::suits_leading(mate, branch.candidates.len(), branch.least)
                        && problem.needs_no_later_mate(&branch, &mut self.marks)
                    {
                        self.closures.solve_leading(search, problem, &branch)?;
                    } else {
                        self.child(&parent, &branch)?;
                    }
                }
            } else if kind != Kind::Closed {
                if kind == Kind::Frequent || problem.mates.is_empty() {
                    search.emit_itemsets(
                        problem.columns.iter().map(|&row| search.graph.weight(row)).sum(),
                    )?;
                }
            } else if is_closure {
                problem.columns.iter().for_each(|&column| search.push(1 - problem.side, column));
                search.emit()?;
            } else if problem.may_take_no_mate(search) {
                let mut columns = self.spare.pop().unwrap_or_default();
                problem.without_mates(search, &mut self.marks, &mut columns)?;
                self.pivots.solve_lists(search, &columns)?;
                self.spare.add(columns)?;
            }
            self.search.restore(sizes);
        }
        Ok(())
    }
}
