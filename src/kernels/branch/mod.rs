//! One step of a search for maximal independent sets within a word, for a list of nodes.

#[cfg(target_arch = "x86_64")]
pub(super) mod avx512;

/// A list for each word of a node: its candidates; its branches and its excluded vertices, of which
/// only the branches are candidates; and what it has chosen.
pub(crate) struct Nodes<'a>([&'a mut [u64]; 3]);

impl<'a> Nodes<'a> {
    /// Lays `room` nodes over the start of `words`.
    #[inline(always)]
    pub fn over(words: &'a mut [u64], room: usize) -> Self {
        let (first, rest) = words.split_at_mut(room);
        let (second, rest) = rest.split_at_mut(room);
        Self([first, second, &mut rest[..room]])
    }

    #[inline(always)]
    pub fn set(&mut self, at: usize, node: [u64; 3]) {
        [self.0[0][at], self.0[1][at], self.0[2][at]] = node;
    }
}

#[inline(always)]
fn conflicts_of_first(conflicts: &[u64; 64], set: u64) -> u64 {
    conflicts[set.trailing_zeros() as usize % 64]
}

/// Candidates of which every solution holds one. The first vertex is a good enough pivot.
#[inline(always)]
pub(crate) fn branches_of(conflicts: &[u64; 64], candidates: u64, excluded: u64) -> u64 {
    let among = std::hint::select_unpredictable(excluded != 0, excluded, candidates);
    (conflicts_of_first(conflicts, among) | among & among.wrapping_neg()) & candidates
}

/// [`Kernel::branch`](super::Kernel::branch), a node at a time.
#[inline(always)]
pub(super) fn branch(
    conflicts: &[u64; 64],
    from: Nodes,
    count: usize,
    mut to: Nodes,
    found: &mut [u64],
) -> (usize, usize) {
    let (mut written, mut solved) = (0, 0);
    for at in 0..count {
        let (candidates, marked, chosen) = (from.0[0][at], from.0[1][at], from.0[2][at]);
        let branches = marked & candidates;
        let (vertex, rivals) =
            (branches & branches.wrapping_neg(), conflicts_of_first(conflicts, branches));
        to.set(written, [candidates ^ vertex, marked, chosen]);
        written += usize::from(branches != vertex);

        let (candidates, excluded) =
            ((candidates ^ vertex) & !rivals, marked & !(candidates | rivals));
        let branches = branches_of(conflicts, candidates, excluded);
        to.set(written, [candidates, branches | excluded, chosen | vertex]);
        written += usize::from(branches != 0);
        found[solved] = chosen | vertex;
        solved += usize::from(candidates | excluded == 0);
    }
    (written, solved)
}
