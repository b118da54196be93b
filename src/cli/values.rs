//! Parsers for the values of flags.

use std::ffi::OsStr;
use std::str::FromStr;
use std::time::Duration;

use clap::Arg;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

pub fn one_of<T: Copy + Send + Sync + 'static>(
    values: Vec<(&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(values.iter().map(|value| value.0)).try_map(move |name| {
        values.iter().find(|value| value.0 == name).map(|value| value.1).ok_or("unknown")
    })
}

/// A value that the library parses. Its names are for the help and for completions.
#[derive(Clone)]
pub struct Named<T>(pub Vec<T>, pub fn(T) -> &'static str);

impl<T: FromStr<Err = crate::Error> + Copy + Send + Sync + 'static> TypedValueParser for Named<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&Arg>,
        name: &OsStr,
    ) -> Result<T, clap::Error> {
        T::from_str.parse_ref(command, arg, name)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(|&value| self.1(value).into())))
    }
}

/// A bound on the size of a side.
#[derive(Clone, Copy)]
pub enum Bound {
    Size(u32),
    Share(f64),
}

impl Bound {
    /// As a size and a share, one of which is that of `none`.
    pub fn split(bound: Option<Self>, none: (u32, f64)) -> (u32, f64) {
        match bound {
            Some(Self::Size(size)) => (size, none.1),
            Some(Self::Share(share)) => (none.0, share),
            None => none,
        }
    }
}

impl FromStr for Bound {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let percent = text.strip_suffix('%').and_then(|number| number.trim_end().parse().ok());
        let share = percent.filter(|percent| (0.0..=100.0).contains(percent));
        let share = share.map(|percent: f64| Self::Share(percent / 100.0));
        share
            .or(text.parse().ok().map(Self::Size))
            .ok_or("write a whole number, or a share from 0% to 100%")
    }
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse()
        .ok()
        .filter(|seconds: &f64| *seconds >= 0.0)
        .ok_or("not a number of seconds")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

pub fn shard(text: &str) -> Result<(u32, u32), &'static str> {
    let parts = text
        .split_once('/')
        .and_then(|(index, count)| Some((index.parse().ok()?, count.parse().ok()?)));
    parts.filter(|(index, count)| index < count).ok_or("write I/K, with I from 0 to K - 1")
}
