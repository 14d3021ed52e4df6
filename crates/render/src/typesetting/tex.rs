//! LaTeX that pdfLaTeX sets with no package but amsmath and amssymb: a user's text as text, and mathematics as such.

pub const GREEK: [(&str, &str); 38] = [
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("delta", "δ"),
    ("epsilon", "ε"),
    ("varepsilon", "ε"),
    ("zeta", "ζ"),
    ("eta", "η"),
    ("theta", "θ"),
    ("vartheta", "ϑ"),
    ("iota", "ι"),
    ("kappa", "κ"),
    ("lambda", "λ"),
    ("mu", "μ"),
    ("nu", "ν"),
    ("xi", "ξ"),
    ("pi", "π"),
    ("rho", "ρ"),
    ("varrho", "ϱ"),
    ("sigma", "σ"),
    ("tau", "τ"),
    ("upsilon", "υ"),
    ("phi", "ϕ"),
    ("varphi", "φ"),
    ("chi", "χ"),
    ("psi", "ψ"),
    ("omega", "ω"),
    ("Gamma", "Γ"),
    ("Delta", "Δ"),
    ("Theta", "Θ"),
    ("Lambda", "Λ"),
    ("Xi", "Ξ"),
    ("Pi", "Π"),
    ("Sigma", "Σ"),
    ("Upsilon", "Υ"),
    ("Phi", "Φ"),
    ("Psi", "Ψ"),
    ("Omega", "Ω"),
];

/// What means something else to TeX, or comes out as another character.
const ESCAPED: [(char, &str); 15] = [
    ('\\', "\\textbackslash{}"),
    ('{', "\\{"),
    ('}', "\\}"),
    ('&', "\\&"),
    ('%', "\\%"),
    ('$', "\\$"),
    ('#', "\\#"),
    ('_', "\\_"),
    ('^', "\\textasciicircum{}"),
    ('~', "\\textasciitilde{}"),
    ('<', "\\textless{}"),
    ('>', "\\textgreater{}"),
    ('|', "\\textbar{}"),
    ('[', "{[}"),
    ('*', "{*}"),
];

const SIGNS: [(&str, char); 22] = [
    ("cdot", '·'),
    ("times", '×'),
    ("surd", '√'),
    ("circ", '∘'),
    ("oplus", '⊕'),
    ("otimes", '⊗'),
    ("pm", '±'),
    ("infty", '∞'),
    ("emptyset", '∅'),
    ("ell", 'ℓ'),
    ("langle", '⟨'),
    ("rangle", '⟩'),
    ("cong", '≅'),
    ("to", '→'),
    ("leftrightarrow", '↔'),
    ("mapsto", '↦'),
    ("ldots", '…'),
    ("in", '∈'),
    ("le", '≤'),
    ("ge", '≥'),
    ("ne", '≠'),
    ("rtimes", '⋊'),
];

const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/// Of the accented Latin letters, TeX's own fonts lack only these.
const NOT_IN_FONTS: &str = "ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
/// Any other character stands as it is for the engines that have Unicode, and as its number for the rest.
const FOREIGN: [&str; 3] = ["\\ifdefined\\Umathcode ", "\\else{\\tiny U+", "}\\fi{}"];

/// A character that only math mode has.
fn in_math(character: char) -> Option<String> {
    let digit = |digits: &str| digits.chars().position(|own| own == character);
    let greek = GREEK.iter().rfind(|(_, letter)| letter.starts_with(character)).map(|&(name, _)| name);
    let command = greek.or_else(|| SIGNS.iter().find(|sign| sign.1 == character).map(|sign| sign.0));
    (command.map(|name| format!("\\{name}")))
        .or_else(|| digit(LOWERED).map(|digit| format!("{{}}_{{{digit}}}")))
        .or_else(|| digit(RAISED).map(|digit| format!("{{}}^{{{digit}}}")))
        .or_else(|| (character == '°').then(|| "{}^{\\circ}".into()))
        .or_else(|| (character == '⁻').then(|| "{}^{-}".into()))
}

