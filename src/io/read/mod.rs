//! Reads graphs from the files that people have. A file is read rightly, or refused with its line
//! and the cause; where two readings are plausible, the refusal gives the flags for each.
//!
//! Bytes become text (`text`, or `sheet` for a workbook). A format with a mark of its own then goes
//! to its reader in `marked`, and anything else is a `table`. Each fills a `draft` of the graph.

mod draft;
mod fault;
mod format;
mod lines;
mod marked;
mod names;
mod settings;
#[cfg(feature = "sheets")]
mod sheet;
mod table;
mod text;
mod vertices;

use std::io::Read;
use std::path::Path;

pub use format::Format;
pub use settings::{Columns, Delimiter, Encoding, Keep, Reader};

use crate::error::{Error, Result};
use crate::graph::Graph;
use crate::support::stack::Stack;
use draft::Draft;
use fault::{Parsed, refuse};

/// A graph, and how it was read.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Reading {
    /// The graph, with labels.
    pub graph: Graph,
    /// The format that was given or detected. For a workbook, that of its sheet.
    pub format: Format,
    /// What else was decided or dropped, a phrase each.
    pub notes: Vec<String>,
    /// For a table, a line that says what became of its columns, such as
    /// `read 6 rows (Transaction) by 5 columns (Item), 17 edges; ignored Date, Time`.
    pub summary: Option<String>,
}

impl Reader {
    /// Detects everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads a file, which may be gzipped.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Reading> {
        let (file, size, name) = text::open(path.as_ref())?;
        self.read_sized(file, size, &name)
    }

    /// Reads to the end of `input`. The name is for messages, and its ending is a hint.
    pub fn read_stream(&self, input: impl Read, name: &str) -> Result<Reading> {
        self.read_sized(input, 0, name)
    }

    fn read_sized(&self, input: impl Read, size: u64, name: &str) -> Result<Reading> {
        if self.one_mode && self.two_mode {
            return Err(Error::InvalidArgument("a graph is one-mode or two-mode, not both".into()));
        }
        let bytes = text::load(input, size, name)?;
        // The decoders keep large buffers on the stack.
        Stack::CALLERS.own(|_| self.read_bytes(bytes, name).map_err(|fault| fault.of(name)))?
    }

    fn read_bytes(&self, bytes: Vec<u8>, name: &str) -> Parsed<Reading> {
        let (lower, mut notes) = (name.to_lowercase(), Vec::new());
        let extension = Path::new(lower.trim_end_matches(".gz")).extension();
        let extension = extension.and_then(|ending| ending.to_str()).unwrap_or("");
        let bytes = text::unzip(bytes, &mut notes)?;
        let (format, mut draft) = if self.format == Some(Format::Xlsx) || text::is_zip(&bytes) {
            self.read_workbook(&bytes, &mut notes)?
        } else if self.sheet.is_some() {
            refuse!(0, "this is no workbook, so it has no sheets; leave out --sheet");
        } else {
            let (text, guess) = text::decode(bytes, self.encoding, &mut notes)?;
            let (format, mut draft) = match marked::read(&text, extension, self)? {
                Some(read) => read,
                None => table::read(text, extension, self)?,
            };
            draft.summary.iter_mut().for_each(|summary| summary.remarks.extend(guess.clone()));
            (format, draft)
        };
        notes.append(&mut draft.notes);
        let summary = draft.summary.take();
        let graph = draft.finish(self)?;
        let graph = if self.one_mode { graph.as_one_mode() } else { graph };
        Ok(Reading { summary: summary.map(|summary| summary.line(&graph)), graph, format, notes })
    }

    #[cfg(feature = "sheets")]
    fn read_workbook(&self, bytes: &[u8], notes: &mut Vec<String>) -> Parsed<(Format, Draft)> {
        let (name, csv) = sheet::as_csv(bytes, self.sheet.as_deref())?;
        notes.push(format!("the sheet {} of a workbook", fault::shown(&name)));
        let reader = Self {
            format: self.format.filter(|&format| format != Format::Xlsx),
            delimiter: Some(",".parse()?),
            comment: self.comment.clone().or(Some("none".into())),
            ..self.clone()
        };
        table::read(csv, "csv", &reader)
    }

    #[cfg(not(feature = "sheets"))]
    fn read_workbook(&self, _: &[u8], _: &mut Vec<String>) -> Parsed<(Format, Draft)> {
        refuse!(
            0,
            "this is a workbook or a zip archive, and libmib was built without the feature \"sheets\""
        )
    }
}
