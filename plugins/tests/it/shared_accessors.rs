//! `Accessors(implements = ..)`

use typed_struct::prelude::*;
use typed_struct_plugins::Accessors;

use crate::faults;

mod base {
    use super::*;

    type Seconds = u64;

    #[derive(TypedStruct)]
    #[typed(plugin(Accessors(as_trait = Stamped)))]
    pub struct Stamps {
        #[typed(readonly)]
        pub created: Seconds,
        pub updated: Seconds,
        pub editor: String,
    }

    #[derive(TypedStruct)]
    #[typed(plugin(Accessors(as_trait = Holds)))]
    pub(crate) struct Holder<T> {
        pub item: T,
    }
}

use base::Stamped as Renamed;

#[derive(Debug, TypedStruct)]
#[typed(plugin(Accessors(implements = Renamed, implements = base::Holds<T>)))]
struct Post<T> {
    item: T,
    #[typed(trim, min_len = 1, Accessors(name = editor))]
    author: String,
    #[typed(max = 100)]
    updated: u64,
    created: u64,
    likes: u8,
}

fn touch(stamped: &mut impl base::Stamped, editor: &str) -> Result<(), Errors> {
    stamped.set_editor(editor)?;
    stamped.set_updated(stamped.updated() + 1)
}

fn post() -> Post<bool> {
    let builder = Post::builder().item(true).author("Ann");
    builder.updated(99).created(1).likes(0).build().unwrap()
}

#[test]
fn generic_code_serves_each_struct_under_its_own_rules() {
    let mut stamps = base::Stamps::builder()
        .created(1)
        .updated(100)
        .editor("")
        .build()
        .unwrap();
    let mut post = post();
    touch(&mut stamps, "").unwrap();
    touch(&mut post, " Bo ").unwrap();
    assert_eq!(
        (stamps.updated, post.updated, post.author.as_str()),
        (101, 100, "Bo")
    );
    assert_eq!(faults(touch(&mut post, "Cy")), ["updated: max"]);
    assert_eq!(faults(touch(&mut post, " ")), ["author: min_len"]);

    let all: [&dyn base::Stamped; 2] = [&stamps, &post];
    assert_eq!(all.map(|stamped| *stamped.created()), [1, 1]);
}

#[test]
fn a_struct_may_implement_several_traits_and_keeps_its_own_accessors() {
    let holder = base::Holder { item: false };
    assert!(*base::Holds::item(&post()) && !*base::Holds::item(&holder));
    assert_eq!(*post().with_likes(3).unwrap().likes(), 3);
}
