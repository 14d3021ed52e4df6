//! Words that share their beginnings, each with a number.

use crate::presentation::relators::Letter;

const NONE: u32 = u32::MAX;

pub struct Trie {
    /// For each node: its child for each letter, where 0 is none; and then the number of the word that ends there.
    cells: Vec<u32>,
    letters: usize,
}

impl Trie {
    pub fn new(letters: usize) -> Trie {
        let mut trie = Trie { cells: Vec::new(), letters };
        trie.add_node();
        trie
    }

    /// A node is the place of its first cell.
    fn add_node(&mut self) -> u32 {
        let node = self.cells.len();
        self.cells.resize(node + self.letters, 0);
        self.cells.push(NONE);
        node as u32
    }

    pub fn len(&self) -> usize {
        self.cells.len() / (self.letters + 1)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.cells[..])
    }

    pub fn insert<'a>(&mut self, word: impl IntoIterator<Item = &'a Letter>, number: usize) {
        let mut node = 0;
        for &letter in word {
            if self.cells[node + letter as usize] == 0 {
                self.cells[node + letter as usize] = self.add_node();
            }
            node = self.cells[node + letter as usize] as usize;
        }
        self.cells[node + self.letters] = number as u32;
    }

    pub fn remove<'a>(&mut self, word: impl IntoIterator<Item = &'a Letter>) {
        self.insert(word, NONE as usize);
    }

    /// The shortest of the words that this one starts with.
    #[inline]
    pub fn first_on<'a>(&self, word: impl Iterator<Item = &'a Letter>) -> Option<usize> {
        let mut node = 0;
        for &letter in word {
            node = Some(self.cells[node + letter as usize] as usize).filter(|&child| child != 0)?;
            if self.cells[node + self.letters] != NONE {
                return Some(self.cells[node + self.letters] as usize);
            }
        }
        None
    }

    /// All the longer words that start with this one.
    pub fn each_beyond<'a>(&self, mut start: impl Iterator<Item = &'a Letter>, mut visit: impl FnMut(usize)) {
        let child =
            |node: u32, &letter: &Letter| Some(self.cells[(node + letter) as usize]).filter(|&child| child != 0);
        let mut waiting = Vec::from_iter(start.try_fold(0, child));
        while let Some(node) = waiting.pop() {
            for &child in self.cells[node as usize..][..self.letters].iter().filter(|&&child| child != 0) {
                waiting.push(child);
                if self.cells[child as usize + self.letters] != NONE {
                    visit(self.cells[child as usize + self.letters] as usize);
                }
            }
        }
    }

    /// For each state and letter: the state of the longest ending that starts some word; or `None` if that ends one. No word
    /// may lie within another.
    pub fn automaton(&self) -> Vec<Option<u32>> {
        let width = self.letters + 1;
        let mut moves = vec![None; self.len() * self.letters];
        // Each state comes with that of its longest proper ending.
        let mut waiting = std::collections::VecDeque::from([(0, None)]);
        while let Some((state, shorter)) = waiting.pop_front() {
            for letter in 0..self.letters {
                let child = self.cells[state * width + letter] as usize;
                let otherwise = shorter.map_or(Some(0), |shorter: u32| moves[shorter as usize * self.letters + letter]);
                moves[state * self.letters + letter] = match child {
                    0 => otherwise,
                    _ if self.cells[child + self.letters] != NONE => None,
                    _ => {
                        waiting.push_back((child / width, Some(otherwise.expect("no word lies within another"))));
                        Some((child / width) as u32)
                    }
                };
            }
        }
        moves
    }
}
