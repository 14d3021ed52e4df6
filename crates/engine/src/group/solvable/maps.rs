//! A homomorphism from a solvable group, by the images of a polycyclic sequence (Holt, Eick and O'Brien, section 8.5).
//!
//! The generators are sifted and closed as for a subgroup, and all that is done to one is done to its image. If they give no
//! homomorphism, some product that is the identity has an image that is not.

use std::sync::OnceLock;

use num_bigint::BigInt;

use crate::group::{Element, Group};
use crate::polycyclic::{Exponents, PcPresentation, depth, reciprocal};
use algebra::control::cached;
use algebra::{Control, Result};

/// For each depth in a presentation, perhaps an element whose first exponent is 1, and one of another group that goes
/// with it.
struct Shadowed {
    rows: Vec<Option<(Exponents, Element)>>,
    other: Group,
}

impl Shadowed {
    fn new(pc: &PcPresentation, other: &Group) -> Shadowed {
        Shadowed { rows: vec![None; pc.len()], other: other.detached() }
    }

    /// Multiplies both by rows, until the first is the identity or has a depth that is free.
    fn sift(&self, pc: &PcPresentation, mut x: Exponents, mut y: Element) -> (Exponents, Element) {
        while let Some((at, (row, shadow))) = depth(&x).and_then(|at| Some((at, self.rows[at].as_ref()?))) {
            let times = pc.primes()[at] - x[at];
            pc.multiply_by_power(&mut x, row, times.into());
            y = self.other.mul(&y, &if times == 1 { shadow.clone() } else { self.other.power(shadow, &times.into()) });
        }
        (x, y)
    }

    /// It gives the new row's depth; or else what has come to go with the identity.
    fn insert(&mut self, pc: &PcPresentation, x: Exponents, y: Element) -> std::result::Result<usize, Element> {
        let (x, y) = self.sift(pc, x, y);
        let Some(at) = depth(&x) else { return Err(y) };
        let times = reciprocal(x[at], pc.primes()[at]);
        self.rows[at] = Some((pc.power(&x, times), self.other.power(&y, &times.into())));
        Ok(at)
    }

    /// What goes with an element that the rows generate.
    fn shadow(&self, pc: &PcPresentation, x: Exponents) -> Element {
        self.other.inverse(&self.sift(pc, x, self.other.identity()).1)
    }
}

pub struct SequenceMap {
    source: Group,
    image: Group,
    forward: Shadowed,
    /// A sequence of the image's model with preimages, and one of the kernel.
    backward: OnceLock<(Shadowed, Vec<Element>)>,
}

impl SequenceMap {
    /// The pairs generate the source and the image. If they are to be checked and give no homomorphism, the error is a
    /// second image of the identity.
    pub fn new(
        source: &Group,
        image: &Group,
        pairs: &[(Element, Element)],
        checks: bool,
        cx: &Control,
    ) -> Result<std::result::Result<SequenceMap, Element>> {
        let model = source.model(cx)?;
        let (pc, length) = (model.group.pc(), model.group.sequence().count());
        let mut forward = Shadowed::new(pc, image);
        let mut waiting = Vec::from_iter(pairs.iter().map(|(x, y)| (model.exponents(x), y.clone())));
        let (mut depths, mut closed) = (Vec::new(), 0);
        while checks || depths.len() < length {
            cx.check()?;
            if let Some((x, y)) = waiting.pop() {
                match forward.insert(pc, x.clone(), y.clone()) {
                    // The row is a power of it, which may generate less.
                    Ok(at) => {
                        depths.push(at);
                        waiting.push((x, y));
                    }
                    Err(stray) if stray != image.identity() => return Ok(Err(stray)),
                    Err(_) => {}
                }
                continue;
            }
            let Some(&new) = depths.get(closed) else { break };
            let row = |at: usize| forward.rows[at].as_ref().expect("it has been added");
            let p = pc.primes()[new];
            waiting.push((pc.power(&row(new).0, p.into()), image.power(&row(new).1, &BigInt::from(p))));
            for (upper, lower) in depths[..closed].iter().map(|&old| (row(old.min(new)), row(old.max(new)))) {
                waiting.push((pc.transform(&lower.0, &upper.0), image.transform(&lower.1, &upper.1)));
            }
            closed += 1;
        }
        Ok(Ok(SequenceMap { source: source.clone(), image: image.clone(), forward, backward: OnceLock::new() }))
    }

    pub fn image(&self, x: &Element, cx: &Control) -> Result<Element> {
        let model = self.source.model(cx)?;
        Ok(self.forward.shadow(model.group.pc(), model.exponents(x)))
    }

    /// From the bottom up, each image normalises those before it, so nothing needs closing.
    fn backward(&self, cx: &Control) -> Result<&(Shadowed, Vec<Element>)> {
        cached(&self.backward, || {
            let (source, image) = (self.source.model(cx)?, self.image.model(cx)?);
            let (mut rows, mut kernel) = (Shadowed::new(image.group.pc(), &self.source), Vec::new());
            for (x, y) in self.forward.rows.iter().rev().flatten() {
                cx.check()?;
                kernel.extend(rows.insert(image.group.pc(), image.exponents(y), source.element(x)).err());
            }
            Ok((rows, kernel))
        })
    }

    pub fn preimage(&self, y: &Element, cx: &Control) -> Result<Element> {
        let model = self.image.model(cx)?;
        Ok(self.backward(cx)?.0.shadow(model.group.pc(), model.exponents(y)))
    }

    pub fn kernel(&self, cx: &Control) -> Result<Group> {
        Ok(self.source.with_order(&self.backward(cx)?.1, &(self.source.order() / self.image.order())))
    }
}