pub fn text(text: &str) -> String {
    let written = |character: char| match (ESCAPED.iter().find(|pair| pair.0 == character), in_math(character)) {
        (Some((_, escaped)), _) => escaped.to_string(),
        (_, Some(symbol)) => format!("${symbol}$"),
        _ if character.is_whitespace() || character.is_control() => " ".into(),
        _ if character.is_ascii() || (('À'..='ž').contains(&character) && !NOT_IN_FONTS.contains(character)) => {
            character.into()
        }
        _ if "–—‘’“”".contains(character) => character.into(),
        _ => format!("{}{character}{}{:04X}{}", FOREIGN[0], FOREIGN[1], u32::from(character), FOREIGN[2]),
    };
    text.chars().map(written).collect::<String>().replace("--", "-{}-")
}

/// The character that is written as the start of this text, where commands alone would not tell; and the length of that.
pub fn character_written(text: &str) -> Option<(char, usize)> {
    if let Some((character, written)) = ESCAPED.iter().find(|(_, written)| text.starts_with(written)) {
        return Some((*character, written.len()));
    }
    if let Some(rest) = text.strip_prefix(FOREIGN[0]) {
        return Some((rest.chars().next()?, text.find(FOREIGN[2])? + FOREIGN[2].len()));
    }
    let others = SIGNS.iter().map(|sign| sign.1).filter(|_| text.starts_with("$\\"));
    let mut characters =
        LOWERED.chars().chain(RAISED.chars()).chain(['⁻', '°']).filter(|_| text.starts_with("{}")).chain(others);
    characters.find_map(|character| {
        let symbol = in_math(character)?;
        let written = if text.starts_with('$') { format!("${symbol}$") } else { symbol };
        text.starts_with(&written).then_some((character, written.len()))
    })
}

/// Whether some letters are more likely a word of some language, such as `flip`, than a product, such as `rsr`.
fn is_prose(letters: &str) -> bool {
    let distinct: std::collections::BTreeSet<_> = letters.chars().map(|c| c.to_ascii_lowercase()).collect();
    let has = |vowels: &str| distinct.iter().any(|&letter| vowels.contains(letter));
    letters.chars().filter(char::is_ascii_lowercase).count() >= 2
        && (distinct.len() > 2 && has("eou") || distinct.len() > 3 && has("ai"))
}

/// A name in math mode, unless it is text: `r^2s`, `σ₁`, `x_1` or `(0 1)`.
pub fn name(name: &str) -> Option<String> {
    let is_bracketed = name.starts_with(['(', '⟨']);
    let is_symbol = |c: char| {
        c.is_ascii_alphanumeric() || "+-'(),^_*".contains(c) || in_math(c).is_some() || (c == ' ' && is_bracketed)
    };
    let has_prose = name.split(|c: char| !c.is_ascii_alphabetic()).any(is_prose);
    if name.is_empty() || has_prose || !name.chars().all(is_symbol) {
        return None;
    }
    let mut written = String::new();
    let mut rest = name;
    while let Some(character) = rest.chars().next() {
        rest = &rest[character.len_utf8()..];
        if character == '^' || character == '_' {
            let (number, after) = rest.split_at(leading_number(rest));
            // TeX takes one of each after a base, and a prime is an exponent.
            let is_second = written.ends_with('\'')
                || written
                    .rsplit_once(character)
                    .is_some_and(|(_, end)| end.ends_with('}') && end.matches('}').count() == 1);
            if number.is_empty() || written.is_empty() || is_second {
                return None;
            }
            written += &format!("{character}{{{number}}}");
            rest = after;
        } else if character == '\'' && written.ends_with('}') && name.contains('^') {
            return None;
        } else {
            push_symbol(&mut written, character, rest);
        }
    }
    Some(written)
}

