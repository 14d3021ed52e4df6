//! One step of lifting a class through a layer N/M (Mecky and Neubüser, 1989; Cannon and Holt, 2006).
//!
//! The centraliser of h modulo N acts on the coset Nh by affine maps: c takes vh to (cvc⁻¹)[c,h]h. The layer itself
//! translates by the subspace W of its commutators with h, so the classes answer to the orbits on the space modulo W.
//! A step costs a sift for each generator and basis vector, and a sum for each generator and point.

use num_bigint::BigUint;

use crate::orbit::Edge;
use crate::perm::chain::mixer::Mixer;
use crate::perm::orbits::NONE;
use crate::perm::structure::hom::Hom;
use crate::perm::structure::radical::Layer;
use crate::perm::structure::section::premultiply_by_power;
use crate::perm::{Chain, Perm};
use algebra::linear::PackedMap;
use algebra::random::Random;
use algebra::{Control, Result};

/// A class of G/N, for a term N within the radical R.
pub struct PartialClass {
    pub representative: Perm,
    pub size: BigUint,
    /// Generators of the centraliser modulo its meet with R, and the order of that factor group.
    pub top: Vec<Perm>,
    pub top_order: BigUint,
    /// A polycyclic sequence of the meet modulo N, from the top down, each with its prime.
    pub sequence: Vec<(Perm, u64)>,
}

/// The orbits for one class. A point is the number of a vector modulo W.
pub struct Splitting {
    /// The map from n to [n,h].
    commutation: PackedMap,
    /// The places that are not its pivots.
    free: Vec<usize>,
    /// For each of the sequence, the image of each point; or `None` if it moves none.
    tables: Vec<Option<Vec<u32>>>,
    /// Orbit by orbit.
    points: Vec<u32>,
    places: Vec<u32>,
    pub orbits: Vec<AffineOrbit>,
}

/// Under the sequence alone it is a block. Each of `steps` multiplied that by its prime, and the top moves it whole.
pub struct AffineOrbit {
    start: usize,
    block: usize,
    /// Places in the sequence, from the bottom up.
    steps: Vec<usize>,
    /// For each block after the first, the block and the top generator that found it.
    tree: Vec<Edge>,
}

impl AffineOrbit {
    fn blocks(&self) -> usize {
        self.tree.len() + 1
    }
}

/// A splitting with what it was made from.
#[derive(Clone, Copy)]
pub struct Step<'a> {
    pub class: &'a PartialClass,
    pub layer: &'a Layer,
    pub splitting: &'a Splitting,
}

impl Splitting {
    pub fn new(class: &PartialClass, layer: &Layer, cx: &Control) -> Result<Splitting> {
        let h = &class.representative;
        let moved = |b: &Perm| if layer.is_central { 0 } else { layer.vector(b.commutator(h)) };
        let commutation = PackedMap::new(layer.packing, layer.basis().iter().map(moved));
        let free: Vec<_> = (0..layer.basis().len()).filter(|&at| !commutation.is_pivot(at)).collect();
        let count = (layer.packing.p as usize).pow(free.len() as u32);
        cx.reserve(count * (class.sequence.len() + class.top.len()) * size_of::<u32>())?;
        let mut splitting = Splitting {
            commutation,
            free,
            tables: Vec::new(),
            points: Vec::with_capacity(count),
            places: vec![NONE; count],
            orbits: Vec::new(),
        };
        splitting.tables = class.sequence.iter().map(|(c, _)| splitting.table(c, h, layer)).collect();
        let top: Vec<_> = class.top.iter().map(|c| splitting.table(c, h, layer)).collect();
        for point in 0..count {
            if splitting.places[point] == NONE {
                splitting.add_orbit(point as u32, class, &top);
            }
        }
        Ok(splitting)
    }

    /// The vector of an element of the layer modulo W, with the free entries closed up.
    fn reduced(&self, n: Perm, layer: &Layer) -> u64 {
        let packing = layer.packing;
        let rest = self.commutation.divide(layer.vector(n)).rest;
        self.free.iter().enumerate().map(|(to, &from)| packing.single(to, packing.entry(rest, from))).sum()
    }

