//! Dictionaries.

use std::rc::Rc;

use crate::lang::{Call, Collector, Dictionary, Error, Result, Topic, Value, native};
use algebra::Control;

fn dictionary(value: &Value) -> Result<&Dictionary> {
    if let Value::Dictionary(dictionary) = value { Ok(dictionary) } else { Err(Error::expected("a dictionary", value)) }
}

fn dict(c: &mut Call) -> Result<Value> {
    let (pairs, odd) = c.args.as_chunks();
    if let [key] = odd {
        return Err(Error::new("this key has no value after it")
            .help("write (dict key value key value …)".to_string())
            .about(key));
    }
    let dictionary = Dictionary::default();
    pairs.iter().try_for_each(|[key, value]| dictionary.put(key, value.clone(), c.cx()))?;
    Ok(Value::Dictionary(Rc::new(dictionary)))
}

fn get(args: &[&Value], cx: &Control) -> Result<Value> {
    let found = dictionary(args[0])?.get(args[1], cx)?;
    Ok(found.or_else(|| args.get(2).map(|&default| default.clone())).into())
}

/// Whether this entry is the first that may let the dictionary hold itself.
fn needs_watching(dict: &Value, key: &Value, value: &Value) -> bool {
    Collector::could_close_circle(dict, key) || Collector::could_close_circle(dict, value)
}

fn put(c: &mut Call) -> Result<Value> {
    let [dict, key, value] = c.args else { unreachable!("its signature has three arguments") };
    dictionary(dict)?.put(key, value.clone(), c.cx())?;
    if needs_watching(dict, key, value) {
        c.lisp.collector.watch(dict, &c.lisp.control)?;
    }
    Ok(Value::Void)
}

pub const TOPIC: Topic = Topic {
    name: "dictionaries",
    summary: "Values by key, in order of insertion",
    prelude: include_str!("../../../../prelude/dictionaries.grp"),
    functions: &[
        native(
            "dict key-and-value…",
            "A new dictionary. Keys that are `equal` are one key. A dictionary is `equal` only to itself.",
            "(dict 'a 1 (1,2) 2) => (dict a 1 (1,2) 2)",
            dict,
        )
        .known_as("dictionary; hash; hash table; make-hash-table; make-hash; map; record"),
        native(
            "get dict key [default]",
            "The value under the key; or else the default, or `false`.",
            "(get (dict 'a 1) 'b 0) => 0",
            |c| get(&c.args.iter().collect::<Vec<_>>(), c.cx()),
        )
        .known_as("lookup; hash-ref; gethash; hash-table-ref; LookupDictionary(d,k) => (get d k)")
        .with_shortcut(|context, args| (args.len() >= 2).then(|| get(args, context.cx).ok())?),
        native(
            "put! dict key value",
            "Sets the value under the key. A key that is there keeps its place.",
            "(define d (dict)) (put! d 'a 1) d => (dict a 1)",
            put,
        )
        .known_as("put; hash-set!; hash-table-set!; insert; AddDictionary(d,k,v) => (put! d k v)")
        .with_shortcut(|context, args| match args {
            [dict, key, value] if needs_watching(dict, key, value) => None,
            [dict, key, value] => dictionary(dict).ok()?.put(key, (*value).clone(), context.cx).ok().map(Value::from),
            _ => None,
        }),
        native("keys dict", "The keys, in order of insertion.", "(keys (dict 'b 1 'a 2)) => (b a)", |c| {
            Ok(dictionary(&c.args[0])?.keys().into())
        }),
        native("values dict", "The values, in the order of their keys.", "(values (dict 'b 1 'a 2)) => (1 2)", |c| {
            Ok(dictionary(&c.args[0])?.values().into())
        }),
    ],
};
