//! `equal`, hashing, `elem`, `position`, `subset`, `unique`, `tally`, `subgroup?` and `index`, held against plain lists.
//!
//! Each family builds a few groups and sets in more than one way. Every question is asked of every two of them, and
//! then of their plain lists, which are made in a session of their own so that nothing is listed beforehand.

use proptest::prelude::*;

use crate::support::{ask, for_all, session, small_group};

/// `(plain x)` has no group, set or packed matrix anywhere in it.
const HELPERS: &str = "
(define (plain x) (if (atom x) x (fold (lambda (rest y) (cons (plain y) rest)) () (reverse (map (lambda (y) y) x)))))
(define (flat x) (map (lambda (y) y) x))
(define (whole G) (hull G (append (reverse (generators G)) (list (random-element G)))))
(define (pairs f xs) (map (lambda (a) (map (lambda (b) (f a b)) xs)) xs))
(define (probes x) (list (first x) (last x) (item (div (+ (length x) 1) 2) x)))
(define (questions xs members)
  (list (pairs equal xs)
        (pairs subset xs)
        (map (lambda (x) (position x xs)) xs)
        (pairs (lambda (a b) (length (unique (list a b)))) xs)
        (length (unique xs))
        (length (unique (map list xs)))
        (sort (map cadr (tally xs)))
        (map (lambda (x) (map (lambda (y) (list (elem y x) (position y x))) members)) xs)))";

/// `xs` is code for a list of groups and sets. `listed` makes one of them a plain list.
fn agrees_with_lists(setup: &str, xs: &str, listed: &str) {
    let prepared = || {
        let mut lisp = session();
        ask(&mut lisp, &format!("{HELPERS} {setup} (define xs (list {xs}))"));
        lisp
    };
    let members = "(apply append (map probes xs))";
    let (mut unlisted, mut plain) = (prepared(), prepared());
    ask(&mut plain, &format!("(define lists (map {listed} xs))"));
    let wanted = ask(&mut plain, &format!("(questions lists {members})"));
    let question = format!("(questions xs {members})");
    assert_eq!(ask(&mut unlisted, &question), wanted, "{setup} {xs}");
    assert_eq!(ask(&mut plain, &question), wanted, "after listing: {setup} {xs}");
    let across = "(equal (pairs equal lists) (map (lambda (a) (map (lambda (b) (equal a b)) lists)) xs))";
    assert_eq!(ask(&mut plain, across), "true", "{setup} {xs}");
    assert_eq!(ask(&mut plain, "(= (length (unique lists)) (length (unique (append lists xs))))"), "true", "{xs}");
}

/// `subgroup?` and `index` of every two groups, against the same of the second's plain list.
fn subgroups_agree_with_lists(setup: &str, groups: &str) {
    let verdicts = |second: &str| {
        let verdict = format!("(lambda (G H) (let ((S {second})) (and (subgroup? G S) (index G S))))");
        ask(&mut session(), &format!("{HELPERS} {setup} (pairs {verdict} (list {groups}))"))
    };
    assert_eq!(verdicts("H"), verdicts("(flat H)"), "{setup} {groups}");
}

const SETS: &str = "G W H (hull W (generators H)) K
    (last (lcosets G H)) (last (lcosets W H)) (last (rcosets G H)) (first (rcosets G K)) (last (dblcosets G H K))
    (last (dblcosets W H K)) (last (dblcosets G H H)) (class-of G x) (class-of W (conjugate G y x)) (class-of H (unit G))
    (last (hclasses G H)) (sylow-subgroups G 2) (sylow-subgroups W 2) (sylow-subgroups H 2)";

fn with_samples(group: &str, twin: &str, seed: u32) -> String {
    format!(
        "(seed {seed}) (define G {group}) (define W {twin}) (define x (random-element G)) (define y (random-element G))
         (define H (hull G (list x))) (define K (hull G (list y (power G x 2))))"
    )
}

#[test]
fn random_permutation_groups_on_two_sets_of_points() {
    for_all(12, (small_group(), 0..1000u32), |(group, seed)| {
        let wider = "(intersection (group (cons (91,92) (generators G))) (group (cons (93,94) (generators G))))";
        let setup = with_samples(&group, wider, seed);
        agrees_with_lists(&setup, SETS, "plain");
        subgroups_agree_with_lists(&setup, "G W H K");
    });
}

#[test]
fn every_kind_of_element_built_twice() {
    let kinds = [
        "(gl 2 3)",
        "(sl 2 4)",
        "(units-mod 91)",
        "(dicyclic 6)",
        "(presentation \"<a,b | a^2, b^3, (ab)^4>\")",
        "(direct-product (quaternion) (symmetric 3))",
        "(semidirect-product (integers-mod 7) (units-mod 7) (lambda (h n) (mod (* h n) 7)))",
        "(quotient-group (gl 2 5) (center (gl 2 5)))",
        "(quotient-group (integers-mod 24) '(0 12))",
    ];
    for (kind, seed) in kinds.into_iter().zip(0..) {
        let setup = with_samples(kind, kind, seed);
        agrees_with_lists(&setup, SETS, "plain");
        subgroups_agree_with_lists(&setup, "G W H K (hull W (list y))");
    }
}

