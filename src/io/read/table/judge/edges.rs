//! The readings of a table as an edge a line.

use super::ends::Ends;
use super::first_row::{Verdict, as_header, as_sizes};
use super::listed;
use super::rule::{any_of, first_of};
use crate::Language;
use crate::io::read::fault::{Parsed, refuse, shown};
use crate::io::read::format::Format;
use crate::io::read::settings::Keep;
use crate::io::read::table::plan::{Candidate, Fit, Layout, Plan};
use crate::io::read::table::profile::{COMPARED, Class, Profile};
use crate::io::read::table::top::Table;
use crate::io::read::table::value::{Kind, is_clearly_missing};
use crate::io::read::table::words::{
    are_two_kinds, is_count, is_made_up, is_measure, is_relation, is_time,
};

pub(super) fn candidates(table: &Table, below: &Profile) -> Parsed<Vec<Candidate>> {
    let (reader, row) = (table.reader, table.first);
    let (sizes, names) =
        (table.sizes(row).filter(|_| !table.declared.edge_list), table.names(row)?);
    let is_said = table.format.is_some() || table.declared.edge_list;
    if any_of! {
        /// A row of one label is no edge. Between commas it may be one that lacks an end, if the rest is even.
        row_of_one("a b c / b a / c a / d" => "adjacency")
            if below.narrowest < 2 && below.len() > 0 && !is_said && reader.columns.is_none() && reader.keep.is_none()
                && (table.dialect.is_blank() || below.widest > 2 && !below.is_even() && table.header.is_none()),
    } {
        return Ok(Vec::new());
    }
    let has_three_sizes = sizes.as_ref().is_some_and(|sizes| sizes.len() == 3)
        && below.widest == 2
        && table.header != Some(false);
    let is_el = any_of! {
        /// The R package biclique's list of pairs has its own ending, or three sizes above it.
        biclique_pairs("a.el: u1 v1 / u1 v2" => "el two-mode")
            if !reader.one_mode && below.widest <= 2
                && (table.extension == "el" || has_three_sizes && table.extension != "mtx"),
    };
    let format = table.format.unwrap_or(if is_el { Format::El } else { Format::Edges });
    let two_mode =
        reader.two_mode || format == Format::El || table.declared.two_mode && !reader.one_mode;
    let verdict = match (table.header, &sizes) {
        (Some(true), _) => Verdict::Skip,
        (Some(false), _) => Verdict::Data,
        (None, Some(sizes)) if sizes[0] > 0 || below.len() == 0 => {
            as_sizes(table, sizes, below, two_mode)?
        }
        (None, _) => as_header(table, &names, below),
    };
    let (skips, doubt): (&[bool], _) = match verdict {
        Verdict::Skip => (&[true], None),
        Verdict::Data => (&[false], None),
        Verdict::Unsure(reason) => (&[true, false], Some((row, reason))),
        Verdict::Suspect(reason) => (&[false], Some((row, reason))),
    };
    let mut all = Vec::new();
    for &skip in skips {
        let whole = if skip { None } else { Some(table.profile(table.rows_after(0))?) };
        let body = whole.as_ref().unwrap_or(below);
        // pandas numbers its columns, which is no size line.
        let sizes = sizes.clone().filter(|sizes| skip && (sizes[0] != 0 || body.len() == 0));
        let names = if skip && sizes.is_none() { names.clone() } else { Vec::new() };
        let is_sized =
            sizes.is_some() && doubt.is_none() && (body.is_even() || body.column(2).texts() == 0);
        let (pairs, value) = match table
            .chosen(&names, body.widest.max(names.len()).max(2))?
            .as_deref()
        {
            None if table.declared.edge_list && names.is_empty() || is_sized => {
                (vec![([0, 1], Fit::Plausible)], None)
            }
            None if table.is_chosen() && body.widest <= 3 => (vec![([0, 1], Fit::Plausible)], None),
            None => (Ends { table, body, names: &names }.pairs()?, None),
            Some(&[Some(a), Some(b)]) => (vec![([a, b], Fit::Declared)], None),
            Some(&[Some(a), Some(b), Some(value)]) => (vec![([a, b], Fit::Plausible)], Some(value)),
            Some(chosen) if table.format.is_some() => {
                let columns = reader.name("columns");
                refuse!(
                    0,
                    "edges need two ends and perhaps a value, but {columns} names {}",
                    chosen.len()
                )
            }
            Some(_) => continue,
        };
        let is_sole = pairs.len() == 1;
        for (ends, fit) in pairs {
            // A first row that lacks an end is a header or a basket, if it can be.
            let is_gap =
                |&end: &usize| table.cells.at(table.cells.row(row), end) == table.cells.empty;
            let can_be_other = skips.len() > 1
                || !is_said && fit != Fit::Declared && body.widest > 3 && body.is_ragged();
            if !skip && can_be_other && reader.keep.is_none() && ends.iter().any(is_gap) {
                continue;
            }
            let plan = Plan::new(
                format,
                Layout::Edges { ends, value },
                two_mode,
                names.clone(),
                body.rows.clone(),
            );
            let plan = Plan { keep: reader.keep, sizes: sizes.clone(), ..plan };
            let fit = if is_sole && is_said { Fit::Declared } else { fit };
            let judge = Judge { table, body, ends, columns: Ends { table, body, names: &names } };
            let candidate = judge.by_labels(Candidate { plan, fit, doubt: doubt.clone() })?;
            for candidate in judge.by_mode(candidate)? {
                all.extend(judge.by_value(candidate)?);
            }
        }
    }
    Ok(all)
}

