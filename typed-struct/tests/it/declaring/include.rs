//! `include`: which fields come, and where.

use typed_struct::prelude::*;

use crate::faults::faults;

mod base {
    use std::collections::BTreeSet as Set;

    use typed_struct::prelude::*;

    const LONGEST: usize = 5;

    #[derive(Debug, Clone, PartialEq, TypedStruct)]
    pub struct Owner {
        #[typed(min = 1)]
        pub id: u64,
    }

    #[derive(TypedStruct)]
    #[typed(includable, type_name = Alias)]
    pub struct Record {
        #[typed(min = 1)]
        pub id: u64,
        #[typed(trim, max_len = LONGEST, default = untitled())]
        pub title: String,
        pub owner: Option<Owner>,
        #[typed(default)]
        pub tags: Set<u8>,
    }

    fn untitled() -> String {
        "none".to_owned()
    }
}

#[typed_struct(include(base::Record), includable)]
#[derive(Debug, Clone, PartialEq)]
struct Post {
    body: String,
}

#[test]
fn included_fields_come_first_and_need_no_imports() {
    let post = Post::builder().id(1).body("text").build().unwrap();
    let written = r#"{"id":1,"title":"none","owner":null,"tags":[],"body":"text"}"#;
    assert_eq!(post.to_json().unwrap(), written);
    assert_eq!(Post::from_json(written).unwrap(), post.clone());
    assert_eq!(
        (post.id, post.title.as_str(), post.tags.len()),
        (1, "none", 0)
    );
}

#[test]
fn included_rules_and_cleaners_hold_on_every_way_in() {
    let broken = r#"{"id":0,"title":"too long","owner":{"id":0},"body":""}"#;
    assert_eq!(
        faults(Post::from_json(broken)),
        ["id min", "title max_len", "owner.id min"]
    );
    let mut post = Post::builder()
        .id(1)
        .title("  short  ")
        .body("")
        .build()
        .unwrap();
    assert_eq!(post.title, "short");
    assert_eq!(
        faults(post.modify(|post| post.title.push('!'))),
        ["title max_len"]
    );
}

