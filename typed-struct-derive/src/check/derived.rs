//! `default_from`: the part of `Fields::finish` that computes defaults from other fields.

use typed_struct_plugin::Field;
use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::quote;

use crate::body::{Body, number};
use crate::codec::{self, Purpose};
use crate::{defaults, rules};

/// Statements that fill each empty slot with `default_from` whose inputs pass. If one does not, the
/// slot stays empty, so no value is made and the input's own errors are reported.
pub(super) fn fill(body: Body<'_>) -> TokenStream {
    let one = |field: &Field| {
        let index = number(field.index());
        let inputs: Vec<_> = field
            .default_inputs()
            .iter()
            .map(|input| number(*input))
            .collect();
        let trials = field
            .default_inputs()
            .iter()
            .map(|input| trial(body, &body.fields()[*input]));
        let (values, call) = defaults::from_fields(field)?;
        Some(quote! {
            if __c.lacks(#index, &__s.#index) {
                let mut __passed = __c.passed(&[#(#inputs),*]);
                #(#trials)*
                if let (true, #(__ts::Some(#values),)*) = (__passed, #(&__s.#inputs,)*) {
                    __s.#index = __ts::Some { 0: #call };
                }
            }
        })
    };
    body.shape
        .derived_fields()
        .into_iter()
        .filter_map(one)
        .collect()
}

/// Cleans an input and runs its rules on trial. The rules run again with all the others once the
/// value is made, and that run is the one that reports.
fn trial(body: Body<'_>, input: &Field) -> TokenStream {
    let (index, value) = (number(input.index()), quote!(__x));
    let codec = body.picker(Purpose::Check).field(input);
    let clean = rules::clean(body.def, input.rules(), input.ty(), &quote!(&mut *__x));
    let check = rules::check(body.def, input.rules(), input.ty(), &value);
    quote! {
        if let __ts::Some(__x) = &mut __s.#index {
            __ts::clean(__x, #codec);
            #clean
            let __x = &*__x;
            __passed = __passed && __ts::errors_of(|__f| { __ts::check(__x, #codec, __f); #check }).is_ok();
        }
    }
}

/// Statements that check the typed values inside the slots, when no value could be made. A reader
/// has done that already, but with `default_from` the builder can get here too.
pub(super) fn check_insides(body: Body<'_>) -> TokenStream {
    if body
        .fields()
        .iter()
        .all(|field| field.default_inputs().is_empty())
    {
        return TokenStream::new();
    }
    let one = |field: &Field| {
        let (index, codec) = (
            number(field.index()),
            body.picker(Purpose::Check).field(field),
        );
        quote! {
            if let __ts::Some(__x) = &mut __s.#index {
                __ts::clean(__x, #codec);
                __c.look_into(#index, &*__x, #codec);
            }
        }
    };
    body.fields()
        .iter()
        .filter(|field| codec::may_hold_typed(field))
        .map(one)
        .collect()
}
