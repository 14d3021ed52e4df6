//! Frieze and wallpaper groups.

use std::rc::Rc;

use super::group_of;
use crate::builtins::showing::pictures::medium;
use crate::lang::presented::Presented;
use crate::lang::printer::bare;
use crate::lang::{Call, Error, Result, Value};
use engine::families::plane::{FRIEZES, PlaneGroup, WALLPAPERS};

fn letters(group: &PlaneGroup) -> Vec<String> {
    group.generators().into_iter().map(|(letter, _)| letter.into()).collect()
}

pub fn names(family: &[PlaneGroup]) -> Value {
    family.iter().map(|group| group.names[0].to_string()).collect()
}

pub fn named(c: &mut Call, family: &[PlaneGroup]) -> Result<Value> {
    let name = bare(&c.args[0], c.cx())?;
    let known = || Vec::from_iter(family.iter().map(|group| group.names[0])).join(", ");
    let unknown = || Error::expected(&format!("one of {}", known()), &c.args[0]);
    let group = family.iter().find(|group| group.has_name(&name)).ok_or_else(unknown)?;
    group_of(c.lisp, letters(group), group.presentation())
}

pub fn no_pattern() -> Error {
    Error::new("this is not a group that frieze-group or wallpaper-group has made")
}

/// It is known by its letters and relators. Those of the friezes p2 and p1m1 differ just in a letter.
pub fn recognized(group: &Presented) -> Option<&'static PlaneGroup> {
    let whole = group.whole();
    let is_it = |own: &&PlaneGroup| whole.letters == letters(own) && whole.presentation == own.presentation();
    FRIEZES.iter().chain(&WALLPAPERS).find(is_it).filter(|_| group.is_whole())
}

pub fn point_group_of(c: &mut Call, group: &Rc<Presented>) -> Result<Option<Value>> {
    let own = recognized(group).ok_or_else(no_pattern)?;
    group_of(c.lisp, letters(own).split_off(own.dimension()), own.point_group()).map(Some)
}

pub fn draw_pattern(c: &mut Call, group: &Rc<Presented>) -> Result<Option<Value>> {
    medium(c.args.first(), false)?;
    let has_marks = c.option("marks").is_some_and(Value::is_true);
    let picture = render::pattern::picture(recognized(group).ok_or_else(no_pattern)?, has_marks);
    c.deliver_picture(c.args.first(), picture).map(Some)
}
