//! Any question by its name, and the one kind of answer that all of them give.

use std::ffi::CString;
use std::ptr::null;

use libc::{c_char, c_int};

use super::convert::{Checked, Failure, Slot, guard, unknown};
use super::graph::mib_graph;
use super::options::mib_options;
use super::run::{decimal, hold};
use super::status::{MIB_ERROR_UNKNOWN_CONSTANT, mib_status};
use super::text::text;
use crate::{Answer, Column, Holds, Question, Table};

/// A table with a row for each result. Its functions give 0 or NULL for NULL, and for a column or a row that it
/// lacks. What they point to lives as long as the answer.
pub struct mib_answer {
    table: Table,
    /// By column: its name, and its texts or counts.
    texts: Vec<(CString, Vec<CString>)>,
    facts: Option<Box<mib_answer>>,
    caveat: Option<CString>,
}

/// A column of sets of vertices. In a two-mode graph they are rows.
pub const MIB_HOLDS_LEFT: u32 = 1;
/// The same, but in a two-mode graph they are columns, numbered from 0.
pub const MIB_HOLDS_RIGHT: u32 = 2;
/// The same, but of any vertices. Columns are numbered on from the rows.
pub const MIB_HOLDS_VERTICES: u32 = 3;
/// A column of numbers that are whole.
pub const MIB_HOLDS_WHOLE: u32 = 4;
/// A column of any numbers.
pub const MIB_HOLDS_REAL: u32 = 5;
/// A column of numbers that are 1 for yes and 0 for no.
pub const MIB_HOLDS_FLAG: u32 = 6;
/// A column of texts that are whole numbers of any size.
pub const MIB_HOLDS_COUNT: u32 = 7;
/// A column of any texts.
pub const MIB_HOLDS_TEXT: u32 = 8;

fn c_text(text: &str) -> CString {
    CString::new(text).unwrap_or_default()
}

impl From<Table> for mib_answer {
    fn from(table: Table) -> Self {
        let texts = table.columns().iter().map(|column| {
            let texts = column.texts.iter().map(|text| c_text(text));
            (c_text(column.heading.name), texts.chain(column.counts.iter().map(decimal)).collect())
        });
        Self { texts: texts.collect(), table, facts: None, caveat: None }
    }
}

impl From<Answer> for mib_answer {
    fn from(Answer { table, facts, caveat, .. }: Answer) -> Self {
        Self {
            facts: Some(Box::new(facts.into())),
            caveat: caveat.as_deref().map(c_text),
            ..table.into()
        }
    }
}

/// # Safety
/// `name` is NULL or a string.
pub(super) unsafe fn question_of(name: *const c_char) -> Checked<&'static Question> {
    // SAFETY: by the contract above.
    let question = Question::named(unsafe { text("question", name)? });
    question.map_err(|error| Failure(MIB_ERROR_UNKNOWN_CONSTANT, error.to_string()))
}

/// Asks a question by its name, such as "largest" or "count_by_size", and gives all its results in one answer.
/// Its own arguments, such as "top", are settings of mib_options_set. A setting that it does not take is refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_ask(
    graph: *const mib_graph,
    question: *const c_char,
    options: *const mib_options,
    out: *mut *mut mib_answer,
) -> mib_status {
    guard("mib_ask", || {
        // SAFETY: the caller gives live handles, a string and a place for the answer.
        unsafe { ask(graph, question_of(question)?, options, &[], out) }
    })
}

/// Asks a question, with some more settings.
///
/// # Safety
/// The handles are NULL or live, and `out` is NULL or a place for the answer.
unsafe fn ask(
    graph: *const mib_graph,
    question: &Question,
    options: *const mib_options,
    settings: &[(&str, &str)],
    out: *mut *mut mib_answer,
) -> Checked {
    // SAFETY: by the contract above.
    let ((graph, mut options), out) = unsafe { (hold(graph, options)?, Slot::new("out", out)?) };
    settings.iter().try_for_each(|(name, text)| options.options.set(name, text))?;
    let answer = graph.ask(question, &options.options)?;
    options.report(&answer.phases);
    let outcome = answer.outcome;
    out.hand_over(answer.into());
    Ok(outcome)
}

/// Finds blocks that have far more edges than the degrees of their vertices explain.
pub const MIB_GOAL_SURPRISE: u32 = 0;
/// Finds blocks whose union differs from the graph in few cells.
pub const MIB_GOAL_ERRORS: u32 = 1;

