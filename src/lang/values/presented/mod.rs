//! A group that is known only by its presentation, or a subgroup of one. It may be infinite, so it is no list.
//!
//! A function that needs a finite group has [`Presented::finite`] try harder. Once that has succeeded, the finite group
//! stands in for this value everywhere.

mod elements;
mod map;
mod saved;
mod whole;

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

pub use map::PresentedMap;
pub use saved::{map_apart, presented_apart, put_together};
pub use whole::{Verdict, Whole};

use super::naming::GroupValue;
use super::naming::once;
use crate::lang::{Error, Result, Value, equal};
use crate::limits;
use algebra::Control;
use engine::presentation::{Cosets, Growth, Letter, Presentation, Schreier, Simplified, value_in};

pub type Word = Vec<Letter>;

pub enum Presented {
    Whole(Box<Whole>),
    Part(Part),
}

/// A subgroup. It is given by its generators or by its cosets, and the other follows when it is needed.
pub struct Part {
    /// It is whole.
    parent: Rc<Presented>,
    given: Option<Vec<Word>>,
    cosets: OnceCell<Cosets>,
    finite: OnceCell<Rc<GroupValue>>,
}

impl Presented {
    pub fn whole(&self) -> &Whole {
        match self {
            Presented::Whole(whole) => whole,
            Presented::Part(part) => part.parent.whole(),
        }
    }

    pub fn is_whole(&self) -> bool {
        matches!(self, Presented::Whole(_))
    }

    pub fn control(&self) -> &Arc<Control> {
        &self.whole().control
    }

    fn part(self: &Rc<Self>, given: Option<Vec<Word>>, cosets: OnceCell<Cosets>) -> Rc<Presented> {
        let parent = if let Presented::Part(part) = &**self { &part.parent } else { self };
        Rc::new(Presented::Part(Part { parent: parent.clone(), given, cosets, finite: OnceCell::new() }))
    }

    /// A subgroup of the whole.
    pub fn generated_by(self: &Rc<Self>, gens: Vec<Word>) -> Rc<Presented> {
        self.part(Some(gens), OnceCell::new())
    }

    /// The subgroup of the whole that has these cosets there.
    pub fn with_cosets(self: &Rc<Self>, cosets: Cosets) -> Rc<Presented> {
        self.part(None, cosets.into())
    }

    /// The subgroup that has these cosets in [`Presented::presentation`].
    pub fn subgroup(self: &Rc<Self>, inner: Cosets) -> Result<Rc<Presented>> {
        Ok(self.with_cosets(if self.is_whole() { inner } else { Schreier::new(self.cosets()?).induced(&inner) }))
    }

    /// Its cosets in the whole. If the index is infinite or not known, the error says which.
    pub fn cosets(&self) -> Result<&Cosets> {
        let (whole, cx) = (self.whole(), self.control());
        let Presented::Part(part) = self else { return Ok(&whole.one_coset) };
        once(&part.cosets, || {
            let gens = part.given.as_deref().expect("it is given by one or the other");
            if whole.presentation.with(gens).abelianized(cx)?.rank() > 0 {
                return Err(Error::new(
                    "the subgroup has infinite index: it is in the kernel of a map onto the integers",
                ));
            }
            let unknown = || {
                let most = whole.most_cosets.get();
                Error::new(format!(
                    "the subgroup's index is not known, and may be infinite: its enumeration reached {most} cosets"
                ))
                .help(format!("(index G H :cosets {}) allows more", 4 * most))
            };
            whole.presentation.cosets_of(gens, whole.most_cosets.get(), cx)?.ok_or_else(unknown)
        })
    }

    /// Its cosets, if it was given by them.
    pub fn cosets_at_hand(&self) -> Option<&Cosets> {
        match self {
            Presented::Whole(whole) => Some(&whole.one_coset),
            Presented::Part(part) => part.cosets.get().filter(|_| part.given.is_none()),
        }
    }

    /// For a subgroup it is on all of Schreier's generators.
    pub fn presentation(&self) -> Result<Presentation> {
        let whole = &self.whole().presentation;
        Ok(if self.is_whole() {
            whole.clone()
        } else {
            Schreier::new(self.cosets()?).presentation(whole, self.control())?
        })
    }

    /// One of its elements, in the generators of [`Presented::presentation`].
    pub fn own_word(&self, word: &[Letter]) -> Result<Word> {
        Ok(if self.is_whole() { word.to_vec() } else { Schreier::new(self.cosets()?).rewritten(0, word) })
    }

    pub fn simplified(&self) -> Result<Simplified> {
        Ok(self.presentation()?.simplified(Growth::Some, self.control())?)
    }

    /// As words in the letters of the whole.
    pub fn generators(&self) -> Result<Vec<Word>> {
        Ok(match self {
            Presented::Whole(whole) => (0..whole.letters.len()).map(|k| vec![2 * k as Letter]).collect(),
            Presented::Part(Part { given: Some(given), .. }) => given.clone(),
            Presented::Part(_) => {
                let schreier = Schreier::new(self.cosets()?);
                self.simplified()?.kept.into_iter().map(|k| schreier.generator(k)).collect()
            }
        })
    }

