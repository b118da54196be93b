//! Carries bicliques from helper threads to the calling thread, in bounded batches.

use std::sync::mpsc::{self, SyncSender};
use std::sync::{Arc, Mutex};

use super::Sink;
use super::receiver::{Block, Receiver};
use crate::error::{Flow, Halt};
use crate::memory::Grow;

/// Words in a batch: large enough that the channel costs nothing, small enough for the cache.
const BATCH: usize = 1 << 14;
/// Batches under way for each helper. Beyond that a helper waits for the callback.
const DEPTH: usize = 16;

/// Set in the first word of a record that is a block.
const BLOCK: u32 = 1 << 31;

/// Emptied batches, which are filled again: fresh memory would cost more than the copying.
type Spares = Arc<Mutex<Vec<Vec<u32>>>>;

pub(crate) fn channel(helpers: usize) -> (Outbox, Inbox) {
    let ((sender, batches), spares) = (mpsc::sync_channel(DEPTH * helpers), Spares::default());
    let inbox = Inbox { batches, spares: spares.clone(), most: DEPTH * helpers, side: Vec::new() };
    (Outbox { sender, spares, batch: Vec::new() }, inbox)
}

/// A record is `[left len, right len]` and the sides, or for a block `[BLOCK | fixed len, base,
/// tail words, stride, varying is left]` and those three runs.
#[derive(Clone)]
pub(crate) struct Outbox {
    sender: SyncSender<Vec<u32>>,
    spares: Spares,
    batch: Vec<u32>,
}

impl Outbox {
    #[inline(always)]
    fn write<const N: usize>(&mut self, parts: [&[u32]; N]) -> Flow {
        let words = parts.iter().map(|part| part.len()).sum::<usize>();
        if self.batch.capacity() - self.batch.len() < words {
            self.flush()?;
            self.batch =
                self.spares.lock().ok().and_then(|mut spares| spares.pop()).unwrap_or_default();
            self.batch.room(BATCH.max(words))?;
        }
        parts.iter().for_each(|part| self.batch.extend_from_slice(part));
        Ok(())
    }
}

impl Receiver for Outbox {
    fn visit(&mut self, left: &[u32], right: &[u32]) -> Flow {
        self.write([&[left.len() as u32, right.len() as u32], left, right])
    }

    fn visit_block(&mut self, block: Block) -> Flow {
        let Block { fixed, varying, base, varying_is_left, tails, stride } = block;
        let mut head =
            [fixed.len(), base, tails.len(), stride, varying_is_left.into()].map(|n| n as u32);
        head[0] |= BLOCK;
        self.write([&head, fixed, &varying[..base], tails])
    }

    /// The calling thread counts them as they arrive.
    fn found(&self) -> u64 {
        0
    }

    fn flush(&mut self) -> Flow {
        if self.batch.is_empty() {
            return Ok(());
        }
        self.sender.send(std::mem::take(&mut self.batch)).map_err(|_| Halt::Stopped)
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
            let mut rest = &batch[..];
            while let [first, second, after @ ..] = rest {
                rest = after;
                let mut take = |len: u32| rest.split_off(..len as usize).unwrap_or_default();
                if first & BLOCK == 0 {
                    sink.deliver(take(*first), take(*second))?;
                    continue;
                }
                let head = take(3);
                let (fixed, base, tails) = (take(first ^ BLOCK), take(*second), take(head[0]));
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
