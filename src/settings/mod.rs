//! Tables of settings, from which the checks, the flags and the arguments of every language follow.
//!
//! There are two: [`Options`](crate::Options) for a search, and `Reader` for the input. A language hands over
//! each setting as its name and a text, and only looks at its [`SettingKind`] to make that text.

mod language;
pub(crate) mod values;

pub use language::Language;

use crate::error::{Error, Result};

/// What a setting holds, and so how its text is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum SettingKind {
    /// `true` or `false`.
    Flag,
    /// A whole number from 0 on.
    Whole,
    /// The same, for a number of bytes.
    Bytes,
    /// A whole number of vertices, or a share such as `5%`.
    Bound,
    /// A number of seconds.
    Seconds,
    /// An index and a count, as in `0/4`.
    Shard,
    /// Numbers of vertices, with commas between.
    Vertices,
    /// Labels of vertices, a line each.
    Labels,
    /// One of some names.
    Choice,
    /// Columns of a table, with commas between.
    Columns,
    /// Any other text.
    Text,
    /// A number such as `0.8`. A share may also be written `80%`.
    Real,
    /// Columns of a two-mode graph, numbered from 0, with commas between.
    Items,
}

impl SettingKind {
    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        self.c_name().to_str().expect("it is ASCII")
    }

    pub(crate) fn c_name(self) -> &'static std::ffi::CStr {
        match self {
            Self::Flag => c"flag",
            Self::Whole => c"whole",
            Self::Bytes => c"bytes",
            Self::Bound => c"bound",
            Self::Seconds => c"seconds",
            Self::Shard => c"shard",
            Self::Vertices => c"vertices",
            Self::Labels => c"labels",
            Self::Choice => c"choice",
            Self::Columns => c"columns",
            Self::Text => c"text",
            Self::Real => c"real",
            Self::Items => c"items",
        }
    }
}

/// The questions that take a setting.
#[derive(Clone, Copy)]
pub(crate) enum Takers {
    Only(&'static [&'static str]),
    AllBut(&'static [&'static str]),
}

/// One row of the table of the settings `T`.
pub struct Setting<T> {
    /// Its name, as in `min_left`.
    pub name: &'static str,
    /// What it holds.
    pub kind: SettingKind,
    pub(crate) help: &'static str,
    pub(crate) takers: Takers,
    pub(crate) choices: fn() -> Vec<&'static str>,
    /// Gives what is expected, if the text is not that.
    pub(crate) set: fn(&mut T, &str) -> Result<(), String>,
    pub(crate) reset: fn(&mut T),
    pub(crate) text: fn(&T) -> Option<String>,
    pub(crate) is_equal: fn(&T, &T) -> bool,
}

impl<T> Setting<T> {
    /// What it means.
    pub fn help(&self) -> &'static str {
        self.help.trim()
    }

    /// The names among which it chooses, if it does.
    pub fn choices(&self) -> Vec<&'static str> {
        (self.choices)()
    }

    /// Whether the question of this name takes it.
    pub fn is_taken_by(&self, question: &str) -> bool {
        match self.takers {
            Takers::Only(names) => names.contains(&question),
            Takers::AllBut(names) => !names.contains(&question),
        }
    }

    /// Its value among some settings, unless it has none.
    pub fn text_in(&self, settings: &T) -> Option<String> {
        (self.text)(settings)
    }
}

pub(crate) fn find<'t, T>(
    table: &'t [Setting<T>],
    name: &str,
    language: Language,
) -> Result<&'t Setting<T>> {
    let unknown = || Error::InvalidArgument(format!("there is no setting {}", language.name(name)));
    table.iter().find(|setting| setting.name == name).ok_or_else(unknown)
}

pub(crate) fn refusal(name: &str, text: &str, expected: &str, language: Language) -> Error {
    Error::InvalidArgument(format!("{} cannot be {text:?}: {expected}", language.name(name)))
}

/// Declares a struct with a field for each setting, its defaults, and its table `SETTINGS`.
///
/// A row is the help, and then `name: Type = default, takers;`. The type gives the kind and the range. The
/// fields behind `beside` are no settings, and start with the default of their type.
macro_rules! settings {
    (
        $(#[$attribute:meta])*
        pub struct $Name:ident {
            $($(#[doc = $help:literal])+ $visibility:vis $name:ident: $Type:ty = $default:expr, $takers:expr;)+
        }
        beside { $($(#[$own:meta])* $other:ident: $Other:ty,)* }
    ) => {
        $(#[$attribute])*
        pub struct $Name {
            $($(#[doc = $help])+ $visibility $name: $Type,)+
            $($(#[$own])* pub(crate) $other: $Other,)*
        }

        impl Default for $Name {
            fn default() -> Self {
                Self { $($name: $default,)+ $($other: Default::default(),)* }
            }
        }

        impl $Name {
            /// Every setting that can be set by its name.
            pub const SETTINGS: &[$crate::settings::Setting<Self>] = {
                use $crate::settings::values::Value;
                &[$($crate::settings::Setting {
                    name: stringify!($name),
                    kind: <$Type>::KIND,
                    help: concat!($($help),+),
                    takers: $takers,
                    choices: <$Type>::choices,
                    set: |all, text| <$Type as Value>::parse(text).map(|value| all.$name = value),
                    reset: |all| all.$name = $default,
                    text: |all| all.$name.text(),
                    is_equal: |a, b| a.$name == b.$name,
                }),+]
            };

            /// Sets a setting by its name, from a text of its [`SettingKind`](crate::SettingKind).
            pub fn set(&mut self, name: &str, text: &str) -> $crate::Result<()> {
                let setting = $crate::settings::find(Self::SETTINGS, name, self.language)?;
                (setting.set)(self, text)
                    .map_err(|expected| $crate::settings::refusal(name, text, &expected, self.language))
            }

            /// Gives a setting its default.
            pub fn reset(&mut self, name: &str) -> $crate::Result<()> {
                $crate::settings::find(Self::SETTINGS, name, self.language).map(|s| (s.reset)(self))
            }
        }
    };
}
pub(crate) use settings;
