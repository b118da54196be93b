//! Some vertices, each of which knows its place among them.

use super::SEARCH_STEPS;
use crate::error::Flow;
use crate::support::memory::Grow;
use crate::support::watch::Watch;

#[derive(Default)]
pub(crate) struct Marked {
    vertices: Vec<u32>,
    /// By vertex: its place plus one, or 0.
    places: Vec<u32>,
}

impl Marked {
    /// Marks just these, of `count` vertices in all.
    pub fn set(&mut self, vertices: &[u32], count: usize, watch: &mut Watch) -> Flow {
        self.places.pad(count, 0)?;
        self.vertices.drain(..).for_each(|vertex| self.places[vertex as usize] = 0);
        self.vertices.add_slice(vertices)?;
        (1..).zip(vertices).for_each(|(place, &vertex)| self.places[vertex as usize] = place);
        watch.spend(16 + 3 * vertices.len())
    }

    pub fn has(&self, vertex: u32) -> bool {
        self.places[vertex as usize] != 0
    }

    /// Calls `visit` with the place of each marked vertex of a sorted list, and where it is in that list.
    #[inline]
    pub fn each_among(
        &self,
        list: &[u32],
        watch: &mut Watch,
        mut visit: impl FnMut(usize, usize),
    ) -> Flow {
        let Self { vertices, places } = self;
        if list.len() <= SEARCH_STEPS * vertices.len() {
            for (at, &other) in list.iter().enumerate() {
                if let Some(place) = places[other as usize].checked_sub(1) {
                    visit(place as usize, at);
                }
            }
        } else {
            for (place, other) in vertices.iter().enumerate() {
                list.binary_search(other).into_iter().for_each(|at| visit(place, at));
            }
        }
        watch.spend(16 + 3 * list.len().min(SEARCH_STEPS * vertices.len()))
    }
}
