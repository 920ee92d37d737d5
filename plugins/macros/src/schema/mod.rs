//! `Schema` and `ToSchema`, which state a declaration in the same way.

mod declaration;
mod facts;
mod schemars;
mod utoipa;

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::quote;
use typed_struct_plugin::{Definition, syn};

use self::declaration::Stater;
pub(crate) use self::schemars::Schema;
pub(crate) use self::utoipa::ToSchema;
use crate::options::refusal;
use crate::scope;

/// What differs between the two plugins.
struct Dialect {
    plugin: &'static str,
    /// The runtime's type for the dialect.
    marker: TokenStream,
    /// The bound on a type parameter.
    typed_bound: TokenStream,
    /// The bound on a type parameter in a `foreign` field.
    foreign_bound: TokenStream,
}

impl Dialect {
    /// The impls that state the declaration, and the predicates that any other impl needs.
    fn declare(&self, def: &Definition) -> syn::Result<(TokenStream, TokenStream)> {
        let Dialect { plugin, marker, .. } = self;
        if !def.wire().serialize && !def.wire().deserialize {
            return Err(refusal(&format!(
                "a type that is neither read nor written has no schema; remove the plugin `{plugin}`"
            )));
        }
        let mut stater = Stater::new(def, self)?;
        let declaration = stater.declaration()?;
        let bounds = stater.bounds();
        let predicates = quote!(Self: __p::DeclaredFields + __p::DeclaredRules, #bounds);
        let [declare, known] = [
            quote!(__s::Declare<#marker>),
            quote!(__p::Known<__s::Schemas<#marker>>),
        ]
        .map(|name| scope::header(def, Some(name), &predicates));
        let impls = quote! {
            use __p::schema as __s;

            #declare {
                fn declaration() -> __s::Declaration {
                    #declaration
                }
            }
            #known {
                type Shape = __s::Declared<#marker>;
            }
        };
        Ok((impls, predicates))
    }
}
