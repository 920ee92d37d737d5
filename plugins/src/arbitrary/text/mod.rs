//! Draws text.
//!
//! Each rule becomes one of four things: a limit on the length, a limit on the alphabet, a piece
//! that the text must hold, or a pattern for the whole. The pieces are then put into the whole.

mod alphabet;
mod formats;
mod template;

use alloc::string::String;
use alloc::vec::Vec;
use core::mem;

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Look};

use self::alphabet::Alphabet;
use self::template::{Template, Text};
use super::rules::Rules;
use super::source::{Drawn, Length, MAX_LENGTH, Refusal, Source};
use super::time;

/// The pieces that the text must hold.
#[derive(Default)]
struct Affixes {
    prefix: String,
    suffix: String,
    inner: Vec<String>,
}

impl Affixes {
    fn of(rules: &Rules) -> Affixes {
        let longest = |code| {
            rules
                .texts(code)
                .max_by_key(|text| text.len())
                .unwrap_or_default()
        };
        let (prefix, suffix) = (longest("prefix"), longest("suffix"));
        let inner = rules
            .texts("contains")
            .filter(|text| !prefix.contains(text) && !suffix.contains(text));
        Affixes {
            prefix: prefix.into(),
            suffix: suffix.into(),
            inner: inner.map(String::from).collect(),
        }
    }

    fn take_prefix(&mut self) -> String {
        mem::take(&mut self.prefix)
    }

    fn take_suffix(&mut self) -> String {
        mem::take(&mut self.suffix)
    }

    fn count(&self) -> usize {
        let pieces = [&self.prefix, &self.suffix].into_iter().chain(&self.inner);
        pieces.map(|piece| piece.chars().count()).sum()
    }

    /// The shortest text that has the pieces in order, where each may overlap the one before.
    fn overlapped(&self) -> String {
        let rest = self.inner.iter().chain([&self.suffix]);
        rest.fold(self.prefix.clone(), |text, piece| {
            let is_shared =
                |end: &usize| piece.get(..*end).is_some_and(|start| text.ends_with(start));
            let shared = (0..=piece.len()).rfind(is_shared).unwrap_or(0);
            text + &piece[shared..]
        })
    }
}

pub(super) fn draw(source: &mut Source, rules: &Rules) -> Drawn<String> {
    if let Some(text) = rules
        .texts("format")
        .find_map(|format| time::formatted(source, rules, format))
    {
        return text;
    }
    let mut length = rules.length(&["min_len", "len"], &["max_len", "len"]);
    let (mut alphabet, mut affixes) = (Alphabet::of(rules), Affixes::of(rules));
    let mut patterns: Vec<Hir> = rules.texts("pattern").filter_map(parse).collect();
    patterns.retain(|pattern| {
        let Some((class, count)) = as_repeated_class(pattern) else {
            return true;
        };
        alphabet.classes.push(class.clone());
        length = length.within(count);
        false
    });
    // Text is at least its lower bound if it begins with that.
    if let Some(least) = rules.texts("min").chain(rules.texts("gt")).max()
        && affixes.prefix.is_empty()
        && source.index(2) == 0
    {
        affixes.prefix = least.into();
    }
    let mut wholes = Vec::new();
    for pattern in &patterns {
        let template = Template::of(pattern, &alphabet);
        let properties = pattern.properties();
        let piece = match (
            properties.look_set_prefix_any().contains(Look::Start),
            properties.look_set_suffix_any().contains(Look::End),
        ) {
            (true, true) => {
                wholes.push(template);
                continue;
            }
            ends => ends,
        };
        let room = Length {
            least: 0,
            most: length.beside(Length::exactly(affixes.count())).most,
        };
        let text = source.group(None, |source| write(source, &template, room, None))?;
        match piece {
            (true, _) if affixes.prefix.is_empty() => affixes.prefix = text,
            (_, true) if affixes.suffix.is_empty() => affixes.suffix = text,
            (false, false) => affixes.inner.push(text),
            // The prefix or suffix that is already there may be a match too.
            _ => {}
        }
    }
    // Of several patterns for the whole, one is followed, and the check of the value tests the rest.
    let mut rest = Affixes {
        prefix: affixes.prefix.clone(),
        suffix: affixes.suffix.clone(),
        inner: affixes.inner.clone(),
    };
    let format = formats::pattern(rules, &mut rest).and_then(|pattern| parse(&pattern));
    let chosen = source.index(wholes.len() + usize::from(format.is_some()));
    let text = match (wholes.get(chosen), format) {
        (Some(whole), _) => overlay(source, whole, &affixes, length, rules)?,
        (None, Some(format)) => overlay(
            source,
            &Template::of(&format, &alphabet),
            &rest,
            length,
            rules,
        )?,
        (None, None) if affixes.count() > length.most => affixes.overlapped(),
        (None, None) => sized(source, &around(&affixes, &alphabet), length, rules)?,
    };
    Ok(if rules.has("trim") {
        trimmed(&text, &alphabet)
    } else {
        text
    })
}

