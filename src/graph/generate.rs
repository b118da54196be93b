//! The random graphs of the paper: a bipartite part with varied degrees, and a transversal.
//!
//! The order of the draws and the precision of each step follow the authors' program, so that a
//! seed gives their graph edge for edge.

use crate::error::{Error, Result};
use crate::graph::{Graph, check_size};
use crate::support::memory::Grow;

/// The settings of the generator. Vertices are numbered left, right, transversal.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Generator {
    /// The vertices on the left.
    pub left: u32,
    /// The vertices on the right.
    pub right: u32,
    /// The vertices in the transversal.
    pub transversal: u32,
    /// The expected density between left and right.
    pub density: f64,
    /// The coefficient of variation of the right vertices' expected degrees. 0.5 at first.
    pub cv: f64,
    /// The density inside the transversal, if it is not `density`.
    pub oct_density: Option<f64>,
    /// The coefficient of variation of the transversal's expected degrees. 0.5 at first.
    pub oct_cv: f64,
    /// The density between the transversal and the rest, if it is not `density`.
    pub cross_density: Option<f64>,
    /// Makes the transversal a perfect matching, in place of `oct_density`.
    pub oct_matching: bool,
    /// Fixes the graph.
    pub seed: u32,
}

impl Generator {
    /// The paper's defaults, with seed 0.
    pub fn new(left: u32, right: u32, transversal: u32, density: f64) -> Self {
        let (oct_density, cross_density) = (None, None);
        Self {
            left,
            right,
            transversal,
            density,
            cv: 0.5,
            oct_density,
            oct_cv: 0.5,
            cross_density,
            oct_matching: false,
            seed: 0,
        }
    }

    /// The graph, with its transversal set. It takes a draw for each pair that could be an edge.
    pub fn generate(&self) -> Result<Graph> {
        self.check()?;
        let (rest, mut draws) = (self.left + self.right, Draws::new(self.seed));
        let (count, mut edges) = (rest + self.transversal, Vec::new());
        let mean = (f64::from(self.left) * self.density) as f32;
        let deviation = (f64::from(self.left) * self.density * self.cv) as f32;
        for vertex in self.left..rest {
            let chance = draws.normal(mean, deviation) / self.left as f32;
            edges.add_all(
                (0..self.left).filter(|_| draws.hits(chance)).map(|other| [other, vertex]),
            )?;
        }
        let cross = match self.cross_density {
            None if self.left > 0 => mean / self.left as f32,
            density => density.unwrap_or(self.density) as f32,
        };
        let (mean, inside) = (cross * rest as f32, self.oct_density.unwrap_or(self.density) as f32);
        for vertex in rest..count {
            let chance = draws.normal(mean, self.oct_cv as f32 * mean) / rest as f32;
            edges.add_all((0..rest).filter(|_| draws.hits(chance)).map(|other| [other, vertex]))?;
            for other in vertex + 1..count {
                let (drawn, mate) = (draws.hits(inside), rest + ((vertex - rest) ^ 1));
                edges.add_all(
                    if self.oct_matching { other == mate } else { drawn }
                        .then_some([vertex, other]),
                )?;
            }
        }
        let mut graph = Graph::new(count, &edges)?;
        graph.transversal = Some(crate::support::memory::collected(rest..count)?.into());
        Ok(graph)
    }

    fn check(&self) -> Result<()> {
        check_size([self.left, self.right, self.transversal].map(u64::from).iter().sum())?;
        let settings = [
            ("density", Some(self.density), 1.0),
            ("density inside the transversal", self.oct_density, 1.0),
            ("cross density", self.cross_density, 1.0),
            ("cv", Some(self.cv), 1e6),
            ("cv of the transversal", Some(self.oct_cv), 1e6),
        ];
        for (name, value, most) in settings {
            if let Some(value) = value.filter(|value| !(0.0..=most).contains(value)) {
                return Err(Error::InvalidArgument(format!(
                    "the {name} is {value}, not from 0 to {most}"
                )));
            }
        }
        if self.oct_matching && self.transversal % 2 == 1 {
            let reason =
                format!("a perfect matching needs an even transversal, not {}", self.transversal);
            return Err(Error::InvalidArgument(reason));
        }
        Ok(())
    }
}

/// POSIX `drand48`, and normal draws from it by the polar method.
struct Draws {
    state: u64,
    spare: Option<f32>,
}

impl Draws {
    fn new(seed: u32) -> Self {
        Self { state: u64::from(seed) << 16 | 0x330e, spare: None }
    }

    fn uniform(&mut self) -> f64 {
        self.state = self.state.wrapping_mul(0x5_deec_e66d).wrapping_add(0xb) % (1 << 48);
        self.state as f64 / (1u64 << 48) as f64
    }

    fn hits(&mut self, chance: f32) -> bool {
        self.uniform() as f32 <= chance
    }

    fn normal(&mut self, mean: f32, deviation: f32) -> f32 {
        let z = self.spare.take().unwrap_or_else(|| {
            loop {
                let [x, y] = [(); 2].map(|()| (2.0 * self.uniform() - 1.0) as f32);
                let w = f64::from(x * x + y * y);
                if w < 1.0 {
                    let k = (-2.0 * w.ln() / w).sqrt() as f32;
                    self.spare = Some(y * k);
                    break x * k;
                }
            }
        });
        mean + z * deviation
    }
}
