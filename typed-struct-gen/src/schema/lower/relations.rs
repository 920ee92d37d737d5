//! Conditions on which keys are present, as the runtime's rules across fields.
//!
//! Those rules take null for absent, and JSON Schema does not. So they serve only for fields that
//! cannot be null. Any other condition stays for the check.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::demand::Demand;
use super::lowering::Lowering;
use super::properties::Properties;

use super::vacuous::Known;

use crate::json::Json;
use crate::model::{Body, Condition, Field, Presence, Rule, Ty};
use crate::schema::graph::{Clause, NodeId};
use crate::schema::kinds::Kinds;

/// What a clause, or a part of one, comes to. Fields are named by their index.
enum Relation {
    Count(&'static str, Vec<usize>),
    RequiredIf {
        field: usize,
        other: usize,
        value: Option<Json>,
    },
}

impl Lowering<'_> {
    /// Takes the clauses that such rules can express out of `demand`. It returns the rules for the
    /// struct, and gives the fields theirs.
    pub fn relations(
        &mut self,
        demand: &mut Demand,
        properties: &Properties,
        fields: &mut [Field],
    ) -> Vec<Rule> {
        let finder = Finder {
            lowering: self,
            properties,
            fields,
            indexes: (fields.iter().map(|field| &*field.key)).zip(0..).collect(),
        };
        let (mut relations, mut taken) = (Vec::new(), IndexSet::new());
        for &clause in &demand.clauses {
            if let Some(found) = finder.relations(clause) {
                relations.extend(found);
                taken.insert(clause);
            }
        }
        demand.clauses.retain(|clause| !taken.contains(clause));
        self.unchecked.extend(taken);

        // A default would make its field look present, so the fields that a rule names lose theirs.
        let mut rules = IndexSet::new();
        for relation in relations {
            match relation {
                Relation::Count(rule, indexes) => {
                    indexes
                        .iter()
                        .for_each(|&index| fields[index].mention_default());
                    let keys = indexes.iter().map(|&index| fields[index].key.clone());
                    rules.insert(Rule::Count(rule, keys.collect()));
                }
                Relation::RequiredIf {
                    field,
                    other,
                    value,
                } => {
                    fields[other].mention_default();
                    fields[field].mention_default();
                    let condition = Condition {
                        key: fields[other].key.clone(),
                        value,
                    };
                    if !fields[field].required_if.contains(&condition) {
                        fields[field].required_if.push(condition);
                    }
                }
            }
        }
        Vec::from_iter(rules)
    }
}

/// Each method gives `None` for what the rules cannot express.
struct Finder<'a, 'g> {
    lowering: &'a Lowering<'g>,
    properties: &'a Properties,
    fields: &'a [Field],
    indexes: HashMap<&'a str, usize>,
}

impl Finder<'_, '_> {
    fn relations(&self, clause: Clause) -> Option<Vec<Relation>> {
        let graph = &self.lowering.graph;
        let node = &graph.nodes[clause.node];
        match clause.keyword {
            "oneOf" | "anyOf" => {
                let branches = graph.live_branches(clause, Kinds::OBJECT);
                let fields = branches.iter().map(|&id| match *self.demanded(id)? {
                    [only] => Some(only),
                    _ => None,
                });
                let fields: IndexSet<_> = fields.collect::<Option<_>>()?;
                let rule = if clause.keyword == "oneOf" {
                    "exactly_one"
                } else {
                    "at_least_one"
                };
                (fields.len() == branches.len() && fields.len() > 1)
                    .then(|| vec![Relation::Count(rule, Vec::from_iter(fields))])
            }
            "not" => {
                let fields = self.demanded(node.child("not")?)?;
                (fields.len() == 2).then(|| vec![Relation::Count("at_most_one", fields)])
            }
            "dependentRequired" => {
                let entries = graph.plain(clause).entries().map(|(trigger, keys)| {
                    let keys = keys.items().iter().filter_map(Json::as_str);
                    Some(required_if(
                        &self.optional(keys)?,
                        self.present(trigger)?,
                        &None,
                    ))
                });
                entries.collect::<Option<Vec<_>>>().map(flatten)
            }
            "dependentSchemas" => {
                let entries = node.entries("dependentSchemas").map(|(trigger, id)| {
                    Some(required_if(
                        &self.demanded(id)?,
                        self.present(trigger)?,
                        &None,
                    ))
                });
                entries.collect::<Option<Vec<_>>>().map(flatten)
            }
            "if" => {
                let has_else = node
                    .child("else")
                    .is_some_and(|id| self.demanded(id) != Some(Vec::new()));
                let fields = self.demanded(node.child("then")?).filter(|_| !has_else)?;
                let (other, values) = self.test(node.child("if")?)?;
                Some(flatten(
                    values
                        .iter()
                        .map(|value| required_if(&fields, other, value))
                        .collect(),
                ))
            }
            _ => None,
        }
    }

