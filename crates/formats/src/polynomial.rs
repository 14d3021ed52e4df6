//! Polynomials in one letter, as people type or paste them: `2x`, `2*x`, `x**2`, `x²`, `x^{2}`, brackets, and equations.

use std::ops::Range;

use lalrpop_util::ParseError;
use logos::Logos;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Fault, Parsed, Read, limits, short};
use crate::letters::lowered_exponent;
use algebra::Control;
use algebra::polynomial::{INTEGERS, Polynomials};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/polynomial.rs"
);

#[derive(Logos, Clone, Copy, Debug)]
#[logos(skip r"[\s\u{FEFF}\u{200B}$]+|\\left|\\right|\\[,; ]")]
pub(crate) enum Token {
    #[regex(r"[0-9]*\.?[0-9]+")]
    Number,
    #[regex(r"[A-Za-zα-ω𝑎-𝑧]")]
    Letter,
    #[regex(r"(\^|\*\*) *([0-9]+(\.[0-9]+)?|\{ *[0-9]+ *\}|\( *[0-9]+ *\))|[⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    Exponent,
    #[token("+")]
    Plus,
    #[regex("[-−–]")]
    Minus,
    #[regex(r"[*·⋅×]|\\cdot|\\times")]
    Times,
    #[token("/")]
    Over,
    #[regex("==?")]
    Equals,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
}

pub(crate) enum Operation {
    Number,
    Letter,
    Negate,
    Raise,
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// Each has the place of the text that it needs, or would be blamed for.
pub(crate) type Steps = Vec<(Operation, Range<usize>)>;

pub struct Written {
    /// Lowest first, with no leading zero.
    pub coefficients: Vec<BigRational>,
    pub letter: String,
}

fn steps(text: &str) -> Parsed<Steps> {
    let tokens = Token::lexer(text).spanned().map(|(token, place)| match (token, &text[place.clone()]) {
        (Ok(token), _) => Ok((place.start, token, place.end)),
        (Err(()), sign) if sign.starts_with(['^', '⁻', '*']) => {
            Err(Fault::new(place, "an exponent must be a whole number from 0"))
        }
        (Err(()), other) => Err(Fault::new(place, format!("a polynomial has no {}", short(other)))),
    });
    let mut steps = Steps::new();
    grammar::EquationParser::new().parse(&mut steps, tokens).map_err(|error| match error {
        ParseError::UnrecognizedToken { token: (start, Token::Number, end), .. } => {
            Fault::new(start..end, "a sign is missing before this number")
                .help("write a power as x^2, and a product as 2x")
        }
        ParseError::UnrecognizedToken { token: (start, _, end), .. }
        | ParseError::ExtraToken { token: (start, _, end) } => {
            Fault::new(start..end, format!("{} cannot come here", short(&text[start..end])))
        }
        ParseError::UnrecognizedEof { location, .. } | ParseError::InvalidToken { location } => {
            Fault::new(location..location, "the polynomial ends too soon")
        }
        ParseError::User { error } => error,
    })?;
    Ok(steps)
}

/// A polynomial over one denominator. It is reduced only at the end, since a common divisor costs the square of the length.
#[derive(Clone)]
struct Scaled {
    numerators: Vec<BigInt>,
    denominator: BigInt,
}

impl Scaled {
    fn whole(numerators: Vec<BigInt>) -> Scaled {
        Scaled { numerators: INTEGERS.trimmed(numerators), denominator: BigInt::one() }
    }

    /// A decimal is exact.
    fn number(text: &str) -> Scaled {
        let places = text.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        let digits = Scaled::whole(vec![text.replace('.', "").parse().expect("it is digits")]);
        Scaled { denominator: BigInt::from(10).pow(places as u32), ..digits }
    }

    fn negated(self) -> Scaled {
        Scaled { numerators: INTEGERS.difference(&[], &self.numerators), ..self }
    }

    fn plus(&self, other: &Scaled) -> Scaled {
        let denominator = self.denominator.lcm(&other.denominator);
        let [f, g] = [self, other].map(|own| INTEGERS.scaled(&own.numerators, &(&denominator / &own.denominator)));
        Scaled { numerators: INTEGERS.sum(&f, &g), denominator }
    }

    fn times(&self, other: &Scaled, cx: &Control) -> algebra::Result<Scaled> {
        let bits =
            |own: &Scaled| own.numerators.iter().map(BigInt::bits).fold(own.denominator.bits(), u64::max) as usize;
        let terms = |own: &Scaled| own.numerators.iter().filter(|c| !c.is_zero()).count();
        let degree =
            limits::POLYNOMIAL_DEGREE.check((self.numerators.len() + other.numerators.len()).saturating_sub(2))?;
        let count = (terms(self) * terms(other)).clamp(1, degree + 1);
        limits::INTEGER_BITS.check((bits(self) + bits(other)).saturating_mul(count))?;
        cx.check()?;
        let numerators = INTEGERS.product(&self.numerators, &other.numerators);
        Ok(Scaled { numerators, denominator: &self.denominator * &other.denominator })
    }

