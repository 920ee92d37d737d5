//! Objects: structs, maps, and structs with a map for their other keys.

use indexmap::IndexSet;

use super::demand::Demand;
use super::lowering::{Lowering, Shape};
use super::properties::Properties;
use super::vacuous::{Known, MATCH_ALL};
use crate::error::Result;
use crate::json::Json;
use crate::model::{Body, Field, Others, Presence, Rule, Struct, Ty, Typed};
use crate::names::Name;
use crate::schema::graph::{Clause, NodeId};
use crate::schema::kinds::Kinds;

impl Lowering<'_> {
    pub fn object(&mut self, mut demand: Demand, name: &Name) -> Result<Shape> {
        let properties = self.graph.properties(&demand);
        demand
            .clauses
            .retain(|clause| !properties.clauses.contains(clause));
        let Some((mut fields, forbidden)) =
            self.fields(&properties, demand.tag.as_deref(), name)?
        else {
            return Ok(Shape::Never);
        };
        if properties.rests.is_empty() && properties.patterns.is_empty() {
            fields.extend(self.conditional_fields(&properties, &demand, name)?);
        }
        let is_map = fields.is_empty() && demand.tag.is_none();
        let others_name = if is_map {
            name.element("Value")
        } else {
            name.child("Extra")
        };
        let others = self.others(&properties, &mut demand, &others_name)?;
        let mut rules = Vec::new();
        if !forbidden.is_empty() && others != Others::Refused {
            let forbidden = Json::object(forbidden.into_iter().map(|key| (key, Json::Bool(false))));
            rules.push(self.model.check(Json::object([("properties", forbidden)])));
        }
        match others {
            Others::Ignored if is_map => self.map(Ty::Map(Box::new(Ty::Any)).into(), rules, demand),
            Others::Kept(map) if is_map => self.map(map, rules, demand),
            others => {
                rules.extend(self.relations(&mut demand, &properties, &mut fields));
                rules.extend(self.check(Known::of_struct(&properties), demand.clauses));
                Ok(Shape::Item(
                    Body::Struct(Struct {
                        fields,
                        others,
                        bases: Vec::new(),
                    }),
                    rules,
                ))
            }
        }
    }

    /// The fields, and the declared keys that no value suits. `None` if one of those is required.
    fn fields(
        &mut self,
        properties: &Properties,
        tag: Option<&str>,
        name: &Name,
    ) -> Result<Option<(Vec<Field>, Vec<String>)>> {
        let (mut fields, mut forbidden) = (Vec::new(), Vec::new());
        let keys: IndexSet<_> = properties
            .declared
            .keys()
            .chain(&properties.required)
            .collect();
        for key in keys.into_iter().filter(|key| Some(key.as_str()) != tag) {
            let schemas = self.schemas_for(properties, key);
            let is_required = properties.required.contains(key);
            let owner = match *schemas {
                [only] => self.owners.get(&only),
                _ => None,
            };
            let Some(value) = self.value(&schemas, &owner.unwrap_or(name).child(key))? else {
                if let Some(&last) = schemas.last().filter(|_| {
                    schemas
                        .iter()
                        .all(|&id| self.graph.reach[id].may != Kinds::NONE)
                }) {
                    self.graph.warn(
                        self.graph.nodes[last].place.clone(),
                        format!("no value suits the key `{key}`, so it is refused"),
                    );
                }
                if is_required {
                    return Ok(None);
                }
                forbidden.push(key.clone());
                continue;
            };
            fields.push(Field {
                docs: self.graph.docs(&schemas),
                default: if is_required {
                    None
                } else {
                    self.valid_default(&schemas)
                },
                is_read_only: schemas
                    .iter()
                    .flat_map(|&id| self.graph.reference_chain(id))
                    .any(|id| self.graph.nodes[id].is_read_only),
                ..Field::new(
                    key,
                    value,
                    if is_required {
                        Presence::Required
                    } else {
                        Presence::Optional
                    },
                )
            });
        }
        Ok(Some((fields, forbidden)))
    }

    /// Fields for the keys that only `then`, a branch or the like speaks of.
    fn conditional_fields(
        &mut self,
        properties: &Properties,
        demand: &Demand,
        name: &Name,
    ) -> Result<Vec<Field>> {
        let mut fields = Vec::new();
        for (key, schemas) in self.graph.conditional_keys(&demand.clauses) {
            if properties.declared.contains_key(&key) || properties.required.contains(&key) {
                continue;
            }
            let docs = self.graph.docs(&schemas);
            let value = if schemas.is_empty() {
                Ty::Any.into()
            } else {
                self.likely(schemas, &name.child(&key))?
            };
            fields.push(Field {
                docs,
                ..Field::new(&key, value, Presence::Optional)
            });
        }
        Ok(fields)
    }

    /// What becomes of the keys that are no field. What the map's type cannot say goes back to `demand`.
    fn others(
        &mut self,
        properties: &Properties,
        demand: &mut Demand,
        name: &Name,
    ) -> Result<Others> {
        let covers = |owners: &[NodeId]| {
            owners
                .iter()
                .any(|&owner| self.graph.nodes[owner].map("patternProperties").is_some())
        };
        let (unmatched, always): (Vec<_>, Vec<_>) = properties
            .rests
            .iter()
            .partition(|rest| covers(&rest.owners));
        let mut always: Vec<_> = always.iter().map(|rest| rest.schema).collect();
        let unmatched: Vec<_> = unmatched.iter().map(|rest| rest.schema).collect();
        if self.graph.demand(&always)?.kinds == Kinds::NONE {
            return Ok(Others::Refused);
        }
        let only_matches_pass = self.graph.demand(&unmatched)?.kinds == Kinds::NONE;
        let key_rule = match &*properties.patterns {
            [] if always.is_empty() => return Ok(self.unconstrained_others(properties)),
            [] => Some(None),
            [(pattern, _)] if MATCH_ALL.contains(&pattern.as_str()) => Some(None),
            [(pattern, _)] if only_matches_pass => self.pattern_rule(pattern).map(Some),
            _ if !self.patterns_agree(properties, only_matches_pass) => None,
            _ if !only_matches_pass => Some(None),
            patterns => {
                let groups: Vec<_> = patterns
                    .iter()
                    .map(|(pattern, _)| format!("(?:{pattern})"))
                    .collect();
                self.pattern_rule(&groups.join("|")).map(Some)
            }
        };
        let mut matched: Vec<_> = properties.patterns.iter().map(|(_, id)| *id).collect();
        let value = if key_rule.is_some() {
            always.extend(matched.first());
            self.value(&always, name)?
        } else {
            let about_others =
                |clause: &Clause| !matches!(clause.keyword, "properties" | "required");
            demand
                .clauses
                .extend(properties.clauses.iter().copied().filter(about_others));
            if let Some(&rest) = unmatched.first() {
                matched.push(rest);
                always.push(self.any_of(matched));
                self.value(&always, name)?
            } else if always.is_empty() {
                Some(self.likely(matched, name)?)
            } else {
                self.value(&always, name)?
            }
        };
        let Some(value) = value else {
            return Ok(Others::Refused);
        };
        let mut map = value.inside(Ty::Map);
        map.rules
            .extend(key_rule.flatten().map(|rule| Rule::Keys(vec![rule])));
        Ok(Others::Kept(map))
    }

    /// Whether one subschema has all the patterns, and asks the same of the value of every key that
    /// it allows. One map type then says it all.
    fn patterns_agree(&self, properties: &Properties, only_matches_pass: bool) -> bool {
        let [rest] = &*properties.rests else {
            return false;
        };
        let owners = properties
            .clauses
            .iter()
            .filter(|clause| clause.keyword == "patternProperties");
        if !matches!(*Vec::from_iter(owners), [only] if rest.owners.contains(&only.node)) {
            return false;
        }
        let schemas = properties
            .patterns
            .iter()
            .map(|(_, id)| *id)
            .chain((!only_matches_pass).then_some(rest.schema));
        self.graph.are_alike(&Vec::from_iter(schemas))
    }

    /// Other keys are kept where the schema invites them with `additionalProperties: true`.
    fn unconstrained_others(&self, properties: &Properties) -> Others {
        let invites = |clause: &Clause| {
            self.graph.nodes[clause.node]
                .child("additionalProperties")
                .is_some()
        };
        if properties.clauses.iter().any(invites) {
            Others::Kept(Ty::Map(Box::new(Ty::Any)).into())
        } else {
            Others::Ignored
        }
    }

    fn map(&mut self, mut map: Typed, checks: Vec<Rule>, mut demand: Demand) -> Result<Shape> {
        let Some(sizes) = self
            .sizes(&mut demand, "minProperties", "maxProperties")
            .rules()
        else {
            return Ok(Shape::Never);
        };
        let names: Vec<_> = demand
            .all("propertyNames")
            .flat_map(|clause| self.graph.children(clause))
            .collect();
        if !names.is_empty() && !map.rules.iter().any(|rule| matches!(rule, Rule::Keys(_))) {
            let keys = self
                .graph
                .narrow(&self.graph.demand(&names)?, Kinds::STRING)?;
            let rules = match self.constants(&keys) {
                Some(values) if !values.is_empty() => {
                    Some(vec![Rule::OneOf(Ty::String, values.into_keys().collect())])
                }
                None if keys.kinds == Kinds::STRING => self.scalar(keys).map(|key| key.rules),
                _ => None,
            };
            if let Some(rules) = rules {
                demand.take(&["propertyNames"]);
                map.rules
                    .extend((!rules.is_empty()).then_some(Rule::Keys(rules)));
            }
        }
        let check = Vec::from_iter(self.check(Known::of(Kinds::OBJECT), demand.clauses));
        Ok(Shape::Inline(Typed {
            ty: map.ty,
            rules: [sizes, map.rules, checks, check].concat(),
        }))
    }
}
