//! A random graph in every layout and dialect of a table comes back as that graph, or as a question
//! whose advice leads to it. It never comes back as another graph.

#![cfg(feature = "formats")]

mod common;

use std::collections::BTreeSet;

use common::graphs::Random;
use mib::{Error, Graph, Reader, Reading};

type Rows = Vec<Vec<String>>;
/// Each edge by its labels, the lower first, and the number of vertices that have an edge.
type Shape = (Vec<[String; 2]>, usize);

fn shape(mut edges: Vec<[String; 2]>, vertices: usize) -> Shape {
    edges.iter_mut().for_each(|edge| edge.sort());
    edges.sort();
    (edges, vertices)
}

fn shape_of(graph: &Graph) -> Shape {
    let vertices = (0..graph.vertex_count()).filter(|&v| !graph.neighbours(v).is_empty());
    let arcs = vertices.clone().flat_map(|a| graph.neighbours(a).iter().map(move |&b| [a, b]));
    let labelled =
        arcs.filter(|[a, b]| a < b).map(|edge| edge.map(|v| graph.label(v).unwrap().into()));
    shape(labelled.collect(), vertices.count())
}

/// The reader for some flags, as a shell would split them.
fn reader_with(flags: &str) -> Reader {
    let (mut words, mut quoted) = (vec![String::new()], false);
    for character in flags.split("    #").next().unwrap().chars() {
        match character {
            '\'' => quoted = !quoted,
            ' ' if !quoted => words.push(String::new()),
            _ => words.last_mut().unwrap().push(character),
        }
    }
    let (mut reader, mut words) =
        (Reader::new(), words.into_iter().filter(|word| !word.is_empty()));
    while let Some(flag) = words.next() {
        let name = flag.trim_start_matches("--").replace('-', "_");
        let set = match name.as_str() {
            "no_header" => reader.set("header", "false"),
            "header" | "two_mode" | "one_mode" => reader.set(&name, "true"),
            _ => reader.set(&name, &words.next().unwrap()),
        };
        set.unwrap();
    }
    reader
}

/// The graph, or else every graph to which the advice leads. A question about the delimiter may be
/// followed by one about the layout, but advice on the layout is final.
fn follow(bytes: &[u8], name: &str, flags: &str) -> Result<Shape, Vec<Shape>> {
    let message = match reader_with(flags).read_stream(bytes, name) {
        Ok(reading) => return Ok(shape_of(&reading.graph)),
        Err(Error::Format(message)) => message,
        Err(other) => panic!("{other}"),
    };
    let mut shapes = Vec::new();
    for advice in message.lines().filter(|line| line.starts_with("  --")) {
        let flags = format!("{flags} {}", advice.split("    #").next().unwrap());
        if advice.contains("    #") {
            let reading = reader_with(&flags)
                .read_stream(bytes, name)
                .inspect_err(|error| eprintln!("{flags}: {error}"));
            let Ok(reading) = reading else { return Err(Vec::new()) };
            shapes.push(shape_of(&reading.graph));
        } else {
            shapes.extend(follow(bytes, name, &flags).map_or_else(|all| all, |one| vec![one]));
        }
    }
    Err(shapes)
}

fn pick<'a, T>(items: &'a [T], random: &mut Random) -> &'a T {
    &items[random.below(items.len() as u32) as usize]
}

/// Distinct labels of one of the kinds that people have.
fn labels(count: u32, stem: char, random: &mut Random) -> Vec<String> {
    let forms = ["{}", "{}", "{} of old", "{}, jr", "#{}", "é{}", "{} \"q\"", "{}\\", "{};b"];
    let (form, always) = (*pick(&forms, random), random.chance(0.5));
    let word = |i: u32| {
        format!(
            "{stem}{}{}",
            ["ab", "ol", "ur", "in", "ek"][i as usize % 5],
            char::from(b'a' + (i / 5) as u8)
        )
    };
    (0..count)
        .map(|i| if always || i % 3 == 1 { form.replace("{}", &word(i)) } else { word(i) })
        .collect()
}

fn numbers(count: u32) -> Vec<String> {
    (1..=count).map(|number| number.to_string()).collect()
}

fn row<const N: usize>(cells: [&str; N]) -> Vec<String> {
    cells.map(String::from).into()
}

