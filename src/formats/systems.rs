//! Groups as GAP and Magma write them, in a file or pasted from a prompt.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cycles::{Cursor, image_list};
use super::{Fault, Parsed, short};
use crate::engine::perm::Permutation;

const GAP: [&str; 3] = ["Group", "GroupWithGenerators", "GroupByGenerators"];
const MAGMA: [&str; 2] = ["PermutationGroup", "sub"];

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub fn recognizes(text: &str) -> bool {
    if !text.contains("Group") && !text.contains("sub") {
        return false;
    }
    let (code, _) = code_of(text);
    let calls = |name: &str, bracket: char| {
        let is_call =
            |(at, _)| !code[..at].ends_with(is_word) && code[at + name.len()..].trim_start().starts_with(bracket);
        code.match_indices(name).any(is_call)
    };
    GAP.iter().any(|name| calls(name, '(')) || MAGMA.iter().any(|name| calls(name, '<'))
}

/// The text without its prompts, comments and strings, and with lines that a backslash broke joined again.
/// Each gap is listed as its place in the code and the bytes left out up to there.
fn code_of(text: &str) -> (String, Vec<(usize, usize)>) {
    let mut code = String::new();
    let mut gaps = Vec::new();
    let mut at = 0;
    while let Some(character) = text[at..].chars().next() {
        let rest = &text[at..];
        let through =
            |from: usize, end: &str| rest[from..].find(end).map_or(rest.len(), |found| from + found + end.len());
        let starts_line = at == 0 || text.as_bytes()[at - 1] == b'\n';
        let lead = if starts_line { rest.len() - rest.trim_start_matches([' ', '\t']).len() } else { 0 };
        let skipped = match rest.as_bytes()[lead..] {
            [b'g', b'a', b'p', b'>', ..] if starts_line => lead + 4,
            // At the start of a line, > is a prompt unless it ends a constructor of Magma's.
            [b'>', ..]
                if starts_line
                    && !rest[lead + 1..].trim_start().starts_with(';')
                    && !rest[lead + 1..].trim().is_empty() =>
            {
                lead + 1 + usize::from(rest[lead + 1..].starts_with(' '))
            }
            _ if lead > 0 => 0,
            [b'\\', b'\n', ..] => 2,
            [b'#', ..] | [b'/', b'/', ..] => rest.find('\n').unwrap_or(rest.len()),
            [b'/', b'*', ..] => through(2, "*/"),
            [b'"', ..] if rest[1..].lines().next().is_some_and(|line| line.contains('"')) => through(1, "\""),
            _ => 0,
        };
        if skipped == 0 {
            code.push(character);
            at += character.len_utf8();
        } else {
            at += skipped;
            gaps.push((code.len(), at - code.len()));
        }
    }
    (code, gaps)
}

pub fn read(text: &str) -> Parsed<Vec<Permutation>> {
    let (code, gaps) = code_of(text);
    let original = |at: usize| at + gaps[..gaps.partition_point(|gap| gap.0 <= at)].last().map_or(0, |gap| gap.1);
    let mut script = Script { code: &code, variables: FxHashMap::default() };
    script.group(&mut Cursor::new(&code)).map_err(|fault| {
        let start = original(fault.range.start);
        Fault { range: start..if fault.range.is_empty() { start } else { original(fault.range.end - 1) + 1 }, ..fault }
    })
}

struct Script<'a> {
    code: &'a str,
    /// The names that hold a permutation, or a list of them.
    variables: FxHashMap<&'a str, Vec<Permutation>>,
}

