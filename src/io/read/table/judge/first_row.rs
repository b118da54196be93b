//! Whether the first row of a list of edges is an edge, a header or a size line.

use super::rule::first_of;
use crate::graph::MAX_VERTICES;
use crate::io::read::fault::{Parsed, shown};
use crate::io::read::table::cells::Cell;
use crate::io::read::table::profile::{COMPARED, Class, Profile};
use crate::io::read::table::top::Table;
use crate::io::read::table::value::Kind;
use crate::io::read::table::words::{
    are_paired, end_named, is_made_up, is_measure, is_noun, named_ends,
};
use crate::support::memory;

pub(super) enum Verdict {
    Data,
    Skip,
    /// It could be either, for this reason.
    Unsure(String),
    /// It cannot be skipped, but may not be taken for data either.
    Suspect(String),
}

use Verdict::{Data, Skip, Suspect, Unsure};

/// Whether a row holds 0, 1, 2 and so on, as pandas names columns, or the same from 1.
pub(super) fn counts_up(names: &[Cell], from: Cell) -> bool {
    names.len() > 1 && names.iter().copied().eq(from..from + names.len() as Cell)
}

fn are_nouns(a: &str, b: &str) -> bool {
    is_noun(a) && is_noun(b) && (a.len() > 1 || b.len() > 1)
}

/// Whether the first row names the columns. `names` is that row, lined up with those `below`.
#[inline(never)]
pub(super) fn as_header(table: &Table, names: &[Cell], below: &Profile) -> Verdict {
    let cells = table.cells;
    let mut filled = (0..names.len().min(COMPARED)).filter(|&column| names[column] != cells.empty);
    let (Some(first), Some(second), true) = (filled.next(), filled.next(), below.len() > 0) else {
        return as_lone_header(table, names, below);
    };
    let (pair, row) = ([first, second], cells.row(table.first));
    let is_ordered = || {
        (0..2).any(|end| below.rises(end, |step| step >= 0.0))
            && below.iter().any(|row| row.contains(&0) || row[0] == 1 && below.is_counter(0))
    };
    let over_reals = || (2..names.len()).any(|column| below.class(column) == Class::Reals);
    let are_numbers = pair.iter().all(|&column| cells.value(names[column]).is_number());
    first_of! {
        /// A tool that writes row names leaves the corner above them empty.
        empty_corner(",a,b / 0,x,y / 1,y,z" => "header")
            if first == 1 && row.len() == names.len() && below.column(0).present() > 0 => Skip,
        /// pandas numbers the columns that have no name.
        numbers_over_names("0,1 / x,y / y,z" => "header")
            if counts_up(names, 0) && pair.iter().any(|&c| below.column(c).numbers() == 0) => Skip,
        /// Above numbers, those can also be the edge from 0 to 1. That comes first in a sorted list, and has a
        /// whole number where the other rows have one.
        numbers_out_of_place("0,1,2 / 3,4,0.5 / 4,5,1.5" => "asks")
            if are_numbers && counts_up(names, 0) && table.dialect.is_punctuated()
                && (over_reals() || below.len() >= 20 && !is_ordered())
            => Unsure("the first row could be an edge, or the numbers of the columns".into()),
        /// No column is named by any other number.
        two_numbers("0,1 / 1,2 / 2,3" => "no-header") if are_numbers => Data,
        /// Words need a closer look.
        some_words("from,to / a,b" => "header") => by_words(table, names, below, pair),
    }
}

/// The same for a row that is alone, or has one cell.
fn as_lone_header(table: &Table, names: &[Cell], below: &Profile) -> Verdict {
    let cells = table.cells;
    let [a, b] = [0, 1].map(|column| cells.text(cells.at(names, column)));
    let are_words = !a.ends_with(char::is_numeric) && !b.ends_with(char::is_numeric);
    first_of! {
        /// An export that matched nothing is a header alone.
        header_alone("woman,event" => "header rows=0")
            if named_ends(table.texts(names)).is_some()
                || table.dialect.is_punctuated() && are_words && are_nouns(&a, &b) => Skip,
        /// One name beside an empty corner is a header, too.
        corner_and_one_name(",item / ann,tea / bo,jam" => "header")
            if names[0] == cells.empty && names.len() > 1 && below.column(0).present() > 0 => Skip,
        /// Any other single row is an edge.
        edge_alone("user1,item2" => "no-header") => Data,
    }
}

