//! Which sizes of biclique are wanted, and what that demands of a subproblem.

use crate::options::{Limits, Measure};

/// The sizes of two sides.
pub(crate) type Sizes = [usize; 2];

/// Stands for "no maximum", and is safe to add to.
pub(crate) const UNBOUNDED: usize = u32::MAX as usize >> 1;

/// From the sizes of `side` and the other to those of left and right, or back. Indexing would take them through
/// memory, where reading both waits for the write of one.
#[inline(always)]
pub(crate) fn by_side(side: usize, [own, other]: Sizes) -> Sizes {
    if side == 0 { [own, other] } else { [other, own] }
}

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
    measure: Option<Measure>,
    /// The least measure that is still of interest.
    floor: u64,
    /// Only one pair of minima applies.
    plain: bool,
    oriented: bool,
}

impl Bounds {
    /// The sides are never exchanged if they are `oriented`.
    pub fn new(limits: Limits, oriented: bool) -> Self {
        let [min, max] = limits.map(|sizes| sizes.map(|size| (size as usize).min(UNBOUNDED)));
        let straight = Window { min, max };
        let turned = Window { min: [min[1], min[0]], max: [max[1], max[0]] };
        let windows = [straight, if oriented { straight } else { turned }];
        let plain = windows[0] == windows[1] && max == [UNBOUNDED; 2];
        Self { windows, asked: windows.map(|w| w.min), measure: None, floor: 0, plain, oriented }
    }

    /// Bounds whose floor rises as large bicliques are found.
    pub fn ranked(self, measure: Measure) -> Self {
        Self { measure: Some(measure), plain: false, ..self }
    }

    /// Bounds for a single set, which is offered as a left side.
    pub fn left_only(mut self) -> Self {
        for window in &mut self.windows {
            // The graph without vertices has one maximal independent set, which is empty.
            window.min = [if window.min[0] == 1 { 0 } else { window.min[0] }, 0];
        }
        self
    }

    #[inline(always)]
    pub fn is_ranked(&self) -> bool {
        self.measure.is_some()
    }

    /// Whether larger sides never spoil a wanted biclique.
    pub fn are_minima(&self) -> bool {
        self.windows[0].max == [UNBOUNDED; 2]
    }

    /// The least and the most, for sides as they stand.
    #[inline(always)]
    pub fn limits(&self) -> [Sizes; 2] {
        [self.windows[0].min, self.windows[0].max]
    }

    pub fn set_floor(&mut self, floor: u64) {
        self.floor = floor;
    }

    /// Wants only sides of `least` or more from now on, beside the minima asked for.
    #[inline]
    pub fn raise(&mut self, least: Sizes) {
        for (window, asked) in self.windows.iter_mut().zip(self.asked) {
            window.min = [asked[0].max(least[0]), asked[1].max(least[1])];
        }
    }

    /// Whether sides of these sizes are large enough, whatever the maxima.
    #[inline(always)]
    pub fn meet_minima(&self, sizes: Sizes) -> bool {
        let meets = |window: &Window| window.min[0] <= sizes[0] && window.min[1] <= sizes[1];
        !self.is_ranked() && self.windows.iter().any(meets)
    }

    /// Whether the same minima apply either way round.
    #[inline(always)]
    pub fn have_fixed_minima(&self) -> bool {
        !self.is_ranked() && self.windows[0].min == self.windows[1].min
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
        match self.measure {
            None => self.ways().find(|(window, _)| window.holds(sizes)).map(|(_, turn)| turn),
            Some(_) => self.rank(sizes).filter(|rank| rank.0 >= self.floor).map(|rank| rank.1),
        }
    }

    /// The window of each way round, and whether that exchanges the sides.
    #[inline(always)]
    fn ways(&self) -> impl Iterator<Item = (&Window, bool)> {
        self.windows.iter().zip([false, true]).take(if self.oriented { 1 } else { 2 })
    }

    /// The measure of a biclique within ranked bounds, and whether it has that with its sides exchanged.
    #[inline]
    pub fn rank(&self, [left, right]: Sizes) -> Option<(u64, bool)> {
        let (measure, ways) = (self.measure?, self.ways().filter(|way| way.0.holds([left, right])));
        let size = |turn| if turn { measure.of(right, left) } else { measure.of(left, right) };
        ways.map(|(_, turn)| (size(turn), turn)).reduce(|a, b| if b.0 > a.0 { b } else { a })
    }

    /// How far sizes are from being wanted: the sum of what is lacking or too much, as shares of the bounds.
    pub fn distance(&self, sizes: Sizes) -> f64 {
        let of = |window: &Window, side: usize| {
            let wanted = sizes[side].clamp(window.min[side], window.max[side]);
            wanted.abs_diff(sizes[side]) as f64 / wanted.max(sizes[side]) as f64
        };
        self.ways().map(|(window, _)| of(window, 0) + of(window, 1)).fold(f64::MAX, f64::min)
    }

    /// Like [`Self::turn`], if all sizes from `low` to `high` are wanted the same way round.
    #[inline(always)]
    pub fn turn_all(&self, low: Sizes, high: Sizes) -> Option<bool> {
        let turn = self.turn(low).filter(|_| !self.is_ranked())?;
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
        let needs = self.ways().filter_map(|(window, turn)| {
            let high = [0, 1].map(|side| window.max[side].min(reach[side]));
            let low = [0, 1].map(|side| {
                let (delivered, other) = (side ^ usize::from(turn), high[1 - side] as u64);
                let for_floor = self.measure.map_or(0, |m| m.needs(delivered, self.floor, other));
                window.min[side].max(have[side]).max(for_floor.min(u32::MAX.into()) as usize)
            });
            (low[0] <= high[0] && low[1] <= high[1]).then_some(low)
        });
        needs.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1])])
    }

    /// For each way round that can still hold `have`: how many more vertices each side may get.
    #[inline(always)]
    pub fn rooms(&self, have: Sizes) -> impl Iterator<Item = Sizes> {
        let room =
            move |max: Sizes| Some([max[0].checked_sub(have[0])?, max[1].checked_sub(have[1])?]);
        self.windows.iter().filter_map(move |window| room(window.max))
    }

    /// The most vertices that `side` may still get.
    #[inline(always)]
    pub fn room(&self, have: Sizes, side: usize) -> usize {
        if self.plain {
            return UNBOUNDED.saturating_sub(by_side(side, have)[0]);
        }
        self.rooms(have).map(|room| by_side(side, room)[0]).max().unwrap_or(0)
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
