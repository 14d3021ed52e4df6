//! Python's values to the Lisp's, and back. No conversion holds the interpreter, since any may run Python code.

use algebra::control::deeper;
use grp::embedding::{LONGEST_LIST, Object, Shape};
use num_bigint::BigInt;
use num_rational::BigRational;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyRecursionError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyDict, PyFloat, PyFrozenSet, PyInt, PyList, PySet, PyString, PyTuple, PyType};

use crate::calls::{Builtin, call_named};
use crate::session::{Locked, lending, stop_with, with_lisp};
use crate::values::{Perm, Value};

/// A list that is nested deeper most likely holds itself.
const DEEPEST: usize = 100_000;
/// Signals are looked for after so many values.
const POLLED: usize = 1 << 12;

/// Something of `pygrp._values`, which is looked up once.
macro_rules! of_python {
    ($py:expr, $name:literal) => {{
        static FOUND: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        FOUND.import($py, "pygrp._values", $name)?
    }};
}

/// What a function of Python's is for.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Role {
    #[default]
    Rule,
    /// Its value is true or false as it is to Python, where 0 is false.
    Test,
}

/// The conversion of one call's arguments.
#[derive(Default)]
pub struct Inward {
    /// Whether they have strings, or functions that may give some.
    pub has_strings: bool,
    pub role: Role,
    depth: usize,
    count: usize,
}

impl Inward {
    pub fn object(&mut self, x: &Bound<PyAny>) -> PyResult<Object> {
        let py = x.py();
        self.count += 1;
        if self.count.is_multiple_of(POLLED) {
            py.check_signals()?;
        }
        if let Ok(n) = x.cast_exact::<PyInt>() {
            return n.extract::<i64>().map(Object::from).or_else(|_| Ok(n.extract::<BigInt>()?.into()));
        }
        if let Ok(value) = x.cast::<Value>() {
            return Ok(value.get().object(py).clone());
        }
        if let Ok(text) = x.cast::<PyString>() {
            if !text.is_exact_instance_of::<PyString>() && text.is_instance(of_python!(py, "Symbol"))? {
                return Ok(Object::symbol(text.to_str()?));
            }
            self.has_strings = true;
            return Ok(Object::string(text.to_str()?));
        }
        if let Ok(list) = x.cast::<PyList>() {
            let items = self.list(list.iter())?;
            if !list.is_exact_instance_of::<PyList>() && list.is_instance(of_python!(py, "ClassFunction"))? {
                return Ok(items.on_classes_of(list.getattr("_value")?.cast::<Value>()?.get().object(py)));
            }
            return Ok(items);
        }
        if let Ok(tuple) = x.cast::<PyTuple>() {
            return self.list(tuple.iter());
        }
        if let Ok(builtin) = x.cast::<Builtin>() {
            return builtin.get().function(py);
        }
        self.rarer(x)
    }

    fn rarer(&mut self, x: &Bound<PyAny>) -> PyResult<Object> {
        let py = x.py();
        if x.is_none() || x.is_instance_of::<PyBool>() {
            return Ok(x.is_truthy()?.into());
        }
        if let Ok(float) = x.cast::<PyFloat>() {
            return Object::float(float.value()).ok_or_else(|| PyValueError::new_err("pygrp has only finite floats"));
        }
        if let Ok(dict) = x.cast::<PyDict>() {
            let pairs = self.list(dict.items().iter())?;
            let entry = |pair: Object| pair.items().next().zip(pair.items().nth(1)).expect("it is a pair");
            return with_lisp(py, |lisp| lisp.dictionary(pairs.items().map(entry).collect()));
        }
        if x.is_instance_of::<PySet>() || x.is_instance_of::<PyFrozenSet>() {
            let items = py.get_type::<PyList>().call1((x,))?;
            return call_named(py, "sort", vec![self.object(&items)?]);
        }
        let plain = of_python!(py, "plain").call1((x,))?;
        if plain.is_callable() {
            self.has_strings = true;
            Ok(function(plain.unbind(), self.role))
        } else if plain.is(x) {
            Ok(plain.extract::<BigRational>()?.into())
        } else {
            self.object(&plain)
        }
    }

    fn list<'py>(&mut self, items: impl ExactSizeIterator<Item = Bound<'py, PyAny>>) -> PyResult<Object> {
        if self.depth == DEEPEST {
            return Err(PyRecursionError::new_err("this list holds itself, or is nested too deeply"));
        }
        if items.len() > LONGEST_LIST {
            return Err(Python::attach(|py| {
                crate::session::refusal(py, &format!("a list may have at most {LONGEST_LIST} items"))
            }));
        }
        self.depth += 1;
        let objects = deeper(|| items.map(|item| self.object(&item)).collect::<PyResult<Vec<_>>>());
        self.depth -= 1;
        objects.map(Object::from)
    }
}

fn function(callable: Py<PyAny>, role: Role) -> Object {
    Object::function(move |lisp, arguments| {
        Python::attach(|py| {
            let call = || {
                let arguments = arguments.into_iter().map(|x| outward(py, x)).collect::<PyResult<Vec<_>>>()?;
                let result = callable.bind(py).call1(PyTuple::new(py, arguments)?)?;
                match role {
                    Role::Rule => Inward::default().object(&result),
                    Role::Test => Ok(result.is_truthy()?.into()),
                }
            };
            lending(py, lisp, call).map_err(|exception| stop_with(py, exception)).ok()
        })
    })
}

pub fn outward(py: Python, object: Object) -> PyResult<Bound<PyAny>> {
    counted_outward(py, object, &mut 0)
}

fn counted_outward<'py>(py: Python<'py>, object: Object, count: &mut usize) -> PyResult<Bound<'py, PyAny>> {
    *count += 1;
    if count.is_multiple_of(POLLED) {
        py.check_signals()?;
    }
    let mut list = || {
        let items = deeper(|| object.items().map(|x| counted_outward(py, x, count)).collect::<PyResult<Vec<_>>>());
        PyList::new(py, items?)
    };
    let class = match object.shape() {
        Shape::Nothing => return Ok(py.None().into_bound(py)),
        Shape::Truth(truth) => return truth.into_bound_py_any(py),
        Shape::Integer(n) => return n.into_bound_py_any(py),
        Shape::Rational(x) if x.is_integer() => return x.numer().into_bound_py_any(py),
        Shape::Rational(x) => return x.into_bound_py_any(py),
        Shape::Float(x) => return x.into_bound_py_any(py),
        Shape::String(text) => return text.into_bound_py_any(py),
        Shape::Symbol(name) => return of_python!(py, "Symbol").call1((name,)),
        Shape::Permutation => return Perm::holding(py, object).map(Bound::into_any),
        Shape::List => return list().map(Bound::into_any),
        Shape::ClassFunction => {
            let items = list()?;
            return of_python!(py, "ClassFunction").call1((items, Value(Locked::new(object))));
        }
        Shape::Other => return Value(Locked::new(object)).into_bound_py_any(py),
        Shape::Irrational(_) => of_python!(py, "Cyclotomic"),
        Shape::Group => of_python!(py, "Group"),
        Shape::Set => of_python!(py, "Set"),
        Shape::Map => of_python!(py, "Map"),
        Shape::Function => of_python!(py, "Function"),
        Shape::Dictionary => of_python!(py, "Dictionary"),
    };
    // The class's own `__new__` is for users.
    static NEW: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let new = NEW.get_or_try_init(py, || PyType::new::<Value>(py).getattr("__new__").map(Bound::unbind))?;
    new.bind(py).call1((class, Value(Locked::new(object))))
}
