//! Chooses the delimiter and the quoting that give the whole text a consistent shape.

use hashbrown::HashSet;

use super::split::{Dialect, Parting, Quotes, Splitter, mark_len};
use super::value::is_number;
use crate::io::read::fault::{Parsed, refuse};
use crate::io::read::format::Format;
use crate::io::read::lines::{content, is_comment};
use crate::io::read::settings::{Delimiter, Reader};

/// The most lines of a title. They, and a size line, may lack the delimiter.
pub(super) const TITLE_LINES: usize = 6;
const PUNCTUATION: [&str; 4] = [";", ",", "|", "::"];

pub(super) fn choose(text: &str, format: Option<Format>, reader: &Reader) -> Parsed<Dialect> {
    let stated = text.lines().next().and_then(|line| line.trim_matches('"').strip_prefix("sep="));
    let parting = match (&reader.delimiter, stated.and_then(|text| text.parse().ok())) {
        (Some(Delimiter(given)), _) => given.clone().map_or(Parting::Blanks, Parting::Text),
        (None, Some(Delimiter(stated))) => stated.map_or(Parting::Blanks, Parting::Text),
        _ if matches!(format, Some(Format::Gmt | Format::Sif)) => {
            if text.contains('\t') {
                Parting::Text("\t".into())
            } else {
                Parting::Blanks
            }
        }
        _ => Sample::of(text, reader).parting(format)?,
    };
    let mut dialect = Dialect { parting, quotes: Quotes::Doubled, comment: reader.comment.clone() };
    adapt_quotes(&mut dialect, text);
    Ok(dialect)
}

/// Gives up the usual quoting if another suits a block of the text better.
pub(super) fn adapt_quotes(dialect: &mut Dialect, text: &str) {
    let other = match () {
        () if dialect.quotes != Quotes::Doubled || !text.contains('"') => return,
        () if text.contains("\\\"") => Quotes::Escaped,
        () if dialect.parting == Parting::Text("\t".into()) => Quotes::Literal,
        () => return,
    };
    // A last line that is cut short inside quotes must stay an error.
    let is_cut =
        text.trim_end().lines().next_back().is_some_and(|line| line.matches('"').count() % 2 == 1);
    let (usual, unusual) =
        (shape(text, dialect), shape(text, &Dialect { quotes: other, ..dialect.clone() }));
    if unusual.map(Shape::is_even) > usual.map(Shape::is_even)
        && (other == Quotes::Escaped || !is_cut)
    {
        dialect.quotes = other;
    }
}

/// The fewest and the most cells in a row, below the rows that may be a title.
#[derive(Clone, Copy)]
struct Shape {
    cells: [usize; 2],
    filled: [usize; 2],
    /// The cells of the last of those top rows that has several, or 0.
    head: usize,
}

impl Shape {
    fn is_even(self) -> bool {
        self.cells[0] == self.cells[1] && self.cells[0] > 1
    }
}

/// `None` if the text cannot be split so.
fn shape(text: &str, dialect: &Dialect) -> Option<Shape> {
    let (mut splitter, mut row) = (Splitter::new(text, dialect), Vec::new());
    let mut shape = Shape { cells: [usize::MAX, 0], filled: [usize::MAX, 0], head: 0 };
    let mut top = TITLE_LINES.min(
        text.lines()
            .filter(|line| {
                !line.trim().is_empty() && (dialect.comment.is_some() || !is_comment(line))
            })
            .take(2 * TITLE_LINES)
            .count()
            / 2,
    );
    while let Some(found) = splitter.next(&mut row).ok()? {
        let widen = |range: [usize; 2], count: usize| [range[0].min(count), range[1].max(count)];
        if top > 0 {
            shape.head = if shape.head == 0 && row.len() > 1 { row.len() } else { shape.head };
            top -= usize::from(!found.marked);
        } else if !found.marked || row.len() > 1 {
            shape.cells = widen(shape.cells, row.len());
            shape.filled = widen(shape.filled, row.iter().filter(|cell| !cell.is_empty()).count());
        }
        row.clear();
    }
    Some(shape)
}

