//! What conjugation in a group keeps of an element, as a colour for each point. Colours are hashes, so two classes may
//! share theirs; one class never has two.

use std::sync::{Mutex, PoisonError};

use smallvec::SmallVec;

use crate::perm::search::Tree;
use crate::perm::{Partition, Perm, PermGroup};
use algebra::random::{digest, mix};
use algebra::{Control, Result};

/// Up to this degree the orbits on pairs of points are worth their room, which is the square of the degree.
const ORBITAL_DEGREE: usize = 128;
/// How many points of a cycle its signature follows: as many as the dimension of any matrix group that is met.
const SIGNED_POINTS: usize = 12;

pub struct Invariants {
    orbits: Partition,
    /// The orbits on pairs, unless the degree is large or the group is 2-transitive, where they tell nothing.
    orbitals: Option<Partition>,
    /// The stabilisers behind signatures, once those are in use. It is never pruned, which would change them.
    signer: Option<Mutex<Tree>>,
}

impl Invariants {
    pub fn new(group: &PermGroup) -> Invariants {
        let orbitals = (group.degree() <= ORBITAL_DEGREE).then(|| group.orbitals());
        Invariants { orbits: group.orbits(), orbitals: orbitals.filter(|orbitals| orbitals.len() > 2), signer: None }
    }

    pub fn has_signatures(&self) -> bool {
        self.signer.is_some()
    }

    /// Makes [`Invariants::key`] finer and dearer. Keys from before are no longer comparable.
    pub fn add_signatures(&mut self, group: &PermGroup) {
        self.signer = Some(Mutex::new(Tree::new(group)));
    }

    /// From each point's orbit, the length of its cycle, and the orbitals that the cycle runs through.
    pub fn colors(&self, x: &Perm) -> Vec<u64> {
        let mut colors = vec![0; x.degree()];
        x.each_cycle(|cycle| {
            let color = mix(cycle.len() as u64, self.orbits.part(cycle[0]) as u64);
            cycle.iter().for_each(|&point| colors[point] = color);
        });
        self.refined_by_orbitals(x, colors)
    }

    /// One word for an element with these colours. A signature is the group's orbit on the first points of a cycle: in
    /// a matrix group that is the minimal polynomial of a vector.
    pub fn key(&self, x: &Perm, colors: &[u64], cx: &Control) -> Result<u64> {
        let by_colors = digest(colors.iter().copied());
        let Some(signer) = &self.signer else { return Ok(by_colors) };
        let mut signer = signer.lock().unwrap_or_else(PoisonError::into_inner);
        let mut signatures = vec![0; x.degree()];
        let mut outcome = Ok(());
        x.each_cycle(|cycle| {
            let first_points = cycle.iter().take(SIGNED_POINTS).map(|&point| point as u32);
            match signer.signature(&mut first_points.collect::<SmallVec<[u32; SIGNED_POINTS]>>(), cx) {
                Ok(signature) => cycle.iter().for_each(|&point| signatures[point] = mix(signature, cycle.len() as u64)),
                Err(stop) => outcome = Err(stop),
            }
        });
        outcome.map(|()| mix(by_colors, digest(self.refined_by_orbitals(x, signatures))))
    }

    /// The colours must be the same all along each cycle. An element of the group keeps the orbitals, so one point
    /// speaks for its cycle, and the cost is the degree times the number of cycles.
    fn refined_by_orbitals(&self, x: &Perm, mut colors: Vec<u64>) -> Vec<u64> {
        let Some(orbitals) = &self.orbitals else { return colors };
        let n = x.degree();
        let row = |point: usize| &orbitals.part_of[point * n..][..n];
        // First what a cycle's first point sees of its own cycle, and then what it sees of every point and its image.
        x.each_cycle(|cycle| {
            let color = cycle.iter().fold(colors[cycle[0]], |color, &other| mix(color, row(cycle[0])[other].into()));
            cycle.iter().for_each(|&point| colors[point] = color);
        });
        let mut refined = colors.clone();
        x.each_cycle(|cycle| {
            let row = row(cycle[0]);
            let seen = |((&color, &orbital), &image): ((&u64, &u32), &u8)| {
                color.wrapping_add(u64::from(orbital) << 20 | u64::from(row[usize::from(image)]))
            };
            let color = mix(colors[cycle[0]], digest(colors.iter().zip(row).zip(x.bytes()).map(seen)));
            cycle.iter().for_each(|&point| refined[point] = color);
        });
        refined
    }
}
