//! The form in which the judges state their rules.

/// The verdict of the first rule that applies.
///
/// A rule is its reason, and then `name("table" => "reading") if condition => verdict`. The table is an example,
/// and `examples.rs` tests that it reaches this rule and is read so. It explains how both are written.
macro_rules! first_of {
    ($($(#[doc = $reason:literal])+ $name:ident($table:literal => $reading:literal)
        $(if $condition:expr)? => $verdict:expr,)+) => {
        match () {
            $(() $(if $condition)? => {
                #[cfg(test)]
                $crate::io::read::table::judge::examples::note(stringify!($name));
                $verdict
            })+
        }
    };
}
pub(in crate::io::read::table) use first_of;

/// Whether one of some rules applies. They are written as in [`first_of`], without a verdict.
macro_rules! any_of {
    ($($(#[doc = $reason:literal])+ $name:ident($table:literal => $reading:literal) if $condition:expr,)+) => {
        match () {
            $(() if $condition => {
                #[cfg(test)]
                $crate::io::read::table::judge::examples::note(stringify!($name));
                true
            })+
            () => false,
        }
    };
}
pub(in crate::io::read::table) use any_of;
