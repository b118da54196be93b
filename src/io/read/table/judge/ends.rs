//! Which two columns of a wider table are the ends of its edges.

use std::borrow::Cow;

use super::rule::{any_of, first_of};
use crate::io::read::fault::Parsed;
use crate::io::read::table::cells::Cell;
use crate::io::read::table::plan::Fit::{self, Declared, Plausible, Possible};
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
/// A column with more distinct values than this does not say what kind of edge each is.
const KINDS_OF_EDGES: usize = 12;

impl Ends<'_> {
    pub fn name(&self, column: usize) -> Cow<'_, str> {
        self.table.cells.text(self.table.cells.at(self.names, column))
    }

    /// Whether two columns hold the same vertices.
    pub fn are_alike(&self, [a, b]: [usize; 2]) -> Parsed<bool> {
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

    /// The same, unless they are whole numbers under a name such as "weight".
    pub fn holds_labels(&self, column: usize) -> bool {
        self.could_be_end(column) && !(self.has_numbers(column) && is_measure(&self.name(column)))
    }

    fn has_numbers(&self, column: usize) -> bool {
        self.body.class(column) == Class::Integers
    }

    /// Whether a column holds names, or numbers whose name says that they stand for things.
    pub fn holds_things(&self, column: usize) -> bool {
        !self.has_numbers(column) || is_id(&self.name(column)) || is_noun(&self.name(column))
    }

    /// Whether a column says nothing about the graph.
    pub fn is_furniture(&self, column: usize) -> Parsed<bool> {
        let (body, cells) = (self.body, self.table.cells);
        let first = body.down(column).next().map(|cell| cells.text(cell)).unwrap_or_default();
        let others =
            || (1..body.widest.min(COMPARED)).filter(|&other| self.holds_labels(other)).count();
        Ok(any_of! {
            /// A tool has numbered the rows.
            row_numbers("index,who,whom / 0,7,8 / 1,8,9" => "ends=2,3")
                if !self.names.is_empty() && column < 2 && is_index(&self.name(column)) && body.is_unique(column)?,
            /// The index of a frame is no end if its columns have two.
            index_of_a_frame("python index: edge,who,whom / e1,a,x / e2,b,y" => "ends=2,3")
                if column == 0 && self.table.has_index() && others() > 1,
            /// The column holds nothing.
            empty_column("a,,b / b,,c" => "ends=1,3")
                if body.column(column).present() + body.column(column).count(Kind::Missing) == 0,
            /// It is an arrow between the ends.
            arrow("a -> b / b -> c" => "ends=1,3")
                if !first.contains(char::is_alphanumeric) && body.is_constant(column)?,
        })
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
            [a, b] => {
                let is_likely =
                    self.could_be_end(a) && self.could_be_end(b) || self.names.is_empty();
                Ok(vec![([a, b], if is_likely { Plausible } else { Possible })])
            }
            [] | [_] => Ok(vec![([0, 1], Plausible)]),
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
        let mut earlier = Vec::new();
        for &column in others.iter().filter(|&&column| column < source.max(target)) {
            let could_number_rows = self.has_numbers(column) || is_id(&self.name(column));
            let numbers_rows = could_number_rows && body.is_unique(column)?;
            earlier.extend((!numbers_rows && !body.is_constant(column)?).then_some(column));
        }
        let both = |other: [usize; 2]| Some(vec![(other, Plausible), (ends, Plausible)]);
        let is_flags = |column: usize| body.column(column).is_binary();
        let has_zeros = |column: usize| body.column(column).zeros > 0 && self.has_numbers(column);
        Ok(first_of! {
            /// Nothing else could be an end.
            only_named_ends("weight,to,from / 5,a,b / 7,b,c" => "ends=3,2")
                if body.len() == 0 || others.is_empty() && columns.len() <= 3 => Some(vec![(ends, Declared)]),
            /// Dates and measurements are no vertices, whatever they are called.
            ends_hold_dates("who,job,from,to / a,x,2020-01-01,2021-01-01 / a,y,2021-01-01,2022-01-01" => "ends=1,2")
                if !ends.iter().all(|&end| self.could_be_end(end)) => None,
            /// In a table of texts by words, "from" and "to" are two words among many.
            ends_are_words("text,cat,from,dog,to / d1,1,0,0,1 / d2,0,1,1,0 / d3,0,1,0,1" => "matrix")
                if ends.into_iter().all(is_flags) && body.widest > 4 => None,
            /// There they may have counts, with zeros in the columns between and beside them.
            ends_among_counts("text,cat,from,dog,to / d1,1,2,0,3 / d2,0,1,1,0 / d3,2,0,1,1" => "matrix")
                if source.abs_diff(target) > 1 && body.widest > 4 && body.class(0) == Class::Names
                    && (1..body.widest).all(has_zeros) => None,
            /// Behind two other columns, "from" and "to" may be years.
            ends_may_be_years("who,club,from,to / a,x,1990,1995 / a,y,1995,1999 / b,y,1991,1992" => "asks")
                if earlier.len() > 1 && self.has_numbers(source) => both([earlier[0], earlier[1]]),
            /// Behind another column, "source" may be the database that a row is from.
            source_may_be_provenance("drug,target,source / a,x,Bank / b,x,Base" => "asks")
                if !earlier.is_empty() && !self.are_alike(ends)? => both([earlier[0], target]),
            /// Otherwise the names mean what they say.
            named_ends_win("source,target,via / a,b,x / b,c,y" => "ends=1,2") => Some(vec![(ends, Declared)]),
        })
    }

    fn among_named(&self, all: Vec<usize>) -> Parsed<Pairs> {
        let body = self.body;
        let mut columns =
            Vec::from_iter(all.iter().copied().filter(|&column| self.holds_labels(column)));
        if columns.len() < 2 {
            let fit = first_of! {
                /// A day can be a vertex, with the species that were seen on it.
                day_and_thing("date,species,count / 2020-01-01,owl,2 / 2020-01-01,fox,1" => "ends=1,2")
                    if body.class(all[0]) == Class::Dates && columns == [all[1]] => Plausible,
                /// Measurements are hardly vertices.
                only_measurements("who,age,weight / ann,30,61 / bo,41,80" => "asks") => Possible,
            };
            return Ok(vec![([all[0], all[1]], fit)]);
        }
        columns.drain(..usize::from(self.numbers_the_edges(&columns)?));
        let is_paired =
            |at: &usize| are_paired(&self.name(columns[*at]), &self.name(columns[at + 1]));
        if let Some(at) = (0..columns.len() - 1).find(is_paired)
            && let pair = [columns[at], columns[at + 1]]
            && any_of! {
                /// Names that go together mark the ends, if they come early or share labels.
                paired_names("header=true: study,gene1,gene2 / s,ann,bo / s,cy,di / t,bo,cy" => "ends=2,3")
                    if at < 2 || body.class(pair[0]) == Class::Names && self.are_alike(pair)?,
            }
        {
            return Ok(vec![(pair, Plausible)]);
        }
        let columns = self.without_descriptions(columns)?;
        let [a, b] = [columns[0], columns[1]];
        let rivals = Vec::from_iter(columns[2..].iter().copied().filter(|&c| self.holds_things(c)));
        Ok(first_of! {
            /// Further columns of labels could be ends as well.
            several_of_labels("shop,buyer,item / s,a,x / t,a,y / s,b,y" => "asks")
                if !rivals.is_empty() => self.among_rivals(&[&[a, b], &rivals[..]].concat())?,
            /// Beside names that come once each, numbers are likelier to be counts than vertices.
            names_with_counts("who,cats,dogs / ann,1,2 / bo,3,1" => "asks")
                if !self.holds_things(b) && !self.has_numbers(a) && body.is_unique(a)? => vec![([a, b], Possible)],
            /// Two columns of labels are left.
            two_of_labels("date,user,item / 2020-01-01,a,x / 2020-01-02,a,y" => "ends=2,3") => vec![([a, b], Plausible)],
        })
    }

    /// Whether the first of some columns of labels only gives each edge a number.
    fn numbers_the_edges(&self, columns: &[usize]) -> Parsed<bool> {
        let &[first, second, third, ..] = columns else { return Ok(false) };
        let name = self.name(first);
        Ok(any_of! {
            /// It is an id of its own for each row, and two columns follow that could be the ends.
            id_of_the_edge("review_id,user_id,item_id / 7,1,5 / 8,1,6" => "ends=2,3")
                if (is_id(&name) || self.body.is_counter(first))
                    && !are_paired(&name, &self.name(second))
                    && self.body.is_unique(first)?
                    && (self.holds_things(third) && !is_attribute(&self.name(third))
                        || self.are_alike([second, third])? && !is_noun(&name)
                        || name.eq_ignore_ascii_case("id") && (self.has_numbers(first) || self.holds_things(second))),
        })
    }

    /// Drops the columns that describe another, if two are left then.
    fn without_descriptions(&self, columns: Vec<usize>) -> Parsed<Vec<usize>> {
        let (body, mut kept) = (self.body, vec![columns[0]]);
        for (at, &column) in columns.iter().enumerate().skip(1) {
            let mut follows = false;
            for &earlier in
                kept.iter().filter(|_| at > 1 || columns[2..].iter().any(|&c| self.holds_things(c)))
            {
                follows = follows
                    || body.determines(earlier, column)? && !self.are_alike([earlier, column])?;
            }
            let is_named = is_attribute(&self.name(column));
            let describes = any_of! {
                /// Behind the ends, a column of this name describes the edge.
                named_attribute("user,item,note / a,x,old / a,y,new" => "ends=1,2") if is_named && at > 1,
                /// What is the same all through tells no vertices apart.
                same_all_through("who,type,whom / a,pp,x / a,pp,y" => "ends=1,3")
                    if (is_named || at > 1) && body.is_constant(column)?,
                /// Each customer has one country, so that describes the customer.
                follows_from_another("header=true: user,land,item / a,Peru,x{i} *4 / b,Chad,x{i} *3" => "ends=1,3") if follows,
            };
            kept.extend((!describes).then_some(column));
        }
        Ok(if kept.len() > 1 { kept } else { columns })
    }

    /// Three or more columns of labels.
    fn among_rivals(&self, columns: &[usize]) -> Parsed<Pairs> {
        let (body, columns) = (self.body, &columns[..columns.len().min(5)]);
        let pairs = Vec::from_iter(
            (1..columns.len()).flat_map(|b| (0..b).map(move |a| [columns[a], columns[b]])),
        );
        let mut alike = Vec::new();
        for &pair in &pairs {
            // Numbers overlap by chance, so they count only in the first two columns, and not as ids.
            let by_name = pair.iter().all(|&column| !self.has_numbers(column));
            let counts = by_name || pair == pairs[0] && !is_id(&self.name(pair[0]));
            alike.extend((counts && self.are_alike(pair)?).then_some(pair));
        }
        let [a, b] = pairs[0];
        let mut are_kinds = alike.is_empty() && !body.determines(b, a)?;
        for &column in &columns[2..] {
            let count = body.distinct(column)?;
            are_kinds &= count <= KINDS_OF_EDGES
                && 2 * count <= body.distinct(a)?.min(body.distinct(b)?).max(2)
                && (!is_noun(&self.name(column))
                    || are_two_kinds(&self.name(a), &self.name(b)) == Some(true));
        }
        Ok(first_of! {
            /// Just two of the columns share their labels.
            one_pair_is_alike("a likes b / b knows c" => "ends=1,3") if alike.len() == 1 => vec![(alike[0], Plausible)],
            /// A few values behind two richer columns say what kind of edge each is.
            kinds_of_edges("user,item,how / u{i},x{i},seen *2 / u3,x3,sold / u4,x4,sold" => "ends=1,2")
                if are_kinds => vec![([a, b], Plausible)],
            /// Any two of three kinds of things make a graph.
            three_kinds("firm,buyer,item / s,a,x / t,a,y / s,b,y" => "asks")
                if alike.is_empty() => pairs.into_iter().map(|pair| (pair, Plausible)).collect(),
            /// The same labels in every column are rather the items of baskets.
            all_are_alike("tea,jam,rye / jam,rye,tea / tea,rye,jam" => "asks") => vec![([a, b], Possible)],
        })
    }

    fn among_unnamed(&self, all: &[usize]) -> Parsed<Pairs> {
        let (body, cells) = (self.body, self.table.cells);
        let columns =
            Vec::from_iter(all.iter().copied().filter(|&column| self.could_be_end(column)));
        let [a, b, c] = [0, 1, 2].map(|at| columns.get(at).copied().unwrap_or(0));
        let are_words = |column: usize| !self.has_numbers(column);
        let rivals =
            Vec::from_iter(columns.iter().copied().skip(2).filter(|&column| are_words(column)));
        let is_dictionary = |cell| cell == cells.empty || cells.text(cell).starts_with('{');
        let is_mixed = all.iter().any(|&column| are_words(column));
        let repeats = || Parsed::Ok(body.len() >= 20 || !body.is_unique(a)?);
        let only = |fit| vec![([a, b], fit)];
        Ok(first_of! {
            /// What networkx writes behind the ends is a dictionary, which blanks cut to pieces.
            networkx_attributes("a b {'w':1} / b c {}" => "ends=1,2")
                if body.class(all[2]) == Class::Names && body.down(all[2]).take(1000).all(is_dictionary)
                => vec![([all[0], all[1]], Plausible)],
            /// There are no two columns of labels.
            no_two_of_labels("a 0.5 1.5 / b 2.5 0.5" => "asks") if columns.len() < 2 => vec![([all[0], all[1]], Possible)],
            /// Whole numbers behind fractions are measurements too.
            follows_fractions("a 0.5 3 / b 2.5 4" => "asks")
                if columns.len() == 2 && all.iter().any(|&at| at < b && body.class(at) == Class::Reals) => only(Possible),
            /// The other columns hold weights or dates.
            labels_and_weights("1 2 0.5 / 3 4 1.5" => "ends=1,2") if columns.len() == 2 => only(Plausible),
            /// Labels with spaces and no quotes give rows of uneven length.
            cut_labels("Ann Lee Bo / Bo Cy Young Jr / Di Ed Fox" => "asks")
                if !rivals.is_empty() && self.table.dialect.is_blank() && !body.is_even()
                    && (are_words(a) || are_words(b)) => only(Possible),
            /// Further words could be ends as well.
            further_words("a pp b / b pp c" => "ends=1,3") if !rivals.is_empty() => {
                self.among_rivals(&[&[a, b], &rivals[..]].concat())?
            },
            /// Numbers behind two names are weights.
            names_and_numbers("a b 3 / b c 4" => "ends=1,2") if are_words(a) && are_words(b) => only(Plausible),
            /// A counter or a time may stand before two columns of the same vertices.
            led_by_a_counter("10{i} {i} {j} *6" => "asks")
                if body.len() >= 5 && !are_words(a) && !are_words(b) && body.distinct(c)? > 2 && self.are_alike([b, c])?
                    && (body.is_counter(a) && !body.is_counter(b)
                        || body.rises(a, |step| step >= 0.0) && body.overlap(a, b)? < 0.02)
                => vec![([b, c], Plausible), ([a, b], Plausible)],
            /// Lists of neighbours hold neither fractions nor a vertex twice, and give each vertex one row.
            unlike_neighbours("1 2 7 / 1 3 9 / 2 3 7" => "ends=1,2")
                if body.is_even()
                    && (is_mixed && (!are_words(a) || repeats()?)
                        || body.widest <= 5 && (repeats()? || body.repeats_inside())
                        || !self.names.is_empty()) => only(Plausible),
            /// Some rows may lack their last value.
            value_is_optional("1 2 7 0.5 / 1 3 9 / 2 3 7 1.5" => "ends=1,2")
                if !body.is_even() && is_mixed
                    && (!are_words(a) && !are_words(b) || are_words(a) != are_words(b) && repeats()? && body.widest <= 5)
                => only(Plausible),
            /// Whole numbers alone may be weights, neighbours or items.
            only_whole_numbers("1 2 3 / 4 5 6" => "asks") => only(Possible),
        })
    }
}