    fn power(&self, exponent: usize, cx: &Control) -> algebra::Result<Scaled> {
        limits::POLYNOMIAL_DEGREE.check(self.numerators.len().saturating_sub(1).saturating_mul(exponent))?;
        let power = algebra::arith::try_power(self, exponent, |a, b| a.times(b, cx))?;
        Ok(power.unwrap_or_else(|| Scaled::whole(vec![1.into()])))
    }

    /// That of a constant which is not 0.
    fn reciprocal(self) -> Option<Scaled> {
        let [numerator] = <[BigInt; 1]>::try_from(self.numerators).ok()?;
        Some(Scaled { numerators: vec![self.denominator * numerator.signum()], denominator: numerator.abs() })
    }

    fn coefficients(self) -> Vec<BigRational> {
        let reduced = |c: BigInt| {
            if self.denominator.is_one() { c.into() } else { BigRational::new(c, self.denominator.clone()) }
        };
        self.numerators.into_iter().map(reduced).collect()
    }
}

/// An equation is its left side less its right.
pub fn read(text: &str, cx: &Control) -> Read<Written> {
    let (mut stack, mut letter) = (Vec::new(), None);
    for (operation, place) in steps(text.trim_end().trim_end_matches(';'))? {
        let (own, fault) = (&text[place.clone()], |message: &str| Fault::new(place.clone(), message));
        let mut pop = || -> Scaled { stack.pop().expect("the grammar has put it there") };
        cx.check()?;
        let value = match operation {
            Operation::Number => Scaled::number(own),
            Operation::Letter if *letter.get_or_insert(own) == own => Scaled::whole(vec![0.into(), 1.into()]),
            Operation::Letter => {
                return Err(fault(&format!("a polynomial has one letter, and {own} is a second")).into());
            }
            Operation::Negate => pop().negated(),
            Operation::Raise => {
                let digits = lowered_exponent(own).replace(|c: char| !c.is_ascii_digit() && c != '.', "");
                pop().power(digits.parse().map_err(|_| fault("this exponent is too large, or not whole"))?, cx)?
            }
            Operation::Add => pop().plus(&pop()),
            Operation::Subtract => pop().negated().plus(&pop()),
            Operation::Multiply => pop().times(&pop(), cx)?,
            Operation::Divide => {
                let refusal = || fault("a polynomial can be divided only by a number that is not 0");
                pop().reciprocal().ok_or_else(refusal)?.times(&pop(), cx)?
            }
        };
        stack.push(value);
    }
    Ok(Written {
        coefficients: stack.pop().expect("it has one value").coefficients(),
        letter: letter.unwrap_or("x").into(),
    })
}

/// Such as `x^2 - 3x/2 + 1`.
pub fn write(f: &[BigRational], letter: &str) -> String {
    let mut text = String::new();
    for (degree, c) in f.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())][usize::from(c.is_negative())];
        text.extend((degree == 0 || !c.numer().abs().is_one()).then(|| c.numer().abs().to_string()));
        text.extend((degree > 0).then_some(letter));
        text.extend((degree > 1).then(|| format!("^{degree}")));
        text.extend((!c.is_integer()).then(|| format!("/{}", c.denom())));
    }
    if text.is_empty() { "0".into() } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;
    use algebra::polynomial::RATIONALS;
    use algebra::random::Random;

    fn tidied(text: &str) -> String {
        match read(text, &Control::default()) {
            Ok(Written { coefficients, letter }) => write(&coefficients, &letter),
            Err(crate::Failure::Fault(fault)) => format!("at {}", fault.range.start),
            Err(crate::Failure::Stop(_)) => "too large".into(),
        }
    }

    #[test]
    fn what_people_paste_is_read() {
        for text in
            ["x²−2·x", "x**2 + -2*x", "$x^{2} - 2 x$", "x(x-2) = 0", "x^(2) = 4x/2;", "[(x-1)^2]-1", "-2x+0.5x*2x"]
        {
            assert_eq!(tidied(text), "x^2 - 2x", "{text}");
        }
        assert_eq!(tidied("-t^2/2 - 1/3t - 2^2"), "-t^2/2 - t/3 - 4");
    }

    #[test]
    fn anything_else_is_refused_at_its_place() {
        let faults = [
            ("x2", 1),
            ("x + y", 4),
            ("x^-1", 1),
            ("x^1.5", 1),
            ("1/x", 2),
            ("x/0", 2),
            ("(x", 2),
            ("(x+1]", 4),
            ("x=1=2", 3),
            ("", 0),
            ("x^2^3", 3),
        ];
        faults.iter().for_each(|(text, at)| assert_eq!(tidied(text), format!("at {at}"), "{text}"));
        ["x^501", "(x^100)^100", "(99^999x + 1)^500"].iter().for_each(|text| assert_eq!(tidied(text), "too large"));
    }

    #[test]
    fn what_is_written_is_read_back() {
        let mut rng = Random::seeded(1);
        for _ in 0..300 {
            let coefficient = |_| BigRational::new(BigInt::from(rng.below(7)) - 3, (1 + rng.below(3)).into());
            let f = RATIONALS.trimmed((0..4).map(coefficient).collect());
            assert_eq!(read(&write(&f, "t"), &Control::default()).unwrap().coefficients, f);
        }
    }
}
