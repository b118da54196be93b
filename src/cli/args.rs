//! The commands and their flags.

use std::path::PathBuf;
use std::time::Duration;

use crate::{Algorithm, Columns, Delimiter, Encoding, Format, Keep, Measure, Output};
use clap::builder::TypedValueParser;
use clap::{Args, Parser, Subcommand};

use super::values::{Bound, Named, one_of, seconds, shard};

const EXAMPLES: &str = "\
Examples:
  mib list network.csv                          every biclique, one on a line
  mib list network.csv --min-left 3 --min-right 3 --output jsonl --out large.jsonl
  mib count network.gml --by-size               how many, without listing them
  mib largest ratings.tsv --two-mode --top 5    the five with the most edges
  mib cover ratings.tsv --top 10                ten that together hold the most edges
  mib draw ratings.tsv --out ratings.svg        a picture of those
  mib sample network.gml -n 100 --seed 1        a uniform sample
  mib info network.mtx.gz                       what was read, and how

Exit status: 0 complete or --limit reached, 1 error, 2 bad usage, 3 timeout, 130 interrupt.";

/// Finds the maximal induced bicliques of a graph
///
/// A biclique is two groups of vertices, its sides, with every edge between them. It is induced when neither
/// side has an edge inside, and maximal when no vertex can join it. In a table it is a block of rows and
/// columns that is all ones.
#[derive(Parser)]
#[command(name = "mib", version, after_help = EXAMPLES, propagate_version = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// List the bicliques, one on a line: `a b c | d e`
    #[command(
        visible_alias = "enumerate",
        after_help = "Examples:\n  mib list edges.txt --min-left 2 --min-right 5 --contains TP53\n  mib list edges.txt --out-dir run    (run it again to resume)"
    )]
    List(List),
    /// List the closed itemsets of a table: the number of rows, a tab, and the columns that they share
    ///
    /// These are the bicliques of `list` without the names of their rows, which is faster where those are many.
    #[command(after_help = "Example:\n  mib itemsets baskets.csv --min-left 5% --max-right 3")]
    Itemsets(Search),
    /// Count the bicliques, also where they are too many to list, or estimate their number
    #[command(
        after_help = "Examples:\n  mib count edges.txt --by-size --min-left 2 --min-right 2\n  mib count edges.txt --estimate"
    )]
    Count(Count),
    /// Find the largest ones
    #[command(
        after_help = "Examples:\n  mib largest edges.txt --by balance --top 10 --timeout 60\n  mib largest baskets.csv --by left --top 10 --min-right 3    (the most frequent sets)"
    )]
    Largest(Largest),
    /// Find few bicliques that together hold every edge, or with --top the most edges
    #[command(
        after_help = "Examples:\n  mib cover permissions.csv             (the fewest roles)\n  mib cover ratings.tsv --top 10 --min-left 3 --min-right 3"
    )]
    Cover(Cover),
    /// Draw the graph's matrix as SVG, with the bicliques of `cover --top` as coloured blocks
    #[command(
        after_help = "Examples:\n  mib draw table.csv --out table.svg\n  mib draw edges.txt --largest --top 3 --by balance --out largest.svg"
    )]
    Draw(Draw),
    /// Pick some at random, each as likely as any other
    #[command(after_help = "Example:\n  mib sample edges.txt -n 1000 --seed 7")]
    Sample(Sample),
    /// Say how a file is read, and describe its graph
    #[command(after_help = "Example:\n  mib info --json network.graphml")]
    Info(Info),
    /// Find an odd cycle transversal: few vertices without which the graph is bipartite
    ///
    /// It writes their labels on one line. The next line has one side of the bipartite graph that is left.
    #[command(after_help = "Example:\n  mib oct edges.txt --exact --out edges.oct")]
    Oct(Oct),
    /// List the bicliques with one side in a given independent set, and the other outside it (the paper's MCB)
    #[command(after_help = "Example:\n  mib crossing edges.txt --set members.txt")]
    Crossing(Crossing),
    /// List the maximal sets of vertices with no edge inside; --min-left and --max-left bound their size
    #[command(after_help = "Example:\n  mib independent-sets edges.txt --limit 10")]
    IndependentSets(Search),
    /// Write a random graph that is nearly bipartite, as in the paper on OCT-MIB
    #[command(
        after_help = "Example:\n  mib generate --left 300 --right 300 --transversal 10 --density 0.05 --seed 22522"
    )]
    Generate(Generate),
    /// Write a completion script for a shell
    #[command(after_help = "Example:\n  source <(mib completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Input {
    /// The graph, in any format and maybe gzipped; `-` is standard input
    #[arg(help_heading = None::<&str>)]
    pub file: PathBuf,
    /// The format, if it is not to be detected
    #[arg(long, value_name = "NAME", value_parser = Named(Format::all().collect(), Format::name))]
    pub format: Option<Format>,
    /// Read a table: the first end of each edge is a row, and the second a column. The left side of a
    /// biclique then holds rows
    #[arg(long)]
    pub two_mode: bool,
    /// Read a network: a label means the same vertex at either end of an edge
    #[arg(long, conflicts_with = "two_mode")]
    pub one_mode: bool,
    /// The first line holds names of columns or sizes
    #[arg(long, conflicts_with = "no_header")]
    pub header: bool,
    /// The first line holds data
    #[arg(long)]
    pub no_header: bool,
    /// What separates the cells: `tab`, `blank` (runs of spaces and tabs), or any text such as `;`
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    pub delimiter: Option<Delimiter>,
    /// The columns to read: names, numbers from 1, or ranges such as `3-7` and `4-`, with commas between.
    /// For edges: the two ends, then perhaps a value. For a matrix: the names of the rows (0 if none), then the cells
    #[arg(long, value_name = "LIST")]
    pub columns: Option<Columns>,
    /// Which values make an edge: `nonzero`, `present` (neither empty nor NA), `all`, or a comparison
    /// such as '>=3'
    #[arg(long, value_name = "RULE")]
    pub keep: Option<Keep>,
    /// The encoding of the text, such as windows-1251
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,
    /// The sheet of a workbook, by name or by number from 1
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// What starts a comment in a table, or `none`
    #[arg(long, value_name = "MARK", allow_hyphen_values = true, value_parser = clap::builder::NonEmptyStringValueParser::new())]
    pub comment: Option<String>,
    /// Do not say how the file was read, or what each biclique of a cover adds
    #[arg(long, short)]
    pub quiet: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Selection")]
