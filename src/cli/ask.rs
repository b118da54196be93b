//! The commands that ask a question, and write or draw its answer.

use std::io::IsTerminal;
use std::path::PathBuf;

use clap::ArgMatches;

use super::args::BY_FLAG;
use super::flags::{given, is_on};
use super::run::Run;
use super::{Ended, billions, destination, folder};
use crate::{Answer, BigUint, Delivery, Lines, Output, Question};

/// The question of a command, which is the `usual` one unless a flag asks another.
fn question_of(command: &str, usual: &str, matches: &ArgMatches) -> Ended<&'static Question> {
    let by_flag = BY_FLAG.iter().find(|by| by.0 == command && is_on(matches, by.1));
    Ok(Question::named(by_flag.map_or(usual, |by| by.2))?)
}

pub fn ask(command: &str, matches: &ArgMatches) -> Ended {
    let usual = if command == "list" { "enumerate".into() } else { command.replace('-', "_") };
    let question = question_of(command, &usual, matches)?;
    let output =
        given::<String>(matches, "output").map_or(Ok(Output::Text), |name| name.parse())?;
    let run = Run::start(question, matches)?;
    if let Some(path) = given::<PathBuf>(matches, "out_dir") {
        return folder::fill(&run, path, output, given(matches, "shards").copied());
    }
    let path = given::<PathBuf>(matches, "out").map(PathBuf::as_path);
    let lines = Lines::of(&run.graph, question, output)?;
    destination::write(path, |out| {
        if question.delivery != Delivery::Streamed {
            let answer = run.graph.ask(question, &run.options)?;
            let counts = answer.table.columns().iter().find(|column| !column.counts.is_empty());
            let found = counts
                .map_or(answer.table.len().into(), |column| column.counts.iter().sum::<BigUint>());
            let outcome = run.end(&answer, found);
            // A count that was cut short would look like the answer.
            if question.delivery == Delivery::Best || !outcome.is_cut_short() {
                lines.write_table(&answer.table, out)?;
            }
            return Ok(outcome);
        }
        let on_screen = path.is_none() && std::io::stdout().is_terminal();
        if on_screen {
            run.meter.hide();
        }
        let options = match command {
            "list" => billions::warning_options(&run, on_screen),
            "itemsets" | "rules" => run.options.clone().sorted(true),
            _ => run.options.clone(),
        };
        let summary = lines.write(&options, out)?;
        let delivered = summary.delivered;
        Ok(run.end(&summary.into(), delivered))
    })
}

pub fn draw(matches: &ArgMatches) -> Ended {
    const TOP: usize = 10;
    let question = question_of("draw", "cover", matches)?;
    let mut run = Run::start(question, matches)?;
    run.options.top.get_or_insert(TOP);
    destination::write(given::<PathBuf>(matches, "out").map(PathBuf::as_path), |out| {
        // The legend says what each biclique adds.
        let answer = Answer { details: Vec::new(), ..run.graph.ask(question, &run.options)? };
        let outcome = run.end(&answer, answer.table.len() as u64);
        out.put(run.graph.draw(&answer.table.bicliques()?)?.as_bytes()).map(|()| outcome)
    })
}
