//! Elements that are named by their shortest words, such as `r^2s`.

use std::fmt::Write;
use std::sync::Arc;

use crate::lang::Value;
use engine::table::Indexed;
use engine::table::words::WordTree;

/// Element number k is the k-th of the tree.
pub struct Words {
    tree: WordTree,
    table: Arc<Indexed>,
    /// Each letter, with the element that it stands for.
    letters: Vec<(String, u32)>,
    /// Nothing where each letter is one character, and otherwise `*`.
    separator: &'static str,
    identity: String,
}

impl Words {
    pub fn new(tree: WordTree, table: Arc<Indexed>, letters: Vec<(String, u32)>) -> Words {
        let is_letter = |name: &str| letters.iter().any(|(letter, _)| letter == name);
        let is_short = |letter: &str| letter.chars().count() == 1 && letter.chars().all(char::is_alphabetic);
        // With both e and E taken the identity is `id`, which must not be read as i times d.
        let is_joined = letters.iter().all(|(letter, _)| is_short(letter)) && !(is_letter("e") && is_letter("E"));
        let mut identities = ["e", "E", "id"].into_iter().map(String::from).chain((1..).map(|k| format!("id{k}")));
        let identity = identities.find(|name| !is_letter(name)).expect("the names have no end");
        Words { tree, table, letters, separator: if is_joined { "" } else { "*" }, identity }
    }

    pub(in crate::lang::values::naming) fn count(&self) -> usize {
        self.tree.elements.len()
    }

    pub(in crate::lang::values::naming) fn spell(&self, index: u32) -> String {
        let mut word = String::new();
        for (letter, run) in self.tree.runs(self.tree.elements[index as usize]) {
            if !word.is_empty() {
                word += self.separator;
            }
            word += &self.letters[letter].0;
            if run > 1 {
                write!(word, "^{run}").expect("a string takes any text");
            }
        }
        if word.is_empty() { self.identity.clone() } else { word }
    }

    /// The word is multiplied out, and is a name only if it is how that element is spelled.
    pub(in crate::lang::values::naming) fn index(&self, name: &Value) -> Option<u32> {
        let Value::Symbol(word) = name else { return None };
        if **word == *self.identity {
            return Some(self.table.identity);
        }
        let mut product = self.table.identity;
        let mut rest: &str = word;
        while !rest.is_empty() {
            let (power, after) = self.first_power(rest)?;
            product = self.table.mul(product, power);
            rest = after.strip_prefix(self.separator).unwrap_or(after);
        }
        (**word == *self.spell(product)).then_some(product)
    }

    /// The element that the text's first letter and exponent stand for, and the text after them.
    fn first_power<'a>(&self, text: &'a str) -> Option<(u32, &'a str)> {
        let end = match self.separator {
            "" => text.chars().next()?.len_utf8(),
            _ => text.find(['^', '*']).unwrap_or(text.len()),
        };
        let &(_, element) = self.letters.iter().find(|(letter, _)| *letter == text[..end])?;
        let Some(digits) = text[end..].strip_prefix('^') else { return Some((element, &text[end..])) };
        let (exponent, after) = digits.split_at(digits.find(|c: char| !c.is_ascii_digit()).unwrap_or(digits.len()));
        let exponent = exponent.parse().ok()?;
        Some((self.table.power(element, exponent), after))
    }
}
