//! Whether the first row of a list of edges is an edge, a header or a size line.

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

/// Whether a row holds 0, 1, 2 and so on, as pandas names columns, or the same from 1.
pub(super) fn counts_up(names: &[Cell], from: Cell) -> bool {
    names.len() > 1 && names.iter().copied().eq(from..from + names.len() as Cell)
}

/// Whether the first row names the columns. `names` is that row, lined up with those `below`.
pub(super) fn as_header(table: &Table, names: &[Cell], below: &Profile) -> Parsed<Verdict> {
    let (cells, texts) = (table.cells, table.texts(names));
    let says = |header: bool| Ok(if header { Verdict::Skip } else { Verdict::Data });
    let is_named = named_ends(texts.clone()).is_some();
    let are_nouns = |a: &str, b: &str| is_noun(a) && is_noun(b) && (a.len() > 1 || b.len() > 1);
    let mut filled = (0..names.len().min(COMPARED)).filter(|&column| names[column] != cells.empty);
    let (Some(first), Some(second), true) = (filled.next(), filled.next(), below.len() > 0) else {
        // An export that matched nothing is a header alone.
        let [a, b] = [0, 1].map(|column| cells.text(cells.at(names, column)));
        let are_words = !a.ends_with(char::is_numeric) && !b.ends_with(char::is_numeric);
        return says(
            is_named
                || table.dialect.is_punctuated() && are_words && are_nouns(&a, &b)
                || names[0] == cells.empty && names.len() > 1 && below.column(0).present() > 0,
        );
    };
    let (pair, row) = ([first, second], cells.row(table.first));
    let [a, b] = pair.map(|column| cells.text(names[column]));
    let is_number = |column: usize| cells.value(cells.at(names, column)).is_number();
    let stands_over_values = |column: usize| {
        let class = below.class(column);
        cells.value(names[column]).is_word()
            && matches!(class, Class::Integers | Class::Reals | Class::Dates)
            || cells.value(names[column]).kind == Kind::Name
                && class == Class::Flags
                && column > second
    };
    let has_corner = first == 1 && row.len() == names.len() && below.column(0).present() > 0;
    if has_corner || counts_up(names, 0) && pair.iter().any(|&c| below.column(c).numbers() == 0) {
        return says(true);
    }
    if pair.into_iter().all(is_number) {
        // In a list that is in any order, the edge from 0 to 1 may well come first.
        let is_ordered = || (0..2).any(|end| below.rises(end, |step| step >= 0.0));
        let is_misplaced = || {
            below.len() >= 20
                && !(is_ordered()
                    && below
                        .iter()
                        .any(|row| row.contains(&0) || row[0] == 1 && below.is_counter(0)))
        };
        let over_reals = (2..names.len()).any(|column| below.class(column) == Class::Reals);
        return Ok(
            if counts_up(names, 0)
                && table.dialect.is_punctuated()
                && (over_reals || is_misplaced())
            {
                Verdict::Unsure(
                    "the first row could be an edge, or the numbers of the columns".into(),
                )
            } else {
                Verdict::Data
            },
        );
    }
    // Files that were joined repeat their header, which makes no vertices of its names.
    let others = || below.iter().filter(|other| *other != row);
    let occurs = pair.map(|column| {
        others().any(|other| other.iter().take(second + 1).any(|&cell| cell == names[column]))
    });
    let unsure = |how: &str| {
        Ok(Verdict::Unsure(format!(
            "{} and {} {how}, so this row could be a header or an edge",
            shown(&a),
            shown(&b)
        )))
    };
    let is_spreadsheet = table.dialect.is_punctuated() || ["csv", "tsv"].contains(&table.extension);
    if (second + 1..names.len()).any(stands_over_values) && occurs != [true; 2] {
        return says(true);
    }
    if is_named {
        return match occurs {
            [false, false] => says(true),
            [true, true] if !is_spreadsheet && a.starts_with("start") => says(false),
            _ if is_spreadsheet
                && occurs != [true; 2]
                && end_named(&a).and(end_named(&b)).is_some()
                && !a.starts_with("start") =>
            {
                says(true)
            }
            _ => unsure("are names of columns and also labels"),
        };
    }
    let are_nouns = are_nouns(&a, &b);
    if occurs.contains(&true) {
        let is_suspect = are_nouns
            && is_spreadsheet
            && occurs != [true; 2]
            && !a.ends_with(|c: char| c.is_ascii_digit());
        return if is_suspect { unsure("are usual names of columns") } else { says(false) };
    }
    if pair.into_iter().any(stands_over_values) && !pair.into_iter().any(is_number) {
        return says(true);
    }
    let is_like = |column: usize, alike: &dyn Fn(&str, &str) -> bool| {
        let own = cells.text(names[column]);
        below.down(column).take(1000).any(|cell| alike(&own, &cells.text(cell)))
    };
    // "gene1" among "gene7" and "gene12" is a vertex, and so is a letter among letters.
    let is_sibling = |own: &str, other: &str| {
        let stem = |label: &'_ str| label.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
        own.chars().count() == 1 && other.chars().count() == 1
            || stem(own) != own && stem(own) == stem(other)
    };
    if first == 0 && pair.iter().all(|&column| is_like(column, &is_sibling)) {
        return says(false);
    }
    let is_letters = [&a, &b].iter().all(|name| name.len() == 1)
        && (are_paired(&a, &b) || is_noun(&a) || a.eq_ignore_ascii_case("a"));
    let names_further = (second + 1..names.len())
        .any(|column| is_measure(&cells.text(names[column])) && names[column] > cells.empty);
    if first == 1
        || are_nouns
        || are_paired(&a, &b)
        || is_made_up(&a) && is_made_up(&b)
        || is_letters
        || names_further
    {
        return says(true);
    }
    if (second + 1..names.len())
        .any(|column| is_number(column) || cells.value(names[column]).kind == Kind::Date)
    {
        return says(false);
    }
    // Spreadsheets mostly have a header. Plain lists mostly have none, unless the row stands out.
    let look = |label: &str| {
        (
            label.starts_with(char::is_uppercase),
            label.contains(char::is_lowercase),
            label.contains(char::is_numeric),
        )
    };
    let stands_out =
        pair.iter().any(|&column| !is_like(column, &|own, other| look(own) == look(other)));
    if is_spreadsheet || stands_out || is_noun(&a) && a.len() > 1 || is_noun(&b) && b.len() > 1 {
        unsure("occur nowhere else")
    } else {
        says(false)
    }
}

