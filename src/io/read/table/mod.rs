//! Reads rows of cells, in stages that each have a type of their own and do not look back.
//!
//! | stage | gives | module |
//! |---|---|---|
//! | choose the delimiter and the quoting | `Dialect` | `dialect`, `split` |
//! | split the whole text, and number its distinct cells | `Cells` | `cells`, `value` |
//! | drop comments and titles | `Table` | `comments`, `top` |
//! | describe each column | `Profile` | `profile`, `words` |
//! | hold every layout against that description | `Candidate`s | `judge` |
//! | take the one that fits, or ask | `Plan` | `decide` |
//! | read the cells by that plan | `Draft` | `build` |
//!
//! No layout is the fallback: a table that none fits is refused.

mod build;
mod cells;
mod comments;
mod decide;
mod dialect;
mod judge;
mod plan;
mod profile;
mod split;
mod top;
mod value;
mod words;

pub(super) use split::words_of_line;

use super::draft::Draft;
use super::fault::Parsed;
use super::format::Format;
use super::settings::Reader;

pub(super) fn read(text: String, extension: &str, reader: &Reader) -> Parsed<(Format, Draft)> {
    let named = || match extension {
        "bmat" | "fimi" | "gmt" | "sif" => extension.parse().ok(),
        "adjlist" => Some(Format::Adjacency),
        _ => None,
    };
    let format = reader.format.or_else(named);
    let (dialect, declared) = (dialect::choose(&text, format, reader)?, comments::declared(&text));
    let mut cells = cells::Cells::of(&text, &dialect)?;
    drop(text);
    let marked_header = comments::settle(&mut cells, &dialect, reader)?;
    let table =
        top::Table::new(&cells, &dialect, reader, format, extension, declared, marked_header)?;
    let plan = decide::one_of(judge::candidates(&table)?, &table)?;
    Ok((plan.format, build::draft(&table, &plan)?))
}
