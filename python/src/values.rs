//! The values that Python holds and cannot copy. `pygrp._values` has a class for each kind but permutations, which are
//! here for their speed.

use std::cell::RefCell;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use grp::embedding::{self, Object, Shape};
use num_bigint::BigInt;
use num_rational::BigRational;
use permutations::Permutation;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::{PyBytes, PyDict, PyString, PyTuple};

use crate::calls::{call, call_named};
use crate::convert::{Inward, Role, outward};
use crate::output::with_pictures;
use crate::session::{Locked, with_lisp};

/// A value of grp's. Every function of pygrp is a method of it.
#[pyclass(frozen, subclass, weakref, module = "pygrp")]
pub struct Value(pub Locked<Object>);

impl Value {
    pub fn object(&self, py: Python) -> &Object {
        self.0.get(py)
    }
}

#[pymethods]
impl Value {
    #[new]
    fn new(py: Python, other: &Value) -> Value {
        Value(Locked::new(other.object(py).clone()))
    }

    #[pyo3(signature = (*arguments, **options))]
    fn _call<'py>(
        &self,
        arguments: &Bound<'py, PyTuple>,
        options: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = arguments.py();
        with_pictures(py, || outward(py, call(self.object(py), arguments, options, |_| Role::Rule)?))
    }

    fn _walk(&self, py: Python) -> PyResult<Walk> {
        with_lisp(py, |lisp| lisp.walk(self.object(py))).map(|walk| Walk(Locked::new(walk.into())))
    }

    fn _hash(&self, py: Python) -> PyResult<u64> {
        with_lisp(py, |lisp| lisp.hash(self.object(py)))
    }

    /// For an irrational number: an n, and the coefficient of each power of e^(2πi/n).
    fn _terms(&self, py: Python) -> PyResult<(u64, Vec<(u64, BigRational)>)> {
        match self.object(py).shape() {
            Shape::Irrational(x) => Ok((x.conductor(), x.terms().collect())),
            _ => Err(PyTypeError::new_err("this is no irrational number")),
        }
    }

    fn __str__(&self, py: Python) -> PyResult<String> {
        with_lisp(py, |lisp| lisp.printed(self.object(py)))
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        self.__str__(py)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, (Bound<'py, PyBytes>,))> {
        let file = with_lisp(py, |lisp| lisp.save(self.object(py)))?;
        Ok((py.import("pygrp._native")?.getattr("load")?, (PyBytes::new(py, &file),)))
    }
}

/// The members of a group or a set, one at a time.
#[pyclass(frozen, module = "pygrp")]
pub struct Walk(Locked<RefCell<embedding::Walk>>);

#[pymethods]
impl Walk {
    fn __iter__(own: Py<Self>) -> Py<Self> {
        own
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let next = with_lisp(py, |lisp| lisp.next(&mut self.0.get(py).borrow_mut()))?;
        next.map(|object| outward(py, object)).transpose()
    }
}

/// A permutation of the points from 1: `Perm("(1,2,3)(4,5)")`, or by the images of those, `Perm([2, 3, 1])`.
///
/// `p * q` applies q first, `p(3)` is the image of 3, and `~p` is the inverse.
#[pyclass(frozen, extends = Value, module = "pygrp")]
pub struct Perm;

impl Perm {
    fn made_of(object: Object) -> PyClassInitializer<Perm> {
        PyClassInitializer::from(Value(Locked::new(object))).add_subclass(Perm)
    }

    pub fn holding(py: Python, object: Object) -> PyResult<Bound<Perm>> {
        Bound::new(py, Perm::made_of(object))
    }
}

fn permutation(perm: &Bound<Perm>) -> Permutation {
    perm.as_super().get().object(perm.py()).as_permutation().expect("a Perm holds nothing else")
}

#[pymethods]
impl Perm {
    #[new]
    #[pyo3(signature = (written = None, /))]
    fn new(py: Python, written: Option<&Bound<PyAny>>) -> PyResult<PyClassInitializer<Perm>> {
        let Some(written) = written else { return Ok(Perm::made_of(Permutation::IDENTITY.into())) };
        let object = Inward::default().object(written)?;
        Ok(Perm::made_of(match object.shape() {
            Shape::Permutation => object,
            _ if written.is_instance_of::<PyString>() => call_named(py, "perm", vec![object])?,
            _ => call_named(py, "perm-from-images", vec![object])?,
        }))
    }

    fn __mul__<'py>(own: &Bound<'py, Self>, other: &Bound<'py, Perm>) -> PyResult<Bound<'py, Perm>> {
        Perm::holding(own.py(), permutation(own).mul(&permutation(other)).into())
    }

    fn __pow__<'py>(own: &Bound<'py, Self>, exponent: BigInt, modulus: Option<BigInt>) -> PyResult<Bound<'py, Perm>> {
        if modulus.is_some() {
            return Err(PyTypeError::new_err("a power of a permutation takes no modulus"));
        }
        Perm::holding(own.py(), permutation(own).power(&exponent).into())
    }

    fn __invert__<'py>(own: &Bound<'py, Self>) -> PyResult<Bound<'py, Perm>> {
        Perm::holding(own.py(), permutation(own).inverse().into())
    }

    fn __call__(own: &Bound<Self>, point: i64) -> PyResult<u64> {
        let point = permutations::point::point_from_user(point.max(0) as u64);
        let point = point.map_err(|fault| PyValueError::new_err(fault.to_string()))?;
        Ok(permutations::point::point_for_user(permutation(own).image(point)))
    }

    /// Permutations are in the order of their images, as `pygrp.sort` has them.
    fn __richcmp__(own: &Bound<Self>, other: &Bound<Perm>, operator: CompareOp) -> bool {
        let (own, other) = (permutation(own), permutation(other));
        match operator {
            CompareOp::Eq => own == other,
            CompareOp::Ne => own != other,
            _ => operator.matches(own.cmp(&other)),
        }
    }

    fn __hash__(own: &Bound<Self>) -> u64 {
        BuildHasherDefault::<DefaultHasher>::new().hash_one(permutation(own))
    }

    fn __str__(own: &Bound<Self>) -> String {
        permutation(own).to_string()
    }

    fn __repr__(own: &Bound<Self>) -> String {
        format!("Perm('{}')", permutation(own))
    }

    /// Its cycles, each a tuple of points, without the fixed points.
    fn __iter__<'py>(own: &Bound<'py, Self>) -> PyResult<Bound<'py, pyo3::types::PyIterator>> {
        let cycles = permutation(own).cycles().into_iter().map(|cycle| PyTuple::new(own.py(), cycle));
        PyTuple::new(own.py(), cycles.collect::<PyResult<Vec<_>>>()?)?.try_iter()
    }
}
