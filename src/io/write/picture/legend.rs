//! The legend of a picture: the size of the graph, and of each biclique with what it adds and who is in it.

use super::grid::{FADES, Figure, Grid};
use super::svg::{Area, Svg, grouped, width_of};
use super::{COLOURS, FONT, GREYS, faded, hatch, label_of};
use crate::graph::Graph;
use crate::support::wording::percent;

/// Further bicliques share one line.
const LISTED: usize = 25;
/// So many bicliques get a tooltip, which keeps the file small.
pub(super) const TOOLTIPS: usize = 100;
/// How wide a line of names may be, in letter heights. The smaller side gets so many lines in the legend, and each side
/// so many in a tooltip.
const NAMES: f64 = 34.0;
const NAMED_LINES: usize = 3;
const TOOLTIP_LINES: usize = 10;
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
    fn square(&self) -> Area {
        let (x, y) = (self.left as usize, self.y as usize + 2);
        [y - SAMPLE..y, x..x + SAMPLE]
    }

    fn sample(&mut self, paint: &str) {
        self.svg.fill(paint, [self.square()]);
    }

    fn say(&mut self, indent: f64, attributes: &str, text: &str) {
        self.svg.text([self.left + indent, self.y], attributes, text);
        self.right = self.right.max(self.left + indent + FONT * width_of(text));
        self.y += LINE;
    }
}

/// Paints it from `left` on, and gives the pixel of its lower right corner.
#[inline(never)]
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

    let has_holes = grid.figures.iter().any(|figure| figure.edges < figure.cells());
    let (table, mut right) = (table(grid, edges, has_holes), left + SAMPLE as f64 - 6.0);
    let ends = [0, 1, 2, 3, 4].map(|column| {
        let width = table.iter().map(|row| width_of(&row[column])).fold(0.0, f64::max);
        right += if width > 0.0 { 12.0 + FONT * width } else { 0.0 };
        right
    });
    for (at, row) in table.iter().enumerate() {
        let attributes = format!(r#" text-anchor="end"{}"#, if at == 0 { NOTE } else { "" });
        for (text, end) in row.iter().zip(ends).filter(|(text, _)| !text.is_empty()) {
            legend.svg.text([end, legend.y], &attributes, text);
        }
        if (1..=LISTED).contains(&at) {
            legend.sample(COLOURS[(at - 1) % COLOURS.len()][0]);
            // The smaller side comes first. With many blocks there is no room for the other.
            let mut sides = grid.figures[at - 1].sides.each_ref();
            let is_turned = sides[1].len() <= sides[0].len();
            sides.rotate_left(is_turned.into());
            let lines: &[_] =
                if table.len() <= COLOURS.len() + 1 { &[NAMED_LINES, 1] } else { &[1] };
            for line in sides.iter().zip(lines).flat_map(|(side, &lines)| names(graph, side, lines))
            {
                legend.y += FONT + 2.0;
                legend.say(INDENT, NOTE, &line);
                legend.y -= LINE;
            }
        }
        legend.y += LINE;
    }
    (legend.right, legend.y) = (legend.right.max(right), legend.y + LINE / 3.0);

    let (rest, is_binned) =
        (edges - gain_of(&grid.figures), grid.axes.iter().any(|axis| axis.is_binned()));
    if !grid.rectangles(|cell| cell.other).is_empty() {
        legend.sample(COLOURS[0][0]);
        legend.sample(&hatch(1));
        legend.say(INDENT, "", "hatched: in more than one");
    }
    if has_holes {
        legend.sample(COLOURS[0][0]);
        legend.svg.paint(&faded(FADES), [legend.square()], "");
        legend.say(INDENT, "", "pale: holes, where a block lacks edges");
    }
    if rest > 0 {
        legend.sample(GREYS[GREYS.len() - 1]);
        let shades = if is_binned { ", darker where denser" } else { "" };
        legend.say(INDENT, "", &format!("{} in no block{shades}", grouped(rest)));
    }
    legend.y += LINE / 3.0;
    let names: &[&str] = if grid.is_symmetric { &["Vertices"] } else { &["Rows", "Columns"] };
    for (axis, name) in grid.axes.iter().zip(names).filter(|(axis, _)| !axis.is_to_scale()) {
        let members = grouped(axis.members);
        legend.say(0.0, NOTE, &format!("{name} are not to scale: {members} are in blocks."));
    }
    if grid.is_symmetric {
        legend.say(0.0, NOTE, "The matrix shows each edge twice.");
    }
    [legend.right, legend.y - LINE]
}

fn gain_of(figures: &[Figure]) -> u64 {
    figures.iter().map(|figure| figure.gain).sum()
}

fn size_of(Figure { sides: [rows, columns], .. }: &Figure) -> String {
    format!("{} × {}", grouped(rows.len()), grouped(columns.len()))
}

/// A heading, and for each biclique its number, its sizes, its density, its gain and the share that is covered with it.
fn table(Grid { figures, .. }: &Grid, edges: u64, has_holes: bool) -> Vec<[String; 5]> {
    let share = |end: usize| percent(gain_of(&figures[..end]), edges);
    let mut table = vec![
        ["", "size", if has_holes { "density" } else { "" }, "new edges", "covered"]
            .map(String::from),
    ];
    for (at, figure) in figures.iter().enumerate().take(LISTED) {
        let density = if has_holes { percent(figure.edges, figure.cells()) } else { String::new() };
        table.push([
            (at + 1).to_string(),
            size_of(figure),
            density,
            grouped(figure.gain),
            share(at + 1),
        ]);
    }
    if let Some(more) = figures.get(LISTED..).filter(|more| !more.is_empty()) {
        let (count, gain) = (format!("{} more", grouped(more.len())), grouped(gain_of(more)));
        table.push([String::new(), count, String::new(), gain, share(figures.len())]);
    }
    table.truncate(if figures.is_empty() { 0 } else { usize::MAX });
    table
}

/// As many labels of a side as fit into so many lines, and the number of the others.
fn names(graph: &Graph, side: &[u32], most: usize) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), label_of(graph, side[0]));
    for (at, &vertex) in side.iter().enumerate().skip(1) {
        let label = label_of(graph, vertex);
        if width_of(&line) + width_of(&label) <= NAMES {
            line += &format!(", {label}");
        } else if lines.len() + 1 < most {
            lines.push(std::mem::replace(&mut line, label) + ",");
        } else {
            line += &format!(" and {} more", grouped(side.len() - at));
            break;
        }
    }
    lines.push(line);
    lines
}

pub(super) fn tooltip(graph: &Graph, grid: &Grid, number: usize) -> String {
    let figure = &grid.figures[number];
    let [rows, columns] =
        figure.sides.each_ref().map(|side| names(graph, side, TOOLTIP_LINES).join("\n"));
    let density = (figure.edges < figure.cells())
        .then(|| format!(", density {}", percent(figure.edges, figure.cells())));
    let density = density.unwrap_or_default();
    format!("{}: {}{density}\n\n{rows}\n\n{columns}", number + 1, size_of(figure))
}
