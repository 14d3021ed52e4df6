//! What a piece of HTML or MathML says, as plain text: `r<sup>2</sup>` is `r^2`, and `C<sub>3</sub>` is `C3`.

use html5gum::{DefaultEmitter, StartTag, Tokenizer};

pub type Token = html5gum::Token<usize>;

/// Elements that never have an end tag.
const EMPTY: [&str; 8] = ["area", "br", "col", "hr", "img", "input", "link", "meta"];
/// What is in these is not shown, or is shown a second time.
const UNSEEN: [&str; 7] = ["annotation", "annotation-xml", "mphantom", "script", "style", "template", "title"];
/// In MathML, only the white space in these counts.
const MATH_TOKENS: [&str; 5] = ["mi", "mn", "mo", "ms", "mtext"];
/// An end tag is looked for among so many open elements.
const ELEMENTS_SEARCHED: usize = 32;

/// Splits a text by the tokenizer of the HTML standard, which knows every entity and never fails.
pub fn tokens(text: &str) -> impl Iterator<Item = Token> {
    let mut emitter = DefaultEmitter::<usize>::new_with_span();
    emitter.naively_switch_states(true);
    Tokenizer::new_with_emitter(text, emitter).flatten()
}

pub fn attribute(tag: &StartTag<usize>, name: &str) -> Option<String> {
    tag.attributes.get(name.as_bytes()).map(|value| String::from_utf8_lossy(value).into())
}

pub fn plain(text: &str) -> String {
    let mut spelling = Spelling::default();
    tokens(text).for_each(|token| spelling.take(&token));
    spelling.finish()
}

/// Only the entities are undone.
pub fn without_entities(text: &str) -> String {
    if text.contains('&') { plain(&text.replace('<', "&lt;")) } else { text.into() }
}

/// The text of the tokens so far.
#[derive(Default)]
pub struct Spelling {
    text: String,
    /// What the pictures say, for want of anything else.
    pictured: String,
    open: Vec<Element>,
}

struct Element {
    name: String,
    children: usize,
    is_unseen: bool,
    separator: String,
    closing: String,
}

impl Spelling {
    pub fn take(&mut self, token: &Token) {
        match token {
            Token::StartTag(tag) => self.start(tag),
            Token::EndTag(tag) => {
                let innermost = self.open.len().saturating_sub(ELEMENTS_SEARCHED);
                if let Some(at) = self.open[innermost..].iter().rposition(|open| open.name.as_bytes() == &tag.name[..])
                {
                    self.close(innermost + at);
                }
            }
            Token::String(text) => {
                let text = String::from_utf8_lossy(text);
                let is_layout =
                    |open: &Element| open.name.starts_with('m') && !MATH_TOKENS.contains(&open.name.as_str());
                let text = if self.open.last().is_some_and(is_layout) { text.trim() } else { &text };
                // MathML marks products and calls with characters that show nothing.
                self.write(&text.replace(['\u{2061}', '\u{2062}', '\u{2063}'], ""));
            }
            Token::Comment(_) | Token::Doctype(_) | Token::Error(_) => {}
        }
    }

    pub fn finish(mut self) -> String {
        self.close(0);
        if self.text.trim().is_empty() && !self.pictured.is_empty() {
            super::latex::plain(&self.pictured)
        } else {
            self.text
        }
    }

    fn is_unseen(&self) -> bool {
        self.open.last().is_some_and(|open| open.is_unseen)
    }

    pub fn write(&mut self, text: &str) {
        if !self.is_unseen() {
            self.text += text;
        }
    }

    fn close(&mut self, height: usize) {
        while let Some(element) = self.open.drain(self.open.len().saturating_sub(1).max(height)..).next() {
            self.text += if element.is_unseen { "" } else { &element.closing };
        }
    }

    fn start(&mut self, tag: &StartTag<usize>) {
        let name = String::from_utf8_lossy(&tag.name).into_owned();
        let between = self.open.last_mut().map(|parent| {
            parent.children += 1;
            match (parent.name.as_str(), parent.children) {
                ("msup", 2) | ("msubsup", 3) => "^".into(),
                ("mfrac", 2) => "/".into(),
                ("mfenced" | "mtr", 2..) => parent.separator.clone(),
                ("mtable", 2..) => "; ".into(),
                _ => String::new(),
            }
        });
        self.write(&between.unwrap_or_default());
        let or = |name: &str, usual: &str| attribute(tag, name).unwrap_or_else(|| usual.into());
        let (opening, closing) = match name.as_str() {
            "sup" => ("^".into(), String::new()),
            "msqrt" => ("√".into(), String::new()),
            "mfenced" => (or("open", "("), or("close", ")")),
            "br" | "div" | "mspace" | "p" => (" ".into(), String::new()),
            _ => Default::default(),
        };
        let is_footnote = name == "sup" && or("class", "").contains("reference");
        let is_unseen =
            self.is_unseen() || UNSEEN.contains(&name.as_str()) || is_footnote || or("aria-hidden", "") == "true";
        if name == "img" {
            self.pictured += &or("alt", "");
        }
        self.text += if is_unseen { "" } else { &opening };
        if !tag.self_closing && !EMPTY.contains(&name.as_str()) {
            let separator =
                or("separators", if name == "mfenced" { "," } else { "" }).trim().chars().next().unwrap_or(' ').into();
            self.open.push(Element { name, children: 0, is_unseen, separator, closing });
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::wrappings::markup::plain;

    #[test]
    fn markup_gives_what_it_shows() {
        let cases = [
            ("&minus;<i>i</i> &#8722;1 &Zopf;", "−i −1 ℤ"),
            ("<b>r<sup>2</sup></b>C<sub>3</sub><sup class=reference>[1]</sup>", "r^2C3"),
            (
                "<math> <semantics><msup> <mi>a</mi> <mn>2</mn> </msup><annotation>a^{2}</annotation></semantics></math><img alt=a>",
                "a^2",
            ),
            ("<msubsup><mi>C</mi><mn>3</mn><mn>2</mn></msubsup><mo>&InvisibleTimes;</mo><mi>s</mi>", "C3^2s"),
            (
                "<mfenced separators=' '><mn>1</mn><mn>2</mn></mfenced><mfenced><mn>3</mn><mn>4</mn></mfenced>",
                "(1 2)(3,4)",
            ),
            ("<img alt='{\\displaystyle \\omega ^{2}}'>", "ω^2"),
            ("a<!-- b --><span aria-hidden=true><i>c</i></span><script>1<2</script>", "a"),
        ];
        for (written, meant) in cases {
            assert_eq!(plain(written), meant);
        }
    }
}
