//! Hints about memory, which change no result.

/// Asks for huge pages under a large new array, as random access to it mostly waits for page tables.
#[inline]
pub(crate) fn advise_huge_pages<T>(spare: &mut [T]) {
    #[cfg(target_os = "linux")]
    {
        const HUGE: usize = 2 << 20;
        let (start, bytes) = (spare.as_mut_ptr().cast::<u8>(), size_of_val(spare));
        if bytes >= 2 * HUGE {
            let skipped = start.align_offset(HUGE);
            // SAFETY: the range lies inside `spare`, and the advice changes no content.
            unsafe {
                libc::madvise(
                    start.add(skipped).cast(),
                    (bytes - skipped) / HUGE * HUGE,
                    libc::MADV_HUGEPAGE,
                )
            };
        }
    }
    let _ = spare;
}

/// Returns to the system what glibc keeps of freed arrays. The heap of a library's host is not ours to trim.
#[cfg(feature = "cli")]
pub(crate) fn trim_heap() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: it has no precondition, and touches only memory that is free.
    unsafe {
        libc::malloc_trim(0);
    }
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
