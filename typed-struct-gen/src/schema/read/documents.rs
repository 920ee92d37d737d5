//! The loaded files, their `$id`s and anchors, and where a reference leads.

use std::collections::HashMap;
use std::path::PathBuf;
use std::rc::Rc;

use percent_encoding::percent_decode_str;
use url::Url;

use super::dialect::{self, Dialect};
use super::locate::{self, Locator, Wanted};
use super::openapi;
use crate::error::{Error, Result};
use crate::input::{self, Syntax, Text};
use crate::json::Json;
use crate::schema::graph::{Graph, Place};

#[derive(Default)]
pub(super) struct Documents {
    locator: Locator,
    files: Vec<File>,
    by_path: HashMap<PathBuf, usize>,
    by_address: HashMap<Url, Place>,
    by_identity: HashMap<Url, usize>,
    resources: HashMap<Place, Resource>,
    /// The OpenAPI document that is being read. The files that it refers to are in its dialect.
    api: Option<usize>,
}

struct File {
    json: Rc<Json>,
    address: Url,
    identity: Option<Url>,
}

/// Where a reference leads.
pub(super) enum Resolved {
    To(Place),
    /// `target` is equal for references that miss the same thing.
    Missing {
        target: String,
        cause: String,
    },
}

/// The root of a file, or a subschema with an `$id`.
pub(super) struct Resource {
    root: Place,
    base: Url,
    pub dialect: Dialect,
    anchors: HashMap<String, Place>,
    /// `$recursiveAnchor` is the dynamic anchor with the empty name.
    pub dynamic_anchors: HashMap<String, Place>,
}

impl Resource {
    fn new(root: &Place, base: Url, dialect: Dialect) -> Self {
        Self {
            root: root.clone(),
            base,
            dialect,
            anchors: HashMap::new(),
            dynamic_anchors: HashMap::new(),
        }
    }
}

impl Documents {
    pub fn new(locator: Locator) -> Self {
        Self {
            locator,
            ..Self::default()
        }
    }

    /// Adds a file that the user named, and returns its index.
    pub fn add_input(&mut self, text: Text, graph: &mut Graph) -> Result<usize> {
        let index = self.add(text, None, graph)?;
        let file = &self.files[index];
        self.locator
            .add_input(&file.address, file.identity.is_some());
        Ok(index)
    }

    pub fn enter_openapi(&mut self, text: usize) {
        self.api = Some(text);
    }

    /// The component schema called `name`, as seen from the file `text`.
    pub fn component(&self, text: usize, name: &str) -> Option<Place> {
        [text].into_iter().chain(self.api).find_map(|text| {
            let place = Place::root(text)
                .child("components")
                .child("schemas")
                .child(name);
            self.files[text].json.pointer(&place.pointer).map(|_| place)
        })
    }

    /// How many files are loaded.
    pub fn count(&self) -> usize {
        self.files.len()
    }

    /// Adds a file, once however often it is named. It is the copy of the `remote` address, if any.
    fn add(&mut self, text: Text, remote: Option<&Url>, graph: &mut Graph) -> Result<usize> {
        let index = self.files.len();
        let path = text.path.as_ref().and_then(|path| path.canonicalize().ok());
        if let Some(&known) = path.as_ref().and_then(|path| self.by_path.get(path)) {
            return Ok(known);
        }
        // Text from memory refers to files as if it lay in the current folder.
        let stand_in = PathBuf::from(format!("-{index}"));
        let address = std::path::absolute(text.path.as_ref().unwrap_or(&stand_in))
            .ok()
            .and_then(|path| Url::from_file_path(path).ok())
            .ok_or_else(|| Error::new("its folder cannot be found").in_file(&text.name))?;
        let json = Rc::new(text.value()?);
        graph.texts.push(text);
        self.by_path.extend(path.map(|path| (path, index)));
        let identity = locate::identity(&json);
        if let Some(identity) = &identity {
            self.by_identity.entry(identity.clone()).or_insert(index);
        }
        self.files.push(File {
            json: Rc::clone(&json),
            address: address.clone(),
            identity,
        });
        let root = Place::root(index);
        self.by_address.insert(address.clone(), root.clone());
        let dialect = openapi::dialect(&json)
            .or_else(|| openapi::dialect(&self.files[self.api?].json))
            .unwrap_or_default();
        let base = remote.cloned().unwrap_or(address);
        self.resources
            .insert(root.clone(), Resource::new(&root, base, dialect));
        self.scan(&json, &root, &root, graph);
        Ok(index)
    }

    pub fn json(&self, text: usize) -> Rc<Json> {
        Rc::clone(&self.files[text].json)
    }

    /// The innermost resource that holds `place`.
    pub fn resource(&self, place: &Place) -> &Resource {
        let mut owner = place.clone();
        loop {
            if let Some(resource) = self.resources.get(&owner) {
                return resource;
            }
            owner
                .pointer
                .truncate(owner.pointer.rfind('/').unwrap_or(0));
        }
    }

