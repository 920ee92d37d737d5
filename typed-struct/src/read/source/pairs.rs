//! Pairs of a key and a text as a source: a CSV row, headers, a form.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::tree::{Tree, index};
use crate::error::{Error, Errors, SHOWN_CHARS, cut, problem};
use crate::read::protocol::key_tree::{Describe, KeyTree};
use crate::read::protocol::node::Node;

const MAX_KEY_BYTES: usize = 4096;

/// How far a list index may be beyond the number of pairs. Gaps are closed up, so this guards
/// against nonsense rather than against allocation.
const INDEX_SLACK: usize = 1000;

/// A step of a key takes as few as two bytes, and makes a list or a map of some hundred. So beyond the
/// last two steps of each key, the pairs may make this many levels, and one more for every
/// [`BYTES_PER_LEVEL`].
const FREE_LEVELS: usize = 1000;
const BYTES_PER_LEVEL: usize = 16;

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

/// What a pair has for its value.
enum Given {
    Value(Node<'static>),
    /// In a form, a key with no `=`.
    #[cfg_attr(not(feature = "form"), expect(dead_code))]
    BareKey,
    /// In a form, a key with nothing after its `=`.
    #[cfg_attr(not(feature = "form"), expect(dead_code))]
    Empty,
}

/// Pairs being gathered for a type.
pub(crate) struct Pairs {
    tree: Tree,
    describe: Describe,
    /// Made when a key first needs it.
    keys: Option<KeyTree>,
    max_depth: usize,
    count: usize,
    /// The length of the keys and values so far, and the levels that count against it.
    bytes: usize,
    levels: usize,
    /// The highest list index, and its key.
    farthest: Option<(usize, String)>,
}

impl Pairs {
    pub(crate) fn new(describe: Describe, max_depth: usize) -> Self {
        Pairs {
            tree: Tree::default(),
            describe,
            keys: None,
            max_depth,
            count: 0,
            bytes: 0,
            levels: 0,
            farthest: None,
        }
    }

    pub(crate) fn push(&mut self, key: &str, value: Node<'static>) -> Result<(), Errors> {
        self.add(key, Given::Value(value))
    }

    fn add(&mut self, mut key: &str, given: Given) -> Result<(), Errors> {
        if self.count == 0 {
            key = key.trim_start_matches('\u{feff}');
        }
        self.count += 1;
        self.bytes += key.len() + 2;
        if let Given::Value(value) = &given {
            self.bytes += value.text().map_or(0, str::len);
        }
        if key.len() > MAX_KEY_BYTES {
            let message = format!("is a key of more than {MAX_KEY_BYTES} bytes");
            let error = Error::new("limit", message).with_param("max_key_bytes", MAX_KEY_BYTES);
            return Err(self.refuse(key, error));
        }
        let is_simple = !key.contains(['.', '[']) && index(key).is_none() && key.trim() == key;
        let given = match given {
            Given::Value(value) if is_simple => {
                self.tree.reach(&[Some(key)]).0.push(value);
                return Ok(());
            }
            given => given,
        };
        let path = self.split_key(key)?;
        let made = self.place(&path, given);
        self.levels += made.saturating_sub(2);
        if self.levels > FREE_LEVELS + self.bytes / BYTES_PER_LEVEL {
            let message = "makes more nested lists and maps than the size of the input allows";
            let error = Error::new("limit", message).with_param("max_nested_groups", FREE_LEVELS);
            return Err(self.refuse(key, error));
        }
        Ok(())
    }