    fn table(&self, c: &Perm, h: &Perm, layer: &Layer) -> Option<Vec<u32>> {
        if self.free.is_empty() {
            return None;
        }
        let translation = self.reduced(c.commutator(h), layer);
        if layer.is_central {
            return (translation != 0).then(|| layer.packing.affine_table(&[1], translation));
        }
        let back = c.inverse();
        let rows: Vec<_> =
            self.free.iter().map(|&at| self.reduced(c.mul(&layer.basis()[at]).mul(&back), layer)).collect();
        let is_linear_identity = rows.iter().enumerate().all(|(at, &row)| row == layer.packing.single(at, 1));
        (translation != 0 || !is_linear_identity).then(|| layer.packing.affine_table(&rows, translation))
    }

    /// Each generator of a polycyclic sequence either keeps the orbit of those below it, or multiplies it by its prime.
    fn add_orbit(&mut self, first: u32, class: &PartialClass, top: &[Option<Vec<u32>>]) {
        let Splitting { points, places, tables, .. } = self;
        let start = points.len();
        places[first as usize] = start as u32;
        points.push(first);
        let add_images = |points: &mut Vec<u32>, places: &mut [u32], from: std::ops::Range<usize>, table: &[u32]| {
            for at in from {
                let image = table[points[at] as usize];
                places[image as usize] = points.len() as u32;
                points.push(image);
            }
        };
        let mut steps = Vec::new();
        for (number, table) in tables.iter().enumerate().rev() {
            if let Some(table) = table.as_ref().filter(|table| places[table[first as usize] as usize] == NONE) {
                let added = (points.len() - start) * (class.sequence[number].1 as usize - 1);
                add_images(points, places, start..start + added, table);
                steps.push(number);
            }
        }
        let block = points.len() - start;
        let mut tree = Vec::new();
        let mut from = 0;
        while from <= tree.len() {
            let at = start + from * block;
            for (generator, table) in top.iter().enumerate() {
                if let Some(table) = table.as_ref().filter(|table| places[table[points[at] as usize] as usize] == NONE)
                {
                    add_images(points, places, at..at + block, table);
                    tree.push(Edge { from: from as u32, generator: generator as u32 });
                }
            }
            from += 1;
        }
        self.orbits.push(AffineOrbit { start, block, steps, tree });
    }
}

