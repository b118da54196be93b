//! A clock that counts work, so that a timeout falls at the same place on every machine.
//!
//! It stands in for the C library's. Under a timeout every poll reads it, and each reading moves it on by about
//! as long as the work between two polls takes.

#![allow(unsafe_code)]

use std::cell::Cell;

const NANOS_PER_READING: i64 = 1 << 15;

thread_local! {
    static NANOS: Cell<Option<i64>> = const { Cell::new(None) };
}

/// Switches the calling thread to this clock for good. A run that it starts must have no other thread.
pub fn count_work() {
    NANOS.set(Some(0));
    let start = std::time::Instant::now();
    assert_eq!(start.elapsed().as_nanos(), NANOS_PER_READING as u128, "the clock is not ours");
}

#[unsafe(no_mangle)]
unsafe extern "C" fn clock_gettime(
    clock: libc::clockid_t,
    time: *mut libc::timespec,
) -> libc::c_int {
    let Some(nanos) = NANOS.get() else {
        // SAFETY: the caller's arguments are those of the system call.
        return unsafe { libc::syscall(libc::SYS_clock_gettime, clock, time) as libc::c_int };
    };
    NANOS.set(Some(nanos + NANOS_PER_READING));
    // SAFETY: the caller gives a place for the time.
    unsafe {
        time.write(libc::timespec { tv_sec: nanos / 1_000_000_000, tv_nsec: nanos % 1_000_000_000 })
    };
    0
}
