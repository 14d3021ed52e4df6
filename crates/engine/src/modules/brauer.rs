//! Brauer characters, from the irreducible modules over the prime field.
//!
//! The endomorphisms of such a module are a field E. Over E it is absolutely irreducible, so it gives as many characters as the
//! degree of E, which are conjugate. A value is the sum of the complex roots that an element's eigenvalues stand for. Only the
//! classes that are not rational need the roots of `roots`.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::Generated;
use super::roots::{Number, Roots};
use crate::group::{Element, Group, descending};
use algebra::arrange::Arrange;
use algebra::cyclotomic::Cyclotomic;
use algebra::linear::{Combinations, Irreducible, Module, Rows};
use algebra::matrix::Matrix;
use algebra::polynomial::{Coefficients, Extension, Polynomials};
use algebra::random::Random;
use algebra::ring::Ring;
use algebra::{Control, Result, arith, limits};

pub struct BrauerTable {
    /// The numbers of the classes whose order is prime to p.
    pub classes: Vec<usize>,
    /// By degree, and then with the larger values first.
    pub rows: Vec<Vec<Cyclotomic>>,
}

/// The field of a module's endomorphisms, and the matrix of its generator.
struct Scalars {
    field: Extension<Ring>,
    generator: Rows,
}

/// Each power of the root of some order, with how often it is an eigenvalue.
type Spectrum = Vec<(usize, usize)>;

impl Scalars {
    fn of(irreducible: &Irreducible, cx: &Control) -> Result<Scalars> {
        let Module { lanes, dimension, .. } = &irreducible.module;
        let (basis, mut rng) = (irreducible.endomorphisms(cx)?, Random::fixed());
        loop {
            let generator = Rows::random_combination(&basis, &mut rng);
            let mut krylov = Combinations::new(lanes, *dimension, dimension + 1);
            let (modulus, _) = krylov.add_cycle(lanes.unit(*dimension, 0), &generator, cx)?;
            if modulus.len() > basis.len() {
                return Ok(Scalars { field: Extension { base: lanes.field.clone(), modulus }, generator });
            }
        }
    }

    fn degree(&self) -> usize {
        self.field.modulus.len() - 1
    }

    /// By Krylov's method, in which each vector brings its multiples by the scalars.
    fn characteristic_polynomial(&self, matrix: &Rows, cx: &Control) -> Result<Vec<Vec<u32>>> {
        let (lanes, size) = (&matrix.lanes, matrix.height());
        let mut known = Combinations::new(lanes, size, size + 1);
        let mut product = vec![self.field.one()];
        for at in 0..size {
            let (start, mut vector) = (known.span.rank(), lanes.unit(size, at));
            let relation = loop {
                cx.check()?;
                if let Some(relation) = known.offer(vector.clone(), known.span.rank()) {
                    break lanes.unpack(known.span.rank() + 1, &relation);
                }
                let multiples = std::iter::successors(Some(vector.clone()), |own| Some(self.generator.image(own)));
                multiples.take(self.degree()).skip(1).for_each(|own| _ = known.offer(own, known.span.rank()));
                vector = matrix.image(&vector);
            };
            let factor = relation[start..].chunks(self.degree()).map(|c| lanes.field.trimmed(c.to_vec()));
            product = self.field.product(&Vec::from_iter(factor), &product);
        }
        Ok(product)
    }
}

/// At a rational class the polynomial is over the prime field, and the roots of one order come equally often.
fn rational_spectrum(base: &Ring, f: &[Vec<u32>], order: usize) -> Spectrum {
    let mut rest = Vec::from_iter(f.iter().map(|c| base.value_at(c, &0)));
    let mut spectrum = Vec::new();
    for divisor in (1..=order).filter(|&divisor| order.is_multiple_of(divisor)) {
        let binomial = [vec![base.neg(1)], vec![0; divisor - 1], vec![1]].concat();
        let before = rest.len();
        while let common @ [_, _, ..] = &base.gcd(rest.clone(), binomial.clone())[..] {
            rest = base.quotient(&rest, common);
        }
        let units = Vec::from_iter((0..divisor).filter(|k| k.gcd(&divisor) == 1));
        spectrum.extend(units.iter().map(|k| (k * order / divisor, (before - rest.len()) / units.len())));
    }
    spectrum
}

fn spectrum(field: &Extension<Ring>, mut f: Vec<Number>, powers: &[Number], cx: &Control) -> Result<Spectrum> {
    let mut spectrum = Vec::new();
    for (exponent, root) in powers.iter().enumerate() {
        cx.check()?;
        let (rest, count) = field.without_factor(f, &field.linear(root));
        spectrum.push((exponent, count));
        f = rest;
    }
    assert_eq!(f.len(), 1, "the eigenvalues are roots of unity");
    Ok(spectrum)
}

