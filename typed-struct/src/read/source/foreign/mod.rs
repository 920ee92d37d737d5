//! Shows a native input to a type that is known only by its `Deserialize`, and goes on if that fails.
//!
//! JSON is read straight from its text. After a failure the tokenizer may be anywhere inside the
//! value, so it goes back to the start and passes over all of it.

mod access;
#[cfg(feature = "std")]
pub(crate) mod bridge;
mod call;
mod deserializer;
mod failure;
#[cfg(feature = "std")]
mod parts;
mod quoting;

use self::deserializer::Claim;
use serde_core::de::DeserializeSeed;

pub(crate) use self::deserializer::ForeignInput;
pub(crate) use self::failure::Failure;
use crate::read::protocol::ambient::{Lender, gather_checks};
use crate::read::protocol::context::{Context, Flow, Halted, Stop};
use crate::read::protocol::limits::Limits;
use crate::read::protocol::native::{MapTail, Native};
use crate::read::protocol::node::Node;

/// A serde seed of any type, with its slot. It is used as `dyn`, so that each type brings only its own code.
pub(super) trait AnySeed<'de> {
    fn deserialize(&mut self, input: ForeignInput<'_, '_, 'de>) -> Result<(), Failure>;

    /// Empties the slot.
    fn clear(&mut self);
}

/// A seed and its slot.
pub(super) struct Planted<'a, S, T>(pub(super) S, pub(super) &'a mut Option<T>);

impl<'de, S: DeserializeSeed<'de> + Copy> AnySeed<'de> for Planted<'_, S, S::Value> {
    fn deserialize(&mut self, input: ForeignInput<'_, '_, 'de>) -> Result<(), Failure> {
        match self.0.deserialize(input) {
            Ok(value) => *self.1 = Some(value),
            Err(failure) => return Err(failure),
        }
        Ok(())
    }

    fn clear(&mut self) {
        *self.1 = None;
    }
}

/// Where a value starts, so that reading can go on after it whatever foreign code did with it.
#[derive(Clone, Copy)]
struct Start {
    offset: usize,
    depth: usize,
    pointers: usize,
}

impl Start {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of(input: Native<'_, '_>, limits: &Limits) -> Start {
        let mut offset = 0;
        if let Native::Json(tokenizer) = input {
            tokenizer.peek();
            offset = tokenizer.offset();
        }
        Start {
            offset,
            depth: limits.depth,
            pointers: limits.pointers,
        }
    }

    fn rewind(self, input: Native<'_, '_>, limits: &mut Limits) {
        (limits.depth, limits.pointers) = (self.depth, self.pointers);
        if let Native::Json(tokenizer) = input {
            tokenizer.rewind(self.offset);
        }
    }

    /// Moves past the value, which foreign code has accepted. It may have done so without reading it,
    /// or by ignoring an error from the middle of it, which leaves a level open.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(self, input: Native<'_, '_>, limits: &mut Limits) -> Flow {
        let is_open = limits.depth != self.depth;
        (limits.depth, limits.pointers) = (self.depth, self.pointers);
        if let Native::Json(tokenizer) = input
            && (is_open || tokenizer.offset() == self.offset)
        {
            tokenizer.rewind(self.offset);
            tokenizer.skip_value()?;
        }
        Ok(())
    }
}

/// Runs `seed` on the input, and records its failure.
#[inline(never)]
pub(super) fn read<'de>(
    input: Native<'_, 'de>,
    cx: &mut Context<'de>,
    seed: &mut dyn AnySeed<'de>,
) -> Flow {
    if let Native::Tail(tail) = input {
        return read_tail(tail, cx, seed);
    }
    let returned = Return::of(input, None, cx, seed)?;
    returned.conclude(input, cx, seed)
}

#[inline(never)]
fn read_tail<'de>(
    tail: &MapTail<'_, 'de>,
    cx: &mut Context<'de>,
    seed: &mut dyn AnySeed<'de>,
) -> Flow {
    if !tail.unread.is_empty() {
        return read_tail(&tail.keep_all(cx)?, cx, seed);
    }
    let (input, mut claim) = (Native::Tail(tail), Claim::All);
    let returned = Return::of(input, Some(&mut claim), cx, seed)?;
    let lacks_key = returned.result.as_ref().is_err_and(Failure::is_missing_key);
    claim_entries(tail, claim, lacks_key, cx);
    returned.conclude(input, cx, seed)
}

