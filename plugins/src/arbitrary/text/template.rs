//! Draws text that matches a pattern and has a given length.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use regex_syntax::hir::{Class, Hir, HirKind};

use super::alphabet::Alphabet;
use crate::arbitrary::source::{Distinct, Drawn, Length, Refusal, Source};

/// A pattern whose every part knows how many characters it can have.
pub(super) struct Template {
    kind: Kind,
    pub(super) length: Length,
}

enum Kind {
    Literal(String),
    Letter(Vec<char>),
    Sequence(Vec<Template>),
    Either(Vec<Template>),
    Repeat(Box<Template>, Length),
}

impl Length {
    pub(super) const ANY: Length = Length {
        least: 0,
        most: usize::MAX,
    };

    pub(super) fn exactly(count: usize) -> Length {
        Length {
            least: count,
            most: count,
        }
    }

    pub(super) fn within(self, other: Length) -> Length {
        Length {
            least: self.least.max(other.least),
            most: self.most.min(other.most),
        }
    }

    pub(super) fn is_possible(self) -> bool {
        self.least <= self.most
    }

    fn plus(self, other: Length) -> Length {
        Length {
            least: self.least.saturating_add(other.least),
            most: self.most.saturating_add(other.most),
        }
    }

    fn times(self, count: Length) -> Length {
        Length {
            least: self.least.saturating_mul(count.least),
            most: self.most.saturating_mul(count.most),
        }
    }

    /// What is left for one part, when the other parts together have the length `others`.
    pub(super) fn beside(self, others: Length) -> Length {
        let most = match self.most {
            usize::MAX => usize::MAX,
            most => most.saturating_sub(others.least),
        };
        Length {
            least: self.least.saturating_sub(others.most),
            most,
        }
    }
}

impl Template {
    pub(super) fn literal(text: &str) -> Template {
        Template {
            kind: Kind::Literal(text.into()),
            length: Length::exactly(text.chars().count()),
        }
    }

    fn letter(letters: Vec<char>) -> Template {
        Template {
            kind: Kind::Letter(letters),
            length: Length::exactly(1),
        }
    }

    /// Any number of these letters.
    pub(super) fn filler(letters: Vec<char>) -> Template {
        Template::repeat(Template::letter(letters), Length::ANY)
    }

    pub(super) fn sequence(parts: Vec<Template>) -> Template {
        let length = parts
            .iter()
            .fold(Length::exactly(0), |sum, part| sum.plus(part.length));
        Template {
            kind: Kind::Sequence(parts),
            length,
        }
    }

    fn repeat(part: Template, mut count: Length) -> Template {
        if matches!(&part.kind, Kind::Letter(letters) if letters.is_empty()) {
            count.most = count.least;
        }
        Template {
            length: part.length.times(count),
            kind: Kind::Repeat(part.into(), count),
        }
    }

    /// Anchors and word boundaries match nothing here. The check of the whole value tests them.
    pub(super) fn of(pattern: &Hir, alphabet: &Alphabet) -> Template {
        let all = |parts: &[Hir]| -> Vec<Template> {
            parts
                .iter()
                .map(|part| Template::of(part, alphabet))
                .collect()
        };
        match pattern.kind() {
            HirKind::Empty | HirKind::Look(_) => Template::literal(""),
            HirKind::Literal(bytes) => Template::literal(&String::from_utf8_lossy(&bytes.0)),
            HirKind::Class(Class::Unicode(class)) => {
                Template::letter(alphabet.letters(Some(class)))
            }
            HirKind::Class(Class::Bytes(class)) => {
                Template::letter(alphabet.letters(class.to_unicode_class().as_ref()))
            }
            HirKind::Capture(capture) => Template::of(&capture.sub, alphabet),
            HirKind::Concat(parts) => Template::sequence(all(parts)),
            HirKind::Repetition(repetition) => {
                let most = repetition.max.map_or(usize::MAX, |most| most as usize);
                let count = Length {
                    least: repetition.min as usize,
                    most,
                };
                Template::repeat(Template::of(&repetition.sub, alphabet), count)
            }
            HirKind::Alternation(branches) => {
                let branches = all(branches);
                let lengths = || branches.iter().map(|branch| branch.length);
                let length = Length {
                    least: lengths().map(|length| length.least).min().unwrap_or(0),
                    most: lengths().map(|length| length.most).max().unwrap_or(0),
                };
                Template {
                    kind: Kind::Either(branches),
                    length,
                }
            }
        }
    }

