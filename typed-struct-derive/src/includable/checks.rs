//! Describes the options of an includable struct that involve several fields: its checks, its
//! relations and `default_from`. The plugin crate's `rewrite::carry` reads the result.

use std::slice;

use typed_struct_plugin::proc_macro2::{Ident, TokenStream};
use typed_struct_plugin::quote::{ToTokens, format_ident, quote};
use typed_struct_plugin::{
    CheckKind, Definition, Field, FieldsCheck, Relation, RelationKind, Rule, Wrapper,
};

use super::hidden::Hidden;
use super::rule::wording;
use crate::generics::Bound;
use crate::{defaults, rules};

pub(super) fn describe(def: &Definition, hidden: &mut Hidden<'_>) -> TokenStream {
    let mut attributes = TokenStream::new();
    for shape in def.shape().iter() {
        attributes.extend(
            shape
                .checks
                .iter()
                .map(|check| of_fields(def, check, hidden)),
        );
        attributes.extend(
            shape
                .relations()
                .iter()
                .map(|own| relation(def, own, hidden)),
        );
    }
    attributes.extend(def.rules().iter().map(|rule| of_whole(def, rule, hidden)));
    attributes.extend(
        def.fields()
            .iter()
            .filter_map(|field| default_from(def, field, hidden)),
    );
    attributes
}

fn at<'a>(def: &'a Definition, positions: &[usize]) -> Vec<&'a Field> {
    positions
        .iter()
        .map(|index| &def.fields()[*index])
        .collect()
}

fn of_fields(def: &Definition, check: &FieldsCheck, hidden: &mut Hidden<'_>) -> TokenStream {
    let fields = at(def, &check.fields);
    // The struct that includes the check gives its errors their keys. One that needs a context runs
    // too late for that, and gets the keys that the fields have here.
    let is_late = check.kind != CheckKind::Plain;
    let (values, report) = rules::check_fields(check, if is_late { def.fields() } else { &[] });
    let arguments = parameters(fields.len());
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
    let keyed = if rule.needs_context() {
        def.fields()
    } else {
        &[]
    };
    let check = rules::check_whole(def, slice::from_ref(rule), &quote!(&__whole_copy), keyed);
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
    let rest = quote!((#(#parameters: &#types,)* __f: &mut __ts::ErrorList) #clause { #body });
    let function = hidden.function(Bound::Own, &rest);
    let label = label.to_token_stream().to_string().replace(" :: ", "::");
    let names: Vec<_> = fields.iter().map(|field| field.name()).collect();
    quote!(#[carry(check #label [] (#(#names),*) { check = #function(#(#names),*) })])
}

fn relation(def: &Definition, relation: &Relation, hidden: &mut Hidden<'_>) -> TokenStream {
    let (label, fields) = (relation.name(), at(def, relation.fields()));
    let (name, names): (_, Vec<_>) = (
        format_ident!("{label}"),
        fields.iter().map(|field| field.name()).collect(),
    );
    let (owner, other) = (relation.owner().map(|_| names[0]), names[1]);
    let option = match relation.value() {
        Some(value) if value.literal().is_some() => quote!(#name(#other = #value)),
        Some(value) => {
            let ty = match fields[1].wrapper() {
                Wrapper::Option(inner) | Wrapper::Nilable(inner) => inner,
                _ => fields[1].ty(),
            };
            let function =
                hidden.function(Bound::Own, &quote!(() -> #ty { __ts::Into::into(#value) }));
            quote!(#name(#other = #function()))
        }
        None if relation.kind() == RelationKind::SameAs => quote!(#name = #other),
        None if owner.is_some() => quote!(#name(#other)),
        None => quote!(#name(#(#names),*)),
    };
    let wording = wording(&relation.wording);
    quote!(#[carry(relation #label [#owner] (#(#names),*) { #option #wording })])
}

fn default_from(def: &Definition, field: &Field, hidden: &mut Hidden<'_>) -> Option<TokenStream> {
    let ((values, call), inputs) = (
        defaults::from_fields(field)?,
        at(def, field.default_inputs()),
    );
    let (owner, ty, types) = (
        field.name(),
        field.ty(),
        inputs.iter().map(|input| input.ty()),
    );
    let function = hidden.function(
        Bound::Own,
        &quote!((#(#values: &#types),*) -> #ty { #call }),
    );
    let names: Vec<_> = inputs.iter().map(|input| input.name()).collect();
    Some(
        quote!(#[carry(default "" [#owner] (#owner, #(#names),*) { default_from = #function(#(#names),*) })]),
    )
}
