//! Each reader against files written from random graphs, in the ways that people save them.

#![cfg(feature = "formats")]

mod common;

use std::collections::BTreeSet;
use std::io::Write;

use common::graphs::Random;
use mib::{Error, Format, Reader, Reading};

type Edges = BTreeSet<(String, String)>;

fn read(name: &str, bytes: impl AsRef<[u8]>) -> mib::Result<Reading> {
    Reader::new().read_stream(bytes.as_ref(), name)
}

/// By label, the lower first unless the graph is two-mode.
fn edges_of(reading: &Reading) -> Edges {
    let graph = &reading.graph;
    let arcs =
        (0..graph.vertex_count()).flat_map(|a| graph.neighbours(a).iter().map(move |&b| (a, b)));
    let label = |vertex| graph.label(vertex).unwrap().to_owned();
    let wanted = |&(a, b): &(u32, u32)| {
        if graph.row_count().is_some() { a < b } else { label(a) < label(b) }
    };
    arcs.filter(wanted).map(|(a, b)| (label(a), label(b))).collect()
}

fn lines<T>(items: impl IntoIterator<Item = T>, line: impl Fn(T) -> String) -> String {
    items.into_iter().map(|item| line(item) + "\n").collect()
}

fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// One random graph and one two-mode graph in every format: name, text, format, edges.
fn files(random: &mut Random) -> Vec<(&'static str, String, Format, Edges)> {
    let (n, k) = (12 + random.below(12), 5 + random.below(6));
    let one: Vec<_> = (1..=n)
        .flat_map(|b| (1..b).map(move |a| (a, b)))
        .filter(|&(a, b)| a + 1 == b || a == 1 && b < 6 || random.chance(0.2))
        .collect();
    let two: Vec<_> = (1..=n)
        .flat_map(|a| (1..=k).map(move |b| (a, b)))
        .filter(|&(a, b)| a % k + 1 == b || a == 1 || random.chance(0.3))
        .collect();
    let (m, e) = (one.len(), two.len());
    let near = |v: u32| {
        one.iter().filter_map(move |&(a, b)| if a == v { Some(b) } else { (b == v).then_some(a) })
    };
    type Name<'a> = &'a dyn Fn(u32) -> String;
    let (number, word, phrase, column): (Name, Name, Name, Name) =
        (&|v| v.to_string(), &|v| format!("é{v}x"), &|v| format!("Zoë, no {v}"), &|v| {
            format!("c{v}y")
        });
    let huge: Name = &|v| (u64::MAX - 1_000_003 * u64::from(v)).to_string();
    let plain = |name: Name| {
        one.iter().map(|&(a, b)| (name(a).min(name(b)), name(a).max(name(b)))).collect::<Edges>()
    };
    let modes =
        |row: Name, column: Name| two.iter().map(|&(a, b)| (row(a), column(b))).collect::<Edges>();
    let pairs = |line: &dyn Fn(u32, u32) -> String| lines(&one, |&(a, b)| line(a, b));
    let cells = |row: u32, on: &'static str, off: &'static str| {
        (1..=k).map(|b| if two.contains(&(row, b)) { on } else { off }).collect::<Vec<_>>()
    };
    let (numbers, crossing) =
        (pairs(&|a, b| format!("{a} {b}")), lines(&two, |(a, b)| format!("{a} {b}")));
    let named = lines(&two, |&(a, b)| format!("{}\t{}", word(a), column(b)));
    vec![
        ("a.txt", numbers.clone(), Format::Edges, plain(number)),
        ("a.txt", format!("{n} {m}\n{numbers}"), Format::Edges, plain(number)),
        ("a.txt", pairs(&|a, b| format!("{}\t{}", huge(a), huge(b))), Format::Edges, plain(huge)),
        ("a.txt", pairs(&|a, b| format!("{a} {b} 0,5 1999")), Format::Edges, plain(number)),
        (
            "a.txt",
            pairs(&|a, b| format!("\"{}\" \"{}\"", phrase(a), phrase(b))),
            Format::Edges,
            plain(phrase),
        ),
        (
            "a.tsv",
            pairs(&|a, b| format!("{}\t{}\t3", phrase(a), phrase(b))),
            Format::Edges,
            plain(phrase),
        ),
        (
            "a.txt",
            format!("# Directed graph\n# Nodes: {n} Edges: {m}\n{numbers}"),
            Format::Edges,
            plain(number),
        ),
        (
            "a.csv",
            "Id,SOURCE,target\n".to_owned()
                + &pairs(&|a, b| format!("7,\"{}\",\"{}\"", phrase(a), phrase(b))),
            Format::Edges,
            plain(phrase),
        ),
        (
            "a.csv",
            "who;whom;weight\n".to_owned() + &pairs(&|a, b| format!("{};{};1,5", word(a), word(b))),
            Format::Edges,
            plain(word),
        ),
        (
            "out.a",
            format!("% bip unweighted\n% {e} {n} {k}\n{crossing}"),
            Format::Edges,
            modes(number, number),
        ),
        (
            "a.txt",
            format!("{n} {}\n", m + 3)
                + &lines(1..=n, |v| format!("{} {}", word(v), joined(near(v).map(word), " "))),
            Format::Adjacency,
            plain(word),
        ),
        ("a.el", named.clone(), Format::El, modes(word, column)),
        ("a.el", format!("{n}\t{k}\t{e}\n{crossing}"), Format::El, modes(number, number)),
        (
            "a.bmat",
            format!("{n}\t{k}\n{}\n", joined((1..=k).map(column), "\t"))
                + &lines(1..=n, |v| format!("{v}\t{}", cells(v, "1", "0").join("\t"))),
            Format::Matrix,
            modes(number, column),
        ),
        (
            "a.csv",
            lines(1..=n, |v| cells(v, "1", "0").join(",")),
            Format::Matrix,
            modes(number, number),
        ),
        (
            "a.tsv",
            format!("\t{}\n", joined((1..=k).map(column), "\t"))
                + &lines(1..=n, |v| format!("{}\t{}", word(v), cells(v, "2,5", "0").join("\t"))),
            Format::Matrix,
            modes(word, column),
        ),
        (
            "a.csv",
            format!(",{}\n", joined((1..=n).rev().map(word), ","))
                + &lines(1..=n, |v| {
                    format!(
                        "{},{}",
                        word(v),
                        joined((1..=n).rev().map(|u| u8::from(near(v).any(|w| w == u))), ",")
                    )
                }),
            Format::Matrix,
            plain(word),
        ),
        (
            "a.mtx",
            format!("%%MatrixMarket matrix coordinate pattern symmetric\n{n} {n} {m}\n{numbers}"),
            Format::MatrixMarket,
            plain(number),
        ),
        (
            "a.mtx",
            format!("%%matrixmarket MATRIX array real general\n{n} {k}\n")
                + &lines(0..n * k, |i| cells(i % n + 1, "1e-3", "0.0")[(i / n) as usize].into()),
            Format::MatrixMarket,
            modes(number, number),
        ),
        (
            "a.col",
            format!("c a comment\nP EDGE {n} {m}\n") + &pairs(&|a, b| format!("E {a} {b}")),
            Format::Dimacs,
            plain(number),
        ),
        ("a.gr", format!("p tw {n} {m}\n{numbers}"), Format::Dimacs, plain(number)),
        (
            "a.graph",
            format!("{n} {m} 011\n") + &lines(1..=n, |v| format!("9 {} 4", joined(near(v), " 4 "))),
            Format::Metis,
            plain(number),
        ),
        (
            "a.txt",
            format!("{n} {m}\n") + &lines(1..=n, |v| joined(near(v), " ")),
            Format::Metis,
            plain(number),
        ),
        (
            "a.net",
            format!(
                "*Vertices {n}\n{}*EDGESLIST\n",
                lines(1..=n, |v| format!("{v} \"{}\" 0.5 0.5", phrase(v)))
            ) + &lines(1..=n, |v| format!("{v} {}", joined(near(v), " "))),
            Format::Pajek,
            plain(phrase),
        ),
        (
            "a.net",
            format!(
                "*vertices {} {n}\n{}*matrix\n",
                n + k,
                lines(1..=k, |v| format!("{} {}", n + v, column(v)))
            ) + &lines(1..=n, |v| cells(v, "1", "0").join(" ")),
            Format::Pajek,
            modes(number, column),
        ),
        (
            "a.gml",
            format!(
                "Creator \"me\"\nGraph\n[\n{}{}]\n",
                pairs(&|a, b| format!("edge [ source {a} target {b} ]")),
                lines(1..=n, |v| format!(
                    "node [ id {v} graphics [ id 0 ] label \"{}\" ]",
                    phrase(v).replace('ë', "&#235;")
                ))
            ),
            Format::Gml,
            plain(phrase),
        ),
        (
            "a.xml",
            format!(
                "<?xml version='1.0'?>\n<graphml><key id='d' for='node' attr.name='label'/>\n<graph>\n{}{}</graph></graphml>\n",
                lines(1..=n, |v| format!(
                    "<node id='n{v}'><data key='d'>{}</data></node>",
                    phrase(v).replace('ë', "&#235;")
                )),
                pairs(&|a, b| format!("<edge source='n{a}' target='n{b}'/>"))
            ),
            Format::Graphml,
            plain(phrase),
        ),
        (
            "a.dat",
            lines(1..=n, |v| joined(two.iter().filter(|edge| edge.0 == v).map(|edge| edge.1), " ")),
            Format::Fimi,
            modes(number, number),
        ),
        (
            "a.cxt",
            format!("B\n\n{n}\n{k}\n\n{}{}", lines(1..=n, phrase), lines(1..=k, column))
                + &lines(1..=n, |v| cells(v, "X", ".").concat()),
            Format::Cxt,
            modes(phrase, column),
        ),
    ]
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    vec![
        ("clean", text.into()),
        ("byte-order mark", marked.clone().into()),
        ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE without a mark", text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("Windows-1252", text.chars().map(|character| character as u8).collect()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final newline", text.trim_end().into()),
        ("blank lines", format!("\n{}", text.replace('\n', "\n\n")).into()),
        ("trailing spaces", text.replace('\n', "  \n").into()),
        ("comment", format!("# made by hand\n{text}").into()),
        ("gzip", gzip(text.as_bytes())),
    ]
}

