//! The same search in the same order, eight nodes in a step.

use std::arch::x86_64::*;

use super::{Problem, Queue};
use crate::memory::{Alloc, Grow};

const NODES: usize = 8;

/// Like [`super::solve`].
#[target_feature(enable = "bmi2,popcnt,avx512f,avx512cd,avx512dq")]
pub(in crate::kernels) fn solve(
    problem: &Problem,
    queue: &mut Queue,
    found: &mut Vec<u64>,
) -> Alloc<usize> {
    let mut table = [_mm512_setzero_si512(); 8];
    for (i, register) in table.iter_mut().enumerate() {
        // Reversed, since it is leading zeros that can be counted.
        let reversed = _mm512_setr_epi64(7, 6, 5, 4, 3, 2, 1, 0);
        *register = _mm512_permutexvar_epi64(reversed, load(&problem.conflicts[56 - NODES * i..]));
    }
    let first_of = |set| _mm512_and_si512(set, _mm512_sub_epi64(_mm512_setzero_si512(), set));
    let conflicts_of = |vertex| {
        let at = _mm512_lzcnt_epi64(vertex);
        let pick = |i: usize| _mm512_permutex2var_epi64(table[i], at, table[i + 1]);
        let [odd, upper] = [16, 32].map(|bit| _mm512_test_epi64_mask(at, _mm512_set1_epi64(bit)));
        let low = _mm512_mask_mov_epi64(pick(0), odd, pick(2));
        _mm512_mask_mov_epi64(low, upper, _mm512_mask_mov_epi64(pick(4), odd, pick(6)))
    };

    // A node is its candidates, its branches and excluded vertices together, and its choices. Eight
    // nodes are read as three registers, which lie `stride` apart.
    let [now, next] = &mut queue.levels;
    let (mut now, mut next) = (now, next);
    let (mut waiting, mut stride, mut count) = (usize::from(problem.branches() != 0), NODES, 0);
    now.pad(3 * stride, 0)?;
    [now[0], now[stride], now[2 * stride]] =
        [problem.candidates, problem.branches() | problem.excluded, 0];
    while waiting > 0 {
        let (room, mut written) = (2 * waiting + 2 * NODES, 0);
        next.pad(3 * room, 0)?;
        found.pad(count + waiting + NODES, 0)?;
        let (now_words, next_words, found) = (&now[..], &mut next[..], &mut found[..]);
        for at in (0..waiting).step_by(NODES) {
            let live = ((1u32 << (waiting - at).min(NODES)) - 1) as u8;
            let (candidates, marked) = (load(&now_words[at..]), load(&now_words[stride + at..]));
            let chosen = load(&now_words[2 * stride + at..]);
            let branches = _mm512_and_si512(marked, candidates);
            let vertex = first_of(branches);
            let (rest, rivals) = (_mm512_xor_si512(candidates, vertex), conflicts_of(vertex));
            let sibling = [rest, marked, chosen];
            let siblings = _mm512_mask_cmpneq_epi64_mask(live, branches, vertex);

            let excluded = _mm512_andnot_si512(_mm512_or_si512(rivals, candidates), marked);
            let candidates = _mm512_andnot_si512(rivals, rest);
            let among = _mm512_mask_mov_epi64(
                candidates,
                _mm512_test_epi64_mask(excluded, excluded),
                excluded,
            );
            let pivot = first_of(among);
            let branches =
                _mm512_and_si512(_mm512_or_si512(conflicts_of(pivot), pivot), candidates);
            let child =
                [candidates, _mm512_or_si512(branches, excluded), _mm512_or_si512(chosen, vertex)];
            let children = _mm512_mask_test_epi64_mask(live, branches, branches);

            let solved = _mm512_mask_testn_epi64_mask(live, among, among);
            store(child[2], solved, &mut found[count..]);
            count += solved.count_ones() as usize;
            let kept = _pdep_u32(siblings.into(), 0x5555) | _pdep_u32(children.into(), 0xaaaa);
            for half in 0..2 {
                let lanes = _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11);
                let lanes = _mm512_add_epi64(lanes, _mm512_set1_epi64(4 * half));
                let kept = (kept >> (8 * half)) as u8;
                for word in 0..3 {
                    let both = _mm512_permutex2var_epi64(sibling[word], lanes, child[word]);
                    store(both, kept, &mut next_words[word * room + written..]);
                }
                written += kept.count_ones() as usize;
            }
        }
        (now, next, waiting, stride) = (next, now, written, room);
    }
    Ok(count)
}

#[inline]
#[target_feature(enable = "avx512f")]
fn load(from: &[u64]) -> __m512i {
    // SAFETY: the slice fills a register.
    unsafe { _mm512_loadu_si512(from[..NODES].as_ptr().cast()) }
}

/// Stores the chosen lanes side by side, and anything behind them.
#[inline]
#[target_feature(enable = "avx512f")]
fn store(words: __m512i, chosen: u8, to: &mut [u64]) {
    let packed = _mm512_mask_compress_epi64(words, chosen, words);
    // SAFETY: the slice fills a register.
    unsafe { _mm512_storeu_si512(to[..NODES].as_mut_ptr().cast(), packed) }
}
