//! The elements of an infinite presented group. Each is named by its irreducible word.

use num_bigint::{BigInt, BigUint, Sign};

use super::{Presented, Verdict, Whole, Word};
use crate::lang::naming::Operation;
use crate::lang::printer::brief;
use crate::lang::{Error, Result, Value};
use crate::limits;
use engine::orbit::Hashed;
use engine::presentation::{Cosets, Letter, Reason, freely_reduced, inverted};
use formats::presentation;

/// An element's powers are tried until they have so many letters in all.
const TRIED_LETTERS: usize = 2_000_000;
/// So many of them are tried as a proof of infinite order.
const PUMPED_POWERS: usize = 12;
/// A subgroup of infinite index is taken apart element by element, up to so many.
const MOST_LISTED: usize = 20_000;

impl Whole {
    /// The word that a symbol or a string is. 1 is the empty word.
    pub fn read(&self, value: &Value) -> Result<Option<Word>> {
        Ok(match value {
            Value::Int(1) => Some(Vec::new()),
            Value::Symbol(text) | Value::Text(text) if ***text == *self.spelling.identity => Some(Vec::new()),
            Value::Symbol(text) | Value::Text(text) if !text.is_empty() => {
                presentation::spelled_word(text, &self.letters)?.map(freely_reduced)
            }
            _ => None,
        })
    }

    pub fn word(&self, value: &Value) -> Result<Word> {
        let stranger = || Error::new(format!("{} is not in the group", brief(value))).about(value);
        self.read(value)?
            .ok_or_else(|| stranger().help(format!("its elements are words in {}", self.letters.join(", "))))
    }

    pub fn reduced(&self, word: &[Letter]) -> Result<Word> {
        Ok(self.normal_forms()?.product(Vec::new(), word, &self.control)?)
    }

    pub fn name(&self, word: &[Letter]) -> Result<Value> {
        Ok(Value::symbol(self.spelled(&self.reduced(word)?)))
    }

    fn power(&self, word: &[Letter], exponent: &BigInt) -> Result<Word> {
        let forms = self.normal_forms()?;
        let base = if exponent.sign() == Sign::Minus { inverted(word) } else { word.to_vec() };
        let mut power = Vec::new();
        for bit in (0..exponent.bits()).rev() {
            self.control.check()?;
            power = forms.product(power.clone(), &power, &self.control)?;
            if exponent.magnitude().bit(bit) {
                power = forms.product(power, &base, &self.control)?;
            }
        }
        Ok(power)
    }

    /// Whether a subgroup of finite index that is known shows that a word has infinite order.
    fn has_infinite_image(&self, word: &[Letter]) -> Result<bool> {
        let known: &Cosets = match self.decide()? {
            Some(Verdict::Infinite(Reason::Subgroup { cosets, .. })) => cosets,
            _ => &self.one_coset,
        };
        Ok(self.presentation.has_infinite_image(word, known, &self.control)?)
    }

    /// `None` if it is infinite. Where neither is shown, that is an error.
    pub fn order_of(&self, word: &[Letter]) -> Result<Option<usize>> {
        if self.has_infinite_image(word)? {
            return Ok(None);
        }
        let forms = self.normal_forms()?;
        let (mut power, mut times, mut letters) = (Vec::new(), 0usize, 0);
        while letters < TRIED_LETTERS {
            power = forms.product(power, word, &self.control)?;
            times += 1;
            letters += power.len() + word.len();
            if power.is_empty() {
                return Ok(Some(times));
            }
            if times <= PUMPED_POWERS && forms.can_pump(&power, &self.control)? {
                return Ok(None);
            }
        }
        Err(Error::new(format!(
            "the order of {} is not known: it is over {times}, and may be infinite",
            self.spelled(word)
        )))
    }
}

impl Presented {
    /// The word that a value stands for, which must be in this group.
    pub fn member(&self, value: &Value) -> Result<Word> {
        let word = self.whole().word(value)?;
        let outside = || Error::new(format!("{} is not in the subgroup", brief(value))).about(value);
        if self.contains(&word)? { Ok(word) } else { Err(outside()) }
    }

