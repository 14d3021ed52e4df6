//! Elements of a polycyclic presentation, named by their normal words, such as `f1*f3^2`.

use std::rc::Rc;
use std::sync::Arc;

use num_bigint::BigUint;

use super::word_values::value_of;
use crate::lang::naming::{GroupValue, Names, Naming};
use crate::lang::{Result, Value};
use algebra::Control;
use algebra::ring::unit;
use engine::group::{Element, Group, Model};
use engine::polycyclic::PcPresentation;
use formats::presentation;

const IDENTITY: &str = "e";

pub struct NormalWords {
    /// With the primes, it gives the user's presentation.
    pub(in crate::lang::values::naming) code: BigUint,
    pub(in crate::lang::values::naming) primes: Vec<u32>,
    pub(in crate::lang::values::naming) letters: Vec<String>,
    /// The engine may work in another presentation, which the names never show.
    pub(in crate::lang::values::naming) model: Model,
    pub(in crate::lang::values::naming) whole: Group,
}

impl GroupValue {
    /// The presentation must be consistent, and this its code.
    pub fn polycyclic(pc: PcPresentation, code: BigUint, control: &Arc<Control>) -> Result<Rc<GroupValue>> {
        let primes = pc.primes().to_vec();
        let model = Model::layered(pc, control)?;
        let whole = Group::from(model.group.clone());
        let letters = (1..=primes.len()).map(|k| format!("f{k}")).collect();
        let words = NormalWords { code, primes, letters, model, whole: whole.clone() };
        let gens = (0..words.primes.len()).map(|k| words.generator(k)).collect();
        Ok(GroupValue::with_generators(Naming::new(Names::Polycyclic(Box::new(words)), control), whole, gens))
    }

    /// The integer for a polycyclic presentation of a solvable group: its own, if it was given by one.
    pub fn pc_code(&self) -> Result<BigUint> {
        let group = self.group()?;
        match &self.naming.names {
            Names::Polycyclic(words) if words.whole.order() == group.order() => Ok(words.code.clone()),
            _ => Ok(group.model(self.control())?.presented(self.control())?.pc().code(self.control())?),
        }
    }
}

impl NormalWords {
    fn with_exponents(&self, exponents: Vec<u32>) -> Element {
        Element::Exponents(self.model.exponents(&Element::Exponents(exponents)))
    }

    fn generator(&self, k: usize) -> Element {
        self.with_exponents(unit(self.primes.len(), k))
    }

    pub(in crate::lang::values::naming) fn name(&self, x: &[u32]) -> Value {
        let power = |(letter, &e): (&String, &u32)| match e {
            0 => None,
            1 => Some(letter.clone()),
            _ => Some(format!("{letter}^{e}")),
        };
        let powers = Vec::from_iter(self.letters.iter().zip(self.model.element(x).exponents()).filter_map(power));
        Value::symbol(if powers.is_empty() { IDENTITY.into() } else { powers.join("*") })
    }

    /// Only a normal word is a name: its letters ascend, and each exponent is below its prime.
    pub(in crate::lang::values::naming) fn element(&self, name: &Value) -> Option<Element> {
        let Value::Symbol(word) = name else { return None };
        let number = |digits: &str| digits.parse::<u32>().ok().filter(|_| !digits.starts_with(['0', '+']));
        let mut exponents = vec![0; self.primes.len()];
        let mut last = 0;
        for power in word.split('*').filter(|_| ***word != *IDENTITY) {
            let (letter, exponent) = match power.split_once('^') {
                Some((letter, digits)) => (letter, number(digits).filter(|&exponent| exponent > 1)?),
                None => (power, 1),
            };
            let k = number(letter.strip_prefix('f')?)? as usize;
            if k <= last || exponent >= *self.primes.get(k - 1)? {
                return None;
            }
            exponents[k - 1] = exponent;
            last = k;
        }
        Some(self.with_exponents(exponents))
    }

    /// The element that any word stands for, be it a symbol or a string. 1 is the empty word.
    pub(in crate::lang::values::naming) fn evaluate(&self, word: &Value) -> Result<Option<Element>> {
        match word {
            Value::Int(1) => Ok(Some(self.whole.identity())),
            Value::Symbol(text) | Value::Text(text) if ***text == *IDENTITY => Ok(Some(self.whole.identity())),
            Value::Symbol(text) | Value::Text(text) if !text.is_empty() => presentation::word(text, &self.letters)
                .map(|term| value_of(&term, &self.whole, &|k| self.generator(k)))
                .transpose(),
            _ => Ok(None),
        }
    }
}
