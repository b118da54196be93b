//! The readings of a table as a list in each row: of a vertex's neighbours, or of a basket's items.

use super::first_row::counts_up;
use super::rule::{any_of, first_of};
use super::{both_unless, categories};
use crate::io::read::fault::{Parsed, refuse};
use crate::io::read::format::Format;
use crate::io::read::table::cells::{Cell, CellSet};
use crate::io::read::table::plan::{Candidate, Fit, Layout, Plan};
use crate::io::read::table::profile::{Class, Column, Profile};
use crate::io::read::table::top::Table;
use crate::io::read::table::words::{is_made_up, is_noun};
use crate::support::memory;

pub(super) fn candidates(table: &Table, below: &Profile) -> Parsed<Vec<Candidate>> {
    let is_plain_pairs = below.widest <= 2 && (below.narrowest == 2 || !table.dialect.is_blank())
        || below.len() == 0;
    let first_is_wide = table.cells.filled(table.cells.row(table.first)).len() > 2
        && table.sizes(table.first).is_none()
        && table.frame.is_none();
    let is_ruled_out = is_plain_pairs && !first_is_wide
        || table.reader.columns.is_some()
        || table.reader.keep.is_some()
        || table.is_chosen() && below.widest <= 3;
    if table.format.is_none() && is_ruled_out {
        return Ok(Vec::new());
    }
    if let (Some(_), Some(format)) = (table.reader.keep, table.format) {
        refuse!(
            0,
            "the format {} has no values; leave out {}",
            format.name(),
            table.reader.name("keep")
        );
    }
    // The first row of a frame is never data.
    let whole = if table.frame.is_some() { below } else { &table.profile(table.rows_after(0))? };
    let lists = Lists { table, below, whole };
    Ok(match table.format {
        Some(format @ (Format::Gmt | Format::Sif)) => {
            vec![Candidate::new(lists.plan(format, table.header == Some(true))?, Fit::Declared)]
        }
        Some(Format::Adjacency) => lists.adjacency()?,
        Some(format) => lists.baskets(format)?,
        None => {
            let are_numbers = below.columns.iter().all(|column| column.texts() == 0);
            let mut all = lists.adjacency()?;
            all.extend(lists.baskets(if are_numbers && table.dialect.is_blank() {
                Format::Fimi
            } else {
                Format::Baskets
            })?);
            all.extend(
                lists
                    .is_gmt()?
                    .then(|| lists.plan(Format::Gmt, false))
                    .transpose()?
                    .map(|plan| Candidate::new(plan, Fit::Clear)),
            );
            all
        }
    })
}

struct Lists<'a> {
    table: &'a Table<'a>,
    below: &'a Profile<'a>,
    whole: &'a Profile<'a>,
}

