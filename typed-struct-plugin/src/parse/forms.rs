//! Reads what `patch(..)` and `include(.., from)` have left for the derive.

use syn::{Ident, Token, punctuated::Punctuated};

use super::{context::Context, keys::unraw};
use crate::{
    model::{Conversion, Field, Patch, PatchedField},
    options::{Given, Options},
};

/// `__patch(base(Type), fields = 3)`
pub(super) fn patch(context: &Context<'_>, options: &Options<'_>) -> Option<Patch> {
    let [base, fields] = options
        .get("__patch")?
        .mixed_parts(["base", "fields"], &[], &["base"]);
    Some(Patch {
        base: context.own.resolve(base?.parse("a type")?),
        base_fields: number(&fields?)?,
    })
}

/// `__patches(position = 2, redeclares(Type))` on a field.
pub(super) fn patched(options: &Options<'_>) -> Option<PatchedField> {
    let [position, redeclares] =
        options
            .get("__patches")?
            .mixed_parts(["position", "redeclares"], &[], &["redeclares"]);
    Some(PatchedField {
        position: number(&position?)?,
        redeclares: redeclares.and_then(|ty| ty.parse("a type")),
    })
}

fn number(given: &Given<'_>) -> Option<usize> {
    given.tokens().to_string().parse().ok()
}

/// Each `__from(base(Type), taken = "a, b", redeclared = "c", is_opaque = false)`.
pub(super) fn conversions(options: &Options<'_>, fields: &[Field]) -> Vec<Conversion> {
    let positions = |names: Option<Given<'_>>| {
        let names = names?.parse_with(Punctuated::<Ident, Token![,]>::parse_terminated, "names")?;
        let named = |field: &&Field| names.iter().any(|name| unraw(name) == field.label());
        Some(fields.iter().filter(named).map(Field::index).collect())
    };
    let one = |given: &Given<'_>| {
        let [base, taken, redeclared, is_opaque] =
            given.mixed_parts(["base", "taken", "redeclared", "is_opaque"], &[], &["base"]);
        Some(Conversion {
            base: base?.parse("a type")?,
            taken: positions(taken)?,
            redeclared: positions(redeclared)?,
            is_opaque: is_opaque?.switch()?,
        })
    };
    options.all("__from").filter_map(one).collect()
}
