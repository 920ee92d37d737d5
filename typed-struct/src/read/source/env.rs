//! Environment variables as a source. The declaration says where each name splits.

use alloc::collections::{BTreeMap, VecDeque};
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use std::ffi::OsString;

use super::tree::{Tree, index};
use crate::error::{Error, Errors, Segment, problem};
use crate::read::protocol::key_tree::{Describe, KeyTree};
use crate::read::protocol::node::Node;
use crate::read::variable_key::letters;

/// Ways to split one name that are tried before it counts as unknown. It also bounds the depth.
const MAX_SPLITS: usize = 256;

/// Marks the step from a key to one inside it, in a name that could otherwise be read in two ways.
const LEVEL: &str = "__";

/// The variables that were read, so that errors can name them.
pub(crate) struct Variables {
    prefix: String,
    describe: Describe,
    names: BTreeMap<Vec<String>, String>,
}

impl Variables {
    pub(crate) fn read(
        prefix: &str,
        describe: Describe,
        all: impl Iterator<Item = (OsString, OsString)>,
    ) -> (Self, Node<'static>) {
        let (keys, mut tree, mut names) =
            (KeyTree::of(&[describe]), Tree::default(), BTreeMap::new());
        let sorted: BTreeMap<String, OsString> = all
            .filter_map(|(name, value)| Some((name.into_string().ok()?, value)))
            .collect();
        for (name, value) in &sorted {
            let Some(rest) = name.strip_prefix(prefix) else {
                continue;
            };
            let mut path = Vec::new();
            if !resolve(rest, &keys, &mut path, &mut { MAX_SPLITS }) {
                path = [name.as_str()].into();
            }
            let value = value.to_str().map_or_else(
                || Node::Bytes(value.as_encoded_bytes().into()),
                |text| Node::Text(text.into()),
            );
            let steps: Vec<_> = path.iter().copied().map(Some).collect();
            tree.reach(&steps).0.push(value);
            names.insert(path.into_iter().map(String::from).collect(), name.clone());
        }
        (
            Variables {
                prefix: prefix.into(),
                describe,
                names,
            },
            tree.into_node(),
        )
    }

    fn name(&self, keys: &str) -> String {
        let separator = if self.prefix.ends_with(char::is_alphanumeric) {
            "_"
        } else {
            ""
        };
        format!("{}{separator}{}", self.prefix, shout(keys))
    }

    /// What to put between the keys of `path` in a name that must lead there. It is `_`, unless another
    /// field would take that name, as `db_url` takes `DB_URL` from `db.url`.
    fn separator(&self, path: &[String]) -> &'static str {
        let keys = KeyTree::of(&[self.describe]);
        let leads_there = |separator| {
            let (name, mut found) = (shout(&path.join(separator)), Vec::new());
            resolve(&name, &keys, &mut found, &mut { MAX_SPLITS })
                && (found.into_iter().map(letters)).eq(path.iter().map(|key| letters(key)))
        };
        if !leads_there("_") && leads_there(LEVEL) {
            LEVEL
        } else {
            "_"
        }
    }

    fn name_for(&self, path: &[String]) -> String {
        self.name(&path.join(self.separator(path)))
    }

    /// The variable that gave the value under these keys.
    pub(crate) fn name_of(&self, keys: &[String]) -> Option<&str> {
        self.names.get(keys).map(String::as_str)
    }

    /// Writes the path of each value as its variable, and says which one a missing value needs.
    pub(crate) fn name_in(&self, mut errors: Errors) -> Errors {
        for error in errors.iter_mut() {
            let steps = steps(error);
            let mut lengths = (1..=steps.len()).rev();
            if let Some((len, name)) =
                lengths.find_map(|len| Some((len, self.name_of(&steps[..len])?)))
            {
                self.suggest_for_unknown(error, name);
                error.path_mut().0.splice(..len, [Segment::from(name)]);
            } else if error.code() == "missing" {
                self.suggest_for_missing(error);
            }
        }
        errors
    }

    /// If `error` says that the variable `name` is unknown, gives it the nearest known one.
    pub(crate) fn suggest_for_unknown(&self, error: &mut Error, name: &str) {
        if error.code() == "unknown_field" && steps(error) == [name] {
            // All names have the prefix in common, which makes none of them close.
            let bare = |name: &'_ str| name.strip_prefix(&self.prefix).unwrap_or(name).to_string();
            let paths = declared(Vec::new(), KeyTree::of(&[self.describe]));
            let mut known: Vec<_> = paths.iter().map(|path| self.name_for(path)).collect();
            known.retain(|own| problem::is_close(&bare(name), &bare(own)));
            *error = problem::unknown_field(name, known.iter().map(String::as_str)).at(name);
        }
    }

    /// Says which variable would give the value that `error` finds missing.
    pub(crate) fn suggest_for_missing(&self, error: &mut Error) {
        let steps = steps(error);
        if steps.is_empty() {
            return;
        }
        let root = KeyTree::of(&[self.describe]);
        let keys = steps.iter().fold(root, |keys, step| keys.under(step));
        let name = if keys.is_struct {
            let inside = declared(steps.clone(), keys);
            let is_hidden = inside.iter().any(|path| self.separator(path) == LEVEL);
            let separator = if is_hidden { LEVEL } else { "_" };
            format!("{}{separator}*", self.name(&steps.join(separator)))
        } else {
            self.name_for(&steps)
        };
        let message = format!("{}; set {name}", error.message());
        *error = error
            .clone()
            .with_message(message)
            .with_param("variable", name);
    }
}

