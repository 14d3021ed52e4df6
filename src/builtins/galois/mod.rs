//! Polynomials, and their Galois groups.

mod correspondence;
pub mod working;

use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::groups::files::failure_in;
use crate::lang::naming::GroupValue;
use crate::lang::{Call, Error, Result, Topic, Value, fail, native};
use crate::limits;
use crate::syntax::Source;
use algebra::Control;
use algebra::polynomial::complex::ComplexRoots;
use algebra::polynomial::integral::{self, Integral};
use algebra::polynomial::{FiniteField, Polynomials, RATIONALS, Residues};
use algebra::ring::Ring;
use engine::galois::Galois;
use engine::group::Group;
use formats::polynomial::{self, Written};

/// A polynomial that is not zero, as a constant times a primitive one.
struct Given {
    constant: BigRational,
    primitive: Integral,
    letter: String,
}

impl Given {
    /// The call's first argument.
    fn of(c: &mut Call) -> Result<Given> {
        let given = &c.args[0];
        let Written { coefficients, letter } = match given {
            Value::Text(text) => polynomial::read(text, c.cx())
                .map_err(|failure| failure_in(c.lisp, Source::new("the polynomial", text.to_string()), failure))?,
            _ if given.is_plain_list() => {
                let exact =
                    |item: &Value| item.rational().ok_or_else(|| Error::expected("an integer or a fraction", item));
                let coefficients = RATIONALS.trimmed(given.items()?.iter().rev().map(exact).collect::<Result<_>>()?);
                limits::POLYNOMIAL_DEGREE.check(coefficients.len().saturating_sub(1))?;
                Written { coefficients, letter: "x".into() }
            }
            _ => return Err(Error::expected("a polynomial, such as \"x^2 - 2\" or (1 0 -2)", given)),
        };
        if coefficients.is_empty() {
            return Err(Error::new("the polynomial is 0, so every number is a root").about(given));
        }
        let (constant, primitive) = integral::from_rationals(&coefficients);
        Ok(Given { constant, primitive, letter })
    }

    fn with_roots(c: &mut Call) -> Result<Given> {
        let given = Given::of(c)?;
        if given.primitive.len() > 1 {
            Ok(given)
        } else {
            Err(Error::expected("a polynomial that is not constant", &c.args[0]))
        }
    }

    /// Another, in this one's letter.
    fn write(&self, f: &[BigInt]) -> String {
        polynomial::write(&RATIONALS.polynomial(f), &self.letter)
    }

    fn discriminant(&self, cx: &Control) -> Result<BigRational> {
        Ok(self.constant.pow(2 * self.primitive.len() as i32 - 4) * integral::discriminant(&self.primitive, cx)?)
    }

    /// The leading constant, and the other factors with their powers: by degree, and then by their coefficients from the highest.
    fn factors(&self, prime: Option<&Value>, cx: &Control) -> Result<(BigRational, Vec<(Integral, usize)>)> {
        let (constant, mut factors) = match prime {
            None if self.primitive.len() == 1 => (self.constant.clone(), Vec::new()),
            None => (self.constant.clone(), integral::factorize(&self.primitive, cx)?),
            Some(prime) => self.factors_modulo(prime, cx)?,
        };
        factors.sort_by(|(a, _), (b, _)| a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev())));
        Ok((constant, factors))
    }

    fn factors_modulo(&self, prime: &Value, cx: &Control) -> Result<(BigRational, Vec<(Integral, usize)>)> {
        /// Below this a residue is one word.
        const SMALL: u64 = 1 << 30;
        let (small, field) = (prime.prime(cx)?.filter(|&p| p < SMALL), Residues(prime.integer()?));
        let Some(inverse) = self.constant.denom().modinv(&field.0) else {
            fail!("a denominator is 0 modulo {}", field.0)
        };
        let f = field.polynomial(&Vec::from_iter(self.primitive.iter().map(|c| c * self.constant.numer() * &inverse)));
        let Some(lead) = f.last() else { fail!("the polynomial is 0 modulo {}", field.0) };
        let widened = |(factor, power): (Vec<u32>, _)| (factor.into_iter().map(BigInt::from).collect(), power);
        let factors = match small.map(|p| Ring::modulo(p as usize)) {
            Some(field) => field.factorize(&field.polynomial(&f), cx)?.into_iter().map(widened).collect(),
            None => field.factorize(&f, cx)?,
        };
        Ok((lead.clone().into(), factors))
    }
}

pub fn factorize(c: &mut Call) -> Result<Value> {
    let given = Given::of(c)?;
    let (constant, factors) = given.factors(c.args.get(1), c.cx())?;
    let constant = (!constant.is_one()).then(|| (polynomial::write(&[constant], &given.letter), 1));
    let written = constant.into_iter().chain(factors.iter().map(|(factor, power)| (given.write(factor), *power)));
    Ok(written.map(|(factor, power)| vec![Value::from(factor), power.into()]).collect())
}

