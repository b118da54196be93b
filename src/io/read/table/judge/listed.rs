//! The readings of a table that has a list in each cell of one column, such as `tea;jam` or `['tea', 'jam']`.

use hashbrown::HashSet;

use super::both_unless;
use super::ends::Ends;
use super::rule::{any_of, first_of};
use crate::io::read::fault::{Parsed, refuse, shown};
use crate::io::read::format::Format;
use crate::io::read::table::items::{FRAME_MARK, is_bracketed, items};
use crate::io::read::table::plan::{Candidate, Fit, Layout, Plan};
use crate::io::read::table::profile::{COMPARED, Class, Profile};
use crate::io::read::table::top::Table;
use crate::io::read::table::words::is_noun;

/// So many cells of a column show whether it holds lists.
const SAMPLED: usize = 200;

/// What stands between the items of a column's lists.
struct Mark {
    text: String,
    /// Whether the cells could hardly be anything but lists.
    is_plain: bool,
}

fn mark_of(table: &Table, body: &Profile, column: usize) -> Option<Mark> {
    let cells = table.cells;
    let texts = Vec::from_iter(
        body.down(column).filter(|&c| c != cells.empty).take(SAMPLED).map(|c| cells.text(c)),
    );
    let mark = |text: &str, is_plain| Some(Mark { text: text.into(), is_plain });
    let by_items = |own: &str| {
        let lists =
            Vec::from_iter(texts.iter().map(|text| Vec::from_iter(items(text, own).take(50))));
        let (all, distinct) =
            (lists.iter().flatten().count(), HashSet::<_>::from_iter(lists.iter().flatten()).len());
        let firsts = HashSet::<_>::from_iter(lists.iter().filter_map(|list| list.first()));
        let moves = lists.iter().any(|list| list.iter().skip(1).any(|item| firsts.contains(item)));
        let varies = lists.iter().map(Vec::len).min() < lists.iter().map(Vec::len).max();
        let is_listed =
            2 * all > 3 * texts.len() && 4 * distinct < 3 * all && (varies || moves && own == ";");
        mark(own, moves && varies).filter(|_| is_listed)
    };
    let given = table.reader.split.as_deref();
    first_of! {
        /// The user has said what stands between the items.
        mark_is_given("split=+: a,x+y / b,y" => "adjacency split=+") if given.is_some() => {
            given.filter(|mark| body.down(column).any(|cell| cells.text(cell).contains(mark) || is_bracketed(&cells.text(cell))))
                .and_then(|given| mark(given, true))
        },
        /// Numbers, dates and flags are no lists.
        no_names("1,2 / 2,3" => "edges") if body.class(column) != Class::Names => None,
        /// A frame says which of its cells are lists.
        lists_of_a_frame("python: who,what / a,[x y] / b,[y]" => "adjacency two-mode")
            if table.frame.is_some() && texts.iter().any(|text| text.contains(FRAME_MARK)) => mark(FRAME_MARK, true),
        /// Python and JSON write lists in brackets.
        in_brackets("who,what / a,\"['x', 'y']\" / b,['y']" => "adjacency split=,")
            if texts.iter().all(|text| is_bracketed(text)) && texts.iter().any(|text| text.contains(',')) => mark(",", true),
        /// The parts of a label are mostly its own. Items come again, in lists of any length and at any place.
        items_recur("who,what / a,x;y / b,y;z / c,z;x;y / d,x" => "adjacency split=;") => {
            [";", ",", "|"].into_iter().find_map(by_items)
        },
    }
}

/// Whether a reading as edges should be doubted, because the second of its `ends` may hold lists.
pub(super) fn is_suspect(table: &Table, body: &Profile, [a, b]: [usize; 2]) -> Parsed<bool> {
    let Some(Mark { text, is_plain }) = mark_of(table, body, b) else { return Ok(false) };
    Ok(is_plain && text != "|" || body.is_unique(a)?)
}

