//! A place to run the command line in.

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

/// A folder with karate, an endless windmill, and a generated graph, in which `mib` is on the path.
pub struct Place(pub TempDir);

impl Place {
    pub fn new() -> Self {
        let place = Self(TempDir::new().unwrap());
        place.write("karate", include_str!("../../data/karate.txt"));
        place.write(
            "windmill",
            &(1..=60).map(|i| format!("hub a{i}\nhub b{i}\na{i} b{i}\n")).collect::<String>(),
        );
        place.ok("mib generate --left 120 --right 120 --transversal 4 --density 0.1 --seed 7 --out graph --oct-out oct");
        place
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    pub fn command(&self, script: &str) -> Command {
        // `tests/run windows` names a `mib` that starts the one for Windows.
        let program = std::env::var("MIB_TESTED").unwrap_or(env!("CARGO_BIN_EXE_mib").into());
        let folder = Path::new(&program).parent().unwrap();
        let mut command = Command::new("bash");
        command.args(["-o", "pipefail", "-c", script]).current_dir(self.0.path());
        command.env("PATH", format!("{}:{}", folder.display(), std::env::var("PATH").unwrap()));
        command
    }

    pub fn run(&self, script: &str) -> (i32, String, String) {
        let output = self.command(script).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }

    pub fn ok(&self, script: &str) -> String {
        let (code, out, err) = self.run(script);
        assert_eq!(code, 0, "{script}: {err}");
        out
    }

    pub fn fails(&self, script: &str, code: i32, cause: &str) {
        let got = self.run(script);
        assert!(got.0 == code && got.2.contains(cause), "{script}: {got:?}");
    }
}
