//! Finishes a folder that an older release split in another way.
//!
//! The shards that it holds are some set of bicliques, and we no longer know which. So the whole
//! listing is made anew, in as many parts as shards are missing. Each part, without the lines that
//! are held, becomes one of those shards. To compare within the memory budget, both the held lines
//! and the part are sorted by their keys.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write};
use std::path::PathBuf;

use super::files::{Draft, PARTIAL, failure, remove_drafts};
use super::keys::{Key, Keys};
use super::plan::Plan;
use super::shards::Shards;
use super::sorter::Sorter;
use crate::Summary;
use crate::error::{Error, Flow, Outcome, Result};
use crate::graph::Graph;
use crate::io::write::Lines;
use crate::options::Options;
use crate::support::memory;
use crate::support::watch::Watch;

/// The start of the name of the sorted keys that are held. All processes share that file.
const INDEX: &str = "held";

pub(super) struct Difference<'a> {
    shards: &'a Shards,
    lines: &'a Lines,
    options: &'a Options,
    keys: Keys,
    has_equal_labels: bool,
    watch: Watch<'a>,
    /// Why the work ended early, if it did.
    flow: Flow,
}

impl<'a> Difference<'a> {
    pub fn new(
        shards: &'a Shards,
        lines: &'a Lines,
        options: &'a Options,
        has_equal_labels: bool,
    ) -> Self {
        let keys = Keys::new(shards.output, lines.graph().row_count().is_some());
        Self {
            shards,
            lines,
            options,
            keys,
            has_equal_labels,
            watch: Watch::start(options),
            flow: Ok(()),
        }
    }

    /// Writes the lines of a shard that the plan has as missing.
    pub fn write(mut self, plan: &Plan, shard: u32, out: &Draft) -> Result<Summary> {
        let mut summary = Summary { outcome: Outcome::Complete, delivered: 0, phases: Vec::new() };
        let part = plan.missing.partition_point(|&other| other < shard) as u32;
        // Equal lines must meet in one part, so that as many are left out as are held.
        let parts = if self.has_equal_labels { 1 } else { plan.missing.len() };
        let mut writer = BufWriter::with_capacity(1 << 16, &out.file);
        writer.write_all(self.shards.output.header().as_bytes()).map_err(failure(&out.path))?;
        if part < parts as u32
            && let Some(mut held) = self.index(plan)?
        {
            let name = self.shards.name(shard);
            let mut sorter = Sorter::new(&self.shards.folder, &name, self.options.memory_budget.0);
            let options = self.options.clone().shard(part, parts as u32).timeout(self.watch.left());
            summary = self.list(&options, &mut sorter)?;
            if summary.outcome != Outcome::Complete {
                return Ok(Summary { delivered: 0, ..summary });
            }
            self.watch.progress.fraction = 1.0;
            summary.delivered = 0;
            sorter.finish(&mut |key, line| {
                if !held.take(key)? {
                    writer.write_all(line).map_err(failure(&out.path))?;
                    summary.delivered += 1;
                }
                Ok(self.goes_on())
            })?;
        }
        writer.flush().map_err(failure(&out.path))?;
        if self.flow.is_err() {
            summary.outcome = self.watch.finish(self.flow)?;
        }
        Ok(summary)
    }

    /// Removes what only an unfinished folder needs.
    pub fn tidy(shards: &Shards) {
        if shards.missing().next().is_none() {
            remove_drafts(&shards.folder, INDEX);
        }
    }

    /// Books the work of a line.
    fn goes_on(&mut self) -> bool {
        self.flow = self.watch.spend(256);
        self.flow.is_ok()
    }

    /// Whether two vertices that may stand on one side have the same label. It refuses different labels that the
    /// lines do not tell apart.
    pub fn has_equal_labels(shards: &Shards, graph: &Graph) -> Result<bool> {
        let mut keys = Keys::new(shards.output, graph.row_count().is_some());
        let labels = (0..graph.vertex_count()).filter_map(|v| Some((v, graph.label(v)?)));
        let keyed = labels.map(|(v, label)| (graph.is_column(v), keys.of_label(label), label));
        let mut keyed = memory::collected(keyed)?;
        keyed.sort_unstable();
        let alike =
            keyed.windows(2).filter(|pair| (pair[0].0, pair[0].1) == (pair[1].0, pair[1].1));
        let mut alike = alike.map(|pair| (pair[0].2, pair[1].2));
        let quoted = |label| shards.output.quote(label);
        match alike.clone().find(|&(a, b)| quoted(a) != quoted(b)) {
            Some((a, b)) => Err(Error::Mismatch(format!(
                "{} cannot be finished, since its lines do not tell the label {a:?} from {b:?}",
                shards.folder.display()
            ))),
            None => Ok(alike.next().is_some()),
        }
    }

