//! Carries bicliques from helper threads to the calling thread, in bounded batches.

use std::ops::Range;
use std::sync::mpsc::{self, SyncSender, TrySendError};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::Sink;
use super::receiver::{Block, Receiver};
use crate::error::{Flow, Halt};
use crate::memory::Grow;

/// Words in a batch: large enough that the channel costs nothing, small enough for the cache.
const BATCH: usize = 1 << 14;
/// Batches under way for each helper. Beyond that a helper waits for the callback.
const DEPTH: usize = 16;
/// It then looks again at least this often, so that the end of a run is not held up.
const LONGEST_NAP: Duration = Duration::from_millis(2);

/// Set in the first word of a record that is a block.
const BLOCK: u32 = 1 << 31;

/// Emptied batches, which are filled again: fresh memory would cost more than the copying.
type Spares = Arc<Mutex<Vec<Vec<u32>>>>;

pub(crate) fn channel(helpers: usize) -> (Outbox, Inbox) {
    let ((sender, batches), spares) = (mpsc::sync_channel(DEPTH * helpers), Spares::default());
    let inbox = Inbox { batches, spares: spares.clone(), most: DEPTH * helpers, side: Vec::new() };
    (Outbox { sender, spares, batch: Vec::new(), tails: 0..0 }, inbox)
}

/// A record is `[left len, right len]` and the sides, or for a block `[BLOCK | fixed len, base,
/// tail words, stride, varying is left]` and those three runs. No tail words mean those of the block
/// before: a product ends in one table again and again, and reading another core's writes is slow.
#[derive(Clone)]
pub(crate) struct Outbox {
    sender: SyncSender<Vec<u32>>,
    spares: Spares,
    batch: Vec<u32>,
    /// Where the latest tails lie in the batch.
    tails: Range<usize>,
}

impl Outbox {
    #[inline(always)]
    fn make_room(&mut self, words: usize) -> Flow {
        if self.batch.capacity() - self.batch.len() < words {
            self.flush()?;
            self.batch =
                self.spares.lock().ok().and_then(|mut spares| spares.pop()).unwrap_or_default();
            self.batch.room(BATCH.max(words))?;
        }
        Ok(())
    }

    #[inline(always)]
    fn write<const N: usize>(&mut self, parts: [&[u32]; N]) {
        parts.iter().for_each(|part| self.batch.extend_from_slice(part));
    }
}

impl Receiver for Outbox {
    fn visit(&mut self, left: &[u32], right: &[u32]) -> Flow {
        self.make_room(2 + left.len() + right.len())?;
        self.write([&[left.len() as u32, right.len() as u32], left, right]);
        Ok(())
    }

    fn visit_block(&mut self, block: Block) -> Flow {
        let Block { fixed, varying, base, varying_is_left, tails, stride } = block;
        if tails.is_empty() {
            return Ok(());
        }
        self.make_room(5 + fixed.len() + base + tails.len())?;
        let tails = if self.batch[self.tails.clone()] == *tails { &[] } else { tails };
        let mut head =
            [fixed.len(), base, tails.len(), stride, varying_is_left.into()].map(|n| n as u32);
        head[0] |= BLOCK;
        self.write([&head, fixed, &varying[..base], tails]);
        if !tails.is_empty() {
            self.tails = self.batch.len() - tails.len()..self.batch.len();
        }
        Ok(())
    }

    /// The calling thread counts them as they arrive.
    fn found(&self) -> u64 {
        0
    }

    fn flush(&mut self) -> Flow {
        if self.batch.is_empty() {
            return Ok(());
        }
        self.tails = 0..0;
        // Waking a helper for each batch would take the calling thread longer than its callbacks.
        let (mut batch, mut nap) = (std::mem::take(&mut self.batch), Duration::from_micros(20));
        loop {
            match self.sender.try_send(batch) {
                Ok(()) => return Ok(()),
                Err(TrySendError::Disconnected(_)) => return Err(Halt::Stopped),
                Err(TrySendError::Full(kept)) => batch = kept,
            }
            std::thread::sleep(nap);
            nap = LONGEST_NAP.min(2 * nap);
        }
    }
}

pub(crate) struct Inbox {
    batches: mpsc::Receiver<Vec<u32>>,
    spares: Spares,
    most: usize,
    side: Vec<u32>,
}

impl Inbox {
    /// Delivers the batches that are waiting, and says whether there were any.
    pub fn drain(&mut self, sink: &mut Sink) -> Flow<bool> {
        let mut any = false;
        for mut batch in self.batches.try_iter().take(self.most) {
            any = true;
            let (mut rest, mut tails) = (&batch[..], &batch[..0]);
            while let [first, second, after @ ..] = rest {
                rest = after;
                let mut take = |len: u32| rest.split_off(..len as usize).unwrap_or_default();
                if first & BLOCK == 0 {
                    sink.deliver(take(*first), take(*second))?;
                    continue;
                }
                let head = take(3);
                let (fixed, base) = (take(first ^ BLOCK), take(*second));
                tails = if head[0] == 0 { tails } else { take(head[0]) };
                let stride = head[1] as usize;
                self.side.pad(base.len() + stride, 0)?;
                self.side[..base.len()].copy_from_slice(base);
                let (varying, base, varying_is_left) = (&mut self.side, base.len(), head[2] != 0);
                sink.deliver_block(Block { fixed, varying, base, varying_is_left, tails, stride })?;
            }
            batch.clear();
            self.spares.lock().map_or(Ok(()), |mut spares| spares.add(batch))?;
        }
        Ok(any)
    }
}
