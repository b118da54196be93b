//! How well the cells of a table suit a matrix, and which of its columns and rows only describe the others.

use super::matrix::Matrix;
use super::rule::{any_of, first_of};
use crate::io::read::fault::Parsed;
use crate::io::read::table::plan::Fit::{self, Clear, Declared, Plausible, Possible};
use crate::io::read::table::profile::{Class, Column};
use crate::io::read::table::value::Kind;
use crate::io::read::table::words::{
    are_paired, has_measure, is_id, is_made_up, is_measure, is_noun, is_sum,
};

impl Matrix<'_> {
    /// Whether each cell of a column is the sum of the numbers before it.
    fn is_sum(&self, column: usize) -> bool {
        let (cells, first) = (self.table.cells, usize::from(self.own == Some(0)));
        self.body.iter().all(|row| {
            let sum: f64 =
                row.iter().take(column).skip(first).map(|&cell| cells.value(cell).or_zero()).sum();
            (sum - cells.value(cells.at(row, column)).or_zero()).abs() <= 1e-6 * sum.abs()
        })
    }

    /// Whether a column is left out without a question. `is_last` says where it stands.
    pub fn is_no_cell(&self, at: usize, is_last: bool) -> bool {
        let (table, column, name) = (self.table, self.body.column(at), self.name(at));
        let has_totals = self.body.rows.end < table.cells.len();
        any_of! {
            /// Text describes the rows.
            column_of_text("id,kin,a,b,c / x,Rosa,1,0,1 / y,Rosa,0,1,1" => "matrix cells=3,4,5")
                if 2 * column.texts() > column.present() && !table.takes_text(),
            /// The file says that it is no data.
            meta_attribute("a.tab: a\tb\tc\tz / d\td\td\tc / \t\t\tmeta / 1\t0\t1\t7 / 0\t1\t1\t0" => "matrix cells=1,2,3") if table.meta.contains(&at),
            /// A spreadsheet has left a column without a name or a number.
            spare_column("id,a,,b / x,1,,0 / y,0,,1" => "matrix cells=2,4")
                if !self.names.is_empty() && name.is_empty() && column.numbers() == 0,
            /// It is called like a total. In a frame, a word of a text may be "total" too.
            column_of_totals("id,a,b,Sum / x,1,1,2 / y,0,1,1" => "matrix cells=2,3")
                if is_sum(&name) && (table.frame.is_none() || has_totals || self.is_sum(at)),
            /// pandas calls its margin "All".
            margin_of_pandas("id,a,b,All / x,1,1,2 / y,0,1,1" => "matrix cells=2,3")
                if is_last && name == "All" && (has_totals || self.is_sum(at)),
        }
    }

    /// The columns that may be years, scores or totals beside the cells.
    pub fn odd_columns(&self, columns: &[usize]) -> Vec<usize> {
        let body = self.body;
        let binary = columns.iter().filter(|&&at| body.column(at).is_binary()).count();
        let nonzero =
            |at: usize| body.column(at).numbers().saturating_sub(body.column(at).zeros as usize);
        let is_full = |at: usize| nonzero(at) == body.len();
        let stands_out =
            |at: usize| is_full(at) && body.column(at).ones == 0 || body.class(at) == Class::Reals;
        let is_among_flags = binary > 1
            && 2 * binary >= columns.len()
            && columns.iter().all(|&at| body.column(at).is_binary() || stands_out(at));
        let has_words = columns.iter().any(|&at| body.class(at) == Class::Flags);
        // Whoever has pivoted a frame, or calls it a matrix, has said what its cells are.
        let is_said =
            self.table.frame.is_some_and(|frame| frame.is_pivoted || self.table.format.is_some());
        let is_dense = |at: usize| 10 * nonzero(at) >= 7 * body.len() && body.len() > 3;
        let is_sparse = 2 * columns.iter().filter(|&&at| is_dense(at)).count() < columns.len();
        let in_front =
            columns.iter().take_while(|&&at| is_dense(at) && !body.column(at).is_binary()).count();
        let last_named = columns[..in_front].iter().rfind(|&&at| has_measure(&self.name(at)));
        let is_odd = |&at: &usize| {
            let name = self.name(at);
            !body.column(at).is_binary()
                && any_of! {
                    /// It has no zero, where all others hold flags.
                    full_among_flags("id,a,b,z / x,1,0,30 / y,0,1,41" => "asks") if is_among_flags && !is_said,
                    /// It holds numbers, where others hold words for yes and no.
                    numbers_among_words("id,a,b,z / x,yes,no,0 / y,no,yes,4" => "asks") if has_words && !is_said,
                    /// It is called like a measurement or an id, and has no zero.
                    named_measurement("id,a,b,c,year / x,2,0,0,1990 / y,0,3,2,1991" => "asks")
                        if name.len() > 2 && (is_measure(&name) || is_id(&name)) && columns.len() > 2 && is_full(at),
                    /// It is one of the dense columns in front of sparse ones, up to one whose name speaks of a measurement.
                    details_in_front("id,till,hour_of_day,a,b,c / x{i},2,{i},0,0,2 *2 / y{i},3,0{i},3,2,0 *2" => "asks")
                        if is_sparse && last_named.is_some_and(|&named| at <= named),
                    /// It is the last, and the sum of the others.
                    adds_up("id,a,b,z / x{i},{i},0,{i} *2 / y{i},0,{j},{j} *2" => "asks")
                        if Some(&at) == columns.last() && columns.len() > 2 && body.len() > 3 && self.is_sum(at),
                }
        };
        let odd = Vec::from_iter(columns.iter().copied().filter(is_odd).take(50));
        if odd.len() < columns.len() && self.sizes.is_none() { odd } else { Vec::new() }
    }

    /// The first or the last row, if it may describe the columns.
    pub fn odd_row(&self, columns: &[usize]) -> Option<usize> {
        let (body, cells, own) = (self.body, self.table.cells, self.own?);
        let numbers = |row: usize| {
            columns.iter().map(move |&at| cells.value(cells.at(cells.row(row), at)).or_zero())
        };
        let is_full = |row: usize| numbers(row).all(|number| number != 0.0);
        let is_odd = |&row: &usize| {
            let first = numbers(row).next().unwrap_or(0.0);
            any_of! {
                /// The same number all along is a sampling effort rather than a count.
                same_all_along("id,a,b,c / plots,20,20,20 / x,2,0,0 / y,0,7,1" => "asks")
                    if first > 3.0 && numbers(row).all(|number| number == first),
                /// Its name speaks of a measurement.
                named_row("id,a,b,c / depth_m,5,20,12 / x,2,0,0 / y,0,7,1" => "asks")
                    if numbers(row).any(|number| number != 1.0)
                        && Some(cells.text(cells.at(cells.row(row), own))).is_some_and(|name| name.len() > 2 && has_measure(&name)),
            }
        };
        if body.len() < 3 || columns.len() < 3 || self.sizes.is_some() {
            return None;
        }
        let is_rare = || {
            2 * body.rows.clone().take(1000).filter(|&row| is_full(row)).count()
                <= body.len().min(1000)
        };
        [body.rows.start, body.rows.end - 1]
            .into_iter()
            .filter(|&row| is_full(row))
            .find(is_odd)
            .filter(|_| is_rare())
    }

    /// How well the `columns` suit a matrix, if at all. `dropped` further ones hold text or totals.
    pub fn fit(&self, columns: &[usize], dropped: usize, is_chosen: bool) -> Parsed<Option<Fit>> {
        let (table, body, cells) = (self.table, self.body, self.table.cells);
        let sum = |count: &dyn Fn(&Column) -> usize| {
            columns.iter().map(|&at| count(body.column(at))).sum::<usize>()
        };
        let (all, width) =
            (body.len() * columns.len(), columns.len() + usize::from(self.own.is_some()));
        let (texts, takes_text, has_header) =
            (sum(&Column::texts), table.takes_text(), !self.names.is_empty());
        let short = body.iter().filter(|row| row.len() <= columns[columns.len() - 1]).count();
        // Editors drop the tabs at the end of a line, where empty cells are usual.
        let may_be_short = || {
            has_header
                && !table.dialect.is_punctuated()
                && body.iter().any(|row| cells.filled(row).contains(&cells.empty))
        };
        // One damaged row or cell must not turn a matrix into something else.
        if all == 0
            || short > usize::from(body.len() > 2) && !may_be_short()
            || 10 * texts > all && !takes_text
        {
            return Ok(None);
        }
        let is_damaged = short > 0 || texts > 0 && !takes_text;
        let absent = |column: &Column| body.len() - column.present() + column.zeros as usize;
        let (zeros, zeros_in_each) =
            (sum(&absent), columns.iter().all(|&at| absent(body.column(at)) > 0));
        let is_binary =
            sum(&|column| (column.zeros + column.ones) as usize) + texts == sum(&Column::present);
        let is_unique =
            table.has_index() || self.own.map_or(Ok(true), |own| body.is_unique(own))?;
        let has_names = self.own.is_some_and(|own| body.class(own) != Class::Integers);
        let has_corner = has_header && self.own.is_some_and(|own| self.name(own).is_empty());
        let [first, second, third] =
            [0, 1, 2].map(|at| self.name(columns[at.min(columns.len() - 1)]));
        // m1 and m2 are no pair if m3 follows.
        let is_series = columns.len() > 2
            && third.strip_suffix('3').is_some_and(|stem| first.starts_with(stem));
        let names_ends = has_header
            && (are_paired(&first, &second) && !is_made_up(&first) && !has_names && !is_series
                || is_id(&first)
                || is_noun(&first) && first.len() > 1 && columns.len() < 4 && is_measure(&second));
        let is_padded = || {
            columns
                .windows(2)
                .all(|pair| body.column(pair[0]).present() >= body.column(pair[1]).present())
                && body
                    .iter()
                    .all(|row| !cells.filled(row).iter().skip(1).any(|&cell| cell == cells.empty))
                && sum(&|column| column.zeros as usize) < body.len()
                && body.narrowest < body.widest
        };
        let are_labels = |at: usize| {
            let name = self.name(at);
            (is_id(&name) || is_noun(&name) && name.len() > 1)
                && body.column(at).zeros <= 1
                && !body.column(at).is_binary()
        };
        // x, y and n are flags in a wide table, but labels in a small one.
        let is_letter = |cell| cells.text(cell).len() == 1 && !cells.value(cell).is_number();
        let has_letters = || columns.iter().any(|&at| body.down(at).any(is_letter));
        let is_frame = table.frame.is_some();
        let fit = first_of! {
            /// Edges have three columns at most.
            many_are_chosen("columns=1-4: a,5,3,0 / b,2,2,1" => "matrix") if is_chosen && columns.len() > 2 => Declared,
            /// A frame whose columns have a name of their own was pivoted from a list of edges.
            pivoted_frame("python index pivoted: who,7,8 / 1,2,1 / 2,3,1" => "matrix")
                if table.frame.is_some_and(|frame| frame.is_pivoted) && dropped <= 1 && (texts == 0 || takes_text) => Declared,
            /// The types of a frame show that it holds nothing but flags, however few.
            frame_of_flags("python: a,b / 1,0 / 1,1" => "matrix")
                if is_frame && is_binary && texts + dropped == 0 && !has_letters()
                    && (self.own.is_none() || table.has_index()) => Clear,
            /// Two columns are nearly always edges. One of flags beside names may be a matrix.
            two_columns("who,has / ann,yes / bo,no / cy,no / di,yes" => "asks") if width <= 2 => {
                let is_telling = has_names || body.len() > 8 || sum(&|c| c.count(Kind::Flag)) > 0 && has_header;
                let is_plausible = zeros > 0 && zeros < all && is_binary && is_unique && is_telling && !(is_frame && has_letters());
                return Ok(is_plausible.then_some(Plausible).or(is_frame.then_some(Possible)));
            },
            /// Whoever keeps what is present, in several columns with gaps, asks for the cells that are filled.
            present_cells("keep=present: id,a,b,c / x,red,,1 / y,,big,2" => "matrix")
                if takes_text && (width > 3 && columns.iter().filter(|&&at| body.column(at).present() < body.len()).count() > 1
                    || is_frame && table.reader.keep == Some(crate::Keep::Present) && !names_ends
                        && (width > 3 || table.has_index()) && zeros > 0) => Clear,
            /// Without such gaps, text is no cell.
            much_text("keep=all: user,item,note / a,x,p / b,x,q" => "edges") if texts > all / 10 => Possible,
            /// Rows have a name each, unless the cells are plainly flags.
            names_repeat("who,what,z / a,1,0 / a,2,3" => "edges") if !is_unique && (!is_binary || width <= 4) => Possible,
            /// Gaps only at the ends of the rows are padding behind lists.
            padded_rows("3,5,7 / 2,9, / 4,6,8" => "asks") if !is_binary && !has_header && is_padded() => Possible,
            /// A size line gives the number of columns.
            width_is_declared("2 3 / 4 0 2 / 0 3 0" => "matrix sizes")
                if self.sizes.as_ref().is_some_and(|sizes| sizes[1] as usize == columns.len()) && zeros_in_each => Clear,
            /// Edges do not consist of 0 and 1.
            only_flags("1,0,1 / 0,1,1" => "matrix")
                if is_binary && columns.len() > 1 && (zeros > 0 || has_header || width > 3) && (!is_damaged || width > 3) => Clear,
            /// A size line that does not fit is rather that of edges.
            width_is_not_declared("9 2 / 1 2 5 / 2 3 7" => "edges") if self.sizes.is_some() || columns.len() < 2 => Possible,
            /// Two columns are named like the ends of edges, so the names of the rows only stand for the edges.
            named_like_edges(",user,item,n / r1,4,7,5 / r2,4,8,4" => "edges")
                if has_header && width <= 6 && are_labels(columns[0]) && are_labels(columns[1]) => Possible,
            /// An empty corner stands above names, beside cells of which some are zero.
            corner_and_zeros(",a,b / x,2,0 / y,0,3" => "matrix")
                if has_corner && (has_names && (zeros_in_each || width > 3) || zeros_in_each && 4 * zeros >= all
                    || width > 4 && 10 * zeros >= all) => Clear,
            /// A fifth of the cells are zero, which few vertices or weights are.
            many_zeros("id,a,b / x,2,0 / y,0,3" => "matrix")
                if 5 * zeros >= all && (width > 5 && (has_header || dropped == 0)
                    || self.own.is_some() && has_header && zeros_in_each && !names_ends) => Clear,
            /// Names stand beside three or more columns of numbers.
            names_beside_numbers("who,a,b,c / ann,2,1,5 / bo,0,3,4" => "matrix")
                if has_header && has_names && !names_ends && width > 3 => Plausible,
            /// There is an empty corner, but few zeros.
            corner_alone(",a,b,c,d / 1,2,1,5,1 / 2,7,3,4,2" => "asks")
                if has_corner && (has_names || width > 4 && !names_ends) => Plausible,
            /// There are many zeros, but no names.
            zeros_alone("4 0 2 / 0 3 0 / 7 0 0" => "asks")
                if !names_ends && (zeros_in_each && 4 * zeros >= all || width > 5 && 2 * zeros > body.len() && dropped == 0)
                => Plausible,
            /// Each column has a zero, and none has a name that edges would have.
            zero_in_each("p,q,r,s / 0,2,3,4 / 2,0,3,1 / 2,2,0,4 / 1,1,3,0 / 2,2,2,2" => "asks")
                if has_header && width > 3 && zeros_in_each && !names_ends
                    && !(0..width).any(|at| is_measure(&self.name(at)) || is_noun(&self.name(at))) => Plausible,
            /// Any table of numbers can be read so.
            any_numbers("a,b,c / 1,2,5 / 1,3,7" => "edges") => Possible,
        };
        let is_shaky = dropped > table.meta.len()
            && any_of! {
                /// Without names and a header, columns of text mean that this may be something else.
                text_beside_cells("1,0,1,red / 0,1,1,red / 1,1,0,tan" => "asks")
                    if self.own.is_none() || dropped >= columns.len() || !is_unique || !has_header,
            };
        let is_worth_offering = fit > Possible
            || is_frame && dropped == 0
            || is_unique && (zeros > 0 || has_names || width > 5);
        Ok(is_worth_offering.then_some(if is_shaky { fit.min(Plausible) } else { fit }))
    }
}