/// Whether the first row gives `n`, `n m`, or `rows columns m` for the edges `below`.
pub(super) fn as_sizes(
    table: &Table,
    sizes: &[u64],
    below: &Profile,
    two_mode: bool,
) -> Parsed<Verdict> {
    let (cells, listed) = (table.cells, below.len() as u64);
    let says = |sized: bool| Ok(if sized { Verdict::Skip } else { Verdict::Data });
    let sets = [below.set(0)?, below.set(1)?];
    let vertices =
        (sets[0].len() + sets[1].len() - if two_mode { 0 } else { sets[0].common(sets[1]) }) as u64;
    let width = if listed == 0 { 2 } else { below.narrowest.max(2) };
    let counts = |edges: u64| {
        if edges == listed || edges > 2 * listed {
            return Parsed::Ok(edges == listed);
        }
        let pairs = below.down(0).zip(below.down(1)).filter(|(a, b)| two_mode || a != b);
        let mut pairs = memory::collected(
            pairs.map(|(a, b)| if two_mode { [a, b] } else { [a.min(b), a.max(b)] }),
        )?;
        pairs.sort_unstable();
        pairs.dedup();
        Ok([pairs.len(), 2 * pairs.len()].contains(&(edges as usize)))
    };
    let (count, edges) = match *sizes {
        [count] => return says(count >= vertices || count == listed),
        [count, edges] => (count, edges),
        [rows, columns, edges]
            if width == 2
                || table.extension == "mtx"
                || edges == listed && (rows == columns || two_mode) =>
        {
            let firsts = if two_mode { sets[0].len() as u64 } else { vertices };
            let fits =
                firsts <= rows && (!two_mode || sets[1].len() as u64 <= columns) && counts(edges)?;
            let reason = format!(
                "if these are {rows} rows, {columns} columns and {edges} edges, the {listed} rows below do not match"
            );
            return if width == 2 && !fits { Ok(Verdict::Unsure(reason)) } else { says(fits) };
        }
        _ => return says(false),
    };
    let absurd = || {
        Verdict::Suspect(format!(
            "as a size line this claims {count} vertices, above the limit of {MAX_VERTICES}"
        ))
    };
    if listed == 0 {
        // "5 0" is five vertices alone, as the generator may write; any other pair is an edge.
        return if edges == 0 && count > MAX_VERTICES.into() {
            Ok(absurd())
        } else {
            says(edges == 0 && count != 1)
        };
    }
    let unlike = width != 2 || (0..2).all(|end| below.column(end).numbers() == 0);
    if vertices > count && !unlike {
        return says(false);
    }
    let numbers = || sets.iter().flat_map(|set| set.iter()).map(|cell| cells.value(cell).number);
    let greatest = (0..2)
        .all(|end| below.column(end).count(Kind::Integer) == below.len())
        .then(|| numbers().fold(0.0, f64::max));
    let occurs = |number: u64| numbers().any(|other| other == number as f64);
    let in_range = vertices <= count && greatest.is_none_or(|greatest| greatest <= count as f64);
    if (in_range || vertices == count || unlike) && counts(edges)? {
        return says(true);
    }
    let like_an_edge = match greatest {
        Some(greatest) if in_range => {
            listed > edges && occurs(count) && greatest >= edges as f64
                || count > MAX_VERTICES.into() && (occurs(count) || occurs(edges))
        }
        Some(_) => edges != listed,
        None => occurs(count) || occurs(edges),
    };
    match () {
        () if like_an_edge && !unlike => says(false),
        () if count > MAX_VERTICES.into() => Ok(absurd()),
        () => Ok(Verdict::Unsure(format!(
            "this could be a size line, but {listed} rows follow and not {edges}, so the file may be cut short"
        ))),
    }
}
