//! Writes bicliques as lines of labels: to a stream, or to a folder of shards.

mod folder;
mod lines;
mod style;

pub use folder::Folder;
pub use lines::Lines;
pub use style::Style;