pub struct Selection {
    /// The fewest vertices on the left side. That is the rows, or either side if the graph is not two-mode.
    /// Each of the four bounds may also be a share,
    /// such as 5%: of the rows or columns, or of all vertices if the graph is not two-mode
    #[arg(long, value_name = "N", default_value = "1")]
    pub min_left: Bound,
    /// The fewest vertices on the right side
    #[arg(long, value_name = "N", default_value = "1")]
    pub min_right: Bound,
    /// The most vertices on the left side
    #[arg(long, value_name = "N")]
    pub max_left: Option<Bound>,
    /// The most vertices on the right side
    #[arg(long, value_name = "N")]
    pub max_right: Option<Bound>,
    /// Only bicliques with this vertex; may be repeated
    #[arg(long, value_name = "LABEL", allow_hyphen_values = true)]
    pub contains: Vec<String>,
    /// Allow edges inside the sides
    #[arg(long)]
    pub non_induced: bool,
    /// Stop after this many bicliques
    #[arg(long, value_name = "N")]
    pub limit: Option<u64>,
}

#[derive(Args)]
pub struct Search {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub selection: Selection,
    /// The algorithm; all give the same bicliques
    #[arg(long, help_heading = "Search", value_name = "NAME", default_value = "auto", value_parser = one_of(vec![
        ("auto", Algorithm::Auto),
        ("oct-mib", Algorithm::OctMib),
        ("lex-mib", Algorithm::LexMib),
        ("imbea", Algorithm::Imbea),
    ]))]
    pub algorithm: Algorithm,
    /// The transversal for oct-mib, as `mib oct` writes it
    #[arg(long, help_heading = "Search", value_name = "FILE")]
    pub oct: Option<PathBuf>,
    /// The number of threads; 0 is all cores, and 1 gives the same order every run
    #[arg(long, help_heading = "Search", value_name = "N", default_value_t = 0)]
    pub threads: u32,
    /// Stop after this long, with a partial result
    #[arg(long, help_heading = "Search", value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Split a listing or a count into K parts, called shards, and do only part I (from 0)
    #[arg(long, help_heading = "Search", value_name = "I/K", value_parser = shard)]
    pub shard: Option<(u32, u32)>,
    /// How many MiB a count, oct-mib or lex-mib may use to remember things
    #[arg(long, help_heading = "Search", value_name = "MIB", default_value_t = 1024)]
    pub memory_budget: usize,
    /// Report the time, and the phases of oct-mib, on standard error
    #[arg(long, help_heading = "Search")]
    pub stats: bool,
    /// Write to this file, which is replaced only by a complete result
    #[arg(long, help_heading = "Output", value_name = "FILE")]
    pub out: Option<PathBuf>,
}

#[derive(Args)]
pub struct Printed {
    #[command(flatten)]
    pub search: Search,
    /// How to write a biclique
    #[arg(long, help_heading = "Output", value_name = "FORM", default_value = "text",
        value_parser = Named(Output::all().collect(), Output::name))]
    pub output: Output,
}

