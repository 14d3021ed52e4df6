//! Values that are read in a group's terms, against the same values written out in full.

use proptest::prelude::*;

use crate::support::{ask, for_all, session, small_group};

#[test]
fn a_word_is_the_product_of_its_powers() {
    let groups = [
        "(presentation \"<r,s | r^7, s^3, sr = r^2s>\")",
        "(label-by-words (symmetric 4) '(r s))",
        "(semidihedral 32)",
    ];
    let power = (prop::sample::select(vec!["r", "s"]), -40..40);
    for_all(60, (prop::sample::select(groups.to_vec()), prop::collection::vec(power, 1..6)), |(group, powers)| {
        let word: String = powers.iter().map(|(letter, k)| format!("{letter}^{k}")).collect();
        let product: String = powers.iter().map(|(letter, k)| format!(" (power '{letter} {k})")).collect();
        let code = format!(
            "(use {group}) (define x (multigp{product}))
             (list (eq x (element '{word})) (eq (inverse x) (element \"({word})^-1\")) (elem '{word} (class-of x)))"
        );
        assert_eq!(ask(&mut session(), &code), "(true true true)", "{code}");
    });
}

#[test]
fn a_product_of_sets_is_that_of_their_lists() {
    for_all(40, (small_group(), any::<bool>(), any::<u32>()), |(group, is_table, seed)| {
        let group = if is_table {
            format!("(table-group (gelements {group}) (products {group} {group} {group}))")
        } else {
            group
        };
        let code = format!(
            "(seed {seed}) (use {group})
             (define (some) (hull (list (random-element T))))
             (define a (random-element T)) (define H (some)) (define K (some))
             (define (agree? set L M) (and (equal (append set '()) (complexgp L M)) (equal (representative set) (first set))))
             (list (agree? (* H K) H K) (agree? (* a H) (list a) H) (agree? (* H a) H (list a))
                   (agree? (* H a K) (rgp a H) K) (agree? (* H K (* a H)) (complexgp H K) (lgp a H)))"
        );
        assert_eq!(ask(&mut session(), &code), "(true true true true true)", "{code}");
    });
}

#[test]
fn frobenius_reciprocity_holds_whatever_group_is_current() {
    for_all(20, (small_group(), any::<u32>()), |(group, seed)| {
        let code = format!(
            "(seed {seed}) (define G {group}) (use (quaternion))
             (define H (hull G (list (random-element G))))
             (define chi (random-element (characters G))) (define psi (random-element (characters H)))
             (= (inner-product (induce psi G) chi) (inner-product psi (restrict chi H)))"
        );
        assert_eq!(ask(&mut session(), &code), "true", "{code}");
    });
}
