//! Shards and their folders. Those in `folders/` were written by the first release, with split 1.

#![cfg(all(feature = "cli", unix))]

mod common;
#[path = "common/place.rs"]
mod place;

use std::process::Stdio;
use std::time::Duration;

use common::graphs::Random;
use place::Place;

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

/// Shards of one split must fit together in every release, so a change here needs a new `SPLIT_VERSION`.
#[test]
fn the_folder_and_the_split_are_pinned() {
    let place = Place::new();
    let manifest = place.ok("mib list karate --out-dir k --shards 3 && cat k/manifest");
    assert_eq!(manifest, include_str!("folders/karate/manifest").replace("split 1", "split 4"));
    let sums = "
        for g in graph karate; do for i in 0 1 2; do mib list $g --shard $i/3 --sorted | LC_ALL=C sort | cksum; done; done
        for shape in '500 10 0.05 1' '60 60 0.2 1' '60 60 0.2 3' '40 40 0.3 1' '200 0 0.15 1' '100 100 0.08 1'; do
            set -- $shape
            mib generate --left $1 --right $1 --transversal $2 --density $3 --seed 6 --out shape
            for i in 1 2 3; do mib count shape --min-left $4 --min-right $4 --shard $i/40; done | xargs
        done";
    assert_eq!(place.ok(sums), include_str!("split.txt"));
}

