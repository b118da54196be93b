//! Counts of any size, and tables of them by the sizes of the two sides.

use std::f64::consts::LN_2;

use hashbrown::HashMap;
use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

use crate::error::{Flow, OutOfMemory};
use crate::sink::bounds::Sizes;
use crate::support::bits::Random;
use crate::support::memory::{Alloc, Grow};
use crate::support::watch::Watch;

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

    /// A whole number that on average has the logarithm `ln`.
    pub fn near(ln: f64, random: &mut Random) -> Self {
        let doublings = (ln / LN_2 - 60.0).max(0.0).floor();
        let top = ((ln - doublings * LN_2).exp() + random.share()) as u64;
        (BigUint::from(top) << doublings as u64).into()
    }

    /// The natural logarithm.
    pub fn ln(&self) -> f64 {
        match self {
            Self::Small(small) => (*small as f64).ln(),
            Self::Big(big) => {
                let mut digits = big.iter_u64_digits().rev().map(|digit| digit as f64);
                let top =
                    digits.next().unwrap_or(0.0) + digits.next().unwrap_or(0.0) / 2f64.powi(64);
                top.ln() + (digits.len() + 1) as f64 * 64.0 * LN_2
            }
        }
    }

    /// About how many words it has.
    fn words(&self) -> usize {
        match self {
            Self::Small(_) => 1,
            Self::Big(big) => 8 + big.bits() as usize / 64,
        }
    }
}

/// The logarithm of 0.
pub(crate) const LN_ZERO: f64 = f64::NEG_INFINITY;

/// The logarithm of the sum of two numbers, from theirs.
#[inline]
pub(crate) fn ln_sum(a: f64, b: f64) -> f64 {
    let (high, low) = (a.max(b), a.min(b));
    if low == LN_ZERO { high } else { high + (low - high).exp().ln_1p() }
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
        if let ([own], [other]) = (&mut self.0[..], &other.0[..])
            && own.0 == other.0
        {
            own.1.add(&other.1);
            return Ok(());
        }
        self.0.try_reserve(other.0.len()).map_err(|_| OutOfMemory)?;
        self.0.extend(other.0);
        self.0.sort_unstable_by_key(|entry| entry.0);
        self.0.dedup_by(|later, kept| later.0 == kept.0 && (kept.1.add(&later.1), true).1);
        Ok(())
    }

    /// The solutions that join one of each.
    #[inline]
    pub fn times(&self, other: &Self, cap: Sizes, watch: &mut Watch) -> Flow<Self> {
        if let ([a], [b]) = (&self.0[..], &other.0[..]) {
            watch.spend(32 + a.1.words() * b.1.words())?;
            return Ok(Self(smallvec![(joined(a.0, b.0, cap), a.1.times(&b.1))]));
        }
        let mut sums: HashMap<Cell, Number> = HashMap::new();
        for a in &self.0 {
            sums.try_reserve(other.0.len()).map_err(|_| OutOfMemory)?;
            for b in &other.0 {
                watch.spend(32 + a.1.words() * b.1.words())?;
                sums.entry(joined(a.0, b.0, cap)).or_default().add(&a.1.times(&b.1));
            }
        }
        let mut product = Self::default();
        product.0.try_reserve_exact(sums.len()).map_err(|_| OutOfMemory)?;
        product.0.extend(sums);
        product.0.sort_unstable_by_key(|entry| entry.0);
        Ok(product)
    }

    /// Replaces `words` by each cell, the length of its number, and that number's digits.
    pub fn encode(&self, words: &mut Vec<u32>) -> Alloc {
        words.clear();
        self.0.iter().try_for_each(|&([left, right], ref number)| match number {
            &Number::Small(small) => {
                words.add_slice(&[left, right, 2, small as u32, (small >> 32) as u32])
            }
            Number::Big(big) => {
                words.add_slice(&[left, right, big.iter_u32_digits().len() as u32])?;
                words.add_all(big.iter_u32_digits())
            }
        })
    }

    pub fn decode(mut words: &[u32]) -> Alloc<Self> {
        let mut spread = Self::default();
        while let &[left, right, len, ref rest @ ..] = words {
            let digits;
            (digits, words) = rest.split_at(len as usize);
            let number = match *digits {
                [low, high] => Number::Small(u64::from(low) | u64::from(high) << 32),
                _ => Number::Big(Box::new(BigUint::from_slice(digits))),
            };
            spread.0.try_reserve(1).map_err(|_| OutOfMemory)?;
            spread.0.push(([left, right], number));
        }
        Ok(spread)
    }
}
