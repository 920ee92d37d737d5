//! Gathers values, each at its own path, into one [`Node`].

use alloc::collections::BTreeMap;
use alloc::rc::Rc;
use alloc::string::ToString;
use alloc::vec::Vec;

use crate::check::findings::Findings;
use crate::error::Segment;
use crate::read::protocol::node::{MapKind, Node};

/// The values at one path, and the paths that go on from it.
#[derive(Default)]
pub(super) struct Tree {
    values: Vec<Node<'static>>,
    /// In the order in which they first came.
    branches: Vec<(Rc<str>, Tree)>,
    places: BTreeMap<Rc<str>, usize>,
    /// One more than the highest index among the branches.
    end: usize,
}

/// The index that `key` spells. Digits that overflow are as far out as an index can be.
pub(crate) fn index(key: &str) -> Option<usize> {
    let digits = !key.is_empty() && key.bytes().all(|byte| byte.is_ascii_digit());
    digits.then(|| key.parse().unwrap_or(usize::MAX))
}

impl Tree {
    /// Adds a value. A step of `None` is `[]`: a new item, unless the last one lacks the key that follows.
    pub(super) fn insert(&mut self, path: &[Option<&str>], value: Node<'static>) {
        let mut tree = self;
        for (depth, step) in path.iter().enumerate() {
            tree = match step {
                Some(key) => tree.branch(key),
                None => {
                    let last = tree
                        .end
                        .checked_sub(1)
                        .filter(|last| tree.has_room(*last, &path[depth + 1..]));
                    tree.branch(&last.unwrap_or(tree.end).to_string())
                }
            };
        }
        tree.values.push(value);
    }

    fn get(&self, key: &str) -> Option<&Tree> {
        self.places.get(key).map(|place| &self.branches[*place].1)
    }

    fn has_room(&self, item: usize, path: &[Option<&str>]) -> bool {
        let Some(item) = self.get(&item.to_string()) else {
            return false;
        };
        !path.is_empty()
            && path
                .iter()
                .try_fold(item, |tree, step| tree.get((*step)?))
                .is_none()
    }

    fn branch(&mut self, key: &str) -> &mut Tree {
        let place = self.places.get(key).copied().unwrap_or_else(|| {
            let key: Rc<str> = key.into();
            self.end = self
                .end
                .max(index(&key).map_or(0, |index| index.saturating_add(1)));
            self.places.insert(Rc::clone(&key), self.branches.len());
            self.branches.push((key, Tree::default()));
            self.branches.len() - 1
        });
        &mut self.branches[place].1
    }

    pub(super) fn into_node(self) -> Node<'static> {
        let Tree {
            mut values,
            mut branches,
            ..
        } = self;
        let indexed = branches.iter().all(|(key, _)| index(key).is_some());
        if indexed {
            branches.sort_by_key(|(key, _)| index(key));
        }
        let entries = branches
            .into_iter()
            .map(|(key, tree)| (Node::Text(key), tree.into_node()));
        match (values.len(), indexed) {
            (0, true) => return Node::Map(entries.collect(), MapKind::Indexed),
            (0, false) => return Node::Map(entries.collect(), MapKind::Plain),
            (_, true) => values.extend(entries.map(|(_, item)| item)),
            (_, false) => values.push(Node::Map(entries.collect(), MapKind::Plain)),
        }
        match <[_; 1]>::try_from(values) {
            Ok([only]) => only,
            Err(values) => Node::Repeated(values.into()),
        }
    }
}

/// Gives each index in a path the number that the input had for it, before gaps were closed up.
pub(crate) fn restore_indexes(findings: &mut Findings, root: &Node<'_>) {
    for path in findings.paths_mut() {
        path.iter_mut().try_fold(root, step_into);
    }
}

fn step_into<'a, 'de>(node: &'a Node<'de>, segment: &mut Segment) -> Option<&'a Node<'de>> {
    match (node, segment) {
        (Node::Map(items, MapKind::Indexed), Segment::Index(position)) => {
            let (label, item) = items.get(*position)?;
            *position = index(label.text()?)?;
            Some(item)
        }
        (Node::Map(entries, _), Segment::Key(key)) => {
            let entry = entries.iter().find(|(own, _)| own.text() == Some(key));
            entry.map(|(_, value)| value)
        }
        (Node::Repeated(items), Segment::Index(position)) => items.get(*position),
        _ => None,
    }
}
