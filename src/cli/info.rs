//! `mib info`: what was read, and how.

use crate::{Outcome, Output, Reading};

use super::flags::{is_on, switch};
use super::{Ended, args, destination, run};

pub fn command() -> clap::Command {
    args::command(
        "info",
        "Say how a file is read, and describe its graph",
        "mib info --json network.graphml",
    )
    .arg(switch("json", "Write one JSON object"))
}

pub fn info(matches: &clap::ArgMatches) -> Ended {
    let (Reading { graph, format, notes, .. }, is_json) =
        (run::read(matches)?, is_on(matches, "json"));
    let text =
        |text: &str| if is_json { Output::Jsonl.quote(text).into() } else { text.to_owned() };
    let flag = |flag: bool| {
        if is_json { flag.to_string() } else { if flag { "yes" } else { "no" }.into() }
    };
    let degrees = (0..graph.vertex_count()).map(|vertex| graph.neighbours(vertex).len());
    let mean = 2.0 * graph.edge_count() as f64 / f64::from(graph.vertex_count().max(1));
    let transversal = graph.get_oct()?.vertices.len();

    let mut facts =
        vec![("format", text(format.name())), ("two_mode", flag(graph.row_count().is_some()))];
    if let Some(rows) = graph.row_count() {
        facts.extend([
            ("rows", rows.to_string()),
            ("columns", (graph.vertex_count() - rows).to_string()),
        ]);
    }
    facts.extend([
        ("vertices", graph.vertex_count().to_string()),
        ("edges", graph.edge_count().to_string()),
        ("components", graph.component_count()?.to_string()),
        ("isolated_vertices", degrees.clone().filter(|&degree| degree == 0).count().to_string()),
        ("min_degree", degrees.clone().min().unwrap_or(0).to_string()),
        ("mean_degree", format!("{mean:.2}")),
        ("max_degree", degrees.max().unwrap_or(0).to_string()),
        ("bipartite", flag(transversal == 0)),
        ("heuristic_transversal", transversal.to_string()),
        ("dropped_loops", graph.dropped_loops().to_string()),
        ("merged_edges", graph.merged_edges().to_string()),
        ("direction_ignored", flag(graph.direction_ignored())),
        ("kernel", text(crate::kernel()?)),
    ]);
    let notes = notes.iter().map(|note| text(note));
    let report = if is_json {
        facts.push(("notes", format!("[{}]", notes.collect::<Vec<_>>().join(","))));
        let members: Vec<String> =
            facts.iter().map(|(key, value)| format!("\"{key}\":{value}")).collect();
        format!("{{{}}}\n", members.join(","))
    } else {
        facts.extend(notes.map(|note| ("note", note)));
        facts.iter().map(|(key, value)| format!("{:23}{value}\n", key.replace('_', " "))).collect()
    };
    destination::write(None, |out| out.put(report.as_bytes()).map(|()| Outcome::Complete))
}