/// Parses a pattern of JSON Schema, in which `\d` and `\w` know only ASCII.
fn parse(pattern: &str) -> Option<Hir> {
    let translated = jsonschema_regex::to_rust_regex(pattern);
    regex_syntax::parse(translated.as_deref().unwrap_or(pattern)).ok()
}

/// The class and the count of a pattern such as `^[a-z]{2,8}$`.
fn as_repeated_class(pattern: &Hir) -> Option<(&ClassUnicode, Length)> {
    let HirKind::Concat(parts) = pattern.kind() else {
        return None;
    };
    let kinds: Vec<&HirKind> = parts.iter().map(Hir::kind).collect();
    let [
        HirKind::Look(Look::Start),
        HirKind::Repetition(repetition),
        HirKind::Look(Look::End),
    ] = kinds[..]
    else {
        return None;
    };
    let HirKind::Class(Class::Unicode(class)) = repetition.sub.kind() else {
        return None;
    };
    let most = repetition.max.map_or(usize::MAX, |most| most as usize);
    Some((
        class,
        Length {
            least: repetition.min as usize,
            most,
        },
    ))
}

/// The pieces, with any text between them.
fn around(affixes: &Affixes, alphabet: &Alphabet) -> Template {
    let letters = alphabet.letters(None);
    let mut parts = Vec::from([Template::literal(&affixes.prefix)]);
    for piece in affixes.inner.iter().chain([&affixes.suffix]) {
        parts.extend([Template::filler(letters.clone()), Template::literal(piece)]);
    }
    Template::sequence(parts)
}

/// Draws a match of `whole`, and then either adds the pieces to it or writes them over it.
fn overlay(
    source: &mut Source,
    whole: &Template,
    affixes: &Affixes,
    length: Length,
    rules: &Rules,
) -> Drawn<String> {
    if affixes.count() == 0 {
        return sized(source, whole, length, rules);
    }
    let overwrites = source.index(2) == 1;
    let added = if overwrites { 0 } else { affixes.count() };
    let length = length.beside(Length::exactly(added));
    let mut text: Vec<char> = source
        .group(None, |source| sized(source, whole, length, rules))?
        .chars()
        .collect();
    let mut put = |piece: &str, place: &mut dyn FnMut(usize) -> usize| {
        let replaced = if overwrites {
            piece.chars().count().min(text.len())
        } else {
            0
        };
        let start = place(text.len() - replaced);
        text.splice(start..start + replaced, piece.chars());
    };
    for piece in &affixes.inner {
        put(piece, &mut |last| source.index(last + 1));
    }
    put(&affixes.prefix, &mut |_| 0);
    put(&affixes.suffix, &mut |last| last);
    Ok(text.into_iter().collect())
}

/// Draws a match within the limits on characters and bytes. It often lies right at one of them.
fn sized(source: &mut Source, template: &Template, length: Length, rules: &Rules) -> Drawn<String> {
    let bytes = rules.length(&["min_bytes"], &["max_bytes"]);
    let by_bytes = Length {
        least: bytes.least.div_ceil(4),
        most: bytes.most,
    };
    let length = length.within(by_bytes).within(template.length);
    if !length.is_possible() {
        return Err(Refusal::Again);
    }
    let edge = source.index(8);
    let mut length = match edge {
        6 => Length::exactly(length.least),
        7 if length.most <= 1024 => Length::exactly(length.most),
        _ => length,
    };
    if bytes.least == 0 && bytes.most == usize::MAX {
        return write(source, template, length, None);
    }
    // The width of each character can be planned only if their number is known.
    let most = match length.most <= MAX_LENGTH {
        true => length.most,
        false => length.least.max(bytes.least).saturating_add(16),
    };
    length = Length::exactly(length.least + source.up_to((most - length.least) as u128) as usize);
    write(source, template, length, Some((length.least, bytes)))
}

fn write(
    source: &mut Source,
    template: &Template,
    length: Length,
    budget: Option<(usize, Length)>,
) -> Drawn<String> {
    let mut text = Text::default();
    text.budget = budget;
    // The budget is there to end recursion. A long text must not starve the fields after it.
    let spent = mem::take(&mut source.spent);
    let drawn = template.draw(source, length, &mut text);
    source.spent = spent + 1;
    drawn?;
    Ok(text.letters)
}

/// Replaces the white space that `trim` would drop, so that the length stays.
fn trimmed(text: &str, alphabet: &Alphabet) -> String {
    let is_edge = |at: usize, letter: char| at == 0 || at + letter.len_utf8() == text.len();
    let solid = || {
        alphabet
            .letters(None)
            .into_iter()
            .find(|letter| !letter.is_whitespace())
    };
    let letters = text.char_indices().map(|(at, letter)| {
        match letter.is_whitespace() && is_edge(at, letter) {
            true => solid().unwrap_or(letter),
            false => letter,
        }
    });
    letters.collect()
}
