//! The keywords that OpenAPI adds to a schema.

use crate::error::Result;
use crate::json::Json;
use crate::schema::graph::{Discriminator, Place};
use crate::schema::read::keywords::Keywords;

/// Authors also put these beside `$ref` and mean them, though OpenAPI 3.0 ignores them there.
pub(in crate::schema::read) const OPENAPI_KEYWORDS: [&str; 4] =
    ["nullable", "readOnly", "writeOnly", "discriminator"];

impl Keywords<'_> {
    pub fn openapi_keyword(&mut self, key: &str, value: &Json, place: &Place) -> Result<()> {
        let flag = match key {
            "nullable" => &mut self.node.is_nullable,
            "readOnly" => &mut self.node.is_read_only,
            "writeOnly" => &mut self.node.is_write_only,
            _ => return self.discriminator(value, place),
        };
        match value {
            Json::Bool(value) => *flag = *value,
            _ => self.expect(None, place, key, "`true` or `false`")?,
        }
        Ok(())
    }

    fn discriminator(&mut self, value: &Json, place: &Place) -> Result<()> {
        // Documents that were converted from Swagger 2 may still give the name alone.
        let property = value.get("propertyName").unwrap_or(value).as_str();
        let property = self.expect(
            property,
            place,
            "discriminator",
            "an object with a `propertyName`",
        )?;
        let mut mapping = Vec::new();
        if let Some(entries) = value.get("mapping") {
            let place = place.child("mapping");
            for (tag, target) in self.expect(entries.as_object(), &place, "mapping", "an object")? {
                let place = place.child(tag);
                let target = self.expect(
                    target.as_str(),
                    &place,
                    tag,
                    "a schema's name or a reference",
                )?;
                let id = match self.links.component(&place, target) {
                    Some(id) => id,
                    None => self.links.reference(&place, target, false)?,
                };
                mapping.push((tag.clone(), id));
            }
        }
        self.node.discriminator = Some(Discriminator {
            property: property.to_owned(),
            mapping,
        });
        Ok(())
    }
}
