//! Arrays: lists, and tuples where the length is fixed.

use super::demand::Demand;
use super::lowering::{Lowering, Shape};
use super::scalar::Sizes;
use super::vacuous::Known;
use crate::error::Result;
use crate::model::{Body, Rule, Ty, Typed};
use crate::names::Name;
use crate::schema::graph::{Clause, Keyword, NodeId};
use crate::schema::kinds::Kinds;

/// The longest tuple for which Rust implements `Debug` and `PartialEq`.
const MAX_TUPLE: usize = 12;

impl Lowering<'_> {
    pub fn array(&mut self, mut demand: Demand, name: &Name) -> Result<Shape> {
        let mut sizes = self.sizes(&mut demand, "minItems", "maxItems");
        let positional = demand.take(&["prefixItems", "items"]);
        let prefix_len = positional
            .iter()
            .map(|clause| self.graph.nodes[clause.node].children("prefixItems").len())
            .max()
            .unwrap_or(0);
        let rest = self.schemas_at(&positional, prefix_len);
        if self.graph.demand(&rest)?.kinds == Kinds::NONE {
            sizes.max = Some(sizes.max.unwrap_or(i128::MAX).min(prefix_len as i128));
        }
        let fixed = sizes.max == Some(sizes.min) && sizes.min == prefix_len as i128;
        let every = positional
            .iter()
            .flat_map(|&clause| self.graph.children(clause));
        let is_uniform = !rest.is_empty() && self.graph.are_alike(&Vec::from_iter(every));
        let value = if prefix_len == 0
            || (is_uniform
                && positional
                    .iter()
                    .all(|clause| clause.node == positional[0].node))
        {
            let item = self.value(&rest, &name.element("Item"))?;
            sizes.max = if item.is_some() { sizes.max } else { Some(0) };
            self.list(item.unwrap_or_else(|| Ty::Any.into()), sizes, &mut demand)
        } else if fixed && (2..=MAX_TUPLE).contains(&prefix_len) {
            self.tuple(&positional, prefix_len, name)?
        } else {
            let item = self.any_position(&positional, prefix_len, sizes, name)?;
            demand.clauses.extend(positional);
            self.list(item, sizes, &mut demand)
        };
        let Some(mut value) = value else {
            return Ok(Shape::Never);
        };
        value
            .rules
            .extend(self.check(Known::of(Kinds::ARRAY), demand.clauses));
        Ok(Shape::Inline(value))
    }

    /// The subschemas for the item at `index`.
    fn schemas_at(&self, positional: &[Clause], index: usize) -> Vec<NodeId> {
        let schema = |clause: &Clause| {
            let node = &self.graph.nodes[clause.node];
            let prefix = match node.keywords.get("prefixItems") {
                Some(Keyword::List(ids)) => ids.get(index).copied(),
                _ => None,
            };
            if clause.keyword == "prefixItems" {
                prefix
            } else {
                node.child("items").filter(|_| prefix.is_none())
            }
        };
        positional.iter().filter_map(schema).collect()
    }

    fn list(&self, item: Typed, sizes: Sizes, demand: &mut Demand) -> Option<Typed> {
        let mut rules = sizes.rules()?;
        if sizes.max.is_some_and(|max| max < 2) {
            demand.take(&["uniqueItems"]);
        }
        if (item.ty == Ty::Any || self.compares_as_json(&item.ty))
            && !demand.take(&["uniqueItems"]).is_empty()
        {
            rules.push(Rule::Flag("unique"));
        }
        let list = item.inside(Ty::List);
        Some(Typed {
            ty: list.ty,
            rules: [rules, list.rules].concat(),
        })
    }

    /// Inside other types, Rust's equality is not JSON's, for which `1.0` is `1`.
    fn compares_as_json(&self, ty: &Ty) -> bool {
        match ty {
            Ty::Nullable(inner) | Ty::List(inner) => self.compares_as_json(inner),
            Ty::Item(id) => match &self.model.items[*id].body {
                Body::Union { members, .. } => members
                    .iter()
                    .all(|member| self.is_scalar(&member.value.ty)),
                _ => self.is_scalar(ty),
            },
            _ => self.is_scalar(ty),
        }
    }

    fn is_scalar(&self, ty: &Ty) -> bool {
        match ty {
            Ty::Item(id) => match &self.model.items[*id].body {
                Body::Newtype(inner) | Body::Alias(inner) => {
                    !matches!(inner, Ty::Item(_)) && self.is_scalar(inner)
                }
                body => matches!(body, Body::Enum(_)),
            },
            _ => matches!(ty, Ty::String | Ty::Integer(_) | Ty::F64 | Ty::Bool),
        }
    }

    fn tuple(&mut self, positional: &[Clause], len: usize, name: &Name) -> Result<Option<Typed>> {
        let mut elements = Vec::new();
        for index in 0..len {
            let name = name.element("Item").with_suffix(&index.to_string());
            let Some(value) = self.value(&self.schemas_at(positional, index), &name)? else {
                return Ok(None);
            };
            // An element of a tuple has no attribute to carry rules.
            elements.push(if value.rules.is_empty() {
                value.ty
            } else {
                Ty::Item(self.share(&name, Body::Newtype(value.ty), value.rules, String::new())?)
            });
        }
        Ok(Some(Ty::Tuple(elements).into()))
    }

    /// A type that holds the item at any index; a check then says which belongs where.
    fn any_position(
        &mut self,
        positional: &[Clause],
        prefix_len: usize,
        sizes: Sizes,
        name: &Name,
    ) -> Result<Typed> {
        let indexes =
            (0..=prefix_len).filter(|&index| sizes.max.is_none_or(|max| (index as i128) < max));
        let schemas: Option<Vec<_>> = indexes
            .map(|index| self.schemas_at(positional, index).first().copied())
            .collect();
        let Some(schemas) = schemas.filter(|schemas| !schemas.is_empty()) else {
            return Ok(Ty::Any.into());
        };
        let either = self.any_of(schemas);
        Ok(self
            .value(&[either], &name.element("Item"))?
            .unwrap_or_else(|| Ty::Any.into()))
    }
}
