//! The ways to make a group. None takes an order on trust.

use std::sync::Arc;

use algebra::{Control, arith, limits};
use engine::perm::{Giant, PermGroup, catalog};
use engine::table::axioms;
use libraries::{small, transitive};

use crate::{Error, Group, Permutation, Result};

fn of_permutations(group: PermGroup) -> Group {
    Group::alone(group.into(), Arc::default())
}

fn degree(n: usize) -> Result<usize> {
    if n == 0 {
        Err(Error::NoSuchGroup("there must be at least one point".into()))
    } else {
        Ok(limits::DEGREE.check(n)?)
    }
}

/// The member with this number, from 1, of a library's list.
fn numbered<T>(list: impl Iterator<Item = T>, number: usize) -> Result<T> {
    let mut list = Vec::from_iter(list);
    if (1..=list.len()).contains(&number) {
        Ok(list.swap_remove(number - 1))
    } else {
        Err(Error::NoSuchGroup(format!("the number {number} is not from 1 to {}", list.len())))
    }
}

fn giant(n: usize, even: bool) -> Result<Group> {
    limits::INTEGER_BITS.check(arith::factorial_bits(degree(n)?) as usize)?;
    Ok(of_permutations(Giant::on_all(n, even).group()))
}

impl Group {
    /// The group that some permutations generate.
    pub fn generated_by(generators: &[Permutation]) -> Result<Group> {
        let degree = generators.iter().map(Permutation::largest_moved_point).fold(1, usize::max);
        let gens: Vec<_> = generators.iter().map(|g| g.with_degree(degree)).collect();
        Ok(of_permutations(PermGroup::generated(degree, &gens, None, &Control::default())?))
    }

    /// All permutations of 1 to n.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchGroup`], if n is 0. The same holds for the next three.
    pub fn symmetric(n: usize) -> Result<Group> {
        giant(n, false)
    }

    /// The even permutations of 1 to n.
    pub fn alternating(n: usize) -> Result<Group> {
        giant(n, true)
    }

    /// The rotations of 1 to n.
    pub fn cyclic(n: usize) -> Result<Group> {
        Ok(of_permutations(catalog::cyclic(degree(n)?)))
    }

    /// The symmetries of a regular n-gon, of order 2n. For n = 1 and 2 they need 2 and 4 points.
    pub fn dihedral(n: usize) -> Result<Group> {
        Ok(of_permutations(catalog::dihedral(degree(n)?)))
    }

    /// The group in which `rows[a][b]` is the product of a and b. The elements count from 0, and any of them may be the
    /// identity.
    ///
    /// ```
    /// use grp_groups::Group;
    ///
    /// assert_eq!(Group::from_table(&[[0, 1, 2], [1, 2, 0], [2, 0, 1]])?.name()?, "C3");
    /// let refusal = Group::from_table(&[[0, 1], [1, 1]]).unwrap_err();
    /// assert_eq!(refusal.to_string(), "not a group: 1 has no inverse");
    /// # Ok::<(), grp_groups::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotAGroup`], with a witness, if the table is not square or breaks an axiom.
    pub fn from_table(rows: &[impl AsRef<[usize]>]) -> Result<Group> {
        let n = limits::TABLE_ORDER.check(rows.len())?;
        let mut cells = Vec::new();
        for (a, row) in rows.iter().map(AsRef::as_ref).enumerate() {
            if row.len() != n || row.iter().any(|&product| product >= n) {
                return Err(Error::NotAGroup(format!("row {a} is not {n} numbers below {n}")));
            }
            cells.extend(row.iter().map(|&product| product as u16));
        }
        let table = axioms::from_table(n, cells, &Control::default())?;
        let table = table.map_err(|defect| Error::NotAGroup(defect.describe(|x| x.to_string())))?;
        Ok(Group::alone(table.into(), Arc::default()))
    }

    /// A group of order up to 2000, as permutations, by its number in Besche, Eick and O'Brien's Small Groups library.
    ///
    /// ```
    /// use grp_groups::Group;
    ///
    /// assert_eq!(Group::small(8, 4)?.name()?, "Q8");
    /// assert_eq!(Group::symmetric(4)?.small_group_number()?, Some(12));
    /// # Ok::<(), grp_groups::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchGroup`], if the library has no such order or number.
    pub fn small(order: usize, number: usize) -> Result<Group> {
        if order <= small::LARGEST_ORDER && small::count(order).is_some_and(|count| count > small::MOST_GROUPS) {
            return Err(Error::NoSuchGroup(format!("the groups of order {order} are too many for the library")));
        }
        if !(1..=small::LARGEST_ORDER).contains(&order) {
            return Err(Error::NoSuchGroup(format!("the order {order} is not from 1 to {}", small::LARGEST_ORDER)));
        }
        Ok(of_permutations(numbered(small::all(order), number)?.unpack(&Control::default())?))
    }

    /// Its number among the groups of its order in the Small Groups library, or `None` past order 2000, and for the eight orders that have over 100,000 groups.
    pub fn small_group_number(&self) -> Result<Option<usize>> {
        Ok(small::identify(&self.raw, self.cx())?)
    }

    /// A transitive group of degree up to 23, in the numbering of Conway, Hulpke and McKay.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchGroup`], if the library has no such degree or number.
    pub fn transitive(degree: usize, number: usize) -> Result<Group> {
        let largest = transitive::LARGEST_DEGREE;
        if !(1..=largest).contains(&degree) {
            return Err(Error::NoSuchGroup(format!("the degree {degree} is not from 1 to {largest}")));
        }
        Ok(of_permutations(numbered(transitive::all(degree), number)?.unpack()))
    }
}
