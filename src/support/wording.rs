//! Numbers as messages write them.

/// With a comma between the thousands.
pub(crate) fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// As in `1 edge` and `1,200 edges`.
pub(crate) fn counted(count: u64, thing: &str) -> String {
    format!("{} {thing}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// Rounded down, so that 100% means all.
pub(crate) fn percent(part: u64, all: u64) -> String {
    format!("{:.1}%", (1000 * part).checked_div(all).unwrap_or(1000) as f64 / 10.0)
}
