//! JSON text, with no knowledge of what it is read into.
//!
//! This is the one parser that is ours. A general one must say what each token is before its caller
//! can decide what it wants. Here the declaration drives: an integer field parses its own digits, the
//! next key is compared with the text where it stands, and a value that is needed twice is an offset.

#[cfg(any(feature = "json", feature = "std"))]
#[cfg_attr(not(feature = "json"), allow(dead_code))]
pub(crate) mod encoding;
mod ends;
#[cfg(feature = "json")]
pub(crate) mod locate;
mod numbers;
mod skip;
mod strings;
#[cfg(any(feature = "json", feature = "std"))]
#[cfg_attr(not(feature = "json"), allow(dead_code))]
pub(crate) mod syntax;
#[cfg_attr(not(feature = "json"), allow(dead_code))]
pub(crate) mod tokenizer;
