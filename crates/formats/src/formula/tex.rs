//! LaTeX as the characters that it sets: `\mathbb{Z}_{6} \cong G` is `Z_6 ≅ G`.

use crate::wrappings::latex;
use crate::wrappings::rewritten::{Edit, Rewritten};

/// The commands that only formulas have. The others are `latex`'s.
const COMMANDS: [(&str, &str); 66] = [
    ("in", "∈"),
    ("notin", "∉"),
    ("ni", "∋"),
    ("le", "≤"),
    ("leq", "≤"),
    ("leqslant", "≤"),
    ("nleq", "≰"),
    ("ge", "≥"),
    ("geq", "≥"),
    ("geqslant", "≥"),
    ("lt", " < "),
    ("gt", " > "),
    ("ne", "≠"),
    ("neq", "≠"),
    ("equiv", "≡"),
    ("approx", "≈"),
    ("ncong", "≇"),
    ("not", "¬"),
    ("neg", "¬"),
    ("lnot", "¬"),
    ("land", "∧"),
    ("wedge", "∧"),
    ("lor", "∨"),
    ("vee", "∨"),
    ("forall", "∀"),
    ("cap", "∩"),
    ("cup", "∪"),
    ("setminus", "∖"),
    ("backslash", "∖"),
    ("subset", "⊂"),
    ("subseteq", "⊆"),
    ("nsubseteq", "⊈"),
    ("supset", "⊃"),
    ("supseteq", "⊇"),
    ("trianglelefteq", "⊴"),
    ("triangleleft", "◁"),
    ("vartriangleleft", "◁"),
    ("lhd", "◁"),
    ("unlhd", "⊴"),
    ("ntrianglelefteq", "⋬"),
    ("trianglerighteq", "⊵"),
    ("triangleright", "▷"),
    ("rtimes", "⋊"),
    ("wr", "≀"),
    ("mid", "∣"),
    ("nmid", "∤"),
    ("lvert", "|"),
    ("rvert", "|"),
    ("coloneqq", ":="),
    ("dots", "…"),
    ("ldots", "…"),
    ("cdots", "…"),
    ("ker", " ker "),
    ("det", " det "),
    ("gcd", " gcd "),
    ("mod", " mod "),
    ("bmod", " mod "),
    ("pmod", " mod "),
    ("Z", "Z"),
    ("{", "{"),
    ("}", "}"),
    ("lbrace", "{"),
    ("rbrace", "}"),
    ("_", "_"),
    ("emptyset", "{}"),
    ("varnothing", "{}"),
];

const MATRICES: [&str; 4] = ["pmatrix", "bmatrix", "matrix", "smallmatrix"];
const PRIMES: [(&str, &str); 3] = [("^{\\prime\\prime}", "''"), ("^{\\prime}", "'"), ("^\\prime", "'")];

/// In a string `\t` and `\n` are control characters. A command of so many letters is still known by the rest of it.
const LEAST_RECOVERED: usize = 3;

#[derive(Default)]
struct Rewriter {
    /// What each brace that is open will be closed with.
    open: Vec<&'static str>,
    /// How the next pair of braces is to be written, if it is an argument.
    argument: Option<[&'static str; 2]>,
    /// Whether sets have `\{`, so that bare braces only group.
    braces_group: bool,
}

const GROUP: [&str; 2] = ["⦃", "⦄"];
const UNSEEN: [&str; 2] = ["", ""];
const NUMERATOR: [&str; 2] = ["⦃⦃", "⦄/"];
const DENOMINATOR: [&str; 2] = ["⦃", "⦄⦄"];

pub fn as_typed(text: &str) -> Rewritten {
    let mut rewriter = Rewriter { braces_group: text.contains("\\{"), ..Rewriter::default() };
    Rewritten::of(text, |at| rewriter.edit(&text[..at], &text[at..]))
}

fn replace(length: usize, text: impl Into<std::borrow::Cow<'static, str>>) -> Option<Edit> {
    Some(Edit::Replace(length, text.into()))
}

impl Rewriter {
    fn edit(&mut self, before: &str, rest: &str) -> Option<Edit> {
        let first = rest.chars().next()?;
        let after = &rest[first.len_utf8()..];
        let argument = if first.is_whitespace() { self.argument } else { self.argument.take() };
        if let Some((written, primes)) = PRIMES.iter().find(|(written, _)| rest.starts_with(written)) {
            return replace(written.len(), *primes);
        }
        match first {
            '"' => Some(Edit::Keep(after.find('"').map_or(rest.len(), |end| end + 2))),
            '$' | '\u{305}' => Some(Edit::Drop(first.len_utf8())),
            'ℤ' => replace(first.len_utf8(), "Z"),
            '𝔽' => replace(first.len_utf8(), "F"),
            '_' | '^' => match latex::argument(after) {
                Some((plain, left))
                    if first == '_' && !plain.is_empty() && plain.chars().all(char::is_alphanumeric) =>
                {
                    // The brace has ended the subscript, so a letter after it starts another name.
                    let gap = if left.starts_with(char::is_alphanumeric) { " " } else { "" };
                    replace(rest.len() - left.len(), format!("_{plain}{gap}"))
                }
                _ => {
                    self.argument = Some(GROUP);
                    None
                }
            },
            '{' => {
                let is_unseen = self.braces_group || after.starts_with("\\math");
                let [open, close] = argument.unwrap_or(if is_unseen { UNSEEN } else { ["{", "}"] });
                self.open.push(close);
                replace(1, open)
            }
            '}' => {
                let close = self.open.pop()?;
                self.argument = (close == NUMERATOR[1]).then_some(DENOMINATOR);
                replace(1, close)
            }
            '&' if before.contains("\\begin") => replace(1, ","),
            '\\' => self.command(latex::command(after), before, after, 1),
            '\t' | '\n' if after.starts_with(|c: char| c.is_ascii_alphabetic()) => {
                let name = format!("{}{}", if first == '\t' { 't' } else { 'n' }, latex::command(after));
                let whole = format!("{}{after}", &name[..1]);
                (name.len() >= LEAST_RECOVERED).then(|| self.command(&name, before, &whole, 0)).flatten()
            }
            _ => None,
        }
    }

