use std::collections::BTreeSet;

use super::*;
use crate::choices::each_tuple;
use crate::linear::Echelon;
use crate::ring::unit;

/// The module for the cyclic group that moves the coordinates so many places on.
fn shifting(q: usize, dimension: usize, places: usize) -> Module {
    let action = (0..dimension).map(|k| unit(dimension, (k + places) % dimension)).collect();
    Module::new(&Ring::field(q).unwrap(), dimension, &[action])
}

fn invertible(size: usize, mut random: impl FnMut() -> Matrix, field: &Ring) -> Matrix {
    std::iter::repeat_with(&mut random)
        .find(|matrix| matrix.height() == size && matrix.inverse(field).is_some())
        .unwrap()
}

/// In a random basis.
fn disguised(module: &Module, rng: &mut Random) -> Module {
    let (field, size) = (module.field(), module.dimension);
    let change = invertible(size, || (0..size).map(|_| field.random_vector(size, rng)).collect(), field);
    let back = change.inverse(field).unwrap();
    Module::new(field, size, &Vec::from_iter(module.matrices().iter().map(|a| back.mul(a, field).mul(&change, field))))
}

/// Sparse matrices, which have many submodules.
fn random_module(field: &Ring, size: usize, generators: usize, rng: &mut Random) -> Module {
    let mut sparse = || {
        let entry = |i: usize, j: usize, rng: &mut Random| match rng.below(if j > i + 1 { 30 } else { 3 }) {
            0 => field.random(rng),
            _ => u32::from(i == j),
        };
        (0..size).map(|i| (0..size).map(|j| entry(i, j, rng)).collect()).collect()
    };
    let matrices = Vec::from_iter((0..generators).map(|_| invertible(size, &mut sparse, field)));
    disguised(&Module::new(field, size, &matrices), rng)
}

/// Each vector is spun, on plain rows.
fn listed_minimal_submodules(module: &Module) -> BTreeSet<Matrix> {
    let (field, matrices) = (module.field(), module.matrices());
    let mut cyclic = BTreeSet::new();
    let mut spin = |vector: &[usize]| {
        let mut span = Echelon::of(field, [Vec::from_iter(vector.iter().map(|&entry| entry as u32))]);
        for (at, matrix) in (0..module.dimension).flat_map(|at| matrices.iter().map(move |matrix| (at, matrix))) {
            if at < span.rank() {
                span.insert(matrix.combination(&span.basis[at], field));
            }
        }
        cyclic.extend((span.rank() > 0).then(|| span.reduced().basis));
        Ok(())
    };
    each_tuple(field.q, module.dimension, &mut spin).unwrap();
    let holds = |a: &Matrix, b: &Matrix| Echelon::of(field, a.rows().chain(b.rows())).rank() == a.height();
    cyclic.iter().filter(|&a| cyclic.iter().all(|b| a == b || !holds(a, b))).cloned().collect()
}

#[test]
fn submodules_are_those_that_spinning_every_vector_gives() {
    let (cx, mut rng) = (&Control::default(), Random::seeded(1));
    for (q, size) in [(2, 3), (2, 5), (2, 7), (3, 4), (4, 3), (5, 3), (9, 2)].repeat(12) {
        let field = &Ring::field(q).unwrap();
        let module = random_module(field, size, rng.below(4), &mut rng);
        let listed = listed_minimal_submodules(&module);
        assert_eq!(module.minimal_submodules(cx).unwrap(), listed);
        assert_eq!(module.socle(cx).unwrap().rank(), Echelon::of(field, listed.iter().flat_map(Matrix::rows)).rank());
        let mut below = Rows::zero(&module.lanes, 0, size);
        for (term, factor) in module.composition_flag(cx).unwrap().iter().zip(module.composition_factors(cx).unwrap()) {
            let term = Rows::pack(&module.lanes, size, term);
            assert_eq!(module.spin(&term, cx).unwrap().rank(), below.height() + factor.module.dimension);
            assert_eq!(module.quotient(&below, cx).unwrap().dimension, size - below.height());
            assert!(
                listed_minimal_submodules(&factor.module).iter().all(|own| own.height() == factor.module.dimension)
            );
            below = term;
        }
    }
}

