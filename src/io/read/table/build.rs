//! Reads the cells of a table by a plan. All choices have been made.

use std::ops::Range;

use super::cells::{Cell, Cells};
use super::decide::column_name;
use super::items::items;
use super::plan::{Layout, Plan};
use super::top::Table;
use super::value::{Kind, is_clearly_missing};
use crate::io::read::draft::{Draft, Summary};
use crate::io::read::fault::{Parsed, refuse, shown, within_limit};
use crate::io::read::format::Format;
use crate::io::read::settings::Keep;
use crate::support::memory::{self, Grow};

/// Where some cells lie in their table.
#[derive(Default)]
pub(super) struct Part {
    /// The lines at their top that an earlier part had too, and the rows that those parts held.
    pub repeated_lines: usize,
    pub rows_before: usize,
}

impl Part {
    pub fn first_row(&self, cells: &Cells) -> usize {
        (0..cells.len()).find(|&row| cells.line(row) > self.repeated_lines).unwrap_or(cells.len())
    }
}

/// Adds the rows of a part to the draft, and gives their number.
pub(super) fn add_to(draft: &mut Draft, table: &Table, plan: &Plan, part: &Part) -> Parsed<usize> {
    let (cells, earlier) = (table.cells, std::mem::take(&mut draft.edges));
    let rows = plan.rows.start.max(part.first_row(cells)).min(plan.rows.end)..plan.rows.end;
    let (count, rows_before) = (rows.len(), part.rows_before);
    (draft.two_mode, draft.notes) =
        (plan.two_mode || matches!(plan.layout, Layout::Matrix { .. }), table.notes.clone());
    let summary = Summary {
        skipped: draft.summary.take().map_or(0, |before| before.skipped),
        ..Summary::default()
    };
    let mut builder = Builder { table, cells, plan, rows, rows_before, draft, summary };
    match &plan.layout {
        Layout::Edges { ends, value } => builder.edges(*ends, *value)?,
        Layout::Matrix { names, columns, row_of_column } => {
            builder.matrix(*names, columns, row_of_column.is_some())?
        }
        Layout::Lists { own, first, columns }
            if plan.split.is_some() || plan.format == Format::Categories =>
        {
            builder.new_items(*own, *first, columns.as_deref())?
        }
        Layout::Lists { own, first, columns } => builder.lists(*own, *first, columns.as_deref())?,
    }
    let Builder { summary, .. } = builder;
    if !earlier.is_empty() {
        let later = std::mem::replace(&mut draft.edges, earlier);
        draft.edges.add_slice(&later)?;
    }
    draft.summary = Some(summary);
    Ok(count)
}

/// Completes the draft after the last part.
pub(super) fn finish(draft: &mut Draft, table: &Table, plan: &Plan) -> Parsed {
    if let Layout::Matrix { names, row_of_column: Some(rows), .. } = &plan.layout {
        draft.join_sides(rows, names.is_some())?;
        draft.notes.push("rows and columns are the same vertices".into());
    }
    if plan.sizes.is_some() {
        draft.notes.push(format!("line {} gives the sizes", table.cells.line(table.first)));
    }
    if !plan.names.is_empty() {
        let role = if matches!(plan.layout, Layout::Matrix { .. }) {
            "names the columns"
        } else {
            "is a header"
        };
        draft.notes.push(format!("line {} {role}", table.cells.line(plan.rows.start - 1)));
    }
    Ok(())
}

struct Builder<'a> {
    table: &'a Table<'a>,
    cells: &'a Cells,
    plan: &'a Plan,
    /// Those of the plan's rows that no earlier part had.
    rows: Range<usize>,
    rows_before: usize,
    draft: &'a mut Draft,
    summary: Summary,
}

