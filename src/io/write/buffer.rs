//! Text on its way out. Short pieces are written without a call to copy them.

use crate::support::memory::{Alloc, Grow};

/// A short text with its length in the last byte, so that writing it is one copy of a fixed size.
pub(super) type Slot = [u8; 16];

/// It is made in a register, since memory that was written in pieces cannot be read at once.
#[inline(always)]
pub(super) fn slot_of(text: impl IntoIterator<Item = u8, IntoIter: DoubleEndedIterator>) -> Slot {
    let (text, len) =
        text.into_iter().rfold((0, 0), |(text, len), byte| (text << 8 | u128::from(byte), len + 1));
    debug_assert!(len < 16);
    (text | len << 120).to_le_bytes()
}

/// Writes a slot at `at`, and returns the end of its text.
#[inline(always)]
pub(super) fn put(bytes: &mut [u8], at: usize, slot: &Slot) -> usize {
    bytes[at..][..16].copy_from_slice(slot);
    at + usize::from(slot[15])
}

/// Writes the slots of some vertices.
#[inline(always)]
pub(super) fn put_short(set: &[u32], slots: &[Slot], bytes: &mut [u8], mut at: usize) -> usize {
    // This spares a second check for each.
    let last = bytes.len().checked_sub(16).expect("each slot has room");
    for &vertex in set {
        assert!(at <= last);
        at = put(bytes, at, &slots[vertex as usize]);
    }
    at
}

/// Writes the first `len` bytes of a text. Both have 32 to spare.
#[inline(always)]
pub(super) fn put_start(bytes: &mut [u8], at: usize, text: &[u8], len: usize) -> usize {
    bytes[at..][..32].copy_from_slice(&text[..32]);
    if len > 32 {
        bytes[at + 32..at + len].copy_from_slice(&text[32..len]);
    }
    at + len
}

/// The same as a slot for a text between cells, which may hold the name of a column.
pub(super) struct Mark([u8; 32], usize);

impl Mark {
    pub fn of(text: &str) -> Self {
        let mut bytes = [0; 32];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Self(bytes, text.len())
    }

    #[inline(always)]
    pub fn put(&self, bytes: &mut [u8], at: usize) -> usize {
        bytes[at..at + 32].copy_from_slice(&self.0);
        at + self.1
    }
}

/// The room for a mark and a number behind it.
pub(super) const FIELD: usize = 64;

/// Bytes up to `len`, and scratch space behind them.
#[derive(Default)]
pub(super) struct Buffer {
    pub bytes: Vec<u8>,
    pub len: usize,
}

/// Writes a text of any length, for which it makes room.
#[inline(never)]
pub(super) fn put_text(bytes: &mut Vec<u8>, at: usize, text: &str) -> Alloc<usize> {
    bytes.pad(at + text.len(), 0)?;
    bytes[at..at + text.len()].copy_from_slice(text.as_bytes());
    Ok(at + text.len())
}

/// The four digits of a number below 10,000, as bytes from 0 to 9 with the first one lowest.
#[inline(always)]
fn four_digits(number: u32) -> u32 {
    let pairs = (number / 100) | (number % 100) << 16;
    let tens = (pairs * 103) >> 10 & 0x000f_000f;
    tens | (pairs - 10 * tens) << 8
}

/// Turns such bytes into characters.
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

#[inline(always)]
pub(super) fn put_whole(bytes: &mut Vec<u8>, at: usize, number: u64) -> Alloc<usize> {
    let digits = match number {
        1..10_000 => u64::from(four_digits(number as u32)) << 32,
        10_000..100_000_000 => {
            u64::from(four_digits(number as u32 / 10_000))
                | u64::from(four_digits(number as u32 % 10_000)) << 32
        }
        _ => return put_text(bytes, at, itoa::Buffer::new().format(number)),
    };
    let zeros = digits.trailing_zeros() as usize / 8;
    bytes[at..at + 8].copy_from_slice(&((digits | ZEROS) >> (8 * zeros)).to_le_bytes());
    Ok(at + 8 - zeros)
}

/// With four digits that count, or all before the point. Rust's own way takes longer than finding a rule.
#[inline(always)]
pub(super) fn put_rounded(bytes: &mut Vec<u8>, at: usize, number: f64) -> Alloc<usize> {
    match number {
        1e-4..999.95 => {}
        999.95..1e15 => return put_whole(bytes, at, (number + 0.5) as u64),
        _ => return put_text(bytes, at, &rounded_slowly(number).to_string()),
    }
    let (mut scale, mut shifts) = (10.0, 0usize);
    while number * scale < 999.95 && shifts < 6 {
        (scale, shifts) = (10.0 * scale, shifts + 1);
    }
    // From 2⁵² on, the lowest bit of a double is worth 1.
    let rounded = (number * scale + (1u64 << 52) as f64).to_bits() as u32;
    let digits = u64::from(four_digits(rounded.min(9999))) << (8 * shifts.saturating_sub(2));
    let (whole, len) = (3usize.saturating_sub(shifts).max(1), digits.ilog2() as usize / 8 + 1);
    let text = &mut bytes[at..at + 12];
    text[..8].copy_from_slice(&(digits | ZEROS).to_le_bytes());
    text[whole] = b'.';
    text[whole + 1..][..8].copy_from_slice(&((digits | ZEROS) >> (8 * whole)).to_le_bytes());
    Ok(at + whole.max(len) + usize::from(len > whole))
}

#[inline(never)]
fn rounded_slowly(number: f64) -> f64 {
    if number < 1.0 { format!("{number:.3e}").parse().unwrap_or(number) } else { number.round() }
}

#[test]
fn numbers_are_written_as_rust_would_round_them() {
    let text = |put: &dyn Fn(&mut Vec<u8>) -> Alloc<usize>| {
        let mut bytes = vec![0; FIELD];
        let len = put(&mut bytes).unwrap();
        String::from_utf8(bytes[..len].into()).unwrap()
    };
    for whole in 0..10_010 {
        for whole in [whole, 9_999 * whole] {
            assert_eq!(text(&|to| put_whole(to, 0, whole)), whole.to_string());
        }
        for scale in [1e-7, 1e-4, 1e-3, 0.01, 0.0999] {
            let number = (whole as f64 + 0.0371) * scale;
            let rounded: f64 = format!("{number:.3e}").parse().unwrap();
            assert_eq!(text(&|to| put_rounded(to, 0, number)), rounded.to_string());
        }
    }
    for (number, want) in
        [(0.0, "0"), (0.99996, "1"), (100.0, "100"), (12345.6, "12346"), (f64::INFINITY, "inf")]
    {
        assert_eq!(text(&|to| put_rounded(to, 0, number)), want);
    }
}
