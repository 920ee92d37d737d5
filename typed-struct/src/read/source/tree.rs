//! Gathers values, each at its own path, into one [`Node`].

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::rc::Rc;
use alloc::string::ToString;
use alloc::vec::Vec;

use crate::check::findings::Findings;
use crate::error::Segment;
use crate::read::protocol::node::{MapKind, Node};

/// With more branches than this, a tree has an index of them. A deep key makes a tree with one branch
/// for every few bytes, so those must be small.
const MAX_SEARCHED: usize = 8;

/// The values at one path, and the paths that go on from it.
#[derive(Default)]
pub(super) struct Tree {
    values: Vec<Node<'static>>,
    /// In the order in which they first came.
    branches: Vec<(Rc<str>, Tree)>,
    #[allow(
        clippy::box_collection,
        reason = "most trees have none, and are smaller this way"
    )]
    places: Option<Box<BTreeMap<Rc<str>, usize>>>,
    /// One more than the highest index among the branches.
    end: usize,
    /// The first of `values` is the blank that a form sends before a multiple select.
    pub(super) starts_with_hidden: bool,
}

/// The index that `key` spells. Digits that overflow are as far out as an index can be.
pub(crate) fn index(key: &str) -> Option<usize> {
    let digits = !key.is_empty() && key.bytes().all(|byte| byte.is_ascii_digit());
    digits.then(|| key.parse().unwrap_or(usize::MAX))
}

impl Tree {
    /// The tree at `path`, and how many levels had to be made for it. A step of `None` is `[]`: a new
    /// item, unless the last one lacks the key that follows.
    pub(super) fn reach(&mut self, path: &[Option<&str>]) -> (&mut Tree, usize) {
        let (mut tree, mut made) = (self, 0);
        for (depth, step) in path.iter().enumerate() {
            tree = match step {
                Some(key) => tree.branch(key, &mut made),
                None => {
                    let last = tree
                        .end
                        .checked_sub(1)
                        .filter(|last| tree.has_room(*last, &path[depth + 1..]));
                    tree.branch(&last.unwrap_or(tree.end).to_string(), &mut made)
                }
            };
        }
        (tree, made)
    }

    pub(super) fn push(&mut self, value: Node<'static>) {
        push_small(&mut self.values, value);
    }

    fn place(&self, key: &str) -> Option<usize> {
        match &self.places {
            Some(places) => places.get(key).copied(),
            None => self.branches.iter().position(|(own, _)| **own == *key),
        }
    }

    fn get(&self, key: &str) -> Option<&Tree> {
        self.place(key).map(|place| &self.branches[place].1)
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

    fn branch(&mut self, key: &str, made: &mut usize) -> &mut Tree {
        let place = self.place(key).unwrap_or_else(|| {
            *made += 1;
            self.end = (self.end).max(index(key).map_or(0, |index| index.saturating_add(1)));
            push_small(&mut self.branches, (key.into(), Tree::default()));
            if self.branches.len() > MAX_SEARCHED {
                let places = self.places.get_or_insert_default();
                let new = self.branches.iter().enumerate().skip(places.len());
                places.extend(new.map(|(place, (key, _))| (Rc::clone(key), place)));
            }
            self.branches.len() - 1
        });
        &mut self.branches[place].1
    }

    pub(super) fn into_node(self) -> Node<'static> {
        let Tree {
            mut values,
            mut branches,
            starts_with_hidden,
            ..
        } = self;
        if starts_with_hidden && values.len() + branches.len() > 1 {
            values.remove(0);
        }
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

/// Adds an item, without the room for three more that a `Vec` makes for its first.
fn push_small<T>(items: &mut Vec<T>, item: T) {
    if items.is_empty() {
        items.reserve_exact(1);
    }
    items.push(item);
}

/// Gives each index in a path the number that the input had for it, before gaps were closed up.
/// `patched` is `Extras::patched_lists`.
pub(crate) fn restore_indexes(
    findings: &mut Findings,
    root: &Node<'_>,
    patched: &BTreeMap<usize, usize>,
) {
    for path in findings.paths_mut() {
        (path.iter_mut()).try_fold(root, |node, segment| step_into(node, segment, patched));
    }
}

fn step_into<'a, 'de>(
    node: &'a Node<'de>,
    segment: &mut Segment,
    patched: &BTreeMap<usize, usize>,
) -> Option<&'a Node<'de>> {
    let label = |(key, _): &(Node<'de>, _)| key.text().and_then(index);
    match (node, segment) {
        (Node::Map(items, MapKind::Indexed), Segment::Index(position)) => {
            // The items that a patched list had keep their indexes, and the new ones follow them.
            let old = patched.get(&items.as_ptr().addr()).copied().unwrap_or(0);
            let (changed, new) =
                items.split_at(items.partition_point(|own| label(own) < Some(old)));
            let item = match position.checked_sub(old) {
                Some(position) => new.get(position)?,
                None => changed.iter().find(|own| label(own) == Some(*position))?,
            };
            *position = label(item)?;
            Some(&item.1)
        }
        (Node::Map(entries, _), Segment::Key(key)) => {
            let entry = entries.iter().find(|(own, _)| own.text() == Some(key));
            entry.map(|(_, value)| value)
        }
        (Node::Repeated(items), Segment::Index(position)) => items.get(*position),
        _ => None,
    }
}
