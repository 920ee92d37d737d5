//! `builder(infallible)`, `builder(into_builder)`, `builder(derive(..))` and `push`.

use std::collections::{BTreeMap, BTreeSet};

use typed_struct::prelude::*;

use crate::faults::faults;

#[test]
fn an_infallible_builder_fills_in_defaults_and_cleans() {
    #[derive(Debug, PartialEq, TypedStruct)]
    #[typed(lowercase)]
    struct Tag(String);

    #[derive(Debug, PartialEq, TypedStruct)]
    #[typed(builder(infallible))]
    struct Window<T> {
        #[typed(default_from = str::len(title))]
        width: usize,
        #[typed(trim)]
        title: String,
        #[typed(default = "plain")]
        theme: Option<String>,
        #[typed(default = Self::HEIGHT)]
        height: u8,
        tag: Option<Tag>,
        parent: Nilable<u8>,
        data: T,
    }
    impl<T> Window<T> {
        const HEIGHT: u8 = 3;
    }
    let window: Window<bool> = Window::builder()
        .title(" Hi ")
        .tag(Tag("A".into()))
        .data(true)
        .build();
    assert_eq!(
        window,
        Window::from_json(r#"{"title":" Hi ","tag":"A","data":true}"#).unwrap()
    );
    assert_eq!(
        (window.width, window.height, window.theme.as_deref()),
        (2, 3, Some("plain"))
    );
    assert_eq!(window.tag, Some(Tag("a".into())));
}

#[derive(Debug, PartialEq, TypedStruct)]
#[typed(includable, builder(into_builder, derive(Clone, Debug)))]
struct Post {
    #[typed(min_len = 1)]
    title: String,
    #[typed(default, push = tag, unique)]
    tags: Vec<String>,
    #[typed(default = 1, setter = false)]
    revision: u8,
    #[typed(secret)]
    token: Option<u16>,
}

#[test]
fn into_builder_keeps_every_field_and_checks_again() {
    let post = || Post {
        title: "Old".into(),
        tags: vec!["a".into()],
        revision: 7,
        token: Some(1),
    };
    assert_eq!(post().into_builder().build().unwrap(), post());
    let renamed = post().into_builder().title("New").tag("b").build().unwrap();
    assert_eq!(
        renamed.to_json().unwrap(),
        r#"{"title":"New","tags":["a","b"],"revision":7,"token":1}"#
    );
    assert_eq!(
        faults(post().into_builder().title("").tag("a").build()),
        ["title min_len", "tags unique"]
    );
}

#[test]
fn a_builder_is_cloned_in_any_state_and_prints_no_secret() {
    let start = Post::builder().tag("a").token(4711);
    assert_eq!(
        format!("{start:?}"),
        r#"PostBuilder { tags: ["a"], token: <secret> }"#
    );
    let titled = start.clone().title("One");
    assert_eq!(titled.clone().tag("b").build().unwrap().tags, ["a", "b"]);
    assert_eq!(titled.build().unwrap().tags, ["a"]);
    assert_eq!(start.title("Two").build().unwrap().title, "Two");
}

#[test]
fn a_generic_builder_has_the_traits_that_its_arguments_have() {
    #[derive(TypedStruct)]
    #[typed(builder(into_builder, derive(Clone, Debug)))]
    struct Page<'a, T> {
        name: &'a str,
        #[typed(default, push = item)]
        items: Vec<T>,
    }
    #[derive(TypedStruct)]
    struct Neither;
    let page = Page::builder().name("a").item(Neither).build().unwrap();
    assert_eq!(
        page.into_builder()
            .item(Neither)
            .build()
            .unwrap()
            .items
            .len(),
        2
    );
    assert_eq!(
        format!("{:?}", Page::builder().item(1_u8).clone()),
        "PageBuilder { items: [1] }"
    );
}

#[test]
fn push_adds_to_the_default_of_any_collection() {
    type Ports = BTreeSet<u16>;
    #[derive(TypedStruct)]
    struct Request {
        #[typed(default = vec![Self::FIRST], push = step)]
        steps: Vec<u8>,
        #[typed(default, push = header)]
        headers: BTreeMap<String, String>,
        #[typed(default, push = port)]
        ports: Ports,
        #[typed(push = size, into)]
        sizes: Option<Vec<u64>>,
    }
    impl Request {
        const FIRST: u8 = 1;
    }
    let request = Request::builder()
        .step(2)
        .header("a", "b")
        .port(80)
        .port(22)
        .size(3_u8);
    assert_eq!(
        request.build().unwrap().to_json().unwrap(),
        r#"{"steps":[1,2],"headers":{"a":"b"},"ports":[22,80],"sizes":[3]}"#
    );
    let replaced = Request::builder()
        .step(2)
        .steps(vec![8])
        .step(9)
        .build()
        .unwrap();
    assert_eq!((replaced.steps, replaced.sizes), (vec![8, 9], None));
}

#[test]
fn push_comes_along_with_include() {
    #[typed_struct(include(Post, only(tags)))]
    struct Tagged {}
    assert_eq!(
        Tagged::builder().tag("a").tag("b").build().unwrap().tags,
        ["a", "b"]
    );
}

#[test]
#[expect(non_snake_case, non_upper_case_globals)]
fn a_setter_has_a_parameter_even_where_the_name_of_its_field_is_taken() {
    const port: u16 = 80;
    #[derive(TypedStruct)]
    struct Id(u8);
    #[derive(TypedStruct)]
    struct Odd {
        Id: Id,
        #[typed(default = port)]
        port: u16,
    }
    let odd = Odd::builder().Id(Id(1)).build().unwrap();
    assert_eq!((odd.Id.0, odd.port), (1, 80));
}
