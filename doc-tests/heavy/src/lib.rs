//! The pages of the manual whose dependencies are slow to build, as doctests.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/openapi.md")]
mod openapi {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/other-derives.md")]
mod other_derives {}