    /// Whether the other is a subgroup of it.
    pub fn includes(&self, other: &Presented) -> Result<bool> {
        if !self.whole().is_same(other.whole()) {
            return Ok(false);
        }
        match (self, other) {
            (Presented::Whole(_), _) => Ok(true),
            (_, Presented::Part(Part { given: Some(given), .. })) => {
                given.iter().try_fold(true, |all, word| Ok(all && self.contains(word)?))
            }
            _ => Ok(self.cosets()?.includes(other.cosets()?)),
        }
    }

    pub fn contains(&self, word: &[Letter]) -> Result<bool> {
        match self {
            Presented::Whole(_) => Ok(true),
            Presented::Part(part) if word.is_empty() || part.given.iter().flatten().any(|own| own == word) => Ok(true),
            Presented::Part(_) => Ok(self.cosets()?.contains(word)),
        }
    }

    /// The finite group, if the whole has been found to be one.
    pub fn known_finite(&self) -> Result<Option<Rc<GroupValue>>> {
        let Some(Verdict::Finite(whole)) = self.whole().known() else { return Ok(None) };
        let Presented::Part(part) = self else { return Ok(Some(whole.clone())) };
        let subgroup = || {
            let (group, letters) = (whole.group()?, whole.generators()?);
            let gens = Vec::from_iter(self.generators()?.iter().map(|word| value_in(group, word, letters)));
            Ok(GroupValue::with_generators(whole.naming.clone(), group.subgroup(&gens, self.control())?, gens))
        };
        once(&part.finite, subgroup).cloned().map(Some)
    }

    /// Tries harder. `None` if the whole is infinite, or that is still not known.
    pub fn if_finite(&self) -> Result<Option<Rc<GroupValue>>> {
        self.whole().decide()?;
        self.known_finite()
    }

    /// Tries harder. The error says why there is no finite group, or else what has been tried.
    pub fn finite(&self) -> Result<Rc<GroupValue>> {
        let refusal = || match self.whole().known() {
            Some(Verdict::Infinite(reason)) => {
                let subject = if self.is_whole() { "this one is" } else { "this subgroup lies in one that is" };
                let message =
                    format!("a finite group is needed, but {subject} infinite: {}", self.whole().reason(reason));
                Error::new(message).help("(help presentations) lists what can be asked of it".to_string())
            }
            Some(Verdict::Counted(order)) => {
                let message = format!(
                    "too large: the order is {order}, and no action on up to {} points has been found",
                    limits::DEGREE.most
                );
                Error::new(message)
            }
            Some(Verdict::Finite(_)) | None => self.whole().unknown(),
        };
        self.if_finite()?.ok_or_else(refusal)
    }

    /// How it is printed while it is not known to be finite.
    pub fn text(&self) -> String {
        let whole = self.whole();
        match self {
            Presented::Whole(_) => format!("(presentation \"{}\")", whole.text()),
            Presented::Part(Part { given: Some(given), .. }) => {
                let gens = if given.is_empty() { &[Vec::new()] } else { &given[..] };
                format!(
                    "#<subgroup generated by {}>",
                    Vec::from_iter(gens.iter().map(|word| whole.spelled(word))).join(", ")
                )
            }
            Presented::Part(part) => {
                format!("#<subgroup of index {}>", part.cosets.get().expect("it has no generators").index())
            }
        }
    }
}

impl From<Rc<Presented>> for Value {
    fn from(group: Rc<Presented>) -> Value {
        Value::Presented(group)
    }
}

impl Value {
    /// Whether it is a presented group that is found to be finite, and so is a list of its elements.
    pub fn turns_out_finite(&self) -> Result<bool> {
        Ok(matches!(self, Value::Presented(group) if group.if_finite()?.is_some()))
    }

    #[inline]
    pub fn is_presented(&self) -> bool {
        matches!(self, Value::Presented(_) | Value::PresentedMap(_))
    }

    /// The same value, but with a finite group in place of a presented one wherever `finite` gives one.
    pub fn made_finite(&self, finite: fn(&Presented) -> Result<Option<Rc<GroupValue>>>) -> Result<Value> {
        let made = match self {
            Value::Presented(group) => finite(group).map_err(|error| error.about(self))?.map(Value::from),
            Value::PresentedMap(map) => finite(&map.source)?.map(|source| map.on_finite(&source)).transpose()?,
            _ => None,
        };
        Ok(made.unwrap_or_else(|| self.clone()))
    }
}

/// `equal`, where one at least is a presented group. Two that are infinite are the same only within one presentation.
pub fn same_presented(a: &Value, b: &Value, cx: &Control) -> Result<bool> {
    if let (Value::Presented(a), Value::Presented(b)) = (a, b)
        && a.whole().is_same(b.whole())
        && a.known_finite()?.is_none()
    {
        return Ok(a.includes(b)? && b.includes(a)?);
    }
    let finite = |group: &Presented| match group.whole().decide()? {
        Some(Verdict::Infinite(_)) => Ok(None),
        _ => group.finite().map(Some),
    };
    let [a, b] = [a.made_finite(finite)?, b.made_finite(finite)?];
    Ok(!a.is_presented() && !b.is_presented() && equal(&a, &b, cx)?)
}