/// A table, the ending of its name, and its graph.
struct Case(Rows, &'static str, Shape);

fn one_mode(random: &mut Random) -> Case {
    let count = 8 + random.below(20);
    let names = if random.chance(0.3) { numbers(count) } else { labels(count, 'V', random) };
    let pairs = (1..count as usize).flat_map(|b| (0..b).map(move |a| (a, b)));
    let edges: Vec<_> = pairs.filter(|&(a, b)| a + 1 == b || b < 4 || random.chance(0.2)).collect();
    let want = shape(
        edges.iter().map(|&(a, b)| [names[a].clone(), names[b].clone()]).collect(),
        names.len(),
    );
    let is_edge = |a: usize, b: usize| edges.contains(&(a.min(b), a.max(b)));
    let mut list =
        |header: &[&str], cells: &dyn Fn(&str, &str, usize, u32) -> Vec<String>| -> Rows {
            let body = edges
                .iter()
                .enumerate()
                .map(|(i, &(a, b))| cells(&names[a], &names[b], i, 1 + random.below(9)));
            (!header.is_empty())
                .then(|| header.iter().map(|&name| name.into()).collect())
                .into_iter()
                .chain(body)
                .collect()
        };
    let lists = [
        list(&[], &|a, b, _, _| row([a, b])),
        list(&[], &|a, b, _, w| row([a, b, &format!("0.{w}")])),
        list(&["Source Node", "Target Node"], &|a, b, _, _| row([a, b])),
        list(&["protein1", "protein2", "score"], &|a, b, _, w| row([a, b, &w.to_string()])),
        list(&["", "from", "to"], &|a, b, i, _| row([&i.to_string(), a, b])),
        list(&["from", "to"], &|a, b, i, _| row([&(900 - i).to_string(), a, b])),
        list(&["", "0", "1"], &|a, b, i, _| row([&i.to_string(), a, b])),
        list(&["id", "node1", "node2"], &|a, b, i, _| row([&(i + 1).to_string(), a, b])),
        list(&["date", "sender", "receiver"], &|a, b, _, w| row([&format!("2020-01-0{w}"), a, b])),
        list(&["drug", "target", "source"], &|a, b, _, w| {
            row([a, b, ["Bank", "Base"][w as usize % 2]])
        }),
        list(&["source", "target", "tags"], &|a, b, _, _| row([a, b, "red;blue"])),
    ];
    let sif = list(&[], &|a, b, _, _| row([a, "pp", b]));
    let each = |cells: &dyn Fn(usize) -> Vec<String>| {
        (0..names.len()).map(|a| [vec![names[a].clone()], cells(a)].concat()).collect::<Rows>()
    };
    match random.below(14) {
        11 => Case(sif, "sif", want),
        12 => Case(
            each(&|a| {
                (0..names.len()).filter(|&b| is_edge(a, b)).map(|b| names[b].clone()).collect()
            }),
            "txt",
            want,
        ),
        13 => {
            let body =
                each(&|a| (0..names.len()).map(|b| u8::from(is_edge(a, b)).to_string()).collect());
            Case([vec![[row([""]), names.clone()].concat()], body].concat(), "csv", want)
        }
        at => Case(lists[at as usize].clone(), "csv", want),
    }
}

fn two_mode(random: &mut Random) -> Case {
    let (height, width, layout) = (9 + random.below(20), 5 + random.below(4), random.below(16));
    let rows = if layout < 6 { numbers(height) } else { labels(height, 'R', random) };
    let columns = if layout == 0 { numbers(width) } else { labels(width, 'C', random) };
    let lists: Vec<BTreeSet<usize>> = (0..rows.len())
        .map(|a| {
            (0..columns.len())
                .filter(|&b| {
                    a == 2
                        || b == a % columns.len()
                        || b != (a + 1) % columns.len() && random.chance(0.4)
                })
                .collect()
        })
        .collect();
    let pairs = || lists.iter().enumerate().flat_map(|(a, list)| list.iter().map(move |&b| (a, b)));
    let want = shape(
        pairs().map(|(a, b)| [rows[a].clone(), columns[b].clone()]).collect(),
        rows.len() + columns.len(),
    );
    let long = |header: Vec<String>, cells: &dyn Fn(&str, &str, usize) -> Vec<String>| -> Rows {
        [header]
            .into_iter()
            .chain(pairs().enumerate().map(|(i, (a, b))| cells(&rows[a], &columns[b], i)))
            .collect()
    };
    let marks = [
        ["1", "0"],
        ["T", "F"],
        ["yes", "no"],
        ["✓", ""],
        ["1", "NA"],
        ["True", "False"],
        ["7", "0"],
        ["2.5", ""],
    ];
    let [on, off] = *pick(&marks, random);
    let cells = |a: usize, [on, off]: [&str; 2]| {
        (0..columns.len())
            .map(|b| if lists[a].contains(&b) { on } else { off }.into())
            .collect::<Vec<String>>()
    };
    let matrix = |header: Vec<String>, line: &dyn Fn(usize) -> Vec<String>| -> Rows {
        [header].into_iter().chain((0..rows.len()).map(line)).collect()
    };
    let named = |corner: &[&str], last: &[&str]| {
        corner
            .iter()
            .map(|&c| c.into())
            .chain(columns.clone())
            .chain(last.iter().map(|&c| c.into()))
            .collect()
    };
    let items = |a: usize| lists[a].iter().map(|&b| columns[b].clone());
    let own = |a: usize, rest: Vec<String>| [vec![rows[a].clone()], rest].concat();
    let table = match layout {
        0 => long(row(["userId", "movieId", "rating"]), &|a, b, i| {
            row([a, b, &format!("{}.5", i % 4)])
        }),
        1 => long(row(["Date", "Time", "Transaction", "Item"]), &|a, b, _| {
            row(["2020-01-02", "09:11:00", a, b])
        }),
        2 => matrix(columns.clone(), &|a| cells(a, ["1", "0"])),
        3 => (0..rows.len()).map(|a| items(a).collect()).collect(),
        4 | 5 => (0..rows.len())
            .map(|a| {
                items(a)
                    .chain(std::iter::repeat(["", "NA"][layout as usize - 4].into()))
                    .take(columns.len())
                    .collect()
            })
            .collect(),
        6 => long(row(["review_id", "user_id", "product_id", "stars"]), &|a, b, i| {
            row([&(900 + i).to_string(), a, b, "5"])
        }),
        7 => long(row(["plant", "visitor"]), &|a, b, _| row([a, b])),
        8 => {
            let melted = (0..rows.len()).flat_map(|a| {
                columns.iter().zip(cells(a, ["3", "0"])).map(move |(b, n)| own(a, row([b, &n])))
            });
            [row(["plant", "visitor", "n"])].into_iter().chain(melted).collect()
        }
        9 => matrix(named(&[""], &[]), &|a| own(a, cells(a, [on, off]))),
        10 => matrix(named(&["plant"], &[]), &|a| own(a, cells(a, [on, off]))),
        11 => matrix(named(&["#OTU ID"], &[]), &|a| own(a, cells(a, ["4", "0"]))),
        12 => matrix(named(&[""], &["Total"]), &|a| {
            own(a, [cells(a, ["1", "0"]), vec![lists[a].len().to_string()]].concat())
        }),
        13 => matrix(named(&["plant", "family"], &[]), &|a| {
            own(a, [row([["Rosa", "Faba"][a % 2]]), cells(a, ["2", "0"])].concat())
        }),
        14 => matrix(named(&[], &[]), &|a| own(a, cells(a, ["1", "0"]))),
        _ => {
            return Case(
                (0..rows.len())
                    .map(|a| own(a, row(["na"]).into_iter().chain(items(a)).collect()))
                    .collect(),
                "gmt",
                want,
            );
        }
    };
    Case(table, "csv", want)
}

fn written(rows: &Rows, delimiter: &str, always_quoted: bool) -> String {
    let cell = |cell: &String| {
        let is_special =
            cell.contains(delimiter) || cell.contains('"') || cell.is_empty() && delimiter == " ";
        let is_text = cell.parse::<f64>().is_err() && !cell.is_empty() && cell != "NA";
        if is_special || always_quoted && is_text {
            format!("\"{}\"", cell.replace('"', "\"\""))
        } else {
            cell.clone()
        }
    };
    rows.iter().map(|row| row.iter().map(cell).collect::<Vec<_>>().join(delimiter) + "\n").collect()
}

#[test]
fn a_table_gives_its_graph_or_a_question_that_leads_to_it() {
    let cases = std::env::var("PROPTEST_CASES").map_or(6000, |cases| cases.parse().unwrap());
    let (mut asked, mut faults) = (0, Vec::new());
    for seed in 0..cases {
        let random = &mut Random(seed);
        let Case(rows, ending, want) =
            if seed % 2 == 0 { one_mode(random) } else { two_mode(random) };
        let delimiter = if matches!(ending, "gmt" | "sif") {
            "\t"
        } else {
            pick(&[",", ",", ";", "\t", "\t", "|", " "], random)
        };
        let text = written(&rows, delimiter, random.chance(0.2));
        let fault = match follow(text.as_bytes(), &format!("a.{ending}"), "") {
            Ok(got) => (got != want).then_some("misread"),
            Err(offered) => {
                asked += 1;
                (!offered.contains(&want)).then_some("no advice leads to the graph")
            }
        };
        faults.extend(fault.map(|fault| {
            format!(
                "seed {seed}, {fault}:\n{}",
                text.lines().take(10).collect::<Vec<_>>().join("\n")
            )
        }));
    }
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults[..faults.len().min(25)].join("\n\n")
    );
    assert!(asked > 0 && 4 * asked < cases, "{asked} of {cases} were asked about");
}

