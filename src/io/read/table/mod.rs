//! Reads rows of cells, in stages that each have a type of their own and do not look back.
//!
//! | stage | gives | module |
//! |---|---|---|
//! | choose the delimiter and the quoting | `Dialect` | `dialect`, `split` |
//! | split the text, and number its distinct cells | `Cells` | `cells`, `value` |
//! | drop comments and titles | `Table` | `comments`, `top` |
//! | describe each column | `Profile` | `profile`, `words` |
//! | hold every layout against that description | `Candidate`s | `judge` |
//! | take the one that fits, or ask | `Plan` | `decide` |
//! | read the cells by that plan | `Draft` | `build` |
//!
//! `parts` leads a file through them.
//! A data frame joins as `Cells` and leaves with its `Plan`: see `frame`.
//!
//! No layout is the fallback: a table that none fits is refused.

mod build;
mod cells;
mod comments;
mod decide;
mod dialect;
mod dictionary;
mod frame;
mod items;
mod judge;
mod parts;
mod plan;
mod preamble;
mod profile;
mod rows;
mod split;
mod top;
mod value;
mod words;

pub use frame::{Fact, Frame};
pub(super) use parts::read;
pub(super) use split::words_of_line;
