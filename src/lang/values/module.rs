//! A module as a value. It knows its group, and the generators that its matrices are for.

use std::cell::OnceCell;
use std::rc::Rc;

use super::naming::{GroupValue, once};
use crate::lang::saving::format::{Object, damaged};
use crate::lang::saving::parts::{Part, Taken};
use crate::lang::{Error, Result, Value, equal};
use crate::limits;
use algebra::linear::{Lanes, Module, Rows};
use algebra::ring::Ring;
use engine::modules::Generated;

/// What a module shares with those that are made from it.
pub struct Acting {
    pub group: Rc<GroupValue>,
    /// Their names, which need no action.
    pub generators: Value,
    generated: OnceCell<Generated>,
}

pub struct ModuleValue {
    pub acting: Rc<Acting>,
    /// Its matrices are the transposes of the user's, which act on columns.
    pub module: Module,
    /// For a submodule: the module that it is of, and its basis there.
    pub within: Option<(Rc<ModuleValue>, Rows)>,
}

impl Acting {
    pub fn of(group: &Rc<GroupValue>) -> Result<Rc<Acting>> {
        Ok(Rc::new(Acting { group: group.clone(), generators: group.generator_names()?, generated: OnceCell::new() }))
    }

    pub fn generated(&self) -> Result<&Generated> {
        once(&self.generated, || {
            let gens = self.generators.iter().map(|name| self.group.element(name)).collect::<Result<Vec<_>>>()?;
            Ok(Generated::new(self.group.group()?, &gens))
        })
    }

    pub fn wrap(self: &Rc<Self>, module: Module) -> Value {
        Value::Module(Rc::new(ModuleValue { acting: self.clone(), module, within: None }))
    }
}

impl ModuleValue {
    /// The submodule that some vectors generate.
    pub fn submodule(self: &Rc<Self>, vectors: &Rows) -> Result<Value> {
        let (module, basis) = self.module.submodule(vectors, self.acting.group.control())?;
        Ok(Value::Module(Rc::new(ModuleValue {
            acting: self.acting.clone(),
            module,
            within: Some((self.clone(), basis)),
        })))
    }

    /// Another module, by its matrices for this one's generators. It must be of the same group and field.
    pub fn alongside(&self, other: &Rc<ModuleValue>) -> Result<Module> {
        let (ours, theirs, cx) = (&self.acting, &other.acting, self.acting.group.control());
        let refusal = |message: String| Error::new(message).about(&Value::Module(other.clone()));
        let sizes = [self, other].map(|own| own.module.field().q);
        if sizes[0] != sizes[1] {
            return Err(refusal(format!(
                "the modules are over different fields, GF({}) and GF({})",
                sizes[0], sizes[1]
            )));
        }
        if !ours.group.is_same_group(&theirs.group)? {
            let mut witness = "they multiply differently".to_string();
            for (own, other, which) in [(theirs, ours, "second"), (ours, theirs, "first")] {
                for name in own.generators.iter() {
                    if !other.group.has(name)? {
                        witness = format!("{} is in the {which} group only", crate::lang::printer::brief(name));
                    }
                }
            }
            return Err(refusal(format!("the modules belong to two different groups: {witness}")));
        }
        if equal(&ours.generators, &theirs.generators, cx)? {
            return Ok(other.module.clone());
        }
        let elements = ours.generators.iter().map(|name| theirs.group.element(name)).collect::<Result<Vec<_>>>()?;
        Ok(theirs.generated()?.restricted(&other.module, &elements, cx)?)
    }

    pub fn text(&self) -> String {
        format!("#<module of dimension {} over GF({})>", self.module.dimension, self.module.field().q)
    }

    pub(in crate::lang) fn take_apart(&self) -> (Object, Vec<Part>) {
        let all = self.module.actions.iter().chain(self.within.iter().map(|(_, basis)| basis));
        let entries = all.flat_map(|rows| rows.unpack().entries().to_vec()).collect();
        let record =
            Object::Module { field: self.module.field().q as u32, dimension: self.module.dimension as u32, entries };
        let whole = self.within.iter().map(|(whole, _)| Value::Module(whole.clone()));
        (
            record,
            [self.acting.group.clone().into(), self.acting.generators.clone()]
                .into_iter()
                .chain(whole)
                .map(Part::Value)
                .collect(),
        )
    }

    pub(in crate::lang) fn put_together(
        q: usize,
        dimension: usize,
        mut entries: &[u32],
        mut parts: Taken,
    ) -> Result<Value> {
        let is_sound = q <= limits::FIELD_SIZE.most
            && dimension <= limits::MODULE_DIMENSION.most
            && entries.iter().all(|&entry| (entry as usize) < q);
        let lanes = Lanes::new(&is_sound.then(|| Ring::field(q)).flatten().ok_or_else(damaged)?);
        let (Value::Group(group), generators) = (parts.value()?, parts.value()?) else { return Err(damaged()) };
        let mut rows = |width: usize| {
            let own = entries.split_off(..dimension * width).ok_or_else(damaged)?;
            Ok(Rows::of(&lanes, width, own.chunks(width.max(1)).map(|row| lanes.pack(width, row))))
        };
        let actions = generators.iter().map(|_| rows(dimension)).collect::<Result<_>>()?;
        let within = match parts.values()?.pop() {
            Some(Value::Module(whole)) => Some((whole.clone(), rows(whole.module.dimension)?)),
            Some(_) => return Err(damaged()),
            None => None,
        };
        let acting = Rc::new(Acting { group, generators, generated: OnceCell::new() });
        Ok(Value::Module(Rc::new(ModuleValue { acting, module: Module { lanes, dimension, actions }, within })))
    }
}
