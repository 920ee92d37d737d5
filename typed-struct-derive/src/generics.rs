//! The bounds of generated impls. A parameter is bounded only where a field holds it.

use typed_struct_plugin::macros::mentions;
use typed_struct_plugin::proc_macro2::{Span, TokenStream};
use typed_struct_plugin::quote::{ToTokens, quote};
use typed_struct_plugin::syn::{
    self, GenericParam, Generics, Lifetime, LifetimeParam, Type, TypeParam, WherePredicate,
};
use typed_struct_plugin::{Bounds, DefaultValue, Definition, Field, Variant};

use crate::arguments::{self, Arguments, Reading, codec_names, declares, starting};
use crate::{remote, rules};

/// What an impl does with the fields.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bound {
    /// Runs their own rules and defaults, and does not look inside them.
    Own,
    /// Builds, cleans and checks them.
    Typed,
    /// Reads them too. This impl and those below have the lifetime `'de`.
    Decode,
    /// As `Decode`, with only the bounds of serde's derive.
    Deserialize,
    /// As `Decode`, for [`Arguments::Given`].
    GivenRead,
    /// As `Typed`, for [`Arguments::Given`].
    GivenCheck,
    Serialize,
}

/// Whether the first set of impls needs a parameter to be typed, so that there must be a second.
pub(crate) fn needs_typed_arguments(def: &Definition) -> bool {
    let mut list = Predicates::new(def);
    if def.generics().type_params().next().is_some() {
        list.typed();
        list.converted(&quote!(__ts::Typed));
    }
    !list.added.is_empty()
}

/// The declaration's generics, with what an impl of this kind needs.
pub(crate) fn bounded(def: &Definition, bound: Bound) -> Generics {
    let mut list = Predicates::new(def);
    if !def.generics().params.is_empty() {
        list.add(bound);
    }
    let reads = matches!(bound, Bound::Decode | Bound::Deserialize | Bound::GivenRead);
    let mut lifetimes = def.generics().lifetimes();
    if reads && lifetimes.all(|own| own.lifetime.ident != "de") {
        let mut input = LifetimeParam::new(Lifetime::new("'de", Span::call_site()));
        let borrowed = def.all_fields().map(|field| &field.wire().borrowed);
        input.bounds.extend(borrowed.flatten().cloned());
        let input = GenericParam::Lifetime(input);
        list.generics.params.insert(0, input);
    }
    list.generics
}

/// `impl<..> name for Type where ..`, ready for its braces.
pub(crate) struct Header {
    before: TokenStream,
    after: TokenStream,
}

impl Header {
    pub(crate) fn new(def: &Definition, bound: Bound) -> Self {
        let generics = bounded(def, bound);
        let ((parameters, _, clause), ty) = (generics.split_for_impl(), def.ty());
        Header {
            before: quote!(impl #parameters),
            after: quote!(#ty #clause),
        }
    }

    /// An impl of the runtime's trait `name`.
    pub(crate) fn of(&self, name: &TokenStream, items: &TokenStream) -> TokenStream {
        let Header { before, after } = self;
        quote!(#[automatically_derived] #before __ts::#name for #after { #items })
    }

    pub(crate) fn inherent(&self, items: &TokenStream) -> TokenStream {
        let Header { before, after } = self;
        quote!(#before #after { #items })
    }
}

type Side = fn(&Bounds) -> &Option<Vec<WherePredicate>>;

struct Predicates<'a> {
    def: &'a Definition,
    generics: Generics,
    added: Vec<String>,
}

impl<'a> Predicates<'a> {
    fn new(def: &'a Definition) -> Self {
        Predicates {
            def,
            generics: def.generics().clone(),
            added: Vec::new(),
        }
    }

    fn add(&mut self, bound: Bound) {
        match bound {
            Bound::Serialize => return self.serialize(),
            Bound::Own => {}
            Bound::Typed => self.typed(),
            Bound::Decode => {
                self.typed();
                self.decode();
            }
            Bound::Deserialize => self.deserialize(),
            Bound::GivenCheck => self.codecs(),
            Bound::GivenRead => {
                self.codecs();
                self.deserialize();
                self.read_codecs();
            }
        }
        self.own();
    }

    fn push(&mut self, predicate: TokenStream) {
        let text = predicate.to_string();
        if !self.added.contains(&text) {
            self.added.push(text);
            self.generics
                .make_where_clause()
                .predicates
                .extend(syn::parse2::<WherePredicate>(predicate));
        }
    }

    fn fields(&self) -> Vec<(Option<&'a Variant>, &'a Field)> {
        let own = self.def.fields().iter().map(|field| (None, field));
        let variants = self.def.variants().iter();
        own.chain(variants.flat_map(|variant| {
            variant
                .fields()
                .iter()
                .map(move |field| (Some(variant), field))
        }))
        .collect()
    }

    /// The predicates of every `bound` option.
    fn predicates(&self, side: Side) -> Vec<&'a WherePredicate> {
        let def = self.def;
        let variants = def.variants().iter().map(|variant| &variant.wire().bounds);
        let all = variants
            .chain(def.all_fields().map(|field| &field.wire().bounds))
            .chain([&def.wire().bounds]);
        let given = all.filter_map(|bounds| side(bounds).as_ref());
        given.flatten().collect()
    }

    fn given(&mut self, side: Side) {
        for predicate in self.predicates(side) {
            self.push(predicate.to_token_stream());
        }
    }

    /// The `bound` options that hold for a field.
    fn bounds<'b>(
        &'b self,
        variant: Option<&'b Variant>,
        field: &'b Field,
    ) -> impl Iterator<Item = &'b Bounds> {
        let outer = [&self.def.wire().bounds, &field.wire().bounds].into_iter();
        outer.chain(variant.map(|variant| &variant.wire().bounds))
    }

