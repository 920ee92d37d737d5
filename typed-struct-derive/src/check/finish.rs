//! `Fields::finish`: the defaults, and then the value or the rules of the fields that are there.

use typed_struct_plugin::proc_macro2::{Ident, TokenStream};
use typed_struct_plugin::quote::quote;
use typed_struct_plugin::{DefaultValue, Field};

use super::derived;
use super::inspect::Rules;
use crate::body::{self, Body, local, number};
use crate::{defaults, rules};

pub(super) fn emit(body: Body<'_>, slots: &Ident, rules: &Rules<'_>) -> TokenStream {
    // An optional field that no check gets can stay empty until the value is made.
    let is_lazy = |field: &Field| body::is_optional(field) && !body.is_named_by_option(field);
    let (mut patterns, mut values) = (TokenStream::new(), TokenStream::new());
    for field in body.fields() {
        let (member, local) = (field.member(), local(field));
        if is_lazy(field) {
            patterns.extend(quote!(#local,));
            values.extend(quote!(#member: __ts::or_empty(#local),));
        } else {
            patterns.extend(quote!(__ts::Some(#local),));
            values.extend(quote!(#member: #local,));
        }
    }
    let (path, defaults) = (body.path(), defaults(body, &is_lazy));
    let cleaners = body.fields().iter().filter_map(|field| {
        let (index, clean) = (
            number(field.index()),
            rules::clean(body.def, field.rules(), field.ty(), &quote!(__x)),
        );
        (!clean.is_empty() && rules.gets(field))
            .then(|| quote!(if let __ts::Some(__x) = &mut __s.#index #clean))
    });
    let partial = rules.call(|field| {
        let index = number(field.index());
        quote!(__s.#index.as_ref())
    });
    let (derived, insides) = (derived::fill(body), derived::check_insides(body));
    // The rules need the slots in memory. After a move, only this branch does.
    let moved = partial.is_some().then(|| quote!(let mut __s = __s;));
    // It has two callers at most, one for readers and one for the builder. Inlined into the builder,
    // it loses the branch for missing fields, and the slots are not copied on their way to the value.
    quote! {
        #[inline(always)]
        fn finish(mut __s: Self::Slots, __c: &mut __ts::Scope<'_>) -> __ts::Option<Self> {
            #defaults
            #derived
            match __s {
                #slots(#patterns ..) if __c.is_whole() => __ts::Some(#path { #values }),
                _ => { #moved #insides #(#cleaners)* #partial __ts::None }
            }
        }
    }
}

fn defaults(body: Body<'_>, is_lazy: &dyn Fn(&Field) -> bool) -> TokenStream {
    let lacks = |field: &Field| {
        let index = number(field.index());
        quote!(__c.lacks(#index, &__s.#index))
    };
    let fill = |field: &Field, value: &TokenStream| {
        let (index, lacks) = (number(field.index()), lacks(field));
        // In a call of `Some`, a default of the wrong type would get notes about that call.
        quote!(if #lacks { __s.#index = __ts::Some { 0: #value }; })
    };
    let (mut own, mut shared, mut wanted) = (TokenStream::new(), TokenStream::new(), Vec::new());
    for field in body
        .fields()
        .iter()
        .filter(|field| !field.is_enforced() && !is_lazy(field))
    {
        let member = field.member();
        if matches!(field.default(), Some(DefaultValue::Container)) {
            wanted.push(lacks(field));
            shared.extend(fill(field, &quote!(__d.#member)));
        } else if let Some(text) = defaults::from_text(field) {
            let (index, lacks) = (number(field.index()), lacks(field));
            own.extend(quote!(if #lacks { __s.#index = __c.converted(#index, #text); }));
        } else if let Some(value) = defaults::expression(body.def, field) {
            own.extend(fill(field, &value));
        } else if body::is_optional(field) {
            own.extend(fill(field, &quote!(__ts::Default::default())));
        }
    }
    if let Some(whole) = defaults::whole(body.def).filter(|_| !wanted.is_empty()) {
        own.extend(quote!(if #(#wanted)||* { let __d = #whole; #shared }));
    }
    own
}