/// Settles the rest, once the ends are known.
struct Judge<'a> {
    table: &'a Table<'a>,
    body: &'a Profile<'a>,
    ends: [usize; 2],
    columns: Ends<'a>,
}

impl Judge<'_> {
    /// Doubts a reading whose ends are no whole labels, or that leaves labels like them out.
    #[inline(never)]
    fn by_labels(&self, candidate: Candidate) -> Parsed<Candidate> {
        let (&Self { table, body, ends: [a, b], .. }, cells) = (self, self.table.cells);
        let is_cut = |cell| {
            cells.text(cell).starts_with(['(', '[']) && !cells.text(cell).contains([')', ']'])
        };
        let is_free = table.reader.columns.is_none() && !table.is_chosen();
        let are_names = |column: usize| body.class(column) == Class::Names;
        let is_dropped = |&column: &usize| {
            let name = self.columns.name(column);
            ![a, b].contains(&column)
                && [a, b, column].into_iter().all(are_names)
                && (name.is_empty() || is_made_up(&name))
        };
        let is_open = is_free && table.format.is_none();
        // The unnamed columns of words that this reading leaves out.
        let dropped =
            Vec::from_iter((0..body.widest.min(COMPARED)).filter(|_| is_open).filter(is_dropped));
        let mut are_alike = false;
        for &column in &dropped {
            are_alike |=
                self.columns.are_alike([a, column])? || self.columns.are_alike([b, column])?;
        }
        let doubt = |reason| candidate.clone().doubted(table.first, reason);
        Ok(first_of! {
            /// The commas of a tuple have been taken for delimiters.
            cut_in_brackets("(0,0),(0,1) / (0,1),(1,1) / (1,1),(1,0)" => "asks")
                if table.frame.is_none() && table.reader.delimiter.is_none() && body.len() > 0
                    && body.down(a).take(100).all(is_cut) => refuse!(
                cells.line(body.rows.start),
                "the labels seem to be cut inside brackets; say what parts the cells with {}",
                table.reader.name("delimiter")
            ),
            /// A list that is taken for one label hides its items.
            end_holds_lists("who,what / a,x;y / a,y;z / b,z;x;y / c,x" => "asks")
                if is_free && (table.format.is_none() || body.widest > 2)
                    && listed::is_suspect(table, body, [a, b])? => {
                candidate.doubted(body.rows.start, "the cells of the second end look like lists")
            },
            /// A reading that throws away the same labels that it keeps is suspect: those are items of baskets.
            drops_like_labels("fig tea rye / fig oat jam / tea rye oat" => "asks")
                if are_alike => doubt("further columns hold the same labels as the first two"),
            /// So is one that cuts rows of many lengths down to two words.
            drops_ends_of_rows("fig,tea,rye,oat / fig,tea,rye / fig,tea / jam,tea" => "asks")
                if dropped.len() > 1 && table.dialect.is_punctuated() && body.is_ragged()
                => doubt("the rows differ in length, as baskets do"),
            /// In a few rows, a word between the ends may be an item that all baskets hold.
            drops_the_middle("fig,tea,rye / fig,tea,jam / rye,tea,oat" => "asks")
                if table.dialect.is_punctuated() && body.len() < 20
                    && dropped.iter().any(|&at| a < at && at < b && !body.down(at).any(|cell| is_relation(&cells.text(cell))))
                => doubt("the word between the ends may name their relation, or be an item of a basket"),
            /// The ends are plain labels.
            plain_ends("a,b / b,c" => "edges") => candidate,
        })
    }

    /// Whether a label at both ends is one vertex.
    #[inline(never)]
    fn by_mode(&self, candidate: Candidate) -> Parsed<Vec<Candidate>> {
        let (&Self { table, body, ends: [a, b], .. }, plan) = (self, &candidate.plan);
        if table.reader.two_mode
            || table.reader.one_mode
            || table.format == Some(Format::El)
            || a.max(b) >= COMPARED
        {
            return Ok(vec![candidate]);
        }
        let [first, second] = [a, b].map(|end| self.columns.name(end));
        let is_spelled =
            |end: usize, kind| body.len() > 2 && body.column(end).count(kind) == body.len();
        let differ =
            |[a, b]: [usize; 2]| is_spelled(a, Kind::Integer) && is_spelled(b, Kind::Whole);
        let are_numbers = [a, b].iter().all(|&end| body.class(end) == Class::Integers);
        let kinds = are_two_kinds(&first, &second).filter(|&is_sure| is_sure || are_numbers);
        let is_unsure_el = plan.format == Format::El
            && plan.sizes.as_ref().is_none_or(|sizes| {
                sizes.len() == 3 && sizes[0] == sizes[1] && table.extension != "el"
            });
        let both = |reason: &str| {
            let with = |two_mode| {
                candidate.with(|plan| (plan.format, plan.two_mode) = (Format::Edges, two_mode))
            };
            [true, false].map(|two_mode| with(two_mode).doubted(table.first, reason)).into()
        };
        Ok(first_of! {
            /// pandas writes a column that had a gap with decimals, and 1.0 is another label than 1.
            one_end_has_decimals("a,b / 1,2.0 / 2,3.0 / 3,1.0" => "asks")
                if !plan.two_mode && kinds.is_none() && (differ([a, b]) || differ([b, a])) && body.widest > 1
                    && !plan.names.is_empty() => {
                let reason = "one end is written like 1 and the other like 1.0, which are different labels; \
                    write both alike if they are the same vertices";
                vec![candidate.with(|plan| plan.two_mode = true).doubted(body.rows.start, reason)]
            },
            /// Nothing suggests two kinds of things, or no label is at both ends.
            mode_makes_no_doubt("from,to / 1,2 / 2,3" => "one-mode")
                if !is_unsure_el && (plan.two_mode || kinds.is_none()) || body.overlap(a, b)? == 0.0 => vec![candidate],
            /// User 1 is not movie 1.
            numbers_of_two_kinds("userId,movieId / 1,1 / 2,1" => "two-mode")
                if kinds == Some(true) && are_numbers => vec![candidate.with(|plan| plan.two_mode = true)],
            /// The names may be those of two kinds of things.
            may_be_two_kinds("userId,x / 1,2 / 2,3" => "asks") if kinds.is_some() => {
                both(&format!("{} and {} share labels, which may be the same vertices or not", shown(&first), shown(&second)))
            },
            /// Other programs use the ending .el for a network.
            el_may_be_a_network("a.el: a b / b c" => "asks") => {
                both("a label is in both columns, which may hold one set of vertices or two")
            },
        })
    }

    /// Which rows make an edge.
    #[inline(never)]
    fn by_value(&self, mut candidate: Candidate) -> Parsed<Vec<Candidate>> {
        let &Self { table, body, ends, .. } = self;
        let holds_values = |column: &usize| {
            !ends.contains(column)
                && matches!(body.class(*column), Class::Integers | Class::Reals | Class::Flags)
        };
        let is_free = table.reader.columns.is_none();
        let values =
            (ends[0].min(ends[1])..body.columns.len()).filter(holds_values).filter(|_| is_free);
        let first_value = values.clone().next();
        let with = |candidate: &Candidate, value, keep| {
            candidate
                .with(|plan| (plan.layout, plan.keep) = (Layout::Edges { ends, value }, Some(keep)))
        };
        match (&candidate.plan.layout, table.reader.keep) {
            (&Layout::Edges { value: value @ Some(_), .. }, keep) => {
                return Ok(vec![with(&candidate, value, keep.unwrap_or(Keep::Nonzero))]);
            }
            (_, Some(keep)) => {
                if !matches!(keep, Keep::Present | Keep::All) && first_value.is_none() {
                    candidate.fit = Fit::Possible;
                    if table.format.is_some() || body.widest <= 2 || !is_free {
                        let (keep, columns) =
                            (table.reader.advice("keep", keep), table.reader.name("columns"));
                        refuse!(
                            0,
                            "{keep} needs a column of values beside the two ends; name it third in {columns}"
                        );
                    }
                }
                // In a frame, any kind of value can be present.
                let third =
                    (table.frame.is_some() && body.widest == 3).then(|| 3 - ends[0] - ends[1]);
                return Ok(vec![with(&candidate, first_value.or(third), keep)]);
            }
            _ => {}
        }
        if let Some(value) = first_value
            && self.may_mean_no_edge(value)?
        {
            let name = self.columns.name(value);
            let column = if name.is_empty() {
                format!("column {}", value + 1)
            } else {
                format!("the column {}", shown(&name))
            };
            let reason =
                format!("{column} holds zeros or gaps, which may mean that there is no edge");
            let candidate = candidate.doubted(table.first, reason);
            return Ok(vec![
                with(&candidate, Some(value), Keep::Nonzero),
                with(&candidate, None, Keep::All),
            ]);
        }
        let Some((row, end)) =
            ends.into_iter().find_map(|end| Some((self.missing_label(end)?, end)))
        else {
            return Ok(vec![candidate]);
        };
        let label = shown(&table.cells.text(table.cells.row(row)[end]));
        let candidate =
            candidate.doubted(row, format!("{label} could be a missing value or a label"));
        Ok(vec![with(&candidate, None, Keep::Present), with(&candidate, None, Keep::All)])
    }

    /// Whether a zero or a gap in the column of values may mean that its row is no edge.
    fn may_mean_no_edge(&self, value: usize) -> Parsed<bool> {
        let (&Self { table, body, ends, .. }, name) = (self, self.columns.name(value));
        let has_zero = body.has_zero(value);
        if !has_zero && !body.has_gap(value) {
            return Ok(false);
        }
        let is_melted = || {
            let [firsts, seconds] = [body.distinct(ends[0])?, body.distinct(ends[1])?];
            let all = firsts.saturating_mul(seconds);
            Parsed::Ok(
                firsts > 1
                    && seconds > 1
                    && [all, all - firsts].contains(&body.total())
                    && body.len() > 5,
            )
        };
        let is_answer = body.class(value) == Class::Flags
            && !self.columns.names.is_empty()
            && !is_measure(&name);
        Ok(any_of! {
            /// What was counted no times did not happen.
            count_of_zero("user,item,count / a,x,1 / a,y,0" => "asks") if has_zero && is_count(&name),
            /// The third column may say whether there is an edge.
            yes_or_no("user,item,has / a,x,yes / a,y,no" => "asks") if has_zero && is_answer && body.widest == 3,
            /// Python asks about any third column of a frame, unless that is a time.
            third_of_a_frame("python: user,item,stars / a,x,5 / a,y,0" => "asks")
                if table.frame.is_some() && body.widest == 3 && !is_time(&name)
                    && (table.reader.language == Language::Python || table.is_chosen()),
            /// A matrix that was melted has a row for every pair, whether it is an edge or not.
            melted_matrix("who,what,z / a,x{i},{i} *3 / b,x{i},0 *3" => "asks") if is_melted()?,
        })
    }

    /// The first row in which an end is written like a missing value.
    fn missing_label(&self, end: usize) -> Option<usize> {
        let (body, cells) = (self.body, self.table.cells);
        // A frame has missing values of its own, which come as empty cells.
        if body.column(end).count(Kind::Missing) == 0 || self.table.frame.is_some() {
            return None;
        }
        let is_code = |cell| {
            cells.text(cell).chars().count() == 2 && !cells.text(cell).contains(char::is_numeric)
        };
        let is_missing =
            |cell| cells.value(cell).kind == Kind::Missing && is_clearly_missing(&cells.text(cell));
        first_of! {
            /// Among codes of two letters, NA is Namibia.
            country_code("from,to / NA,ZA / ZA,BW" => "edges")
                if body.class(end) == Class::Names && body.down(end).take(100).all(is_code) => None,
            /// Elsewhere it could be either.
            missing_or_label("from,to / Ann,NA / Bo,Ann" => "asks") => {
                body.down(end).position(is_missing).map(|row| body.rows.start + row)
            },
        }
    }
}
