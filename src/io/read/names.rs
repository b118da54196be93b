//! Gives each label a number, in memory that follows the number of labels.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use super::fault::{Parsed, refuse};
use super::spelling::look_alikes;
use crate::error::OutOfMemory;
use crate::graph::MAX_VERTICES;
use crate::graph::labels::Labels;
use crate::support::kernels::prefetch;
use crate::support::memory::{self, Alloc, Grow};

const NONE: u32 = u32::MAX;

/// A label that is a number in its usual spelling.
#[inline]
pub(super) fn plain_number(label: &str) -> Option<u64> {
    match label.as_bytes() {
        [] | [b'0', _, ..] => None,
        digits if digits.len() < 20 => digits.iter().try_fold(0, |value, &digit| {
            digit.is_ascii_digit().then(|| 10 * value + u64::from(digit - b'0'))
        }),
        [b'1'..=b'9', ..] => label.parse().ok(),
        _ => None,
    }
}

/// Numbers below this are looked up in an array, whose size thus follows that of the file.
pub(super) fn direct_limit(file_len: usize) -> u64 {
    1024 + (file_len as u64 / 8).min(1 << 30)
}

#[derive(Clone, Copy)]
enum Name {
    Number(u64),
    /// A place in `texts`.
    Text(u32),
}

pub(super) struct Names {
    names: Vec<Name>,
    /// By value, for numbers below `direct_limit`.
    direct: Vec<u32>,
    direct_limit: u64,
    sparse: HashMap<u64, u32>,
    texts: Labels,
    /// Places in `texts`, with their vertices.
    by_text: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
    /// Better labels than the keys that edges use, as places in `texts`.
    titles: HashMap<u32, u32>,
}

