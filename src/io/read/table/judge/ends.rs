//! Which two columns of a wider table are the ends of its edges.

use std::borrow::Cow;

use crate::io::read::fault::Parsed;
use crate::io::read::table::cells::Cell;
use crate::io::read::table::plan::Fit;
use crate::io::read::table::profile::{COMPARED, Class, Profile};
use crate::io::read::table::top::Table;
use crate::io::read::table::value::Kind;
use crate::io::read::table::words::{
    are_paired, are_two_kinds, is_attribute, is_id, is_index, is_made_up, is_measure, is_noun,
    named_ends,
};

type Pairs = Vec<([usize; 2], Fit)>;

pub(super) struct Ends<'a> {
    pub table: &'a Table<'a>,
    pub body: &'a Profile<'a>,
    /// Empty without a header.
    pub names: &'a [Cell],
}

/// Two columns of numbers that overlap this much hold the same vertices. Any overlap of names does.
const SAME_NUMBERS: f64 = 0.3;

impl Ends<'_> {
    fn name(&self, column: usize) -> Cow<'_, str> {
        self.table.cells.text(self.table.cells.at(self.names, column))
    }

    fn are_alike(&self, [a, b]: [usize; 2]) -> Parsed<bool> {
        let by_name = [a, b].iter().any(|&column| self.body.class(column) == Class::Names);
        let least = if by_name { f64::MIN_POSITIVE } else { SAME_NUMBERS };
        Ok(a.max(b) < COMPARED && self.body.overlap(a, b)? >= least)
    }

    /// Whether the cells of a column could be labels.
    fn could_be_end(&self, column: usize) -> bool {
        let cells = self.table.cells;
        match self.body.class(column) {
            Class::Integers | Class::Names => true,
            Class::Flags => {
                self.body.down(column).take(100).all(|cell| cells.text(cell).len() == 1)
            }
            Class::Empty | Class::Reals | Class::Dates => false,
        }
    }

    /// Whether a column only numbers the rows, holds nothing, or is an arrow between the ends.
    fn is_furniture(&self, column: usize) -> Parsed<bool> {
        let (body, cells) = (self.body, self.table.cells);
        let is_arrow = || {
            let first = body.down(column).next().map(|cell| cells.text(cell)).unwrap_or_default();
            !first.contains(char::is_alphanumeric)
                && body.distinct(column).is_ok_and(|count| count == 1)
        };
        let is_index = !self.names.is_empty()
            && column < 2
            && is_index(&self.name(column))
            && body.is_unique(column)?;
        Ok(is_index
            || body.column(column).present() + body.column(column).count(Kind::Missing) == 0
            || is_arrow())
    }

    pub fn pairs(&self) -> Parsed<Pairs> {
        let width = self.body.widest.max(self.table.cells.filled(self.names).len());
        let mut columns = Vec::new();
        for column in (0..width.min(COMPARED)).filter(|_| width > 2) {
            columns.extend((!self.is_furniture(column)?).then_some(column));
        }
        if let Some(pairs) = self.by_names(&columns)? {
            return Ok(pairs);
        }
        let is_telling =
            |&column: &usize| !self.name(column).is_empty() && !is_made_up(&self.name(column));
        match columns[..] {
            [a, b] => Ok(vec![(
                [a, b],
                if self.could_be_end(a) && self.could_be_end(b) || self.names.is_empty() {
                    Fit::Plausible
                } else {
                    Fit::Possible
                },
            )]),
            [] | [_] => Ok(vec![([0, 1], Fit::Plausible)]),
            _ if columns.iter().any(is_telling) => self.among_named(columns),
            _ => self.among_unnamed(&columns),
        }
    }

    /// The columns that are called `source` and `target`, unless those mean something else.
    fn by_names(&self, columns: &[usize]) -> Parsed<Option<Pairs>> {
        let Some(ends @ [source, target]) = named_ends(self.table.texts(self.names)) else {
            return Ok(None);
        };
        let body = self.body;
        let is_other = |&&column: &&usize| {
            let name = self.name(column);
            !ends.contains(&column)
                && self.could_be_end(column)
                && !is_measure(&name)
                && !is_attribute(&name)
        };
        let others: Vec<usize> = columns.iter().filter(is_other).copied().collect();
        if body.len() == 0 || others.is_empty() && columns.len() <= 3 {
            return Ok(Some(vec![(ends, Fit::Declared)]));
        }
        let is_flags = |column: usize| body.column(column).is_binary() && body.widest > 4;
        if !ends.iter().all(|&end| self.could_be_end(end)) || ends.into_iter().all(is_flags) {
            return Ok(None);
        }
        let mut earlier = Vec::new();
        for &column in others.iter().filter(|&&column| column < source.max(target)) {
            let describes_row = body.is_unique(column)?
                && (body.class(column) == Class::Integers || is_id(&self.name(column)));
            earlier.extend((!describes_row && body.distinct(column)? > 1).then_some(column));
        }
        // "from" and "to" behind two other columns may be years, and "source" may be a database.
        let could_be_times = earlier.len() > 1 && body.class(source) == Class::Integers;
        let is_provenance = !earlier.is_empty() && !self.are_alike(ends)?;
        if !could_be_times && !is_provenance {
            return Ok(Some(vec![(ends, Fit::Declared)]));
        }
        let other = if could_be_times { [earlier[0], earlier[1]] } else { [earlier[0], target] };
        Ok(Some(vec![(other, Fit::Plausible), (ends, Fit::Plausible)]))
    }

    fn among_named(&self, all: Vec<usize>) -> Parsed<Pairs> {
        let body = self.body;
        let mut columns = all.clone();
        columns.retain(|&column| {
            self.could_be_end(column)
                && !(is_measure(&self.name(column)) && body.class(column) == Class::Integers)
        });
        if columns.len() < 2 {
            // As with a date, a species and its count.
            let fit = if body.class(all[0]) == Class::Dates && columns == [all[1]] {
                Fit::Plausible
            } else {
                Fit::Possible
            };
            return Ok(vec![([all[0], all[1]], fit)]);
        }
        let is_rival = |column: usize| {
            body.class(column) != Class::Integers
                || is_id(&self.name(column))
                || is_noun(&self.name(column))
        };
        let first = columns[0];
        let numbers_rows = columns.len() > 2
            && body.is_unique(first)?
            && (is_id(&self.name(first)) || body.is_counter(first))
            && !are_paired(&self.name(first), &self.name(columns[1]))
            && (is_rival(columns[2])
                || self.are_alike([columns[1], columns[2]])? && !is_noun(&self.name(first))
                || self.name(first).eq_ignore_ascii_case("id"));
        columns.drain(..usize::from(numbers_rows));

        let paired = |at: &usize| are_paired(&self.name(columns[*at]), &self.name(columns[at + 1]));
        if let Some(at) = (0..columns.len() - 1).find(paired)
            && (at < 2
                || body.class(columns[at]) == Class::Names
                    && self.are_alike([columns[at], columns[at + 1]])?)
        {
            return Ok(vec![([columns[at], columns[at + 1]], Fit::Plausible)]);
        }
        // What describes another column, or is the same all through, is no end.
        let mut kept = vec![columns[0]];
        for (at, &column) in columns.iter().enumerate().skip(1) {
            let mut describes = is_attribute(&self.name(column))
                && (at > 1 || body.distinct(column)? == 1)
                || at > 1 && body.distinct(column)? == 1;
            for &earlier in &kept {
                describes = describes
                    || (at > 1 || columns[2..].iter().any(|&c| is_rival(c)))
                        && body.determines(earlier, column)?
                        && !self.are_alike([earlier, column])?;
            }
            kept.extend((!describes).then_some(column));
        }
        let columns = if kept.len() > 1 { kept } else { columns };
        let [a, b] = [columns[0], columns[1]];
        let rivals: Vec<usize> =
            columns[2..].iter().copied().filter(|&column| is_rival(column)).collect();
        if rivals.is_empty() {
            let could_be_counts = body.class(b) == Class::Integers
                && !is_rival(b)
                && body.class(a) != Class::Integers
                && body.is_unique(a)?;
            return Ok(vec![(
                [a, b],
                if could_be_counts { Fit::Possible } else { Fit::Plausible },
            )]);
        }
        self.among_rivals(&[&[a, b], &rivals[..]].concat())
    }

    /// Three or more columns of labels.
    fn among_rivals(&self, columns: &[usize]) -> Parsed<Pairs> {
        const CATEGORIES: usize = 12;
        let (body, columns) = (self.body, &columns[..columns.len().min(5)]);
        let pairs: Vec<[usize; 2]> = (1..columns.len())
            .flat_map(|b| (0..b).map(move |a| [columns[a], columns[b]]))
            .collect();
        let mut alike = Vec::new();
        for &pair in &pairs {
            let by_name = pair.iter().all(|&column| body.class(column) != Class::Integers);
            alike.extend(
                ((by_name || pair == pairs[0])
                    && self.are_alike(pair)?
                    && (by_name || !is_id(&self.name(pair[0]))))
                .then_some(pair),
            );
        }
        if let [pair] = alike[..] {
            return Ok(vec![(pair, Fit::Plausible)]);
        }
        // A few values behind two richer columns say what kind of edge each is.
        let [a, b] = pairs[0];
        let mut are_kinds = alike.is_empty() && !body.determines(b, a)?;
        for &column in &columns[2..] {
            let count = body.distinct(column)?;
            are_kinds &= count <= CATEGORIES
                && 2 * count <= body.distinct(a)?.min(body.distinct(b)?).max(2)
                && (!is_noun(&self.name(column))
                    || are_two_kinds(&self.name(a), &self.name(b)) == Some(true));
        }
        Ok(match () {
            () if are_kinds => vec![([a, b], Fit::Plausible)],
            () if alike.is_empty() => {
                pairs.into_iter().map(|pair| (pair, Fit::Plausible)).collect()
            }
            () => vec![([a, b], Fit::Possible)],
        })
    }

    fn among_unnamed(&self, all: &[usize]) -> Parsed<Pairs> {
        let (body, cells) = (self.body, self.table.cells);
        // What networkx writes behind the ends is a dictionary, which blanks cut to pieces.
        let is_dictionary = |cell| cell == cells.empty || cells.text(cell).starts_with('{');
        if body.class(all[2]) == Class::Names && body.down(all[2]).take(1000).all(is_dictionary) {
            return Ok(vec![([all[0], all[1]], Fit::Plausible)]);
        }
        let columns: Vec<usize> =
            all.iter().copied().filter(|&column| self.could_be_end(column)).collect();
        let [a, b, ref further @ ..] = columns[..] else {
            return Ok(vec![([all[0], all[1]], Fit::Possible)]);
        };
        let Some(&c) = further.first() else {
            let follows_reals =
                all.iter().any(|&column| column < b && body.class(column) == Class::Reals);
            return Ok(vec![([a, b], if follows_reals { Fit::Possible } else { Fit::Plausible })]);
        };
        let are_words = |column: usize| body.class(column) != Class::Integers;
        if further.iter().any(|&column| are_words(column)) {
            if self.table.dialect.is_blank() && !body.is_even() && (are_words(a) || are_words(b)) {
                // Labels with spaces and no quotes look like this.
                return Ok(vec![([a, b], Fit::Possible)]);
            }
            let rivals = further.iter().copied().filter(|&column| are_words(column));
            return self.among_rivals(&[a, b].into_iter().chain(rivals).collect::<Vec<_>>());
        }
        if are_words(a) && are_words(b) {
            return Ok(vec![([a, b], Fit::Plausible)]);
        }
        // All that is left are whole numbers, which may be weights, times, neighbours or items.
        let is_led = body.len() >= 5
            && !are_words(b)
            && body.distinct(c)? > 2
            && self.are_alike([b, c])?
            && !are_words(a)
            && (body.is_counter(a) && !body.is_counter(b)
                || body.rises(a, |step| step >= 0.0) && body.overlap(a, b)? < 0.02);
        if is_led {
            return Ok(vec![([b, c], Fit::Plausible), ([a, b], Fit::Plausible)]);
        }
        let is_mixed = all.iter().any(|&column| body.class(column) != Class::Integers);
        let repeats = !body.is_unique(a)? || body.len() >= 20;
        let is_usual = if body.is_even() {
            is_mixed && (repeats || !are_words(a))
                || body.widest <= 5 && (repeats || body.repeats_inside())
                || !self.names.is_empty()
        } else {
            is_mixed
                && (are_words(a) != are_words(b) && repeats && body.widest <= 5
                    || !are_words(a) && !are_words(b))
        };
        Ok(vec![([a, b], if is_usual { Fit::Plausible } else { Fit::Possible })])
    }
}
