//! A polycyclic group as an indexed one.

use super::{Exponents, PcGroup, PcPresentation, PcSection};
use crate::table::Indexed;
use algebra::{Control, Result, limits};

/// The tables of products may have so many entries in all. Past that each product is collected.
const MOST_ENTRIES: usize = 1 << 24;
/// A table serves so many of the right factor's values at once, if there is room.
const WIDEST_DIGIT: usize = 48;

/// The products of every element with those whose numbers are the first few multiples of `unit`.
struct Digit {
    unit: u32,
    radix: u32,
    products: Vec<u32>,
}

impl PcPresentation {
    fn number(&self, x: &[u32]) -> u32 {
        x.iter().zip(self.primes()).fold(0, |number, (exponent, p)| number * p + exponent)
    }

    /// For each generator, the product of every element with it. The tables of the subgroup of the later generators give
    /// those of the next: (gᵃ h) g is gᵃ⁺¹ hᵍ.
    fn products_with_generators(&self, cx: &Control) -> Result<Vec<Vec<u32>>> {
        let mut tables: Vec<Vec<u32>> = vec![Vec::new(); self.len()];
        let mut size = 1;
        for (i, &p) in self.primes().iter().enumerate().rev() {
            cx.check()?;
            let times = |x: u32, word: &[u32]| {
                let letters = tables.iter().zip(word).flat_map(|(table, &e)| std::iter::repeat_n(table, e as usize));
                letters.fold(x, |x, table| table[x as usize])
            };
            // Each element is an earlier one times its last generator. So are its transform, and its multiple of gᵖ.
            let (mut transforms, mut multiples) = (vec![0], vec![self.number(&self.power_of(i))]);
            for j in i + 1..self.len() {
                let (image, q) = (self.transform_of(j, i), self.primes()[j] as usize);
                let run = |x: u32| std::iter::successors(Some(x), |&x| Some(times(x, &image))).take(q);
                [transforms, multiples] =
                    [transforms, multiples].map(|known| known.into_iter().flat_map(run).collect());
            }
            let block = |a: u32| transforms.iter().map(move |&h| (a + 1) * size + h);
            let own = (0..p - 1).flat_map(block).chain(multiples).collect();
            for table in &mut tables[i + 1..] {
                *table = (0..p).flat_map(|a| table.iter().map(move |&h| a * size + h)).collect();
            }
            tables[i] = own;
            size *= p;
        }
        Ok(tables)
    }

    /// The runs of generators that share a table, each with how many values it has.
    fn runs(&self) -> Vec<(std::ops::Range<usize>, usize)> {
        let mut runs: Vec<(std::ops::Range<usize>, usize)> = Vec::new();
        for (i, &p) in self.primes().iter().enumerate() {
            match runs.last_mut().filter(|(_, radix)| radix * p as usize <= WIDEST_DIGIT) {
                Some((run, radix)) => (run.end, *radix) = (i + 1, *radix * p as usize),
                None => runs.push((i..i + 1, p as usize)),
            }
        }
        runs
    }

    fn digits(&self, order: usize, cx: &Control) -> Result<Vec<Digit>> {
        let tables = self.products_with_generators(cx)?;
        let mut unit = order;
        let digit = |(run, radix): (std::ops::Range<usize>, usize)| {
            let mut columns = vec![Vec::from_iter(0..order as u32)];
            for j in run {
                let next = |column: &Vec<u32>| Some(column.iter().map(|&x| tables[j][x as usize]).collect());
                let powers = |column| std::iter::successors(Some(column), next).take(self.primes()[j] as usize);
                columns = columns.into_iter().flat_map(powers).collect();
            }
            unit /= radix;
            Digit { unit: unit as u32, radix: radix as u32, products: columns.concat() }
        };
        Ok(self.runs().into_iter().map(digit).collect())
    }
}

impl PcGroup {
    /// The place of an element of a group that can be listed.
    pub(crate) fn number(&self, x: &[u32]) -> u32 {
        self.rows().iter().fold(0, |number, (at, _)| number * self.pc().primes()[at] + x[at])
    }

    pub(crate) fn numbered(&self, mut number: u32) -> Exponents {
        let mut digits = self.pc().identity();
        for (at, _) in self.rows().iter().rev() {
            (number, digits[at]) = (number / self.pc().primes()[at], number % self.pc().primes()[at]);
        }
        self.with_digits(self.pc().identity(), &digits)
    }

    /// An element's number is its place.
    pub fn table(&self, cx: &Control) -> Result<Indexed> {
        let order = limits::ELEMENTS.check_big(self.order())?;
        let gens = self.trimmed(cx)?.gens().iter().map(|g| self.number(g)).collect();
        let section = PcSection::new(self, &self.trivial_subgroup());
        let own = section.presented(cx)?;
        if own.pc().runs().iter().map(|(_, radix)| radix).sum::<usize>().saturating_mul(order) > MOST_ENTRIES {
            let group = self.clone();
            let rule = move |a, b| group.number(&group.pc().mul(&group.numbered(a), &group.numbered(b)));
            return Ok(Indexed::from_rule(order, 0, gens, rule));
        }
        let digits = own.pc().digits(order, cx)?;
        let product = move |a: u32, b: u32| {
            digits
                .iter()
                .fold(a, |x, digit| digit.products[(b / digit.unit % digit.radix) as usize * order + x as usize])
        };
        if section.gens.len() == self.pc().len() {
            return Ok(Indexed::from_rule(order, 0, gens, product));
        }
        // A proper subgroup's own presentation has its elements in another order.
        let place = |number: usize| cx.poll(number).map(|()| self.number(&section.lift(&own.numbered(number as u32))));
        let places = (0..order).map(place).collect::<Result<Vec<_>>>()?;
        let mut numbers = vec![0; order];
        places.iter().zip(0..).for_each(|(&place, number)| numbers[place as usize] = number);
        Ok(Indexed::from_rule(order, 0, gens, move |a, b| {
            places[product(numbers[a as usize], numbers[b as usize]) as usize]
        }))
    }
}
