//! A Hasse diagram in layers (after Sugiyama). A long edge has a bend in each layer that it passes, so it meets no box,
//! and the layers are reordered to cut the crossings. Conjugate subgroups stay together throughout.

use super::Node;
use algebra::Control;
use algebra::random::Random;

/// The gaps between two boxes of one class, and between any other two things in a row.
const GAP_IN_CLASS: f64 = 4.0;
const GAP: f64 = 12.0;
const SWEEPS: usize = 6;
/// The number of starts is this over the number of items.
const EFFORT: usize = 6000;

/// Conjugate nodes, or one bend.
type Block = Vec<usize>;

/// Its items are the nodes, and then the bends.
pub struct Layers {
    /// The rows, from the bottom.
    pub rows: Vec<Vec<Block>>,
    /// The neighbours below and above.
    links: [Vec<Vec<usize>>; 2],
    places: Vec<usize>,
    /// Each edge, from its top to its bottom.
    pub paths: Vec<Vec<usize>>,
}

impl Layers {
    pub fn new(nodes: &[Node]) -> Layers {
        let mut rows: Vec<Vec<Block>> = Vec::new();
        for (at, node) in nodes.iter().enumerate() {
            rows.resize(rows.len().max(node.level + 1), Vec::new());
            match rows[node.level].iter_mut().find(|block| nodes[block[0]].class == node.class) {
                Some(block) => block.push(at),
                None => rows[node.level].push(vec![at]),
            }
        }
        let mut count = nodes.len();
        let mut paths = Vec::new();
        for (top, node) in nodes.iter().enumerate() {
            for &bottom in &node.covers {
                let mut path = vec![top];
                for row in rows[nodes[bottom].level + 1..node.level].iter_mut().rev() {
                    path.push(count);
                    row.push(vec![count]);
                    count += 1;
                }
                paths.push([path, vec![bottom]].concat());
            }
        }
        let mut links = [vec![Vec::new(); count], vec![Vec::new(); count]];
        for pair in paths.iter().flat_map(|path| path.windows(2)) {
            links[0][pair[0]].push(pair[1]);
            links[1][pair[1]].push(pair[0]);
        }
        Layers { places: vec![0; count], rows, links, paths }
    }

    fn renumber(&mut self, row: usize) {
        self.rows[row].iter().flatten().enumerate().for_each(|(place, &item)| self.places[item] = place);
    }

    /// Between the edges of items of one row, if `left` all come before `right`.
    fn crossings(&self, left: &[usize], right: &[usize]) -> usize {
        let count = |links: &Vec<Vec<usize>>| {
            let ends = || right.iter().flat_map(|&item| &links[item]);
            let crossed = |&a: &usize| ends().filter(|&&b| self.places[a] > self.places[b]).count();
            left.iter().flat_map(|&item| &links[item]).map(crossed).sum::<usize>()
        };
        self.links.iter().map(count).sum()
    }

    fn all_crossings(&self) -> usize {
        let in_row = |row: &Vec<Block>| {
            let items = row.concat();
            (0..items.len()).map(|at| self.crossings(&items[..at], &items[at..=at])).sum::<usize>()
        };
        self.rows.iter().map(in_row).sum()
    }

    /// Sorts a row by the mean place of the neighbours on one side.
    fn sort_by_barycenters(&mut self, row: usize, side: usize) {
        let barycenter = |items: &[usize]| {
            let ends = items.iter().flat_map(|&item| &self.links[side][item]);
            ends.clone().map(|&end| self.places[end] * 720).sum::<usize>() / ends.count().max(1)
        };
        let mut blocks = std::mem::take(&mut self.rows[row]);
        blocks.iter_mut().for_each(|block| block.sort_by_cached_key(|&item| barycenter(&[item])));
        blocks.sort_by_cached_key(|block| barycenter(block));
        self.rows[row] = blocks;
        self.renumber(row);
    }

