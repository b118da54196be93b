//! Reads a table from its blocks of text. One that would fill the memory is judged and built a part at a time.
//!
//! Each further part starts with the first lines of the table, so that it is judged like the first. It must then be
//! read in the same way, and a doubt that only its rows raise is still heard.

use super::build::{self, Part};
use super::cells::Cells;
use super::plan::{Layout, Plan};
use super::preamble::Preamble;
use super::split::Dialect;
use super::top::{Extent, Table};
use super::{comments, decide, dialect, judge};
use crate::io::read::draft::Draft;
use crate::io::read::fault::{Fault, Parsed, refuse};
use crate::io::read::format::Format;
use crate::io::read::settings::Reader;
use crate::io::read::source::Block;
use crate::support::threads;
use crate::support::tuning::or_tight;

/// The bytes of cells in a part. Ten million edges with a weight, or among a million names, are one part.
const PART: usize = or_tight(200 << 20, 1 << 12);
/// The bytes of the first lines, which each part repeats.
const REPEATED: usize = or_tight(1 << 18, 512);

/// Gives the next block, and says whether another follows.
pub(in crate::io::read) type Blocks<'a> = &'a mut dyn FnMut() -> Parsed<Option<(Block, bool)>>;

/// `len` is about the length of the text.
pub(in crate::io::read) fn read(
    blocks: Blocks,
    len: usize,
    extension: &str,
    reader: &Reader,
) -> Parsed<(Format, Draft)> {
    let (mut head, mut has_more) =
        blocks()?.unwrap_or((Block { text: String::new(), after: 0 }, false));
    let mut preamble = Preamble::take(&mut head, extension);
    let format = reader.format.or_else(|| match extension {
        _ if preamble.item_names.is_some() => Some(Format::Fimi),
        "bmat" | "fimi" | "gmt" | "sif" => extension.parse().ok(),
        "adjlist" => Some(Format::Adjacency),
        _ => None,
    });
    let (mut dialect, declared) =
        (dialect::choose(&head.text, format, reader)?, comments::declared(&head.text));
    let (mut cells, first_dialect) = (Cells::new(len)?, dialect.clone());
    cells.add(cells.new_rows().split(&head, &dialect)?)?;
    head.text.truncate(if has_more { first_lines(&head.text) } else { 0 });
    head.text.shrink_to_fit();
    let (mut draft, mut first_plan, mut part, mut budget) =
        (Draft::new(len, false), None::<(Plan, String)>, Part::default(), PART);
    loop {
        // While one block is split, the one before is added and the next is read.
        let (mut read, mut split): (Option<(Block, Dialect)>, _) = (None, None);
        while read.is_some() || split.is_some() || has_more && cells.bytes() < budget {
            let job = read.take().map(|job| (cells.new_rows(), job));
            let (rows, next) = threads::both(
                reader.has_helper() && job.is_some(),
                || job.map(|(rows, (block, dialect))| rows.split(&block, &dialect)).transpose(),
                || {
                    split.take().map_or(Ok(()), |rows| cells.add(rows))?;
                    if has_more && cells.bytes() < budget {
                        has_more = false;
                        return blocks();
                    }
                    Ok(None)
                },
            );
            split = rows?;
            if let Some((mut block, is_followed)) = next? {
                preamble.take_items(&mut block);
                dialect::adapt_quotes(&mut dialect, &block.text);
                (read, has_more) = (Some((block, dialect.clone())), is_followed);
            }
        }
        cells.finish(has_more)?;
        preamble.has_header |= comments::settle(&mut cells, &dialect, reader)?;
        let mut table = Table::new(
            &cells,
            &dialect,
            reader,
            format,
            extension,
            declared.clone(),
            preamble.has_header,
        );
        table.meta = &preamble.meta;
        if has_more || first_plan.is_some() {
            table.extent = Extent::Part;
        }
        let judge = |table: &Table| decide::one_of(judge::candidates(table)?, table);
        let judged = judge(&table);
        if has_more && first_plan.is_none() && needs_the_rest(&judged, &table) {
            budget = budget.saturating_mul(2);
            continue;
        }
        let plan = judged?;
        if let Some((first, flags)) = &first_plan
            && !plan.reads_like(first)
        {
            let line = cells.line(part.first_row(&cells));
            let advice = if plan.two_mode { &decide::flags(&plan, &table) } else { flags };
            refuse!(
                line,
                "from about here on, the rows look different; if they are of the same table, add {advice}"
            );
        }
        reader.heed_cancel()?;
        part.rows_before += build::add_to(&mut draft, &table, &plan, &part)?;
        if !has_more {
            let mut plan = plan;
            if first_plan.is_some() && matches!(plan.layout, Layout::Matrix { .. }) {
                plan = judge(&Table { extent: Extent::End(&draft), ..table.clone() })?;
                if !matches!(plan.layout, Layout::Matrix { .. }) {
                    let (one_mode, format) = (reader.name("one_mode"), reader.name("format"));
                    refuse!(
                        0,
                        "a matrix that is not square cannot be read with {one_mode}; if this is no matrix, add {format}"
                    );
                }
            }
            build::finish(&mut draft, &table, &plan)?;
            for (number, name) in preamble.item_names.iter().flatten() {
                let item = draft.names[1].find(&number.to_string());
                item.map_or(Ok(()), |item| draft.names[1].entitle(item, name))?;
            }
            return Ok((plan.format, draft));
        }
        draft.thin_out()?;
        // A plan speaks of its own cells, so it is put into flags while those are there.
        first_plan.get_or_insert_with(|| (plan.clone(), decide::flags(&plan, &table)));
        part.repeated_lines = head.text.lines().count();
        cells = Cells::new(len)?;
        cells.add(cells.new_rows().split(&head, &first_dialect)?)?;
        // Very long first lines must leave room for others.
        budget = PART.max(2 * cells.bytes());
    }
}

