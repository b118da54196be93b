//! Hints about memory, which change no result.

/// An array of so many bytes is *large*: it mostly holds a whole huge page.
#[cfg(target_os = "linux")]
const LARGE: usize = 3 << 20;

/// Asks for huge pages under a large array, as random access to it mostly waits for page tables.
#[inline]
pub(crate) fn advise_huge_pages<T>(array: &Vec<T>) {
    #[cfg(target_os = "linux")]
    if let bytes @ LARGE.. = array.capacity() * size_of::<T>() {
        // SAFETY: these pages hold the array, and the advice changes no content.
        unsafe {
            // Advice for a part would split the mapping, and the array could then grow only by a copy.
            let before = array.as_ptr().addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let start = array.as_ptr().wrapping_byte_sub(before).cast_mut();
            libc::madvise(start.cast(), before + bytes, libc::MADV_HUGEPAGE)
        };
    }
    let _ = array;
}

/// Has glibc return large arrays to the system once they are freed, and keep small ones for the next. The heap of a
/// library's host is not ours to tune.
///
/// A file of a few million `bytes` needs only small arrays, and would spend a fifth of its time on their fresh pages. It
/// gets a heap of huge pages. Beside large arrays that would only add to the peak.
#[cfg(feature = "cli")]
pub(crate) fn tune_heap(bytes: u64) {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: none of these has a precondition, moves memory that is in use, or changes its content.
    unsafe {
        let is_medium = (LARGE as u64 / 8..4 * LARGE as u64).contains(&bytes);
        let room = if is_medium { 6 * bytes as i32 } else { 0 };
        libc::mallopt(libc::M_MMAP_THRESHOLD, LARGE as i32);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 2 * LARGE as i32 + room);
        if is_medium {
            // The heap grows once with that much to spare, and from then on by glibc's default.
            let start = libc::sbrk(0);
            libc::mallopt(libc::M_TOP_PAD, room);
            libc::free(std::hint::black_box(libc::malloc(LARGE / 2)));
            libc::mallopt(libc::M_TOP_PAD, 128 << 10);
            let len = libc::sbrk(0).addr().saturating_sub(start.addr());
            libc::madvise(start, len, libc::MADV_HUGEPAGE);
        }
    }
    let _ = bytes;
}

/// Asks for `item` to be brought into the cache.
#[inline(always)]
pub(crate) fn prefetch<T>(item: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE, and a prefetch has no visible effect.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(item).cast());
    }
    let _ = item;
}

/// Numbers that fill a page of memory. A store across two pages takes many times as long as any other.
#[derive(Clone, Copy)]
#[repr(C, align(4096))]
pub(crate) struct Page([u32; Self::LEN]);

impl Page {
    pub const LEN: usize = 1024;
}

// SAFETY: it is an array of numbers whose size is its alignment, so it has no padding and any bits are valid.
unsafe impl bytemuck::Zeroable for Page {}
// SAFETY: as above.
unsafe impl bytemuck::Pod for Page {}
