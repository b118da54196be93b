//! Pulling bicliques a batch at a time.

use std::mem::MaybeUninit;

use libc::{c_char, c_int};

use super::answer::{mib_answer, question_of};
use super::convert::{DONE, Slot, buffer, create, fill, given, guard, too_small};
use super::graph::mib_graph;
use super::options::mib_options;
use super::run::hold;
use super::status::mib_status;
use crate::{Answer, Cursor, Outcome};

/// A listing that is read at the caller's pace, in bounded memory. It searches on a thread of its
/// own until it is freed, so it cannot be used or freed in the child of a fork.
pub struct mib_cursor(Cursor);

/// Starts a listing as mib_enumerate would. The timeout runs from now. Progress is reported from
/// mib_cursor_next, and that callback must leave the cursor alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_cursor_new(
    graph: *const mib_graph,
    options: *const mib_options,
    out: Option<&mut MaybeUninit<*mut mib_cursor>>,
) -> mib_status {
    guard("mib_cursor_new", || {
        // SAFETY: the caller gives live handles.
        let (graph, options) = unsafe { hold(graph, options)? };
        create(out, || Ok(mib_cursor(Cursor::new(&graph, &options.options)?)))
    })
}

/// Fills the buffers with the next `count` bicliques. `sizes` has room for 2 * biclique_capacity
/// entries and gets the lengths of each left and right side; `vertices` gets those sides one after
/// the other. A vertex_capacity of the graph's vertex count always holds one biclique; if the next
/// does not fit, MIB_ERROR_BUFFER_TOO_SMALL leaves it for another try.
///
/// It returns within about 50 ms, with a count of 0 if nothing has been found yet. `done` becomes
/// nonzero with the last batch, and the status is then that of the whole run.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_cursor_next(
    cursor: Option<&mut mib_cursor>,
    vertices: *mut u32,
    vertex_capacity: usize,
    sizes: *mut u32,
    biclique_capacity: usize,
    count: *mut usize,
    done: *mut c_int,
) -> mib_status {
    guard("mib_cursor_next", || {
        // SAFETY: the caller gives places for these.
        let (cursor, count, done) =
            (&mut given("cursor", cursor)?.0, unsafe { Slot::new("count", count)? }, unsafe {
                Slot::new("done", done)?
            });
        // SAFETY: the caller gives that much room.
        let mut vertices = unsafe { buffer("vertices", vertices, vertex_capacity)? };
        // SAFETY: the caller gives room for that many pairs.
        let sizes = unsafe { buffer("sizes", sizes.cast::<[u32; 2]>(), biclique_capacity)? };
        if sizes.is_empty() {
            return too_small("biclique_capacity", 0, 1);
        }
        let (mut filled, mut needed) = (0, None);
        let end = cursor.next(|left, right| {
            let len = *needed.insert(left.len() + right.len());
            let (Some(size), Some(room)) = (sizes.get_mut(filled), vertices.split_off_mut(..len))
            else {
                return false;
            };
            fill(room, left);
            fill(&mut room[left.len()..], right);
            size.write([left.len() as u32, right.len() as u32]);
            filled += 1;
            true
        });
        // An error stays, and is told once this batch is out.
        let end = if filled == 0 { end? } else { end.unwrap_or(None) };
        if let (0, None, Some(needed)) = (filled, end, needed) {
            return too_small("vertex_capacity", vertex_capacity, needed);
        }
        count.write(filled);
        done.write(end.is_some().into());
        end.map_or(DONE, Ok)
    })
}

/// Like mib_cursor_new, for any question of mib_ask that is a listing. Read it with mib_cursor_next_answer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_cursor_ask(
    graph: *const mib_graph,
    question: *const c_char,
    options: *const mib_options,
    out: Option<&mut MaybeUninit<*mut mib_cursor>>,
) -> mib_status {
    guard("mib_cursor_ask", || {
        // SAFETY: the caller gives live handles and a string.
        let ((graph, options), question) =
            unsafe { (hold(graph, options)?, question_of(question)?) };
        create(out, || Ok(mib_cursor(Cursor::ask(&graph, question, &options.options)?)))
    })
}

/// Like mib_cursor_next, but gives the next results as an answer, which may have no row. A cursor is read with
/// one of the two only.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_cursor_next_answer(
    cursor: Option<&mut mib_cursor>,
    done: *mut c_int,
    out: *mut *mut mib_answer,
) -> mib_status {
    guard("mib_cursor_next_answer", || {
        // SAFETY: the caller gives places for these.
        let (cursor, done, out) =
            (&mut given("cursor", cursor)?.0, unsafe { Slot::new("done", done)? }, unsafe {
                Slot::new("out", out)?
            });
        let (table, end) = cursor.next_batch()?;
        let outcome = end.unwrap_or(Outcome::Complete);
        let answer = Answer { table, ..Answer::ended(outcome, || "there are more results".into()) };
        done.write(end.is_some().into());
        out.hand_over(answer.into());
        Ok(outcome)
    })
}

/// Stops the search if it is still running, joins its thread, and frees the cursor.
#[unsafe(no_mangle)]
pub extern "C" fn mib_cursor_free(cursor: Option<Box<mib_cursor>>) {
    guard("mib_cursor_free", || {
        drop(cursor);
        DONE
    });
}
