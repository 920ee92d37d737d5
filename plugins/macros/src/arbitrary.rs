//! `Arbitrary`

use typed_struct_plugin::proc_macro2::{Ident, Span, TokenStream};
use typed_struct_plugin::quote::{ToTokens, format_ident, quote, quote_spanned};
use typed_struct_plugin::syn::{self, spanned::Spanned};
use typed_struct_plugin::{
    DefaultValue, Definition, Field, Plugin, RelationKind, Rule, Shape, Style, Variant,
};

use crate::options::{Options, refusal, require_feature};
use crate::{field, scope};

const NAME: &str = "Arbitrary";

pub(crate) struct Arbitrary(Options);

impl Plugin for Arbitrary {
    fn init(options: TokenStream) -> syn::Result<Self> {
        require_feature(NAME, "proptest", cfg!(feature = "proptest"))?;
        Options::of_type(NAME, options, &[]).map(Arbitrary)
    }

    fn after_definition(&self, def: &Definition) -> syn::Result<TokenStream> {
        let mut maker = Maker {
            def,
            options: Options::of_fields(NAME, def, &["with"])?,
            bounds: TokenStream::new(),
        };
        let body = match def.shape() {
            Some(shape) => maker.shape(&quote!(Self), shape, 0),
            None => maker.variants()?,
        };
        let is_readable = def.wire().deserialize && def.generics().params.is_empty();
        let read = is_readable.then(|| {
            quote!(
                fn read(__written: &__a::Param) -> __p::Option<Self> {
                    __a::read(__written)
                }
            )
        });
        let bounds = maker.bounds;
        let predicates = quote!(Self: __p::DeclaredFields + __p::DeclaredRules, #bounds);
        let generate = scope::header(def, Some(quote!(__a::Generate)), &predicates);
        let known = scope::header(def, Some(quote!(__p::Known<__a::Values>)), &quote!());
        // With this bound in place, a type without `Debug` gets one error and not one for each item.
        let (generics, ty) = (def.generics(), def.ty());
        let (parameters, _, clause) = generics.split_for_impl();
        let own = clause.iter().flat_map(|clause| &clause.predicates);
        let debug =
            quote_spanned!(Span::call_site().located_at(def.name().span())=> #ty: __a::Debug);
        let impls = quote! {
            use __p::arbitrary as __a;

            #generate {
                fn generate(__source: &mut __a::Source, __rules: &__a::Rules) -> __a::Drawn<Self> {
                    #body
                }

                #read
            }
            #known {
                type Shape = __a::Declared;
            }
            #[automatically_derived]
            impl #parameters __a::Arbitrary for #ty where #(#own,)* Self: __a::Generate, #debug {
                type Parameters = ();
                type Strategy = __a::Valid<Self>;

                fn arbitrary_with((): ()) -> Self::Strategy {
                    __a::Default::default()
                }
            }
        };
        Ok(scope::enclose(def, &self.0, &impls))
    }
}

struct Maker<'a> {
    def: &'a Definition,
    options: Vec<(&'a Field, Options)>,
    /// What the fields so far need of the type parameters.
    bounds: TokenStream,
}

