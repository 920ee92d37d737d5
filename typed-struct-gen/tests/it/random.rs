//! Seeded schemas and documents, over so few keys and values that they often meet.

use fastrand::Rng;
use serde_json::{Map, Value, json};

const KEYS: [&str; 6] = ["a", "b", "kind", "type", "x-1", "fooBar"];
const STRINGS: [&str; 7] = ["", "a", "b", "ab", "true", "1", "2031-04-09"];
const NUMBERS: [f64; 8] = [-2.0, 0.0, 1.0, 2.0, 3.0, 6.0, 0.5, 2.5];
const PATTERNS: [&str; 5] = ["^a", "b$", "^x-", "^[a-z]+$", "^(?!a)"];
const TYPES: [&str; 7] = [
    "null", "boolean", "integer", "number", "string", "array", "object",
];
const DEFINITIONS: [&str; 3] = ["first", "second", "third"];

pub struct Random(pub Rng);

impl Random {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0.usize(..choices.len())]
    }

    fn several<T>(&mut self, most: usize, mut one: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.0.usize(1..=most)).map(|_| one(self)).collect()
    }

    fn by_key(&mut self, keys: &[&str], mut one: impl FnMut(&mut Self) -> Value) -> Value {
        let entries = self.several(3, |random| (random.pick(keys).to_owned(), one(random)));
        entries.into_iter().collect()
    }

    fn keys(&mut self) -> Value {
        let keys = self.several(2, |random| random.pick(&KEYS));
        json!(std::collections::BTreeSet::from_iter(keys))
    }

    fn number(&mut self) -> Value {
        match self.pick(&NUMBERS) {
            whole if whole.fract() == 0.0 && self.0.u8(..8) > 0 => json!(whole as i64),
            number => json!(number),
        }
    }

    pub fn document(&mut self, depth: usize) -> Value {
        match self.0.u8(..if depth == 0 { 7 } else { 18 }) {
            0 => Value::Null,
            1 => json!(self.0.bool()),
            2 | 3 => self.number(),
            4..=6 => json!(self.pick(&STRINGS)),
            7 => json!([]),
            8 => json!({}),
            9..=11 => json!(self.several(3, |random| random.part(depth))),
            _ => self.by_key(&KEYS, |random| random.part(depth)),
        }
    }

    fn part(&mut self, depth: usize) -> Value {
        let depth = if self.0.bool() { 0 } else { depth - 1 };
        self.document(depth)
    }

    /// A schema with definitions, which may refer to each other and to themselves.
    pub fn schema(&mut self) -> Value {
        let mut root = self.keywords(3, &DEFINITIONS);
        let definitions = (0..DEFINITIONS.len())
            .map(|index| (DEFINITIONS[index], self.subschema(2, &DEFINITIONS[..index])));
        root.insert("$defs".into(), definitions.collect());
        root.into()
    }

    /// `in_place` are the definitions that it can refer to without an endless loop.
    fn subschema(&mut self, depth: usize, in_place: &[&str]) -> Value {
        match self.0.u8(..24) {
            0 => json!(self.0.bool()),
            1..=3 if !in_place.is_empty() => json!({"$ref": self.reference(in_place)}),
            _ => self.keywords(depth, in_place).into(),
        }
    }

    fn reference(&mut self, names: &[&str]) -> Value {
        json!(format!("#/$defs/{}", self.pick(names)))
    }

    fn keywords(&mut self, depth: usize, in_place: &[&str]) -> Map<String, Value> {
        let kind = match self.0.u8(..6) {
            0..=2 if depth > 0 => "object",
            3 if depth > 0 => "array",
            _ => self.pick(&TYPES[..5]),
        };
        let mut schema = Map::new();
        match self.0.u8(..8) {
            0 | 1 => {}
            2 => {
                let kinds = std::collections::BTreeSet::from([kind, self.pick(&TYPES)]);
                schema.insert("type".into(), json!(kinds));
            }
            _ => drop(schema.insert("type".into(), json!(kind))),
        }
        for _ in 0..self.0.usize(..=depth + 1) {
            let keywords = match kind {
                _ if self.0.u8(..4) == 0 => self.for_any(depth, in_place),
                "object" => self.for_object(depth - 1, in_place),
                "array" => self.for_array(depth - 1),
                _ => self.for_scalar(kind),
            };
            schema.extend(keywords.as_object().unwrap().clone());
        }
        schema
    }

    fn for_any(&mut self, depth: usize, in_place: &[&str]) -> Value {
        let inner = |random: &mut Self| random.subschema(depth.saturating_sub(1), in_place);
        match self.0.u8(..if depth == 0 { 3 } else { 12 }) {
            0 => json!({"const": self.part(2)}),
            1 => json!({"enum": self.several(4, |random| random.part(2))}),
            2 => json!({"default": self.part(2)}),
            3 => json!({"not": inner(self)}),
            4 => json!({"if": inner(self), "then": inner(self), "else": inner(self)}),
            5 if !in_place.is_empty() => json!({"$ref": self.reference(in_place)}),
            _ => json!({self.pick(&["allOf", "anyOf", "oneOf"]): self.several(3, inner)}),
        }
    }

    fn for_object(&mut self, depth: usize, in_place: &[&str]) -> Value {
        let inner = |random: &mut Self| {
            let depth = random.0.usize(..=depth);
            random.subschema(depth, &DEFINITIONS)
        };
        let rest = ["additionalProperties", "unevaluatedProperties"];
        match self.0.u8(..23) {
            20..=22 => self.about_presence(),
            0..=2 => json!({"required": self.keys()}),
            3 | 4 => json!({self.pick(&rest): false}),
            5 => json!({self.pick(&rest): inner(self)}),
            6 => json!({"patternProperties": self.by_key(&PATTERNS, inner)}),
            7 => json!({"propertyNames": self.for_scalar("string")}),
            8 => json!({self.pick(&["minProperties", "maxProperties"]): self.0.u8(..3)}),
            9 => json!({"dependentRequired": self.by_key(&KEYS, Self::keys)}),
            10 => {
                json!({"dependentSchemas": {self.pick(&KEYS): self.subschema(depth, in_place)}})
            }
            11 | 12 => {
                let branches = self.several(3, |random| {
                    let mut branch = json!({"properties": random.by_key(&KEYS, inner)});
                    branch["properties"]["kind"] = json!({"const": random.document(0)});
                    branch["required"] = json!(["kind"]);
                    branch["additionalProperties"] = json!(random.0.bool());
                    branch
                });
                json!({self.pick(&["anyOf", "oneOf"]): branches})
            }
            _ => json!({"properties": self.by_key(&KEYS, inner)}),
        }
    }

    /// A condition on which keys are there, mostly of the kind that becomes a rule across fields.
    fn about_presence(&mut self) -> Value {
        let has = |random: &mut Self| json!({"required": random.keys()});
        let has_one = |random: &mut Self| json!({"required": [random.pick(&KEYS)]});
        let key = self.pick(&KEYS);
        let mut schema = match self.0.u8(..5) {
            0 => json!({self.pick(&["anyOf", "oneOf"]): self.several(3, has_one)}),
            1 => json!({"not": has(self)}),
            2 => json!({"dependentSchemas": {key: has(self)}}),
            3 => json!({"if": has(self), "then": has(self)}),
            _ => {
                json!({"if": {"properties": {key: {"const": self.document(0)}}, "required": [key]}, "then": has(self)})
            }
        };
        let kinds = [
            json!("string"),
            json!("integer"),
            json!("boolean"),
            json!(["string", "null"]),
        ];
        let field = |key| (key, json!({"type": kinds[self.0.usize(..kinds.len())]}));
        schema["properties"] = KEYS.map(field).into_iter().collect();
        schema
    }

    fn for_array(&mut self, depth: usize) -> Value {
        let inner = |random: &mut Self| random.subschema(depth, &DEFINITIONS);
        match self.0.u8(..10) {
            0 => json!({"prefixItems": self.several(2, inner)}),
            1 => json!({"prefixItems": [inner(self), inner(self)], "minItems": 2, "items": false}),
            2 => json!({self.pick(&["minItems", "maxItems"]): self.0.u8(..3)}),
            3 | 4 => json!({"uniqueItems": true}),
            5 => json!({self.pick(&["contains", "unevaluatedItems"]): inner(self)}),
            _ => json!({"items": inner(self)}),
        }
    }

    fn for_scalar(&mut self, kind: &str) -> Value {
        let bounds = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"];
        match (kind, self.0.u8(..6)) {
            ("string", 0) => json!({"pattern": self.pick(&PATTERNS)}),
            ("string", 1) => json!({"enum": self.several(3, |random| random.pick(&STRINGS))}),
            ("string", 2) => json!({"format": "date"}),
            ("string", 3) => json!({"default": self.pick(&STRINGS)}),
            ("string", _) => json!({self.pick(&["minLength", "maxLength"]): self.0.u8(..4)}),
            ("integer" | "number", 0) => json!({"multipleOf": self.pick(&[0.5, 2.0, 3.0])}),
            ("integer" | "number", 1) => json!({"enum": self.several(3, Self::number)}),
            ("integer" | "number", 2) => json!({"default": self.number()}),
            ("integer" | "number", _) => json!({self.pick(&bounds): self.number()}),
            _ => json!({"default": self.document(0)}),
        }
    }
}
