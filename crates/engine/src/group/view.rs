//! A group together with the arguments of an operation, all in its own representation.
//!
//! An operation matches on a view, so it has an arm for each representation, and needs no cast. Only here can a
//! group and its arguments be found to differ in kind, which is a bug in the caller.

use super::{Element, Group, IndexedSubgroup, Repr};
use crate::perm::{Perm, PermGroup};
use crate::polycyclic::{Exponents, PcGroup};

pub(super) enum View<'a, A: Argument> {
    Indexed(&'a IndexedSubgroup, A::Indexed),
    Perm(&'a PermGroup, A::Perm),
    Polycyclic(&'a PcGroup, A::Polycyclic),
}

/// An element, a subgroup, some elements, or two of these. Each method gives `None` for another kind.
pub(super) trait Argument {
    type Indexed;
    type Perm;
    type Polycyclic;

    fn in_table(self) -> Option<Self::Indexed>;
    fn on_points(self) -> Option<Self::Perm>;
    fn in_presentation(self) -> Option<Self::Polycyclic>;
}

impl Group {
    #[inline]
    pub(super) fn view<A: Argument>(&self, argument: A) -> View<'_, A> {
        let view = match self.repr() {
            Repr::Indexed(group) => argument.in_table().map(|argument| View::Indexed(group, argument)),
            Repr::Perm(group) => argument.on_points().map(|argument| View::Perm(group, argument)),
            Repr::Polycyclic(group) => argument.in_presentation().map(|argument| View::Polycyclic(group, argument)),
        };
        view.expect("a group and its arguments are of one kind")
    }
}

impl<'a> Argument for &'a Element {
    type Indexed = u32;
    type Perm = &'a Perm;
    type Polycyclic = &'a Exponents;

    #[inline]
    fn in_table(self) -> Option<u32> {
        if let Element::Index(index) = self { Some(*index) } else { None }
    }

    #[inline]
    fn on_points(self) -> Option<&'a Perm> {
        if let Element::Perm(perm) = self { Some(perm) } else { None }
    }

    #[inline]
    fn in_presentation(self) -> Option<&'a Exponents> {
        if let Element::Exponents(exponents) = self { Some(exponents) } else { None }
    }
}

impl Argument for &[Element] {
    type Indexed = Vec<u32>;
    type Perm = Vec<Perm>;
    type Polycyclic = Vec<Exponents>;

    fn in_table(self) -> Option<Vec<u32>> {
        self.iter().map(Argument::in_table).collect()
    }

    fn on_points(self) -> Option<Vec<Perm>> {
        self.iter().map(|x| x.on_points().cloned()).collect()
    }

    fn in_presentation(self) -> Option<Vec<Exponents>> {
        self.iter().map(|x| x.in_presentation().cloned()).collect()
    }
}

impl<'a> Argument for &'a Group {
    type Indexed = &'a IndexedSubgroup;
    type Perm = &'a PermGroup;
    type Polycyclic = &'a PcGroup;

    fn in_table(self) -> Option<&'a IndexedSubgroup> {
        if let Repr::Indexed(group) = self.repr() { Some(group) } else { None }
    }

    fn on_points(self) -> Option<&'a PermGroup> {
        self.as_perm()
    }

    fn in_presentation(self) -> Option<&'a PcGroup> {
        self.as_polycyclic()
    }
}

impl<A: Argument, B: Argument> Argument for (A, B) {
    type Indexed = (A::Indexed, B::Indexed);
    type Perm = (A::Perm, B::Perm);
    type Polycyclic = (A::Polycyclic, B::Polycyclic);

    #[inline]
    fn in_table(self) -> Option<Self::Indexed> {
        self.0.in_table().zip(self.1.in_table())
    }

    #[inline]
    fn on_points(self) -> Option<Self::Perm> {
        self.0.on_points().zip(self.1.on_points())
    }

    #[inline]
    fn in_presentation(self) -> Option<Self::Polycyclic> {
        self.0.in_presentation().zip(self.1.in_presentation())
    }
}