impl Step<'_> {
    pub fn representative(self, orbit: &AffineOrbit) -> Perm {
        let packing = self.layer.packing;
        let mut number = u64::from(self.splitting.points[orbit.start]);
        let mut vector = 0;
        for &at in &self.splitting.free {
            vector |= packing.single(at, number % packing.p);
            number /= packing.p;
        }
        self.layer.times(vector, self.class.representative.clone())
    }

    pub fn size(self, orbit: &AffineOrbit) -> BigUint {
        let translations = self.layer.packing.p.pow(self.splitting.commutation.rank() as u32);
        &self.class.size * ((orbit.block * orbit.blocks()) as u64 * translations)
    }

    /// Of the point of an element of Nh.
    fn place(self, x: &Perm) -> usize {
        let vector = self.splitting.reduced(x.mul(&self.class.representative.inverse()), self.layer);
        self.splitting.places[self.layer.packing.number(vector, self.splitting.free.len())] as usize
    }

    /// The inverse of an element of the centraliser that takes the orbit's first point to this place.
    fn way_back(self, orbit: &AffineOrbit, place: usize) -> Perm {
        let mut forward = Perm::identity(self.class.representative.degree());
        let mut digits = ((place - orbit.start) % orbit.block) as u64;
        for (c, p) in orbit.steps.iter().map(|&number| &self.class.sequence[number]) {
            premultiply_by_power(&mut forward, c, digits % p);
            digits /= p;
        }
        let edge_to = |block: usize| block.checked_sub(1).map(|at| orbit.tree[at]);
        let edges =
            std::iter::successors(edge_to((place - orbit.start) / orbit.block), |edge| edge_to(edge.from as usize));
        let across = edges.map(|edge| self.class.top[edge.generator as usize].clone()).reduce(|a, b| a.mul(&b));
        across.inspect(|across| forward.premultiply(across));
        forward.inverse()
    }

    /// An element that commutes with `x` modulo M, from one that does so modulo W.
    fn corrected(self, c: Perm, x: &Perm) -> Perm {
        if self.splitting.commutation.rank() == 0 {
            return c;
        }
        let source = self.splitting.commutation.divide(self.layer.vector(c.commutator(x))).source;
        self.layer.times(self.layer.packing.neg(source), c)
    }

    /// The class modulo M that an orbit stands for. `top` is the map onto G/R.
    pub fn lifted(self, orbit: &AffineOrbit, top: &Hom, cx: &Control) -> Result<PartialClass> {
        let Step { class, layer, splitting } = self;
        let x = self.representative(orbit);
        let first = splitting.points[orbit.start] as usize;
        let mut sequence = Vec::with_capacity(class.sequence.len() + splitting.commutation.kernel.len());
        for (number, (c, p)) in class.sequence.iter().enumerate().filter(|(number, _)| !orbit.steps.contains(number)) {
            let fixing = match &splitting.tables[number] {
                Some(table) => self.way_back(orbit, splitting.places[table[first] as usize] as usize).mul(c),
                None => c.clone(),
            };
            sequence.push((self.corrected(fixing, &x), *p));
        }
        let in_layer = |&vector: &u64| (layer.times(vector, Perm::identity(x.degree())), layer.packing.p);
        sequence.extend(splitting.commutation.kernel.iter().map(in_layer));
        let top_order = &class.top_order / orbit.blocks();
        let fixing = |c: &Perm| self.corrected(self.way_back(orbit, self.place(&x.conjugate_by(c))).mul(c), &x);
        let gens = match orbit.blocks() {
            1 => class.top.iter().map(fixing).collect(),
            _ => schreier_generators(&class.top, fixing, &top_order, top, cx)?,
        };
        Ok(PartialClass { size: self.size(orbit), top: gens, top_order, sequence, representative: x })
    }

    /// For an element of Nh: the number of its orbit, and a conjugate that is that orbit's representative modulo M.
    pub fn standardized(self, x: &Perm) -> (usize, Perm) {
        let place = self.place(x);
        let number = self.splitting.orbits.partition_point(|orbit| orbit.start <= place) - 1;
        let orbit = &self.splitting.orbits[number];
        let x = x.conjugate_by(&self.way_back(orbit, place));
        if self.splitting.commutation.rank() == 0 {
            return (number, x);
        }
        let difference = self.layer.vector(x.mul(&self.representative(orbit).inverse()));
        let source = self.splitting.commutation.divide(difference).source;
        (number, x.conjugate_by(&self.layer.times(self.layer.packing.neg(source), Perm::identity(x.degree()))))
    }
}

/// Random elements of a stabiliser, until their images in G/R reach its known order.
fn schreier_generators(
    gens: &[Perm],
    fixing: impl Fn(&Perm) -> Perm,
    order: &BigUint,
    top: &Hom,
    cx: &Control,
) -> Result<Vec<Perm>> {
    let mut rng = Random::fixed();
    let mut mixer = Mixer::new(gens[0].degree(), gens, &mut rng);
    let mut found = Vec::new();
    let mut images = Vec::new();
    let mut chain = Chain::trivial(top.image.degree());
    while &chain.order() != order {
        for _ in 0..2 + found.len() / 2 {
            let c = fixing(&mixer.next(&mut rng));
            let image = top.map(&c, cx)?;
            if !chain.contains(&image) {
                found.push(c);
                images.push(image);
            }
        }
        chain = Chain::probable(chain.degree, &images, Some(order), cx)?;
    }
    Ok(found)
}
