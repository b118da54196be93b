//! Allocation that reports failure.

use bitvec::vec::BitVec;
use bytemuck::Zeroable;

use crate::error::OutOfMemory;
use crate::support::kernels::advise_huge_pages;

pub(crate) type Alloc<T = ()> = Result<T, OutOfMemory>;

/// A set of vertices, a bit each.
pub(crate) type VertexSet = BitVec<usize>;

#[inline(never)]
pub(crate) fn filled<T: Clone>(len: usize, value: T) -> Alloc<Vec<T>> {
    let mut vec = reserved(len)?;
    vec.resize(len, value);
    Ok(vec)
}

/// Its pages are first touched, and so paid for, by whoever fills them.
#[inline(never)]
pub(crate) fn zeros<T: Zeroable>(len: usize) -> Alloc<Vec<T>> {
    let vec = bytemuck::try_zeroed_vec(len).map_err(|()| OutOfMemory)?;
    advise_huge_pages(&vec);
    Ok(vec)
}

#[inline(never)]
pub(crate) fn reserved<T>(capacity: usize) -> Alloc<Vec<T>> {
    let mut vec = Vec::new();
    vec.try_reserve_exact(capacity)?;
    advise_huge_pages(&vec);
    Ok(vec)
}

#[inline(never)]
pub(crate) fn copied<T: Copy>(items: &[T]) -> Alloc<Vec<T>> {
    let mut vec = reserved(items.len())?;
    vec.extend_from_slice(items);
    Ok(vec)
}

pub(crate) fn collected<T>(items: impl IntoIterator<Item = T>) -> Alloc<Vec<T>> {
    let mut vec = Vec::new();
    vec.add_all(items)?;
    Ok(vec)
}

/// `Box::default`, which would abort without memory. Only a slice can be boxed otherwise, hence the array.
#[inline(never)]
pub(crate) fn boxed<T: Default>() -> Alloc<Box<[T; 1]>> {
    let mut vec = reserved(1)?;
    vec.push(T::default());
    vec.try_into().map_err(|_| OutOfMemory)
}

pub(crate) fn empty_set(len: usize) -> Alloc<VertexSet> {
    let words = filled(len.div_ceil(usize::BITS as usize), 0)?;
    let mut set = VertexSet::try_from_vec(words).map_err(|_| OutOfMemory)?;
    set.truncate(len);
    Ok(set)
}

/// The growing methods of `Vec`, for sizes that the input decides.
pub(crate) trait Grow<T> {
    fn room(&mut self, more: usize) -> Alloc;
    fn add(&mut self, item: T) -> Alloc;
    fn add_all(&mut self, items: impl IntoIterator<Item = T>) -> Alloc;
    fn add_slice(&mut self, items: &[T]) -> Alloc
    where
        T: Copy;
    /// Pads to at least `len` items.
    fn pad(&mut self, len: usize, value: T) -> Alloc
    where
        T: Clone;
    /// Replaces the content by `len` copies of `value`.
    fn refill(&mut self, len: usize, value: T) -> Alloc
    where
        T: Clone;
}

// What is seldom needed stays out of line. It has hundreds of callers, and each copy takes time to compile.
#[cold]
#[inline(never)]
fn enlarge<T>(vec: &mut Vec<T>, more: usize) -> Alloc {
    vec.try_reserve(more)?;
    advise_huge_pages(vec);
    Ok(())
}

#[inline(never)]
fn lengthen<T: Clone>(vec: &mut Vec<T>, len: usize, value: T) -> Alloc {
    vec.room(len - vec.len())?;
    vec.resize(len, value);
    Ok(())
}

impl<T> Grow<T> for Vec<T> {
    #[inline(always)]
    fn room(&mut self, more: usize) -> Alloc {
        if self.capacity() - self.len() < more { enlarge(self, more) } else { Ok(()) }
    }

    #[inline(always)]
    fn add(&mut self, item: T) -> Alloc {
        self.room(1)?;
        self.push(item);
        Ok(())
    }

    #[inline]
    fn add_all(&mut self, items: impl IntoIterator<Item = T>) -> Alloc {
        let items = items.into_iter();
        if let (least, Some(most)) = items.size_hint()
            && least == most
        {
            self.room(most)?;
            self.extend(items);
            return Ok(());
        }
        for item in items {
            self.add(item)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn add_slice(&mut self, items: &[T]) -> Alloc
    where
        T: Copy,
    {
        self.room(items.len())?;
        self.extend_from_slice(items);
        Ok(())
    }

    #[inline(always)]
    fn pad(&mut self, len: usize, value: T) -> Alloc
    where
        T: Clone,
    {
        if self.len() < len { lengthen(self, len, value) } else { Ok(()) }
    }

    #[inline]
    fn refill(&mut self, len: usize, value: T) -> Alloc
    where
        T: Clone,
    {
        self.clear();
        self.pad(len, value)
    }
}
