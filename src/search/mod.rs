//! The engine behind `auto`.
//!
//! A biclique with a single vertex on one side is found at that vertex (`stars`). Any other is
//! found at its root, whose neighbours are the *columns* and whose other side comes from the
//! *rows*, two steps away. Each subproblem then takes the form that suits it:
//!
//! | subproblem | form | module |
//! |---|---|---|
//! | the whole graph is small | a bit matrix for each root, stars too | `small` |
//! | large, few edges | lists, branching on rows | `extract`, `local` |
//! | no conflict within a side | intersections of masks | `wide`, `narrow`, `sweep` |
//! | small, with conflicts | a bit matrix: pivoting, and products of tables | `matrix`, `product` |
//! | large, nearly complete | its sparse conflict graph | `components` |

mod components;
mod cover;
mod crew;
mod direct;
mod edges;
mod extract;
mod holders;
mod local;
mod masks;
mod matrix;
mod narrow;
mod odd;
mod plan;
mod product;
mod prune;
mod root;
mod side;
mod sift;
mod small;
mod stars;
mod sweep;
mod tables;
mod team;
mod walk;
mod wide;
mod word;

pub(crate) use plan::{Plan, selection};
pub(crate) use team::Helpers;

use crate::error::Flow;
use crate::graph::conflicts::Conflicts;
use crate::graph::reduced::Reduced;
use crate::kernels::Choice;
use crate::sink::Sink;
use crate::sink::bounds::Sizes;
use crate::stack::Stack;
use plan::Unit;
use side::Side;
use team::Seat;
use walk::{Task, Walk};

/// One thread's search: the biclique so far, its place in the tree, and scratch space.
struct Engine<'a> {
    plan: &'a Plan,
    graph: &'a Reduced,
    kernel: Choice,
    sink: Sink<'a>,
    /// The sink takes whole subproblems.
    counting: bool,
    /// The search ignores the odd classes, so a biclique that one of them fits must be dropped.
    screening: bool,
    walk: Walk<'a>,
    seat: Option<Seat<'a>>,
    sides: [Side; 2],
    extract: extract::Scratch,
    sifter: sift::Sifter,
    masks: masks::Masks,
    locals: Vec<local::Local>,
    stars: stars::Scratch,
    narrow: narrow::Scratch,
    sweep: sweep::Scratch,
    wides: Vec<wide::Wide>,
    matrix: matrix::Scratch,
    tables: tables::Tables,
}

impl<'a> Engine<'a> {
    fn new(plan: &'a Plan, mut sink: Sink<'a>, seat: Option<Seat<'a>>) -> Self {
        Self {
            plan,
            graph: &plan.graph,
            kernel: plan.kernel,
            counting: sink.absorbs(),
            screening: false,
            sink,
            walk: Walk::new(&plan.shares, plan.shard),
            seat,
            sides: Default::default(),
            extract: Default::default(),
            sifter: Default::default(),
            masks: Default::default(),
            locals: Vec::new(),
            stars: Default::default(),
            narrow: Default::default(),
            sweep: Default::default(),
            wides: Vec::new(),
            matrix: Default::default(),
            tables: Default::default(),
        }
    }

    fn run(&mut self, task: Task) -> Flow {
        self.restore([0, 0]);
        for side in &mut self.sides {
            // A branch may add a class to a full side before it is seen to fail.
            side.room(2 * self.graph.widest)?;
        }
        self.extract.prepare(self.graph.len())?;
        self.walk.begin(task);
        self.walk.enter(self.plan.unit_count())?;
        while let Some(unit) = self.walk.next() {
            self.restore([0, 0]);
            self.spend(16)?;
            let unit = self.plan.unit(unit);
            self.screening =
                matches!(unit, Unit::Row(_) | Unit::Whole) && !self.graph.roots.is_empty();
            self.sink.bounds.raise(if let Unit::Star(_) = unit {
                1
            } else {
                self.plan.rooted_least()
            });
            match unit {
                Unit::Star(centre) => self.star(centre)?,
                Unit::Root(root) if self.graph.is_small() => self.small_root(root)?,
                Unit::Root(root) => self.root(root)?,
                Unit::Row(row) => self.row(row)?,
                Unit::Whole => self.whole()?,
                Unit::Nothing => {}
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn stack(&self) -> Stack<'a> {
        self.sink.watch.stack
    }

    #[inline(always)]
    fn sizes(&self) -> Sizes {
        [self.sides[0].len, self.sides[1].len]
    }

    #[inline(always)]
    fn restore(&mut self, sizes: Sizes) {
        [self.sides[0].len, self.sides[1].len] = sizes;
    }

    #[inline(always)]
    fn push(&mut self, side: usize, token: u32) {
        self.sides[side].push(token, &self.graph.members);
    }

    /// Offers the biclique so far, if this node's output is ours.
    #[inline(always)]
    fn emit(&mut self) -> Flow {
        let sides = [self.sides[0].vertices(), self.sides[1].vertices()];
        if !self.walk.owns() || self.screening && self.graph.odd_that_fit(sides) != [0, 0] {
            return Ok(());
        }
        self.sink.emit(sides[0], sides[1])
    }

    /// How many more columns a wanted biclique needs, if rows go to `side` and at most `columns`
    /// and `rows` more can be had. Also how many rows it needs in all.
    #[inline(always)]
    fn needs(&self, side: usize, rows: usize, columns: usize) -> Option<(usize, usize)> {
        let have = self.sizes();
        let more = if side == 0 { [rows, columns] } else { [columns, rows] };
        let need = self.sink.bounds.needs(have, [have[0] + more[0], have[1] + more[1]])?;
        Some((need[1 - side].saturating_sub(have[1 - side]), need[side]))
    }

    /// Whether the current subproblem may be counted instead of listed.
    #[inline(always)]
    fn may_absorb(&self) -> bool {
        self.counting && self.walk.owns_all()
    }

    fn absorb(&mut self, problem: &Conflicts) -> Flow {
        let Sink { receiver, bounds, watch, .. } = &mut self.sink;
        let chosen = [self.sides[0].vertices(), self.sides[1].vertices()];
        receiver.as_absorber().map_or(Ok(()), |to| to.absorb(chosen, problem, bounds, watch))
    }

    #[inline(always)]
    fn spend(&mut self, work: usize) -> Flow {
        if self.sink.watch.is_due(work) { self.poll() } else { Ok(()) }
    }
}
