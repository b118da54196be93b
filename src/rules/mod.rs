//! Association rules, made by splitting each frequent itemset in two.

mod supports;

use crate::error::Flow;
use crate::graph::Graph;
use crate::options::Options;
use crate::support::memory::{Alloc, Grow};
use crate::support::watch::Watch;
use supports::Supports;

/// The rows that have all items of the antecedent tend to have those of the consequent.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule<'a> {
    /// Columns, rising and numbered from 0.
    pub antecedent: &'a [u32],
    /// Other columns.
    pub consequent: &'a [u32],
    /// How many rows have both parts.
    pub rows: u32,
    /// How many have the antecedent.
    pub antecedent_rows: u32,
    /// How many have the consequent.
    pub consequent_rows: u32,
    /// How many the table has.
    pub table_rows: u32,
}

/// Whole numbers are multiplied exactly, and rounded only once. So 4 in 5 is the same double as 0.8.
fn ratio([a, b]: [u32; 2], [c, d]: [u32; 2]) -> f64 {
    (i64::from(a) * i64::from(b)) as f64 / (i64::from(c) * i64::from(d)) as f64
}

/// The most rows of an antecedent with which a rule of so many `rows` has the `least` confidence.
fn most_rows(rows: u32, least: f64) -> u32 {
    // Rounding may have moved the quotient across a whole number.
    let near = (f64::from(rows) / least) as u32;
    let is_sure = |of: &u32| ratio([rows, 1], [*of, 1]) >= least;
    [near.saturating_add(1), near].into_iter().find(is_sure).unwrap_or(near.saturating_sub(1))
}

impl<'a> Rule<'a> {
    pub(crate) fn of_itemset(items: &'a [u32], rows: u32) -> Self {
        Self {
            antecedent: items,
            consequent: &[],
            rows,
            antecedent_rows: rows,
            consequent_rows: rows,
            table_rows: rows,
        }
    }

    /// The share of the antecedent's rows that have the consequent.
    pub fn confidence(&self) -> f64 {
        ratio([self.rows, 1], [self.antecedent_rows, 1])
    }

    /// How many times as often both parts come together as they would by chance.
    pub fn lift(&self) -> f64 {
        ratio([self.rows, self.table_rows], [self.antecedent_rows, self.consequent_rows])
    }

    /// The share of the rows with both parts, less the share that chance would give.
    pub fn leverage(&self) -> f64 {
        let all = [self.table_rows; 2];
        ratio([self.rows, self.table_rows], all)
            - ratio([self.antecedent_rows, self.consequent_rows], all)
    }

    /// How many times as often the rule would fail by chance as it does. It is infinite if it never fails.
    pub fn conviction(&self) -> f64 {
        match self.antecedent_rows - self.rows {
            0 => f64::INFINITY,
            fails => ratio(
                [self.antecedent_rows, self.table_rows - self.consequent_rows],
                [fails, self.table_rows],
            ),
        }
    }
}

pub(crate) struct Splitter<'a> {
    options: &'a Options,
    supports: Supports<'a>,
    table_rows: u32,
    /// The places of the consequent's items in the itemset, rising.
    places: Vec<usize>,
    /// For each item: the support of the others, or 0 if it is not known.
    of_others: Vec<u32>,
    /// The antecedent and the consequent.
    parts: [Vec<u32>; 2],
}

impl<'a> Splitter<'a> {
    pub fn new(graph: &'a Graph, options: &'a Options) -> Alloc<Self> {
        let (supports, table_rows) = (Supports::new(graph, options)?, graph.totals()[0]);
        Ok(Self {
            options,
            supports,
            table_rows,
            places: Vec::new(),
            of_others: Vec::new(),
            parts: Default::default(),
        })
    }