    fn swap_neighbors(&mut self, row: usize) {
        let mut blocks = std::mem::take(&mut self.rows[row]);
        let is_better = |left: &[usize], right: &[usize]| self.crossings(right, left) < self.crossings(left, right);
        for at in 0..blocks.len() {
            let block = &mut blocks[at];
            for k in 1..block.len() {
                if is_better(&block[k - 1..k], &block[k..=k]) {
                    block.swap(k - 1, k);
                }
            }
            if at > 0 && is_better(&blocks[at - 1], &blocks[at]) {
                blocks.swap(at - 1, at);
            }
        }
        self.rows[row] = blocks;
        self.renumber(row);
    }

    /// Sweeps by barycentres and swaps of neighbours, from several starts.
    pub fn untangle(&mut self, cx: &Control) {
        let mut rng = Random::fixed();
        let height = self.rows.len();
        let mut best = (usize::MAX, self.rows.clone());
        for _ in (0..(EFFORT / self.places.len()).clamp(1, 150)).take_while(|_| !cx.is_stopped()) {
            (0..height).for_each(|row| self.renumber(row));
            for sweep in 0..SWEEPS {
                for step in 1..height {
                    self.sort_by_barycenters(if sweep % 2 == 0 { step } else { height - 1 - step }, sweep % 2);
                }
            }
            (0..height).cycle().take(height * 2 * SWEEPS).for_each(|row| self.swap_neighbors(row));
            let total = self.all_crossings();
            if total < best.0 {
                best = (total, self.rows.clone());
            }
            for row in &mut self.rows {
                row.iter_mut().for_each(|block| rng.shuffle(block));
                rng.shuffle(row);
            }
        }
        self.rows = best.1;
    }

    /// The width of the widest row. `widths` are the nodes': a bend has none.
    pub fn width(&self, widths: &[f64]) -> f64 {
        self.rows.iter().map(|row| row.iter().map(|block| span(block, widths) + GAP).sum()).fold(0.0, f64::max)
    }

    /// The middle of each item, from 0 to `width`. A block is drawn toward its neighbours, from an even spread.
    pub fn positions(&self, widths: &[f64], width: f64) -> Vec<f64> {
        let mut middles = vec![width / 2.0; self.places.len()];
        for round in 0..SWEEPS * 4 {
            for row in &self.rows {
                let spans: Vec<_> = row.iter().map(|block| span(block, widths) + GAP).collect();
                let slack = width - spans.iter().sum::<f64>();
                let mut used = 0.0;
                let mut shifts = Vec::new();
                for (at, (block, span)) in row.iter().zip(&spans).enumerate() {
                    let ends = self.links.iter().flat_map(|links| block.iter().flat_map(|&item| &links[item]));
                    let mean = ends.clone().map(|&end| middles[end]).sum::<f64>() / ends.count().max(1) as f64;
                    let even = slack * (at as f64 + 0.5) / row.len() as f64;
                    let pull = match block[0] < widths.len() {
                        _ if round == 0 || row.len() == 1 => 0.0,
                        true => 0.35,
                        false => 1.0,
                    };
                    shifts.push(even + pull * (mean - used - span / 2.0 - even));
                    used += span;
                }
                let mut left = GAP / 2.0;
                for ((block, span), shift) in row.iter().zip(&spans).zip(ascending(&shifts)) {
                    let mut x = left + shift.clamp(0.0, slack.max(0.0));
                    for &item in block {
                        let width = widths.get(item).copied().unwrap_or_default();
                        middles[item] = x + width / 2.0;
                        x += width + GAP_IN_CLASS;
                    }
                    left += span;
                }
            }
        }
        middles
    }
}

fn span(block: &[usize], widths: &[f64]) -> f64 {
    block.iter().filter_map(|&item| widths.get(item)).sum::<f64>() + (block.len() - 1) as f64 * GAP_IN_CLASS
}

/// The nearest sequence that never falls, by pooling adjacent violators.
fn ascending(values: &[f64]) -> impl Iterator<Item = f64> {
    let mut pools: Vec<(f64, usize)> = Vec::new();
    for &value in values {
        let mut pool = (value, 1);
        while let Some((sum, count)) = pools.pop_if(|last| last.0 / last.1 as f64 > pool.0 / pool.1 as f64) {
            pool = (pool.0 + sum, pool.1 + count);
        }
        pools.push(pool);
    }
    pools.into_iter().flat_map(|(sum, count)| std::iter::repeat_n(sum / count as f64, count))
}
