//! The lists and maps of a serde deserializer.

use alloc::vec::Vec;

use serde_core::de::{IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::buffer::{Buffer, Name, ToReplay};
use super::stream::{SerdeSeed, Visit, stash, unstash};
use super::stream_key::LikelyKey;
use super::stream_tail::StreamTail;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{List, Map, NextKey, Seed, ValueVisitor};
use crate::read::protocol::native::{Buffered, Entry};
use crate::read::protocol::node::Node;

macro_rules! access {
    ($name:ident: $access:ident) => {
        pub(super) struct $name<'de, A: $access<'de>> {
            access: A,
            error: Option<A::Error>,
        }

        impl<'de, A: $access<'de>> $name<'de, A> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(super) fn new(access: A) -> Self {
                let error = None;
                $name { access, error }
            }

            /// Leaves the level, and gives what the format must be told.
            #[inline]
            pub(super) fn close(self, result: Flow, cx: &mut Context<'de>) -> Result<(), A::Error> {
                if result.is_ok() {
                    cx.leave();
                }
                unstash(result, self.error, cx)
            }
        }
    };
}

access!(StreamList: SeqAccess);
access!(StreamMap: MapAccess);

#[cfg_attr(not(debug_assertions), inline(always))]
fn has_next<E>(result: Result<Option<()>, E>, error: &mut Option<E>) -> Flow<bool> {
    Ok(stash(result, error)?.is_some())
}

impl<'de, A: SeqAccess<'de>> List<'de> for StreamList<'de, A> {
    const HINTED: bool = true;

    #[inline]
    fn item<S: Seed<'de>>(&mut self, seed: S, cx: &mut Context<'de>) -> Flow<bool> {
        has_next(
            self.access.next_element_seed(SerdeSeed(seed, cx)),
            &mut self.error,
        )
    }

    #[inline]
    fn skip(&mut self) -> Flow<bool> {
        Ok(stash(self.access.next_element::<IgnoredAny>(), &mut self.error)?.is_some())
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        self.access.size_hint()
    }

    fn buffer(&mut self, cx: &mut Context<'de>) -> Flow<Node<'de>> {
        stash(Buffer(cx).visit_seq(&mut self.access), &mut self.error)
    }
}

impl<'de, A: MapAccess<'de>> Map<'de> for StreamMap<'de, A> {
    const HINTED: bool = true;

    fn next_key(&mut self, cx: &mut Context<'de>) -> Flow<Option<Node<'de>>> {
        stash(self.access.next_key_seed(Buffer(cx)), &mut self.error)
    }

    fn next_name(&mut self, key: &mut Node<'de>, cx: &mut Context<'de>) -> Flow<bool> {
        let found = stash(self.access.next_key_seed(Name(cx)), &mut self.error)?;
        Ok(found.map(|own| *key = own).is_some())
    }

    #[inline]
    fn key<S: Seed<'de>>(&mut self, seed: S, cx: &mut Context<'de>) -> Flow<bool> {
        has_next(
            self.access.next_key_seed(SerdeSeed(seed, cx)),
            &mut self.error,
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field_key<V: ValueVisitor<'de>>(
        &mut self,
        likely: Option<&str>,
        visitor: V,
        cx: &mut Context<'de>,
    ) -> Flow<NextKey> {
        let result = (self.access).next_key_seed(LikelyKey(likely, Visit(visitor, cx)));
        Ok(stash(result, &mut self.error)?.unwrap_or(NextKey::End))
    }

    #[inline]
    fn value<S: Seed<'de>>(&mut self, seed: S, cx: &mut Context<'de>) -> Flow {
        stash(
            self.access.next_value_seed(SerdeSeed(seed, cx)),
            &mut self.error,
        )
    }

    #[inline]
    fn skip(&mut self) -> Flow {
        stash(self.access.next_value::<IgnoredAny>(), &mut self.error).map(drop)
    }

    fn keep(&mut self, key: Node<'de>, cx: &mut Context<'de>) -> Flow<Entry<'de>> {
        let value = stash(self.access.next_value_seed(ToReplay(cx)), &mut self.error)?;
        let (value, id) = (Buffered::Node(value), None);
        Ok(Entry { key, value, id })
    }

    #[inline]
    fn tail<S: Seed<'de>>(
        &mut self,
        kept: Vec<Entry<'de>>,
        tag: &'static str,
        seed: S,
        cx: &mut Context<'de>,
    ) -> Flow {
        seed.read(StreamTail::new(kept, self, tag), cx)
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        self.access.size_hint()
    }
}
