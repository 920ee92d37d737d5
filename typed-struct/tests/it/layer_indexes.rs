//! `Layers`: a key with an index changes one item of an earlier layer's list.

use std::collections::BTreeMap;

use typed_struct::Layers;
use typed_struct::prelude::*;

use crate::layers::toml;

#[test]
fn an_index_names_an_item_however_the_earlier_layer_spelt_the_list() {
    #[derive(Debug, TypedStruct)]
    struct Lists {
        #[typed(default)]
        tags: Vec<String>,
        #[typed(default, split = ",")]
        hosts: Vec<String>,
    }
    for (key, values, index, expected) in [
        ("tags", &["a", "b"][..], 1, "a x"),
        ("tags", &["a"], 1, "a x"),
        ("tags", &["a,b"], 0, "x"),
        ("hosts", &["a,b"], 0, "x b"),
        ("hosts", &["a,b"], 2, "a b x"),
        ("hosts", &["a,b", "c"], 1, "a x c"),
    ] {
        let layers = Layers::new()
            .pairs("first", values.iter().map(|value| (key, *value)))
            .pairs("second", [(format!("{key}[{index}]"), "x")]);
        let Lists { tags, hosts } = layers.load().unwrap();
        assert_eq!([tags, hosts].concat().join(" "), expected, "{values:?}");
    }
}

#[test]
fn an_index_that_leaves_a_gap_is_an_error() {
    #[derive(Debug, TypedStruct)]
    struct Lists {
        #[typed(default = vec![80, 443])]
        ports: Vec<u16>,
        hosts: Vec<String>,
        #[typed(default)]
        by_id: BTreeMap<u8, Vec<u8>>,
        #[typed(default, secret)]
        keys: BTreeMap<String, Vec<u8>>,
    }
    if !crate::env::with(&[("GAP_PORTS_1", "8443"), ("GAP_HOSTS_3", "d")]) {
        return;
    }
    let layers = || toml("hosts = ['a', 'b']").env("GAP_");
    let nested = layers().pairs("flags", [("by_id[7][1]", "1"), ("keys[canary][1]", "1")]);
    let errors = nested.load::<Lists>().unwrap_err().to_string();
    let mut lines: Vec<_> = errors.lines().collect();
    lines.sort_unstable();
    assert_eq!(
        lines,
        [
            "GAP_HOSTS_3: hosts[3]: leaves a gap in the list, since no layer gives item 2",
            "GAP_PORTS_1: ports[1]: leaves a gap in the list, since no layer gives item 0",
            "flags: by_id.7[1]: leaves a gap in the list, since no layer gives item 0",
            "flags: keys: leaves a gap in the list, since no layer gives item 0",
        ]
    );
    let filled = layers().pairs("flags", [("ports[0]", "1"), ("hosts[2]", "c")]);
    let lists: Lists = filled.load().unwrap();
    assert_eq!(
        (lists.ports, lists.hosts.concat()),
        (vec![1, 8443], "abcd".into())
    );
}