#[test]
fn flags_choose_cells_columns_and_values() {
    let stars = "user,film,stars\nann,Up,1\nann,Heat,3\nbo,Up,5\nbo,Heat,NA\ncy,Up,0\n";
    let survey = ",age,pay,town\np1,0,,Rome\np2,31,7.5,NA\np3,,0,Oslo\n";
    let cases = [
        (stars, "--columns user,film", 5),
        (stars, "--columns film,user,3", 3),
        (stars, "--keep present", 4),
        (stars, "--keep >=3", 2),
        (stars, "--keep !=1", 3),
        (survey, "--keep present", 6),
        (survey, "--format matrix --columns 1-3 --keep nonzero", 2),
        (survey, "--format matrix --columns 0,3- --keep present", 4),
        ("1::1::4\n1::2::4\n", "--delimiter :: --two-mode", 2),
        ("a b c,d\nb e c,d\n", "--delimiter blank", 2),
        ("order,item\n1,tea\n2,\n", "--keep present", 1),
        ("#a b\n#c d\n", "--comment none", 2),
        ("Place,Seen,,\nsite,fox,owl,bear\nwood,1,0,1\nbog,1,1,0\nhill,0,1,1\n", "", 6),
    ];
    for (text, flags, edges) in cases {
        let reading = reader_with(flags).read_stream(text.as_bytes(), "a");
        assert_eq!(reading.map(|reading| reading.graph.edge_count()), Ok(edges), "{flags}");
    }
    for (flags, cause) in [
        ("--columns user,flim", "\"flim\""),
        ("--columns 1,4", "has 3"),
        ("--columns 1,user", "twice"),
    ] {
        let message =
            reader_with(flags).read_stream(stars.as_bytes(), "a").unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn the_summary_says_what_became_of_the_columns() {
    let sales = "Date,Time,Transaction,Item\n2020-01-01,9:11,1,tea\n2020-01-01,9:11,1,jam\n2020-01-01,9:12,2,tea\n";
    assert_eq!(
        reader_with("--two-mode").read_stream(sales.as_bytes(), "a").unwrap().summary.unwrap(),
        "read 2 rows (Transaction) by 2 columns (Item), 3 edges; ignored Date, Time"
    );
}

#[cfg(feature = "sheets")]
mod sheets {
    use std::io::{Cursor, Write};

    use super::*;

    fn zipped(files: &[(&str, &str)]) -> Vec<u8> {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, text) in files {
            archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
            archive.write_all(text.as_bytes()).unwrap();
        }
        archive.finish().unwrap().into_inner()
    }

    /// Two sheets of cells by their addresses.
    fn xlsx(sheets: [&[(&str, &str)]; 2]) -> Vec<u8> {
        let cell = |(at, text): &(&str, &str)| {
            format!("<c r='{at}' t='inlineStr'><is><t>{text}</t></is></c>")
        };
        let [first, second] = sheets.map(|cells| {
            format!(
                "<worksheet><sheetData><row>{}</row></sheetData></worksheet>",
                cells.iter().map(cell).collect::<String>()
            )
        });
        let kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        let link = |id: &str, what: &str, to: &str| {
            format!("<Relationship Id='{id}' Type='{kind}/{what}' Target='{to}'/>")
        };
        zipped(&[
            ("[Content_Types].xml", "<Types/>"),
            (
                "_rels/.rels",
                &format!(
                    "<Relationships>{}</Relationships>",
                    link("w", "officeDocument", "xl/workbook.xml")
                ),
            ),
            (
                "xl/workbook.xml",
                "<workbook><sheets><sheet name='old data' r:id='a'/><sheet name='new' r:id='b'/></sheets></workbook>",
            ),
            (
                "xl/_rels/workbook.xml.rels",
                &format!(
                    "<Relationships>{}{}</Relationships>",
                    link("a", "worksheet", "worksheets/a.xml"),
                    link("b", "worksheet", "worksheets/b.xml")
                ),
            ),
            ("xl/worksheets/a.xml", &first),
            ("xl/worksheets/b.xml", &second),
        ])
    }

    fn ods(rows: &str) -> Vec<u8> {
        let content = format!(
            "<office:document-content><table:table table:name='s'>{rows}</table:table></office:document-content>"
        );
        let kind = "application/vnd.oasis.opendocument.spreadsheet";
        zipped(&[
            ("mimetype", kind),
            ("META-INF/manifest.xml", "<manifest:manifest/>"),
            ("content.xml", &content),
        ])
    }

    #[test]
    fn a_sheet_is_read_or_chosen() {
        let edge = |to| [("B2", "from"), ("C2", "to"), ("B3", "#a, b"), ("C3", to)];
        let want = |to: &str| shape(vec![["#a, b".into(), to.into()]], 2);
        assert_eq!(follow(&xlsx([&[], &edge("c")]), "a", ""), Ok(want("c")));
        let both = xlsx([&edge("c"), &edge("d")]);
        assert_eq!(follow(&both, "a", ""), Err(vec![want("c"), want("d")]));
        assert_eq!(follow(&both, "a", "--format xlsx --sheet 2"), Ok(want("d")));
        let cell = |text| {
            format!(
                "<table:table-cell office:value-type='string'><text:p>{text}</text:p></table:table-cell>"
            )
        };
        let row = format!("<table:table-row>{}{}</table:table-row>", cell("#a, b"), cell("e"));
        assert_eq!(follow(&ods(&row), "a", ""), Ok(want("e")));
    }

    #[test]
    fn a_late_cell_beside_the_table_is_read() {
        let places =
            Vec::from_iter((1..=9000).flat_map(|row| [format!("B{row}"), format!("C{row}")]));
        let mut cells = Vec::from_iter(
            places.iter().map(String::as_str).zip(["tea", "jam"].into_iter().cycle()),
        );
        cells.extend([("A9001", "fig"), ("D9001", "rye")]);
        let reader = reader_with("--format baskets --no-header");
        let graph = reader.read_stream(&xlsx([&cells, &[]])[..], "a").unwrap().graph;
        assert_eq!(
            (graph.row_count(), graph.vertex_count(), graph.edge_count()),
            (Some(9001), 9005, 18002)
        );
    }

    #[test]
    fn an_open_document_has_repeats_comments_and_formulas() {
        let row = |times: u32, cells: &str| {
            format!(
                "<table:table-row table:number-rows-repeated='{times}'>{cells}</table:table-row>"
            )
        };
        let number = "<table:table-cell table:number-columns-repeated='2' office:value='7.0'><text:p>7,00</text:p></table:table-cell>";
        let text = "<table:table-cell office:value-type='string'><office:annotation><text:p>no</text:p></office:annotation>\
            <text:p>a<text:s text:c='2'/><text:span>&amp;</text:span>b</text:p></table:table-cell>";
        let empty = "<table:table-cell table:number-columns-repeated='16000'/>";
        let read = |rows: String| {
            reader_with("--format categories --no-header").read_stream(&ods(&rows)[..], "a")
        };
        let graph =
            read(row(2, empty) + &row(3, &format!("{number}{text}{empty}")) + &row(1 << 20, empty))
                .unwrap()
                .graph;
        assert_eq!(
            Vec::from_iter((3..6).filter_map(|vertex| graph.label(vertex))),
            ["1=7", "2=7", "3=a  &b"]
        );
        assert_eq!(graph.edge_count(), 9);
        let formula = format!("{text}<table:table-cell table:formula='of:=1'/>");
        let fault = read(row(3, number) + &row(1, &formula)).unwrap_err().to_string();
        assert!(fault.contains("a:4: the formula in column 2"), "{fault}");
        let spaced = |count: u32| read(row(1, &text.replace("'2'", &format!("'{count}'"))));
        assert_eq!(spaced(4000).unwrap().graph.label(1).unwrap().len(), "1=a&b".len() + 4000);
        assert!(spaced(1 << 31).unwrap_err().to_string().contains("the limit of 32768 spaces"));
    }

    #[test]
    fn a_small_workbook_cannot_unpack_beyond_the_limit() {
        let cell = "<table:table-cell table:number-columns-repeated='16000' office:value-type='float' office:value='1'/>";
        let bomb = ods(&format!(
            "<table:table-row table:number-rows-repeated='1000000'>{cell}</table:table-row>"
        ));
        assert!(
            Reader::new().read_stream(&bomb[..], "a").unwrap_err().to_string().contains("limit")
        );
        let corners = xlsx([&[("A1", "a"), ("XFD1048576", "b")], &[]]);
        assert!(matches!(
            Reader::new().read_stream(&corners[..], "a"),
            Ok(_) | Err(Error::Format(_))
        ));
        let whole = xlsx([&[("A1", "a")], &[]]);
        assert!(
            Reader::new()
                .read_stream(&whole[..whole.len() / 2], "a")
                .unwrap_err()
                .to_string()
                .contains("damaged")
        );
    }
}

#[test]
fn untidy_tables_are_read_or_lead_to_their_reading() {
    let sizes = |text: &str, flags: &str| {
        let reading = reader_with(flags)
            .read_stream(text.as_bytes(), "a.csv")
            .map_err(|error| error.to_string());
        reading.map(|Reading { graph, .. }| {
            (graph.row_count().unwrap_or(0), graph.vertex_count(), graph.edge_count())
        })
    };
    for (text, flags, want) in [
        ("id,items\n1,\"['a', 'b']\"\n2,\"['b']\"\n3,\"['a', 'c']\"\n", "", (3, 6, 5)),
        ("who,what\nAnn,a+b\nBo,b\n", "--split + --header", (2, 4, 3)),
        ("cap,stem\nr,s\ns,s\n", "--format categories --header", (2, 5, 4)),
        ("from,to\n\u{e9},a b\ne\u{301},a\u{a0}b\n", "", (0, 2, 1)),
        (",b,c\na,1,1\nb,0,1\n", "--format adjacency-matrix", (0, 3, 3)),
        ("@CONVERTED_FROM_TEXT\n@ITEM=1=tea\n@ITEM=2=jam\n1 2\n2\n", "", (2, 4, 3)),
        ("id,a,b\nx,1,0\ny,1,1\n", "--exclude row:x", (1, 3, 2)),
    ] {
        assert_eq!(sizes(text, flags), Ok(want), "{text}");
    }
    for (text, advice) in [
        ("fig,tea,rye\nfig,tea,jam\nrye,tea,oat\n", "--format baskets"),
        ("PAR1\u{15}\0\0\0PAR1", "Parquet"),
    ] {
        assert!(sizes(text, "").is_err_and(|message| message.contains(advice)), "{text}");
    }
}

#[test]
fn labels_of_three_words_below_a_header_are_parted_by_their_comma() {
    let rows = (0..40).map(|at| format!("Ann B{} Lee,green tea{}\n", at % 9, at % 7));
    let text = format!("customer name,product\n{}", String::from_iter(rows));
    let graph = Reader::new().read_stream(text.as_bytes(), "a.csv").unwrap().graph;
    assert_eq!((graph.vertex_count(), graph.edge_count()), (16, 40));
    assert!(graph.vertex("Ann B8 Lee").is_ok());
}
