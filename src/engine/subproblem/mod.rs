//! The forms that a subproblem takes, and the conversions between them.
//!
//! A subproblem is the mates and columns that *fit* the biclique so far: each could join it. The
//! *candidates* may be added. The *excluded* ones may not, since the bicliques with them are found
//! elsewhere, but a biclique that one of them fits is not maximal. A child is cut out of its `parent`
//! as `masks`, as a `matrix` or as `lists`.

mod lists;
mod marks;
mod masks;
mod matrix;
mod parent;
mod to_lists;
mod to_matrix;

pub(super) use lists::ListProblem;
pub(super) use marks::{Marks, renumber, touch};
pub(super) use masks::Masks;
pub(super) use matrix::{Matrix, MatrixBuilder, with_matrix};
pub(super) use parent::{Branch, Parent};
pub(super) use to_lists::ListCutter;
pub(super) use to_matrix::{Child, to_matrix};
