//! GML: nested lists of keys and values. Only the graph's nodes and edges are looked at.

use std::borrow::Cow;

use super::elements::Elements;
use super::entities::unescaped;
use crate::io::read::draft::Draft;
use crate::io::read::fault::{MAX_DEPTH, Parsed, line_at, refuse, shown};
use crate::io::read::lines::{content, starts_with_word};

/// Where the graph's list opens.
fn start(text: &str) -> Option<usize> {
    content(text).take(50).find_map(|(_, line)| {
        let at = line.as_ptr() as usize - text.as_ptr() as usize;
        let prefaced = starts_with_word(line, "creator") || starts_with_word(line, "version");
        let opens = |&from: &usize| {
            text.get(from..).is_some_and(|rest| {
                starts_with_word(rest, "graph") && rest[5..].trim_start().starts_with('[')
            })
        };
        (at..at + if prefaced { line.len().min(1000) } else { 1 }).find(opens)
    })
}

pub(super) fn recognises(text: &str) -> bool {
    start(text).is_some() && !text.trim_start().starts_with('<')
}

struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tokens<'a> {
    fn line(&self) -> usize {
        line_at(self.text.as_bytes(), self.at.min(self.text.trim_end().len()))
    }

    /// A bracket, a word, or a string with its quotes.
    fn next(&mut self) -> Parsed<Option<&'a str>> {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            let len = match rest.as_bytes() {
                [] => return Ok(None),
                [b'#' | b'%', ..] => {
                    self.at += rest.find('\n').unwrap_or(rest.len());
                    continue;
                }
                [b'[' | b']', ..] => 1,
                [b'"', ..] => match rest[1..].find('"') {
                    Some(end) => end + 2,
                    None => refuse!(self.line(), "a quote is never closed; is the file cut short?"),
                },
                _ => rest
                    .find(|c: char| c.is_whitespace() || "[]\"".contains(c))
                    .unwrap_or(rest.len()),
            };
            self.at += len;
            return Ok(Some(&rest[..len]));
        }
    }
}

fn unquoted(token: &str) -> Cow<'_, str> {
    unescaped(token.trim_matches('"'))
}

pub(super) fn read(text: &str) -> Parsed<Draft> {
    let Some(at) = start(text) else { refuse!(1, "\"graph [\" is missing") };
    let (mut tokens, mut elements) = (Tokens { text, at }, Elements::new(text.len()));
    // The keys of the open lists, and the values that matter of the current item.
    let (mut open, mut graphs) = (Vec::<&str>::new(), 0);
    let mut values: [Option<Cow<str>>; 7] = Default::default();
    while let Some(key) = tokens.next()? {
        let is = |token: &str, word: &str| token.eq_ignore_ascii_case(word);
        if key == "]" {
            let Some(closed) = open.pop() else { refuse!(tokens.line(), "a \"]\" closes nothing") };
            if matches!(open[..], [top] if is(top, "graph")) {
                let [id, label, name, source, target, bipartite, kind] =
                    std::mem::take(&mut values);
                if is(closed, "node") {
                    let vertex = elements.node(id.as_deref(), || tokens.line())?;
                    elements.draft.names[0].entitle(vertex, &label.or(name).unwrap_or_default())?;
                    elements.mode(vertex, &bipartite.or(kind).unwrap_or_default())?;
                } else if is(closed, "edge") {
                    elements.edge([source.as_deref(), target.as_deref()], tokens.at, || {
                        tokens.line()
                    })?;
                }
            }
            continue;
        }
        match tokens.next()? {
            None | Some("]") => {
                refuse!(tokens.line(), "{} has no value; is the file cut short?", shown(key))
            }
            _ if key.starts_with(['[', '"']) => {
                refuse!(tokens.line(), "{} stands where a key belongs", shown(key))
            }
            Some("[") if open.len() == MAX_DEPTH => {
                refuse!(tokens.line(), "lists nest deeper than the limit of {MAX_DEPTH}")
            }
            Some("[") => {
                graphs += usize::from(open.is_empty() && is(key, "graph"));
                if graphs > 1 {
                    refuse!(tokens.line(), "a second graph; put each in a file of its own");
                }
                open.push(key);
            }
            Some(value) if open.len() == 1 && is(key, "directed") => {
                elements.draft.directed = unquoted(value) != "0"
            }
            Some(value) if open.len() == 2 => {
                if let Some(slot) = ["id", "label", "name", "source", "target", "bipartite", "type"]
                    .iter()
                    .position(|word| is(key, word))
                {
                    values[slot] = Some(unquoted(value));
                }
            }
            Some(_) => {}
        }
    }
    if let Some(key) = open.last() {
        refuse!(tokens.line(), "the list {} is never closed; is the file cut short?", shown(key));
    }
    elements.finish(|place| line_at(text.as_bytes(), place))
}
