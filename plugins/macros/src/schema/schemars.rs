//! `Schema`

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::quote;
use typed_struct_plugin::{Definition, Plugin, syn};

use super::Dialect;
use crate::options::{Options, require_feature};
use crate::scope;

const NAME: &str = "Schema";

pub(crate) struct Schema(Options);

impl Plugin for Schema {
    fn init(options: TokenStream) -> syn::Result<Self> {
        require_feature(NAME, "schema", cfg!(feature = "schema"))?;
        Options::of_type(NAME, options, &[]).map(Schema)
    }

    fn after_definition(&self, def: &Definition) -> syn::Result<TokenStream> {
        let dialect = Dialect {
            plugin: NAME,
            marker: quote!(__s::Schemars),
            typed_bound: quote!(__s::Schema),
            foreign_bound: quote!(__s::JsonSchema),
        };
        let (declared, predicates) = dialect.declare(def)?;
        let json_schema = scope::header(def, Some(quote!(__s::JsonSchema)), &predicates);
        let definition = quote!(<__s::Definition<Self, __s::Schemars> as __s::JsonSchema>);
        let impls = quote! {
            #declared
            #json_schema {
                fn schema_name() -> __s::Cow<'static, __p::str> {
                    #definition::schema_name()
                }

                fn schema_id() -> __s::Cow<'static, __p::str> {
                    #definition::schema_id()
                }

                fn json_schema(__generator: &mut __s::SchemaGenerator) -> __s::Json {
                    #definition::json_schema(__generator)
                }
            }
        };
        Ok(scope::enclose(def, &self.0, &impls))
    }
}
