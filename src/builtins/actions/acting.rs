//! A group together with how it acts, and the questions that any action answers.

use std::rc::Rc;

use super::complexes::{Complex, Inner};
use super::patterns::Patterns;
use super::vectors::Linear;
use crate::lang::naming::GroupValue;
use crate::lang::printer::brief;
use crate::lang::{Call, Distinct, Error, Interpreter, Result, Value, compare, equal};
use crate::limits;
use engine::group::{Element, Group, Homomorphism};
use engine::orbit::{Hashed, Orbit};
use engine::perm::Perm;
use permutations::{Domain, Permutation};

enum How {
    Patterns(Box<Patterns>),
    /// An action on elements, with the group that the objects are read in.
    Inner(Inner, Rc<GroupValue>),
    Vectors(Linear),
    Own(Value),
}

pub struct Acting<'a> {
    lisp: &'a mut Interpreter,
    /// The call's group, and the same under the names that its objects have.
    pub given: Rc<GroupValue>,
    group: Rc<GroupValue>,
    gens: Vec<Element>,
    how: How,
}

fn no_action(witness: &str) -> Error {
    let help = "it must act on the left: (how (* g h) x) is (how g (how h x))".to_string();
    Error::new(format!("not an action: {witness}")).help(help)
}

impl<'a> Acting<'a> {
    /// The action, as the call's `:by` says. `objects` are those that it will be given.
    pub fn of_call(c: &'a mut Call, given: Rc<GroupValue>, objects: &[&Value]) -> Result<Acting<'a>> {
        let how = c.option("by").map(Value::function).transpose()?;
        let name = match how {
            None => "on-points",
            Some(Value::Native(builtin)) => builtin.name(),
            Some(_) => "",
        };
        Acting::new(c.lisp, given, name, how, objects)
    }

    /// Acts by the ready-made action with this name, or else by the user's own.
    pub fn new(
        lisp: &'a mut Interpreter,
        given: Rc<GroupValue>,
        name: &str,
        own: Option<&Value>,
        objects: &[&Value],
    ) -> Result<Acting<'a>> {
        let mut group = given.clone();
        let has_matrices = given.naming.matrices().is_some() || given.naming.exact_matrices().is_some();
        let linear = Linear::named(name).filter(|_| has_matrices || Patterns::named(name).is_none());
        let how = match (name, linear, Patterns::named(name)) {
            (_, Some(linear), _) => How::Vectors(linear),
            (_, _, Some(patterns)) => {
                let help = "its elements act on no points; say how they act, as in :by conjugation".to_string();
                given.points().map_err(|error| error.help(help))?;
                How::Patterns(Box::new(patterns))
            }
            ("conjugation" | "multiplication", ..) => {
                let reader = if given.naming.is_on_points() {
                    lisp.symmetric_around(Some(&given), objects)?
                } else {
                    given.clone()
                };
                if given.naming.is_on_points() {
                    group = given.widened(&reader)?;
                }
                How::Inner(if name == "conjugation" { Inner::Conjugation } else { Inner::Multiplication }, reader)
            }
            _ => How::Own(own.expect("any other name is that of a function that was given").clone()),
        };
        let gens = group.elements(&given.generator_names()?)?;
        Ok(Acting { lisp, given, group, gens, how })
    }

    /// The generators, for an action through the points. Any other needs none.
    fn permutations(&self) -> Result<Vec<Permutation>> {
        if matches!(self.how, How::Patterns(_)) { self.given.generator_names()?.permutations() } else { Ok(Vec::new()) }
    }

    pub fn element(&self, name: &Value) -> Result<Element> {
        self.group.element(name)
    }

