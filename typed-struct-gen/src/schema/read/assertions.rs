//! The keywords that hold no subschema: types, bounds, patterns and formats.

use super::dialect::Dialect;
use super::keywords::Keywords;
use super::patterns;
use crate::error::Result;
use crate::json::Json;
use crate::model::Integer;
use crate::schema::graph::{INTEGER_FORMAT, Place};
use crate::schema::kinds::Kinds;
use crate::schema::validator;

impl Keywords<'_> {
    pub fn assertion(
        &mut self,
        schema: &Json,
        key: &str,
        value: &Json,
        place: &Place,
    ) -> Result<()> {
        match (key, value) {
            ("const", _) => self.plain("const", value),
            ("enum", Json::Array(_)) => self.plain("enum", value),
            ("enum", _) => self.expect(None, place, key, "an array")?,
            // Draft 3 marks a property itself as required, which its owner reads.
            ("required", Json::Bool(_)) if self.node.place.pointer.contains("/properties/") => {}
            ("required", _) => {
                let keys = self.key_list(key, value, place)?;
                self.require(keys.items());
            }
            ("uniqueItems", Json::Bool(true)) => self.plain("uniqueItems", value),
            ("uniqueItems" | "exclusiveMinimum" | "exclusiveMaximum", Json::Bool(_)) => {}
            ("uniqueItems", _) => self.expect(None, place, key, "`true` or `false`")?,
            ("minimum" | "maximum" | "exclusiveMinimum" | "exclusiveMaximum", _) => {
                self.expect(value.as_f64(), place, key, "a number")?;
                let lower = key.ends_with("inimum");
                let (inclusive, exclusive) = if lower {
                    ("minimum", "exclusiveMinimum")
                } else {
                    ("maximum", "exclusiveMaximum")
                };
                let strict = key == exclusive || schema.get(exclusive) == Some(&Json::Bool(true));
                self.plain(if strict { exclusive } else { inclusive }, value);
            }
            ("multipleOf" | "divisibleBy", _) => {
                self.expect(
                    value.as_f64().filter(|step| *step > 0.0),
                    place,
                    key,
                    "a number above 0",
                )?;
                self.plain("multipleOf", value);
            }
            ("pattern", _) => {
                let pattern = self.expect(value.as_str(), place, key, "a string")?;
                match patterns::usable(pattern) {
                    Some(pattern) => self.plain("pattern", &Json::String(pattern)),
                    None if jsonschema_regex::is_valid_ecma_regex(pattern) => {
                        self.links.graph().warn(
                            place.clone(),
                            format!(
                                "the pattern `{pattern}` is not enforced: it cannot be compiled"
                            ),
                        );
                    }
                    None => {
                        return self.refuse(
                            place,
                            format!("the pattern `{pattern}` is no valid regular expression"),
                        );
                    }
                }
            }
            ("format", _) if !self.ignore_formats => {
                let name = self.expect(value.as_str(), place, key, "a string")?;
                self.format(schema, name, place);
            }
            ("disallow", _) => self
                .links
                .graph()
                .warn(place.clone(), "`disallow` of draft 3 is not enforced"),
            _ => {}
        }
        Ok(())
    }

    fn format(&mut self, schema: &Json, name: &str, place: &Place) {
        let is_openapi = self.dialect.is_openapi();
        let integer = Integer::for_format(name);
        if integer.is_some() && is_openapi {
            let types = schema
                .get("type")
                .into_iter()
                .flat_map(|kinds| [kinds].into_iter().chain(kinds.items()));
            let types: Vec<_> = types.filter_map(Json::as_str).collect();
            if types.contains(&"integer") && !types.contains(&"number") {
                self.plain(INTEGER_FORMAT, &Json::text(name));
            }
            return;
        }
        let graph = self.links.graph();
        if !validator::knows_format(name) {
            // These rule out nothing that the Rust type would hold.
            let is_hint = ["int64", "uint", "uint64", "float", "double"].contains(&name)
                || (is_openapi && ["binary", "password"].contains(&name));
            let cause = match integer {
                Some(_) => format!(
                    "the format `{name}` is OpenAPI's, and is not enforced; give `minimum` and `maximum`"
                ),
                None => format!("the format `{name}` is not known, and is not enforced"),
            };
            if !is_hint {
                graph.warn_once(place, cause);
            }
            return;
        }
        if self.dialect == Dialect::Modern {
            graph.warn_once(place, "`format` is enforced, though this draft makes it a mere note; `--ignore-formats` follows the draft".into());
        }
        self.plain("format", &Json::text(name));
    }

    pub fn kinds(&mut self, value: &Json, place: &Place) -> Result<Kinds> {
        let names = if let Json::Array(names) = value {
            names
        } else {
            std::slice::from_ref(value)
        };
        let mut kinds = Kinds::NONE;
        for name in names {
            if *name == Json::Null {
                return self.refuse(
                    place,
                    "`type` must be a type's name; put \"null\" in quotes",
                );
            }
            let name = self.expect(
                name.as_str(),
                place,
                "type",
                "a type's name, or an array of names",
            )?;
            kinds = kinds | self.kind(name, place)?;
        }
        Ok(kinds)
    }

    /// Early schemas name the types of their own programs, which is told apart from a slip.
    fn kind(&mut self, name: &str, place: &Place) -> Result<Kinds> {
        if let Some((_, kind)) = Kinds::NAMED.iter().find(|(known, _)| *known == name) {
            return Ok(*kind);
        }
        let lower = name.to_lowercase();
        let near = |known: &&str| {
            strsim::damerau_levenshtein(known, &lower) <= 2
                || (lower.len() > 2 && known.starts_with(&lower))
        };
        let is_lenient = self.dialect == Dialect::Unstated || self.dialect.is_openapi();
        match Kinds::NAMED.iter().map(|(known, _)| *known).find(near) {
            _ if name == "any" => {}
            Some(known) => {
                return self.refuse(
                    place,
                    format!("`{name}` is no type; did you mean `{known}`?"),
                );
            }
            None if !is_lenient || self.node.place.pointer.is_empty() => {
                let known = Kinds::NAMED.map(|(known, _)| known).join(", ");
                return self.refuse(place, format!("`{name}` is no type; the types are {known}"));
            }
            None => self.links.graph().warn(
                place.clone(),
                format!("the type `{name}` is not known, so any value is accepted"),
            ),
        }
        Ok(Kinds::ALL)
    }
}