#[test]
fn the_same_names_in_another_order_or_with_another_product() {
    for_all(8, Just((0..8).collect::<Vec<u32>>()).prop_shuffle(), |order| {
        let order: Vec<_> = order.iter().map(u32::to_string).collect();
        let setup = format!(
            "(define A (integers-mod 8)) (define B (group-from-rule '({}) (lambda (a b) (mod (+ a b) 8))))
             (define C (group-from-rule (range 0 7) (lambda (a b) (mod (+ a (if (= (mod a 2) 0) b (- b))) 8))))
             (define U (units-mod 8))",
            order.join(" ")
        );
        let groups = "A B C U (units-mod 7) (hull A '(2)) (hull B '(2)) (hull C '(2)) (hull C '(1)) (hull U '(3))";
        agrees_with_lists(&setup, &format!("{groups} (last (lcosets A '(0 2 4 6))) (class-of C 1)"), "plain");
        subgroups_agree_with_lists(&setup, groups);
    });
}

#[test]
fn matrices_on_other_vectors_and_over_other_fields() {
    // A group reads a larger entry in its own ring, as a plain list does not. So those are not looked for.
    let setup = "(define (probes x) (filter (lambda (m) (< (max (map max m)) 2)) (take 9 x)))
        (define swaps '(((0 1 0) (1 0 0) (0 0 1)) ((0 0 1) (1 0 0) (0 1 0))))
        (define shear '(((1 1 0) (0 1 0) (0 0 1))))";
    let groups = "(matrix-group 2 swaps) (matrix-group 3 swaps) (hull (gl 3 3) swaps) (gl 3 2) (sl 3 2) (sl 3 3)
        (matrix-group 2 shear) (matrix-group 3 shear) (matrix-group 4 shear)";
    let sets = "(class-of (matrix-group 3 swaps) (first swaps)) (class-of (hull (gl 3 2) swaps) (first swaps))";
    agrees_with_lists(setup, &format!("{groups} {sets}"), "plain");
    // Over GF(2) the plain list of this one would be read as another group.
    let odd_one = "(matrix-group 3 shear)";
    subgroups_agree_with_lists(setup, &groups.replace(odd_one, ""));
    let verdicts = format!("{setup} (map (lambda (G) (subgroup? G {odd_one})) (list (gl 3 2) (sl 3 3)))");
    assert_eq!(ask(&mut session(), &verdicts), "(false true)");
}

/// These have no stated order, so they are not as their plain lists are. Among themselves the laws must hold.
#[test]
fn equality_is_an_equivalence_and_what_is_equal_hashes_alike() {
    let hidden =
        "(define (perm-matrix p) (map (lambda (i) (map (lambda (j) (if (= i (p j)) 1 0)) (range 1 8))) (range 1 8)))
        (define basis (map (lambda (i) (map (lambda (j) (mod (expt (+ j 1) i) 31)) (range 1 8))) (range 1 8)))
        (define (hidden p) (conjugate (gl 8 31) basis (perm-matrix p)))
        (define (matrices ps) (matrix-group 31 (map hidden ps)))
        (define gens (map hidden '((1,2) (1,2,3,4))))
        (define wholes (list (matrices '((1,2) (1,2,3,4))) (hull (matrices '((1,2) (1,2,3,4,5,6,7,8))) gens)
                             (hull (matrices '((1,2,3,4,5,6,7) (1,2) (7,8))) gens)))";
    let factors = "(define G (direct-product (symmetric 9) (cyclic 2))) (define N (center G))
        (define S (hull G '((1,2) (1,2,3,4) (10,11))))
        (define gens (map (quotient-map G N) '((1,2) (1,2,3,4))))
        (define wholes (list (quotient-group S N) (hull (quotient-group G N) gens) (hull (quotient-group (whole G) N) gens)))";
    let kinds = ["(symmetric 4)", "(gl 2 3)", "(dicyclic 6)", "(direct-product (quaternion) (units-mod 9))"];
    let others = kinds.map(|kind| {
        format!("(define wholes (list {kind} (whole {kind}))) (define gens (take 2 (reverse (flat {kind}))))")
    });
    let values = "(define (sets W) (let* ((x (first gens)) (y (last gens)) (H (hull W (list x))) (K (hull W (list y))))
          (list W H K (comsgroup W) (class-of W x) (class-of W y) (find (lambda (C) (elem y C)) (lcosets W H))
                (find (lambda (C) (elem y C)) (rcosets W H)) (sylow-subgroups W 2) (quotient-group W (comsgroup W))
                (list H K) (list K H))))
        (define xs (apply append (map sets wholes)))
        (define (first-equal x) (position x xs))";
    for setup in [hidden, factors].into_iter().chain(others.iter().map(String::as_str)) {
        let mut lisp = session();
        ask(&mut lisp, &format!("{HELPERS} {setup} {values}"));
        // A relation is an equivalence just if it is that of having the same image under some function.
        let by_class = ask(&mut lisp, "(pairs = (map first-equal xs))");
        assert_eq!(ask(&mut lisp, "(pairs equal xs)"), by_class, "{setup}");
        assert_eq!(ask(&mut lisp, "(pairs (lambda (a b) (get (dict a true) b)) xs)"), by_class, "{setup}");
        let counts =
            "(list (length (unique xs)) (length (unique (map first-equal xs))) (length (sets (first wholes))))";
        let counts: Vec<usize> =
            ask(&mut lisp, counts).trim_matches(['(', ')']).split(' ').map(|count| count.parse().unwrap()).collect();
        assert!(counts[0] == counts[1] && counts[0] <= counts[2], "{counts:?} {setup}");
        assert_eq!(ask(&mut lisp, "(all (lambda (x) (get (dict (flat x) true) x)) xs)"), "true", "{setup}");
    }
}

/// Hashing changes at 4 and 1,000 items, the order of results at 100,000 elements, and products at 2²⁰.
#[test]
fn on_both_sides_of_each_size_where_the_method_changes() {
    for n in [4, 5, 1000, 1001] {
        let setup =
            format!("(define D (dihedral {})) (define s (last (generators D))) (define Z (integers-mod {n}))", 2 * n);
        let sets = format!(
            "Z (integers-mod {n}) (class-of D s) (class-of (whole D) s) (comsgroup D) (hull D (generators (comsgroup D)))
             (item 2 (lcosets D (comsgroup D))) (item 2 (rcosets D (comsgroup D))) (last (lcosets D (comsgroup D)))"
        );
        agrees_with_lists(&setup, &sets, "flat");
    }
    for p in [99_991, 100_003] {
        let groups = format!("(units-mod {p}) (integers-mod {}) (integers-mod {p}) (whole (units-mod {p}))", p - 1);
        agrees_with_lists("", &groups, "flat");
        subgroups_agree_with_lists("", &groups);
    }
    for q in [53, 61] {
        let setup = format!(
            "(define G (psl 2 {q})) (define W (group (map (lambda (g) (conjugate G (last G) g)) (generators G))))"
        );
        let sets =
            format!("(sylow-subgroups G {q}) (sylow-subgroups W {q}) (sylow-subgroups G 3) (sylow-subgroups W 3)");
        agrees_with_lists(&setup, &sets, "flat");
    }
    for n in [26, 27] {
        let setup = format!(
            "(define (P) (direct-product (symmetric 8) (integers-mod {n}))) (define gens '(((1,2) 0) ((1,2,3,4,5) 1)))"
        );
        let groups =
            format!("(hull (P) gens) (hull (P) (reverse gens)) (direct-product (symmetric 5) (integers-mod {n}))");
        agrees_with_lists(&setup, &format!("{groups} (class-of (P) '((1,2) 1)) (class-of (P) '((2,3) 1))"), "flat");
        subgroups_agree_with_lists(&setup, &groups);
    }
}

#[test]
fn a_large_factor_group_has_one_order_whatever_generates_it() {
    let mut lisp = session();
    let setup = "(define G (direct-product (alternating 9) (cyclic 3))) (define W (whole G))
        (define Q (quotient-group G (center G))) (define R (quotient-group W (center W)))";
    ask(&mut lisp, &format!("{HELPERS} {setup}"));
    let claims =
        "(list (equal Q R) (length (unique (list Q R))) (equal (probes Q) (probes R)) (index Q R) (subset R Q))";
    assert_eq!(ask(&mut lisp, claims), "(true 1 true 1 true)");
}

#[test]
fn sets_too_large_to_list_are_compared_all_the_same() {
    let mut lisp = session();
    let setup =
        "(define (P) (direct-product (symmetric 14) (quaternion))) (define c (1,2,3,4,5,6,7,8,9,10,11,12,13,14))
        (define (perm-matrix p) (map (lambda (i) (map (lambda (j) (if (= i (p j)) 1 0)) (range 1 14))) (range 1 14)))
        (define (M q) (matrix-group q (map perm-matrix (list c (1,2)))))
        (define S (symmetric 14)) (define A (alternating 14))";
    ask(&mut lisp, setup);
    for claim in [
        "(equal (P) (P))",
        "(equal (class-of (P) (list c 'i)) (class-of (P) (list (inverse c) '-i)))",
        "(not (equal (class-of (P) (list c 'i)) (class-of (P) (list c 'j))))",
        "(subset (class-of (P) (list c 'i)) (P))",
        "(and (equal (M 2) (M 3)) (= 1 (index (M 2) (M 5)) (length (unique (list (M 2) (M 3))))))",
        "(and (subset (class-of S c) (last (lcosets S A))) (not (subset (class-of S c) A)))",
        "(equal (class-of S (* c c)) (class-of A (* c c)))",
        "(equal (position c (last (rcosets S A))) (position c (last (lcosets S A))))",
        "(equal c (item (position c (last (lcosets S A))) (last (lcosets S A))))",
        "(not (position (1,2) (class-of S c)))",
        "(any (lambda (x) (= 5 (order x))) (symmetric 30))",
    ] {
        assert_eq!(ask(&mut lisp, claim), "true", "{claim}");
    }
}