impl Maker<'_> {
    /// A variant that is never read or never written is left out, if there is another.
    fn variants(&mut self) -> syn::Result<TokenStream> {
        let all = self.def.variants();
        let is_on_the_wire = |variant: &&Variant| {
            !variant.wire().skip_serializing && !variant.wire().skip_deserializing
        };
        let mut variants: Vec<&Variant> = all.iter().filter(is_on_the_wire).collect();
        if variants.is_empty() {
            variants = all.iter().collect();
        }
        if variants.is_empty() {
            return Err(refusal(
                "an enum without variants has no values; remove the plugin `Arbitrary`",
            ));
        }
        // Values shrink towards the first variant, so those that hold the enum itself go last.
        let name = self.def.name().to_string();
        variants.sort_by_key(|variant| {
            let mut types = variant
                .fields()
                .iter()
                .map(|field| field.ty().to_token_stream().to_string());
            types.any(|ty| {
                ty.split(|mark: char| !mark.is_alphanumeric() && mark != '_')
                    .any(|word| word == name)
            })
        });
        let count = variants.len();
        let arms = variants.iter().enumerate().map(|(position, variant)| {
            let pattern = if position + 1 == count {
                quote!(_)
            } else {
                quote!(#position)
            };
            let name = variant.name();
            let value = self.shape(&quote!(Self::#name), variant.shape(), variant.index());
            quote!(#pattern => { #value })
        });
        Ok(
            quote!(__a::variant(__source, #count, |__source, __chosen| match __chosen { #(#arms)* })),
        )
    }

    /// Statements that give a `Drawn<Self>`.
    fn shape(&mut self, path: &TokenStream, shape: &Shape, variant: usize) -> TokenStream {
        let leaders = self.leaders(shape);
        let is_newtype = shape.style == Style::Newtype && self.def.shape().is_some();
        let plans = shape.fields.iter().zip(&leaders).map(|(field, leader)| {
            let (label, cleaners) = (self.label(shape, field), cleaners(field.rules()));
            quote!(__a::FieldPlan { label: #label, cleaners: #cleaners, leader: #leader })
        });
        let counts = shape.relations().iter().filter_map(|relation| {
            let count = match relation.kind() {
                RelationKind::ExactlyOne => quote!(ExactlyOne),
                RelationKind::AtLeastOne => quote!(AtLeastOne),
                RelationKind::AtMostOne => quote!(AtMostOne),
                _ => return None,
            };
            let fields = relation.fields();
            Some(quote!((__a::Count::#count, &[#(#fields),*])))
        });
        let plan = quote! {
            &__a::Plan { variant: #variant, is_newtype: #is_newtype, fields: &[#(#plans),*], counts: &[#(#counts),*] }
        };
        // A default that is computed from other fields comes after those.
        let derived: Vec<&Field> = shape
            .derived_fields()
            .into_iter()
            .filter(|field| self.keeps_default(shape, field))
            .collect();
        let is_drawn = |field: &&Field| derived.iter().all(|own| own.index() != field.index());
        let fields: Vec<&Field> = shape
            .fields
            .iter()
            .filter(is_drawn)
            .chain(derived.iter().copied())
            .collect();
        let statements = fields.into_iter().map(|field| {
            let (local, ty) = (local(field.index()), field.ty());
            let value = self.value(shape, field, &shape.fields[leaders[field.index()]]);
            quote!(let #local: #ty = #value;)
        });
        let members = shape.fields.iter().map(|field| {
            let (member, local) = (field.member(), local(field.index()));
            quote!(#member: #local)
        });
        quote! {
            let __fields = &mut __a::Fields::of::<Self>(__source, __rules, #plan);
            #(#statements)*
            __a::Ok(#path { #(#members),* })
        }
    }

    /// For each field, the first of those that `same_as` ties it to.
    fn leaders(&self, shape: &Shape) -> Vec<usize> {
        let mut leaders: Vec<usize> = (0..shape.fields.len()).collect();
        for relation in shape.relations() {
            if let (RelationKind::SameAs, &[own, other]) = (relation.kind(), relation.fields()) {
                let (first, later) = (
                    leaders[own].min(leaders[other]),
                    leaders[own].max(leaders[other]),
                );
                leaders
                    .iter_mut()
                    .filter(|leader| **leader == later)
                    .for_each(|leader| *leader = first);
            }
        }
        leaders
    }

    fn label(&self, shape: &Shape, field: &Field) -> TokenStream {
        match field::step(self.def, shape, field) {
            Some(step) => quote!(__p::Some(__a::Label::#step)),
            None => quote!(__p::None),
        }
    }

    fn strategy(&self, field: &Field) -> Option<&TokenStream> {
        let (_, options) = self
            .options
            .iter()
            .find(|(own, _)| std::ptr::eq(*own, field))?;
        options.strategy.as_ref()
    }

    /// A field that is never read has its default, as it would after any reader.
    fn keeps_default(&self, shape: &Shape, field: &Field) -> bool {
        let is_related = shape
            .relations()
            .iter()
            .any(|relation| relation.fields().contains(&field.index()));
        field.wire().skip_deserializing
            && self.strategy(field).is_none()
            && !is_related
            && !field.rules().iter().any(Rule::checks)
    }

    fn value(&mut self, shape: &Shape, field: &Field, leader: &Field) -> TokenStream {
        let (index, ty) = (field.index(), field.ty());
        // The leader's choices are repeated, so its strategy must be too.
        let tied = shape
            .fields
            .iter()
            .filter(|other| self.leaders(shape)[other.index()] == leader.index());
        if let Some(strategy) = tied.clone().find_map(|other| self.strategy(other)) {
            let span = Span::call_site().located_at(strategy.span());
            return quote_spanned!(span=> __fields.draw_with::<#ty>(#index, #strategy)?);
        }
        let parameters = scope::parameters_in(self.def, ty);
        let mut literal = None;
        match field.default().filter(|_| self.keeps_default(shape, field)) {
            Some(DefaultValue::Expression(value)) if value.literal().is_some() => {
                // An integer without a suffix would be an `i32`, which may be too small for it.
                literal = Some(match value.literal() {
                    Some(syn::Lit::Int(whole)) if whole.suffix().is_empty() => {
                        quote!(__a::Param::Int(#value))
                    }
                    _ => quote!(__a::Param::of(&#value)),
                });
            }
            Some(DefaultValue::Expression(value)) => return quote!(#value),
            Some(DefaultValue::Function(path)) => return quote!(#path()),
            Some(DefaultValue::FromFields(call)) => {
                let (function, inputs) =
                    (call.function(), call.fields().iter().copied().map(local));
                return quote!((#function)(#(&#inputs),*));
            }
            Some(DefaultValue::Trait(_)) => {
                if !parameters.is_empty() {
                    self.bounds.extend(quote!(#ty: __a::Default,));
                }
                return quote!(__a::Default::default());
            }
            Some(DefaultValue::Container) => {
                let (whole, member) = (self.whole_default(), field.member());
                return quote!(__p::identity::<Self>(#whole).#member);
            }
            _ => {}
        }
        let bound = match field.wire().foreign {
            true => quote!(__a::Arbitrary),
            false => quote!(__a::Argument + __p::TypedStruct),
        };
        self.bounds.extend(quote!(#(#parameters: #bound,)*));
        let (span, shape) = (
            Span::call_site().located_at(ty.span()),
            field::shape(&quote!(__a::Values), ty),
        );
        match literal {
            Some(literal) => {
                quote_spanned!(span=> __fields.draw_literal(#index, #shape, #literal)?)
            }
            None => quote_spanned!(span=> __fields.draw(#index, #shape)?),
        }
    }

    fn whole_default(&self) -> TokenStream {
        match self.def.default() {
            Some(DefaultValue::Expression(value)) => quote!(#value),
            Some(DefaultValue::Function(path)) => quote!(#path()),
            _ => quote!(__a::Default::default()),
        }
    }
}

fn local(index: usize) -> Ident {
    format_ident!("__field{index}")
}

fn cleaners(rules: &[Rule]) -> TokenStream {
    let cleaners = rules.iter().filter(|rule| rule.cleans()).map(|rule| {
        let (name, nested) = (rule.name(), cleaners(rule.nested()));
        quote!(__a::Cleaner(#name, #nested))
    });
    quote!(&[#(#cleaners),*])
}
