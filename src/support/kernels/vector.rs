//! The kernels' loops, written once over a register of masks.

use super::SLACK;

/// One register of masks. The loops below are written once over it.
///
/// # Safety
/// The methods need the kernel's instructions. Loads read `len.min(LANES)` items, and stores
/// write `LANES` items.
pub(super) trait Vector: Copy {
    type Mask: Copy;
    const LANES: usize;

    unsafe fn splat(mask: u64) -> Self;
    /// Lanes from `len` on are zero.
    unsafe fn load(from: *const Self::Mask, len: usize) -> Self;
    unsafe fn and(self, other: Self) -> Self;
    /// Zero where it was, or where `inner` lies inside `outer` and `spared` is zero.
    unsafe fn unless_inside(self, inner: Self, outer: Self, spared: Self) -> Self;
    /// A bit for each lane that is equal in both.
    unsafe fn equal(self, other: Self) -> u32;
    /// A bit for each lane with two bits, or one of `heavy`.
    unsafe fn wide(self, heavy: Self) -> u32;
    /// Stores the chosen lanes side by side.
    unsafe fn compress(self, lanes: u32, to: *mut Self::Mask);
    /// The same for as many tokens as there are lanes.
    unsafe fn compress_tokens(from: *const u32, len: usize, lanes: u32, to: *mut u32);

    /// All ones in the lanes from `first` on.
    #[inline(always)]
    unsafe fn lanes_from(first: usize) -> Self {
        static STEP: [[u64; 8]; 2] = [[0; 8], [u64::MAX; 8]];
        // SAFETY: either half of the table is as long as the widest register.
        unsafe {
            let middle = STEP.as_ptr().add(1).cast::<Self::Mask>();
            Self::load(middle.sub(first.min(Self::LANES)), Self::LANES)
        }
    }

    /// A bit for each lane that is loaded.
    #[inline(always)]
    fn loaded(len: usize) -> u32 {
        (1 << len.min(Self::LANES)) - 1
    }
}

/// The items of [`Kernel`] that follow from its lanes, its register of 32-bit masks, and BMI2.
macro_rules! kernel_by_vector {
    ($lanes:ty, $vector:ty) => {
        type Lanes = $lanes;

        #[inline(always)]
        fn splat(self, number: u32) -> $lanes {
            // SAFETY: `self` proves the instructions.
            unsafe { <$lanes>::splat(number) }
        }

        #[inline(always)]
        fn load(self, from: &[u32]) -> $lanes {
            // SAFETY: `self` proves the instructions.
            unsafe { <$lanes>::load(from) }
        }

        #[inline(always)]
        fn select(self, tokens: &[u32], mask: u64, out: &mut [u32]) -> usize {
            // SAFETY: `self` proves the instructions.
            unsafe { super::vector::select_by_vector::<$vector>(tokens, mask, out) }
        }

        #[inline(always)]
        fn holding(self, words: &[u64; super::LANES], mask: u64) -> u16 {
            let mut lanes = 0;
            for at in (0..super::LANES).step_by(Broad::LANES) {
                // SAFETY: `self` proves the instructions, and the words fill whole registers.
                let (words, mask) = unsafe {
                    (Broad::load(words[at..].as_ptr(), Broad::LANES), Broad::splat(mask))
                };
                // SAFETY: as above.
                lanes |= unsafe { words.and(mask).equal(mask) } << at;
            }
            lanes as u16
        }

        #[inline(always)]
        fn pext(self, word: u64, mask: u64) -> Option<u64> {
            // SAFETY: `self` proves BMI2.
            if self.uses_pext() { Some(unsafe { _pext_u64(word, mask) }) } else { None }
        }
    };
}
pub(super) use kernel_by_vector;

