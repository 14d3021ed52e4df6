//! The way between a user's permutation and the engine's, which acts on the places of a domain.

use super::{Domain, Permutation};
use engine::perm::Perm;

impl Domain {
    pub fn moved_by<'a>(perms: impl IntoIterator<Item = &'a Permutation>) -> Domain {
        let mut points = Vec::new();
        let mut distinct = 0;
        for perm in perms {
            points.extend(perm.moves().into_iter().map(|(point, _)| point));
            // Many permutations of the same points must not take room for each.
            if points.len() > 2 * distinct {
                points.sort_unstable();
                points.dedup();
                distinct = points.len();
            }
        }
        Domain::new(points)
    }

    /// `None` if the permutation moves a point outside.
    pub fn admit(&self, permutation: &Permutation) -> Option<Perm> {
        if self.is_first() {
            return permutation.on_first(self.len());
        }
        let inside = self.points().iter().filter(|&&point| permutation.image(point) != point).count();
        (inside == permutation.moved_count()).then(|| self.restrict(permutation))
    }

    /// The permutation must map the domain to itself. What it does elsewhere is dropped.
    pub fn restrict(&self, permutation: &Permutation) -> Perm {
        if self.is_first()
            && let Some(perm) = permutation.on_first(self.len())
        {
            return perm;
        }
        let image = |place| self.place(permutation.image(self.point(place))).expect("the domain is kept");
        Perm::from_fn(self.len(), image)
    }

    pub fn release(&self, perm: &Perm) -> Permutation {
        let moves = self.points().iter().zip(perm.images()).map(|(&point, image)| (point, self.point(image)));
        if self.is_first() { Permutation::from(perm) } else { Permutation::from_moves(moves) }
    }
}
