//! The readings of a table as an edge a line.

use super::ends::Ends;
use super::first_row::{Verdict, as_header, as_sizes};
use crate::io::read::fault::{Parsed, refuse, shown};
use crate::io::read::format::Format;
use crate::io::read::settings::Keep;
use crate::io::read::table::plan::{Candidate, Fit, Layout, Plan};
use crate::io::read::table::profile::{COMPARED, Class, Profile};
use crate::io::read::table::top::Table;
use crate::io::read::table::value::{Kind, is_clearly_missing};
use crate::io::read::table::words::{are_two_kinds, is_count, is_measure};

pub(super) fn candidates(table: &Table, below: &Profile) -> Parsed<Vec<Candidate>> {
    let (reader, row) = (table.reader, table.first);
    let (sizes, names) =
        (table.sizes(row).filter(|_| !table.declared.edge_list), table.names(row)?);
    let is_listed = table.format.is_some() || reader.columns.is_some() || table.declared.edge_list;
    if below.narrowest < 2
        && below.len() > 0
        && !is_listed
        && reader.keep.is_none()
        && (table.dialect.is_blank()
            || below.widest > 2 && !below.is_even() && table.header.is_none())
    {
        return Ok(Vec::new());
    }
    // The R package biclique's list of pairs has its own ending, or three sizes above it.
    let has_three_sizes = sizes.as_ref().is_some_and(|sizes| sizes.len() == 3)
        && below.widest == 2
        && table.header != Some(false);
    let is_el = !reader.one_mode
        && below.widest <= 2
        && (table.extension == "el" || has_three_sizes && table.extension != "mtx");
    let format = table.format.unwrap_or(if is_el { Format::El } else { Format::Edges });
    let two_mode =
        reader.two_mode || format == Format::El || table.declared.two_mode && !reader.one_mode;
    let verdict = match (table.header, &sizes) {
        (Some(true), _) => Verdict::Skip,
        (Some(false), _) => Verdict::Data,
        (None, Some(sizes)) if sizes[0] > 0 || below.len() == 0 => {
            as_sizes(table, sizes, below, two_mode)?
        }
        (None, _) => as_header(table, &names, below)?,
    };
    let (skips, doubt): (&[bool], _) = match verdict {
        Verdict::Skip => (&[true], None),
        Verdict::Data => (&[false], None),
        Verdict::Unsure(reason) => (&[true, false], Some((row, reason))),
        Verdict::Suspect(reason) => (&[false], Some((row, reason))),
    };
    let mut all = Vec::new();
    for &skip in skips {
        let whole = if skip { None } else { Some(Profile::of(table.cells, table.rows_after(0))?) };
        let body = whole.as_ref().unwrap_or(below);
        // pandas numbers its columns, which is no size line.
        let sizes = sizes.clone().filter(|sizes| skip && (sizes[0] != 0 || body.len() == 0));
        let names = if skip && sizes.is_none() { names.clone() } else { Vec::new() };
        let chosen = table.chosen(&names, body.widest.max(names.len()).max(2))?;
        let (pairs, value) = match chosen.as_deref() {
            None if table.declared.edge_list && names.is_empty()
                || sizes.is_some()
                    && doubt.is_none()
                    && (body.is_even() || body.column(2).texts() == 0) =>
            {
                (vec![([0, 1], Fit::Plausible)], None)
            }
            None => (Ends { table, body, names: &names }.pairs()?, None),
            Some(&[Some(a), Some(b)]) => (vec![([a, b], Fit::Declared)], None),
            Some(&[Some(a), Some(b), Some(value)]) => (vec![([a, b], Fit::Plausible)], Some(value)),
            Some(chosen) if table.format.is_some() => {
                refuse!(
                    0,
                    "edges need two ends and perhaps a value, but --columns names {}",
                    chosen.len()
                )
            }
            Some(_) => continue,
        };
        let is_sole = pairs.len() == 1;
        for (ends, fit) in pairs {
            let (layout, rows) = (Layout::Edges { ends, value }, body.rows.clone());
            let plan = Plan {
                format,
                layout,
                two_mode,
                keep: reader.keep,
                sizes: sizes.clone(),
                names: names.clone(),
                rows,
            };
            let fit = if is_sole && (table.format.is_some() || table.declared.edge_list) {
                Fit::Declared
            } else {
                fit
            };
            let judge = Judge { table, body, ends };
            for candidate in judge.by_mode(Candidate { plan, fit, doubt: doubt.clone() })? {
                all.extend(judge.by_value(candidate)?);
            }
        }
    }
    Ok(all)
}

