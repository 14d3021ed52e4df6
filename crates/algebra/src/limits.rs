//! A limit for each thing that can grow in the engine.

/// Declares each limit as a static, so that an error can point to it.
#[macro_export]
macro_rules! declare_limits {
    ($($name:ident = $most:expr, $what:expr;)*) => {
        $(pub static $name: $crate::Limit = $crate::Limit { most: $most, what: $what };)*
        /// They are listed for the test that each has its advice.
        #[allow(dead_code)]
        pub static ALL: &[&$crate::Limit] = &[$(&$name),*];
    };
}

declare_limits! {
    INTEGER_BITS = 1 << 22, "bits in an integer";
    LIST_LENGTH = 50_000_000, "items in a list";
    DEGREE = 1_000_000, "points moved";
    VERTICES = 10_000_000, "vertices in a graph";
    EDGES = 50_000_000, "edges in a graph";
    CLOSURE_DEGREE = 5_000, "points of a group whose 2-closure is wanted";
    ELEMENTS = 5_000_000, "elements listed";
    ORBIT = 10_000_000, "objects in an orbit";
    MAPS = 1_000_000, "homomorphisms or complements listed";
    TABLE_ORDER = 10_000, "elements in a table or rule";
    NUMBERED_ORDER = 5_000_000, "residues, or elements in a semidirect product";
    LISTED_CELLS = 30_000_000, "table cells in a list";
    CYCLIC_BITS = 62, "bits in the order of a cyclic factor of an abelian quotient";
    PC_GENERATORS = 500, "prime factors in the order of a polycyclic group";
    PC_PRIME = 1_000_000, "as a prime in the order of a polycyclic group";
    SEARCHED_BITS = 128, "bits in the order of a perfect group whose simple subgroups are wanted";
    GIANT_DEGREE = 99, "points of a symmetric or alternating group whose maximal subgroups are wanted";
    SUBGROUP_CLASSES = 1_000_000, "classes of subgroups";
    SUBGROUPS = 2_000_000, "subgroups listed";
    CLASSES = 500_000, "conjugacy classes";
    COSETS = 2_000_000, "cosets";
    CHARACTERS = 2_000, "classes in a character table";
    PARTITION_POINTS = 30, "points of a symmetric or alternating group whose characters are listed";
    CHARACTER_PRIME = 1 << 31, "as the prime behind a character table";
    ALGEBRA_CLASSES = 300, "classes in a class algebra";
    ROOT_OF_UNITY = 1_000_000, "as the order of a root of unity";
    PRESENTATION_COSETS = 4_000_000, "cosets in an enumeration";
    LOW_INDEX = 10_000, "as the index in a search for subgroups";
    WORD_LENGTH = 1_000_000, "letters in a word";
    POLYNOMIAL_DEGREE = 500, "as the degree of a polynomial";
    GALOIS_DEGREE = 15, "irrational roots, where cycle types do not show Sn or An";
    FIELD_SIZE = 1_000_000, "elements in a field";
    MODULE_DIMENSION = 10_000, "as the dimension of a module";
    SPLITTING_DEGREE = 3_000, "as the degree of a polynomial for the roots of unity of a Brauer character";
    TAILS = 50_000, "unknowns in the equations for a cohomology group";
    MULTIPLIER_BITS = 30, "bits in the order of a cyclic factor of a multiplier";
    COHOMOLOGY_CLASSES = 4_200_000, "classes in a cohomology group whose extensions are wanted";
    PICTURE_NODES = 1_000, "nodes or rows in a picture";
}

/// Up to this order, classes, cosets and subgroups come in the order of their elements.
pub const CANONICAL_ORDER: usize = 100_000;
