//! Theorems, tried on random groups.

use proptest::prelude::*;

use crate::support::{ask, for_all, session, small_group};

/// Each claim is true with `G` current, where `x` and `y` are random elements and `H` and `K` random subgroups.
fn holds(cases: u32, claims: &[&str]) {
    for_all(cases, (small_group(), 0..1000), |(group, seed)| {
        let mut lisp = with_samples(&group, seed);
        claims.iter().for_each(|claim| assert_eq!(ask(&mut lisp, claim), "true", "{claim}"));
    });
}

fn with_samples(group: &str, seed: i32) -> grp::Session {
    let mut lisp = session();
    let samples = "(define x (random-element G)) (define y (random-element G)) (define z (random-element G))
        (define H (hull G (list x (power G z 2)))) (define K (hull G (list y)))";
    ask(&mut lisp, &format!("(seed {seed}) (define G {group}) {samples} (use G)"));
    lisp
}

#[test]
fn axioms_lagrange_and_the_class_equation() {
    holds(
        60,
        &[
            "(equal (gp x (gp y z)) (gp (gp x y) z))",
            "(equal (list (gp x (a-1 x)) (gp (unit) x)) (list (unit) x))",
            "(elem (gp x y) (gelements))",
            "(= (order G) (length (unique (gelements))) (* (order H) (length (lcosets H))))",
            "(= (order G) (sum (map length (dblcosets H K))) (sum (map length (classes))))",
            "(all (lambda (C) (= (order G) (* (length C) (order (normalizer (representative C)))))) (classes))",
            "(= (length (subgroups)) (sum (map (lambda (C) (index (normalizer (representative C)))) (subgroup-classes))))",
            "(equal (nsubgroups) (filter normal? (subgroups)))",
            "(all (lambda (p) (= 1 (mod (length (sylow-subgroups p)) p))) (filter prime? (divisors (order G))))",
            "(= (index (comsgroup)) (product (abelian-invariants)) (order (factorgroup (comsgroup))))",
            "(equal x (evaluate-word (word-for x)))",
        ],
    );
}

#[test]
fn characters_are_orthogonal_by_rows_and_by_columns() {
    let dot = "(lambda (a b w) (sum (map (lambda (s t n) (* s (complex-conjugate t) n)) a b w)))";
    let gram = |vectors, weights| {
        format!("(let ((X {vectors})) (map (lambda (a) (map (lambda (b) ({dot} a b {weights})) X)) X))")
    };
    let diagonal =
        |entry| format!("(map (lambda (C) (map (lambda (D) (if (equal C D) {entry} 0)) (classes))) (classes))");
    let rows = gram("(characters)", "(map length (classes))");
    let columns = gram("(apply map (cons list (characters)))", "(first (characters))");
    holds(
        40,
        &[
            &format!("(equal {rows} {})", diagonal("(order G)")),
            &format!("(equal {columns} {})", diagonal("(/ (order G) (length C))")),
        ],
    );
}

/// Questions whose answers are sets of elements, or do not depend on their names.
const QUESTIONS: [&str; 22] = [
    "(gelements (center))",
    "(gelements (comsgroup))",
    "(gelements (normalizer H))",
    "(gelements (normalizer y))",
    "(gelements (centralizer H))",
    "(gelements (intersection H K))",
    "(gelements (normal-closure K))",
    "(gelements (core H))",
    "(gelements (fitting))",
    "(gelements (frattini))",
    "(gelements (stabilizer (unique (list x y))))",
    "(map gelements (append (derived-series) (lower-central-series) (upper-central-series) (composition-series)))",
    "(map gelements (nsubgroups))",
    "(list (classes) (lcosets H) (rcosets H) (dblcosets H K) (hclasses H))",
    "(list (not (conjugator x y)) (not (conjugator K (hull (list x)))) (elem y H) (normal? H))",
    "(map (lambda (p) (order (sylow p))) '(2 3 5))",
    "(list (abelian?) (cyclic?) (solvable?) (nilpotent?) (simple?) (perfect?) (exponent))",
    "(list (abelian-invariants) (composition-factors) (structure))",
    "(map length (subgroup-classes))",
    "(characters)",
    "(class-product (class-of x) (class-of y))",
    "(order (automorphism-group))",
];

