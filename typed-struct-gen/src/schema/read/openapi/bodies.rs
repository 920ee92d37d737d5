//! Finds the request and response bodies of an OpenAPI document, and names the inline ones.

use std::collections::HashSet;

use super::direction::Traffic;
use crate::error::Result;
use crate::json::Json;
use crate::names::Name;
use crate::schema::graph::Place;
use crate::schema::read::reader::Reader;

const METHODS: [&str; 9] = [
    "get", "put", "post", "delete", "options", "head", "patch", "trace", "query",
];

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Request,
    Response,
}

pub(super) fn read(reader: &mut Reader, root: &Place, traffic: &mut Traffic) -> Result<()> {
    let mut walk = Walk {
        reader,
        traffic,
        seen: HashSet::new(),
        path_items: Vec::new(),
    };
    // Shared bodies come first, so that they get their own names rather than an operation's.
    let components = root.child("components");
    for (key, suffix, direction) in [
        ("requestBodies", "Request", Direction::Request),
        ("responses", "Response", Direction::Response),
    ] {
        for (name, place) in walk.entries(&components.child(key))? {
            walk.body(place, &Name::derived(&name).with_suffix(suffix), direction)?;
        }
    }
    for holder in [
        root.child("paths"),
        root.child("webhooks"),
        components.child("pathItems"),
    ] {
        let items = walk.entries(&holder)?;
        walk.path_items.extend(items);
    }
    walk.callbacks(&components.child("callbacks"))?;
    // Callbacks add to the list while it is read.
    let mut next = 0;
    while let Some((name, place)) = walk.path_items.get(next).cloned() {
        walk.path_item(place, &name)?;
        next += 1;
    }
    Ok(())
}

/// The keys of the object at `place`, which may be absent or null.
pub(super) fn keys(reader: &Reader, place: &Place) -> Result<Vec<String>> {
    match reader.documents.json(place.text).pointer(&place.pointer) {
        None | Some(Json::Null) => Ok(Vec::new()),
        Some(Json::Object(object)) => Ok(object.keys().cloned().collect()),
        Some(_) => Err(reader.graph.error(place, "OpenAPI needs an object here")),
    }
}

struct Walk<'a> {
    reader: &'a mut Reader,
    traffic: &'a mut Traffic,
    seen: HashSet<Place>,
    /// Each with the path, or the name of its webhook or callback.
    path_items: Vec<(String, Place)>,
}

