//! The drafts of JSON Schema, as far as they differ in meaning rather than spelling.

use std::sync::{Arc, LazyLock};

use referencing::meta;
use serde_json::Value;

use crate::json::Json;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Dialect {
    /// Drafts 3 and 4.
    Draft4,
    /// Drafts 6 and 7.
    Draft7,
    /// 2019-09 and 2020-12.
    Modern,
    /// No `$schema`: read as 2020-12, with the spellings of older drafts too.
    #[default]
    Unstated,
    /// The schemas of OpenAPI 3.0, which are much like those of draft 4.
    OpenApi30,
    /// The schemas of OpenAPI 3.1, which are those of 2020-12 with a few more keywords.
    OpenApi31,
}

type Bundled = &'static LazyLock<Arc<Value>>;

/// The standard meta-schemas: the path of each under `json-schema.org`, its dialect and its text.
static META_SCHEMAS: [(&str, Dialect, Bundled); 5] = [
    ("draft-04/schema", Dialect::Draft4, &meta::DRAFT4),
    ("draft-06/schema", Dialect::Draft7, &meta::DRAFT6),
    ("draft-07/schema", Dialect::Draft7, &meta::DRAFT7),
    ("draft/2019-09/schema", Dialect::Modern, &meta::DRAFT201909),
    ("draft/2020-12/schema", Dialect::Modern, &meta::DRAFT202012),
];

fn path_of(address: &str) -> Option<&str> {
    Some(
        address
            .split_once("://json-schema.org/")?
            .1
            .trim_end_matches('#'),
    )
}

impl Dialect {
    pub fn named(address: &str) -> Option<Self> {
        if address.contains("://spec.openapis.org/oas/3.1/dialect/") {
            return Some(Self::OpenApi31);
        }
        match path_of(address)? {
            "draft-03/schema" => Some(Self::Draft4),
            "schema" => Some(Self::Unstated),
            path => META_SCHEMAS
                .iter()
                .find(|meta| meta.0 == path)
                .map(|meta| meta.1),
        }
    }

    pub fn ignores_siblings_of_ref(self) -> bool {
        matches!(self, Self::Draft4 | Self::Draft7 | Self::OpenApi30)
    }

    pub fn is_openapi(self) -> bool {
        matches!(self, Self::OpenApi30 | Self::OpenApi31)
    }

    /// Keywords of draft 6 and 7 hold in draft 4 too, as its authors tend to assume.
    pub fn lacks(self, keyword: &str) -> bool {
        const MODERN: [&str; 9] = [
            "$dynamicRef",
            "$recursiveRef",
            "dependentRequired",
            "dependentSchemas",
            "maxContains",
            "minContains",
            "prefixItems",
            "unevaluatedItems",
            "unevaluatedProperties",
        ];
        matches!(self, Self::Draft4 | Self::Draft7) && MODERN.contains(&keyword)
    }

    pub fn identifier(self, schema: &Json) -> Option<&str> {
        let old = schema
            .get("id")
            .and_then(Json::as_str)
            .filter(|id| match self {
                Self::Draft4 => true,
                Self::Unstated => id.starts_with('#') || id.contains("://"),
                Self::Draft7 | Self::Modern | Self::OpenApi30 | Self::OpenApi31 => false,
            });
        schema.get("$id").and_then(Json::as_str).or(old)
    }
}

/// The standard meta-schema that `address` names, with the address that it gives itself.
pub(super) fn meta_schema(address: &str) -> Option<(&'static str, &'static Value)> {
    let path = path_of(address)?;
    let schema: &Value = META_SCHEMAS.iter().find(|meta| meta.0 == path)?.2;
    Some((schema["$schema"].as_str()?, schema))
}
