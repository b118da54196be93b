//! Fails each large allocation in turn. An unchecked one would abort this test.

#![cfg(feature = "formats")]
#![allow(unsafe_code)]

mod common;

use std::alloc::{GlobalAlloc, Layout, System};
use std::fmt::{Debug, Write};
use std::ops::ControlFlow::Continue;
use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering::SeqCst};

use common::graphs::{Random, crown, windmill};
use mib::{Algorithm, Cursor, Error, Generator, Graph, Lines, Measure, Options, Output, Reader};

/// The library's allocations of a fixed size are all smaller.
const LARGE: usize = 64 << 10;
/// Large allocations until one fails.
static COUNTDOWN: AtomicIsize = AtomicIsize::new(-1);
static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Failing;

// SAFETY: it passes everything on to the system's allocator, or returns null.
unsafe impl GlobalAlloc for Failing {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.size() >= LARGE && COUNTDOWN.fetch_sub(1, SeqCst) == 0 {
            return std::ptr::null_mut();
        }
        PEAK.fetch_max(HELD.fetch_add(layout.size(), SeqCst) + layout.size(), SeqCst);
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), SeqCst);
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Failing = Failing;

/// Each run gives the right answer or says that memory ran out, and the last one is undisturbed.
fn survives<T: PartialEq + Debug>(name: &str, run: impl Fn() -> mib::Result<T>) {
    eprintln!("{name}");
    let (want, mut failures) = (run().unwrap(), 0);
    // Past the first hundred, the same places come round again.
    for turn in (0..100).chain((0..).map(|i| 101 << i)) {
        COUNTDOWN.store(turn, SeqCst);
        let result = run();
        let undisturbed = COUNTDOWN.swap(-1, SeqCst) >= 0;
        match result {
            Err(Error::OutOfMemory) if !undisturbed => failures += 1,
            other => assert_eq!(other.as_ref(), Ok(&want), "{name}, turn {turn}"),
        }
        if undisturbed {
            break;
        }
    }
    assert!(failures > 0, "{name} made no large allocation");
}

fn peak(run: impl FnOnce()) -> usize {
    PEAK.store(HELD.load(SeqCst), SeqCst);
    run();
    PEAK.load(SeqCst) - HELD.load(SeqCst)
}

fn building_and_searching() {
    const COUNT: u32 = 17_000;
    let random = &mut Random(1);
    let mut edges: Vec<_> = (0..COUNT).map(|v| [v / 2 * 2, random.below(COUNT) | 1]).collect();
    edges.extend(
        (0..COUNT / 2)
            .flat_map(|v| [[0, 2 * v + 1], [2, 2 * v + 1]])
            .filter(|_| random.chance(0.05)),
    );
    let bipartite = Graph::new(COUNT, &edges).unwrap();
    edges.extend([[0, 2], [1, 3], [4, 6]]);
    let graph = Graph::new(COUNT, &edges).unwrap();
    let mill = windmill(9000);
    let baskets = Graph::from_matrix(9000, 14, &[1; 9000 * 14], mib::Layout::RowMajor).unwrap();
    survives("new", || Ok(Graph::new(COUNT, &edges)?.edge_count()));
    survives("generate", || Ok(Generator::new(300, 300, 3, 0.2).generate()?.edge_count()));
    survives("transversal", || Ok(graph.oct(&Options::new(), true)?.vertices.len()));
    survives("components", || graph.component_count());

    let list = |graph: &Graph, options: Options| {
        Ok(graph.enumerate(&options, |_, _| Continue(()))?.delivered)
    };
    let few = |algorithm| Options::new().algorithm(algorithm).limit(3);
    survives("auto", || list(&graph, Options::new().sorted(true)));
    survives("threads", || list(&graph, Options::new().threads(3)));
    survives("non-induced", || list(&graph, Options::new().non_induced(true)));
    survives("contains", || list(&mill, Options::new().contains([0]).limit(10)));
    survives("lex-mib", || list(&graph, few(Algorithm::LexMib)));
    survives("imbea", || list(&bipartite, few(Algorithm::Imbea)));
    let mut hub = windmill(14);
    hub.set_oct(&[0]).unwrap();
    survives("oct-mib", || list(&graph, few(Algorithm::OctMib)));
    survives("bags", || list(&hub, Options::new().algorithm(Algorithm::OctMib)));
    survives("mcb", || Ok(hub.crossing(&[0], &Options::new(), |_, _| Continue(()))?.delivered));
    survives("independent sets", || {
        Ok(graph.independent_sets(&Options::new().limit(2), |_| Continue(()))?.delivered)
    });
    survives("count", || Ok(mill.count(&Options::new())?.total));
    survives("by size", || Ok(graph.count_by_size(&Options::new().threads(2))?.by_size));
    survives("largest", || {
        Ok(graph.largest(&Options::new(), Measure::Edges, 5000)?.bicliques.len())
    });
    survives("cover", || Ok(mill.cover(&Options::new(), None)?.gains));
    survives("trim", || Ok(mill.cover(&Options::new().trim(true).max_sizes(2, 2), None)?.gains));
    survives("blocks", || Ok(mill.blocks(&Options::new(), mib::Goal::Surprise, None)?.missed));
    survives("rules", || {
        Ok(baskets.rules(&Options::new().limit(9999), |_| Continue(()))?.delivered)
    });
    survives("top", || Ok(mill.cover(&Options::new().min_sizes(1, 2), Some(2))?.gains));
    survives("estimate", || Ok(mill.estimate(&Options::new(), 1, Some(2))?.value));
    survives("sample", || Ok(graph.sample(&Options::new(), 5000, 1, false)?.bicliques));
    survives("lines", || {
        Ok(Lines::new(&graph, Output::Csv)?.write(&Options::new(), std::io::sink())?.delivered)
    });
    survives("cursor", || {
        let (mut cursor, mut count) = (Cursor::new(&crown(13), &Options::new())?, 0);
        while cursor.next(|_, _| (count += 1, true).1)?.is_none() {}
        Ok(count)
    });
}

