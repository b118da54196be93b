//! The questions that a [`Graph`](crate::Graph) answers.

pub(crate) mod count;
pub(crate) mod cursor;
pub(crate) mod job;
pub(crate) mod list;
pub(crate) mod select;
pub(crate) mod transversal;
