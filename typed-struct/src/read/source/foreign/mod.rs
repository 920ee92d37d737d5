//! Shows a native input to a type that is known only by its `Deserialize`, and goes on if that fails.
//!
//! JSON is read straight from its text. After a failure the tokenizer may be anywhere inside the
//! value, so it goes back to the start and passes over all of it.

#[cfg(feature = "std")]
pub(crate) mod bridge;
mod call;
mod deserializer;
mod entries;
mod failure;
mod items;
#[cfg(feature = "std")]
pub(crate) mod job;
mod mark;
#[cfg(feature = "std")]
mod parts;
mod quoting;
mod repeats;
mod variant;

use serde_core::de::DeserializeSeed;

use self::deserializer::Claim;
pub(crate) use self::deserializer::ForeignInput;
pub(crate) use self::failure::Failure;
use self::mark::Mark;
use crate::read::protocol::ambient::{Lender, gather_checks};
use crate::read::protocol::context::{Context, Flow, Halted, Stop};
use crate::read::protocol::native::{MapTail, Native};
use crate::read::protocol::node::Node;

/// A serde seed of any type, with its slot. It is used as `dyn`, so that each type brings only its own code.
pub(super) trait AnySeed<'de> {
    /// Reads a value, and fills the slot if it `is_wanted`.
    fn deserialize(
        &mut self,
        input: ForeignInput<'_, '_, 'de>,
        is_wanted: bool,
    ) -> Result<(), Failure>;
}

/// A seed and its slot.
pub(super) struct Planted<'a, S, T>(pub(super) S, pub(super) &'a mut Option<T>);

impl<'de, S: DeserializeSeed<'de> + Copy> AnySeed<'de> for Planted<'_, S, S::Value> {
    fn deserialize(
        &mut self,
        input: ForeignInput<'_, '_, 'de>,
        is_wanted: bool,
    ) -> Result<(), Failure> {
        match self.0.deserialize(input) {
            Ok(value) if is_wanted => *self.1 = Some(value),
            Ok(_) => {}
            Err(failure) => return Err(failure),
        }
        Ok(())
    }
}

/// Runs `seed` on the input, and records its failure.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn read<'de>(
    input: Native<'_, 'de>,
    cx: &mut Context<'de>,
    seed: &mut dyn AnySeed<'de>,
) -> Flow {
    if let Native::Tail(tail) = input {
        return read_tail(tail, cx, seed);
    }
    let mut mark = Mark::new(cx);
    mark.start(input);
    let returned = call(input, None, cx, seed);
    conclude(returned, &mark, input, cx, seed)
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
    let mark = Mark::new(cx);
    let returned = call(input, Some(&mut claim), cx, seed);
    let lacks_key = returned.result.as_ref().is_err_and(Failure::is_missing_key);
    claim_entries(tail, claim, lacks_key, cx);
    conclude(returned, &mark, input, cx, seed)
}

/// What a call of foreign code left.
struct Return {
    result: Result<(), Failure>,
    met_secret: bool,
}

/// Runs `seed`, with our limits lent to any typed value that it reads.
#[cfg_attr(not(debug_assertions), inline(always))]
fn call<'de>(
    input: Native<'_, 'de>,
    claim: Option<&mut Claim>,
    cx: &mut Context<'de>,
    seed: &mut dyn AnySeed<'de>,
) -> Return {
    let lender = Lender::lend(cx.limits);
    let input = ForeignInput { input, claim, cx };
    let result = match input.cx.limits.defers {
        true => with_checks(input, seed),
        false => seed.deserialize(input, true),
    };
    let met_secret = lender.reclaim(&mut cx.limits);
    Return { result, met_secret }
}

/// Moves past the value, or records the failure.
#[cfg_attr(not(debug_assertions), inline(always))]
fn conclude<'de>(
    Return { result, met_secret }: Return,
    mark: &Mark,
    input: Native<'_, 'de>,
    cx: &mut Context<'de>,
    seed: &mut dyn AnySeed<'de>,
) -> Flow {
    if cx.stop() == Some(Stop::Fatal) {
        return Err(Halted);
    }
    if let Err(failure) = result {
        mark.rewind(input.json(), cx);
        return recover(failure, met_secret, input, cx, seed);
    }
    if let (true, Some(tokenizer)) = (mark.leave(input.json(), cx), input.json()) {
        tokenizer.skip_value()?;
    }
    Ok(())
}

/// Runs `seed`, and if it succeeds, takes over the checks that typed values in it deferred.
#[cold]
fn with_checks<'de>(
    ForeignInput { input, claim, cx }: ForeignInput<'_, '_, 'de>,
    seed: &mut dyn AnySeed<'de>,
) -> Result<(), Failure> {
    let (result, checks) =
        gather_checks(|| seed.deserialize(ForeignInput { input, claim, cx }, true));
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
    failure.record(input, met_secret, seed, cx)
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
