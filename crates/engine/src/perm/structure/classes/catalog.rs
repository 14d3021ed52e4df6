//! The classes found so far, sorted by an invariant, and the tests that tell apart those that share one.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::Class;
use super::invariants::Invariants;
use crate::perm::search::Tree;
use crate::perm::{Perm, PermGroup};
use algebra::{Control, Result};

pub struct Catalog {
    group: PermGroup,
    classes: Vec<Class>,
    /// The centraliser of each representative.
    pub centralizers: Vec<PermGroup>,
    pub invariants: Invariants,
    /// The numbers of the classes that have each key.
    by_key: FxHashMap<u64, Vec<usize>>,
    tree: Mutex<Tree>,
}

/// An element, with its invariants.
pub struct Candidate<'a> {
    element: &'a Perm,
    colors: Vec<u64>,
    pub key: u64,
}

impl Catalog {
    pub fn new(group: &PermGroup) -> Catalog {
        Catalog {
            group: group.clone(),
            classes: Vec::new(),
            centralizers: Vec::new(),
            invariants: Invariants::new(group),
            by_key: FxHashMap::default(),
            tree: Mutex::new(Tree::new(group)),
        }
    }

    pub fn classes(&self) -> &[Class] {
        &self.classes
    }

    pub fn candidate<'a>(&self, element: &'a Perm, cx: &Control) -> Result<Candidate<'a>> {
        let colors = self.invariants.colors(element);
        let key = self.invariants.key(element, &colors, cx)?;
        Ok(Candidate { element, colors, key })
    }

    /// The classes that only a search can tell from the candidate's.
    pub fn alike(&self, candidate: &Candidate) -> &[usize] {
        self.by_key.get(&candidate.key).map_or(&[], Vec::as_slice)
    }

    /// The first of these classes that holds the candidate, and what conjugates it to that one's representative: one
    /// backtrack search for each.
    pub fn search_among(
        &self,
        candidate: &Candidate,
        numbers: &[usize],
        cx: &Control,
    ) -> Result<Option<(usize, Perm)>> {
        let mut tree = self.tree.lock().unwrap_or_else(PoisonError::into_inner);
        for &number in numbers {
            let known = &self.classes[number].representative;
            let from = (candidate.element, &candidate.colors[..]);
            let to = (known, &self.invariants.colors(known)[..]);
            if let Some(g) = tree.conjugator(from, to, Some(&self.centralizers[number]), cx)? {
                return Ok(Some((number, g)));
            }
        }
        Ok(None)
    }

    /// Adds the class of a candidate that is in none so far, and gives its number.
    pub fn add(&mut self, candidate: Candidate, cx: &Control) -> Result<usize> {
        let tree = self.tree.get_mut().unwrap_or_else(PoisonError::into_inner);
        let centralizer = tree.centralizer((candidate.element, &candidate.colors), cx)?;
        let number = self.classes.len();
        self.classes
            .push(Class { representative: candidate.element.clone(), size: self.group.order() / centralizer.order() });
        self.centralizers.push(centralizer);
        let alike = self.by_key.entry(candidate.key).or_default();
        alike.push(number);
        if alike.len() > 1 && !self.invariants.has_signatures() {
            self.sort_by_signatures(cx)?;
        }
        Ok(number)
    }

    /// Once two classes are seen to share their colours, the dearer invariant pays.
    fn sort_by_signatures(&mut self, cx: &Control) -> Result<()> {
        self.invariants.add_signatures(&self.group);
        self.by_key.clear();
        for (number, class) in self.classes.iter().enumerate() {
            let key = self.candidate(&class.representative, cx)?.key;
            self.by_key.entry(key).or_default().push(number);
        }
        Ok(())
    }

    /// The class of an element of the group, in a catalog that is complete. So the last class with its key needs no
    /// search.
    pub fn class_of(&self, x: &Perm, cx: &Control) -> Result<usize> {
        let candidate = self.candidate(x, cx)?;
        let (&last, others) = self.alike(&candidate).split_last().expect("every class is in the catalog");
        Ok(self.search_among(&candidate, others, cx)?.map_or(last, |(number, _)| number))
    }
}
