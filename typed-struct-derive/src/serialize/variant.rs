//! Writes one variant, in each of the forms an enum can have.

use typed_struct_plugin::proc_macro2::{Literal, TokenStream};
use typed_struct_plugin::quote::quote;
use typed_struct_plugin::syn::ext::IdentExt;
use typed_struct_plugin::{Definition, Style, Tag, Tagging, Variant};

use super::fields::{self, Opening};
use super::parts::{self, Parts, Place};

/// The variant's arm in a `match __self`.
pub(super) fn arm(def: &Definition, variant: &Variant, parts: &mut Parts) -> TokenStream {
    let mut writer = Writer {
        def,
        variant,
        place: Place {
            def,
            variant: Some(variant),
        },
        parts,
    };
    let (pattern, body) = (parts::pattern(def, variant), writer.body());
    quote!(#pattern => #body,)
}

/// What a variant holds, as far as writing goes.
#[derive(Clone, Copy, PartialEq)]
enum Content {
    Nothing,
    /// One field, or whatever the variant's `serialize_with` makes of its fields.
    Value,
    Fields,
}

/// Its methods give expressions that write to `__s`, unless they say otherwise.
struct Writer<'a> {
    def: &'a Definition,
    variant: &'a Variant,
    place: Place<'a>,
    parts: &'a mut Parts,
}

impl Writer<'_> {
    fn body(&mut self) -> TokenStream {
        let (def, wire) = (self.def, self.variant.wire());
        if wire.skip_serializing {
            let path = self.path();
            return quote!(__ts::skipped_variant(#path));
        }
        // Such a variant holds the unknown value whole, tag and all.
        let keeps_unknown = wire.other && !self.variant.fields().is_empty();
        match &def.wire().tagging {
            _ if wire.untagged => self.untagged(),
            Tagging::External if keeps_unknown => self.member(),
            Tagging::External => self.external(),
            Tagging::Union => self.member(),
            Tagging::Internal { tag, .. } if !keeps_unknown => self.internal(tag),
            Tagging::Adjacent { tag, content, .. } if !keeps_unknown => self.adjacent(tag, content),
            _ => self.untagged(),
        }
    }

    fn external(&mut self) -> TokenStream {
        let names = self.names();
        let value = match self.content() {
            Content::Nothing if self.variant.tag() == Tag::Text => {
                return quote!(__ts::serde::Serializer::serialize_unit_variant(__s, #names));
            }
            Content::Nothing => {
                let tag = self.tag_or_variant();
                return quote!(__ts::serde::Serialize::serialize(#tag, __s));
            }
            Content::Fields if !fields::has_flattened(self.variant.shape()) => {
                return self.fields(&Opening::Variant(&names));
            }
            Content::Value | Content::Fields => self.value(),
        };
        quote!(__ts::serde::Serializer::serialize_newtype_variant(__s, #names, #value))
    }

    fn internal(&mut self, key: &str) -> TokenStream {
        let tag = self.tag();
        if self.content() == Content::Value {
            let (path, value) = (self.path(), self.value());
            return quote!(__ts::write_tagged(__s, #path, #key, #tag, #value));
        }
        let name = &self.def.wire().write_name;
        let tag = Some((key, tag));
        self.fields(&Opening::Struct { name, tag })
    }

    fn adjacent(&mut self, key: &str, content_key: &str) -> TokenStream {
        let (name, tag) = (&self.def.wire().write_name, self.tag_or_variant());
        let (len, content) = if self.content() == Content::Nothing {
            (quote!(1), None)
        } else {
            let value = self.value();
            (quote!(2), Some(quote!(__w.field(#content_key, #value);)))
        };
        quote!({
            let mut __w = __ts::WriteStruct::open(__s, #name, #len);
            __w.field(#key, #tag);
            #content
            __w.end()
        })
    }

    fn untagged(&mut self) -> TokenStream {
        self.content_alone(&self.def.wire().write_name)
    }

    /// Untagged in a human-readable format, and externally tagged in any other.
    fn member(&mut self) -> TokenStream {
        if self.content() == Content::Value {
            let (names, value) = (self.names(), self.value());
            return quote!(__ts::write_member(__s, #names, #value));
        }
        let (untagged, external) = (self.untagged(), self.external());
        quote!(if __ts::serde::Serializer::is_human_readable(&__s) { #untagged } else { #external })
    }

    /// The content with no tag. Named fields make a struct called `name`.
    fn content_alone(&mut self, name: &str) -> TokenStream {
        let (fields, place) = (self.variant.fields(), self.place);
        if let Some(function) = &self.variant.wire().serialize_with {
            let values: Vec<_> = fields.iter().map(|field| place.reference(field)).collect();
            return parts::call(function, &values);
        }
        match (self.content(), self.variant.shape().style) {
            (Content::Nothing, _) => quote!(__ts::serde::Serializer::serialize_unit(__s)),
            (Content::Value, _) => place.write(&fields[0]),
            (Content::Fields, Style::Named) => self.fields(&Opening::Struct { name, tag: None }),
            (Content::Fields, _) => self.fields(&Opening::Tuple),
        }
    }

    fn fields(&mut self, opening: &Opening) -> TokenStream {
        fields::write(self.place, self.variant.shape(), opening, self.parts)
    }

    /// A reference to a value that is written as the content alone.
    fn value(&mut self) -> TokenStream {
        let wire = self.variant.wire();
        if self.content() == Content::Value && wire.serialize_with.is_none() {
            return self.place.value(&self.variant.fields()[0], self.parts);
        }
        let body = self.content_alone(&wire.keys.write);
        self.parts.add(self.place, body)
    }

    fn content(&self) -> Content {
        match self.variant.shape().style {
            _ if self.variant.wire().serialize_with.is_some() => Content::Value,
            Style::Unit => Content::Nothing,
            Style::Newtype if self.variant.fields()[0].wire().skip_serializing => Content::Nothing,
            Style::Newtype => Content::Value,
            Style::Tuple | Style::Named => Content::Fields,
        }
    }

    /// A reference to the tag as text, an integer or a bool.
    fn tag(&self) -> TokenStream {
        let key = &self.variant.wire().keys.write;
        match self.variant.tag() {
            Tag::Integer(tag) => quote!(&#tag),
            Tag::Bool(tag) => quote!(&#tag),
            _ => quote!(#key),
        }
    }

    /// A reference to the tag as a unit variant, or as its literal where that can be read back.
    fn tag_or_variant(&self) -> TokenStream {
        let names = self.names();
        if self.variant.tag() == Tag::Text {
            return quote!(&__ts::UnitVariant(#names));
        }
        let tag = self.tag();
        quote!(&__ts::ByFormat(#tag, __ts::UnitVariant(#names)))
    }

    /// The three arguments by which a serializer knows a variant.
    fn names(&self) -> TokenStream {
        let (name, key) = (&self.def.wire().write_name, &self.variant.wire().keys.write);
        let index = Literal::usize_unsuffixed(self.variant.index());
        quote!(#name, #index, #key)
    }

    /// The variant's name in an error.
    fn path(&self) -> String {
        let (owner, name) = (self.def.name().unraw(), self.variant.name().unraw());
        format!("{owner}::{name}")
    }
}
