//! A table of values that are not `equal`, in order of insertion. Its look-ups can fail, and a failure is never
//! taken for "not there".

use std::cell::RefCell;

use hashbrown::HashTable;
use smallvec::SmallVec;

use super::hash::{Detail, hash};
use crate::lang::{Result, Value, equal};
use algebra::Control;
use engine::orbit::Store;

#[derive(Default)]
pub struct Distinct {
    values: Vec<Value>,
    has_lists: bool,
    /// Even a look-up may bring a value that needs a coarser hash.
    index: RefCell<Index>,
}

#[derive(Default)]
struct Index {
    detail: Detail,
    /// Each value's place, beside the low half of its hash, which is what the table is keyed by.
    places: HashTable<(u32, u32)>,
}

/// The table wants its bits spread over a whole word.
#[inline]
fn key(short: u32) -> u64 {
    u64::from(short).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(26)
}

impl Index {
    fn push(&mut self, hash: u64) {
        let entry = (hash as u32, self.places.len() as u32);
        self.places.insert_unique(key(entry.0), entry, |entry| key(entry.0));
    }

    /// The places of the values that may have this hash.
    #[inline]
    fn candidates(&self, hash: u64) -> impl Iterator<Item = usize> {
        let short = hash as u32;
        self.places.iter_hash(key(short)).filter(move |entry| entry.0 == short).map(|entry| entry.1 as usize)
    }
}

impl Distinct {
    /// The distinct values of the items of a list, with how often each comes.
    pub fn counting(list: &Value, cx: &Control) -> Result<(Distinct, Vec<usize>)> {
        let mut distinct = Distinct::default();
        let mut counts = Vec::new();
        for item in list.listed()?.iter() {
            match distinct.insert(item, cx)? {
                Some(place) => counts[place] += 1,
                None => counts.push(1),
            }
        }
        Ok((distinct, counts))
    }

    /// A table of values that are known to differ.
    pub fn of(values: impl IntoIterator<Item = Value>, cx: &Control) -> Result<Distinct> {
        let mut distinct = Distinct::default();
        for value in values {
            let known = distinct.insert(&value, cx)?;
            assert!(known.is_none(), "two elements have one name");
        }
        Ok(distinct)
    }

    pub fn values(&self) -> &[Value] {
        &self.values
    }

    pub fn into_values(self) -> Vec<Value> {
        self.values
    }

    /// Adds the value last; or, if an equal one is there already, gives its place.
    pub fn insert(&mut self, value: &Value, cx: &Control) -> Result<Option<usize>> {
        let hash = self.hash_of(value, cx)?;
        let known = self.find(value, hash, cx)?;
        if known.is_none() {
            if self.values.len().is_multiple_of(1024) {
                cx.reserve(self.values.len() * size_of::<Value>())?;
            }
            self.index.get_mut().push(hash);
            self.values.push(value.clone());
            self.has_lists |= value.is_compound() || value.is_presented();
        }
        Ok(known)
    }

    #[inline]
    pub fn position(&self, value: &Value, cx: &Control) -> Result<Option<usize>> {
        if value.is_compound() && !self.has_lists {
            return Ok(None);
        }
        self.find(value, self.hash_of(value, cx)?, cx)
    }

    #[inline]
    fn find(&self, value: &Value, hash: u64, cx: &Control) -> Result<Option<usize>> {
        if !value.is_compound() && !value.is_presented() {
            return Ok(self.index.borrow().candidates(hash).find(|&place| self.values[place].is_same(value)));
        }
        // A comparison may look something up in this very table, so the index is let go first.
        let candidates: SmallVec<[usize; 4]> = self.index.borrow().candidates(hash).collect();
        for &place in &candidates {
            if equal(&self.values[place], value, cx)? {
                return Ok(Some(place));
            }
        }
        Ok(None)
    }

    #[inline]
    fn hash_of(&self, value: &Value, cx: &Control) -> Result<u64> {
        if value.is_compound() {
            cx.check()?;
        }
        loop {
            let detail = self.index.borrow().detail;
            match hash(value, detail)? {
                Ok(hash) => return Ok(hash),
                Err(coarser) => self.rehash(coarser, cx)?,
            }
        }
    }

    /// There are only three coarser details, so this happens at most three times.
    fn rehash(&self, detail: Detail, cx: &Control) -> Result<()> {
        let mut index = Index { detail, ..Index::default() };
        for value in &self.values {
            cx.poll(index.places.len())?;
            match hash(value, detail)? {
                Ok(hash) => index.push(hash),
                Err(coarser) => return self.rehash(coarser, cx),
            }
        }
        self.index.replace(index);
        Ok(())
    }
}

impl Store for Distinct {
    type Point = Value;
    type Error = crate::lang::Error;

    fn count(&self) -> usize {
        self.values.len()
    }

    fn point(&self, number: usize) -> &Value {
        &self.values[number]
    }

    fn number(&mut self, point: Value, cx: &Control) -> Result<usize> {
        let next = self.values.len();
        Ok(self.insert(&point, cx)?.unwrap_or(next))
    }
}