    /// The keys that the plan holds, or `None` if the work ended early.
    fn index(&mut self, plan: &Plan) -> Result<Option<Index>> {
        let Shards { folder, output, count } = self.shards;
        let name = format!("{INDEX}-{:016x}", plan.hash());
        let path = folder.join(PARTIAL).join(&name);
        if let Ok(file) = File::open(&path) {
            return Index::new(file, path).map(Some);
        }
        let mut sorter = Sorter::new(folder, &name, self.options.memory_budget.0);
        for shard in (0..*count).filter(|shard| plan.missing.binary_search(shard).is_err()) {
            let (path, mut line) = (self.shards.path(shard), Vec::new());
            let mut input = BufReader::new(File::open(&path).map_err(failure(&path))?);
            for number in 1u64.. {
                line.clear();
                if input.read_until(b'\n', &mut line).map_err(failure(&path))? == 0 {
                    break;
                }
                match self.keys.of_line(&line) {
                    Some(key) => sorter.add(key, &[])?,
                    None if number == 1 && line == output.header().as_bytes() => {}
                    None => {
                        let advice = "this line is damaged; delete the file, and run again";
                        return Err(Error::Format(format!(
                            "{}:{number}: {advice}",
                            path.display()
                        )));
                    }
                }
                if !self.goes_on() {
                    return Ok(None);
                }
            }
        }
        let draft = Draft::new(folder, &name)?;
        let mut writer = BufWriter::with_capacity(1 << 16, &draft.file);
        let is_whole = sorter.finish(&mut |key, _| {
            writer.write_all(&key.to_le_bytes()).map_err(failure(&path))?;
            Ok(self.goes_on())
        })?;
        writer.flush().map_err(failure(&path))?;
        if !is_whole {
            return Ok(None);
        }
        // Without a shared copy, the next shard only sorts again.
        let _ = draft.publish(&path);
        Index::new(draft.file.try_clone().map_err(failure(&path))?, path).map(Some)
    }

    fn list(&mut self, options: &Options, sorter: &mut Sorter) -> Result<Summary> {
        let mut intake = Intake { keys: &mut self.keys, sorter, failure: None };
        let summary = self.lines.write_body(options, &mut intake);
        intake.failure.map_or(summary, Err)
    }
}

/// Takes whole lines into a sorter.
struct Intake<'a, 's> {
    keys: &'a mut Keys,
    sorter: &'a mut Sorter<'s>,
    failure: Option<Error>,
}

impl Write for Intake<'_, '_> {
    fn write(&mut self, lines: &[u8]) -> io::Result<usize> {
        for line in lines.split_inclusive(|&byte| byte == b'\n') {
            let key = self.keys.of_line(line).expect("a line that was just written has a key");
            if let Err(failure) = self.sorter.add(key, line) {
                self.failure = Some(failure);
                return Err(io::ErrorKind::Other.into());
            }
        }
        Ok(lines.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Reads a file of sorted keys once through.
struct Index {
    input: BufReader<File>,
    path: PathBuf,
    next: Option<Key>,
}

impl Index {
    fn new(mut file: File, path: PathBuf) -> Result<Self> {
        file.rewind().map_err(failure(&path))?;
        let mut index = Self { input: BufReader::with_capacity(1 << 16, file), path, next: None };
        index.advance()?;
        Ok(index)
    }

    fn advance(&mut self) -> Result<()> {
        let mut bytes = [0; size_of::<Key>()];
        self.next = match self.input.read_exact(&mut bytes) {
            Ok(()) => Some(Key::from_le_bytes(bytes)),
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => None,
            Err(error) => return Err(failure(&self.path)(error)),
        };
        Ok(())
    }

    /// Uses up `key` if it is there. Keys must be asked for in rising order.
    fn take(&mut self, key: Key) -> Result<bool> {
        while self.next.is_some_and(|next| next < key) {
            self.advance()?;
        }
        let is_there = self.next == Some(key);
        if is_there {
            self.advance()?;
        }
        Ok(is_there)
    }
}