/// The length of the lines that each part repeats. They end outside quotes, if some do.
fn first_lines(text: &str) -> usize {
    let (mut len, mut quotes) = (0, 0);
    for (count, line) in text.split_inclusive('\n').enumerate() {
        (len, quotes) = (len + line.len(), quotes + line.matches('"').count());
        if len >= REPEATED && count >= 8 && quotes % 2 == 0 {
            break;
        }
    }
    len
}

/// Whether a table cannot be judged or built from its first part.
fn needs_the_rest(judged: &Parsed<Plan>, table: &Table) -> bool {
    match judged {
        // A size line of edges, or lists of neighbours, add up only in the end. Their cells are the graph's edges.
        Ok(plan) => plan.sizes.is_some() && !matches!(plan.layout, Layout::Matrix { .. }),
        Err(Fault::At(..)) => table.sizes(table.first).is_some() || table.dialect.is_blank(),
        Err(Fault::Other(_)) => false,
    }
}

#[test]
fn labels_of_every_length_and_late_faults_are_the_same_on_two_threads() {
    let label =
        |number: usize| format!("{}{}", &"éabcdefg"[..2 + number % 8], "x".repeat(number / 8));
    let pairs = Vec::from_iter((0..3000).map(|at| [label(at % 101), label(101 + at % 13)]));
    let text: String = pairs.iter().map(|[a, b]| format!("{a},{b}\n")).collect();
    for threads in [1, 2] {
        let read = |end: &str| {
            Reader::new()
                .threads(threads)
                .read_stream(format!("from,to\n{text}{end}").as_bytes(), "a.csv")
        };
        let graph = read("").unwrap().graph;
        assert_eq!((graph.vertex_count(), graph.edge_count()), (114, 101 * 13));
        let vertex = |label: &String| graph.vertex(label).unwrap();
        assert!(pairs.iter().all(|[a, b]| graph.has_edge(vertex(a), vertex(b))));
        let fault = read(&format!("a,\"b\"c\n{text}")).unwrap_err().to_string();
        assert!(fault.contains("3002") && fault.contains("closing quote"), "{fault}");
    }
}

#[test]
fn first_lines_that_fill_a_part_leave_room_for_more() {
    let basket =
        |row| Vec::from_iter((0..30).map(|item| format!("r{row}i{item}"))).join(",") + "\n";
    let (text, mut reader) = (String::from_iter((0..100).map(basket)), Reader::new());
    (reader.format, reader.header) = (Some(Format::Baskets), Some(false));
    assert_eq!(reader.read_stream(text.as_bytes(), "a.csv").unwrap().graph.edge_count(), 3000);
}

#[test]
fn a_short_last_part_that_looks_different_is_refused_with_advice() {
    let mut reader = Reader::new();
    reader.keep = "present".parse().ok();
    let text = format!("source,target,w\n{}{}", "1,2\n".repeat(600), "3,4,5\n".repeat(3));
    let fault = reader.read_stream(text.as_bytes(), "a.csv").unwrap_err().to_string();
    assert!(fault.contains("the rows look different") && fault.contains("edges"), "{fault}");
}

#[test]
fn a_matrix_of_many_parts_is_judged_by_all_its_rows() {
    const COUNT: usize = 150;
    let has_edge = |row: usize, column: usize| (row + column) % 7 == 1 && row != column;
    let cells =
        |row| String::from_iter((0..COUNT).map(|at| if has_edge(row, at) { " 1" } else { " 0" }));
    let rows = |count, name: &dyn Fn(usize) -> String| {
        String::from_iter((0..count).rev().map(|row| name(row) + &cells(row) + "\n"))
    };
    let read = |text: String| {
        let reading = Reader::new().read_stream(text.as_bytes(), "a.txt");
        reading.map(|reading| reading.graph).map_err(|error| error.to_string())
    };
    let header = String::from_iter((0..COUNT).map(|at| format!(" v{at}")));
    let named = |count, letter| {
        read(format!("id{header}\n{}", rows(count, &|row| format!("{letter}{row}"))))
    };

    let graph = named(COUNT, 'v').unwrap();
    assert_eq!((graph.row_count(), graph.vertex_count()), (None, COUNT as u32));
    let vertices = Vec::from_iter((0..COUNT).map(|at| graph.vertex(&format!("v{at}")).unwrap()));
    assert!((0..COUNT).all(|a| (0..COUNT).all(|b| graph.has_edge(vertices[a], vertices[b]) == has_edge(a, b))));
    assert_eq!(named(COUNT, 'r').unwrap().row_count(), Some(COUNT as u32));
    assert!(named(COUNT - 1, 'v').unwrap_err().contains("only 149 of 150"));

    let sized = |count| read(format!("{COUNT} {COUNT}\n{}", rows(count, &|_| String::new())));
    assert_eq!(sized(COUNT).unwrap().edge_count(), 2 * graph.edge_count());
    assert!(sized(COUNT - 1).unwrap_err().contains("there are 149 by 150"));
    let symmetric = String::from_iter((0..COUNT).map(|row| cells(row) + "\n"));
    assert!(read(symmetric).unwrap_err().contains("symmetric"));
}
