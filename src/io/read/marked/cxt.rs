//! Burmeister contexts: `B`, a name, two counts, objects, attributes, and a row of crosses each.

use std::borrow::Cow;

use crate::graph::labels::Labels;
use crate::io::read::draft::Draft;
use crate::io::read::fault::{Parsed, integer, refuse, shown, vertex_count};
use crate::io::read::lines::{content, is_comment};
use crate::io::read::source::Source;
use crate::support::memory::{self, Alloc, Grow};

/// The line of the `B`.
fn mark(text: &str) -> Option<usize> {
    content(text).take(4).find(|(_, line)| line.eq_ignore_ascii_case("B")).map(|(line, _)| line)
}

fn are_marks(text: &str) -> bool {
    text.bytes().all(|byte| matches!(byte, b'X' | b'x' | b'.'))
}

pub(super) fn recognises(text: &str) -> bool {
    let numbers = |top| {
        content(text)
            .skip_while(move |(line, _)| *line <= top)
            .take(3)
            .filter(|(_, line)| integer(line).is_some())
    };
    let crosses = || text.trim_end().lines().next_back().is_some_and(|last| are_marks(last.trim()));
    mark(text).is_some_and(|top| numbers(top).count() >= 2 && (top == 1 || crosses()))
}

/// The lines that are not blank. Only their total shows which are names and which are rows.
#[derive(Default)]
struct Lines {
    /// The number of each, its length, and where its crosses start. One of other text has none.
    places: Vec<(usize, usize, usize)>,
    /// By line. One of marks is empty here, so that its dots take no memory.
    texts: Labels,
    /// Each cross, and its column.
    crosses: Vec<(u8, u32)>,
}

impl Lines {
    fn add(&mut self, line: usize, text: &str) -> Alloc {
        self.places.add((line, text.len(), self.crosses.len()))?;
        if !are_marks(text) {
            return self.texts.push(text);
        }
        self.crosses.add_all(text.bytes().zip(0..).filter(|cell| cell.0 != b'.'))?;
        self.texts.push("")
    }

    /// The crosses of a line, if it has only marks.
    fn crosses(&self, at: usize) -> Option<&[(u8, u32)]> {
        let end = self.places.get(at + 1).map_or(self.crosses.len(), |next| next.2);
        self.plain(at).is_empty().then(|| &self.crosses[self.places[at].2..end])
    }

    /// The text of a line, unless it has only marks.
    fn plain(&self, at: usize) -> &str {
        self.texts.get(at as u32).unwrap_or_default()
    }

    fn text(&self, at: usize) -> Alloc<Cow<'_, str>> {
        let Some(crosses) = self.crosses(at) else { return Ok(self.plain(at).into()) };
        let mut marks = memory::filled(self.places[at].1, b'.')?;
        crosses.iter().for_each(|&(cross, column)| marks[column as usize] = cross);
        Ok(String::from_utf8(marks).expect("marks are ASCII").into())
    }

    /// How many lines there are in all, if the two at `counts` have the numbers of objects and attributes.
    fn wanted(&self, counts: &[usize]) -> Option<u64> {
        let &[objects, attributes, ..] = counts else { return None };
        let (objects, attributes) =
            (integer(self.plain(objects))?, integer(self.plain(attributes))?);
        objects
            .checked_mul(if attributes == 0 { 1 } else { 2 })?
            .checked_add(attributes)?
            .checked_add(2)
    }
}

#[inline(never)]
pub(super) fn read(head: &str, source: &mut Source) -> Parsed<Draft> {
    let Some(top) = mark(head) else { refuse!(1, "the first line, \"B\", is missing") };
    let (mut draft, mut lines) = (Draft::new(source.len, true), Lines::default());
    source.each_line(|line, text| {
        // A name may start like a comment, but not once the lines are too many for that.
        let most =
            || lines.wanted(&[0, 1]).max(lines.wanted(&[1, 2])).unwrap_or(0).saturating_add(3);
        let is_skipped = line <= top
            || text.is_empty()
            || is_comment(text) && lines.places.len() as u64 > most();
        Ok(if is_skipped { Ok(()) } else { lines.add(line, text) }?)
    })?;
    // The context's own name is optional.
    let fits = |kept: &[usize], at: usize| {
        kept.get(at..).is_some_and(|rest| lines.wanted(rest) == Some(rest.len() as u64))
    };
    let mut kept = memory::collected(0..lines.places.len())?;
    if !fits(&kept, 0) && !fits(&kept, 1) {
        kept.retain(|&at| !is_comment(lines.plain(at)));
    }
    let named = usize::from(kept.first().is_some_and(|&at| integer(lines.plain(at)).is_none()));
    let start = (0..2).find(|&at| fits(&kept, at)).unwrap_or(named);
    let size = |at: usize, what| match kept.get(at) {
        Some(&at) => vertex_count(lines.places[at].0, Some(&lines.text(at)?), what),
        None => vertex_count(top, None, what),
    };
    let (objects, attributes) =
        (size(start, "objects")? as usize, size(start + 1, "attributes")? as usize);
    if !fits(&kept, start) {
        let (wanted, found) = (2 * objects + attributes, kept.len() - start - 2);
        refuse!(
            lines.places[kept[start]].0,
            "{objects} objects and {attributes} attributes need {wanted} lines, but {found} follow; is the file cut short?"
        );
    }

    let (names, rows) = kept[start + 2..].split_at(objects + attributes);
    for (end, names) in [&names[..objects], &names[objects..]].into_iter().enumerate() {
        for (number, &at) in (1..).zip(names) {
            let vertex = draft.names[end].number(number)?;
            draft.names[end].entitle(vertex, &lines.text(at)?)?;
        }
    }
    for (object, &at) in (0..).zip(rows) {
        let (line, len, _) = lines.places[at];
        let Some(crosses) = lines.crosses(at).filter(|_| len == attributes) else {
            let row = shown(&lines.text(at)?);
            refuse!(line, "{row} is not a row of {attributes} marks, each \"X\" or \".\"");
        };
        draft.edges.add_all(crosses.iter().map(|&(_, column)| [object, column]))?;
    }
    Ok(draft)
}
