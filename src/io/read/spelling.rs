//! Labels that are spelled nearly alike.

use std::borrow::Cow;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::fault::shown;
use crate::error::OutOfMemory;
use crate::graph::Graph;
use crate::support::memory::{self, Alloc};
use crate::support::wording::counted;

const NO_BREAK_SPACES: [char; 3] = ['\u{a0}', '\u{2007}', '\u{202f}'];

/// What all spellings that look the same have in common: the normal form C, with plain spaces.
pub(super) fn canonical(label: &str) -> Cow<'_, str> {
    if label.is_ascii()
        || is_nfc_quick(label.chars()) == IsNormalized::Yes && !label.contains(NO_BREAK_SPACES)
    {
        return label.into();
    }
    label
        .nfc()
        .map(|character| if NO_BREAK_SPACES.contains(&character) { ' ' } else { character })
        .collect()
}

/// Of some distinct labels with their numbers, those that look like an earlier one, each with the number of that.
pub(crate) fn look_alikes<'l>(
    labels: impl Iterator<Item = (u32, &'l str)> + Clone,
) -> Alloc<HashMap<u32, u32>> {
    let (mut firsts, mut alike) = (HashMap::new(), HashMap::new());
    // Few labels are not canonical, so only their forms are looked for.
    for (_, label) in labels.clone() {
        if let Cow::Owned(form) = canonical(label) {
            firsts.try_reserve(1).map_err(|_| OutOfMemory)?;
            firsts.insert(form, None);
        }
    }
    for (number, label) in labels.take(if firsts.is_empty() { 0 } else { usize::MAX }) {
        let first = firsts.get_mut(&*canonical(label)).map(|first| *first.get_or_insert(number));
        if let Some(first) = first.filter(|&first| first != number) {
            alike.try_reserve(1).map_err(|_| OutOfMemory)?;
            alike.insert(number, first);
        }
    }
    Ok(alike)
}

/// Says so if labels of one side differ only by case. They stay apart, since the genes Myc and MYC are not the same.
pub(super) fn warnings(graph: &Graph) -> Alloc<Vec<String>> {
    let label = |vertex: u32| graph.label(vertex).unwrap_or_default();
    if !graph.labels.as_ref().is_some_and(|labels| labels.may_have_capitals()) {
        return Ok(Vec::new());
    }
    let (hasher, mut lower) = (DefaultHashBuilder::default(), String::new());
    let mut keys = memory::collected((0..graph.vertex_count()).map(|vertex| {
        lower.clear();
        if label(vertex).is_ascii() {
            lower.push_str(label(vertex));
            lower.make_ascii_lowercase();
        } else {
            lower = label(vertex).to_lowercase();
        }
        hasher.hash_one((graph.is_column(vertex), &lower)) << 32 | u64::from(vertex)
    }))?;
    keys.sort_unstable();
    let pairs = keys
        .windows(2)
        .filter(|pair| pair[0] >> 32 == pair[1] >> 32)
        .map(|pair| [pair[0] as u32, pair[1] as u32]);
    let pairs = pairs.filter(|&[a, b]| {
        graph.is_column(a) == graph.is_column(b)
            && label(a) != label(b)
            && label(a).to_lowercase() == label(b).to_lowercase()
    });
    let Some([a, b]) = pairs.clone().min() else { return Ok(Vec::new()) };
    let (count, [a, b]) =
        (counted(pairs.count() as u64, "pair"), [a, b].map(|vertex| shown(label(vertex))));
    Ok(vec![format!(
        "labels that differ only by case are different vertices: {a} and {b} ({count} in all)"
    )])
}
