//! No key that the schema declares is lost.
//!
//! Most declared keys become fields. But a value may pass two branches of an `anyOf` and is read as
//! only one, and a clause that cannot fail leaves no trace in a type. So lowering notes each such
//! clause as a [`Claim`] on a type. This pass follows the claims into the type, to any depth, and
//! gives a struct a map for its other keys where it would lose one.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::lowering::{Lowering, Progress};
use crate::error::Result;
use crate::model::{Body, ItemId, Others, Struct, Ty};
use crate::schema::graph::{Clause, NodeId};
use crate::schema::kinds::Kinds;

/// Types times clauses can be many. After this many steps, every struct keeps its other keys.
const MAX_STEPS: usize = 1_000_000;

/// A clause that may apply to the values of a type, though the type was not made from it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Claim {
    ty: Ty,
    clause: Clause,
    /// Whether the clause is of another member of a union. A member that ignores a key loses to
    /// one that keeps it, so such members all keep theirs, and compete by their fields alone.
    is_rival: bool,
    /// The key that an enum around the struct keeps as its tag.
    tag: Option<Rc<str>>,
}

impl Claim {
    pub fn new(ty: &Ty, clause: Clause) -> Self {
        Self {
            ty: ty.clone(),
            clause,
            is_rival: false,
            tag: None,
        }
    }

    pub fn by_rival(ty: &Ty, clause: Clause) -> Self {
        Self {
            is_rival: true,
            ..Self::new(ty, clause)
        }
    }

    fn on(&self, ty: &Ty) -> Self {
        Self {
            ty: ty.clone(),
            ..self.clone()
        }
    }
}

impl Lowering<'_> {
    /// The structs that must keep the keys which they have no field for.
    pub fn structs_that_keep_keys(&mut self) -> Result<HashSet<ItemId>> {
        let pending = std::mem::take(&mut self.claims);
        let mut survey = Survey {
            lowering: self,
            pending,
            keepers: HashSet::new(),
            fields: HashMap::new(),
            steps: 0,
        };
        let mut seen = HashSet::new();
        while let Some(claim) = survey.pending.pop() {
            survey.steps += 1;
            if survey.steps > MAX_STEPS {
                return Ok((0..self.model.items.len()).collect());
            }
            if seen.insert(claim.clone()) {
                survey.visit(&claim)?;
            }
        }
        let mut keepers = survey.keepers;
        keepers.extend(self.model.reachable_from(&self.keep_all_within));
        Ok(keepers)
    }
}

struct Survey<'a, 'g> {
    lowering: &'a Lowering<'g>,
    pending: Vec<Claim>,
    keepers: HashSet<ItemId>,
    /// The type of each key, for the structs that were visited.
    fields: HashMap<ItemId, Rc<HashMap<&'a str, &'a Ty>>>,
    steps: usize,
}

