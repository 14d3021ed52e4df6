//! A layer V as an extension of the group Q above it: its module, its cocycle, and the lifting of a map of Q.
//!
//! Elements that stand for the generators of Q satisfy its relations but for a *tail* in V each. Other such elements change
//! the tails by a coboundary (Holt, Eick and O'Brien, section 8.7.2). V is a sum of irreducible modules, so the tails fall
//! into a component for each. A map lifts just when its components span what the identity's do, modulo the coboundaries.

use std::ops::Range;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::Special;
use super::map::Map;
use crate::polycyclic::{Exponents, PcPresentation};
use algebra::linear::{Echelon, Module, Rows};
use algebra::matrix::Matrix;
use algebra::random::Random;
use algebra::ring::{Ring, unit};
use algebra::{Control, Result, arith};

/// The matrices of the first so many generators on some module, without those that are the identity.
pub struct Action {
    pub field: Ring,
    dimension: usize,
    matrices: Vec<Option<Matrix>>,
}

impl Action {
    fn new(field: &Ring, dimension: usize, matrices: impl IntoIterator<Item = Matrix>) -> Action {
        let one = Matrix::identity(dimension);
        let matrices = matrices.into_iter().map(|matrix| Some(matrix).filter(|matrix| *matrix != one)).collect();
        Action { field: field.clone(), dimension, matrices }
    }

    pub fn on(pc: &PcPresentation, layer: Range<usize>) -> Action {
        let matrix = |i: usize| layer.clone().map(|j| pc.transform_of(j, i)[layer.clone()].to_vec()).collect();
        Action::new(&Ring::modulo(pc.primes()[layer.start] as usize), layer.len(), (0..layer.start).map(matrix))
    }

    pub fn is_trivial_from(&self, generator: usize) -> bool {
        self.matrices[generator..].iter().all(Option::is_none)
    }

    pub fn of(&self, x: &[u32]) -> Matrix {
        let factors =
            self.matrices.iter().zip(x).filter_map(|(matrix, &e)| matrix.as_ref().filter(|_| e != 0).zip(Some(e)));
        let power =
            |(matrix, e): (&Matrix, u32)| if e == 1 { matrix.clone() } else { matrix.power(&e.into(), &self.field) };
        factors.map(power).reduce(|a, b| a.mul(&b, &self.field)).unwrap_or_else(|| Matrix::identity(self.dimension))
    }

    fn module(&self, elements: impl IntoIterator<Item = impl AsRef<[u32]>>) -> Module {
        Module::new(&self.field, self.dimension, &Vec::from_iter(elements.into_iter().map(|x| self.of(x.as_ref()))))
    }

    /// Adds to `columns` how a word's tail changes with the factor from the module that each generator is given. That is
    /// Fox's derivative: each letter counts as the rest of the word acts.
    fn add_derivative(&self, word: &[(usize, u32)], sign: u32, columns: &mut [&mut [u32]]) {
        let (field, w) = (&self.field, self.dimension);
        let mut rest = Matrix::identity(w);
        for &(k, exponent) in word.iter().rev() {
            let (sum, factor) = match &self.matrices[k] {
                None => (rest.clone(), field.mul(sign, field.reduce(exponent.into()))),
                Some(matrix) => {
                    // A pair is 1 + M + … + Mᵉ⁻¹, and Mᵉ.
                    let times = |a: &(Matrix, Matrix), b: &(Matrix, Matrix)| {
                        let mut sum = a.0.mul(&b.1, field);
                        sum.add_multiple(1, &b.0, field);
                        (sum, a.1.mul(&b.1, field))
                    };
                    let (one, first) = (Matrix::identity(w), (Matrix::identity(w), matrix.clone()));
                    let (sum, power) = if exponent == 1 {
                        first
                    } else {
                        arith::power(&first, &exponent.into(), (one.map(|_| 0), one), times)
                    };
                    let sum = sum.mul(&rest, field);
                    rest = power.mul(&rest, field);
                    (sum, sign)
                }
            };
            columns[k * w..]
                .iter_mut()
                .zip(sum.rows())
                .for_each(|(column, row)| field.add_multiple(column, factor, row));
        }
    }
}

/// A relation of Q as two words. The last generator's come first, so those of any term of the series lead the list.
pub struct Relation {
    /// The generator that is raised to its prime, or that transforms the other.
    pub upper: usize,
    pub lower: Option<usize>,
    pub sides: [Vec<(usize, u32)>; 2],
}

