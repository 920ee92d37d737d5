//! The characters that text is drawn from.

use alloc::vec::Vec;

use regex_syntax::hir::ClassUnicode;

use crate::arbitrary::rules::Rules;

/// Simplest first. After ASCII come characters of each width, and some that programs often get
/// wrong: odd spaces, a combining mark, and letters whose case changes their length.
const COMMON: &str = "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ \
    _-.,:;!?@#$%&*+=/\\|~^`'\"()[]{}<>\t\n\r\0\u{7f}éÉßİяЯ\u{a0}\u{301}٣日本\u{2028}\u{feff}𠀀😀\u{10ffff}";

/// How many characters of each range in a class are candidates, beside its last.
const FROM_EACH_RANGE: usize = 32;

/// What the rules allow of any one character.
pub(super) struct Alphabet {
    tests: Vec<fn(char) -> bool>,
    refused: Vec<char>,
    /// The classes of patterns such as `^[a-z]+$`, which say only what each character is.
    pub(super) classes: Vec<ClassUnicode>,
}

impl Alphabet {
    pub(super) fn of(rules: &Rules) -> Alphabet {
        type Test = fn(char) -> bool;
        let tests: [(&str, Test); 5] = [
            ("ascii", |letter| letter.is_ascii()),
            ("alphanumeric", char::is_alphanumeric),
            ("no_control", |letter| !letter.is_control()),
            ("lowercase", |letter| letter.to_lowercase().eq([letter])),
            ("uppercase", |letter| letter.to_uppercase().eq([letter])),
        ];
        let tests = tests.into_iter().filter(|(code, _)| rules.has(code));
        let single = |text: &str| text.chars().next().filter(|_| text.chars().count() == 1);
        Alphabet {
            tests: tests.map(|(_, test)| test).collect(),
            refused: rules.texts("not_contains").filter_map(single).collect(),
            classes: Vec::new(),
        }
    }

    /// The candidates that `class` has too, simplest first.
    pub(super) fn letters(&self, class: Option<&ClassUnicode>) -> Vec<char> {
        let classes = || self.classes.iter().chain(class);
        let has = |class: &ClassUnicode, letter| {
            let ranges = class.ranges();
            let after = ranges.partition_point(|range| range.end() < letter);
            ranges
                .get(after)
                .is_some_and(|range| range.start() <= letter)
        };
        let is_allowed = |letter: &char| {
            self.tests.iter().all(|test| test(*letter))
                && !self.refused.contains(letter)
                && classes().all(|class| has(class, *letter))
        };
        let mut letters: Vec<char> = COMMON.chars().filter(is_allowed).collect();
        // A class with few of the common characters, such as `[α-ω]`, brings its own.
        if letters.len() < 64 {
            let ranges = classes().flat_map(|class| class.ranges().iter().take(16));
            let own = ranges.flat_map(|range| {
                (range.start()..=range.end())
                    .take(FROM_EACH_RANGE)
                    .chain([range.end()])
            });
            for letter in own.filter(is_allowed) {
                if !letters.contains(&letter) {
                    letters.push(letter);
                }
            }
        }
        letters
    }
}
