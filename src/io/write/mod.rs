//! Writes bicliques as lines of labels: to a stream, or to a folder of shards. Or draws them.

mod buffer;
mod folder;
mod form;
mod lines;
mod picture;
mod writer;

pub use folder::Folder;
pub use form::Output;
pub use lines::Lines;
