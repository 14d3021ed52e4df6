//! Laying a program out. The author's line breaks and comments stay; spaces and indentation are set by rule, closing
//! brackets join the line before, and a line that is too long is broken.

use unicode_width::UnicodeWidthStr;

use super::lexer::{Token, tokens};
use super::{Datum, Kind, Span, SyntaxError, parse};
use algebra::control::deeper;

const WIDTH: usize = 120;
/// The forms whose later lines are a body, set in by two columns. Those of a call stand under its first argument.
const BODIES: [&str; 14] = [
    "begin", "define", "defmacro", "for", "lambda", "let", "let*", "match", "test", "try", "unless", "when", "while",
    "with",
];

/// One token or list, with the white space before it.
struct Piece<'a> {
    space: &'a str,
    token: Token,
    text: &'a str,
    /// The items of a list.
    items: Vec<Piece<'a>>,
}

impl Piece<'_> {
    fn breaks(&self) -> usize {
        self.space.matches('\n').count().max(self.space.matches('\r').count())
    }

    fn ends_line(&self) -> bool {
        self.token == Token::Comment && !self.text.starts_with("#|")
    }

    fn could_be_cycle(&self) -> bool {
        let is_point = |item: &Piece| {
            item.token != Token::Atom || item.text.starts_with(|c: char| c.is_ascii_digit() || "+-".contains(c))
        };
        self.token == Token::Cycles
            || (self.token == Token::Open && self.items.iter().all(|item| item.token != Token::Open && is_point(item)))
    }

    /// Whether it must touch the piece before, as it does.
    fn clings_to(&self, before: &Piece) -> bool {
        let is_prefix =
            matches!(before.token, Token::Quote | Token::Comma) || ["`", "@", "@'", "@`", "@'`"].contains(&before.text);
        let is_cycle = before.could_be_cycle() && self.could_be_cycle();
        self.space.is_empty() && (is_prefix || is_cycle || self.token == Token::Comma)
    }

    /// Takes the width of its first line from `room`, and says whether that line goes on after it.
    fn measure(&self, room: &mut isize) -> bool {
        *room -= self.text.lines().next().unwrap_or_default().width() as isize;
        let mut before: Option<&Piece> = None;
        let goes_on = !self.text.contains('\n')
            && self.items.iter().all(|item| {
                let is_on_line = before.is_none() || (item.breaks() == 0 && item.token != Token::Comment);
                *room -= isize::from(is_on_line && before.is_some_and(|before| !item.clings_to(before)));
                before = Some(item);
                *room >= 0 && is_on_line && deeper(|| item.measure(room))
            });
        *room -= isize::from(goes_on && self.token == Token::Open);
        goes_on
    }
}

/// The text must be one that can be read.
fn pieces(text: &str) -> Vec<Piece<'_>> {
    let mut open: Vec<(Piece, Vec<Piece>)> = Vec::new();
    let (mut items, mut end) = (Vec::new(), 0);
    for (token, range) in tokens(text) {
        let token = token.expect("it has been read");
        let piece = Piece { space: &text[end..range.start], token, text: &text[range.clone()], items: Vec::new() };
        end = range.end;
        match token {
            Token::Open => open.push((piece, std::mem::take(&mut items))),
            Token::Close => {
                let (list, outer) = open.pop().expect("it has been read");
                let inner = std::mem::replace(&mut items, outer);
                items.push(Piece { items: inner, ..list });
            }
            _ => items.push(piece),
        }
    }
    items
}

struct Page {
    text: String,
    line_end: &'static str,
    column: usize,
}

impl Page {
    fn write(&mut self, text: &str) {
        self.text += text;
        self.column = text.rsplit_once('\n').map_or_else(|| self.column + text.width(), |(_, last)| last.width());
    }

    fn new_lines(&mut self, count: usize, indent: usize) {
        self.write(&(self.line_end.repeat(count) + &" ".repeat(indent)));
    }