/// Finds blocks, which are like bicliques but may lack edges. It chooses their number, up to `top`, for which
/// SIZE_MAX is no bound. `by` is one of MIB_GOAL_*. It also takes the settings "min_density" and "seed".
///
/// The answer has the best first, with the columns "left", "right", "edges", "density", "expected" and "score". Its
/// facts are the edges that are "missed" and the "gaps" that are covered. This is a heuristic. If the run is cut
/// short, the blocks are the best so far.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_blocks(
    graph: *const mib_graph,
    options: *const mib_options,
    by: u32,
    top: usize,
    out: *mut *mut mib_answer,
) -> mib_status {
    guard("mib_blocks", || {
        let by = match by {
            MIB_GOAL_SURPRISE => "surprise",
            MIB_GOAL_ERRORS => "errors",
            _ => return unknown("goal", by),
        };
        let settings = [("by", by), ("top", &top.to_string())];
        // SAFETY: the caller gives live handles and a place for the answer.
        unsafe { ask(graph, Question::named("blocks")?, options, &settings, out) }
    })
}

fn column_of(answer: Option<&mib_answer>, column: usize) -> Option<&Column> {
    answer?.table.columns().get(column)
}

fn start_of<T>(items: Option<&Vec<T>>) -> *const T {
    items.filter(|items| !items.is_empty()).map_or(null(), |items| items.as_ptr())
}

/// The number of results.
#[unsafe(no_mangle)]
pub extern "C" fn mib_answer_row_count(answer: Option<&mib_answer>) -> usize {
    answer.map_or(0, |answer| answer.table.len())
}

/// The number of columns.
#[unsafe(no_mangle)]
pub extern "C" fn mib_answer_column_count(answer: Option<&mib_answer>) -> usize {
    answer.map_or(0, |answer| answer.texts.len())
}

/// The name of a column, which are numbered from 0.
#[unsafe(no_mangle)]
pub extern "C" fn mib_answer_name(answer: Option<&mib_answer>, column: usize) -> *const c_char {
    answer.and_then(|answer| answer.texts.get(column)).map_or(null(), |texts| texts.0.as_ptr())
}

/// One of MIB_HOLDS_*.
#[unsafe(no_mangle)]
pub extern "C" fn mib_answer_holds(answer: Option<&mib_answer>, column: usize) -> u32 {
    column_of(answer, column).map_or(0, |column| match column.heading.holds {
        Holds::Left => MIB_HOLDS_LEFT,
        Holds::Right => MIB_HOLDS_RIGHT,
        Holds::Vertices => MIB_HOLDS_VERTICES,
        Holds::Whole => MIB_HOLDS_WHOLE,
        Holds::Real => MIB_HOLDS_REAL,
        Holds::Flag => MIB_HOLDS_FLAG,
        Holds::Count => MIB_HOLDS_COUNT,
        Holds::Text => MIB_HOLDS_TEXT,
    })
}

/// The vertices of a column of sets, one set after the other.
#[unsafe(no_mangle)]
pub extern "C" fn mib_answer_vertices(answer: Option<&mib_answer>, column: usize) -> *const u32 {
    start_of(column_of(answer, column).map(|column| &column.vertices))
}

/// For each row, where its set ends among those vertices. It starts where the one before ends.
#[unsafe(no_mangle)]
pub extern "C" fn mib_answer_ends(answer: Option<&mib_answer>, column: usize) -> *const usize {
    start_of(column_of(answer, column).map(|column| &column.ends))
}

/// The cells of a column of numbers.
#[unsafe(no_mangle)]
pub extern "C" fn mib_answer_numbers(answer: Option<&mib_answer>, column: usize) -> *const f64 {
    start_of(column_of(answer, column).map(|column| &column.numbers))
}

/// A cell of a column of texts.
#[unsafe(no_mangle)]
pub extern "C" fn mib_answer_text(
    answer: Option<&mib_answer>,
    column: usize,
    row: usize,
) -> *const c_char {
    answer
        .and_then(|answer| answer.texts.get(column)?.1.get(row))
        .map_or(null(), |text| text.as_ptr())
}

/// A table of one row, with what is known of the results as a whole, such as "covered" for a cover. It belongs
/// to the answer.
#[unsafe(no_mangle)]
pub extern "C" fn mib_answer_facts(answer: Option<&mib_answer>) -> *const mib_answer {
    answer.and_then(|answer| answer.facts.as_deref()).map_or(null(), std::ptr::from_ref)
}

/// A sentence on why the answer is partial or unreliable. NULL if it is neither.
#[unsafe(no_mangle)]
pub extern "C" fn mib_answer_caveat(answer: Option<&mib_answer>) -> *const c_char {
    answer.and_then(|answer| answer.caveat.as_ref()).map_or(null(), |text| text.as_ptr())
}

/// Frees an answer.
#[unsafe(no_mangle)]
pub extern "C" fn mib_answer_free(answer: Option<Box<mib_answer>>) {
    drop(answer);
}

/// Nonzero if the options have bounds that differ by side, or shares, though the bipartite graph is not two-mode.
/// Either kind of vertex may then be on the left, which deserves a warning.
#[unsafe(no_mangle)]
pub extern "C" fn mib_sides_may_swap(
    graph: Option<&mib_graph>,
    options: Option<&mib_options>,
) -> c_int {
    graph
        .zip(options)
        .is_some_and(|(graph, options)| graph.0.sides_may_swap(&options.options))
        .into()
}
