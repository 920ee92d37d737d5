//! The constant that describes a struct's fields or an enum's variants.

use typed_struct_plugin::proc_macro2::{Literal, TokenStream};
use typed_struct_plugin::quote::quote;
use typed_struct_plugin::{Definition, Keys, Tag, Tagging, Variant};

use crate::body::{self, Body, Layout};

struct Member<'a> {
    keys: &'a Keys,
    /// From the lowest bit up, as the runtime's `flag` module numbers them.
    flags: [bool; 6],
}

pub(super) fn keeps(variant: &Variant) -> bool {
    variant.wire().other && !variant.fields().is_empty()
}

fn is_untagged(def: &Definition, variant: &Variant) -> bool {
    variant.wire().untagged || def.wire().tagging == Tagging::Untagged
}

pub(super) fn of_fields(body: Body<'_>) -> TokenStream {
    let members = body.fields().iter().map(|field| Member {
        keys: &field.wire().keys,
        flags: [
            !body.is_read(field),
            field.default().is_some() && !field.is_enforced(),
            field.is_enforced(),
            field.wire().flatten,
            field.is_secret(),
            body::is_optional(field) && !field.needs_key(),
        ],
    });
    let (def, mut extras) = (body.def, TokenStream::new());
    match body.layout() {
        Layout::Tuple => extras.extend(quote!(naming: __ts::Naming::Positions,)),
        Layout::Newtype | Layout::Transparent => {
            extras.extend(quote!(naming: __ts::Naming::Hidden,))
        }
        _ => {}
    }
    match body.variant {
        Some(variant) if is_untagged(def, variant) => extras.extend(quote!(keyed_only: true,)),
        Some(_) => {}
        None => extras.extend(of_type(def)),
    }
    table(
        def,
        body.variant
            .map_or(&def.wire().read_name, |variant| &variant.wire().keys.read),
        &members.collect::<Vec<_>>(),
        extras,
    )
}

pub(super) fn of_variants(def: &Definition) -> TokenStream {
    let members = def.variants().iter().map(|variant| Member {
        keys: &variant.wire().keys,
        flags: [
            variant.wire().skip_deserializing,
            variant.tag() != Tag::Text,
            is_untagged(def, variant),
            variant.wire().other,
            keeps(variant),
            false,
        ],
    });
    table(
        def,
        &def.wire().read_name,
        &members.collect::<Vec<_>>(),
        of_type(def),
    )
}

/// The options that are the type's own, and not its variants'.
fn of_type(def: &Definition) -> TokenStream {
    let mut extras = match &def.wire().tagging {
        Tagging::Internal { tag, .. } => quote!(tag: __ts::Some(#tag),),
        Tagging::Adjacent { tag, content, .. } => {
            quote!(tag: __ts::Some(#tag), content: __ts::Some(#content),)
        }
        Tagging::Union => quote!(is_union: true,),
        _ => TokenStream::new(),
    };
    extras.extend(
        def.wire()
            .expecting
            .iter()
            .map(|text| quote!(expecting: __ts::Some(#text),)),
    );
    extras
}

fn table(
    def: &Definition,
    name: &str,
    members: &[Member<'_>],
    mut extras: TokenStream,
) -> TokenStream {
    let mut keys: Vec<(usize, &str)> = members
        .iter()
        .map(|member| member.keys.read.as_str())
        .enumerate()
        .collect();
    for (owner, member) in members.iter().enumerate() {
        keys.extend(
            member
                .keys
                .accepted
                .iter()
                .skip(1)
                .map(|key| (owner, key.as_str())),
        );
    }
    if keys.len() > members.len() {
        let owners = keys[members.len()..]
            .iter()
            .map(|(owner, _)| body::number(*owner));
        extras.extend(quote!(owners: &[#(#owners),*],));
    }
    if members.iter().any(|member| member.flags[0]) {
        let listed = keys
            .iter()
            .filter(|(owner, _)| !members[*owner].flags[0])
            .map(|(_, key)| key);
        extras.extend(quote!(listed: __ts::Some(&[#(#listed),*]),));
    }
    if def.wire().deny_unknown_fields {
        extras.extend(quote!(deny_unknown: true,));
    }
    let extras = if extras.is_empty() {
        quote!(__ts::TableExtras::NONE)
    } else {
        quote!(__ts::TableExtras { #extras ..__ts::TableExtras::NONE })
    };
    let byte = |member: &Member<'_>| {
        member
            .flags
            .iter()
            .rev()
            .fold(0, |byte, flag| byte << 1 | u8::from(*flag))
    };
    let flags = Literal::byte_string(&members.iter().map(byte).collect::<Vec<u8>>());
    let keys = keys.iter().map(|(_, key)| key);
    quote!(const TABLE: &'static __ts::Table = &__ts::Table { name: #name, keys: &[#(#keys),*], flags: #flags, extras: &#extras };)
}