    pub fn calculate(&self, operation: Operation) -> Result<Value> {
        let whole = self.whole();
        let pair = |a, b| self.member(a).and_then(|a| Ok((a, self.member(b)?)));
        whole.name(&match operation {
            Operation::Identity => Vec::new(),
            Operation::Product(a, b) => pair(a, b).map(|(a, b)| [a, b].concat())?,
            Operation::Inverse(x) => inverted(&self.member(x)?),
            Operation::Commutator(a, b) => {
                pair(a, b).map(|(a, b)| [&a[..], &b, &inverted(&a), &inverted(&b)].concat())?
            }
            Operation::Transform { p, x } => pair(p, x).map(|(p, x)| [inverted(&p), x, p].concat())?,
            Operation::Power(x, exponent) => whole.power(&self.member(x)?, exponent)?,
            Operation::Order(x) => {
                let infinite = || Error::new(format!("{} has infinite order", brief(x))).about(x);
                return Ok(whole.order_of(&self.member(x)?)?.ok_or_else(infinite)?.into());
            }
        })
    }

    /// The order, or else why that is infinite. Where neither is known, that is an error.
    pub fn order(&self) -> Result<std::result::Result<BigUint, String>> {
        let whole = self.whole();
        let reason = match whole.decide()? {
            Some(Verdict::Infinite(reason)) => whole.reason(reason),
            Some(Verdict::Counted(order)) => return Ok(Ok(order / self.cosets()?.index())),
            Some(Verdict::Finite(_)) | None => return self.finite()?.order().map(Ok),
        };
        let Presented::Part(part) = self else { return Ok(Err(reason)) };
        let of_finite_index = || Ok(Err(format!("it has finite index in an infinite group, where {reason}")));
        let Some(gens) = &part.given else { return of_finite_index() };
        match self.elements_of(gens) {
            Ok(Ok(count)) => Ok(Ok(count.into())),
            Ok(Err(word)) => Ok(Err(format!("{} has infinite order", whole.spelled(&word)))),
            Err(error) if error.kind != crate::lang::Kind::Ordinary => Err(error),
            Err(error) => self.cosets().map_or(Err(error), |_| of_finite_index()),
        }
    }

    /// How many elements some words generate, or else one that has infinite order.
    fn elements_of(&self, gens: &[Word]) -> Result<std::result::Result<usize, Word>> {
        /// So many of the first elements have their orders looked at.
        const MOST_TRIED: usize = 50;
        let whole = self.whole();
        for word in gens {
            if whole.has_infinite_image(word)? {
                return Ok(Err(word.clone()));
            }
        }
        let (forms, mut elements, mut done) = (whole.normal_forms()?, Hashed::from_iter([Word::new()]), 0);
        while let Some(x) = elements.get_index(done).cloned() {
            if done < MOST_TRIED && whole.order_of(&x)?.is_none() {
                return Ok(Err(x));
            }
            whole.control.reserve(0)?;
            for g in gens {
                elements.insert(forms.product(x.clone(), g, &whole.control)?);
            }
            if elements.len() > MOST_LISTED {
                return Err(Error::new(format!(
                    "the subgroup's order is not known: it is over {MOST_LISTED}, and may be infinite"
                )));
            }
            done += 1;
        }
        Ok(Ok(done))
    }

    /// The elements that are products of at most so many of these words and their inverses, nearest first. With no radius,
    /// it is as far as a picture has room for.
    pub fn ball(&self, gens: &[Word], radius: Option<usize>) -> Result<(Hashed<Word>, usize)> {
        const ROOMY: usize = 60;
        const USUAL_RADIUS: usize = 5;
        let (forms, mut ball) = (self.whole().normal_forms()?, Hashed::from_iter([Word::new()]));
        let steps = Vec::from_iter(gens.iter().cloned().chain(gens.iter().map(|g| inverted(g))));
        let (mut start, mut reached) = (0, 0);
        while reached < radius.unwrap_or(USUAL_RADIUS) && start < ball.len() {
            let end = ball.len();
            for (at, step) in (start..end).flat_map(|at| steps.iter().map(move |step| (at, step))) {
                ball.insert(forms.product(ball[at].clone(), step, self.control())?);
            }
            if radius.is_none() && reached > 0 && ball.len() > ROOMY {
                ball.truncate(end);
                break;
            }
            limits::PICTURE_NODES.check_so_far(ball.len())?;
            (start, reached) = (end, reached + 1);
        }
        Ok((ball, reached))
    }
}
