//! GML: nested lists of keys and values. Only the graph's nodes and edges are looked at.

use super::elements::Elements;
use super::entities::unescaped;
use crate::error::OutOfMemory;
use crate::io::read::draft::Draft;
use crate::io::read::fault::{MAX_DEPTH, Parsed, line_at, refuse, shown};
use crate::io::read::lines::{content, starts_with_word};
use crate::io::read::source::{MAX_LINE, Source};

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

struct Tokens<'a, 's> {
    source: &'a mut Source<'s>,
    /// The text at hand, of which that before `at` has been read.
    text: String,
    at: usize,
    /// Where the last token ended.
    line: usize,
}

impl Tokens<'_, '_> {
    /// Fetches more text, and says whether there was any. For a long token, the text at hand doubles.
    fn read_on(&mut self) -> Parsed<bool> {
        self.text.drain(..std::mem::take(&mut self.at));
        let unread = self.text.len();
        if unread > MAX_LINE {
            refuse!(self.line, "a text or a comment is longer than the limit of {MAX_LINE} bytes");
        }
        while self.text.len() <= MAX_LINE.min(2 * unread)
            && let Some(block) = self.source.block()?
        {
            self.text.try_reserve(block.text.len()).map_err(OutOfMemory::from)?;
            self.text += &block.text;
        }
        Ok(self.text.len() > unread)
    }

    /// A bracket, a word, or a string with its quotes, and the line where it ends.
    fn next(&mut self) -> Parsed<(Option<&str>, usize)> {
        let mut line = self.line;
        loop {
            let rest = self.text[self.at..].trim_start_matches(|c: char| {
                line += usize::from(c == '\n');
                c.is_whitespace()
            });
            self.at = self.text.len() - rest.len();
            let first = rest.bytes().next();
            let end = match first {
                Some(b'#' | b'%') => rest.find('\n'),
                Some(b'[' | b']') => Some(1),
                Some(b'"') => rest[1..].find('"').map(|end| end + 2),
                _ => rest.find(|c: char| c.is_whitespace() || matches!(c, '[' | ']' | '"')),
            };
            if end.is_none() && self.read_on()? {
                continue;
            }
            let token = self.at..end.map_or(self.text.len(), |end| self.at + end);
            self.at = token.end;
            match first {
                None => return Ok((None, self.line)),
                Some(b'#' | b'%') => continue,
                Some(b'"') if end.is_none() => {
                    refuse!(line, "a quote is never closed; is the file cut short?")
                }
                Some(b'"') => line += self.text[token.clone()].matches('\n').count(),
                Some(_) => {}
            }
            self.line = line;
            return Ok((Some(&self.text[token]), line));
        }
    }
}

fn unquoted(token: &str) -> String {
    unescaped(token.trim_matches('"')).into_owned()
}

#[inline(never)]
pub(super) fn read(source: &mut Source) -> Parsed<Draft> {
    let mut elements = Elements::new(source.len);
    source.cuts_lines = true;
    let text = source.block()?.map_or(String::new(), |block| block.text);
    let Some(at) = start(&text) else { refuse!(1, "\"graph [\" is missing") };
    let mut tokens = Tokens { source, line: line_at(text.as_bytes(), at), text, at };
    // The keys of the open lists, and the values that matter of the current item.
    let (mut open, mut graphs) = (Vec::<String>::new(), 0);
    let mut values: [Option<String>; 7] = Default::default();
    let mut key = String::new();
    while let (Some(token), line) = tokens.next()? {
        let is = |token: &str, word: &str| token.eq_ignore_ascii_case(word);
        if token == "]" {
            let Some(closed) = open.pop() else { refuse!(line, "a \"]\" closes nothing") };
            if matches!(&open[..], [top] if is(top, "graph")) {
                let [id, label, name, source, target, bipartite, kind] =
                    std::mem::take(&mut values);
                if is(&closed, "node") {
                    let vertex = elements.node(id.as_deref(), line)?;
                    elements.draft.names[0].entitle(vertex, &label.or(name).unwrap_or_default())?;
                    elements.mode(vertex, &bipartite.or(kind).unwrap_or_default())?;
                } else if is(&closed, "edge") {
                    elements.edge([source.as_deref(), target.as_deref()], line)?;
                }
            }
            continue;
        }
        // No key that matters is long, and a message shows only the start.
        key.clear();
        key.extend(token.chars().take(64));
        let (value, line) = tokens.next()?;
        match value {
            None | Some("]") => {
                refuse!(line, "{} has no value; is the file cut short?", shown(&key))
            }
            _ if key.starts_with(['[', '"']) => {
                refuse!(line, "{} stands where a key belongs", shown(&key))
            }
            Some("[") if open.len() == MAX_DEPTH => {
                refuse!(line, "lists nest deeper than the limit of {MAX_DEPTH}")
            }
            Some("[") => {
                graphs += usize::from(open.is_empty() && is(&key, "graph"));
                if graphs > 1 {
                    refuse!(line, "a second graph; put each in a file of its own");
                }
                open.push(key.clone());
            }
            Some(value) if open.len() == 1 && is(&key, "directed") => {
                elements.draft.directed = unquoted(value) != "0"
            }
            Some(value) if open.len() == 2 => {
                if let Some(slot) = ["id", "label", "name", "source", "target", "bipartite", "type"]
                    .iter()
                    .position(|word| is(&key, word))
                {
                    values[slot] = Some(unquoted(value));
                }
            }
            Some(_) => {}
        }
    }
    if let Some(key) = open.last() {
        refuse!(tokens.line, "the list {} is never closed; is the file cut short?", shown(key));
    }
    elements.finish()
}

#[test]
fn texts_and_comments_may_span_blocks() {
    let words = "a ] ".repeat(900);
    let text = |end| {
        format!(
            "graph [ # {words}\nnode [ id 1 label \"{words}\n{words}b\" ]\nnode [ id 2 ] {end}\n\n"
        )
    };
    let read = |end| crate::Reader::new().read_stream(text(end).as_bytes(), "a.gml");
    let graph = read("edge [ source 1 target 2 ] ]").unwrap().graph;
    assert_eq!((graph.label(0), graph.edge_count()), (Some(&*format!("{words}\n{words}b")), 1));
    for (end, cause) in
        [("edge [ source 1 target 3 ] ]", "no node"), ("", "never closed"), ("a \"b", "quote")]
    {
        let fault = read(end).unwrap_err().to_string();
        assert!(fault.contains("a.gml:4") && fault.contains(cause), "{fault}");
    }
}