#[derive(Args)]
pub struct List {
    #[command(flatten)]
    pub printed: Printed,
    /// Sort the vertices of each side: by value if the labels are numbers, else as they first appear in the file
    #[arg(long, help_heading = "Output")]
    pub sorted: bool,
    /// Write a file for each shard into this folder, or finish what is missing there
    #[arg(long, help_heading = "Output", value_name = "DIR", conflicts_with_all = ["out", "limit"])]
    pub out_dir: Option<PathBuf>,
    /// The number of shards in the folder [default: as it has, or 64]
    #[arg(
        long,
        help_heading = "Output",
        value_name = "K",
        requires = "out_dir",
        conflicts_with = "shard"
    )]
    pub shards: Option<u32>,
}

#[derive(Args)]
pub struct Count {
    /// Give a table by the sizes of the sides
    #[arg(long, conflicts_with = "limit")]
    pub by_size: bool,
    /// Give an estimate, and its 90% interval on standard error. It spends --timeout [default: 5], and
    /// is exact if a third of that is enough
    #[arg(long, conflicts_with_all = ["limit", "by_size", "shard"])]
    pub estimate: bool,
    /// Picks the random samples of an estimate [default: random]
    #[arg(long, value_name = "S", requires = "estimate")]
    pub seed: Option<u64>,
    /// Take this many samples instead of spending a time, so that a seed fixes the estimate
    #[arg(long, value_name = "N", requires = "estimate")]
    pub samples: Option<u64>,
    #[command(flatten)]
    pub search: Search,
}

#[derive(Args)]
pub struct Largest {
    /// What makes a biclique large: the edges, the vertices, the smaller side, or one given side
    #[arg(long, value_name = "MEASURE", default_value = "edges", value_parser = measures())]
    pub by: Measure,
    /// How many bicliques to give
    #[arg(long, value_name = "K", default_value_t = 1)]
    pub top: usize,
    #[command(flatten)]
    pub printed: Printed,
}

fn measures() -> impl TypedValueParser<Value = Measure> {
    one_of(vec![
        ("edges", Measure::Edges),
        ("vertices", Measure::Vertices),
        ("balance", Measure::Balance),
        ("left", Measure::Left),
        ("right", Measure::Right),
    ])
}

#[derive(Args)]
pub struct Cover {
    /// Give at most this many, which hold as many edges as can be found
    #[arg(long, value_name = "K")]
    pub top: Option<usize>,
    #[command(flatten)]
    pub printed: Printed,
}

#[derive(Args)]
pub struct Draw {
    /// How many bicliques
    #[arg(long, value_name = "K", default_value_t = 10)]
    pub top: usize,
    /// Draw the largest bicliques instead of those of a cover
    #[arg(long)]
    pub largest: bool,
    /// What makes them large, as for `mib largest`
    #[arg(long, value_name = "MEASURE", default_value = "edges", value_parser = measures(), requires = "largest")]
    pub by: Measure,
    #[command(flatten)]
    pub search: Search,
}

#[derive(Args)]
pub struct Sample {
    /// How many bicliques to give
    #[arg(short = 'n', long, value_name = "K", default_value_t = 1)]
    pub size: usize,
    /// The same seed gives the same sample [default: random, and told on standard error]
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
    /// Pick independently, so that a biclique may come again
    #[arg(long)]
    pub replace: bool,
    #[command(flatten)]
    pub printed: Printed,
}

#[derive(Args)]
pub struct Info {
    /// Write one JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Oct {
    /// Find a minimum, which may take long
    #[arg(long)]
    pub exact: bool,
    /// Stop after this long, with the best set so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Write to this file
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Crossing {
    /// A file with the labels of the independent set on one line
    #[arg(long, value_name = "FILE")]
    pub set: PathBuf,
    #[command(flatten)]
    pub printed: Printed,
}

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct Generate {
    /// Vertices on the left
    #[arg(long, value_name = "N")]
    pub left: u32,
    /// Vertices on the right
    #[arg(long, value_name = "N")]
    pub right: u32,
    /// Vertices in the transversal
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub transversal: u32,
    /// The expected density between left and right
    #[arg(long, value_name = "P")]
    pub density: f64,
    /// The coefficient of variation of the right vertices' degrees
    #[arg(long, default_value_t = 0.5)]
    pub cv: f64,
    /// The density inside the transversal [default: --density]
    #[arg(long, value_name = "P")]
    pub oct_density: Option<f64>,
    /// The coefficient of variation of the transversal's degrees
    #[arg(long, value_name = "CV", default_value_t = 0.5)]
    pub oct_cv: f64,
    /// The density between the transversal and the rest [default: --density]
    #[arg(long, value_name = "P")]
    pub cross_density: Option<f64>,
    /// Make the transversal a perfect matching
    #[arg(long, conflicts_with = "oct_density")]
    pub oct_matching: bool,
    /// The same seed gives the same graph
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u32,
    /// Write the transversal to this file, for --oct
    #[arg(long, value_name = "FILE")]
    pub oct_out: Option<PathBuf>,
    /// Write the graph to this file
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
}
