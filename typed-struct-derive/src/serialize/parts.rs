//! Reaches a field, and makes a value of what has no `Serialize` impl of its own.

use typed_struct_plugin::proc_macro2::{Ident, Literal, Span, TokenStream};
use typed_struct_plugin::quote::{format_ident, quote, quote_spanned};
use typed_struct_plugin::syn::{ExprPath, spanned::Spanned};
use typed_struct_plugin::{Definition, Field, Variant};

use super::array;
use crate::remote;

/// The bodies of a type's `WritePart` impls.
#[derive(Default)]
pub(super) struct Parts(Vec<TokenStream>);

impl Parts {
    /// A reference to a value that is written by `body`, which has `place`'s fields in scope.
    pub(super) fn add(&mut self, place: Place, body: TokenStream) -> TokenStream {
        let number = Literal::usize_unsuffixed(self.0.len());
        self.0.push(match place.variant {
            None => body,
            Some(variant) => {
                let pattern = pattern(place.def, variant);
                let others = place.def.variants().len() > 1 || remote::may_have_more(place.def);
                let others = others.then(|| quote!(_ => __ts::no_such_part()));
                quote!(match __self { #pattern => #body, #others })
            }
        });
        quote!(&__ts::Part::<Self, #number, _>(__self, __ts::PhantomData))
    }

    pub(super) fn bodies(&self) -> impl Iterator<Item = (Literal, &TokenStream)> {
        (0..).map(Literal::usize_unsuffixed).zip(&self.0)
    }
}

/// The struct, or the variant matched by [`pattern`], whose fields are being written.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub(super) def: &'a Definition,
    pub(super) variant: Option<&'a Variant>,
}

impl Place<'_> {
    /// A reference to the field. A missing `Serialize` impl is reported on the field's name.
    pub(super) fn reference(self, field: &Field) -> TokenStream {
        let (span, member) = (located_at(field.name().span()), field.member());
        match self.variant {
            Some(_) => {
                let binding = binding(field);
                quote!(#binding)
            }
            None if field.wire().getter.is_some() => {
                let (getter, ty) = (&field.wire().getter, field.ty());
                quote_spanned!(span=> __ts::identity::<&#ty>(&#getter(__self)))
            }
            // A field of a packed struct may be unaligned, so it is copied out.
            None if self.def.api().packed => quote_spanned!(span=> &{ __self.#member }),
            None => quote_spanned!(span=> &__self.#member),
        }
    }

    /// A reference to the field, or to a stand-in if it holds an array that serde cannot write.
    fn writable(self, field: &Field) -> TokenStream {
        let reference = self.reference(field);
        match array::way(field.ty()) {
            Some(way) => quote!(&__ts::array::written::<#way, _>(#reference)),
            None => reference,
        }
    }

    /// A reference to a value that is written as the field is.
    pub(super) fn value(self, field: &Field, parts: &mut Parts) -> TokenStream {
        let value = match &field.wire().serialize_with {
            // In a patch, the function is that of the type inside the `Option`.
            Some(function) if field.inside_patch().is_some() => {
                let (reference, write) = (self.reference(field), call(function, &[quote!(__x)]));
                let inside = quote!(match #reference { __ts::Some(__x) => #write, __ts::None => __ts::no_such_part() });
                let part = parts.add(self, inside);
                quote!(&__ts::Option::as_ref(#reference).and(__ts::Some(#part)))
            }
            Some(_) => parts.add(self, self.write(field)),
            None => self.writable(field),
        };
        marked(field, value)
    }

    /// Writes the field, and nothing around it, to `__s`.
    pub(super) fn write(self, field: &Field) -> TokenStream {
        let reference = self.reference(field);
        match &field.wire().serialize_with {
            Some(function) => call(function, &[reference]),
            None => {
                let value = marked(field, self.writable(field));
                quote!(__ts::serde::Serialize::serialize(#value, __s))
            }
        }
    }
}

/// A reference to the field's value, which tells our own serializers if it is secret or readonly.
fn marked(field: &Field, mut value: TokenStream) -> TokenStream {
    let span = located_at(field.name().span());
    if field.is_secret() {
        value = quote_spanned!(span=> &__ts::Secret(#value));
    }
    if field.is_readonly() {
        value = quote_spanned!(span=> &__ts::Readonly(#value));
    }
    value
}

/// Calls a user's `serialize_with` function. A wrong signature is reported on its path.
pub(super) fn call(function: &ExprPath, values: &[TokenStream]) -> TokenStream {
    quote_spanned!(located_at(function.span())=> #function(#(#values,)* __s))
}

/// Matches `__self` against the variant and binds its fields.
pub(super) fn pattern(def: &Definition, variant: &Variant) -> TokenStream {
    let (this, name) = (remote::this(def), variant.name());
    let members = variant.fields().iter().map(Field::member);
    let bindings = variant.fields().iter().map(binding);
    quote!(#this::#name { #(#members: #bindings),* })
}

fn binding(field: &Field) -> Ident {
    let span = located_at(field.name().span());
    format_ident!("__f{}", field.index(), span = span)
}

/// Points at the user's tokens but stays generated code, to lints and to hygiene.
pub(super) fn located_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}
