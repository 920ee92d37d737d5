//! Entries that are put aside, to be read after a tag or by a flattened field.

use alloc::vec::Vec;

use super::native_map::NativeMap;
use crate::read::json::tokenizer::Tokenizer;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::Map;
use crate::read::protocol::native::{Buffered, Entry, MapTail, Native, Unread};

impl<'de> Buffered<'de> {
    /// The value as an input. An offset is one into `document`.
    #[inline]
    pub(crate) fn input<'r, 'a>(
        &'r self,
        document: Option<&Tokenizer<'a>>,
        room: &'r mut Option<Tokenizer<'a>>,
    ) -> Native<'r, 'de> {
        match self {
            Buffered::Node(node) => Native::Node(node),
            Buffered::Json(offset) => {
                let document = document.expect("only a map of JSON keeps offsets");
                Native::Json(room.insert(document.at(*offset)))
            }
        }
    }
}

impl<'de> Entry<'de> {
    /// Notes that the entry is used up, if flattened fields share it.
    #[inline]
    pub(crate) fn claim(&self, cx: &mut Context<'de>) {
        if let Some(id) = self.id {
            cx.extras().claims.push((id, true));
        }
    }
}

impl<'a, 'de> MapTail<'a, 'de> {
    /// The same entries with none left unread, so that they can be read again.
    pub(crate) fn keep_all(&'a self, cx: &mut Context<'de>) -> Flow<MapTail<'a, 'de>> {
        Ok(MapTail {
            kept: keep_rest(&mut NativeMap::of_tail(self), cx)?,
            unread: Unread::NONE,
            ..*self
        })
    }
}

/// Keeps the entries that are left.
pub(super) fn keep_rest<'de, A: Map<'de>>(
    map: &mut A,
    cx: &mut Context<'de>,
) -> Flow<Vec<Entry<'de>>> {
    let mut kept = Vec::new();
    while let Some(key) = map.next_key(cx)? {
        kept.push(map.keep(key, cx)?);
    }
    Ok(kept)
}
