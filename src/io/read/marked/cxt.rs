//! Burmeister contexts: `B`, a name, two counts, objects, attributes, and a row of crosses each.

use crate::io::read::draft::Draft;
use crate::io::read::fault::{Parsed, integer, refuse, shown, vertex_count};
use crate::io::read::lines::{content, is_comment, lines};
use crate::support::memory::{self, Grow};

/// The line of the `B`.
fn mark(text: &str) -> Option<usize> {
    content(text).take(4).find(|(_, line)| line.eq_ignore_ascii_case("B")).map(|(line, _)| line)
}

pub(super) fn recognises(text: &str) -> bool {
    let numbers = |top| {
        content(text)
            .skip_while(move |(line, _)| *line <= top)
            .take(3)
            .filter(|(_, line)| integer(line).is_some())
    };
    let crosses = || {
        text.trim_end()
            .lines()
            .next_back()
            .is_some_and(|last| last.trim().bytes().all(|byte| b"Xx.".contains(&byte)))
    };
    mark(text).is_some_and(|top| numbers(top).count() >= 2 && (top == 1 || crosses()))
}

pub(super) fn read(text: &str) -> Parsed<Draft> {
    let Some(top) = mark(text) else { refuse!(1, "the first line, \"B\", is missing") };
    let mut lines = memory::collected(lines(text).skip(top).filter(|(_, line)| !line.is_empty()))?;
    // The context's own name is optional and a name may start like a comment, so the total decides.
    let counts_at = |lines: &[(usize, &str)], at: usize| {
        let [objects, attributes] =
            [at, at + 1].map(|at| lines.get(at).and_then(|line| integer(line.1)));
        let wanted =
            objects?.checked_mul(if attributes? == 0 { 1 } else { 2 })?.checked_add(attributes?)?;
        (wanted == (lines.len() - at - 2) as u64).then_some(at)
    };
    if counts_at(&lines, 0).or(counts_at(&lines, 1)).is_none() {
        lines.retain(|(_, line)| !is_comment(line));
    }
    let named = usize::from(lines.first().is_some_and(|line| integer(line.1).is_none()));
    let at = counts_at(&lines, 0).or(counts_at(&lines, 1)).unwrap_or(named);
    let size = |at: usize, what| {
        vertex_count(
            lines.get(at).map_or(top, |line| line.0),
            lines.get(at).map(|line| line.1),
            what,
        )
    };
    let (objects, attributes) =
        (size(at, "objects")? as usize, size(at + 1, "attributes")? as usize);
    if counts_at(&lines, at).is_none() {
        let (wanted, found) = (2 * objects + attributes, lines.len() - at - 2);
        refuse!(
            lines[at].0,
            "{objects} objects and {attributes} attributes need {wanted} lines, but {found} follow; is the file cut short?"
        );
    }

    let mut draft = Draft::new(text.len(), true);
    let (names, rows) = lines[at + 2..].split_at(objects + attributes);
    for (end, names) in [&names[..objects], &names[objects..]].into_iter().enumerate() {
        for (number, (_, name)) in (1..).zip(names) {
            let vertex = draft.names[end].number(number)?;
            draft.names[end].entitle(vertex, name)?;
        }
    }
    for (object, &(line, row)) in (0..).zip(rows) {
        if row.len() != attributes || !row.bytes().all(|byte| b"Xx.".contains(&byte)) {
            refuse!(line, "{} is not a row of {attributes} marks, each \"X\" or \".\"", shown(row));
        }
        draft.edges.add_all(
            (0..).zip(row.bytes()).filter(|cell| cell.1 != b'.').map(|cell| [object, cell.0]),
        )?;
    }
    Ok(draft)
}
