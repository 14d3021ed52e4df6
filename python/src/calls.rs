//! Calling the language's functions, and running its code.

use std::cell::OnceCell;

use grp::embedding::{Object, declaration};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyString, PyTuple};

use crate::convert::{Inward, Role, outward};
use crate::output::with_pictures;
use crate::session::{Locked, with_lisp};

/// These give a group as the table of 1963, which to Python would be only a list.
const GIVE_TABLES: [&str; 2] = ["D4", "factorgroup"];
/// The names that the declarations give to a function that is asked a question.
const TESTS: [&str; 2] = ["test", "less"];

/// A function of the library. `pygrp._functions` gives it its docstring and its signature.
#[pyclass(frozen, module = "pygrp")]
pub struct Builtin {
    #[pyo3(get, name = "_lisp_name")]
    name: String,
    #[pyo3(get, name = "__name__")]
    python_name: Py<PyString>,
    /// One from the prelude is compiled when it is first needed.
    function: Locked<OnceCell<Object>>,
}

impl Builtin {
    pub fn function(&self, py: Python) -> PyResult<Object> {
        let known = self.function.get(py);
        if let Some(function) = known.get() {
            return Ok(function.clone());
        }
        let function = with_lisp(py, |lisp| lisp.function(&self.name))?;
        Ok(known.get_or_init(|| function).clone())
    }

    /// The role of a function among the plain arguments, or of one that is an option's value.
    fn role(&self, option: Option<&str>) -> Role {
        let parameters = declaration(&self.name).expect("it has been found already").parameters;
        let (plain, _) = parameters.split_once("[:").unwrap_or((parameters, ""));
        let is_test = |word: &&str| match option {
            None => plain.split(' ').any(|own| own == *word),
            Some(key) => parameters.contains(&format!("[:{key} {word}]")),
        };
        if TESTS.iter().any(is_test) { Role::Test } else { Role::Rule }
    }
}

#[pymethods]
impl Builtin {
    #[new]
    fn new(name: String, python_name: Py<PyString>) -> Builtin {
        Builtin { name, python_name, function: Locked::new(OnceCell::new()) }
    }

    #[pyo3(signature = (*arguments, **options))]
    fn __call__<'py>(
        &self,
        arguments: &Bound<'py, PyTuple>,
        options: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = arguments.py();
        if self.name.ends_with('!') && arguments.get_item(0).is_ok_and(|first| first.is_instance_of::<PyDict>()) {
            return Err(PyTypeError::new_err("this would change only a copy of the dict; make one with pygrp.dict()"));
        }
        let function = self.function(py)?;
        with_pictures(py, || {
            let result = call(&function, arguments, options, |option| self.role(option))?;
            match GIVE_TABLES.contains(&self.name.as_str()) {
                true => outward(py, with_lisp(py, |lisp| lisp.as_group(&result))?),
                false => outward(py, result),
            }
        })
    }

    /// It is a method of its first argument.
    fn __get__<'py>(
        own: Bound<'py, Self>,
        instance: Option<Bound<'py, PyAny>>,
        _class: Option<Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        static METHOD: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        match instance {
            Some(instance) => METHOD.import(own.py(), "types", "MethodType")?.call1((own, instance)),
            None => Ok(own.into_any()),
        }
    }

    #[getter]
    fn __qualname__(&self) -> &Py<PyString> {
        &self.python_name
    }

    fn __repr__(&self) -> String {
        format!("<function pygrp.{}>", self.python_name)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, (&str,))> {
        Ok((py.import("pygrp._functions")?.getattr("named")?, (&self.name,)))
    }
}

/// An option whose value is `None` is left out.
pub fn call(
    function: &Object,
    arguments: &Bound<PyTuple>,
    options: Option<&Bound<PyDict>>,
    role: impl Fn(Option<&str>) -> Role,
) -> PyResult<Object> {
    let mut inward = Inward::default();
    let mut convert = |x: &Bound<PyAny>, option: Option<&str>| {
        let is_pythons =
            x.is_callable() && !x.is_instance_of::<crate::values::Value>() && !x.is_instance_of::<Builtin>();
        inward.role = if is_pythons { role(option) } else { Role::Rule };
        inward.object(x)
    };
    let mut objects = arguments.iter_borrowed().map(|x| convert(&x, None)).collect::<PyResult<Vec<_>>>()?;
    for (key, value) in options.into_iter().flatten().filter(|(_, value)| !value.is_none()) {
        let key = key.extract::<&str>()?.replace('_', "-");
        objects.extend([Object::keyword(&key), convert(&value, Some(&key))?]);
    }
    with_lisp(arguments.py(), |lisp| match inward.has_strings {
        true => lisp.call_with_strings(function, objects),
        false => lisp.call(function, objects),
    })
}

pub fn call_named(py: Python, name: &str, arguments: Vec<Object>) -> PyResult<Object> {
    with_lisp(py, |lisp| lisp.function(name).and_then(|function| lisp.call(&function, arguments)))
}

#[pyfunction]
pub fn run<'py>(py: Python<'py>, code: &str) -> PyResult<Bound<'py, PyAny>> {
    with_pictures(py, || outward(py, with_lisp(py, |lisp| lisp.run(code))?))
}

#[pyfunction]
pub fn formula<'py>(py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyAny>> {
    with_pictures(py, || outward(py, with_lisp(py, |lisp| lisp.formula(text))?))
}

#[pyfunction]
pub fn define(name: &str, value: &Bound<PyAny>) -> PyResult<()> {
    let object = Inward::default().object(value)?;
    with_lisp(value.py(), |lisp| {
        lisp.define(name, object);
        Ok(())
    })
}

/// What a pickle calls. Its name and its module are part of that format.
#[pyfunction]
pub fn load<'py>(py: Python<'py>, file: &[u8]) -> PyResult<Bound<'py, PyAny>> {
    outward(py, with_lisp(py, |lisp| lisp.load(file))?)
}
