//! Reads what `patch(..)` and `include(.., from)` have left for the derive.

use syn::{Ident, Token, punctuated::Punctuated};

use super::{context::Context, keys::unraw};
use crate::{
    model::{Conversion, Field, Patch, PatchedField},
    options::{Given, Options},
};

/// `__patch(base = Type, fields = 3)`
pub(super) fn patch(context: &Context<'_>, options: &Options<'_>) -> Option<Patch> {
    let [base, fields] = options.get("__patch")?.parts(["base", "fields"]);
    Some(Patch {
        base: context.own.resolve(base?.parse("a type")?),
        base_fields: number(&fields?)?,
    })
}

/// `__patches(position = 2, is_redeclared = true)` on a field.
pub(super) fn patched(options: &Options<'_>) -> Option<PatchedField> {
    let [position, is_redeclared] = options
        .get("__patches")?
        .parts(["position", "is_redeclared"]);
    Some(PatchedField {
        position: number(&position?)?,
        is_redeclared: is_redeclared?.switch()?,
    })
}

fn number(given: &Given<'_>) -> Option<usize> {
    given.tokens().to_string().parse().ok()
}

/// Each `__from(base = Type, taken = "a, b", redeclared = "c", is_opaque = false)`.
pub(super) fn conversions(options: &Options<'_>, fields: &[Field]) -> Vec<Conversion> {
    let positions = |names: Option<Given<'_>>| {
        let names = names?.parse_with(Punctuated::<Ident, Token![,]>::parse_terminated, "names")?;
        let named = |field: &&Field| names.iter().any(|name| unraw(name) == field.label());
        Some(fields.iter().filter(named).map(Field::index).collect())
    };
    let one = |given: &Given<'_>| {
        let [base, taken, redeclared, is_opaque] =
            given.parts(["base", "taken", "redeclared", "is_opaque"]);
        Some(Conversion {
            base: base?.parse("a type")?,
            taken: positions(taken)?,
            redeclared: positions(redeclared)?,
            is_opaque: is_opaque?.switch()?,
        })
    };
    options.all("__from").filter_map(one).collect()
}
