//! The questions that have one answer. Each gives how its run ended, and then that answer.

use mib::{Biclique, BigUint, Measure};
use pyo3::prelude::*;

use crate::errors::name_of;
use crate::graph::Graph;
use crate::options::{Options, named};
use crate::wait::wait;

type Sides = (Vec<u32>, Vec<u32>);
type Ended<T> = PyResult<(&'static str, T)>;

fn ask<T: Send + 'static>(
    py: Python,
    graph: &Graph,
    options: &Options,
    question: impl FnOnce(&mib::Graph, &mib::Options) -> mib::Result<T> + Send + 'static,
) -> PyResult<T> {
    let (graph, inner) = (graph.0.clone(), options.inner.clone());
    let answer = wait(py, Some(options), move || question(&graph, &inner))?;
    options.tick(py).map(|()| answer)
}

fn sides(bicliques: Vec<Biclique>) -> Vec<Sides> {
    bicliques.into_iter().map(|Biclique { left, right }| (left, right)).collect()
}

type Table = Vec<((u32, u32), BigUint)>;

#[pyfunction]
pub fn count(
    py: Python,
    graph: &Graph,
    options: &Options,
    by_size: bool,
) -> Ended<(BigUint, Table)> {
    let count = ask(
        py,
        graph,
        options,
        if by_size { mib::Graph::count_by_size } else { mib::Graph::count },
    )?;
    let table = count.by_size.into_iter().map(|row| ((row.left, row.right), row.count));
    Ok((name_of(count.outcome), (count.total, table.collect())))
}

#[derive(IntoPyObject)]
pub struct Estimate {
    log10: f64,
    log10_low: f64,
    log10_high: f64,
    exact: Option<BigUint>,
    is_reliable: bool,
    samples: u64,
}

#[pyfunction]
pub fn estimate(
    py: Python,
    graph: &Graph,
    options: &Options,
    seed: u64,
    samples: Option<u64>,
) -> Ended<Estimate> {
    let mib::Estimate { outcome, exact, value, low, high, is_reliable, samples, .. } =
        ask(py, graph, options, move |graph, options| graph.estimate(options, seed, samples))?;
    let [log10, log10_low, log10_high] = [value, low, high].map(|number| number.log10);
    Ok((name_of(outcome), Estimate { log10, log10_low, log10_high, exact, is_reliable, samples }))
}

#[pyfunction]
pub fn largest(
    py: Python,
    graph: &Graph,
    options: &Options,
    by: &str,
    top: usize,
) -> Ended<(Vec<Sides>, Option<u64>)> {
    let measures = [
        ("edges", Measure::Edges),
        ("vertices", Measure::Vertices),
        ("balance", Measure::Balance),
        ("left", Measure::Left),
        ("right", Measure::Right),
    ];
    let by = named("by", by, &measures)?;
    let found = ask(py, graph, options, move |graph, options| graph.largest(options, by, top))?;
    Ok((name_of(found.outcome), (sides(found.bicliques), found.at_most)))
}

#[pyfunction]
pub fn sample(
    py: Python,
    graph: &Graph,
    options: &Options,
    size: usize,
    seed: u64,
    replace: bool,
) -> Ended<Vec<Sides>> {
    let found =
        ask(py, graph, options, move |graph, options| graph.sample(options, size, seed, replace))?;
    Ok((name_of(found.outcome), sides(found.bicliques)))
}

#[derive(IntoPyObject)]
pub struct Coverage {
    gains: Vec<u64>,
    covered: u64,
    share: f64,
    uncoverable: u64,
    undecided: u64,
    at_least: usize,
    is_minimum: bool,
}

#[pyfunction]
pub fn cover(
    py: Python,
    graph: &Graph,
    options: &Options,
    top: Option<usize>,
) -> Ended<(Vec<Sides>, Coverage)> {
    let cover = ask(py, graph, options, move |graph, options| graph.cover(options, top))?;
    let (share, is_minimum) = (cover.share(), cover.is_minimum());
    let mib::Cover { outcome, bicliques, gains, covered, uncoverable, undecided, at_least, .. } =
        cover;
    let coverage = Coverage { gains, covered, share, uncoverable, undecided, at_least, is_minimum };
    Ok((name_of(outcome), (sides(bicliques), coverage)))
}

#[pyfunction]
pub fn oct(py: Python, graph: &Graph, options: &Options, exact: bool) -> Ended<Vec<u32>> {
    let found = ask(py, graph, options, move |graph, options| graph.oct(options, exact))?;
    Ok((name_of(found.outcome), found.vertices))
}

#[pyfunction]
pub fn draw(py: Python, graph: &Graph, bicliques: Vec<Sides>) -> PyResult<String> {
    let (graph, each) = (graph.0.clone(), |(left, right)| Biclique { left, right });
    wait(py, None, move || graph.draw(&Vec::from_iter(bicliques.into_iter().map(each))))
}
