//! Covers and pictures, from the command line and from Rust.

#![cfg(all(feature = "cli", unix))]

mod common;
#[allow(dead_code)]
#[path = "common/place.rs"]
mod place;

use common::graphs::{Random, blocks};
use mib::{Biclique, Graph, Layout, Options};
use place::Place;
use quick_xml::events::Event;

/// The texts of a picture, which must be well-formed and hold only the elements that we write.
fn texts(svg: &str) -> Vec<String> {
    let (mut reader, mut texts) = (quick_xml::Reader::from_str(svg), Vec::new());
    assert!(svg.chars().all(|c| c == '\n' || !c.is_control() && c != '\u{ffff}'));
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) if tag.name().as_ref() == "text" => {
                let raw = reader.read_text(tag.name()).unwrap();
                assert!(!raw.contains('<'));
                texts.push(quick_xml::escape::unescape(&raw).unwrap().into_owned());
            }
            Event::Start(tag) | Event::Empty(tag) => {
                let known = ["svg", "title", "defs", "pattern", "path", "rect", "g"];
                assert!(known.iter().any(|name| *name == tag.name().as_ref()), "{tag:?}");
            }
            Event::Eof => return texts,
            _ => {}
        }
    }
}

#[test]
fn a_cover_tells_its_gains() {
    let place = Place::new();
    place
        .write("access.csv", "user,right\nann,mail\nann,wiki\nbo,mail\nbo,wiki\ncy,mail\ncy,pay\n");
    let (code, out, err) = place.run("mib cover access.csv --two-mode");
    assert_eq!((code, out.as_str()), (0, "ann bo | mail wiki\ncy | mail pay\n"));
    assert!(
        err.contains("1: 2 by 2 adds 4 edges, to 66.6%")
            && err.contains("2 bicliques; this is the minimum"),
        "{err}"
    );
    place.fails(
        "mib cover access.csv --two-mode --min-left 3",
        0,
        "3 edges are in no selected biclique",
    );
    assert_eq!(place.ok("mib cover karate --top 4 --output jsonl | wc -l").trim(), "4");
    assert_eq!(place.ok("mib cover windmill | wc -l").trim(), "62");
    place.fails("mib cover karate --timeout 0", 3, "partial");
    place.fails("mib cover karate --limit 2", 2, "cover does not take --limit");
    let legend = texts(&place.ok("mib draw karate --largest --top 2 --by balance"));
    assert!(legend.contains(&"34 vertices, 78 edges".into()));
}

#[test]
fn a_partial_cover_is_no_minimum() {
    let place = Place::new();
    place.write("square.csv", "row,column\na,x\na,y\na,z\nb,x\nb,y\nb,z\n");
    let (_, out, err) = place.run("mib cover square.csv --two-mode --max-right 2");
    assert!(out.is_empty() && !err.contains("minimum"), "{err}");
    assert_eq!(
        place.ok("mib cover square.csv --two-mode --max-right 2 --trim"),
        "a b | x y\na b | z\n"
    );
}

#[test]
fn blocks_show_their_holes_and_their_members() {
    let place = Place::new();
    let ring = (1..30).map(|cell| format!("user{},shop{}\n", cell / 5, cell % 5));
    let rest = (6..900).map(|user| format!("user{user},own{user}\n"));
    place.write("ring.csv", &format!("user,shop\n{}", ring.chain(rest).collect::<String>()));
    let lines = place.ok("mib blocks ring.csv --two-mode --header");
    assert!(
        lines.starts_with("edges\tdensity\texpected\tscore\tleft | right\n29\t0.9667\t"),
        "{lines}"
    );
    let svg = place.ok("mib draw ring.csv --two-mode --header --blocks");
    let shown = texts(&svg);
    for text in [
        "shop1, shop2, shop3, shop4, shop0",
        "user5",
        "96.6%",
        "pale: holes, where a block lacks edges",
    ] {
        assert!(shown.contains(&text.into()), "{text} in {shown:?}");
    }
    assert!(svg.contains("<title>1: 6 × 5, density 96.6%\n\nuser0, user1"));
}

#[test]
fn labels_stay_text() {
    let labels = [
        "<script>alert(1)</script>",
        "a & b",
        "]]>",
        "\"'",
        "&lt;",
        " x  y",
        "日本語",
        "\0\n\u{ffff}",
    ];
    let graph =
        Graph::from_matrix(4, 4, &[1; 16], Layout::RowMajor).unwrap().with_labels(labels).unwrap();
    let shown = texts(&graph.draw(&graph.cover(&Options::new(), None).unwrap().bicliques).unwrap());
    assert!(labels[..7].iter().all(|&label| shown.contains(&label.into())), "{shown:?}");
    assert!(shown.contains(&r"\u0000\u000a\uffff".into()));
}

#[test]
fn a_picture_stays_small() {
    // Noise is the worst case, as few neighbouring cells look alike.
    for (side, density) in [(0, 0.0), (1, 0.0), (100, 0.5), (200, 0.5), (400, 0.3), (5000, 0.004)] {
        let graph = blocks(
            &[side, side],
            |a, b| if a == b && side != 100 { 0.0 } else { density },
            &mut Random(1),
        );
        let stars =
            (0..side).map(|v| Biclique { left: vec![v], right: graph.neighbours(v).to_vec() });
        let stars: Vec<_> = stars.filter(|star| !star.right.is_empty()).collect();
        for count in [0, stars.len().min(30), stars.len()] {
            let svg = graph.draw(&stars[..count]).unwrap();
            assert!(
                svg.len() < 2_000_000 && !texts(&svg).is_empty(),
                "{side} with {count}: {}",
                svg.len()
            );
        }
    }
}
