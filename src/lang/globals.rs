//! Global variables, in the order of their first mention, and the dynamic bindings that cover them.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::code::Inline;
use super::{Builtin, Topic, Value};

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
    /// The values that dynamic bindings have covered, oldest first.
    pub covered: Vec<(usize, Value)>,
    /// Whether the user has redefined any operation that is done in line. Code compiled before then must ask.
    pub redefined: bool,
    /// The user's definitions of the primitives, oldest first, each with its slot.
    primitives: Vec<(Primitive, usize, Value)>,
}

impl Globals {
    pub fn new(topics: &'static [Topic]) -> Globals {
        let mut natives = FxHashMap::with_capacity_and_hasher(400, FxBuildHasher);
        natives
            .extend(topics.iter().flat_map(|topic| topic.functions).flat_map(|f| f.names().map(move |name| (name, f))));
        let names =
            [(Space::User, "T"), (Space::Library, "Aside")].map(|(space, name)| ((space, name.to_string()), false));
        let (names, values) = (names.into_iter().collect(), vec![true.into(), false.into()]);
        Globals {
            names,
            values,
            is_ordinary: vec![false; 2],
            natives,
            covered: Vec::new(),
            redefined: false,
            primitives: Vec::new(),
        }
    }

    /// The built-in or prelude function of this name, in any case.
    pub fn library(&self, name: &str) -> Option<Value> {
        let name = name.to_lowercase();
        let native = self.natives.get(name.as_str()).map(|&builtin| Value::Native(builtin));
        native.or_else(|| self.names.get_index_of(&(Space::Library, name)).map(|slot| self.values[slot].clone()))
    }

    pub fn slot(&mut self, space: Space, name: &str) -> usize {
        let key = (space, if space == Space::Library { name.to_lowercase() } else { name.to_string() });
        self.names.get_index_of(&key).unwrap_or_else(|| {
            self.values.push(self.initial(name));
            self.is_ordinary.push(false);
            self.names.insert_full(key, false).0
        })
    }

    fn initial(&self, name: &str) -> Value {
        self.library(name).unwrap_or(match name {
            "NIL" | "Nil" => Value::Nil,
            "TRUE" | "True" => true.into(),
            "FALSE" | "False" => false.into(),
            _ => Value::Unbound,
        })
    }

    pub fn name(&self, slot: usize) -> &str {
        self.names.get_index(slot).map_or("", |entry| &entry.0.1)
    }

    /// The user's own value for this spelling.
    pub fn defined(&self, name: &str) -> Option<&Value> {
        self.names
            .get_full(&(Space::User, name.to_string()))
            .filter(|entry| *entry.2)
            .map(|entry| &self.values[entry.0])
    }

    /// Every name that has a value: the user's first, in the order of their first mention.
    pub fn bound_names(&self) -> Vec<String> {
        let own = self.names.iter().filter(|entry| *entry.1).map(|entry| entry.0);
        let (user, prelude): (Vec<_>, Vec<_>) = own.partition(|key| key.0 == Space::User);
        let mut library: Vec<_> = self.natives.keys().map(|name| name.to_string()).collect();
        let spelled = |key: &(Space, String)| match self.library(&key.1) {
            Some(Value::Closure(closure)) => closure.name().to_string(),
            _ => key.1.clone(),
        };
        library.extend(prelude.into_iter().map(spelled));
        library.sort_unstable();
        user.into_iter().map(|key| key.1.clone()).chain(library).collect()
    }

    pub fn define(&mut self, slot: usize, value: Value) {
        if let Some(((Space::User, name), _)) = self.names.get_index(slot) {
            let is_inline = Inline::of(name).is_some();
            let primitive = PRIMITIVES.iter().find(|pair| pair.0.eq_ignore_ascii_case(name));
            self.redefined |= is_inline;
            self.is_ordinary[slot] = !is_inline && primitive.is_none();
            if let Some(&(name, primitive)) = primitive {
                self.primitives.retain(|entry| entry.1 != slot);
                if value.is_function() && !value.is_same(&self.initial(name)) {
                    self.primitives.push((primitive, slot, value.clone()));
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
        for slot in self.primitives.iter().map(|entry| entry.1).collect::<Vec<_>>() {
            self.bind(slot, self.initial(self.name(slot)), frame);
            self.bind(ASIDE, true.into(), frame);
        }
    }

    /// `use`: the group is current now, and when every binding has ended.
    pub fn use_group(&mut self, group: Value) {
        let mut restore = vec![(GROUP, group)];
        for (_, slot, _) in std::mem::take(&mut self.primitives) {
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
        self.primitives.iter().rfind(|entry| entry.0 == wanted && self.has_primitives()).map(|entry| entry.2.clone())
    }
}
