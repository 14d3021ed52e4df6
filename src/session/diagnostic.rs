//! An error as the user sees it: the message, their own line underlined, advice, and the calls that led there.

use std::fmt;

use ariadne::{Color, Config, Label, Report, ReportKind};

use super::advice;
use crate::lang::{Activation, Error, Interpreter, Kind, Slip, counted, plain, printer};
use crate::syntax::{Excerpt, Span};
use render::typesetting::escape;
use render::typesetting::text::{FLOW, hanging, wrap};

/// An argument in a trace is cut at so many characters.
const LONGEST_ARGUMENT: usize = 30;

/// Why a program failed. `Display` gives the whole report, without colour.
#[derive(Debug)]
pub struct Diagnostic {
    message: String,
    help: Option<String>,
    place: Option<Box<Excerpt>>,
    trace: Box<[String]>,
    /// The last input as it was probably meant.
    corrected: Option<String>,
    /// The columns of the screen, if it is for one.
    width: Option<usize>,
    /// Whether that screen fills paragraphs itself.
    is_flowing: bool,
}

impl Diagnostic {
    pub(crate) fn new(error: &Error, lisp: &Interpreter) -> Diagnostic {
        let excerpt = |span: Span| {
            let excerpt = lisp.sources[span.source as usize].excerpt(span);
            Excerpt { name: escape::terminal(&excerpt.name), ..excerpt }
        };
        let shown = |text: &str, most: usize| escape::terminal(&printer::cut(text, most));
        let at = |span: Span| {
            let Excerpt { name, line, column, .. } = excerpt(span);
            format!("at {name}:{line}:{column}")
        };
        let written = |Activation { name, arguments, has_more }: &Activation| {
            let arguments =
                arguments.iter().map(|value| format!(" {}", shown(&printer::quoted(value), LONGEST_ARGUMENT)));
            let name = shown(name.as_ref().map_or("(lambda …)", |name| plain(name)), 40);
            format!("({name}{}{})", arguments.collect::<String>(), if *has_more { " …" } else { "" })
        };
        let call = |(caller, span): &(Option<Activation>, Span)| {
            let caller = caller.iter().map(|caller| format!(" from {}", written(caller)));
            format!("called{} {}", caller.collect::<String>(), at(*span))
        };
        let expanded = [error.site, error.span].into_iter().find_map(|span| lisp.macro_at(span?));
        let in_macro = expanded.map(|name| match error.in_macro {
            Some(span) => format!("in the macro {}, {}", shown(name, 40), at(span)),
            None => format!("in the expansion of the macro {}", shown(name, 40)),
        });
        let within = error.within.iter().map(|within| format!("in {}", written(within)));
        let more = (error.untraced > 0 && !error.trace.is_empty())
            .then(|| format!("and {}", counted(error.untraced, "more call")));
        let trace = in_macro.into_iter().chain(within).chain(error.trace.iter().map(call)).chain(more).collect();
        let place = error.span.map(|span| Box::new(excerpt(span)));
        // Other advice reads the text at the place, which is not the code that a macro has made of it.
        let is_about_name = matches!(error.slip, Some(Slip::Unbound { .. }));
        let advice =
            (expanded.is_none() || is_about_name).then(|| advice::on(error, lisp)).flatten().unwrap_or_default();
        let corrected = |(span, meant): (Span, String)| {
            let mut input = lisp.sources[span.source as usize].text.clone();
            input.replace_range(span.range(), &meant);
            (span.source as usize + 1 == lisp.sources.len() && error.trace.is_empty()).then_some(input)
        };
        // A page has no flags to raise a limit with.
        let own_help = error.help.as_ref().filter(|_| error.kind != Kind::Exhausted || lisp.host.folder.is_none());
        Diagnostic {
            message: shown(&advice.message.unwrap_or_else(|| error.text()), 600),
            help: advice.help.as_ref().or(own_help).map(|help| shown(help, 300)),
            corrected: advice.correction.filter(|_| expanded.is_none()).and_then(corrected),
            place,
            trace,
            width: lisp.host.width,
            is_flowing: lisp.host.is_flowing,
        }
    }

