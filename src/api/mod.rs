//! The questions that a [`Graph`](crate::Graph) answers.

pub(crate) mod count;
pub(crate) mod cover;
pub(crate) mod cursor;
pub(crate) mod estimate;
pub(crate) mod job;
pub(crate) mod list;
mod rounds;
pub(crate) mod select;
pub(crate) mod transversal;
