//! What a piece of LaTeX says, as plain text: `$\omega^{2}$` is `ω^2`.

use render::typesetting::tex;

const SYMBOLS: [(&str, &str); 37] = [
    ("ell", "ℓ"),
    ("imath", "i"),
    ("jmath", "j"),
    ("ast", "*"),
    ("star", "⋆"),
    ("cdot", "·"),
    ("times", "×"),
    ("circ", "∘"),
    ("bullet", "•"),
    ("oplus", "⊕"),
    ("otimes", "⊗"),
    ("odot", "⊙"),
    ("pm", "±"),
    ("mp", "∓"),
    ("prime", "'"),
    ("sqrt", "√"),
    ("surd", "√"),
    ("infty", "∞"),
    ("emptyset", "∅"),
    ("varnothing", "∅"),
    ("langle", "⟨"),
    ("rangle", "⟩"),
    ("mid", "|"),
    ("vert", "|"),
    ("cong", "≅"),
    ("simeq", "≅"),
    ("quad", " "),
    ("qquad", " "),
    ("textminus", "-"),
    ("textasciicircum", "^"),
    ("textasciitilde", "~"),
    ("textbackslash", "\\"),
    ("textbar", "|"),
    ("textless", "<"),
    ("textgreater", ">"),
    ("colon", ":"),
    ("backslash", "\\"),
];

/// They set a font or a size, or draw a rule. Any argument is text.
const SILENT: &str = "bf bfseries big Big bigl bigr Bigl Bigr bm boldmath boldsymbol bottomrule centering displaystyle \
    em emph endfirsthead endfoot endhead ensuremath footnotesize hfill hline it itshape large left makecell mathbb mathbf \
    mathcal mathfrak mathit mathrm mathsf mathtt mbox middle midrule operatorname pmb relax right rm scriptsize scriptstyle \
    sf small strut text textbf textit textnormal textrm textsc textsf textstyle texttt thead tiny toprule tt underline vline";

/// The commands, each with the number of its arguments that are not text.
const SETTINGS: [(&str, usize); 21] = [
    ("addlinespace", 0),
    ("arrayrulecolor", 1),
    ("backslashbox", 2),
    ("caption", 1),
    ("cellcolor", 1),
    ("cline", 1),
    ("cmidrule", 1),
    ("color", 1),
    ("colorbox", 1),
    ("diagbox", 2),
    ("footnote", 1),
    ("hhline", 1),
    ("hphantom", 1),
    ("hspace", 1),
    ("label", 1),
    ("makebox", 0),
    ("noalign", 1),
    ("phantom", 1),
    ("rowcolor", 1),
    ("rule", 2),
    ("textcolor", 1),
];

/// The character or characters that a command stands for.
pub fn symbol(command: &str) -> Option<&'static str> {
    SYMBOLS.iter().chain(&tex::GREEK).find(|(name, _)| *name == command).map(|&(_, symbol)| symbol)
}

pub fn is_silent(command: &str) -> bool {
    SILENT.split_whitespace().any(|name| name == command)
}

/// The name of the command that starts here, after its backslash: some letters, or any one character.
pub fn command(text: &str) -> &str {
    let letters = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    &text[..letters.max(text.chars().next().map_or(0, char::len_utf8))]
}

/// The inside of the braces that come next, and what follows them.
pub fn argument(text: &str) -> Option<(&str, &str)> {
    let inside = text.trim_start().strip_prefix('{')?;
    let mut depth = 1usize;
    let mut is_escaped = false;
    let end = inside.bytes().position(|byte| {
        match byte {
            b'{' if !is_escaped => depth += 1,
            b'}' if !is_escaped => depth -= 1,
            _ => {}
        }
        is_escaped = !is_escaped && byte == b'\\';
        depth == 0
    })?;
    Some((&inside[..end], &inside[end + 1..]))
}

/// What follows so many arguments, and any options in square or round brackets before them.
pub fn after_arguments(mut text: &str, count: usize) -> &str {
    for _ in 0..count.max(1) {
        for (open, close) in [('[', ']'), ('(', ')')].into_iter().take(1 + count.min(1)) {
            text = text.strip_prefix(open).and_then(|inside| inside.split_once(close)).map_or(text, |(_, rest)| rest);
        }
        if count > 0 {
            // An argument that never ends takes all that is left.
            text = argument(text).map_or(if text.trim_start().starts_with('{') { "" } else { text }, |(_, rest)| rest);
        }
    }
    text
}

/// What to do when a pair of braces closes.
enum Closing {
    Nothing,
    /// It starts at this byte.
    Numerator(usize),
    /// Put a bar over the text from this byte on.
    Bar(usize),
}

