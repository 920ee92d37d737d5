//! One name for a type that several places use.

use indexmap::IndexSet;

use super::types::{Name, VAGUE};
use super::words::pascal;

/// A name that lists more things than this, or is longer, is no help.
const MAX_LISTED: usize = 3;
const MAX_LIST_LEN: usize = 30;

/// What a shared type holds, for when its users' names have nothing in common.
pub(crate) enum Contents<'a> {
    /// The values of an enum.
    Values(Vec<&'a str>),
    /// The labels of a union's members.
    Members(Vec<&'a str>),
    /// The keys of a struct.
    Keys(Vec<&'a str>),
}

/// A name that fits each of `users`, of which there must be one.
pub(crate) fn shared(users: &[Name], contents: &Contents) -> Name {
    let paths: IndexSet<Vec<String>> = users.iter().map(Name::path).collect();
    if paths.len() == 1 {
        let others = contents.qualify(users[0].own());
        return others
            .iter()
            .fold(users[0].clone(), |name, other| name.or_else(other));
    }
    let owners = common(paths.iter().map(|path| path[..path.len() - 1].iter()));
    let mut parts = common(users.iter().map(|name| name.parts.iter().rev()));
    parts.reverse();
    let mut fallbacks = users[0].fallbacks.clone();
    fallbacks.retain(|name| users.iter().all(|user| user.fallbacks.contains(name)));

    // `fox.login` and `owl.login` differ in `Fox` and `Owl`.
    let differences: IndexSet<_> = (paths.iter())
        .filter_map(|path| path.iter().rev().nth(parts.len()))
        .collect();
    let by_users =
        either(differences.into_iter().map(String::as_str)).map(|list| list + &parts.concat());
    if parts.is_empty() {
        let last_words = common(users.iter().map(|name| words(name.own()).into_iter().rev()));
        let ending: String = last_words.into_iter().rev().collect();
        let own = Some(ending).filter(|ending| ending.starts_with(char::is_uppercase));
        parts.push(
            own.or_else(|| contents.name())
                .or(by_users.clone())
                .unwrap_or_else(|| contents.long_name()),
        );
    }
    let own = parts.concat();
    let by_contents = contents.qualify(&own);
    // An enum's values say more about it than a list of its users does.
    match contents {
        Contents::Values(_) => fallbacks.extend(by_contents.into_iter().chain(by_users)),
        Contents::Members(_) | Contents::Keys(_) => {
            fallbacks.extend(by_users.into_iter().chain(by_contents))
        }
    }

    let mut outer = owners;
    if VAGUE.contains(&own.as_str()) {
        parts.splice(..0, outer.pop());
    }
    Name::composed(outer, parts, fallbacks)
}

impl Contents<'_> {
    fn labels(&self) -> &[&str] {
        let (Self::Values(labels) | Self::Members(labels) | Self::Keys(labels)) = self;
        labels
    }

    fn name(&self) -> Option<String> {
        match self.labels() {
            [only] => Some(pascal(only) + "Constant"),
            labels => either(labels.iter().copied()),
        }
    }

    fn long_name(&self) -> String {
        let first = self
            .labels()
            .iter()
            .take(2)
            .map(|label| pascal(label) + "Or");
        first.collect::<String>() + "More"
    }

    /// Names that say what tells this type from others that are called `own`.
    fn qualify(&self, own: &str) -> Vec<String> {
        let list = match self.labels() {
            labels if labels.len() > MAX_LISTED => self.long_name(),
            labels => Vec::from_iter(labels.iter().map(|label| pascal(label))).join("Or"),
        };
        match self {
            Self::Keys(keys) => {
                let ends = keys.first().into_iter().chain(keys.last());
                ends.map(|key| format!("{own}With{}", pascal(key)))
                    .collect()
            }
            Self::Values(_) | Self::Members(_) if list.contains(own) => vec![list],
            Self::Values(_) | Self::Members(_) => vec![list + own],
        }
    }
}

/// `ReadOrWrite`, if the list is short.
fn either<'a>(labels: impl ExactSizeIterator<Item = &'a str>) -> Option<String> {
    let is_short = (1..=MAX_LISTED).contains(&labels.len());
    let list = is_short.then(|| labels.map(pascal).collect::<Vec<_>>().join("Or"))?;
    (list.len() <= MAX_LIST_LEN).then_some(list)
}

/// The words that all `lists` start with.
fn common<W: AsRef<str>>(mut lists: impl Iterator<Item = impl Iterator<Item = W>>) -> Vec<String> {
    let first = lists.next().into_iter().flatten();
    let mut words: Vec<String> = first.map(|word| word.as_ref().to_owned()).collect();
    for list in lists {
        let pairs = list.zip(&words);
        words.truncate(
            pairs
                .take_while(|(theirs, ours)| theirs.as_ref() == *ours)
                .count(),
        );
    }
    words
}

/// The words of a name in `PascalCase`, which is ASCII.
fn words(mut name: &str) -> Vec<&str> {
    let mut words = Vec::new();
    while !name.is_empty() {
        let end = name[1..]
            .find(char::is_uppercase)
            .map_or(name.len(), |end| end + 1);
        words.push(&name[..end]);
        name = &name[end..];
    }
    words
}