    /// Appends a match whose number of characters is in `wanted`, and gives that number. Where the
    /// pattern's lengths have gaps, as those of `(ab)*` do, it may be off.
    pub(super) fn draw(
        &self,
        source: &mut Source,
        wanted: Length,
        text: &mut Text,
    ) -> Drawn<usize> {
        let (start, wanted) = (text.count, wanted.within(self.length));
        let done = |text: &Text| Length::exactly(text.count - start);
        match &self.kind {
            Kind::Literal(literal) => literal.chars().for_each(|letter| text.push(letter)),
            Kind::Letter(letters) => text.draw_letter(source, letters)?,
            Kind::Sequence(parts) => {
                for (at, part) in parts.iter().enumerate() {
                    let others = parts[at + 1..]
                        .iter()
                        .fold(done(text), |sum, next| sum.plus(next.length));
                    source.group(None, |source| {
                        part.draw(source, wanted.beside(others), text)
                    })?;
                }
            }
            Kind::Either(branches) => {
                let fits = |branch: &&Template| branch.length.within(wanted).is_possible();
                let fitting: Vec<&Template> = branches.iter().filter(fits).collect();
                let branch = fitting
                    .get(source.index(fitting.len()))
                    .ok_or(Refusal::Again)?;
                branch.draw(source, wanted, text)?;
            }
            Kind::Repeat(part, count) => {
                let count = count.within(Length {
                    least: wanted.least.div_ceil(part.length.most.max(1)),
                    most: match wanted.most {
                        usize::MAX => usize::MAX,
                        most => most / part.length.least.max(1),
                    },
                });
                // Only the first `count.least` repeats are sure to come, so those must reach
                // `wanted.least`. Any later one is left out if it does not fit.
                source.list(count, false, Distinct::NONE, |source, at| {
                    let sure = Length::exactly(count.least.saturating_sub(at + 1));
                    let left = wanted.beside(done(text).plus(part.length.times(sure)));
                    match at >= count.least && left.most < part.length.least {
                        true => Ok(0),
                        false => part.draw(source, left, text),
                    }
                })?;
            }
        }
        Ok(text.count - start)
    }
}

/// The text so far.
#[derive(Default)]
pub(super) struct Text {
    pub(super) letters: String,
    count: usize,
    /// Where rules count bytes: how many characters there will be, and the bytes they may take.
    pub(super) budget: Option<(usize, Length)>,
}

impl Text {
    fn push(&mut self, letter: char) {
        self.letters.push(letter);
        self.count += 1;
    }

    fn draw_letter(&mut self, source: &mut Source, letters: &[char]) -> Drawn<()> {
        let fitting: Vec<char>;
        let letters = match self.budget {
            None => letters,
            Some((total, bytes)) => {
                let later = Length::exactly(total.saturating_sub(self.count + 1));
                let widest = letters
                    .iter()
                    .map(|letter| letter.len_utf8())
                    .max()
                    .unwrap_or(1);
                let later = Length {
                    least: 1,
                    most: widest,
                }
                .times(later);
                let width = bytes.beside(later.plus(Length::exactly(self.letters.len())));
                let fits = |letter: &char| (width.least..=width.most).contains(&letter.len_utf8());
                fitting = letters.iter().copied().filter(fits).collect();
                &fitting
            }
        };
        self.push(
            *letters
                .get(source.index(letters.len()))
                .ok_or(Refusal::Again)?,
        );
        Ok(())
    }
}