impl<'a> Script<'a> {
    /// The one group of the text. The echo of it that a prompt prints is no second one.
    fn group(&mut self, cursor: &mut Cursor<'a>) -> Parsed<Vec<Permutation>> {
        let mut found: Option<Vec<Permutation>> = None;
        while let Some(next) = cursor.rest().chars().next() {
            let start = cursor.at;
            let word = cursor.take_while(is_word);
            let place = start..cursor.at;
            let gens = if GAP.contains(&word) && cursor.eat("(") {
                cursor.list(")", |cursor| self.items(cursor, 0))?.concat()
            } else if MAGMA.contains(&word) && cursor.eat("<") {
                self.magma(cursor)?
            } else if word == "Subgroup" && cursor.eat("(") {
                return Err(Fault::new(place, "there is a group and a subgroup here")
                    .help("write the one that is meant as Group(…)"));
            } else {
                self.statement(word, cursor);
                cursor.at += if word.is_empty() { next.len_utf8() } else { 0 };
                continue;
            };
            if cursor.rest().starts_with(['^', '/', '*']) {
                return Err(cursor.expected("the group alone"));
            }
            if self.code[..start].trim_end().ends_with(['(', ',', '[', '|', '/', '*']) {
                return Err(Fault::new(place, "this group is only part of a larger expression")
                    .help("write the one that is meant by its generators alone"));
            }
            let set =
                |gens: &[Permutation]| gens.iter().filter(|g| !g.is_identity()).cloned().collect::<FxHashSet<_>>();
            if set(found.get_or_insert_with(|| gens.clone())) != set(&gens) {
                return Err(Fault::new(place, "there is more than one group here").help("keep one group in a file"));
            }
        }
        found.ok_or_else(|| cursor.expected("Group(…)"))
    }

    /// Notes `name := permutation;`. Any other assignment makes the name unknown.
    fn statement(&mut self, name: &'a str, cursor: &mut Cursor<'a>) {
        if !name.is_empty() && cursor.eat(":=") {
            let mut value = cursor.clone();
            match self.items(&mut value, 0) {
                Ok(perms) if value.eat(";") => self.variables.insert(name, perms),
                _ => self.variables.remove(name),
            };
        }
    }

    /// `degree | generators >`, where the degree may be `Sym(n)` or a name for that.
    fn magma(&self, cursor: &mut Cursor<'a>) -> Parsed<Vec<Permutation>> {
        let ambient = cursor.take_while(|c| c != '|');
        let digits =
            ambient.trim().trim_start_matches("SymmetricGroup").trim_start_matches("Sym").trim_matches(['(', ')', ' ']);
        cursor.expect("|")?;
        let mut gens = Vec::new();
        while !cursor.eat(">") {
            if cursor.eat(":") {
                cursor.take_while(|c| c != '>');
                continue;
            }
            if !gens.is_empty() && !cursor.eat(",") {
                return Err(cursor.expected("a comma or >"));
            }
            let start = cursor.next_at();
            gens.extend(self.items(cursor, 0)?);
            if let Some(degree) = digits.parse().ok().filter(|&degree| gens.iter().any(|g| g.extent() > degree)) {
                return Err(Fault::new(start..cursor.at, format!("this moves a point past the degree, {degree}")));
            }
        }
        Ok(gens)
    }

    /// A permutation, a name, or a list of those.
    fn items(&self, cursor: &mut Cursor<'a>, depth: usize) -> Parsed<Vec<Permutation>> {
        let start = cursor.next_at();
        let word = cursor.take_while(is_word);
        if !word.is_empty() && !cursor.eat("!") {
            return match word {
                "PermList" => cursor
                    .expect("(")
                    .and_then(|()| cursor.expect("["))
                    .and_then(|()| image_list(cursor))
                    .and_then(|g| cursor.expect(")").map(|()| vec![g])),
                "Id" => {
                    cursor.take_while(|c| c != ')');
                    cursor.expect(")").map(|()| vec![Permutation::IDENTITY])
                }
                _ => self.variables.get(word).cloned().ok_or_else(|| {
                    Fault::new(start..start + word.len(), format!("{} is not a permutation given above", short(word)))
                }),
            };
        }
        cursor.eat("\\");
        if depth < 2 && cursor.eat("[") {
            let is_images = cursor.rest().starts_with(|c: char| c.is_ascii_digit());
            return if is_images {
                image_list(cursor).map(|g| vec![g])
            } else {
                Ok(cursor.list("]", |cursor| self.items(cursor, depth + 1))?.concat())
            };
        }
        // Cycles that overlap would be multiplied the other way round there, so they are not guessed at.
        let cycles = cursor.cycles()?;
        let mut seen = FxHashSet::default();
        let product = cycles.product()?;
        match cycles.cycles.iter().position(|cycle| !cycle.iter().all(|&point| seen.insert(point))) {
            Some(k) => Err(Fault::new(cycles.places[k].clone(), "this cycle shares a point with an earlier one")),
            None => Ok(vec![product]),
        }
    }
}
