//! The defaults that Python and R have for a data frame. They only settle what the judges leave open, or leave
//! open what a user of that language expects to be asked.

use super::ends::Ends;
use super::rule::first_of;
use crate::Language;
use crate::io::read::fault::Parsed;
use crate::io::read::table::plan::{Candidate, Fit, Layout};
use crate::io::read::table::profile::{Class, Profile};
use crate::io::read::table::top::Table;
use crate::io::read::table::words::{are_paired, is_made_up, named_ends};

fn ends_of(candidate: &Candidate) -> Option<[usize; 2]> {
    if let Layout::Edges { ends, .. } = candidate.plan.layout { Some(ends) } else { None }
}

fn is_matrix(candidate: &Candidate) -> bool {
    matches!(candidate.plan.layout, Layout::Matrix { .. })
}

/// Only the candidates that are `wanted`, as ones that can be taken.
fn only(mut all: Vec<Candidate>, wanted: impl Fn(&Candidate) -> bool) -> Vec<Candidate> {
    all.retain(wanted);
    all.iter_mut().for_each(|candidate| candidate.fit = Fit::Clear);
    all
}

pub(super) fn apply(table: &Table, body: &Profile, all: Vec<Candidate>) -> Parsed<Vec<Candidate>> {
    let Some(best) =
        all.iter().map(|candidate| candidate.fit).max().filter(|_| table.frame.is_some())
    else {
        return Ok(all);
    };
    let (names, first) = (table.cells.row(0), usize::from(table.has_index()));
    let (columns, first_two @ [a, b]) = (Ends { table, body, names }, [first, first + 1]);
    let the_best = || all.iter().filter(|candidate| candidate.fit == best);
    let is_among_best =
        |ends: [usize; 2]| the_best().any(|candidate| ends_of(candidate) == Some(ends));
    let are_all_edges = the_best().all(|candidate| ends_of(candidate).is_some());
    let named = named_ends(table.texts(names));
    let is_python = table.reader.language == Language::Python;
    let are_numbers = (first..body.widest).all(|column| body.column(column).texts() == 0);
    let has_fractions = first_two.iter().any(|&column| body.class(column) == Class::Reals);
    let has_matrix = all.iter().any(is_matrix);
    let is_telling = |column| {
        columns.holds_labels(column)
            && columns.holds_things(column)
            && !is_made_up(&columns.name(column))
    };
    let are_paired =
        are_paired(&columns.name(a), &columns.name(b)) && !is_made_up(&columns.name(a));
    Ok(first_of! {
        /// Columns named like the ends are the ends, if they stand side by side in that order.
        named_side_by_side("r: day,from,to / mon,a,x / tue,b,y" => "ends=2,3")
            if named.is_some_and(|ends| ends[0] + 1 == ends[1] && is_among_best(ends)) => {
            only(all, |candidate| ends_of(candidate) == named)
        },
        /// In Python, numbers with fractions are the cells of a matrix.
        fractions_are_cells("python: a,b,c / 0.5,0,2 / 1.5,3,4" => "matrix")
            if is_python && has_matrix && are_numbers && has_fractions
                && best < Fit::Clear && !(b + 1..body.widest).any(is_telling) => only(all, is_matrix),
        /// So are many numbers beside an index of names.
        numbers_beside_an_index("python index: site,owl,fox,bat,tree / a,1,2,0,3 / b,2,2,1,0" => "matrix")
            if is_python && has_matrix && are_numbers && table.has_index() && body.class(0) == Class::Names
                && body.widest > 4 && best < Fit::Clear && !(is_telling(a) && is_telling(b)) => only(all, is_matrix),
        /// In Python, numbers are vertices only under a name that says so, or beside a name that comes again.
        numbers_may_be_cells("python: a,b / 3,1 / 0,2" => "asks")
            if is_python && has_matrix && best == Fit::Plausible && table.format.is_none() && !table.is_chosen()
                && table.reader.columns.is_none() && is_among_best(first_two) && !is_telling(b) && !are_paired
                && (are_numbers || body.is_unique(a)?) => {
            let doubted = |candidate: Candidate| candidate.doubted(0, "this frame could list edges or be a matrix");
            all.into_iter().map(doubted).collect()
        },
        /// Of several columns that could be the ends, R takes the first two. So does Python, once it is told that
        /// the rows are edges.
        first_two_columns("r: firm,buyer,item / s,a,x / t,a,y / s,b,y" => "ends=1,2")
            if (!is_python || table.format.is_some()) && is_among_best(first_two)
                && (are_all_edges || best == Fit::Possible && !has_matrix) => {
            only(all, |candidate| ends_of(candidate) == Some(first_two))
        },
        /// Otherwise a frame is read as its file would be.
        as_a_file("python: firm,buyer,item / s,a,x / t,a,y / s,b,y" => "asks") => all,
    })
}
