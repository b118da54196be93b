//! FIMI transactions: a line of items each. The rows are the transactions, named from 1.

use super::draft::Draft;
use super::fault::Parsed;
use super::preamble::is_numeric;
use super::rows::Row;
use super::table::Table;
use crate::memory::Grow;

pub(super) fn read(table: &Table) -> Parsed<Draft> {
    let mut draft = Draft::new(table.text, true);
    let (mut rows, mut row) = (table.rows.clone(), Row::default());
    let titled = matches!(&table.sample[..], [first, rest @ ..] if !rest.is_empty() && !is_numeric(first) && rest.iter().all(is_numeric));
    if table.reader.header.unwrap_or(titled) && rows.next(&mut row)? {
        draft.notes.push(format!("line {} is a header", row.line));
    }
    while rows.next(&mut row)? {
        let number = draft.names[0].len() as u64 + 1;
        let transaction = draft.names[0].number(number)?;
        for item in row.iter().filter(|item| !item.is_empty()) {
            let item = draft.names[1].vertex(item)?;
            draft.edges.add([transaction, item])?;
        }
    }
    Ok(draft)
}