    fn is_given(&self, variant: Option<&Variant>, field: &Field, side: Side) -> bool {
        self.bounds(variant, field)
            .any(|bounds| side(bounds).is_some())
    }

    fn require(&mut self, ty: &'a Type, directly: bool, bound: &TokenStream) {
        for parameter in arguments::parameters(self.def, ty, directly) {
            self.push(quote!(#parameter: #bound));
        }
    }

    fn serialize(&mut self) {
        self.given(|bounds| &bounds.serialize);
        for (variant, field) in self.fields() {
            let wire = field.wire();
            let is_custom = variant.is_some_and(|variant| {
                variant.wire().skip_serializing || variant.wire().serialize_with.is_some()
            });
            if !(is_custom
                || wire.skip_serializing
                || wire.serialize_with.is_some()
                || self.is_given(variant, field, |bounds| &bounds.serialize))
            {
                self.require(field.ty(), false, &quote!(__ts::serde::Serialize));
            }
        }
    }

    /// What the defaults and the rules need.
    fn own(&mut self) {
        let (def, mut calls_function) = (self.def, false);
        for (_, field) in self.fields() {
            let ty = field.ty();
            match field.default() {
                _ if field.is_enforced() || !rules::is_generic(def, ty) => {}
                Some(DefaultValue::Trait(_)) => self.push(quote!(#ty: __ts::Default)),
                default => calls_function |= matches!(default, Some(DefaultValue::Function(_))),
            }
        }
        match def.default() {
            Some(DefaultValue::Trait(_)) => {
                let ty = remote::this(def);
                self.push(quote!(#ty: __ts::Default));
            }
            default => calls_function |= matches!(default, Some(DefaultValue::Function(_))),
        }
        if calls_function {
            self.given_for_defaults();
        }
        for predicate in rules::predicates(def) {
            self.push(predicate.into_token_stream());
        }
    }

    /// Under serde's derive a default is made while reading, so its function may rely on the `bound` for
    /// reading. This adds the part of that which is not about reading itself.
    fn given_for_defaults(&mut self) {
        for predicate in self.predicates(|bounds| &bounds.deserialize) {
            let WherePredicate::Type(predicate) = predicate else {
                continue;
            };
            let (binder, ty) = (&predicate.lifetimes, &predicate.bounded_ty);
            for bound in &predicate.bounds {
                if !starting("Deserialize")(bound) && !mentions(quote!(#ty #bound), "de") {
                    self.push(quote!(#binder #ty: #bound));
                }
            }
        }
    }

    fn typed(&mut self) {
        for (variant, field) in self.fields() {
            let wire = field.wire();
            let is_skipped = wire.skip_serializing && wire.skip_deserializing
                || variant.is_some_and(|variant| {
                    variant.wire().skip_serializing && variant.wire().skip_deserializing
                });
            let is_custom = wire.deserialize_with.is_some()
                || variant.is_some_and(|variant| variant.wire().deserialize_with.is_some());
            if !(is_skipped || is_custom || wire.foreign) {
                for own in Reading::of(self.def, variant, field, Arguments::Typed).read {
                    self.push(quote!(#own: __ts::Typed));
                }
            }
        }
    }

    /// Bounds the parameters of the type in `from` or `try_from`.
    fn converted(&mut self, bound: &TokenStream) {
        let wire = self.def.wire();
        if let Some(other) = wire.from.as_ref().or(wire.try_from.as_ref()) {
            self.require(other, wire.bounds.deserialize.is_some(), bound);
        }
    }

    /// The fields that are read as their types are.
    fn read_fields(&self, arguments: Arguments) -> Vec<(&'a Field, Reading<'a>)> {
        let wire = self.def.wire();
        let is_read = |(variant, field): &(Option<&Variant>, &Field)| {
            let is_custom = variant.is_some_and(|variant| {
                variant.wire().skip_deserializing || variant.wire().deserialize_with.is_some()
            });
            !(is_custom || field.wire().skip_deserializing || wire.from.is_some())
                && (field.wire().deserialize_with.is_none() && wire.try_from.is_none())
        };
        let reading = |(variant, field)| (field, Reading::of(self.def, variant, field, arguments));
        let fields = self.fields().into_iter();
        fields.filter(is_read).map(reading).collect()
    }

    fn decode(&mut self) {
        self.given(|bounds| &bounds.deserialize);
        self.converted(&quote!(__ts::Decode<'de>));
        let def = self.def;
        for (field, reading) in self.read_fields(Arguments::Typed) {
            let wire = field.wire();
            for own in reading.read.iter().filter(|_| !reading.is_whole) {
                // A second bound that says what the user's does would be ambiguous.
                let bound = match reading.is_given || declares(def, own, &starting("Deserialize")) {
                    _ if declares(def, own, &starting("DecodeOwned")) => continue,
                    true if wire.foreign => continue,
                    true => quote!(__ts::Typed<__Codec: __ts::Read<'de, #own>>),
                    false if wire.foreign => quote!(__ts::serde::Deserialize<'de>),
                    false => quote!(__ts::Decode<'de>),
                };
                self.push(quote!(#own: #bound));
            }
            if reading.is_whole && !reading.is_given {
                let ty = field.ty();
                self.push(quote!(#ty: __ts::serde::Deserialize<'de>));
            }
            // That is how a change of it is noticed.
            if field.is_readonly() && def.wire().serialize && !wire.skip_serializing {
                self.require(field.ty(), true, &quote!(__ts::serde::Serialize));
            }
        }
    }

    fn deserialize(&mut self) {
        self.given(|bounds| &bounds.deserialize);
        let (def, bound) = (self.def, quote!(__ts::serde::Deserialize<'de>));
        let mut wanted = Vec::new();
        for (field, reading) in self.read_fields(Arguments::Plain) {
            match (reading.is_given, reading.is_whole) {
                (true, _) => {}
                (false, true) => wanted.push(field.ty()),
                (false, false) => wanted.extend(reading.read),
            }
        }
        let other = def.wire().from.as_ref().or(def.wire().try_from.as_ref());
        if let Some(other) = other.filter(|_| def.wire().bounds.deserialize.is_none()) {
            wanted.extend(arguments::parameters(def, other, false));
        }
        for own in wanted {
            let is_implied = ["Deserialize", "Decode"].map(starting);
            if !is_implied.iter().any(|test| declares(def, own, test)) {
                self.push(quote!(#own: #bound));
            }
        }
    }

    /// Adds the parameters that are the codecs of the others.
    fn codecs(&mut self) {
        for (parameter, codec) in self.def.generics().type_params().zip(codec_names()) {
            let parameter = &parameter.ident;
            self.push(quote!(#codec: __ts::Codec<#parameter>));
        }
        let names = codec_names().map(|name| GenericParam::Type(TypeParam::from(name)));
        self.generics.params.extend(names);
    }

    fn read_codecs(&mut self) {
        for (field, reading) in self.read_fields(Arguments::Given) {
            let is_picked = !(reading.is_whole || field.wire().foreign);
            for own in reading.read.into_iter().filter(|_| is_picked) {
                if let Some(position) = arguments::position(self.def, own) {
                    let codec = &codec_names()[position];
                    self.push(quote!(#codec: __ts::Read<'de, #own>));
                }
            }
        }
    }
}
