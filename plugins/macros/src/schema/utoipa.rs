//! `ToSchema`

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::quote;
use typed_struct_plugin::{Definition, Plugin, Style, syn};

use super::Dialect;
use crate::options::{Options, require_feature};
use crate::scope;

const NAME: &str = "ToSchema";

pub(crate) struct ToSchema(Options);

impl Plugin for ToSchema {
    fn init(options: TokenStream) -> syn::Result<Self> {
        require_feature(NAME, "utoipa", cfg!(feature = "utoipa"))?;
        Options::of_type(NAME, options, &["parameter_in"]).map(ToSchema)
    }

    fn after_definition(&self, def: &Definition) -> syn::Result<TokenStream> {
        let dialect = Dialect {
            plugin: NAME,
            marker: quote!(__u::Utoipa),
            typed_bound: quote!(__u::Argument),
            foreign_bound: quote!(__u::ToSchema),
        };
        let (declared, predicates) = dialect.declare(def)?;
        let [compose, to_schema] = [quote!(__u::ComposeSchema), quote!(__u::ToSchema)]
            .map(|name| scope::header(def, Some(name), &predicates));
        let into_params = self.params_impl(def, &predicates)?;
        // utoipa gives `PartialSchema` to every `ComposeSchema`. The schemas that it passes in are
        // those of the type's arguments, which the declaration already knows.
        let impls = quote! {
            use __p::schema::utoipa as __u;

            #declared
            #compose {
                fn compose(_: __s::Vec<__u::Component>) -> __u::Component {
                    __u::schema::<Self>()
                }
            }
            #to_schema {
                fn name() -> __s::Cow<'static, __p::str> {
                    __u::name::<Self>()
                }

                fn schemas(__components: &mut __s::Vec<(__s::String, __u::Component)>) {
                    __u::components::<Self>(__components)
                }
            }
            #into_params
        };
        Ok(scope::enclose(def, &self.0, &impls))
    }
}

impl ToSchema {
    fn params_impl(&self, def: &Definition, predicates: &TokenStream) -> syn::Result<TokenStream> {
        let has_names = def.shape().is_some_and(|shape| shape.style == Style::Named);
        let place = match (&self.0.parameter_in, has_names && def.wire().deserialize) {
            (None, false) => return Ok(TokenStream::new()),
            (Some(place), false) => {
                let message = "only a struct with named fields that is read has parameters; \
                               remove `parameter_in`";
                return Err(syn::Error::new(place.span(), message));
            }
            (Some(place), true) => quote!(__p::Some(__u::ParameterIn::#place)),
            (None, true) => quote!(__place()),
        };
        let header = scope::header(def, Some(quote!(__u::IntoParams)), predicates);
        Ok(quote! {
            #header {
                fn into_params(
                    __place: impl __p::Fn() -> __p::Option<__u::ParameterIn>,
                ) -> __s::Vec<__u::Parameter> {
                    __u::parameters::<Self>(#place)
                }
            }
        })
    }
}
