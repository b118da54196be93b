//! The top of a table: its delimiter, titles, and what its comments declare.

use super::fault::{Parsed, integer, real, shown};
use super::rows::{BLANKS, Row, Rows, content, is_comment, lines, starts_with_word};

/// The most lines of a title.
const TITLE_LINES: usize = 6;

/// The delimiter that splits nearly all of the first lines.
pub(super) fn delimiter(text: &str) -> u8 {
    let sample: Vec<&str> = content(text).take(200).map(|(_, line)| line).collect();
    let unquoted = |line: &str| line.split('"').step_by(2).collect::<Vec<_>>().join("q");
    // A title or a size line may lack it, and so may a damaged line.
    let body: Vec<String> =
        sample[TITLE_LINES.min(sample.len() / 2)..].iter().map(|line| unquoted(line)).collect();
    let mostly = |holds: &dyn Fn(&str) -> bool| {
        2 * body.iter().filter(|line| holds(line)).count() >= body.len().max(1)
    };
    // In "1 2 0,5" and "a b {'x': 1, 'y': 2}" the blanks part the vertices.
    let is_weighted = |line: &str| {
        let words: Vec<&str> = line.split_whitespace().collect();
        let weight =
            |word: &&str| real(word).is_some() && !word.starts_with(',') && !word.ends_with(',');
        words.len() > 2
            && !words[..2].concat().contains(',')
            && (words[2..].iter().all(weight) || words[2].starts_with('{'))
            || words.len() > 2 && words.iter().all(weight)
    };
    let is_numeric = |line: &str| {
        line.split('\t').any(|cell| cell.trim().contains(' '))
            && line.split_whitespace().all(|word| real(word).is_some())
    };
    let tabs = mostly(&|line| {
        line.contains('\t') && !line.contains(",\t") && !line.contains("\t\t") && !is_numeric(line)
    });
    let aligned = mostly(&|line| line.contains('\t') && !line.contains(",\t"));
    let any_spaced_label = body
        .iter()
        .any(|line| line.split('\t').any(|cell| cell.trim().contains(' ') && !is_numeric(line)));
    // Empty cells count in a matrix, and spaces in labels; otherwise tabs are just blanks.
    let has_gaps = text
        .lines()
        .take(200)
        .any(|line| line.starts_with('\t') || line.trim_end().contains("\t\t"));
    let all_tabbed = body.iter().all(|line| line.contains('\t') || !line.contains(' '));
    match () {
        () if aligned
            && all_tabbed
            && (tabs && any_spaced_label || has_gaps && !body.iter().any(|l| is_numeric(l))) =>
        {
            b'\t'
        }
        () if aligned => BLANKS,
        () if mostly(&|line| line.contains(';')) => b';',
        () if mostly(&|line| line.contains(',') && !is_weighted(line)) => b',',
        () if mostly(&|line| line.contains('|')) => b'|',
        () => BLANKS,
    }
}

/// What the comments of a SNAP or KONECT file say.
#[derive(Default)]
pub(super) struct Declared {
    pub two_mode: bool,
    pub directed: bool,
    /// Its rows are known to be edges.
    pub edge_list: bool,
    /// The line that gives the number of edges, and that number.
    pub edges: Option<(usize, u64)>,
}

pub(super) fn declared(text: &str) -> Declared {
    let (mut declared, mut konect) = (Declared::default(), false);
    for (number, line) in lines(text).take(100).filter(|(_, line)| is_comment(line)) {
        let words: Vec<String> =
            line[1..].split_whitespace().take(8).map(str::to_lowercase).collect();
        match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            [kind @ ("bip" | "sym" | "asym"), ..] if line.starts_with('%') && !konect => {
                (konect, declared.edge_list) = (true, true);
                (declared.two_mode, declared.directed) = (kind == "bip", kind == "asym");
            }
            [edges, a, b] if konect && integer(a).and(integer(b)).is_some() => {
                declared.edges = declared.edges.or(integer(edges).map(|edges| (number, edges)));
            }
            ["nodes:", _, "edges:", edges, ..] => {
                declared.edges = integer(edges).map(|edges| (number, edges));
                declared.edge_list = true;
            }
            ["directed", ..] => declared.directed = true,
            [first, second, ..] if end_of(first) == Some(0) && end_of(second) == Some(1) => {
                declared.edge_list = true
            }
            _ => {}
        }
    }
    declared
}

