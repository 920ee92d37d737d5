//! The record from which a value is made.

use alloc::vec::Vec;

use typed_struct::Segment;

/// One decision, or a group of them. Zero, and an empty list, always give the simplest value.
#[derive(Clone, PartialEq)]
pub(super) enum Choice {
    Number(u128),
    /// The choices of one part. They stay with that part when its neighbours change.
    Group(Vec<Label>, Vec<Choice>),
    /// A group for each item.
    List(Vec<Choice>),
    /// A value of another strategy: its seed, and the calls that have shrunk it.
    Foreign(u64, Vec<Call>),
}

/// A call on proptest's `ValueTree`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Call {
    Simplify,
    Complicate,
}

/// What the path of an error calls a part.
#[derive(Clone, Copy, PartialEq)]
pub enum Label {
    /// Its key.
    Key(&'static str),
    /// Its position.
    Index(usize),
}

impl Label {
    fn matches(self, segment: &Segment) -> bool {
        match (self, segment) {
            (Label::Key(own), Segment::Key(key)) => own == key,
            (Label::Index(own), Segment::Index(index)) => own == *index,
            _ => false,
        }
    }
}

impl Choice {
    pub(super) fn children(&mut self) -> &mut [Choice] {
        match self {
            Choice::Group(_, children) | Choice::List(children) => children,
            Choice::Number(_) | Choice::Foreign(..) => &mut [],
        }
    }

    /// The choice at `position` in a walk that visits each choice before its children.
    pub(super) fn nth<'a>(
        choices: &'a mut [Choice],
        position: &mut usize,
    ) -> Option<&'a mut Choice> {
        for choice in choices {
            if *position == 0 {
                return Some(choice);
            }
            *position -= 1;
            if let Some(found) = Choice::nth(choice.children(), position) {
                return Some(found);
            }
        }
        None
    }
}

/// Empties the innermost group on `path`, so that this part alone is drawn again. It says whether
/// there was such a group.
pub(super) fn forget(choices: &mut [Choice], path: &[Segment]) -> bool {
    let Some((first, rest)) = path.split_first() else {
        return false;
    };
    choices.iter_mut().any(|choice| match choice {
        Choice::Group(labels, children) if labels.iter().any(|label| label.matches(first)) => {
            if !forget(children, rest) {
                children.clear();
            }
            true
        }
        // A newtype or a flattened field takes no step of a path.
        Choice::Group(labels, children) if labels.is_empty() => forget(children, path),
        Choice::List(items) => forget(items, path),
        _ => false,
    })
}
