//! Gives a buffered value to a type that is known only by its `Deserialize`, so that reading can
//! go on when it fails.

mod access;
mod session;
mod value;

use core::cell::Cell;

use self::session::Session;
pub(crate) use self::session::{Claim, Site};
use self::value::Value;
use super::failure::Failure;
use crate::read::protocol::context::Context;
use crate::read::protocol::input::Direct;
use crate::read::protocol::node::Node;

/// Runs `direct` on `node`, and records its failure.
pub(crate) fn read<'de, P: Direct<'de>>(
    node: &Node<'de>,
    site: Site<'_, 'de>,
    direct: P,
    cx: &mut Context<'de>,
) -> Claim {
    let (settings, show_values) = (cx.settings, cx.errors.shows_values());
    let session = Session {
        settings,
        show_values,
        ignored: Cell::new(0),
        widened: Cell::new(0),
        claim: Cell::new(Claim::Seen),
    };
    let result = direct.run(
        Value {
            node,
            site,
            session: &session,
        },
        cx,
    );
    conclude(result, node, &session, cx)
}

fn conclude(
    result: Result<(), Failure>,
    node: &Node<'_>,
    session: &Session,
    cx: &mut Context<'_>,
) -> Claim {
    cx.tally.ignored += session.ignored.get();
    cx.tally.widened += session.widened.get();
    let mut claim = session.claim.get();
    match result {
        Ok(()) => {}
        Err(_) if cx.settings.lax && node.is_blank() => cx.blank(),
        Err(failure) => {
            if matches!(claim, Claim::Seen) && failure.is_missing_key() {
                claim = Claim::Keys(&[]);
            }
            failure.reading(node, session.show_values).record(cx);
        }
    }
    claim
}