/// Whether a column of this name holds the first or the second ends of edges.
fn end_of(name: &str) -> Option<usize> {
    let name: String = name
        .chars()
        .take(40)
        .filter(char::is_ascii_alphanumeric)
        .collect::<String>()
        .to_lowercase();
    let stem = ["nodeid", "node", "vertex", "id", "name"]
        .iter()
        .find_map(|tail| name.strip_suffix(tail))
        .unwrap_or(&name);
    [["source", "from", "src", "start", "origin"], ["target", "to", "dst", "end", "destination"]]
        .iter()
        .position(|names| names.contains(&stem))
}

/// The columns of the two ends, if the row names them beyond doubt.
pub(super) fn named_ends(row: &Row) -> Option<[usize; 2]> {
    let column = |end| row.iter().take(64).position(|name| end_of(name) == Some(end));
    // "start" and "end" may be times beside the vertices, so they count only in front.
    let timed = |column: usize| {
        column > 2 && row.get(column).is_some_and(|name| starts_with_word(name, "end"))
    };
    Some([column(0)?, column(1).filter(|&column| !timed(column))?])
}

pub(super) fn is_numeric(row: &Row) -> bool {
    row.iter().all(|field| real(field).is_some())
}

/// The numbers of a row that could be a size line, whatever parts them.
pub(super) fn sizes(row: &Row) -> Option<Vec<u64>> {
    let numbers = row
        .iter()
        .flat_map(|field| field.split([' ', '\t']))
        .filter(|word| !word.is_empty() || row.len() > 1 && row.get(0) == Some(""));
    numbers
        .take(5)
        .map(integer)
        .collect::<Option<Vec<_>>>()
        .filter(|numbers| (1..=4).contains(&numbers.len()))
}

/// Moves `rows` past a title: lines of prose above a header, a size line, or rows of numbers.
pub(super) fn skip_title(rows: &mut Rows, notes: &mut Vec<String>) -> Parsed {
    let sample = rows.sample(200)?;
    let Some(width) = sample.last().map(Row::len) else { return Ok(()) };
    let is_prose = |row: &Row| sizes(row).is_none() && !is_numeric(row) && row.get(0) != Some("");
    let prose = sample
        .iter()
        .take(TITLE_LINES + 1)
        .take_while(|row| is_prose(row))
        .count()
        .min(sample.len() - 1);
    let (top, rest) = sample.split_at(prose);
    let starts_numeric =
        |row: &Row| sizes(row).is_some() || row.iter().take(2).all(|field| real(field).is_some());

    let lone = |row: &&Row| {
        let sentence =
            row.cells == 1 || row.get(0).is_some_and(|text| text.contains([' ', ':', '=']));
        row.len() == 1 && rows.delimiter != BLANKS && sentence
    };
    let count = if let Some(header) =
        sample[..=prose].iter().position(|row| named_ends(row).is_some())
    {
        header
    } else if rest[0].get(0) == Some("") && top.iter().all(|row| row.len() < rest[0].len())
        || sizes_fit(rest)
    {
        prose
    } else if prose <= TITLE_LINES && rest.iter().all(starts_numeric) {
        // The last of them may name the columns, but for one of row names.
        let names = top.last().is_some_and(|row| {
            row.len() == width
                || row.len() + 1 == width && width > 3 && rest.iter().all(|row| row.len() == width)
        });
        // Rows of the table's own width could be edges, and are not dropped on a guess.
        top[..prose - usize::from(names)].iter().take_while(|row| row.len() != width).count()
    } else {
        top.iter().take_while(lone).count()
    };
    let mut row = Row::default();
    for _ in 0..count {
        rows.next(&mut row)?;
        notes.push(format!("line {} is a title: {}", row.line, shown(&row.fields.join(" "))));
    }
    Ok(())
}

/// Whether the first row is a size line that counts the others, as far as a sample shows.
fn sizes_fit(rows: &[Row]) -> bool {
    let counts = |count: u64| {
        [count, count + 1, count.saturating_mul(2)].contains(&(rows.len() as u64 - 1))
            || count > 190 && rows.len() > 190
    };
    rows.len() > 3
        && sizes(&rows[0])
            .is_some_and(|sizes| sizes.len() > 1 && sizes.iter().any(|&count| counts(count)))
        && (rows.len() <= 190
            || rows[1..].iter().all(is_numeric)
            || !rows[1..].iter().any(is_numeric))
}
