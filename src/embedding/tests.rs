use std::io::sink;

use super::*;

fn start() -> Lisp<'static> {
    Lisp::start(Arc::default(), sink(), sink(), drop, 0)
}

fn printed(lisp: &mut Lisp, code: &str) -> String {
    lisp.run(code).and_then(|value| lisp.printed(&value)).ok().unwrap()
}

#[test]
fn a_panic_costs_one_call_even_within_another() {
    let mut lisp = start();
    lisp.define("panics", Object::function(|_, _| panic!("on purpose")));
    let recovers = |lisp: &mut Lisp, _| {
        let failure = lisp.run("(with (cyclic 5) (map (lambda (x) (list (panics) x)) '(1 2)))").err()?;
        Some(matches!(failure, Failure::Fault(fault) if fault.message().starts_with("a bug in grp")).into())
    };
    lisp.define("recovers", Object::function(recovers));
    let code = "(with (cyclic 3) (map (lambda (x) (list x (recovers) (order) x)) '(1 2)))";
    assert_eq!(printed(&mut lisp, code), "((1 true 3 1) (2 true 3 2))");
    assert!(matches!(lisp.run("(panics)"), Err(Failure::Fault(_))));
    assert_eq!(printed(&mut lisp, "T"), "true");
}

#[test]
fn no_try_catches_the_failure_of_a_foreign_function() {
    let mut lisp = start();
    lisp.define("fails", Object::function(|_, _| None));
    assert!(matches!(lisp.run("(try (fails) (lambda (message) 1))"), Err(Failure::Stopped)));
}

#[test]
fn each_name_has_a_function_and_a_declaration() {
    let mut lisp = start();
    for name in function_names() {
        assert!(matches!(lisp.function(name).ok().unwrap().shape(), Shape::Function), "{name}");
        assert!(declaration(name).is_some() && !crate::builtins::Entry::named(name).unwrap().is_form(), "{name}");
    }
}
