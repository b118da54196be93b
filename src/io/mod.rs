//! Files: graphs come in through `read`, and bicliques go out through `write`.

pub(crate) mod read;
pub(crate) mod write;