/// The same for a row whose first two cells, the `pair`, are not both numbers.
#[inline(never)]
fn by_words(
    table: &Table,
    names: &[Cell],
    below: &Profile,
    pair @ [first, second]: [usize; 2],
) -> Verdict {
    let (cells, row) = (table.cells, table.cells.row(table.first));
    let [a, b] = pair.map(|column| cells.text(names[column]));
    let further = || second + 1..names.len();
    let value = |column: usize| cells.value(names[column]);
    let stands_over_values = |column: usize| {
        let class = below.class(column);
        value(column).is_word() && matches!(class, Class::Integers | Class::Reals | Class::Dates)
            || value(column).kind == Kind::Name && class == Class::Flags && column > second
    };
    // Files that were joined repeat their header, which makes no vertices of its names.
    let recur = pair.map(|column| {
        let has_name =
            |other: &[Cell]| other.iter().take(second + 1).any(|&cell| cell == names[column]);
        cells.count_of(names[column]) as usize
            > row.iter().filter(|&&cell| cell == names[column]).count()
            && below.iter().any(|other| has_name(other) && other != row)
    });
    let (some_recur, both_recur) = (recur.contains(&true), recur == [true; 2]);
    let is_named = named_ends(table.texts(names)).is_some();
    let is_spreadsheet = table.dialect.is_punctuated() || ["csv", "tsv"].contains(&table.extension);
    let is_like = |column: usize, alike: &dyn Fn(&str, &str) -> bool| {
        let own = cells.text(names[column]);
        below.down(column).take(1000).any(|cell| alike(&own, &cells.text(cell)))
    };
    let is_sibling = |own: &str, other: &str| {
        let stem = |label: &'_ str| label.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
        own.chars().count() == 1 && other.chars().count() == 1
            || stem(own) != own && stem(own) == stem(other)
    };
    let look = |label: &str| {
        let has = |class: fn(char) -> bool| label.contains(class);
        (label.starts_with(char::is_uppercase), has(char::is_lowercase), has(char::is_numeric))
    };
    let stands_out = |&column: &usize| !is_like(column, &|own, other| look(own) == look(other));
    let unsure = |how: &str| {
        Unsure(format!(
            "{} and {} {how}, so this row could be a header or an edge",
            shown(&a),
            shown(&b)
        ))
    };
    first_of! {
        /// A word above the weights names them.
        word_over_weights("who,whom,w / a,b,1 / b,c,2" => "header")
            if further().any(stands_over_values) && !both_recur => Skip,
        /// These are the usual names of the ends, and no vertex has them.
        names_of_ends("source,target / a,b" => "header") if is_named && !some_recur => Skip,
        /// A flow chart has the vertices "start" and "end".
        start_and_end("start end / start a / a end" => "no-header")
            if is_named && both_recur && !is_spreadsheet && a.starts_with("start") => Data,
        /// A shop or a word may be called "target".
        one_name_is_a_label("source,target / a,target" => "header")
            if is_named && is_spreadsheet && !both_recur && !a.starts_with("start")
                && end_named(&a).and(end_named(&b)).is_some() => Skip,
        /// A network of words may have both "from" and "to".
        both_names_are_labels("from,to / to,be / far,from" => "asks")
            if is_named => unsure("are names of columns and also labels"),
        /// A spreadsheet's usual names count against one of them turning up below.
        noun_turns_up("user,item / ann,tea / bo,item" => "asks")
            if some_recur && !both_recur && are_nouns(&a, &b) && is_spreadsheet
                && !a.ends_with(|c: char| c.is_ascii_digit()) => unsure("are usual names of columns"),
        /// A label that turns up again is a vertex.
        label_turns_up("ann,bo / bo,cy" => "no-header") if some_recur => Data,
        /// Words above numbered vertices name them.
        words_over_numbers("left,other / 1,2" => "header")
            if pair.into_iter().any(stands_over_values) && !pair.iter().any(|&c| value(c).is_number()) => Skip,
        /// "gene1" among "gene7" and "gene12" is a vertex, and so is a letter among letters.
        like_those_below("gene1,gene2 / gene7,gene12" => "no-header")
            if first == 0 && pair.iter().all(|&column| is_like(column, &is_sibling)) => Data,
        /// R writes no name for its column of row names.
        one_name_short("who whom / 1 ann bo / 2 bo cy" => "header") if first == 1 => Skip,
        /// People and tools choose such names for columns.
        usual_names("user,item / ann,tea" => "header")
            if are_nouns(&a, &b) || are_paired(&a, &b) || is_made_up(&a) && is_made_up(&b) => Skip,
        /// Single letters above longer labels are names, as in a formula.
        letters_over_words("a,b / ann,bo" => "header")
            if a.len() == 1 && b.len() == 1 && (is_noun(&a) || a.eq_ignore_ascii_case("a")) => Skip,
        /// A further cell is called like a measurement.
        named_measure("who,whom,weight / ann,bo,high" => "header")
            if further().any(|c| is_measure(&cells.text(names[c])) && names[c] > cells.empty) => Skip,
        /// The row has a weight or a date of its own.
        has_a_value("ann,bo,5 / cy,di,7" => "no-header")
            if further().any(|c| value(c).is_number() || value(c).kind == Kind::Date) => Data,
        /// Spreadsheets mostly have a header, and so may a list whose first row looks different.
        occur_nowhere_else("flower,guest / rose,bee" => "asks")
            if is_spreadsheet || pair.iter().any(stands_out) || [&a, &b].iter().any(|n| is_noun(n) && n.len() > 1)
            => unsure("occur nowhere else"),
        /// Plain lists mostly have no header.
        plain_list("ann bo / cy di" => "no-header") => Data,
    }
}