impl<'a> Survey<'a, '_> {
    fn visit(&mut self, claim: &Claim) -> Result<()> {
        let (graph, model) = (&*self.lowering.graph, &self.lowering.model);
        let node = &graph.nodes[claim.clause.node];
        let is_about = |kinds| Kinds::constrained_by(claim.clause.keyword) == kinds;
        let children = match claim.clause.keyword {
            "if" => ["if", "then", "else"]
                .map(|keyword| node.children(keyword))
                .concat(),
            "not" | "then" | "else" | "propertyNames" => return Ok(()),
            _ => graph.children(claim.clause),
        };
        if is_about(Kinds::NONE) || claim.clause.keyword == "dependentSchemas" {
            return (children.into_iter()).try_for_each(|id| self.enqueue(claim, &claim.ty, id));
        }
        let inside = Claim {
            tag: None,
            ..claim.clone()
        };
        let elements = match &claim.ty {
            Ty::List(item) if is_about(Kinds::ARRAY) => std::slice::from_ref(&**item),
            Ty::Tuple(items) if is_about(Kinds::ARRAY) => items,
            Ty::Map(value) if is_about(Kinds::OBJECT) => std::slice::from_ref(&**value),
            Ty::Nullable(inner) | Ty::Boxed(inner) => {
                self.pending.push(claim.on(inner));
                &[]
            }
            Ty::Item(id) => {
                match &model.items[*id].body {
                    Body::Struct(body) if is_about(Kinds::OBJECT) => {
                        self.visit_struct(claim, *id, body)?
                    }
                    Body::Union { tag, members } => {
                        let claim = Claim {
                            tag: tag.as_deref().map(Rc::from),
                            ..claim.clone()
                        };
                        self.pending
                            .extend(members.iter().map(|member| claim.on(&member.value.ty)));
                    }
                    Body::Newtype(inner) | Body::Alias(inner) => self.pending.push(claim.on(inner)),
                    Body::Struct(_) | Body::Enum(_) => {}
                }
                &[]
            }
            _ => &[],
        };
        for element in elements {
            (children.iter()).try_for_each(|&id| self.enqueue(&inside, element, id))?;
        }
        Ok(())
    }

    fn visit_struct(&mut self, claim: &Claim, id: ItemId, body: &'a Struct) -> Result<()> {
        let graph = &*self.lowering.graph;
        let node = &graph.nodes[claim.clause.node];
        let fields = Rc::clone(self.fields.entry(id).or_insert_with(|| {
            Rc::new(
                body.fields
                    .iter()
                    .map(|field| (&*field.key, &field.value.ty))
                    .collect(),
            )
        }));
        let is_unknown = |key: &str| !fields.contains_key(key) && claim.tag.as_deref() != Some(key);
        let inside = Claim {
            tag: None,
            ..claim.clone()
        };
        let would_lose_keys = match claim.clause.keyword {
            "properties" => {
                for (key, schema) in node.entries("properties") {
                    self.steps += 1;
                    if let Some(ty) = fields.get(key.as_str()) {
                        self.enqueue(&inside, ty, schema)?;
                    }
                }
                node.entries("properties").any(|(key, _)| is_unknown(key))
            }
            "required" => graph
                .plain(claim.clause)
                .items()
                .iter()
                .filter_map(|key| key.as_str())
                .any(is_unknown),
            "patternProperties" | "additionalProperties" | "unevaluatedProperties" => {
                let mut schemas = graph.children(claim.clause);
                schemas.retain(|&schema| graph.reach[schema].may != Kinds::NONE);
                for &schema in &schemas {
                    (body.fields.iter())
                        .try_for_each(|field| self.enqueue(&inside, &field.value.ty, schema))?;
                }
                !schemas.is_empty()
            }
            _ => return Ok(()),
        };
        if would_lose_keys || claim.is_rival {
            self.keepers.insert(id);
        }
        if let Others::Kept(map) = &body.others {
            self.pending.push(inside.on(&map.ty));
        }
        Ok(())
    }

    /// Claims `ty` for each clause of the subschema `id`.
    fn enqueue(&mut self, claim: &Claim, mut ty: &Ty, id: NodeId) -> Result<()> {
        self.steps += 1;
        let graph = &*self.lowering.graph;
        if !graph.reach[id].may.meets(Kinds::OBJECT | Kinds::ARRAY) {
            return Ok(());
        }
        if let Ty::Nullable(inner) = ty {
            ty = inner;
        }
        // The type that was made from this very subschema has all that it declares.
        let whole = graph.demand(&[id])?;
        let key = graph
            .narrow(&whole, self.lowering.kinds_taken(&whole)? - Kinds::NULL)?
            .key();
        if matches!(self.lowering.progress.get(&key), Some(Progress::Done(Some(own))) if own.ty == *ty)
        {
            return Ok(());
        }
        let clauses = whole.clauses.into_iter();
        self.pending.extend(clauses.map(|clause| Claim {
            clause,
            ..claim.on(ty)
        }));
        Ok(())
    }
}
