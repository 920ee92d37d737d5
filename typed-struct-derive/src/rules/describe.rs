//! Rules as data, for plugins.

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::{quote, quote_spanned};
use typed_struct_plugin::syn::Type;
use typed_struct_plugin::{Definition, Rule, RuleKind as K};

use super::generic::{is_generic, predicates};
use super::relation;
use super::value::{builtin, custom, span_of};

/// The impl of `DeclaredRules`. Only plugins ask for it, so other types do not pay for it.
pub(crate) fn emit(def: &Definition) -> TokenStream {
    if def.plugins().len() == 0 {
        return TokenStream::new();
    }
    let variants = def.variants().iter().map(|variant| variant.shape());
    let mut arms = TokenStream::new();
    for (variant, shape) in def.shape().into_iter().chain(variants).enumerate() {
        for field in &shape.fields {
            let index = field.index();
            let relations = relation::describe(def, shape, Some(index));
            if field.rules().iter().any(Rule::checks) || !relations.is_empty() {
                let list = followed_by(describe(def, field.rules(), field.ty()), &relations);
                arms.extend(
                    quote!(if (__variant, __field) == (#variant, #index) { return #list; }),
                );
            }
        }
    }
    let (ty, mut whole) = (def.ty(), describe(def, def.rules(), def.ty()));
    if let Some(shape) = def.shape() {
        whole = followed_by(whole, &relation::describe(def, shape, None));
    }
    let mut generics = def.generics().clone();
    generics
        .make_where_clause()
        .predicates
        .extend(predicates(def));
    let (parameters, _, clause) = generics.split_for_impl();
    let list = quote!(__ts::rules::Vec<__ts::rules::Description>);
    quote! {
        #[automatically_derived]
        impl #parameters __ts::rules::DeclaredRules for #ty #clause {
            fn field_rules(__variant: __ts::rules::usize, __field: __ts::rules::usize) -> #list {
                #arms
                __ts::rules::Vec::new()
            }

            fn type_rules() -> #list {
                #whole
            }
        }
    }
}

/// The `list`, after `statements` have added to it as `__list`.
fn followed_by(list: TokenStream, statements: &TokenStream) -> TokenStream {
    if statements.is_empty() {
        return list;
    }
    quote!({ let mut __list = #list; #statements __list })
}

/// An expression of type `Vec<Description>` that lists `rules`, which are on a `ty`.
pub(crate) fn describe(def: &Definition, rules: &[Rule], ty: &Type) -> TokenStream {
    list(
        rules,
        is_generic(def, ty),
        &quote!(__ts::rules::peel_type::<#ty>()),
    )
}

fn list(rules: &[Rule], generic: bool, probe: &TokenStream) -> TokenStream {
    if !rules.iter().any(Rule::checks) {
        return quote!(__ts::rules::Vec::new());
    }
    let statements = rules
        .iter()
        .filter(|rule| rule.checks())
        .map(|rule| one(rule, generic));
    quote!({
        let __v = #probe.inner();
        let mut __list = __ts::rules::Vec::new();
        #(#statements)*
        __list
    })
}

fn one(rule: &Rule, generic: bool) -> TokenStream {
    let span = span_of(rule);
    let items = quote_spanned!(span=> __ts::rules::items(__v).all());
    match &rule.kind {
        K::Each(rules) => {
            let inner = list(rules, generic, &quote_spanned!(span=> #items.value_type()));
            quote_spanned!(span=> #items.describe_each(&mut __list, #inner);)
        }
        K::Keys(rules) => {
            let items = quote_spanned!(span=> __ts::rules::items(__v).keyed());
            let inner = list(rules, generic, &quote_spanned!(span=> #items.key_type()));
            quote_spanned!(span=> #items.describe_keys(&mut __list, #inner);)
        }
        K::Included(own) => {
            let function = own.describe.iter();
            quote!(#((#function)(&mut __list);)*)
        }
        K::Unique => quote_spanned!(span=> #items.describe_unique(&mut __list);),
        K::Check(..) => quote!(__ts::rules::describe_check(&mut __list);),
        K::Builtin(rule, arguments) => {
            builtin((*rule, arguments), span, generic, &quote!(&mut __list))
        }
        K::Custom(value) => custom(value, span, &quote!(&mut __list)),
        K::Clean(_) => TokenStream::new(),
    }
}
