//! `mib cover` and `mib draw`.

use indicatif::HumanCount;

use super::answers::{Chosen, find_largest, print};
use super::run::Run;
use super::{Ended, args, counted, destination, note};
use crate::Cover;

pub fn cover(args: &args::Cover) -> Ended {
    print(&args.printed, |run| find_cover(run, args.top, !args.printed.search.input.quiet))
}

pub fn draw(args: &args::Draw) -> Ended {
    let run = Run::of(&args.search)?;
    destination::write(args.search.out.as_deref(), |out| {
        let (bicliques, outcome) = if args.largest {
            find_largest(&run, args.by, args.top)?
        } else {
            find_cover(&run, Some(args.top), false)?
        };
        out.put(run.graph.draw(&bicliques)?.as_bytes()).map(|()| outcome)
    })
}

fn find_cover(run: &Run, top: Option<usize>, tells_gains: bool) -> Ended<Chosen> {
    let cover = run.graph.cover(&run.options, top)?;
    let partial = match top {
        None if cover.is_full() => "no edge is missing, but fewer bicliques may do",
        None => "edges are missing",
        Some(_) => "others may cover more",
    };
    run.end(cover.outcome, format!("{} bicliques", cover.gains.len()), &[], partial);
    let mut covered = 0;
    for (number, (biclique, &gain)) in
        (1..).zip(cover.bicliques.iter().zip(&cover.gains)).filter(|_| tells_gains)
    {
        covered += gain;
        let (left, right, share) =
            (biclique.left.len(), biclique.right.len(), percent(covered, cover.edges));
        note(format!("{number}: {left} by {right} adds {}, to {share}", counted(gain, "edge")));
    }
    summary(&cover).iter().for_each(note);
    Ok((cover.bicliques, cover.outcome))
}

/// Rounded down, so that 100% means all.
fn percent(part: u64, all: u64) -> String {
    format!("{:.1}%", (1000 * part).checked_div(all).unwrap_or(1000) as f64 / 10.0)
}

fn summary(cover: &Cover) -> Vec<String> {
    let Cover { covered, edges, uncoverable, undecided, at_least, .. } = *cover;
    let proof = match at_least {
        _ if cover.is_minimum() => "; this is the minimum".into(),
        2.. if cover.is_full() => {
            format!("; no cover has fewer than {}", HumanCount(at_least as u64))
        }
        _ => String::new(),
    };
    let (size, share) = (counted(cover.gains.len() as u64, "biclique"), percent(covered, edges));
    let mut lines = vec![format!(
        "covered {} of {} ({share}) with {size}{proof}",
        HumanCount(covered),
        counted(edges, "edge")
    )];
    if uncoverable > 0 {
        let verb = if uncoverable == 1 { "is" } else { "are" };
        lines.push(format!("{} {verb} in no selected biclique", counted(uncoverable, "edge")));
    }
    if undecided > 0 {
        let edges = counted(undecided, "edge");
        lines.push(format!("{edges} outside the cover may or may not be in a selected biclique"));
    }
    lines
}