    /// Where `reference`, written at `from`, leads. It may load a local file, and nothing else.
    pub fn resolve(
        &mut self,
        from: &Place,
        reference: &str,
        graph: &mut Graph,
    ) -> Result<Resolved> {
        let (location, fragment) = reference.split_once('#').unwrap_or((reference, ""));
        let resource = self.resource(from);
        // Files copied from each other may share an `$id`, so `#..` never goes by address.
        let root = if location.is_empty() {
            resource.root.clone()
        } else {
            let address = resource
                .base
                .join(location)
                .or_else(|_| self.files[from.text].address.join(location));
            let address = address.map_err(|error| {
                graph.error(
                    from,
                    format!("`{reference}` is no valid reference: {error}"),
                )
            })?;
            match self.by_address.get(&address) {
                Some(root) => root.clone(),
                None => match self.load(from, reference, &address, graph)? {
                    Resolved::To(root) => root,
                    missing => return Ok(missing),
                },
            }
        };
        let fragment = percent_decode_str(fragment).decode_utf8_lossy();
        let target = if fragment.is_empty() || fragment.starts_with('/') {
            let pointer = format!("{}{fragment}", root.pointer);
            self.files[root.text].json.pointer(&pointer).map(|_| Place {
                text: root.text,
                pointer,
            })
        } else {
            self.resource(&root).anchors.get(&*fragment).cloned()
        };
        Ok(target.map_or_else(
            || Resolved::Missing {
                target: format!(
                    "{}{}#{fragment}",
                    self.files[root.text].address, root.pointer
                ),
                cause: format!("the reference `{reference}` leads to nothing"),
            },
            Resolved::To,
        ))
    }

    /// The root of the file for `address`, which no loaded file has as its own.
    fn load(
        &mut self,
        from: &Place,
        reference: &str,
        address: &Url,
        graph: &mut Graph,
    ) -> Result<Resolved> {
        let file = &self.files[from.text];
        let wanted = Wanted {
            location: reference.split('#').next().unwrap_or_default(),
            address,
            file: &file.address,
            published: &self.resources[&Place::root(from.text)].base,
            identity: file.identity.as_ref(),
        };
        let text = if let Some((name, schema)) = dialect::meta_schema(address.as_str()) {
            let text = Text::new(name.into(), None, Syntax::Json, format!("{schema:#}"));
            self.add(text, None, graph)?
        } else if let Some(path) = self.locator.find(&wanted) {
            let remote = Some(address)
                .filter(|address| address.scheme() != "file" && !address.cannot_be_a_base());
            self.add(input::read(locate::shorten(&path))?, remote, graph)?
        } else if let Some(&text) = wanted.identity().and_then(|id| self.by_identity.get(&id)) {
            text
        } else {
            return Ok(Resolved::Missing {
                target: address.to_string(),
                cause: wanted.cause(reference),
            });
        };
        let root = self
            .by_address
            .entry(address.clone())
            .or_insert(Place::root(text));
        Ok(Resolved::To(root.clone()))
    }

    /// Records the identifiers and anchors in `json`, which lies in the resource `owner`.
    fn scan(&mut self, json: &Json, place: &Place, owner: &Place, graph: &mut Graph) {
        for (index, item) in json.items().iter().enumerate() {
            self.scan(item, &place.child(&index.to_string()), owner, graph);
        }
        if json.as_object().is_none() {
            return;
        }
        let owner = self.identify(json, place, owner, graph);
        for (key, value) in json
            .entries()
            .filter(|(_, value)| matches!(value, Json::Object(_) | Json::Array(_)))
        {
            match key.as_str() {
                "const" | "default" | "enum" | "example" | "examples" => {}
                "$defs" | "definitions" | "dependencies" | "dependentSchemas"
                | "patternProperties" | "properties" => {
                    let container = place.child(key);
                    value.entries().for_each(|(name, schema)| {
                        self.scan(schema, &container.child(name), owner, graph)
                    });
                }
                _ => self.scan(value, &place.child(key), owner, graph),
            }
        }
    }

    /// Returns the resource that `schema` belongs to, which may be itself.
    fn identify<'a>(
        &mut self,
        schema: &Json,
        place: &'a Place,
        mut owner: &'a Place,
        graph: &mut Graph,
    ) -> &'a Place {
        let text = |key| schema.get(key).and_then(Json::as_str);
        let is_root = place.pointer.is_empty();
        let (mut base, mut dialect) = (
            self.resources[owner].base.clone(),
            self.resources[owner].dialect,
        );
        if let Some(address) = text("$schema").filter(|_| is_root || text("$id").is_some()) {
            let named = Dialect::named(address).unwrap_or_else(|| {
                let cause = format!(
                    "the meta-schema `{address}` is not known; the file is read as 2020-12"
                );
                graph.warn(place.child("$schema"), cause);
                Dialect::Unstated
            });
            // OpenAPI's own keywords also hold in a schema that names the draft which 3.1 builds on.
            dialect = match named {
                Dialect::Modern if dialect.is_openapi() => Dialect::OpenApi31,
                named => named,
            };
        }
        let hidden = !is_root && dialect.ignores_siblings_of_ref() && text("$ref").is_some();
        let identifier = dialect.identifier(schema).filter(|_| !hidden).unwrap_or("");
        let (location, old_anchor) = identifier.split_once('#').unwrap_or((identifier, ""));
        if is_root || !location.is_empty() {
            base = base.join(location).unwrap_or(base);
            self.by_address
                .entry(base.clone())
                .or_insert_with(|| place.clone());
            self.resources
                .insert(place.clone(), Resource::new(place, base, dialect));
            owner = place;
        }
        if let Some(resource) = self.resources.get_mut(owner) {
            let recursive =
                (schema.get("$recursiveAnchor") == Some(&Json::Bool(true))).then_some("");
            let entry = |name: &str| (name.to_owned(), place.clone());
            resource
                .dynamic_anchors
                .extend(text("$dynamicAnchor").or(recursive).map(entry));
            let anchors = [text("$anchor"), text("$dynamicAnchor"), Some(old_anchor)];
            resource.anchors.extend(
                anchors
                    .into_iter()
                    .flatten()
                    .filter(|name| !name.is_empty())
                    .map(entry),
            );
        }
        owner
    }
}
