//! The legend of a picture: the size of the graph, and of each biclique with what it adds.

use super::grid::Grid;
use super::svg::{Svg, grouped, width_of};
use super::{COLOURS, FONT, GREYS, hatch};
use crate::graph::Graph;
use crate::support::wording::percent;

/// Further bicliques share one line.
const LISTED: usize = 25;
/// In pixels: the height of a line, and the side of a sample of paint.
const LINE: f64 = 17.0;
const SAMPLE: usize = 12;

struct Legend<'a> {
    svg: &'a mut Svg,
    left: f64,
    /// The baseline of the next line, and the end of the longest.
    y: f64,
    right: f64,
}

impl Legend<'_> {
    fn sample(&mut self, paint: &str) {
        let (x, y) = (self.left as usize, self.y as usize + 2);
        self.svg.fill(paint, [[y - SAMPLE..y, x..x + SAMPLE]]);
    }

    fn say(&mut self, indent: f64, attributes: &str, text: &str) {
        self.svg.text([self.left + indent, self.y], attributes, text);
        self.right = self.right.max(self.left + indent + FONT * width_of(text));
        self.y += LINE;
    }
}

/// Paints it from `left` on, and gives the pixel of its lower right corner.
pub(super) fn paint(graph: &Graph, grid: &Grid, left: f64, svg: &mut Svg) -> [f64; 2] {
    const INDENT: f64 = SAMPLE as f64 + 6.0;
    const NOTE: &str = r##" fill="#555""##;
    let mut legend = Legend { svg, left, y: FONT, right: left };
    let edges = graph.edge_count() as u64;
    let [rows, columns] = grid.axes.each_ref().map(|axis| grouped(axis.vertices.len()));
    let size = if grid.is_symmetric {
        format!("{rows} vertices")
    } else {
        format!("{rows} rows × {columns} columns")
    };
    legend.say(0.0, r#" font-weight="bold""#, &format!("{size}, {} edges", grouped(edges)));
    legend.y += LINE / 3.0;

    let (table, mut right) = (table(grid, edges), left + SAMPLE as f64 - 6.0);
    for column in 0..4 {
        right += 12.0 + FONT * table.iter().map(|row| width_of(&row[column])).fold(0.0, f64::max);
        for (at, row) in table.iter().enumerate().filter(|(_, row)| !row[column].is_empty()) {
            let attributes = format!(r#" text-anchor="end"{}"#, if at == 0 { NOTE } else { "" });
            legend.svg.text([right, legend.y + LINE * at as f64], &attributes, &row[column]);
        }
    }
    for at in 0..table.len() {
        if (1..=LISTED).contains(&at) {
            legend.sample(COLOURS[(at - 1) % COLOURS.len()][0]);
        }
        legend.y += LINE;
    }
    (legend.right, legend.y) = (legend.right.max(right), legend.y + LINE / 3.0);

    let (rest, is_binned) =
        (edges - grid.gains.iter().sum::<u64>(), grid.axes.iter().any(|axis| axis.is_binned()));
    if !grid.blocks(|cell| cell.other).is_empty() {
        legend.sample(COLOURS[0][0]);
        legend.sample(&hatch(1));
        legend.say(INDENT, "", "hatched: in more than one");
    }
    if rest > 0 {
        legend.sample(GREYS[GREYS.len() - 1]);
        let shades = if is_binned { ", darker where denser" } else { "" };
        legend.say(INDENT, "", &format!("{} in no biclique{shades}", grouped(rest)));
    }
    legend.y += LINE / 3.0;
    let names: &[&str] = if grid.is_symmetric { &["Vertices"] } else { &["Rows", "Columns"] };
    for (axis, name) in grid.axes.iter().zip(names).filter(|(axis, _)| axis.is_binned()) {
        let members = grouped(axis.members);
        legend.say(0.0, NOTE, &format!("{name} are not to scale: {members} are in blocks."));
    }
    if grid.is_symmetric {
        legend.say(0.0, NOTE, "The matrix shows each edge twice.");
    }
    [legend.right, legend.y - LINE]
}

/// A heading, and for each biclique its number, its sizes, its gain and the share that is covered with it.
fn table(Grid { sizes, gains, .. }: &Grid, edges: u64) -> Vec<[String; 4]> {
    // Rounded down, so that 100% means all.
    let share = |end: usize| percent(gains[..end].iter().sum(), edges);
    let mut table = vec![["", "size", "new edges", "covered"].map(String::from)];
    for (at, [left, right]) in sizes.iter().enumerate().take(LISTED) {
        let size = format!("{} × {}", grouped(left), grouped(right));
        table.push([(at + 1).to_string(), size, grouped(gains[at]), share(at + 1)]);
    }
    if let Some(more) = gains.get(LISTED..).filter(|more| !more.is_empty()) {
        let (count, gain) = (grouped(more.len()), grouped(more.iter().sum::<u64>()));
        table.push([String::new(), format!("{count} more"), gain, share(gains.len())]);
    }
    table.truncate(if sizes.is_empty() { 0 } else { usize::MAX });
    table
}
