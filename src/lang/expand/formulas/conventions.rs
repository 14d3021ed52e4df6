//! Where books differ, a formula follows the manual, and a note says so the first time that it matters.

use std::ops::Range;

use super::Translator;
use crate::lang::{Form, Interpreter, Result, plain, printer};
use crate::syntax::Span;

const LONGEST_QUOTED: usize = 60;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Convention {
    Dihedral,
    RightToLeft,
    LastCycle,
    Commutator,
    Conjugate,
    Cycle,
    /// A tuple that is written as this cycle would be.
    Tuple(String),
    Residues(u32),
    Additive,
    Coset,
    Matrix,
    /// A name that could also be a product.
    WholeName(String),
    /// A name that was given to an element of another group.
    OtherGroup(String),
}

impl Convention {
    fn text(&self) -> String {
        match self {
            Convention::Dihedral => {
                "Dn has order 2n, so D4 is the group of the square, which some books call D8".into()
            }
            Convention::RightToLeft => {
                "the factor on the right acts first, as with functions; for the other way, write then(a, b)".into()
            }
            Convention::LastCycle => {
                "an exponent belongs to the last cycle alone; for all of them, add brackets".into()
            }
            Convention::Commutator => "[a,b] is a b a⁻¹ b⁻¹; some books have a⁻¹ b⁻¹ a b".into(),
            Convention::Conjugate => "a^b is b⁻¹ a b; some books have b a b⁻¹".into(),
            Convention::Cycle => {
                "this is a cycle, as the group has no tuples; for a tuple, start with \"in Z4 x Z6:\"".into()
            }
            Convention::Tuple(written) => format!("{written} is a tuple, since the group has tuples, and not a cycle"),
            Convention::Residues(modulus) => {
                format!(
                    "integers are elements of the current group, modulo {modulus}, unless they meet a count such as |G|"
                )
            }
            Convention::Additive => "this group adds, so ab is a + b, a^n is na, and a^-1 is -a".into(),
            Convention::Coset => "this is the size of the coset; for its order in G/H, start with \"in G/H:\"".into(),
            Convention::Matrix => "this is the order of the matrix; its determinant is det(…)".into(),
            Convention::OtherGroup(name) => {
                format!(
                    "{name} was defined in another group, and is read in the current one; \"in G: …\" names the group"
                )
            }
            Convention::WholeName(name) => {
                format!("{name} is the variable of that name; for a product, put * between its letters")
            }
        }
    }

    /// Whether it is moot where the integers turn out to be only numbers.
    fn is_about_integers(&self) -> bool {
        matches!(self, Convention::Cycle | Convention::Tuple(_) | Convention::Residues(_) | Convention::Additive)
    }
}

impl Translator<'_, '_> {
    pub(super) fn follow(&mut self, convention: Convention, range: &Range<usize>) {
        self.conventions.push((convention, range.clone()));
    }

    /// The integers at this place are only numbers after all.
    pub(super) fn forget_elements(&mut self, span: Span) {
        let placement = self.placement;
        self.conventions.retain(|(convention, range)| {
            let own = placement.span(range);
            !convention.is_about_integers() || own.start < span.start || own.end > span.end
        });
    }
}

impl Interpreter {
    pub(super) fn state_convention(&mut self, convention: Convention, place: Span, written: &Form) -> Result<()> {
        if !self.expansions.conventions.insert(convention.clone()) {
            return Ok(());
        }
        // A screen shows the Lisp of every formula.
        let is_product = convention == Convention::RightToLeft && written.head().is_some_and(|head| plain(head) == "*");
        if is_product && self.host.width.is_none() {
            let code = printer::cut(&printer::code(&written.quoted(), &self.control)?, LONGEST_QUOTED);
            return self.note_on(place, &format!("this is {code}: {}", convention.text()));
        }
        self.note_on(place, &convention.text())
    }
}
