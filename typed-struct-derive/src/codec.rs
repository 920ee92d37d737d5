//! Expressions whose type is the codec of a field. The runtime's `Pick` does the choosing, and its
//! module explains how.

use typed_struct_plugin::macros::{is_primitive, mentions};
use typed_struct_plugin::proc_macro2::{Span, TokenStream};
use typed_struct_plugin::quote::{ToTokens, quote, quote_spanned};
use typed_struct_plugin::syn::Type;
use typed_struct_plugin::{Definition, Field, Variant, Wrapper};

use crate::arguments::{self, Arguments};
use crate::spelling::{self, applied, content, is_named};

/// What a codec is wanted for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Read,
    /// To read a field for which [`is_written`] holds. If its type has no derive at all, only writing
    /// then reports that; the runtime's `underived` says why.
    ReadWritten,
    Clean,
    /// As `Clean`, and looking one level into every name, which may be an alias. That costs compile
    /// time, so it is done only where a rule could otherwise be passed by.
    Check,
}

/// Makes the expressions for one impl.
#[derive(Clone, Copy)]
pub(crate) struct Picker<'a> {
    pub(crate) def: &'a Definition,
    pub(crate) arguments: Arguments,
    pub(crate) purpose: Purpose,
    /// Shared pointers get a codec that clones.
    pub(crate) merging: bool,
    /// The parameters that are not known to be readable, so that a type with one is not opened.
    pub(crate) unreadable: &'a [&'a Type],
}

/// Whether the field's type must be `Serialize` for the declaration to compile.
pub(crate) fn is_written(def: &Definition, variant: Option<&Variant>, field: &Field) -> bool {
    let (own, outer) = (field.wire(), variant.map(Variant::wire));
    def.wire().serialize
        && def.wire().into.is_none()
        && def.generics().params.is_empty()
        && !(own.skip_serializing || own.serialize_with.is_some() || own.foreign)
        && outer.is_none_or(|outer| !outer.skip_serializing && outer.serialize_with.is_none())
}

/// Points at the field's name but stays generated code, to lints and to hygiene.
pub(crate) fn at(field: &Field) -> Span {
    Span::call_site().located_at(field.name().span())
}

/// Whether a typed value may be inside the field.
pub(crate) fn may_hold_typed(field: &Field) -> bool {
    let inner = match field.wrapper() {
        Wrapper::Option(inner) => inner,
        _ => field.ty(),
    };
    !field.wire().foreign && !is_primitive(inner)
}

impl<'a> Picker<'a> {
    pub(crate) fn new(def: &'a Definition, arguments: Arguments, purpose: Purpose) -> Self {
        Picker {
            def,
            arguments,
            purpose,
            merging: false,
            unreadable: &[],
        }
    }

