//! GraphML. A node is shown under its data of the name "label" or "name", or yEd's label, or else its id.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};

use super::elements::Elements;
use crate::io::read::draft::Draft;
use crate::io::read::fault::{Fault, MAX_DEPTH, Parsed, line_at, refuse, shown};
use crate::io::read::lines::{content, starts_with_word};

/// Where the XML starts.
fn start(text: &str) -> Option<usize> {
    let marks = ["<?xml", "<graphml", "<!--", "<!DOCTYPE"];
    let (_, line) = content(text)
        .take(8)
        .find(|(_, line)| marks.iter().any(|mark| starts_with_word(line, mark)))?;
    Some(line.as_ptr() as usize - text.as_ptr() as usize)
}

pub(super) fn recognises(text: &str) -> bool {
    start(text).is_some()
}

fn attribute<'a>(
    tag: &'a BytesStart,
    name: &str,
) -> Result<Option<Cow<'a, str>>, quick_xml::Error> {
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute?;
        if attribute.key.as_ref().eq_ignore_ascii_case(name.as_bytes()) {
            return Ok(Some(attribute.unescape_value()?));
        }
    }
    Ok(None)
}

/// What the text that is being read says about a node.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Label,
    /// The label that yEd draws, of which the first counts.
    Drawn,
    Mode,
}

pub(super) fn read(text: &str) -> Parsed<Draft> {
    let start = start(text).unwrap_or(0);
    let mut xml = quick_xml::Reader::from_str(&text[start..]);
    xml.config_mut().expand_empty_elements = true;
    let (mut elements, mut graphs) = (Elements::new(text), 0);
    // For each open element, its vertex if it is a node.
    let mut open: Vec<Option<u32>> = Vec::new();
    let (mut label_key, mut mode_key) = (None::<String>, None::<String>);
    let (mut datum, mut labelled) = (None::<(u32, Role, String)>, None);
    loop {
        let place = start + xml.buffer_position() as usize;
        let line = || line_at(text.as_bytes(), place);
        let malformed =
            |error: quick_xml::Error| Fault::At(line(), format!("malformed XML: {error}"));
        match xml.read_event().map_err(malformed)? {
            Event::Start(tag) => {
                let get = |name| attribute(&tag, name).map_err(malformed);
                let is = |name, words: &[&str]| {
                    Parsed::Ok(get(name)?.is_some_and(|value| {
                        words.iter().any(|word| value.eq_ignore_ascii_case(word))
                    }))
                };
                let name = String::from_utf8_lossy(tag.local_name().as_ref()).to_lowercase();
                let mut vertex = None;
                match name.as_str() {
                    _ if open.len() == MAX_DEPTH => {
                        refuse!(line(), "elements nest deeper than the limit of {MAX_DEPTH}")
                    }
                    "graphml" => {}
                    _ if open.is_empty() => refuse!(
                        line(),
                        "this is XML with the root {}, and not GraphML; export the graph as GraphML",
                        shown(&name)
                    ),
                    "key"
                        if is("for", &["node", "all"])?
                            && (is("attr.name", &["label"])?
                                || label_key.is_none() && is("attr.name", &["name"])?) =>
                    {
                        label_key = get("id")?.map(Cow::into_owned);
                    }
                    "key"
                        if is("for", &["node", "all"])?
                            && is("attr.name", &["bipartite", "type"])?
                            && (mode_key.is_none() || is("attr.name", &["bipartite"])?) =>
                    {
                        mode_key = get("id")?.map(Cow::into_owned);
                    }
                    "graph" => {
                        graphs += usize::from(open.len() == 1);
                        if graphs > 1 {
                            refuse!(line(), "a second graph; put each in a file of its own");
                        }
                        elements.draft.directed |= is("edgedefault", &["directed"])?;
                    }
                    "node" => vertex = Some(elements.node(get("id")?.as_deref(), line)?),
                    "edge" => {
                        elements.edge(
                            [get("source")?.as_deref(), get("target")?.as_deref()],
                            place,
                            line,
                        )?;
                        elements.draft.directed |= is("directed", &["true"])?;
                    }
                    "hyperedge" => {
                        refuse!(line(), "a hyperedge is not an edge between two vertices")
                    }
                    "data" => {
                        let key = get("key")?;
                        let roles = [(&label_key, Role::Label), (&mode_key, Role::Mode)];
                        let role = roles
                            .into_iter()
                            .find(|role| key.is_some() && role.0.as_deref() == key.as_deref());
                        let node = open.last().copied().flatten();
                        datum = node.zip(role).map(|(node, role)| (node, role.1, String::new()));
                    }
                    "nodelabel" => {
                        let node = open
                            .iter()
                            .rev()
                            .find_map(|node| *node)
                            .filter(|&node| labelled != Some(node));
                        datum = node.map(|node| (node, Role::Drawn, String::new()));
                    }
                    _ => {}
                }
                open.push(vertex);
            }
            Event::End(_) => {
                open.pop();
                match datum.take() {
                    Some((node, Role::Mode, value)) => elements.mode(node, value.trim())?,
                    Some((node, _, label)) if !label.trim().is_empty() => {
                        elements.draft.names[0].entitle(node, &label)?;
                        labelled = Some(node);
                    }
                    _ => {}
                }
            }
            Event::Text(part) => {
                datum.iter_mut().for_each(|datum| datum.2 += &String::from_utf8_lossy(&part))
            }
            Event::CData(part) => {
                datum.iter_mut().for_each(|datum| datum.2 += &String::from_utf8_lossy(&part))
            }
            Event::GeneralRef(name) => {
                if let Some((_, _, label)) = &mut datum {
                    let entity = format!("&{};", String::from_utf8_lossy(&name));
                    label.push_str(
                        &quick_xml::escape::unescape(&entity)
                            .map_err(|error| malformed(error.into()))?,
                    );
                }
            }
            Event::Eof if !open.is_empty() => {
                refuse!(line(), "an element is never closed; is the file cut short?")
            }
            Event::Eof if graphs == 0 => refuse!(line(), "there is no <graph>"),
            Event::Eof => return elements.finish(|place| line_at(text.as_bytes(), place)),
            _ => {}
        }
    }
}
