//! Describes the struct-level checks of an includable struct, each as a function of its fields.

use std::slice;

use typed_struct_plugin::proc_macro2::{Ident, TokenStream};
use typed_struct_plugin::quote::{ToTokens, format_ident, quote};
use typed_struct_plugin::{Definition, Field, FieldsCheck, Rule};

use super::hidden::Hidden;
use crate::generics::Bound;
use crate::rules;

pub(super) fn describe(def: &Definition, hidden: &mut Hidden<'_>) -> TokenStream {
    let mut attributes = TokenStream::new();
    for check in def.shape().iter().flat_map(|shape| &shape.checks) {
        attributes.extend(of_fields(def, check, hidden));
    }
    for rule in def.rules() {
        attributes.extend(of_whole(def, rule, hidden));
    }
    attributes
}

fn of_fields(def: &Definition, check: &FieldsCheck, hidden: &mut Hidden<'_>) -> TokenStream {
    let fields: Vec<&Field> = check
        .fields
        .iter()
        .map(|index| &def.fields()[*index])
        .collect();
    let (arguments, (values, report)) = (parameters(fields.len()), rules::check_fields(check));
    let body = quote!(#(let #values = #arguments;)* #report);
    attribute(&check.function, &fields, &TokenStream::new(), &body, hidden)
}

/// A check of `&Self` gets a copy of the fields, so it can come along only where they are `Clone`.
fn of_whole(def: &Definition, rule: &Rule, hidden: &mut Hidden<'_>) -> TokenStream {
    let fields: Vec<&Field> = def.fields().iter().collect();
    let (members, arguments) = (
        fields.iter().map(|field| field.member()),
        parameters(fields.len()),
    );
    let check = rules::check(def, slice::from_ref(rule), def.ty(), &quote!(&__whole_copy));
    let body = quote! {
        let __whole_copy = Self { #(#members: __ts::Copied::copied(#arguments)),* };
        #check
    };
    // `for<..>` puts the bound off until the function is used.
    let types = fields.iter().map(|field| field.ty());
    let clause = quote!(where #(for<'__later> #types: __ts::Copied,)*);
    attribute(&rule.arguments()[0], &fields, &clause, &body, hidden)
}

fn parameters(count: usize) -> Vec<Ident> {
    (0..count).map(|index| format_ident!("__{index}")).collect()
}

fn attribute(
    label: &impl ToTokens,
    fields: &[&Field],
    clause: &TokenStream,
    body: &TokenStream,
    hidden: &mut Hidden<'_>,
) -> TokenStream {
    let (parameters, types) = (
        parameters(fields.len()),
        fields.iter().map(|field| field.ty()),
    );
    let rest = quote! {
        (#(#parameters: &#types),*) -> __ts::Result<(), __ts::Errors> #clause {
            __ts::errors_of(|__f| { #body })
        }
    };
    let function = hidden.function(Bound::Typed, &rest);
    let label = label.to_token_stream().to_string().replace(" :: ", "::");
    let names = fields.iter().map(|field| field.name());
    quote!(#[check(#label, #function, #(#names),*)])
}
