//! How a call can fail, and how a run can end.

use std::collections::TryReserveError;

/// Why a call failed. The text names the offending value.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A vertex number is not below the number of vertices.
    #[non_exhaustive]
    OutOfRange {
        /// "vertex", "row" or "column".
        kind: &'static str,
        /// The offending number.
        vertex: u32,
        /// How many there are.
        count: u32,
    },
    /// A size overflows, or is above a stated limit.
    TooLarge(String),
    /// An argument makes no sense, alone or beside another.
    InvalidArgument(String),
    /// The given set leaves this odd cycle.
    NotTransversal(Witness),
    /// The algorithm needs a bipartite graph, and this is an odd cycle.
    NotBipartite(Witness),
    /// The given set holds this edge.
    NotIndependent(Witness),
    /// An allocation failed. The graph stays usable.
    OutOfMemory,
    /// An algorithm that keeps results needs more than the memory budget.
    OverBudget(usize),
    /// A file could not be read or written.
    Io(String),
    /// A file is malformed or ambiguous. The text gives file, line and cause.
    Format(String),
    /// No vertex has this label.
    NotFound(String),
    /// An output folder belongs to another run.
    Mismatch(String),
    /// Reading was cancelled.
    Cancelled,
}

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::OutOfRange { kind, vertex, count } => {
                write!(f, "{kind} {vertex} is out of range: there are {count}")
            }
            Self::NotTransversal(cycle) => {
                write!(f, "not a transversal: the odd cycle {cycle} is left")
            }
            Self::NotBipartite(cycle) => {
                write!(f, "the graph is not bipartite: it has the odd cycle {cycle}")
            }
            Self::NotIndependent(edge) => {
                write!(f, "the set is not independent: it holds the edge {edge}")
            }
            Self::OutOfMemory => f.write_str("out of memory"),
            Self::Cancelled => f.write_str("reading was cancelled"),
            Self::OverBudget(bytes) => {
                write!(f, "the algorithm needs more than its memory budget of {bytes} bytes")
            }
            Self::TooLarge(text)
            | Self::InvalidArgument(text)
            | Self::Io(text)
            | Self::Format(text)
            | Self::NotFound(text)
            | Self::Mismatch(text) => f.write_str(text),
        }
    }
}

impl std::error::Error for Error {}

/// The result of a call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The vertices that show a refusal to be right. It prints with the graph's labels.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Witness {
    pub(crate) vertices: Vec<u32>,
    pub(crate) text: String,
}

impl Witness {
    /// The vertices, in order along the cycle or edge.
    pub fn vertices(&self) -> &[u32] {
        &self.vertices
    }
}

impl std::fmt::Display for Witness {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text)
    }
}

/// How a run ended. Anything but `Complete` means that the result is partial.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The whole answer was given.
    Complete,
    /// A callback asked to stop.
    Stopped,
    /// As many results were given as the limit allows.
    LimitReached,
    /// The timeout ran out.
    TimedOut,
    /// The run was cancelled.
    Cancelled,
}

impl Outcome {
    /// Whether a timeout or a cancellation ended the run, and not anything that the results did.
    pub fn is_cut_short(self) -> bool {
        matches!(self, Self::TimedOut | Self::Cancelled)
    }
}

/// Why a search unwinds. One byte, so that it is cheap to return from every node.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Halt {
    Stopped,
    LimitReached,
    TimedOut,
    Cancelled,
    OutOfMemory,
    OverBudget,
}

pub(crate) type Flow<T = ()> = Result<T, Halt>;

/// A failed allocation, which `?` turns into a [`Halt`] or an [`Error`].
#[derive(Debug, Clone, Copy)]
pub(crate) struct OutOfMemory;

impl From<TryReserveError> for OutOfMemory {
    fn from(_: TryReserveError) -> Self {
        Self
    }
}

impl From<OutOfMemory> for Halt {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

impl From<OutOfMemory> for Error {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}