impl Relation {
    pub fn all(pc: &PcPresentation, n: usize) -> Vec<Relation> {
        let word = |x: Exponents| Vec::from_iter(x.into_iter().take(n).enumerate().filter(|&(_, e)| e != 0));
        let of = |i: usize| {
            let power = Relation { upper: i, lower: None, sides: [vec![(i, pc.primes()[i])], word(pc.power_of(i))] };
            let transform = move |j: usize| {
                let sides = [vec![(j, 1), (i, 1)], [vec![(i, 1)], word(pc.transform_of(j, i))].concat()];
                Relation { upper: i, lower: Some(j), sides }
            };
            [power].into_iter().chain((i + 1..n).rev().map(transform))
        };
        (0..n).rev().flat_map(of).collect()
    }

    /// The left side over the right, at some elements that have exponents for a layer after those for Q.
    pub fn tail(&self, pc: &PcPresentation, images: &[Exponents], field: &Ring) -> Vec<u32> {
        let [mut left, right] = self.sides.each_ref().map(|word| {
            let (mut x, rest) = match word.split_first() {
                Some((&(k, 1), rest)) => (images[k].clone(), rest),
                _ => (vec![0; images[0].len()], &word[..]),
            };
            rest.iter().for_each(|&(k, exponent)| pc.multiply_by_power(&mut x, &images[k], exponent.into()));
            x.split_off(images.len())
        });
        field.add_multiple(&mut left, field.neg(1), &right);
        left
    }
}

/// For each generator and each vector of a basis, the change in all the tails; and then a mark for which it is.
pub fn coboundaries(action: &Action, relations: &[Relation], spare: usize, cx: &Control) -> Result<Echelon> {
    let (field, w) = (&action.field, action.dimension);
    let (width, unknowns) = (relations.len() * w, action.matrices.len() * w);
    let mut rows = Vec::from_iter((0..unknowns).map(|at| unit(width + unknowns + spare, width + at)));
    for (at, relation) in relations.iter().enumerate() {
        cx.check()?;
        let mut columns = Vec::from_iter(rows.iter_mut().map(|row| &mut row[at * w..][..w]));
        action.add_derivative(&relation.sides[0], 1, &mut columns);
        action.add_derivative(&relation.sides[1], field.neg(1), &mut columns);
    }
    let mut echelon = Echelon::new(field);
    rows.into_iter().rev().try_for_each(|row| cx.check().map(|()| _ = echelon.insert(row)))?;
    Ok(echelon)
}

impl Action {
    pub fn trivial(field: &Ring, generators: usize) -> Action {
        Action { field: field.clone(), dimension: 1, matrices: vec![None; generators] }
    }
}

/// A layer of one of the two groups. `source` is the first, whose relations the maps keep.
pub struct Extension<'a> {
    pub source: &'a Special<'a>,
    pub pc: &'a PcPresentation,
    number: usize,
    pub layer: Range<usize>,
    pub field: Ring,
    action: Action,
    /// Its irreducible constituents, each with how often it comes.
    types: Vec<(Action, usize)>,
    /// Some generators of Q.
    heads: Vec<usize>,
}

/// Irreducible modules of Q, numbered up to isomorphism and found by their traces.
#[derive(Default)]
pub struct Register(FxHashMap<Vec<u32>, Vec<(Module, u32)>>, u32);

impl Register {
    fn number(&mut self, module: Module) -> u32 {
        let alike = self
            .0
            .entry(module.actions.iter().map(Rows::trace).chain([module.dimension as u32]).collect())
            .or_default();
        if let Some((_, number)) = alike.iter().find(|(known, _)| !known.homomorphisms_to(&module).is_empty()) {
            return *number;
        }
        self.1 += 1;
        alike.push((module, self.1));
        self.1
    }
}