    /// The codec of the field's own type.
    pub(crate) fn field(self, field: &Field) -> TokenStream {
        let (ty, span) = (field.ty(), at(field));
        if field.wire().foreign {
            return quote_spanned!(span=> __ts::Pick::<#ty>::FOREIGN.codec());
        }
        self.of_type(ty, span)
    }

    pub(crate) fn of_type(self, ty: &Type, span: Span) -> TokenStream {
        let codec = self.picked(ty, span);
        // Only the type is wanted, and an unoptimized build would compile every call in it. But a type of
        // leaves takes one call, which the whole crate shares.
        if is_leaf(ty) || matches!(&*content(ty), [inner] if is_leaf(inner)) {
            return codec;
        }
        quote_spanned!(span=> if false { #codec } else { __ts::PhantomData })
    }

    fn pick(self, ty: &Type, span: Span) -> TokenStream {
        match self.purpose {
            Purpose::Read => quote_spanned!(span=> __ts::Pick::<#ty>),
            Purpose::ReadWritten => quote_spanned!(span=> __ts::Pick::<#ty, __ts::ToReadWritten>),
            Purpose::Clean | Purpose::Check => {
                quote_spanned!(span=> __ts::Pick::<#ty, __ts::ToCheck>)
            }
        }
    }

    fn picked(self, ty: &Type, span: Span) -> TokenStream {
        if is_primitive(ty) {
            return quote_spanned!(span=> __ts::LEAF);
        }
        if let Some(codec) = arguments::codec(self.def, self.arguments, ty) {
            return quote_spanned!(span=> __ts::codec::<#codec>());
        }
        let (pick, parts) = (self.pick(ty, span), content(ty));
        let holds_shared = self.merging && parts.iter().any(|part| is_shared_inside(part));
        let codec = if parts.is_empty() && self.is_worth_opening(ty) {
            // A part may be read and not written, though the whole is both.
            let purpose = match self.purpose {
                Purpose::ReadWritten => Purpose::Read,
                other => other,
            };
            let pick = Picker { purpose, ..self }.pick(ty, span);
            self.opened(&quote_spanned!(span=> #pick::IT), ty, span)
        } else if parts.iter().all(|part| is_leaf(part)) {
            quote_spanned!(span=> #pick::IT.codec())
        } else {
            let codecs = parts.iter().map(|part| self.picked(part, span));
            let is_one = parts.len() == 1 && !matches!(spelling::bare(ty), Type::Tuple(_));
            let arguments = if is_one {
                quote!(#(#codecs)*)
            } else {
                quote!((#(#codecs,)*))
            };
            let start = if holds_shared {
                quote!(NESTED)
            } else {
                quote!(IT)
            };
            quote_spanned!(span=> #pick::#start.nest(#arguments))
        };
        if self.merging && is_shared(ty) {
            quote_spanned!(span=> __ts::Sharing::<#ty>::IT.wrap(#codec))
        } else {
            codec
        }
    }

    fn is_worth_opening(self, ty: &Type) -> bool {
        let has_arguments = applied(ty).is_some_and(|(_, arguments)| !arguments.is_empty());
        let is_named_in = |parameter: &&Type| {
            let first = parameter.to_token_stream().into_iter().next();
            first.is_some_and(|first| mentions(ty.to_token_stream(), &first.to_string()))
        };
        (has_arguments || self.purpose == Purpose::Check)
            && !is_leaf(ty)
            && !self.unreadable.iter().any(is_named_in)
    }

    /// Opens the type that `pick` is for. How it is `written` only says how deep to go into each part,
    /// since an alias may have other arguments than its type, or the same in another order.
    fn opened(self, pick: &TokenStream, written: &Type, span: Span) -> TokenStream {
        let mut hints = content(written);
        if hints.is_empty() {
            hints = applied(written).map_or(hints, |(_, arguments)| arguments);
        }
        let parts = [quote!(__p.1), quote!(__p.2), quote!(__p.3)];
        let codecs = parts.iter().enumerate().map(|(index, part)| {
            let Some(hint) = hints.get(index).or(hints.last()) else {
                return quote_spanned!(span=> #part.codec());
            };
            if let Some(codec) = arguments::codec(self.def, self.arguments, hint) {
                return quote_spanned!(span=> #part.given::<#hint, #codec>().codec());
            }
            let has_parts = !content(hint).is_empty()
                || applied(hint).is_some_and(|(_, arguments)| !arguments.is_empty());
            if has_parts && (index < hints.len() || hints.len() == 1 && index == 1) {
                self.opened(part, hint, span)
            } else {
                quote_spanned!(span=> #part.codec())
            }
        });
        quote_spanned!(span=> { let __p = #pick.open(); __ts::close(__p.0, #(#codecs),*) })
    }
}

/// Whether the type holds no other, going by its name.
fn is_leaf(ty: &Type) -> bool {
    is_primitive(ty) || is_named(ty, &["String", "str", "PhantomData"])
}

fn is_shared(ty: &Type) -> bool {
    is_named(ty, &["Rc", "Arc"])
}

fn is_shared_inside(ty: &Type) -> bool {
    is_shared(ty) || content(ty).into_iter().any(is_shared_inside)
}
