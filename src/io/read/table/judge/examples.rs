//! Runs the example of every rule.
//!
//! A table has ` / ` between its rows. A row that ends in `*20` stands for twenty, in which `{i}` counts from 1,
//! `{j}` from 2, and `{k}` jumps about below 10. Before `: ` there may be settings, the name of the file, and
//! `python` or `r` for a data frame, with `index`, `pivoted` or `chosen`. There `[x y]` is a list.
//!
//! A reading is some of the words that `words_of` gives, or `asks`.

use std::cell::RefCell;

use super::super::plan::{Layout, Plan};
use crate::{Frame, Language, Reader};

thread_local! {
    static APPLIED: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) };
    static READING: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

pub(in crate::io::read::table) fn note(rule: &'static str) {
    APPLIED.with_borrow_mut(|applied| applied.push(rule));
}

pub(in crate::io::read::table) fn note_plan(plan: &Plan) {
    READING.set(words_of(plan));
}

fn words_of(plan: &Plan) -> Vec<String> {
    let numbers =
        |columns: &[usize]| Vec::from_iter(columns.iter().map(|at| (at + 1).to_string())).join(",");
    let names = |own: Option<usize>| format!("names={}", own.map_or(0, |at| at + 1));
    let mut words = match &plan.layout {
        Layout::Edges { ends, .. } => vec![format!("ends={}", numbers(ends))],
        Layout::Matrix { names: own, columns, .. } => {
            vec![names(*own), format!("cells={}", numbers(columns))]
        }
        Layout::Lists { own, .. } => vec![names(*own)],
    };
    let top = match (&plan.sizes, plan.names.is_empty()) {
        (Some(_), _) => "sizes",
        (None, false) => "header",
        (None, true) => "no-header",
    };
    words.extend(
        [plan.format.name(), top, if plan.two_mode { "two-mode" } else { "one-mode" }]
            .map(String::from),
    );
    words.extend(plan.split.iter().map(|mark| format!("split={mark}")));
    words.push(format!("rows={}", plan.rows.len()));
    words
}

fn rows_of(table: &str) -> Vec<String> {
    let expand = |row: &str| match row
        .rsplit_once(" *")
        .and_then(|(row, n)| Some((row, n.parse().ok()?)))
    {
        Some((row, count)) => Vec::from_iter((1..=count).map(|i: usize| {
            let numbers = [("{i}", i), ("{j}", i + 1), ("{k}", i * i % 7 + i % 3)];
            numbers.iter().fold(row.to_owned(), |row, (mark, n)| row.replace(mark, &n.to_string()))
        })),
        None => vec![row.to_owned()],
    };
    table.split(" / ").flat_map(expand).collect()
}

fn read(example: &str) -> crate::Result<()> {
    let (how, table) =
        example.split_once(": ").filter(|cut| !cut.0.contains(" / ")).unwrap_or(("", example));
    let has = |word: &str| how.split(' ').any(|own| own == word);
    let language =
        [("python", Language::Python), ("r", Language::R)].into_iter().find(|one| has(one.0));
    let mut reader = Reader::for_language(language.map_or(Language::Native, |one| one.1));
    for (name, text) in how.split(' ').filter_map(|word| word.split_once('=')) {
        reader.set(name, text)?;
    }
    let rows = rows_of(table);
    if language.is_none() {
        let name = how.split(' ').find(|word| word.starts_with("a.")).unwrap_or("a");
        return reader.read_stream((rows.join("\n") + "\n").as_bytes(), name).map(drop);
    }
    let listed = |row: &String| row.replace('[', "").replace([' ', ']'], Frame::MARK);
    let rows = Vec::from_iter(rows.iter().map(listed));
    let rows = Vec::from_iter(rows.iter().map(|row| Vec::from_iter(row.split(','))));
    let cells = (0..rows[0].len()).flat_map(|at| rows.iter().map(move |row| row[at]));
    let cells = Vec::from_iter(cells);
    let mut frame =
        Frame::new(&cells, rows[0].len(), rows.len() - 1, &|_| unreachable!("it is whole"));
    (frame.has_index, frame.is_pivoted, frame.is_chosen) =
        (has("index"), has("pivoted"), has("chosen"));
    reader.judge(&frame).map(drop)
}

#[test]
fn each_example_reaches_its_rule_and_is_read_as_it_says() {
    let (mut names, mut faults) = (Vec::new(), Vec::new());
    for entry in
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/io/read/table/judge")).unwrap()
    {
        let source = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        let lines = Vec::from_iter(source.lines().map(str::trim));
        for line in lines.windows(2).filter(|pair| pair[0].starts_with("///")).map(|pair| pair[1]) {
            let Some((name, rest)) = line.split_once("(\"").filter(|cut| !cut.0.contains(' '))
            else {
                continue;
            };
            let (example, rest) = rest.split_once("\" => \"").expect("an example is on one line");
            let (example, wanted) = (
                example.replace("\\t", "\t").replace("\\\"", "\""),
                rest.split('"').next().unwrap(),
            );
            APPLIED.take();
            let result = read(&example);
            let words = if result.is_ok() { READING.take() } else { vec!["asks".into()] };
            let applied = APPLIED.take();
            if !applied.contains(&name)
                || !wanted.split(' ').all(|word| words.iter().any(|own| own == word))
            {
                faults.push(format!("{name}: {words:?}, by {applied:?}"));
            }
            assert!(!names.contains(&name.to_owned()), "two rules are called {name}");
            names.push(name.to_owned());
        }
    }
    assert!(
        faults.is_empty() && names.len() > 100,
        "{} rules:\n{}",
        names.len(),
        faults.join("\n")
    );
}
