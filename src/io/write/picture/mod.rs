//! Draws the matrix of a graph as SVG, with bicliques as coloured blocks.
//!
//! Each `axis` puts its vertices in `order` and into bins. The `grid` says what lies in each cell, and this
//! file paints that, with labels and a `legend`.

mod axis;
mod grid;
mod legend;
mod order;
mod svg;

use crate::count::Biclique;
use crate::error::Result;
use crate::graph::Graph;
use axis::Axis;
use grid::{FADES, Grid, Rectangle, SHADES};
use svg::{Area, Svg};

/// Paul Tol's "muted" scheme, which colour-blind readers can tell apart, and near-black. Each has the colour
/// of a number on it. They repeat, so blocks are numbered as well.
const COLOURS: [[&str; 2]; 10] = [
    ["#332288", "#fff"],
    ["#cc6677", "#000"],
    ["#ddcc77", "#000"],
    ["#117733", "#fff"],
    ["#88ccee", "#000"],
    ["#882255", "#fff"],
    ["#44aa99", "#000"],
    ["#999933", "#000"],
    ["#aa4499", "#fff"],
    ["#222222", "#fff"],
];
const GREYS: [&str; SHADES] = ["#f0f0f0", "#e4e4e4", "#d6d6d6", "#c6c6c6", "#b2b2b2"];

/// In pixels: the margin, the usual size of text, and the narrowest bin that gets a label.
const MARGIN: f64 = 12.0;
const FONT: f64 = 11.0;
const LABELLED: usize = 7;

