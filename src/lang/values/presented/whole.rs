//! A presentation with its letters, and what has been found out about it.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use num_bigint::BigUint;

use super::Presented;
use crate::lang::naming::{GroupValue, Naming, Spelling};
use crate::lang::{Error, Result, Value, counted};
use algebra::Control;
use engine::group::Element;
use engine::presentation::{Cosets, Inquiry, Letter, NormalForms, Outcome, Presentation, Reason};
use formats::presentation;
use permutations::Domain;

pub enum Verdict {
    Finite(Rc<GroupValue>),
    /// Only its order is known.
    Counted(BigUint),
    Infinite(Reason),
}

pub struct Whole {
    pub letters: Vec<String>,
    pub presentation: Presentation,
    /// The limit on an enumeration. The other methods' work is in proportion.
    pub most_cosets: Cell<usize>,
    pub control: Arc<Control>,
    pub(super) spelling: Spelling,
    pub(super) one_coset: Cosets,
    verdict: OnceCell<Verdict>,
    normal_forms: OnceCell<NormalForms>,
    inquiry: RefCell<Option<Inquiry>>,
    has_had_first_look: Cell<bool>,
}

impl Whole {
    /// Nothing is worked out yet.
    pub fn new(letters: Vec<String>, presentation: Presentation, most_cosets: usize, control: &Arc<Control>) -> Whole {
        Whole {
            spelling: Spelling::of(&letters),
            one_coset: Cosets::of_columns(&vec![vec![0]; letters.len()]).expect("each generator fixes the one coset"),
            letters,
            presentation,
            most_cosets: most_cosets.into(),
            control: control.clone(),
            verdict: OnceCell::new(),
            normal_forms: OnceCell::new(),
            inquiry: RefCell::default(),
            has_had_first_look: false.into(),
        }
    }

    /// The finite group if that is soon found, and otherwise the presented one.
    pub fn into_value(self) -> Result<Value> {
        self.take_first_look()?;
        Ok(match self.known() {
            Some(Verdict::Finite(group)) => group.clone().into(),
            _ => Rc::new(Presented::Whole(self.into())).into(),
        })
    }

    pub fn is_same(&self, other: &Whole) -> bool {
        std::ptr::eq(self, other) || (self.letters == other.letters && self.presentation == other.presentation)
    }

    pub fn text(&self) -> String {
        presentation::write_in(&self.presentation, &self.letters)
    }

    pub fn spelled(&self, word: &[Letter]) -> String {
        if word.is_empty() {
            self.spelling.identity.clone()
        } else {
            presentation::write_word(word, &self.letters, self.spelling.separator)
        }
    }

    pub fn known(&self) -> Option<&Verdict> {
        self.verdict.get()
    }

    fn take(&self, outcome: Option<Outcome>) {
        let Some(outcome) = outcome else { return };
        self.verdict.get_or_init(|| match outcome {
            Outcome::Finite { group, gens, words } => {
                let letters = self.letters.iter().cloned().zip(gens).collect();
                Verdict::Finite(GroupValue::named_by_words(*group, words, letters, &self.control))
            }
            Outcome::Permutations { group, gens } => {
                let naming = Naming::points(Domain::first(group.degree()), &self.control);
                Verdict::Finite(GroupValue::with_generators(
                    naming,
                    group.into(),
                    gens.into_iter().map(Element::Perm).collect(),
                ))
            }
            Outcome::Counted(order) => Verdict::Counted(order),
            Outcome::Infinite(reason) => Verdict::Infinite(reason),
        });
    }

    fn take_first_look(&self) -> Result<()> {
        if !self.has_had_first_look.get() {
            self.take(self.presentation.first_look(&self.control)?);
            self.has_had_first_look.set(true);
        }
        Ok(())
    }

    fn inquire<T>(&self, question: impl FnOnce(&mut Inquiry, usize, &Control) -> algebra::Result<T>) -> Result<T> {
        // It is taken out meanwhile, so that a panic leaves nothing half done.
        let mut inquiry =
            self.inquiry.take().map_or_else(|| Inquiry::new(self.presentation.clone(), &self.control), Ok)?;
        let answer = question(&mut inquiry, self.most_cosets.get(), &self.control);
        self.inquiry.replace(Some(inquiry));
        Ok(answer?)
    }

    /// Tries every method, to the limit. `None` proves nothing.
    pub fn decide(&self) -> Result<Option<&Verdict>> {
        self.take_first_look()?;
        if self.known().is_none() {
            self.take(self.inquire(Inquiry::decide)?);
        }
        Ok(self.known())
    }

    /// They take a complete rewriting system, and it is an error if none is found within the limit.
    pub(super) fn normal_forms(&self) -> Result<&NormalForms> {
        let unknown = || {
            Error::new("it is not known when two words are equal in this group: no complete rewriting system was found")
                .help(format!("other generators may have one; or {}", self.more_work()))
        };
        super::once(&self.normal_forms, || self.inquire(Inquiry::normal_forms)?.ok_or_else(unknown))
    }

    /// The advice where the limit has been reached.
    pub fn more_work(&self) -> String {
        format!("(finite? G :cosets {}) allows four times the work, and goes on from here", 4 * self.most_cosets.get())
    }

    /// The error for a group that has not been decided.
    pub fn unknown(&self) -> Error {
        let index = self.inquiry.borrow().as_ref().map_or(1, |inquiry| inquiry.searched_index().max(1));
        let message = format!(
            "it is not known whether this group is finite, so it may be infinite: enumeration reached {} cosets, no complete \
             rewriting system was found, and no subgroup up to index {index} was seen to map onto the integers",
            self.most_cosets.get()
        );
        Error::new(message).help(self.more_work())
    }

    /// Why it is infinite, in a clause.
    pub fn reason(&self, reason: &Reason) -> String {
        match reason {
            Reason::Subgroup { cosets, rank } => {
                let subject =
                    if cosets.index() == 1 { "it".into() } else { format!("a subgroup of index {}", cosets.index()) };
                format!(
                    "{subject} maps onto {}the integers",
                    if *rank == 1 { String::new() } else { format!("{rank} copies of ") }
                )
            }
            Reason::Pumping { word, rules } => {
                let (word, rules) = (self.spelled(word), counted(rules.len(), "rule"));
                format!("no two powers of {word} are equal, by a complete rewriting system of {rules}")
            }
            Reason::Coxeter(gens) => {
                let gens = Vec::from_iter(gens.iter().map(|&k| self.letters[k].as_str())).join(", ");
                format!("it is a Coxeter group, and the diagram of {gens} is not of finite type")
            }
        }
    }
}
