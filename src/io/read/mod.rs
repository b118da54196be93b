//! Reads graphs from the files that people have. A file is read rightly, or refused with its line
//! and the cause; where two readings are plausible, the refusal gives the flags for each.
//!
//! Bytes become a stream of text (`source`, or `sheet` for a workbook). A format with a mark of its own then goes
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
mod source;
mod spelling;
mod table;
mod text;
mod vertices;

use std::io::Read;
use std::path::Path;

pub use format::Format;
pub use settings::{Columns, Delimiter, Encoding, Keep, Reader};
pub use table::{Fact, Frame};

use crate::error::{Error, Result};
use crate::graph::Graph;
use crate::support::stack::Stack;
use draft::Draft;
use fault::{Parsed, refuse};
use source::Source;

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
    /// What the user should hear of, though it was read as it stands.
    pub warnings: Vec<String>,
}

impl Reader {
    /// Reads a file, which may be gzipped.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Reading> {
        let (file, size, name) = source::open(path.as_ref())?;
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
        with_source(input, size, name, self, |source| self.read_source(source, name))
    }

    fn read_source(&self, source: &mut Source, name: &str) -> Parsed<Reading> {
        let lower = name.to_lowercase();
        let extension = Path::new(lower.trim_end_matches(".gz")).extension();
        let extension = extension.and_then(|ending| ending.to_str()).unwrap_or("");
        let (format, mut draft) = if self.format == Some(Format::Xlsx) || source.is_zip() {
            self.read_workbook(&source.bytes()?, &mut source.notes)?
        } else if self.sheet.is_some() {
            refuse!(
                0,
                "this is no workbook, so it has no sheets; leave out {}",
                self.name("sheet")
            );
        } else {
            match marked::read(source, extension, self)? {
                Some(read) => read,
                None => {
                    let len = source.len;
                    let mut blocks = || Ok(source.block()?.map(|block| (block, source.has_more())));
                    table::read(&mut blocks, len, extension, self)?
                }
            }
        };
        draft.summary.iter_mut().for_each(|summary| summary.remarks.extend(source.guess.remark()));
        let mut notes = std::mem::take(&mut source.notes);
        self.heed_cancel()?;
        let summary = draft.summary.take();
        let graph = draft.finish(self, &mut notes)?;
        let graph = if self.one_mode { graph.as_one_mode() } else { graph };
        let (dropped, warnings) = (
            summary.as_ref().map(|summary| summary.losses(&graph, self)),
            spelling::warnings(&graph)?,
        );
        let graph = graph.without(
            &self.exclude.iter().map(|label| graph.vertex(label)).collect::<Result<Vec<_>>>()?,
        )?;
        let summary =
            summary.zip(dropped).map(|(summary, dropped)| summary.line(&graph) + &dropped);
        Ok(Reading { graph, format, notes, summary, warnings })
    }

    #[cfg(feature = "sheets")]
    fn read_workbook(&self, bytes: &[u8], notes: &mut Vec<String>) -> Parsed<(Format, Draft)> {
        sheet::read(bytes, self, notes)
    }

    #[cfg(not(feature = "sheets"))]
    fn read_workbook(&self, _: &[u8], _: &mut Vec<String>) -> Parsed<(Format, Draft)> {
        refuse!(
            0,
            "this is a workbook or a zip archive, and libmib was built without the feature \"sheets\""
        )
    }
}

/// Runs `read` on a stack of the library's own, as the decoders keep large buffers there. The input is read on
/// the caller's.
fn with_source<T>(
    mut input: impl Read,
    size: u64,
    name: &str,
    reader: &Reader,
    read: impl FnOnce(&mut Source) -> Parsed<T>,
) -> Result<T> {
    struct OnCallersStack<'a>(&'a mut dyn Read, Stack<'a>);
    impl Read for OnCallersStack<'_> {
        fn read(&mut self, bytes: &mut [u8]) -> std::io::Result<usize> {
            self.1.call_back(|| self.0.read(bytes))
        }
    }
    let parsed = Stack::CALLERS.own(|stack| {
        read(&mut Source::new(OnCallersStack(&mut input, stack), size, name, reader)?)
    });
    parsed?.map_err(|fault| fault.of(name))
}