impl Walk<'_> {
    fn value(&self, place: &Place) -> Option<Json> {
        let json = self.reader.documents.json(place.text);
        json.pointer(&place.pointer).cloned()
    }

    /// The entries of the object at `place`, without the extensions among paths and statuses.
    fn entries(&self, place: &Place) -> Result<Vec<(String, Place)>> {
        let has_extensions =
            !place.pointer.starts_with("/components/") || place.pointer.matches('/').count() > 2;
        let keys = keys(self.reader, place)?.into_iter();
        let own = keys.filter(|key| !(has_extensions && key.starts_with("x-")));
        Ok(own.map(|key| (key.clone(), place.child(&key))).collect())
    }

    /// The object that `place` stands for. There is none if it was visited, or if its `$ref` is
    /// missing, which the reader reports with all the others.
    fn follow(&mut self, mut place: Place) -> Result<Option<Place>> {
        let mut chain = HashSet::new();
        loop {
            keys(self.reader, &place)?;
            let from = place.child("$ref");
            let Some(reference) = self.value(&from) else {
                return Ok(self.seen.insert(place.clone()).then_some(place));
            };
            let cause = match reference.as_str() {
                None => "`$ref` must be a string",
                Some(_) if !chain.insert(place) => "this reference leads back to itself",
                Some(reference) => match self.reader.locate(&from, reference)? {
                    Some(target) => {
                        place = target;
                        continue;
                    }
                    None => return Ok(None),
                },
            };
            return Err(self.reader.graph.error(&from, cause));
        }
    }

    fn path_item(&mut self, place: Place, path: &str) -> Result<()> {
        // A path item may have operations of its own beside its `$ref`.
        let target = self.follow(place.clone())?;
        let own = self.seen.insert(place.clone()).then_some(place);
        for item in own.into_iter().chain(target) {
            for (method, operation) in self.entries(&item)? {
                if METHODS.contains(&method.as_str()) {
                    self.operation(&operation, &format!("{method} {path}"))?;
                }
            }
        }
        Ok(())
    }

    fn operation(&mut self, place: &Place, route: &str) -> Result<()> {
        keys(self.reader, place)?;
        let id = self.value(&place.child("operationId"));
        let id = id
            .as_ref()
            .and_then(Json::as_str)
            .filter(|id| !id.is_empty());
        let name = |suffix: &str| {
            let by_route = Name::derived(route).with_suffix(suffix);
            Name::derived(id.unwrap_or(route))
                .with_suffix(suffix)
                .or_else(by_route.own())
        };
        self.body(
            place.child("requestBody"),
            &name("Request"),
            Direction::Request,
        )?;
        let responses = self.entries(&place.child("responses"))?;
        let is_success = |status: &str| status.starts_with('2');
        let has_content = |place: &Place| {
            let keys = keys(self.reader, place).unwrap_or_default();
            keys.iter().any(|key| key == "content" || key == "$ref")
        };
        let successes = (responses.iter())
            .filter(|(status, place)| is_success(status) && has_content(place))
            .count();
        for (status, response) in responses {
            let suffix = if successes == 1 && is_success(&status) {
                "Response".to_owned()
            } else {
                format!("Response {}", status.to_lowercase())
            };
            self.body(response, &name(&suffix), Direction::Response)?;
        }
        self.callbacks(&place.child("callbacks"))
    }

    fn callbacks(&mut self, place: &Place) -> Result<()> {
        for (name, callback) in self.entries(place)? {
            if let Some(callback) = self.follow(callback)? {
                let items = self.entries(&callback)?.into_iter();
                self.path_items
                    .extend(items.map(|(_, item)| (name.clone(), item)));
            }
        }
        Ok(())
    }

    /// Reads the schema of each media type. The first, with JSON before the others, gets `name`.
    fn body(&mut self, place: Place, name: &Name, direction: Direction) -> Result<()> {
        let Some(place) = self.follow(place)? else {
            return Ok(());
        };
        let mut media = self.entries(&place.child("content"))?;
        media.sort_by_key(|(media_type, _)| !media_type.contains("json"));
        let mut schemas = HashSet::new();
        for (media_type, holder) in media {
            keys(self.reader, &holder)?;
            let place = holder.child("schema");
            let Some(schema) = self.value(&place) else {
                continue;
            };
            let name = if schemas.is_empty() {
                name.clone()
            } else {
                name.with_suffix(media_word(&media_type))
            };

            if !schemas.insert(schema) {
                continue;
            }
            let id = self.reader.read(place)?;
            match direction {
                Direction::Request => self.traffic.requests.push(id),
                Direction::Response => self.traffic.responses.push(id),
            }
            let graph = &mut self.reader.graph;
            let node = &graph.nodes[id];
            let is_component =
                matches!(*node.children("$ref"), [target] if graph.components.contains(&target));
            if !is_component || node.keywords.len() > 1 || node.is_nullable {
                graph.documents.insert(id);
                graph.names.insert(id, name.own().to_owned());
                graph.bodies.insert(id, name);
            }
        }
        Ok(())
    }
}

/// What tells a further media type of a body from the first.
fn media_word(media_type: &str) -> &str {
    let essence = media_type.split(';').next().unwrap_or_default().trim();
    match essence.split_once('/').unwrap_or((essence, essence)) {
        (_, "x-www-form-urlencoded") => "Form",
        ("*", _) => "Any",
        (kind @ "multipart", _) | (kind, "plain" | "*") => kind,
        (_, subtype) => subtype,
    }
}
