//! An ordered partition of the points, held as a colour for each. A colour is a hash of all that is known of its cell.

use smallvec::{SmallVec, smallvec};

use algebra::random::mix;

/// Splits the cells by what more is known of each point.
#[inline]
pub fn recolor(colors: &mut [u64], known: impl IntoIterator<Item = u64>) {
    colors.iter_mut().zip(known).for_each(|(color, more)| *color = mix(*color, more));
}

pub struct Cells {
    pub count: usize,
    /// For each point, how many have its colour.
    pub sizes: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Slot {
    color: u64,
    /// 0 if the slot is empty.
    size: u32,
}

impl Cells {
    /// Linear, by open addressing: colours are their own hashes.
    pub fn of(colors: &[u64]) -> Cells {
        let mask = (2 * colors.len()).next_power_of_two() - 1;
        let mut slots: SmallVec<[Slot; 128]> = smallvec![Slot { color: 0, size: 0 }; mask + 1];
        let mut count = 0;
        let enter = |&color: &u64| {
            let mut at = color as usize & mask;
            while slots[at].size > 0 && slots[at].color != color {
                at = (at + 1) & mask;
            }
            count += usize::from(slots[at].size == 0);
            slots[at] = Slot { color, size: slots[at].size + 1 };
            at as u32
        };
        let places: Vec<_> = colors.iter().map(enter).collect();
        Cells { sizes: places.into_iter().map(|at| slots[at as usize].size).collect(), count }
    }

    pub fn are_single_points(&self) -> bool {
        self.count == self.sizes.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colours_that_share_a_slot_are_counted_apart() {
        let cells = Cells::of(&[16, 0, 16, 32, 0, 16]);
        assert_eq!((cells.count, cells.sizes), (3, vec![3, 2, 3, 1, 2, 3]));
    }
}
