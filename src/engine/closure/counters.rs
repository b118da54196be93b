//! A counter for each of many bits, which tells when it has reached a threshold.
//!
//! Each binary digit of the counters is a run of words, so one step adds to 512 of them.

use crate::support::bits::ones;
use crate::support::kernels::{Kernel, LANES, Lanes};
use crate::support::memory::{Alloc, Grow};

/// The words of one step.
pub(super) const RUN: usize = LANES / 2;

/// So many terms of weight 1 are added in one pass. They fill the lowest `BATCH.ilog2()` digits.
pub(super) const BATCH: usize = 8;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Register([u32; LANES]);

#[derive(Default)]
pub(super) struct Counters {
    threshold: usize,
    digits: usize,
    /// For each run: the digits, and then the counters that have overflowed.
    registers: Vec<Register>,
}

/// Adds ones at the first of some digits. The last register keeps what overflows.
#[inline(always)]
fn ripple<K: Kernel>(kernel: K, mut carry: K::Lanes, registers: &mut [Register]) {
    let [digits @ .., Register(overflow)] = registers else {
        unreachable!("a run has its overflow")
    };
    for Register(digit) in digits {
        let before = kernel.load(digit);
        (before ^ carry).store(digit);
        carry = before & carry;
    }
    (kernel.load(overflow) | carry).store(overflow);
}

impl Counters {
    /// Starts counters for `runs` runs of words, so that they overflow at `threshold`.
    #[inline(always)]
    pub fn reset(&mut self, runs: usize, threshold: usize) -> Alloc {
        (self.threshold, self.digits) =
            (threshold, threshold.max(BATCH).next_power_of_two().ilog2() as usize);
        self.registers.refill(runs * (self.digits + 1), Register([0; LANES]))?;
        for run in self.registers.chunks_exact_mut(self.digits + 1) {
            ones(((1 << self.digits) - threshold) as u64)
                .for_each(|i| run[i].0 = [u32::MAX; LANES]);
        }
        Ok(())
    }

    /// Adds `weight` to the counters at the ones of `bits`.
    #[inline(always)]
    pub fn add<K: Kernel>(&mut self, kernel: K, bits: &[[u64; RUN]], weight: usize) {
        let digits = self.digits;
        for lowest in ones(weight.min(self.threshold) as u64) {
            for (run, bits) in bits.iter().enumerate() {
                let run = &mut self.registers[run * (digits + 1)..][..=digits];
                ripple(kernel, kernel.load(bytemuck::cast_slice(bits)), &mut run[lowest..]);
            }
        }
    }

    /// Adds 1 for each term. A digit takes in two bits and carries one, so only one carry is left for the high digits.
    #[inline(always)]
    pub fn add_batch<K: Kernel>(&mut self, kernel: K, terms: [&[[u64; RUN]]; BATCH]) {
        for (at, run) in self.registers.chunks_exact_mut(self.digits + 1).enumerate() {
            let (low, high) = run.split_at_mut(BATCH.ilog2() as usize);
            let mut carries = [kernel.splat(0); BATCH];
            for (carry, term) in carries.iter_mut().zip(terms) {
                *carry = kernel.load(bytemuck::cast_slice(&term[at]));
            }
            for (place, Register(digit)) in low.iter_mut().enumerate() {
                let mut sum = kernel.load(digit);
                for pair in 0..(BATCH / 2) >> place {
                    let (a, b) = (carries[2 * pair], carries[2 * pair + 1]);
                    (carries[pair], sum) = (a & b | sum & (a ^ b), sum ^ a ^ b);
                }
                sum.store(digit);
            }
            ripple(kernel, carries[0], high);
        }
    }

    /// The counters that have reached the threshold.
    #[inline(always)]
    pub fn reached(&self) -> impl Iterator<Item = u64> {
        let runs = self.registers.chunks_exact(self.digits + 1);
        runs.flat_map(|run| bytemuck::cast::<_, [u64; RUN]>(run[self.digits].0))
    }
}
