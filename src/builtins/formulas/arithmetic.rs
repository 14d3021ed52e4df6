//! Products, sums and powers, of whatever a formula has.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::terms::{Terms, is_applied, is_matrix, is_permutation};
use crate::lang::naming::{Operation, on_permutations};
use crate::lang::printer::brief;
use crate::lang::{Error, Result, Value, equal, number};
use crate::limits;

impl Terms<'_> {
    pub fn product_of(&mut self, factors: &[Value]) -> Result<Value> {
        let (last, others) = factors.split_last().expect("a product has a factor");
        others.iter().try_rfold(last.clone(), |right, left| self.product(left, &right))
    }

    fn product(&mut self, a: &Value, b: &Value) -> Result<Value> {
        let both = [a.clone(), b.clone()];
        if let Some(function) = [a, b].into_iter().find(|value| value.is_function()) {
            return Err(Error::expected("an element, a set or a number", function));
        }
        if is_permutation(a) && is_permutation(b) {
            return on_permutations(Operation::Product(a, b));
        }
        if is_permutation(a) && b.is_number() {
            return self.lisp.call(a, &both[1..]);
        }
        if let Some(group) = self.home(&[a, b])? {
            return group.calculate(Operation::Product(a, b));
        }
        if a.is_number() && b.is_number() {
            return self.refuse_non_unit(&[a, b]).and_then(|()| number::multiply(a, b, self.cx()));
        }
        if let Some(matrix) = [a, b].into_iter().find(|value| is_matrix(value) && self.has_matrices()) {
            let stranger = if self.home(&[matrix])?.is_some() { b } else { matrix };
            if is_matrix(stranger) && self.home(&[stranger])?.is_none() {
                return Err(self.groups[0].stranger(stranger));
            }
        } else if is_matrix(a) && is_matrix(b) {
            return self.call("matrix-product", &both);
        }
        match self.group_of_members(&both)? {
            Some(group) => self.call_in(&group, "*", &both),
            None => self.call("*", &both),
        }
    }

    fn has_matrices(&self) -> bool {
        self.groups.first().is_some_and(|group| group.naming.matrices().is_some())
    }

    /// Two numerals, where the group adds, could be added as its elements or multiplied as numbers.
    pub fn product_of_numerals(&mut self, a: &Value, b: &Value) -> Result<Value> {
        let product = self.product(a, b)?;
        let multiple = self.residue(&number::multiply(a, b, self.cx())?)?;
        if !self.adds() || equal(&product, &multiple, self.cx())? {
            return Ok(product);
        }
        let [a, b, product, multiple] = [a, b, &product, &multiple].map(brief);
        let message = format!("this group adds, so this could be the sum, {product}, or the multiple, {multiple}");
        Err(Error::new(message).help(format!("write {a} + {b}, or element({a}*{b} mod |T|)")))
    }

    /// A numeral beside something else: a multiple where that is added, and the identity if it is 1.
    pub fn multiple(&mut self, n: &Value, x: &Value, is_before: bool) -> Result<Value> {
        if let Some(group) = self.home(&[x])?.filter(|group| group.naming.adds() && !matches!(x, Value::Group(_))) {
            return group.calculate(Operation::Power(x, &n.integer()?));
        }
        if self.is_set(x)? && x.naming().map_or(self.adds(), |naming| naming.adds()) {
            let n = brief(n);
            let message = "this group adds, so this could be a coset or a set of multiples";
            return Err(Error::new(message).help(format!("for a set H, write {n} + H, or {{{n}h | h in H}}")));
        }
        let residue = match n.rational().filter(|n| !n.is_integer()) {
            // A numeral is a fraction only by a negative exponent, as in `3^-1`.
            Some(n) => {
                let [above, below] = [n.numer(), n.denom()].map(|part| self.residue(&part.clone().into()));
                let inverse = self.power(&below?, &Value::Int(-1))?;
                self.product(&above?, &inverse)?
            }
            None => self.residue(n)?,
        };
        match n {
            Value::Int(1) if self.home(&[n])?.is_none() && !x.is_function() => Ok(x.clone()),
            Value::Int(-1) if is_matrix(x) => self.negative(x),
            _ if is_permutation(x) => Err(Error::new("a number has no product with a permutation").about(n)),
            _ if is_before => self.product(&residue, x),
            _ => self.product(x, &residue),
        }
    }

    /// `f(x)^k`, or the product `f·x^k`. `numeral` is the argument as it was written, if it is only digits.
    pub fn at(&mut self, f: &Value, numeral: &Value, x: &Value, exponent: Option<&Value>) -> Result<Value> {
        let raised = |this: &mut Self, x: &Value| exponent.map_or(Ok(x.clone()), |k| this.power(x, k));
        let point = if numeral.is_number() { numeral } else { x };
        if is_applied(f) || (is_permutation(f) && point.is_number()) {
            let value = self.lisp.call(f, std::slice::from_ref(point))?;
            return raised(self, &value);
        }
        match exponent {
            None if numeral.is_number() => self.multiple(numeral, f, false),
            _ => raised(self, x).and_then(|x| self.product(f, &x)),
        }
    }

    pub fn sum(&mut self, a: &Value, b: &Value) -> Result<Value> {
        let both = [a.clone(), b.clone()];
        let has_added_set = both.iter().any(|value| value.naming().is_some_and(|naming| naming.adds()));
        match self.group_of_members(&both)? {
            Some(group) if group.naming.adds() => self.product(a, b),
            None if has_added_set => self.call("*", &both),
            Some(group) if group.naming.is_labels() || !(a.is_number() && b.is_number()) => {
                Err(Error::new("this group's elements are not added")
                    .help("write their product as ab or a*b".to_string()))
            }
            _ => self.call("+", &both),
        }
    }

    pub fn difference(&mut self, a: &Value, b: &Value) -> Result<Value> {
        let both = [a.clone(), b.clone()];
        let is_added = self.group_of_members(&both)?.is_some_and(|group| group.naming.adds());
        match self.is_set(a)? && self.is_set(b)? && self.home(&[a, b])?.is_none() {
            true if is_added => {
                Err(Error::new("this group adds, so this could be a set of differences or a difference of sets")
                    .help("write {a - b | a in A, b in B} or A \\ B".to_string()))
            }
            true => self.on_sets("difference", a, b),
            false if is_added => self.negative(b).and_then(|b| self.sum(a, &b)),
            false => self.call("-", &both),
        }
    }

    pub fn negative(&mut self, x: &Value) -> Result<Value> {
        let minus_one = Value::Int(-1);
        match self.group_of_members(std::slice::from_ref(x))? {
            Some(group) if group.naming.adds() => self.power(x, &minus_one),
            Some(group) if group.naming.is_labels() && group.has(&minus_one)? => self.product(&minus_one, x),
            Some(_) if x.is_number() => self.residue(&number::negate(x)?),
            _ if is_matrix(x) => {
                let row = |row: &Value| Value::try_list(row.iter().map(number::negate), self.cx());
                self.own_name(&Value::try_list(x.iter().map(row), self.cx())?)
            }
            _ => self.call("-", std::slice::from_ref(x)),
        }
    }

    /// A power, or if the exponent is an element, a conjugate.
    pub fn power(&mut self, x: &Value, exponent: &Value) -> Result<Value> {
        if self.is_set(exponent)? && self.home(&[exponent])?.is_none() {
            if matches!(exponent, Value::Group(_)) && !self.is_set(x)? {
                return self.call("class-of", &[exponent.clone(), x.clone()]);
            }
            let message = "this could be a set of conjugates, or the subgroup that they generate";
            return Err(Error::new(message).help("write {H^g | g in G} or normal_closure(G, H)".to_string()));
        }
        if !exponent.is_number() {
            let inverse = self.power(exponent, &Value::Int(-1))?;
            let conjugate = self.product_of(&[inverse, x.clone(), exponent.clone()])?;
            return if matches!(x, Value::Group(_)) { self.hull(&[conjugate]) } else { Ok(conjugate) };
        }
        if let Some(group) = self.home(&[x])? {
            return group.calculate(Operation::Power(x, &exponent.integer()?));
        }
        if let (Value::Symbol(_), Some(group)) = (x, self.infinite()?) {
            return group.calculate(Operation::Power(x, &exponent.integer()?));
        }
        if is_matrix(x) && self.has_matrices() {
            return Err(self.groups[0].stranger(x));
        }
        if !is_matrix(x) && !self.is_set(x)? {
            self.refuse_non_unit(&[x])?;
            return self.call("expt", &[x.clone(), exponent.clone()]);
        }
        let times = exponent.integer()?;
        if matches!(x, Value::Group(_)) && !times.abs().is_one() {
            let message = "this could be a direct power, a product of sets, or a set of powers";
            return Err(Error::new(message).help("write H x H, HH or {h^2 | h in H}".to_string()));
        }
        if times.is_positive() {
            return self.repeated(x, &times);
        }
        if is_matrix(x) {
            let group = self.hull(std::slice::from_ref(x))?;
            return self.call("power", &[group, x.clone(), exponent.clone()]);
        }
        if times.is_zero() {
            return Err(Error::expected("an element", x));
        }
        if matches!(x, Value::Group(_)) {
            return Ok(x.clone());
        }
        let inverses = x.items()?.iter().map(|item| self.power(item, &Value::Int(-1))).collect::<Result<Value>>()?;
        self.set(&inverses).and_then(|inverses| self.repeated(&inverses, &-times))
    }

    /// Square and multiply, for an exponent from 1.
    fn repeated(&mut self, x: &Value, times: &BigInt) -> Result<Value> {
        let mut power = x.clone();
        for bit in (0..times.bits() - 1).rev() {
            power = self.product(&power, &power)?;
            if times.bit(bit) {
                power = self.product(&power, x)?;
            }
        }
        Ok(power)
    }

    pub fn direct_power(&mut self, group: &Value, times: &Value) -> Result<Value> {
        if !matches!(group, Value::Group(_)) {
            return self.power(group, times);
        }
        match times.size(1, &limits::DIMENSION)? {
            1 => Ok(group.clone()),
            count => self.call("direct-product", &vec![group.clone(); count]),
        }
    }

    pub fn commutator(&mut self, a: &Value, b: &Value) -> Result<Value> {
        if (self.is_set(a)? || self.is_set(b)?) && self.home(&[a, b])?.is_none() && !is_matrix(a) {
            // [H,K] is the least subgroup that is normal in ⟨H,K⟩ and has the commutators of their generators.
            let [first, second] = [a, b].map(|set| self.lisp.as_group(set).and_then(|group| group.generator_names()));
            let whole = self.hull(&[a.clone(), b.clone()])?;
            let second = second?;
            let mut commutators = Vec::new();
            for x in first?.iter() {
                for y in second.iter() {
                    commutators.push(self.call("commutator", &[whole.clone(), x.clone(), y.clone()])?);
                }
            }
            return self.call("normal-closure", &[whole, commutators.into()]);
        }
        if a.is_number() && b.is_number() && self.home(&[a, b])?.is_none() {
            return Err(
                Error::expected("an element", a).help("[a,b] is a commutator; a list is list(a, b)".to_string())
            );
        }
        let minus_one = Value::Int(-1);
        let factors = [a.clone(), b.clone(), self.power(a, &minus_one)?, self.power(b, &minus_one)?];
        self.product_of(&factors)
    }

    pub fn cross(&mut self, factors: &[Value]) -> Result<Value> {
        if factors.iter().all(Value::is_number) {
            self.product_of(factors)
        } else {
            self.call("direct-product", factors)
        }
    }

    pub fn quotient(&mut self, above: &Value, below: &Value) -> Result<Value> {
        if above.is_number() && below.is_number() {
            return self.call("/", &[above.clone(), below.clone()]);
        }
        if !self.is_set(above)? {
            return Err(Error::expected("a group or a number", above).help("for elements, write a b^-1".to_string()));
        }
        let normal = self.as_set(below, above)?;
        self.call("quotient-group", &[above.clone(), normal])
    }

    /// `|x|`.
    pub fn size(&mut self, x: &Value) -> Result<Value> {
        let own = std::slice::from_ref(x);
        match (self.as_whole_group(x)?, self.home(&[x])?) {
            (Some(group), _) => Ok(group.order()?.into()),
            (_, Some(group)) => group.calculate(Operation::Order(x)),
            _ if is_permutation(x) => on_permutations(Operation::Order(x)),
            _ if is_matrix(x) && self.has_matrices() => Err(self.groups[0].stranger(x)),
            _ if is_matrix(x) => self.hull(own).and_then(|group| Ok(group.length()?.into())),
            _ if x.is_list() => Ok(x.length()?.into()),
            _ => Err(self.no_element(x)),
        }
    }

    pub fn no_element(&self, x: &Value) -> Error {
        match self.innermost() {
            Some(group) if !group.naming.is_on_points() || !x.is_number() => group.stranger(x),
            _ => Error::new(format!("no group has been named that {} is in", brief(x)))
                .help("name it first, as in \"in U(20): |3|\" or \"G := Z12\"".to_string())
                .about(x),
        }
    }
}
