//! One subschema's keywords: checked, and respelt as in 2020-12.

use indexmap::{IndexMap, IndexSet};

use super::dialect::{self, Dialect};
use super::openapi::keywords::OPENAPI_KEYWORDS;
use super::{patterns, slips};
use crate::error::Result;
use crate::json::Json;
use crate::schema::graph::{Graph, Keyword, META_SCHEMA, Node, NodeId, Place};
use crate::schema::kinds::Kinds;

const ONE_SCHEMA: [&str; 9] = [
    "additionalProperties",
    "contains",
    "else",
    "if",
    "not",
    "propertyNames",
    "then",
    "unevaluatedItems",
    "unevaluatedProperties",
];
const SCHEMA_LIST: [&str; 4] = ["allOf", "anyOf", "oneOf", "prefixItems"];
const COUNTS: [&str; 8] = [
    "maxContains",
    "maxItems",
    "maxLength",
    "maxProperties",
    "minContains",
    "minItems",
    "minLength",
    "minProperties",
];

/// How a subschema reaches others.
pub(super) trait Links {
    fn graph(&mut self) -> &mut Graph;
    fn subschema(&mut self, place: Place) -> NodeId;
    fn reference(&mut self, from: &Place, reference: &str, dynamic: bool) -> Result<NodeId>;
    /// The OpenAPI component schema called `name`, if there is one.
    fn component(&mut self, from: &Place, name: &str) -> Option<NodeId>;
}

pub(super) struct Keywords<'a> {
    pub links: &'a mut dyn Links,
    pub node: Node,
    pub dialect: Dialect,
    pub ignore_formats: bool,
}

