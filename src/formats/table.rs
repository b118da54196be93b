//! Tells apart the formats that are plain rows of fields, from what the rows hold.

use hashbrown::HashSet;

use super::draft::Draft;
use super::fault::{Parsed, integer, real, refuse};
use super::preamble::{self, Declared, named_ends, sizes};
use super::rows::{BLANKS, Row, Rows};
use super::{Format, Reader, adjacency, edges, fimi, first_row, matrix, metis};

/// A table from its first row that is no title.
pub(super) struct Table<'a> {
    pub text: &'a str,
    pub rows: Rows<'a>,
    /// The first rows.
    pub sample: Vec<Row<'a>>,
    pub declared: Declared,
    pub extension: &'a str,
    pub reader: &'a Reader,
}

pub(super) fn read(text: &str, extension: &str, reader: &Reader) -> Parsed<(Format, Draft)> {
    let (mut rows, mut notes) = (Rows::new(text, preamble::delimiter(text)), Vec::new());
    if rows.delimiter != BLANKS {
        notes.push(format!("fields are parted by {:?}", char::from(rows.delimiter)));
    }
    if reader.header != Some(false) {
        preamble::skip_title(&mut rows, &mut notes)?;
    }
    let sample = rows.sample(1000)?;
    let mut table =
        Table { text, rows, sample, declared: preamble::declared(text), extension, reader };
    let (format, mut draft) = match reader.format {
        Some(format) => (format, table.read_as(format)?),
        None => table.detect()?,
    };
    notes.append(&mut draft.notes);
    draft.notes = notes;
    Ok((format, draft))
}

impl<'a> Table<'a> {
    fn read_as(&self, format: Format) -> Parsed<Draft> {
        match format {
            Format::Adjacency => adjacency::read(self).map(|read| read.draft),
            Format::Matrix | Format::AdjacencyMatrix => {
                matrix::read(self, format == Format::AdjacencyMatrix)
            }
            Format::Fimi => fimi::read(self),
            _ => edges::read(self, format == Format::El),
        }
    }

    /// The sample without its first row, which may be a header or a size line.
    fn body(&self) -> &[Row<'a>] {
        &self.sample[usize::from(self.sample.len() > 1)..]
    }

    fn detect(&mut self) -> Parsed<(Format, Draft)> {
        let Some(first) = self.sample.first() else {
            return Ok((Format::Edges, self.read_as(Format::Edges)?));
        };
        if self.declared.edge_list || named_ends(first).is_some() {
            return Ok((Format::Edges, self.read_as(Format::Edges)?));
        }
        let pairs = self.body().iter().all(|row| row.len() == 2);
        if self.rows.delimiter == BLANKS
            && self.reader.header != Some(false)
            && sizes(first).is_some_and(|sizes| sizes.len() > 1)
        {
            let named = self.extension == "graph" && !pairs;
            if named || metis::could_be(self.text) {
                match metis::read(self.text) {
                    Ok(draft) if named || !draft.edges.is_empty() => {
                        return Ok((Format::Metis, draft));
                    }
                    Err(fault) if named => return Err(fault),
                    _ => {}
                }
            }
        }
        let format = match self.extension {
            "bmat" => Format::Matrix,
            "fimi" => Format::Fimi,
            "adjlist" => Format::Adjacency,
            _ if matrix::recognises(self)? => Format::Matrix,
            _ => {
                let (format, read) = self.list_format()?;
                let result = read.map_or_else(|| self.read_as(format), Ok);
                // A wider row far down can change the picture.
                let Some(wider) = result.as_ref().ok().and_then(|draft| draft.stray_row) else {
                    return Ok((format, result?));
                };
                let (mut rows, mut row) = (self.rows.clone(), Row::default());
                while rows.next(&mut row)? && row.line < wider {}
                self.sample.push(row);
                match self.list_format()? {
                    (same, _) if same == format => return Ok((format, result?)),
                    (other, Some(draft)) => return Ok((other, draft)),
                    (other, None) => other,
                }
            }
        };
        Ok((format, self.read_as(format)?))
    }

