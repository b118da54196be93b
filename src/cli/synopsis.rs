//! What `mib COMMAND -h` shows: the names of the flags, and examples, in 24 lines of 80 columns.

use clap::{Arg, ArgAction, Command};

const WIDTH: usize = 80;

/// Joins words to lines, of which the first starts with `heading`, and the others are indented as far.
fn wrapped(heading: &str, words: impl Iterator<Item = String>) -> String {
    let mut lines = vec![heading.to_owned()];
    for word in words {
        if lines[lines.len() - 1].len() + word.len() > WIDTH {
            lines.push(" ".repeat(heading.len()));
        }
        lines.last_mut().expect("there is one").extend([&word, " "]);
    }
    lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

fn with_value(flag: &Arg) -> Option<String> {
    let choices =
        Vec::from_iter(flag.get_possible_values().iter().map(|c| c.get_name().to_owned()));
    let value = match (choices.len(), flag.get_value_names()) {
        (1..=5, _) => format!(" {}", choices.join("|")),
        (_, Some([name, ..])) => format!(" {name}"),
        _ => String::new(),
    };
    Some(format!("--{}{value}", flag.get_long()?))
}

/// Leaves the text of each flag to `--help`.
pub fn shortened(command: Command) -> Command {
    let mut text = String::new();
    for heading in [None, Some("Input"), Some("Output")] {
        let is_listed = |flag: &&Arg| flag.get_help_heading() == heading && !flag.is_hide_set();
        let mut flags = command.get_arguments().filter(is_listed).filter_map(with_value).peekable();
        if flags.peek().is_some() {
            text += &wrapped(&format!("{:9}", format!("{}:", heading.unwrap_or("Options"))), flags);
        }
    }
    let [about, examples] = [command.get_about(), command.get_after_help()]
        .map(|text| text.map_or(String::new(), ToString::to_string));
    let text = format!("{text}--help explains each of these.\n\n{examples}");
    let long_about = command.get_long_about().map_or(about.clone(), ToString::to_string);
    let help = Arg::new("help").short('h').long("help").help("Print help, with -h a summary");
    let version = Arg::new("version").short('V').long("version").help("Print version");
    command
        .about(wrapped("", about.split(' ').map(String::from)).trim_end().to_owned())
        .long_about(long_about)
        .after_help(text.trim_start().to_owned())
        .after_long_help(examples)
        .disable_help_flag(true)
        .disable_version_flag(true)
        .next_help_heading(None)
        .args([help.action(ArgAction::Help), version.action(ArgAction::Version)])
        .mut_args(|flag| flag.hide_short_help(true))
}
