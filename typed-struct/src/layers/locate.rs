//! Follows the path of each error into the merged value.

use alloc::rc::Rc;
use alloc::string::ToString;

use super::value::{Content, Entry, Origin, Value};
use crate::check::findings::{Finding, Findings};
use crate::error::{Errors, Segment, codes};
use crate::read::protocol::key_tree::{Describe, KeyTree};
use crate::read::protocol::node::{MapKind, Node};
use crate::read::source::env::Variables;

pub(super) struct Merged {
    pub(super) root: Value,
    /// The last environment among the layers, where a missing value could be set.
    pub(super) env: Option<Rc<Variables>>,
    pub(super) describe: Describe,
}

impl Merged {
    /// Puts an empty map where a struct was found missing, and says whether there was such a place.
    pub(super) fn add_absent_sections(&mut self, findings: &Findings) -> bool {
        let mut added = false;
        for Finding { error, .. } in &findings.errors {
            let path = error.path().segments();
            let under = |keys: KeyTree, step: &Segment| keys.under(&step.to_string());
            if error.code() == codes::MISSING
                && let Some((last @ Segment::Key(key), above)) = path.split_last()
                && path
                    .iter()
                    .fold(KeyTree::of(&[self.describe]), under)
                    .is_struct
                && let Some(parent) = above.iter().try_fold(&mut self.root, child_mut)
                && let Content::Map(entries, kind) = &mut parent.content
                && !entries.iter().any(|entry| is_at(entry, last))
            {
                entries.push(Entry::new(
                    Node::Text(key.as_str().into()),
                    0..0,
                    Value::empty(),
                ));
                (*kind, added) = (MapKind::Plain, true);
            }
        }
        added
    }

    pub(super) fn locate(&self, findings: Findings) -> Errors {
        findings
            .into_located(|findings| findings.iter_mut().for_each(|finding| self.blame(finding)))
    }

    fn blame(&self, finding: &mut Finding) {
        let (error, mut value, mut entry) = (&mut finding.error, &self.root, None);
        // A list comes from one layer, which is then also to blame for a key that an item lacks.
        let (mut is_in_list, mut is_given) = (false, true);
        for step in error.path().segments() {
            let next = match (&value.content, step) {
                (Content::Leaf(..), _) => break,
                (Content::List(items), Segment::Index(index)) => {
                    items.get(*index).map(|item| (item, None))
                }
                (Content::List(_), Segment::Key(_)) => None,
                (Content::Map(entries, _), _) => {
                    let mut matching = entries.iter().filter(|entry| is_at(entry, step));
                    let first = matching.next();
                    let repeat = matching.next().filter(|_| finding.is_repeat);
                    repeat.or(first).map(|entry| (&entry.value, Some(entry)))
                }
            };
            let Some(next) = next else {
                is_given = false;
                break;
            };
            (value, entry) = next;
            is_in_list |= matches!(step, Segment::Index(_));
        }
        if !is_given && error.code() == codes::MISSING {
            self.env
                .iter()
                .for_each(|env| env.suggest_for_missing(error));
        }
        match entry.and_then(|entry| Some((entry.key_origin.as_deref()?, entry))) {
            _ if error.path().is_root() || !is_given && !is_in_list => {}
            Some((origin, entry)) if is_given && finding.is_about_key => {
                if let Origin::Variable(name, variables) = origin {
                    variables.suggest_for_unknown(error, name);
                }
                origin.blame(error, entry.key_span.start);
            }
            _ => value.blame(error, value.span.start),
        }
    }
}

fn is_at(entry: &Entry, step: &Segment) -> bool {
    entry.key.spelling() == step.to_string()
}

fn child_mut<'a>(value: &'a mut Value, step: &Segment) -> Option<&'a mut Value> {
    match (&mut value.content, step) {
        (Content::List(items), Segment::Index(index)) => items.get_mut(*index),
        (Content::Map(entries, _), _) => {
            let entry = entries.iter_mut().find(|entry| is_at(entry, step));
            entry.map(|entry| &mut entry.value)
        }
        _ => None,
    }
}
