//! The flag of each setting, both ways: to the parser, and from what it matched.

use std::ffi::OsStr;
use std::path::PathBuf;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches};

use crate::{Graph, Language, Options, Reader, Result, Setting, SettingKind};

const MIB: u64 = 1 << 20;

pub fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name.replace('_', "-")).help(help).action(ArgAction::SetTrue)
}

pub fn valued(name: &'static str, placeholder: &'static str, help: &'static str) -> Arg {
    switch(name, help).action(ArgAction::Set).value_name(placeholder)
}

pub fn path(name: &'static str, placeholder: &'static str, help: &'static str) -> Arg {
    valued(name, placeholder, help).value_parser(clap::value_parser!(PathBuf))
}

/// The value of a flag, if the command has that flag and it was given.
pub fn given<'m, T: Clone + Send + Sync + 'static>(
    of: &'m ArgMatches,
    name: &str,
) -> Option<&'m T> {
    of.try_get_one(name).ok().flatten()
}

pub fn is_on(matches: &ArgMatches, name: &str) -> bool {
    given(matches, name) == Some(&true)
}

/// Any text, which the library checks. These are offered in the help and in completions.
#[derive(Clone)]
pub struct Offering(pub Vec<&'static str>);

impl TypedValueParser for Offering {
    type Value = String;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&Arg>,
        text: &OsStr,
    ) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, arg, text)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        (!self.0.is_empty()).then(|| Box::new(self.0.iter().map(PossibleValue::new)) as _)
    }
}

/// The flag of a setting. Its help is the setting's first sentence, and under `--help` all of it.
pub fn of_setting<T>(setting: &Setting<T>, defaults: &T) -> Arg {
    let (name, help) = (setting.name, setting.help());
    let placeholder = match setting.kind {
        SettingKind::Flag => return switch(name, first_sentence(help)).long_help(help),
        _ if name == "set" => return path(name, "FILE", SET_HELP).required(true),
        SettingKind::Whole | SettingKind::Bound => "N",
        SettingKind::Bytes => "MIB",
        SettingKind::Seconds => "SECONDS",
        SettingKind::Shard => "I/K",
        SettingKind::Vertices | SettingKind::Items | SettingKind::Labels => "LABEL",
        SettingKind::Choice => "NAME",
        SettingKind::Columns => "LIST",
        SettingKind::Text | SettingKind::Real => "X",
    };
    let note = match (setting.kind, setting.text_in(defaults)) {
        (SettingKind::Vertices | SettingKind::Items | SettingKind::Labels, _) => {
            " [may be repeated]".into()
        }
        (SettingKind::Bytes, Some(bytes)) => {
            format!(" [default: {}]", bytes.parse().unwrap_or(0) / MIB)
        }
        (_, default) => default.map_or(String::new(), |text| format!(" [default: {text}]")),
    };
    let is_label =
        matches!(setting.kind, SettingKind::Vertices | SettingKind::Items | SettingKind::Labels);
    valued(name, placeholder, "")
        .help(format!("{}{note}", first_sentence(help)))
        .long_help(format!("{help}{note}"))
        .short((name == "size").then_some('n'))
        .action(if is_label { ArgAction::Append } else { ArgAction::Set })
        .allow_hyphen_values(is_label || setting.kind == SettingKind::Text)
        .value_parser(Offering(setting.choices()))
}

const SET_HELP: &str = "A file with the labels of the independent set on one line";

fn first_sentence(help: &str) -> &str {
    help.split_once(". ").map_or(help.trim_end_matches('.'), |(first, _)| first)
}

/// The text of a setting whose flag was given.
fn text_of<T>(setting: &Setting<T>, matches: &ArgMatches) -> Option<String> {
    if setting.kind == SettingKind::Flag {
        let is_off = is_on(matches, &format!("no_{}", setting.name));
        return (is_off || is_on(matches, setting.name)).then(|| (!is_off).to_string());
    }
    let texts = matches.try_get_many::<String>(setting.name).ok()??;
    let text = Vec::from_iter(texts.cloned()).join("\n");
    match (setting.kind, text.parse::<u64>()) {
        (SettingKind::Bytes, Ok(mebibytes)) => Some(mebibytes.saturating_mul(MIB).to_string()),
        _ => Some(text),
    }
}

pub fn reader(matches: &ArgMatches) -> Result<Reader> {
    let mut reader = Reader::for_language(Language::CommandLine);
    for setting in Reader::SETTINGS {
        text_of(setting, matches).map_or(Ok(()), |text| reader.set(setting.name, &text))?;
    }
    Ok(reader)
}

fn names_vertices(setting: &Setting<Options>) -> bool {
    matches!(setting.kind, SettingKind::Vertices | SettingKind::Items)
}

/// All settings but those that name vertices, so that they can be checked before the file is read.
pub fn options(matches: &ArgMatches) -> Result<Options> {
    let mut options = Options::for_language(Language::CommandLine);
    for setting in Options::SETTINGS.iter().filter(|setting| !names_vertices(setting)) {
        text_of(setting, matches).map_or(Ok(()), |text| options.set(setting.name, &text))?;
    }
    Ok(options)
}

/// Adds the settings that name vertices: by their labels, or by a file of those.
pub fn add_vertices(options: &mut Options, graph: &Graph, matches: &ArgMatches) -> Result<()> {
    for setting in Options::SETTINGS.iter().filter(|setting| names_vertices(setting)) {
        let labels = matches.try_get_many::<String>(setting.name).ok().flatten();
        let vertices = match given::<PathBuf>(matches, setting.name) {
            Some(path) => graph.read_vertices(path)?,
            None => labels
                .into_iter()
                .flatten()
                .map(|label| {
                    if setting.kind == SettingKind::Items {
                        graph.item(label)
                    } else {
                        graph.vertex(label)
                    }
                })
                .collect::<Result<_>>()?,
        };
        options
            .set(setting.name, &Vec::from_iter(vertices.iter().map(u32::to_string)).join(","))?;
    }
    Ok(())
}
