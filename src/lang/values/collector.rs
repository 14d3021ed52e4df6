//! Freeing values that refer to themselves, which counting references never does.
//!
//! A value can come to hold itself only through something that changes: a captured variable, or a dictionary. Each is
//! watched once it is given a value that may lead back to it. Now and then all that they reach is gone through, and the
//! references among those values are counted. A value with more references than that is held from outside, and so is
//! all that it reaches. The rest is garbage, and is emptied (Bacon and Rajan, 2001). A group, a map or code is not
//! looked into, so what it holds counts as held.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::{Rc, Weak};

use rustc_hash::FxHashMap;

use crate::lang::{Dictionary, Result, Value};
use algebra::Control;

/// A collection waits for so many newly watched values: few enough that they are still in the processor's cache.
const FEWEST_NEW: usize = 256;
/// It also waits for one to every so many live values that the last went through, so its cost is spread evenly.
const STEPS_PER_NEW: usize = 2;
/// A few values may hold much, so it does not wait once the memory in use has doubled, and grown by this.
const LEAST_GROWTH: usize = 1 << 20;

enum Watched {
    Cell(Weak<RefCell<Value>>),
    Dictionary(Weak<Dictionary>),
}

impl Watched {
    fn value(&self) -> Option<Value> {
        match self {
            Watched::Cell(cell) => cell.upgrade().map(Value::Cell),
            Watched::Dictionary(dictionary) => dictionary.upgrade().map(Value::Dictionary),
        }
    }
}

pub struct Collector {
    /// Only this has weak references, so a value that has one is here already.
    watched: Vec<Watched>,
    due_at_count: usize,
    due_at_bytes: usize,
}

impl Default for Collector {
    fn default() -> Collector {
        Collector { watched: Vec::new(), due_at_count: FEWEST_NEW, due_at_bytes: LEAST_GROWTH }
    }
}

impl Collector {
    /// Whether a variable or a dictionary that is not yet watched could come to hold itself by taking in this value.
    /// Nothing leads back to a variable that only its register holds.
    #[inline]
    pub fn could_close_circle(holder: &Value, taken: &Value) -> bool {
        taken.holder().is_some()
            && match holder {
                Value::Cell(cell) => Rc::weak_count(cell) == 0 && Rc::strong_count(cell) > 1,
                Value::Dictionary(dictionary) => Rc::weak_count(dictionary) == 0,
                _ => false,
            }
    }

    /// Takes a holder for which [`Collector::could_close_circle`] is true.
    #[inline]
    pub fn watch(&mut self, value: &Value, cx: &Control) -> Result<()> {
        self.watched.push(match value {
            Value::Cell(cell) => Watched::Cell(Rc::downgrade(cell)),
            Value::Dictionary(dictionary) => Watched::Dictionary(Rc::downgrade(dictionary)),
            _ => return Ok(()),
        });
        let is_due = self.watched.len() >= self.due_at_count || cx.bytes_in_use() >= self.due_at_bytes;
        if is_due { self.collect(cx) } else { Ok(()) }
    }

    #[inline(never)]
    fn collect(&mut self, cx: &Control) -> Result<()> {
        let mut graph = Graph::default();
        // The copy that a weak reference gives is the first that is accounted for.
        self.watched.iter().filter_map(Watched::value).for_each(|value| _ = graph.node_of(&value));
        graph.explore(cx)?;
        let live_steps = graph.empty_garbage();
        self.watched.retain(|watched| watched.value().is_some());
        self.due_at_count = self.watched.len() + FEWEST_NEW.max(live_steps / STEPS_PER_NEW);
        let in_use = cx.bytes_in_use();
        let doubled = in_use.saturating_add(in_use.max(LEAST_GROWTH));
        // Near the limit, the next comes half way to it.
        self.due_at_bytes = cx.most_bytes().map_or(doubled, |most| doubled.min(in_use.midpoint(most)));
        Ok(())
    }
}

/// It collects at the end of a session, once its variables are gone.
impl Drop for Collector {
    fn drop(&mut self) {
        self.collect(&Control::default()).ok();
    }
}