    /// Edges, adjacency lists or transactions. Also the draft, if it took a reading to tell.
    fn list_format(&self) -> Parsed<(Format, Option<Draft>)> {
        let (first, body) = (&self.sample[0], self.body());
        let size_line = sizes(first).filter(|_| self.reader.header != Some(false));
        let data = if size_line.as_ref().is_some_and(|sizes| sizes.len() <= 3)
            || !preamble::is_numeric(first) && body.iter().all(preamble::is_numeric)
        {
            body
        } else {
            &self.sample
        };
        let [narrowest, widest] = [usize::min, usize::max]
            .map(|pick| data.iter().map(Row::len).reduce(pick).unwrap_or(2));
        if widest <= 2 && (narrowest == 2 || self.rows.delimiter != BLANKS)
            || self.sample.len() == 1 && first.len() <= 2
        {
            let sized = size_line.is_some_and(|sizes| sizes.len() == 3) && self.extension != "mtx";
            let named = self.extension == "el";
            if sized && !named {
                first_row::check_two_mode(self)?;
            }
            return Ok((if named || sized { Format::El } else { Format::Edges }, None));
        }

        // Further fields of another kind than the vertices are weights, times or attributes.
        let kind =
            |field: &str| (integer(field).is_some(), real(field).is_some(), field.starts_with('{'));
        let vertex_kinds: HashSet<_> =
            body.iter().flat_map(|row| row.iter().take(2)).map(kind).collect();
        let like_data = self
            .sample
            .iter()
            .filter(|row| row.iter().take(2).all(|field| vertex_kinds.contains(&kind(field))));
        let further = like_data.flat_map(|row| row.iter().skip(2));
        let strangers =
            further.clone().filter(|field| !vertex_kinds.contains(&kind(field))).count();
        let foreign = strangers > 0;
        let mut starts = HashSet::new();
        let repeats_start = !body.iter().all(|row| starts.insert(row.get(0)));
        let repeats_inside = body.iter().any(|row| {
            row.len() <= 5 && (2..row.len()).any(|i| row.fields[..i].contains(&row.fields[i]))
        });
        let is_even = narrowest == widest
            || self.rows.delimiter != BLANKS && body.iter().all(|row| row.cells == body[0].cells);
        let integers = body.iter().all(|row| row.iter().all(|field| integer(field).is_some()));

        if !(repeats_start || foreign && is_even) {
            match adjacency::read(self) {
                // Pairs and a lone field may well be edges that were cut short.
                Ok(read) if (widest > 2 || read.sized) && read.is_convincing(is_even)? => {
                    return Ok((Format::Adjacency, Some(read.draft)));
                }
                Err(fault)
                    if !is_even
                        && !foreign
                        && size_line.as_ref().is_some_and(|sizes| sizes.len() == 2) =>
                {
                    return Err(fault);
                }
                _ => {}
            }
        }
        if self.extension == "dat" && integers && !repeats_inside && (!is_even || widest > 5) {
            return Ok((Format::Fimi, None));
        }
        let counted = size_line.is_some_and(|sizes| {
            sizes.len() < widest && sizes.last() == Some(&(body.len() as u64))
        });
        let many = body.len() >= 20;
        if foreign
            && narrowest >= 2
            && (is_even || repeats_start || 2 * strangers >= further.count())
            || is_even
                && (counted
                    || repeats_inside
                    || (repeats_start || many) && (widest <= 5 || !integers)
                    || !integers && self.rows.delimiter != BLANKS)
        {
            return Ok((Format::Edges, None));
        }
        let odd = self.sample.iter().find(|row| row.len() != 2).unwrap_or(first);
        if odd.len() < 2 && widest <= 2 {
            refuse!(
                odd.line,
                "one field where an edge needs two; if rows list a vertex and its neighbours, give --format adjacency"
            );
        }
        refuse!(
            odd.line,
            "this row could be an edge with further columns, a vertex with its neighbours, or a transaction; \
             give --format edges, --format adjacency or --format fimi"
        )
    }
}
