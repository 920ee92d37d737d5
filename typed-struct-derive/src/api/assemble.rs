//! Makes a value where nothing can fail: for `builder(infallible)` and `include(.., from)`.
//!
//! The parser has refused every rule that could apply, so what remains of the checking step is to fill
//! in the defaults and to clean.

use typed_struct_plugin::{Definition, Field, proc_macro2::TokenStream, quote::quote};

use crate::arguments::Arguments;
use crate::codec::{self, Picker, Purpose};
use crate::{body::local, defaults, rules};

/// Where the value of a field comes from.
pub(super) enum Source {
    /// An expression of the field's type.
    Given(TokenStream),
    /// An expression of an `Option` of that type, where `None` stands for the default.
    Slot(TokenStream),
    Default,
}

/// An expression of type `Self`.
pub(super) fn assemble(def: &Definition, source: &dyn Fn(&Field) -> Source) -> TokenStream {
    let plain = def
        .fields()
        .iter()
        .filter(|field| field.default_inputs().is_empty());
    let derived = def
        .shape()
        .map(|shape| shape.derived_fields())
        .unwrap_or_default();
    let steps = plain.chain(derived).map(|field| {
        let value = match source(field) {
            Source::Given(value) => value,
            Source::Default => default(def, field),
            Source::Slot(slot) => {
                let default = default(def, field);
                quote!(match #slot { __ts::Some(__x) => __x, __ts::None => #default })
            }
        };
        let (local, ty) = (local(field), field.ty());
        let codec = codec::may_hold_typed(field)
            .then(|| Picker::new(def, Arguments::Typed, Purpose::Clean).field(field))
            .into_iter();
        let clean = rules::clean(def, field.rules(), ty, &quote!(&mut #local));
        quote!(let mut #local: #ty = #value; #(__ts::clean(&mut #local, #codec);)* #clean)
    });
    let (members, locals) = (
        def.fields().iter().map(Field::member),
        def.fields().iter().map(local),
    );
    quote!({ #(#steps)* Self { #(#members: #locals),* } })
}

fn default(def: &Definition, field: &Field) -> TokenStream {
    if let Some((values, call)) = defaults::from_fields(field) {
        let inputs = field
            .default_inputs()
            .iter()
            .map(|input| local(&def.fields()[*input]));
        return quote!({ #(let #values = &#inputs;)* #call });
    }
    let value = defaults::from_any_text(field).or_else(|| defaults::expression(def, field));
    value.unwrap_or_else(|| quote!(__ts::Default::default()))
}
