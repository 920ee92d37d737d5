//! JSON Schema. The macro states a declaration as data, and these modules make the schema of it.

mod built_in;
mod containers;
mod declaration;
mod declared;
mod describe;
mod enums;
mod formats;
mod keys;
mod keywords;
mod object;
mod openapi_3_0;
mod relations;
mod structs;
#[cfg(feature = "utoipa")]
mod utoipa;

pub use describe::Schema;

/// What generated code calls, as `__private::schema`.
pub(crate) mod calls {
    pub use alloc::borrow::Cow;
    pub use alloc::string::String;
    pub use alloc::{vec, vec::Vec};

    pub use schemars::{JsonSchema, Schema as Json, SchemaGenerator};

    pub use super::declaration::{
        Absence, Body, Declaration, Docs, Field, Halves, Omission, Relation, Shape, Style, Tag,
        Tagging, Variant,
    };
    pub use super::declared::{Declare, Declared, Definition};
    pub use super::describe::{Schema, Schemars, Schemas, Type, argument};

    #[cfg(feature = "utoipa")]
    #[doc(hidden)]
    pub mod utoipa {
        pub use utoipa::__dev::ComposeSchema;
        pub use utoipa::openapi::path::{Parameter, ParameterIn};
        pub use utoipa::{IntoParams, ToSchema};

        pub use crate::schema::utoipa::{Argument, Utoipa, components, name, parameters, schema};

        pub type Component = utoipa::openapi::RefOr<utoipa::openapi::Schema>;
    }
}
