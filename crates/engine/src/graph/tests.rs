use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::{Graph, Wanted, search};
use crate::group::Group;
use crate::perm::{Block, Giant, Perm, PermGroup};
use crate::test_groups::of_order;
use algebra::random::Random;
use algebra::{Control, arith};

type Edges = Vec<(u32, u32)>;

#[derive(Clone, Debug)]
struct Given {
    colors: Vec<u32>,
    edges: Edges,
    is_directed: bool,
}

impl Given {
    fn plain(edges: Edges) -> Given {
        let count = edges.iter().map(|&(a, b)| a.max(b) + 1).max().unwrap_or(0);
        Given { colors: vec![0; count as usize], edges, is_directed: false }
    }

    fn joining(count: u32, joined: impl Fn(u32, u32) -> bool) -> Given {
        let pairs = (0..count).flat_map(|a| (0..a).map(move |b| (a, b)));
        Given {
            colors: vec![0; count as usize],
            edges: pairs.filter(|&(a, b)| joined(a, b)).collect(),
            is_directed: false,
        }
    }

    fn graph(&self) -> Graph {
        Graph::new(&self.colors, &self.edges, self.is_directed, &Control::default()).unwrap()
    }

    fn moved(&self, g: &Perm) -> Given {
        let image = |v: u32| g.image(v as usize) as u32;
        let colors = g.inverse().images().map(|v| self.colors[v]).collect();
        Given { colors, edges: self.edges.iter().map(|&(a, b)| (image(a), image(b))).collect(), ..*self }
    }

    fn shuffled(&self, rng: &mut Random) -> Given {
        let mut moved = self.moved(&Giant::on_all(self.colors.len(), false).random(rng));
        rng.shuffle(&mut moved.edges);
        moved
    }

    fn written(&self) -> (Vec<u32>, Edges) {
        let ends = |&(a, b): &(u32, u32)| if self.is_directed { (a, b) } else { (a.min(b), a.max(b)) };
        (self.colors.clone(), std::collections::BTreeSet::from_iter(self.edges.iter().map(ends)).into_iter().collect())
    }

    fn form(&self) -> (Vec<u64>, Edges) {
        let graph = self.graph();
        graph.form_in(&graph.canonical_order(&Control::default()).unwrap())
    }

    /// The tests' build finds the order of the generators afresh.
    fn order(&self) -> BigUint {
        let cx = &Control::default();
        self.graph().automorphisms(cx).unwrap().on_first(self.colors.len(), cx).unwrap().order().clone()
    }

    fn beside(&self, other: &Given) -> Given {
        let n = self.colors.len() as u32;
        let edges = self.edges.iter().copied().chain(other.edges.iter().map(|&(a, b)| (a + n, b + n))).collect();
        Given { colors: [&self.colors[..], &other.colors].concat(), edges, ..*self }
    }

    fn check_shuffles(&self, order: &BigUint, rng: &mut Random) {
        let form = self.form();
        for _ in 0..3 {
            let other = self.shuffled(rng);
            assert_eq!(&other.graph().automorphisms(&Control::default()).unwrap().order, order, "{other:?}");
            assert!(other.form() == form, "{other:?}");
        }
    }
}

fn all_perms(degree: usize) -> Vec<Perm> {
    let group = Group::from(Giant::on_all(degree, false).group());
    group.elements(&Control::default()).unwrap().iter().map(|g| g.perm().clone()).collect()
}

/// Each graph has n!/|Aut| copies, and those are just the ones with its form.
#[test]
fn all_small_graphs_fall_into_their_classes() {
    for (n, is_directed, classes) in
        [(1, false, 1), (4, false, 11), (5, false, 34), (6, false, 156), (3, true, 104), (4, true, 3044)]
    {
        let pairs = Vec::from_iter((0..n).flat_map(|a| (0..if is_directed { n } else { a }).map(move |b| (a, b))));
        let mut counts = std::collections::BTreeMap::new();
        for bits in 0..1u32 << pairs.len() {
            let edges = pairs.iter().enumerate().filter(|(k, _)| bits >> k & 1 == 1).map(|(_, &pair)| pair).collect();
            let given = Given { colors: vec![0; n as usize], edges, is_directed };
            let order = given.graph().automorphisms(&Control::default()).unwrap().order;
            let (count, known) = counts.entry(given.form()).or_insert((0u32, order.clone()));
            assert_eq!(*known, order);
            *count += 1;
        }
        assert_eq!(counts.len(), classes);
        assert!(counts.values().all(|(count, order)| order * count == arith::factorial(n as usize)));
    }
}

#[test]
fn coloured_graphs_have_the_automorphisms_that_trying_all_finds() {
    let (perms, mut rng) = (all_perms(7), Random::seeded(1));
    for round in 0..150 {
        let colors = (0..7).map(|_| rng.below(1 + round % 3) as u32).collect();
        let edges = (0..rng.below(12)).map(|_| (rng.below(7) as u32, rng.below(7) as u32)).collect();
        let given = Given { colors, edges, is_directed: round % 2 == 0 };
        let written = given.written();
        let count = perms.iter().filter(|g| given.moved(g).written() == written).count();
        assert_eq!(given.order(), count.into());
        let other = given.shuffled(&mut rng);
        let images = given.graph().isomorphism(&other.graph(), &Control::default()).unwrap().unwrap();
        assert_eq!(given.moved(&Perm::from_fn(7, |v| images[v] as usize)).written(), other.written());
    }
}

