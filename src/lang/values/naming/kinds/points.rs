//! The points of a group of permutations. Those of a group of automorphisms, or of one from the library, may cost far
//! more than its order, so they wait until they are needed.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use crate::lang::Result;
use crate::lang::naming::group::once;
use crate::lang::naming::{GroupValue, Names, Naming};
use algebra::Control;
use engine::group::Group;
use libraries::small::SmallGroup;
use permutations::Domain;

pub struct Points {
    domain: OnceCell<Domain>,
    awaited: Option<Box<Awaited>>,
}

enum Source {
    Automorphisms(Rc<GroupValue>),
    Library(SmallGroup),
}

struct Awaited {
    of: Source,
    control: Arc<Control>,
}

impl From<Domain> for Points {
    fn from(domain: Domain) -> Points {
        Points { domain: domain.into(), awaited: None }
    }
}

impl Points {
    #[inline]
    pub fn domain(&self) -> Result<&Domain> {
        self.known().map_or_else(|| self.find(self.awaited.as_ref().expect("what is not known is awaited")), Ok)
    }

    #[inline]
    pub fn known(&self) -> Option<&Domain> {
        self.domain.get()
    }

    #[cold]
    fn find(&self, Awaited { of, control }: &Awaited) -> Result<&Domain> {
        once(&self.domain, || match of {
            Source::Automorphisms(of) => Ok(Domain::new(of.group()?.automorphism_group(control)?.places(control)?)),
            Source::Library(entry) => Ok(Domain::first(entry.degree(control)?)),
        })
    }

    fn naming(of: Source, control: &Arc<Control>) -> Rc<Naming> {
        let awaited = Awaited { of, control: control.clone() };
        Naming::new(Names::Points(Points { domain: OnceCell::new(), awaited: Some(Box::new(awaited)) }), control)
    }

    pub(in crate::lang::values::naming) fn of_entry(entry: SmallGroup, control: &Arc<Control>) -> Rc<Naming> {
        Points::naming(Source::Library(entry), control)
    }

    /// The group of the library has been unpacked, and has so many points.
    pub(in crate::lang::values::naming) fn settle(&self, degree: usize) {
        self.domain.get_or_init(|| Domain::first(degree));
    }

    /// The group whose automorphisms these points are for.
    pub(in crate::lang::values::naming) fn owner(&self) -> Option<&Rc<GroupValue>> {
        if let Source::Automorphisms(of) = &self.awaited.as_ref()?.of { Some(of) } else { None }
    }

    /// All the automorphisms, if the points are for some.
    pub(in crate::lang::values::naming) fn automorphisms(&self) -> Result<Option<Group>> {
        let Some((awaited, of)) = self.awaited.as_ref().zip(self.owner()) else { return Ok(None) };
        self.find(awaited)?;
        Ok(Some(of.group()?.automorphism_group(&awaited.control)?.group().clone().into()))
    }
}

impl GroupValue {
    /// All the automorphisms, as they permute the positions of elements.
    pub fn automorphism_group(self: &Rc<Self>) -> Result<Rc<GroupValue>> {
        let (of, control) = (self.group()?, &self.naming.control);
        let is_lifted = of.count_of_lifted_automorphisms(control)?.is_some();
        let all =
            GroupValue::build(Points::naming(Source::Automorphisms(self.clone()), control), OnceCell::new(), None);
        if !is_lifted {
            all.group()?;
        }
        Ok(all)
    }
}
