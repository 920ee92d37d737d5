//! `Access`

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::quote;
use typed_struct_plugin::{Definition, Field, Plugin, syn};

use crate::{field, options::Options, scope};

const NAME: &str = "Access";

pub(crate) struct Access(Options);

impl Plugin for Access {
    fn init(options: TokenStream) -> syn::Result<Self> {
        Options::of_type(NAME, options, &[]).map(Access)
    }

    fn after_definition(&self, def: &Definition) -> syn::Result<TokenStream> {
        scope::require_struct(NAME, def)?;
        let mut fields = Options::of_fields(NAME, def, &["skip", "leaf"])?;
        fields.retain(|(_, options)| !options.skip);
        let names = fields.iter().map(|(field, _)| {
            let (name, keys, is_secret) = (
                field.label(),
                field::accepted_keys(field),
                field.is_secret(),
            );
            quote!(__p::access::Names { name: #name, keys: &[#(#keys),*], is_secret: #is_secret })
        });
        let arms = fields.iter().enumerate().map(|(position, (field, options))| {
            let (handle, ty) = (field::handle(def, field), field.ty());
            let enters_structs = !options.leaf;
            let shape = quote!(__p::shape_of!(__p::access::Paths<#enters_structs>, #ty));
            quote! {
                if __position == #position {
                    return __p::Some(__visit.visit(#handle, __p::access::reading(#shape).choose()));
                }
            }
        });
        let bounds = fields
            .iter()
            .map(|(field, options)| bounds(def, field, options));
        let predicates = quote!(Self: __p::DeclaredFields + 'static, #(#bounds)*);
        let access = scope::header(def, Some(quote!(__p::access::Access)), &predicates);
        let known = scope::header(def, Some(quote!(__p::Known<__p::access::Paths>)), &quote!());
        let impls = quote! {
            #access {
                const __NAMES: &'static [__p::access::Names] = &[#(#names),*];

                fn __visit<__V: __p::access::Visit<Self>>(
                    __position: __p::usize,
                    __visit: __V,
                ) -> __p::Option<__V::Output> {
                    #(#arms)*
                    __p::None
                }
            }
            #known {
                type Shape = __p::access::Fields;
            }
        };
        Ok(scope::enclose(def, &self.0, &impls))
    }
}

/// Inside a generic impl, only what these bounds say is known of a type parameter.
fn bounds(def: &Definition, field: &Field, options: &Options) -> TokenStream {
    let wire = field.wire();
    let is_own_form = !wire.skip_deserializing && wire.deserialize_with.is_none();
    let bound = match (def.wire().deserialize, wire.foreign, options.leaf) {
        _ if !is_own_form => return TokenStream::new(),
        (true, true, _) => quote!(__p::access::DeserializeOwned),
        (true, _, true) => quote!(__p::access::DecodeOwned),
        (true, ..) => quote!(__p::access::DecodeOwned + __p::access::Enter<__p::access::Typed>),
        (false, false, false) => {
            quote!(__p::TypedStruct + __p::access::Enter<__p::access::Unreadable>)
        }
        (false, ..) => return TokenStream::new(),
    };
    let parameters = scope::parameters_in(def, field.ty());
    quote!(#(#parameters: #bound + 'static,)*)
}
