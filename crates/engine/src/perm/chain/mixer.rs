//! Nearly uniform random elements from generators: product replacement with an accumulator (Celler, Leedham-Green,
//! Murray, Niemeyer and O'Brien, 1995). Each costs four products.

use crate::perm::Perm;
use algebra::random::Random;

/// With fewer slots than this, successive elements are too much alike.
const FEWEST_SLOTS: usize = 6;
/// Steps for each slot before the first element is drawn.
const STIRRING: usize = 6;

pub struct Mixer {
    slots: Vec<Perm>,
    accumulator: Perm,
}

impl Mixer {
    pub(crate) fn new(degree: usize, gens: &[Perm], rng: &mut Random) -> Mixer {
        let mut mixer = Mixer::unstirred(degree, gens);
        for _ in 0..STIRRING * mixer.slots.len() {
            mixer.step(rng);
        }
        mixer
    }

    /// A mixer for generators that are random already.
    pub(crate) fn unstirred(degree: usize, gens: &[Perm]) -> Mixer {
        let accumulator = Perm::identity(degree);
        let slots = match gens.len() {
            0 => vec![accumulator.clone(); 2],
            count => gens.iter().cycle().take(count.max(FEWEST_SLOTS)).cloned().collect(),
        };
        Mixer { slots, accumulator }
    }

    fn step(&mut self, rng: &mut Random) {
        let count = self.slots.len();
        let i = rng.below(count);
        let j = (i + 1 + rng.below(count - 1)) % count;
        let [target, source] = self.slots.get_disjoint_mut([i, j]).expect("two different slots");
        target.premultiply(source);
        self.accumulator.premultiply(target);
    }

    pub(crate) fn next(&mut self, rng: &mut Random) -> Perm {
        self.step(rng);
        self.step(rng);
        self.accumulator.clone()
    }
}
