//! The finite simple groups, and which of them a group is.
//!
//! By the classification, its order decides it, except for A8 and PSL(3,4), and for PΩ(2n+1,q) and PSp(2n,q) with q
//! odd and n > 2 (Kimmerle, Lyons, Sandling and Teague, 1990). Classes tell those apart.

use std::fmt;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use crate::group::Group;
use algebra::{Control, Result, arith, limits};

// The lists here leave out what acts on no fewer points than HN does.
const _: () = assert!(limits::DEGREE.most < 1_140_000);

/// Each has one form: where several names fit a group, the usual one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SimpleGroup {
    Cyclic(u64),
    Alternating(usize),
    Lie(Lie),
    Sporadic(&'static str),
    /// A group that has this order, and is in no family that acts on few enough points to be met.
    Other(BigUint),
}

/// A group of Lie type over GF(q).
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lie {
    family: Family,
    q: BigUint,
}

/// A classical one comes with its rank n.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Family {
    Linear(u32),
    Unitary(u32),
    Symplectic(u32),
    OddOrthogonal(u32),
    PlusOrthogonal(u32),
    MinusOrthogonal(u32),
    G2,
    F4,
    E6,
    Suzuki,
    Ree,
    Triality,
}

/// The sporadic groups that act on few enough points to be met. The Tits group is among them.
const SPORADIC: [(&str, u128); 21] = [
    ("M11", 7920),
    ("M12", 95040),
    ("J1", 175560),
    ("M22", 443520),
    ("J2", 604800),
    ("M23", 10200960),
    ("2F4(2)'", 17971200),
    ("HS", 44352000),
    ("J3", 50232960),
    ("M24", 244823040),
    ("McL", 898128000),
    ("He", 4030387200),
    ("Ru", 145926144000),
    ("Suz", 448345497600),
    ("O'N", 460815505920),
    ("Co3", 495766656000),
    ("Co2", 42305421312000),
    ("Fi22", 64561751654400),
    ("Fi23", 4089470473293004800),
    ("Co1", 4157776806543360000),
    ("Fi24'", 1255205709190661721292800),
];

impl fmt::Display for SimpleGroup {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            SimpleGroup::Cyclic(p) => write!(f, "C{p}"),
            SimpleGroup::Alternating(n) => write!(f, "A{n}"),
            SimpleGroup::Sporadic(name) => write!(f, "{name}"),
            SimpleGroup::Other(order) => write!(f, "a simple group of order {order}"),
            SimpleGroup::Lie(Lie { family, q }) => match family {
                Family::Linear(n) => write!(f, "PSL({},{q})", n + 1),
                Family::Unitary(n) => write!(f, "PSU({},{q})", n + 1),
                Family::Symplectic(n) => write!(f, "PSp({},{q})", 2 * n),
                Family::OddOrthogonal(n) => write!(f, "PΩ({},{q})", 2 * n + 1),
                Family::PlusOrthogonal(n) => write!(f, "PΩ+({},{q})", 2 * n),
                Family::MinusOrthogonal(n) => write!(f, "PΩ-({},{q})", 2 * n),
                Family::G2 => write!(f, "G2({q})"),
                Family::F4 => write!(f, "F4({q})"),
                Family::E6 => write!(f, "E6({q})"),
                Family::Suzuki => write!(f, "Sz({q})"),
                Family::Ree => write!(f, "Ree({q})"),
                Family::Triality => write!(f, "3D4({q})"),
            },
        }
    }
}

impl SimpleGroup {
    pub fn is_abelian(&self) -> bool {
        matches!(self, SimpleGroup::Cyclic(_))
    }

    /// Whether every automorphism is known to be inner (Tables 1 and 5 of the ATLAS). None of these shares its order.
    pub(in crate::group) fn is_complete(&self) -> bool {
        match self {
            SimpleGroup::Sporadic(name) => {
                ["M11", "M23", "M24", "J1", "Ru", "Co1", "Co2", "Co3", "Fi23"].contains(name)
            }
            SimpleGroup::Lie(Lie { family: Family::Symplectic(3..), q }) => *q == 2u32.into(),
            _ => false,
        }
    }

