//! Polynomials in the roots that a subgroup keeps and its group does not. Each is the sum of the orbit of a monomial.
//!
//! Most subgroups split some orbit on sets of roots, and all 2^n sets are tried. The others differ by signs or by the order of a
//! few roots. For them the variables include the sums of blocks and the products of their differences, which keeps the orbits
//! short (compare Fieker and Klüners, 2014). The monomial is then found along a chain of stabilisers.

use num_bigint::BigInt;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::orbit::{Hashed, Orbit};
use crate::perm::orbits::orbits;
use crate::perm::{Block, Partition, Perm, PermGroup, blocks};
use algebra::polynomial::Coefficients;
use algebra::random::Random;
use algebra::ring::Ring;
use algebra::{Control, Result};

/// A set of roots, with a bit for each.
pub type Mask = u16;
/// The numbers of its variables, ascending, each as often as its exponent.
type Monomial = SmallVec<[u16; 8]>;

/// A monomial with a longer orbit is first pruned, and an invariant from sets has a rival sought.
const SHORT_ORBIT: usize = 300;

/// A group's orbits on the sets of roots.
pub struct SetOrbits(Partition);

/// An orbit of the group on sets, and a smaller one of the subgroup within it.
pub struct Split {
    pub inside: Vec<Mask>,
    pub outside: Vec<Mask>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Variable {
    Sum(Mask),
    /// One more than the product of the differences of the sums of some sets, which ascend; or than its negative. Without
    /// the 1, a square would not show the sign.
    Differences {
        sets: SmallVec<[Mask; 8]>,
        is_negated: bool,
    },
}

pub struct Invariant {
    variables: Vec<Variable>,
    /// They ascend, and are of one degree.
    monomials: Vec<Monomial>,
}

pub fn members(mask: Mask) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(mask), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

pub fn moved(mask: Mask, g: &Perm) -> Mask {
    members(mask).map(|k| 1 << g.image(k)).sum()
}

/// The set is not empty.
pub fn sum_of<C: Coefficients>(ring: &C, mask: Mask, roots: &[C::Element]) -> C::Element {
    members(mask).map(|k| roots[k].clone()).reduce(|sum, root| ring.plus(&sum, &root)).expect("it has a member")
}

pub fn hypergraph(sets: &[Mask]) -> FxHashSet<Block> {
    sets.iter().map(|&set| Block { label: 0, points: members(set).map(|k| k as u32).collect() }).collect()
}

impl SetOrbits {
    pub fn of(group: &PermGroup) -> SetOrbits {
        let on_sets = |g: &Perm| {
            let mut images: Vec<Mask> = vec![0];
            for image in g.images() {
                let before = images.len();
                images.extend_from_within(..);
                images[before..].iter_mut().for_each(|set| *set |= 1 << image);
            }
            images
        };
        let gens = Vec::from_iter(group.gens().iter().map(on_sets));
        SetOrbits(Partition::orbits(1 << group.degree(), &gens, |g, set| g[set].into()))
    }
}

impl Split {
    /// That with the fewest roots in all its sets.
    pub fn of(SetOrbits(whole): &SetOrbits, SetOrbits(part): &SetOrbits) -> Option<Split> {
        let size = |set: usize| set.count_ones() as usize;
        let split = part.representatives().filter(|&set| part.size_at(set) < whole.size_at(set));
        let best = split.min_by_key(|&set| (whole.size_at(set) * size(set), size(set), part.size_at(set)))?;
        let orbit = (0..whole.part_of.len()).filter(|&set| whole.part(set) == whole.part(best)).map(|set| set as Mask);
        let (inside, outside) = orbit.partition(|&set| part.part(set.into()) == part.part(best));
        Some(Split { inside, outside })
    }

    pub fn set_size(&self) -> usize {
        self.inside[0].count_ones() as usize
    }