impl<'a> Extension<'a> {
    pub fn new(source: &'a Special, side: &'a Special, number: usize, cx: &Control) -> Result<Extension<'a>> {
        let layer = side.layers[number].generators.clone();
        let action = Action::on(side.pc, layer.clone());
        let (field, n) = (action.field.clone(), layer.start);
        let types = if action.is_trivial_from(0) {
            vec![(Action::trivial(&field, n), layer.len())]
        } else {
            let factors = action.module((0..n).map(|at| unit(n, at))).constituents(cx)?.into_iter();
            factors
                .map(|(factor, count)| (Action::new(&field, factor.module.dimension, factor.module.matrices()), count))
                .collect()
        };
        Ok(Extension { source, pc: side.pc, number, layer, field, action, types, heads: source.heads(number) })
    }

    pub fn is_head(&self) -> bool {
        self.source.layers[self.number].is_head
    }

    pub fn quotient(&self) -> Special<'a> {
        Special { pc: self.source.pc, layers: &self.source.layers[..self.number] }
    }

    fn twisted(&self, action: &Action, map: &Map) -> Module {
        action.module(self.heads.iter().map(|&at| &map.0[at]))
    }

    /// How some generators of Q act through a map.
    pub fn matrices(&self, map: &Map) -> Vec<Matrix> {
        self.heads.iter().map(|&at| self.action.of(&map.0[at])).collect()
    }

    /// The isomorphism type of the layer, as Q acts on it through a map.
    pub fn constituents(&self, map: &Map, register: &mut Register) -> Vec<u32> {
        let numbered = |(action, count): &(Action, usize)| [register.number(self.twisted(action, map)), *count as u32];
        let mut counts = Vec::from_iter(self.types.iter().map(numbered));
        counts.sort_unstable();
        counts.concat()
    }
}

/// The copies of one irreducible module in the first group's layer.
struct Component<'a> {
    action: &'a Action,
    module: Module,
    count: usize,
    /// Where they start in the standard basis.
    start: usize,
    /// A basis of the field of its endomorphisms.
    scalars: Vec<Matrix>,
    coboundaries: Echelon,
    /// The same, with the multiples of the identity's tails by each scalar, and a mark for each of those.
    with_tails: Echelon,
    /// The identity's, for each copy.
    tails: Vec<Vec<u32>>,
}

/// A basis of a layer that goes through the copies of each component in turn, and its inverse.
#[derive(Clone)]
struct Frame {
    basis: Matrix,
    back: Matrix,
}

pub struct Lifter<'a> {
    own: &'a Extension<'a>,
    pub relations: Vec<Relation>,
    components: Vec<Component<'a>>,
    /// The identity's frame, and the matrices that it is for.
    frame: Option<(Frame, Vec<Rows>)>,
}

/// Each block of a long vector, times a square matrix.
fn each_times(vector: &[u32], matrix: &Matrix, field: &Ring) -> Vec<u32> {
    let mut product = vec![0; vector.len()];
    if let [scalar] = matrix.entries() {
        field.add_multiple(&mut product, *scalar, vector);
        return product;
    }
    for (sum, block) in product.chunks_mut(matrix.width()).zip(vector.chunks(matrix.height())) {
        block.iter().zip(matrix.rows()).for_each(|(&factor, row)| field.add_multiple(sum, factor, row));
    }
    product
}

fn add_block(matrix: &mut Matrix, [top, left]: [usize; 2], factor: u32, block: &Matrix, field: &Ring) {
    block
        .rows()
        .enumerate()
        .for_each(|(at, row)| field.add_multiple(&mut matrix[top + at][left..][..row.len()], factor, row));
}

/// Generators and the order of GL(m,q), where the matrix `primitive` generates the field's units.
pub fn general_linear(m: usize, primitive: &Matrix, q: &BigUint) -> (Vec<Matrix>, BigUint) {
    let w = primitive.height();
    let scaling = Matrix::from_fn(m * w, |i, j| if i < w && j < w { primitive[i][j] } else { u32::from(i == j) });
    let cycle = Matrix::from_fn(m * w, |i, j| u32::from((i + w) % (m * w) == j));
    let transvection = Matrix::from_fn(m * w, |i, j| u32::from(i == j || (i < w && j == i + w)));
    let gens = [scaling, cycle, transvection].into_iter().filter(|g| *g != Matrix::identity(m * w));
    (gens.collect(), (0..m as u32).map(|k| q.pow(m as u32) - q.pow(k)).product())
}

