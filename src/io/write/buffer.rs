//! Text on its way out. Short pieces are written without a call to copy them.

use crate::support::memory::{Alloc, Grow};

/// A short text with its length in the last byte, so that writing it is one copy of a fixed size.
pub(super) type Slot = [u8; 16];

pub(super) fn slot_of(text: &[u8]) -> Slot {
    let mut slot = [0; 16];
    slot[..text.len()].copy_from_slice(text);
    slot[15] = text.len() as u8;
    slot
}

/// Writes a slot at `at`, and returns the end of its text.
#[inline(always)]
pub(super) fn put(bytes: &mut [u8], at: usize, slot: &Slot) -> usize {
    bytes[at..at + 16].copy_from_slice(slot);
    at + usize::from(slot[15])
}

/// The same for a text between cells, which may hold the name of a column.
pub(super) struct Mark([u8; 32], usize);

impl Mark {
    pub fn of(text: &str) -> Self {
        let mut bytes = [0; 32];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Self(bytes, text.len())
    }
}

/// Bytes up to `len`, and scratch space behind them.
#[derive(Default)]
pub(super) struct Buffer {
    pub bytes: Vec<u8>,
    pub len: usize,
}

/// The four digits of a number below 10,000, as bytes from 0 to 9 with the first one lowest.
#[inline(always)]
fn four_digits(number: u32) -> u32 {
    let pairs = (number / 100) | (number % 100) << 16;
    let tens = (pairs * 103) >> 10 & 0x000f_000f;
    tens | (pairs - 10 * tens) << 8
}

impl Buffer {
    #[inline(always)]
    pub fn add(&mut self, text: &str) -> Alloc {
        self.add_start(text.as_bytes(), text.len())
    }

    #[inline(always)]
    pub fn add_mark(&mut self, mark: &Mark) -> Alloc {
        self.add_start(&mark.0, mark.1)
    }

    /// Copies all `bytes`, and keeps the first `count`.
    #[inline(always)]
    fn add_start(&mut self, bytes: &[u8], count: usize) -> Alloc {
        let len = self.len;
        self.bytes.pad(len + bytes.len(), 0)?;
        self.bytes[len..len + bytes.len()].copy_from_slice(bytes);
        self.len = len + count;
        Ok(())
    }

    /// Adds the lowest `count` of four digits.
    #[inline(always)]
    fn add_digits(&mut self, digits: u32, count: u32) -> Alloc {
        self.add_start(&(digits | 0x3030_3030).to_le_bytes(), count as usize)
    }

    #[inline(always)]
    pub fn add_whole(&mut self, number: u64) -> Alloc {
        if !(1..10_000).contains(&number) {
            return self.add_any_whole(number);
        }
        let digits = four_digits(number as u32);
        let zeros = digits.trailing_zeros() / 8;
        self.add_digits(digits >> (8 * zeros), 4 - zeros)
    }

    #[inline(never)]
    fn add_any_whole(&mut self, number: u64) -> Alloc {
        self.add(itoa::Buffer::new().format(number))
    }

    /// With four digits that count, or all before the point. Rust's own way takes longer than finding a rule.
    #[inline]
    pub fn add_rounded(&mut self, number: f64) -> Alloc {
        match number {
            1e-9..999.95 => {}
            999.95..1e15 => return self.add_any_whole((number + 0.5) as u64),
            _ => return self.add(&number.to_string()),
        }
        let (mut scale, mut before_point) = (10.0, 3i32);
        while number * scale < 999.95 {
            (scale, before_point) = (10.0 * scale, before_point - 1);
        }
        let digits = four_digits(((number * scale + 0.5) as u32).min(9999));
        let (whole, len) = (before_point.max(0) as u32, 4 - digits.leading_zeros() / 8);
        self.add_digits(if whole > 0 { digits } else { 0 }, whole.max(1))?;
        if len > whole {
            self.add(".")?;
            (before_point..0).try_for_each(|_| self.add("0"))?;
            self.add_digits(digits >> (8 * whole), len - whole)?;
        }
        Ok(())
    }
}

#[test]
fn numbers_are_written_as_rust_would_round_them() {
    let text = |add: &dyn Fn(&mut Buffer) -> Alloc| {
        let mut buffer = Buffer::default();
        add(&mut buffer).unwrap();
        String::from_utf8(buffer.bytes[..buffer.len].into()).unwrap()
    };
    for whole in 0..10_010 {
        assert_eq!(text(&|to| to.add_whole(whole)), whole.to_string());
        for scale in [1e-7, 1e-4, 1e-3, 0.01, 0.0999] {
            let number = (whole as f64 + 0.0371) * scale;
            let rounded: f64 = format!("{number:.3e}").parse().unwrap();
            assert_eq!(text(&|to| to.add_rounded(number)), rounded.to_string());
        }
    }
    for (number, want) in
        [(0.0, "0"), (0.99996, "1"), (100.0, "100"), (12345.6, "12346"), (f64::INFINITY, "inf")]
    {
        assert_eq!(text(&|to| to.add_rounded(number)), want);
    }
}
