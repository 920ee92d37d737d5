//! Compares two types on seeded values and inputs.

use std::collections::BTreeMap;
use std::fmt::Debug;

use arbitrary::{Arbitrary, Unstructured};
use fastrand::Rng;
use serde::{Serialize, de::DeserializeOwned};

use super::damage::{Tree, damage_bytes};
use crate::format::{Format, Outcome};

/// Values for each type. `FORMAT_TESTS_SEEDS` asks for a longer run.
const SEEDS: u64 = 32;

/// Damaged inputs of each kind, for each value and format.
const DAMAGES: usize = 3;

/// A way in which we differ from serde's derive on purpose. `docs/serde.md` explains each.
#[derive(Clone, Copy, PartialEq)]
pub enum Difference {
    /// A flattened struct is written to CSV, where serde's derive fails.
    WritesCsv,
    /// A value that serde's derive reads through its buffer is read by the format itself, which
    /// takes a number from text, or text from a number, where the buffer does not.
    Unbuffered,
    /// A flattened `Option` whose keys are there but wrong is an error, and not `None`.
    BrokenOptionFails,
    /// `deny_unknown_fields` holds in a unit variant too.
    StrictUnit,
    /// A unit variant marked `other` passes over whatever data comes with an unknown tag.
    OtherTakesData,
    /// In a buffered map, a key that is not text is an unknown key.
    OddKeys,
}

/// Parts of the errors of serde's derive for input that we read, whatever the type.
const REFUSALS: [&str; 7] = [
    // An adjacently tagged enum in a format that writes structs as lists.
    "invalid length 1, expected adjacently tagged enum",
    "PostCard will never implement",
    "invalid type: sequence, expected struct variant",
    "invalid type: map, expected variant identifier",
    // An unknown key beside the tag of a variant that holds a unit struct.
    "invalid type: map, expected unit struct",
    // A YAML tag in a value that is buffered.
    "do not support enum input",
    // A key that is neither text nor an index.
    "expected field identifier",
];

/// A type, with its values made from bytes and compared by their `Debug` text.
pub struct Subject {
    write: fn(&[u8], Format) -> Outcome<Vec<u8>>,
    calls: fn(&[u8], bool) -> String,
    read: fn(&[u8], Format) -> Outcome<String>,
}

impl Subject {
    pub fn of<T: Debug + Serialize + DeserializeOwned + for<'a> Arbitrary<'a>>() -> Self {
        fn make<T: for<'a> Arbitrary<'a>>(entropy: &[u8]) -> T {
            T::arbitrary(&mut Unstructured::new(entropy)).unwrap()
        }
        Subject {
            write: |entropy, format| format.write(&make::<T>(entropy)),
            calls: |entropy, human_readable| {
                let mut recorder = serde_assert::Serializer::builder();
                let recorder = recorder.is_human_readable(human_readable).build();
                format!("{:?}", make::<T>(entropy).serialize(&recorder))
            },
            read: |input, format| Ok(format!("{:?}", format.read::<T>(input)?)),
        }
    }
}

pub fn compare(ours: &Subject, theirs: &Subject, allowed: &[Difference]) {
    let mut run = Run {
        ours,
        theirs,
        allowed,
        mismatches: BTreeMap::new(),
        values_read: 0,
    };
    let seeds = std::env::var("FORMAT_TESTS_SEEDS").map_or(SEEDS, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        run.one_value(&mut Rng::with_seed(seed));
    }
    let report: String = run.mismatches.into_values().collect();
    assert!(report.is_empty(), "{report}");
    assert!(run.values_read >= seeds, "too few inputs could be read");
}

struct Run<'a> {
    ours: &'a Subject,
    theirs: &'a Subject,
    allowed: &'a [Difference],
    /// The shortest mismatch of each kind.
    mismatches: BTreeMap<String, String>,
    values_read: u64,
}