impl<'a> Builder<'a> {
    fn rows(&self) -> impl Iterator<Item = (usize, &'a [Cell])> + Clone + use<'a> {
        (self.rows.start..).zip(self.cells.rows(self.rows.clone()))
    }

    /// The vertex of a row that goes by its number.
    fn numbered(&mut self, row: usize) -> Parsed<u32> {
        self.draft.names[0].number((self.rows_before + row - self.rows.start) as u64 + 1)
    }

    fn name(&self, column: usize) -> Option<String> {
        (self.cells.at(&self.plan.names, column) != self.cells.empty)
            .then(|| column_name(self.plan, self.table, column))
    }

    /// Notes the columns that hold something and are not `used`.
    fn ignore_others(&mut self, used: impl Iterator<Item = usize>) -> Parsed {
        let (mut width, longest) = (0, self.cells.longest());
        for (_, row) in self.rows() {
            width = width.max(self.cells.filled(row).len());
            if width == longest {
                break;
            }
        }
        let mut is_used = memory::empty_set(width)?;
        used.filter(|&column| column < width).for_each(|column| is_used.set(column, true));
        let mut names: Vec<String> =
            is_used.iter_zeros().take(6).map(|c| column_name(self.plan, self.table, c)).collect();
        names.extend(
            (is_used.count_zeros() > 6).then(|| format!("and {} more", is_used.count_zeros() - 6)),
        );
        if !names.is_empty() {
            self.summary.remarks.push(format!("ignored {}", names.join(", ")));
            self.draft.notes.push("further columns are ignored".into());
        }
        Ok(())
    }

    /// Whether a cell makes an edge.
    #[inline(always)]
    fn keeps(&self, keep: Keep, cell: Cell, row: usize, column: usize) -> Parsed<bool> {
        let value = self.cells.value(cell);
        match (value.kind, keep) {
            (Kind::Name | Kind::Date, Keep::Present | Keep::All) => Ok(true),
            (Kind::Name | Kind::Date, _) => refuse!(
                self.cells.line(row),
                "{} in column {} is not a number; if any text makes an edge, add {}",
                shown(&self.cells.text(cell)),
                column + 1,
                self.table.reader.advice("keep", "present")
            ),
            _ => Ok(keep.holds_for(value.number)),
        }
    }

    /// Turns the cells that the edges of the draft hold into vertices. `lone` are further first ends,
    /// each with the number of edges before it.
    fn number(&mut self, own_is_numbered: bool, lone: &[(usize, Cell)]) -> Parsed {
        if !self.draft.two_mode {
            return self.number_ends([0, 1], lone);
        }
        if !own_is_numbered {
            self.number_ends([0], lone)?;
        }
        self.number_ends([1], &[])
    }

    fn number_ends<const N: usize>(&mut self, ends: [usize; N], lone: &[(usize, Cell)]) -> Parsed {
        let (cells, Draft { edges, names, .. }) = (self.cells, &mut *self.draft);
        let (mut seen, mut order, mut from) = (cells.new_set()?, Vec::new(), 0);
        let is_number =
            |edge: &[Cell; 2]| ends.iter().fold(true, |all, &end| all & (edge[end] < cells.empty));
        let are_numbers = edges
            .chunks(256)
            .all(|edges| edges.iter().fold(true, |all, edge| all & is_number(edge)))
            && lone.iter().all(|lone| lone.1 < cells.empty);
        // Numbers end up by value, and taking them so spares a cache miss for each.
        let by_value = are_numbers && !self.table.reader.file_order;
        for (to, cell) in
            lone.iter().map(|&(to, cell)| (to, Some(cell))).chain([(edges.len(), None)])
        {
            let mut meet = |cell: Cell| {
                if seen.has(cell) {
                    return Ok(());
                }
                seen.insert(cell);
                if by_value { Ok(()) } else { order.add(cell) }
            };
            for edge in &edges[std::mem::replace(&mut from, to)..to] {
                ends.iter().try_for_each(|&end| meet(edge[end]))?;
            }
            cell.into_iter().try_for_each(meet)?;
        }
        let (names, mut vertices) = (&mut names[ends[0]], memory::zeros::<u32>(cells.end())?);
        for cell in order.into_iter().chain(seen.iter().take(if by_value { usize::MAX } else { 0 }))
        {
            vertices[cell as usize] = if cell < cells.empty {
                names.number(cell.into())?
            } else if self.rows_before > 0 || cells.is_unfinished {
                names.vertex(&cells.text(cell))?
            } else {
                names.new_vertex(&cells.text(cell))?
            };
        }
        // Files mostly number their vertices without a gap, which spares those misses too.
        let mut shifts = seen.iter().map(|cell| cell.wrapping_sub(vertices[cell as usize]));
        let shift = shifts.next().filter(|&first| shifts.all(|shift| shift == first));
        for edge in edges.iter_mut().filter(|_| shift != Some(0)) {
            for end in ends {
                edge[end] = shift.map_or_else(
                    || vertices[edge[end] as usize],
                    |shift| edge[end].wrapping_sub(shift),
                );
            }
        }
        Ok(())
    }

    fn is_often_empty(&self, column: usize) -> bool {
        let empty =
            self.rows().filter(|(_, row)| self.cells.at(row, column) == self.cells.empty).count();
        empty > 2 && 3 * empty > self.plan.rows.len()
    }

    #[inline(never)]
    fn edges(&mut self, ends: [usize; 2], value: Option<usize>) -> Parsed {
        let (cells, plan) = (self.cells, self.plan);
        let skips_gaps = plan.keep.is_some_and(|keep| keep != Keep::All);
        let is_gap = |cell| {
            cell == cells.empty
                || skips_gaps && cells.value(cell).is_gap() && is_clearly_missing(&cells.text(cell))
        };
        // Files that were joined repeat their header.
        let header = (!plan.names.is_empty()).then(|| cells.row(plan.rows.start - 1));
        let (mut incomplete, is_header) =
            (0, |row: &[Cell]| header.is_some_and(|header| header[0] == row[0] && header == row));
        self.draft.edges = memory::reserved(plan.rows.len())?;
        for (at, row) in self.rows().filter(|(_, row)| !is_header(row)) {
            let edge = ends.map(|end| cells.at(row, end));
            if edge.into_iter().any(is_gap) {
                incomplete += 1;
                if skips_gaps {
                    continue;
                }
                let cause = match row.len() {
                    1 => "one field where an edge needs two; if the file is not cut short,".into(),
                    _ if self.is_often_empty(ends[0]) => {
                        format!(
                            "many cells of column {} are empty; if they were merged, fill them in, or else",
                            ends[0] + 1
                        )
                    }
                    _ => "an empty cell where a vertex belongs;".into(),
                };
                refuse!(
                    cells.line(at),
                    "{cause} add {} to skip such rows",
                    self.table.reader.advice("keep", "present")
                );
            }
            if let (Some(keep), Some(value)) = (plan.keep, value)
                && !self.keeps(keep, cells.at(row, value), at, value)?
            {
                continue;
            }
            self.draft.edges.push(edge);
        }
        let declared = &self.table.declared;
        let listed = (self.rows_before + self.rows.len()) as u64;
        if let Some((line, edges)) = declared
            .edges
            .filter(|&(_, edges)| edges > listed && edges != 2 * listed && !cells.is_unfinished)
        {
            refuse!(
                line,
                "{edges} edges are declared but {listed} follow; if the file is not cut short, remove this line"
            );
        }
        if !self.number_as_declared()? {
            self.number(false, &[])?;
        }
        let kind = self.table.texts(&plan.names).position(|name| name.eq_ignore_ascii_case("type"));
        let is_directed =
            |cell| cells.value(cell).is_word() && cells.text(cell).eq_ignore_ascii_case("directed");
        self.draft.directed |= declared.directed
            || kind
                .is_some_and(|kind| self.rows().any(|(_, row)| is_directed(cells.at(row, kind))));
        self.summary.ends = ends.map(|end| self.name(end));
        self.summary.lists_edges = true;
        self.ignore_others(ends.into_iter().chain(value))?;
        if let (Some(keep), Some(value)) = (plan.keep, value) {
            self.summary.remarks.push(format!(
                "kept the rows whose {} is {keep}",
                column_name(plan, self.table, value)
            ));
        }
        self.summary.skipped += incomplete;
        self.declare()
    }

    /// Below a line `n m`, ends that are all below `n` are their own numbers. Says whether that is so.
    fn number_as_declared(&mut self) -> Parsed<bool> {
        let (Some(&[count, _]), draft) = (self.plan.sizes.as_deref(), &mut self.draft) else {
            return Ok(false);
        };
        let most = draft.edges.as_flattened().iter().max().map_or(u64::MAX, |&end| end.into());
        let is_so = !draft.two_mode
            && !self.table.reader.file_order
            && most < count
            && count <= self.cells.empty.into();
        if is_so {
            draft.declare(0, 0..=count - 1)?;
        }
        Ok(is_so)
    }

    /// Adds the isolated vertices that a size line implies, where the labels are their numbers.
    fn declare(&mut self) -> Parsed {
        let (Some(sizes), draft) = (&self.plan.sizes, &mut self.draft) else { return Ok(()) };
        let ends = if draft.two_mode && sizes.len() == 3 {
            2
        } else {
            usize::from(!draft.two_mode && sizes.len() > 1)
        };
        for (end, &count) in sizes.iter().enumerate().take(ends) {
            within_limit(self.cells.line(self.table.first), count, "vertices")?;
            match draft.end(end).range() {
                Some((_, most)) if most < count && sizes.len() == 2 => {
                    draft.declare(end, 0..=count - 1)?
                }
                Some((1.., most)) if most <= count => draft.declare(end, 1..=count)?,
                _ if count > draft.end(end).len() as u64 => {
                    let unnamed = count - draft.end(end).len() as u64;
                    draft
                        .notes
                        .push(format!("left out {unnamed} declared vertices that have no label"));
                }
                _ => {}
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn lists(&mut self, own: Option<usize>, first: usize, columns: Option<&[usize]>) -> Parsed {
        let (cells, mut lone) = (self.cells, Vec::new());
        let most =
            self.rows().map(|(_, row)| columns.map_or(cells.filled(row).len(), <[usize]>::len));
        self.draft.edges = memory::reserved(most.sum())?;
        for (at, row) in self.rows() {
            let vertex = match own {
                None => self.numbered(at)?,
                Some(own) if cells.at(row, own) == cells.empty => {
                    refuse!(cells.line(at), "an empty cell where a vertex belongs")
                }
                Some(own) => cells.at(row, own),
            };
            if self.plan.format == Format::Sif && cells.filled(row).len() == 2 {
                refuse!(cells.line(at), "an interaction has no target; is the file cut short?");
            }
            let before = self.draft.edges.len();
            // Only padding is missing: a gene may well be called NA.
            let is_padding = |cell: &Cell| {
                cells.value(*cell).is_gap()
                    && (*cell == cells.empty || is_clearly_missing(&cells.text(*cell)))
            };
            let padding = if self.table.dialect.is_blank() && own.is_some() {
                0
            } else {
                row.iter().rev().take_while(|c| is_padding(c)).count()
            };
            let row = &row[..row.len() - padding];
            let (edges, is_filled) = (&mut self.draft.edges, |cell: &Cell| *cell != cells.empty);
            let edge = |cell| [vertex, cell];
            match columns {
                Some(columns) => edges.extend(
                    columns.iter().map(|&at| cells.at(row, at)).filter(is_filled).map(edge),
                ),
                None => edges.extend(row.iter().copied().skip(first).filter(is_filled).map(edge)),
            }
            lone.add_all(
                (own.is_some() && self.draft.edges.len() == before).then_some((before, vertex)),
            )?;
        }
        self.number(own.is_none(), &lone)?;
        if let Some(columns) = columns {
            self.ignore_others(columns.iter().copied().chain(own))?;
        }
        self.declare()
    }

    /// Lists whose items are no cells: the parts of a cell, or a column's name with its value.
    fn new_items(&mut self, own: Option<usize>, first: usize, columns: Option<&[usize]>) -> Parsed {
        let (cells, plan) = (self.cells, self.plan);
        for (at, row) in self.rows() {
            let vertex = match own.map(|own| cells.at(row, own)) {
                None => self.numbered(at)?,
                Some(name) if name == cells.empty => {
                    refuse!(cells.line(at), "an empty cell where a vertex belongs")
                }
                Some(name) => self.draft.names[0].vertex(&cells.text(name))?,
            };
            let rest = (first..row.len()).filter(|_| columns.is_none());
            for column in columns.into_iter().flatten().copied().chain(rest) {
                let (text, draft) = (cells.text(cells.at(row, column)), &mut self.draft);
                let mut link = |item: &str| {
                    let item = draft.end(1).vertex(item)?;
                    Parsed::Ok(draft.edges.add([vertex, item])?)
                };
                match (&plan.split, cells.text(cells.at(&plan.names, column))) {
                    _ if text.is_empty() || is_clearly_missing(&text) => {}
                    (Some(mark), _) => items(&text, mark).try_for_each(link)?,
                    (None, name) if name.is_empty() => link(&format!("{}={text}", column + 1))?,
                    (None, name) => link(&format!("{name}={text}"))?,
                }
            }
        }
        let listed = columns.and_then(|columns| columns.first()).filter(|_| plan.split.is_some());
        self.summary.ends = [own, listed.copied()].map(|column| self.name(column?));
        self.summary
            .remarks
            .extend(plan.split.iter().map(|mark| format!("split the cells at '{mark}'")));
        columns.map_or(Ok(()), |columns| self.ignore_others(columns.iter().copied().chain(own)))
    }

    /// Reads rows and columns, even if they `are_the_same`: the draft joins them in the end.
    #[inline(never)]
    fn matrix(&mut self, names: Option<usize>, columns: &[usize], are_the_same: bool) -> Parsed {
        let (cells, plan) = (self.cells, self.plan);
        let (has_header, keep) = (!plan.names.is_empty(), plan.keep.unwrap_or(Keep::Nonzero));
        let needs_names = has_header && !(are_the_same && names.is_some());
        for (number, &column) in (1..).zip(columns) {
            let vertex = self.draft.names[1].number(number)?;
            if needs_names && cells.at(&plan.names, column) == cells.empty {
                refuse!(
                    cells.line(plan.rows.start - 1),
                    "an empty cell where the name of column {} belongs",
                    column + 1
                );
            }
            self.draft.names[1].entitle(vertex, &cells.text(cells.at(&plan.names, column)))?;
        }
        let width = columns.iter().max().map_or(0, |last| last + 1);
        let has_gaps = self.rows().any(|(_, row)| cells.filled(row).contains(&cells.empty));
        for (at, row) in self.rows() {
            let is_long = has_header && cells.filled(row).len() > plan.names.len();
            // Editors drop the tabs at the end of a line, where empty cells are usual.
            if is_long || row.len() < width && (self.table.dialect.is_punctuated() || !has_gaps) {
                let width = width.max(plan.names.len());
                refuse!(
                    cells.line(at),
                    "{} cells where the matrix has {width}; is the file cut short?",
                    cells.filled(row).len()
                );
            }
            let vertex = self.numbered(at)?;
            if let Some(name) = names.map(|names| cells.at(row, names)) {
                if name == cells.empty {
                    refuse!(cells.line(at), "an empty cell where the name of a row belongs");
                }
                self.draft.names[0].entitle(vertex, &cells.text(name))?;
            }
            for (place, &column) in (0..).zip(columns) {
                if self.keeps(keep, cells.at(row, column), at, column)? {
                    self.draft.edges.add([vertex, place])?;
                }
            }
        }
        if let Some(sizes) = plan.sizes.as_ref().filter(|_| !cells.is_unfinished) {
            let line = cells.line(self.table.first);
            sizes
                .iter()
                .try_for_each(|size| within_limit(line, *size, "rows or columns").map(drop))?;
            let (rows, columns) = (self.rows_before + self.rows.len(), columns.len());
            if *sizes != [rows as u64, columns as u64] && self.table.reader.columns.is_none() {
                refuse!(
                    line,
                    "{} by {} cells are declared, but there are {rows} by {columns}; is the file cut short?",
                    sizes[0],
                    sizes[1]
                );
            }
        }
        self.draft
            .notes
            .extend((names == Some(0)).then(|| "the first column names the rows".into()));
        self.summary.ends[0] = names.and_then(|names| self.name(names));
        self.ignore_others(columns.iter().copied().chain(names))?;
        self.summary.remarks.extend(
            (plan.rows.end < cells.len()).then(|| "ignored the last row, of totals".into()),
        );
        Ok(())
    }
}
