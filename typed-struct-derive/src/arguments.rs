//! A declaration's type parameters, as its impls see them.
//!
//! `Page<T>` gets its impls twice. In the first set `T` is typed, which gives `Page<T>` a builder and
//! all readers. In the second `T` is any type, and a codec for it is a further parameter. That set
//! serves `Deserialize`, which may ask no more of `T` than serde's derive does, and a field such as
//! `Page<Uuid>`, whose codec the holder picks.

use typed_struct_plugin::proc_macro2::{Ident, TokenStream};
use typed_struct_plugin::quote::{ToTokens, format_ident, quote};
use typed_struct_plugin::syn::{
    self, GenericArgument, PathArguments, Type, TypeParamBound, WherePredicate,
};
use typed_struct_plugin::{Definition, Field, Variant};

use crate::spelling;

/// How many type parameters can be given a codec: as many as the runtime's `Parts` has.
pub(crate) const MAX_CODECS: usize = 3;

/// What an impl knows of the type parameters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Arguments {
    Typed,
    /// The impl has the parameters [`codec_names`].
    Given,
    /// They are only `Deserialize`.
    Plain,
}

impl Arguments {
    /// Their codecs, as the runtime's `Nth` takes them.
    pub(crate) fn codecs(self) -> TokenStream {
        match self {
            Arguments::Typed => quote!(()),
            Arguments::Given => {
                let names = codec_names();
                quote!((#(#names),*))
            }
            Arguments::Plain => quote!((__ts::Argument, __ts::Argument, __ts::Argument)),
        }
    }
}

pub(crate) fn codec_names() -> [Ident; MAX_CODECS] {
    [0, 1, 2].map(|index: usize| format_ident!("__C{index}"))
}

/// The codec of `ty`, if it is a parameter or one of its associated types, and is not typed.
pub(crate) fn codec(def: &Definition, arguments: Arguments, ty: &Type) -> Option<TokenStream> {
    if arguments == Arguments::Typed || !is_parameter(def, ty) {
        return None;
    }
    let name = position(def, ty).filter(|_| arguments == Arguments::Given);
    let name = name.map(|position| codec_names()[position].to_token_stream());
    Some(name.unwrap_or_else(|| quote!(__ts::Argument)))
}

/// Which of the parameters with a codec `ty` is.
pub(crate) fn position(def: &Definition, ty: &Type) -> Option<usize> {
    let text = ty.to_token_stream().to_string();
    let mut parameters = def.generics().type_params().take(MAX_CODECS);
    parameters.position(|own| own.ident == text.trim())
}

/// Whether `ty` is `T`, `T::Assoc` or `<T as Trait>::Assoc`.
fn is_parameter(def: &Definition, ty: &Type) -> bool {
    match spelling::bare(ty) {
        Type::Path(path) if spelling::is_included(path) => false,
        Type::Path(syn::TypePath {
            qself: Some(own), ..
        }) => !parameters(def, &own.ty, false).is_empty(),
        Type::Path(path) => {
            let first = path.path.segments.first();
            let first = first.filter(|_| path.path.leading_colon.is_none());
            first.is_some_and(|first| {
                def.generics()
                    .type_params()
                    .any(|own| own.ident == first.ident)
            })
        }
        _ => false,
    }
}

/// The parameters in `ty`, and their associated types. With `directly`, only those that it holds by
/// way of standard containers.
pub(crate) fn parameters<'a>(def: &'a Definition, ty: &'a Type, directly: bool) -> Vec<&'a Type> {
    let inner = match (spelling::bare(ty), spelling::applied(ty)) {
        _ if is_parameter(def, ty) => match bound_to(def, ty) {
            Some(other) => vec![other],
            None => return vec![ty],
        },
        (Type::Path(path), _) if path.qself.is_some() => Vec::new(),
        (_, Some((name, _))) if name == "PhantomData" => Vec::new(),
        (_, Some((_, arguments))) if !directly && spelling::content(ty).is_empty() => arguments,
        _ => spelling::content(ty),
    };
    let each = inner.into_iter().map(|ty| parameters(def, ty, directly));
    each.flatten().collect()
}

/// The `R` that `S::Reading` is, where the declaration says `S: Sensor<Reading = R>`. The compiler
/// does not take a bound on the first for one on the second.
fn bound_to<'a>(def: &'a Definition, ty: &Type) -> Option<&'a Type> {
    let Type::Path(path) = spelling::bare(ty) else {
        return None;
    };
    let (first, name) = (path.path.segments.first()?, path.path.segments.last()?);
    let owner = match &path.qself {
        Some(own) => own.ty.to_token_stream(),
        None if path.path.segments.len() == 2 => first.to_token_stream(),
        None => return None,
    };
    let arguments = declared(def, &owner)
        .into_iter()
        .filter_map(|bound| match bound {
            TypeParamBound::Trait(bound) => match &bound.path.segments.last()?.arguments {
                PathArguments::AngleBracketed(list) => Some(&list.args),
                _ => None,
            },
            _ => None,
        });
    arguments.flatten().find_map(|argument| match argument {
        GenericArgument::AssocType(own) if own.ident == name.ident && !is_same(&own.ty, ty) => {
            Some(&own.ty)
        }
        _ => None,
    })
}