/// Whether the first row gives `n`, `n m`, or `rows columns m` for the edges `below`.
#[inline(never)]
pub(super) fn as_sizes(
    table: &Table,
    sizes: &[u64],
    below: &Profile,
    two_mode: bool,
) -> Parsed<Verdict> {
    let (listed, sets) = (below.len() as u64, [below.set(0)?, below.set(1)?]);
    let vertices =
        (sets[0].len() + sets[1].len() - if two_mode { 0 } else { sets[0].common(sets[1]) }) as u64;
    let width = if listed == 0 { 2 } else { below.narrowest.max(2) };
    let [count, second, third] = [0, 1, 2].map(|at| sizes.get(at).copied().unwrap_or(0));
    let are_three = sizes.len() == 3
        && (width == 2
            || table.extension == "mtx"
            || third == listed && (count == second || two_mode));
    let firsts = if two_mode { sets[0].len() as u64 } else { vertices };
    Ok(first_of! {
        /// A number alone counts the vertices or the rows.
        one_size("3 / 1 2 / 2 3" => "sizes") if sizes.len() == 1 && (count >= vertices || count == listed) => Skip,
        /// Two numbers need a closer look, since an edge has two as well.
        two_sizes("3 2 / 0 1 / 1 2" => "sizes") if sizes.len() == 2 => {
            as_two_sizes(below, [count, second], vertices, width, two_mode)?
        },
        /// Three numbers count the rows, the columns and the edges.
        three_sizes("2 3 2 / 1 1 / 2 3" => "sizes")
            if are_three && firsts <= count && (!two_mode || sets[1].len() as u64 <= second)
                && counts_edges(third, below, two_mode)? => Skip,
        /// Above pairs, three numbers are no edge either.
        three_wrong_sizes("2 3 9 / 1 1 / 2 3" => "asks") if are_three && width == 2 => Unsure(format!(
            "if these are {count} rows, {second} columns and {third} edges, the {listed} rows below do not match"
        )),
        /// Other numbers are an edge with its values.
        edge_with_values("1 2 5 / 1 3 7 / 2 3 7" => "no-header") => Data,
    })
}

