//! The small groups of order 512 to 2000, by the codes of their polycyclic presentations.

use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use super::files::{LARGER_GROUPS, fields, take};
use super::fingerprint::Colors;
use super::stored::{self, List};
use algebra::control::cached;
use algebra::{Control, Result, arith};
use engine::perm::PermGroup;
use engine::polycyclic::{PcGroup, PcPresentation};
use engine::table::Indexed;

pub const ORDERS: std::ops::RangeInclusive<usize> = 512..=2000;
/// The bytes of the place where an order's records start, which the header has for each and for the end.
pub const START: usize = 4;
/// The bytes of a record before its code: the fingerprint and the code's length.
pub const RECORD: [usize; 2] = [2, 1];

/// How many groups each order has, from 512.
static COUNTS: &str = include_str!("../data/group-counts.txt");

pub fn count(order: usize) -> Option<u64> {
    let mut counts = engine::families::listed::lines(COUNTS).flat_map(str::split_whitespace);
    Some(counts.nth(order.checked_sub(*ORDERS.start())?)?.parse().expect("the data are sound"))
}

pub struct Record {
    pub fingerprint: usize,
    /// It is empty for a group that is not solvable.
    code: &'static [u8],
}

pub fn records(order: usize) -> Result<&'static [Record]> {
    const COUNT: usize = *ORDERS.end() + 1 - *ORDERS.start();
    static READ: OnceLock<Vec<OnceLock<Vec<Record>>>> = OnceLock::new();
    let at = order - ORDERS.start();
    let read = || {
        let file = LARGER_GROUPS.bytes()?;
        let [start, end] = fields(&mut &file[at * START..], [START; 2]);
        let (mut bytes, mut records) = (&file[start..end], Vec::new());
        while !bytes.is_empty() {
            let [fingerprint, length] = fields(&mut bytes, RECORD);
            records.push(Record { fingerprint, code: take(&mut bytes, length) });
        }
        Ok(records)
    };
    Ok(cached(&READ.get_or_init(|| (0..COUNT).map(|_| OnceLock::new()).collect())[at], read)?)
}

pub fn fingerprint(table: &Indexed, cx: &Control) -> Result<usize> {
    Ok(usize::from(Colors::coarse(table, cx)? as u16))
}

pub fn table_of_code(code: &BigUint, order: usize, cx: &Control) -> Result<Indexed> {
    let factors = arith::factors(order as u64).into_iter().flat_map(|(p, k)| std::iter::repeat_n(p as u32, k as usize));
    let pc = PcPresentation::decode(code, &Vec::from_iter(factors), cx)?.expect("the data are sound");
    PcGroup::whole(Arc::new(pc)).table(cx)
}

pub fn is_solvable(order: usize, number: usize) -> Result<bool> {
    Ok(!records(order)?[number - 1].code.is_empty())
}

/// The group must be solvable.
pub fn table(order: usize, number: usize, cx: &Control) -> Result<Indexed> {
    table_of_code(&BigUint::from_bytes_le(records(order)?[number - 1].code), order, cx)
}

/// The group must not be solvable.
pub fn insoluble(order: usize, number: usize) -> Result<PermGroup> {
    let earlier = records(order)?[..number - 1].iter().filter(|record| record.code.is_empty()).count();
    Ok(stored::of_order(List::Insoluble, order as u64)?.nth(earlier).expect("the data are sound").unpack())
}