#[test]
fn chains_agree_with_tables_in_any_order_of_asking() {
    for_all(50, (small_group(), 0..1000, Just(QUESTIONS.to_vec()).prop_shuffle()), |(group, seed, shuffled)| {
        let (mut chain, mut again, mut table) =
            (with_samples(&group, seed), with_samples(&group, seed), with_samples(&group, seed));
        ask(
            &mut table,
            "(use (table-group (gelements) (cayley-table))) (define H (hull (gelements H))) (define K (hull (list y)))",
        );
        let answers = QUESTIONS.map(|question| ask(&mut chain, question));
        for question in shuffled {
            let answer = &answers[QUESTIONS.iter().position(|known| *known == question).unwrap()];
            assert_eq!(&ask(&mut again, question), answer, "{question}");
            assert_eq!(&ask(&mut table, question), answer, "{question}");
        }
    });
}

#[test]
fn relabelling_changes_nothing() {
    let invariants = "(list (tally (map length (classes))) (tally (map order (subgroups))) (character-degrees)
        (structure) (if (< (order T) 128) (identify) 0) (generation-probability))";
    for_all(30, (small_group(), 0..1000), |(group, seed)| {
        let mut lisp = with_samples(&group, seed);
        let before = ask(&mut lisp, invariants);
        ask(
            &mut lisp,
            "(define xs (map (lambda (k) (item k G)) (images (random-perm (order G)) (order G))))
            (use (label (apply append (map (lambda (k x) (list k x)) (range 1 (order G)) xs))))",
        );
        assert_eq!(ask(&mut lisp, invariants), before);
        assert_eq!(ask(&mut lisp, "(let ((f (isomorphism G T))) (equal (f (* x y)) (gp (f x) (f y))))"), "true");
    });
}

/// Beside M22 on other points, a small group is too large to list, and its answers are known from the two factors.
#[test]
fn large_group_methods_agree_with_listing() {
    let beside =
        "(define shift (apply * (map (lambda (k) (perm (string \"(\" k \",\" (+ k 100) \")\"))) (range 1 22))))
        (define M (map (lambda (g) (* shift g shift)) (generators (mathieu 22))))
        (define (big H) (group (append (generators H) M)))
        (define (sizes sets) (sort (map length sets)))
        (define (times xs ys) (sort (map product (cartesian (list xs ys)))))
        (define B (big G)) true";
    holds(
        20,
        &[
            beside,
            "(equal (sizes (classes B)) (times (sizes (classes G)) (sizes (classes (mathieu 22)))))",
            "(equal (sizes (nsubgroups B)) (times (sizes (nsubgroups G)) '(1 443520)))",
            "(equal (sizes (dblcosets B (big H) (big K))) (times (sizes (dblcosets G H K)) '(443520)))",
            "(equal (sizes (lcosets B (big H))) (times (sizes (lcosets G H)) '(443520)))",
            "(equal (list (fitting B) (center B) (core B (big H))) (list (fitting G) (center G) (big (core G H))))",
            "(equal (tally (composition-factors B)) (tally (cons \"M22\" (composition-factors G))))",
            "(isomorphic? (quotient-group B (group M)) G)",
            "(= (exponent B) (lcm (exponent G) 9240))",
        ],
    );
}

#[test]
fn each_small_group_is_identified_and_no_two_share_a_number() {
    let all = "(all (lambda (n) (equal (map identify (small-groups n))
        (map (lambda (k) (list n k)) (range 1 (length (small-groups n)))))) (range 1 127))";
    assert_eq!(ask(&mut session(), all), "true");
}
