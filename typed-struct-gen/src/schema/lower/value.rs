//! A demand to a type: once for each demand, and by kind of value.

use super::demand::Demand;
use super::lowering::{Label, Lowering, Progress, Shape};
use super::retention::Claim;
use super::vacuous::Known;
use crate::error::Result;
use crate::limits;
use crate::model::{Body, ItemId, Member, Ty, Typed};
use crate::names::Name;
use crate::schema::graph::NodeId;
use crate::schema::kinds::Kinds;

impl Lowering<'_> {
    /// The type of the values that pass all `nodes`, if any value does.
    pub fn value(&mut self, nodes: &[NodeId], name: &Name) -> Result<Option<Typed>> {
        let whole = self.graph.demand(nodes)?;
        let kinds = self.kinds_taken(&whole)?;
        let demand = self.graph.narrow(&whole, kinds - Kinds::NULL)?;
        if kinds == Kinds::ALL && demand.clauses.is_empty() {
            return Ok(Some(Ty::Any.into()));
        }
        Ok(
            match (self.non_null(&demand, name)?, kinds.contains(Kinds::NULL)) {
                (Some(value), true) => Some(value.or_null()),
                (None, true) => Some(Ty::Null.into()),
                (value, false) => value,
            },
        )
    }

    /// The type that the values of `nodes` likely have, with room for any other value.
    pub fn likely(&mut self, nodes: Vec<NodeId>, name: &Name) -> Result<Typed> {
        let either = self.any_of(nodes);
        let whole = self.graph.demand(&[either])?;
        let shaped = self.graph.narrow(
            &whole,
            whole.kinds - self.kinds_left_open(&whole)? - Kinds::NULL,
        )?;
        let Some(value) = self
            .non_null(&shaped, name)?
            .filter(|value| value.ty != Ty::Checked)
        else {
            return Ok(Ty::Any.into());
        };
        let item = if let Ty::Item(id) = value.ty {
            Some(&self.model.items[id])
        } else {
            None
        };
        let (mut members, name) = match item.map(|item| (item, &item.body)) {
            Some((item, Body::Union { tag: None, members }))
                if item.rules.is_empty() && !item.name.is_declared() =>
            {
                (members.clone(), name.clone())
            }
            Some(_) => (
                vec![Member::new(shaped.kinds.label(), value)],
                name.with_suffix("OrOther"),
            ),
            None => (vec![Member::new(shaped.kinds.label(), value)], name.clone()),
        };
        members.push(Member::new("Other", Ty::Any));
        let id = self.share(
            &name,
            Body::Union { tag: None, members },
            Vec::new(),
            String::new(),
        )?;
        Ok(Typed::from(Ty::Item(id)).or_null())
    }

    /// The type for a narrowed demand that does not allow null.
    pub fn non_null(&mut self, demand: &Demand, name: &Name) -> Result<Option<Typed>> {
        let earlier = self.unchecked.len();
        let value = self.lower_once(demand, name)?;
        let clauses = self
            .unchecked
            .drain(earlier..)
            .chain(demand.settled.iter().copied());
        if let Some(value) = &value {
            self.claims
                .extend(clauses.map(|clause| Claim::new(&value.ty, clause)));
        }
        Ok(value)
    }

    fn lower_once(&mut self, demand: &Demand, name: &Name) -> Result<Option<Typed>> {
        let key = demand.key();
        let label = self.labels.get(&key).cloned();
        let name = label.as_ref().map_or(name, |label| &label.name).clone();
        match self.progress.get_mut(&key) {
            Some(Progress::Done(value)) => return Ok(value.clone()),
            Some(Progress::Open(Some(id))) => return Ok(Some(Ty::Item(*id).into())),
            Some(Progress::Open(slot)) => {
                let id = *slot.insert(self.model.add(name, Body::Newtype(Ty::Any))?);
                return Ok(Some(Ty::Item(id).into()));
            }
            None => self.keep_within_limits(demand)?,
        }
        self.progress.insert(key.clone(), Progress::Open(None));
        self.depth += 1;
        let shape = self.shape(demand.clone(), &name)?;
        self.depth -= 1;
        let set_aside = if let Some(Progress::Open(id)) = self.progress.get(&key) {
            *id
        } else {
            None
        };
        let value = self.place(
            shape,
            demand,
            &name,
            label.filter(|label| label.is_declared),
            set_aside,
        )?;
        self.progress.insert(key, Progress::Done(value.clone()));
        Ok(value)
    }

    fn keep_within_limits(&self, demand: &Demand) -> Result<()> {
        let cause = if self.depth >= limits::NESTING {
            format!("types nest deeper than the limit of {}", limits::NESTING)
        } else if self.progress.len() >= limits::INTERSECTIONS
            || self.model.items.len() + limits::NESTING >= limits::TYPES
        {
            format!(
                "the schema expands beyond the limit of {} types or {} intersections",
                limits::TYPES,
                limits::INTERSECTIONS
            )
        } else {
            return Ok(());
        };
        let node = demand.clauses.first().map_or(0, |clause| clause.node);
        Err(self.graph.error(&self.graph.nodes[node].place, cause))
    }

    /// Gives a shape an item where it needs one.
    fn place(
        &mut self,
        shape: Shape,
        demand: &Demand,
        name: &Name,
        label: Option<Label>,
        set_aside: Option<ItemId>,
    ) -> Result<Option<Typed>> {
        let summary = |lowering: &Self| {
            lowering
                .graph
                .summary(demand.clauses.iter().map(|clause| clause.node))
        };
        let (body, rules) = match (shape, set_aside) {
            (Shape::Never, None) => return Ok(None),
            (Shape::Never, Some(_)) => (Body::Newtype(Ty::Checked), self.nothing().rules),
            (Shape::Inline(value), None) if label.is_none() => return Ok(Some(value)),
            (Shape::Inline(value), None) if value.rules.is_empty() => {
                (Body::Alias(value.ty), value.rules)
            }
            (Shape::Inline(value), _) => (Body::Newtype(value.ty), value.rules),
            (Shape::Item(body, rules), None) if label.is_none() => {
                let title = demand
                    .clauses
                    .iter()
                    .find_map(|clause| self.title(Some(clause.node)));
                let name = title.map_or(name.clone(), |title| name.clone().or_else(title));
                return self
                    .share(&name, body, rules, summary(self))
                    .map(|id| Some(Ty::Item(id).into()));
            }
            (Shape::Item(body, rules), _) => (body, rules),
        };
        let id =
            set_aside.map_or_else(|| self.model.add(name.clone(), Body::Newtype(Ty::Any)), Ok)?;
        let docs = label.map_or_else(|| summary(self), |label| self.graph.docs(&[label.node]));
        let item = &mut self.model.items[id];
        (item.body, item.rules, item.docs) = (body, rules, docs);
        Ok(Some(Ty::Item(id).into()))
    }

    fn shape(&mut self, demand: Demand, name: &Name) -> Result<Shape> {
        if demand.kinds == Kinds::NONE {
            return Ok(Shape::Never);
        }
        if let Some(shape) = self.constant_shape(&demand) {
            return Ok(shape);
        }
        if demand.kinds.split().count() > 1 {
            return self.by_kind(&demand, name);
        }
        if let Some(shape) = self.choice(&demand, name)? {
            return Ok(shape);
        }
        match demand.kinds {
            Kinds::ARRAY => self.array(demand, name),
            Kinds::OBJECT => self.object(demand, name),
            _ => Ok(self.scalar(demand).map_or(Shape::Never, Shape::Inline)),
        }
    }

    /// A union with a member for each kind.
    fn by_kind(&mut self, demand: &Demand, name: &Name) -> Result<Shape> {
        let open = self.kinds_left_open(demand)?;
        if open == demand.kinds {
            let rules = self
                .check_with_kinds(
                    demand.kinds,
                    Known::of(demand.kinds),
                    demand.clauses.iter().copied(),
                )
                .into_iter()
                .collect();
            return Ok(Shape::Inline(Typed {
                ty: Ty::Checked,
                rules,
            }));
        }
        let mut members = Vec::new();
        for kind in (demand.kinds - open).split() {
            let part = self.graph.narrow(demand, kind)?;
            let name = name.with_suffix(kind.label());
            if let Some(value) = self.non_null(&part, &name)? {
                let declared = self
                    .labels
                    .get(&part.key())
                    .filter(|label| label.is_declared);
                members.push(Member::new(
                    declared.map_or(part.kinds.label(), |label| label.name.own()),
                    value,
                ));
            }
        }
        if open != Kinds::NONE {
            let shaped: Vec<_> = (demand.kinds - open).split().map(Kinds::label).collect();
            let name = Name::derived(&format!("Not{}", shaped.join("Or")));
            let others = self.non_null(&self.graph.narrow(demand, open)?, &name)?;
            members.extend(others.map(|value| Member::new("Other", value)));
        }
        Ok(Shape::union(members, Vec::new()))
    }

    /// The kinds that get a type. With `imply_types`, those that the schema forgot get none.
    pub fn kinds_taken(&self, demand: &Demand) -> Result<Kinds> {
        let open = if self.options.imply_types {
            self.kinds_left_open(demand)?
        } else {
            Kinds::NONE
        };
        let forgotten = open != Kinds::NONE && open != !Kinds::NULL;
        let null = if demand.names_null {
            Kinds::NONE
        } else {
            Kinds::NULL
        };
        Ok(if forgotten {
            demand.kinds - open - null
        } else {
            demand.kinds
        })
    }

    /// For a schema without `type`, the kinds that pass because no keyword is about them.
    fn kinds_left_open(&self, demand: &Demand) -> Result<Kinds> {
        let mut open = Kinds::NONE;
        if demand.kinds.contains(!Kinds::NULL) {
            for kind in (!Kinds::NULL).split() {
                let part = self.graph.narrow(demand, kind)?;
                if !part.is_typed
                    && part
                        .clauses
                        .iter()
                        .all(|clause| matches!(clause.keyword, "not" | "if"))
                {
                    open = open | kind;
                }
            }
        }
        Ok(if open.split().count() >= 3 {
            open
        } else {
            Kinds::NONE
        })
    }
}
