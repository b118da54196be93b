//! Formats that are not read. Taken for tables, they would give wrong graphs.

use crate::io::read::fault::{Parsed, integer, real, refuse};
use crate::io::read::lines::{content, lines, starts_with_word};

pub(super) fn refuse_known(text: &str, extension: &str) -> Parsed {
    let Some((line, first)) = content(text).next() else { return Ok(()) };
    let (name, export) = if is_dot(text, first) {
        ("Graphviz's DOT", "convert it with gv2gml")
    } else if is_json(first) {
        ("JSON", "write it as GraphML with networkx's write_graphml, or as CSV with pandas' to_csv")
    } else if starts_with_word(first, "@relation") {
        ("Weka's ARFF", "save it as CSV from Weka")
    } else if is_ucinet(text, first) {
        ("UCINET's DL", "export it in Pajek's format from UCINET")
    } else if extension == "lgl" || is_lgl(text) {
        ("LGL", "write it as GraphML with igraph")
    } else if is_multiline(text) {
        ("networkx's multiline adjacency list", "write it with write_edgelist or write_graphml")
    } else if first == "LEDA.GRAPH" {
        ("LEDA's format", "write it as GraphML with igraph")
    } else {
        return Ok(());
    };
    refuse!(line, "this is {name}, which libmib does not read; {export}")
}

fn is_dot(text: &str, first: &str) -> bool {
    let start = &text[first.as_ptr() as usize - text.as_ptr() as usize..];
    let start =
        start.strip_prefix("/*").and_then(|rest| rest.split_once("*/")).map_or(start, |cut| cut.1);
    let Some(brace) = start.bytes().take(300).position(|byte| byte == b'{') else { return false };
    let words: Vec<_> = start[..brace].split_whitespace().map(str::to_lowercase).collect();
    let is_attributes = start[brace + 1..].starts_with(['\'', '}']);
    let words = &words[usize::from(words.first().is_some_and(|word| word == "strict"))..];
    let is_named = words.len() <= 2 || words[1].starts_with('"');
    words.first().is_some_and(|word| word == "graph" || word == "digraph")
        && is_named
        && !is_attributes
}

fn is_json(first: &str) -> bool {
    let mut marks = first.chars().filter(|mark| !mark.is_whitespace());
    matches!(
        (marks.next(), marks.next()),
        (Some('{'), None | Some('"')) | (Some('['), None | Some('[' | '{' | '"'))
    )
}

fn is_ucinet(text: &str, first: &str) -> bool {
    let opens =
        first.split([' ', '\t', ',']).next().is_some_and(|word| word.eq_ignore_ascii_case("dl"));
    opens && content(text).take(3).any(|(_, line)| line.contains('='))
}

/// Lines `# vertex`, each above that vertex's neighbours, which may have a weight.
fn is_lgl(text: &str) -> bool {
    let filled = lines(text).map(|line| line.1).filter(|line| !line.is_empty()).take(1000);
    let rows: Vec<Vec<&str>> =
        filled.map(|line| line.split_whitespace().take(3).collect()).collect();
    let is_head = |row: &[&str]| matches!(row, ["#", _]);
    let is_neighbour = |row: &[&str]| match row {
        [name] => !name.contains([',', ';', '|', ':']),
        [name, weight] if integer(name).and(integer(weight)).is_some() => {
            rows[0].get(1).is_some_and(|head| integer(head).is_some())
        }
        [_, weight] => real(weight).is_some(),
        _ => false,
    };
    let resumes = rows.windows(2).any(|pair| !is_head(&pair[0]) && is_head(&pair[1]));
    resumes && is_head(&rows[0]) && rows.iter().all(|row| is_head(row) || is_neighbour(row))
}

/// Lines `vertex degree`, each above so many lines `neighbour {attributes}`.
fn is_multiline(text: &str) -> bool {
    let (mut rows, mut neighbours) = (content(text).map(|line| line.1).take(1000), 0);
    while let Some(head) = rows.next() {
        let Some(degree) = head.rsplit_once(' ').and_then(|cut| integer(cut.1)) else {
            return false;
        };
        if !rows
            .by_ref()
            .take(degree as usize)
            .inspect(|_| neighbours += 1)
            .all(|row| row.ends_with('}'))
        {
            return false;
        }
    }
    neighbours > 0
}
