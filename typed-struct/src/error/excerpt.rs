//! How much of the text that was read may be shown beside an error.

/// What is known about secrets in the text that an error points into.
#[derive(Clone)]
pub(crate) enum Excerpt {
    /// Any part of it may be a secret.
    Unknown,
    /// The type that was read has no secret.
    Safe,
    /// Some parts of one particular text are harmless.
    #[cfg(feature = "miette")]
    Masked(alloc::sync::Arc<super::mask::Mask>),
}
