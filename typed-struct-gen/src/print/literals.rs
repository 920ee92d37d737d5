//! Values from the input as Rust literals. Whatever they hold, they stay text.

use std::fmt::Write;

use crate::json::Json;
use crate::model::Ty;

/// How wide a line of JSON in a check may be.
const JSON_WIDTH: usize = 90;

/// Whether `c` may stand in source as it is. Controls and invisible characters draw lints, or
/// make the code look other than it is.
pub(super) fn is_visible(c: char) -> bool {
    !c.is_control()
        && !matches!(c, '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}

pub(super) fn string(text: &str) -> String {
    format!("{text:?}")
}

/// A raw string where that saves escapes.
pub(super) fn raw_string(text: &str) -> String {
    if text.contains(['"', '\\']) && text.chars().all(is_visible) {
        raw(text)
    } else {
        string(text)
    }
}

fn raw(text: &str) -> String {
    let longest_run = text
        .split('"')
        .skip(1)
        .map(|after| after.len() - after.trim_start_matches('#').len() + 1)
        .max();
    match longest_run.unwrap_or(0) {
        // Rust allows no more than 255.
        256.. => string(text),
        count => format!("r{0}\"{text}\"{0}", "#".repeat(count)),
    }
}

pub(super) fn integer(number: i128) -> String {
    grouped(&number.to_string())
}

pub(super) fn float(number: &Json) -> String {
    let text = format!("{:?}", number.as_f64().unwrap_or_default());
    let (whole, rest) = text.split_at(text.find(['.', 'e']).unwrap_or(text.len()));
    grouped(whole) + rest
}

fn grouped(digits: &str) -> String {
    let count = digits.trim_start_matches('-').len();
    let mut text = String::new();
    for (index, digit) in digits.char_indices() {
        let left = digits.len() - index;
        if count > 5 && left < count && left.is_multiple_of(3) {
            text.push('_');
        }
        text.push(digit);
    }
    text
}

/// The literal of type `ty` for `value`, if the type can hold it.
pub(super) fn scalar(ty: &Ty, value: &Json) -> Option<String> {
    match (ty, value) {
        (Ty::Bool, Json::Bool(flag)) => Some(flag.to_string()),
        (Ty::String, Json::String(text)) => Some(string(text)),
        (Ty::F64, Json::Number(_)) => Some(float(value)),
        (Ty::Integer(ty), _) => value.as_integer().filter(|&n| ty.holds(n)).map(integer),
        _ => None,
    }
}

/// A string literal that holds `json`, on a line that is indented by `indent`.
pub(super) fn json_text(json: &Json, indent: usize) -> String {
    let mut laid_out = String::new();
    lay_out(json, indent, indent + 3, &mut laid_out);
    let mut text = String::new();
    for c in laid_out.chars() {
        if c == '\n' || is_visible(c) {
            text.push(c);
        } else {
            let _ = write!(text, "\\u{:04x}", u32::from(c));
        }
    }
    if text.contains('"') {
        raw(&text)
    } else {
        string(&text)
    }
}

fn lay_out(json: &Json, indent: usize, used: usize, out: &mut String) {
    let line = json.to_string();
    let (brackets, children): (_, Vec<_>) = match json {
        _ if used + line.len() <= JSON_WIDTH => return out.push_str(&line),
        Json::Array(items) => (
            ['[', ']'],
            items.iter().map(|item| (String::new(), item)).collect(),
        ),
        Json::Object(object) => (
            ['{', '}'],
            object
                .iter()
                .map(|(key, value)| (format!("{}: ", Json::text(key)), value))
                .collect(),
        ),
        _ => return out.push_str(&line),
    };
    out.push(brackets[0]);
    for (index, (label, child)) in children.into_iter().enumerate() {
        let _ = write!(
            out,
            "{}\n{:indent$}  {label}",
            if index == 0 { "" } else { "," },
            ""
        );
        lay_out(child, indent + 2, indent + 2 + label.len(), out);
    }
    let _ = write!(out, "\n{:indent$}{}", "", brackets[1]);
}
