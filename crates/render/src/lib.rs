//! Grids, pictures and pages. Nothing here knows of Lisp values, or prints: all goes to a sink that is given.
//!
//! These items serve the package `grp`, which asks for this exact version.

pub mod cayley;
pub mod cycle_graph;
pub mod fibres;
mod figure;
pub mod grid;
pub mod handout;
pub mod lattice;
pub mod mosaic;
pub mod motion;
pub mod palette;
pub mod pattern;
pub mod picture;
pub mod plot;
pub mod typesetting;

#[cfg(test)]
mod tests {
    use engine::group::Group;

    pub fn of_order(order: usize) -> &'static [Group] {
        let unpacked = libraries::small::all(order).map(|entry| entry.unpack(&Default::default()).unwrap().into());
        Vec::leak(unpacked.collect())
    }
}