    pub fn len(&self) -> usize {
        self.inside.len() + self.outside.len()
    }
}

impl Variable {
    fn moved(&self, g: &Perm) -> Variable {
        match self {
            Variable::Sum(set) => Variable::Sum(moved(*set, g)),
            Variable::Differences { sets, is_negated } => {
                let mut sets = SmallVec::from_iter(sets.iter().map(|&set| moved(set, g)));
                let inversions = pairs(&sets).filter(|(a, b)| a > b).count();
                sets.sort_unstable();
                Variable::Differences { sets, is_negated: is_negated ^ (inversions % 2 == 1) }
            }
        }
    }

    fn value<C: Coefficients>(&self, ring: &C, roots: &[C::Element]) -> C::Element {
        match self {
            Variable::Sum(set) => sum_of(ring, *set, roots),
            Variable::Differences { sets, is_negated } => {
                let sums = Vec::from_iter(sets.iter().map(|&set| sum_of(ring, set, roots)));
                let product = pairs(&sums).fold(ring.one(), |product, (a, b)| ring.times(&product, &ring.minus(a, b)));
                if *is_negated { ring.minus(&ring.one(), &product) } else { ring.plus(&ring.one(), &product) }
            }
        }
    }

    fn log_bound(&self, log_root: f64) -> f64 {
        let of_sum = |set: Mask| f64::from(set.count_ones()).log2() + log_root;
        match self {
            Variable::Sum(set) => of_sum(*set),
            Variable::Differences { sets, .. } => pairs(sets).count() as f64 * (1.0 + of_sum(sets[0])) + 1.0,
        }
    }
}

fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().enumerate().flat_map(move |(at, a)| items[at + 1..].iter().map(move |b| (a, b)))
}

/// The roots; and with `has_blocks`, the blocks that two roots generate, and the differences of the blocks within a larger one.
fn variables(group: &PermGroup, has_blocks: bool, cx: &Control) -> Result<Hashed<Variable>> {
    let (degree, mut all) = (group.degree(), Hashed::default());
    let mask = |points: &Vec<usize>| points.iter().map(|k| 1 << k).sum::<Mask>();
    for orbit in group.orbits().lists().iter().filter(|_| has_blocks) {
        let system = |&other: &usize| {
            let parts = blocks::blocks_joining(degree, group.gens(), orbit[0], other).lists();
            Vec::from_iter(parts.iter().filter(|part| orbit.contains(&part[0])).map(mask))
        };
        let systems = Hashed::from_iter(orbit.iter().map(system).chain([vec![mask(orbit)]]));
        for (fine, coarse) in systems.iter().flat_map(|fine| systems.iter().map(move |coarse| (fine, coarse[0]))) {
            let mut sets = SmallVec::from_iter(fine.iter().copied().filter(|set| set & coarse != 0));
            sets.sort_unstable();
            if sets.len() > 2 && sets.iter().sum::<Mask>() == coarse {
                all.insert(Variable::Differences { sets, is_negated: false });
            }
        }
        all.extend(systems.iter().filter(|system| system.len() > 1).map(|system| Variable::Sum(system[0])));
    }
    all.extend((0..degree).map(|k| Variable::Sum(1 << k)));
    Ok(Orbit::new(all, group.gens().len(), |k, variable| Ok(variable.moved(&group.gens()[k])), cx)?.points)
}

/// The group and the subgroup, as they permute some variables.
struct Search<'a> {
    variables: Hashed<Variable>,
    groups: [PermGroup; 2],
    cx: &'a Control,
}