    pub fn image(&mut self, g: &Element, object: &Value) -> Result<Value> {
        let group = &self.group;
        match &mut self.how {
            How::Patterns(patterns) => {
                let g = group.name(g)?.permutation()?;
                let pattern = patterns.read(object, std::slice::from_ref(&g), group.control())?;
                Ok(patterns.value(&patterns.shape.image(&g, &pattern)))
            }
            How::Inner(inner, reader) => inner.image(reader, g, object),
            How::Vectors(linear) => linear.image(group, &group.name(g)?, object),
            How::Own(how) => self.lisp.with_group(group, |lisp| lisp.call(how, &[group.name(g)?, object.clone()])),
        }
    }

    /// As the action itself would write it: a set is sorted, and a line starts with 1.
    pub fn normalized(&mut self, object: &Value) -> Result<Value> {
        let image = self.image(&self.group.group()?.identity(), object)?;
        if matches!(self.how, How::Own(_)) && !equal(&image, object, self.group.control())? {
            return Err(no_action(&format!("the identity takes {} to {}", brief(object), brief(&image))).about(object));
        }
        Ok(image)
    }

    /// A user's own function is tried on each pair of generators and each object. `image` is by their numbers.
    fn check(&mut self, objects: &[Value], image: impl Fn(usize, usize) -> usize) -> Result<()> {
        let How::Own(how) = &self.how else { return Ok(()) };
        let how = how.clone();
        let group = self.group.clone();
        for (j, k) in (0..self.gens.len()).flat_map(|j| (0..self.gens.len()).map(move |k| (j, k))).collect::<Vec<_>>() {
            let product = group.group()?.mul(&self.gens[j], &self.gens[k]);
            for (at, object) in objects.iter().enumerate() {
                let at_once = self.image(&product, object)?;
                let in_turn = &objects[image(j, image(k, at))];
                if !equal(&at_once, in_turn, group.control())? {
                    let [g, h] = [j, k].map(|at| group.show(&self.gens[at]));
                    let [x, at_once, in_turn] = [object, &at_once, in_turn].map(brief);
                    let witness =
                        format!("{h} and then {g} take {x} to {in_turn}, but their product takes it to {at_once}");
                    return Err(no_action(&witness).about(&how));
                }
            }
        }
        Ok(())
    }

    fn orbit_of_values(&mut self, object: &Value) -> Result<Orbit<Distinct>> {
        let cx = self.lisp.control.clone();
        let seed = Distinct::of([self.normalized(object)?], &cx)?;
        let gens = self.gens.clone();
        let order = self.group.group()?.order().clone();
        let is_too_long = |found: &Distinct| match order < found.values().len().into() {
            true => Err(no_action(&format!("{} has more images than the group has elements", brief(object)))),
            false => Ok(false),
        };
        let orbit = Orbit::until(seed, gens.len(), |k, object| self.image(&gens[k], object), is_too_long, &cx)?;
        self.check(orbit.points.values(), |k, at| orbit.image(k, at))?;
        Ok(orbit)
    }

    /// The orbit, ascending for the actions through the points, and otherwise in the order found.
    pub fn orbit(&mut self, object: &Value) -> Result<Value> {
        let gens = self.permutations()?;
        if let How::Inner(inner, reader) = &self.how
            && self.group.group()?.order_within(limits::ORBIT.most).is_none()
            && let Some(stabilizer) = inner.stabilizer(&self.group, &Complex::read(reader, object)?)?
        {
            limits::ORBIT.check_big(&(self.group.group()?.order() / stabilizer.order()))?;
        }
        let How::Patterns(patterns) = &mut self.how else {
            return Ok(self.orbit_of_values(object)?.points.into_values().into());
        };
        let cx = self.given.control();
        let found = patterns.shape.orbit(&gens, patterns.read(object, &gens, cx)?, cx)?;
        Value::try_list(found.iter().map(|pattern| Ok(patterns.value(pattern))), cx)
    }

