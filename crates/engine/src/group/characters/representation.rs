//! Matrices for an irreducible character χ, by Dixon's method (1993).
//!
//! It needs a subgroup H with a linear character λ that comes just once in χ. The vector on which H acts by λ has the
//! matrix coefficient α(x) = Σ λ(h)⁻¹χ(xh) / |H|, and some of its images are a basis. The matrices then follow from d²
//! values of α for each generator. The largest H gives the sparsest: they are monomial if its index is the degree.

use rustc_hash::FxHashMap;

use crate::group::{Element, Group};
use algebra::arrange::Arrange;
use algebra::cyclotomic::Cyclotomic;
use algebra::matrix::ExactMatrix;
use algebra::{Control, Result};

/// Up to this order every class of subgroups is tried. Past it, the Sylow and cyclic subgroups and their normalisers
/// are.
const LATTICE_ORDER: usize = 5040;

impl Group {
    /// A matrix for each of `elements`, or `None` if no subgroup serves. The group is listed.
    pub fn representation(
        &self,
        character: &[Cyclotomic],
        elements: &[Element],
        cx: &Control,
    ) -> Result<Option<Vec<ExactMatrix>>> {
        let _task = cx.task("finding a representation");
        let degree = character[self.class_number(&self.identity(), cx)?].approximate().0.round() as usize;
        if degree == 1 {
            let matrix = |x| Ok(ExactMatrix::from_iter([vec![character[self.class_number(x, cx)?].clone()]]));
            return elements.iter().map(matrix).collect::<Result<_>>().map(Some);
        }
        let mut irrational = None;
        for subgroup in
            self.likely_subgroups(cx)?.into_iter().filter(|subgroup| &(subgroup.order() * degree) <= self.order())
        {
            for linear in self.single_linear_constituents(character, &subgroup, cx)? {
                // A character with the values ±1 keeps the entries in the field of χ.
                if linear.iter().all(|value| value.conductor() == 1) {
                    return self.matrices(character, degree, &subgroup, &linear, elements, cx).map(Some);
                }
                irrational.get_or_insert((subgroup.clone(), linear));
            }
        }
        irrational
            .map(|(subgroup, linear)| self.matrices(character, degree, &subgroup, &linear, elements, cx))
            .transpose()
    }

    /// The largest first.
    fn likely_subgroups(&self, cx: &Control) -> Result<Vec<Group>> {
        if self.order_within(LATTICE_ORDER).is_some() {
            return Ok(self.subgroup_classes(cx)?.into_iter().rev().map(|(first, _)| first).collect());
        }
        let sylows = self.primes(cx)?.into_iter().map(|(p, _)| self.sylow(p, cx));
        let cyclic =
            self.classes(cx)?.list.iter().map(|class| self.subgroup(&[class.representative().into_owned()], cx));
        let mut subgroups = sylows.chain(cyclic).collect::<Result<Vec<_>>>()?;
        subgroups.extend(subgroups.iter().map(|subgroup| self.normalizer(subgroup, cx)).collect::<Result<Vec<_>>>()?);
        if let Some(group) = self.as_perm() {
            let base = group.base(cx)?;
            subgroups.extend(
                (1..base.len())
                    .map(|count| Ok(group.set_stabilizer(&base[..count], cx)?.into()))
                    .collect::<Result<Vec<Group>>>()?,
            );
        }
        subgroups.arrange_by(|a, b| b.order().cmp(a.order()));
        Ok(subgroups)
    }

    /// Each by its values on the subgroup's classes.
    fn single_linear_constituents(
        &self,
        character: &[Cyclotomic],
        subgroup: &Group,
        cx: &Control,
    ) -> Result<Vec<Vec<Cyclotomic>>> {
        let restrict =
            |class: &crate::group::Subset| Ok(character[self.class_number(&class.representative(), cx)?].clone());
        let restricted = subgroup.classes(cx)?.list.iter().map(restrict).collect::<Result<Vec<_>>>()?;
        let table = subgroup.characters(cx)?;
        let mut single = Vec::new();
        for at in (0..table.rows.len()).take_while(|&at| table.degrees[at] == 1) {
            let linear = table.row(at);
            if subgroup.inner_product(&restricted, &linear, cx)? == 1.into() {
                single.push(linear);
            }
        }
        Ok(single)
    }

    fn matrices(
        &self,
        character: &[Cyclotomic],
        degree: usize,
        subgroup: &Group,
        linear: &[Cyclotomic],
        elements: &[Element],
        cx: &Control,
    ) -> Result<Vec<ExactMatrix>> {
        let listing = self.listing(cx)?;
        let table = &listing.table;
        let parts = table.classes(cx)?;
        let class_of_part =
            parts.firsts.iter().map(|&x| self.class_number(&listing.element(x), cx)).collect::<Result<Vec<_>>>()?;
        let members = subgroup
            .elements(cx)?
            .iter()
            .map(|h| Ok((listing.position(h), subgroup.class_number(h, cx)?)))
            .collect::<Result<Vec<_>>>()?;
        let bars: Vec<_> = linear.iter().map(Cyclotomic::complex_conjugate).collect();
        // |H| times α(x⁻¹y), with like terms counted first.
        let coefficient = |x: u32, y: u32| {
            let between = table.mul(table.inverse(x), y);
            let mut counts = FxHashMap::<(usize, usize), i64>::default();
            for &(h, own_class) in &members {
                *counts.entry((class_of_part[parts.part(table.mul(between, h) as usize)], own_class)).or_default() += 1;
            }
            let weights = counts
                .iter()
                .map(|(&(_, own), &count)| bars[own].mul(&count.into(), cx))
                .collect::<Result<Vec<_>>>()?;
            Cyclotomic::sum_of_products(counts.keys().map(|&(class, _)| &character[class]).zip(&weights), cx)
        };
        let between = |left: &[u32], g: u32| -> Result<ExactMatrix> {
            left.iter().map(|&x| left.iter().map(|&y| coefficient(x, table.mul(g, y))).collect()).collect()
        };
        // Vectors are independent just when their Gram matrix is invertible, and a new one adds its Schur complement.
        let mut basis = vec![table.identity];
        let mut inverse = between(&basis, table.identity)?.inverse(cx)?.expect("the vector is not zero");
        for x in table.double_cosets(&[], &listing.members(subgroup), cx)?.firsts {
            if basis.len() == degree {
                break;
            }
            let column = basis.iter().map(|&y| coefficient(y, x)).collect::<Result<Vec<_>>>()?;
            let row: Vec<_> = column.iter().map(Cyclotomic::complex_conjugate).collect();
            if Cyclotomic::sum_of_products(row.iter().zip(&inverse.apply(&column, cx)?), cx)? != coefficient(x, x)? {
                basis.push(x);
                inverse = between(&basis, table.identity)?.inverse(cx)?.expect("they are independent");
            }
        }
        listing.positions(elements).into_iter().map(|g| inverse.mul(&between(&basis, g)?, cx)).collect()
    }
}
