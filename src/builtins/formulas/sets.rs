//! Sets and subgroups in a formula, and the questions about them.

use std::rc::Rc;

use super::terms::{Terms, is_applied, is_matrix, is_permutation};
use crate::lang::naming::{GroupValue, Operation, is_subset};
use crate::lang::printer::brief;
use crate::lang::{Distinct, Error, Result, Value, equal};

impl Terms<'_> {
    /// The first of the groups that has each value for an element, or for a set of elements.
    pub fn group_of_members(&self, values: &[Value]) -> Result<Option<Rc<GroupValue>>> {
        for group in &self.groups {
            let has = |value: &Value| {
                Ok::<_, Error>(
                    Terms::is_in(group, value)?
                        || (value.is_compound() && Terms::is_in(group, &value.representative()?)?),
                )
            };
            if values.iter().try_fold(true, |all, value| has(value).map(|one| all && one))? {
                return Ok(Some(group.clone()));
            }
        }
        Ok(None)
    }

    /// A table stands for its elements.
    pub fn members(&mut self, set: &Value) -> Result<Value> {
        match self.as_whole_group(set)? {
            Some(group) => Ok(group.into()),
            None if set.is_list() => Ok(set.clone()),
            None => Err(Error::expected("a group or a set", set)),
        }
    }

    /// The identity, or `1`, stands for the trivial subgroup of a group.
    pub fn as_set(&mut self, value: &Value, group: &Value) -> Result<Value> {
        if self.is_set(value)? || !self.is_identity(value)? {
            return self.members(value);
        }
        let group = self.lisp.as_group(group)?;
        Ok(group.wrap(group.group()?.trivial_subgroup()))
    }

    pub fn set(&mut self, list: &Value) -> Result<Value> {
        let mut items = self.members(list)?.items()?;
        // Among other things than numbers, 1 is the identity.
        let other = items.iter().find(|item| !item.is_number()).cloned();
        let identity = match &other {
            Some(other) if is_permutation(other) => Some(permutations::Permutation::IDENTITY.into()),
            Some(other) if !self.adds() => {
                self.home(&[other])?.map(|group| group.calculate(Operation::Identity)).transpose()?
            }
            _ => None,
        };
        if let Some(identity) = identity {
            items.iter_mut().filter(|item| matches!(item, Value::Int(1))).for_each(|one| *one = identity.clone());
        }
        if let Some(group) = self.home(&Vec::from_iter(&items))?.filter(|_| !items.is_empty()) {
            let mut elements = items.iter().map(|item| group.element(item)).collect::<Result<Vec<_>>>()?;
            elements.sort_unstable();
            elements.dedup();
            return Ok(group.naming.own_list(group.naming.list(&elements)?));
        }
        let is_ordered = items.iter().all(is_permutation) || items.iter().all(|item| item.rational().is_some());
        let distinct = Value::from(Distinct::counting(&items.into(), self.cx())?.0.into_values());
        if is_ordered { self.call("sort", &[distinct]) } else { Ok(distinct) }
    }

    pub fn hull(&mut self, values: &[Value]) -> Result<Value> {
        let as_elements =
            self.home(&Vec::from_iter(values))?.filter(|_| !values.iter().any(|x| matches!(x, Value::Group(_))));
        let mut gens = Vec::new();
        for value in values {
            match self.as_whole_group(value)? {
                Some(group) => gens.extend(group.generator_names()?.items()?),
                None if as_elements.is_none() && self.is_set(value)? && !is_matrix(value) => {
                    gens.extend(value.items()?)
                }
                None => gens.push(value.clone()),
            }
        }
        let own = match values.iter().find(|value| matches!(value, Value::Group(_))) {
            Some(group) if self.group_of_members(values)?.is_none() => Some(self.around(group)?),
            _ => as_elements.or(self.home(&Vec::from_iter(&gens))?).map(Value::Group),
        };
        let is_permutations = gens.iter().all(|x| is_permutation(x) || matches!(x, Value::Int(1)));
        if gens.iter().any(is_permutation) && is_permutations {
            return self.call("group", &[gens.into_iter().filter(is_permutation).collect()]);
        }
        match (own, gens.iter().find(|x| !is_matrix(x))) {
            (Some(group), _) => self.call("hull", &[group, gens.into()]),
            (None, None) if self.innermost().is_none_or(|group| group.naming.matrices().is_none()) => {
                self.call("matrix-group", &[gens.into()])
            }
            _ => match self.innermost().cloned() {
                Some(group) if !group.naming.is_on_points() => self.call("hull", &[group.into(), gens.into()]),
                _ => Err(self.no_element(&gens[0])),
            },
        }
    }

    pub fn on_sets(&mut self, function: &str, a: &Value, b: &Value) -> Result<Value> {
        let sets = [self.members(a)?, self.members(b)?];
        self.refuse_unlike(&sets[0], &sets[1])?;
        let found = self.call(function, &sets)?;
        if let ("intersection", [Value::Group(first), Value::Group(second)]) = (function, &sets)
            && !first.naming.is_on_points()
            && !Rc::ptr_eq(&first.naming, &second.naming)
            && (first.try_subgroup(&found)?.is_err() || second.try_subgroup(&found)?.is_err())
        {
            return Err(Error::new("these groups have some names in common, but are not subgroups of one group"));
        }
        if matches!(found, Value::Group(_)) { Ok(found) } else { self.set(&found) }
    }

    /// Permutations are never the same as anything else, and a book that compares them means some other question.
    fn refuse_unlike(&self, a: &Value, b: &Value) -> Result<()> {
        if !a.is_compound() || !b.is_compound() {
            return Ok(());
        }
        self.refuse_unlike_members(&a.representative()?, &b.representative()?)
    }

    fn refuse_unlike_members(&self, x: &Value, y: &Value) -> Result<()> {
        if is_permutation(x) == is_permutation(y) {
            return Ok(());
        }
        let other = if is_permutation(x) { y } else { x };
        let message = format!("one side has permutations, and the other such elements as {}", brief(other));
        Err(Error::new(message).help("≅ compares any two groups; Dn as permutations is dihedral(n)".to_string()))
    }

    /// Whether a set has only the identity, or is that.
    fn is_trivial(&self, x: &Value) -> Result<bool> {
        if let Value::Group(group) = x
            && self.home(&[x])?.is_none()
        {
            return Ok(group.order()? == 1u32.into());
        }
        Ok(self.is_identity(x)?
            || (self.is_set(x)? && x.length()? == 1u32.into() && self.is_identity(&x.representative()?)?))
    }

    /// `is_set` says that one of them was written as a set.
    pub fn is_same(&mut self, a: &Value, b: &Value, is_set: bool) -> Result<bool> {
        if a.is_presented() && b.is_presented() {
            return equal(a, b, self.cx());
        }
        if let (Some(group), [word @ Value::Symbol(_), Value::Int(1)] | [Value::Int(1), word @ Value::Symbol(_)]) =
            (self.infinite()?, [a, b])
        {
            return Ok(group.whole().reduced(&group.member(word)?)?.is_empty());
        }
        if let Some(group) = self.home(&[a, b])? {
            return equal(&*group.member(a)?, &*group.member(b)?, self.cx());
        }
        let are_sets = [self.is_set(a)?, self.is_set(b)?];
        if (a.is_number() && b.is_number())
            || (is_permutation(a) && is_permutation(b))
            || (is_matrix(a) && is_matrix(b) && !is_set)
        {
            return equal(a, b, self.cx());
        }
        for (one, other, is_one_set) in [(a, b, are_sets[0]), (b, a, are_sets[1])] {
            let has_identity = other.is_compound() || is_permutation(other) || self.home(&[other])?.is_some();
            let is_alike = one.is_number() || other.is_compound() || is_permutation(one) == is_permutation(other);
            if !is_one_set && has_identity && is_alike && self.is_identity(one)? {
                return self.is_trivial(other);
            }
        }
        if are_sets == [true; 2] {
            return self.is_same_set(a, b, is_set);
        }
        let is_plain =
            |value: &Value| matches!(value, Value::True | Value::False | Value::Text(_)) || is_applied(value);
        if is_plain(a) || is_plain(b) || (matches!(a, Value::Symbol(_)) && matches!(b, Value::Symbol(_))) {
            return equal(a, b, self.cx());
        }
        Err(Error::new(format!("{} and {} are not the same sort of thing", brief(a), brief(b))))
    }

    fn is_same_set(&mut self, a: &Value, b: &Value, is_set: bool) -> Result<bool> {
        let [a, b] = [self.members(a)?, self.members(b)?];
        let is_same = self.is_subset(&a, &b)? && self.is_subset(&b, &a)?;
        if let (Value::Group(first), Value::Group(second), false) = (&a, &b, is_same)
            && !Rc::ptr_eq(&first.naming, &second.naming)
            && first.order()? == second.order()?
            && !first.naming.is_on_points()
        {
            self.lisp.note(
                "= asks whether the elements are the same; ≅ or ~= asks whether the groups are isomorphic".into(),
            );
        }
        if is_same && !is_set && a.naming().or(b.naming()).is_none() && !equal(&a, &b, self.cx())? {
            let message = "these are the same as sets, and different as lists";
            return Err(Error::new(message).help("write same*(a, b) or equal(a, b)".to_string()));
        }
        Ok(is_same)
    }

    pub fn is_subset(&mut self, part: &Value, whole: &Value) -> Result<bool> {
        let [part, whole] = [self.members(part)?, self.members(whole)?];
        self.refuse_unlike(&part, &whole)?;
        let has_sets = part.is_compound() && self.is_set(&part.representative()?)? && !whole.is_unlisted();
        if !has_sets {
            return is_subset(&part, &whole, self.cx());
        }
        part.items()?.iter().try_fold(true, |all, item| Ok(all && self.is_member(item, &whole)?))
    }

    pub fn is_member(&mut self, x: &Value, set: &Value) -> Result<bool> {
        let set = self.members(set)?;
        if !set.is_compound() {
            return Ok(false);
        }
        let first = set.representative()?;
        if matches!(x, Value::Int(1)) && !first.is_number() && !set.is_unlisted() && self.is_identity(x)? {
            return set.iter().try_fold(false, |any, item| Ok(any || self.is_identity(item)?));
        }
        let x = if matches!(x, Value::Int(1)) && is_permutation(&first) {
            &permutations::Permutation::IDENTITY.into()
        } else {
            x
        };
        self.refuse_unlike_members(x, &first)?;
        if self.is_set(x)? && !self.is_set(&first)? && !first.is_compound() {
            return Err(
                Error::expected("an element", x).help("for a subgroup write H <= G, and for a subset ⊆".to_string())
            );
        }
        if self.call("elem", &[x.clone(), set.clone()])?.is_true() {
            return Ok(true);
        }
        // A set may be among others in another order.
        let is_among_sets = x.is_unlisted() || x.origin().is_some() || first.is_unlisted();
        let mut others = set.iter().filter(|item| is_among_sets && item.is_list());
        others.try_fold(false, |any, item| Ok(any || (item.length()? == x.length()? && is_subset(x, item, self.cx())?)))
    }

    /// The group, and whether the part is a subgroup of it.
    fn subgroup_of(&mut self, part: &Value, whole: &Value) -> Result<(Value, Value, bool)> {
        let part = self.as_set(part, whole)?;
        let group = self.lisp.as_group(whole)?;
        let whole = Value::Group(group.clone());
        self.refuse_unlike(&part, &whole)?;
        let is_subgroup = group.try_subgroup(&part)?.is_ok()
            && if let Value::Group(own) = &part { own.multiplies_as_in(&group)? } else { true };
        if let (Value::Group(own), false) = (&part, is_subgroup)
            && !own.naming.is_on_points()
            && !Rc::ptr_eq(&own.naming, &group.naming)
        {
            self.lisp.note("this asks about these very elements, and not whether some subgroup is isomorphic".into());
        }
        Ok((part, whole, is_subgroup))
    }

    /// `≤`, or `<`. Some books have the second for any subgroup.
    pub fn at_most(&mut self, a: &Value, b: &Value, is_strict: bool) -> Result<Value> {
        if a.is_number() && b.is_number() {
            return self.call(if is_strict { "<" } else { "<=" }, &[a.clone(), b.clone()]);
        }
        let (part, whole, is_subgroup) = self.subgroup_of(a, b)?;
        if is_strict && is_subgroup && part.length()? == whole.length()? {
            return Err(both_readings("<", "≤"));
        }
        Ok(is_subgroup.into())
    }

    pub fn subset_sign(&mut self, part: &Value, whole: &Value) -> Result<Value> {
        let is_subset = self.is_subset(part, whole)?;
        if is_subset && self.is_subset(whole, part)? { Err(both_readings("⊂", "⊆")) } else { Ok(is_subset.into()) }
    }

    pub fn is_normal(&mut self, part: &Value, whole: &Value) -> Result<Value> {
        let (part, whole, is_subgroup) = self.subgroup_of(part, whole)?;
        if is_subgroup { self.call("normal?", &[whole, part]) } else { Ok(false.into()) }
    }
}

fn both_readings(sign: &str, weaker: &str) -> Error {
    Error::new(format!(
        "the two are equal, so this is true in books that have {sign} for {weaker}, and false in others"
    ))
    .help(format!("write A {weaker} B, or A {weaker} B and A ≠ B"))
}
