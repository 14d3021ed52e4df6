//! One step of lifting a class through a layer N/M (Mecky and Neubüser, 1989; Cannon and Holt, 2006).
//!
//! The centraliser of h modulo N acts on the coset Nh by affine maps: c takes vh to (cvc⁻¹)[c,h]h. The layer itself
//! translates by the subspace W of its commutators with h, so the classes answer to the orbits on the space modulo W.
//! A step costs a sift for each generator and basis vector, and a sum for each generator and point.

use num_bigint::BigUint;

use super::PolycyclicSequence;
use crate::orbit::Edge;
use algebra::linear::{PackedMap, Packing};
use algebra::{Control, Result};

/// The place of a point that is in no orbit yet.
const UNSEEN: u32 = u32::MAX;

/// What the lifting asks of G/R, which has no polycyclic sequence.
pub trait AboveRadical: PolycyclicSequence {
    /// Generators modulo R of a subgroup whose order there is known. `fixing` takes a uniformly random element of the
    /// group of `gens` to one of the subgroup.
    fn stabilizer_generators(
        &self,
        gens: &[Self::Element],
        fixing: &dyn Fn(&Self::Element) -> Self::Element,
        order: &BigUint,
        cx: &Control,
    ) -> Result<Vec<Self::Element>>;
}

/// How the vectors of a layer are held, and whether the group acts on them.
#[derive(Clone, Copy)]
pub struct Shape {
    packing: Packing,
    /// Whether it has prime order and is central, which spares most sifts.
    is_central: bool,
}

impl Shape {
    /// `gens` generate the group. A vector of the layer must fit in a word.
    pub fn of<S: PolycyclicSequence>(sequence: &S, depth: usize, gens: &[S::Element]) -> Shape {
        let layer = &sequence.layers()[depth];
        let packing = Packing::new(layer.field.p as u64, layer.basis.len()).expect("a small layer fits in a word");
        let fixes = |g, b| sequence.packed_exponents(depth, sequence.commutator(g, b), packing) == 0;
        Shape { packing, is_central: matches!(&layer.basis[..], [b] if gens.iter().all(|g| fixes(g, b))) }
    }
}

/// One layer of a sequence, with each vector in a word.
pub struct PackedLayer<'a, S> {
    sequence: &'a S,
    depth: usize,
    packing: Packing,
    is_central: bool,
}

impl<'a, S: PolycyclicSequence> PackedLayer<'a, S> {
    pub fn new(sequence: &'a S, depth: usize, Shape { packing, is_central }: Shape) -> Self {
        PackedLayer { sequence, depth, packing, is_central }
    }

    fn basis(&self) -> &[S::Element] {
        &self.sequence.layers()[self.depth].basis
    }

    /// The vector of an element of the layer's top.
    fn vector(&self, x: S::Element) -> u64 {
        self.sequence.packed_exponents(self.depth, x, self.packing)
    }

    /// `x`, times on the left an element that has this vector.
    fn times(&self, vector: u64, mut x: S::Element) -> S::Element {
        for (at, b) in self.basis().iter().enumerate() {
            self.sequence.premultiply_by_power(&mut x, b, self.packing.entry(vector, at));
        }
        x
    }
}

/// A class of G/N, for a term N within the radical R.
pub struct PartialClass<E> {
    pub representative: E,
    pub size: BigUint,
    /// Generators of the centraliser modulo its meet with R, and the order of that factor group.
    pub top: Vec<E>,
    pub top_order: BigUint,
    /// A polycyclic sequence of the meet modulo N, from the top down, each with its prime.
    pub sequence: Vec<(E, u64)>,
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

/// An orbit under the sequence alone is a block. Each of `steps` multiplied that by its prime, and the top moves it
/// whole.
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
pub struct Step<'a, S: PolycyclicSequence> {
    pub class: &'a PartialClass<S::Element>,
    pub layer: &'a PackedLayer<'a, S>,
    pub splitting: &'a Splitting,
}

