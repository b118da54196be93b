//! Counts of any size, and tables of them by the sizes of the two sides.

use hashbrown::HashMap;
use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

use crate::error::OutOfMemory;
use crate::memory::Alloc;
use crate::sink::bounds::Sizes;

/// A count that allocates only once it outgrows a word.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Number {
    Small(u64),
    /// Above `u64::MAX`, so that the derived order is the numeric one.
    Big(Box<BigUint>),
}

impl Default for Number {
    fn default() -> Self {
        Self::Small(0)
    }
}

impl From<BigUint> for Number {
    fn from(big: BigUint) -> Self {
        u64::try_from(&big).map_or_else(|_| Self::Big(Box::new(big)), Self::Small)
    }
}

impl Number {
    pub const ONE: Self = Self::Small(1);

    pub fn to_big(&self) -> BigUint {
        match self {
            Self::Small(small) => (*small).into(),
            Self::Big(big) => (**big).clone(),
        }
    }

    #[inline]
    pub fn capped(&self) -> u64 {
        match self {
            Self::Small(small) => *small,
            Self::Big(_) => u64::MAX,
        }
    }

    #[inline]
    pub fn add(&mut self, other: &Self) {
        match (&mut *self, other) {
            (Self::Small(a), Self::Small(b)) if a.checked_add(*b).is_some() => *a += b,
            (Self::Big(a), Self::Small(b)) => **a += *b,
            (Self::Big(a), Self::Big(b)) => **a += &**b,
            (Self::Small(a), _) => *self = (other.to_big() + *a).into(),
        }
    }

    #[inline]
    pub fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => {
                a.checked_mul(*b).map_or_else(|| (BigUint::from(*a) * *b).into(), Self::Small)
            }
            (Self::Small(a), Self::Big(b)) | (Self::Big(b), Self::Small(a)) => (&**b * *a).into(),
            (Self::Big(a), Self::Big(b)) => (&**a * &**b).into(),
        }
    }

    fn heap_bytes(&self) -> usize {
        match self {
            Self::Small(_) => 0,
            Self::Big(big) => 64 + big.bits() as usize / 8,
        }
    }
}

/// The sizes of two sides, each capped where larger ones need not be told apart.
pub(crate) type Cell = [u32; 2];

pub(crate) fn capped(sizes: Sizes, cap: Sizes) -> Cell {
    [0, 1].map(|side| sizes[side].min(cap[side]) as u32)
}

pub(crate) fn joined(a: Cell, b: Cell, cap: Sizes) -> Cell {
    capped([0, 1].map(|side| a[side] as usize + b[side] as usize), cap)
}

/// How many solutions fall in each cell, by rising cell and without zeros. Most have one cell.
#[derive(Debug, Clone, Default)]
pub(crate) struct Spread(pub SmallVec<[(Cell, Number); 1]>);

impl Spread {
    #[inline]
    pub fn one(cell: Cell) -> Self {
        Self(smallvec![(cell, Number::ONE)])
    }

    pub fn at(&self, cell: Cell) -> Number {
        self.0.iter().find(|entry| entry.0 == cell).map(|entry| entry.1.clone()).unwrap_or_default()
    }

    #[inline]
    pub fn add(&mut self, other: Self) -> Alloc {
        for (cell, number) in other.0 {
            match self.0.binary_search_by_key(&cell, |entry| entry.0) {
                Ok(at) => self.0[at].1.add(&number),
                Err(at) => {
                    self.0.try_reserve(1).map_err(|_| OutOfMemory)?;
                    self.0.insert(at, (cell, number));
                }
            }
        }
        Ok(())
    }

    /// The solutions that join one of each.
    #[inline]
    pub fn times(&self, other: &Self, cap: Sizes) -> Alloc<Self> {
        if let ([a], [b]) = (&self.0[..], &other.0[..]) {
            return Ok(Self(smallvec![(joined(a.0, b.0, cap), a.1.times(&b.1))]));
        }
        let mut sums: HashMap<Cell, Number> = HashMap::new();
        for a in &self.0 {
            sums.try_reserve(other.0.len()).map_err(|_| OutOfMemory)?;
            for b in &other.0 {
                sums.entry(joined(a.0, b.0, cap)).or_default().add(&a.1.times(&b.1));
            }
        }
        let mut product = Self::default();
        product.0.try_reserve_exact(sums.len()).map_err(|_| OutOfMemory)?;
        product.0.extend(sums);
        product.0.sort_unstable_by_key(|entry| entry.0);
        Ok(product)
    }

    pub fn heap_bytes(&self) -> usize {
        let cells =
            if self.0.spilled() { self.0.capacity() * size_of::<(Cell, Number)>() } else { 0 };
        cells + self.0.iter().map(|entry| entry.1.heap_bytes()).sum::<usize>()
    }
}
