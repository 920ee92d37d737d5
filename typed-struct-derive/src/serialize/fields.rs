//! Writes a list of fields.

use typed_struct_plugin::proc_macro2::{Literal, TokenStream};
use typed_struct_plugin::quote::{format_ident, quote, quote_spanned};
use typed_struct_plugin::{Field, Shape, Style};

use super::omit;
use super::parts::{Parts, Place, located_at};

/// What the fields are written as.
pub(super) enum Opening<'a> {
    /// A struct, or a map when a field is flattened. `tag` is a key and a value that come first.
    Struct {
        name: &'a str,
        tag: Option<(&'a str, TokenStream)>,
    },
    TupleStruct(&'a str),
    Tuple,
    /// An externally tagged variant: the enum's name, the variant's index and its key.
    Variant(&'a TokenStream),
}

fn written(shape: &Shape) -> impl Iterator<Item = &Field> {
    let fields = shape.fields.iter();
    fields.filter(|field| !field.wire().skip_serializing)
}

pub(super) fn has_flattened(shape: &Shape) -> bool {
    written(shape).any(|field| field.wire().flatten)
}

/// A block that writes the fields to `__s`.
pub(super) fn write(
    place: Place,
    shape: &Shape,
    opening: &Opening,
    parts: &mut Parts,
) -> TokenStream {
    let named = shape.style == Style::Named;
    let (mut decisions, mut flags, mut calls) = (TokenStream::new(), Vec::new(), Vec::new());
    if let Opening::Struct { tag, .. } = opening
        && let Some((key, tag)) = tag
    {
        calls.push(quote!(__w.field(#key, #tag);));
    }
    for field in written(shape) {
        let flatten = field.wire().flatten;
        let omitted = omit::condition(place, field, named && !flatten).map(|condition| {
            let flag = format_ident!("__o{}", field.index());
            decisions.extend(quote!(let #flag = #condition;));
            flags.push(flag.clone());
            flag
        });
        let (key, value) = (&field.wire().keys.write, place.value(field, parts));
        calls.push(match omitted {
            None if flatten => quote!(__w.flatten_unless(false, #value);),
            Some(flag) if flatten => quote!(__w.flatten_unless(#flag, #value);),
            None if named => quote!(__w.field(#key, #value);),
            Some(flag) if named => quote!(__w.field_unless(#flag, #key, #value);),
            None => quote!(__w.field(#value);),
            Some(flag) => quote!(__w.field_unless(#flag, #value);),
        });
    }
    for computed in shape.computed() {
        // A format without keys would have to read the value back, and readers have no place for it.
        let flag = format_ident!("__is_positional");
        decisions.extend(quote!(let #flag = !__ts::is_self_describing(&__s);));
        flags.push(flag.clone());
        let (name, key, ty) = (computed.name(), computed.key(), computed.ty());
        calls.push(quote_spanned! {located_at(name.span())=>
            if !#flag {
                let __computed: #ty = __self.#name();
                __w.field(#key, &__computed);
            }
        });
    }

    let all = Literal::usize_unsuffixed(calls.len());
    let len = if flags.is_empty() {
        quote!(#all)
    } else {
        quote!(__ts::written(#all, &[#(#flags),*]))
    };
    let open = match opening {
        Opening::Struct { name, .. } if has_flattened(shape) => quote!(WriteFlat::open(__s, #name)),
        Opening::Struct { name, .. } => quote!(WriteStruct::open(__s, #name, #len)),
        Opening::TupleStruct(name) => quote!(WriteTupleStruct::open(__s, #name, #len)),
        Opening::Tuple => quote!(WriteTuple::open(__s, #len)),
        Opening::Variant(names) if named => quote!(WriteStructVariant::open(__s, #names, #len)),
        Opening::Variant(names) => quote!(WriteTupleVariant::open(__s, #names, #len)),
    };
    if calls.is_empty() {
        return quote!(__ts::#open.end());
    }
    quote!({
        #decisions
        let mut __w = __ts::#open;
        #(#calls)*
        __w.end()
    })
}