/// The paths of the values that `keys` declares below `path`, as far as a recursive type is worth following.
fn declared(path: Vec<String>, keys: KeyTree) -> Vec<Vec<String>> {
    let (mut open, mut paths) = (VecDeque::from([(path, keys)]), Vec::new());
    for _ in 0..MAX_SPLITS {
        let Some((above, keys)) = open.pop_front() else {
            break;
        };
        for key in keys.names() {
            let path = [&above[..], &[key.into()]].concat();
            match keys.under(key) {
                inner if inner.is_struct => open.push_back((path, inner)),
                _ => paths.push(path),
            }
        }
    }
    paths
}

fn steps(error: &Error) -> Vec<String> {
    error
        .path()
        .segments()
        .iter()
        .map(Segment::to_string)
        .collect()
}

fn shout(key: &str) -> String {
    let (mut name, mut after_lower) = (String::new(), false);
    for c in key.chars() {
        if !c.is_alphanumeric() || c.is_uppercase() && after_lower {
            name.push('_');
        }
        name.extend(c.to_uppercase().filter(|c| c.is_alphanumeric()));
        after_lower = c.is_lowercase();
    }
    name
}

/// What follows `key` in `name`, if it starts with it. Letter case and separators do not count, so
/// that `POOL_SIZE` is `pool_size` and `poolSize`.
fn strip_key<'a>(name: &'a str, key: &str) -> Option<&'a str> {
    let mut rest = name;
    for letter in key.chars().filter(|c| c.is_alphanumeric()) {
        let mut chars = rest.trim_start_matches('_').chars();
        chars
            .next()
            .filter(|c| c.to_lowercase().eq(letter.to_lowercase()))?;
        rest = chars.as_str();
    }
    (rest.len() < name.len() && (rest.is_empty() || rest.starts_with('_'))).then_some(rest)
}

/// Adds the steps that `name` spells to `path`, and says whether it spells any value.
fn resolve<'a>(name: &'a str, keys: &KeyTree, path: &mut Vec<&'a str>, budget: &mut usize) -> bool {
    let name = name.trim_start_matches('_');
    let mut splits: Vec<(&str, &str)> = keys
        .names()
        .filter_map(|key| Some((key, strip_key(name, key)?)))
        .collect();
    // The longest key is tried first, unless the name marks a level in the middle of it.
    splits.sort_by_key(|(key, rest)| {
        let spelt = &name[..name.len() - rest.len()];
        (spelt.contains(LEVEL) && !key.contains(LEVEL), rest.len())
    });
    let ends = name
        .match_indices('_')
        .map(|(at, _)| at)
        .chain([name.len()]);
    let free = ends
        .map(|end| name.split_at(end))
        .filter(|(key, _)| !key.is_empty());
    if !keys.values.is_empty() {
        // A map of values of any shape takes the whole name as its key.
        let any_shape = KeyTree::of(&keys.values).shapeless;
        splits.extend(free.filter(|(_, rest)| !any_shape || rest.is_empty()));
    } else if !keys.items.is_empty() {
        let item = free.take(1).filter(|(key, _)| index(key).is_some());
        // `01` is the same item as `1`.
        splits.extend(item.map(|(key, rest)| match key.trim_start_matches('0') {
            "" => ("0", rest),
            key => (key, rest),
        }));
    }
    splits.into_iter().any(|(key, rest)| {
        let Some(left) = budget.checked_sub(1) else {
            return false;
        };
        *budget = left;
        path.push(key);
        let found = rest.is_empty() || resolve(rest, &keys.under(key), path, budget);
        if !found {
            path.pop();
        }
        found
    })
}
