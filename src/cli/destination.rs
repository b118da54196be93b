//! Standard output, or a file that only a complete result replaces.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, SyncSender};
use std::thread;

use crate::Outcome;

use super::{Ended, Failure, guard, note};

pub struct Destination {
    stream: Box<dyn Write + Send>,
    name: String,
    /// Whether it may be a pipe or a terminal.
    may_block: bool,
    /// The first failure, which the library would turn into text.
    error: Option<io::Error>,
}

impl Destination {
    pub fn put(&mut self, bytes: &[u8]) -> Ended<()> {
        self.write_all(bytes).map_err(|error| Failure::Error(error.to_string()))
    }

    fn noting<T>(&mut self, result: io::Result<T>) -> io::Result<T> {
        result.map_err(|error| match error.kind() {
            ErrorKind::Interrupted => error,
            _ => self.error.get_or_insert(error).kind().into(),
        })
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // A pipe takes so many bytes whole or not at all, so that giving up on it cuts no line.
        const WHOLE: usize = if cfg!(target_os = "linux") { 4096 } else { 512 };
        let lines = bytes.get(..WHOLE).filter(|_| self.may_block && guard::has_timeout());
        let end = lines.and_then(|lines| {
            memchr::memrchr(b'\n', lines).or_else(|| memchr::memchr(b'\n', bytes))
        });
        let bytes = end.map_or(bytes, |end| &bytes[..=end]);
        let result = if self.may_block {
            guard::writing(|| self.stream.write(bytes))
        } else {
            self.stream.write(bytes)
        };
        self.noting(result)
    }

    fn flush(&mut self) -> io::Result<()> {
        let result = guard::writing(|| self.stream.flush());
        self.noting(result)
    }
}

/// A new file, which asks for a sync after each megabyte.
struct Draft {
    file: File,
    len: u64,
    requests: SyncSender<()>,
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let (count, before) = (self.file.write(bytes)?, self.len);
        self.len += count as u64;
        if self.len >> 20 > before >> 20 {
            // While one sync is under way, another would not be sooner.
            let _ = self.requests.try_send(());
        }
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// Runs `write`, and sees that the file is then on the disk. A thread waits for the disk meanwhile.
fn synced<T>(file: &File, write: impl FnOnce(Draft) -> T) -> io::Result<T> {
    let (requests, requested) = mpsc::sync_channel(0);
    let draft = Draft { file: file.try_clone()?, len: 0, requests };
    thread::scope(|scope| {
        let sync = || requested.into_iter().try_for_each(|()| file.sync_data());
        let (helper, written) = (thread::Builder::new().spawn_scoped(scope, sync), write(draft));
        file.sync_all()?;
        // A failure is told to only one of those who sync.
        helper.map_or(Ok(()), |helper| helper.join().expect("a sync does not panic"))?;
        Ok(written)
    })
}

fn failure(path: &Path) -> impl Fn(io::Error) -> Failure {
    move |error| Failure::Error(format!("{}: {error}", path.display()))
}

fn is_closed_pipe(error: &io::Error) -> bool {
    const PIPE_NOT_CONNECTED: i32 = 233;
    error.kind() == ErrorKind::BrokenPipe
        || cfg!(windows) && error.raw_os_error() == Some(PIPE_NOT_CONNECTED)
}

fn is_device(path: &Path) -> bool {
    if cfg!(windows) {
        // The whole path of `NUL` is `\\.\NUL`.
        std::path::absolute(path).is_ok_and(|path| path.to_string_lossy().starts_with(r"\\.\"))
    } else {
        path.starts_with("/dev") && !path.starts_with("/dev/shm")
    }
}

fn fill(
    stream: impl Write + Send + 'static,
    name: String,
    may_block: bool,
    body: impl FnOnce(&mut Destination) -> Ended,
) -> Ended {
    let mut destination = Destination { stream: Box::new(stream), name, may_block, error: None };
    let ended = body(&mut destination);
    // A failure here is kept like any other.
    let _ = destination.flush();
    match destination.error {
        Some(error) if is_closed_pipe(&error) => Err(Failure::ClosedPipe),
        Some(error) => Err(Failure::Error(format!("{}: {error}", destination.name))),
        None => ended,
    }
}

/// Runs `body` with standard output or with the file at `path`.
pub fn write(path: Option<&Path>, body: impl FnOnce(&mut Destination) -> Ended) -> Ended {
    let Some(path) = path.filter(|path| *path != Path::new("-")) else {
        return fill(
            io::stdout(),
            "standard output".into(),
            !fs::metadata("/dev/stdout").is_ok_and(|out| out.is_file()),
            body,
        );
    };
    let (name, existing) = (path.display().to_string(), fs::metadata(path).ok());
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) || is_device(path) {
        return fill(
            File::options().append(true).open(path).map_err(failure(path))?,
            name,
            true,
            body,
        );
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let beside =
        |suffix: &str| PathBuf::from([target.as_os_str(), suffix.as_ref()].join("".as_ref()));
    let draft = beside(&format!(".{}.tmp", std::process::id()));
    let file = File::create(&draft).map_err(failure(path))?;
    let finish = || {
        let outcome =
            synced(&file, |draft| fill(draft, name, false, body)).map_err(failure(path))??;
        existing
            .iter()
            .try_for_each(|existing| file.set_permissions(existing.permissions()))
            .map_err(failure(path))?;
        let partial = matches!(outcome, Outcome::TimedOut | Outcome::Cancelled);
        if partial && existing.is_some_and(|existing| existing.len() > 0) {
            fs::rename(&draft, beside(".partial")).map_err(failure(path))?;
            note(format!(
                "{0} is left as it was; the partial result is in {0}.partial",
                path.display()
            ));
        } else {
            fs::rename(&draft, &target).map_err(failure(path))?;
        }
        Ok(outcome)
    };
    finish().inspect_err(|_| _ = fs::remove_file(&draft))
}
