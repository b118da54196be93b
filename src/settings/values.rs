//! The types that a setting can have. Each has a range, and is read from a text.

use std::num::NonZeroU64;
use std::time::Duration;

use super::SettingKind;

pub(crate) trait Value: Sized + PartialEq {
    const KIND: SettingKind;

    /// Gives what is expected, if the text is not that.
    fn parse(text: &str) -> Result<Self, String>;

    /// For the help, if it is a default that is worth showing.
    fn text(&self) -> Option<String> {
        None
    }

    fn choices() -> Vec<&'static str> {
        Vec::new()
    }
}

/// `None` leaves the value to the question or to the reader.
impl<T: Value> Value for Option<T> {
    const KIND: SettingKind = T::KIND;

    fn parse(text: &str) -> Result<Self, String> {
        T::parse(text).map(Some)
    }

    fn text(&self) -> Option<String> {
        self.as_ref()?.text()
    }

    fn choices() -> Vec<&'static str> {
        T::choices()
    }
}

pub(crate) fn one_of(choices: &[&str]) -> String {
    format!("write one of {}", choices.join(", "))
}

/// A choice among names that depend on the question, which checks it.
#[derive(Clone, PartialEq)]
pub(crate) struct Name(pub String);

impl Value for Name {
    const KIND: SettingKind = SettingKind::Choice;

    fn parse(text: &str) -> Result<Self, String> {
        Ok(Self(text.into()))
    }
}

/// Makes an enum the type of a setting, with a name for each variant.
macro_rules! choice {
    ($Type:ty: $($variant:ident $name:literal),+) => {
        impl $crate::settings::values::Value for $Type {
            const KIND: $crate::SettingKind = $crate::SettingKind::Choice;

            fn parse(text: &str) -> Result<Self, String> {
                match text {
                    $($name => Ok(Self::$variant),)+
                    _ => Err($crate::settings::values::one_of(&Self::choices())),
                }
            }

            fn text(&self) -> Option<String> {
                Some(match self { $(Self::$variant => $name),+ }.into())
            }

            fn choices() -> Vec<&'static str> {
                vec![$($name),+]
            }
        }
    };
}
pub(crate) use choice;

