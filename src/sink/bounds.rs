//! Which sizes of biclique are wanted, and what that demands of a subproblem.

use crate::options::{Measure, Options};

/// The sizes of two sides.
pub(crate) type Sizes = [usize; 2];

/// Stands for "no maximum", and is safe to add to.
pub(crate) const UNBOUNDED: usize = u32::MAX as usize >> 1;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Window {
    min: Sizes,
    max: Sizes,
}

impl Window {
    #[inline(always)]
    fn holds(&self, sizes: Sizes) -> bool {
        (0..2).all(|side| self.min[side] <= sizes[side] && sizes[side] <= self.max[side])
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Bounds {
    /// For a biclique as it stands, and with its sides exchanged.
    windows: [Window; 2],
    /// The minima as asked for, before [`Self::raise`].
    asked: [Sizes; 2],
    measure: Measure,
    /// The least measure that is still of interest.
    floor: u64,
    /// Only one pair of minima applies.
    plain: bool,
}

impl Bounds {
    /// The sides are never exchanged if they are `oriented`.
    pub fn new(options: &Options, oriented: bool) -> Self {
        let min = options.min.map(|size| (size as usize).min(UNBOUNDED));
        let max = options.max.map(|size| (size as usize).min(UNBOUNDED));
        let straight = Window { min, max };
        let turned = Window { min: [min[1], min[0]], max: [max[1], max[0]] };
        let windows = [straight, if oriented { straight } else { turned }];
        let plain = windows[0] == windows[1] && max == [UNBOUNDED; 2];
        Self { windows, asked: windows.map(|w| w.min), measure: Measure::Edges, floor: 0, plain }
    }

    /// Bounds whose floor rises as large bicliques are found.
    pub fn ranked(self, measure: Measure) -> Self {
        Self { measure, plain: false, ..self }
    }

    /// Bounds for a single set, which is offered as a left side.
    pub fn left_only(mut self) -> Self {
        for window in &mut self.windows {
            // The graph without vertices has one maximal independent set, which is empty.
            window.min = [if window.min[0] == 1 { 0 } else { window.min[0] }, 0];
        }
        self
    }

    pub fn set_floor(&mut self, floor: u64) {
        self.floor = floor;
    }

    /// Wants only sides of `least` or more from now on, beside the minima asked for.
    #[inline]
    pub fn raise(&mut self, least: usize) {
        for (window, asked) in self.windows.iter_mut().zip(self.asked) {
            window.min = asked.map(|min| min.max(least));
        }
    }

    /// The smallest that each side can be.
    #[inline(always)]
    pub fn least(&self) -> Sizes {
        [0, 1].map(|side| self.windows[0].min[side].min(self.windows[1].min[side]))
    }

    #[inline(always)]
    pub fn is_plain(&self) -> bool {
        self.plain
    }

    /// Whether every biclique of at least these sizes is wanted as it stands.
    #[inline(always)]
    pub fn are_met(&self, sizes: Sizes) -> bool {
        self.plain & (sizes[0] >= self.windows[0].min[0]) & (sizes[1] >= self.windows[0].min[1])
    }

    /// Whether a wanted biclique must have its sides exchanged, or `None` if it is not wanted.
    #[inline(always)]
    pub fn turn(&self, sizes: Sizes) -> Option<bool> {
        let window = self.windows.iter().position(|window| window.holds(sizes))?;
        (self.floor == 0 || self.measure.of(sizes[0], sizes[1]) >= self.floor)
            .then_some(window == 1)
    }

    /// Like [`Self::turn`], if all sizes from `low` to `high` are wanted the same way round.
    #[inline(always)]
    pub fn turn_all(&self, low: Sizes, high: Sizes) -> Option<bool> {
        let turn = self.turn(low)?;
        self.windows[usize::from(turn)].holds(high).then_some(turn)
    }

    /// The least sizes of a wanted biclique with sizes from `have` to `reach`, if there can be one.
    #[inline(always)]
    pub fn needs(&self, have: Sizes, reach: Sizes) -> Option<Sizes> {
        if self.plain {
            let min = self.windows[0].min;
            return (reach[0] >= min[0] && reach[1] >= min[1]).then_some(min);
        }
        self.needs_of_windows(have, reach)
    }

    fn needs_of_windows(&self, have: Sizes, reach: Sizes) -> Option<Sizes> {
        let needs = self.windows.iter().filter_map(|window| {
            let high = [0, 1].map(|side| window.max[side].min(reach[side]));
            let low = [0, 1].map(|side| {
                let other = high[1 - side] as u64;
                let for_floor = match self.measure {
                    _ if self.floor == 0 => 0,
                    Measure::Edges => self.floor.div_ceil(other.max(1)),
                    Measure::Vertices => self.floor.saturating_sub(other),
                    Measure::Balance => self.floor,
                };
                window.min[side].max(have[side]).max(for_floor.min(u32::MAX.into()) as usize)
            });
            (low[0] <= high[0] && low[1] <= high[1]).then_some(low)
        });
        needs.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1])])
    }

    /// For each side, the size from which a larger one is judged the same.
    pub fn horizon(&self) -> Sizes {
        let of = |window: &Window, side: usize| match window.max[side] {
            UNBOUNDED => window.min[side],
            max => max + 1,
        };
        [0, 1].map(|side| of(&self.windows[0], side).max(of(&self.windows[1], side)))
    }
}
