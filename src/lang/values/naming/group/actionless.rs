//! Groups of matrices that permute too many vectors, their direct products, and their classes.

use std::rc::Rc;

use num_bigint::BigUint;

use crate::lang::values::naming::kinds::matrices::matrix_in;
use crate::lang::values::naming::set::Members;
use crate::lang::values::naming::{GroupValue, Names, SetValue, Tuples};
use crate::lang::{Error, Result, Value};
use crate::limits;
use algebra::matrix::Matrix;
use algebra::random::Random;
use engine::matrix::{LinearGroup, MatrixGroup};
use engine::orbit::{Hashed, Orbit};

/// A class of a group between SL and GL.
pub struct MatrixClass {
    pub within: Rc<GroupValue>,
    pub member: Matrix,
    pub size: BigUint,
}

pub const NO_ACTION: &str = "this needs the matrices as permutations of their vectors; `order`, `elem`, `abelian?`, `solvable?` and \
                                   `center` do not, nor do `classes` and `conjugator` in GL and SL";
pub const NO_ORDER: &str =
    "the group was not shown to contain SL, and on one of its composition factors it moves too many lines";

/// The error, with a reason if it is that the points are too many.
pub fn refusal(stop: algebra::Error, reason: &str) -> Error {
    let is_of_points = matches!(stop, algebra::Error::TooLarge { limit, .. } if std::ptr::eq(limit, &limits::DEGREE));
    if is_of_points { Error::from(stop).help(reason.to_string()) } else { stop.into() }
}

impl GroupValue {
    /// A direct product with a factor that has no action.
    pub(in crate::lang::values::naming) fn actionless_product(&self) -> Option<&Tuples> {
        if let Names::Tuples(tuples) = &self.naming.names {
            Some(tuples).filter(|own| own.lacks_action())
        } else {
            None
        }
    }

    /// Its factors.
    pub fn actionless_factors(&self) -> Option<&[Rc<GroupValue>]> {
        Some(&self.actionless_product()?.factors)
    }

    /// A whole group of matrices, unless its action costs next to nothing.
    pub fn large_matrices(&self) -> Option<&MatrixGroup> {
        self.all_matrices().filter(|all| !all.is_small())
    }

    /// Such a group, if it is known to lie between SL and GL.
    pub fn linear(&self) -> Result<Option<&LinearGroup>> {
        Ok(self.large_matrices().map(|all| all.as_linear(self.control())).transpose()?.flatten())
    }

    pub fn lacks_action(&self) -> Result<bool> {
        match self.large_matrices() {
            Some(all) => Ok(!all.has_action(self.control())?),
            None => Ok(self.actionless_product().is_some()),
        }
    }

    /// An element of a whole group of matrices, read in its terms.
    pub fn matrix(&self, name: &Value) -> Result<Matrix> {
        let all = self.all_matrices().expect("the elements are matrices");
        Ok(matrix_in(all, &*self.member(name)?)?.expect("a member is a matrix").into_owned())
    }

    fn known_linear(&self) -> Result<&LinearGroup> {
        Ok(self.linear()?.expect("it lies between SL and GL"))
    }

    fn class_with(self: &Rc<Self>, member: Matrix, size: BigUint) -> Value {
        SetValue::value(
            &self.naming,
            "class",
            Members::Similar(MatrixClass { within: self.clone(), member, size }.into()),
        )
    }

    /// The group must be [`GroupValue::linear`], as for the next.
    pub fn class_by_form(self: &Rc<Self>, name: &Value) -> Result<Value> {
        let member = self.matrix(name)?;
        let size = self.known_linear()?.class_size(&member, self.control())?;
        Ok(self.class_with(member, size))
    }

    pub fn classes_by_forms(self: &Rc<Self>) -> Result<Value> {
        let classes = self.known_linear()?.classes(&limits::CLASSES, self.control())?.list;
        Value::try_list(classes.into_iter().map(|(member, size)| Ok(self.class_with(member, size))), self.control())
    }
}

impl MatrixClass {
    fn matrices(&self) -> &MatrixGroup {
        self.within.all_matrices().expect("the elements are matrices")
    }

    fn transformed(&self, x: &Matrix, g: &Matrix) -> Matrix {
        let ring = &self.matrices().ring;
        g.inverse(ring).expect("it is in a group").mul(x, ring).mul(g, ring)
    }

    pub fn has(&self, name: &Value) -> Result<bool> {
        let key =
            |matrix: &Matrix| Ok::<_, Error>(self.within.known_linear()?.class_key(matrix, self.within.control())?);
        Ok(self.within.has(name)? && key(&self.within.matrix(name)?)? == key(&self.member)?)
    }

    pub fn random(&self, rng: &mut Random) -> Result<Value> {
        Ok(self.transformed(&self.member, &self.within.known_linear()?.random(rng, self.within.control())?).into())
    }

    pub fn list(&self) -> Result<Value> {
        limits::ELEMENTS.check_big(&self.size)?;
        let (gens, cx) = (&self.matrices().gens, self.within.control());
        let image = |k: usize, x: &Matrix| Ok(self.transformed(x, &gens[k]));
        let mut members =
            Orbit::until(Hashed::from_iter([self.member.clone()]), gens.len(), image, |_| Ok(false), cx)?.points;
        members.sort_unstable();
        Value::try_list(members.into_iter().map(Ok), cx)
    }
}
