//! Global variables, in the order of their first mention, and the dynamic bindings that cover them.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::code::Inline;
use crate::lang::{Builtin, Topic, Value, prelude};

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

/// The prelude has names of its own, in lower case, which nothing that the user defines can change.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Space {
    User,
    Library,
}

pub struct Globals {
    /// Whether the user has defined each name.
    names: IndexMap<(Space, String), bool, FxBuildHasher>,
    pub values: Vec<Value>,
    /// For each slot, whether it is a variable of the user's own, so that giving it a value does nothing else.
    is_ordinary: Vec<bool>,
    natives: FxHashMap<&'static str, &'static Builtin>,
    /// By name in lower case, each with its value once it has been compiled.
    prelude: FxHashMap<String, (prelude::Definition, Option<Value>)>,
    /// The slots that await a function of the prelude.
    awaiting: Vec<usize>,
    /// Whether the user's program defines a `while` of its own, which is then no form.
    pub has_own_while: bool,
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
        let prelude = topics.iter().flat_map(prelude::Definition::all_of);
        // In the slots `GROUP` and `ASIDE`.
        let names = [(Space::User, "T"), (Space::Library, "Aside")];
        let names = names.into_iter().map(|(space, name)| ((space, name.to_string()), false)).collect();
        let values = vec![true.into(), false.into()];
        Globals {
            names,
            values,
            is_ordinary: vec![false; 2],
            natives,
            prelude: prelude.map(|definition| (definition.name().to_lowercase(), (definition, None))).collect(),
            awaiting: Vec::new(),
            has_own_while: false,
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

    /// A function of the prelude that some slot awaits, and that has yet to be compiled.
    pub fn next_awaited(&mut self) -> Option<prelude::Definition> {
        while let Some(&slot) = self.awaiting.last() {
            match &self.prelude[&self.name(slot).to_lowercase()] {
                (_, Some(function)) => self.values[slot] = function.clone(),
                (definition, None) => return Some(*definition),
            }
            self.awaiting.pop();
        }
        None
    }

    pub fn supply(&mut self, definition: prelude::Definition, function: Value) {
        self.prelude.insert(definition.name().to_lowercase(), (definition, Some(function)));
    }

    pub fn slot(&mut self, space: Space, name: &str) -> usize {
        let key = (space, if space == Space::Library { name.to_lowercase() } else { name.to_string() });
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
        name
    }

    /// The user's own value for this spelling.
    pub fn defined(&self, name: &str) -> Option<&Value> {
        let (slot, _, &is_defined) = self.names.get_full(&(Space::User, name.to_string()))?;
        is_defined.then(|| &self.values[slot])
    }

    /// The user's own names and their values, in the order of their first mention.
    pub fn user_definitions(&self) -> impl Iterator<Item = (&str, &Value)> {
        let defined = self.names.iter().zip(&self.values).filter(|((_, is_defined), _)| **is_defined);
        defined.map(|(((_, name), _), value)| (name.as_str(), value))
    }

    /// The value that a variable has outside every dynamic binding.
    pub fn outermost(&self, slot: usize) -> &Value {
        self.covered.iter().find(|entry| entry.0 == slot).map_or(&self.values[slot], |entry| &entry.1)
    }

    /// The user's own names, with their values outside every dynamic binding.
    pub fn lasting_definitions(&self) -> impl Iterator<Item = (&str, &Value)> {
        let slots = (0..self.values.len()).filter(|&slot| slot != GROUP && self.names[slot]);
        slots.map(|slot| (self.name(slot), self.outermost(slot)))
    }

    /// The names of the user's primitives, oldest first. Of two spellings of one, the later counts.
    pub fn primitive_names(&self) -> Vec<String> {
        self.primitives.iter().map(|definition| self.name(definition.slot).into()).collect()
    }

    pub fn define(&mut self, slot: usize, value: Value) {
        if let Some(((Space::User, name), _)) = self.names.get_index(slot) {
            let is_inline = Inline::of(name).is_some();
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