impl Group {
    /// Whether an element is conjugate to all that generate the same subgroup.
    fn is_rational(&self, x: &Element, order: usize, cx: &Control) -> Result<bool> {
        let own = self.class_number(x, cx)?;
        for k in (2..order).filter(|k| k.gcd(&order) == 1) {
            if self.class_number(&self.power(x, &k.into()), cx)? != own {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// For each ordinary character, how often each Brauer character comes in it. The equations are solved modulo a prime that is
    /// past the degrees, and does not divide the group's order or so the table's determinant.
    pub fn decomposition_matrix(&self, brauer: &BrauerTable, cx: &Control) -> Result<Matrix> {
        let table = self.characters(cx)?;
        let conductor =
            brauer.rows.iter().flatten().fold(BigUint::from(1u32), |all, value| all.lcm(&value.conductor().into()));
        let step = limits::CHARACTER_PRIME.check_big(&conductor)? as u64;
        let mut prime = table.degrees[table.degrees.len() - 1].next_multiple_of(step) + 1;
        while !arith::is_prime(prime) || self.order() % prime == BigUint::ZERO {
            prime += step;
        }
        let field = Ring::modulo(limits::CHARACTER_PRIME.check_big(&prime.into())?);
        let root = field.power((field.q - 1) / step as usize);
        let residue = |value: &Cyclotomic| value.modulo(&field, root, step).expect("a value is an integer");
        let modular = Matrix::from_iter(brauer.rows.iter().map(|row| row.iter().map(residue).collect()));
        let restricted =
            |row: &Vec<usize>| brauer.classes.iter().map(|&class| residue(&table.values[row[class]])).collect();
        let inverse = modular.inverse(&field).expect("Brauer characters are independent");
        cx.check().map(|()| Matrix::from_iter(table.rows.iter().map(restricted)).mul(&inverse, &field))
    }
}

impl Generated {
    /// `None` stands for a prime that is too large to divide the order. `given` has any modules over the prime field that may help.
    pub fn brauer_table(&self, p: Option<usize>, given: &[Module], cx: &Control) -> Result<BrauerTable> {
        let group = &self.group;
        let Some(p) = p.filter(|&p| group.order() % p == BigUint::ZERO) else {
            let table = group.characters(cx)?;
            let rows = Vec::from_iter((0..table.rows.len()).map(|at| table.row(at)));
            return Ok(BrauerTable { classes: (0..rows.len()).collect(), rows });
        };
        let (base, classes) = (Ring::modulo(p), group.regular_classes(p, cx)?);
        limits::CHARACTERS.check(classes.len())?;
        let all = &group.classes(cx)?.list;
        let elements = Vec::from_iter(classes.iter().map(|&class| all[class].representative().into_owned()));
        let orders =
            elements.iter().map(|x| limits::ROOT_OF_UNITY.check_big(&group.order_of(x))).collect::<Result<Vec<_>>>()?;
        let are_rational = elements
            .iter()
            .zip(&orders)
            .map(|(x, &order)| group.is_rational(x, order, cx))
            .collect::<Result<Vec<_>>>()?;
        let irrational_orders = orders.iter().zip(&are_rational).filter(|(_, is_rational)| !**is_rational);
        let roots = Roots::new(&base, &arith::lcm_of(irrational_orders.map(|(&order, _)| order)), cx)?;
        let mut powers = std::collections::BTreeMap::new();
        let mut rows = Vec::new();
        for irreducible in self.irreducible_modules(&base, given, cx)? {
            let scalars = Scalars::of(&irreducible, cx)?;
            let generator = roots.root_of(&scalars.field.modulus, cx)?;
            let embedded = |c: &Vec<u32>| roots.field.value_at(&roots.constants(c), &generator);
            let mut spectra = Vec::new();
            for (at, matrix) in self.restricted(&irreducible.module, &elements, cx)?.actions.iter().enumerate() {
                let f = scalars.characteristic_polynomial(matrix, cx)?;
                spectra.push(if are_rational[at] {
                    rational_spectrum(&base, &f, orders[at])
                } else {
                    let powers = powers.entry(orders[at]).or_insert_with(|| roots.powers(orders[at]));
                    spectrum(&roots.field, f.iter().map(embedded).collect(), powers, cx)?
                });
            }
            for twist in 0..scalars.degree() as u64 {
                let value = |(spectrum, &order): (&Spectrum, &usize)| {
                    let factor = arith::pow_mod(p as u64, twist, order as u64);
                    let terms = spectrum.iter().filter(|(_, count)| *count > 0);
                    let terms =
                        terms.map(|&(exponent, count)| (exponent as u64 * factor % order as u64, BigInt::from(count)));
                    cx.check().map(|()| Cyclotomic::sum_of_roots(order as u64, terms))
                };
                let row = spectra.iter().zip(&orders).map(value).collect::<Result<Vec<_>>>()?;
                rows.push((
                    irreducible.module.dimension / scalars.degree(),
                    Vec::from_iter(row.iter().map(descending)),
                    row,
                ));
            }
        }
        rows.arrange_by(Ord::cmp);
        Ok(BrauerTable { classes, rows: rows.into_iter().map(|(_, _, row)| row).collect() })
    }
}