/// The watched values, and those that they reach which have several references. One with a single reference shares the
/// fate of its holder, and counts as part of that.
#[derive(Default)]
struct Graph {
    numbers: FxHashMap<usize, usize>,
    nodes: Vec<Node>,
    edges: Vec<usize>,
}

struct Node {
    value: Value,
    /// The references to it that have not been met.
    outside: usize,
    edges: Range<usize>,
    /// How many values it and its parts hold.
    steps: usize,
}

impl Graph {
    /// Accounts for one reference to a value.
    fn node_of(&mut self, value: &Value) -> usize {
        let (address, references) = value.holder().expect("only what holds other values is a node");
        let number = *self.numbers.entry(address).or_insert_with(|| {
            self.nodes.push(Node { value: value.clone(), outside: references, edges: 0..0, steps: 0 });
            self.nodes.len() - 1
        });
        self.nodes[number].outside -= 1;
        number
    }

    fn explore(&mut self, cx: &Control) -> Result<()> {
        let mut parts = Vec::new();
        let mut number = 0;
        while number < self.nodes.len() {
            let first_edge = self.edges.len();
            let mut steps = 0;
            parts.push(self.nodes[number].value.clone());
            while let Some(part) = parts.pop() {
                steps += 1;
                cx.poll(steps)?;
                part.each_held(|held| {
                    steps += 1;
                    match held.holder() {
                        None => {}
                        Some((_, 1)) => parts.push(held.clone()),
                        Some(_) => {
                            let to = self.node_of(held);
                            self.edges.push(to);
                        }
                    }
                });
            }
            let node = &mut self.nodes[number];
            node.edges = first_edge..self.edges.len();
            node.steps = steps;
            number += 1;
        }
        Ok(())
    }

    /// Gives the steps that the live values took.
    fn empty_garbage(self) -> usize {
        let mut is_live: Vec<_> = self.nodes.iter().map(|node| node.outside > 0).collect();
        let mut reached: Vec<_> = (0..self.nodes.len()).filter(|&number| is_live[number]).collect();
        let mut live_steps = 0;
        while let Some(number) = reached.pop() {
            live_steps += self.nodes[number].steps;
            let held = self.edges[self.nodes[number].edges.clone()].iter();
            reached.extend(held.filter(|&&to| !std::mem::replace(&mut is_live[to], true)));
        }
        for (node, _) in self.nodes.iter().zip(is_live).filter(|(_, is_live)| !is_live) {
            match &node.value {
                Value::Cell(cell) => drop(cell.take()),
                Value::Dictionary(dictionary) => dictionary.clear(),
                _ => {}
            }
        }
        live_steps
    }
}

impl Value {
    /// If it may lead to a variable or a dictionary: its address, and how many references it has.
    #[inline]
    fn holder(&self) -> Option<(usize, usize)> {
        fn counted<T>(shared: &Rc<T>) -> Option<(usize, usize)> {
            Some((Rc::as_ptr(shared).addr(), Rc::strong_count(shared)))
        }
        match self {
            Value::Pair(pair) => counted(pair),
            Value::Array(array) => counted(array),
            Value::Closure(closure) if !closure.captured.is_empty() => counted(closure),
            Value::Dictionary(dictionary) => counted(dictionary),
            Value::Cell(cell) => counted(cell),
            _ => None,
        }
    }

    /// Visits each reference that it holds, once.
    #[inline]
    fn each_held(&self, mut visit: impl FnMut(&Value)) {
        match self {
            Value::Pair(pair) => [&pair.tail, &pair.head].into_iter().for_each(visit),
            Value::Array(array) => array.items.iter().chain([&array.rest]).chain(array.known_tail()).for_each(visit),
            Value::Closure(closure) => closure.captured.iter().for_each(visit),
            Value::Dictionary(dictionary) => dictionary.each_held(visit),
            Value::Cell(cell) => visit(&cell.borrow()),
            _ => {}
        }
    }
}
