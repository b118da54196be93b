//! What is wrong with a file, and where.

use crate::error::{Error, OutOfMemory};
use crate::graph::MAX_VERTICES;

/// The deepest nesting of GML lists and XML elements.
pub(super) const MAX_DEPTH: usize = 256;

#[derive(Debug)]
pub(super) enum Fault {
    /// A line, or 0 for the whole file, and the cause.
    At(usize, String),
    Other(Error),
}

pub(super) type Parsed<T = ()> = Result<T, Fault>;

impl Fault {
    pub fn of(self, name: &str) -> Error {
        match self {
            Self::At(0, cause) => Error::Format(format!("{name}: {cause}")),
            Self::At(line, cause) => Error::Format(format!("{name}:{line}: {cause}")),
            Self::Other(error) => error,
        }
    }
}

impl From<OutOfMemory> for Fault {
    fn from(error: OutOfMemory) -> Self {
        Self::Other(error.into())
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}

/// Returns a fault at a line.
macro_rules! refuse {
    ($line:expr, $($cause:tt)*) => {
        return Err($crate::io::read::fault::Fault::At($line, format!($($cause)*)))
    };
}
pub(super) use refuse;

/// Text from the file as a message shows it: quoted, and not too long.
pub(super) fn shown(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

#[inline]
pub(super) fn integer(field: &str) -> Option<u64> {
    field.parse().ok()
}

/// A number in any usual spelling, decimal commas included.
pub(super) fn real(field: &str) -> Option<f64> {
    let starts_well = field.starts_with(|c: char| c.is_ascii_digit() || "+-.,−".contains(c));
    starts_well.then(|| {
        let respelled = || field.replace(',', ".").replace('−', "-").parse().ok();
        field.parse().ok().or_else(|| field.contains([',', '−']).then(respelled)?)
    })?
}

/// A count in a header.
pub(super) fn count(line: usize, field: Option<&str>, what: &str) -> Parsed<u64> {
    let Some(field) = field else { refuse!(line, "the number of {what} is missing") };
    let Some(count) = integer(field) else {
        refuse!(line, "{} is not a number of {what}", shown(field))
    };
    Ok(count)
}

/// A count of vertices in a header, which is refused at once if it is absurd.
pub(super) fn vertex_count(line: usize, field: Option<&str>, what: &str) -> Parsed<u64> {
    within_limit(line, count(line, field, what)?, what)
}

/// The same for a count that is already a number.
pub(super) fn within_limit(line: usize, count: u64, what: &str) -> Parsed<u64> {
    if count > MAX_VERTICES.into() {
        refuse!(line, "{count} {what}: the limit is {MAX_VERTICES}");
    }
    Ok(count)
}

/// A vertex number from 1 to `count`.
#[inline]
pub(super) fn index(line: usize, field: Option<&str>, count: u64) -> Parsed<u64> {
    match (field, field.and_then(integer)) {
        (_, Some(index)) if (1..=count).contains(&index) => Ok(index),
        (Some(field), _) => refuse!(line, "{} is not a vertex from 1 to {count}", shown(field)),
        (None, _) => refuse!(line, "a vertex is missing; is the file cut short?"),
    }
}

/// The line of a byte.
pub(super) fn line_at(text: &[u8], offset: usize) -> usize {
    1 + memchr::memchr_iter(b'\n', &text[..offset.min(text.len())]).count()
}