pub(super) fn candidates(table: &Table, below: &Profile) -> Parsed<Vec<Candidate>> {
    let (cells, reader) = (table.cells, table.reader);
    let takes_lists =
        matches!(table.format, None | Some(Format::Baskets | Format::Adjacency | Format::Edges));
    if let (Some(format), Some(_), false) = (table.format, &reader.split, takes_lists) {
        refuse!(
            0,
            "the format {} has no lists in its cells; leave out {}",
            format.name(),
            reader.name("split")
        );
    }
    let top = table.names(table.first)?;
    let width = below.widest.max(cells.filled(&top).len());
    // Where each cell is an item already, the judge of lists splits them all.
    let is_wide = matches!(table.format, Some(Format::Baskets | Format::Adjacency))
        && width > 1 + usize::from(table.format == Some(Format::Adjacency))
        && !table.has_index();
    if !takes_lists || is_wide || reader.keep.is_some() && reader.split.is_none() {
        return Ok(Vec::new());
    }
    let chosen = table
        .chosen(&top, width.max(2))?
        .map(|chosen| Vec::from_iter(chosen.into_iter().flatten()));
    let among = chosen.clone().unwrap_or_else(|| (0..width.min(COMPARED)).collect());
    let body = if below.len() == 0 { &table.profile(table.rows_after(0))? } else { below };
    let listed =
        among.iter().rev().find_map(|&column| Some((column, mark_of(table, body, column)?)));
    let fallback = || Some((*among.last()?, Mark { text: reader.split.clone()?, is_plain: true }));
    let Some((column, mark)) = listed.or_else(fallback) else { return Ok(Vec::new()) };

    let mut seen = HashSet::new();
    below
        .down(column)
        .take(10 * SAMPLED)
        .for_each(|cell| seen.extend(items(&cells.text(cell), &mark.text).map(String::from)));
    let first = cells.text(cells.at(&top, column));
    let header = table.header.or_else(|| first_of! {
        /// The first row has a list, or an item of one.
        first_row_lists("a,x;y / b,y;z / c,z;x;y / d,x;z" => "no-header")
            if first.contains(&mark.text) || is_bracketed(&first) || seen.contains(&*first) => Some(false),
        /// It has a usual name, or one that lacks the brackets or the numbers below it.
        first_row_names("id,tags / 1,x;y / 2,y;z / 3,z;x;y / 4,x" => "header")
            if table.texts(&top).any(|name| is_noun(&name) && name.len() > 1) || below.class(0) == Class::Integers
                && cells.value(top[0]).is_word() || below.down(column).take(1).any(|c| is_bracketed(&cells.text(c)))
                || cells.filled(&top).len() > 1 && table.texts(&top).all(|name| name.chars().all(char::is_alphabetic))
                    && below.len() > 3 && 2 * seen.len() < below.len() * 2 => Some(true),
        /// It may also be a list of one rare item.
        first_row_may_list("e7,w / a,x;y / b,y;z / c,z;x;y / d,x" => "asks") => None,
    });

    let mut all = Vec::new();
    for has_header in both_unless(header) {
        let names = if has_header { top.clone() } else { Vec::new() };
        let (ends, mut keys) = (Ends { table, body, names: &names }, Vec::new());
        for &key in among.iter().filter(|&&key| key != column) {
            let has_gaps = body.column(key).present() < body.len()
                || !has_header && cells.at(&top, key) == cells.empty;
            let is_spare = among.len() > 2 && (has_gaps || ends.is_furniture(key)?);
            keys.extend(
                (chosen.is_some() || ends.holds_labels(key) && !is_spare).then_some(Some(key)),
            );
        }
        let is_said = reader.split.is_some() || mark.text == FRAME_MARK;
        let fit = first_of! {
            /// The user or the frame has said that these are lists.
            lists_are_said("split=;: a,x;y / b,z" => "adjacency")
                if is_said || table.format == Some(Format::Baskets) && mark.is_plain => Fit::Declared,
            /// Each row is a list, perhaps beside its own name.
            plain_lists("\"x,y\" / \"y,z\" / \"z,x,y\" / \"x,z\"" => "baskets split=,")
                if mark.is_plain && chosen.is_none() && keys.len() < 2
                    && keys.first().copied().flatten().map_or(Ok(true), |key| body.is_unique(key))? => Fit::Clear,
            /// Beside two other columns of labels, a list may only describe their edge.
            lists_beside_edges("user,friend,tags / a,b,x;y / b,c,y;z / c,a,z;x;y / a,d,x" => "edges") => Fit::Possible,
        };
        keys.extend(keys.is_empty().then_some(None));
        for own in keys {
            let format = if own.is_some() { Format::Adjacency } else { Format::Baskets };
            let layout = Layout::Lists { own, first: 0, columns: Some(vec![column]) };
            let plan = Plan::new(
                format,
                layout,
                own.is_none() || !reader.one_mode,
                names.clone(),
                table.rows_after(has_header.into()),
            );
            let candidate = Candidate::new(Plan { split: Some(mark.text.clone()), ..plan }, fit)
                .doubted_if(
                    header.is_none(),
                    table.first,
                    "the first row could be a header or data",
                );
            let key_among_items =
                own.filter(|&own| body.class(own) == Class::Names).and_then(|own| {
                    body.down(own).take(SAMPLED).find(|&key| seen.contains(&*cells.text(key)))
                });
            if any_of! {
                /// The lists may hold the neighbours of a vertex, or things of another kind.
                names_among_items("split=; header=false: ann,bo;cy / bo,cy / cy,ann;bo" => "asks")
                    if key_among_items.is_some() && !reader.two_mode && !reader.one_mode && mark.text != FRAME_MARK,
            } {
                let label = shown(&cells.text(key_among_items.unwrap_or(cells.empty)));
                let reason = format!(
                    "{label} has a list and is in one, which may be the same vertex or not"
                );
                let with = |two_mode| {
                    candidate.with(|plan| plan.two_mode = two_mode).doubted(table.first, &reason)
                };
                all.extend([with(true), with(false)]);
            } else {
                all.push(candidate);
            }
        }
    }
    Ok(all)
}
