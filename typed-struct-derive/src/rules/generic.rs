//! The bounds that rules need of a type parameter.
//!
//! Only here does spelling count: a bound can be put on `T` in `Option<T>` or `Vec<T>` only by
//! finding it there. Where it is not found, the declaration's own bounds must do.

use typed_struct_plugin::macros::mentions;
use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::{ToTokens, quote};
use typed_struct_plugin::syn::{self, GenericArgument, PathArguments, Type, WherePredicate};
use typed_struct_plugin::{
    Builtin, Cleaner, Definition, Expression, RelationKind, Rule, RuleKind as K,
};

use super::need::{Need, need};
use crate::arguments::Arguments;
use crate::body::bodies;

const WRAPPERS: [&str; 6] = ["Option", "Nilable", "Box", "Rc", "Arc", "Cow"];

/// The predicates under which the rules of every field compile.
pub(crate) fn predicates(def: &Definition) -> Vec<WherePredicate> {
    let mut predicates = Vec::new();
    for field in def.all_fields().filter(|field| !field.rules().is_empty()) {
        collect(def, field.rules(), field.ty(), &mut predicates);
    }
    for body in bodies(def, Arguments::Typed) {
        for relation in body.shape.relations() {
            let [own, other] = [0, 1].map(|at| peeled(body.fields()[relation.fields()[at]].ty()));
            let bound = match relation.value() {
                Some(value) if is_parameter(def, other) => {
                    let bound = bound(Builtin::FixedTo, std::slice::from_ref(value));
                    quote!(#other: __ts::rules::#bound)
                }
                None if relation.kind() == RelationKind::SameAs && is_generic(def, own) => {
                    quote!(#own: __ts::rules::PartialEq<#other>)
                }
                _ => continue,
            };
            predicates.extend(syn::parse2(bound));
        }
    }
    predicates
}

/// Whether `ty` names a type parameter.
pub(crate) fn is_generic(def: &Definition, ty: &Type) -> bool {
    let mut parameters = def.generics().type_params();
    parameters.any(|parameter| mentions(ty.to_token_stream(), &parameter.ident.to_string()))
}

fn collect(def: &Definition, rules: &[Rule], ty: &Type, predicates: &mut Vec<WherePredicate>) {
    if !is_generic(def, ty) {
        return;
    }
    let ty = peeled(ty);
    let (key, item) = parts(ty);
    for rule in rules {
        let of_parameter = |bound| is_parameter(def, ty).then(|| (ty, quote!(__ts::rules::#bound)));
        let bounded = match &rule.kind {
            K::Each(rules) | K::Keys(rules) => {
                let part = if matches!(rule.kind, K::Each(_)) {
                    item
                } else {
                    key
                };
                part.inspect(|part| collect(def, rules, part, predicates))
                    .and(key)
                    .map(|key| (key, quote!(__ts::serde::Serialize)))
            }
            K::Unique => item
                .filter(|_| !names_hash(def))
                .map(|item| (item, quote!(__ts::rules::Comparable))),
            K::Builtin(rule, arguments) => of_parameter(bound(*rule, arguments)),
            K::Clean(Cleaner::Trim) => of_parameter(quote!(Trim)),
            K::Clean(Cleaner::Lowercase | Cleaner::Uppercase) => of_parameter(quote!(ChangeCase)),
            // Only the user's function or value knows what these need.
            K::Clean(Cleaner::Sanitize(_)) | K::Custom(_) | K::Check(..) | K::Included(_) => None,
        };
        if let Some((ty, bound)) = bounded.filter(|(ty, _)| is_generic(def, ty)) {
            predicates.extend(syn::parse2(quote!(#ty: #bound)));
        }
    }
}

/// The trait, in the runtime's `rules`, that a built-in rule needs of a type parameter.
fn bound(rule: Builtin, arguments: &[Expression]) -> TokenStream {
    match need(rule, arguments) {
        Need::Number | Need::Choice | Need::Multiple => quote!(Number),
        Need::Fraction => quote!(Fractional),
        Need::Ordered => quote!(PartialOrd),
        Need::Equal => quote!(PartialEq),
        Need::Length => quote!(Length),
        Need::Bytes => quote!(ByteLength),
        Need::Text | Need::Quoted | Need::Substring => quote!(AsRef<__ts::rules::str>),
    }
}

/// A declaration that asks for `Hash` has chosen how `unique` compares.
fn names_hash(def: &Definition) -> bool {
    let (parameters, clause) = (def.generics(), &def.generics().where_clause);
    mentions(quote!(#parameters #clause), "Hash")
}

/// Whether `ty` is `T`, `T::Assoc` or `<T as Trait>::Assoc`.
fn is_parameter(def: &Definition, ty: &Type) -> bool {
    let Type::Path(ty) = ty else { return false };
    let first = ty.path.segments.first().map(|segment| &segment.ident);
    ty.qself.is_some()
        || def
            .generics()
            .type_params()
            .any(|own| Some(&own.ident) == first)
}

fn peeled(ty: &Type) -> &Type {
    match ty {
        Type::Group(inner) => peeled(&inner.elem),
        Type::Paren(inner) => peeled(&inner.elem),
        Type::Reference(inner) => peeled(&inner.elem),
        _ => match applied(ty) {
            Some((name, arguments)) if WRAPPERS.contains(&name.as_str()) => {
                arguments.first().map_or(ty, |inner| peeled(inner))
            }
            _ => ty,
        },
    }
}

/// The types of a collection's keys, and of its items or values.
fn parts(ty: &Type) -> (Option<&Type>, Option<&Type>) {
    match (ty, applied(ty)) {
        (Type::Array(list), _) => (None, Some(&list.elem)),
        (Type::Slice(list), _) => (None, Some(&list.elem)),
        (_, Some((name, arguments))) if name.ends_with("Map") && arguments.len() >= 2 => {
            (Some(arguments[0]), Some(arguments[1]))
        }
        (_, Some((_, arguments))) => (None, arguments.first().copied()),
        _ => (None, None),
    }
}

/// The last name of a path, and its type arguments.
fn applied(ty: &Type) -> Option<(String, Vec<&Type>)> {
    let Type::Path(ty) = ty else { return None };
    let last = ty.path.segments.last()?;
    let PathArguments::AngleBracketed(list) = &last.arguments else {
        return None;
    };
    let types = list.args.iter().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    Some((last.ident.to_string(), types.collect()))
}