/// Some orbits on pairs make a graph on which refinement tells little. The general search shares nothing with this one.
#[test]
fn unions_of_orbitals_agree_with_the_general_search() {
    let (cx, mut rng) = (&Control::default(), Random::seeded(2));
    for group in [8, 12, 16, 18, 24, 27, 32, 36, 48].into_iter().flat_map(of_order) {
        let own = group.as_perm().unwrap();
        let regular = Group::from(group.listing(cx).unwrap().table.clone()).action(cx).unwrap();
        let mixed = own.gens().iter().map(|g| g.beside(g).beside(g)).collect();
        for acting in [regular, PermGroup::with_order(3 * own.degree(), mixed, own.order().clone())] {
            let (n, orbitals) = (acting.degree(), acting.orbitals());
            let chosen = Vec::from_iter((0..2 + rng.below(n / 4 + 1)).map(|_| rng.below(orbitals.len())));
            let pairs = (0..n * n).filter(|&pair| chosen.contains(&orbitals.part(pair)) && pair / n != pair % n);
            let edges = pairs.map(|pair| ((pair / n) as u32, (pair % n) as u32)).collect();
            let given = Given { colors: vec![0; n], edges, is_directed: false };
            let order = given.order();
            given.check_shuffles(&order, &mut rng);
            if n <= 24 {
                let blocks = given.written().1.into_iter().map(|(a, b)| Block { label: 0, points: [a, b][..].into() });
                let searched = Giant::on_all(n, false).group().hypergraph_stabilizer_by_search(&blocks.collect(), cx);
                assert_eq!(searched.unwrap().order(), &order);
            }
            let directed = Given { is_directed: true, ..given };
            directed.check_shuffles(&directed.order(), &mut rng);
        }
    }
}

fn plane(p: u32) -> Given {
    let affine = (0..p * p).map(|k| [1, k / p, k % p]);
    let points = Vec::from_iter(affine.chain((0..p).map(|k| [0, 1, k])).chain([[0, 0, 1]]));
    let n = points.len() as u32;
    let meets = |a: u32, b: u32| (0..3).map(|k| points[a as usize][k] * points[b as usize][k]).sum::<u32>() % p == 0;
    Given::joining(2 * n, |a, b| a >= n && b < n && meets(a - n, b))
}

/// The graph of Cai, Fürer and Immerman over a cubic one. A twist gives one that no refinement tells from it.
fn gadgets(base: &Given, is_twisted: bool) -> Given {
    let mut edges = Vec::new();
    for v in 0..base.colors.len() as u32 {
        let own = Vec::from_iter((0..).zip(&base.edges).filter(|(_, ends)| ends.0 == v || ends.1 == v).map(|(k, _)| k));
        for (middle, bits) in (0..).zip([[0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]]) {
            let end = |k: usize| 2 * own[k] + (bits[k] ^ u32::from(is_twisted && v == 0 && k == 0));
            edges.extend((0..3).map(|k| (2 * base.edges.len() as u32 + 4 * v + middle, end(k))));
        }
    }
    Given::plain(edges)
}

/// A cycle, and a random matching of its vertices.
fn cubic(n: u32, rng: &mut Random) -> Given {
    loop {
        let mut ends = Vec::from_iter(0..n);
        rng.shuffle(&mut ends);
        let given = Given::plain(
            (0..n).map(|v| (v, (v + 1) % n)).chain(ends.chunks(2).map(|pair| (pair[0], pair[1]))).collect(),
        );
        if given.written().1.len() == given.edges.len() {
            return given;
        }
    }
}

#[test]
fn the_standard_families_have_their_orders() {
    let mut rng = Random::seeded(3);
    let rook = Given::joining(16, |a, b| a / 4 == b / 4 || a % 4 == b % 4);
    let shrikhande = Given::joining(16, |a, b| {
        matches!([(4 + a / 4 - b / 4) % 4, (a - b) % 4], [0, 1 | 3] | [1 | 3, 0] | [1, 1] | [3, 3])
    });
    let mut joined = rook.beside(&shrikhande).beside(&shrikhande).beside(&rook);
    let both = BigUint::from(1152u32 * 192).pow(2) * 4u32;
    joined.check_shuffles(&both, &mut rng);
    // Two hubs that may be swapped keep it from falling apart at the root.
    joined.edges.extend((0..64).map(|v| (v, 64 + v / 32)).chain([(64, 66), (66, 67), (67, 68), (68, 65)]));
    joined.colors.extend([0; 5]);
    joined.check_shuffles(&(both / 2u32), &mut rng);
    let cases = [
        (Given::joining(256, |a, b| (a ^ b).count_ones() == 1), 256 * 40320u64),
        (Given::joining(101, |a, b| arith::pow_mod((a - b).into(), 50, 101) == 1), 101 * 50),
        (
            Given::joining(121, |a, b| a / 11 == b / 11 || a % 11 == b % 11 || (a / 11 + a) % 11 == (b / 11 + b) % 11),
            7260,
        ),
        (plane(7), 2 * 5_630_688),
        (Given::joining(12, |_, _| true), 479_001_600),
        (Given::plain((1..31).map(|v| (v, (v - 1) / 2)).collect()), 1 << 15),
    ];
    cases.iter().for_each(|(given, order)| given.check_shuffles(&(*order).into(), &mut rng));
    for n in [10, 20, 30, 60] {
        let base = cubic(n, &mut rng);
        let [straight, twisted] = [false, true].map(|is_twisted| gadgets(&base, is_twisted));
        straight.check_shuffles(&(base.order() << (n / 2 + 1)), &mut rng);
        assert_eq!(straight.graph().isomorphism(&twisted.graph(), &Control::default()), Ok(None));
    }
}

