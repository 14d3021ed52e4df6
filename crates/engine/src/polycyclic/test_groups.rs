//! Solvable groups for tests.

use crate::group::Group;
use crate::test_groups::of_order;
use algebra::Control;

/// Every `step`-th solvable group of some orders, as permutations.
pub fn solvable(step: usize) -> impl Iterator<Item = &'static Group> {
    let orders = [
        2, 6, 8, 12, 16, 18, 20, 24, 27, 32, 36, 42, 48, 54, 56, 64, 72, 75, 80, 81, 96, 100, 108, 125, 144, 147, 162,
        192, 216, 243,
    ];
    let is_solvable = |group: &&Group| group.is_solvable(&Control::default()).unwrap();
    let some = move |order: usize| of_order(order).iter().rev().step_by(step * (1 + of_order(order).len() / 60));
    orders.into_iter().flat_map(some).filter(is_solvable)
}
