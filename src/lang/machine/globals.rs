//! Global variables, in the order of their first mention, and the dynamic bindings that cover them.

use std::rc::Rc;

use compact_str::CompactString;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::code::{Closure, Inline};
use crate::lang::expand::names::{self, plain};
use crate::lang::prelude::Module;
use crate::lang::{Builtin, Topic, Value};

/// The current group, `T`.
pub const GROUP: usize = 0;
/// True while `with` has set the user's primitives aside.
pub const ASIDE: usize = 1;

/// The four functions on which a user may found a group.
#[derive(Clone, Copy, PartialEq)]
pub enum Primitive {
    Product,
    Inverse,
    Unit,
    Elements,
}

const PRIMITIVES: [(&str, Primitive); 4] = [
    ("gp", Primitive::Product),
    ("a-1", Primitive::Inverse),
    ("unit", Primitive::Unit),
    ("gelements", Primitive::Elements),
];

/// The prelude has names of its own, in lower case, which nothing that the user defines can change. The names of
/// the user's modules are among the user's, each spelt with its module.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Space {
    User,
    Library,
}

/// What a global is known by: its space, and its whole spelling there.
pub type Key = (Space, CompactString);

pub struct Globals {
    /// Whether the user has defined each name.
    names: IndexMap<Key, bool, FxBuildHasher>,
    pub values: Vec<Value>,
    /// For each slot, whether it is a variable of the user's own, so that giving it a value does nothing else.
    is_ordinary: Vec<bool>,
    natives: FxHashMap<&'static str, &'static Builtin>,
    /// What the prelude exports, by name in lower case, each with its value once its module has been loaded.
    prelude: FxHashMap<String, (Module, Option<Value>)>,
    /// The slots that await a function of the prelude.
    awaiting: Vec<usize>,
    /// The names of newer forms, in lower case, that the user's program defines somewhere. They are no forms for it.
    pub own_forms: Vec<String>,
    has_macros: bool,
    /// The values that dynamic bindings have covered, oldest first.
    pub covered: Vec<(usize, Value)>,
    /// Whether the user has redefined any operation that is done in line. Code compiled before then must ask.
    pub redefined: bool,
    /// The user's definitions of the primitives, oldest first.
    primitives: Vec<Definition>,
}

struct Definition {
    primitive: Primitive,
    /// There is one for each spelling, such as `GP` and `gp`.
    slot: usize,
    function: Value,
}

impl Globals {
    pub fn new(topics: &'static [Topic]) -> Globals {
        let functions = || topics.iter().flat_map(|topic| topic.functions);
        let mut natives = FxHashMap::with_capacity_and_hasher(2 * functions().count(), FxBuildHasher);
        natives.extend(functions().flat_map(|builtin| builtin.names().map(move |name| (name, builtin))));
        let prelude = topics.iter().map(|topic| Module(topic.prelude));
        // In the slots `GROUP` and `ASIDE`.
        let names = [(Space::User, "T"), (Space::Library, "Aside")];
        let names = names.into_iter().map(|(space, name)| ((space, name.into()), false)).collect();
        let values = vec![true.into(), false.into()];
        Globals {
            names,
            values,
            is_ordinary: vec![false; 2],
            natives,
            prelude: prelude
                .flat_map(|module| module.exports().map(move |name| (name.to_lowercase(), (module, None))))
                .collect(),
            awaiting: Vec::new(),
            own_forms: Vec::new(),
            has_macros: false,
            covered: Vec::new(),
            redefined: false,
            primitives: Vec::new(),
        }
    }

    /// The built-in function of this name, or that of the prelude if it has been compiled. A name may be in any case,
    /// unless it is declared in capitals.
    pub fn library(&self, name: &str) -> Option<Value> {
        let small = name.to_lowercase();
        let native = self.natives.get(small.as_str()).or_else(|| self.natives.get(name));
        native.map(|&builtin| Value::Native(builtin)).or_else(|| self.prelude.get(&small)?.1.clone())
    }

