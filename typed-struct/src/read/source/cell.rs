//! A cell of CSV that is buffered before its type is known: in a cast, a union or a flattened enum.
//!
//! The csv crate would guess a type, and so turn `00501` into 501. We make a number or a boolean only of
//! text that is exactly how that value is written. That loses nothing, so a target that wants text gets
//! the cell back from [`text`]. A target that wants a number also parses the cells that stayed text.

use alloc::format;
use alloc::string::{String, ToString};

use crate::format::Format;
use crate::read::protocol::node::Node;
use crate::read::protocol::scalar::Scalar;
use crate::read::protocol::settings::Settings;

/// The value that `cell` is the written form of, or else `cell`.
pub(super) fn guess(cell: Node<'_>) -> Node<'_> {
    let Some(text) = cell.text() else {
        return cell;
    };
    let is_integer = text
        .parse::<i128>()
        .is_ok_and(|own| own.to_string() == text)
        || text
            .parse::<u128>()
            .is_ok_and(|own| own.to_string() == text);
    match (text.parse(), text.parse::<f64>()) {
        _ if is_integer => Node::number(text),
        (Ok(flag), _) => Node::Bool(flag),
        (_, Ok(float)) if format!("{float:?}") == text => Node::Float(float),
        _ => cell,
    }
}

/// The text of the cell that [`guess`] made `scalar` of.
#[cold]
pub(crate) fn text(scalar: Scalar<'_, '_>, settings: Settings) -> Option<String> {
    let is_guessed = matches!(
        scalar,
        Scalar::Bool(_) | Scalar::Uint(_) | Scalar::Int(_) | Scalar::Float(_) | Scalar::Number(_)
    );
    (is_guessed && settings.format == Format::Csv && !settings.keeps_guess)
        .then(|| scalar.spelling())
}
