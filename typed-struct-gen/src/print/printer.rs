//! The printer's state, and the parts that all items share: types, rules and imports.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap, HashSet};

use indexmap::IndexMap;

use super::attributes::{self, Argument};
use super::literals;
use crate::json::Json;
use crate::model::{Body, CheckId, ItemId, Model, Rule, Ty, has_reference};
use crate::names::{self, Taken, snake};

pub(super) const DEFINITIONS: &str = "DEFINITIONS";

/// What every type derives, and what an enum of constants does.
pub(super) const TRAITS: &str = "Debug, Clone, PartialEq";
pub(super) const CONSTANT_TRAITS: &str = "Debug, Clone, Copy, PartialEq, Eq, Hash";

pub(super) struct Printer<'a> {
    pub model: &'a Model,
    pub check_names: IndexMap<CheckId, String>,
    /// The statics for checks that the current item is the first to use.
    pub pending_statics: Vec<String>,
    /// The structs that others include.
    pub bases: HashSet<ItemId>,
    /// The name and the type for each key of the current struct, which its rules may name.
    pub fields: HashMap<String, (String, Ty)>,
    names: HashMap<ItemId, String>,
    taken_by_statics: Taken,
    imports: BTreeSet<&'static str>,
    uses_patterns: bool,
    /// The types of serde_json that the module names.
    from_serde_json: BTreeSet<&'static str>,
    /// The variant for each value, for the enums that a default has named.
    pub variants: RefCell<HashMap<ItemId, HashMap<&'a Json, String>>>,
}

impl<'a> Printer<'a> {
    pub fn new(model: &'a Model, prefix: &str) -> Self {
        let ids = model.reachable();
        let wishes: Vec<_> = ids.iter().map(|&id| &model.items[id].name).collect();
        let names: HashMap<_, _> = ids
            .iter()
            .copied()
            .zip(names::assign(&wishes, prefix))
            .collect();
        let bases = ids.iter().flat_map(|&id| match &model.items[id].body {
            Body::Struct(body) => &body.bases[..],
            _ => &[],
        });
        Self {
            model,
            bases: bases.copied().collect(),
            check_names: IndexMap::new(),
            fields: HashMap::new(),
            pending_statics: Vec::new(),
            taken_by_statics: Taken::default(),
            uses_patterns: false,
            from_serde_json: BTreeSet::new(),
            variants: RefCell::default(),
            names,
            imports: BTreeSet::new(),
        }
    }

    pub fn name(&self, id: ItemId) -> String {
        self.names[&id].clone()
    }

