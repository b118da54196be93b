//! The command line, as a user meets it. The tests whose names start with `on_unix` do not run under Wine.

#![cfg(all(feature = "cli", unix))]

#[path = "common/place.rs"]
mod place;

use std::io::{BufRead, BufReader, Read};
use std::process::Stdio;

use place::Place;

#[test]
fn answers() {
    let place = Place::new();
    let cases = [
        ("mib list karate | sort -u | wc -l", "68"),
        ("mib enumerate karate | wc -l", "68"),
        ("gzip < karate | mib count -", "68"),
        ("mib count karate --min-left 2 --min-right 2 --algorithm lex-mib", "15"),
        ("mib count karate --min-left 3% --min-right 5.8%", "15"),
        (
            "seq 100 | awk '{ print $1, \"a\" } $1 <= 7 { print $1, \"b\" }' > t; mib count t --two-mode --min-left 7%",
            "2",
        ),
        (
            "mib count t --two-mode --min-left 7.01%; mib count t --two-mode --max-left 6.1% --min-right 100%",
            "1\n1",
        ),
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
        (
            "mib largest windmill --by left | cut -d'|' -f2; mib largest windmill --by right | cut -d'|' -f1",
            "hub\nhub",
        ),
        ("mib count karate --estimate -q 2>&1", "mib: this is the exact count\n68"),
        ("mib count windmill --estimate --samples 6 --seed 1", "1.15e18"),
        ("mib sample windmill -n 9 --seed 1 | sort -u | wc -l", "9"),
        ("mib oct windmill --exact | sed -n 1p", "hub"),
        ("mib oct karate --out k.oct && mib count karate --algorithm oct-mib --oct k.oct", "68"),
        (
            "printf '1 2\\n2 3\\n3 4\\n' > p; printf '\\n1 3\\n' > p.oct; mib list p --algorithm lex-mib --oct p.oct",
            "1 3 | 2\n2 4 | 3",
        ),
        ("echo 1 3 > set; mib crossing p --set set", "1 3 | 2\n3 | 2 4"),
        (
            "printf 'tea,hot milk\\ntea,hot milk,jam\\ntea\\n' | mib itemsets - --format baskets --no-header --min-left 2 | sort",
            "2\ttea \"hot milk\"\n3\ttea",
        ),
        (
            "mib itemsets -q karate 2>&1 || echo $?",
            "mib: itemsets need the rows and columns of a two-mode graph; add --two-mode\n2",
        ),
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
fn short_help_fits_a_screen_and_names_every_flag() {
    let place = Place::new();
    let commands = place.ok(
        "mib -h | sed -n '/^Commands/,/^  help/s/^  \\([a-z][a-z-]*\\).*/\\1/p' | grep -vx help",
    );
    assert!(commands.lines().count() > 10);
    for command in commands.lines() {
        let [short, long] = ["-h", "--help"].map(|flag| place.ok(&format!("mib {command} {flag}")));
        assert!(
            short.lines().count() <= 24 && short.lines().all(|line| line.len() <= 80),
            "{short}"
        );
        for flag in long.lines().filter(|line| line.starts_with("      --")) {
            assert!(short.contains(flag.split_whitespace().next().unwrap()), "{flag}\n{short}");
        }
    }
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
    place.fails("mib count karate --min-left 0.05", 2, "or a share from 0% to 100%");
    place.fails("mib count karate --min-left 50% --max-left 2", 2, "minimum left size 17");
    place.fails("mib count karate --min-left 3 --max-left 2", 2, "minimum left size 3");
    place.fails("MIB_KERNEL=abacus mib count karate", 2, "abacus");
    assert_eq!(
        place.run("mib list windmill --quiet | head -1 | wc -l"),
        (0, "1\n".into(), String::new())
    );
    place.fails("printf '*Vertices 2\\n*Arcs\\n1 2\\n' | mib count -", 0, "direction");
}

#[test]
fn a_partial_result_says_so_and_replaces_nothing() {
    let place = Place::new();
    place.fails("mib list windmill --timeout 0.05 | { ! grep -v ' | '; }", 3, "partial");
    assert_eq!(place.run("mib count graph --timeout 0").1, "");
    place.write("kept", "old\n");
    place.fails(
        "mib list windmill --algorithm lex-mib --timeout 0.05 --out kept",
        3,
        "kept.partial",
    );
    place.fails("mib list karate --algorithm imbea --out kept", 1, "odd cycle");
    assert_eq!(place.ok("cat kept; ls kept*"), "old\nkept\nkept.partial\n");
}

#[test]
fn paths_may_have_spaces_and_any_script_and_lines_may_end_in_crlf() {
    let place = Place::new();
    place.write("мои данные 数据.csv", "from,to\r\nZoë,茶\r\nZoë,hot milk\r\nBo,茶\r\n");
    let list = "mib list 'мои данные 数据.csv' --two-mode --sorted";
    let want = "Zoë Bo | 茶\nZoë | 茶 \"hot milk\"\n";
    let lines = |files| place.ok(&format!("cat {files} | LC_ALL=C sort"));
    place.ok(&format!("echo old > 'résultat 1'; {list} --out 'résultat 1'"));
    assert_eq!(lines("'résultat 1'"), want);
    place.ok(&format!("{list} --out-dir 'φάκελος 2' --shard 1/3"));
    place.fails(&format!("{list} --out-dir 'φάκελος 2'"), 0, "already done");
    assert_eq!(lines("'φάκελος 2'/shard-*"), want);
    assert_eq!(place.ok(&format!("{list} --contains Zoë --contains 'hot milk' | wc -l")), "1\n");
}

#[test]
fn on_unix_a_failed_write_replaces_nothing() {
    let place = Place::new();
    place.fails("mib list karate > /dev/full", 1, "No space");
    place.fails("mib count karate --out /dev/full", 1, "No space");
    place.write("kept", "old\n");
    place.fails("trap '' XFSZ; ulimit -f 1; mib list graph --out kept", 1, "too large");
    assert_eq!(place.ok("cat kept; ls kept*"), "old\nkept\n");

    let list = "mib list graph --out-dir run --shards 40";
    place.fails(&format!("trap '' XFSZ; ulimit -f 2; {list}"), 1, "too large");
    assert!(place.ok(&format!("{list} && cat run/shard-* | wc -l")) == place.ok("mib count graph"));
}

#[test]
fn on_unix_an_interrupt_cuts_no_line() {
    let place = Place::new();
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

/// The other end of each pipe stays open and idle for longer than any test may take.
#[test]
fn on_unix_a_timeout_and_an_interrupt_hold_while_a_pipe_stalls() {
    let place = Place::new();
    let stalled = |script: &str| format!("rm -f pipe; mkfifo pipe; exec 3<>pipe; {script}");
    place.fails(&stalled("mib count - --timeout 0.01 <pipe"), 3, "timed out while reading");
    place.fails(
        &stalled("mib count karate --oct pipe --timeout 0.01"),
        3,
        "timed out while reading",
    );
    place.fails(&stalled("mib list windmill --timeout 0.2 >pipe"), 3, "timed out");
    let rest = "mib list windmill --timeout 0.2 >pipe; exec 4<pipe 3>&-; cat <&4";
    let text = place.run(&stalled(rest)).1;
    assert!(text.is_empty() || text.ends_with('\n'), "a line is cut");
    // A line has been read, so the program is past its start, and soon fills the pipe.
    let interrupted = "set -m; mib list windmill >pipe & read -r <&3; kill -INT $!; wait $!";
    place.fails(&stalled(interrupted), 130, "interrupted");
}

#[test]
fn sides_that_may_swap_are_pointed_out() {
    let place = Place::new();
    place.write("bought", "Ann tea\nAnn jam\nBo tea\n");
    place.fails("mib count bought --min-left 2", 0, "--two-mode");
    place.fails("mib count bought --min-left 50% --min-right 50%", 0, "--two-mode");
    for quiet in [
        "bought --min-left 2 --two-mode",
        "bought --min-left 2 --min-right 2",
        "karate --min-left 2",
    ] {
        assert!(!place.run(&format!("mib count {quiet}")).2.contains("bipartite"), "{quiet}");
    }
    place.fails("mib count karate --estimate --timeout 0", 3, "only a lower bound");
}

#[test]
fn on_unix_a_terminal_is_warned_of_billions() {
    let place = Place::new();
    let warnings = |graph| {
        let script = |seconds| {
            format!(
                "script -qec 'mib list {graph} --timeout {seconds}' /dev/null | grep -c billions"
            )
        };
        // A slow machine gets more time.
        [0.3, 3.0, 10.0]
            .into_iter()
            .map(|seconds| place.run(&script(seconds)).1)
            .find(|count| count != "0\n")
    };
    assert_eq!([warnings("windmill"), warnings("karate")], [Some("1\n".into()), None]);
}
