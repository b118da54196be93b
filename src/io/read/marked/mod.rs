//! The formats that a file shows by a mark of its own, such as `*Vertices` or `<graphml>`.

mod cxt;
mod dimacs;
mod elements;
mod entities;
mod foreign;
mod gml;
mod graphml;
mod matrix_market;
mod metis;
mod pajek;

use super::draft::Draft;
use super::fault::{Parsed, refuse};
use super::format::Format;
use super::settings::Reader;
use super::source::{HEAD, Source};

/// Reads the text, unless it is a table.
pub(super) fn read(
    source: &mut Source,
    extension: &str,
    reader: &Reader,
) -> Parsed<Option<(Format, Draft)>> {
    let for_tables = [
        (reader.delimiter.is_some(), "delimiter"),
        (reader.columns.is_some(), "columns"),
        (reader.keep.is_some(), "keep"),
        (reader.split.is_some(), "split"),
    ];
    let for_tables =
        for_tables.into_iter().find_map(|(given, flag)| given.then(|| reader.name(flag)));
    let head = source.head()?;
    let format = match reader.format {
        Some(format) => Some(format),
        None => detect(&head, extension)?,
    };
    let Some(format) = format else {
        if for_tables.is_some() || reader.header == Some(false) {
            return Ok(None);
        }
        return Ok(metis::try_read(&head, source, extension == "graph")?
            .map(|draft| (Format::Metis, draft)));
    };
    let draft = match format {
        Format::MatrixMarket => matrix_market::read(&head, source, reader.two_mode),
        Format::Dimacs => dimacs::read(&head, source),
        Format::Metis => metis::read(&head, source),
        Format::Pajek => pajek::read(source),
        Format::Gml => gml::read(source),
        Format::Graphml => graphml::read(source),
        Format::Cxt => cxt::read(&head, source),
        _ => return Ok(None),
    }?;
    if let Some(flag) = for_tables {
        refuse!(0, "this is the format {}, and no table; leave out {flag}", format.name());
    }
    Ok(Some((format, draft)))
}

fn detect(text: &str, extension: &str) -> Parsed<Option<Format>> {
    type Recognises = fn(&str) -> bool;
    let marks: [(Format, Recognises); 6] = [
        (Format::MatrixMarket, matrix_market::recognises),
        (Format::Gml, gml::recognises),
        (Format::Graphml, graphml::recognises),
        (Format::Pajek, pajek::recognises),
        (Format::Dimacs, dimacs::recognises),
        (Format::Cxt, cxt::recognises),
    ];
    if let Some((format, _)) = marks.into_iter().find(|(_, recognises)| recognises(text)) {
        return Ok(Some(format));
    }
    // A file with one of these endings that lacks its format's mark is damaged, not a table.
    let is_named = ["gml", "graphml", "cxt", "metis"].contains(&extension);
    let should_be_marked =
        is_named || ["net", "paj", "mtx", "col", "clq", "gr"].contains(&extension);
    if should_be_marked && text.trim().is_empty() {
        if text.len() >= HEAD {
            refuse!(0, "the file starts with the limit of {HEAD} blanks or more");
        }
        refuse!(0, "the file is empty");
    }
    foreign::refuse_known(text, extension)?;
    Ok(extension.parse().ok().filter(|_| is_named))
}
