//! The builder's setters.

use typed_struct_plugin::{
    DefaultValue, Definition, Field, Wrapper,
    macros::mentions,
    proc_macro2::{Ident, Span, TokenStream},
    quote::{ToTokens, quote},
};

use super::docs::SetterDocs;
use crate::api::{
    argument::{self, Argument},
    names::{affixed, own},
};

/// The setter that returns the builder called `builder`, with the generic arguments `next`.
pub(super) fn required(
    def: &Definition,
    field: &Field,
    setter: &Ident,
    builder: &Ident,
    next: &TokenStream,
) -> TokenStream {
    let (setter, value) = (own(setter), parameter(field));
    let Argument { ty, slot } = argument::of_setter(field, &value);
    let docs = SetterDocs::new(def, field).attributes("Sets this required field.");
    let (receiver, fill, filled) = fill(field, &slot);
    quote! {
        #docs
        #[inline]
        pub fn #setter(#receiver, #value: #ty) -> #builder<#next> {
            #fill
            #builder(#filled.0, __ts::PhantomData)
        }
    }
}

/// The setter and its `maybe_` form, which both keep the builder's type.
pub(super) fn optional(def: &Definition, field: &Field, setter: &Ident) -> TokenStream {
    let (docs, value) = (SetterDocs::new(def, field), parameter(field));
    let keeping_type = |name: Ident, Argument { ty, slot }, fallback| {
        let docs = docs.attributes(fallback);
        let (receiver, fill, filled) = fill(field, &slot);
        quote! {
            #docs
            #[inline]
            pub fn #name(#receiver, #value: #ty) -> Self {
                #fill
                #filled
            }
        }
    };
    let mut setters = keeping_type(
        own(setter),
        argument::of_setter(field, &value),
        "Sets this optional field.",
    );
    let ty = field.ty();
    let (ty, slot, fallback) = match field.wrapper() {
        Wrapper::Nilable(_) if field.default().is_none() => return setters,
        // `None` is a value here, and this is the only way to give it where there is a default.
        Wrapper::Option(_) => (
            quote!(#ty),
            quote!(__ts::Some(#value)),
            "Sets this optional field, to `None` too.",
        ),
        _ => (
            quote!(__ts::Option<#ty>),
            quote!(#value),
            "Sets this optional field; `None` stands for its default.",
        ),
    };
    setters.extend(keeping_type(
        affixed("maybe_", setter, ""),
        Argument { ty, slot },
        fallback,
    ));
    setters
}

/// A setter's receiver, the statements that put `slot` in place, and the builder after them.
///
/// A conversion may panic, and `self` must then be in memory to be dropped. Moving it afterwards lets the
/// optimizer keep the slots in registers from one setter to the next.
fn fill(field: &Field, slot: &TokenStream) -> (TokenStream, TokenStream, TokenStream) {
    let index = argument::slot(field);
    if !mentions(slot.clone(), "Into") {
        return (
            quote!(mut self),
            quote!(self.0.#index = #slot;),
            quote!(self),
        );
    }
    let statements = quote!(let __x = #slot; let mut __b = self; __b.0.#index = __x;);
    (quote!(self), statements, quote!(__b))
}

/// The name of a setter's parameter, which rustdoc and editors show: that of the field.
///
/// A parameter cannot have the name of a constant or of a tuple struct in scope. That is likely only
/// for a name with a capital letter, or one that the field's default uses.
fn parameter(field: &Field) -> Ident {
    let label = field.label();
    let is_in_default = matches!(field.default(), Some(DefaultValue::Expression(value)) if mentions(value.to_token_stream(), &label));
    if is_in_default || label.contains(char::is_uppercase) {
        return Ident::new("new_value", Span::call_site());
    }
    own(field.name())
}
