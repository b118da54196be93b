//! How each language writes a setting, so that a message can give advice that its reader can paste.

use super::SettingKind;
use super::values::choice;

/// The language of a caller. It decides how messages name settings, and a few defaults.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// Rust, C and C++. Advice on a file names the flags of the command line.
    #[default]
    Native,
    /// `--min-left 3`.
    CommandLine,
    /// `min_left=3`.
    Python,
    /// `min_left = 3`.
    R,
    /// `min_left = 3`.
    Julia,
}

choice!(Language: Native "native", CommandLine "command-line", Python "python", R "r", Julia "julia");

impl Language {
    /// The name of a setting.
    pub(crate) fn name(self, setting: &str) -> String {
        match self {
            Self::CommandLine => format!("--{}", setting.replace('_', "-")),
            _ => format!("`{setting}`"),
        }
    }

    /// A setting with the value of this text.
    pub(crate) fn argument(self, name: &str, kind: SettingKind, text: &str) -> String {
        let is_on = text == "true";
        let pick = |[on, off]: [&str; 2]| if is_on { on } else { off }.to_owned();
        // Those two have one argument for both modes.
        if name == "one_mode" && matches!(self, Self::Python | Self::R) {
            return self.argument("two_mode", kind, &(!is_on).to_string());
        }
        let are_names = || !text.split(',').any(|name| name.starts_with(char::is_numeric));
        let value = match (self, kind) {
            (Self::Native | Self::CommandLine, _) => {
                let flag = name.replace('_', "-");
                return match kind {
                    SettingKind::Flag => format!("--{}{flag}", pick(["", "no-"])),
                    _ => format!("--{flag} {}", quoted_for_shell(text)),
                };
            }
            (Self::Python, SettingKind::Flag) => pick(["True", "False"]),
            (Self::R, SettingKind::Flag) => pick(["TRUE", "FALSE"]),
            (Self::Julia, SettingKind::Flag) => text.into(),
            (_, SettingKind::Columns) if are_names() => {
                let names = Vec::from_iter(text.split(',').map(|name| self.literal(name)));
                let names = names.join(", ");
                if self == Self::R { format!("c({names})") } else { format!("[{names}]") }
            }
            _ => self.literal(text),
        };
        format!("{name}{}{value}", if self == Self::Python { "=" } else { " = " })
    }

    /// What stands between two arguments.
    pub(crate) fn separator(self) -> &'static str {
        if matches!(self, Self::Native | Self::CommandLine) { " " } else { ", " }
    }

    fn literal(self, text: &str) -> String {
        let text = text.replace('\\', r"\\");
        match self {
            Self::Python => format!("'{}'", text.replace('\'', r"\'")),
            Self::Julia => format!("\"{}\"", text.replace('"', "\\\"").replace('$', r"\$")),
            _ => format!("\"{}\"", text.replace('"', "\\\"")),
        }
    }
}

/// A word as it can be pasted into a shell.
fn quoted_for_shell(word: &str) -> String {
    let is_plain = word.chars().all(|c| c.is_alphanumeric() || "_-.,:/+@".contains(c));
    if is_plain && !word.is_empty() {
        word.into()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
