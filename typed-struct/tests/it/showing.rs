//! Errors as others see them: grouped, read back, and with their causes kept out.

use std::error::Error as _;
use std::panic::{RefUnwindSafe, UnwindSafe};

use serde_json::json;
use typed_struct::{Error, Errors, Param, Params, Path};

fn errors(list: impl IntoIterator<Item = Error>) -> Errors {
    Errors::collect(list).unwrap_err()
}

#[test]
fn by_path_joins_errors_that_are_apart_and_keeps_their_order() {
    let error = |code: &'static str| Error::new(code, "");
    let errors = errors([
        error("1").at("z"),
        error("2").at("a").at(0),
        error("3"),
        error("4").at("z"),
    ]);
    let groups = errors.by_path().into_iter().map(|(path, own)| {
        let codes: String = own.iter().map(|error| error.code()).collect();
        format!("{path}={codes}")
    });
    assert_eq!(groups.collect::<Vec<_>>(), ["z=14", "a[0]=2", "=3"]);
}

#[test]
fn errors_read_back_equal() {
    let nested = Params::new().with("a", vec![1.5]).with("b", Param::Null);
    let sent = errors([
        Error::new("min", "low").at("a").at(0).at(12).at("é b"),
        Error::new("x", "")
            .at(3)
            .at("")
            .at("k")
            .with_param("n", u64::MAX),
        Error::new("y", "\n")
            .with_param("z", -1)
            .with_param("m", nested),
    ]);
    let json = serde_json::to_string(&sent).unwrap();
    assert_eq!(serde_json::from_str::<Errors>(&json).unwrap(), sent);
    let bytes = rmp_serde::to_vec(&sent).unwrap();
    assert_eq!(rmp_serde::from_slice::<Errors>(&bytes).unwrap(), sent);
}

#[test]
fn any_path_reads_back_as_one_that_shows_the_same() {
    let mut random = fastrand::Rng::with_seed(1);
    let pieces = [
        "a", ".", "[", "]", "0", "1", "\"", "é", "\n", "[0]", "[\"\"]",
    ];
    for _ in 0..5000 {
        let mut error = Error::new("", "");
        for _ in 0..random.usize(..4) {
            let key: String = (0..random.usize(..4))
                .map(|_| random.choice(pieces).unwrap())
                .collect();
            error = if random.u8(..4) == 0 {
                error.at(7)
            } else {
                error.at(key)
            };
        }
        let read: Path = serde_json::from_value(json!(error.path())).unwrap();
        assert_eq!(read.to_string(), error.path().to_string());
    }
}

#[test]
fn reading_errors_ignores_new_keys_and_names_what_is_wrong() {
    let read = |value| serde_json::from_value::<Errors>(value).map_err(|error| error.to_string());
    assert_eq!(
        read(json!([{"code": "a", "message": "b", "hint": [1]}])),
        Ok(Error::new("a", "b").into())
    );
    assert!(read(json!([])).unwrap_err().contains("at least one error"));
    assert!(
        read(json!([{"message": ""}]))
            .unwrap_err()
            .contains("`code`")
    );
}

#[test]
fn an_internal_errors_source_is_only_its_source() {
    let error = Error::internal(std::io::Error::other("canary")).at("email");
    let all = errors([Error::new("min", "low"), error.clone()]);
    let shown = format!("{all} {all:?} {all:#?} {}", json!(all));
    assert!(!shown.contains("canary"), "{shown}");
    assert_eq!((error.code(), error.is_internal()), ("internal", true));
    assert!(all.source().unwrap().is::<std::io::Error>());
    assert!(!Error::new("internal", "").is_internal());
}

#[test]
fn errors_cross_threads_and_panics() {
    fn crosses<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    crosses::<Errors>();
}
