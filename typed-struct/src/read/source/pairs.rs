//! Pairs of a key and a text as a source: a CSV row, headers, a form.

use alloc::format;
use alloc::vec::Vec;

use super::tree::{Tree, index};
use crate::error::{Error, Errors, SHOWN_CHARS, cut, problem};
use crate::read::protocol::key_tree::{Describe, KeyTree};
use crate::read::protocol::node::Node;

const MAX_KEY_BYTES: usize = 4096;

/// How far a list index may be beyond the number of pairs. Gaps are closed up, so this guards
/// against nonsense rather than against allocation.
const INDEX_SLACK: usize = 1000;

/// A key and a text: a tuple of two things that are `AsRef<str>`, or a reference to one.
pub trait Pair: Sealed {}

pub trait Sealed {
    fn key(&self) -> &str;

    fn text(&self) -> &str;
}

macro_rules! pair {
    ($($ty:ty),*) => {$(
        impl<K: AsRef<str>, V: AsRef<str>> Pair for $ty {}

        impl<K: AsRef<str>, V: AsRef<str>> Sealed for $ty {
            fn key(&self) -> &str {
                self.0.as_ref()
            }

            fn text(&self) -> &str {
                self.1.as_ref()
            }
        }
    )*};
}

pair!((K, V), &(K, V));

/// Pairs being gathered for a type.
pub(crate) struct Pairs {
    tree: Tree,
    describe: Describe,
    /// Made when a key first needs it.
    keys: Option<KeyTree>,
    max_depth: usize,
    count: usize,
    /// The highest list index, and the error that it is if too few pairs follow.
    farthest: Option<(usize, Error)>,
}

impl Pairs {
    pub(crate) fn new(describe: Describe, max_depth: usize) -> Self {
        Pairs {
            tree: Tree::default(),
            describe,
            keys: None,
            max_depth,
            count: 0,
            farthest: None,
        }
    }

    pub(crate) fn push(&mut self, key: &str, value: Node<'static>) -> Result<(), Errors> {
        let key = if self.count == 0 {
            key.trim_start_matches('\u{feff}')
        } else {
            key
        };
        self.count += 1;
        let refuse = |error: Error| error.at(&*cut(key, SHOWN_CHARS));
        if key.len() > MAX_KEY_BYTES {
            let error = Error::new(
                "limit",
                format!("is a key of more than {MAX_KEY_BYTES} bytes"),
            );
            return Err(refuse(error.with_param("max_key_bytes", MAX_KEY_BYTES)).into());
        }
        if !key.contains(['.', '[']) && index(key).is_none() {
            self.tree.insert(&[Some(key)], value);
            return Ok(());
        }
        let root = self
            .keys
            .get_or_insert_with(|| KeyTree::of(&[self.describe]));
        let (mut path, mut rest, mut inner) = (Vec::new(), key, None);
        while !rest.is_empty() {
            if path.len() >= self.max_depth {
                return Err(refuse(problem::too_deep(self.max_depth)).into());
            }
            let keys = inner.as_ref().unwrap_or(&*root);
            let (step, after) = split(rest, keys, path.is_empty());
            let far = step
                .and_then(index)
                .filter(|index| *index >= INDEX_SLACK && !keys.items.is_empty());
            if let Some(index) = far.filter(|index| {
                self.farthest
                    .as_ref()
                    .is_none_or(|(known, _)| index > known)
            }) {
                let message = format!(
                    "has a list index that is {INDEX_SLACK} or more beyond the number of pairs"
                );
                let error = Error::new("limit", message).with_param("max_index_gap", INDEX_SLACK);
                self.farthest = Some((index, refuse(error)));
            }
            path.push(step);
            rest = after;
            if !rest.is_empty() {
                inner = Some(keys.under(step.unwrap_or_default()));
            }
        }
        self.tree.insert(&path, value);
        Ok(())
    }

    /// Adds the pairs of `application/x-www-form-urlencoded` text.
    #[cfg(feature = "form")]
    pub(crate) fn push_form(&mut self, form: &[u8]) -> Result<(), Errors> {
        // `form_urlencoded` would put U+FFFD for bytes that are not UTF-8, and so hide them.
        fn decode(part: &[u8]) -> Vec<u8> {
            let spaced: Vec<u8> = part
                .iter()
                .map(|byte| if *byte == b'+' { b' ' } else { *byte })
                .collect();
            percent_encoding::percent_decode(&spaced).collect()
        }
        let form = form.strip_prefix(b"?").unwrap_or(form);
        for pair in form
            .split(|byte| *byte == b'&')
            .filter(|pair| !pair.is_empty())
        {
            let mut parts = pair.splitn(2, |byte| *byte == b'=').map(decode);
            let (key, value) = (
                parts.next().unwrap_or_default(),
                parts.next().unwrap_or_default(),
            );
            let key = str::from_utf8(&key)
                .map_err(|_| Error::new("syntax", "a key of the form is not valid UTF-8"))?;
            self.push(
                key,
                str::from_utf8(&value).map_or_else(
                    |_| Node::Bytes(value[..].into()),
                    |text| Node::Text(text.into()),
                ),
            )?;
        }
        Ok(())
    }

    pub(crate) fn finish(self) -> Result<Node<'static>, Errors> {
        match self.farthest {
            Some((index, error)) if index >= self.count + INDEX_SLACK => Err(error.into()),
            _ => Ok(self.tree.into_node()),
        }
    }
}

/// The first step of `name`, and the rest. The key tree says when a dot or a bracket is part of a
/// key, as in the column `Price [USD]` or a map of host names.
fn split<'a>(name: &'a str, keys: &KeyTree, first: bool) -> (Option<&'a str>, &'a str) {
    let name = if first {
        name
    } else {
        name.strip_prefix('.').unwrap_or(name)
    };
    let ends_step = |key: &&str| {
        name.strip_prefix(key)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
    };
    let declared = keys.names().filter(ends_step).max_by_key(|key| key.len());
    if let Some(key) = declared.filter(|key| !key.is_empty()) {
        let (key, rest) = name.split_at(key.len());
        let belongs_elsewhere =
            !rest.is_empty() && keys.under(key).is_leaf() && rest.starts_with('.');
        return if belongs_elsewhere {
            (Some(name), "")
        } else {
            (Some(key), rest)
        };
    }
    let bracketed = name.strip_prefix('[').and_then(|name| name.split_once(']'));
    let nests = !keys.items.is_empty() || !KeyTree::of(&keys.values).is_leaf();
    match bracketed {
        Some((key, rest)) if nests || !first => (Some(key).filter(|key| !key.is_empty()), rest),
        _ if !nests => (Some(name), ""),
        _ => {
            let end = name
                .char_indices()
                .skip(1)
                .find(|(_, c)| matches!(c, '.' | '['))
                .map_or(name.len(), |(at, _)| at);
            (Some(&name[..end]), &name[end..])
        }
    }
}
