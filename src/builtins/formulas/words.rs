//! Letters that only the group can tell apart.

use std::rc::Rc;

use super::terms::{Terms, is_permutation};
use crate::lang::naming::{GroupValue, IDENTITIES, Operation};
use crate::lang::presented::Presented;
use crate::lang::printer::{brief, cut};
use crate::lang::{Error, Result, Slip, Value, equal};
use formats::letters::{split, without_subscripts};

impl Terms<'_> {
    /// The element that has just this name, and its group.
    fn named(&self, name: &str) -> Result<Option<(Rc<GroupValue>, Value)>> {
        let Some(group) = self.innermost() else { return Ok(None) };
        let is_letter = group.naming.letters().is_none_or(|letters| letters.iter().any(|letter| letter == name));
        let symbol = Value::symbol(name);
        Ok(group.own_name(&symbol)?.filter(|_| is_letter).map(|own| (group.clone(), own.into_owned())))
    }

    /// The values that a run of letters is made of. They are the group's, or else globals that have come since.
    fn letters(&self, word: &str) -> Result<Option<Vec<Value>>> {
        let naming = self.innermost().map(|group| &group.naming);
        let own =
            naming.map(|naming| naming.letters().map_or_else(|| naming.symbols(), <[_]>::to_vec)).unwrap_or_default();
        let shorter: Vec<_> = own.into_iter().filter(|name| name != word).collect();
        let globals = self.lisp.user_definitions().filter(|(name, value)| word.contains(name) && !value.is_function());
        let globals = globals.map(|(name, _)| name.to_string()).filter(|name| !shorter.contains(name) && name != word);
        let names: Vec<_> = shorter.iter().cloned().chain(globals).collect();
        let value = |k: usize| match k < shorter.len() {
            true => self.own_name(&Value::symbol(names[k].as_str())),
            false => Ok(self.lisp.user_value(&names[k]).expect("it has just been listed").clone()),
        };
        split(word, &names).map(|found| found.into_iter().map(value).collect()).transpose()
    }

    /// The current group, if it is presented and not found to be finite.
    pub fn infinite(&self) -> Result<Option<Rc<Presented>>> {
        Ok(match self.lisp.current_value() {
            Value::Presented(group) if group.if_finite()?.is_none() => Some(group.clone()),
            _ => None,
        })
    }

    /// A run of letters, with an exponent on the last of them.
    pub fn word(&mut self, text: &Value, exponent: Option<&Value>) -> Result<Value> {
        let word = text.text()?;
        if let Some(group) = self.infinite()?.filter(|_| self.lisp.user_value(word).is_none()) {
            let power = exponent.map(Value::integer).transpose()?.map_or(String::new(), |k| format!("^{k}"));
            if let Some(letters) = group.whole().read(&format!("{word}{power}").into())? {
                return group.whole().name(&letters);
            }
        }
        let whole = self.named(word)?.map_or_else(|| self.named(&without_subscripts(word)), |found| Ok(Some(found)))?;
        let whole = whole.map(|(_, element)| element).or_else(|| self.lisp.user_value(word).cloned());
        let raised = |this: &mut Self, x: &Value| exponent.map_or(Ok(x.clone()), |k| this.power(x, k));
        let product = match self.letters(word)?.filter(|_| whole.is_none() || exponent.is_some()) {
            Some(mut letters) => {
                let last = letters.pop().expect("a word has a letter");
                letters.push(raised(self, &last)?);
                Some(self.product_of(&letters)?)
            }
            None => None,
        };
        let identity = match self.innermost() {
            Some(group) => group.calculate(Operation::Identity)?,
            None => permutations::Permutation::IDENTITY.into(),
        };
        match (whole.map(|whole| raised(self, &whole)).transpose()?, product) {
            (Some(whole), Some(product)) if !equal(&whole, &product, self.cx())? => {
                let [whole, product] = [&whole, &product].map(brief);
                let message = format!(
                    "this could be a power of {word}, which is {whole}, or of its last letter, which gives {product}"
                );
                Err(Error::new(message).help(format!("write ({word})^… or put * between the letters")))
            }
            (Some(value), _) | (None, Some(value)) => Ok(value),
            (None, None) if IDENTITIES.contains(&word) => Ok(identity),
            (None, None) if word == "i" => self.call("sqrt", &[Value::Int(-1)]).and_then(|i| raised(self, &i)),
            (None, None) => Err(self.undefined(word)),
        }
    }

    fn undefined(&self, word: &str) -> Error {
        const LONGEST_NAME: usize = 60;
        let mut error = Error::new(format!("{} is not defined", cut(word, LONGEST_NAME)));
        error.slip =
            Some(Slip::Unbound { name: word.into(), locals: Box::default(), is_element: false, is_called: false });
        error
    }

    /// A name that is a global's, and perhaps an element's too. A value from some other group gives way to the element.
    pub fn letter_or(&mut self, name: &Value, variable: &Value) -> Result<Value> {
        let name = name.text()?;
        let Some((group, element)) = self.named(name)? else { return Ok(variable.clone()) };
        if Terms::is_in(&group, variable)? {
            if equal(&*group.member(variable)?, &element, self.cx())? {
                return Ok(element);
            }
            let message = format!("{name} could be the element {name}, or your variable, which is {}", brief(variable));
            return Err(
                Error::new(message).help(format!("write element(\"{name}\"), or give the variable another name"))
            );
        }
        let is_element = is_permutation(variable) || variable.is_number() || !variable.is_compound();
        if variable.is_function() || !(is_element || super::terms::is_matrix(variable)) {
            return Ok(variable.clone());
        }
        self.lisp.note_once(format!(
            "{name} is the group's element here, and not your variable, which is {}",
            brief(variable)
        ));
        Ok(element)
    }

    /// For a run of letters that has been read as a product with a variable.
    pub fn refuse_label(&self, name: &Value) -> Result<()> {
        let name = name.text()?;
        self.named(name)?.map_or(Ok(()), |_| {
            let message = format!("{name} could be the element {name}, or a product with your variable");
            Err(Error::new(message).help(format!("write element(\"{name}\"), or put * between the letters")))
        })
    }

    /// A name such as `A3`, which is a group's unless it is an element's.
    pub fn label_or(&mut self, name: &Value, group: &Value) -> Result<Value> {
        let name = name.text()?;
        let Some((_, element)) = self.named(name)? else { return Ok(group.clone()) };
        let (letters, digits) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        self.lisp.note_once(format!("{name} is the element of that name; for the group, write {letters}_{digits}"));
        Ok(element)
    }
}
