//! `omit_none`, `omit_default` and `deny_null`: what a field's key does when it holds nothing.

use syn::Member;

use super::{context::Context, types};
use crate::{
    model::{Field, Wrapper},
    options::Options,
};

pub(super) fn omit(context: &Context<'_>, options: &mut Options<'_>, field: &mut Field) {
    if options.given.is_empty() && !context.omit_none && !context.omit_default {
        return;
    }
    let may_be_none = !types::is_never_absent(&field.ty);
    let has_default = field.default.is_some() || !matches!(field.wrapper, Wrapper::Plain);
    if field.enforced {
        let why = "leaves out a key that `enforce` demands; remove it, or give the field `enforce = false`";
        options.refuse(&["omit_none", "omit_default"], why);
    }
    if !may_be_none {
        options.refuse(
            &["omit_none"],
            "needs an `Option` field; for a field with a default, write `omit_default`",
        );
    }
    if !has_default {
        options.refuse(
            &["omit_default"],
            "needs a default to compare with; add `default` or `default = ..`",
        );
    }
    // A key that is left out would be read back as whatever `default_from` then computes.
    let can_omit = matches!(field.member, Member::Named(_))
        && !field.enforced
        && !field.wire.flatten
        && field.default_inputs().is_empty();
    let omit_none = context.omit_none && can_omit && may_be_none;
    let omit_default = context.omit_default && can_omit && has_default;
    field.wire.omit_none = options.switch("omit_none").unwrap_or(omit_none);
    field.wire.omit_default = options.switch("omit_default").unwrap_or(omit_default);
}

/// The type's own `deny_null` reaches only the fields that could say it themselves.
pub(super) fn deny_null(context: &Context<'_>, options: &mut Options<'_>, field: &mut Field) {
    if options.given.is_empty() && !context.deny_null || !field.default_inputs().is_empty() {
        return;
    }
    let wire = &mut field.wire;
    let is_custom = wire.deserialize_with.is_some() || wire.cast.is_some() || wire.split.is_some();
    let has_key = matches!(field.member, Member::Named(_)) && !wire.flatten;
    let is_optional = matches!(field.wrapper, Wrapper::Option(_)) && !field.enforced;
    if is_custom || wire.foreign {
        let why =
            "cannot go with `with`, `deserialize_with`, `cast`, `split` or `foreign`; remove it";
        options.refuse(&["deny_null"], why);
    } else if !has_key || !is_optional {
        let why = "needs an `Option` field whose key may be absent; remove it";
        options.refuse(&["deny_null"], why);
    } else {
        wire.deny_null = options.switch("deny_null").unwrap_or(context.deny_null);
        wire.omit_none |= wire.deny_null;
    }
}