/// Settles the rest, once the ends are known.
#[derive(Clone, Copy)]
struct Judge<'a> {
    table: &'a Table<'a>,
    body: &'a Profile<'a>,
    ends: [usize; 2],
}

impl Judge<'_> {
    /// Whether each first end has one row, whose second end is like `tea;jam`.
    fn holds_lists(&self) -> Parsed<bool> {
        let (Self { body, ends: [a, b], .. }, cells) = (*self, self.table.cells);
        if body.class(b) != Class::Names || self.table.format.is_some() && body.widest <= 2 {
            return Ok(false);
        }
        let texts: Vec<_> = body.down(b).take(200).map(|cell| cells.text(cell)).collect();
        let is_listed_by = |mark: char| {
            let mut items: Vec<_> =
                texts.iter().flat_map(|text| text.split(mark).take(50).map(str::trim)).collect();
            let (all, widths) = (items.len(), texts.iter().map(|text| text.matches(mark).count()));
            items.sort_unstable();
            items.dedup();
            2 * all > 3 * texts.len()
                && 4 * items.len() < 3 * all
                && widths.clone().min() < widths.max()
        };
        Ok([';', ',', '|'].into_iter().any(is_listed_by) && body.is_unique(a)?)
    }

    /// Whether a label at both ends is one vertex.
    fn by_mode(&self, mut candidate: Candidate) -> Parsed<Vec<Candidate>> {
        let (Self { table, body, ends: [a, b] }, cells) = (*self, self.table.cells);
        let is_cut = |cell| {
            cells.text(cell).starts_with(['(', '[']) && !cells.text(cell).contains([')', ']'])
        };
        if table.reader.delimiter.is_none() && body.len() > 0 && body.down(a).take(100).all(is_cut)
        {
            refuse!(
                cells.line(body.rows.start),
                "the labels seem to be cut inside brackets; say what parts the cells with --delimiter"
            );
        }
        if table.reader.columns.is_none() && self.holds_lists()? {
            let reason = "the cells of the second end look like lists, which are not split; write a row for each item, unless they are labels";
            candidate = candidate.doubted(body.rows.start, reason);
        }
        let plan = &candidate.plan;
        let is_said =
            table.reader.two_mode || table.reader.one_mode || table.format == Some(Format::El);
        if is_said || a.max(b) >= COMPARED {
            return Ok(vec![candidate]);
        }
        let [first, second] = [a, b].map(|end| cells.text(cells.at(&plan.names, end)));
        let is_spelled =
            |end: usize, kind| body.len() > 2 && body.column(end).count(kind) == body.len();
        let are_numbers = [a, b].iter().all(|&end| body.class(end) == Class::Integers);
        let kinds = are_two_kinds(&first, &second).filter(|&sure| sure || are_numbers);
        let is_unsure_el = plan.format == Format::El
            && plan.sizes.as_ref().is_none_or(|sizes| {
                sizes.len() == 3 && sizes[0] == sizes[1] && table.extension != "el"
            });
        let reason = match kinds {
            _ if !plan.two_mode
                && kinds.is_none()
                && [[a, b], [b, a]]
                    .iter()
                    .any(|&[a, b]| is_spelled(a, Kind::Integer) && is_spelled(b, Kind::Whole))
                && body.widest > 1
                && !plan.names.is_empty() =>
            {
                let reason = "one end is written like 1 and the other like 1.0, which are different labels; write both alike if they are the same vertices";
                return Ok(vec![
                    candidate.with(|plan| plan.two_mode = true).doubted(body.rows.start, reason),
                ]);
            }
            _ if !is_unsure_el && (plan.two_mode || kinds.is_none())
                || body.overlap(a, b)? == 0.0 =>
            {
                return Ok(vec![candidate]);
            }
            Some(true) if are_numbers => {
                candidate.plan.two_mode = true;
                return Ok(vec![candidate]);
            }
            Some(_) => format!(
                "{} and {} share labels, which may be the same vertices or not",
                shown(&first),
                shown(&second)
            ),
            None => "a label is in both columns, which may hold one set of vertices or two".into(),
        };
        let with = |two_mode| {
            candidate
                .with(|plan| (plan.format, plan.two_mode) = (Format::Edges, two_mode))
                .doubted(table.first, &reason)
        };
        Ok(vec![with(true), with(false)])
    }

    /// Which rows make an edge.
    fn by_value(&self, mut candidate: Candidate) -> Parsed<Vec<Candidate>> {
        let (Self { table, body, ends }, cells) = (*self, self.table.cells);
        let name = |column: usize| cells.text(cells.at(&candidate.plan.names, column));
        let further =
            (ends[0].min(ends[1])..body.columns.len()).filter(|column| !ends.contains(column));
        let holds_values = |&column: &usize| {
            matches!(body.class(column), Class::Integers | Class::Reals | Class::Flags)
        };
        let first_value =
            further.clone().find(holds_values).filter(|_| table.reader.columns.is_none());
        let with = |candidate: &Candidate, value, keep| {
            candidate
                .with(|plan| (plan.layout, plan.keep) = (Layout::Edges { ends, value }, Some(keep)))
        };
        match (&candidate.plan.layout, table.reader.keep) {
            (&Layout::Edges { value: value @ Some(_), .. }, keep) => {
                return Ok(vec![with(&candidate, value, keep.unwrap_or(Keep::Nonzero))]);
            }
            (_, Some(keep)) => {
                let needs_value = !matches!(keep, Keep::Present | Keep::All);
                if needs_value && first_value.is_none() {
                    candidate.fit = Fit::Possible;
                    if table.format.is_some() || body.widest <= 2 || table.reader.columns.is_some()
                    {
                        refuse!(
                            0,
                            "--keep {keep} needs a column of values beside the two ends; name it third in --columns"
                        );
                    }
                }
                return Ok(vec![with(&candidate, first_value, keep)]);
            }
            _ => {}
        }
        if let Some(value) = first_value.filter(|&value| {
            body.column(value).zeros > 0 || body.column(value).present() < body.len()
        }) {
            // A matrix that was melted has a row for every pair, whether it is an edge or not.
            let [firsts, seconds] = [body.distinct(ends[0])?, body.distinct(ends[1])?];
            let is_melted = firsts > 1
                && seconds > 1
                && [firsts * seconds, firsts * seconds - firsts].contains(&body.len())
                && body.len() > 5;
            let is_flags = body.column(value).is_binary()
                && !candidate.plan.names.is_empty()
                && !is_measure(&name(value))
                && body.class(value) == Class::Flags;
            if is_melted
                || body.column(value).zeros > 0
                    && (is_count(&name(value)) || is_flags && body.widest == 3)
            {
                let reason = format!(
                    "column {} holds zeros or gaps, which may mean that there is no edge",
                    value + 1
                );
                let candidate = candidate.doubted(table.first, reason);
                return Ok(vec![
                    with(&candidate, Some(value), Keep::Nonzero),
                    with(&candidate, None, Keep::All),
                ]);
            }
        }
        for end in ends.into_iter().filter(|&end| body.column(end).count(Kind::Missing) > 0) {
            // Among codes of two letters, NA is Namibia.
            let are_codes = body.class(end) == Class::Names
                && body.down(end).take(100).all(|cell| {
                    cells.text(cell).chars().count() == 2
                        && !cells.text(cell).contains(char::is_numeric)
                });
            let is_missing = |cell| {
                cells.value(cell).kind == Kind::Missing && is_clearly_missing(&cells.text(cell))
            };
            if let Some(row) = body.down(end).position(is_missing).filter(|_| !are_codes) {
                let reason = format!(
                    "{} could be a missing value or a label",
                    shown(&cells.text(cells.row(body.rows.start + row)[end]))
                );
                let candidate = candidate.doubted(body.rows.start + row, reason);
                return Ok(vec![
                    with(&candidate, None, Keep::Present),
                    with(&candidate, None, Keep::All),
                ]);
            }
        }
        Ok(vec![candidate])
    }
}