/// What a call of foreign code left.
struct Return {
    result: Result<(), Failure>,
    start: Start,
    /// The height of the context's stack of nodes before it.
    open_keys: usize,
    met_secret: bool,
}

impl Return {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of<'de>(
        input: Native<'_, 'de>,
        claim: Option<&mut Claim>,
        cx: &mut Context<'de>,
        seed: &mut dyn AnySeed<'de>,
    ) -> Flow<Return> {
        let (start, settings, open_keys) =
            (Start::of(input, &cx.limits), cx.settings, cx.node_count());
        let lender = Lender::lend(cx.limits);
        let input = ForeignInput { input, claim, cx };
        let result = match input.cx.limits.defers {
            true => with_checks(input, seed),
            false => seed.deserialize(input),
        };
        let met_secret = lender.reclaim(&mut cx.limits);
        cx.settings = settings;
        if cx.stop() == Some(Stop::Fatal) {
            return Err(Halted);
        }
        Ok(Return {
            result,
            start,
            open_keys,
            met_secret,
        })
    }

    /// Moves past the value, or records the failure.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn conclude<'de>(
        self,
        input: Native<'_, 'de>,
        cx: &mut Context<'de>,
        seed: &mut dyn AnySeed<'de>,
    ) -> Flow {
        let Err(failure) = self.result else {
            return self.start.finish(input, &mut cx.limits);
        };
        cx.extras().nodes.truncate(self.open_keys);
        self.start.rewind(input, &mut cx.limits);
        recover(failure, self.met_secret, input, cx, seed)
    }
}

/// Runs `seed`, and if it succeeds, takes over the checks that typed values in it deferred.
#[cold]
fn with_checks<'de>(
    ForeignInput { input, claim, cx }: ForeignInput<'_, '_, 'de>,
    seed: &mut dyn AnySeed<'de>,
) -> Result<(), Failure> {
    let (result, checks) = gather_checks(|| seed.deserialize(ForeignInput { input, claim, cx }));
    if let (Ok(()), Some(checks)) = (&result, checks) {
        cx.errors.adopt(checks);
    }
    result
}

#[cold]
fn recover<'de>(
    failure: Failure,
    met_secret: bool,
    input: Native<'_, 'de>,
    cx: &mut Context<'de>,
    seed: &mut dyn AnySeed<'de>,
) -> Flow {
    if cx.settings.lax
        && let Some(text) = without_padding(input)
    {
        input.to_node(cx)?;
        return read(Native::Node(&text), cx, seed);
    }
    let result = failure.record(input, met_secret, seed, cx);
    // Hiding the value in a message may have read another one.
    seed.clear();
    result
}

/// Text without the spaces around it, if it has any. A type that refuses it as it is, such as an address,
/// is no text, so that a lax reader tries again without them.
#[cold]
fn without_padding<'de>(input: Native<'_, 'de>) -> Option<Node<'de>> {
    let text = match input {
        Native::Json(tokenizer) => tokenizer.at(tokenizer.offset()).text()?,
        Native::Node(node) => node.text()?.into(),
        Native::Tail(_) => return None,
    };
    let trimmed = text.trim();
    (!trimmed.is_empty() && trimmed.len() < text.len()).then(|| Node::Text(trimmed.into()))
}

/// Notes which of the entries that flattened fields share a foreign type has looked at, or used up.
fn claim_entries(tail: &MapTail<'_, '_>, claim: Claim, lacks_key: bool, cx: &mut Context<'_>) {
    if let Claim::Keys([]) = claim {
        return;
    }
    for entry in &tail.kept {
        let (Some(id), name) = (entry.id, entry.key.name()) else {
            continue;
        };
        match claim {
            // That is how a tagged enum fails when none of its keys came.
            Claim::All if lacks_key => {}
            Claim::All => cx.extras().claims.push((id, false)),
            Claim::Keys(keys) if name.is_some_and(|name| keys.contains(&name)) => {
                cx.extras().claims.push((id, true));
            }
            Claim::Keys(_) => {}
        }
    }
}