impl Graph {
    /// An SVG picture of the graph's matrix, in which the bicliques show as coloured blocks over the other
    /// edges. They may come from [`Self::cover`], [`Self::blocks`] or anywhere else. Edges that one lacks show as
    /// holes, and its members are named in the legend and in a tooltip. A bipartite graph has one side
    /// as its rows and the other as its columns. Over 200 rows or columns are binned, so that the text stays under 2 MB.
    pub fn draw(&self, bicliques: &[Biclique]) -> Result<String> {
        let (grid, mut body) = (Grid::new(self, bicliques)?, Svg::default());
        let [height, width] = grid.axes.each_ref().map(|axis| axis.length() as f64);
        paint_cells(&grid, &mut body);
        paint_lines(&grid, &mut body);
        paint_numbers(&grid, &mut body);
        // The tooltips lie on top, in paint that cannot be seen.
        for (number, parts) in
            grid.rectangles(|cell| cell.first.filter(|&number| number < legend::TOOLTIPS))
        {
            let areas = parts.iter().map(|part| area_of(&grid, part));
            body.paint(r#"fill-opacity="0""#, areas, &legend::tooltip(self, &grid, number));
        }
        let [left, top] = [0, 1]
            .map(|line| (MARGIN + paint_labels(self, &grid.axes[line], line, &mut body)).ceil());
        let legend = legend::paint(self, &grid, width + 2.0 * MARGIN, &mut body);
        let [width, height] =
            [left + legend[0] + MARGIN, top + height.max(legend[1]) + MARGIN].map(f64::ceil);

        let mut svg = Svg::default();
        svg.line(format_args!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" font-size="{FONT}" role="img">"#
        ));
        svg.line(format_args!(
            "<title>The matrix of a graph, with bicliques as blocks</title>\n<defs>"
        ));
        for (number, [colour, _]) in COLOURS.iter().enumerate() {
            svg.line(format_args!(
                r##"<pattern id="mib-hatch-{number}" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path fill="#fff" d="M0 0h3.2v6H0z"/><path fill="{colour}" d="M.4 0h2.4v6H.4z"/></pattern>"##
            ));
        }
        svg.line(format_args!(r##"</defs><rect width="{width}" height="{height}" fill="#fff"/>"##));
        svg.line(format_args!(r#"<g transform="translate({left} {top})">{}</g></svg>"#, body.0));
        Ok(svg.0)
    }
}

fn hatch(colour: usize) -> String {
    format!("url(#mib-hatch-{colour})")
}

/// White over a colour, which still shows where all cells are holes.
fn faded(fade: usize) -> String {
    format!(r##"fill="#fff" fill-opacity="{:.2}""##, 0.84 * fade as f64 / FADES as f64)
}

fn label_of(graph: &Graph, vertex: u32) -> String {
    graph.label(vertex).map_or_else(|| graph.delivered_as(vertex).to_string(), svg::shown)
}

fn area_of(grid: &Grid, block: &Rectangle) -> Area {
    [0, 1].map(|line| {
        let bins = &grid.axes[line].bins;
        bins[block[line].start].pixels.start..bins[block[line].end - 1].pixels.end
    })
}

/// A cell has the colour of its first biclique, is hatched in that of another, and fades with its holes.
fn paint_cells(grid: &Grid, svg: &mut Svg) {
    let mut fill = |paint: &str, blocks: Vec<Rectangle>| {
        svg.fill(paint, blocks.iter().map(|block| area_of(grid, block)))
    };
    let colour = |number: usize| number % COLOURS.len();
    grid.rectangles(|cell| cell.shade)
        .into_iter()
        .for_each(|(shade, blocks)| fill(GREYS[shade], blocks));
    grid.rectangles(|cell| cell.first.map(colour))
        .into_iter()
        .for_each(|(at, blocks)| fill(COLOURS[at][0], blocks));
    grid.rectangles(|cell| cell.other.map(colour))
        .into_iter()
        .for_each(|(at, blocks)| fill(&hatch(at), blocks));
    for (fade, parts) in grid.rectangles(|cell| (cell.fade > 0).then_some(cell.fade)) {
        svg.paint(&faded(fade), parts.iter().map(|part| area_of(grid, part)), "");
    }
}

/// The frame, a line around each cell if they are large, and one where the scale of an axis changes.
fn paint_lines(grid: &Grid, svg: &mut Svg) {
    let [height, width] = grid.axes.each_ref().map(Axis::length);
    let across = |line: usize, at: usize| {
        if line == 0 { format!("M0 {at}h{width}") } else { format!("M{at} 0v{height}") }
    };
    let (mut cells, mut frame) = (String::new(), format!("M0 0h{width}v{height}H0z"));
    let are_large =
        grid.axes.iter().flat_map(|axis| &axis.bins).all(|bin| bin.pixels.len() >= LABELLED);
    for (line, axis) in grid.axes.iter().enumerate() {
        for bin in axis.bins.iter().skip(1) {
            if are_large {
                cells += &across(line, bin.pixels.start);
            } else if !axis.is_to_scale() && bin.places.start == axis.members {
                frame += &across(line, bin.pixels.start);
            }
        }
    }
    if !cells.is_empty() {
        svg.line(format_args!(
            r##"<path fill="none" stroke="#fff" stroke-width=".6" d="{cells}"/>"##
        ));
    }
    svg.line(format_args!(r##"<path fill="none" stroke="#666" stroke-width=".8" d="{frame}"/>"##));
}

/// Writes the number of each biclique on its largest block in which it fits.
fn paint_numbers(grid: &Grid, svg: &mut Svg) {
    let mut plain = grid.rectangles(|cell| cell.first.filter(|_| cell.other.is_none()));
    for (number, blocks) in grid.rectangles(|cell| cell.first) {
        let text = (number + 1).to_string();
        let fits =
            |[y, x]: &Area| y.len() >= 9 && x.len() as f64 >= 9.0 * svg::width_of(&text) + 1.0;
        let largest = |blocks: Vec<Rectangle>| {
            let areas = blocks.iter().map(|block| area_of(grid, block)).filter(fits);
            areas.max_by_key(|[y, x]| y.len() * x.len())
        };
        if let Some([y, x]) = plain.remove(&number).and_then(largest).or_else(|| largest(blocks)) {
            let size = (y.len().min(x.len()) as f64 * 0.7).clamp(9.0, 14.0);
            let ink = COLOURS[number % COLOURS.len()][1];
            let attributes = format!(
                r#" font-size="{size:.0}" font-weight="bold" text-anchor="middle" fill="{ink}""#
            );
            let middle =
                [(x.start + x.end) as f64 / 2.0, (y.start + y.end) as f64 / 2.0 + 0.35 * size];
            svg.text(middle, &attributes, &text);
        }
    }
}

/// Labels the rows (`line` 0) or the columns that have room, and gives the pixels that this takes beside the matrix.
fn paint_labels(graph: &Graph, axis: &Axis, line: usize, svg: &mut Svg) -> f64 {
    const GAP: f64 = 4.0;
    svg.line(
        [
            r#"<g text-anchor="end" xml:space="preserve">"#,
            r#"<g transform="rotate(-90)" xml:space="preserve">"#,
        ][line],
    );
    let mut longest = 0.0f64;
    for bin in axis.bins.iter().filter(|bin| bin.places.len() == 1 && bin.pixels.len() >= LABELLED)
    {
        let label = label_of(graph, axis.vertices[bin.places.start]);
        let size = FONT.min(bin.pixels.len() as f64 - 0.5);
        let along = (bin.pixels.start + bin.pixels.end) as f64 / 2.0 + 0.35 * size;
        svg.text([[-GAP, GAP][line], along], &format!(r#" font-size="{size}""#), &label);
        longest = longest.max(GAP + size * svg::width_of(&label));
    }
    svg.line("</g>");
    longest
}