/// Lines from the top of the body, with what is in quotes masked.
struct Sample<'a> {
    text: &'a str,
    reader: &'a Reader,
    comment: Option<String>,
    top: Vec<String>,
    body: Vec<String>,
}

impl<'a> Sample<'a> {
    fn of(text: &'a str, reader: &'a Reader) -> Self {
        let mut end = text.len().min(1 << 20);
        while !text.is_char_boundary(end) {
            end -= 1;
        }
        // Quotes may hold line ends, so they are masked first.
        let (mut masked, mut inside) = (String::new(), false);
        // Where most lines start like "#ai", those are rows.
        let is_tight = |line: &&str| {
            is_comment(line) && line[mark_len(line)..].starts_with(char::is_alphanumeric)
        };
        let are_rows =
            text.lines().take(200).filter(is_tight).count() > content(text).take(200).count();
        let comment = reader.comment.clone().or(are_rows.then(|| "# ".into()));
        let is_skipped = |line: &str| match &comment {
            Some(mark) => line.starts_with(mark.as_str()),
            None => is_comment(line),
        };
        for line in text[..end].lines().take(2000) {
            if !inside && (line.trim().is_empty() || is_skipped(line.trim())) {
                continue;
            }
            if !inside && !line.contains('"') {
                masked.extend([line, "\n"]);
                continue;
            }
            let (mut before, escapes) = (' ', line.matches('"').count() % 2 == 1);
            for character in line.chars() {
                let opens = !inside && !before.is_alphanumeric();
                if character == '"' && !(escapes && before == '\\') && (inside || opens) {
                    masked.push('q');
                    inside = !inside;
                } else if !inside {
                    masked.push(character);
                }
                before = character;
            }
            inside &=
                masked.len() < end && line.matches('"').count() % 2 == 1 || !line.contains('"');
            masked.extend((!inside).then_some('\n'));
        }
        let mut top: Vec<String> = masked.lines().take(200).map(str::to_owned).collect();
        let body = top.split_off(TITLE_LINES.min(top.len() / 2));
        Self { text, reader, comment, top, body }
    }

    fn mostly(&self, holds: impl Fn(&str) -> bool) -> bool {
        2 * self.body.iter().filter(|line| holds(line)).count() >= self.body.len().max(1)
    }

    fn shape(&self, parting: Parting) -> Option<Shape> {
        let dialect =
            |quotes| Dialect { parting: parting.clone(), quotes, comment: self.comment.clone() };
        let others = [Quotes::Escaped].into_iter().filter(|_| self.text.contains("\\\""));
        [Quotes::Doubled]
            .into_iter()
            .chain(others)
            .find_map(|quotes| shape(self.text, &dialect(quotes)))
    }

    fn parting(&self, format: Option<Format>) -> Parsed<Parting> {
        // Most baskets or lists of neighbours may hold a single label.
        let is_list = matches!(format, Some(Format::Baskets | Format::Adjacency));
        let parts = |mark: &str| {
            let lines =
                self.top.iter().chain(&self.body).filter(|line| line.contains(mark)).count();
            self.mostly(|line| line.contains(mark))
                || is_list && lines > 0
                || 5 * lines >= self.body.len().max(10)
                    && self
                        .mostly(|line| line.contains(mark) || line.split_whitespace().count() == 1)
        };
        let pads = |line: &str| line.contains(",\t") && !line.replace(",\t", "").contains('\t');
        if parts("\t")
            && !self.mostly(pads)
            && self.mostly(|line| !line.contains([',', ';']) || line.trim().contains('\t'))
        {
            return Ok(self.with_tabs());
        }
        let marks: Vec<&str> = PUNCTUATION.into_iter().filter(|mark| parts(mark)).collect();
        // What stands between the items of a cell parts no cells, unless quotes keep the two apart.
        let split =
            self.reader.split.as_deref().filter(|split| *split != "," || !self.text.contains('"'));
        let marks = Vec::from_iter(marks.into_iter().filter(|&mark| Some(mark) != split));
        if marks.is_empty() && split.is_some_and(parts) && !self.mostly(|line| line.contains(' ')) {
            return Ok(Parting::Text("\t".into()));
        }
        let Some(mark) = self.best_of(marks)? else { return Ok(Parting::Blanks) };
        Ok(if self.blanks_beat(mark)? { Parting::Blanks } else { Parting::Text(mark.into()) })
    }

