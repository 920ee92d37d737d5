//! Where `check_with` and `check_async` may stand, and that only a reader with a context runs them.

use std::borrow::Cow;

use typed_struct::prelude::*;

use super::faults;

struct Db;

fn refuses(_: &str, _: &Db) -> bool {
    false
}

async fn refuses_later(_: &str, _: &Db) -> Result<(), Error> {
    Err(Error::new("taken", "is taken"))
}

async fn refuses_pair(_: &str, _: &[String], _: &Db) -> bool {
    false
}

fn refuses_whole(_: &Team, _: &Db) -> bool {
    false
}

#[derive(Clone, Debug, TypedStruct)]
#[typed(includable, rename_all = "camelCase")]
#[typed(check_async = refuses_pair(team_name, members), check_with = refuses_whole)]
struct Team {
    #[typed(min_len = 1, check_async = refuses_later, message = "is not free")]
    team_name: String,
    #[typed(default, each(trim, min_len = 1, check_with = refuses))]
    members: Vec<String>,
    #[typed(check_with = |_: &str, _: &Db| false)]
    motto: Option<Box<str>>,
}

#[test]
fn no_constructor_or_reader_without_a_context_runs_them() {
    #[typed_struct(include(Team))]
    struct Club {}
    #[typed_struct(patch(Team))]
    struct TeamPatch {}
    #[derive(TypedStruct)]
    enum Event<'a> {
        #[typed(check_with = refuses(name))]
        Joined { name: Cow<'a, str> },
    }
    let text = r#"{"teamName":"a","members":["b"],"motto":"c"}"#;
    let mut team = Team::from_json(text).unwrap();
    assert!(team.validate().is_ok() && Team::builder().team_name("a").build().is_ok());
    assert!(serde_json::from_str::<Club>(text).is_ok());
    assert!(
        TeamPatch::from_json(text)
            .unwrap()
            .apply_to(&mut team)
            .is_ok()
    );
    assert!(Event::from_json(r#"{"Joined":{"name":"a"}}"#).is_ok());
}

#[test]
fn the_other_rules_beside_them_still_run() {
    let read = Team::from_json(r#"{"teamName":"","members":["a"," "]}"#);
    assert_eq!(faults(read), ["teamName min_len", "members[1] min_len"]);
}
