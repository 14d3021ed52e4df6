//! Homomorphisms, isomorphisms and factor groups.

use std::fmt;
use std::sync::Arc;

use engine::group::{self as raw, NotHomomorphism};

use crate::{Element, Error, Group, Result};

/// A homomorphism from one group onto its image.
///
/// ```
/// let s4 = grp_groups::Group::symmetric(4)?;
/// let klein = &s4.normal_subgroups()?[1];
/// let onto = s4.quotient(klein)?;
/// assert_eq!(onto.image().name()?, "S3");
/// assert_eq!(onto.apply(&klein.generators()[0])?, onto.image().identity());
/// assert_eq!(onto.kernel()?.order(), klein.order());
/// # Ok::<(), grp_groups::Error>(())
/// ```
#[derive(Clone)]
pub struct Homomorphism {
    source: Group,
    image: Group,
    map: Arc<Map>,
}

enum Map {
    OnGenerators(Box<raw::Homomorphism>),
    OntoCosets(raw::FactorGroup),
}

impl Homomorphism {
    fn on_generators(source: &Group, target: &Group, map: raw::Homomorphism) -> Homomorphism {
        Homomorphism {
            source: source.clone(),
            image: target.beside(map.image.clone()),
            map: Map::OnGenerators(Box::new(map)).into(),
        }
    }

    /// The group that it maps.
    pub fn source(&self) -> &Group {
        &self.source
    }

    /// The group of its values.
    pub fn image(&self) -> &Group {
        &self.image
    }

    /// Its value at an element.
    ///
    /// # Errors
    ///
    /// [`Error::NotAMember`] or [`Error::DifferentGroups`], if the element is not in the source.
    pub fn apply(&self, x: &Element) -> Result<Element> {
        let x = self.source.member(x)?;
        Ok(self.image.own(match &*self.map {
            Map::OnGenerators(map) => map.map(x, self.source.cx())?,
            Map::OntoCosets(factor) => factor.project(x, self.source.cx())?,
        }))
    }

    /// The elements that it takes to the identity.
    pub fn kernel(&self) -> Result<Group> {
        Ok(self.source.beside(match &*self.map {
            Map::OnGenerators(map) => map.kernel(self.source.cx())?,
            Map::OntoCosets(factor) => factor.normal.clone(),
        }))
    }
}

impl fmt::Debug for Homomorphism {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Homomorphism").field("source", &self.source).field("image", &self.image).finish()
    }
}

impl Group {
    /// The homomorphism into `target` that takes the first element of each pair to the second.
    ///
    /// ```
    /// use grp_groups::Group;
    ///
    /// let [c6, c3, c4] = [Group::cyclic(6)?, Group::cyclic(3)?, Group::cyclic(4)?];
    /// let pair = |target: &Group| [(c6.generators()[0].clone(), target.generators()[0].clone())];
    /// assert_eq!(c6.homomorphism(&c3, &pair(&c3))?.kernel()?.name()?, "C2");
    /// assert!(c6.homomorphism(&c4, &pair(&c4)).is_err());
    /// # Ok::<(), grp_groups::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotAMember`], if an element is not in its group. [`Error::NotAHomomorphism`], if the first elements do
    /// not generate this group, or no homomorphism has those images.
    pub fn homomorphism(&self, target: &Group, pairs: &[(Element, Element)]) -> Result<Homomorphism> {
        let pair = |(x, y): &(Element, Element)| Ok((self.member(x)?.clone(), target.member(y)?.clone()));
        let pairs = pairs.iter().map(pair).collect::<Result<_>>()?;
        match raw::Homomorphism::checked(&self.raw, &target.raw, pairs, self.cx())? {
            Ok(map) => Ok(Homomorphism::on_generators(self, target, map)),
            Err(NotHomomorphism::TooFew(part)) => {
                Err(Error::NotAHomomorphism(format!("the elements generate only a subgroup of order {}", part.order())))
            }
            Err(NotHomomorphism::TwoImages(x, images)) => {
                let [first, second] = images.map(|y| target.own(y));
                Err(Error::NotAHomomorphism(format!("{} would go both to {first} and to {second}", self.own(x))))
            }
        }
    }

    /// The map onto the factor group by a normal subgroup. That group, its [`Homomorphism::image`], stands alone. Up
    /// to order 100,000 it has a table, whose rows are the cosets. A larger one may be of permutations.
    ///
    /// # Errors
    ///
    /// [`Error::NotASubgroup`] or [`Error::NotNormal`], if it is no normal subgroup.
    pub fn quotient(&self, normal: &Group) -> Result<Homomorphism> {
        let normal = self.part(normal)?;
        if self.raw.normality_witness(normal, self.cx())?.is_some() {
            return Err(Error::NotNormal);
        }
        let factor = self.raw.factor_group(normal, self.cx())?;
        let image = Group::alone(factor.group.clone(), self.family.cx.clone());
        Ok(Homomorphism { source: self.clone(), image, map: Map::OntoCosets(factor).into() })
    }

    /// Whether it is isomorphic to another group, however that was made.
    pub fn is_isomorphic(&self, other: &Group) -> Result<bool> {
        Ok(self.raw.is_isomorphic(&other.raw, self.cx())?)
    }

    /// An isomorphism onto another group, however that was made, if there is one.
    pub fn isomorphism(&self, other: &Group) -> Result<Option<Homomorphism>> {
        Ok(self.raw.isomorphism(&other.raw, self.cx())?.map(|map| Homomorphism::on_generators(self, other, map)))
    }
}
