//! The limits of the language, those of the engine, and what to ask instead when one is met. `docs/limits.md` lists
//! them, and a test holds it to this file.

pub use algebra::limits::*;
use algebra::{Error, Limit, declare_limits};
pub use formats::limits::{DIMENSION, FILE_BYTES, FORMULA_NESTING, FORMULA_TOKENS};

declare_limits! {
    NESTING = 10_000, "brackets open at once";
    EXPANSIONS = 1_000, "macros expanded one within another";
    CALL_DEPTH = 2_000_000, "calls deep";
    STRING_BYTES = 1 << 29, "bytes in a string";
    LETTERS = 1_000, "generators of a free, braid or Coxeter group";
    ALLOWED_COSETS = 200_000_000, "as the :cosets of a presentation";
    AXIS_ORDER = 500, "as the order of a point group's axis";
    WALKED = 4_000_000_000, "elements gone through";
    SHOWN_CELLS = 2_000_000_000, "table cells shown";
    SYMMETRIC_POWER = 1_000_000, "as the degree of a symmetric or exterior power";
    EXPLORED_ORDER = 360, "elements in a group to explore";
    SAMPLES = 4_000_000_000, "samples in an estimate";
}

/// The advice, in the order of the manual.
pub static ADVICE: &[(&Limit, &str)] = &[
    (&FILE_BYTES, "give the group by generators, not by its table"),
    (&NESTING, "build the value with a function"),
    (&FORMULA_TOKENS, "give its parts names, with :="),
    (&FORMULA_NESTING, "give its parts names, with :="),
    (&EXPANSIONS, "look for a macro that always writes a use of itself"),
    (&CALL_DEPTH, "look for a missing base case, or make the call a tail call"),
    (&INTEGER_BITS, "work with `mod`, or with logarithms as floats"),
    (&LIST_LENGTH, "count with a recursive function, which needs no list"),
    (&STRING_BYTES, "print it a line at a time"),
    (&DEGREE, "use an action on fewer points"),
    (&PC_GENERATORS, "work in a factor group or a subgroup"),
    (&PC_PRIME, "work in a factor group or a subgroup"),
    (&VERTICES, "number the vertices from 1, with no gaps"),
    (&EDGES, "take the complement, which has the same automorphisms"),
    (&CLOSURE_DEGREE, "ask for the `graph-automorphisms` of one `orbit` on pairs"),
    (&POLYNOMIAL_DEGREE, "take its factors one at a time; for a `fixed-field`, take a larger subgroup"),
    (&GALOIS_DEGREE, "`factorize` it modulo some primes, for the cycle types of some elements"),
    (&LOW_INDEX, "ask for the `kernel` of one of the `homomorphisms` to a finite group"),
    (&LETTERS, "take fewer"),
    (&ALLOWED_COSETS, "look for a subgroup, and ask for its `index`"),
    (&CYCLIC_BITS, "work in a factor group or a subgroup"),
    (&PARTITION_POINTS, "`symmetric-character` gives any one value"),
    (&DIMENSION, "give the group by permutations"),
    (&AXIS_ORDER, "use `cyclic` or `dihedral`"),
    (&ELEMENTS, "ask for `order`, `elem`, `generators`, `random-element` or `classes`, which list nothing"),
    (&ORBIT, "divide the order of the group by that of the `stabilizer`"),
    (&MAPS, "ask for the `automorphism-group`, or work in a factor group"),
    (&WALKED, "ask for `classes`, and go through the `representative` of each"),
    (&TABLE_ORDER, "give the group by permutations or by a presentation"),
    (&NUMBERED_ORDER, "give the group by permutations"),
    (&LISTED_CELLS, "`show-table` streams a table, and takes some rows and columns"),
    (&SHOWN_CELLS, "pass `show-table` some rows and columns"),
    (&SEARCHED_BITS, "ask for `nsubgroups`, `sylow`, `derived-series` or `composition-series`, which work at any size"),
    (&GIANT_DEGREE, "ask for a `set-stabilizer` or a `wreath-product`, which are the largest"),
    (&SUBGROUP_CLASSES, "ask for `sylow`, `chief-series` or `composition-series`"),
    (&SUBGROUPS, "ask for `subgroup-classes`, and the `length` or `representative` of each"),
    (&CLASSES, "ask for the `class-of` one element, or a `conjugator`"),
    (&COSETS, "ask for the `index`"),
    (&CHARACTERS, "ask for `classes` or `abelian-invariants`"),
    (&CHARACTER_PRIME, "ask for `classes`"),
    (&FIELD_SIZE, "take a smaller field"),
    (&MODULE_DIMENSION, "take `composition-factors` before each `tensor`, or use an action on fewer points"),
    (&SPLITTING_DEGREE, "ask for the `irreducible-modules` over the prime field, or the `p-blocks`"),
    (&TAILS, "work with the `composition-factors` of the module, or in a subgroup"),
    (&MULTIPLIER_BITS, "work in a factor group or a subgroup"),
    (&COHOMOLOGY_CLASSES, "ask for the `cohomology-dimension`"),
    (&ALGEBRA_CLASSES, "ask for one `class-product`"),
    (&SYMMETRIC_POWER, "ask for a lower one"),
    (&ROOT_OF_UNITY, "work in one group's values at a time, or with floats, as in `(sqrt (float n))`"),
    (&PRESENTATION_COSETS, "raise it with `:cosets`, as in (finite? G :cosets 16000000)"),
    (&WORD_LENGTH, "use more generators, or smaller powers"),
    (&SAMPLES, "take fewer: a million give three decimal places"),
    (&PICTURE_NODES, "draw a subgroup or a factor group"),
    (&EXPLORED_ORDER, "ask for a `report`"),
];

pub fn advice(limit: &Limit) -> &'static str {
    let found = ADVICE.iter().find(|(advised, _)| *advised == limit);
    found.expect("each limit has its advice, as a test shows").1
}

/// The engine knows no flags, so they are named here.
pub fn explain(stop: &Error) -> String {
    match stop {
        Error::TimedOut => format!("{stop}: the run passed its --timeout"),
        Error::Interrupted | Error::Unfetched { .. } | Error::OutOfMemory { .. } | Error::TooLarge { .. } => {
            stop.to_string()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_limit_has_one_piece_of_advice() {
        for limit in ALL.iter().chain(algebra::limits::ALL).chain(formats::limits::ALL) {
            assert_eq!(ADVICE.iter().filter(|(advised, _)| advised == limit).count(), 1, "{limit:?}");
        }
    }
}