    /// The group must be simple and not abelian.
    pub(in crate::group) fn of(group: &Group, cx: &Control) -> Result<SimpleGroup> {
        let classes_of_order = |order: u32| -> Result<usize> {
            let classes = group.classes(cx)?.list.iter();
            Ok(classes.filter(|class| group.order_of(&class.representative()) == order.into()).count())
        };
        Ok(match SimpleGroup::of_order(group.order(), cx)? {
            SimpleGroup::Alternating(8) if classes_of_order(15)? == 0 => {
                SimpleGroup::Lie(Lie { family: Family::Linear(2), q: 4u32.into() })
            }
            // The orthogonal group of rank n has n classes of involutions, and the symplectic group has fewer.
            SimpleGroup::Lie(Lie { family: Family::Symplectic(n @ 3..), q })
                if q.is_odd() && classes_of_order(2)? == n as usize =>
            {
                SimpleGroup::Lie(Lie { family: Family::OddOrthogonal(n), q })
            }
            only => only,
        })
    }

    /// The simple group of an order; of two that share one, the alternating or the symplectic.
    pub(in crate::group) fn of_order(order: &BigUint, cx: &Control) -> Result<SimpleGroup> {
        if let Some(n) = arith::factorial_root(&(order * 2u32)) {
            return Ok(SimpleGroup::Alternating(n));
        }
        if let Some((name, _)) = SPORADIC.iter().find(|(_, size)| order == &(*size).into()) {
            return Ok(SimpleGroup::Sporadic(name));
        }
        // The power of the characteristic is q to the number of positive roots. PSL(2,7) is PSL(3,2), and PSp(4,3) is
        // PSU(4,2): the larger characteristic gives the usual name.
        for (p, count) in arith::smooth_factors(order, cx)?.into_iter().rev() {
            for roots in (1..=count).filter(|&roots| count.is_multiple_of(roots)) {
                let q = BigUint::from(p).pow(count / roots);
                let families = Family::with_roots(roots).filter(|family| family.exists_over(p, count / roots));
                if let Some(lie) = families.map(|family| Lie { family, q: q.clone() }).find(|lie| &lie.order() == order)
                {
                    return Ok(SimpleGroup::Lie(lie));
                }
            }
        }
        Ok(SimpleGroup::Other(order.clone()))
    }
}

impl Family {
    /// Without the odd orthogonal groups, whose orders are those of the symplectic ones.
    fn with_roots(roots: u32) -> impl Iterator<Item = Family> {
        let of_rank = |n: u32| {
            let from_ranks = [
                (1, Family::Linear(n)),
                (2, Family::Unitary(n)),
                (2, Family::Symplectic(n)),
                (4, Family::PlusOrthogonal(n)),
                (4, Family::MinusOrthogonal(n)),
            ];
            from_ranks.into_iter().filter(move |&(least, _)| n >= least).map(|(_, family)| family)
        };
        let classical = (1..).take_while(move |&n| Family::Linear(n).positive_roots() <= roots).flat_map(of_rank);
        let exceptional = [Family::G2, Family::F4, Family::E6, Family::Suzuki, Family::Ree, Family::Triality];
        classical.chain(exceptional).filter(move |family| family.positive_roots() == roots)
    }

    fn positive_roots(self) -> u32 {
        match self {
            Family::Linear(n) | Family::Unitary(n) => n * (n + 1) / 2,
            Family::Symplectic(n) | Family::OddOrthogonal(n) => n * n,
            Family::PlusOrthogonal(n) | Family::MinusOrthogonal(n) => n * (n - 1),
            Family::G2 => 6,
            Family::F4 => 24,
            Family::E6 => 36,
            Family::Suzuki => 2,
            Family::Ree => 3,
            Family::Triality => 12,
        }
    }

    /// Whether the family has a simple member over the field of p^e elements.
    fn exists_over(self, p: u64, e: u32) -> bool {
        match self {
            Family::Suzuki => p == 2 && e % 2 == 1,
            Family::Ree => p == 3 && e % 2 == 1,
            _ => true,
        }
    }
}

impl Lie {
    /// The order, as in Table 6 of the ATLAS.
    fn order(&self) -> BigUint {
        let q = &self.q;
        let minus = |d: u32| q.pow(d) - 1u32;
        let plus = |d: u32| q.pow(d) + 1u32;
        let evens = |n: u32| (1..=n).map(|k| minus(2 * k)).product::<BigUint>();
        let gcd = |n: u32, other: BigUint| other.gcd(&n.into());
        let (product, center): (BigUint, BigUint) = match self.family {
            Family::Linear(n) => ((2..=n + 1).map(minus).product(), gcd(n + 1, minus(1))),
            Family::Unitary(n) => {
                ((2..=n + 1).map(|d| if d % 2 == 0 { minus(d) } else { plus(d) }).product(), gcd(n + 1, plus(1)))
            }
            Family::Symplectic(n) | Family::OddOrthogonal(n) => (evens(n), gcd(2, minus(1))),
            Family::PlusOrthogonal(n) => (evens(n - 1) * minus(n), gcd(4, minus(n))),
            Family::MinusOrthogonal(n) => (evens(n - 1) * plus(n), gcd(4, plus(n))),
            Family::G2 => (minus(2) * minus(6), BigUint::one()),
            Family::F4 => ([2, 6, 8, 12].into_iter().map(minus).product(), BigUint::one()),
            Family::E6 => ([2, 5, 6, 8, 9, 12].into_iter().map(minus).product(), gcd(3, minus(1))),
            Family::Suzuki => (minus(1) * plus(2), BigUint::one()),
            Family::Ree => (minus(1) * plus(3), BigUint::one()),
            Family::Triality => ((q.pow(8) + plus(4)) * minus(6) * minus(2), BigUint::one()),
        };
        q.pow(self.family.positive_roots()) * product / center
    }
}

