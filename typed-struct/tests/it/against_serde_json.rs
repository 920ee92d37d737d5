//! Our JSON reader beside serde_json: the same verdict and the same value, on generated documents, on
//! damaged ones, and on every JSON file under `$TYPED_STRUCT_DATA`.

use std::path::Path;
use std::{env, fs};

use fastrand::Rng;
use serde_json::Value;
use typed_struct::prelude::*;

/// Every value of the object is passed over.
#[derive(TypedStruct)]
struct Skipping {}

#[derive(serde::Deserialize)]
struct PeerSkipping {}

/// A foreign type, so that the value goes through our serde deserializer.
#[derive(serde::Serialize, serde::Deserialize)]
struct Wrapped(Value);

#[derive(TypedStruct)]
#[serde(transparent)]
struct Foreign(Wrapped);

/// The value is read twice, or kept and read later.
#[derive(TypedStruct)]
#[serde(untagged)]
enum Replayed {
    Never(Vec<Vec<()>>, u8, Fixed<77>),
    Any(Value),
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn digits(rng: &mut Rng, most: usize) -> String {
    (0..rng.usize(1..=most)).map(|_| rng.digit(10)).collect()
}

fn number(rng: &mut Rng) -> String {
    let ends = [
        "0",
        "9223372036854775807",
        "9223372036854775808",
        "18446744073709551615",
        "18446744073709551616",
    ];
    let mut text = pick(rng, &["", "-"]).to_owned();
    match rng.u8(..4) {
        0 => text += pick(rng, &ends),
        _ => text += &format!("{}{}", rng.u8(1..10), &digits(rng, 21)[1..]),
    }
    if rng.bool() {
        text += &format!(".{}", digits(rng, 22));
    }
    if rng.u8(..4) == 0 {
        text += &format!("{}{}", pick(rng, &["e", "E", "e+", "e-"]), digits(rng, 2));
    }
    text
}

fn string(rng: &mut Rng, suffix: &str) -> String {
    let pieces = [
        "a",
        " ",
        "eight ch",
        "é",
        "漢",
        "😀",
        "\u{7f}",
        "\\n",
        "\\\"",
        "\\\\",
        "\\/",
        "\\b",
        "\\u0000",
        "\\u00E9",
        "\\ud83d\\ude00",
        "{",
        "]",
        ":",
    ];
    let text: String = (0..rng.usize(..7)).map(|_| pick(rng, &pieces)).collect();
    format!("\"{text}{suffix}\"")
}

fn document(rng: &mut Rng, depth: usize) -> String {
    let space = |rng: &mut Rng| pick(rng, &["", "", " ", "\t", "\r\n", "\n          "]);
    let value = match rng.u8(..if depth < 4 { 7 } else { 4 }) {
        0 => pick(rng, &["null", "true", "false"]).to_owned(),
        1 | 2 => number(rng),
        3 => string(rng, ""),
        4 => {
            let items: Vec<_> = (0..rng.usize(..4))
                .map(|_| document(rng, depth + 1))
                .collect();
            format!("[{}{}]", items.join(","), space(rng))
        }
        _ => {
            let count = rng.usize(..4);
            let entry = |at: usize| {
                let key = string(rng, &at.to_string());
                format!(
                    "{}{key}{}:{}",
                    space(rng),
                    space(rng),
                    document(rng, depth + 1)
                )
            };
            let entries: Vec<_> = (0..count).map(entry).collect();
            format!("{{{}{}}}", entries.join(","), space(rng))
        }
    };
    format!("{}{value}{}", space(rng), space(rng))
}

fn damage(rng: &mut Rng, bytes: &mut Vec<u8>) {
    let (at, odd) = (
        rng.usize(..bytes.len()),
        b"\"\\{}[],:.-+eE0u9tn/ \n\x01\x1f\x80\xff",
    );
    match rng.u8(..4) {
        0 => drop(bytes.remove(at)),
        1 => bytes.insert(at, odd[rng.usize(..odd.len())]),
        2 => bytes[at] = odd[rng.usize(..odd.len())],
        _ => bytes.truncate(at),
    }
}

/// serde_json's parser may be off in a float's last bits. Another test holds ours to the exact value.
fn is_same(ours: &Value, theirs: &Value) -> bool {
    match (ours, theirs) {
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same(a, b))
        }
        (Value::Object(a), Value::Object(b)) => {
            let has = |(key, a)| b.get::<String>(key).is_some_and(|b| is_same(a, b));
            a.len() == b.len() && a.iter().all(has)
        }
        (Value::Number(a), Value::Number(b)) if a.is_f64() && b.is_f64() => {
            let [a, b] = [a, b].map(|number| number.as_f64().unwrap().to_bits());
            a.abs_diff(b) <= 4
        }
        _ => ours == theirs,
    }
}

