//! The lines that Orange and SPMF put above their data.

use hashbrown::HashMap;

use crate::io::read::names::plain_number;
use crate::io::read::source::Block;

/// What those lines say.
#[derive(Default)]
pub(super) struct Preamble {
    /// The names of SPMF's items, by their numbers. It is there for any file of SPMF.
    pub item_names: Option<HashMap<u64, String>>,
    /// Whether the first line is known to name the columns.
    pub has_header: bool,
    /// The columns that Orange calls meta attributes or ignores.
    pub meta: Vec<usize>,
}

fn is_orange_type(cell: &str) -> bool {
    ["d", "c", "s", "t", "discrete", "continuous", "string", "time", "text", "basket", ""]
        .contains(&cell)
        || cell.contains(' ')
}

fn is_orange_flag(flag: &str) -> bool {
    ["class", "c", "meta", "m", "ignore", "i", "weight", "w"].contains(&flag) || flag.contains('=')
}

/// The meta columns, if the second line gives a type for each name of the first, and the third their flags.
fn orange(text: &str, extension: &str) -> Option<Vec<usize>> {
    let [names, types, flags] = {
        let mut lines =
            text.lines().map(|line| Vec::from_iter(line.split('\t').take(1 << 20).map(str::trim)));
        [lines.next()?, lines.next()?, lines.next()?]
    };
    let is_spelled_out = types.iter().any(|cell| ["discrete", "continuous"].contains(cell));
    let is_plain = types.iter().all(|&cell| ["d", "c", "s"].contains(&cell))
        && flags.concat().is_empty()
        && flags.len() > 1;
    let has_types = (2..=names.len()).contains(&types.len())
        && types.iter().all(|cell| is_orange_type(cell))
        && types.iter().any(|cell| !cell.is_empty() && !cell.contains(' '));
    let has_flags = flags.iter().flat_map(|cell| cell.split_whitespace()).all(is_orange_flag);
    let is_meta =
        |at: &usize| flags[*at].split(' ').any(|flag| ["meta", "m", "ignore", "i"].contains(&flag));
    (has_types && has_flags && (is_spelled_out || is_plain || extension == "tab"))
        .then(|| (0..flags.len()).filter(is_meta).collect())
}

impl Preamble {
    /// Takes those lines out of the first block, and leaves blank ones.
    pub fn take(block: &mut Block, extension: &str) -> Self {
        let mut preamble = Self::default();
        if block.text.starts_with("@CONVERTED_FROM") || block.text.starts_with("@ITEM=") {
            preamble.item_names = Some(HashMap::new());
            preamble.take_items(block);
        } else if let Some(meta) = orange(&block.text, extension) {
            let mut lines = block.text.splitn(4, '\n');
            block.text = format!(
                "{}\n\n\n{}",
                lines.next().unwrap_or_default(),
                lines.nth(2).unwrap_or_default()
            );
            preamble.meta = meta;
            preamble.has_header = true;
        }
        preamble
    }

    /// The same for a later block, as SPMF may also name its items at the end.
    pub fn take_items(&mut self, block: &mut Block) {
        let Some(names) = self.item_names.as_mut().filter(|_| block.text.contains('@')) else {
            return;
        };
        let mut rest = String::new();
        for line in block.text.lines() {
            let item = line.strip_prefix("@ITEM=").and_then(|item| item.split_once('='));
            names.extend(
                item.and_then(|(number, name)| Some((plain_number(number)?, name.trim().into()))),
            );
            rest.extend([if line.starts_with('@') { "" } else { line }, "\n"]);
        }
        block.text = rest;
    }
}