/// The maps are the solutions of A X = X B, as equations in the entries of X.
#[test]
fn homomorphisms_are_the_solutions_of_their_equations() {
    let (cx, mut rng) = (&Control::default(), Random::seeded(2));
    let mut verdicts = [0, 0];
    for (q, size) in [(2, 2), (2, 3), (2, 4), (3, 2), (3, 3), (4, 3), (2, 14), (3, 13), (131, 13)].repeat(8) {
        let field = &Ring::field(q).unwrap();
        let generators = 1 + rng.below(2);
        let [a, b] = [(); 2].map(|()| random_module(field, size, generators, &mut rng));
        assert!(a.is_isomorphic(&disguised(&a, &mut rng), cx).unwrap());
        for (a, b) in [(&a, &b), (&a, &disguised(&a, &mut rng))] {
            let error = |x: Matrix| -> Vec<u32> {
                let of = |(ours, theirs): (Matrix, Matrix)| {
                    let mut error = ours.mul(&x, field);
                    error.add_multiple(field.neg(1), &x.mul(&theirs, field), field);
                    error.entries().to_vec()
                };
                a.matrices().into_iter().zip(b.matrices()).flat_map(of).collect()
            };
            let units = (0..size * size).map(|at| error(Matrix::from_fn(size, |i, j| u32::from(i * size + j == at))));
            let solutions = Matrix::from_iter(units).nullspace(field);
            let maps =
                Vec::from_iter(a.homomorphisms(b, cx).unwrap().iter().map(|map| map.unpack().entries().to_vec()));
            assert_eq!(maps.len(), solutions.height());
            assert_eq!(Echelon::of(field, maps).reduced().basis, Echelon::of(field, solutions.rows()).reduced().basis);
            if size < 5 && solutions.height() < 10 {
                let mut is_isomorphic = false;
                let mut try_map = |factors: &[usize]| {
                    let entries = solutions.combination(&Vec::from_iter(factors.iter().map(|&c| c as u32)), field);
                    is_isomorphic |= !entries.is_empty()
                        && Matrix::from_fn(size, |i, j| entries[i * size + j]).determinant(field) != 0;
                    Ok(())
                };
                each_tuple(q, solutions.height(), &mut try_map).unwrap();
                assert_eq!(a.is_isomorphic(b, cx).unwrap(), is_isomorphic);
                verdicts[usize::from(is_isomorphic)] += 1;
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 20));
}

#[test]
fn submodules_of_a_cyclic_group_follow_the_factors_of_its_polynomial() {
    let cx = Control::default();
    let codimensions = |module: Module| {
        let maximal = module.maximal_submodules(&cx).unwrap();
        let mut found: Vec<_> = maximal.iter().map(|basis| module.dimension - basis.height()).collect();
        found.sort_unstable();
        found
    };
    // x⁷ - 1 has factors of degrees 1, 3 and 3 over GF(2), and x⁹ - 1 is a power of x - 1 over GF(3).
    assert_eq!(codimensions(shifting(2, 7, 1)), [1, 3, 3]);
    assert_eq!(codimensions(shifting(3, 9, 1)), [1]);
    assert_eq!(codimensions(shifting(8, 7, 1)), [1; 7]);
    assert_eq!(codimensions(shifting(9, 5, 1)), [1, 2, 2]);
    assert_eq!(codimensions(shifting(4, 6, 2)), [1; 15]);
    assert_eq!(codimensions(shifting(2, 101, 1)), [1, 100]);
    assert_eq!(codimensions(shifting(9, 5, 1).over_prime_field()), [vec![1; 4], vec![4; 82]].concat());
    assert_eq!(shifting(3, 9, 1).composition_flag(&cx).unwrap().len(), 9);
    // Two copies of the regular module of C3 give the lines of a plane over GF(2), and of one over GF(4).
    assert_eq!(codimensions(shifting(2, 6, 2)), [1, 1, 1, 2, 2, 2, 2, 2]);
}

/// The algebra has the field of 3^10 elements on the diagonal, and a corner that twists it by Frobenius's map. So no
/// characteristic polynomial has a simple factor, and hardly any kernel lies in the submodule.
#[test]
fn a_twisted_extension_of_a_module_by_itself_is_split() {
    let (cx, large) = (&Control::default(), Ring::field(3usize.pow(10)).unwrap());
    let times = Module::new(&large, 1, &[Matrix::from_fn(1, |_, _| large.power(1))]).over_prime_field();
    let scalar = times.matrices().remove(0);
    let frobenius = Matrix::from_fn(10, |i, j| large.pow(3u32.pow(i as u32), 3) / 3u32.pow(j as u32) % 3);
    let diagonal = Matrix::from_fn(20, |i, j| if i / 10 == j / 10 { scalar[i % 10][j % 10] } else { 0 });
    let corner = Matrix::from_fn(20, |i, j| if i >= 10 && j < 10 { frobenius[i - 10][j] } else { u32::from(i == j) });
    let module = disguised(&Module::new(times.field(), 20, &[diagonal, corner]), &mut Random::fixed());
    assert_eq!(module.socle(cx).unwrap().rank(), 10);
}
