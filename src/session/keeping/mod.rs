//! For a front end that keeps the whole state after each input, and goes on from there another time.

#[cfg(test)]
mod tests;

use super::Session;
use crate::lang::saving::{Changes, Keeper};

impl Session {
    /// What has changed since the keeper was last used; or why that could not be written.
    pub(crate) fn keep(&self, keeper: &mut Keeper) -> Result<Changes, String> {
        keeper.changes(&self.lisp).map_err(|error| error.text())
    }

    /// Brings a new session to a state that was kept. It gives a keeper that goes on from there, and the names of the
    /// variables that were left out.
    pub(crate) fn restore(&mut self, file: &[u8]) -> Result<(Keeper, Vec<String>), String> {
        Keeper::restore(file, &mut self.lisp).map_err(|error| error.text())
    }

    /// What to call the current group, if there is one: by a variable that holds it, and by what it is.
    #[cfg(feature = "web")]
    pub(crate) fn current_group(&mut self) -> Option<(Option<String>, String)> {
        use crate::lang::{Value, printer};

        let current = self.lisp.bound_group().ok()??;
        let holds =
            |value: &Value| self.lisp.known_group(value).is_some_and(|group| std::rc::Rc::ptr_eq(&group, &current));
        let variable = self.lisp.user_definitions().find(|(name, value)| *name != "_" && holds(value));
        let order = current.known().map(|group| printer::brief(&group.order().into()));
        let small = current.known().filter(|group| group.order_within(libraries::small::LARGEST_NAMED_ORDER).is_some());
        let name = small.and_then(|group| libraries::names::name(group, &mut Default::default(), self.control()).ok());
        let description = match (name, order) {
            (Some(name), Some(order)) => format!("{}, of order {order}", name.text),
            (_, Some(order)) => format!("a group of order {order}"),
            (_, None) => "a group whose order has not been asked for".into(),
        };
        Some((variable.map(|(name, _)| name.into()), description))
    }
}