/// `rest` is what follows it.
pub(crate) fn push_symbol(written: &mut String, character: char, rest: &str) {
    match (character, in_math(character)) {
        (' ', _) => written.push_str("\\,"),
        ('*', _) => written.push_str("{*}"),
        (_, Some(symbol)) => {
            let needs_end = !symbol.ends_with('}') && rest.starts_with(|c: char| c.is_ascii_alphabetic());
            written.extend([symbol.as_str(), if needs_end { " " } else { "" }]);
        }
        _ => written.push(character),
    }
}

/// The length of the whole number that a text starts with.
pub(crate) fn leading_number(text: &str) -> usize {
    let sign = usize::from(text.starts_with('-'));
    match text[sign..].bytes().take_while(u8::is_ascii_digit).count() {
        0 => 0,
        digits => sign + digits,
    }
}

/// A number as grp prints it, such as `(-1+i√3)/2` or `ζ7+ζ7^6`, in math mode. `None` for any other text.
pub fn number(printed: &str) -> Option<String> {
    let is_number = printed.contains(|c: char| c.is_ascii_digit() || c == 'i')
        && printed.chars().all(|c| c.is_ascii_digit() || "+-()/i√ζ^".contains(c));
    let (above, below) = printed.split_once('/').map_or((printed, None), |(above, below)| (above, Some(below)));
    let bracketed = above.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).filter(|_| below.is_some());
    let (sign, above) = match (bracketed, above.strip_prefix('-')) {
        (Some(inner), _) => ("", inner),
        (None, Some(rest)) => ("-", rest),
        (None, None) => ("", above),
    };
    if !is_number || above.contains(['(', ')']) || below.is_some_and(|below| leading_number(below) != below.len()) {
        return None;
    }
    let mut written = String::new();
    let mut rest = above;
    while let Some(character) = rest.chars().next() {
        rest = &rest[character.len_utf8()..];
        let lead = match character {
            '√' => "\\sqrt",
            'ζ' => "\\zeta_",
            '^' => "^",
            _ => {
                written.push(character);
                continue;
            }
        };
        let (digits, after) = rest.split_at(leading_number(rest));
        written += &format!("{lead}{{{digits}}}");
        rest = after;
    }
    Some(below.map_or_else(|| format!("{sign}{written}"), |below| format!("{sign}\\frac{{{written}}}{{{below}}}")))
}

/// Rows of entries that are in math mode already.
pub fn matrix(rows: &[Vec<String>]) -> String {
    /// amsmath's own matrices have no more columns.
    const WIDEST_PMATRIX: usize = 10;
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let body = rows.iter().map(|row| row.join("&")).collect::<Vec<_>>().join("\\\\");
    match width <= WIDEST_PMATRIX {
        true => format!("\\begin{{pmatrix}}{body}\\end{{pmatrix}}"),
        false => format!("\\left(\\begin{{array}}{{*{{{width}}}{{c}}}}{body}\\end{{array}}\\right)"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_names_are_mathematics_and_words_are_not() {
        assert_eq!(number("(-1+i√3)/2").unwrap(), "\\frac{-1+i\\sqrt{3}}{2}");
        assert_eq!(number("-ζ7-2ζ7^6").unwrap(), "-\\zeta_{7}-2\\zeta_{7}^{6}");
        assert_eq!(name("σr^2s").unwrap(), "\\sigma r^{2}s");
        assert_eq!(["flip", "a^b", "a^2^3", "two words", "50%"].map(name), [const { None }; 5]);
        assert_eq!(["(1,2)", "()", "class", "1/x"].map(number), [const { None }; 4]);
    }

    #[test]
    fn what_is_not_a_command_is_known_again() {
        for character in "\\{}&%$#_^~<>|[*₁⁴→…中ð".chars() {
            let written = text(&character.to_string());
            let inner = written.trim_matches('$');
            let found = character_written(&written).or_else(|| character_written(inner));
            assert_eq!(found.map(|(own, _)| own), Some(character), "{written}");
        }
    }
}