#[test]
fn every_format_reads_back_however_it_is_saved() {
    for seed in 0..25 {
        for (name, text, format, edges) in files(&mut Random(seed)) {
            for (variant, bytes) in variants(&text) {
                let reading =
                    read(name, bytes).unwrap_or_else(|error| panic!("{variant}: {error}\n{text}"));
                assert_eq!(
                    (reading.format, &edges_of(&reading)),
                    (format, &edges),
                    "{variant}\n{text}"
                );
            }
            let mut reader = Reader::new();
            reader.format = Some(format);
            assert_eq!(
                edges_of(&reader.read_stream(text.as_bytes(), "a").unwrap()),
                edges,
                "{text}"
            );

            // Over words without a header, a title could be an edge.
            match read(name, format!("Friends in our small club\n{text}")) {
                Ok(reading) => assert_eq!(edges_of(&reading), edges, "title\n{text}"),
                Err(error) => assert!(
                    error.to_string().contains("--") && text.starts_with(['é', '"', 'Z']),
                    "{error}\n{text}"
                ),
            }
        }
    }
}

#[test]
fn a_file_that_states_its_size_cannot_be_cut_short() {
    for (name, text, format, _) in files(&mut Random(0)) {
        let unsized_table = matches!(format, Format::Edges | Format::El | Format::Matrix)
            && !text.starts_with(['#', '%'])
            && name != "a.bmat";
        let zipped = gzip(text.as_bytes());
        assert!(matches!(read(name, &zipped[..zipped.len() - 9]), Err(Error::Format(_))));
        if !unsized_table && format != Format::Fimi && !text.contains("*EDGESLIST") {
            let kept = lines(text.lines().take(text.lines().count() * 2 / 3), str::to_owned);
            assert!(matches!(read(name, &kept), Err(Error::Format(_))), "{kept}");
        }
    }
}

