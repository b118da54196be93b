//! The reading of a table in which each column is a variable, and each of its values an item.

use super::both_unless;
use super::rule::{any_of, first_of};
use crate::io::read::fault::Parsed;
use crate::io::read::format::Format;
use crate::io::read::table::plan::{Candidate, Fit, Layout, Plan};
use crate::io::read::table::profile::{COMPARED, Class, Profile};
use crate::io::read::table::top::Table;
use crate::io::read::table::words::{is_id, is_index};
use crate::support::memory;

pub(super) fn candidates(table: &Table, below: &Profile) -> Parsed<Vec<Candidate>> {
    let (cells, is_given) = (table.cells, table.format == Some(Format::Categories));
    if !is_given && !fits(table, below)? {
        return Ok(Vec::new());
    }
    let (top, mut all) = (table.names(table.first)?, Vec::new());
    let recurring = (0..top.len()).filter(|&at| below.down(at).any(|cell| cell == top[at])).count();
    let header = table.header.or_else(|| first_of! {
        /// The values of a variable come again in its column.
        values_recur("format=categories: r,s / r,l / b,s" => "no-header") if 2 * recurring > top.len() => Some(false),
        /// Its name does not.
        names_do_not_recur("format=categories: hue,size / r,l / b,s" => "header")
            if recurring == 0 && below.len() > 0 => Some(true),
        /// A row of rare values looks like a header in which a name is also a value.
        some_recur("format=categories: g,s / r,l / b,s" => "asks") => None,
    });
    for has_header in both_unless(header) {
        let names = if has_header { top.clone() } else { Vec::new() };
        let name = cells.text(cells.at(&names, 0));
        let names_rows = table.has_index()
            || any_of! {
                /// What is different in each row is no category, but the row's name.
                first_names_the_rows("format=categories: id,hue,size / 7,r,l / 8,r,s" => "names=1")
                    if below.widest > 1 && (below.len() > 4 || has_header && (is_id(&name) || is_index(&name)))
                        && below.class(0) != Class::Reals && below.is_unique(0)?,
            };
        let (own, width) = (names_rows.then_some(0), below.widest.max(cells.filled(&top).len()));
        let chosen =
            table.chosen(&names, width)?.map(|chosen| chosen.into_iter().flatten().collect());
        let columns: Vec<usize> =
            chosen.map_or_else(|| memory::collected(usize::from(names_rows)..width), Ok)?;
        let own = own.filter(|own| !columns.contains(own));
        let layout = Layout::Lists { own, first: 0, columns: Some(columns) };
        let plan =
            Plan::new(Format::Categories, layout, true, names, table.rows_after(has_header.into()));
        let candidate = Candidate::new(plan, if is_given { Fit::Declared } else { Fit::Possible });
        all.push(candidate.doubted_if(
            header.is_none(),
            table.first,
            "the first row could be a header or data",
        ));
    }
    Ok(all)
}

/// Whether the table is worth offering so.
pub(super) fn fits(table: &Table, body: &Profile) -> Parsed<bool> {
    let (width, mut few) = (body.widest.min(COMPARED), 0);
    let is_free = table.reader.keep.is_none() && table.reader.columns.is_none();
    if !is_free || width < 3 || !body.is_even() || body.len() < 4 || body.is_ragged() {
        return Ok(false);
    }
    for column in (0..width).filter(|&column| body.class(column) != Class::Reals) {
        few += usize::from(2 * body.set(column)?.len() <= body.len().min(64));
    }
    Ok(any_of! {
        /// Most columns hold few values, and not only 0 and 1.
        few_values("hue,size,legs / r,s,l / s,s,l / r,l,s / s,l,s" => "asks")
            if 3 * few >= 2 * width && (1..width).any(|column| !body.column(column).is_binary()),
    })
}