    /// The items of a list whose bracket has just been written, or else the forms of the file.
    fn items(&mut self, items: &[Piece], is_list: bool, is_data: bool) {
        let first = self.column;
        let head = items.first().filter(|head| is_list && head.token == Token::Atom);
        let has_body = head.is_some_and(|head| BODIES.iter().any(|name| name.eq_ignore_ascii_case(head.text)));
        let head = head.filter(|_| has_body || !is_data);
        let mut indent = if has_body { first + 1 } else { first };
        for (at, item) in items.iter().enumerate() {
            let before = items[..at].last();
            match before {
                None => {}
                Some(before) if item.breaks() > 0 || before.ends_line() => {
                    indent += usize::from(at == 1 && head.is_some() && !has_body);
                    self.new_lines(item.breaks().clamp(1, 2), indent);
                }
                // A comment at the end of a line may be set under others.
                Some(_) if item.token == Token::Comment => self.write(&" ".repeat(item.space.len().max(1))),
                Some(before) if item.clings_to(before) => {}
                Some(_) if at > usize::from(head.is_some()) && self.overflows(&items[at..]) && self.column > indent => {
                    self.new_lines(1, indent)
                }
                Some(_) => {
                    // Data may be set in columns.
                    self.write(&" ".repeat(if is_data { item.space.len().max(1) } else { 1 }));
                    if at == 1 && head.is_some() && !has_body {
                        indent = self.column;
                    }
                }
            }
            self.write(if item.ends_line() { item.text.trim_end() } else { item.text });
            if item.token == Token::Open {
                let is_quoted = before.is_some_and(|before| before.token == Token::Quote);
                deeper(|| self.items(&item.items, true, is_data || is_quoted));
                self.write(")");
            }
        }
        if is_list && items.last().is_some_and(Piece::ends_line) {
            self.new_lines(1, indent);
        }
    }

    /// Whether the first of these, with those that cling to it, would pass the margin.
    fn overflows(&self, items: &[Piece]) -> bool {
        let mut room = WIDTH as isize - self.column as isize - 1;
        let run = items.chunk_by(|before, item| item.clings_to(before)).next().unwrap_or_default();
        _ = run.iter().all(|item| item.measure(&mut room));
        room < 0
    }
}

/// Whether two forms are the same, and have the same cycles touching.
fn is_same(a: &[Datum], b: &[Datum]) -> bool {
    let is_cycle = |datum: &Datum| match &datum.kind {
        Kind::List(items) => {
            items.iter().all(|item| matches!(item.kind, Kind::Integer(_) | Kind::Rational(_))) && !items.is_empty()
        }
        kind => matches!(kind, Kind::Cycles(_)),
    };
    let touch = |pair: &[Datum]| pair[0].span.end == pair[1].span.start && pair.iter().all(is_cycle);
    let is_alike = |(a, b): (&Datum, &Datum)| match (&a.kind, &b.kind) {
        (Kind::List(a), Kind::List(b)) => deeper(|| is_same(a, b)),
        (Kind::Prefixed(x, a), Kind::Prefixed(y, b)) => {
            x == y && deeper(|| is_same(std::slice::from_ref(a), std::slice::from_ref(b)))
        }
        (a, b) => a == b,
    };
    a.len() == b.len() && a.windows(2).map(touch).eq(b.windows(2).map(touch)) && a.iter().zip(b).all(is_alike)
}

/// The text, laid out. It is read again afterwards, and refused if that would not give the same program.
pub fn lay_out(text: &str, source: u32, most_open: usize) -> Result<String, SyntaxError> {
    let program = parse(text, source, most_open)?;
    let line_end =
        if text.lines().next().is_some_and(|line| text[line.len()..].starts_with('\r')) { "\r\n" } else { "\n" };
    let (first_line, rest) =
        text.split_at(if text.starts_with("#!") { text.find('\n').unwrap_or(text.len()) } else { 0 });
    let mut page = Page { text: first_line.trim_end().into(), line_end, column: 0 };
    let pieces = pieces(rest);
    if let Some(first) = pieces.first().filter(|_| !first_line.is_empty()) {
        page.new_lines(first.breaks().clamp(1, 2), 0);
    }
    page.items(&pieces, false, false);
    page.new_lines(usize::from(!page.text.is_empty()), 0);
    if parse(&page.text, source, most_open).is_ok_and(|again| is_same(&program, &again)) {
        return Ok(page.text);
    }
    let message = "this file cannot be laid out without changing its meaning".into();
    Err(SyntaxError {
        message,
        help: Some("look for an unusual space in a cycle, or after a comma"),
        span: Span { source, start: 0, end: 0 },
    })
}