#[test]
fn damage_never_panics() {
    let random = &mut Random(5);
    for (name, text, ..) in files(&mut Random(1)) {
        for _ in 0..300 {
            let mut bytes = text.clone().into_bytes();
            for _ in 0..1 + random.below(3) {
                let reach = bytes.len().min(1 << random.below(11));
                let at = random.below(reach as u32) as usize;
                bytes[at] = b"\n\t ,;\"019-.[]<>*#%xp\xc3"[random.below(21) as usize];
            }
            assert!(matches!(read(name, bytes), Ok(_) | Err(Error::Format(_))));
        }
    }
}

#[test]
fn small_files_are_settled_from_their_other_rows() {
    let cases = [
        ("", 0, 0),
        ("5 7\n", 2, 1),
        ("5 0\n", 5, 0),
        ("5 7\n7 8\n8 9\n", 4, 3),
        ("3 2\n0 1\n1 2\n", 3, 2),
        ("9 2\n1 2\n2 3\n", 9, 2),
        ("4 3\n3 2\n2 1\n4 1\n4 2\n", 4, 5),
        ("3 2\na b\nb c\n", 3, 2),
        ("u v\n1 2\n", 2, 1),
        ("a b\nc d\n", 4, 2),
        ("a,b\nc,d\n", 4, 2),
        ("woman,event\n", 0, 0),
        ("user_id;item_id;rating\n", 0, 0),
        ("user1,item2\n", 2, 1),
        ("1 2 3\n1 3 3\n", 3, 2),
        ("1 2 0.5\n3 4 1\n", 4, 2),
        ("1 2 3\n2 1 3\n3 1 2\n", 3, 3),
        ("a b {'weight': 1, 'x': 2}\nb c {}\n", 3, 2),
        ("01 1\n1 1\n1 01\n", 2, 1),
        (",from,to\n0,a,b\n1,b,c\n", 3, 2),
        ("\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", 3, 2),
        ("sep=;\nfrom;to\na;b\n;\n", 2, 1),
        ("1 2 # the first\n2 3\n", 3, 2),
        ("4 1\n2\n1\n\n\n", 4, 1),
        ("from,to\n#go,x\ny,#rust\n", 4, 2),
        ("from,to\nAnn,Bo\n#Ann,Cy\nBo,Cy\n", 3, 2),
        (",a,b\nx,1,0\ny,1,1\nTotal,2,1\n", 4, 3),
        ("from,to\nNA,ZA\nZA,BW\n", 3, 2),
        ("graph [ comment \"\n<!-- -->\" node [ id 1 ] ]", 1, 0),
        ("*Partition p\n*Vertices 2\n1\n2\n*Network n\n*Vertices 2\n*Edges\n1 2\n", 2, 1),
    ];
    for (text, vertices, edges) in cases {
        let graph = read("a", text).unwrap_or_else(|error| panic!("{text:?}: {error}")).graph;
        assert_eq!((graph.vertex_count(), graph.edge_count()), (vertices, edges), "{text:?}");
    }
}