#[test]
fn a_folder_survives_kills() {
    let place = Place::new();
    let (whole, random) = (place.ok("mib list graph --sorted | sort"), &mut Random(3));
    for round in 0..3 {
        let list = format!("mib list graph --sorted --out-dir run{round} --shards 40");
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

fn with_old_folders() -> Place {
    let place = Place::new();
    place.ok(&format!("cp -r {}/tests/folders old", env!("CARGO_MANIFEST_DIR")));
    place
}

/// The bicliques in some lines, with labels and sides in order.
fn bicliques(lines: &str, output: &str) -> Vec<[Vec<String>; 2]> {
    let sides = |line: &str| -> [String; 2] {
        let (left, right) = match output {
            "text" => line.split_once(" | "),
            "jsonl" => line["{\"left\":[".len()..line.len() - 2].split_once("],\"right\":["),
            _ => line[1..line.len() - 1].split_once("\",\""),
        }
        .unwrap();
        [left, right].map(|side| side.replace("\",\"", "\" \""))
    };
    let words = |side: String| {
        let words = side.split(' ').map(|word| word.trim_start_matches('\'').to_owned());
        let mut words: Vec<_> = words.collect();
        words.sort();
        words
    };
    let lines = lines.lines().filter(|line| *line != "left,right");
    let mut all: Vec<_> = lines.map(|line| sides(line).map(words)).collect();
    all.iter_mut().for_each(|sides| sides.sort());
    all.sort();
    all
}

#[test]
fn folders_of_earlier_releases_are_finished_by_difference() {
    let place = with_old_folders();
    let labelled =
        ["text", "jsonl", "csv"].map(|output| ("old/labels.csv --format edges", output, output));
    for (graph, folder, output) in
        labelled.into_iter().chain(["karate", "second"].map(|folder| ("karate", folder, "text")))
    {
        let list = format!("mib list {graph} --output {output}");
        let (whole, held) =
            (bicliques(&place.ok(&list), output), format!("cat old/{folder}/shard-0000[02].*"));
        let before = place.ok(&held);
        let finish = |script: &str| {
            place.fails(&format!("{script} {list} --out-dir old/{folder}"), 0, "costs a whole run");
            assert_eq!(bicliques(&place.ok(&format!("cat old/{folder}/shard-*")), output), whole);
        };
        finish("");
        assert_eq!(place.ok(&held), before);
        assert_eq!(
            place.ok(&format!("ls -A old/{folder}/.partial; grep split old/{folder}/manifest")),
            "split 0\n"
        );
        // Shards are lost later: one that was made by difference, and then one of the first release.
        finish(&format!("rm old/{folder}/shard-00001.*;"));
        finish(&format!("rm old/{folder}/shard-0000[01].*;"));
    }
}

#[test]
fn a_damaged_or_newer_folder_is_refused() {
    let (place, list) = (with_old_folders(), "mib list karate --out-dir old/karate");
    place.fails(
        &format!("truncate -s -1 old/karate/shard-00002.txt; {list}"),
        1,
        "shard-00002.txt:",
    );
    place.fails(
        &format!("sed -i 's/^split.*/split 99/' old/karate/manifest; {list}"),
        1,
        "split 99",
    );
    assert_eq!(place.ok("ls old/karate"), "manifest\nshard-00000.txt\nshard-00002.txt\n");
}

#[test]
fn a_difference_survives_kills_other_processes_and_a_small_budget() {
    let (place, random) = (Place::new(), &mut Random(5));
    let whole = bicliques(&place.ok("mib list graph"), "text");
    // Any set of lines could be the shards of an older split.
    place.ok("mib list graph --out-dir made --shards 8 && mkdir old
        sed 's/^split.*/split 1/' made/manifest > old/manifest
        mib list graph | awk -F ' [|] ' 'NR % 8 < 3 { print $2 \" | \" $1 > \"old/shard-0000\" NR % 8 * 3 \".txt\" }'");
    let list = "mib list graph --out-dir old --memory-budget 0";
    for _ in 0..6 {
        let start =
            || place.command(&format!("exec {list}")).stderr(Stdio::null()).spawn().unwrap();
        let children = [start(), start()];
        std::thread::sleep(Duration::from_micros(random.below(150_000).into()));
        for mut child in children {
            child.kill().unwrap();
            child.wait().unwrap();
        }
    }
    let array =
        format!("for i in $(seq 0 7); do {list} --shard $i/8 & done; wait; cat old/shard-*");
    assert!(bicliques(&place.ok(&array), "text") == whole);
}

#[test]
fn a_folder_whose_lines_are_ambiguous_is_refused_untouched() {
    let (place, list) = (Place::new(), "mib list twins --format edges --output csv --out-dir old");
    place.write("twins", "=a x\n'=a y\n");
    place.ok(&format!("{list} --shards 2; rm old/shard-00001.csv"));
    place.ok("sed -i 's/^split.*/split 1/' old/manifest");
    place.fails(list, 1, "do not tell the label");
    assert_eq!(place.ok("grep split old/manifest"), "split 1\n");
}

#[test]
fn equal_labels_lose_no_line() {
    let (folder, options) = (tempfile::TempDir::new().unwrap(), mib::Options::new());
    // A crown whose labels differ only in a tab or its escape, which the output writes alike.
    let part = |bit: u32| if bit & 1 == 0 { "\t" } else { "\\u0009" };
    let label = |v: u32| format!("a {}z", [v, v >> 1, v >> 2, v >> 3].map(part).concat());
    let edges = (0..36).filter(|at| at / 6 != at % 6);
    let text: String =
        edges.map(|at| format!("{},{}\n", label(at / 6), label(6 + at % 6))).collect();
    let mut reader = mib::Reader::new();
    (reader.format, reader.header) = (Some(mib::Format::Edges), Some(false));
    reader.delimiter = Some(",".parse().unwrap());
    let graph = reader.read_stream(text.as_bytes(), "crown").unwrap().graph;
    let open = || mib::Folder::open(&folder, &graph, &options, mib::Output::Text, Some(4)).unwrap();
    let held = open().write_shard(2).unwrap().delivered;
    let manifest = folder.path().join("manifest");
    let text = std::fs::read_to_string(&manifest).unwrap();
    std::fs::write(manifest, text.replace("split 4", "split 1")).unwrap();
    let rest = (0..4).map(|shard| open().write_shard(shard).unwrap().delivered);
    assert!(held > 0 && open().is_of_older_split());
    assert_eq!(held + rest.sum::<u64>(), 62);
}