impl Run<'_> {
    fn one_value(&mut self, rng: &mut Rng) {
        // Uniform bytes alone would make empty texts, and no small numbers.
        let mut byte = || match rng.u8(..8) {
            0..2 => 0,
            2..4 => rng.alphanumeric() as u8,
            _ => rng.u8(..),
        };
        let entropy: &[u8] = &[(); 256].map(|()| byte());

        for human_readable in [true, false] {
            let calls = [self.ours, self.theirs].map(|side| (side.calls)(entropy, human_readable));
            if calls[0] != calls[1] {
                self.note("calls".into(), &calls[0], &calls[1]);
            }
        }
        let json = (self.theirs.write)(entropy, Format::Json).ok();
        let tree = json.and_then(|json| Tree::parse(&json));
        for format in Format::ALL {
            let written = self.write(entropy, format);
            for round in 0..=DAMAGES {
                let bytes = written.clone().map(|bytes| match round {
                    0 => bytes,
                    _ => damage_bytes(bytes, rng),
                });
                let reshaped = tree.clone().map(|tree| tree.damage(round.min(2), rng));
                let reshaped = reshaped.and_then(|tree| tree.write(format));
                for input in bytes.iter().chain(&reshaped) {
                    self.read(input, format);
                }
            }
        }
    }

    fn write(&mut self, entropy: &[u8], format: Format) -> Option<Vec<u8>> {
        let [ours, theirs] = [self.ours, self.theirs].map(|side| (side.write)(entropy, format));
        let excused = format == Format::Csv && self.allows(Difference::WritesCsv);
        if ours.as_ref().ok() != theirs.as_ref().ok() && !(excused && theirs.is_err()) {
            let [ours, theirs] = [&ours, &theirs].map(|side| side.as_deref().map(show));
            self.note(format!("writing {format:?}"), &ours, &theirs);
        }
        ours.ok()
    }

    fn read(&mut self, input: &[u8], format: Format) {
        let [ours, theirs] = [self.ours, self.theirs].map(|side| (side.read)(input, format));
        self.values_read += u64::from(ours.is_ok());
        let unbuffered = self.allows(Difference::Unbuffered) && guesses_types(format);
        let optional = self.allows(Difference::BrokenOptionFails);
        let agreed = match (&ours, &theirs) {
            (Err(_), Err(_)) => true,
            (Ok(ours), Ok(theirs)) => {
                let blank_is_none = |text: &str| text.replace(r#"Some("")"#, "None");
                ours == theirs
                    || unbuffered && blank_is_none(ours) == blank_is_none(theirs)
                    || unbuffered && optional && theirs.ends_with("page: None }")
            }
            (Ok(ours), Err(theirs)) => {
                let theirs = theirs.to_string();
                unbuffered
                    || REFUSALS.iter().any(|refusal| theirs.contains(refusal))
                    || self.allows(Difference::OtherTakesData)
                        && ours == "Unknown"
                        && !theirs.contains("duplicate")
            }
            (Err(ours), Ok(theirs)) => {
                // An `f32` that does not fit is an error here, and infinity there.
                theirs.contains("single: inf")
                    || theirs.contains("single: -inf")
                    || optional && theirs.ends_with("page: None }")
                    || self.allows(Difference::StrictUnit)
                        && theirs == "Unit"
                        && ours.to_string().contains("unknown field")
            }
        };
        if !(agreed || self.allows(Difference::OddKeys) && has_odd_key(input, format)) {
            let kind = format!("reading {format:?} {}/{}", ours.is_ok(), theirs.is_ok());
            self.note(kind, &format_args!("{ours:?}"), &(theirs, show(input)));
        }
    }

    fn allows(&self, difference: Difference) -> bool {
        self.allowed.contains(&difference)
    }

    fn note(&mut self, kind: String, ours: &dyn Debug, theirs: &dyn Debug) {
        let text = format!("\n{kind}\n  ours:   {ours:?}\n  serde's: {theirs:?}");
        let shortest = self.mismatches.entry(kind).or_insert_with(|| text.clone());
        if text.len() < shortest.len() {
            *shortest = text;
        }
    }
}

/// Whether a scalar's type depends on what the reader asks for.
fn guesses_types(format: Format) -> bool {
    matches!(format, Format::Yaml | Format::Csv | Format::Urlencoded)
}

/// Only MessagePack can have a key that is not text, where no declaration asked for one.
fn has_odd_key(input: &[u8], format: Format) -> bool {
    let value = format.read::<serde_json::Value>(input);
    matches!(format, Format::MessagePack | Format::MessagePackNamed)
        && value.is_err_and(|error| error.to_string().contains("expected a string"))
}

fn show(bytes: &[u8]) -> String {
    bytes.escape_ascii().to_string()
}