    /// What the subschema `id` asks of an object, beyond what the struct's fields ensure.
    fn beyond_fields(&self, id: NodeId) -> Option<Properties> {
        let graph = &self.lowering.graph;
        let mut demand = graph
            .narrow(&graph.demand(&[id]).ok()?, Kinds::OBJECT)
            .ok()?;
        let known = Known::of_struct(self.properties);
        demand
            .clauses
            .retain(|&clause| !graph.cannot_fail(clause, known));
        let is_about_keys = |clause: &Clause| matches!(clause.keyword, "required" | "properties");
        (demand.kinds == Kinds::OBJECT && demand.clauses.iter().all(is_about_keys))
            .then(|| graph.properties(&demand))
    }

    /// The optional fields that `id` requires, if that is all that it does.
    fn demanded(&self, id: NodeId) -> Option<Vec<usize>> {
        let asked = self
            .beyond_fields(id)
            .filter(|asked| asked.declared.is_empty())?;
        self.optional(asked.required.iter().map(String::as_str))
    }

    /// The fields for those of `keys` that are not required anyway.
    fn optional<'k>(&self, keys: impl Iterator<Item = &'k str>) -> Option<Vec<usize>> {
        let keys = keys.filter(|key| !self.properties.required.contains(*key));
        keys.map(|key| self.present(key)).collect()
    }

    /// The field for `key`, if it is `Some` exactly when the key is there.
    fn present(&self, key: &str) -> Option<usize> {
        let index = *self.indexes.get(key)?;
        let field = &self.fields[index];
        let may_be_null = matches!(field.value.ty, Ty::Nullable(_) | Ty::Any | Ty::Null);
        (field.presence == Presence::Optional && !may_be_null).then_some(index)
    }

    /// The one field that the test of an `if` looks at, and the values that pass. `None` is any.
    fn test(&self, id: NodeId) -> Option<(usize, Vec<Option<Json>>)> {
        if let Some(&[field]) = self.demanded(id).as_deref() {
            return Some((field, vec![None]));
        }
        let (graph, asked) = (&self.lowering.graph, self.beyond_fields(id)?);
        let (key, schemas) = asked
            .declared
            .first()
            .filter(|_| asked.declared.len() == 1)?;
        // A test that does not require the key also passes when the key is absent.
        let is_required = |key: &String| self.properties.required.contains(key);
        if !(asked.required.contains(key) || is_required(key))
            || !asked
                .required
                .iter()
                .all(|other| other == key || is_required(other))
        {
            return None;
        }
        let demand = graph.demand(schemas).ok()?;
        let lists = demand
            .clauses
            .first()
            .filter(|_| demand.clauses.len() == 1)?;
        let values = graph.nodes[lists.node].values(lists.keyword)?;
        let field = *self.indexes.get(key.as_str())?;
        let is_comparable = |value: &Json| {
            demand.kinds.contains(Kinds::of(value))
                && self.has_literal(&self.fields[field].value.ty, value)
        };
        values
            .iter()
            .all(is_comparable)
            .then(|| (field, values.iter().cloned().map(Some).collect()))
    }

    fn has_literal(&self, ty: &Ty, value: &Json) -> bool {
        match (ty, value) {
            (Ty::Bool, Json::Bool(_)) | (Ty::String, Json::String(_)) => true,
            (Ty::Integer(integer), _) => {
                value.as_integer().is_some_and(|whole| integer.holds(whole))
            }
            (Ty::Item(id), _) => matches!(&self.lowering.model.items[*id].body,
                Body::Enum(constants) if constants.iter().any(|constant| constant.value == *value)),
            _ => false,
        }
    }
}

fn required_if(fields: &[usize], other: usize, value: &Option<Json>) -> Vec<Relation> {
    let fields = fields.iter().filter(|&&field| field != other);
    fields
        .map(|&field| Relation::RequiredIf {
            field,
            other,
            value: value.clone(),
        })
        .collect()
}

fn flatten(lists: Vec<Vec<Relation>>) -> Vec<Relation> {
    lists.into_iter().flatten().collect()
}
