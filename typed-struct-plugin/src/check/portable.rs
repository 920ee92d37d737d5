//! Patterns with flags, which ECMA-262 as JSON Schema uses it does not have.
//!
//! [`expand_dot_all`] keeps the flag `s` through the translation into the syntax of `regex`.
//! [`to_ecma`] goes the other way, for a pattern that a schema cannot hold as it was written.

use std::fmt::Write;

use regex_syntax::hir::{Class, Hir, HirKind, Look};

/// The flags that change how the rest of a pattern is scanned.
#[derive(Clone, Copy, Default)]
struct Flags {
    dot_all: bool,
    verbose: bool,
}

/// Replaces each `.` that is under the flag `s` by a class of all characters, and drops the comments
/// that the flag `x` allows. Also says whether the pattern sets any flag.
pub(super) fn expand_dot_all(pattern: &str) -> (String, bool) {
    let (mut output, mut has_flags) = (String::new(), false);
    let (mut flags, mut outer, mut in_class) = (Flags::default(), Vec::new(), false);
    let mut rest = pattern.chars();
    while let Some(letter) = rest.next() {
        match letter {
            '\\' => {
                output.push(letter);
                output.extend(rest.next());
                continue;
            }
            '[' | ']' => in_class = letter == '[',
            _ if in_class => {}
            '.' if flags.dot_all => {
                output.push_str(r"[\s\S]");
                continue;
            }
            '#' if flags.verbose => {
                rest.find(|letter| *letter == '\n');
                continue;
            }
            '(' => {
                let before = flags;
                let end = read_flags(rest.as_str(), &mut flags);
                has_flags |= end.is_some();
                // `(?s)` is no group: its flags hold until the enclosing group ends.
                outer.push(if end == Some(')') { flags } else { before });
            }
            ')' => flags = outer.pop().unwrap_or(flags),
            _ => {}
        }
        output.push(letter);
    }
    (output, has_flags)
}

/// Applies the flags at the start of `text`, as in `?s-x:`, and returns the character that ends them.
fn read_flags(text: &str, flags: &mut Flags) -> Option<char> {
    let text = text.strip_prefix('?')?;
    let after = text.trim_start_matches(['i', 'm', 's', 'x', 'u', 'U', 'R', '-']);
    let letters = &text[..text.len() - after.len()];
    let end = after
        .chars()
        .next()
        .filter(|end| matches!(end, ':' | ')') && !letters.is_empty())?;
    let (on, off) = letters.split_once('-').unwrap_or((letters, ""));
    let apply = |flag: bool, letter| (flag || on.contains(letter)) && !off.contains(letter);
    (flags.dot_all, flags.verbose) = (apply(flags.dot_all, 's'), apply(flags.verbose, 'x'));
    Some(end)
}

/// Writes a parsed pattern in ECMA-262. Parsing has already folded the flags into it.
pub(super) fn to_ecma(pattern: &Hir, output: &mut String) {
    match pattern.kind() {
        HirKind::Empty => {}
        HirKind::Literal(literal) => {
            for letter in String::from_utf8_lossy(&literal.0).chars() {
                escape(letter, r"\^$.*+?()[]{}|", output);
            }
        }
        HirKind::Class(Class::Unicode(class)) => {
            write_class(
                class
                    .iter()
                    .map(|range| (range.start(), range.end()))
                    .collect(),
                output,
            );
        }
        HirKind::Class(Class::Bytes(class)) => {
            let ranges = class
                .iter()
                .map(|range| (range.start().into(), range.end().into()));
            write_class(ranges.collect(), output);
        }
        HirKind::Look(look) => output.push_str(assertion(*look)),
        HirKind::Repetition(repetition) => {
            if matches!(repetition.sub.kind(), HirKind::Class(_)) {
                to_ecma(&repetition.sub, output);
            } else {
                group(std::slice::from_ref(&repetition.sub), output);
            }
            // Whether it is greedy does not change whether there is a match.
            output.push_str(&match (repetition.min, repetition.max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            });
        }
        HirKind::Capture(capture) => to_ecma(&capture.sub, output),
        HirKind::Concat(parts) => parts.iter().for_each(|part| to_ecma(part, output)),
        HirKind::Alternation(choices) => group(choices, output),
    }
}

fn group(choices: &[Hir], output: &mut String) {
    for (position, choice) in choices.iter().enumerate() {
        output.push_str(if position == 0 { "(?:" } else { "|" });
        to_ecma(choice, output);
    }
    output.push(')');
}

fn write_class(ranges: Vec<(char, char)>, output: &mut String) {
    match ranges.as_slice() {
        [] => return output.push_str(r"[^\s\S]"),
        [('\0', char::MAX)] => return output.push_str(r"[\s\S]"),
        _ => output.push('['),
    }
    for (start, end) in ranges {
        escape(start, r"\^-[]", output);
        if end > start {
            output.push('-');
            escape(end, r"\^-[]", output);
        }
    }
    output.push(']');
}

fn escape(letter: char, special: &str, output: &mut String) {
    if special.contains(letter) {
        output.extend(['\\', letter]);
    } else if letter == ' ' || letter.is_ascii_graphic() || letter > '\u{FFFF}' {
        output.push(letter);
    } else {
        // Writing to a `String` cannot fail.
        let _ = write!(output, "\\u{:04X}", u32::from(letter));
    }
}

fn assertion(look: Look) -> &'static str {
    match look {
        Look::Start => "^",
        Look::End => "$",
        Look::StartLF => r"(?<![^\n])",
        Look::EndLF => r"(?![^\n])",
        Look::StartCRLF => r"(?<![^\r\n])(?!(?<=\r)\n)",
        Look::EndCRLF => r"(?![^\r\n])(?!(?<=\r)\n)",
        Look::WordAscii | Look::WordUnicode => r"\b",
        Look::WordAsciiNegate | Look::WordUnicodeNegate => r"\B",
        Look::WordStartAscii | Look::WordStartUnicode => r"\b(?=\w)",
        Look::WordEndAscii | Look::WordEndUnicode => r"\b(?!\w)",
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => r"(?<!\w)",
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => r"(?!\w)",
    }
}