    fn with_tabs(&self) -> Parting {
        let tab = Parting::Text("\t".into());
        let is_plain = !self.text.contains("\t\t") && self.mostly(|line| !line.starts_with('\t'));
        if is_plain && !self.text.contains(' ') {
            return tab;
        }
        let spaced = |line: &str| line.split('\t').any(|cell| cell.trim().contains(' '));
        let only_numbers = |line: &str| line.split_whitespace().all(is_number);
        if self.mostly(|line| spaced(line) && only_numbers(line)) {
            return Parting::Blanks;
        }
        let Some(shape) = self.shape(tab.clone()) else { return tab };
        let all_lines = || self.top.iter().chain(&self.body).filter(|line| line.contains('\t'));
        let filled =
            |line: &String| line.split('\t').filter(|cell| !cell.trim().is_empty()).count();
        if shape.is_even() {
            tab
        } else if shape.filled[0] == shape.filled[1]
            && all_lines().all(|line| filled(line) == shape.filled[0])
        {
            Parting::Tabs
        } else if shape.filled[0] == 1 && self.shape(Parting::Blanks).is_some_and(Shape::is_even) {
            // Some lines have spaces where the others have tabs.
            Parting::Blanks
        } else {
            tab
        }
    }

    /// The punctuation that parts the cells, where another may stand inside them.
    fn best_of(&self, mut marks: Vec<&'static str>) -> Parsed<Option<&'static str>> {
        if marks.len() > 1 {
            let rank = |mark: &str| {
                let shape = self.shape(Parting::Text(mark.into()));
                shape.map(|shape| {
                    let in_header = shape.head.abs_diff(shape.cells[1]) <= 1
                        && self.top.first().is_none_or(|line| line.contains(mark));
                    // A title may hold more of the mark than the rows do, but several lines may not.
                    let is_wider = |line: &&String| line.matches(mark).count() >= shape.cells[1];
                    let is_even = shape.is_even() && self.top.iter().filter(is_wider).count() < 2;
                    (is_even, in_header, shape.cells[0] > 1)
                })
            };
            let ranks: Vec<_> = marks.iter().map(|mark| rank(mark)).collect();
            let (best, mut ranks) = (ranks.iter().copied().max(), ranks.into_iter());
            marks.retain(|_| ranks.next() == best);
            if best.flatten().is_some_and(|(is_even, ..)| !is_even) {
                marks = PUNCTUATION
                    .into_iter()
                    .filter(|mark| self.mostly(|line| line.contains(mark)))
                    .chain(marks)
                    .collect();
                return Ok(marks
                    .into_iter()
                    .min_by_key(|mark| self.distinct(|line| line.split(mark).collect())));
            }
        }
        if let [other, ","] | [",", other] = marks[..] {
            // As in "1,5" and "Lee, Ann".
            let is_inside =
                |cell: &str| is_number(cell.trim()) || !cell.replace(", ", "").contains(',');
            if self.body.iter().all(|line| line.split(other).all(is_inside)) {
                return Ok(Some(other));
            }
        }
        let with_same_labels: Vec<_> = marks
            .iter()
            .filter(|mark| self.has_labels_at_both_ends(|line| line.split(**mark).collect()))
            .collect();
        if let [mark] = with_same_labels[..] {
            return Ok(Some(mark));
        }
        // The ends of an edge come first, and a list inside a cell later. Ids often hold a bar.
        let leads = |mark: &&str| {
            let is_before = |other: &&str| {
                *mark != "|"
                    && self.mostly(|line| {
                        line.split(other)
                            .next()
                            .is_some_and(|start| start.matches(mark).count() > 1)
                    })
            };
            marks.iter().filter(|other| *other != mark).all(is_before)
        };
        match marks.iter().copied().find(leads) {
            None if !marks.is_empty() => self.ask(&marks),
            best => Ok(best),
        }
    }

    /// Whether `mark` only stands inside the cells that blanks part.
    fn blanks_beat(&self, mark: &str) -> Parsed<bool> {
        let rows: Vec<Vec<&str>> =
            self.body.iter().map(|line| line.split_whitespace().collect()).collect();
        let loose = |word: &&str| word.starts_with(mark) || word.ends_with(mark);
        let by_mark = self.distinct(|line| line.split(mark).collect());
        let has_fewer_labels = self.distinct(|line| line.split_whitespace().collect()) < by_mark;
        let is_whole =
            self.body.iter().all(|line| !line.split_whitespace().any(|word| loose(&word)));
        if has_fewer_labels
            && is_whole
            && self.mostly(|line| line.trim().contains(' '))
            && !self.shape(Parting::Text(mark.into())).is_some_and(Shape::is_even)
        {
            return Ok(true);
        }
        if rows.iter().any(|words| words.len() < 2 || words[..2].iter().any(loose)) {
            return Ok(false);
        }
        let is_even = rows.iter().all(|words| words.len() == rows[0].len());
        let is_header = |line: &String| {
            let width = line.split_whitespace().count();
            !line.contains(mark) && width > 1 && [width, width + 1].contains(&rows[0].len())
        };
        if is_even
            && rows.len() > 2
            && self.top.first().is_some_and(is_header)
            && self.top[1..].iter().all(|line| line.split_whitespace().count() == rows[0].len())
        {
            return Ok(true);
        }
        if rows.iter().all(|words| !words[..2].concat().contains(mark)) {
            // As in "1 2 0,5", "a b {'x': 1, 'y': 2}" and "1 2 a,b".
            let is_clear = |words: &Vec<&str>| {
                words[2..].iter().all(|word| is_number(word))
                    || words[2].starts_with('{')
                    || words[..2].iter().all(|word| is_number(word))
            };
            if rows.iter().all(is_clear) {
                return Ok(true);
            }
            // A header that has the mark, but fewer or more words than the rows, speaks for the mark.
            let fits = |line: &String| {
                line.contains(' ')
                    && (!line.contains(mark) || line.split_whitespace().count() == rows[0].len())
            };
            if is_even && self.top.iter().all(fits) && !rows.iter().flatten().any(loose) {
                return self.ask(&["blank", mark]);
            }
            return Ok(false);
        }
        // As in "0,1 0,2" and "sp|P1 sp|Q2": the same labels stand at both ends.
        let decimals =
            rows.iter().all(|words| words.len() > 2 && words.iter().all(|word| is_number(word)));
        let hold_it = rows.iter().all(|words| words[..2].iter().any(|word| word.contains(mark)));
        Ok(decimals
            || hold_it
                && has_fewer_labels
                && self.has_labels_at_both_ends(|line| {
                    line.split_whitespace().filter(|word| word.contains(mark)).collect()
                }))
    }

    /// The number of different cells. The wrong delimiter glues labels together in many ways.
    fn distinct(&self, split: impl Fn(&str) -> Vec<&str>) -> usize {
        self.top
            .iter()
            .chain(&self.body)
            .flat_map(|line| split(line))
            .map(str::trim)
            .collect::<HashSet<_>>()
            .len()
    }

    fn has_labels_at_both_ends(&self, split: impl Fn(&str) -> Vec<&str>) -> bool {
        let rows: Vec<Vec<&str>> =
            self.top.iter().chain(&self.body).map(|line| split(line)).collect();
        let firsts: HashSet<_> = rows.iter().filter_map(|cells| cells.first()).collect();
        rows.iter().filter_map(|cells| cells.get(1)).any(|second| firsts.contains(second))
    }

    fn ask<T>(&self, marks: &[&str]) -> Parsed<T> {
        let choices = self.reader.choices("delimiter", marks.iter().copied());
        refuse!(0, "the cells could be parted in several ways; add one of these:{choices}")
    }
}