impl Splitting {
    pub fn new<S: PolycyclicSequence>(
        class: &PartialClass<S::Element>,
        layer: &PackedLayer<S>,
        cx: &Control,
    ) -> Result<Splitting> {
        let h = &class.representative;
        let moved = |b| if layer.is_central { 0 } else { layer.vector(layer.sequence.commutator(b, h)) };
        let commutation = PackedMap::new(layer.packing, layer.basis().iter().map(moved));
        let free: Vec<_> = (0..layer.basis().len()).filter(|&at| !commutation.is_pivot(at)).collect();
        let count = (layer.packing.p as usize).pow(free.len() as u32);
        cx.reserve(count * (class.sequence.len() + class.top.len()) * size_of::<u32>())?;
        let mut splitting = Splitting {
            commutation,
            free,
            tables: Vec::new(),
            points: Vec::with_capacity(count),
            places: vec![UNSEEN; count],
            orbits: Vec::new(),
        };
        splitting.tables = class.sequence.iter().map(|(c, _)| splitting.table(c, h, layer)).collect();
        let top: Vec<_> = class.top.iter().map(|c| splitting.table(c, h, layer)).collect();
        for point in 0..count {
            if splitting.places[point] == UNSEEN {
                splitting.add_orbit(point as u32, class, &top);
            }
        }
        Ok(splitting)
    }

    /// The vector of an element of the layer modulo W, with the free entries closed up.
    fn reduced<S: PolycyclicSequence>(&self, n: S::Element, layer: &PackedLayer<S>) -> u64 {
        let packing = layer.packing;
        let rest = self.commutation.divide(layer.vector(n)).rest;
        self.free.iter().enumerate().map(|(to, &from)| packing.single(to, packing.entry(rest, from))).sum()
    }

    /// How `c` moves the points, or `None` if it moves none.
    fn table<S: PolycyclicSequence>(&self, c: &S::Element, h: &S::Element, layer: &PackedLayer<S>) -> Option<Vec<u32>> {
        if self.free.is_empty() {
            return None;
        }
        let group = layer.sequence;
        let translation = self.reduced(group.commutator(c, h), layer);
        if layer.is_central {
            return (translation != 0).then(|| layer.packing.affine_table(&[1], translation));
        }
        let back = group.inverse(c);
        let rows: Vec<_> = self
            .free
            .iter()
            .map(|&at| self.reduced(group.mul(&group.mul(c, &layer.basis()[at]), &back), layer))
            .collect();
        let is_linear_identity = rows.iter().enumerate().all(|(at, &row)| row == layer.packing.single(at, 1));
        (translation != 0 || !is_linear_identity).then(|| layer.packing.affine_table(&rows, translation))
    }

