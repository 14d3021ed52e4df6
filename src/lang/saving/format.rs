//! Version 1 of a saved session. What is released here never changes: a new kind of record goes at the end of its enum.
//!
//! A file is a line with the version, and then segments. A segment is its length and its CRC-32, as four bytes each from
//! the lowest, and then records in postcard's encoding. The records are a program for a stack, which builds values from
//! their parts. Nothing in them depends on how a function is compiled, or on a choice that the engine has made.
//! A function's forms are saved as the expansion pass has left them, with the spaces and marks of their names.

use serde::{Deserialize, Serialize};

use crate::lang::{Error, Result, fail};

const MAGIC: &str = "grp session ";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub enum Record {
    /// Makes an object from so many parts, which it takes off the stack.
    Make(Object, u32),
    /// As `Make`, and gives the object the next number, from 0.
    Share(Object, u32),
    /// Puts the object with this number on the stack.
    Shared(u32),
    /// Takes a key and a value, for the dictionary with this number.
    Put(u32),
    /// Takes the value of the cell with this number.
    Store(u32),
    /// Takes the value of a variable, which may be `T`.
    Define(String),
    Undefine(String),
    /// The variable's value was too large to keep.
    LeftOut(String),
    Settings(Settings),
    /// Takes the source of a top-level form that has run without error.
    Ran {
        start: u32,
        end: u32,
        is_shown: bool,
    },
    /// Takes the forms that a lesson has still to run, as one form, and then the list of the waiting exercise.
    Lesson(u32),
    NoLesson,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub seed: u64,
    pub stream: [u8; 32],
    /// The names of the user's primitives, oldest first.
    pub primitives: Vec<String>,
    /// The names of forms that are the user's own.
    pub own_forms: Vec<String>,
    /// How many marks and new symbols have been given out.
    pub marks: u64,
}

/// Bytes from the lowest, in two's complement.
pub type Integer = Vec<u8>;

/// Each comment names the parts.
#[derive(Serialize, Deserialize)]
pub enum Object {
    Void,
    Unbound,
    Nil,
    Truth(bool),
    Int(i64),
    Float(f64),
    Fraction(Integer, Integer),
    Cyclotomic {
        root: u64,
        terms: Vec<(u64, Integer)>,
        denominator: Integer,
    },
    Symbol(String),
    Keyword(String),
    Text(String),
    /// Each point that it moves, ascending from 0, with its image.
    Permutation(Vec<(u32, u32)>),
    /// Its rows, one after another.
    Matrix {
        size: u32,
        entries: Vec<u32>,
    },
    /// The first item, and the rest.
    Pair,
    /// Items, the rest, and then perhaps an origin.
    Array {
        has_origin: bool,
    },
    /// It starts empty, as does a cell.
    Dictionary,
    Cell,
    /// A built-in function, or one of the prelude.
    Library(String),
    /// A function, and a value for each of its variables.
    Closure,
    /// The form of its parameters, and those of its body.
    Function(Function),
    /// A source; and then a symbol, a constant, or the forms of a list.
    Form {
        shape: FormShape,
        start: u32,
        end: u32,
    },
    Source {
        name: String,
        text: String,
        path: Option<String>,
        lines_before: u64,
    },
    NoSource,
    /// A naming.
    ElementsOrigin,
    /// A group. If the order of its classes is not promised, an element of each follows.
    ClassFunctionOrigin,
    Naming(Naming),
    /// A naming, and the names of generators.
    Subgroup {
        order: Integer,
    },
    /// A naming; the subgroup, if that is known; and then the names of the generators that were given.
    Group {
        is_known: bool,
        has_generators: bool,
        point_group: Option<String>,
    },
    /// A naming by matrices.
    AllMatrices,
    SmallGroup {
        order: u32,
        number: u32,
        is_entry: bool,
    },
    /// A naming, the name of a member, and one subgroup or two.
    Set {
        noun: String,
        shape: SetShape,
        size: Integer,
    },
    /// A group, and a subgroup.
    Conjugates {
        count: Integer,
    },
    /// Two groups; and unless it is the projection onto cosets, the image, and each generator's name with its image's.
    Map,
    /// A closure.
    Macro,
    /// A group. These are all its automorphisms, whose points nothing has needed yet.
    Automorphisms,
    /// A group, and two subgroups. Their double cosets are too many to list.
    DoubleCosets {
        count: Integer,
    },
    Presented(Presented),
    /// A group, a list of generators, and for a submodule the whole. The entries are the columns of each generator's matrix, and
    /// then any basis in the whole.
    Module {
        field: u32,
        dimension: u32,
        entries: Vec<u32>,
    },
    /// A group between SL and GL, and a member of the class.
    MatrixClass,
}