fn roots(c: &mut Call) -> Result<Value> {
    let given = Given::with_roots(c)?;
    let roots = ComplexRoots::new(&integral::squarefree_part(&given.primitive, c.cx())?, c.cx())?;
    if !roots.suit_floats() {
        fail!("a root is too large or too small for a float");
    }
    Ok(roots.floats().into_iter().map(Vec::from).collect())
}

fn galois_of(c: &mut Call) -> Result<(Given, Galois, Rc<GroupValue>)> {
    let given = Given::with_roots(c)?;
    let galois = Galois::new(&given.primitive, c.cx())?;
    let group = GroupValue::on_first_points(galois.group.clone(), &c.lisp.control);
    Ok((given, galois, group))
}

fn is_solvable(c: &mut Call) -> Result<Value> {
    /// Up to this degree there are formulas.
    const QUARTIC: usize = 4;
    for (factor, _) in Given::with_roots(c)?.factors(None, c.cx())?.1 {
        if factor.len() > QUARTIC + 1 && !Group::from(Galois::new(&factor, c.cx())?.group).is_solvable(c.cx())? {
            return Ok(Value::False);
        }
    }
    Ok(Value::True)
}

fn field_of(galois: &mut Galois, subgroup: &Group, cx: &Control) -> Result<Integral> {
    Ok(galois.fixed_field(subgroup.as_perm().expect("it permutes the roots"), cx)?)
}

fn fixed_field(c: &mut Call) -> Result<Value> {
    let (given, mut galois, group) = galois_of(c)?;
    Ok(given.write(&field_of(&mut galois, &group.subgroup(&c.args[1])?, c.cx())?).into())
}

pub const TOPIC: Topic = Topic {
    name: "galois",
    summary: "Polynomials and their Galois groups. A polynomial is a string, or its coefficients from the highest. \
              `factorize` takes one too",
    prelude: "",
    functions: &[
        native(
            "galois-group polynomial",
            "The Galois group over the rationals, as it permutes the `roots`. It is proved.",
            "(structure (galois-group \"x^5 - 5x + 12\")) => \"D5\"",
            |c| Ok(galois_of(c)?.2.into()),
        )
        .known_as("splitting field; polgalois; stauduhar; GaloisType"),
        native(
            "roots polynomial",
            "The distinct complex roots, each as its real and imaginary parts. The real roots come first.",
            "(roots \"x^3 + x^2 + x + 1\") => ((-1.0 0.0) (0.0 -1.0) (0.0 1.0))",
            roots,
        )
        .known_as("zeros; solve; polroots"),
        native(
            "solvable-by-radicals? polynomial",
            "Whether all the roots can be written with radicals, which is whether the Galois group is solvable.",
            "(solvable-by-radicals? \"x^5 - x - 1\") => false",
            is_solvable,
        )
        .known_as("quintic; radicals; abel-ruffini"),
        native(
            "irreducible? polynomial [p]",
            "Whether it is irreducible over the rationals, or modulo the prime `p`. It takes a module too.",
            "(irreducible? \"x^4 + 1\" 7) => false",
            |c| match c.args {
                [Value::Module(own)] => Ok(own.module.is_irreducible(c.cx())?.into()),
                _ => Ok(matches!(Given::of(c)?.factors(c.args.get(1), c.cx())?.1[..], [(_, 1)]).into()),
            },
        )
        .known_as("IsIrreducible"),
        native(
            "discriminant polynomial",
            "The discriminant, which is 0 just if a root is repeated.",
            "(discriminant \"2x^2 + 3x - 1\") => 17",
            |c| Ok(Given::with_roots(c)?.discriminant(c.cx())?.into()),
        ),
        native(
            "minimal-polynomial x",
            "The monic polynomial of least degree that has this exact number for a root.",
            "(minimal-polynomial (+ (sqrt 2) (sqrt 3))) => \"x^4 - 10x^2 + 1\"",
            |c| Ok(polynomial::write(&c.args[0].cyclotomic()?.minimal_polynomial(c.cx())?, "x").into()),
        )
        .known_as("minpoly"),
        native(
            "fixed-field polynomial H",
            "The minimal polynomial of a generator of the field that a subgroup of the `galois-group` fixes.",
            "(fixed-field \"x^3 - 2\" (alternating 3)) => \"x^2 + 3\"",
            fixed_field,
        )
        .known_as("subfield; galoisfixedfield"),
        native(
            "draw-galois polynomial [path] [:title text]",
            "Draws the subfields of the splitting field beside the subgroups that fix them, as `.svg` or `.tex`.",
            "(draw-galois \"x^3 - 2\" \"fields.svg\") => ",
            correspondence::draw,
        )
        .known_as("galois correspondence; subfields; intermediate fields"),
    ],
};