/// The bounds that the declaration itself gives a parameter.
fn declared<'a>(def: &'a Definition, parameter: &TokenStream) -> Vec<&'a TypeParamBound> {
    let (generics, text) = (def.generics(), parameter.to_string());
    let inline = generics
        .type_params()
        .filter(|own| own.ident == text.trim());
    let clause = generics.where_clause.iter().flat_map(|own| &own.predicates);
    let clause = clause.filter_map(|predicate| match predicate {
        WherePredicate::Type(own) if own.bounded_ty.to_token_stream().to_string() == text => {
            Some(&own.bounds)
        }
        _ => None,
    });
    inline
        .map(|own| &own.bounds)
        .chain(clause)
        .flatten()
        .collect()
}

fn is_same(a: &Type, b: &Type) -> bool {
    a.to_token_stream().to_string() == b.to_token_stream().to_string()
}

/// Whether one of `predicates` bounds `ty` by a trait whose name, as it is written, passes `test`.
fn is_bounded<'a>(
    mut predicates: impl Iterator<Item = &'a WherePredicate>,
    ty: &Type,
    test: &dyn Fn(&TypeParamBound) -> bool,
) -> bool {
    predicates.any(|predicate| {
        matches!(predicate, WherePredicate::Type(own) if is_same(&own.bounded_ty, ty) && own.bounds.iter().any(test))
    })
}

/// A test for the traits whose names start with `name`.
pub(crate) fn starting(name: &str) -> impl Fn(&TypeParamBound) -> bool {
    move |bound| {
        let TypeParamBound::Trait(bound) = bound else {
            return false;
        };
        let last = bound.path.segments.last();
        last.is_some_and(|last| last.ident.to_string().starts_with(name))
    }
}

/// Whether the declaration itself gives `parameter` a bound that passes `test`.
pub(crate) fn declares(
    def: &Definition,
    parameter: &Type,
    test: &dyn Fn(&TypeParamBound) -> bool,
) -> bool {
    declared(def, &parameter.to_token_stream())
        .into_iter()
        .any(test)
}

/// What can be assumed of the parameters in a field that is read as its type is.
pub(crate) struct Reading<'a> {
    /// A `bound` replaces the inferred ones.
    pub(crate) is_given: bool,
    /// The parameters that the field reads.
    pub(crate) read: Vec<&'a Type>,
    /// Those that the `bound` does not say are `Deserialize`. They may be mere markers.
    pub(crate) unreadable: Vec<&'a Type>,
    /// Only the field's type as a whole is known to be `Deserialize`.
    pub(crate) is_whole: bool,
}

impl<'a> Reading<'a> {
    pub(crate) fn of(
        def: &'a Definition,
        variant: Option<&Variant>,
        field: &'a Field,
        arguments: Arguments,
    ) -> Self {
        let bounds = [&def.wire().bounds, &field.wire().bounds].into_iter();
        let bounds = bounds.chain(variant.map(|variant| &variant.wire().bounds));
        let given: Vec<_> = bounds.filter_map(|own| own.deserialize.as_ref()).collect();
        let says_deserialize = |ty: &Type| {
            let test = starting("Deserialize");
            is_bounded(given.iter().copied().flatten(), ty, &test) || declares(def, ty, &test)
        };
        let (ty, direct) = (field.ty(), parameters(def, field.ty(), true));
        let is_direct = |own: &Type| direct.iter().any(|other| std::ptr::eq(*other, own));
        // A typed parameter is bounded by us where the `bound` is silent.
        let (read, unreadable): (Vec<_>, Vec<_>) =
            parameters(def, ty, false).into_iter().partition(|own| {
                given.is_empty()
                    || says_deserialize(own)
                    || arguments == Arguments::Typed && is_direct(own)
            });
        let may_be_unsized = |own: &&Type| {
            declares(def, own, &|bound| {
                bound.to_token_stream().to_string().starts_with('?')
            })
        };
        Reading {
            is_given: !given.is_empty(),
            is_whole: direct.iter().any(may_be_unsized)
                || unreadable.iter().any(|own| is_direct(own))
                || !unreadable.is_empty() && says_deserialize(ty),
            read,
            unreadable,
        }
    }
}
