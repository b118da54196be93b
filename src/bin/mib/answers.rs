//! The commands that write their answer once it is found.

use std::hash::BuildHasher;
use std::io::{BufWriter, Write};

use mib::{Found, Generator, Graph, Lines, Outcome, Output};

use crate::args::{Count, Generate, Largest, Oct, Printed, Sample};
use crate::run::Run;
use crate::{Ended, destination, note};

/// A line of labels.
pub fn labels(graph: &Graph, vertices: &[u32]) -> String {
    let label = |&vertex: &u32| {
        graph
            .label(vertex)
            .map_or_else(|| vertex.to_string().into(), |label| Output::Text.quote(label))
    };
    vertices.iter().map(label).collect::<Vec<_>>().join(" ") + "\n"
}

pub fn count(args: &Count) -> Ended {
    let run = Run::of(&args.search)?;
    destination::write(args.search.out.as_deref(), |out| {
        let count = if args.by_size {
            run.graph.count_by_size(&run.options)
        } else {
            run.graph.count(&run.options)
        }?;
        // A number on standard output would look like the answer.
        match run.end(
            count.outcome,
            format!("{} bicliques", count.total),
            &count.phases,
            format!("there are at least {}", count.total),
        ) {
            Outcome::TimedOut | Outcome::Cancelled => {}
            _ if args.by_size => {
                let rows = count
                    .by_size
                    .iter()
                    .map(|row| format!("{}\t{}\t{}\n", row.left, row.right, row.count));
                out.put(format!("left\tright\tcount\n{}", rows.collect::<String>()).as_bytes())?;
            }
            _ => out.put(format!("{}\n", count.total).as_bytes())?,
        }
        Ok(count.outcome)
    })
}

fn select(
    printed: &Printed,
    partial: &str,
    find: impl FnOnce(&Run) -> mib::Result<Found>,
) -> Ended {
    let run = Run::of(&printed.search)?;
    let lines = Lines::new(&run.graph, printed.output)?;
    destination::write(printed.search.out.as_deref(), |out| {
        let found = find(&run)?;
        run.end(found.outcome, format!("{} bicliques", found.bicliques.len()), &[], partial);
        let mut text = printed.output.header().as_bytes().to_vec();
        found
            .bicliques
            .iter()
            .try_for_each(|biclique| lines.append(&biclique.left, &biclique.right, &mut text))?;
        out.put(&text).map(|()| found.outcome)
    })
}

pub fn largest(args: &Largest) -> Ended {
    select(&args.printed, "these are the best so far, and not proven the largest", |run| {
        run.graph.largest(&run.options, args.by, args.top)
    })
}

pub fn sample(args: &Sample) -> Ended {
    select(&args.printed, "a sample needs the whole count, so there is none", |run| {
        let seed = args.seed.unwrap_or_else(|| std::hash::RandomState::new().hash_one(0) >> 32);
        if args.seed.is_none() {
            note(format!("--seed {seed}"));
        }
        let found = run.graph.sample(&run.options, args.size, seed, args.replace)?;
        if found.outcome == Outcome::Complete && found.bicliques.len() < args.size {
            run.meter.say(&format!(
                "there are only {} bicliques; --replace allows repeats",
                found.bicliques.len()
            ));
        }
        Ok(found)
    })
}

pub fn oct(args: &Oct) -> Ended {
    let run = Run::start(&args.input, args.timeout)?;
    destination::write(args.out.as_deref(), |out| {
        let found = run.graph.oct(&run.options, args.exact)?;
        run.end(
            found.outcome,
            "a transversal",
            &[],
            format!(
                "this transversal of {} is valid, but not proven minimum",
                found.vertices.len()
            ),
        );
        out.put(
            [&found.vertices, &found.left].map(|set| labels(&run.graph, set)).concat().as_bytes(),
        )?;
        Ok(found.outcome)
    })
}

pub fn generate(args: &Generate) -> Ended {
    let mut generator = Generator::new(args.left, args.right, args.transversal, args.density);
    (generator.cv, generator.oct_cv, generator.seed) = (args.cv, args.oct_cv, args.seed);
    (generator.oct_density, generator.cross_density) = (args.oct_density, args.cross_density);
    generator.oct_matching = args.oct_matching;
    let graph = generator.generate()?;
    if let Some(path) = &args.oct_out {
        let sets = [graph.get_oct()?.vertices, (0..args.left).collect()];
        let text = sets.map(|set| labels(&graph, &set)).concat();
        destination::write(Some(path), |out| out.put(text.as_bytes()).map(|()| Outcome::Complete))?;
    }
    destination::write(args.out.as_deref(), |out| {
        let mut out = BufWriter::new(out);
        let mut edges = (0..graph.vertex_count())
            .flat_map(|a| graph.neighbours(a).iter().filter(move |&&b| a < b).map(move |b| (a, b)));
        // The destination keeps a failure, and tells it in the end.
        let _ = writeln!(out, "{} {}", graph.vertex_count(), graph.edge_count())
            .and_then(|()| edges.try_for_each(|(a, b)| writeln!(out, "{a} {b}")));
        Ok(Outcome::Complete)
    })
}
