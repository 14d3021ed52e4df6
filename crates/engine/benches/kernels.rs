//! The permutation product under each kernel, beside a copy of the same bytes, which is its limit.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use grp_engine::perm::kernel::Kernel;

/// A product is a copy of one factor, and then the kernel's pass over it.
fn compare<T: Copy + TryFrom<usize>>(c: &mut Criterion, degree: usize, pass: impl Fn(Kernel, &[T], &mut [T])) {
    let table: Vec<T> = (0..degree).flat_map(|point| T::try_from((point * 389 + 7) % degree)).collect();
    let (mut out, mut group) = (table.clone(), c.benchmark_group(degree.to_string()));
    group.bench_function("copy", |b| b.iter(|| black_box(&mut out[..]).copy_from_slice(black_box(&table))));
    for kernel in Kernel::available() {
        group.bench_function(kernel.name(), |b| {
            b.iter(|| {
                out.copy_from_slice(black_box(&table));
                pass(kernel, &table, black_box(&mut out));
            })
        });
    }
}

fn products(c: &mut Criterion) {
    compare(c, 32, |kernel, table, points| kernel.inline(&table.as_chunks().0[0], &mut points.as_chunks_mut().0[0]));
    [64, 256].into_iter().for_each(|degree| compare(c, degree, Kernel::bytes));
    [1024, 10_240].into_iter().for_each(|degree| compare(c, degree, Kernel::words));
}

criterion_group! {
    name = benches;
    config = Criterion::default().warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_millis(600));
    targets = products
}
criterion_main!(benches);