#[test]
fn a_refusal_gives_file_line_and_cause() {
    let deep = "graph [ ".to_owned() + &"a [ ".repeat(300);
    let cases = [
        ("5 7\n1 2\n2 3\n", "f:1:", "--no-header"),
        ("1 2 3\n4 5 6\n", "f:1:", "--format adjacency"),
        ("1 2\n2 3\n3\n", "f:3:", "one field"),
        ("from,to\na,b\n,c\n", "f:3:", "empty cell"),
        ("from,to\na,b\nc,\n", "f:3:", "empty cell"),
        ("from,to\na,\"b\n", "f:2:", "quote"),
        ("flower,guest\nrose,bee\nlily,bee\n", "f:1:", "--header"),
        ("0 1 1\n1 0 0\n1 0 0\n", "f:", "--two-mode"),
        (",a,b,c\nx,1,0,1\ny,1,NA,0\nz,0,0,1\nw,1,1,1\n", "f:3:", "\"NA\""),
        ("graph {\n a -- b\n}\n", "f:1:", "DOT"),
        ("{\"nodes\": [], \"links\": []}", "f:1:", "JSON"),
        ("% carts\n@RELATION carts\n", "f:2:", "ARFF"),
        ("DL n=2\ndata:\n0 1\n1 0\n", "f:1:", "UCINET"),
        ("# a\nb\nc\n# b\nc\n", "f:2:", "LGL"),
        ("a 2\nb {}\nc {}\nb 0\nc 0\n", "f:1:", "multiline"),
        ("3 2\na b c\nb a 7 d e\nc a\n", "f:1:", "--format adjacency"),
        ("a,b,c,d,e,f,\n0,0,1,0,0,0,x\n1,0,0,0,0,1,y\n", "f:1:", "matrix --columns 0,1-6"),
        ("1000000000000 1\n1 2\n", "f:1:", "limit"),
        ("p edge 1000000000000 1\ne 1 2\n", "f:1:", "limit"),
        ("*Vertices 1000000000000\n", "f:1:", "limit"),
        ("p edge 3 1\ne 1 4\n", "f:2:", "\"4\""),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2\n", "f:3:", "value"),
        ("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]", "f:3:", "\"2\""),
        (&deep, "f:1:", "limit"),
        ("<graphml><graph>\n<node id='a'/><node id='a'/></graph></graphml>", "f:2:", "second node"),
        ("1 2\n\0", "f:2:", "not a text file"),
    ];
    assert!(
        read("f", b"\xe9 Zo\xc3\xab\n").is_err_and(|error| error.to_string().contains("mixed"))
    );
    for (text, place, cause) in cases {
        let message = read("f", text).map(drop).expect_err(text).to_string();
        assert!(message.starts_with(place) && message.contains(cause), "{text:?}: {message}");
    }
}

