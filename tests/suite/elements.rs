//! Elements that multiply as they are, held against the engine's own table; and walks, held against lists.

use crate::support::{ask, session};

/// One of each form in which elements multiply.
const GROUPS: [&str; 18] = [
    "(symmetric 6)",
    "(mathieu 24)",
    "(psl 2 61)",
    "(psl 2 127)",
    "(psl 2 257)",
    "(group (1,2,3,4000000000) (1,70000))",
    "(gl 2 9)",
    "(gl 3 5)",
    "(sl 4 4)",
    "(gl 5 2)",
    "(units-mod 1001)",
    "(dicyclic 7)",
    "(presentation \"<ab,c | ab^2, c^3, (ab*c)^5>\")",
    "(direct-product (quaternion) (gl 2 3))",
    "(direct-product (dicyclic 5) (symmetric 9) (gl 2 3))",
    "(center (direct-product (dicyclic 5) (symmetric 9) (gl 2 3)))",
    "(quotient-group (gl 2 5) (center (gl 2 5)))",
    "(quotient-group (gl 3 5) (center (gl 3 5)))",
];

/// `products` and `hull` work on the engine's elements, and `(copy x)` has none of the marks of one.
const CLAIMS: [&str; 10] = [
    "(equal (list (list (gp x y))) (products (list x) (list y)))",
    "(equal (list (gp x y) (gp (copy x) (copy y))) (list (apply gp (list x y)) (multigp x (unit) y)))",
    "(equal (list (gp x (a-1 x)) (gp (inverse x) x) (power x (order T x))) (list (unit) (unit) (unit)))",
    "(= (order T x) (order T (copy x)) (order (hull (list x))))",
    "(equal (commutator x y) (multigp x y (a-1 x) (a-1 y)))",
    "(equal (conjugate x y) (multigp (a-1 x) y x))",
    "(equal (power x (- (* (order T) (expt 10 30)) 2)) (a-1 (gp x x)))",
    "(and (equal x (copy x)) (equal (string x) (string (copy x))) (= 1 (length (unique (list x (copy x))))))",
    "(equal x (item (position (copy x) T) T))",
    "(or (elem y (hull (list x))) (try (not (gp (hull (list x)) x y)) (lambda (refusal) true)))",
];

#[test]
fn each_form_multiplies_as_the_engine_does() {
    for group in GROUPS {
        let mut lisp = session();
        ask(&mut lisp, &format!("(use {group}) (define (copy x) (if (atom x) x (reverse (reverse (map copy x)))))"));
        for _ in 0..6 {
            ask(&mut lisp, "(define x (random-element)) (define y (gp (random-element) (unit)))");
            CLAIMS.iter().for_each(|claim| assert_eq!(ask(&mut lisp, claim), "true", "{claim} in {group}"));
        }
    }
}

#[test]
fn a_walk_meets_the_items_of_the_list() {
    let sets = [
        "(symmetric 8)",
        "(gl 2 13)",
        "(units-mod 30011)",
        "(hull (integers-mod 90000) '(3))",
        "(direct-product (quaternion) (symmetric 7))",
        "(dihedral 1000)",
        "(last (lcosets (symmetric 8) (symmetric 7)))",
        "(last (rcosets (symmetric 8) (symmetric 7)))",
        "(class-of (symmetric 8) (1,2,3))",
    ];
    for set in sets {
        let claim = format!(
            "(define S {set}) (define met ()) (for (x S) (set! met (cons x met)))
             (define walked (list (reverse met) (map (lambda (x) x) S) (filter list S) (reverse (fold (lambda (r x) (cons x r)) () S))))
             (define listed (reverse (reverse S)))
             (list (all (lambda (xs) (equal xs listed)) walked) (= (length S) (count list S)) (equal (take 3 S) (take 3 listed)))"
        );
        assert_eq!(ask(&mut session(), &claim), "(true true true)", "{set}");
    }
}

#[test]
fn a_walk_takes_no_room() {
    let code = "(count (lambda (x) (equal x (inverse x))) (symmetric 10))";
    let run = crate::support::grp(&["--max-memory", "10M", "-e", code], "");
    assert_eq!(run.out, "9496\n", "{}", run.notes);
}