/// A word has twice the number of each generator, from 0, and one more for an inverse.
#[derive(Serialize, Deserialize)]
pub enum Presented {
    Whole {
        letters: Vec<String>,
        relators: Vec<Vec<u32>>,
        most_cosets: u64,
    },
    /// The whole group. This is the subgroup that these words generate.
    Generated(Vec<Vec<u32>>),
    /// The whole group. These are the permutations of the subgroup's right cosets, for each generator.
    Cosets(Vec<Vec<u32>>),
    /// A presented group, a finite one, and the names of the images of the generators: for a subgroup, Schreier's.
    Map,
}

#[derive(Serialize, Deserialize)]
pub struct Function {
    pub name: Option<String>,
    /// Those that it has captured, each with whether its value is a cell.
    pub variables: Vec<(String, bool)>,
    pub shadowed: Vec<String>,
    pub is_constant: bool,
    pub is_prelude: bool,
    pub is_of_1963: bool,
}

#[derive(Serialize, Deserialize)]
pub enum FormShape {
    Name,
    Constant,
    List,
}

#[derive(Serialize, Deserialize)]
pub enum SetShape {
    LeftCoset,
    RightCoset,
    DoubleCoset,
    Class,
}

#[derive(Serialize, Deserialize)]
pub enum Naming {
    Points(Vec<u32>),
    Integers(u32),
    Units(u32),
    /// The generators.
    Matrices {
        ring: u32,
        is_residues: bool,
        dimension: u32,
        family: Option<Family>,
    },
    /// The generators.
    ExactMatrices,
    /// The labels.
    Labels(Table),
    /// The table's columns are those of the letters.
    ShortestWords {
        letters: Vec<String>,
        table: Table,
    },
    Metacyclic {
        letters: [String; 2],
        m: u32,
        n: u32,
        r: u32,
        s: u32,
    },
    /// The factors.
    DirectProduct,
    /// The two factors.
    SemidirectProduct(Table),
    /// A group, and its normal subgroup.
    Cosets,
    /// The code of `pc-group`, from its lowest byte up.
    Polycyclic {
        code: Vec<u8>,
        primes: Vec<u32>,
    },
}

/// A group on the numbers below its order.
#[derive(Serialize, Deserialize)]
pub struct Table {
    pub order: u32,
    pub identity: u32,
    /// For each generator, the product of each element with it.
    pub columns: Vec<Vec<u32>>,
}

#[derive(Serialize, Deserialize)]
pub enum Family {
    General,
    Special,
    Symplectic,
    Unitary,
    SpecialUnitary,
}

pub fn header() -> Vec<u8> {
    format!("{MAGIC}{VERSION}\n").into()
}

pub fn segment(records: &[u8]) -> Result<Vec<u8>> {
    let Ok(length) = u32::try_from(records.len()) else { fail!("the session is too large to save: it is over 4 GiB") };
    Ok([&length.to_le_bytes(), &crc32fast::hash(records).to_le_bytes(), records].concat())
}

pub fn damaged() -> Error {
    Error::new("it is damaged, or was cut short")
}

/// The records of each segment, once all are known to be whole.
pub fn segments(file: &[u8]) -> Result<Vec<&[u8]>> {
    let Some(rest) = file.strip_prefix(MAGIC.as_bytes()) else { fail!("it is not a session that grp has saved") };
    let end = rest.iter().position(|&byte| byte == b'\n').ok_or_else(damaged)?;
    match str::from_utf8(&rest[..end]).ok().and_then(|digits| digits.parse::<u32>().ok()) {
        Some(VERSION) => {}
        Some(newer) if newer > VERSION => {
            fail!("it was saved by a newer grp, in version {newer} of the format, and this one reads version {VERSION}")
        }
        _ => return Err(damaged()),
    }
    let mut rest = &rest[end + 1..];
    let mut found = Vec::new();
    while found.is_empty() || !rest.is_empty() {
        let (length, after) = rest.split_first_chunk().ok_or_else(damaged)?;
        let (sum, after) = after.split_first_chunk().ok_or_else(damaged)?;
        let (records, after) = after.split_at_checked(u32::from_le_bytes(*length) as usize).ok_or_else(damaged)?;
        if records.is_empty() || crc32fast::hash(records) != u32::from_le_bytes(*sum) {
            return Err(damaged());
        }
        found.push(records);
        rest = after;
    }
    Ok(found)
}
