//! The command line, as a user meets it.

#![cfg(all(feature = "cli", unix))]

mod common;

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use common::graphs::Random;
use tempfile::TempDir;

/// A folder with karate, an endless windmill, and a generated graph, in which `mib` is on the path.
struct Place(TempDir);

impl Place {
    fn new() -> Self {
        let place = Self(TempDir::new().unwrap());
        place.write("karate", include_str!("../data/karate.txt"));
        place.write(
            "windmill",
            &(1..=60).map(|i| format!("hub a{i}\nhub b{i}\na{i} b{i}\n")).collect::<String>(),
        );
        place.ok("mib generate --left 120 --right 120 --transversal 4 --density 0.1 --seed 7 --out graph --oct-out oct");
        place
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn command(&self, script: &str) -> Command {
        let folder = Path::new(env!("CARGO_BIN_EXE_mib")).parent().unwrap();
        let mut command = Command::new("bash");
        command.args(["-o", "pipefail", "-c", script]).current_dir(self.0.path());
        command.env("PATH", format!("{}:{}", folder.display(), std::env::var("PATH").unwrap()));
        command
    }

    fn run(&self, script: &str) -> (i32, String, String) {
        let output = self.command(script).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }

    fn ok(&self, script: &str) -> String {
        let (code, out, err) = self.run(script);
        assert_eq!(code, 0, "{script}: {err}");
        out
    }

    fn fails(&self, script: &str, code: i32, cause: &str) {
        let got = self.run(script);
        assert!(got.0 == code && got.2.contains(cause), "{script}: {got:?}");
    }
}

#[test]
fn answers() {
    let place = Place::new();
    let cases = [
        ("mib list karate | sort -u | wc -l", "68"),
        ("mib enumerate karate | wc -l", "68"),
        ("gzip < karate | mib count -", "68"),
        ("mib count karate --min-left 2 --min-right 2 --algorithm lex-mib", "15"),
        ("mib count karate --non-induced", "51"),
        ("mib count windmill", "1152921504606847036"),
        ("mib count windmill --contains a1 --contains b1", "1"),
        (
            "mib count windmill --by-size",
            "left\tright\tcount\n1\t1\t60\n1\t60\t1152921504606846976",
        ),
        ("mib list windmill --limit 3 | wc -l", "3"),
        ("mib list windmill --max-left 1 --max-right 1 | wc -l", "60"),
        ("mib largest windmill --top 2 --by vertices | wc -w", "124"),
        ("mib sample windmill -n 9 --seed 1 | sort -u | wc -l", "9"),
        ("mib oct windmill --exact | sed -n 1p", "hub"),
        ("mib oct karate --out k.oct && mib count karate --algorithm oct-mib --oct k.oct", "68"),
        (
            "printf '1 2\\n2 3\\n3 4\\n' > p; printf '\\n1 3\\n' > p.oct; mib list p --algorithm lex-mib --oct p.oct",
            "1 3 | 2\n2 4 | 3",
        ),
        ("echo 1 3 > set; mib crossing p --set set", "1 3 | 2\n3 | 2 4"),
        ("mib independent-sets p | sort", "1 3\n1 4\n2 4"),
        (
            "mib info --json karate | cut -d, -f1-5",
            r#"{"format":"edges","two_mode":false,"vertices":34,"edges":78,"components":1"#,
        ),
        (
            "printf 'a a\\na b\\nb a\\n' | mib info - | grep -E 'loops|merged' | tr -s ' '",
            "dropped loops 1\nmerged edges 1",
        ),
        ("mib completions bash | grep -c -- '--min-left)' | grep -c .", "1"),
    ];
    for (script, want) in cases {
        assert_eq!(place.ok(script).trim(), want, "{script}");
    }
    assert_eq!(
        place.ok("mib count graph --algorithm oct-mib --oct oct"),
        place.ok("mib count graph")
    );
}

#[test]
fn labels_stay_text() {
    let place = Place::new();
    place.write(
        "odd.csv",
        "from,to\n=1+1,a b\n=1+1,\"x|\"\"y\\\"\n=1+1,a_label_too_long_for_a_slot\n",
    );
    let list =
        |output| place.ok(&format!("mib list odd.csv --min-right 2 --sorted --output {output}"));
    assert_eq!(list("text"), "=1+1 | \"a b\" \"x|\"\"y\\\" a_label_too_long_for_a_slot\n");
    assert_eq!(
        list("jsonl"),
        r#"{"left":["=1+1"],"right":["a b","x|\"y\\","a_label_too_long_for_a_slot"]}"#.to_owned()
            + "\n"
    );
    assert_eq!(
        list("csv"),
        "left,right\n\"'=1+1\",\"\"\"a b\"\" \"\"x|\"\"\"\"y\\\"\" a_label_too_long_for_a_slot\"\n"
    );
}

#[test]
fn failures_have_their_status_and_cause() {
    let place = Place::new();
    place.fails("mib count nowhere", 1, "nowhere");
    place.fails("mib count karate --contains nobody", 1, "nobody");
    place.fails("mib count windmill --algorithm imbea", 1, "a1 - hub - b1");
    place.fails("echo a1 > wrong; mib count windmill --oct wrong", 1, "odd cycle");
    place.fails("mib count karate --threads many", 2, "many");
    place.fails("mib count karate --shard 3/3", 2, "3/3");
    place.fails("mib count karate --min-left 3 --max-left 2", 2, "minimum left size 3");
    place.fails("MIB_KERNEL=abacus mib count karate", 2, "abacus");
    place.fails("mib list karate > /dev/full", 1, "No space");
    place.fails("mib count karate --out /dev/full", 1, "No space");
    assert_eq!(
        place.run("mib list windmill --quiet | head -1 | wc -l"),
        (0, "1\n".into(), String::new())
    );
    place.fails("printf '*Vertices 2\\n*Arcs\\n1 2\\n' | mib count -", 0, "direction");
}

#[test]
fn a_partial_result_says_so_and_replaces_nothing() {
    let place = Place::new();
    place.fails("mib list windmill --timeout 0.05 | tail -1 | grep -q ' | '", 3, "partial");
    assert_eq!(place.run("mib count graph --timeout 0").1, "");
    place.write("kept", "old\n");
    place.fails(
        "mib list windmill --algorithm lex-mib --timeout 0.05 --out kept",
        3,
        "kept.partial",
    );
    place.fails("mib list karate --algorithm imbea --out kept", 1, "odd cycle");
    place.fails("trap '' XFSZ; ulimit -f 1; mib list graph --out kept", 1, "too large");
    assert_eq!(place.ok("cat kept; ls kept*"), "old\nkept\nkept.partial\n");

    let mut child = place
        .command("exec mib list windmill --min-right 2")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut out, mut text) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    out.read_line(&mut text).unwrap();
    place.ok(&format!("kill -INT {}", child.id()));
    out.read_to_string(&mut text).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert!(
        ended.status.code() == Some(130)
            && String::from_utf8_lossy(&ended.stderr).contains("partial")
    );
    assert!(text.ends_with('\n') && text.lines().all(|line| line.split(' ').count() == 62));
}

