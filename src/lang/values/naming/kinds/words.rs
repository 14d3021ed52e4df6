//! Elements that are named by words, such as `r^2s`.

use std::cell::OnceCell;
use std::fmt::Write;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::word_values::value_of;
use crate::lang::{Result, Value};
use engine::group::Element;
use engine::table::Indexed;
use engine::table::catalog::Metacyclic;
use engine::table::words::WordTree;
use formats::presentation;

/// Which of an element's words is its name.
pub enum NormalForm {
    /// The first of the shortest. Element number k is the k-th of the tree.
    Shortest(WordTree),
    /// aⁱbʲ, for the two letters a and b. It is element number i + mj, where m is the order of a.
    Powers(Metacyclic),
}

pub struct Words {
    pub(in crate::lang::values::naming) spelling: NormalForm,
    table: Arc<Indexed>,
    pub(in crate::lang::values::naming) letters: Vec<String>,
    /// The element that each letter stands for.
    pub(in crate::lang::values::naming) gens: Vec<u32>,
    style: Spelling,
    normal_letter: OnceCell<Option<NormalLetter>>,
}

/// How words in some letters are written.
pub struct Spelling {
    /// Nothing where each letter is one character, and otherwise `*`.
    pub separator: &'static str,
    pub identity: String,
}

impl Spelling {
    pub fn of(letters: &[String]) -> Spelling {
        let is_letter = |name: &str| letters.iter().any(|letter| letter == name);
        let is_short = |letter: &String| letter.chars().count() == 1 && letter.chars().all(char::is_alphabetic);
        // With both e and E taken the identity is `id`, which must not be read as i times d.
        let is_joined = letters.iter().all(is_short) && !(is_letter("e") && is_letter("E"));
        let mut identities = ["e", "E", "id"].into_iter().map(String::from).chain((1..).map(|k| format!("id{k}")));
        let identity = identities.find(|name| !is_letter(name)).expect("the names have no end");
        Spelling { separator: if is_joined { "" } else { "*" }, identity }
    }
}

/// One of two letters, whose powers are a normal subgroup.
struct NormalLetter {
    letter: usize,
    /// The exponent of each power.
    logarithms: FxHashMap<u32, usize>,
}

/// Up to this order, the powers of a letter are gone through at once.
const METACYCLIC_ORDER: usize = 1 << 16;

impl Words {
    /// Each letter comes with the element that it stands for.
    pub fn new(spelling: NormalForm, table: Arc<Indexed>, letters: Vec<(String, u32)>) -> Words {
        let (letters, gens): (Vec<String>, _) = letters.into_iter().unzip();
        Words { spelling, table, style: Spelling::of(&letters), letters, gens, normal_letter: OnceCell::new() }
    }

    /// Whether both are made by one rule for aⁱbʲ, with the same letters.
    pub(in crate::lang::values::naming) fn has_formulas_of(&self, other: &Words) -> bool {
        let numbers = |words: &Words| match words.spelling {
            NormalForm::Powers(Metacyclic { m, n, r, s }) => Some([m, n, r, s]),
            NormalForm::Shortest(_) => None,
        };
        self.letters == other.letters && numbers(self).is_some() && numbers(self) == numbers(other)
    }

    pub(in crate::lang::values::naming) fn count(&self) -> usize {
        self.table.order
    }

    pub(in crate::lang::values::naming) fn spell(&self, index: u32) -> String {
        match &self.spelling {
            NormalForm::Shortest(tree) => self.written(tree.runs(tree.elements[index as usize])),
            NormalForm::Powers(Metacyclic { m, .. }) => {
                self.written([(0, (index % m) as usize), (1, (index / m) as usize)])
            }
        }
    }

