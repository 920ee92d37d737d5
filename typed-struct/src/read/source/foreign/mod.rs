//! Shows a native input to a type that is known only by its `Deserialize`, and goes on if that fails.
//!
//! JSON is read straight from its text. After a failure the tokenizer may be anywhere inside the
//! value, so it goes back to the start and passes over all of it.

mod access;
mod call;
mod deserializer;
mod failure;
mod quoting;

pub(crate) use self::deserializer::ForeignInput;
use self::deserializer::{Claim, Site};
pub(crate) use self::failure::Failure;
use crate::read::protocol::ambient::{Lender, gather_checks};
use crate::read::protocol::context::{Context, Flow, Halted, Stop};
use crate::read::protocol::limits::Limits;
use crate::read::protocol::native::{MapTail, Native, Unread};
use crate::read::protocol::node::Node;

/// Calls a type's `Deserialize`. It is not generic, so that each type brings only its own code.
type Deserialize<'r, 'de> = &'r mut dyn FnMut(ForeignInput<'_, '_, 'de>) -> Result<(), Failure>;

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
            tokenizer.seek(self.offset);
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
            tokenizer.seek(self.offset);
            tokenizer.skip_value()?;
        }
        Ok(())
    }
}

/// Runs `deserialize` on the input, records its failure, and says whether there was none.
pub(super) fn read<'de>(
    input: Native<'_, 'de>,
    cx: &mut Context<'de>,
    deserialize: Deserialize<'_, 'de>,
) -> Flow<bool> {
    if let Native::Tail(tail) = input
        && matches!(tail.unread, Unread::Json { .. })
    {
        return read(Native::Tail(&tail.keep_all(cx)?), cx, deserialize);
    }
    let (start, mut claim) = (Start::of(input, &cx.limits), Claim::All);
    let (settings, open_keys) = (cx.settings, cx.node_count());
    let site = match input {
        Native::Tail(_) => Site::Tail(&mut claim),
        Native::Json(_) | Native::Node(_) => Site::Value,
    };
    let lender = Lender::lend(cx.limits);
    let (result, checks) = gather_checks(cx.limits.defers, || {
        deserialize(ForeignInput { input, site, cx })
    });
    let met_secret = lender.reclaim(&mut cx.limits);
    cx.settings = settings;
    if cx.stop() == Some(Stop::Fatal) {
        return Err(Halted);
    }
    if let Native::Tail(tail) = input {
        let lacks_key = result.as_ref().is_err_and(Failure::is_missing_key);
        claim_entries(tail, claim, lacks_key, cx);
    }
    let Err(failure) = result else {
        checks
            .into_iter()
            .for_each(|checks| cx.errors.adopt(checks));
        return start.finish(input, &mut cx.limits).map(|()| true);
    };
    cx.extras().nodes.truncate(open_keys);
    start.rewind(input, &mut cx.limits);
    if cx.settings.lax
        && let Some(text) = without_padding(input)
    {
        input.to_node(cx)?;
        return read(Native::Node(&text), cx, deserialize);
    }
    failure.record(input, met_secret, deserialize, cx)?;
    Ok(false)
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