#[test]
fn overrides_and_labels() {
    let mut reader = Reader::new();
    reader.two_mode = true;
    let graph = reader.read_stream(&b"10 2\n2 2\n10 7\n"[..], "a").unwrap().graph;
    assert_eq!((0..4).map(|v| graph.label(v).unwrap()).collect::<Vec<_>>(), ["2", "10", "2", "7"]);
    assert_eq!(["row:2", "column:2", "7"].map(|label| graph.vertex(label)), [Ok(0), Ok(2), Ok(3)]);
    assert!(matches!(
        (graph.vertex("2"), graph.vertex("8")),
        (Err(Error::InvalidArgument(_)), Err(Error::NotFound(_)))
    ));
    (reader.two_mode, reader.header) = (false, Some(false));
    assert_eq!(reader.read_stream(&b"3 2\n0 1\n1 2\n"[..], "a").unwrap().graph.edge_count(), 3);

    let twice =
        read("a", "graph [ directed 1 node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] ]")
            .unwrap();
    assert_eq!(
        (twice.graph.direction_ignored(), twice.graph.label(0), twice.graph.label(1)),
        (true, Some("x#1"), Some("x#2"))
    );
}

#[test]
fn labels_come_out_as_they_were_meant() {
    let first = |reading: mib::Result<Reading>| reading.unwrap().graph.label(0).unwrap().to_owned();
    let cyrillic = b"from,to\n\xc0\xed\xed\xe0,\xc1\xee\xf0\n";
    assert!(read("a", cyrillic).unwrap_err().to_string().contains("--encoding"));
    let mut reader = Reader::new();
    reader.encoding = Some("cp1251".parse().unwrap());
    assert_eq!(first(reader.read_stream(&cyrillic[..], "a")), "Анна");
    let declared = b"<?xml version='1.0' encoding='koi8-r'?><graphml><graph><node id='\xf1'/></graph></graphml>";
    assert_eq!(first(read("a", declared)), "Я");
    assert_eq!(first(read("a", "*Vertices 1\n1 \"&#353; & &auml;\"\n*Edges\n")), "š & ä");
    let drawn = "<node id='n'><data key='d'><y:ShapeNode><y:NodeLabel>Ann<y:LabelModel/></y:NodeLabel>\
        <y:NodeLabel>more</y:NodeLabel></y:ShapeNode></data></node>";
    assert_eq!(first(read("a", format!("<graphml><graph>{drawn}</graph></graphml>"))), "Ann");

    let mut reader = Reader::new();
    reader.two_mode = true;
    let marked = "graph [ node [ id 1 bipartite 0 ] node [ id 2 bipartite 1 ] node [ id 3 bipartite 0 ] \
        edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]";
    assert_eq!(reader.read_stream(marked.as_bytes(), "a").unwrap().graph.row_count(), Some(2));
}