    /// The word with these letters and exponents.
    fn written(&self, runs: impl IntoIterator<Item = (usize, usize)>) -> String {
        let mut word = String::new();
        for (letter, run) in runs.into_iter().filter(|&(_, run)| run > 0) {
            if !word.is_empty() {
                word += self.style.separator;
            }
            word += &self.letters[letter];
            if run > 1 {
                write!(word, "^{run}").expect("a string takes any text");
            }
        }
        if word.is_empty() { self.style.identity.clone() } else { word }
    }

    /// The element as books write it, rⁱsʲ, if there are two letters and the powers of one, r, are a normal subgroup.
    pub(in crate::lang::values::naming) fn spell_as_in_books(&self, index: u32) -> Option<String> {
        let NormalLetter { letter, logarithms } = self.normal_letter.get_or_init(|| self.normal_letter()).as_ref()?;
        let back = self.table.inverse(self.gens[1 - letter]);
        let mut quotients = std::iter::successors(Some(index), |&x| Some(self.table.mul(x, back))).enumerate();
        let (j, i) = quotients.find_map(|(j, x)| Some((j, *logarithms.get(&x)?)))?;
        Some(self.written([(*letter, i), (1 - letter, j)]))
    }

    fn normal_letter(&self) -> Option<NormalLetter> {
        let [a, b] = <[u32; 2]>::try_from(&self.gens[..]).ok().filter(|_| self.count() <= METACYCLIC_ORDER)?;
        [(0, a, b), (1, b, a)].into_iter().find_map(|(letter, r, s)| {
            let powers = std::iter::successors(Some(self.table.identity), |&x| Some(self.table.mul(x, r)));
            let logarithms: FxHashMap<_, _> = powers.zip(0..self.table.order_of(r)).collect();
            logarithms.contains_key(&self.table.conjugate(r, s)).then_some(NormalLetter { letter, logarithms })
        })
    }

    /// The word is multiplied out, and is a name only if it is how that element is spelled.
    pub(in crate::lang::values::naming) fn index(&self, name: &Value) -> Option<u32> {
        let Value::Symbol(word) = name else { return None };
        self.product_of_powers(word).filter(|&product| ***word == *self.spell(product))
    }

    /// The element that any word stands for, be it a symbol or a string. 1 is the empty word.
    pub(in crate::lang::values::naming) fn evaluate(&self, word: &Value) -> Result<Option<u32>> {
        let text = match word {
            Value::Int(1) => return Ok(Some(self.table.identity)),
            Value::Symbol(text) | Value::Text(text) if !text.is_empty() => text,
            _ => return Ok(None),
        };
        match self.product_of_powers(text) {
            Some(product) => Ok(Some(product)),
            None => {
                let letter = |k: usize| Element::Index(self.gens[k]);
                let value = |term| Ok(value_of(&term, &self.table.clone().into(), &letter)?.index());
                presentation::word(text, &self.letters).map(value).transpose()
            }
        }
    }

    /// The element, if the text has the form of a name. This reads any letters, where the grammar of words does not.
    fn product_of_powers(&self, text: &str) -> Option<u32> {
        let mut product = self.table.identity;
        let mut rest = if text == self.style.identity { "" } else { text };
        while !rest.is_empty() {
            let (power, after) = self.first_power(rest)?;
            product = self.table.mul(product, power);
            rest = after.strip_prefix(self.style.separator).unwrap_or(after);
        }
        Some(product)
    }

    /// The element that the text's first letter and exponent stand for, and the text after them.
    fn first_power<'a>(&self, text: &'a str) -> Option<(u32, &'a str)> {
        let end = match self.style.separator {
            "" => text.chars().next()?.len_utf8(),
            _ => text.find(['^', '*']).unwrap_or(text.len()),
        };
        let element = self.gens[self.letters.iter().position(|letter| *letter == text[..end])?];
        let Some(digits) = text[end..].strip_prefix('^') else { return Some((element, &text[end..])) };
        let (exponent, after) = digits.split_at(digits.find(|c: char| !c.is_ascii_digit()).unwrap_or(digits.len()));
        Some((self.table.power(element, exponent.parse().ok()?), after))
    }
}