impl<'a> Lifter<'a> {
    pub fn new(own: &'a Extension<'a>, cx: &Control) -> Result<Lifter<'a>> {
        let (n, identity) = (own.layer.start, Map::identity(own.layer.start));
        let mut lifter = Lifter { own, relations: Relation::all(own.pc, n), components: Vec::new(), frame: None };
        let mut start = 0;
        for (action, count) in &own.types {
            let module = own.twisted(action, &identity);
            let scalars = module.homomorphisms_to(&module);
            let coboundaries = coboundaries(action, &lifter.relations, count * scalars.len(), cx)?;
            let (with_tails, tails) = (coboundaries.clone(), Vec::new());
            lifter.components.push(Component {
                action,
                module,
                count: *count,
                start,
                scalars,
                coboundaries,
                with_tails,
                tails,
            });
            start += count * action.dimension;
        }
        let frame = lifter.frame(own, &identity).expect("the layer is semisimple");
        let tails = lifter.tails(own, &identity, &frame, 0);
        for (component, tails) in lifter.components.iter_mut().zip(tails) {
            let marks = component.count * component.scalars.len();
            let multiples =
                tails.iter().flat_map(|tail| component.scalars.iter().map(|s| each_times(tail, s, &own.field)));
            for (at, multiple) in multiples.enumerate() {
                component
                    .with_tails
                    .insert([multiple, vec![0; n * component.action.dimension], unit(marks, at)].concat());
            }
            component.tails = tails;
        }
        lifter.frame = Some((frame, own.twisted(&own.action, &identity).actions));
        Ok(lifter)
    }

    fn own_frame(&self) -> &Frame {
        &self.frame.as_ref().expect("it is made with the lifter").0
    }

    /// `None` unless the layer, as Q acts on it through the map, is isomorphic to the first group's.
    fn frame(&self, side: &Extension, map: &Map) -> Option<Frame> {
        let twisted = side.twisted(&side.action, map);
        if let Some((frame, _)) = self.frame.as_ref().filter(|(_, matrices)| *matrices == twisted.actions) {
            return Some(frame.clone());
        }
        let (mut span, mut basis) = (Echelon::new(&side.field), Matrix::default());
        for component in &self.components {
            for copy in component.module.homomorphisms_to(&twisted) {
                if !span.contains(&copy[0]) {
                    copy.rows().for_each(|row| _ = span.insert(row.to_vec()));
                    copy.rows().for_each(|row| basis.push_row(row.to_vec()));
                }
            }
            if basis.height() != component.start + component.count * component.action.dimension {
                return None;
            }
        }
        Some(Frame { back: basis.inverse(&side.field)?, basis })
    }

    /// For each component and copy, the tails of the relations among the generators from this one on.
    fn tails(&self, side: &Extension, map: &Map, frame: &Frame, from: usize) -> Vec<Vec<Vec<u32>>> {
        let images = map.padded(side.layer.end);
        let relations = self.relations.iter().take_while(|relation| relation.upper >= from);
        let framed =
            |relation: &Relation| frame.back.combination(&relation.tail(side.pc, &images, &side.field), &side.field);
        let tails = Vec::from_iter(relations.map(framed));
        let copies = |component: &Component| {
            let w = component.action.dimension;
            let copy =
                |k: usize| tails.iter().flat_map(|tail| &tail[component.start + k * w..][..w]).copied().collect();
            (0..component.count).map(copy).collect()
        };
        self.components.iter().map(copies).collect()
    }

    /// What the tails of a term of the series span modulo the coboundaries, in a form that depends on nothing else. The map
    /// keeps the type of the layer.
    pub fn span(&self, side: &Extension, map: &Map, from: usize) -> Vec<u32> {
        let frame = self.frame(side, map).expect("the type of the layer is kept");
        let mut key = Vec::new();
        for (component, tails) in self.components.iter().zip(self.tails(side, map, &frame, from)) {
            let multiples =
                tails.iter().flat_map(|tail| component.scalars.iter().map(|s| each_times(tail, s, &side.field)));
            let reduced = multiples.map(|multiple| component.coboundaries.remainder_of_prefix(multiple));
            let span = Echelon::of(&side.field, reduced).reduced();
            key.push(span.rank() as u32);
            key.extend(span.basis.entries());
        }
        key
    }

    /// The map of the whole extension, if there is one. On a head it acts as the frames do.
    pub fn lift(&self, side: &Extension, map: &Map) -> Option<Map> {
        let frame = self.frame(side, map)?;
        let on_layer = self.own.is_head().then(|| Matrix::identity(side.layer.len()));
        self.solve(map, &frame, self.tails(side, map, &frame, 0), on_layer)
    }

    /// `given` is the action on the layer, between the frames. Without one it is solved for.
    fn solve(&self, map: &Map, frame: &Frame, tails: Vec<Vec<Vec<u32>>>, given: Option<Matrix>) -> Option<Map> {
        let (field, n, d) = (&self.own.field, self.own.layer.start, self.own.layer.len());
        let is_given = given.is_some();
        let mut between = given.unwrap_or_else(|| Matrix::from_fn(d, |_, _| 0));
        let mut factors = vec![vec![0; d]; n];
        for (component, tails) in self.components.iter().zip(tails) {
            let w = component.action.dimension;
            let at = |copy: usize| component.start + copy * w;
            for (k, mut tail) in tails.into_iter().enumerate() {
                let width = tail.len();
                for (l, own) in component.tails.iter().enumerate().filter(|_| is_given) {
                    let block = Matrix::from_fn(w, |i, j| between[at(l) + i][at(k) + j]);
                    field.add_multiple(&mut tail, field.neg(1), &each_times(own, &block, field));
                }
                tail.resize(component.with_tails.basis.width(), 0);
                (if is_given { &component.coboundaries } else { &component.with_tails }).reduce(&mut tail);
                if tail[..width].iter().any(|&entry| entry != 0) {
                    return None;
                }
                let (changes, marks) = tail[width..].split_at(n * w);
                factors.iter_mut().zip(changes.chunks(w)).for_each(|(all, own)| all[at(k)..][..w].copy_from_slice(own));
                for (l, marks) in marks.chunks(component.scalars.len()).enumerate() {
                    for (&mark, scalar) in marks.iter().zip(&component.scalars) {
                        add_block(&mut between, [at(l), at(k)], field.neg(mark), scalar, field);
                    }
                }
            }
        }
        let on_layer = self.own_frame().back.mul(&between, field).mul(&frame.basis, field);
        let upper =
            map.0.iter().zip(&factors).map(|(x, factor)| [&x[..], &frame.basis.combination(factor, field)].concat());
        Some(Map(upper.chain(on_layer.rows().map(|row| [&vec![0; n], row].concat())).collect()))
    }

    /// A basis of the automorphisms that change neither Q nor the layer.
    pub fn cocycles(&self) -> Vec<Map> {
        let (field, layer, basis) = (&self.own.field, &self.own.layer, &self.own_frame().basis);
        let mut maps = Vec::new();
        for component in &self.components {
            let (w, echelon) = (component.action.dimension, &component.coboundaries);
            let width = self.relations.len() * w;
            for (row, _) in echelon.basis.rows().zip(&echelon.pivots).filter(|(_, pivot)| **pivot >= width) {
                for k in 0..component.count {
                    let copy: Matrix =
                        basis.rows().skip(component.start + k * w).take(w).map(<[u32]>::to_vec).collect();
                    let mut map = Map::identity(layer.end);
                    for (image, factor) in map.0[..layer.start].iter_mut().zip(row[width..].chunks(w)) {
                        image[layer.clone()].copy_from_slice(&copy.combination(factor, field));
                    }
                    maps.push(map);
                }
            }
        }
        maps
    }

    /// For a head: generators of the automorphisms that leave a complement alone, and how many those are.
    pub fn module_automorphisms(&self, cx: &Control) -> Result<(Vec<Map>, BigUint)> {
        let (field, identity) = (&self.own.field, Map::identity(self.own.layer.start));
        let (mut maps, mut order) = (Vec::new(), BigUint::from(1u32));
        for component in &self.components {
            let q = BigUint::from(field.p).pow(component.scalars.len() as u32);
            let (gens, count) = general_linear(component.count, &primitive(&component.scalars, &q, field, cx)?, &q);
            for g in gens {
                let mut between = Matrix::identity(self.own.layer.len());
                add_block(&mut between, [component.start; 2], field.neg(1), &Matrix::identity(g.height()), field);
                add_block(&mut between, [component.start; 2], 1, &g, field);
                let tails = self.components.iter().map(|component| component.tails.clone()).collect();
                maps.push(
                    self.solve(&identity, self.own_frame(), tails, Some(between)).expect("a head has a complement"),
                );
            }
            order *= count;
        }
        Ok((maps, order))
    }
}

/// A generator of the units of a field of q matrices, which has this basis.
fn primitive(basis: &[Matrix], q: &BigUint, field: &Ring, cx: &Control) -> Result<Matrix> {
    let units = q - 1u32;
    let primes = algebra::primes::factorize(&units, cx)?;
    let (one, mut rng) = (Matrix::identity(basis[0].height()), Random::fixed());
    loop {
        cx.check()?;
        let mut x = one.map(|_| 0);
        basis.iter().for_each(|b| x.add_multiple(field.random(&mut rng), b, field));
        if x.power(&units, field) == one && primes.iter().all(|(r, _)| x.power(&(&units / r), field) != one) {
            return Ok(x);
        }
    }
}