    pub fn least_image(&mut self, object: &Value) -> Result<Value> {
        let g = self.group.clone();
        let cx = g.control();
        let gens = self.permutations()?;
        let known = match &mut self.how {
            How::Patterns(patterns) => {
                patterns.sort_palette(object, cx)?;
                let pattern = patterns.read(object, &gens, cx)?;
                Some(patterns.value(&patterns.shape.least_image(&g.group()?.action(cx)?, g.points()?, &pattern, cx)?))
            }
            How::Vectors(linear) => linear.least_image(&g, object)?,
            How::Inner(..) | How::Own(_) => None,
        };
        if let Some(known) = known {
            return Ok(known);
        }
        let lesser = |least: Value, x: &Value| Ok(if compare(x, &least, cx)?.is_lt() { x.clone() } else { least });
        let orbit = self.orbit(object)?;
        orbit.iter().try_fold(orbit.representative()?, lesser)
    }

    /// How each generator permutes the positions of the objects.
    pub fn on_positions(&mut self, list: &Value) -> Result<Vec<Perm>> {
        let objects = list.items()?;
        let cx = self.lisp.control.clone();
        let twice =
            |at: usize| Error::new(format!("{} comes twice among the objects", brief(&objects[at]))).about(list);
        let given = self.given.clone();
        let left = |k: usize, at: usize, image: &Value| -> Result<usize> {
            let [object, image] = [&objects[at], image].map(brief);
            Err(Error::new(format!(
                "{} takes {object} to {image}, which is not among the objects",
                given.show(&given.generators()?[k])
            ))
            .about(list))
        };
        let gens = self.permutations()?;
        let mut images = Vec::new();
        if let How::Patterns(patterns) = &mut self.how {
            let mut known = Hashed::default();
            for (at, object) in objects.iter().enumerate() {
                cx.poll(at)?;
                known.insert(patterns.read(object, &gens, &cx)?).then_some(()).ok_or_else(|| twice(at))?;
            }
            for (k, g) in gens.iter().enumerate() {
                cx.check()?;
                let place = |(at, pattern)| {
                    let image = patterns.shape.image(g, pattern);
                    known.get_index_of(&image).map_or_else(|| left(k, at, &patterns.value(&image)), Ok)
                };
                images.push(known.iter().enumerate().map(place).collect::<Result<Vec<_>>>()?);
            }
        } else {
            let mut known = Distinct::default();
            for (at, object) in objects.iter().enumerate() {
                known.insert(&self.normalized(object)?, &cx)?.map_or(Ok(()), |_| Err(twice(at)))?;
            }
            for (k, g) in self.gens.clone().iter().enumerate() {
                let place = |(at, object)| {
                    cx.check()?;
                    let image = self.image(g, object)?;
                    known.position(&image, &cx)?.map_or_else(|| left(k, at, &image), Ok)
                };
                images.push(known.values().iter().enumerate().map(place).collect::<Result<Vec<_>>>()?);
                let mut source = vec![None; objects.len()];
                for (at, &image) in images[k].iter().enumerate() {
                    if let Some(other) = source[image].replace(at) {
                        let [a, b, image] = [other, at, image].map(|at| brief(&objects[at]));
                        return Err(no_action(&format!("{} takes both {a} and {b} to {image}", self.group.show(g))));
                    }
                }
            }
            self.check(known.values(), |k, at| images[k][at])?;
        }
        Ok(images.iter().map(|images| Perm::from_images(images)).collect())
    }

    /// Onto permutations of so many positions, from the images of the generators.
    pub fn homomorphism(&self, degree: usize, images: Vec<Perm>) -> Result<Homomorphism> {
        let source = self.given.group()?;
        let cx = self.given.control();
        let pairs: Vec<_> = self.given.generators()?.iter().cloned().zip(images).collect();
        limits::DEGREE.check(degree)?;
        if !matches!(self.how, How::Own(_)) {
            return Ok(Homomorphism::of_action(source, degree, pairs, cx)?);
        }
        let perms: Vec<_> = pairs.iter().map(|(_, image)| image.clone()).collect();
        let target = engine::perm::PermGroup::generated(degree, &perms, None, cx)?.into();
        let pairs = pairs.into_iter().map(|(g, image)| (g, Element::Perm(image))).collect();
        Homomorphism::checked(source, &target, pairs, cx)?
            .map_err(|_| no_action("equal products of the generators move the objects differently"))
    }

