//! A subgroup of an indexed group, whose elements are found only when they are needed.

use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use crate::table::{Generated, Indexed, Subgroup};
use algebra::{Control, Result, arith};

pub struct IndexedSubgroup {
    pub table: Arc<Indexed>,
    pub gens: Vec<u32>,
    pub order: BigUint,
    members: OnceLock<Subgroup>,
}

impl IndexedSubgroup {
    /// The order is checked when the members are found; and at once in the tests' build.
    pub(crate) fn new(table: &Arc<Indexed>, Generated { mut gens, order }: Generated) -> IndexedSubgroup {
        gens.retain(|&g| g != table.identity);
        if cfg!(checks_orders) {
            assert_eq!(table.subgroup(gens.iter().copied()).order(), order, "the stated order is wrong");
        }
        IndexedSubgroup { table: table.clone(), gens, order: order.into(), members: OnceLock::new() }
    }

    /// Another subgroup of the same table.
    pub(crate) fn beside(&self, subgroup: Subgroup) -> IndexedSubgroup {
        let table = self.table.clone();
        IndexedSubgroup { table, gens: subgroup.gens.clone(), order: subgroup.order().into(), members: subgroup.into() }
    }

    pub(crate) fn members(&self) -> &Subgroup {
        self.members.get_or_init(|| {
            let members = self.table.subgroup(self.gens.iter().copied());
            assert_eq!(BigUint::from(members.order()), self.order, "the stated order is wrong");
            members
        })
    }

    #[inline]
    pub(crate) fn is_whole(&self) -> bool {
        usize::try_from(&self.order) == Ok(self.table.order)
    }

    #[inline]
    pub(crate) fn contains(&self, x: u32) -> bool {
        self.is_whole() || self.members().contains(x)
    }

    pub(crate) fn ascending(&self) -> impl Iterator<Item = u32> + '_ {
        self.members().ascending()
    }

    /// Its elements that have a property which holds on a subgroup.
    pub(crate) fn filter(&self, holds: impl Fn(u32) -> bool, cx: &Control) -> Result<IndexedSubgroup> {
        Ok(self.beside(self.table.subgroup_where(self.ascending(), holds, cx)?))
    }

    /// Whether `g` conjugates it into `other`.
    pub(crate) fn is_carried_into(&self, other: &IndexedSubgroup, g: u32) -> bool {
        self.gens.iter().all(|&h| other.contains(self.table.conjugate(h, g)))
    }

    /// A p-subgroup that is not yet Sylow is normalised by a p-element outside it, so those are gone round and round.
    pub(crate) fn sylow(&self, p: u64, cx: &Control) -> Result<IndexedSubgroup> {
        let table = &self.table;
        let order = usize::try_from(arith::p_part(&self.order, p)).expect("the order of a table");
        let p_elements: Vec<_> = self.ascending().filter(|&x| order.is_multiple_of(table.order_of(x))).collect();
        let mut sylow = Subgroup::trivial(table);
        for (step, &x) in p_elements.iter().cycle().enumerate() {
            cx.poll(step)?;
            if sylow.order() == order {
                break;
            }
            if sylow.gens.iter().all(|&h| sylow.contains(table.conjugate(h, x))) {
                sylow.extend(table, x);
            }
        }
        Ok(self.beside(sylow))
    }
}
