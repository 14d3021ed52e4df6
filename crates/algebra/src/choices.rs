//! Ways to choose from the positions `0..n`, each visited in lexicographic order.

use super::Result;

type Visit<'a> = &'a mut dyn FnMut(&[usize]) -> Result<()>;

/// The subsets of size `k`, each ascending. The last position that can rise does, and those after it follow on.
pub fn each_subset(n: usize, k: usize, visit: Visit) -> Result<()> {
    if k > n {
        return Ok(());
    }
    let mut chosen: Vec<_> = (0..k).collect();
    loop {
        visit(&chosen)?;
        let Some(at) = (0..k).rfind(|&at| chosen[at] < n - k + at) else { return Ok(()) };
        let first = chosen[at] + 1;
        chosen[at..].iter_mut().zip(first..).for_each(|(position, next)| *position = next);
    }
}

/// The sequences of length `k`, as an odometer counts.
pub fn each_tuple(n: usize, k: usize, visit: Visit) -> Result<()> {
    if n == 0 && k > 0 {
        return Ok(());
    }
    let mut digits = vec![0; k];
    loop {
        visit(&digits)?;
        let Some(at) = digits.iter().rposition(|&digit| digit + 1 < n) else { return Ok(()) };
        digits[at] += 1;
        digits[at + 1..].fill(0);
    }
}

/// The sequences of `k` different positions. With the unused ones put in falling order, the next permutation of all
/// starts with the next such sequence.
pub fn each_arrangement(n: usize, k: usize, visit: Visit) -> Result<()> {
    if k > n {
        return Ok(());
    }
    let mut order: Vec<_> = (0..n).collect();
    loop {
        visit(&order[..k])?;
        order[k..].reverse();
        let Some(at) = (1..n).rfind(|&at| order[at - 1] < order[at]) else { return Ok(()) };
        let larger = order.iter().rposition(|&position| position > order[at - 1]).expect("the one after it is larger");
        order.swap(at - 1, larger);
        order[at..].reverse();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn all(each: fn(usize, usize, Visit) -> Result<()>, n: usize, k: usize) -> Vec<Vec<usize>> {
        let mut found = Vec::new();
        each(n, k, &mut |choice| {
            found.push(choice.to_vec());
            Ok(())
        })
        .unwrap();
        found
    }

    #[test]
    fn subsets_and_arrangements_are_the_tuples_that_rise_or_never_repeat() {
        for (n, k) in (0..6).flat_map(|n| (0..6).map(move |k| (n, k))) {
            let mut tuples = all(each_tuple, n, k);
            assert!(tuples.is_sorted_by(|a, b| a < b) && tuples.len() == n.pow(k as u32));
            tuples.retain(|tuple| (0..k).all(|at| !tuple[..at].contains(&tuple[at])));
            assert_eq!(all(each_arrangement, n, k), tuples);
            tuples.retain(|tuple| tuple.is_sorted());
            assert_eq!(all(each_subset, n, k), tuples);
        }
    }
}