impl Keywords<'_> {
    pub fn read(mut self, schema: &Json) -> Result<Node> {
        match schema {
            Json::Bool(false) => self.node.kinds = Kinds::NONE,
            Json::Bool(true) | Json::Object(_) => {}
            _ => {
                return self.refuse(
                    &self.node.place.clone(),
                    "a schema must be an object, `true` or `false`",
                );
            }
        }
        self.annotate(schema);
        let only_ref = self.dialect.ignores_siblings_of_ref() && schema.get("$ref").is_some();
        for (key, value) in schema.entries() {
            let place = self.node.place.child(key);
            if self.dialect.is_openapi() && OPENAPI_KEYWORDS.contains(&key.as_str()) {
                self.openapi_keyword(key, value, &place)?;
            } else if only_ref && key != "$ref" {
                self.beside_reference(key, value, &place);
            } else if let Some(cause) = slips::unknown(schema, key) {
                self.links.graph().warn_once(&place, cause);
            } else if self.dialect.lacks(key) {
                self.links.graph().warn(
                    place,
                    format!("`{key}` is ignored: it came after the draft that `$schema` names"),
                );
            } else {
                self.keyword(schema, key, value, &place)?;
            }
        }
        if let Some((index, cause)) = slips::value_of_another_type(&self.node) {
            let place = self.node.place.child("enum").child(&index.to_string());
            self.links.graph().warn(place, cause);
        }
        Ok(self.node)
    }

    /// Warns of a keyword that is ignored. A `type` there mostly repeats the target's, so it is
    /// compared with that once the target is known.
    fn beside_reference(&mut self, key: &str, value: &Json, place: &Place) {
        if key == "type" {
            self.node.ignored_kinds = self.kinds(value, place).ok();
        } else if let Some(cause) = slips::beside_reference(key) {
            self.links.graph().warn_once(place, cause);
        }
    }

    fn annotate(&mut self, schema: &Json) {
        let text = |key| {
            schema
                .get(key)
                .and_then(Json::as_str)
                .map(str::trim)
                .filter(|text| !text.is_empty())
                .map(str::to_owned)
        };
        let flag = |key| {
            schema.get(key) == Some(&Json::Bool(true)) || text(key).as_deref() == Some("true")
        };
        self.node.title = text("title");
        self.node.description = text("description").or_else(|| text("markdownDescription"));
        self.node.record_name = text("recordName");
        self.node.default = schema.get("default").cloned();
        self.node.is_abstract = flag("abstract");
        self.node.is_deprecated = flag("deprecated");
    }

    fn keyword(&mut self, schema: &Json, key: &str, value: &Json, place: &Place) -> Result<()> {
        let among = |names: &[&'static str]| names.iter().copied().find(|name| *name == key);
        if let Some(keyword) = among(&ONE_SCHEMA) {
            self.one(keyword, place);
        } else if let Some(keyword) = among(&SCHEMA_LIST) {
            self.list(keyword, value, place)?;
        } else if let Some(keyword) = among(&COUNTS) {
            let count = value
                .as_f64()
                .filter(|count| *count >= 0.0 && count.fract() == 0.0);
            self.expect(count, place, key, "a whole number, 0 or more")?;
            let count = value
                .as_integer()
                .and_then(|count| u64::try_from(count).ok())
                .unwrap_or(u64::MAX);
            self.plain(keyword, &Json::Number(count.into()));
        } else {
            match key {
                "type" => self.node.kinds = self.kinds(value, place)?,
                "$ref" | "$dynamicRef" | "$recursiveRef" => {
                    self.reference("$ref", key, value, place)?
                }
                "extends" => self.extends(value, place)?,
                "properties" => self.properties(value, place)?,
                "patternProperties" => {
                    self.map("patternProperties", value, place, patterns::usable)?
                }
                "dependencies" | "dependentRequired" | "dependentSchemas" => {
                    self.dependencies(key, value, place)?
                }
                "items" if matches!(value, Json::Array(_)) => {
                    self.list("prefixItems", value, place)?
                }
                "items" => self.one("items", place),
                "additionalItems" if matches!(schema.get("items"), Some(Json::Array(_))) => {
                    self.one("items", place)
                }
                _ => self.assertion(schema, key, value, place)?,
            }
        }
        Ok(())
    }

    fn reference(
        &mut self,
        keyword: &'static str,
        key: &str,
        value: &Json,
        place: &Place,
    ) -> Result<()> {
        let reference = self.expect(value.as_str(), place, key, "a string")?;
        if let Some((address, _)) = dialect::meta_schema(reference) {
            self.plain(META_SCHEMA, &Json::text(address));
            return Ok(());
        }
        let target = self.links.reference(
            place,
            reference,
            matches!(key, "$dynamicRef" | "$recursiveRef"),
        )?;
        let targets = [self.node.children(keyword), vec![target]].concat();
        self.node.keywords.insert(keyword, Keyword::List(targets));
        Ok(())
    }

    fn extends(&mut self, value: &Json, place: &Place) -> Result<()> {
        match value {
            Json::String(_) => self.reference("extends", "extends", value, place)?,
            Json::Array(_) => self.list("extends", value, place)?,
            _ => {
                let base = self.links.subschema(place.clone());
                self.node
                    .keywords
                    .insert("extends", Keyword::List(vec![base]));
            }
        }
        Ok(())
    }

    fn properties(&mut self, value: &Json, place: &Place) -> Result<()> {
        self.map("properties", value, place, |key| Some(key.to_owned()))?;
        let marked = value
            .entries()
            .filter(|(_, schema)| schema.get("required") == Some(&Json::Bool(true)));
        self.require(&marked.map(|(key, _)| Json::text(key)).collect::<Vec<_>>());
        Ok(())
    }

    fn dependencies(&mut self, key: &str, value: &Json, place: &Place) -> Result<()> {
        let mut keys = self
            .node
            .plain("dependentRequired")
            .and_then(Json::as_object)
            .cloned()
            .unwrap_or_default();
        let mut schemas = self
            .node
            .map("dependentSchemas")
            .cloned()
            .unwrap_or_default();
        for (trigger, needs) in self.expect(value.as_object(), place, key, "an object")? {
            let place = place.child(trigger);
            match (key, needs) {
                ("dependencies", Json::String(_)) => {
                    drop(keys.insert(trigger.clone(), Json::Array(vec![needs.clone()])))
                }
                ("dependencies", Json::Array(_)) | ("dependentRequired", _) => {
                    keys.insert(trigger.clone(), self.key_list(trigger, needs, &place)?);
                }
                _ => drop(schemas.insert(trigger.clone(), self.links.subschema(place))),
            }
        }
        if !keys.is_empty() {
            self.plain("dependentRequired", &Json::object(keys));
        }
        if !schemas.is_empty() {
            self.node
                .keywords
                .insert("dependentSchemas", Keyword::Map(schemas));
        }
        Ok(())
    }

    pub fn key_list(&mut self, key: &str, value: &Json, place: &Place) -> Result<Json> {
        let valid =
            matches!(value, Json::Array(keys) if keys.iter().all(|key| key.as_str().is_some()));
        self.expect(valid.then_some(()), place, key, "an array of strings")?;
        Ok(Json::Array(Vec::from_iter(
            value.items().iter().cloned().collect::<IndexSet<_>>(),
        )))
    }

    pub fn require(&mut self, keys: &[Json]) {
        let earlier = self.node.plain("required").map_or(&[][..], Json::items);
        let all: IndexSet<_> = earlier.iter().chain(keys).cloned().collect();
        if !all.is_empty() {
            self.plain("required", &Json::Array(Vec::from_iter(all)));
        }
    }

    pub fn plain(&mut self, keyword: &'static str, value: &Json) {
        self.node
            .keywords
            .insert(keyword, Keyword::Plain(value.clone()));
    }

    fn one(&mut self, keyword: &'static str, place: &Place) {
        self.node
            .keywords
            .insert(keyword, Keyword::One(self.links.subschema(place.clone())));
    }

    fn list(&mut self, keyword: &'static str, value: &Json, place: &Place) -> Result<()> {
        let count = value.items().len();
        let valid = matches!(value, Json::Array(_)) && (count > 0 || !keyword.ends_with("Of"));
        self.expect(
            valid.then_some(()),
            place,
            keyword,
            "an array of one schema or more",
        )?;
        if count > 0 {
            let ids = (0..count).map(|index| self.links.subschema(place.child(&index.to_string())));
            self.node
                .keywords
                .insert(keyword, Keyword::List(ids.collect()));
        }
        Ok(())
    }

    /// Subschemas by key. Only a key that is a pattern can lack a `spelling`.
    fn map(
        &mut self,
        keyword: &'static str,
        value: &Json,
        place: &Place,
        spelling: fn(&str) -> Option<String>,
    ) -> Result<()> {
        let mut ids = IndexMap::new();
        for key in self
            .expect(value.as_object(), place, keyword, "an object")?
            .keys()
        {
            let place = place.child(key);
            let key = self.expect(
                spelling(key),
                &place,
                key,
                "a regular expression that can be compiled",
            )?;
            ids.insert(key, self.links.subschema(place));
        }
        if !ids.is_empty() {
            self.node.keywords.insert(keyword, Keyword::Map(ids));
        }
        Ok(())
    }

    pub fn expect<T>(
        &mut self,
        value: Option<T>,
        place: &Place,
        key: &str,
        wanted: &str,
    ) -> Result<T> {
        value.map_or_else(
            || self.refuse(place, format!("`{key}` must be {wanted}")),
            Ok,
        )
    }

    pub fn refuse<T>(&mut self, place: &Place, cause: impl AsRef<str>) -> Result<T> {
        Err(self.links.graph().error(place, cause))
    }
}