/// Implements [`Filter`] for a kernel by the plain loop of `portable`, a register at a time.
macro_rules! filter_by_vector {
    ($kernel:ty, $mask:ty, $vector:ty) => {
        impl super::Filter<$mask> for $kernel {
            #[inline(always)]
            fn not_inside_later(
                self,
                masks: &[$mask],
                candidates: usize,
                out: &mut [u32],
            ) -> usize {
                assert!(candidates <= masks.len() && out.len() >= candidates + SLACK);
                let (mut at, mut count) = (0, 0);
                // SAFETY: `self` proves the instructions, loads stay inside `masks`, and stores
                // start at most `candidates` items into `out`, which has the slack.
                unsafe {
                    // A register of candidates meets a run of later masks without a branch. Among many masks of few
                    // columns the first run mostly settles it, which keeps the time linear.
                    const RUN: usize = 128;
                    while at < candidates {
                        let block = <$vector>::load(masks.as_ptr().add(at), candidates - at);
                        let (mut lanes, mut first) = (<$vector>::loaded(candidates - at), 0);
                        while lanes != 0 && at + first < masks.len() {
                            // Two chains, so that a step need not wait for the one before.
                            let mut outside = [<$vector>::splat(u64::MAX); 2];
                            let later = &masks[at + first..masks.len().min(at + first + RUN)];
                            let mut step = super::inlined(
                                #[inline(always)]
                                |chain: usize, offset: usize, mask: $mask| {
                                    let outer = <$vector>::splat(mask.into());
                                    let spared = <$vector>::lanes_from(first + offset);
                                    outside[chain] =
                                        outside[chain].unless_inside(block, outer, spared);
                                },
                            );
                            for (pair, &[a, b]) in later.as_chunks::<2>().0.iter().enumerate() {
                                step(0, 2 * pair, a);
                                step(1, 2 * pair + 1, b);
                            }
                            step(0, later.len() - 1, later[later.len() - 1]);
                            lanes &= !(outside[0].equal(<$vector>::splat(0))
                                | outside[1].equal(<$vector>::splat(0)));
                            first += RUN;
                        }
                        let positions: [u32; SLACK] =
                            std::array::from_fn(|lane| (at + lane) as u32);
                        <$vector>::compress_tokens(
                            positions.as_ptr(),
                            SLACK,
                            lanes,
                            out.as_mut_ptr().add(count),
                        );
                        count += lanes.count_ones() as usize;
                        at += <$vector>::LANES;
                    }
                }
                count
            }

            #[inline(always)]
            fn any_holds(self, masks: &[$mask], inner: $mask) -> bool {
                // SAFETY: `self` proves the instructions, and loads stay inside `masks`.
                unsafe {
                    let inner = <$vector>::splat(inner.into());
                    let (mut at, mut lanes) = (0, 0);
                    while at < masks.len() {
                        let len = masks.len() - at;
                        let cut = <$vector>::load(masks.as_ptr().add(at), len).and(inner);
                        lanes |= cut.equal(inner) & <$vector>::loaded(len);
                        at += <$vector>::LANES;
                    }
                    lanes != 0
                }
            }

            #[inline(always)]
            fn keep(self, masks: &[$mask], within: $mask, rule: Rule, out: &mut [$mask]) -> usize {
                assert!(out.len() >= masks.len() + SLACK);
                let all = u32::from(rule.all).wrapping_neg();
                // SAFETY: `self` proves the instructions, loads stay inside `masks`, and stores
                // start at most `masks.len()` items into `out`, which has the slack.
                unsafe {
                    let within = <$vector>::splat(within.into());
                    let heavy = <$vector>::splat(rule.heavy);
                    let (mut at, mut kept) = (0, 0);
                    while at < masks.len() {
                        let len = masks.len() - at;
                        let cut = <$vector>::load(masks.as_ptr().add(at), len).and(within);
                        let lanes = (cut.wide(heavy) | all) & <$vector>::loaded(len);
                        cut.compress(lanes, out.as_mut_ptr().add(kept));
                        kept += lanes.count_ones() as usize;
                        at += <$vector>::LANES;
                    }
                    kept
                }
            }

            #[inline(always)]
            fn split(
                self,
                masks: &[$mask],
                tokens: &[u32],
                within: $mask,
                rule: Rule,
                out: Mates<$mask>,
                full: &mut [u32],
            ) -> (usize, usize) {
                let room = out.masks.len().min(out.tokens.len()).min(full.len());
                assert!(tokens.len() >= masks.len() && room >= masks.len() + SLACK);
                let all = u32::from(rule.all).wrapping_neg();
                // SAFETY: as in `keep`, with the lengths asserted above.
                unsafe {
                    let within = <$vector>::splat(within.into());
                    let heavy = <$vector>::splat(rule.heavy);
                    let (mut at, mut kept, mut filled) = (0, 0, 0);
                    while at < masks.len() {
                        let (len, tokens) = (masks.len() - at, tokens.as_ptr().add(at));
                        let cut = <$vector>::load(masks.as_ptr().add(at), len).and(within);
                        let whole = cut.equal(within) & <$vector>::loaded(len);
                        let lanes = (cut.wide(heavy) | all) & <$vector>::loaded(len) & !whole;
                        cut.compress(lanes, out.masks.as_mut_ptr().add(kept));
                        let to = out.tokens.as_mut_ptr().add(kept);
                        <$vector>::compress_tokens(tokens, len, lanes, to);
                        <$vector>::compress_tokens(
                            tokens,
                            len,
                            whole,
                            full.as_mut_ptr().add(filled),
                        );
                        kept += lanes.count_ones() as usize;
                        filled += whole.count_ones() as usize;
                        at += <$vector>::LANES;
                    }
                    (kept, filled)
                }
            }
        }
    };
}
pub(super) use filter_by_vector;

/// [`Kernel::select`] over a register of tokens.
///
/// # Safety
/// The processor has the instructions of `V`.
#[inline(always)]
pub(super) unsafe fn select_by_vector<V: Vector>(
    tokens: &[u32],
    mut mask: u64,
    out: &mut [u32],
) -> usize {
    assert!(out.len() >= mask.count_ones() as usize + SLACK);
    let mut written = 0;
    // A constant bound unrolls the loop.
    for i in 0..64 / V::LANES {
        let Some(chunk) = tokens.get(i * V::LANES..(i + 1) * V::LANES) else { break };
        let lanes = mask as u32 & V::loaded(V::LANES);
        // SAFETY: the chunk fills a register, and `written` is at most the ones of the mask.
        unsafe {
            V::compress_tokens(chunk.as_ptr(), V::LANES, lanes, out.as_mut_ptr().add(written))
        };
        written += lanes.count_ones() as usize;
        mask >>= V::LANES;
    }
    written
}
