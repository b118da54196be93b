//! Counts itemsets a family at a time.

use hashbrown::HashMap;
use num_bigint::BigUint;

use crate::error::{Flow, OutOfMemory};
use crate::sink::receiver::Receiver;

#[derive(Default)]
pub(crate) struct Families {
    is_by_rows: bool,
    /// By the rows, the fixed items, the free ones, and the fewest and the most that are taken of those.
    counts: HashMap<[usize; 5], u64>,
    found: u64,
}

impl Families {
    pub fn new(is_by_rows: bool) -> Self {
        Self { is_by_rows, ..Self::default() }
    }

    /// Calls `visit` with some rows, a number of items, and a number of itemsets of those sizes.
    pub fn each(&self, mut visit: impl FnMut([usize; 2], BigUint) -> Flow) -> Flow {
        for (&[rows, fixed, free, fewest, most], &families) in &self.counts {
            let mut sets = BigUint::from(families);
            for more in 0..=most {
                if more >= fewest {
                    visit([rows, fixed + more], sets.clone())?;
                }
                sets = sets * (free - more) / (more + 1);
            }
        }
        Ok(())
    }
}

impl Receiver for Families {
    fn visit(&mut self, _: &[u32], _: &[u32]) -> Flow {
        unreachable!("it is offered only families")
    }

    fn visit_family(
        &mut self,
        rows: usize,
        [fixed, free]: [usize; 2],
        [fewest, most]: [usize; 2],
    ) -> Flow<bool> {
        self.counts.try_reserve(1).map_err(|_| OutOfMemory)?;
        *self
            .counts
            .entry([if self.is_by_rows { rows } else { 0 }, fixed, free, fewest, most])
            .or_default() += 1;
        // For the progress, a lower bound will do.
        self.found = self.found.saturating_add(if fewest == 0 { 1 << most.min(63) } else { 1 });
        Ok(true)
    }

    fn found(&self) -> u64 {
        self.found
    }
}