/// Whether a size line may give this number of edges: of the rows, or without repeats, or twice that.
fn counts_edges(edges: u64, below: &Profile, two_mode: bool) -> Parsed<bool> {
    let listed = below.len() as u64;
    if edges == listed || edges > 2 * listed || below.is_unfinished() {
        return Ok(edges == listed || below.is_unfinished() && 2 * edges > listed);
    }
    let pairs = below.down(0).zip(below.down(1)).filter(|(a, b)| two_mode || a != b);
    let mut pairs = memory::collected(
        pairs.map(|(a, b)| if two_mode { [a, b] } else { [a.min(b), a.max(b)] }),
    )?;
    pairs.sort_unstable();
    pairs.dedup();
    Ok([pairs.len(), 2 * pairs.len()].contains(&(edges as usize)))
}

/// The same for `n m`, above rows of `width` cells with so many `vertices`.
fn as_two_sizes(
    below: &Profile,
    [count, edges]: [u64; 2],
    vertices: u64,
    width: usize,
    two_mode: bool,
) -> Parsed<Verdict> {
    let (cells, listed, sets) = (below.cells, below.len() as u64, [below.set(0)?, below.set(1)?]);
    let is_unlike_the_rest = width != 2 || (0..2).all(|end| below.column(end).numbers() == 0);
    let numbers = || sets.iter().flat_map(|set| set.iter()).map(|cell| cells.value(cell).number);
    let greatest = (0..2)
        .all(|end| below.column(end).count(Kind::Integer) == below.len())
        .then(|| numbers().fold(0.0, f64::max));
    let occurs = |number: u64| numbers().any(|other| other == number as f64);
    let is_in_range = vertices <= count && greatest.is_none_or(|greatest| greatest <= count as f64);
    let is_absurd = count > MAX_VERTICES.into();
    let is_like_an_edge = || match greatest {
        Some(greatest) if is_in_range => {
            listed > edges && occurs(count) && greatest >= edges as f64
                || is_absurd && (occurs(count) || occurs(edges))
        }
        Some(_) => edges != listed,
        None => occurs(count) || occurs(edges),
    };
    Ok(first_of! {
        /// The generator writes vertices without an edge so.
        no_edges("5 0" => "sizes") if listed == 0 && edges == 0 && count != 1 && !is_absurd => Skip,
        /// Any other pair alone is an edge.
        pair_alone("5 7" => "no-header") if listed == 0 && (edges > 0 || count == 1) => Data,
        /// More vertices follow than it would allow.
        too_few_vertices("1 2 / 2 3 / 3 4" => "no-header") if vertices > count && !is_unlike_the_rest => Data,
        /// Both numbers are right.
        sizes_agree("9 2 / 1 2 / 2 3" => "sizes")
            if listed > 0 && (is_in_range || vertices == count || is_unlike_the_rest)
                && counts_edges(edges, below, two_mode)? => Skip,
        /// Its numbers are vertices like those below.
        like_an_edge("5 7 / 7 8 / 8 9" => "no-header") if listed > 0 && is_like_an_edge() && !is_unlike_the_rest => Data,
        /// A damaged size line must not become an edge.
        absurd_size("1000000000000 3 / 1 2" => "asks") if is_absurd => {
            Suspect(format!("as a size line this claims {count} vertices, above the limit of {MAX_VERTICES}"))
        },
        /// Nor must that of a file that lost its end.
        edges_are_missing("5 7 / 1 2 / 2 3" => "asks") => Unsure(format!(
            "this could be a size line, but {listed} rows follow and not {edges}, so the file may be cut short"
        )),
    })
}
