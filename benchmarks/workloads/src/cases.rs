//! The inputs that several groups of rows share, each with its two types.

use std::path::Path;
use std::{env, fs};

use benchmarks::{Selection, print_left_out};
use serde::{Serialize, de::DeserializeOwned};
use typed_struct::DecodeOwned;

use crate::documents::{canada, citm_catalog, twitter, twitter_8_keys};
use crate::{foreign_rows, rows};

/// Something to measure on each case.
pub trait Measure {
    /// The groups of rows that it prints.
    const GROUPS: &[&str];

    /// Measures reading each of `inputs` as `O`, our type, and as `P`, the peer's.
    fn read<O, P>(selection: &Selection, case: &str, inputs: &[Vec<u8>])
    where
        O: DecodeOwned + DeserializeOwned + Serialize,
        P: DeserializeOwned + Serialize;

    /// As `read`, for the cases that have rows in every group.
    fn measure<O, P>(selection: &Selection, case: &str, inputs: &[Vec<u8>])
    where
        O: DecodeOwned + DeserializeOwned + Serialize,
        P: DeserializeOwned + Serialize + garde::Validate<Context = ()>,
    {
        Self::read::<O, P>(selection, case, inputs);
    }
}

pub fn each<M: Measure>(selection: &Selection) -> Result<(), String> {
    use twitter::{ours::Twitter, peer::Twitter as Peer};

    let load = |case, file| load::<M>(selection, case, file);
    if let Some(input) = load("twitter", "twitter")? {
        M::measure::<Twitter, Peer>(selection, "twitter", &input);
    }
    if let Some([input]) = load("twitter_minified", "twitter")? {
        M::read::<Twitter, Peer>(selection, "twitter_minified", &[minified(&input)]);
    }
    if let Some([input]) = load("twitter_sorted", "twitter")? {
        let tree = serde_json::from_slice::<serde_json::Value>(&input);
        let mut tree = tree.map_err(|error| error.to_string())?;
        tree.sort_all_objects();
        M::read::<Twitter, Peer>(selection, "twitter_sorted", &[format!("{tree:#}").into()]);
    }
    if let Some(input) = load("twitter_8_keys", "twitter")? {
        use twitter_8_keys::{ours, peer};
        M::read::<ours::Twitter, peer::Twitter>(selection, "twitter_8_keys", &input);
    }
    if let Some(input) = load("citm_catalog", "citm_catalog")? {
        use citm_catalog::{ours, peer};
        M::measure::<ours::Catalog, peer::Catalog>(selection, "citm_catalog", &input);
    }
    if let Some(input) = load("canada", "canada")? {
        M::measure::<canada::ours::Canada, canada::peer::Canada>(selection, "canada", &input);
    }
    let thousand = |json: fn(usize) -> String| Vec::from_iter((0..1000).map(|n| json(n).into()));
    M::measure::<rows::ours::Customer, rows::peer::Customer>(
        selection,
        "rows",
        &thousand(rows::json),
    );
    let inputs = thousand(foreign_rows::json);
    M::read::<foreign_rows::ours::Sale, foreign_rows::peer::Sale>(
        selection,
        "foreign_rows",
        &inputs,
    );
    Ok(())
}

/// The same text with no whitespace between its tokens.
fn minified(json: &[u8]) -> Vec<u8> {
    let (mut in_string, mut is_escaped) = (false, false);
    let is_kept = |byte: &u8| {
        in_string ^= *byte == b'"' && !is_escaped;
        is_escaped = *byte == b'\\' && !is_escaped;
        in_string || !byte.is_ascii_whitespace()
    };
    json.iter().copied().filter(is_kept).collect()
}

/// The document called `file`, if its `case` is wanted and it is at hand.
fn load<M: Measure>(
    selection: &Selection,
    case: &str,
    file: &str,
) -> Result<Option<[Vec<u8>; 1]>, String> {
    let rows = M::GROUPS.iter().map(|group| format!("{group}/{case}"));
    let rows: Vec<_> = rows.filter(|row| selection.wants(row)).collect();
    match env::var_os("TYPED_STRUCT_DATA") {
        Some(folder) if !rows.is_empty() => {
            let path = Path::new(&folder).join(format!("bench/{file}.json"));
            let bytes = fs::read(&path).map_err(|error| format!("{}: {error}", path.display()))?;
            Ok(Some([bytes]))
        }
        _ => {
            for row in rows {
                print_left_out(&row, "TYPED_STRUCT_DATA is not set");
            }
            Ok(None)
        }
    }
}
