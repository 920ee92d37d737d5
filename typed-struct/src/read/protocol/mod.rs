//! What sources and targets have in common. The parent module explains how they work together.

pub(crate) mod ambient;
pub(crate) mod attempt;
pub(crate) mod context;
pub(crate) mod convert;
pub(crate) mod input;
pub(crate) mod key_tree;
pub(crate) mod limits;
pub(crate) mod native;
pub(crate) mod node;
pub(crate) mod reject;
pub(crate) mod scalar;
pub(crate) mod settings;
#[cfg(feature = "std")]
pub(crate) mod terms;