fn reading() {
    const COUNT: u32 = 9000;
    let each = |line: &dyn Fn(u32, u32) -> String| {
        (1..=COUNT).fold(String::new(), |mut text, v| {
            writeln!(text, "{}", line(v, v % COUNT + 1)).unwrap();
            text
        })
    };
    let pairs = each(&|a, b| format!("{a} {b}"));
    let files = [
        ("a.txt", format!("{COUNT} {COUNT}\n{pairs}")),
        ("a.csv", format!("source,target\n{}", each(&|a, b| format!("é{a},é{b}")))),
        ("a.adjlist", each(&|a, b| format!("{a} {b} {}", b % COUNT + 1))),
        ("a.fimi", pairs.clone()),
        (
            "a.mtx",
            format!(
                "%%MatrixMarket matrix coordinate pattern general\n{COUNT} {COUNT} {COUNT}\n{pairs}"
            ),
        ),
        ("a.gr", format!("p tw {COUNT} {COUNT}\n{pairs}")),
        (
            "a.graph",
            format!(
                "{COUNT} {COUNT}\n{}",
                each(&|a, b| format!("{b} {}", (a + COUNT - 2) % COUNT + 1))
            ),
        ),
        (
            "a.net",
            format!("*Vertices {COUNT}\n{}*Edges\n{pairs}", each(&|a, _| format!("{a} \"v{a}\""))),
        ),
        (
            "a.gml",
            format!(
                "graph [\n{}]",
                each(&|a, b| format!(
                    "node [ id {a} label \"v{a}\" ] edge [ source {a} target {b} ]"
                ))
            ),
        ),
        (
            "a.graphml",
            format!(
                "<graphml><graph>{}</graph></graphml>",
                each(&|a, b| format!("<node id='{a}'/><edge source='{a}' target='{b}'/>"))
            ),
        ),
        ("a.tsv", format!("\tx\ty\tz\n{}", each(&|a, _| format!("r{a}\t1\t0\t{}", a % 2)))),
        (
            "a.cxt",
            format!(
                "B\n\n{COUNT}\n1\n\n{}x\n{}",
                each(&|a, _| format!("r{a}")),
                each(&|_, _| "X".into())
            ),
        ),
    ];
    for (name, text) in files {
        survives(name, || Ok(Reader::new().read_stream(text.as_bytes(), name)?.graph.edge_count()));
    }
}

fn bounded_growth() {
    let list = |graph: Graph, threads| {
        peak(|| drop(graph.enumerate(&Options::new().threads(threads), |_, _| Continue(()))))
    };
    assert!(
        list(crown(22), 1) < 1 << 20
            && list(windmill(24), 1) < 1 << 20
            && list(crown(22), 3) < 8 << 20
    );

    // A slow callback holds the search back.
    let options = Options::new().threads(3).limit(400);
    let slow = |_: &[u32], _: &[u32]| {
        std::thread::sleep(std::time::Duration::from_micros(500));
        Continue(())
    };
    assert!(peak(|| drop(crown(40).enumerate(&options, slow))) < 8 << 20);

    let claims = [
        "1000000000 1\n1 2\n",
        "p edge 1000000000 1\ne 1 2\n",
        "*Vertices 1000000000\n*Edges\n1 2\n",
        "7 18446744073709551615\n",
    ];
    for text in claims {
        assert!(
            peak(|| assert_eq!(
                Reader::new().read_stream(text.as_bytes(), "a").unwrap().graph.edge_count(),
                1
            )) < 1 << 20
        );
    }
}

/// Files of 40 MB that hold two edges.
fn reading_as_a_stream() {
    let padding = |line: &str| line.repeat((40 << 20) / line.len());
    let remark = "-".repeat(999);
    let dots = ".".repeat(6399);
    let names = String::from_iter((0..2 * 6400).map(|name| format!("v{name}\n")));
    let files: [(&str, &dyn Fn() -> String); 4] = [
        ("a.gml", &|| {
            let edges = "edge [ source 1 target 2 ] edge [ source 1 target 3 ]";
            format!(
                "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] {} {edges} ]",
                padding(&format!("note \"{remark}\" "))
            )
        }),
        ("a.net", &|| {
            format!("*Vertices 3\n*Edges\n1 2\n{}1 3\n", padding(&format!("%{remark}\n")))
        }),
        ("a.metis", &|| format!("3 2\n2 3\n{}1\n1\n", padding(&format!("%{remark}\n")))),
        ("a.cxt", &|| {
            format!(
                "B\n\n6400\n6400\n\n{names}X{dots}\n{dots}X\n{}",
                format!(".{dots}\n").repeat(6398)
            )
        }),
    ];
    for (name, text) in files {
        let text = text();
        let read = || Reader::new().read_stream(text.as_bytes(), name).unwrap().graph;
        let bytes = peak(|| assert_eq!(read().edge_count(), 2, "{name}"));
        assert!(bytes < text.len() * 2 / 3, "{name} took {bytes} bytes");
    }
}

/// One test, as the allocator is global.
#[test]
fn memory() {
    building_and_searching();
    reading();
    reading_as_a_stream();
    bounded_growth();
}
