//! DIMACS and PACE: a line `p kind n m`, then edges with or without a letter in front.

use crate::io::read::draft::Draft;
use crate::io::read::fault::{Parsed, count, index, integer, refuse, shown, vertex_count};
use crate::io::read::lines::content;
use crate::io::read::source::Source;

/// The lines that are not comments, in words.
fn records(
    text: &str,
) -> impl Iterator<Item = (usize, std::str::SplitAsciiWhitespace<'_>)> + Clone {
    let records = content(text).map(|(line, text)| (line, text.split_ascii_whitespace()));
    records.filter(|(_, words)| {
        !words.clone().next().is_some_and(|word| word.eq_ignore_ascii_case("c"))
    })
}

fn problem(text: &str) -> Option<(usize, Vec<&str>)> {
    let mut records =
        records(text).take(8).map(|(line, words)| (line, words.take(6).collect::<Vec<_>>()));
    records.find(|(_, words)| {
        matches!(words[..], [p, kind, a, b, ..] if p.eq_ignore_ascii_case("p") && integer(kind).is_none()
            && [a, b].iter().all(|size| size.bytes().all(|digit| digit.is_ascii_digit())))
    })
}

pub(super) fn recognises(text: &str) -> bool {
    problem(text).is_some()
}

#[inline(never)]
pub(super) fn read(head: &str, source: &mut Source) -> Parsed<Draft> {
    let Some((top, words)) = problem(head) else {
        refuse!(1, "the line \"p edge VERTICES EDGES\" is missing")
    };
    let kind = words[1].to_lowercase();
    if ["cnf", "wcnf", "hs", "htd"].contains(&kind.as_str()) {
        refuse!(top, "a problem of the kind {} is not a graph", shown(&kind));
    }
    // PACE's one-sided crossing problem gives two sides, numbered on from each other.
    let two_mode = kind == "ocr";
    let rows = vertex_count(top, Some(words[2]), "vertices")?;
    let vertices = rows + if two_mode { vertex_count(top, Some(words[3]), "vertices")? } else { 0 };
    let edges = count(top, words.get(3 + usize::from(two_mode)).copied(), "edges")?;
    let mut draft = Draft::new(source.len, two_mode);
    source.each_content(|line, text| {
        let mut words = text.split_ascii_whitespace();
        let letter = words.clone().next().filter(|word| word.len() == 1 && integer(word).is_none());
        match letter.map(str::to_ascii_lowercase).as_deref() {
            _ if line <= top => return Ok(()),
            Some("e") => _ = words.next(),
            Some("a") => (_, draft.directed) = (words.next(), true),
            // Comments, weights, coordinates, parameters and solutions.
            Some("c" | "n" | "v" | "d" | "x" | "s" | "f" | "l") => return Ok(()),
            Some(other) => refuse!(line, "a line cannot start with {}", shown(other)),
            None if two_mode && words.clone().count() == 1 => return Ok(()),
            None => {}
        }
        let (a, b) = (index(line, words.next(), vertices)?, index(line, words.next(), vertices)?);
        if two_mode && (a <= rows) == (b <= rows) {
            refuse!(line, "{a} and {b} are on the same side");
        }
        if two_mode { draft.link_numbers(a.min(b), a.max(b)) } else { draft.link_numbers(a, b) }
    })?;
    // Some files count both directions of each edge, and list one.
    let listed = draft.edges.len() as u64;
    if listed < edges && (2 * listed != edges || draft.distinct_edges()? != listed) {
        refuse!(top, "{edges} edges are declared but {listed} follow; is the file cut short?");
    }
    draft.notes.extend(
        (listed != edges)
            .then(|| format!("line {top} declares {edges} edges, and {listed} are listed")),
    );
    draft.declare(0, 1..=rows)?;
    if two_mode {
        draft.declare(1, rows + 1..=vertices)?;
    }
    Ok(draft)
}
