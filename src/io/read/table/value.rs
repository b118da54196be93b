//! What a single cell holds.

use crate::io::read::fault::real;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Empty,
    /// NA and its like.
    Missing,
    Integer,
    /// An integer that is spelled like `4.0` or `1e+05`.
    Whole,
    Real,
    /// A date, a time of day, or both.
    Date,
    /// A word or a sign for yes or no.
    Flag,
    Name,
}

pub(super) const KINDS: usize = 8;

#[derive(Debug, Clone, Copy)]
pub(super) struct Value {
    pub kind: Kind,
    /// 1 or 0 for a flag, and NaN for what is no number.
    pub number: f64,
}

/// What the profile of a column counts of a value.
#[derive(Clone, Copy)]
pub(super) struct Sort {
    pub kind: Kind,
    /// Whether it stands for 1, if it stands for 0 or 1.
    pub bit: Option<bool>,
}

impl Sort {
    pub fn of(&Value { kind, number }: &Value) -> Self {
        Self { kind, bit: (number == 0.0 || number == 1.0).then_some(number == 1.0) }
    }
}

/// These mean a missing value even among names.
const CLEARLY_MISSING: [&str; 9] =
    ["NA", "NaN", "nan", "NULL", "N/A", "#N/A", "<NA>", "\\N", "NaT"];
const MISSING: [&str; 9] = ["na", "n/a", "nan", "null", "none", "nd", "?", "-", "."];
const YES: [&str; 19] = [
    "true", "t", "yes", "y", "x", "+", "*", "✓", "✔", "✔️", "☑", "✅", "√", "present", "ja",
    "wahr", "oui", "vrai", "sí",
];
const NO: [&str; 13] =
    ["false", "f", "no", "n", "✗", "✘", "☐", "❌", "absent", "nein", "falsch", "non", "faux"];

pub(super) fn is_number(text: &str) -> bool {
    real(text).is_some()
}

pub(super) fn is_clearly_missing(text: &str) -> bool {
    CLEARLY_MISSING.contains(&text)
}

impl Value {
    pub fn of(text: &str) -> Self {
        let is_in = |words: &[&str]| {
            text.len() < 8 && words.iter().any(|word| word.eq_ignore_ascii_case(text))
        };
        let (kind, number) = match real(text).filter(|number| !number.is_nan()) {
            Some(number)
                if text.trim_start_matches(['-', '+']).bytes().all(|b| b.is_ascii_digit()) =>
            {
                (Kind::Integer, number)
            }
            Some(number) if number.fract() == 0.0 => (Kind::Whole, number),
            Some(number) => (Kind::Real, number),
            None if text.is_empty() => (Kind::Empty, f64::NAN),
            None if is_date(text) => (Kind::Date, f64::NAN),
            // Most names end here, before the lists are searched.
            None if text.len() > 7 || text.ends_with(|c: char| c.is_ascii_digit()) => {
                (Kind::Name, f64::NAN)
            }
            None if is_clearly_missing(text) || is_in(&MISSING) => (Kind::Missing, f64::NAN),
            None if is_in(&YES) => (Kind::Flag, 1.0),
            None if is_in(&NO) => (Kind::Flag, 0.0),
            None if is_in(&["inf"]) => (Kind::Real, f64::INFINITY),
            None => (Kind::Name, f64::NAN),
        };
        Self { kind, number }
    }

    pub fn is_gap(self) -> bool {
        matches!(self.kind, Kind::Empty | Kind::Missing)
    }

    pub fn or_zero(self) -> f64 {
        if self.number.is_nan() { 0.0 } else { self.number }
    }

    pub fn is_number(self) -> bool {
        matches!(self.kind, Kind::Integer | Kind::Whole | Kind::Real)
    }

    pub fn is_word(self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Flag)
    }
}

/// Whether it starts like `2020-01-31`, `31/1/20`, `31.01.2020`, `31-Jan-2020` or `9:11`.
fn is_date(text: &str) -> bool {
    const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec";
    if !text.starts_with(|first: char| first.is_ascii_digit()) {
        return false;
    }
    let start = text.split([' ', 'T']).next().unwrap_or(text);
    let digits = |part: &str, lengths: &[usize]| {
        lengths.contains(&part.len()) && part.bytes().all(|b| b.is_ascii_digit())
    };
    let is_day = |part: &str| {
        digits(part, &[1, 2]) && part.parse().is_ok_and(|day: u8| (1..=31).contains(&day))
    };
    let is_month = |part: &str| {
        is_day(part) || MONTHS.split(' ').any(|month| month.eq_ignore_ascii_case(part))
    };
    let is_day_of = |mark: char| {
        let mut parts = start.split(mark);
        let [Some(a), Some(b), Some(c), None] = [(); 4].map(|()| parts.next()) else {
            return false;
        };
        let year: &[usize] = if mark == '.' { &[4] } else { &[2, 4] };
        is_month(b) && (digits(a, &[4]) && is_day(c) || is_day(a) && digits(c, year))
    };
    let mut clock = start.split(':');
    let is_time = clock.next().is_some_and(|hour| digits(hour, &[1, 2]))
        && clock.next().is_some_and(|minute| digits(minute, &[2]));
    is_time || ['-', '/', '.'].into_iter().any(is_day_of)
}