/// Makes a type that has `FromStr` the type of a setting.
#[cfg(feature = "formats")]
macro_rules! parsed {
    ($Type:ty, $kind:ident $(, $choices:expr)?) => {
        impl $crate::settings::values::Value for $Type {
            const KIND: $crate::SettingKind = $crate::SettingKind::$kind;

            fn parse(text: &str) -> std::result::Result<Self, String> {
                text.parse().map_err(|error: $crate::Error| error.to_string())
            }

            $(fn choices() -> Vec<&'static str> { $choices })?
        }
    };
}
#[cfg(feature = "formats")]
pub(crate) use parsed;

impl Value for bool {
    const KIND: SettingKind = SettingKind::Flag;

    fn parse(text: &str) -> Result<Self, String> {
        text.parse().map_err(|_| "write true or false".into())
    }
}

impl Value for String {
    const KIND: SettingKind = SettingKind::Text;

    fn parse(text: &str) -> Result<Self, String> {
        if text.is_empty() { Err("it must not be empty".into()) } else { Ok(text.into()) }
    }
}

/// The largest number of a type stands for any above it, and for no bound.
macro_rules! whole {
    ($($Type:ty),+) => {$(
        impl Value for $Type {
            const KIND: SettingKind = SettingKind::Whole;

            fn parse(text: &str) -> Result<Self, String> {
                let number: u64 = text.parse().map_err(|_| "write a whole number from 0 on")?;
                Ok(number.try_into().unwrap_or(Self::MAX))
            }

            fn text(&self) -> Option<String> {
                (*self < Self::MAX).then(|| self.to_string())
            }
        }
    )+};
}
whole!(u32, u64, usize);

impl Value for NonZeroU64 {
    const KIND: SettingKind = SettingKind::Whole;

    fn parse(text: &str) -> Result<Self, String> {
        text.parse().map_err(|_| "write a whole number from 1 on".into())
    }

    fn text(&self) -> Option<String> {
        Some(self.to_string())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Bytes(pub usize);

impl Value for Bytes {
    const KIND: SettingKind = SettingKind::Bytes;

    fn parse(text: &str) -> Result<Self, String> {
        Value::parse(text).map(Self)
    }

    fn text(&self) -> Option<String> {
        self.0.text()
    }
}

/// A bound on the size of a side. If it has both a size and a share, both apply.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Bound {
    pub size: Option<u32>,
    pub share: Option<f64>,
}

impl Value for Bound {
    const KIND: SettingKind = SettingKind::Bound;

    fn parse(text: &str) -> Result<Self, String> {
        match (Value::parse(text).ok(), percentage(text)) {
            (None, None) => Err("write a whole number, or a share from 0% to 100%".into()),
            (size, share) => Ok(Self { size, share }),
        }
    }
}

/// The share that a text such as `5%` stands for.
fn percentage(text: &str) -> Option<f64> {
    let number = text.strip_suffix('%')?.trim_end();
    // Dividing by 100 would round twice, and 57% would not be 0.57.
    let share =
        format!("{number}e-2").parse().or(number.parse().map(|percent: f64| percent / 100.0));
    share.ok().filter(|share| (0.0..=1.0).contains(share))
}

/// A number from 0 to 1.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Share(pub f64);

impl Value for Share {
    const KIND: SettingKind = SettingKind::Real;

    fn parse(text: &str) -> Result<Self, String> {
        let share =
            percentage(text).or(text.parse().ok().filter(|share| (0.0..=1.0).contains(share)));
        share.map(Self).ok_or("write a share from 0 to 1, or from 0% to 100%".into())
    }
}

impl Value for f64 {
    const KIND: SettingKind = SettingKind::Real;

    fn parse(text: &str) -> Result<Self, String> {
        text.parse().ok().filter(|number| *number >= 0.0).ok_or("write a number from 0 on".into())
    }
}

/// The longest duration stands for no bound.
impl Value for Duration {
    const KIND: SettingKind = SettingKind::Seconds;

    fn parse(text: &str) -> Result<Self, String> {
        let seconds = text.parse().ok().filter(|seconds: &f64| *seconds >= 0.0);
        let seconds = seconds.ok_or("write a number of seconds from 0 on")?;
        Ok(Self::try_from_secs_f64(seconds).unwrap_or(Self::MAX))
    }
}

/// The index and the count of a shard.
impl Value for [u32; 2] {
    const KIND: SettingKind = SettingKind::Shard;

    fn parse(text: &str) -> Result<Self, String> {
        let parts = text.split_once('/');
        let shard =
            parts.and_then(|(index, count)| Some([index.parse().ok()?, count.parse().ok()?]));
        let shard = shard.ok_or("write an index from 0 and a count below 2^32")?;
        crate::options::check_shard(shard).map(|()| shard).map_err(|error| error.to_string())
    }
}

/// A set of vertices, rising.
impl Value for Vec<u32> {
    const KIND: SettingKind = SettingKind::Vertices;

    fn parse(text: &str) -> Result<Self, String> {
        let vertices: Result<Self, _> = text.split_terminator(',').map(str::parse).collect();
        let mut vertices =
            vertices.map_err(|_| "write numbers of vertices, with commas between")?;
        vertices.sort_unstable();
        vertices.dedup();
        Ok(vertices)
    }
}

/// A set of columns, rising.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Items(pub Vec<u32>);

impl Value for Items {
    const KIND: SettingKind = SettingKind::Items;

    fn parse(text: &str) -> Result<Self, String> {
        Value::parse(text).map(Self)
    }
}

/// Labels, a line each.
impl Value for Vec<String> {
    const KIND: SettingKind = SettingKind::Labels;

    fn parse(text: &str) -> Result<Self, String> {
        Ok(text.lines().map(String::from).collect())
    }
}
