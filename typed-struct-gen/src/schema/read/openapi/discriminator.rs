//! `discriminator` as plain JSON Schema: a choice in which each branch requires its own tag.
//!
//! The branches are those of a `oneOf` or `anyOf` beside it. Without one, they are the components
//! that inherit from this schema by `allOf`. Either way a branch may take in its parent, which
//! would be an endless loop. So the parent's other keywords move to a new *base* node, and the
//! branches take in that.

use std::collections::{HashMap, HashSet};
use std::mem;
use std::ops::Range;

use indexmap::{IndexMap, IndexSet};

use crate::json::Json;
use crate::limits;
use crate::schema::graph::{CONJUNCTIONS, Discriminator, Graph, Keyword, Node, NodeId};
use crate::schema::kinds::Kinds;

/// A schema with a discriminator, and the schemas that it chooses from.
struct Family {
    parent: NodeId,
    property: String,
    /// The keyword that lists the branches, if one does.
    choice: Option<&'static str>,
    /// Each branch with its values of the property. It has none if the schema does not tell.
    branches: Vec<(NodeId, Vec<String>)>,
    /// The nodes that take in the parent on behalf of a branch, each with its link to the parent.
    links: Vec<(NodeId, NodeId)>,
}

pub(super) fn rewrite(graph: &mut Graph, nodes: Range<NodeId>) {
    let parents: Vec<_> = nodes
        .filter_map(|id| Some((id, graph.nodes[id].discriminator.clone()?)))
        .collect();
    if parents.is_empty() {
        return;
    }
    let components = Components::new(graph);
    let families: Vec<_> = parents
        .into_iter()
        .filter_map(|(parent, discriminator)| family(graph, &components, parent, discriminator))
        .collect();
    let mut bases = HashMap::new();
    for family in &families {
        let base = graph.push(Node::new(graph.nodes[family.parent].place.clone()));
        graph.targets.insert(base);
        bases.insert(family.parent, (base, family));
        for &(owner, link) in &family.links {
            relink(graph.node_mut(owner), link, base);
        }
    }
    let choices: Vec<_> = families
        .iter()
        .map(|family| variants(graph, family, &bases))
        .collect();
    for (family, variants) in families.iter().zip(choices) {
        let (base, _) = bases[&family.parent];
        let parent = graph.node_mut(family.parent);
        let keyword = family.choice.unwrap_or("oneOf");
        let own = [
            ("$ref", Keyword::List(vec![base])),
            (keyword, Keyword::List(variants)),
        ];
        let mut shared = mem::replace(&mut parent.keywords, own.into());
        shared.shift_remove(keyword);
        let kinds = parent.kinds;
        let base = graph.node_mut(base);
        (base.kinds, base.keywords) = (kinds, shared);
    }
}

/// What is known of the components, by the [`target`] of each.
struct Components {
    names: HashMap<NodeId, String>,
    /// For each schema with a discriminator, the components that take it in.
    heirs: HashMap<NodeId, Vec<NodeId>>,
}

impl Components {
    fn new(graph: &Graph) -> Self {
        let (mut names, mut heirs) = (HashMap::new(), HashMap::<_, Vec<_>>::new());
        // A component that only refers to another does not rename it.
        let (own, aliases): (Vec<NodeId>, _) =
            (graph.components.iter()).partition(|&&id| target(graph, id) == id);
        for id in own.into_iter().chain(aliases) {
            let heir = target(graph, id);
            if names.contains_key(&heir) {
                continue;
            }
            names.insert(heir, graph.names[&id].clone());
            // `allOf` is also how OpenAPI 3.0 puts `nullable` beside a reference.
            let node = &graph.nodes[heir];
            if node.is_nullable && node.keywords.len() == 1 && node.in_place().len() == 1 {
                continue;
            }
            for ancestor in graph.with_conjuncts(&[heir]).into_iter().skip(1) {
                if graph.nodes[ancestor].discriminator.is_some() {
                    heirs.entry(ancestor).or_default().push(heir);
                }
            }
        }
        Self { names, heirs }
    }
}

/// The schema that `id` stands for, if it is nothing but a `$ref`.
fn target(graph: &Graph, id: NodeId) -> NodeId {
    let next = |&id: &NodeId| match *graph.nodes[id].children("$ref") {
        [only] if graph.nodes[id].keywords.len() == 1 => Some(only),
        _ => None,
    };
    // Loops of references are refused later, so one may still be here.
    let chain = std::iter::successors(Some(id), next);
    chain.take(limits::NESTING).last().unwrap_or(id)
}

