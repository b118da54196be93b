//! The commands: one for each question, and a few of their own.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, Command, value_parser};

use super::flags::{Offering, of_setting, path, switch, valued};
use super::{generate, info, synopsis};
use crate::options::choices_of_by;
use crate::{Delivery, Language, Options, Output, Question, Reader};

const ABOUT: &str = "Finds the maximal induced bicliques of a graph

A biclique is two groups of vertices, its sides, with every edge between them. It is induced when neither \
side has an edge inside, and maximal when no vertex can join it. In a table it is a block of rows and \
columns that is all ones.";

const EXAMPLES: &str = "\
Examples:
  mib list network.csv                          every biclique, one on a line
  mib list network.csv --min-left 3 --min-right 3 --output jsonl --out large.jsonl
  mib count network.gml --by-size               how many, without listing them
  mib largest ratings.tsv --two-mode --top 5    the five with the most edges
  mib blocks ratings.tsv                        dense blocks, which may lack edges
  mib cover ratings.tsv --top 10                ten that together hold the most edges
  mib draw ratings.tsv --out ratings.svg        a picture of those
  mib sample network.gml -n 100 --seed 1        a uniform sample
  mib info network.mtx.gz                       what was read, and how

Exit status: 0 complete or --limit reached, 1 error, 2 bad usage, 3 timeout, 130 interrupt.";

/// A command, a flag of it, and the question that the two ask. The others have a command each.
pub const BY_FLAG: [(&str, &str, &str); 4] = [
    ("count", "by_size", "count_by_size"),
    ("count", "estimate", "estimate"),
    ("draw", "largest", "largest"),
    ("draw", "blocks", "blocks"),
];

pub fn command(name: &str, help: &'static str, examples: &str) -> Command {
    let examples: String = examples.lines().map(|line| format!("\n  {line}")).collect();
    Command::new(name.replace('_', "-"))
        .about(help.lines().next().unwrap_or_default())
        .long_about(help.contains('\n').then_some(help))
        .after_help(format!("Examples:{examples}"))
}

/// Building the flags of all questions takes a millisecond. So if the `first` argument names one, the others are left out.
pub fn all(first: Option<&OsString>) -> Command {
    let name = first
        .and_then(|first| first.to_str())
        .map(|name| if name == "list" { "enumerate" } else { name });
    let has_command =
        |question: &&&Question| !BY_FLAG.iter().any(|by| by.0 == "count" && by.2 == question.name);
    let questions = Question::ALL.iter().filter(has_command);
    let named = questions.clone().find(|question| Some(question.name) == name);
    let questions = questions
        .filter(|question| named.is_none_or(|named| named.name == question.name))
        .map(|question| {
            let command =
                asking(command(question.name, question.help, question.examples), question.name);
            let output = valued("output", "FORM", "How to write a result [default: text]");
            let command = command
                .arg(output.value_parser(Offering(Output::all().map(Output::name).collect())));
            if question.name == "enumerate" { listing(command) } else { command }
        });
    let draw = command(
        "draw",
        "Draw the graph's matrix as SVG, with the bicliques of `cover --top 10` as coloured blocks",
        "mib draw table.csv --out table.svg\nmib draw genes.csv --blocks --out modules.svg\nmib draw edges.txt --largest --top 3 --by balance --out largest.svg",
    );
    let completions = command(
        "completions",
        "Write a completion script for a shell",
        "source <(mib completions bash)",
    )
    .arg(Arg::new("shell").required(true).value_parser(value_parser!(clap_complete::Shell)));
    let others =
        [asking(draw, "cover"), reading(info::command()), generate::command(), completions];
    Command::new("mib")
        .about(ABOUT.lines().next().unwrap_or_default())
        .long_about(ABOUT)
        .after_help(EXAMPLES)
        .version(crate::VERSION)
        .propagate_version(true)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(questions.chain(others).map(synopsis::shortened))
}

/// Adds the file, and the flags for reading it.
fn reading(command: Command) -> Command {
    let file =
        Arg::new("file").value_name("FILE").required(true).value_parser(value_parser!(PathBuf));
    let defaults = Reader::new();
    command
        .arg(file.help("The graph, in any format and maybe gzipped; `-` is standard input"))
        .next_help_heading("Input")
        .args(Reader::SETTINGS.iter().map(|setting| of_setting(setting, &defaults)))
        .arg(switch("no_header", "The first line holds data").conflicts_with("header"))
        .arg(
            switch("quiet", "Do not say how the file was read, or what each result adds")
                .short('q'),
        )
}

/// Adds the flags of a question, and of those that the command asks with a flag.
fn asking(mut command: Command, question: &'static str) -> Command {
    let (mut questions, name) = (vec![question], command.get_name().to_owned());
    for &(_, flag, other) in BY_FLAG.iter().filter(|by| by.0 == name) {
        let help = Question::named(other).map_or("", |other| other.help);
        command =
            command.arg(switch(flag, help.lines().next().unwrap_or_default()).group("question"));
        questions.push(other);
    }
    let is_streamed = Question::named(question).is_ok_and(|own| own.delivery == Delivery::Streamed);
    let defaults = Options::for_language(Language::CommandLine);
    // A flag that does not apply is hidden but parsed, so that the library refuses it as in every language.
    command = command.args(Options::SETTINGS.iter().map(|setting| {
        let is_taken = questions.iter().any(|question| setting.is_taken_by(question));
        let mut flag = of_setting(setting, &defaults);
        if setting.name == "by" {
            flag = flag.value_parser(Offering(
                questions.iter().flat_map(|name| choices_of_by(name)).collect(),
            ));
        }
        let is_required = flag.is_required_set() && is_taken;
        flag.required(is_required).hide(!is_taken || setting.name == "sorted" && !is_streamed)
    }));
    let takes_algorithm =
        Options::SETTINGS.iter().any(|s| s.name == "algorithm" && s.is_taken_by(question));
    reading(
        command.args([
            path("oct", "FILE", "The transversal for oct-mib, as `mib oct` writes it")
                .hide(!takes_algorithm),
            switch("stats", "Report the time, and the phases of oct-mib, on standard error"),
        ]),
    )
    .next_help_heading("Output")
    .arg(path(
        "out",
        "FILE",
        "Write to this file, which is replaced only by a complete result",
    ))
}

fn listing(command: Command) -> Command {
    let folder = "Write a file for each shard into this folder, or finish what is missing there";
    command.name("list").visible_alias("enumerate").args([
        path("out_dir", "DIR", folder).conflicts_with_all(["out", "limit"]),
        valued("shards", "K", "The number of shards in the folder [default: as it has, or 64]")
            .value_parser(value_parser!(u32))
            .requires("out_dir")
            .conflicts_with("shard"),
    ])
}
