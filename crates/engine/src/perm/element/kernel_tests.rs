//! Every kernel that this processor has gives the plain answer.

use super::kernel::{Digit, Kernel, LANES};
use algebra::random::Random;

fn shuffled<T: TryFrom<usize>>(degree: usize, rng: &mut Random) -> Vec<T> {
    let mut images: Vec<T> = (0..degree).flat_map(T::try_from).collect();
    rng.shuffle(&mut images);
    images
}

fn agree<T: Copy + Into<usize> + TryFrom<usize> + PartialEq>(degree: usize, run: impl Fn(&[T], &mut [T])) {
    let mut rng = Random::seeded(degree as u64);
    for _ in 0..20 {
        let table = shuffled(degree, &mut rng);
        let mut points = shuffled::<T>(degree, &mut rng);
        let wanted: Vec<T> = points.iter().map(|&p| table[p.into()]).collect();
        run(&table, &mut points);
        assert!(points == wanted, "degree {degree}");
    }
}

#[test]
fn every_kernel_multiplies() {
    for kernel in Kernel::available() {
        agree(32, |table, points| kernel.inline(table.try_into().unwrap(), points.try_into().unwrap()));
        (1..=4).for_each(|k| agree(k * LANES, |table, points| kernel.bytes(table, points)));
        (5..=18).for_each(|k| agree(k * LANES, |table, points| kernel.words(table, points)));
        agree(16, |table: &[u8], points| {
            let pack = |images: &[u8]| images.iter().rev().fold(0, |word, &image| word << 4 | u64::from(image));
            let product = kernel.packed(pack(table), pack(points));
            (0..16).for_each(|i| points[i] = (product >> (4 * i) & 15) as u8);
        });
    }
}

#[test]
fn every_kernel_ranks_as_its_plain_twin() {
    let mut rng = Random::fixed();
    for kernel in Kernel::available().repeat(100) {
        let [table, points]: [[u8; 32]; 2] = [(); 2].map(|()| shuffled(32, &mut rng).try_into().unwrap());
        let digits = [1, 32, 1024].map(|weight| Digit { point: rng.below(32) as u8, orbit: rng.bits() as u32, weight });
        assert_eq!(
            kernel.place_of_product(&table, &points, &digits),
            Kernel::available()[0].place_of_product(&table, &points, &digits)
        );
    }
}