fn family(
    graph: &Graph,
    components: &Components,
    parent: NodeId,
    Discriminator { property, mapping }: Discriminator,
) -> Option<Family> {
    let node = &graph.nodes[parent];
    let choice = ["oneOf", "anyOf"]
        .into_iter()
        .find(|keyword| node.keywords.contains_key(keyword));
    let mut listed = match choice {
        Some(keyword) => node.children(keyword),
        None => components.heirs.get(&parent).cloned().unwrap_or_default(),
    };
    if listed.is_empty() && mapping.is_empty() {
        return None;
    }
    if choice.is_none() && mapping.is_empty() {
        listed.push(parent);
    }
    let mut mapped: IndexMap<_, (NodeId, Vec<String>)> = listed
        .into_iter()
        .map(|id| (target(graph, id), (id, Vec::new())))
        .collect();
    let mut taken = HashSet::new();
    for (value, id) in mapping {
        let branch = mapped.entry(target(graph, id)).or_insert((id, Vec::new()));
        branch.1.push(value.clone());
        taken.insert(value);
    }
    let stated: Vec<_> = (mapped.keys())
        .map(|&id| stated_values(graph, id, &property))
        .collect();
    let mut users = HashMap::<_, usize>::new();
    for value in stated.iter().flatten() {
        *users.entry(value).or_default() += 1;
    }
    let mut branches = Vec::new();
    for ((schema, (id, mut values)), stated) in mapped.into_iter().zip(&stated) {
        let name = components.names.get(&schema).or(graph.names.get(&schema));
        let is_group = schema != parent && is_group(graph, schema, &property);
        if let Some(name) = name.filter(|_| values.is_empty() && !is_group) {
            // A schema that fixes the property itself would refuse its own name.
            values = match stated.iter().find(|value| value.eq_ignore_ascii_case(name)) {
                _ if !stated.is_empty() && stated.iter().all(|value| users[value] == 1) => {
                    stated.clone()
                }
                Some(value) => vec![value.clone()],
                None => vec![name.clone()],
            };
            values.retain(|value| taken.insert(value.clone()));
            let is_ruled_out = !stated.is_empty() && !values.iter().any(|v| stated.contains(v));
            if values.is_empty() || (schema == parent && is_ruled_out) {
                continue;
            }
        }
        branches.push((id, values));
    }
    let links = links_to(graph, parent, branches.iter().map(|(id, _)| *id));
    Some(Family {
        parent,
        property,
        choice,
        branches,
        links,
    })
}

/// Whether a branch lists branches of its own, which then have the tags.
fn is_group(graph: &Graph, id: NodeId, property: &str) -> bool {
    let node = &graph.nodes[id];
    let has_choice = node.keywords.contains_key("oneOf") || node.keywords.contains_key("anyOf");
    has_choice && (node.discriminator.as_ref()).is_some_and(|own| own.property == property)
}

/// The strings that a schema itself lists for `property`, by the nearest `enum` or `const`.
fn stated_values(graph: &Graph, id: NodeId, property: &str) -> Vec<String> {
    let schemas: Vec<_> = (graph.with_conjuncts(&[id]).into_iter())
        .filter_map(|part| graph.nodes[part].map("properties")?.get(property).copied())
        .collect();
    let lists = graph.with_conjuncts(&schemas).into_iter().map(|id| {
        let node = &graph.nodes[id];
        node.values("const").or(node.values("enum"))
    });
    let shortest = lists.flatten().min_by_key(|values| values.len());
    let strings = shortest.into_iter().flatten().filter_map(Json::as_str);
    strings.map(str::to_owned).collect()
}

fn links_to(
    graph: &Graph,
    parent: NodeId,
    branches: impl Iterator<Item = NodeId>,
) -> Vec<(NodeId, NodeId)> {
    let mut owners: IndexSet<_> = branches.filter(|&id| target(graph, id) != parent).collect();
    let (mut links, mut next) = (Vec::new(), 0);
    while let Some(&owner) = owners.get_index(next) {
        next += 1;
        for link in CONJUNCTIONS
            .map(|keyword| graph.nodes[owner].children(keyword))
            .concat()
        {
            if target(graph, link) == parent {
                links.push((owner, link));
            } else {
                owners.insert(link);
            }
        }
    }
    links
}

fn relink(owner: &mut Node, link: NodeId, base: NodeId) {
    for keyword in CONJUNCTIONS {
        if let Some(Keyword::List(ids)) = owner.keywords.get_mut(keyword) {
            ids.iter_mut()
                .filter(|id| **id == link)
                .for_each(|id| *id = base);
        }
    }
}

/// A node for each branch, which also demands the branch's tag.
fn variants(
    graph: &mut Graph,
    family: &Family,
    bases: &HashMap<NodeId, (NodeId, &Family)>,
) -> Vec<NodeId> {
    let mut variants = Vec::new();
    for (id, values) in &family.branches {
        let schema = target(graph, *id);
        if !graph.nodes[schema].kinds.meets(Kinds::OBJECT) {
            variants.push(*id);
            continue;
        }
        // A branch's own heirs are branches here too, so it stands for itself alone.
        let is_plain = |own: &Family| {
            own.parent == family.parent || (own.choice.is_none() && own.property == family.property)
        };
        let branch = match bases.get(&schema) {
            Some((base, own)) if is_plain(own) => *base,
            _ => *id,
        };
        graph.targets.insert(branch);
        let place = graph.nodes[*id].place.clone();
        let mut variant = Node {
            kinds: Kinds::OBJECT,
            is_variant: true,
            ..Node::new(place.clone())
        };
        let required = Json::Array(vec![Json::text(&family.property)]);
        variant.keywords.extend([
            ("$ref", Keyword::List(vec![branch])),
            ("required", Keyword::Plain(required)),
        ]);
        if !values.is_empty() {
            let mut tag = Node::new(place);
            let values = Json::Array(values.iter().map(Json::text).collect());
            tag.keywords.insert("enum", Keyword::Plain(values));
            let tag = [(family.property.clone(), graph.push(tag))];
            variant
                .keywords
                .insert("properties", Keyword::Map(tag.into()));
        }
        variants.push(graph.push(variant));
    }
    variants
}
