//! Carries bicliques from searching threads to the calling thread, in bounded batches.
//!
//! A batch holds [`Records`], and among them blocks: `[BLOCK | fixed len, base, tail words, stride,
//! varying is left]` and those three runs. No tail words mean those of the block before: a
//! product ends in one table again and again, and reading another core's writes is slow. An itemset
//! is `[ITEMSET | number of items, number of rows]` and its items.

use std::ops::Range;
use std::sync::mpsc::{self, SyncSender, TrySendError};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::Sink;
use super::receiver::{Block, Receiver};
use super::records::Records;
use crate::error::{Flow, Halt};
use crate::support::memory::{Alloc, Grow};

/// Words in a batch: large enough that the channel costs nothing, small enough for the cache.
pub(crate) const BATCH: usize = 1 << 14;
/// Batches under way for each sender. Beyond that a sender waits for the caller.
pub(crate) const DEPTH: usize = 16;

/// Set in the first word of a record that is a block, and of one that is an itemset. No side is that long.
const BLOCK: u32 = 1 << 31;
const ITEMSET: u32 = 1 << 30;

/// Emptied batches, which are filled again: fresh memory would cost more than the copying.
type Spares = Arc<Mutex<Vec<Vec<u32>>>>;

/// The outbox is to be cloned for each sender.
pub(crate) fn channel(senders: usize) -> (Outbox, Inbox) {
    let (most, spares) = (DEPTH * senders, Spares::default());
    let (sender, batches) = mpsc::sync_channel(most);
    let outbox = Outbox { sender, spares: spares.clone(), batch: Vec::new(), tails: 0..0 };
    (outbox, Inbox { batches, spares, most, batch: Vec::new(), side: Vec::new() })
}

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

    fn visit_itemset(&mut self, items: &[u32], rows: u32) -> Flow {
        self.make_room(2 + items.len())?;
        self.write([&[ITEMSET | items.len() as u32, rows], items]);
        Ok(())
    }

    fn visit_records(&mut self, records: Records) -> Flow {
        self.make_room(records.0.len())?;
        self.write([records.0]);
        Ok(())
    }

    fn visit_block(&mut self, block: &mut Block) -> Flow {
        let Block { fixed, ref varying, base, varying_is_left, tails, stride } = *block;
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
        send(&self.sender, std::mem::take(&mut self.batch))
    }
}

/// Sends a batch once there is room for it.
pub(crate) fn send<T>(sender: &SyncSender<T>, mut batch: T) -> Flow {
    // Naps first: waking a sender for each batch would take the caller longer than its callbacks.
    for micros in [20, 40, 80, 160, 320, 640, 1280] {
        match sender.try_send(batch) {
            Ok(()) => return Ok(()),
            Err(TrySendError::Disconnected(_)) => return Err(Halt::Stopped),
            Err(TrySendError::Full(kept)) => batch = kept,
        }
        std::thread::sleep(Duration::from_micros(micros));
    }
    sender.send(batch).map_err(|_| Halt::Stopped)
}

/// Dropping it releases the senders that wait.
pub(crate) struct Inbox {
    batches: mpsc::Receiver<Vec<u32>>,
    spares: Spares,
    most: usize,
    batch: Vec<u32>,
    side: Vec<u32>,
}

impl Inbox {
    fn open(&mut self, batch: Vec<u32>) -> Alloc {
        let mut spare = std::mem::replace(&mut self.batch, batch);
        spare.clear();
        self.spares.lock().map_or(Ok(()), |mut spares| spares.add(spare))
    }

    /// Delivers the batches that are waiting, and says whether there were any.
    pub fn drain(&mut self, sink: &mut Sink) -> Flow<bool> {
        for done in 0..self.most {
            let Ok(batch) = self.batches.try_recv() else { return Ok(done > 0) };
            self.open(batch)?;
            let (mut rest, mut tails) = (Records(&self.batch), &[][..]);
            while let Some(first) = rest.0.first() {
                if first & (BLOCK | ITEMSET) == 0 {
                    let [left, right] = rest.sides();
                    sink.deliver(left, right)?;
                    continue;
                }
                if first & ITEMSET != 0 {
                    let rows = rest.words(2)[1];
                    sink.deliver_itemset(rest.words(first ^ ITEMSET), rows)?;
                    continue;
                }
                let head = rest.words(5);
                let (fixed, base) = (rest.words(first ^ BLOCK), rest.words(head[1]));
                tails = if head[2] == 0 { tails } else { rest.words(head[2]) };
                let stride = head[3] as usize;
                self.side.pad(base.len() + stride, 0)?;
                self.side[..base.len()].copy_from_slice(base);
                let (varying, base, varying_is_left) = (&mut self.side, base.len(), head[4] != 0);
                sink.deliver_block(Block { fixed, varying, base, varying_is_left, tails, stride })?;
            }
        }
        Ok(true)
    }
}
