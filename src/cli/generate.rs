//! `mib generate`: the paper's random graphs.

use std::io::{BufWriter, Write};
use std::path::PathBuf;

use clap::{ArgMatches, Command, value_parser};

use super::flags::{given, is_on, path, switch, valued};
use super::{Ended, args, destination};
use crate::{Generator, Outcome};

pub fn command() -> Command {
    let whole = |name, help| valued(name, "N", help).value_parser(value_parser!(u32));
    let real = |name, help| valued(name, "X", help).value_parser(value_parser!(f64));
    args::command(
        "generate",
        "Write a random graph that is nearly bipartite, as in the paper on OCT-MIB",
        "mib generate --left 300 --right 300 --transversal 10 --density 0.05 --seed 1",
    )
    .allow_negative_numbers(true)
    .args([
        whole("left", "Vertices on the left").required(true),
        whole("right", "Vertices on the right").required(true),
        whole("transversal", "Vertices in the transversal").default_value("0"),
        real("density", "The expected density between left and right").required(true),
        real("cv", "The coefficient of variation of the right vertices' degrees")
            .default_value("0.5"),
        real("oct_density", "The density inside the transversal [default: --density]"),
        real("oct_cv", "The coefficient of variation of the transversal's degrees")
            .default_value("0.5"),
        real(
            "cross_density",
            "The density between the transversal and the rest [default: --density]",
        ),
        switch("oct_matching", "Make the transversal a perfect matching")
            .conflicts_with("oct_density"),
        whole("seed", "The same seed gives the same graph").default_value("0"),
        path("oct_out", "FILE", "Write the transversal to this file, for --oct"),
        path("out", "FILE", "Write the graph to this file"),
    ])
}

pub fn generate(matches: &ArgMatches) -> Ended {
    const SET: &str = "it is required, or has a default";
    let whole = |name| *given::<u32>(matches, name).expect(SET);
    let real = |name| given::<f64>(matches, name).copied();
    let path = |name| given::<PathBuf>(matches, name).map(PathBuf::as_path);
    let generator = Generator {
        left: whole("left"),
        right: whole("right"),
        transversal: whole("transversal"),
        density: real("density").expect(SET),
        cv: real("cv").expect(SET),
        oct_density: real("oct_density"),
        oct_cv: real("oct_cv").expect(SET),
        cross_density: real("cross_density"),
        oct_matching: is_on(matches, "oct_matching"),
        seed: whole("seed"),
    };
    let graph = generator.generate()?;
    if let Some(path) = path("oct_out") {
        let sets = [graph.get_oct()?.vertices, (0..generator.left).collect()];
        let text = sets.map(|set| Vec::from_iter(set.iter().map(u32::to_string)).join(" ") + "\n");
        destination::write(Some(path), |out| {
            out.put(text.concat().as_bytes()).map(|()| Outcome::Complete)
        })?;
    }
    destination::write(path("out"), |out| {
        let mut out = BufWriter::new(out);
        let mut edges = (0..graph.vertex_count())
            .flat_map(|a| graph.neighbours(a).iter().filter(move |&&b| a < b).map(move |b| (a, b)));
        // The destination keeps a failure, and tells it in the end.
        let _ = writeln!(out, "{} {}", graph.vertex_count(), graph.edge_count())
            .and_then(|()| edges.try_for_each(|(a, b)| writeln!(out, "{a} {b}")));
        Ok(Outcome::Complete)
    })
}