    /// The steps of a key.
    fn split_key<'k>(&mut self, key: &'k str) -> Result<Vec<Option<&'k str>>, Errors> {
        let root = &*(self.keys).get_or_insert_with(|| KeyTree::of(&[self.describe]));
        let (mut path, mut rest, mut inner) = (Vec::new(), without_padding(key, root), None);
        while path.is_empty() || !rest.is_empty() {
            if path.len() >= self.max_depth {
                return Err(self.refuse(key, problem::too_deep(self.max_depth)));
            }
            let keys = inner.as_ref().unwrap_or(root);
            let (step, after) = split(rest, keys, path.is_empty());
            let farthest = self.farthest.as_ref().map_or(INDEX_SLACK - 1, |own| own.0);
            let far = step.and_then(index).filter(|index| *index > farthest);
            if let Some(index) = far.filter(|_| !keys.items.is_empty()) {
                self.farthest = Some((index, key.into()));
            }
            path.push(step);
            rest = after;
            if !rest.is_empty() {
                inner = Some(keys.under(step.unwrap_or_default()));
            }
        }
        Ok(path)
    }

    /// Adds a value to the tree, and says how many levels that made.
    fn place(&mut self, path: &[Option<&str>], given: Given) -> usize {
        let at = |path: &[Option<&str>]| {
            let (first, rest) = path
                .split_first()
                .map_or((None, path), |(own, rest)| (Some(own), rest));
            let keys = match (&self.keys, first) {
                (Some(root), Some(step)) => root.under(step.unwrap_or_default()),
                _ => KeyTree::of(&[self.describe]),
            };
            (rest.iter()).fold(keys, |keys, step| keys.under(step.unwrap_or_default()))
        };
        let value = match given {
            Given::Value(value) => value,
            Given::BareKey if at(path).is_flag => Node::Bool(true),
            Given::BareKey | Given::Empty => {
                let list = path.strip_suffix(&[None]).unwrap_or(path);
                if !list.is_empty() && is_selection(&at(list)) {
                    // A browser sends nothing for a multiple select with no choice, so pages put a hidden
                    // blank input before it. `ids[]=` alone is the empty list, and `ids=` stays blank.
                    let (tree, made) = self.tree.reach(list);
                    if made > 0 {
                        tree.starts_with_hidden = list.len() == path.len();
                        if tree.starts_with_hidden {
                            tree.push(Node::BorrowedText(""));
                        }
                        return made;
                    }
                    let (tree, _) = tree.reach(&path[list.len()..]);
                    tree.push(Node::BorrowedText(""));
                    return 0;
                }
                Node::BorrowedText("")
            }
        };
        let (tree, made) = self.tree.reach(path);
        tree.push(value);
        made
    }

    /// `error` at `key`. Where the type may hold a secret, only the declared start of the key is shown.
    #[cold]
    fn refuse(&self, key: &str, error: Error) -> Errors {
        let mut shown = cut(key, SHOWN_CHARS);
        if KeyTree::may_hold_secret(self.describe) {
            let (mut keys, mut rest) = (KeyTree::of(&[self.describe]), &*shown);
            while let (Some(step), after) = split(rest, &keys, rest.len() == shown.len())
                && after.len() < rest.len()
                && (keys.declares(step) || !keys.items.is_empty() && index(step).is_some())
            {
                (keys, rest) = (keys.under(step), after);
            }
            shown = Cow::Owned(shown[..shown.len() - rest.len()].into());
        }
        match &*shown {
            "" => error.into(),
            shown => error.at(shown).into(),
        }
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
            let (key, value) = (parts.next().unwrap_or_default(), parts.next());
            let key = str::from_utf8(&key)
                .map_err(|_| Error::new("syntax", "a key of the form is not valid UTF-8"))?;
            let given = match value.as_deref() {
                None => Given::BareKey,
                Some([]) => Given::Empty,
                Some(bytes) => Given::Value(match str::from_utf8(bytes) {
                    Ok(text) => Node::Text(text.into()),
                    Err(_) => Node::Bytes(bytes.into()),
                }),
            };
            self.add(key, given)?;
        }
        Ok(())
    }

    pub(crate) fn finish(self) -> Result<Node<'static>, Errors> {
        match &self.farthest {
            Some((index, key)) if *index >= self.count + INDEX_SLACK => {
                let message = format!(
                    "has a list index that is {INDEX_SLACK} or more beyond the number of pairs"
                );
                let error = Error::new("limit", message).with_param("max_index_gap", INDEX_SLACK);
                Err(self.refuse(key, error))
            }
            _ => Ok(self.tree.into_node()),
        }
    }
}

/// Whether a multiple select could fill the type. In a list of options, a blank is an item.
fn is_selection(keys: &KeyTree) -> bool {
    keys.is_list && !KeyTree::of(&keys.items).takes_null
}

/// A key without the spaces that people type around a header, if it then starts with a declared key.
fn without_padding<'a>(key: &'a str, keys: &KeyTree) -> &'a str {
    let trimmed = key.trim();
    let is_declared = |key| {
        split(key, keys, true)
            .0
            .is_some_and(|own| keys.declares(own))
    };
    if trimmed.len() < key.len() && !keys.declares(key) && is_declared(trimmed) {
        trimmed
    } else {
        key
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
