//! The few SVG elements that a picture is made of.

use std::fmt::{Display, Write};
use std::ops::Range;

/// A label with more characters is cut short.
const LONGEST_LABEL: usize = 28;

/// A rectangle: its pixels down, and across.
pub(super) type Area = [Range<usize>; 2];

#[derive(Default)]
pub(super) struct Svg(pub String);

impl Svg {
    pub fn line(&mut self, markup: impl Display) {
        writeln!(self.0, "{markup}").expect("a string takes any text");
    }

    /// One path for many rectangles, which is short and shows no seams.
    pub fn fill(&mut self, paint: &str, areas: impl IntoIterator<Item = Area>) {
        self.paint(&format!(r#"fill="{paint}""#), areas, "");
    }

    /// The same with any attributes, and a tooltip unless that is empty.
    pub fn paint(
        &mut self,
        attributes: &str,
        areas: impl IntoIterator<Item = Area>,
        tooltip: &str,
    ) {
        let path: String = areas
            .into_iter()
            .map(|[y, x]| format!("M{} {}h{}v{}H{0}z", x.start, y.start, x.len(), y.len()))
            .collect();
        match quick_xml::escape::partial_escape(tooltip) {
            none if none.is_empty() => {
                self.line(format_args!(r#"<path {attributes} d="{path}"/>"#))
            }
            tooltip => self.line(format_args!(
                r#"<path {attributes} d="{path}"><title>{tooltip}</title></path>"#
            )),
        }
    }

    pub fn text(&mut self, [x, y]: [f64; 2], attributes: &str, text: &str) {
        let text = quick_xml::escape::partial_escape(text);
        self.line(format_args!(r#"<text x="{x:.1}" y="{y:.1}"{attributes}>{text}</text>"#));
    }
}

/// A label as it is shown: short, and without the characters that XML forbids or that turn the text around.
pub(super) fn shown(label: &str) -> String {
    let is_hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    let is_long = label.chars().nth(LONGEST_LABEL).is_some();
    let kept = label.chars().take(LONGEST_LABEL - usize::from(is_long));
    let each = |c: char| if is_hidden(c) { format!("\\u{:04x}", u32::from(c)) } else { c.into() };
    kept.map(each).chain(is_long.then(|| "…".into())).collect()
}

/// About the width of a text in a sans-serif font of size 1, and rather more than less.
pub(super) fn width_of(text: &str) -> f64 {
    let each = |c: char| match c {
        'i' | 'j' | 'l' | 't' | 'f' | 'r' | ' ' | '.' | ',' => 0.4,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '\u{1100}'.. => 1.05,
        _ if c.is_uppercase() || c == '&' => 0.78,
        _ => 0.64,
    };
    text.chars().map(each).sum()
}

/// A number with commas between its thousands.
pub(super) fn grouped(number: impl Display) -> String {
    let digits = number.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}