pub fn plain(text: &str) -> String {
    let mut plain = String::new();
    let mut open = Vec::new();
    let mut next_group = Closing::Nothing;
    let mut rest = text;
    while let Some(character) = rest.chars().next() {
        // As grp writes them. The space after one of these is part of a name.
        if let Some((character, length)) = tex::character_written(rest) {
            plain.push(character);
            rest = &rest[length..];
            continue;
        }
        rest = &rest[character.len_utf8()..];
        match character {
            '$' => {}
            '^' if rest.trim_start_matches('{').starts_with("\\prime") => {}
            '%' => rest = rest.split_once('\n').map_or("", |(_, next)| next),
            '~' | '&' => plain.push(' '),
            '{' => open.push(std::mem::replace(&mut next_group, Closing::Nothing)),
            '}' => match open.pop() {
                Some(Closing::Numerator(start)) => {
                    if plain.get(start..).is_some_and(|above| above.chars().skip(1).any(|c| c == '+' || c == '-')) {
                        plain.insert(start, '(');
                        plain.push(')');
                    }
                    plain.push('/');
                }
                Some(Closing::Bar(start)) => bar(&mut plain, start),
                Some(Closing::Nothing) | None => {}
            },
            '\\' => {
                let name = command(rest);
                rest = &rest[name.len()..];
                let after = obey(name, rest, &mut plain, &mut next_group);
                // TeX drops the spaces after a command of letters.
                rest = if name.starts_with(|c: char| c.is_ascii_alphabetic()) { after.trim_start() } else { after };
            }
            _ => {
                plain.push(character);
                if let (Closing::Bar(start), false) = (&next_group, character.is_whitespace()) {
                    bar(&mut plain, *start);
                    next_group = Closing::Nothing;
                }
            }
        }
    }
    plain
}

/// Does what a command does, and gives what is left to read.
fn obey<'a>(name: &str, rest: &'a str, plain: &mut String, next_group: &mut Closing) -> &'a str {
    match name {
        "(" | ")" | "[" | "]" | "!" | "/" | "-" => {}
        "," | ";" | ":" | " " | "\n" => plain.push(' '),
        "\\" => *plain = format!("{}; ", plain.trim_end()),
        "frac" | "tfrac" | "dfrac" => *next_group = Closing::Numerator(plain.len()),
        "bar" | "overline" => *next_group = Closing::Bar(plain.len()),
        "textsuperscript" => plain.push('^'),
        "textsubscript" => plain.push('_'),
        // A cell that spans others is a heading, and no element's name.
        "multicolumn" | "multirow" => {
            let is_single = argument(rest).is_some_and(|(span, _)| span.trim() == "1");
            return after_arguments(rest, if is_single { 2 } else { 3 });
        }
        "begin" | "end" => {
            *plain = format!("{}{}", plain.trim_end(), if name == "begin" { '(' } else { ')' });
            let has_columns = name == "begin" && argument(rest).is_some_and(|(environment, _)| environment == "array");
            return after_arguments(rest, 1 + usize::from(has_columns));
        }
        _ if is_silent(name) => {}
        _ => match (symbol(name), SETTINGS.iter().find(|setting| setting.0 == name)) {
            (Some(symbol), _) => *plain += symbol,
            (None, Some(&(_, count))) => return after_arguments(rest, count),
            (None, None) => *plain += &format!("\\{name}"),
        },
    }
    rest
}

fn bar(text: &mut String, start: usize) {
    const OVERLINE: char = '\u{305}';
    // What was under the bar may have been trimmed since.
    let under = text.get(start..).unwrap_or_default().replace(OVERLINE, "");
    text.truncate(text.len() - text.get(start..).map_or(0, str::len));
    text.extend(under.chars().flat_map(|character| [character, OVERLINE]));
}

#[cfg(test)]
mod tests {
    use crate::wrappings::latex::*;

    #[test]
    fn commands_give_their_text() {
        let cases = [
            (r"\(\omega^{2}\)", "ω^2"),
            (r"\textbf{$\sigma \tau$} % a comment", "στ "),
            (r"\hline \cellcolor[HTML]{FFF}{\bf a}", "a"),
            (r"$C_{2}^{\prime}$", "C_2'"),
            (r"$\frac{1}{2}\bar 3\overline{10}$", "1/23̅1̅0̅"),
            (r"\multicolumn{1}{c|}{\ast}\multicolumn{3}{c}{heading}", "*"),
            (r"$(1\,2)$\cmidrule(lr){1-2}", "(1 2)"),
            (r"\begin{pmatrix}1&0\\0&1\end{pmatrix}", "(1 0; 0 1)"),
            (r"$\frac{-1+i\sqrt{3}}{2}$", "(-1+i√3)/2"),
            (r"\mine", r"\mine"),
        ];
        for (written, meant) in cases {
            assert_eq!(plain(written), meant);
        }
    }
}
