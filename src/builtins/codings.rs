//! Names that are worked out from the engine's elements: residues, matrices, words and cosets.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::engine::group::{Element, FactorGroup};
use crate::engine::perm::catalog::{FieldMatrix, VectorSpace};
use crate::engine::table::words::WordTree;
use crate::lang::groups::{Coding, GroupValue, SetValue};
use crate::lang::{Result, Value, equal};

/// Ascending residues.
pub struct Residues(pub Vec<u32>);

impl Coding for Residues {
    fn name(&self, x: &Element) -> Result<Value> {
        Ok(i64::from(self.0[x.index() as usize]).into())
    }

    fn element(&self, name: &Value) -> Result<Option<Element>> {
        let Value::Int(n) = name else { return Ok(None) };
        Ok(self.0.binary_search_by_key(n, |&residue| residue.into()).ok().map(|at| Element::Index(at as u32)))
    }
}

pub struct Matrices(pub VectorSpace);

/// A square list of lists, whose entries `entry` accepts.
pub fn matrix(value: &Value, size: usize, entry: impl Fn(&Value) -> Option<u32>) -> Option<FieldMatrix> {
    let row = |row: &Value| row.iter().map(&entry).collect::<Option<Vec<_>>>().filter(|row| row.len() == size);
    value.iter().map(row).collect::<Option<Vec<_>>>().filter(|rows| rows.len() == size)
}

impl Coding for Matrices {
    fn name(&self, x: &Element) -> Result<Value> {
        Ok(self.0.matrix(x.perm()).into_iter().map(|row| row.into_iter().map(i64::from).collect::<Value>()).collect())
    }

    fn element(&self, name: &Value) -> Result<Option<Element>> {
        let entry = |x: &Value| {
            if let Value::Int(n) = x { u32::try_from(*n).ok().filter(|&n| (n as usize) < self.0.field.q) } else { None }
        };
        Ok(matrix(name, self.0.dimension, entry).and_then(|matrix| self.0.perm(&matrix)).map(Element::Perm))
    }

    fn vector_space(&self) -> Option<&VectorSpace> {
        Some(&self.0)
    }
}

/// Shortest words, such as `r^2s`. Element number k is the k-th of the tree.
pub struct Words {
    tree: WordTree,
    letters: Vec<String>,
    numbers: OnceCell<FxHashMap<String, u32>>,
}

impl Words {
    pub fn new(tree: WordTree, letters: Vec<String>) -> Words {
        Words { tree, letters, numbers: OnceCell::new() }
    }

    fn spell(&self, number: u32) -> String {
        let power = |(letter, run): (usize, usize)| {
            if run == 1 { self.letters[letter].clone() } else { format!("{}^{run}", self.letters[letter]) }
        };
        let powers: Vec<_> = self.tree.runs(self.tree.elements[number as usize]).into_iter().map(power).collect();
        let is_short =
            self.letters.iter().all(|letter| letter.chars().count() == 1 && letter.chars().all(char::is_alphabetic));
        let mut identities = ["e", "E", "id"].into_iter().map(String::from).chain((1..).map(|k| format!("id{k}")));
        match powers.is_empty() {
            true => identities.find(|name| !self.letters.contains(name)).unwrap_or_default(),
            false => powers.join(if is_short && !(self.has("e") && self.has("E")) { "" } else { "*" }),
        }
    }

    fn has(&self, letter: &str) -> bool {
        self.letters.iter().any(|known| known == letter)
    }
}

impl Coding for Words {
    fn name(&self, x: &Element) -> Result<Value> {
        Ok(Value::symbol(self.spell(x.index())))
    }

    fn element(&self, name: &Value) -> Result<Option<Element>> {
        let Value::Symbol(word) = name else { return Ok(None) };
        let numbers =
            self.numbers.get_or_init(|| (0..self.tree.elements.len() as u32).map(|k| (self.spell(k), k)).collect());
        Ok(numbers.get(word.as_str()).copied().map(Element::Index))
    }
}

/// The elements of a factor group are the cosets themselves.
pub struct Cosets {
    pub source: Rc<GroupValue>,
    pub factor: FactorGroup,
}

impl Coding for Cosets {
    fn name(&self, x: &Element) -> Result<Value> {
        Ok(SetValue::elements(&self.source.naming, "coset", self.factor.coset(x, self.source.control())?))
    }

    fn element(&self, name: &Value) -> Result<Option<Element>> {
        if !name.is_compound() || &name.length()? != self.factor.normal.order() {
            return Ok(None);
        }
        let (cx, member) = (self.source.control(), super::every_group::representative(name)?);
        let Some(member) = self.source.find(&member)? else { return Ok(None) };
        let x = self.factor.project(&member, cx)?;
        Ok(equal(&self.name(&x)?, name, cx)?.then_some(x))
    }
}
