//! Nearly uniform random elements from generators: product replacement with an accumulator.

use crate::engine::perm::Perm;
use crate::engine::random::Random;

pub struct Mixer {
    slots: Vec<Perm>,
    accumulator: Perm,
}

impl Mixer {
    pub fn new(degree: usize, gens: &[Perm], rng: &mut Random) -> Mixer {
        let mut mixer = Mixer::unstirred(degree, gens);
        for _ in 0..(6 * mixer.slots.len()) {
            mixer.step(rng);
        }
        mixer
    }

    /// For generators that are random already.
    pub fn unstirred(degree: usize, gens: &[Perm]) -> Mixer {
        let accumulator = Perm::identity(degree);
        let slots = match gens.len() {
            0 => vec![accumulator.clone(); 2],
            count => gens.iter().cycle().take(count.max(6)).cloned().collect(),
        };
        Mixer { slots, accumulator }
    }

    fn step(&mut self, rng: &mut Random) {
        let count = self.slots.len();
        let i = rng.below(count);
        let j = (i + 1 + rng.below(count - 1)) % count;
        if let Ok([target, source]) = self.slots.get_disjoint_mut([i, j]) {
            target.premultiply(source);
            self.accumulator.premultiply(target);
        }
    }

    pub fn next(&mut self, rng: &mut Random) -> Perm {
        self.step(rng);
        self.step(rng);
        self.accumulator.clone()
    }
}
