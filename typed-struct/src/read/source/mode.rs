//! What differs between JSON and other formats when a deserializer is read.

use serde_core::de::{self, Deserializer};

use crate::read::protocol::context::Context;
use crate::read::protocol::input::{Direct, Held};
use crate::read::protocol::node::Node;
use crate::read::protocol::scalar::Scalar;

/// How a deserializer that lends for `'x` is read into values that borrow for `'de`.
pub(crate) trait Mode<'de, 'x>: Sized {
    type Held: Held<'de>;

    /// As `Input::HINTED`.
    const HINTED: bool = false;
    /// As `Input::READABLE`.
    const READABLE: bool = false;
    /// The keys of maps that stand for a scalar.
    const MARKERS: &'static [&'static str];

    fn text(text: &'x str) -> Scalar<'de, 'x>;

    fn bytes(bytes: &'x [u8]) -> Scalar<'de, 'x>;

    fn hold<D: Deserializer<'x>>(
        deserializer: D,
        cx: &mut Context<'de>,
    ) -> Result<Self::Held, D::Error>;

    fn node<D: Deserializer<'x>>(
        deserializer: D,
        cx: &mut Context<'de>,
    ) -> Result<Node<'de>, D::Error>;

    fn serde<D: Deserializer<'x>, P: Direct<'de>>(
        deserializer: D,
        direct: P,
        cx: &mut Context<'de>,
    ) -> Result<(), D::Error>;

    /// Turns an error of the format into an error, if reading can go on after it.
    #[inline]
    fn recover<E: de::Error>(error: E, _: &mut Context<'de>) -> Result<(), E> {
        Err(error)
    }
}