impl Lists<'_> {
    fn body(&self, skips_first: bool) -> &Profile<'_> {
        if skips_first { self.below } else { self.whole }
    }

    fn plan(&self, format: Format, has_header: bool) -> Parsed<Plan> {
        let (table, body) = (self.table, self.body(has_header));
        let names = if has_header { table.names(table.first)? } else { Vec::new() };
        let (mut own, first) = match format {
            Format::Adjacency => (Some(0), 1),
            Format::Gmt | Format::Sif => (Some(0), 2),
            _ if table.has_index() => (Some(0), 1),
            _ => (None, 0),
        };
        let mut columns = table
            .chosen(&names, body.widest.max(names.len()))?
            .map(|all| all.into_iter().flatten().collect::<Vec<_>>());
        if let Some(columns) = columns.as_mut().filter(|columns| first > 0 && !columns.is_empty()) {
            own = Some(columns.remove(0));
        }
        let two_mode = table.reader.two_mode || !matches!(format, Format::Adjacency | Format::Sif);
        let plan = Plan::new(
            format,
            Layout::Lists { own, first, columns },
            two_mode,
            names,
            body.rows.clone(),
        );
        Ok(Plan { split: table.reader.split.clone(), ..plan })
    }

    /// The filled cells of a row.
    fn items<'r>(&self, row: &'r [Cell]) -> impl Iterator<Item = Cell> + Clone + use<'r, '_> {
        row.iter()
            .copied()
            .filter(|&cell| !self.table.cells.value(cell).is_gap() || self.table.dialect.is_blank())
    }

    /// Between blanks, a word such as NA is a label.
    fn is_ragged(&self, body: &Profile) -> bool {
        if self.table.dialect.is_blank() { body.narrowest < body.widest } else { body.is_ragged() }
    }

    /// Whether the labels of the columns from `first` on are of one kind, and turn up in any of them.
    fn are_shuffled(&self, body: &Profile, first: usize) -> Parsed<bool> {
        let cells = self.table.cells;
        let columns = body.columns.iter().skip(first).filter(|column| column.present() > 0);
        let are_labels =
            columns.clone().all(|column| !matches!(column.class(), Class::Reals | Class::Dates));
        let of = |range: std::ops::Range<usize>| {
            cells.set_of(body.iter().flat_map(|row| {
                self.items(&row[range.start.min(row.len())..range.end.min(row.len())])
            }))
        };
        let (front, middle, back) =
            (of(first..first + 1)?, of(first + 1..first + 2)?, of(first + 2..usize::MAX)?);
        let is_met = |a, b| 4 * CellSet::common(a, b) >= a.len().min(b.len()).max(1);
        Ok(are_labels
            && (is_met(&front, &middle) || is_met(&front, &back))
            && (back.len() == 0 || is_met(&middle, &back) || is_met(&front, &back)))
    }

    /// Whether the first row names the columns, or `None` if it could be data as well.
    fn has_header(&self) -> Parsed<Option<bool>> {
        let (table, cells) = (self.table, self.table.cells);
        let row = cells.filled(cells.row(table.first));
        if table.header.is_some() || self.below.len() == 0 {
            return Ok(table.header.or(Some(false)));
        }
        let seen = cells.set_of(self.below.iter().flatten().copied())?;
        let is_new = row.iter().all(|&cell| !seen.has(cell));
        let over_numbers =
            self.below.columns.iter().all(|column| column.present() == column.numbers());
        let is_counted = counts_up(row, 0) && self.below.column(0).numbers() == 0;
        let is_made_up = row.len() > 1
            && table.texts(&row[1..]).all(|name| is_made_up(&name))
            && !table
                .texts(
                    self.below.iter().flatten().take(100).copied().collect::<Vec<_>>().as_slice(),
                )
                .any(|label| is_made_up(&label));
        let words = |cell: &Cell| cells.text(*cell).split_whitespace().count();
        let first = cells.text(row[0]);
        Ok(first_of! {
            /// Tools number their columns so.
            numbered_columns("format=baskets: V1,V2 / tea,jam / jam,rye" => "header")
                if is_counted || row[0] == cells.empty || is_new && is_made_up => Some(true),
            /// A word is no item among numbers.
            word_over_items("format=baskets: one,two,three / 7,9 / 2,3,4 / 1,4 / 3" => "header")
                if over_numbers && row.iter().any(|&cell| cells.value(cell).is_word()) => Some(true),
            /// One cell with far more words than any item may be a title.
            may_be_a_title("format=baskets: Sales of last week, / tea,jam / jam," => "asks")
                if is_new && row.len() == 1 && seen.iter().take(10_000).all(|cell| words(&cell) + 2 <= words(&row[0])) => None,
            /// Its cells come nowhere else, though it is as wide as any row, or starts with a usual name.
            all_cells_are_new("format=baskets: order,first / tea,jam / jam,tea" => "asks")
                if is_new && !table.dialect.is_blank()
                    && (row.len() >= self.below.widest && seen.len() < self.below.iter().flatten().count() / 2
                        || is_noun(&first) && first.chars().all(char::is_alphabetic)) => None,
            /// Lists mostly have no header.
            list_like_the_others("format=baskets: tea,jam / jam,rye" => "no-header") => Some(false),
        })
    }

    /// A candidate for each thing that the first row could be.
    fn by_header(
        &self,
        format: Format,
        fit: impl Fn(&Profile) -> Parsed<Option<Fit>>,
    ) -> Parsed<Vec<Candidate>> {
        let (header, mut all) = (self.has_header()?, Vec::new());
        for has_header in both_unless(header) {
            let fit = if self.table.format.is_some() {
                Some(Fit::Declared)
            } else {
                fit(self.body(has_header))?
            };
            let Some(fit) = fit else { continue };
            let candidate = Candidate::new(self.plan(format, has_header)?, fit);
            all.push(candidate.doubted_if(
                header.is_none(),
                self.table.first,
                "the first row could be a header or data",
            ));
        }
        Ok(all)
    }

    fn fit_of_baskets(&self, body: &Profile) -> Parsed<Option<Fit>> {
        let (table, first) = (self.table, usize::from(self.is_led(body) || self.table.has_index()));
        let has_reals =
            |column: &Column| column.class() == Class::Reals && column.present() == body.len();
        if body.widest < 3 + first || body.columns.iter().any(has_reals) {
            return Ok(None);
        }
        let (is_ragged, are_numbers) =
            (self.is_ragged(body), body.columns.iter().skip(first).all(|c| c.texts() == 0));
        let are_numbers = are_numbers && (table.has_index() || body.column(0).texts() == 0);
        Ok(first_of! {
            /// No basket holds an item twice, but for a slip in a list of words.
            item_comes_twice("1 2 2 / 1 3 1" => "edges") if body.repeats_inside() && (are_numbers || !is_ragged) => None,
            /// The FIMI collection names its files so.
            fimi_file("a.dat: 1 2 3 / 2 3 5 7 / 1 5" => "fimi")
                if table.extension == "dat" && are_numbers && (is_ragged || body.widest > 5) => Some(Fit::Clear),
            /// An item can stand in any column, unless the items are numbered and sorted.
            columns_differ("who,what,z / a,x,3 / a,y,4" => "edges")
                if !self.are_shuffled(body, first)? => (are_numbers || is_ragged).then_some(Fit::Possible),
            /// The rows differ in length, and are not each a vertex's own. Blanks may also stand inside labels, and
            /// a short row of numbers may hold a weight.
            ragged_rows("tea,jam,rye / tea,rye / jam" => "baskets")
                if is_ragged && !table.dialect.is_blank() && !body.is_unique(first)?
                    && (!are_numbers || body.widest >= 5 || body.narrowest <= 1) => Some(Fit::Clear),
            /// Many rows have as many items each.
            even_rows("tea,jam,rye *3 / rye,tea,jam / jam,rye,tea" => "baskets")
                if !is_ragged && body.len() >= 5 && (!are_numbers || body.len() >= 20 && body.overlap(1, 2)? > 0.5)
                => Some(Fit::Plausible),
            /// A few such rows could be anything.
            few_rows("tea,jam,rye / rye,tea,jam" => "asks") => Some(Fit::Possible),
        })
    }

    fn baskets(&self, format: Format) -> Parsed<Vec<Candidate>> {
        let table = self.table;
        let mut all = self.by_header(format, |body| self.fit_of_baskets(body))?;
        if table.reader.columns.is_some() {
            return Ok(all);
        }
        for candidate in std::mem::take(&mut all) {
            let body = self.body(!candidate.plan.names.is_empty());
            let from = |first| {
                let columns = Some(memory::collected(first..body.widest)?);
                Parsed::Ok(
                    candidate
                        .with(|plan| plan.layout = Layout::Lists { own: None, first: 0, columns }),
                )
            };
            let repeats = body.iter().take(100).filter(|row| body.has_repeat(row)).count();
            first_of! {
                /// An empty corner stands above the numbers of the rows.
                corner_over_baskets("format=baskets: ,0,1 / 0,tea,jam / 1,jam,rye" => "baskets header")
                    if candidate.plan.names.first() == Some(&table.cells.empty) && !table.has_index() => all.push(from(1)?),
                /// Numbers in front may be ids, or count the items.
                led_by_numbers("format=baskets: 2,tea,jam / 1,jam / 1,rye" => "asks")
                    if self.is_led(body) && format != Format::Fimi && !table.has_index() => {
                    let reason = "the first column holds numbers, which may be no items";
                    all.extend([from(1)?, from(0)?].map(|one| one.doubted(table.first, reason)));
                },
                /// Where rows of equal length often hold a label twice, it means something else in each column.
                same_letter_twice("format=baskets: r,s,s / s,s,l / r,l,r / s,l,s / r,s,l" => "asks")
                    if format == Format::Baskets && table.format.is_some() && !self.is_ragged(body)
                        && 4 * repeats > body.len().min(100) && categories::fits(table, self.below)? => {
                    let reason = "many rows hold a label twice, so each column may have values of its own";
                    let others = categories::candidates(table, self.below)?;
                    let declared = |one: Candidate| Candidate { fit: Fit::Declared, ..one }.doubted(table.first, reason);
                    all.extend(others.into_iter().chain([from(0)?]).map(declared));
                },
                /// Otherwise every cell is an item.
                all_cells_are_items("format=baskets: tea,jam / jam,rye" => "baskets") => all.push(candidate),
            }
        }
        Ok(all)
    }

    /// Whether the first column may number the rows, or count their items.
    fn is_led(&self, body: &Profile) -> bool {
        let is_before_names = body.class(1) == Class::Names && body.column(1).numbers() == 0;
        body.len() > 2 && body.class(0) == Class::Integers && is_before_names
            || body.len() > 4 && body.is_counter(0)
    }

    /// Gene sets have a description between the name and the genes.
    fn is_gmt(&self) -> Parsed<bool> {
        let (body, cells) = (self.whole, self.table.cells);
        let describes = |cell| cells.value(cell).is_gap() || cells.text(cell).contains("://");
        Ok(any_of! {
            /// Each set has a name of its own, and then an address or nothing.
            gene_sets("s1\tna\ta\tb / s2\tna\tb" => "gmt")
                if !self.table.dialect.is_punctuated() && body.narrowest > 2 && body.narrowest < body.widest
                    && body.is_unique(0)? && body.down(1).all(describes),
        })
    }

    fn vertex_count(&self, body: &Profile) -> Parsed<usize> {
        Ok(self.table.cells.set_of(body.iter().flatten().copied())?.len())
    }

    /// The number of distinct edges, and whether each is listed from both ends.
    fn census(&self, body: &Profile) -> Parsed<(usize, bool)> {
        let mut arcs = memory::collected(
            body.iter().flat_map(|row| self.items(&row[1..]).map(|other| [row[0], other])),
        )?;
        arcs.sort_unstable();
        let is_mutual = arcs.iter().all(|&[a, b]| a != b && arcs.binary_search(&[b, a]).is_ok());
        arcs.iter_mut().for_each(|arc| arc.sort_unstable());
        arcs.sort_unstable();
        arcs.dedup();
        Ok((arcs.iter().filter(|[a, b]| a != b).count(), is_mutual))
    }

    fn fit_of_adjacency(&self, body: &Profile, is_sized: bool) -> Parsed<Option<Fit>> {
        let table = self.table;
        let is_value = |column: &Column| {
            matches!(column.class(), Class::Reals | Class::Dates) && column.present() > 1
        };
        if body.columns.iter().any(is_value) {
            return Ok(None);
        }
        if !body.is_unique(0)? {
            return Ok((table.dialect.is_blank() && self.is_ragged(body)).then_some(Fit::Possible));
        }
        let (is_closed, is_ragged) = (self.vertex_count(body)? == body.len(), self.is_ragged(body));
        Ok(first_of! {
            /// Each vertex has a row, and each edge is listed from both ends.
            regular_graph("1 2 3 / 2 1 3 / 3 1 2" => "adjacency")
                if !is_ragged && is_closed && !table.reader.two_mode && self.census(body)?.1 => Some(Fit::Clear),
            /// Otherwise rows of equal length are rather something else.
            equal_degrees("1 2 3 / 4 5 6 / 7 8 9" => "asks")
                if !is_ragged => (!body.repeats_inside() && body.class(2) == body.class(1)).then_some(Fit::Possible),
            /// There is a size line, or each vertex has a row. Pairs and a lone field may be edges that were cut short.
            each_has_a_row("a b c / b a / c a" => "adjacency") if is_sized || is_closed && body.widest > 2 => Some(Fit::Clear),
            /// Each row has a name of its own, and then items of another kind.
            names_and_items("ann,tea,jam / bo,jam,rye / cy,jam,rye,tea" => "asks")
                if !table.dialect.is_blank() && body.class(0) == Class::Names && body.overlap(0, 1)? == 0.0
                    && body.class(1) == Class::Names && self.are_shuffled(body, 1)? => Some(Fit::Plausible),
            /// Any rows with a first cell of their own can be read so.
            any_rows("a b c / d" => "asks") => Some(Fit::Possible),
        })
    }

    fn adjacency(&self) -> Parsed<Vec<Candidate>> {
        let (table, below) = (self.table, self.below);
        let is_given = table.format.is_some();
        let fit = |body: &Profile, is_sized: bool| self.fit_of_adjacency(body, is_sized);
        let Some(sizes) = table
            .sizes(table.first)
            .filter(|sizes| sizes.len() == 2 && table.header != Some(false))
        else {
            let all = self.by_header(Format::Adjacency, |body| fit(body, false))?;
            return Ok(all.into_iter().map(|candidate| self.with_lone_field(candidate)).collect());
        };
        if !is_given && !below.is_unique(0)? {
            let Some(fit) = fit(self.whole, false)? else { return Ok(Vec::new()) };
            return Ok(vec![
                self.with_lone_field(Candidate::new(self.plan(Format::Adjacency, false)?, fit)),
            ]);
        }
        // As a row, the first would be the only one of its vertex, which has that one neighbour.
        let (rows, vertices, edges) =
            (below.len() as u64, self.vertex_count(below)?, self.census(below)?.0);
        let is_a_row = !table.reader.two_mode
            && rows != sizes[0]
            && vertices as u64 == rows + 1
            && self.whole.is_unique(0)?
            && self.vertex_count(self.whole)? == vertices;
        let is_sized = table.header.is_some() || !(vertices as u64 > sizes[0] || is_a_row);
        let fit = if is_given { Some(Fit::Declared) } else { fit(self.body(is_sized), is_sized)? };
        let Some(fit) = fit else { return Ok(Vec::new()) };
        let plain = Candidate::new(self.plan(Format::Adjacency, false)?, fit);
        let sized =
            plain.with(|plan| (plan.sizes, plan.rows) = (Some(sizes.clone()), below.rows.clone()));
        if any_of! {
            /// The number of edges is not always right, so it takes missing rows too.
            rows_are_lost("format=adjacency: 5 9 / a b c / b a" => "asks")
                if is_sized && table.header.is_none() && rows < sizes[0] && (edges as u64) < sizes[1]
                    && 2 * edges as u64 != sizes[1],
        } {
            let reason = format!(
                "{} vertices and {} edges are declared, but {rows} rows with {edges} edges follow, so the file may be cut short",
                sizes[0], sizes[1]
            );
            return Ok([sized, plain].map(|one| one.doubted(table.first, &reason)).into());
        }
        Ok(vec![if is_sized { sized } else { self.with_lone_field(plain) }])
    }

    fn with_lone_field(&self, candidate: Candidate) -> Candidate {
        let lone = self
            .whole
            .iter()
            .position(|row| row.len() == 1)
            .filter(|_| self.whole.widest <= 2 && self.table.format.is_none());
        match lone {
            Some(row) => candidate.doubted(
                self.table.first + row,
                "one field where an edge needs two; the file may be cut short, or list neighbours",
            ),
            None => candidate,
        }
    }
}
