//! Picks the codec of a type once in each generated function, however many fields have that type. Picking is
//! method resolution, which is much of what a declaration costs to compile.

use typed_struct_plugin::Field;
use typed_struct_plugin::macros::is_primitive;
use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::{ToTokens, format_ident, quote};

use crate::body::Body;
use crate::codec;

/// The variables of one function that hold a codec.
pub(crate) struct Picks {
    /// For each field, the first of those that share its codec, if it shares one.
    groups: Vec<Option<usize>>,
    declared: Vec<usize>,
    /// They must come before any use of a codec.
    pub(crate) statements: TokenStream,
}

/// What fields with the same codec have in common, unless an option or a parameter has a part in it.
fn signature(body: Body<'_>, field: &Field) -> Option<(String, bool)> {
    let wire = field.wire();
    let has_option = wire.foreign
        || wire.deserialize_with.is_some()
        || wire.cast.is_some()
        || wire.split.is_some()
        || wire.deny_null
        || wire.borrow
        || field.inside_patch().is_some();
    let is_generic = !body.def.generics().params.is_empty();
    (!has_option && !is_generic && !is_primitive(field.ty())).then(|| {
        (
            // `type_text` would not do: for an included field, it has the names of another module.
            field.ty().to_token_stream().to_string(),
            codec::is_written(body.def, body.variant, field),
        )
    })
}

impl Picks {
    pub(crate) fn new(body: Body<'_>) -> Self {
        let all: Vec<_> = body
            .fields()
            .iter()
            .map(|field| signature(body, field))
            .collect();
        let group = |own: &Option<_>| {
            let mut same = (0..all.len()).filter(|other| own.is_some() && all[*other] == *own);
            let first = same.next()?;
            same.next().and(Some(first))
        };
        Picks {
            groups: all.iter().map(group).collect(),
            declared: Vec::new(),
            statements: TokenStream::new(),
        }
    }

    /// The same for another function.
    pub(crate) fn again(&self) -> Self {
        Picks {
            groups: self.groups.clone(),
            declared: Vec::new(),
            statements: TokenStream::new(),
        }
    }

    /// The codec of `field`, which `pick` would give.
    pub(crate) fn codec(
        &mut self,
        field: &Field,
        pick: impl FnOnce() -> TokenStream,
    ) -> TokenStream {
        let Some(group) = self.groups[field.index()] else {
            return pick();
        };
        let name = format_ident!("__k{group}", span = codec::at(field));
        if !self.declared.contains(&group) {
            let codec = pick();
            self.declared.push(group);
            self.statements.extend(quote!(let #name = #codec;));
        }
        quote!(#name)
    }
}
