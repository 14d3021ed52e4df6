//! A limit for each thing that can grow. `docs/limits.md` lists them, and a test holds it to this file.

use super::Limit;

macro_rules! limits {
    ($($name:ident = $most:expr, $what:expr, $advice:expr;)*) => {
        $(pub static $name: Limit = Limit { most: $most, what: $what, advice: $advice };)*
        pub static ALL: &[&Limit] = &[$(&$name),*];
    };
}

limits! {
    FILE_BYTES = 1 << 29, "bytes in a file", "give the group by generators, not by its table";
    NESTING = 10_000, "brackets open at once", "build the value with a function";
    CALL_DEPTH = 2_000_000, "calls deep", "look for a missing base case, or make the call a tail call";
    INTEGER_BITS = 1 << 22, "bits in an integer", "work with `mod`, or with logarithms as floats";
    LIST_LENGTH = 50_000_000, "items in a list", "count with a recursive function, which needs no list";
    STRING_BYTES = 1 << 29, "bytes in a string", "print it a line at a time";
    DEGREE = 1_000_000, "points moved", "use an action on fewer points";
    DIMENSION = 1_000, "rows in a matrix group", "give the group by permutations";
    AXIS_ORDER = 500, "as the order of a point group's axis", "use `cyclic` or `dihedral`";
    ELEMENTS = 5_000_000, "elements listed", "ask for `order`, `elem`, `generators`, `random-element` or `classes`, which list nothing";
    ORBIT = 10_000_000, "objects in an orbit", "divide the order of the group by that of the `stabilizer`";
    MAPS = 1_000_000, "homomorphisms or complements listed", "ask for the `automorphism-group`, or work in a factor group";
    WALKED = 4_000_000_000, "elements gone through", "ask for `classes`, and go through the `representative` of each";
    TABLE_ORDER = 10_000, "elements in a table or rule", "give the group by permutations or by a presentation";
    NUMBERED_ORDER = 5_000_000, "residues, or elements in a semidirect product", "give the group by permutations";
    LISTED_CELLS = 30_000_000, "table cells in a list", "`show-table` streams a table, and takes some rows and columns";
    SHOWN_CELLS = 2_000_000_000, "table cells shown", "pass `show-table` some rows and columns";
    SEARCHED_BITS = 128, "bits in the order of a perfect group whose simple subgroups are wanted", "ask for `nsubgroups`, `sylow`, `derived-series` or `composition-series`, which work at any size";
    GIANT_DEGREE = 99, "points of a symmetric or alternating group whose maximal subgroups are wanted", "ask for a `set-stabilizer` or a `wreath-product`, which are the largest";
    SUBGROUP_CLASSES = 1_000_000, "classes of subgroups", "ask for `sylow`, `chief-series` or `composition-series`";
    SUBGROUPS = 2_000_000, "subgroups listed", "ask for `subgroup-classes`, and the `length` or `representative` of each";
    CLASSES = 500_000, "conjugacy classes", "ask for the `class-of` one element, or a `conjugator`";
    COSETS = 2_000_000, "cosets", "ask for the `index`";
    CHARACTERS = 2_000, "classes in a character table", "ask for `classes` or `abelian-invariants`";
    CHARACTER_PRIME = 1 << 31, "as the prime behind a character table", "ask for `classes`";
    ALGEBRA_CLASSES = 300, "classes in a class algebra", "ask for one `class-product`";
    SYMMETRIC_POWER = 1_000_000, "as the degree of a symmetric or exterior power", "ask for a lower one";
    ROOT_OF_UNITY = 1_000_000, "as the order of a root of unity", "work in one group's values at a time, or with floats, as in `(sqrt (float n))`";
    PRESENTATION_COSETS = 4_000_000, "cosets in an enumeration", "add a relation, or give the group by permutations";
    WORD_LENGTH = 1_000_000, "letters in a word", "use more generators, or smaller powers";
    SAMPLES = 4_000_000_000, "samples in an estimate", "take fewer: a million give three decimal places";
    PICTURE_NODES = 1_000, "nodes or rows in a picture", "draw a subgroup or a factor group";
}

/// Up to this order, classes, cosets and subgroups come in the order of their elements.
pub const CANONICAL_ORDER: usize = 100_000;
