use mib::Graph;

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: u32) -> u32 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let x = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (((x >> 32) * u64::from(bound)) >> 32) as u32
    }

    pub fn chance(&mut self, chance: f64) -> bool {
        f64::from(self.below(1 << 30)) < chance * f64::from(1 << 30)
    }
}

pub fn pairs(count: u32) -> impl Iterator<Item = [u32; 2]> {
    (0..count).flat_map(|b| (0..b).map(move |a| [a, b]))
}

/// The graph in which `a < b` are adjacent if `edge` says so.
pub fn graph_where(count: u32, mut edge: impl FnMut(u32, u32) -> bool) -> Graph {
    Graph::new(count, &pairs(count).filter(|&[a, b]| edge(a, b)).collect::<Vec<_>>()).unwrap()
}

/// Blocks of these sizes, with a density for each pair of blocks, the lower first.
pub fn blocks(sizes: &[u32], density: impl Fn(usize, usize) -> f64, random: &mut Random) -> Graph {
    let block: Vec<usize> = (0..sizes.len()).flat_map(|i| vec![i; sizes[i] as usize]).collect();
    graph_where(block.len() as u32, |a, b| {
        random.chance(density(block[a as usize], block[b as usize]))
    })
}

/// `count` vertices in any order, each a copy of one of the graph's.
pub fn with_twins(graph: &Graph, count: u32, random: &mut Random) -> Graph {
    let own = graph.vertex_count();
    let mut origins: Vec<u32> =
        (0..count).map(|v| if v < own { v } else { random.below(own) }).collect();
    (1..count).for_each(|i| origins.swap(i as usize, random.below(i + 1) as usize));
    graph_where(count, |a, b| graph.neighbours(origins[a as usize]).contains(&origins[b as usize]))
}

/// A graph of at most `most` vertices: of any density, bipartite or nearly, two-mode, with twins.
pub fn any_small(most: u32, random: &mut Random) -> Graph {
    let count = 1 + random.below(most).max(random.below(most));
    let [across, within] = [(); 2].map(|()| f64::from(random.below(21)) / 20.0);
    let classes = if random.chance(0.6) { count } else { count - random.below(count / 2 + 1) };
    let (left, odd) = (random.below(classes + 1), random.below(3));
    let sizes = [left, (classes - left).saturating_sub(odd), odd.min(classes - left)];
    let base = match random.below(6) {
        0 => {
            let cells: Vec<u8> =
                (0..left * (count - left)).map(|_| u8::from(random.chance(across))).collect();
            return Graph::from_matrix(left, count - left, &cells, mib::Layout::RowMajor).unwrap();
        }
        1 => blocks(&[left, classes - left], |a, b| if a == b { 0.0 } else { across }, random),
        2 => blocks(&sizes, |a, b| if a == b && a < 2 { 0.0 } else { across }, random),
        3 => blocks(&sizes, |a, b| if a == b { within / 3.0 } else { 0.5 + across / 2.0 }, random),
        _ => blocks(&[classes], |_, _| across, random),
    };
    with_twins(&base, count, random)
}

/// Triangles on the shared vertex 0.
pub fn windmill(triangles: u32) -> Graph {
    let edges: Vec<_> =
        (1..=triangles).flat_map(|i| [[0, 2 * i - 1], [0, 2 * i], [2 * i - 1, 2 * i]]).collect();
    Graph::new(2 * triangles + 1, &edges).unwrap()
}

/// A complete bipartite graph less a perfect matching.
pub fn crown(side: u32) -> Graph {
    graph_where(2 * side, |a, b| a < side && b >= side && a + side != b)
}
