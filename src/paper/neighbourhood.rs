//! All that a biclique with a given vertex can hold, as bit matrices.

use super::Outlet;
use super::matrix::BitMatrix;
use crate::error::Flow;
use crate::graph::common_positions;
use crate::support::lists::Lists;
use crate::support::memory::{self, Alloc, Grow};

/// The *columns* are the root's neighbours, and the *rows* lie two steps from it. Both are
/// numbered by their place in these sorted lists.
pub(super) struct Neighbourhood {
    pub columns: Vec<u32>,
    pub rows: Vec<u32>,
    /// By column: the columns and the rows that it is adjacent to.
    pub columns_by_column: Lists,
    pub rows_by_column: Lists,
    /// By row: the columns that it is adjacent to.
    pub masks: BitMatrix,
}

/// Zero between uses.
pub(super) struct Marks(Vec<u32>);

impl Marks {
    pub fn new(adjacency: &Lists) -> Alloc<Self> {
        Ok(Self(memory::zeros(adjacency.len())?))
    }
}

impl Neighbourhood {
    /// Leaves out the neighbours that are not `is_column`, and the rows that are not `is_row`.
    pub fn new(
        adjacency: &Lists,
        root: u32,
        is_column: impl Fn(u32) -> bool,
        is_row: impl Fn(u32) -> bool,
        Marks(marks): &mut Marks,
        out: &mut Outlet,
    ) -> Flow<Self> {
        const NO_ROW: u32 = u32::MAX;
        let near = || adjacency.get(root).iter().chain([&root]);
        let columns =
            memory::collected(adjacency.get(root).iter().copied().filter(|&v| is_column(v)))?;
        near().for_each(|&vertex| marks[vertex as usize] = NO_ROW);
        let (mut rows, mut inner) = (Vec::new(), false);
        for &column in &columns {
            out.spend(16 + 16 * adjacency.size(column))?;
            for &row in adjacency.get(column) {
                inner |= marks[row as usize] == NO_ROW && row != root;
                if marks[row as usize] == 0 && is_row(row) {
                    marks[row as usize] = 1;
                    rows.add(row)?;
                }
            }
        }
        near().for_each(|&vertex| marks[vertex as usize] = 0);
        rows.sort_unstable();
        (1..).zip(&rows).for_each(|(number, &row)| marks[row as usize] = number);

        let (mut columns_by_column, mut rows_by_column) = (Lists::default(), Lists::default());
        for &column in &columns {
            let neighbours = adjacency.get(column);
            out.spend(16 + 16 * neighbours.len())?;
            common_positions(
                &columns,
                if inner { neighbours } else { &[] },
                columns_by_column.open(),
            )?;
            columns_by_column.close()?;
            rows_by_column
                .push(neighbours.iter().filter_map(|&v| marks[v as usize].checked_sub(1)))?;
        }
        rows.iter().for_each(|&row| marks[row as usize] = 0);
        let mut masks = BitMatrix::new(rows.len(), columns.len(), out)?;
        let link = |(column, row): (u32, u32)| masks.set(row as usize, column as usize);
        out.sink.watch.each(rows_by_column.pairs(), link)?;
        Ok(Self { columns, rows, columns_by_column, rows_by_column, masks })
    }
}
