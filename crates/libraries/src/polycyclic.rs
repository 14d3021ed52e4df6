//! A small solvable group as a tower of cyclic extensions, and that tower as one number.
//!
//! The generators g₁, g₂, … each have prime order over the subgroup of the later ones, which they normalise. The
//! element g₁^a·g₂^b·… is numbered by the digits a, b, …, so each of those subgroups is the first so many numbers.

use num_bigint::BigUint;
use num_integer::Integer;

use algebra::arith;
use engine::table::Indexed;

/// A generator g over the subgroup below it. Its words are elements of that subgroup.
#[derive(Debug, PartialEq)]
pub struct Extension {
    pub prime: usize,
    /// g to that prime.
    pub power: u32,
    /// h⁻¹ g⁻¹ h g, for each later generator h.
    pub commutators: Vec<u32>,
}

/// Its extensions come from the top down.
#[derive(Debug, PartialEq)]
pub struct Tower(pub Vec<Extension>);

fn primes_of(order: usize) -> Vec<usize> {
    arith::factors(order as u64).into_iter().map(|(p, _)| p as usize).collect()
}

impl Tower {
    /// The code has a digit for each choice, in the radix of how many ways there are to make it.
    pub fn decode(order: usize, mut code: BigUint) -> Tower {
        let mut digit = |radix: usize| {
            let (rest, digit) = code.div_rem(&radix.into());
            code = rest;
            u32::try_from(digit).expect("a digit is below its radix")
        };
        let length: u32 = arith::factors(order as u64).iter().map(|(_, count)| count).sum();
        let mut below = order;
        let mut extensions = Vec::new();
        for later in (0..length).rev() {
            let primes = primes_of(below);
            let prime = primes[digit(primes.len()) as usize];
            below /= prime;
            let power = digit(below);
            extensions.push(Extension { prime, power, commutators: (0..later).map(|_| digit(below)).collect() });
        }
        Tower(extensions)
    }

    #[cfg(test)]
    pub fn encode(&self) -> BigUint {
        let mut code = BigUint::ZERO;
        let mut below = 1;
        for extension in self.0.iter().rev() {
            for &word in extension.commutators.iter().rev().chain([&extension.power]) {
                code = code * below + word;
            }
            below *= extension.prime;
            let primes = primes_of(below);
            code = code * primes.len() + primes.iter().position(|&p| p == extension.prime).unwrap();
        }
        code
    }

    /// A table for each step of the tower, which together cost little more than the last.
    pub fn table(&self) -> Indexed {
        self.0.iter().rev().fold(Indexed::from_rule(1, 0, Vec::new(), |_, _| 0), |below, step| step.over(below))
    }
}

impl Extension {
    /// (gᵃ h)(gᵇ k) = gᵃ⁺ᵇ hᵍᵇ k.
    fn over(&self, below: Indexed) -> Indexed {
        let size = below.order as u32;
        let prime = self.prime as u32;
        let power = self.power;
        let action = self.action_on(&below);
        let next = |last: &Vec<u32>| Some(last.iter().map(|&h| action[h as usize]).collect());
        let actions: Vec<_> = std::iter::successors(Some(below.elements().collect()), next).take(self.prime).collect();
        let gens = [&[size], &below.gens[..]].concat();
        Indexed::from_rule(below.order * self.prime, 0, gens, move |x, y| {
            let exponent = x / size + y / size;
            let rest = below.mul(actions[(y / size) as usize][(x % size) as usize], y % size);
            if exponent < prime { exponent * size + rest } else { (exponent - prime) * size + below.mul(power, rest) }
        })
    }

    /// g⁻¹ h g for each h. Taking its first generator off an element leaves an earlier one.
    fn action_on(&self, below: &Indexed) -> Vec<u32> {
        let mut images = vec![0];
        for x in below.elements().skip(1) {
            let first = below.gens.iter().position(|&h| h <= x).expect("the last generator is number 1");
            let h = below.gens[first];
            images.push(below.mul(below.mul(h, self.commutators[first]), images[(x - h) as usize]));
        }
        images
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quaternions_come_back_from_their_code() {
        let step = |power, commutators: &[u32]| Extension { prime: 2, power, commutators: commutators.to_vec() };
        let tower = Tower(vec![step(1, &[1, 0]), step(1, &[0]), step(0, &[])]);
        assert_eq!(Tower::decode(8, tower.encode()), tower);
        let table = tower.table();
        assert_eq!(table.elements().map(|x| table.order_of(x)).collect::<Vec<_>>(), [1, 2, 4, 4, 4, 4, 4, 4]);
    }
}
