//! `Fields`: the slots of a struct or a variant, and the step from them to a checked value.

use typed_struct_plugin::Field;
use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::{format_ident, quote};

use super::inspect::{self, Rules};
use super::{finish, table};
use crate::arguments::Arguments;
use crate::body::{Body, Layout};
use crate::codec::Purpose;
use crate::generics::{Bound, Header};

pub(super) fn emit(body: Body<'_>, header: &Header) -> TokenStream {
    let (def, number) = (body.def, body.number());
    let slots = format_ident!("__Slots{}", number.to_string());
    let ((parameters, arguments, clause), ty) = (def.generics().split_for_impl(), def.ty());
    let types = body.fields().iter().map(Field::ty);
    let nones = body.fields().iter().map(|_| quote!(__ts::None));
    let (marker, marked) = if def.generics().params.is_empty() {
        (None, None)
    } else {
        (
            Some(quote!(__ts::PhantomData<fn() -> #ty>)),
            Some(quote!(__ts::PhantomData)),
        )
    };

    let rules = Rules::of(body);
    let (table, finish) = (table::of_fields(body), finish::emit(body, &slots, &rules));
    let (clean, inspect, key) = (
        inspect::clean(body),
        inspect::inspect(body, &rules),
        key(body),
    );
    let whole = body.variant.is_none().then(|| inspect::whole(def));
    let items = quote! {
        type Slots = #slots #arguments;
        #table
        #[inline]
        fn start() -> Self::Slots {
            #slots(#(#nones,)* #marked)
        }
        #finish #clean #inspect #whole #key
    };
    let nth = body.nth();
    let mut tokens = header.of(&quote!(Fields<#nth>), &items);
    // Both sets of impls share the slots and the rules.
    if body.arguments == Arguments::Typed {
        tokens.extend(
            quote!(pub struct #slots #parameters(#(__ts::Option<#types>,)* #marker) #clause;),
        );
        tokens.extend(
            rules
                .function
                .map(|own| Header::new(def, Bound::Own).inherent(&own)),
        );
    }
    tokens
}

fn key(body: Body<'_>) -> Option<TokenStream> {
    let is_wrapper =
        body.variant.is_none() && matches!(body.layout(), Layout::Newtype | Layout::Transparent);
    let field = body.read_fields().next().filter(|_| is_wrapper)?;
    let (value, codec) = (body.shared(field), body.picker(Purpose::Clean).field(field));
    Some(quote! {
        #[inline]
        fn key(&self) -> __ts::Option<__ts::String> {
            __ts::key(#value, #codec)
        }
    })
}