impl<'a> Search<'a> {
    fn new(groups: [&PermGroup; 2], has_blocks: bool, cx: &'a Control) -> Result<Search<'a>> {
        let variables = variables(groups[0], has_blocks, cx)?;
        let number = |variable: Variable| variables.get_index_of(&variable).expect("they are closed under the group");
        let acting = |g: &Perm| Perm::from_fn(variables.len(), |k| number(variables[k].moved(g)));
        Ok(Search { groups: groups.map(|group| group.mapped(variables.len(), acting)), variables, cx })
    }

    /// Some variables whose images under the subgroup are fewer than under the group. It fixes one after another, from the
    /// shortest orbits. Until an orbit splits the index stays the same, so one must.
    fn splitting_tuple(&self) -> Result<Vec<usize>> {
        let count = self.variables.len();
        let mut groups = self.groups.clone();
        let mut tuple = Vec::new();
        loop {
            let [whole, part] = groups.each_ref().map(|group| orbits(count, group.gens()));
            let is_whole = |&k: &usize| part.size_at(k) == whole.size_at(k);
            let next = (0..count).filter(|&k| whole.size_at(k) > 1).min_by_key(|k| (is_whole(k), part.size_at(*k)));
            let next = next.expect("a group with a proper subgroup moves something");
            tuple.push(next);
            if !is_whole(&next) {
                return Ok(tuple);
            }
            groups = [groups[0].stabilizer(&[next], self.cx)?, groups[1].stabilizer(&[next], self.cx)?];
        }
    }

    fn pruned_tuple(&self, mut tuple: Vec<usize>) -> Result<Vec<usize>> {
        for at in (0..tuple.len() - 1).rev() {
            let rest = [&tuple[..at], &tuple[at + 1..]].concat();
            let images = |group: &PermGroup| Ok(group.order() / group.stabilizer(&rest, self.cx)?.order());
            if images(&self.groups[1])? < images(&self.groups[0])? {
                tuple = rest;
            }
        }
        Ok(tuple)
    }

    /// The subgroup's orbit; or `None` if the group keeps that, or it is longer than `most`.
    fn split_orbit(&self, monomial: &Monomial, most: usize) -> Result<Option<Vec<Monomial>>> {
        let image = |monomial: &Monomial, g: &Perm| {
            let mut image = Monomial::from_iter(monomial.iter().map(|&k| g.image(k.into()) as u16));
            image.sort_unstable();
            image
        };
        let gens = self.groups[1].gens();
        let seed = Hashed::from_iter([image(monomial, &self.groups[0].identity())]);
        let orbit =
            Orbit::until(seed, gens.len(), |k, own| Ok(image(own, &gens[k])), |all| Ok(all.len() > most), self.cx)?
                .points;
        if orbit.len() > most {
            return Ok(None);
        }
        let is_kept = orbit.iter().all(|own| self.groups[0].gens().iter().all(|g| orbit.contains(&image(own, g))));
        Ok((!is_kept).then(|| orbit.into_iter().collect()))
    }

    /// The last `ranked` of the variables get the exponents 2, 3 and so on. Factors that are not needed are then dropped.
    fn invariant(&self, tuple: &[usize], ranked: usize, most: usize) -> Result<Option<Invariant>> {
        let power = |(at, &k): (usize, &usize)| vec![k as u16; 1 + (at + ranked + 1).saturating_sub(tuple.len())];
        let mut monomial = Monomial::from_iter(tuple.iter().enumerate().flat_map(power));
        let Some(mut orbit) = self.split_orbit(&monomial, most)? else { return Ok(None) };
        for at in (0..monomial.len()).rev() {
            let rest = Monomial::from_iter(monomial[..at].iter().chain(&monomial[at + 1..]).copied());
            if let Some(shorter) = self.split_orbit(&rest, orbit.len())? {
                (monomial, orbit) = (rest, shorter);
            }
        }
        Ok(Some(Invariant::of(orbit, |k| self.variables[usize::from(k)].clone())))
    }

    /// The variables are not independent, so terms may cancel. `is_moved` tells that they have not.
    fn run(&self, is_moved: impl Fn(&Invariant) -> bool) -> Result<Option<Invariant>> {
        let tuple = self.splitting_tuple()?;
        if let found @ Some(_) = self.invariant(&tuple, 0, SHORT_ORBIT)?.filter(&is_moved) {
            return Ok(found);
        }
        let tuple = self.pruned_tuple(tuple)?;
        (0..tuple.len())
            .find_map(|ranked| {
                self.invariant(&tuple, ranked, usize::MAX).map(|found| found.filter(&is_moved)).transpose()
            })
            .transpose()
    }
}

impl Invariant {
    /// The subgroup is proper. If it is maximal, it is all that keeps the invariant.
    pub fn new(group: &PermGroup, subgroup: &PermGroup, split: Option<&Split>, cx: &Control) -> Result<Invariant> {
        let monomial = |&set: &Mask| members(set).map(|k| k as u16).collect();
        let of_sets =
            split.map(|split| Invariant::of(split.inside.iter().map(monomial).collect(), |k| Variable::Sum(1 << k)));
        let is_moved = |invariant: &Invariant| {
            let values = invariant.fingerprints(group.degree(), [group.identity()].iter().chain(group.gens()));
            values.iter().any(|&value| value != values[0])
        };
        let found = match of_sets {
            Some(short) if short.terms() <= SHORT_ORBIT => Some(short),
            long => long
                .into_iter()
                .chain(Search::new([group, subgroup], true, cx)?.run(is_moved)?)
                .min_by_key(Invariant::terms),
        };
        match found {
            Some(invariant) => Ok(invariant),
            None => {
                Ok(Search::new([group, subgroup], false, cx)?.run(|_| true)?.expect("distinct exponents tell a tuple"))
            }
        }
    }

