//! Six plugins on one struct, whose fields are private, included or added by another plugin.

use serde_json::json;
use typed_struct::prelude::*;
use typed_struct_plugins::{Access, Accessors, Lenses, Record, Reflect, Schema};

use crate::faults;

mod base {
    const MOST: usize = 3;
    type Rank = u8;

    #[derive(typed_struct::TypedStruct)]
    #[typed(includable)]
    pub struct Named {
        /// What it is called.
        #[typed(trim, max_len = MOST)]
        pub name: String,
        #[typed(default = vec![1], each(min = 1))]
        pub ranks: Vec<Rank>,
        #[typed(readonly)]
        pub owner: Option<String>,
    }
}

mod model {
    use stamps_plugin::Stamps;
    use typed_struct_plugins::{Access, Accessors, Lenses, Record, Reflect, Schema};

    #[typed_struct::typed_struct(include(super::base::Named), opaque, module = sealed)]
    #[typed(
        plugin(Access, Accessors, Lenses),
        plugin(Stamps),
        plugin(Record, Reflect, Schema)
    )]
    #[derive(Debug, Clone, PartialEq)]
    pub struct Item {
        value: u32,
    }
}

use model::Item;

fn item() -> Item {
    Item::builder().name("a").value(1).build().unwrap()
}

#[test]
fn each_plugin_sees_the_final_fields() {
    let names = ["name", "ranks", "owner", "value", "revision"];
    assert_eq!(
        Vec::from_iter(Item::fields().iter().map(|field| field.name())),
        names
    );
    assert_eq!(
        Vec::from_iter(item().entries().map(|(name, _)| name)),
        names
    );
    assert_eq!(item().into_tuple(), ("a".into(), vec![1], None, 1, 0));
    assert_eq!(
        *Item::revision_lens().get(&item().with_revision(2).unwrap()),
        2
    );
    assert_eq!(
        Item::read_schema()
            .pointer("/properties/revision/default")
            .unwrap(),
        0
    );
}

#[test]
fn every_write_obeys_the_included_declaration() {
    type Write = fn(&mut Item, &str) -> Result<(), Errors>;
    let writes: [Write; 4] = [
        |item, name| item.put("name", name),
        |item, name| item.set_name(name),
        |item, name| Item::name_lens().set(item, name.into()),
        |item, name| Item::try_from((name.into(), vec![1], None, 1, 0)).map(|new| *item = new),
    ];
    for write in writes {
        let mut item = item();
        write(&mut item, " abc ").unwrap();
        assert_eq!(faults(write(&mut item, "abcd")), ["name: max_len"]);
        assert_eq!(item.name(), "abc");
    }
    assert_eq!(faults(item().put_in("ranks[0]", &0)), ["ranks[0]: min"]);
    assert_eq!(faults(item().put("owner", "bo")), ["owner: readonly"]);
}

#[test]
fn included_fields_are_described_as_their_base_declared_them() {
    let (name, ranks) = (&Item::fields()[0], &Item::fields()[1]);
    assert_eq!(
        (name.type_name(), name.docs()),
        ("String", "What it is called.")
    );
    assert_eq!(name.rules()[0].params().get("max_len"), Some(&3.into()));
    assert_eq!(
        (ranks.type_name(), ranks.default()),
        ("Vec<Rank>", Some(vec![1].into()))
    );
    crate::agreement::agree::<Item>(
        json!([{"name": "a", "ranks": [1], "owner": "b", "value": 1, "revision": 1}]),
    );
}

#[test]
fn a_generic_base_can_be_included_in_a_generic_struct() {
    #[derive(TypedStruct)]
    #[typed(includable)]
    struct Listing<T> {
        #[typed(max_len = 1)]
        items: Vec<T>,
    }
    #[typed_struct(include(Listing<T>))]
    #[typed(plugin(Access, Accessors, Lenses, Record, Reflect, Schema))]
    #[derive(Clone)]
    struct Page<T> {
        number: u8,
    }
    let mut page = Page::try_from((vec![item()], 1)).unwrap();
    page.put_in("items[0].name", " b ").unwrap();
    assert_eq!(Page::items_lens().get(&page)[0].name(), "b");
    assert_eq!(
        faults(page.set_items(vec![item(), item()])),
        ["items: max_len"]
    );
    assert_eq!(Page::<Item>::fields()[0].rules()[0].code(), "max_len");
    assert_eq!(
        Page::<Item>::read_schema()
            .pointer("/properties/items/maxItems")
            .unwrap(),
        1
    );
}
