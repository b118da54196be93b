//! GraphML. A node is shown under its data of the name "label" or "name", or yEd's label, or else its id.

use std::borrow::Cow;
use std::io::{self, BufRead};

use quick_xml::events::{BytesStart, Event};
use quick_xml::name::ResolveResult;
use quick_xml::{NsReader, XmlVersion};

use super::elements::Elements;
use crate::io::read::draft::Draft;
use crate::io::read::fault::{Fault, MAX_DEPTH, Parsed, line_at, refuse, shown};
use crate::io::read::lines::{content, starts_with_word};
use crate::io::read::source::Source;

pub(super) fn recognises(text: &str) -> bool {
    let marks = ["<?xml", "<graphml", "<!--", "<!DOCTYPE"];
    content(text).take(8).any(|(_, line)| marks.iter().any(|mark| starts_with_word(line, mark)))
}

fn attribute<'a>(
    tag: &'a BytesStart,
    name: &str,
) -> Result<Option<Cow<'a, str>>, quick_xml::Error> {
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute?;
        if attribute.key.as_ref().eq_ignore_ascii_case(name) {
            return Ok(Some(attribute.normalized_value(XmlVersion::Implicit1_0)?));
        }
    }
    Ok(None)
}

/// The blocks of a source, as the parser takes them.
struct Blocks<'a, 's> {
    source: &'a mut Source<'s>,
    block: String,
    at: usize,
    line: usize,
    /// Why there is no further block, which the parser could not pass on.
    fault: Option<Fault>,
}

impl BufRead for Blocks<'_, '_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.at == self.block.len() && self.fault.is_none() {
            let block =
                self.source.block().map_err(|fault| self.fault = Some(fault)).ok().flatten();
            (self.block, self.at) = (block.map_or(String::new(), |block| block.text), 0);
        }
        Ok(&self.block.as_bytes()[self.at..])
    }

    fn consume(&mut self, len: usize) {
        self.line += line_at(&self.block.as_bytes()[self.at..], len) - 1;
        self.at += len;
    }
}

impl io::Read for Blocks<'_, '_> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?.read(bytes).inspect(|&len| self.consume(len))
    }
}

/// What the text that is being read says about a node.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Label,
    /// The label that yEd draws, of which the first counts.
    Drawn,
    Mode,
}

#[inline(never)]
pub(super) fn read(source: &mut Source) -> Parsed<Draft> {
    let (mut elements, mut graphs, mut buffer) = (Elements::new(source.len), 0, Vec::new());
    source.cuts_lines = true;
    let mut xml =
        NsReader::from_reader(Blocks { source, block: String::new(), at: 0, line: 1, fault: None });
    xml.config_mut().expand_empty_elements = true;
    // For each open element, its vertex if it is a node.
    let mut open: Vec<Option<u32>> = Vec::new();
    let (mut label_key, mut mode_key) = (None::<String>, None::<String>);
    let (mut datum, mut labelled) = (None::<(u32, Role, String)>, None);
    let mut own_namespace = None;
    loop {
        let line = xml.get_mut().line;
        let malformed =
            |error: quick_xml::Error| Fault::At(line, format!("malformed XML: {error}"));
        buffer.clear();
        let event = xml.read_event_into(&mut buffer);
        xml.get_mut().fault.take().map_or(Ok(()), Err)?;
        match event.map_err(malformed)? {
            Event::Start(tag) => {
                let get = |name| attribute(&tag, name).map_err(malformed);
                let is = |name, words: &[&str]| {
                    Parsed::Ok(get(name)?.is_some_and(|value| {
                        words.iter().any(|word| value.eq_ignore_ascii_case(word))
                    }))
                };
                let name = tag.local_name().as_ref().to_lowercase();
                let namespace = match xml.resolver().resolve_element(tag.name()).0 {
                    ResolveResult::Bound(namespace) => namespace.as_ref().to_owned(),
                    ResolveResult::Unbound => String::new(),
                    ResolveResult::Unknown(prefix) => prefix,
                };
                let is_foreign =
                    *own_namespace.get_or_insert_with(|| namespace.clone()) != namespace;
                // A key that does not say what it is for is for all.
                let is_for_nodes =
                    || Parsed::Ok(get("for")?.is_none() || is("for", &["node", "all"])?);
                let mut vertex = None;
                match name.as_str() {
                    _ if open.len() == MAX_DEPTH => {
                        refuse!(line, "elements nest deeper than the limit of {MAX_DEPTH}")
                    }
                    _ if is_foreign && name != "nodelabel" => {}
                    "graphml" => {}
                    _ if open.is_empty() => refuse!(
                        line,
                        "this is XML with the root {}, and not GraphML; export the graph as GraphML",
                        shown(&name)
                    ),
                    "key"
                        if is_for_nodes()?
                            && (is("attr.name", &["label"])?
                                || label_key.is_none() && is("attr.name", &["name"])?) =>
                    {
                        label_key = get("id")?.map(Cow::into_owned);
                    }
                    "key"
                        if is_for_nodes()?
                            && is("attr.name", &["bipartite", "type"])?
                            && (mode_key.is_none() || is("attr.name", &["bipartite"])?) =>
                    {
                        mode_key = get("id")?.map(Cow::into_owned);
                    }
                    "graph" => {
                        graphs += usize::from(open.len() == 1);
                        if graphs > 1 {
                            refuse!(line, "a second graph; put each in a file of its own");
                        }
                        elements.draft.directed |= is("edgedefault", &["directed"])?;
                    }
                    "node" => vertex = Some(elements.node(get("id")?.as_deref(), line)?),
                    "edge" => {
                        elements
                            .edge([get("source")?.as_deref(), get("target")?.as_deref()], line)?;
                        elements.draft.directed |= is("directed", &["true"])?;
                    }
                    "hyperedge" => {
                        refuse!(line, "a hyperedge is not an edge between two vertices")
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
            Event::Text(part) => datum.iter_mut().for_each(|datum| datum.2 += &part),
            Event::CData(part) => datum.iter_mut().for_each(|datum| datum.2 += &part),
            Event::GeneralRef(name) => {
                if let Some((_, _, label)) = &mut datum {
                    let entity = format!("&{};", &*name);
                    label.push_str(
                        &quick_xml::escape::unescape(&entity)
                            .map_err(|error| malformed(error.into()))?,
                    );
                }
            }
            Event::Eof if !open.is_empty() => {
                refuse!(line, "an element is never closed; is the file cut short?")
            }
            Event::Eof if graphs == 0 => refuse!(line, "there is no <graph>"),
            Event::Eof => return elements.finish(),
            _ => {}
        }
    }
}