    /// What went wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line and column of the fault, counted from 1, if it has a place.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.place.as_ref().map(|place| (place.line, place.column))
    }

    /// The message, with any advice and place.
    #[cfg(feature = "cli")]
    pub(crate) fn to_json(&self) -> serde_json::Value {
        let mut fields = serde_json::json!({ "error": self.message });
        self.help.iter().for_each(|help| fields["help"] = help.as_str().into());
        if let Some((line, column)) = self.position() {
            (fields["line"], fields["column"]) = (line.into(), column.into());
        }
        fields
    }

    #[cfg(any(feature = "lsp", feature = "embedding"))]
    pub(crate) fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// What a prompt may offer as the next input.
    #[cfg_attr(not(any(feature = "cli", feature = "web")), expect(dead_code, reason = "a front end offers it"))]
    pub(crate) fn corrected(&self) -> Option<&str> {
        self.corrected.as_deref()
    }

    pub(crate) fn render(&self, color: bool) -> String {
        let mut text = self.place.as_ref().and_then(|place| self.underlined(place, color)).unwrap_or_else(|| {
            let lead = if color { "\x1b[31mError:\x1b[0m" } else { "Error:" };
            let help =
                self.help.iter().map(|help| format!("Help: {}\n", self.filled(help, "Help: ".len(), "\n      ")));
            format!("{lead} {}\n{}", self.wrapped_message(), help.collect::<String>())
        });
        text.extend(self.trace.iter().map(|call| hanging("  ", call, self.room(0))));
        text
    }

    /// The columns that are left after so many.
    fn room(&self, used: usize) -> usize {
        self.width.map_or(usize::MAX, |width| width - 1 - used)
    }

    /// A paragraph that starts after so many columns, with `between` between its lines.
    fn filled(&self, text: &str, used: usize, between: &str) -> String {
        if self.is_flowing { format!("{FLOW}{text}") } else { wrap(text, self.room(used)).join(between) }
    }

    fn wrapped_message(&self) -> String {
        self.filled(&self.message, "Error: ".len(), "\n       ")
    }

    /// ariadne is given only the excerpt, counted in characters, so a huge line costs it nothing.
    fn underlined(&self, place: &Excerpt, color: bool) -> Option<String> {
        let gutter = format!(" {} │ ", place.line.min(99_999)).chars().count();
        // The label stands past the end of what is marked.
        let place = &place.narrowed(self.room(gutter), "── here".chars().count());
        // Its line offset does not reach the gutter, so empty lines stand for those above, within reason.
        let above = (place.line - 1).min(99_999);
        let span = (place.name.as_str(), above + place.marked.start..above + place.marked.end);
        let label = Label::new(span.clone()).with_message("here").with_color(Color::Red);
        let report = Report::build(ReportKind::Error, span).with_config(Config::new().with_color(color));
        let mut report = report.with_message(self.wrapped_message()).with_label(label);
        report.with_helps(self.help.iter().map(|help| self.filled(help, gutter + "Help: ".len(), "\n")));
        let source = ariadne::Source::from("\n".repeat(above) + &place.text);
        let mut bytes = Vec::new();
        report.finish().write((place.name.as_str(), source), &mut bytes).ok()?;
        let at = |line: usize, column: usize| format!("{}:{line}:{column} ", place.name);
        let text = String::from_utf8(bytes).ok()?.replacen(
            &at(above + 1, place.marked.start + 1),
            &at(place.line, place.column),
            1,
        );
        let text = text.replacen(&format!("{} │", above + 1), &format!("{} │", place.line), 1);
        Some(text.lines().map(|line| line.trim_end().to_string() + "\n").collect())
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

impl std::error::Error for Diagnostic {}
