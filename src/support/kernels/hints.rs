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
