//! What is known of the functions of GAP, Magma and Sage by their names alone.

/// The name that says which of several groups a file is about.
pub const USUAL_NAME: &str = "G";

/// The functions that make a group from its generators or its table.
pub const CONSTRUCTORS: [&str; 7] = [
    "Group",
    "GroupByGenerators",
    "GroupByMultiplicationTable",
    "GroupWithGenerators",
    "PermutationGroup",
    "Subgroup",
    "sub",
];
pub const SYMMETRIC: [&str; 2] = ["Sym", "SymmetricGroup"];
pub const ALTERNATING: [&str; 2] = ["Alt", "AlternatingGroup"];

/// What they print is a whole description of their argument.
const DESCRIBING: [&str; 8] = [
    "AsList",
    "Elements",
    "Generators",
    "GeneratorsOfGroup",
    "MinimalGeneratingSet",
    "MultiplicationTable",
    "SmallGeneratingSet",
    "gens",
];

/// They change no argument, and make no group.
const QUESTIONS: [&str; 33] = [
    "AppendTo",
    "Assert",
    "CharacterTable",
    "Comm",
    "Concatenation",
    "ConjugacyClasses",
    "CycleStructurePerm",
    "Degree",
    "Exponent",
    "Filtered",
    "ForAll",
    "ForAny",
    "IdGroup",
    "Index",
    "Info",
    "Inverse",
    "LargestMovedPoint",
    "Length",
    "List",
    "LoadPackage",
    "Orbit",
    "Orbits",
    "Order",
    "PermList",
    "SetName",
    "SignPerm",
    "Size",
    "StructureDescription",
    "String",
    "len",
    "print",
    "printf",
    "show",
];

/// They run code that is not in the text, or assign to a name that is given as a string.
const OPAQUE: [&str; 10] =
    ["ASS_GVAR", "Attach", "BindGlobal", "EvalString", "Read", "Reread", "eval", "exec", "iload", "load"];

pub fn is_constructor(name: &str) -> bool {
    CONSTRUCTORS.contains(&name)
}

/// Whether it is a group of matrices, whose arguments are their size and their ring.
pub fn is_linear(name: &str) -> bool {
    let long = ["GeneralLinearGroup", "MatrixAlgebra", "MatrixRing", "SpecialLinearGroup", "SymplecticGroup"];
    ["GL", "GO", "GU", "SL", "SO", "SU", "Sp"].contains(&name) || long.contains(&name)
}

pub fn is_describing(name: &str) -> bool {
    DESCRIBING.contains(&name)
}

pub fn is_question(name: &str) -> bool {
    let starts = ["Display", "Is", "Nr", "Print", "View"];
    QUESTIONS.contains(&name) || is_describing(name) || starts.iter().any(|start| name.starts_with(start))
}

/// Whether it is a question whose answer is neither a permutation nor a list of them.
pub fn gives_no_generators(name: &str) -> bool {
    let others = ["Comm", "Concatenation", "Filtered", "Inverse", "List", "Orbit", "PermList"];
    is_question(name) && !is_describing(name) && !others.contains(&name)
}

pub fn changes_no_argument(name: &str) -> bool {
    is_question(name) || is_constructor(name) || ["Centralizer", "Normalizer", "Stabilizer", "rec"].contains(&name)
}

pub fn is_opaque(name: &str) -> bool {
    OPAQUE.contains(&name)
}

/// Whether it makes a group that is no part of its arguments, so that they were only steps on the way.
pub fn builds_on_groups(name: &str) -> bool {
    let parts = ["Product", "ClosureGroup", "Extension", "FactorGroup", "Quotient"];
    name == "quo" || parts.iter().any(|part| name.contains(part) && name != "Product" && name != "ScalarProduct")
}

/// Whether its name says that it makes a group.
pub fn makes_group(name: &str) -> bool {
    let endings = [
        "Action",
        "Center",
        "Centraliser",
        "Centralizer",
        "Centre",
        "Closure",
        "Core",
        "Group",
        "Image",
        "Intersection",
        "Kernel",
        "Normaliser",
        "Normalizer",
        "Socle",
        "Stabiliser",
        "Stabilizer",
        "Sylow",
        "group",
    ];
    let is_classical = (2..=4).contains(&name.len()) && name.chars().all(|c| c.is_ascii_uppercase());
    !is_question(name) && (is_classical || name == "ncl" || endings.iter().any(|ending| name.ends_with(ending)))
}
