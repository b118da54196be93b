//! The same step in the same order, eight nodes at a time.

use std::arch::x86_64::*;

use super::Nodes;
use crate::kernels::avx512::{load, store};

const NODES: usize = 8;

/// Like [`super::branch`].
#[inline]
#[target_feature(enable = "bmi2,popcnt,avx512f,avx512cd,avx512dq")]
pub(in crate::kernels) fn branch(
    conflicts: &[u64; 64],
    from: Nodes,
    count: usize,
    to: Nodes,
    found: &mut [u64],
) -> (usize, usize) {
    let mut table = [_mm512_setzero_si512(); 8];
    for (i, register) in table.iter_mut().enumerate() {
        // Reversed, since it is leading zeros that can be counted.
        let reversed = _mm512_setr_epi64(7, 6, 5, 4, 3, 2, 1, 0);
        *register = _mm512_permutexvar_epi64(reversed, load(&conflicts[56 - NODES * i..]));
    }
    let first_of = |set| _mm512_and_si512(set, _mm512_sub_epi64(_mm512_setzero_si512(), set));
    let conflicts_of = |vertex| {
        let at = _mm512_lzcnt_epi64(vertex);
        let pick = |i: usize| _mm512_permutex2var_epi64(table[i], at, table[i + 1]);
        let [odd, upper] = [16, 32].map(|bit| _mm512_test_epi64_mask(at, _mm512_set1_epi64(bit)));
        let low = _mm512_mask_mov_epi64(pick(0), odd, pick(2));
        _mm512_mask_mov_epi64(low, upper, _mm512_mask_mov_epi64(pick(4), odd, pick(6)))
    };

    let (mut written, mut solved) = (0, 0);
    for at in (0..count).step_by(NODES) {
        let live = ((1u32 << (count - at).min(NODES)) - 1) as u8;
        let (candidates, marked, chosen) =
            (load(&from.0[0][at..]), load(&from.0[1][at..]), load(&from.0[2][at..]));
        let branches = _mm512_and_si512(marked, candidates);
        let vertex = first_of(branches);
        let (rest, rivals) = (_mm512_xor_si512(candidates, vertex), conflicts_of(vertex));
        let sibling = [rest, marked, chosen];
        let siblings = _mm512_mask_cmpneq_epi64_mask(live, branches, vertex);

        let excluded = _mm512_andnot_si512(_mm512_or_si512(rivals, candidates), marked);
        let candidates = _mm512_andnot_si512(rivals, rest);
        let among =
            _mm512_mask_mov_epi64(candidates, _mm512_test_epi64_mask(excluded, excluded), excluded);
        let pivot = first_of(among);
        let branches = _mm512_and_si512(_mm512_or_si512(conflicts_of(pivot), pivot), candidates);
        let child =
            [candidates, _mm512_or_si512(branches, excluded), _mm512_or_si512(chosen, vertex)];
        let children = _mm512_mask_test_epi64_mask(live, branches, branches);

        let ended = _mm512_mask_testn_epi64_mask(live, among, among);
        store(child[2], ended, &mut found[solved..]);
        solved += ended.count_ones() as usize;
        // Each node's sibling and child go side by side.
        let kept = _pdep_u32(siblings.into(), 0x5555) | _pdep_u32(children.into(), 0xaaaa);
        for half in 0..2 {
            let lanes = _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11);
            let lanes = _mm512_add_epi64(lanes, _mm512_set1_epi64(4 * half));
            let kept = (kept >> (8 * half)) as u8;
            for word in 0..3 {
                let both = _mm512_permutex2var_epi64(sibling[word], lanes, child[word]);
                store(both, kept, &mut to.0[word][written..]);
            }
            written += kept.count_ones() as usize;
        }
    }
    (written, solved)
}
