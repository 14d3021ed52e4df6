//! The user's random stream, which no algorithm touches.

use num_bigint::{BigInt, BigUint};

use crate::lang::naming::is_surely_group;
use crate::lang::printer::brief;
use crate::lang::{Call, Error, Result, Topic, Value, native};
use algebra::random::{Random, digest};

fn random(c: &mut Call) -> Result<Value> {
    let least = c.args[0].integer()?;
    let empty = || Error::new(format!("no integer lies from {} up to {}", brief(&c.args[0]), brief(&c.args[1])));
    let span = (c.args[1].integer()? - &least).to_biguint().ok_or_else(empty)?;
    Ok((least + BigInt::from(c.lisp.rng.below_big(&(span + 1u32)))).into())
}

fn random_element(c: &mut Call) -> Result<Value> {
    match c.given {
        Some(Value::Set(set)) => set.random(&mut c.lisp.rng),
        Some(list) if list.is_plain_list() && !is_surely_group(list, c.cx())? => {
            let length = Some(list.length()?).filter(|length| *length > BigUint::ZERO);
            let length = length.ok_or_else(|| Error::expected("a list with something in it", list))?;
            Ok(list.item_at(&c.lisp.rng.below_big(&length))?.expect("a place in the list"))
        }
        _ => c.group()?.random(&mut c.lisp.rng),
    }
}

pub const TOPIC: Topic = Topic {
    name: "chance",
    summary: "Random numbers, items and orders, under one seed",
    prelude: "",
    functions: &[
        native(
            "seed n",
            "Starts the random stream afresh. It is behind these functions, `random-perm` and `estimate-generation`.",
            "(seed 1) (define p (random-perm 9)) (seed 1) (equal p (random-perm 9)) => true",
            |c| {
                let seed = c.args[0].integer()?;
                c.lisp.rng = Random::seeded(u64::try_from(&seed).unwrap_or_else(|_| digest(seed.iter_u64_digits())));
                Ok(Value::Void)
            },
        )
        .known_as("set-random-seed"),
        native("random a b", "An integer from `a` to `b`, with both.", "(<= 1 (random 1 6) 6) => true", random)
            .known_as("randint; rand; Random(a,b) => (random a b)"),
        native(
            "random-element [G]",
            "An element, each as likely as any other. In place of the group it takes any list, coset or class, and \
             lists none.",
            "(elem (random-element (rubik)) (rubik)) => true",
            random_element,
        )
        .known_as("choice; pick; sample; Random(G) => (random-element G)"),
        native("shuffle list", "The items in a random order.", "(sort (shuffle '(3 1 2))) => (1 2 3)", |c| {
            let mut items = c.args[0].items()?;
            c.lisp.rng.shuffle_until_stopped(&mut items, &c.lisp.control)?;
            Ok(items.into())
        }),
    ],
};
