//! Finds where in the text each error is.
//!
//! Nothing about positions is noted while reading, so that valid input pays nothing for them. After a
//! failure, one walk over the text follows the paths of all errors. An error whose path leads further
//! than the text goes, as that of a missing key does, stays at the last value that it reached.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::encoding::Text;
use super::tokenizer::{Document, Malformed, Tokenizer};
use crate::check::findings::Finding;
use crate::check::step::KEPT_KEY_CHARS;
use crate::error::{Position, Segment, cut};

/// An error on its way to its position.
struct Search<'a> {
    path: &'a [Segment],
    is_about_key: bool,
    offset: usize,
    /// How many values it has been in. Of two that have the same key, the first counts.
    reached: usize,
    /// How often the last key of its path has come.
    occurrences: usize,
    /// Which occurrence of that key it is about, from 0.
    rank: usize,
}

/// Sets the position of each error. `start` is where `text` is in its file.
pub(crate) fn locate(findings: &mut [Finding], text: &Text<'_>, start: Position) {
    let document = Document::default();
    let tokenizer = Tokenizer::new(&text.text, &document);
    let mut searches: Vec<Search<'_>> = Vec::with_capacity(findings.len());
    for finding in &*findings {
        let (path, is_about_key) = (finding.error.path().segments(), finding.is_about_key);
        let last = searches
            .last()
            .filter(|last| last.is_about_key && last.path == path);
        searches.push(Search {
            path,
            is_about_key,
            offset: 0,
            reached: 0,
            occurrences: 0,
            rank: last.map_or(usize::from(finding.is_repeat), |last| last.rank + 1),
        });
    }
    // Sorted by path, the searches that go into one value are next to each other.
    let mut sorted: Vec<&mut Search<'_>> = searches.iter_mut().collect();
    sorted.sort_unstable_by(|a, b| by_path(a, b));
    // The text after the last error was not read, and may be anything.
    drop(walk(&tokenizer, &mut sorted, 0));

    let mut offsets: Vec<(usize, usize)> = searches.iter().map(|own| own.offset).zip(0..).collect();
    offsets.sort_unstable();
    let (mut position, mut passed) = (start, 0);
    for (offset, index) in offsets {
        (position, passed) = (position.after(&text.text[passed..offset]), offset);
        findings[index].error.set_position(match text.was_utf16 {
            true => position.in_utf16(&text.text[..offset]),
            false => position,
        });
    }
}

/// A sort compares in many places, and would have a copy of this in each.
#[inline(never)]
fn by_path(a: &Search<'_>, b: &Search<'_>) -> Ordering {
    a.path.cmp(b.path)
}

/// Walks over one value, which the first `depth` segments of each search have led to.
fn walk(
    tokenizer: &Tokenizer<'_>,
    searches: &mut [&mut Search<'_>],
    depth: usize,
) -> Result<(), Malformed> {
    let opening = tokenizer.peek();
    for search in &mut *searches {
        let is_at_key = search.is_about_key && search.path.len() == depth && depth > 0;
        if search.reached <= depth && !is_at_key {
            (search.offset, search.reached) = (tokenizer.offset(), depth + 1);
        }
    }
    let ended = searches.partition_point(|search| search.path.len() == depth);
    let deeper = &mut searches[ended..];
    if deeper.is_empty() || !matches!(opening, b'[' | b'{') {
        return tokenizer.skip_value();
    }
    tokenizer.eat(opening);
    for index in 0.. {
        let (key, key_offset) = if opening == b'[' {
            if !tokenizer.next_item(index == 0)? {
                break;
            }
            (None, tokenizer.offset())
        } else {
            if !tokenizer.next_entry(index == 0)? {
                break;
            }
            let (offset, key) = (tokenizer.offset(), tokenizer.string()?);
            tokenizer.colon()?;
            (Some(key), offset)
        };
        let key = key.as_ref().map(|key| cut(key, KEPT_KEY_CHARS));
        let order = |search: &Search<'_>| match (&search.path[depth], &key) {
            (Segment::Index(own), None) => own.cmp(&index),
            (Segment::Key(own), Some(key)) => own.as_str().cmp(key),
            (Segment::Index(_), Some(_)) => Ordering::Less,
            (Segment::Key(_), None) => Ordering::Greater,
        };
        let from = deeper.partition_point(|search| order(search).is_lt());
        let here = deeper[from..]
            .iter()
            .take_while(|search| order(search).is_eq());
        let to = from + here.count();
        if from == to {
            tokenizer.skip_value()?;
            continue;
        }
        for search in &mut deeper[from..to] {
            if search.is_about_key && search.path.len() == depth + 1 {
                if search.occurrences <= search.rank {
                    (search.offset, search.reached) = (key_offset, depth + 2);
                }
                search.occurrences += 1;
            }
        }
        walk(tokenizer, &mut deeper[from..to], depth + 1)?;
    }
    Ok(())
}