#[cfg(test)]
mod tests {
    use indexmap::IndexSet;

    use super::*;
    use crate::perm::Perm;
    use crate::perm::test_groups::generated;
    use algebra::ring::Ring;

    /// The orders are from the ATLAS.
    #[test]
    fn an_order_gives_the_usual_name() {
        let named: [(u128, &str); 19] = [
            (60, "A5"),
            (168, "PSL(2,7)"),
            (360, "A6"),
            (504, "PSL(2,8)"),
            (5616, "PSL(3,3)"),
            (6048, "PSU(3,3)"),
            (25920, "PSp(4,3)"),
            (29120, "Sz(8)"),
            (95040, "M12"),
            (126000, "PSU(3,5)"),
            (1451520, "PSp(6,2)"),
            (4245696, "G2(3)"),
            (174182400, "PΩ+(8,2)"),
            (197406720, "PΩ-(8,2)"),
            (211341312, "3D4(2)"),
            (10073444472, "Ree(27)"),
            (4952179814400, "PΩ+(8,3)"),
            (3311126603366400, "F4(2)"),
            (214841575522005575270400, "E6(2)"),
        ];
        for (order, name) in named {
            assert_eq!(SimpleGroup::of_order(&order.into(), &Control::default()).unwrap().to_string(), name);
        }
    }

    #[test]
    fn every_group_within_the_limit_on_points_has_its_name_and_is_complete_only_if_it_is() {
        let mut complete = 0;
        for line in include_str!("../../../tests/gap/simple.txt").lines().skip(1) {
            let [order, outer, name] = line.split(' ').collect::<Vec<_>>()[..] else { panic!("{line}") };
            let group = SimpleGroup::of_order(&order.parse().unwrap(), &Control::default()).unwrap();
            assert_eq!(group.to_string(), name);
            assert!(!group.is_complete() || outer == "1", "{name}");
            complete += usize::from(group.is_complete());
        }
        assert!(complete >= 12);
        for q in (7..limits::DEGREE.most as u64).step_by(2).filter(|&q| q != 9 && q % 1000 < 40) {
            if arith::prime_power(q).is_some() {
                let group = SimpleGroup::of_order(&(q * (q * q - 1) / 2).into(), &Control::default()).unwrap();
                assert_eq!(group.to_string(), format!("PSL(2,{q})"));
            }
        }
    }

    /// Reflections of GF(3)⁷, on the lines of the vectors of norm 1.
    #[test]
    fn an_orthogonal_group_is_not_taken_for_the_symplectic_group_of_its_order() {
        let cx = Control::default();
        let field = Ring::modulo(3);
        let on_line = |mut v: Vec<u32>| {
            let first = v.iter().copied().find(|&entry| entry != 0).unwrap();
            field.scale(&mut v, first);
            v
        };
        let vectors = (1..3u32.pow(7)).map(|number| (0..7).map(|k| number / 3u32.pow(k) % 3).collect::<Vec<_>>());
        let lines: IndexSet<_> = vectors.filter(|v| field.dot(v, v) == 1).map(on_line).collect();
        let reflection = |root: &Vec<u32>| {
            Perm::from_fn(lines.len(), |k| {
                let mut v = lines[k].clone();
                field.add_multiple(&mut v, field.dot(&lines[k], root), root);
                lines.get_index_of(&on_line(v)).unwrap()
            })
        };
        let reflections: Vec<_> = lines.iter().step_by(11).map(reflection).collect();
        let group = Group::from(generated(&reflections).derived(&cx).unwrap());
        assert_eq!(SimpleGroup::of_order(group.order(), &cx).unwrap().to_string(), "PSp(6,3)");
        assert_eq!(SimpleGroup::of(&group, &cx).unwrap().to_string(), "PΩ(7,3)");
    }
}