#[test]
fn a_terminal_is_warned_of_billions() {
    let place = Place::new();
    let warnings = |graph| {
        place
            .run(&format!(
                "script -qec 'mib list {graph} --timeout 0.3' /dev/null | grep -c billions"
            ))
            .1
    };
    assert_eq!([warnings("windmill"), warnings("karate")], ["1\n", "0\n"]);
}

#[test]
fn shards_are_the_same_on_every_kernel() {
    let place = Place::new();
    let list = |kernel| {
        place.run(&format!("MIB_KERNEL={kernel} mib list graph --shard 2/5 --threads 1 | cksum"))
    };
    for got in
        ["avx2", "avx512"].map(list).into_iter().filter(|got| !got.2.contains("this processor has"))
    {
        assert_eq!(got, list("portable"));
    }
}

/// Old folders are finished by new releases, so a change here needs a new `SPLIT_VERSION`.
#[test]
fn the_folder_and_the_split_are_pinned() {
    let place = Place::new();
    let manifest = place.ok("mib list karate --out-dir k --shards 3 && cat k/manifest");
    assert_eq!(manifest, include_str!("folder-1/manifest"));
    let sums = "
        for g in graph karate; do for i in 0 1 2; do mib list $g --shard $i/3 --sorted | LC_ALL=C sort | cksum; done; done
        for shape in '500 10 0.05 1' '60 60 0.2 1' '60 60 0.2 3' '40 40 0.3 1' '200 0 0.15 1' '100 100 0.08 1'; do
            set -- $shape
            mib generate --left $1 --right $1 --transversal $2 --density $3 --seed 6 --out shape
            for i in 1 2 3; do mib count shape --min-left $4 --min-right $4 --shard $i/40; done | xargs
        done";
    assert_eq!(place.ok(sums), include_str!("split-1.txt"));
    // A folder of format 1 that lacks its second shard.
    place.ok(&format!(
        "cp -r {}/tests/folder-1 old && mib list karate --out-dir old",
        env!("CARGO_MANIFEST_DIR")
    ));
    assert_eq!(place.ok("cat old/shard-* | sort"), place.ok("mib list karate | sort"));
}

#[test]
fn a_folder_survives_kills_and_failed_writes() {
    let place = Place::new();
    let (whole, random) = (place.ok("mib list graph --sorted | sort"), &mut Random(3));
    for round in 0..3 {
        let list = format!("mib list graph --sorted --out-dir run{round} --shards 40");
        place.fails(&format!("trap '' XFSZ; ulimit -f 2; {list}"), 1, "too large");
        for _ in 0..8 {
            let mut child =
                place.command(&format!("exec {list}")).stderr(Stdio::null()).spawn().unwrap();
            std::thread::sleep(Duration::from_micros(random.below(40_000).into()));
            child.kill().unwrap();
            child.wait().unwrap();
        }
        assert!(place.ok(&format!("{list} && cat run{round}/shard-* | sort")) == whole);
        place.fails(&list, 0, "40 were already done");
    }

    let state = || place.ok("ls -lAR --full-time run0");
    let before = state();
    for other in [
        "karate --sorted",
        "graph",
        "graph --sorted --min-left 2",
        "graph --sorted --shards 39",
        "graph --sorted --output csv",
    ] {
        place.fails(&format!("mib list {other} --out-dir run0"), 1, "belongs to another run");
    }
    assert_eq!(state(), before);
    place.fails("mib list graph --out-dir .", 1, "no manifest");
    let array = "for i in 0 1 2; do mib list graph --sorted --out-dir array --shard $i/3 & done; wait; cat array/shard-* | sort";
    assert!(place.ok(array) == whole);
}