/// Such graphs are very regular and have few automorphisms, so that most branches end by their failures. The search for a
/// canonical order does not use those.
#[test]
fn both_searches_find_the_same_group_of_a_latin_square() {
    let (cx, mut rng) = (&Control::default(), Random::seeded(8));
    let mut orders = FxHashSet::default();
    for turns in (1..7).flat_map(|turns| [turns; 6]) {
        let mut square = Vec::from_iter((0..64).map(|cell| (cell / 8) ^ (cell % 8)));
        let mut turned = 0;
        while turned < turns {
            let [a, b, x, y] = [0; 4].map(|_| rng.below(8));
            if a != b && square[8 * a + x] == square[8 * b + y] && square[8 * a + y] == square[8 * b + x] {
                square.swap(8 * a + x, 8 * a + y);
                square.swap(8 * b + x, 8 * b + y);
                turned += 1;
            }
        }
        let given =
            Given::joining(64, |a, b| a / 8 == b / 8 || a % 8 == b % 8 || square[a as usize] == square[b as usize]);
        let order = arith::product(&search::solve(&given.graph(), Wanted::CanonicalOrder, cx).unwrap().factors);
        given.check_shuffles(&order, &mut rng);
        orders.insert(order);
    }
    assert!(orders.len() > 5);
}

#[test]
fn trees_that_hang_from_a_cycle_are_taken_apart() {
    let mut rng = Random::seeded(4);
    for size in [5, 20, 60] {
        let mut tree = Given::plain((1..size).map(|v| (v, rng.below(v as usize) as u32)).collect());
        tree.colors[0] = 1;
        let mut ring = (1..7).fold(tree.clone(), |all, _| all.beside(&tree));
        ring.edges.extend((0..7).map(|k| (k * size, (k + 1) % 7 * size)));
        ring.check_shuffles(&(tree.order().pow(7) * 14u32), &mut rng);
    }
}

#[test]
fn sets_of_sets_agree_with_trying_all() {
    let (cx, perms, mut rng) = (&Control::default(), all_perms(7), Random::seeded(5));
    for round in 0..80 {
        let giant = Giant { degree: 7, points: (round % 3..7).collect(), even: round % 2 == 0 };
        let block = |_| Block { label: rng.below(2) as u32, points: (0..7).filter(|_| rng.below(3) == 0).collect() };
        let from = FxHashSet::from_iter((0..1 + round % 5).map(block));
        let moved = |g: &Perm| {
            let points = |block: &Block| {
                (0..7).filter(|&p| block.points.contains(&(g.inverse().image(p as usize) as u32))).collect()
            };
            FxHashSet::from_iter(from.iter().map(|block| Block { label: block.label, points: points(block) }))
        };
        let members = || perms.iter().filter(|g| giant.contains(g));
        let order = members().filter(|g| moved(g) == from).count();
        assert_eq!(giant.hypergraph_stabilizer(&from, cx).unwrap().order(), &order.into());
        let to = moved(&giant.symmetric().random(&mut rng));
        match giant.hypergraph_transporter([&from, &to], cx).unwrap() {
            Some(g) => assert!(giant.contains(&g) && moved(&g) == to),
            None => assert!(members().all(|g| moved(g) != to)),
        }
    }
}

#[test]
fn a_two_closure_has_all_that_keeps_the_orbitals() {
    let (cx, perms, mut rng) = (&Control::default(), all_perms(7), Random::seeded(6));
    for _ in 0..150 {
        let gens = [(); 2].map(|()| rng.pick(&perms).power(&(1 + rng.below(6)).into()));
        let group = PermGroup::generated(7, &gens[..1 + rng.below(2)], None, cx).unwrap();
        let orbitals = group.orbitals();
        let keeps = |g: &&Perm| (0..49).all(|k| orbitals.part(k) == orbitals.part(g.image(k / 7) * 7 + g.image(k % 7)));
        let closure = group.two_closure(cx).unwrap();
        assert!(closure.gens().iter().all(|g| keeps(&g)));
        assert_eq!(closure.order(), &perms.iter().filter(keeps).count().into());
    }
}