    fn native(&self, name: &str) -> Option<&'static Builtin> {
        self.natives.get(name.to_lowercase().as_str()).copied()
    }

    /// Whether the library has the name, natively or in its prelude.
    pub fn has_built_in(&self, name: &str) -> bool {
        self.native(name).is_some() || self.prelude.contains_key(&name.to_lowercase())
    }

    pub fn is_form(&self, name: &str) -> bool {
        self.native(name).is_some_and(|builtin| builtin.is_form)
    }

    pub fn takes_group(&self, name: &str) -> bool {
        self.native(name).is_some_and(|builtin| builtin.takes.has_group)
    }

    /// How a form is written, for one that is malformed.
    pub fn usage_of_form(&self, name: &str) -> Option<String> {
        let builtin = self.natives.get(name)?;
        let (example, _) = builtin.example.split_once(" =>")?;
        Some(format!("it is written ({name}{}), as in {example}", builtin.parameters()))
    }

    /// A module of the prelude that some slot awaits, and that has yet to be loaded.
    pub fn next_awaited(&mut self) -> Option<Module> {
        while let Some(&slot) = self.awaiting.last() {
            match &self.prelude[&self.name(slot).to_lowercase()] {
                (_, Some(function)) if !self.names[slot] => self.values[slot] = function.clone(),
                (_, Some(_)) => {}
                (module, None) => return Some(*module),
            }
            self.awaiting.pop();
        }
        None
    }

    /// Hands out what a module of the prelude has defined.
    pub fn supply(&mut self, module: Module) {
        for name in module.exports() {
            let slot = self.slot(Space::Library, name);
            self.prelude.insert(name.to_lowercase(), (module, Some(self.values[slot].clone())));
        }
    }

    /// The variable that a name means, in code whose names are in `space` unless they say otherwise.
    pub fn key(space: Space, name: &str) -> Key {
        match (names::space_of(name), space) {
            (Some(names::LIBRARY), _) | (None, Space::Library) => {
                (Space::Library, CompactString::from_str_to_lowercase(plain(name)))
            }
            (Some(names::MAIN) | None, _) => (Space::User, plain(name).into()),
            (Some(module), _) => (Space::User, names::in_space(name, module).into()),
        }
    }

    fn form_key(space: Space, name: &str) -> Key {
        Globals::key(space, &(plain(name).to_lowercase() + &name[plain(name).len()..]))
    }

    pub fn add_own_form(&mut self, name: &str) {
        let (_, key) = Globals::form_key(Space::User, name);
        if !self.own_forms.iter().any(|own| *own == key) {
            self.own_forms.push(key.into());
        }
    }

    /// Whether the user has given the name of a form another meaning, or will.
    pub fn is_own(&self, space: Space, name: &str) -> bool {
        let (space, key) = Globals::key(space, name);
        let will = || self.own_forms.iter().any(|own| *own == Globals::form_key(space, name).1);
        space == Space::User && (self.defined(&key).is_some() || will())
    }

    pub fn macro_named(&self, name: &str) -> Option<Rc<Closure>> {
        if let Some(Value::Macro(function)) = self.has_macros.then(|| self.defined(name)).flatten() {
            Some(function.clone())
        } else {
            None
        }
    }

    pub fn slot(&mut self, space: Space, name: &str) -> usize {
        let (key, name) = (Globals::key(space, name), plain(name));
        self.names.get_index_of(&key).unwrap_or_else(|| {
            let initial = self.initial(name);
            if matches!(initial, Value::Unbound) && self.prelude.contains_key(&name.to_lowercase()) {
                self.awaiting.push(self.values.len());
            }
            self.values.push(initial);
            self.is_ordinary.push(false);
            self.names.insert_full(key, false).0
        })
    }

    fn initial(&self, name: &str) -> Value {
        self.library(name).unwrap_or(match name {
            "NIL" | "Nil" => Value::Nil,
            "TRUE" | "True" | "#t" => true.into(),
            "FALSE" | "False" | "#f" => false.into(),
            _ => Value::Unbound,
        })
    }

    pub fn name(&self, slot: usize) -> &str {
        let ((_, name), _) = self.names.get_index(slot).expect("a slot that was given out");
        plain(name)
    }

    /// The user's own value for this spelling.
    pub fn defined(&self, name: &str) -> Option<&Value> {
        let (slot, (space, _), &is_defined) = self.names.get_full(&Globals::key(Space::User, name))?;
        (is_defined && *space == Space::User).then(|| &self.values[slot])
    }

    /// The slots that the user or a module has defined, with the whole spellings of their names.
    fn defined_slots(&self) -> impl Iterator<Item = (usize, &str)> {
        let defined =
            self.names.iter().enumerate().filter(|(_, ((space, _), is_defined))| *space == Space::User && **is_defined);
        defined.map(|(slot, ((_, name), _))| (slot, name.as_str()))
    }

    /// The user's own names and their values, in the order of their first mention.
    pub fn user_definitions(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.defined_slots()
            .filter(|(_, name)| names::space_of(name).is_none())
            .map(|(slot, name)| (name, &self.values[slot]))
    }

    /// Gives each variable of the user's or a module's the value that `change` gives for its own, if it gives one.
    /// It says how many those were.
    pub fn replace_all(&mut self, change: impl Fn(&Value) -> Option<Value>) -> usize {
        let slots =
            (0..self.values.len()).filter(|&slot| matches!(self.names.get_index(slot), Some(((Space::User, _), _))));
        let changes: Vec<_> = slots.filter_map(|slot| Some((slot, change(&self.values[slot])?))).collect();
        changes.into_iter().map(|(slot, value)| self.define(slot, value)).count()
    }

    /// The value that a variable has outside every dynamic binding.
    pub fn outermost(&self, slot: usize) -> &Value {
        self.covered.iter().find(|entry| entry.0 == slot).map_or(&self.values[slot], |entry| &entry.1)
    }

    /// The names of the user's and of each module's, with their values outside every dynamic binding.
    pub fn lasting_definitions(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.defined_slots().filter(|&(slot, _)| slot != GROUP).map(|(slot, name)| (name, self.outermost(slot)))
    }

    /// The names of the user's primitives, oldest first. Of two spellings of one, the later counts.
    pub fn primitive_names(&self) -> Vec<String> {
        self.primitives.iter().map(|definition| self.name(definition.slot).into()).collect()
    }

    pub fn define(&mut self, slot: usize, value: Value) {
        if let Some(((Space::User, name), _)) = self.names.get_index(slot) {
            let is_inline = Inline::of(plain(name)).is_some();
            let primitive = PRIMITIVES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
            self.redefined |= is_inline;
            self.is_ordinary[slot] = !is_inline && primitive.is_none();
            if let Some(&(name, primitive)) = primitive {
                self.primitives.retain(|definition| definition.slot != slot);
                if value.is_function() && !value.is_same(&self.initial(name)) {
                    self.primitives.push(Definition { primitive, slot, function: value.clone() });
                }
            }
        }
        self.has_macros |= matches!(value, Value::Macro(_));
        self.names[slot] = true;
        self.values[slot] = value;
    }

    /// The variable, if `set!` has only to store in it.
    #[inline]
    pub fn ordinary_mut(&mut self, slot: usize) -> Option<&mut Value> {
        self.is_ordinary[slot].then(|| &mut self.values[slot])
    }

    /// Covers a variable until [`Globals::uncover`]. If it was covered already since `frame`, and both bindings
    /// are to end together, the new value just takes the old one's place: so tail calls need no room.
    pub fn bind(&mut self, slot: usize, value: Value, frame: Option<usize>) {
        let old = std::mem::replace(&mut self.values[slot], value);
        if frame.is_none_or(|start| self.covered[start..].iter().all(|entry| entry.0 != slot)) {
            self.covered.push((slot, old));
        }
    }

    #[inline]
    pub fn uncover(&mut self, height: usize) {
        while self.covered.len() > height {
            if let Some((slot, value)) = self.covered.pop() {
                self.values[slot] = value;
            }
        }
    }

    /// What `with` does besides binding `T`.
    pub fn set_primitives_aside(&mut self, frame: Option<usize>) {
        for slot in self.primitives.iter().map(|definition| definition.slot).collect::<Vec<_>>() {
            self.bind(slot, self.initial(self.name(slot)), frame);
            self.bind(ASIDE, true.into(), frame);
        }
    }

    /// `use`: the group is current now, and when every binding has ended.
    pub fn use_group(&mut self, group: Value) {
        let mut restore = vec![(GROUP, group)];
        for Definition { slot, .. } in std::mem::take(&mut self.primitives) {
            self.names[slot] = false;
            restore.push((slot, self.initial(self.name(slot))));
        }
        for (slot, value) in restore {
            if let Some(outermost) = self.covered.iter_mut().find(|entry| entry.0 == slot) {
                outermost.1 = value.clone();
            }
            self.values[slot] = value;
        }
    }

    #[inline]
    pub fn has_primitives(&self) -> bool {
        !self.primitives.is_empty() && !self.values[ASIDE].is_true()
    }

    /// The user's definition, if there is one in force.
    pub fn primitive(&self, wanted: Primitive) -> Option<Value> {
        let latest = self.primitives.iter().rfind(|definition| definition.primitive == wanted)?;
        self.has_primitives().then(|| latest.function.clone())
    }
}