#[test]
fn only_and_except_choose_fields_and_keep_their_order() {
    #[typed_struct(include(base::Record, only(title, id)))]
    struct Link;
    #[typed_struct(include(base::Alias, except(id, owner, tags)))]
    struct Draft {}
    let link = Link::builder().id(1).build().unwrap();
    assert_eq!(link.to_json().unwrap(), r#"{"id":1,"title":"none"}"#);
    assert_eq!(
        Draft::from_json("{}").unwrap().to_json().unwrap(),
        r#"{"title":"none"}"#
    );
}

#[test]
fn a_later_field_replaces_an_earlier_one_in_its_place() {
    #[typed_struct(include(base::Record, only(id, title)))]
    struct Page {
        size: u8,
        #[typed(min_len = 2)]
        id: String,
    }
    let page = Page::builder().id("ab").size(1).build().unwrap();
    assert_eq!(
        page.to_json().unwrap(),
        r#"{"id":"ab","title":"none","size":1}"#
    );
    assert_eq!(
        faults(Page::from_json(r#"{"id":"a","size":1}"#)),
        ["id min_len"]
    );
}

#[test]
fn several_bases_come_in_order_and_the_later_wins() {
    #[derive(TypedStruct)]
    #[typed(includable)]
    struct Slug {
        #[typed(default = "home")]
        slug: String,
        #[typed(default = true)]
        id: bool,
    }
    #[typed_struct(include(base::Record, only(id, title)), include(Slug))]
    struct Page {}
    let written = Page::builder().build().unwrap().to_json().unwrap();
    assert_eq!(written, r#"{"id":true,"title":"none","slug":"home"}"#);
}

#[test]
fn a_chain_keeps_the_rules_of_its_first_link() {
    #[typed_struct(include(Post, except(tags)))]
    struct Reply {
        parent: u64,
    }
    let reply = Reply::builder()
        .id(2)
        .title(" Re ")
        .body("b")
        .parent(1)
        .build()
        .unwrap();
    assert_eq!(
        reply.to_json().unwrap(),
        r#"{"id":2,"title":"Re","owner":null,"body":"b","parent":1}"#
    );
    let broken = r#"{"id":1,"title":"too long","owner":{"id":0},"body":""}"#;
    assert_eq!(
        faults(Reply::from_json(broken)),
        ["title max_len", "owner.id min", "parent missing"]
    );
}

#[test]
fn a_base_may_be_imported_under_another_name() {
    use base::Record as Row;
    #[typed_struct(include(Row, only(id)))]
    struct Key {}
    assert_eq!(faults(Key::builder().id(0).build()), ["id min"]);
}

#[test]
fn a_generic_base_takes_arguments() {
    const MOST: usize = 1;
    #[derive(TypedStruct)]
    #[typed(includable)]
    struct Page<'a, T> {
        #[typed(max_len = MOST)]
        items: Vec<T>,
        cursor: Option<&'a str>,
    }
    #[typed_struct(include(Page<'a, base::Owner>))]
    struct Owners<'a> {}
    #[typed_struct(include(Page<'static, U>, only(items)))]
    struct Counted<U> {
        total: u8,
    }
    let owners = Owners::from_json(r#"{"items":[],"cursor":"c"}"#).unwrap();
    assert_eq!(owners.cursor, Some("c"));
    assert_eq!(
        faults(Owners::from_json(r#"{"items":[{"id":0}]}"#)),
        ["items[0].id min"]
    );
    let two = Counted::<u8>::builder().items(vec![1, 2]).total(2).build();
    assert_eq!(faults(two), ["items max_len"]);
}

#[test]
fn self_in_a_base_stays_the_base() {
    #[derive(TypedStruct)]
    #[typed(includable)]
    struct Node {
        #[typed(default = Self::FIRST)]
        rank: u8,
        next: Option<Box<Self>>,
    }
    impl Node {
        const FIRST: u8 = 4;
    }
    #[typed_struct(include(Node))]
    struct Head {}
    let head = Head::from_json(r#"{"next":{}}"#).unwrap();
    let next: Box<Node> = head.next.unwrap();
    assert_eq!((head.rank, next.rank), (4, 4));
}

macro_rules! base_with_default {
    ($module:ident, $value:literal) => {
        mod $module {
            #[derive(typed_struct::TypedStruct)]
            #[typed(includable)]
            pub struct Base {
                #[typed(default = $value)]
                pub n: u8,
            }
        }
    };
}
base_with_default!(one, 1);
base_with_default!(two, 2);

#[test]
fn two_bases_of_one_name_stay_apart() {
    #[typed_struct(include(one::Base))]
    struct One {}
    #[typed_struct(include(two::Base))]
    struct Two {}
    assert_eq!(
        (
            One::from_json("{}").unwrap().n,
            Two::from_json("{}").unwrap().n
        ),
        (1, 2)
    );
}

#[test]
fn a_base_may_be_reached_by_any_path_and_be_declared_later() {
    use self::later::*;
    #[typed_struct(include(crate::declaring::include::later::Late))]
    struct Absolute {}
    #[typed_struct(include(Late), include(Local))]
    struct Globbed {}
    #[derive(TypedStruct)]
    #[typed(includable)]
    pub struct Local {
        m: u8,
    }
    assert_eq!(Absolute { n: 1 }.to_json().unwrap(), r#"{"n":1}"#);
    assert_eq!(
        Globbed { n: 1, m: 2 }.to_json().unwrap(),
        r#"{"n":1,"m":2}"#
    );
}

mod later {
    #[typed_struct::typed_struct(include(super::one::Base), includable)]
    pub struct Late {}
}

#[test]
fn a_generic_base_keeps_its_literal_rules_its_foreign_fields_and_its_default_arguments() {
    #[typed_struct(includable)]
    struct Row<T> {
        #[typed(min = 1)]
        value: T,
        #[typed(parameter)]
        id: u8,
        time: Option<std::num::Wrapping<u8>>,
    }
    #[typed_struct(include(Row<V>))]
    struct Wide<V> {}
    let wide = Wide::<i8>::from_json(r#"{"value":1,"id":2,"time":3}"#).unwrap();
    assert_eq!((wide.value, wide.id, wide.time.unwrap().0), (1, 2_u8, 3));
    assert_eq!(
        faults(Wide::<i8>::from_json(r#"{"value":0,"id":2}"#)),
        ["value min"]
    );
}

#[test]
fn a_namesake_of_a_standard_type_stays_what_it_is() {
    mod own {
        #[derive(typed_struct::TypedStruct)]
        pub struct Vec<T>(pub T);
        #[derive(typed_struct::TypedStruct)]
        pub struct String(pub u8);
        #[derive(typed_struct::TypedStruct)]
        #[typed(includable)]
        pub struct Base<'a> {
            pub list: Vec<String>,
            #[typed(borrow)]
            pub text: std::borrow::Cow<'a, str>,
        }
    }
    #[typed_struct(include(own::Base<'a>))]
    struct Holder<'a> {}
    let holder = Holder::from_json(r#"{"list":7,"text":"t"}"#).unwrap();
    assert_eq!(holder.list.0.0, 7);
    assert!(matches!(holder.text, std::borrow::Cow::Borrowed("t")));
}

#[test]
fn an_included_field_and_an_own_one_may_spell_different_types_alike() {
    mod base {
        #[derive(serde::Serialize, serde::Deserialize)]
        pub struct Id(pub String);
        #[derive(typed_struct::TypedStruct)]
        #[typed(includable)]
        pub struct Base {
            pub theirs: Option<Id>,
        }
    }
    #[derive(TypedStruct)]
    #[typed(min = 1)]
    struct Id(u8);
    #[typed_struct(include(base::Base))]
    struct Both {
        ours: Option<Id>,
    }
    let both = Both::from_json(r#"{"theirs":"a","ours":1}"#).unwrap();
    assert_eq!(both.to_json().unwrap(), r#"{"theirs":"a","ours":1}"#);
    assert_eq!(faults(Both::from_json(r#"{"ours":0}"#)), ["ours min"]);
}
