//! The commands that write their answer once it is found.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::io::{BufWriter, Write};

use crate::{Biclique, Estimate, Found, Generator, Graph, Lines, Measure, Outcome, Output};
use indicatif::HumanCount;

use super::args::{Count, Generate, Largest, Oct, Printed, Sample};
use super::run::Run;
use super::{Ended, counted, destination, note};

/// Some bicliques, and how the search for them ended.
pub type Chosen = (Vec<Biclique>, Outcome);

/// A label as text output writes it.
pub fn label(graph: &Graph, vertex: u32) -> Cow<'_, str> {
    graph.label(vertex).map_or_else(|| vertex.to_string().into(), |label| Output::Text.quote(label))
}

/// A line of labels.
pub fn labels(graph: &Graph, vertices: &[u32]) -> String {
    vertices.iter().map(|&vertex| label(graph, vertex)).collect::<Vec<_>>().join(" ") + "\n"
}

pub fn count(args: &Count) -> Ended {
    let run = Run::of(&args.search)?;
    if args.estimate {
        return estimate(args, &run);
    }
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
            format!("there are at least {}; --estimate says about how many", count.total),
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

fn random_seed() -> u64 {
    std::hash::RandomState::new().hash_one(0) >> 32
}

fn estimate(args: &Count, run: &Run) -> Ended {
    destination::write(args.search.out.as_deref(), |out| {
        let estimate = run.graph.estimate(
            &run.options,
            args.seed.unwrap_or_else(random_seed),
            args.samples,
        )?;
        let Estimate { value, low, high, samples, .. } = estimate;
        let interval = format!("90% interval {low} to {high}, from {}", counted(samples, "sample"));
        let partial = format!("about {value}; {interval}");
        if run.end(estimate.outcome, format!("about {value} bicliques"), &[], partial)
            != Outcome::Complete
        {
            return Ok(estimate.outcome);
        }
        note(match (&estimate.exact, estimate.is_reliable) {
            (Some(_), _) => "this is the exact count".into(),
            (None, true) => format!("an estimate: {interval}"),
            _ if samples == 0 => "unreliable: no sample ended in time, so this is only a lower bound; try a longer --timeout".into(),
            _ => format!("unreliable: a few samples carry all the weight, so the count may be far higher ({interval}); try a longer --timeout"),
        });
        let number = estimate.exact.map_or(value.to_string(), |exact| exact.to_string());
        out.put(format!("{number}\n").as_bytes()).map(|()| Outcome::Complete)
    })
}

/// Writes the bicliques that `find` gives.
pub fn print(printed: &Printed, find: impl FnOnce(&Run) -> Ended<Chosen>) -> Ended {
    let run = Run::of(&printed.search)?;
    let lines = Lines::new(&run.graph, printed.output)?;
    destination::write(printed.search.out.as_deref(), |out| {
        let (bicliques, outcome) = find(&run)?;
        let mut text = printed.output.header().as_bytes().to_vec();
        for Biclique { left, right } in &bicliques {
            lines.append(left, right, &mut text)?;
        }
        out.put(&text).map(|()| outcome)
    })
}

pub fn largest(args: &Largest) -> Ended {
    print(&args.printed, |run| find_largest(run, args.by, args.top))
}

pub fn find_largest(run: &Run, by: Measure, top: usize) -> Ended<Chosen> {
    let unit = match by {
        Measure::Edges => "edges",
        Measure::Vertices => "vertices",
        Measure::Balance => "vertices on the smaller side",
        Measure::Left => "vertices on the left",
        Measure::Right => "vertices on the right",
    };
    let Found { outcome, bicliques, at_most } = run.graph.largest(&run.options, by, top)?;
    let best = bicliques.first().map_or(0, |best| by.of(best.left.len(), best.right.len()));
    let [best, most] = [best, at_most.unwrap_or(0)].map(HumanCount);
    let partial = format!(
        "found {best} {unit}; there are at most {most}. These are the best so far, and not proven the largest"
    );
    run.end(outcome, format!("{} bicliques", bicliques.len()), &[], partial);
    Ok((bicliques, outcome))
}

pub fn sample(args: &Sample) -> Ended {
    print(&args.printed, |run| {
        let seed = args.seed.unwrap_or_else(random_seed);
        if args.seed.is_none() {
            note(format!("--seed {seed}"));
        }
        let Found { outcome, bicliques, .. } =
            run.graph.sample(&run.options, args.size, seed, args.replace)?;
        let size = bicliques.len();
        run.end(
            outcome,
            format!("{size} bicliques"),
            &[],
            "a sample needs the whole count, so there is none",
        );
        if outcome == Outcome::Complete && size < args.size {
            note(format!("there are only {size} bicliques; --replace allows repeats"));
        }
        Ok((bicliques, outcome))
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
