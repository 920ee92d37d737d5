//! `default_from`, `computed` and `debug`: what a declaration makes from its fields.

use serde_json::json;
use typed_struct::prelude::*;

use crate::faults::faults;

mod blog {
    use typed_struct::prelude::*;

    fn slugify(title: &str) -> String {
        assert!(
            !title.is_empty(),
            "a title that breaks its rule must not get here"
        );
        title.to_lowercase().replace(' ', "-")
    }

    fn link(slug: &str, id: &u8) -> String {
        format!("/{id}/{slug}")
    }

    #[derive(Clone, PartialEq, TypedStruct)]
    #[typed(debug, includable, rename_all = "camelCase", computed(word_count: usize, heading: &str))]
    pub struct Post {
        #[typed(default_from = link(slug, id))]
        pub link: Option<String>,
        #[typed(default_from = slugify(title), max_len = 12)]
        pub slug: String,
        #[typed(trim, min_len = 1)]
        pub title: String,
        #[typed(default = 7, secret)]
        pub id: u8,
    }

    impl Post {
        fn word_count(&self) -> usize {
            self.title.split(' ').count()
        }

        fn heading(&self) -> &str {
            &self.title
        }
    }
}
use blog::Post;

#[test]
fn a_default_is_computed_from_cleaned_fields_in_the_order_that_they_need() {
    let built = Post::builder().title(" Hi There ").build().unwrap();
    assert_eq!(
        (built.slug.as_str(), built.link.as_deref()),
        ("hi-there", Some("/7/hi-there"))
    );
    assert_eq!(Post::from_json(r#"{"title":" Hi There "}"#).unwrap(), built);
    assert_eq!(
        Post::from_pairs([("title", "Hi There"), ("slug", "hi-there")]).unwrap(),
        built
    );
    assert_eq!(toml::from_str::<Post>("title = 'Hi There'").unwrap(), built);
    let given = Post::from_json(r#"{"title":"a","slug":"b","link":null}"#).unwrap();
    assert_eq!((given.slug.as_str(), given.link), ("b", None));
}

#[test]
fn only_the_errors_of_an_input_are_reported_when_it_fails() {
    assert_eq!(
        faults(Post::builder().title(" ").build()),
        ["title min_len"]
    );
    assert_eq!(
        faults(Post::from_json(r#"{"title":""}"#)),
        ["title min_len"]
    );
    assert_eq!(faults(Post::from_json(r#"{"title":1}"#)), ["title type"]);
    assert_eq!(faults(Post::from_json("{}")), ["title missing"]);
    assert_eq!(
        faults(Post::from_json(r#"{"title":"a very long title"}"#)),
        ["slug max_len"]
    );
    let list = Vec::<Option<Post>>::from_json(r#"[{"title":"a"},{"title":""},{"title":1}]"#);
    assert_eq!(faults(list), ["[1].title min_len", "[2].title type"]);
}

#[test]
fn a_nested_input_is_checked_before_it_is_used() {
    #[derive(Debug, TypedStruct)]
    #[typed(min = 1)]
    struct Count(u8);
    fn share(total: &u8, count: &Count) -> u8 {
        total / count.0
    }
    #[derive(Debug, TypedStruct)]
    struct Bill {
        total: u8,
        count: Count,
        tip: Count,
        #[typed(default_from = share(total, count))]
        each: u8,
    }
    let build = |count| {
        Bill::builder()
            .total(6)
            .count(Count(count))
            .tip(Count(count))
            .build()
    };
    assert_eq!(build(2).unwrap().each, 3);
    assert_eq!(faults(build(0)), ["count min", "tip min"]);
}

#[test]
fn default_from_works_in_a_variant_with_generics_and_through_include() {
    #[derive(Debug, PartialEq, TypedStruct)]
    enum Shape<T: Clone> {
        Box {
            width: T,
            #[typed(default_from = T::clone(width))]
            height: T,
        },
    }
    assert_eq!(
        Shape::from_json(r#"{"Box":{"width":2}}"#),
        Ok(Shape::Box {
            width: 2,
            height: 2
        })
    );

    #[typed_struct(include(Post))]
    struct Draft {}
    assert_eq!(Draft::builder().title("A B").build().unwrap().slug, "a-b");
    #[typed_struct(include(Post, only(slug)))]
    struct Slug {}
    assert_eq!(faults(Slug::from_json("{}")), ["slug missing"]);
}

#[test]
fn computed_keys_are_written_last_and_only_where_the_format_has_keys() {
    let post = Post::builder().title("A B").build().unwrap();
    let text =
        r#"{"link":"/7/a-b","slug":"a-b","title":"A B","id":7,"wordCount":2,"heading":"A B"}"#;
    assert_eq!(post.to_json().unwrap(), text);
    assert_eq!(Post::from_json(text).unwrap(), post);
    let bytes = postcard::to_allocvec(&post).unwrap();
    assert_eq!(
        bytes,
        postcard::to_allocvec(&(&post.link, &post.slug, &post.title, 7_u8)).unwrap()
    );
    assert_eq!(
        rmp_serde::from_slice::<Post>(&rmp_serde::to_vec(&post).unwrap()).unwrap(),
        post
    );
}

#[test]
fn a_computed_key_is_no_unknown_field() {
    #[derive(Clone, Debug, PartialEq, TypedStruct)]
    #[typed(deny_unknown_fields, computed(double: u8))]
    struct Count {
        n: u8,
    }
    impl Count {
        fn double(&self) -> u8 {
            self.n * 2
        }
    }
    #[derive(Debug, TypedStruct)]
    #[typed(deny_unknown_fields)]
    struct Outer {
        #[typed(flatten)]
        count: Count,
    }
    let text = r#"{"n":1,"double":["anything"]}"#;
    let mut count = Count::from_json(text).unwrap();
    assert_eq!(serde_json::from_str::<Count>(text).unwrap(), count);
    assert_eq!(
        Count::from_pairs([("n", "1"), ("double", "9")]).unwrap(),
        count
    );
    assert_eq!(Outer::from_json(text).unwrap().count, count);
    assert!(Reader::new().deny_unknown(true).json::<Count>(text).is_ok());
    count.update(&Count { n: 2 }).unwrap();
    assert_eq!(
        faults(Count::from_json(r#"{"n":1,"triple":3}"#)),
        ["triple unknown_field"]
    );
}

#[test]
fn the_computed_key_of_a_flattened_field_stays_out_of_a_catch_all_map() {
    #[derive(Clone, Debug, PartialEq, TypedStruct)]
    #[typed(computed(one: u8))]
    struct Part {
        n: u8,
    }
    #[derive(Clone, Debug, PartialEq, TypedStruct)]
    #[typed(tag = "kind")]
    enum Kind {
        #[typed(computed(two: u8))]
        Only { m: u8 },
    }
    impl Part {
        fn one(&self) -> u8 {
            1
        }
    }
    impl Kind {
        fn two(&self) -> u8 {
            2
        }
    }
    #[derive(Clone, Debug, PartialEq, TypedStruct)]
    struct Open {
        #[typed(flatten)]
        part: Part,
        #[typed(flatten)]
        kind: Kind,
        #[typed(flatten)]
        rest: std::collections::BTreeMap<String, u8>,
    }
    let text = r#"{"n":0,"one":1,"kind":"Only","m":0,"two":2,"other":3}"#;
    let mut open = Open::from_json(text).unwrap();
    assert_eq!(open.to_json().unwrap(), text);
    assert_eq!(serde_json::from_str::<Open>(text).unwrap(), open);
    open.update(&open.clone()).unwrap();
    assert_eq!(open.to_json().unwrap(), text);
}

#[test]
fn a_variant_can_have_a_computed_key() {
    #[derive(TypedStruct)]
    #[typed(tag = "kind")]
    enum Shape {
        #[typed(computed(#[typed(rename = "m2")] area: u8))]
        Square {
            side: u8,
        },
        Point,
    }
    impl Shape {
        fn area(&self) -> u8 {
            if let Shape::Square { side } = self {
                side * side
            } else {
                0
            }
        }
    }
    assert_eq!(
        json!(Shape::Square { side: 3 }),
        json!({"kind": "Square", "side": 3, "m2": 9})
    );
    assert_eq!(json!(Shape::Point), json!({"kind": "Point"}));
}

#[test]
fn debug_prints_as_the_derive_does_but_hides_secrets() {
    macro_rules! declare {
        ($module:ident, #[$outer:meta]) => {
            mod $module {
                #[derive(typed_struct::TypedStruct)]
                #[$outer]
                pub enum Event<T> {
                    Unit,
                    Tuple(T, u8),
                    Named { r#type: Option<T> },
                    Empty {},
                }
                pub fn all() -> [Event<char>; 4] {
                    [
                        Event::Unit,
                        Event::Tuple('a', 1),
                        Event::Named { r#type: None },
                        Event::Empty {},
                    ]
                }
            }
        };
    }
    declare!(ours, #[typed(debug)]);
    declare!(theirs, #[derive(Debug)]);
    assert_eq!(
        format!("{:#?}", ours::all()),
        format!("{:#?}", theirs::all())
    );

    let post = Post::builder().title("a").maybe_link(None).build().unwrap();
    assert_eq!(
        format!("{post:?}"),
        r#"Post { link: None, slug: "a", title: "a", id: <secret> }"#
    );

    define! {
        #![typed(debug)]
        #[typed(secret)] struct Pin(u16);
        enum Login { Token(#[typed(secret)] String) }
    }
    assert_eq!(
        format!("{:?}", (Pin(1), Login::Token("t".into()))),
        "(Pin(<secret>), Token(<secret>))"
    );
}
