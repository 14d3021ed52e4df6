//! The actions through the points, which the engine does alone: values as its patterns, and back.

use crate::builtins::lisp::collections::sorting::ascending;
use crate::lang::{Distinct, Error, Result, Value};
use algebra::Control;
use engine::orbit::Store;
use permutations::Permutation;
use permutations::pattern::{Pattern, Shape, set_of_sets, sets_in};
use permutations::point::point_for_user;

pub struct Patterns {
    pub shape: Shape,
    /// Whether an object is a bare point, which the engine holds as a tuple of one.
    is_point: bool,
    /// The items of the colourings that have been read.
    palette: Distinct,
}

fn points(list: &Value) -> Result<Pattern> {
    list.listed()?.iter().map(Value::point).collect()
}

impl Patterns {
    /// The patterns for the name of a ready-made action.
    pub fn named(name: &str) -> Option<Patterns> {
        let shape = match name {
            "on-points" | "on-tuples" => Shape::Tuple,
            "on-sets" => Shape::Set,
            "on-sets-of-sets" => Shape::SetOfSets,
            "on-positions" => Shape::Coloring,
            _ => return None,
        };
        Some(Patterns { shape, is_point: name == "on-points", palette: Distinct::default() })
    }

    /// Has the items of a colouring numbered in the order of `sort`. Nothing may have been read yet.
    pub fn sort_palette(&mut self, object: &Value, cx: &Control) -> Result<()> {
        if self.shape == Shape::Coloring {
            self.palette =
                Distinct::of(ascending(Distinct::counting(&object.listed()?, cx)?.0.into_values(), cx)?, cx)?;
        }
        Ok(())
    }

    /// `gens` are what will act on it.
    pub fn read(&mut self, object: &Value, gens: &[Permutation], cx: &Control) -> Result<Pattern> {
        Ok(match self.shape {
            Shape::Tuple if self.is_point => {
                let help = object.is_compound().then(|| "say how the group acts: :by on-sets for sets of points, multiplication for cosets, or conjugation".to_string());
                Pattern::from_slice(&[object.point().map_err(|error| error.help(help))?])
            }
            Shape::Tuple => points(object)?,
            Shape::Set => {
                let mut set = points(object)?;
                set.sort_unstable();
                set.dedup();
                set
            }
            Shape::SetOfSets => set_of_sets(object.listed()?.iter().map(points).collect::<Result<_>>()?),
            Shape::Coloring => {
                let color = |item: &Value| Ok(self.palette.number(item.clone(), cx)? as u32);
                let colors = object.listed()?.iter().map(color).collect::<Result<Pattern>>()?;
                if let Some(last) = gens.iter().map(Permutation::extent).max().filter(|&last| last > colors.len()) {
                    return Err(Error::new(format!("position {last} is moved, but the list ends at {}", colors.len()))
                        .about(object));
                }
                colors
            }
        })
    }

    pub fn value(&self, pattern: &[u32]) -> Value {
        match self.shape {
            Shape::Tuple if self.is_point => point_for_user(pattern[0]).into(),
            Shape::Tuple | Shape::Set => pattern.iter().copied().map(point_for_user).collect(),
            Shape::SetOfSets => sets_in(pattern).map(|set| set.map(point_for_user).collect::<Value>()).collect(),
            Shape::Coloring => pattern.iter().map(|&color| self.palette.values()[color as usize].clone()).collect(),
        }
    }
}
