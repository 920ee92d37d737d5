//! The constant that describes a struct's fields or an enum's variants.

use typed_struct_plugin::proc_macro2::{Literal, TokenStream};
use typed_struct_plugin::quote::quote;
use typed_struct_plugin::syn::Lit;
use typed_struct_plugin::{Definition, Field, Keys, Tag, Tagging, Variant};

use crate::body::{self, Body, Layout};

/// With more keys than this, the table gets a hash index.
const MAX_SEARCHED_KEYS: usize = 12;

struct Member<'a> {
    keys: &'a Keys,
    /// From the lowest bit up, as the runtime's `flag` module numbers them.
    flags: [bool; 7],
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
            field
                .wire()
                .keys
                .read
                .contains(|c| matches!(c, '"' | '\\' | ..' ')),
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
    if let Some(variant) = body.variant {
        let name = format!("{}::{}", def.name(), variant.name());
        extras.extend(quote!(rust_name: __ts::Some(#name),));
    }
    let computed: Vec<&str> = body.shape.computed().iter().map(|own| own.key()).collect();
    if !computed.is_empty() {
        extras.extend(quote!(ignored: &[#(#computed),*],));
    }
    let bounds: Vec<TokenStream> = body.read_fields().filter_map(integer_bounds).collect();
    if !bounds.is_empty() {
        extras.extend(quote!(bounds: &[#(#bounds),*],));
    }
    table(
        def,
        body.variant
            .map_or(&def.wire().read_name, |variant| &variant.wire().keys.read),
        &members.collect::<Vec<_>>(),
        extras,
    )
}

/// The field's number and the range that its rules allow, if they are written as whole numbers.
fn integer_bounds(field: &Field) -> Option<TokenStream> {
    let bound = |name: &str, step: i128| {
        let rule = field.rules().iter().find(|rule| rule.name() == name)?;
        let Lit::Int(literal) = rule.arguments().first()?.literal()? else {
            return None;
        };
        literal.base10_parse::<i128>().ok()?.checked_add(step)
    };
    let (min, max) = (
        bound("min", 0).max(bound("gt", 1)),
        [bound("max", 0), bound("lt", -1)],
    );
    let max = max.into_iter().flatten().min();
    min.or(max)?;
    let index = body::number(field.index());
    let [min, max] =
        [min.unwrap_or(i128::MIN), max.unwrap_or(i128::MAX)].map(Literal::i128_unsuffixed);
    Some(quote!((#index, #min, #max)))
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
    if def.name() != &def.wire().read_name {
        let name = def.name().to_string();
        extras.extend(quote!(rust_name: __ts::Some(#name),));
    }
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
    if keys.len() > MAX_SEARCHED_KEYS {
        let slots = body::number((keys.len() * 3).next_power_of_two());
        let keys = keys.iter().map(|(_, key)| key);
        extras.extend(quote!(index: &__ts::key_index::<#slots>(&[#(#keys),*]),));
    }
    if members.iter().any(|member| member.keys.any_case) {
        extras.extend(quote!(any_case: true,));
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