impl Names {
    pub fn new(file_len: usize) -> Self {
        let (names, direct, sparse, texts, by_text, hasher, titles) = Default::default();
        Self {
            names,
            direct,
            direct_limit: direct_limit(file_len),
            sparse,
            texts,
            by_text,
            hasher,
            titles,
        }
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    fn next(&mut self, name: Name) -> Parsed<u32> {
        if self.len() >= MAX_VERTICES as usize {
            refuse!(0, "more than the limit of {MAX_VERTICES} vertices");
        }
        self.names.add(name)?;
        Ok(self.len() as u32 - 1)
    }

    #[inline]
    fn find_number(&self, number: u64) -> Option<u32> {
        if number < self.direct_limit {
            self.direct.get(number as usize).copied().filter(|&vertex| vertex != NONE)
        } else {
            self.sparse.get(&number).copied()
        }
    }

    #[inline]
    pub fn find(&self, label: &str) -> Option<u32> {
        match plain_number(label) {
            Some(number) => self.find_number(number),
            None => {
                let same = |entry: &(u32, u32)| self.texts.get(entry.0) == Some(label);
                self.by_text.find(self.hasher.hash_one(Some(label)), same).map(|entry| entry.1)
            }
        }
    }

    /// The vertex of a number, which is added if it is new.
    #[inline]
    pub fn number(&mut self, number: u64) -> Parsed<u32> {
        if let Some(vertex) = self.find_number(number) {
            return Ok(vertex);
        }
        let vertex = self.next(Name::Number(number))?;
        if number < self.direct_limit {
            self.direct.pad(number as usize + 1, NONE)?;
            self.direct[number as usize] = vertex;
        } else {
            self.sparse.try_reserve(1).map_err(|_| OutOfMemory)?;
            self.sparse.insert(number, vertex);
        }
        Ok(vertex)
    }

    /// The vertex of a label, which is added if it is new.
    #[inline]
    pub fn vertex(&mut self, label: &str) -> Parsed<u32> {
        if let Some(number) = plain_number(label) {
            return self.number(number);
        }
        if let Some(vertex) = self.find(label) {
            return Ok(vertex);
        }
        let place = self.texts.len() as u32;
        let vertex = self.next(Name::Text(place))?;
        let Self { texts, by_text, hasher, .. } = self;
        texts.push(label)?;
        let hash = |entry: &(u32, u32)| hasher.hash_one(texts.get(entry.0));
        by_text.try_reserve(1, hash).map_err(|_| OutOfMemory)?;
        by_text.insert_unique(hash(&(place, vertex)), (place, vertex), hash);
        Ok(vertex)
    }

    /// Adds a label that the caller knows to be new, and will not look up again.
    pub fn new_vertex(&mut self, label: &str) -> Parsed<u32> {
        if let Some(number) = plain_number(label) {
            return self.number(number);
        }
        self.texts.push(label)?;
        self.next(Name::Text(self.texts.len() as u32 - 1))
    }

    /// Shows a vertex under another label than its key.
    pub fn entitle(&mut self, vertex: u32, title: &str) -> Alloc {
        if !title.trim().is_empty() {
            self.titles.try_reserve(1).map_err(|_| OutOfMemory)?;
            self.titles.insert(vertex, self.texts.len() as u32);
            self.texts.push(title.trim())?;
        }
        Ok(())
    }

    pub fn title(&self, vertex: u32) -> Option<&str> {
        self.texts.get(*self.titles.get(&vertex)?)
    }

    /// The least and the greatest label, if all are numbers.
    pub fn range(&self) -> Option<(u64, u64)> {
        self.names.iter().try_fold((u64::MAX, 0), |(least, most), name| match *name {
            Name::Number(number) => Some((least.min(number), most.max(number))),
            Name::Text(_) => None,
        })
    }

    pub fn key(&self, vertex: u32) -> String {
        match self.names[vertex as usize] {
            Name::Number(number) => number.to_string(),
            Name::Text(place) => self.texts.get(place).unwrap_or_default().to_owned(),
        }
    }

    /// For each vertex whose label only looks like an earlier one: the vertex of that.
    pub fn look_alikes(&self) -> Alloc<HashMap<u32, u32>> {
        let text =
            |name: &Name| if let Name::Text(place) = *name { self.texts.get(place) } else { None };
        let labels =
            (0..).zip(&self.names).filter_map(|(vertex, name)| Some((vertex, text(name)?)));
        if self.texts.is_ascii() { Ok(HashMap::new()) } else { look_alikes(labels) }
    }

    /// All vertices: by value if their keys are numbers, and otherwise by first appearance.
    pub fn order(&self, file_order: bool) -> Alloc<Vec<u32>> {
        if file_order || self.range().is_none() {
            return memory::collected(0..self.len() as u32);
        }
        let mut sparse =
            memory::collected(self.sparse.iter().map(|(&number, &vertex)| (number, vertex)))?;
        sparse.sort_unstable();
        let direct = self.direct.iter().copied().filter(|&vertex| vertex != NONE);
        memory::collected(direct.chain(sparse.iter().map(|entry| entry.1)))
    }

    /// Appends the labels of `vertices`. A title that several share gets the key behind a `#`.
    pub fn write(&self, vertices: &[u32], labels: &mut Labels) -> Alloc {
        let title = |vertex: &u32| self.title(*vertex);
        let mut uses: HashMap<&str, u32> = HashMap::new();
        uses.try_reserve(self.titles.len()).map_err(|_| OutOfMemory)?;
        vertices.iter().filter_map(title).for_each(|title| *uses.entry(title).or_default() += 1);
        for (at, vertex) in vertices.iter().enumerate() {
            vertices.get(at + 16).inspect(|&&later| prefetch(&self.names[later as usize]));
            let is_key =
                |title| self.find(title).is_some_and(|other| !self.titles.contains_key(&other));
            match title(vertex) {
                Some(title) if uses[title] == 1 && !is_key(title) => labels.push(title)?,
                Some(title) => labels.push(&format!("{title}#{}", self.key(*vertex)))?,
                None => match self.names[*vertex as usize] {
                    Name::Number(number) => labels.push(itoa::Buffer::new().format(number))?,
                    Name::Text(place) => labels.push(self.texts.get(place).unwrap_or_default())?,
                },
            }
        }
        Ok(())
    }
}
