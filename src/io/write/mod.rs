//! Writes bicliques as lines of labels: to a stream, or to a folder of shards.

mod folder;
mod form;
mod lines;

pub use folder::Folder;
pub use form::Output;
pub use lines::Lines;