/// Says whether the document is JSON.
#[track_caller]
fn compare(bytes: &[u8]) -> bool {
    let shown = String::from_utf8_lossy(&bytes[..bytes.len().min(600)]);
    let theirs = serde_json::from_slice::<Value>(bytes);
    let replayed = Replayed::from_json(bytes).map(|own| match own {
        Replayed::Any(value) => value,
        Replayed::Never(..) => unreachable!("no document has that shape"),
    });
    let foreign = Foreign::from_json(bytes).map(|own| own.0.0);
    for ours in [Value::from_json(bytes), foreign, replayed] {
        match (&ours, &theirs) {
            (Ok(ours), Ok(theirs)) => assert!(is_same(ours, theirs), "{shown}"),
            // serde_json keeps the last of two equal keys.
            (Err(errors), Ok(_)) => {
                assert!(
                    errors.iter().any(|error| error.code() == "duplicate"),
                    "{errors} in {shown}"
                );
            }
            (Ok(_), Err(error)) => panic!("serde_json says {error} of {shown}"),
            (Err(errors), Err(_)) => {
                assert!(
                    errors.iter().all(|error| error.position().is_some()),
                    "{errors} in {shown}"
                );
            }
        }
    }
    let held = [br#"{"x":"#, bytes, b"}"].concat();
    // From bytes, serde_json does not check the encoding of what it passes over.
    let is_json =
        str::from_utf8(&held).is_ok_and(|text| serde_json::from_str::<PeerSkipping>(text).is_ok());
    assert_eq!(Skipping::from_json(&held).is_ok(), is_json, "{shown}");
    theirs.is_ok()
}

#[test]
fn generated_documents_give_the_same_value() {
    for seed in 0..1500 {
        assert!(
            compare(document(&mut Rng::with_seed(seed), 0).as_bytes()),
            "seed {seed}"
        );
    }
}

#[test]
fn damaged_documents_get_the_same_verdict() {
    let mut refused = 0;
    for seed in 0..6000 {
        let rng = &mut Rng::with_seed(seed);
        let mut bytes = document(rng, 1).into_bytes();
        damage(rng, &mut bytes);
        refused += usize::from(!compare(&bytes));
    }
    assert!((2000..5900).contains(&refused), "{refused}");
}

#[test]
fn a_float_is_the_nearest_to_its_digits_in_every_type() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..20_000 {
        let text = match round % 3 {
            0 => number(rng),
            1 => format!("{}", f64::from_bits(rng.u64(0x3e00 << 48..0x4400 << 48))),
            _ => format!("{}.{}", rng.u16(..), digits(rng, 15)),
        };
        let exact: f64 = text.parse().unwrap();
        assert_eq!(
            f64::from_json(&text).unwrap().to_bits(),
            exact.to_bits(),
            "{text}"
        );
        assert_eq!(
            Value::from_json(&text).unwrap().as_f64(),
            Some(exact),
            "{text}"
        );
        assert_eq!(
            Foreign::from_json(&text).unwrap().0.0.as_f64(),
            Some(exact),
            "{text}"
        );
        let single = text.parse::<f32>().ok().filter(|value| value.is_finite());
        assert_eq!(f32::from_json(&text).ok(), single, "{text}");
    }
}

#[test]
fn a_skipped_value_may_be_of_any_depth() {
    let deep = format!(
        r#"{{"x":{}1{}}}"#,
        r#"[{"a":"#.repeat(200_000),
        "}]".repeat(200_000)
    );
    assert!(Skipping::from_json(&deep).is_ok());
    let crossed = deep.replacen("}]", "]}", 1);
    assert_eq!(
        Skipping::from_json(&crossed).err().unwrap()[0].code(),
        "syntax"
    );
}

fn compare_folder(folder: &Path) -> usize {
    let one = |entry: fs::DirEntry| match entry.path() {
        path if path.is_dir() => compare_folder(&path),
        path if path.extension().is_some_and(|own| own == "json") => {
            let bytes = fs::read(&path).unwrap();
            // serde_json refuses a byte order mark.
            compare(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes));
            1
        }
        _ => 0,
    };
    fs::read_dir(folder).unwrap().flatten().map(one).sum()
}

#[test]
#[ignore = "needs real documents in $TYPED_STRUCT_DATA"]
fn real_documents_give_the_same_value() {
    let count = compare_folder(env::var("TYPED_STRUCT_DATA").unwrap().as_ref());
    println!("{count} files");
    assert!(count > 0);
}
