//! What a wrapper needs to read the data frames of its language. These need the cargo feature "formats".

use std::mem::MaybeUninit;

use libc::{c_char, c_int, c_void};

use super::answer::mib_answer;
use super::convert::{Checked, DONE, Slot, array, buffer, create, given, guard};
use super::reader::mib_reader;
use super::status::mib_status;
use super::text::text;
use crate::questions::public::{Cell, Heading, Holds, Table};
use crate::{Fact, Frame, Keep};

/// Counts in whole columns of a frame, which are numbered from 0. `fact` is "distinct" (the values of column `a`,
/// without the missing one), "common" (those that `a` and `b` share), "zeros" or "gaps".
pub type mib_fact_callback = Option<
    unsafe extern "C" fn(fact: *const c_char, a: usize, b: usize, user: *mut c_void) -> usize,
>;

/// The first column of the frame is its index, or its row names.
pub const MIB_FRAME_HAS_INDEX: u32 = 1;
/// The frame was made by pivoting.
pub const MIB_FRAME_IS_PIVOTED: u32 = 2;
/// The frame has only the columns that its user has named.
pub const MIB_FRAME_IS_CHOSEN: u32 = 4;

/// # Safety
/// `texts` is NULL, or points to `count` strings.
unsafe fn texts_of<'a>(texts: *const *const c_char, count: usize) -> Checked<Vec<&'a str>> {
    // SAFETY: by the contract above.
    unsafe { array("texts", texts, count)?.iter().map(|&one| text("a text", one)).collect() }
}

/// How many rows of a frame mib_reader_judge sees: the first ones, and the last.
#[unsafe(no_mangle)]
pub extern "C" fn mib_frame_shown_rows(rows: usize, columns: usize) -> usize {
    Frame::shown_rows(rows, columns)
}

/// Says how to read a data frame, or gives MIB_ERROR_FORMAT with the readings that could be meant. For each column
/// in turn, `cells` has its name and the texts of the shown rows. A missing value is empty, and each item of a list
/// is followed by the byte 31. `flags` is a sum of MIB_FRAME_*.
///
/// The answer's one column has the numbers of the columns that hold the second ends of edges, the cells of a
/// matrix, or the items. Its facts are "format", "two_mode" and "rows" (how many to read), and where they apply
/// "names" (the column of the first ends), "value" (that of the edges' values), "keep" and "split".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_reader_judge(
    reader: Option<&mib_reader>,
    cells: *const *const c_char,
    rows: usize,
    columns: usize,
    flags: u32,
    callback: mib_fact_callback,
    user: *mut c_void,
    out: *mut *mut mib_answer,
) -> mib_status {
    guard("mib_reader_judge", || {
        let (reader, callback) = (given("reader", reader)?.0.clone(), given("callback", callback)?);
        // SAFETY: the caller gives that many strings.
        let cells = unsafe {
            texts_of(cells, columns.saturating_mul(1 + Frame::shown_rows(rows, columns)))?
        };
        let count = |fact| {
            let (name, a, b) = match fact {
                Fact::Distinct(a) => (c"distinct", a, a),
                Fact::Common(a, b) => (c"common", a, b),
                Fact::Zeros(a) => (c"zeros", a, a),
                Fact::Gaps(a) => (c"gaps", a, a),
            };
            // SAFETY: the caller vouches for the callback.
            unsafe { callback(name.as_ptr(), a, b, user) }
        };
        let mut frame = Frame::new(&cells, columns, rows, &count);
        [frame.has_index, frame.is_pivoted, frame.is_chosen] =
            [MIB_FRAME_HAS_INDEX, MIB_FRAME_IS_PIVOTED, MIB_FRAME_IS_CHOSEN]
                .map(|flag| flags & flag != 0);
        // SAFETY: the caller gives a place for the answer.
        unsafe { Slot::new("out", out)? }.hand_over(reader.judge(&frame)?.into());
        DONE
    })
}

/// Writes for each value whether it makes an edge by a rule of mib_reader_set_keep. NAN is a missing value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_frame_kept(
    rule: *const c_char,
    values: *const f64,
    count: usize,
    is_kept: *mut c_int,
) -> mib_status {
    guard("mib_frame_kept", || {
        // SAFETY: the caller gives a string, that many values, and as much room.
        let (rule, values, room) = unsafe {
            (
                text("rule", rule)?,
                array("values", values, count)?,
                buffer("is_kept", is_kept, count)?,
            )
        };
        let rule: Keep = rule.parse()?;
        room.iter_mut()
            .zip(values)
            .for_each(|(slot, &value)| _ = slot.write(rule.holds_for(value).into()));
        DONE
    })
}

/// Takes some distinct texts apart as a reader would. The answer has a row for each, or with a `mark` for each item
/// between those marks. Its columns are "text", "from" (the place of the text that it is from), "is_number", "number"
/// (what it means in a matrix; NAN for a gap), and without a mark "first" (the place of the first text that differs
/// from it at most by its Unicode form or by no-break spaces).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_frame_texts(
    texts: *const *const c_char,
    count: usize,
    mark: *const c_char,
    out: Option<&mut MaybeUninit<*mut mib_answer>>,
) -> mib_status {
    guard("mib_frame_texts", || {
        // SAFETY: the caller gives that many strings, and a string or NULL.
        let (texts, mark) = unsafe {
            (texts_of(texts, count)?, (!mark.is_null()).then(|| text("mark", mark)).transpose()?)
        };
        let mut firsts = Vec::from_iter(0..count as u32);
        Frame::look_alikes(&texts)?
            .into_iter()
            .for_each(|(place, first)| firsts[place as usize] = first);
        let headings = [
            ("text", Holds::Text),
            ("from", Holds::Whole),
            ("is_number", Holds::Flag),
            ("number", Holds::Real),
            ("first", Holds::Whole),
        ];
        let width = headings.len() - usize::from(mark.is_some());
        let mut table =
            Table::new(&headings.map(|(name, holds)| Heading::new(name, holds))[..width]);
        for (place, (whole, first)) in texts.into_iter().zip(firsts).enumerate() {
            for text in
                mark.map_or_else(|| vec![whole], |mark| Frame::items_of(whole, mark).collect())
            {
                let number = Frame::number_of(text);
                let numbers = [
                    place as f64,
                    number.is_some().into(),
                    number.unwrap_or(f64::NAN),
                    first.into(),
                ];
                let [from, is_number, number, first] = numbers.map(Cell::Number);
                table.push(&[Cell::Text(text), from, is_number, number, first][..width])?;
            }
        }
        create(out, || Ok(table.into()))
    })
}
