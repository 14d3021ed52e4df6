//! Calls that keep their value, though in the current group it is seldom the one that was meant.

use std::rc::Rc;

use crate::lang::naming::{Naming, is_subset};
use crate::lang::printer::{brief, quoted};
use crate::lang::{Distinct, Interpreter, Result, Value};

/// Whether an operation that is done in line could be a trap while this is the current group.
#[inline]
pub fn is_watched(current: &Value) -> bool {
    let Value::Group(group) = current else { return false };
    group.naming.units().is_some() || group.naming.is_words() || group.naming.numbers_in_tuple().is_some()
}

/// Whether `*` or `equal` on these two is worth a closer look.
#[inline(never)]
pub fn could_trap(current: &Value, is_product: bool, a: &Value, b: &Value) -> bool {
    let Value::Group(group) = current else { return false };
    let naming = &group.naming;
    match (a, b) {
        (&Value::Int(x), &Value::Int(y)) => naming.units().is_some_and(|units| {
            is_product && is_unit(naming, a) && is_unit(naming, b) && x * y >= i64::from(units.modulus)
        }),
        _ if a.is_perm() || b.is_perm() => naming.numbers_in_tuple().is_some(),
        (Value::Symbol(_), _) | (_, Value::Symbol(_)) => !is_product && naming.is_words() && !a.is_same(b),
        _ => false,
    }
}

fn is_unit(naming: &Naming, value: &Value) -> bool {
    let Value::Int(number) = *value else { return false };
    naming.units().zip(u32::try_from(number).ok()).is_some_and(|(units, number)| units.place(number).is_some())
}

/// The points of a cycle in the order in which some code writes them, as a quoted list.
pub fn written_tuple(code: &str, cycle: &Value) -> Option<String> {
    let [points] = <[_; 1]>::try_from(cycle.as_perm()?.cycles()).ok()?;
    code.split('(').filter_map(|after| after.split_once(')')).find_map(|(inside, _)| {
        let words: Vec<_> = inside.split(|c: char| c == ',' || c.is_whitespace()).filter(|w| !w.is_empty()).collect();
        let mut written = words.iter().map(|word| word.parse().ok()).collect::<Option<Vec<u64>>>()?;
        let start = written.iter().position(|point| *point == points[0])?;
        written.rotate_left(start);
        (written == points).then(|| format!("'({})", words.join(" ")))
    })
}

impl Interpreter {
    /// The names of the current group, if the call may get a note.
    fn watched_naming(&self) -> Option<Rc<Naming>> {
        Some(self.current_if_known().filter(|_| self.wants_note())?.naming.clone())
    }

    /// For `*` or `expt` on numbers. `function` does the same in a group, and `units` are the arguments that would be
    /// its elements.
    pub fn note_if_units(&mut self, function: &str, args: &[Value], units: &[Value], result: &Value) {
        let Some(naming) = self.watched_naming() else { return };
        if !units.is_empty() && units.iter().all(|x| is_unit(&naming, x)) && !is_unit(&naming, result) {
            let args: Vec<_> = args.iter().map(brief).collect();
            self.note(format!(
                "these were taken for plain numbers, and {} is no element of the current group; in the group it is \
                 ({function} {})",
                brief(result),
                args.join(" ")
            ));
        }
    }

    /// For a call that takes permutations as themselves, or finds that one is not in `set`.
    pub fn note_if_tuples(&mut self, args: &[Value], set: Option<&Value>) {
        let Some(call) = self.notes.call else { return };
        let Some(naming) = set.map_or_else(|| self.watched_naming(), |set| set.naming().cloned()) else { return };
        let Some(cycle) = args.iter().find(|x| naming.could_be_tuple(x)) else { return };
        let meant = written_tuple(self.text_at(call), cycle);
        let how =
            meant.map_or("a tuple is a quoted list, with spaces".into(), |list| format!("for a tuple, write {list}"));
        self.note(format!("with commas or no quote this is a cycle, but the group has tuples; {how}"));
    }

    /// For two values that `equal` has told apart.
    pub fn note_if_alike(&mut self, a: &Value, b: &Value) -> Result<()> {
        if !self.wants_note() {
            return Ok(());
        }
        if let Some(naming) = self.watched_naming().filter(|naming| naming.has_other_spellings()) {
            for (x, other) in [(a, b), (b, a)] {
                if naming.could_be_tuple(x) && naming.element(other)?.is_some() {
                    self.note_if_tuples(std::slice::from_ref(x), None);
                    return Ok(());
                }
                // A number is more likely a count than an element, and a coset is a set.
                if (!x.is_number() || naming.is_words())
                    && let Some(own) = naming.respelled(x)?.filter(|own| !own.is_unlisted())
                    && naming.element(other)?.is_some()
                {
                    let x = quoted(x);
                    self.note(format!(
                        "names are compared as they are written, and the group writes {x} as {}; use (element {x})",
                        brief(&own)
                    ));
                    return Ok(());
                }
            }
        }
        if self.are_same_set(a, b)? {
            self.note("these are the same set of elements, but equal minds order and spelling; use same*".into());
        }
        Ok(())
    }

    /// For a list that has been looked for in vain among some cosets, classes or subgroups.
    pub fn note_if_among_sets(&mut self, x: &Value, sets: &Value) -> Result<()> {
        if self.wants_note() && x.has_plain_items() {
            for set in sets.iter().take_while(|set| set.is_unlisted()) {
                if self.are_same_set(x, set)? {
                    self.note("one of these is the same set, in another order or spelling; use member".into());
                    break;
                }
            }
        }
        Ok(())
    }

    /// Whether two lists have the same elements of one group, each once.
    fn are_same_set(&self, a: &Value, b: &Value) -> Result<bool> {
        if !a.is_compound() || !b.is_compound() || (a.is_unlisted() && b.is_unlisted()) {
            return Ok(false);
        }
        let cx = &self.control;
        let known = a.naming().or(b.naming()).cloned();
        let naming = known.clone().or_else(|| self.watched_naming());
        let is_element = |x: &Value| naming.as_ref().map_or(Ok(x.is_perm()), |n| n.element(x).map(|x| x.is_some()));
        // Lists of numbers are put to many uses, so those must be known to come from the group.
        let first = a.representative()?;
        if (known.is_none() && first.is_number())
            || (naming.is_none() && !first.is_perm())
            || a.length()? != b.length()?
        {
            return Ok(false);
        }
        let own = |list: &Value| -> Result<Value> {
            let respelled = naming.as_ref().filter(|_| !first.is_number()).map(|naming| naming.respelled_items(list));
            Ok(respelled.transpose()?.flatten().unwrap_or_else(|| list.clone()))
        };
        let (plain, other) = if a.is_unlisted() { (own(b)?, own(a)?) } else { (own(a)?, own(b)?) };
        let last = plain.iter().last().expect("a list with something in it");
        if !other.has(last, cx)? || is_element(a)? {
            return Ok(false);
        }
        let (distinct, counts) = Distinct::counting(&plain, cx)?;
        for x in distinct.values() {
            if !is_element(x)? {
                return Ok(false);
            }
        }
        Ok(counts.iter().all(|&count| count == 1) && is_subset(&plain, &other, cx)?)
    }
}