    /// Offers each wanted rule whose parts make up these rising items, which so many rows have.
    pub fn split(
        &mut self,
        items: &[u32],
        rows: u32,
        watch: &mut Watch,
        offer: &mut dyn FnMut(&Rule) -> Flow,
    ) -> Flow {
        let Self {
            options,
            supports,
            table_rows,
            places,
            of_others,
            parts: [antecedent, consequent],
        } = self;
        supports.add(items, rows, of_others)?;
        let most = options.max_consequent.get().min(items.len() as u64 - 1) as usize;
        let (allowed, mut next) = (&options.consequent.0, 0);
        let most_of = options.min_confidence.map_or(u32::MAX, |least| most_rows(rows, least.0));
        let is_unsure = |of: u32| of > most_of;
        places.clear();
        consequent.clear();
        antecedent.pad(items.len(), 0)?;
        // The consequents come depth first. One grows only while it is confident, since a larger one is less so.
        loop {
            if next == items.len() || places.len() == most {
                let Some(last) = places.pop() else { return Ok(()) };
                consequent.pop();
                next = last + 1;
                continue;
            }
            next += 1;
            // An item that is unsure alone is so in any consequent.
            let alone = of_others[next - 1];
            if is_unsure(alone)
                || !allowed.is_empty() && allowed.binary_search(&items[next - 1]).is_err()
            {
                continue;
            }
            places.add(next - 1)?;
            consequent.add(items[next - 1])?;
            let (first, mut len) = (places[0], items.len() - 1);
            for (at, kept) in antecedent[..len].iter_mut().enumerate() {
                *kept = items[at + usize::from(at >= first)];
            }
            for place in places[1..].iter().rev() {
                antecedent.copy_within(*place..len, place - 1);
                len -= 1;
            }
            let antecedent = &antecedent[..len];
            let antecedent_rows = if alone > 0 && places.len() == 1 {
                alone
            } else {
                supports.of(antecedent, watch)?
            };
            let mut rule = Rule {
                antecedent,
                consequent,
                rows,
                antecedent_rows,
                consequent_rows: 0,
                table_rows: *table_rows,
            };
            if is_unsure(antecedent_rows) {
                places.pop();
                consequent.pop();
                continue;
            }
            rule.consequent_rows = supports.of(consequent, watch)?;
            if options.min_lift.is_none_or(|least| rule.lift() >= least)
                && !(options.non_redundant && is_redundant(&rule, supports, watch)?)
            {
                offer(&rule)?;
            }
        }
    }
}

/// Whether a rule with a part of its antecedent, which is not empty, is at least as confident.
fn is_redundant(rule: &Rule, supports: &mut Supports, watch: &mut Watch) -> Flow<bool> {
    let (len, mut part) = (rule.antecedent.len(), Vec::new());
    let mut is_as_good = |is_kept: &dyn Fn(usize) -> bool| -> Flow<bool> {
        part.clear();
        part.add_all((0..len).filter(|&at| is_kept(at)).map(|at| rule.antecedent[at]))?;
        if part.is_empty() {
            return Ok(false);
        }
        let antecedent_rows = u64::from(supports.of(&part, watch)?);
        part.add_slice(rule.consequent)?;
        part.sort_unstable();
        let rows = u64::from(supports.of(&part, watch)?);
        Ok(rows * u64::from(rule.antecedent_rows) >= u64::from(rule.rows) * antecedent_rows)
    };
    // Most redundant rules have a single item too many.
    for dropped in 0..len {
        if is_as_good(&|at| at != dropped)? {
            return Ok(true);
        }
    }
    // No run lasts until the bits beyond 64 would matter.
    for dropped in
        (3..u64::MAX >> 64usize.saturating_sub(len).min(63)).filter(|bits| !bits.is_power_of_two())
    {
        if is_as_good(&|at| at >= 64 || dropped >> at & 1 == 0)? {
            return Ok(true);
        }
    }
    Ok(false)
}

#[test]
fn a_bound_on_the_rows_says_the_same_as_the_confidence() {
    for (rows, percent) in (1..200).flat_map(|rows| (0..=100).map(move |percent| (rows, percent))) {
        let least = f64::from(percent) / 100.0;
        assert_eq!(most_rows(rows, least), (100 * rows).checked_div(percent).unwrap_or(u32::MAX));
    }
}