    /// A subgroup, under the names of the group that was given.
    fn subgroup(&self, subgroup: Group) -> Result<Value> {
        let named = self.group.wrap(subgroup);
        Ok(if Rc::ptr_eq(&self.group, &self.given) { named } else { self.given.wrap(self.given.subgroup(&named)?) })
    }

    pub fn stabilizer(&mut self, object: &Value) -> Result<Value> {
        let g = self.group.clone();
        let gens = self.permutations()?;
        let known = match &mut self.how {
            How::Patterns(patterns) => {
                let pattern = patterns.read(object, &gens, g.control())?;
                Some(
                    patterns
                        .shape
                        .stabilizer(&g.group()?.action(g.control())?, g.points()?, &pattern, g.control())?
                        .into(),
                )
            }
            How::Inner(inner, reader) => inner.stabilizer(&g, &Complex::read(reader, object)?)?,
            How::Vectors(linear) => match linear.pattern(&g, object)? {
                Some((shape, pattern)) => {
                    let group = g.group()?.action(g.control())?;
                    Some(shape.stabilizer(&group, &Domain::first(group.degree()), &pattern, g.control())?.into())
                }
                None => None,
            },
            How::Own(_) => None,
        };
        if let Some(known) = known {
            return self.subgroup(known);
        }
        let orbit = self.orbit_of_values(object)?;
        let found = g.group()?.stabilizer_from(&self.gens, &orbit, g.control())?;
        let found = found.ok_or_else(|| {
            no_action(&format!("equal products of the generators move {} differently", brief(object)))
        })?;
        for x in found.gens() {
            self.confirm(&x, &orbit.points.values()[0], &orbit.points.values()[0])?;
        }
        self.subgroup(found)
    }

    /// That an element does what the generators that make it do.
    fn confirm(&mut self, g: &Element, object: &Value, wanted: &Value) -> Result<()> {
        let image = self.image(g, object)?;
        if equal(&image, wanted, self.group.control())? {
            return Ok(());
        }
        let [object, image, wanted] = [object, &image, wanted].map(brief);
        Err(no_action(&format!(
            "{} takes {object} to {image}, but its factors in turn take it to {wanted}",
            self.group.show(g)
        )))
    }

    pub fn transporter(&mut self, from: &Value, to: &Value) -> Result<Value> {
        let g = self.group.clone();
        let cx = g.control();
        let gens = self.permutations()?;
        let known = match &mut self.how {
            How::Patterns(patterns) => {
                let sides = [&patterns.read(from, &gens, cx)?, &patterns.read(to, &gens, cx)?];
                Some(patterns.shape.transporter(&g.group()?.action(cx)?, g.points()?, sides, cx)?.map(Element::Perm))
            }
            How::Inner(inner, reader) => {
                inner.transporter(&g, &Complex::read(reader, from)?, &Complex::read(reader, to)?)?
            }
            How::Vectors(linear @ (Linear::Tuple | Linear::Set)) => match linear
                .pattern(&g, from)?
                .zip(linear.pattern(&g, to)?)
            {
                Some(((shape, from), (_, to))) => {
                    let group = g.group()?.action(cx)?;
                    Some(
                        shape.transporter(&group, &Domain::first(group.degree()), [&from, &to], cx)?.map(Element::Perm),
                    )
                }
                None => None,
            },
            How::Vectors(_) | How::Own(_) => None,
        };
        if let Some(known) = known {
            return Ok(known.map(|x| g.name(&x)).transpose()?.into());
        }
        let orbit = self.orbit_of_values(from)?;
        let Some(place) = orbit.points.position(&self.normalized(to)?, cx)? else { return Ok(Value::False) };
        let found = g.group()?.transversal(&self.gens, &orbit, place);
        self.confirm(&found, &orbit.points.values()[0], &orbit.points.values()[place])?;
        g.name(&found)
    }
}
