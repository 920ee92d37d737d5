//! The built-in rules across fields.

use std::slice;

use typed_struct_plugin::proc_macro2::{Ident, Span, TokenStream};
use typed_struct_plugin::quote::{quote, quote_spanned};
use typed_struct_plugin::{Builtin, Definition, Field, Relation, RelationKind, Shape};

use super::check::variables;
use super::generic::is_generic;
use super::value::builtin;
use super::wording::reworded;
use crate::body::{local, number};

/// A statement that runs the relation, with `__c: &mut Scope` in scope and each field's local as an
/// `Option` of a reference. A field that could not be read is `None`, and the relation then waits.
pub(crate) fn relation(def: &Definition, shape: &Shape, relation: &Relation) -> TokenStream {
    let (span, values) = (
        Span::call_site().located_at(relation.span),
        variables(&relation.spans),
    );
    let fields = fields(shape, relation);
    let present = |value: &Ident| quote_spanned!(value.span()=> __ts::rules::is_present(#value));
    let (own, other, key) = (&values[0], &values[1], fields[1].key());
    let [own_index, other_index] = [0, 1].map(|at| number(fields[at].index()));
    let refuse = |error: TokenStream| {
        let push = reworded(&relation.wording, quote!(__f.push(#error);));
        let close = match relation.owner() {
            Some(_) => quote!(close(#own_index)),
            None => quote!(close_check()),
        };
        quote!({ let __f = __c.errors(); #push __c.#close; })
    };
    let statement = if relation.kind() == RelationKind::SameAs {
        let refuse = refuse(quote!(__ts::rules::not_same_as(#key)));
        quote_spanned! {span=>
            if !__ts::rules::is_same(__ts::rules::peel(#own).inner(), __ts::rules::peel(#other).inner())
                && __ts::rules::are_whole(__c, &[#own_index, #other_index]) #refuse
        }
    } else if relation.kind() == RelationKind::RequiredIf {
        let is_given = present(own);
        match condition(def, fields[1], relation, &quote!(peel(#other))) {
            Some(condition) => {
                let shown = shown(fields[1], quote!(__when.value()));
                let refuse = refuse(quote!(__ts::rules::required_if(#key, #shown)));
                quote!(if !#is_given { let mut __when = __ts::rules::Condition::testing(); #condition if __when.holds() #refuse })
            }
            None => {
                let (is_wanted, refuse) = (
                    present(other),
                    refuse(quote!(__ts::rules::required_if(#key, __ts::rules::When::Present))),
                );
                quote!(if !#is_given && #is_wanted #refuse)
            }
        }
    } else {
        let (rule, flags) = (count(relation, &fields), values.iter().map(present));
        let refuse = refuse(quote!(#rule.error()));
        quote!(if !#rule.check(&[#(#flags),*]) #refuse)
    };
    let locals = fields.iter().map(|field| local(field));
    quote!(if let (#(__ts::Some(#values),)*) = (#(#locals,)*) { #statement })
}

/// Statements that add to `__list` the relations of the field at `owner`, or those of the shape itself.
pub(super) fn describe(def: &Definition, shape: &Shape, owner: Option<usize>) -> TokenStream {
    let one = |relation: &Relation| {
        let fields = fields(shape, relation);
        let (key, ty, name) = (fields[1].key(), fields[1].ty(), relation.name());
        let error = if relation.kind() == RelationKind::SameAs {
            quote!(__ts::rules::not_same_as(#key))
        } else if relation.kind() != RelationKind::RequiredIf {
            let rule = count(relation, &fields);
            quote!(#rule.error())
        } else if let Some(condition) =
            condition(def, fields[1], relation, &quote!(peel_type::<#ty>()))
        {
            quote!({
                let mut __when = __ts::rules::Condition::describing();
                #condition
                __ts::rules::required_if(#key, __when.value())
            })
        } else {
            quote!(__ts::rules::required_if(#key, __ts::rules::When::Present))
        };
        quote!(__ts::rules::describe_relation(&mut __list, #name, &#error);)
    };
    let own = shape
        .relations()
        .iter()
        .filter(|relation| relation.owner() == owner);
    own.map(one).collect()
}

fn fields<'a>(shape: &'a Shape, relation: &Relation) -> Vec<&'a Field> {
    relation
        .fields()
        .iter()
        .map(|index| &shape.fields[*index])
        .collect()
}

/// The runtime's value for `exactly_one`, `at_least_one` or `at_most_one`.
fn count(relation: &Relation, fields: &[&Field]) -> TokenStream {
    let rule = Ident::new(&format!("{:?}", relation.kind()), Span::call_site());
    let keys = fields.iter().map(|field| field.key());
    quote!(__ts::rules::#rule(&[#(#keys),*]))
}

/// A statement that compares the other field, which `probe` reaches, with the value of `required_if`,
/// and notes the outcome in `__when`. It compares as `fixed` does, so the same values fit.
fn condition(
    def: &Definition,
    other: &Field,
    relation: &Relation,
    probe: &TokenStream,
) -> Option<TokenStream> {
    let value = relation.value()?;
    let (span, generic) = (
        Span::call_site().located_at(value.span()),
        is_generic(def, other.ty()),
    );
    let compare = builtin(
        (Builtin::FixedTo, slice::from_ref(value)),
        span,
        generic,
        &quote!(&mut __when),
    );
    Some(quote!({ let __v = __ts::rules::#probe.inner(); #compare }))
}

/// The error would otherwise tell what a secret field holds.
fn shown(other: &Field, value: TokenStream) -> TokenStream {
    if other.is_secret() {
        quote!(__ts::rules::When::Secret)
    } else {
        value
    }
}