    /// Each generator of a polycyclic sequence either keeps the orbit of those below it, or multiplies it by its prime.
    fn add_orbit<E>(&mut self, first: u32, class: &PartialClass<E>, top: &[Option<Vec<u32>>]) {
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
            if let Some(table) = table.as_ref().filter(|table| places[table[first as usize] as usize] == UNSEEN) {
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
                if let Some(table) =
                    table.as_ref().filter(|table| places[table[points[at] as usize] as usize] == UNSEEN)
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

impl<S: AboveRadical> Step<'_, S> {
    /// The element of Nh that stands for an orbit's first point.
    pub fn representative(&self, orbit: &AffineOrbit) -> S::Element {
        let packing = self.layer.packing;
        let mut number = u64::from(self.splitting.points[orbit.start]);
        let mut vector = 0;
        for &at in &self.splitting.free {
            vector |= packing.single(at, number % packing.p);
            number /= packing.p;
        }
        self.layer.times(vector, self.class.representative.clone())
    }

    /// The size of the class modulo M that an orbit stands for.
    pub fn size(&self, orbit: &AffineOrbit) -> BigUint {
        let translations = self.layer.packing.p.pow(self.splitting.commutation.rank() as u32);
        &self.class.size * ((orbit.block * orbit.blocks()) as u64 * translations)
    }

    /// The place, among the points, of an element of Nh.
    fn place(&self, x: &S::Element) -> usize {
        let group = self.layer.sequence;
        let vector = self.splitting.reduced(group.mul(x, &group.inverse(&self.class.representative)), self.layer);
        self.splitting.places[self.layer.packing.number(vector, self.splitting.free.len())] as usize
    }

    /// The inverse of an element of the centraliser that takes the orbit's first point to this place.
    fn way_back(&self, orbit: &AffineOrbit, place: usize) -> S::Element {
        let group = self.layer.sequence;
        let mut forward = group.identity();
        let mut digits = ((place - orbit.start) % orbit.block) as u64;
        for (c, p) in orbit.steps.iter().map(|&number| &self.class.sequence[number]) {
            group.premultiply_by_power(&mut forward, c, digits % p);
            digits /= p;
        }
        let edge_to = |block: usize| block.checked_sub(1).map(|at| orbit.tree[at]);
        let edges =
            std::iter::successors(edge_to((place - orbit.start) / orbit.block), |edge| edge_to(edge.from as usize));
        let across = edges.map(|edge| self.class.top[edge.generator as usize].clone()).reduce(|a, b| group.mul(&a, &b));
        across.inspect(|across| group.premultiply_by_power(&mut forward, across, 1));
        group.inverse(&forward)
    }

    /// An element that commutes with `x` modulo M, from one that does so modulo W.
    fn corrected(&self, c: S::Element, x: &S::Element) -> S::Element {
        if self.splitting.commutation.rank() == 0 {
            return c;
        }
        let source = self.splitting.commutation.divide(self.layer.vector(self.layer.sequence.commutator(&c, x))).source;
        self.layer.times(self.layer.packing.neg(source), c)
    }

    /// The class modulo M that an orbit stands for, with its centraliser.
    pub fn lifted(&self, orbit: &AffineOrbit, cx: &Control) -> Result<PartialClass<S::Element>> {
        let Step { class, layer, splitting } = *self;
        let group = layer.sequence;
        let x = self.representative(orbit);
        let first = splitting.points[orbit.start] as usize;
        let mut sequence = Vec::with_capacity(class.sequence.len() + splitting.commutation.kernel.len());
        for (number, (c, p)) in class.sequence.iter().enumerate().filter(|(number, _)| !orbit.steps.contains(number)) {
            let fixing = match &splitting.tables[number] {
                Some(table) => group.mul(&self.way_back(orbit, splitting.places[table[first] as usize] as usize), c),
                None => c.clone(),
            };
            sequence.push((self.corrected(fixing, &x), *p));
        }
        let in_layer = |&vector: &u64| (layer.times(vector, group.identity()), layer.packing.p);
        sequence.extend(splitting.commutation.kernel.iter().map(in_layer));
        let top_order = &class.top_order / orbit.blocks();
        let fixing = |c: &S::Element| {
            self.corrected(group.mul(&self.way_back(orbit, self.place(&group.conjugate(&x, c))), c), &x)
        };
        let top = match orbit.blocks() {
            1 => class.top.iter().map(fixing).collect(),
            _ => group.stabilizer_generators(&class.top, &fixing, &top_order, cx)?,
        };
        Ok(PartialClass { size: self.size(orbit), top, top_order, sequence, representative: x })
    }

    /// For an element of Nh: the number of its orbit, and a conjugate that is that orbit's representative modulo M.
    pub fn standardized(&self, x: &S::Element) -> (usize, S::Element) {
        let group = self.layer.sequence;
        let place = self.place(x);
        let number = self.splitting.orbits.partition_point(|orbit| orbit.start <= place) - 1;
        let orbit = &self.splitting.orbits[number];
        let x = group.conjugate(x, &self.way_back(orbit, place));
        if self.splitting.commutation.rank() == 0 {
            return (number, x);
        }
        let difference = self.layer.vector(group.mul(&x, &group.inverse(&self.representative(orbit))));
        let source = self.splitting.commutation.divide(difference).source;
        (number, group.conjugate(&x, &self.layer.times(self.layer.packing.neg(source), group.identity())))
    }
}
