//! Finds the mistakes that involve more than one option.

mod api;
mod bounds;
mod constant;
mod default;
mod derived;
mod features;
mod first_match;
mod infallible;
mod keys;
#[cfg(feature = "__regex")]
mod pattern;
#[cfg(feature = "__regex")]
mod portable;
mod relations;
mod variants;

pub(crate) use self::{
    bounds::bounds,
    constant::Constant,
    default::default,
    features::{for_schema, is_available, translate},
};
use crate::{
    mistakes::Mistakes,
    model::{Definition, Shape},
};

/// Checks a whole definition, and takes out what could not be emitted.
pub(crate) fn definition(definition: &mut Definition, mistakes: &Mistakes) {
    if definition.wire.follows_serde {
        first_match::drop_later_claims(definition);
    }
    keys::keys(definition, mistakes);
    variants::variants(definition, mistakes);
    api::api(definition, mistakes);
    infallible::infallible(definition, mistakes);
}

/// Checks the options that involve several fields of one struct or variant.
pub(crate) fn shape(shape: &mut Shape, mistakes: &Mistakes) {
    derived::defaults(shape, mistakes);
    relations::relations(shape, mistakes);
}
