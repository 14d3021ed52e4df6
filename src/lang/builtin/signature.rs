//! What a builtin's signature says of its arguments. It is read at compile time, so a malformed one stops the build.
//!
//! A signature has the function's names, with `|` between them, and then its parameters. `[G]` first is the optional
//! group; `[a b]` is optional; `x…` is any number; `[:key value]` is an option.

/// A set of numbers of arguments. Bit k stands for k, and the last bit for all from there on.
#[derive(Clone, Copy)]
pub struct Counts(u32);

const LAST_BIT: usize = u32::BITS as usize - 1;

impl Counts {
    const NO_ARGUMENTS: Counts = Counts(1);

    const fn and_one_more(self) -> Counts {
        Counts(self.0 << 1)
    }

    const fn and_any_more(self) -> Counts {
        Counts(u32::MAX << self.0.trailing_zeros())
    }

    const fn or(self, other: Counts) -> Counts {
        Counts(self.0 | other.0)
    }

    #[inline]
    pub fn contains(self, count: usize) -> bool {
        self.0 >> count.min(LAST_BIT) & 1 == 1
    }

    pub fn is_unbounded(self) -> bool {
        self.contains(LAST_BIT)
    }

    /// The counts, ascending, and cut off if they are unbounded.
    pub fn listed(self) -> Vec<usize> {
        (0..=LAST_BIT).filter(|&count| self.contains(count)).collect()
    }
}

pub struct Parameters {
    /// Leaving aside the group and the options.
    pub counts: Counts,
    pub has_group: bool,
    pub has_options: bool,
}

impl Parameters {
    pub const fn of(signature: &str) -> Parameters {
        let mut parameters = Parameters { counts: Counts::NO_ARGUMENTS, has_group: false, has_options: false };
        let (_names, mut rest) = split(signature.as_bytes(), b' ');
        while let Some(&first) = rest.first() {
            if first == b'[' {
                let (inside, after) = split(rest.split_at(1).1, b']');
                parameters.add_bracket(inside);
                (_, rest) = split(after, b' ');
            } else {
                let (word, after) = split(rest, b' ');
                parameters.counts = with_word(parameters.counts, word);
                rest = after;
            }
        }
        parameters
    }

    /// Whether so many arguments could be the group and the others.
    #[inline]
    pub fn fits_with_group(&self, count: usize) -> bool {
        self.has_group && count > 0 && self.counts.contains(count - 1)
    }

    const fn add_bracket(&mut self, mut inside: &[u8]) {
        match inside {
            b"G" => self.has_group = true,
            [b':', ..] => self.has_options = true,
            _ => {
                let mut with_them = self.counts;
                while !inside.is_empty() {
                    let (word, after) = split(inside, b' ');
                    with_them = with_word(with_them, word);
                    inside = after;
                }
                self.counts = self.counts.or(with_them);
            }
        }
    }
}

const fn with_word(counts: Counts, word: &[u8]) -> Counts {
    match word {
        [] => panic!("an empty parameter in a signature"),
        // An ellipsis, in UTF-8.
        [.., 0xE2, 0x80, 0xA6] => counts.and_any_more(),
        _ => counts.and_one_more(),
    }
}

/// What comes before the first `mark`, and what comes after it. With no mark, all comes before.
const fn split(text: &[u8], mark: u8) -> (&[u8], &[u8]) {
    let mut at = 0;
    while at < text.len() {
        if text[at] == mark {
            return (text.split_at(at).0, text.split_at(at + 1).1);
        }
        at += 1;
    }
    (text, &[])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_and_ellipses_give_the_counts() {
        let read = |signature| {
            let Parameters { counts, has_group, has_options } = Parameters::of(signature);
            (Vec::from_iter((0..6).filter(|&count| counts.contains(count))), has_group, has_options)
        };
        assert_eq!(read("unit|identity"), (vec![0], false, false));
        assert_eq!(read("f [G] x [a b]"), (vec![1, 3], true, false));
        assert_eq!(read("f [a] [b] [:width n] [:by parts]"), (vec![0, 1, 2], false, true));
        assert_eq!(read("f g x y…"), (vec![2, 3, 4, 5], false, false));
        assert!(Parameters::of("f x…").counts.contains(1000));
    }
}
