//! What an editor asks about a place in a program that has been checked. Places are bytes of its text.

use super::Checked;
use crate::lang::{Form, Value};
use crate::syntax::{Source, Span};

impl Checked {
    /// The declaration of the name at a place.
    fn declaration(&self, at: usize) -> Option<Span> {
        let touches = |span: Span| span.source == 1 && (span.start as usize..=span.end as usize).contains(&at);
        let declared = self.survey.definitions.iter().map(|definition| &definition.name).chain(&self.survey.locals);
        match self.survey.uses.iter().find(|used| touches(used.span)) {
            Some(used) => used.local.map(|(span, _)| span).or_else(|| self.places.get(&used.name).copied()),
            None => declared.map(|name| name.span).find(|&span| touches(span)),
        }
    }

    /// The file and the place where the name at a place is defined.
    pub fn definition(&self, at: usize) -> Option<(&Source, Span)> {
        self.declaration(at).map(|span| (&self.session.lisp.sources[span.source as usize], span))
    }

    /// The help on a function; or for a variable, the line that declares it.
    pub fn explanation(&self, text: &str, at: usize) -> Option<String> {
        let lisp = &self.session.lisp;
        let is_function = |span: Span| {
            let name = self.places.iter().find(|(_, place)| **place == span).map(|(name, _)| name);
            name.and_then(|name| lisp.user_value(name)).is_some_and(|value| !matches!(value, Value::Void))
        };
        match self.definition(at).filter(|&(_, span)| !is_function(span)) {
            Some((source, span)) => Some(source.excerpt(span).text.trim().into()),
            None => self.session.inspect(text, at),
        }
    }

    /// The local names that are declared before a place, since the last top-level form began.
    pub fn locals_before(&self, text: &str, at: usize) -> impl Iterator<Item = &str> {
        let start = text[..at].rfind("\n(").unwrap_or_default();
        let near = self.survey.locals.iter().filter(move |name| (start..at).contains(&(name.span.end as usize)));
        near.filter_map(Form::as_name).map(|name| &***name)
    }
}