    /// `from_name` is the text from the command's name on, and `lead` the length of what stands before that.
    fn command(&mut self, name: &str, before: &str, from_name: &str, lead: usize) -> Option<Edit> {
        let after = &from_name[name.len()..];
        let length = lead + name.len();
        let spaces = after.len() - after.trim_start().len();
        match name {
            " " if before.ends_with(' ') => replace(length, "∖"),
            "," | ";" | ":" | " " => replace(length, " "),
            "!" | "(" | ")" | "[" | "]" => Some(Edit::Drop(length)),
            "\\" if after.trim_start().starts_with("\\end") => Some(Edit::Drop(length)),
            "\\" if before.contains("\\begin") => replace(length, "],["),
            "begin" | "end" => {
                let (_, left) = latex::argument(after).filter(|(kind, _)| MATRICES.contains(kind))?;
                replace(length + after.len() - left.len(), if name == "begin" { "[[" } else { "]]" })
            }
            "frac" | "tfrac" | "dfrac" if after.trim_start().starts_with('{') => self.taking(NUMERATOR, length, ""),
            "sqrt" => self.taking(GROUP, length, "√"),
            // A bar over a number marks a residue.
            "bar" | "overline" if after.trim_start_matches([' ', '{']).starts_with(|c: char| c.is_ascii_digit()) => {
                self.taking(UNSEEN, length, " ")
            }
            _ if latex::is_silent(name) && !after.starts_with(" (") => {
                let is_font = name.starts_with("math") || name.starts_with("text") || name == "operatorname";
                let is_braced = is_font || after.starts_with('{');
                // `Z` and `\text{and}` side by side are two words.
                let gap = if is_font && before.ends_with(char::is_alphanumeric) { " " } else { "" };
                self.argument = is_braced.then_some(UNSEEN);
                replace(length + spaces, gap)
            }
            _ if latex::is_silent(name) => Some(Edit::Drop(length)),
            _ => {
                let own = COMMANDS.iter().find(|(known, _)| *known == name).map(|&(_, text)| text);
                self.argument = (name == "pmod").then_some(GROUP);
                replace(length, own.or_else(|| latex::symbol(name))?)
            }
        }
    }

    fn taking(&mut self, argument: [&'static str; 2], length: usize, text: &'static str) -> Option<Edit> {
        self.argument = Some(argument);
        replace(length, text)
    }
}

#[cfg(test)]
mod tests {
    use super::as_typed;

    #[test]
    fn commands_become_the_characters_that_they_set() {
        let cases = [
            (r"$\mathbb{Z}_{6} \cong {\mathbb Z}_2$", "Z_6 ≅ Z_2"),
            (r"\left\{ x^{-1} \mid x \in G \right\}", "{ x^⦃-1⦄ ∣ x ∈ G }"),
            (r"\frac{|G|}{2}", "⦃⦃|G|⦄/⦃2⦄⦄"),
            (r"\begin{pmatrix}1&0\\0&1\\\end{pmatrix}", "[[1,0],[0,1]]"),
            ("G \times H", "G × H"),
            ("{a, b} \\ \"{\\in}\"", "{a, b} ∖\"{\\in}\""),
        ];
        for (written, meant) in cases {
            assert_eq!(as_typed(written).text, meant);
        }
    }
}