    /// It keeps only the variables that occur.
    fn of(mut monomials: Vec<Monomial>, variable: impl Fn(u16) -> Variable) -> Invariant {
        let used = Vec::from_iter(std::collections::BTreeSet::from_iter(monomials.iter().flatten().copied()));
        monomials.iter_mut().flatten().for_each(|k| *k = used.partition_point(|other| other < k) as u16);
        monomials.sort_unstable();
        Invariant { variables: used.into_iter().map(variable).collect(), monomials }
    }

    pub fn terms(&self) -> usize {
        self.monomials.len()
    }

    /// For each permutation, its value at one random point of a large field. Where two differ, so do the polynomials.
    pub fn fingerprints<'a>(&self, degree: usize, perms: impl Iterator<Item = &'a Perm>) -> Vec<u32> {
        /// One less has only small factors, so the field is quick to make.
        const PRIME: usize = 998_244_353;
        let (field, mut rng) = (Ring::modulo(PRIME), Random::fixed());
        let point = field.random_vector(degree, &mut rng);
        perms.map(|g| self.value(&field, &point, g)).collect()
    }

    /// With the root `g(k)` for the k-th. That depends only on the coset `gH`.
    pub fn value<C: Coefficients>(&self, ring: &C, roots: &[C::Element], g: &Perm) -> C::Element {
        /// Horner's rule: monomials that start alike share their first products.
        fn sum<C: Coefficients>(ring: &C, values: &[C::Element], monomials: &[Monomial], depth: usize) -> C::Element {
            let term = |run: &[Monomial]| match &values[usize::from(run[0][depth])] {
                last if depth + 1 == run[0].len() => last.clone(),
                value => ring.times(value, &sum(ring, values, run, depth + 1)),
            };
            monomials
                .chunk_by(|a, b| a[depth] == b[depth])
                .map(term)
                .reduce(|a, b| ring.plus(&a, &b))
                .expect("it has a term")
        }
        let roots = Vec::from_iter(g.images().map(|image| roots[image].clone()));
        sum(
            ring,
            &Vec::from_iter(self.variables.iter().map(|variable| variable.value(ring, &roots))),
            &self.monomials,
            0,
        )
    }

    /// At least the size of any value, for roots whose logarithms are within a bound.
    pub fn bound(&self, log_root: f64) -> BigInt {
        let log: f64 = self.monomials[0].iter().map(|&k| self.variables[usize::from(k)].log_bound(log_root)).sum();
        BigInt::from(self.terms()) << log.ceil() as u64
    }
}