    /// Notes that the module needs `name`, and returns it.
    pub fn import(&mut self, name: &'static str) -> &'static str {
        self.imports.insert(name);
        name
    }

    fn serde_json(&mut self, name: &'static str) -> String {
        self.from_serde_json.insert(name);
        format!("serde_json::{name}")
    }

    /// The comment that says what the module needs in `Cargo.toml`.
    pub fn needs(&self) -> String {
        let features = [
            ("indexmap", self.imports.contains("IndexMap")),
            ("jsonschema", self.imports.contains("SchemaRule")),
            ("regex", self.uses_patterns),
        ];
        let needed = features.iter().filter(|(_, is_needed)| *is_needed);
        let needed: Vec<_> = needed.map(|(feature, _)| format!("{feature:?}")).collect();
        let mut lines = match needed.join(", ") {
            list if list.is_empty() => "// Needs typed-struct.\n".to_owned(),
            list => format!("// Needs typed-struct, with features = [{list}].\n"),
        };
        if self.imports.contains("IndexMap") {
            lines += "// Needs indexmap.\n";
        }
        if self.model.is_lossless && self.from_serde_json.contains("Value") {
            lines += "// Needs serde_json, whose feature \"preserve_order\" keeps the order of keys in a `Value`.\n";
        } else if !self.from_serde_json.is_empty() {
            lines += "// Needs serde_json.\n";
        }
        lines
    }

    /// The blocks of `use` lines.
    pub fn imports(&mut self) -> Vec<String> {
        let from_std = self
            .imports
            .remove("BTreeMap")
            .then(|| "use std::collections::BTreeMap;\n".to_owned());
        let has_index_map = self.imports.remove("IndexMap");
        let ours = match &*Vec::from_iter(self.imports.iter().copied()) {
            [] => None,
            [only] => Some(format!("use typed_struct::{only};\n")),
            all => Some(format!("use typed_struct::{{{}}};\n", all.join(", "))),
        };
        let ours = match has_index_map {
            true => Some(format!(
                "use indexmap::IndexMap;\n{}",
                ours.unwrap_or_default()
            )),
            false => ours,
        };
        from_std.into_iter().chain(ours).collect()
    }

    pub fn derive(&mut self, traits: &str) -> String {
        format!("#[derive({traits}, {})]\n", self.import("TypedStruct"))
    }

    pub fn ty(&mut self, ty: &Ty) -> String {
        match ty {
            Ty::Null => "()".into(),
            Ty::Bool => "bool".into(),
            Ty::Integer(integer) => integer.name.into(),
            Ty::F64 => "f64".into(),
            Ty::Number => self.serde_json("Number"),
            Ty::String => "String".into(),
            Ty::Any | Ty::Checked => self.serde_json("Value"),
            Ty::List(item) => format!("Vec<{}>", self.ty(item)),
            Ty::Map(value) => {
                let map = if self.model.is_lossless {
                    "IndexMap"
                } else {
                    "BTreeMap"
                };
                format!("{}<String, {}>", self.import(map), self.ty(value))
            }
            Ty::Tuple(items) => format!(
                "({})",
                items
                    .iter()
                    .map(|item| self.ty(item))
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
            Ty::Nullable(inner) => format!("Option<{}>", self.ty(inner)),
            Ty::Boxed(inner) => format!("Box<{}>", self.ty(inner)),
            Ty::Item(id) => self.name(*id),
        }
    }

    /// `owner` is what a new check gets named after.
    pub fn rules(&mut self, rules: &[Rule], owner: &str) -> Vec<Argument> {
        let argument = |rule: &Rule| match rule {
            Rule::Flag(name) => Argument::flag(name),
            Rule::Integer(name, bound) => Argument::value(name, literals::integer(*bound)),
            Rule::Float(name, bound) => Argument::value(name, literals::float(bound)),
            Rule::Pattern(pattern) => {
                self.uses_patterns = true;
                Argument::value("pattern", literals::raw_string(pattern))
            }
            Rule::Format(variant) => Argument::value(
                "rule",
                format!("{}::Format::{variant}", self.import("rules")),
            ),
            Rule::OneOf(ty, values) => {
                let literals = values
                    .iter()
                    .filter_map(|value| literals::scalar(ty, value));
                Argument::List("one_of", literals.map(Argument::Plain).collect())
            }
            Rule::Each(rules) => {
                Argument::List("each", self.rules(rules, &format!("{owner} item")))
            }
            Rule::Keys(rules) => Argument::List("keys", self.rules(rules, &format!("{owner} key"))),
            Rule::Count(rule, keys) => Argument::List(
                rule,
                keys.iter()
                    .map(|key| Argument::flag(&self.fields[key].0))
                    .collect(),
            ),
            Rule::Check(id) => Argument::value("rule", format!("&{}", self.check(*id, owner))),
        };
        rules.iter().map(argument).collect()
    }

    pub fn shares_definitions(&self, id: CheckId) -> bool {
        has_reference(&self.model.checks[id])
    }

    fn check(&mut self, id: CheckId, owner: &str) -> String {
        if let Some(name) = self.check_names.get(&id) {
            return name.clone();
        }
        let schema = &self.model.checks[id];
        let only = |keyword: &str| {
            schema
                .get(keyword)
                .filter(|_| schema.entries().count() == 1)
        };
        let wish = match only("format").and_then(Json::as_str) {
            Some(format) => format!("{}_format", snake(format)),
            None if only("uniqueItems").is_some() => "unique_items".into(),
            None => match schema
                .entries()
                .next()
                .filter(|(keyword, _)| only(keyword).is_some())
            {
                Some((keyword, Json::Number(bound))) => snake(&format!("{keyword} {bound}")),
                _ => format!("{}_check", snake(owner)),
            },
        };
        let name = self.taken_by_statics.unique(&wish.to_uppercase(), "_");
        let rule = self.import("SchemaRule");
        let shares = self.shares_definitions(id);
        let head = format!("static {name}: {rule}");
        let text = literals::json_text(schema, 4);
        self.pending_statics.push(if shares {
            attributes::call_assignment(
                &head,
                "SchemaRule::with_definitions",
                &[&text, DEFINITIONS],
            )
        } else {
            attributes::call_assignment(&head, "SchemaRule::new", &[&text])
        });
        self.check_names.insert(id, name.clone());
        name
    }
}
