//! Hostile input meets a limit, on a thread with 2 MiB of stack.

use std::collections::BTreeMap;

use serde_json::Value;
use typed_struct::prelude::*;

use crate::faults::faults;

fn on_small_stack(test: fn()) {
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(test)
        .unwrap()
        .join()
        .unwrap();
}

#[track_caller]
fn assert_limit<T>(result: Result<T, Errors>) {
    let errors = result.err().expect("it should be refused");
    assert_eq!(errors[errors.len() - 1].code(), "limit", "{errors}");
}

fn nested(open: &str, leaf: &str, close: &str, depth: usize) -> String {
    format!("{}{leaf}{}", open.repeat(depth), close.repeat(depth))
}

#[derive(Debug, Clone, TypedStruct)]
struct Chain {
    next: Option<Box<Self>>,
}

#[derive(Debug, Clone, TypedStruct)]
#[typed(tag = "t")]
enum Tagged {
    More { next: Box<Flat> },
    End,
}

#[derive(Debug, Clone, TypedStruct)]
struct Flat {
    #[typed(flatten)]
    tagged: Tagged,
}

#[derive(Debug, Clone, TypedStruct)]
#[typed(union)]
enum Any {
    Map { next: Box<Any> },
    Leaf(Option<u8>),
}

#[test]
fn depth_is_limited_in_json_and_the_limit_itself_fits_the_stack() {
    on_small_stack(|| {
        let chain = |depth| nested(r#"{"next":"#, "null", "}", depth);
        let flat = |depth| nested(r#"{"next":"#, r#"{"t":"End"}"#, r#","t":"More"}"#, depth);
        let mut deepest = Chain::from_json(chain(128)).unwrap();
        assert!(Any::from_json(chain(128)).is_ok() && Flat::from_json(flat(127)).is_ok());
        let value = Value::from_json(chain(128)).unwrap();
        assert!(
            Chain::cast(&value).is_ok()
                && Any::cast(&value).is_ok()
                && deepest.update(&value).is_ok()
        );
        assert!(Flat::cast(&Value::from_json(flat(127)).unwrap()).is_ok());
        for depth in [129, 100_000] {
            assert_limit(Chain::from_json(chain(depth)));
            assert_limit(Any::from_json(chain(depth)));
            assert_limit(Flat::from_json(flat(depth.min(1000))));
            assert_limit(Value::from_json(nested("[", "", "]", depth)));
            assert_limit(std::time::Duration::from_json(nested("[", "", "]", depth)));
        }
        assert!(
            Chain::from_json(format!(
                r#"{{"unknown":{}}}"#,
                nested("[", "", "]", 100_000)
            ))
            .is_ok()
        );
        assert_limit(Reader::new().max_depth(2).json::<Chain>(chain(3)));
    });
}

#[test]
fn depth_is_limited_in_postcard_and_in_pairs() {
    #[derive(Debug, TypedStruct)]
    struct Wrapped(Option<Box<Self>>);
    #[derive(Debug, TypedStruct)]
    enum Linked {
        End,
        Next(Box<Self>),
    }
    on_small_stack(|| {
        let ones = [vec![1; 100_000], vec![0]].concat();
        assert!(postcard::from_bytes::<Chain>(&ones).is_err());
        assert!(postcard::from_bytes::<Wrapped>(&ones).is_err());
        assert!(postcard::from_bytes::<Linked>(&ones).is_err());
        assert!(postcard::from_bytes::<Chain>(&ones[99_900..]).is_ok());
        assert_limit(Chain::from_pairs([(vec!["next"; 500].join("."), "")]));
    });
}

#[test]
fn a_type_that_recurs_without_input_meets_the_limit() {
    #[derive(Debug, TypedStruct)]
    #[typed(union)]
    enum Endless {
        Again(Box<Endless>),
        Leaf(u8),
    }
    on_small_stack(|| assert_limit(Endless::from_json("1")));
}

#[test]
fn a_claimed_length_is_not_believed() {
    #[derive(Debug, TypedStruct)]
    struct Claim<T> {
        items: T,
    }
    let claim = postcard::to_allocvec(&(1_u64 << 60)).unwrap();
    assert!(postcard::from_bytes::<Claim<Vec<u64>>>(&claim).is_err());
    assert!(postcard::from_bytes::<Claim<Vec<()>>>(&claim).is_err());
    assert!(postcard::from_bytes::<Claim<BTreeMap<(), ()>>>(&claim).is_err());
}

#[test]
fn items_that_take_no_input_are_counted_across_all_lists() {
    #[derive(Debug, TypedStruct)]
    struct Marker {
        #[typed(skip)]
        _cache: u8,
    }
    #[derive(Debug, TypedStruct)]
    struct Lists(Vec<Vec<(Marker, Box<()>)>>);
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..6 {
        let lengths = [(); 4].map(|()| rng.u32(..1 << 19)).to_vec();
        let is_read =
            postcard::from_bytes::<Lists>(&postcard::to_allocvec(&lengths).unwrap()).is_ok();
        assert_eq!(
            is_read,
            lengths.iter().sum::<u32>() <= 1 << 20,
            "{lengths:?}"
        );
    }
}

#[test]
fn reading_stops_at_the_limit_of_errors() {
    let bad = |count| format!("[{}]", vec!["true"; count].join(","));
    assert_eq!(
        faults(Vec::<u8>::from_json(bad(100))).last().unwrap(),
        "[99] type"
    );
    let stopped = faults(Vec::<u8>::from_json(bad(100_000) + "the rest is not read"));
    assert_eq!((stopped.len(), stopped[99].as_str()), (100, "limit"));
    assert_eq!(
        faults(Reader::new().max_errors(3).json::<Vec<u8>>(bad(9))),
        ["[0] type", "[1] type", "limit"]
    );
    let keys = (0..1000).map(|key| (format!("k{key}"), ""));
    assert_eq!(
        faults(Reader::new().deny_unknown(true).pairs::<Chain>(keys)).len(),
        100
    );
}

#[test]
fn huge_indexes_and_long_keys_in_pairs_are_refused() {
    for key in [
        "[4000000000]".to_owned(),
        "[99999999999999999999999]".to_owned(),
        "k".repeat(100_000),
    ] {
        assert_limit(Vec::<u8>::from_pairs([(key, "1")]));
    }
}

#[test]
fn a_long_key_is_cut_and_escaped_in_messages() {
    let json = format!(r#"{{"a\nb{}":1}}"#, "k".repeat(1_000_000));
    let text = Reader::new()
        .deny_unknown(true)
        .json::<Chain>(json)
        .unwrap_err()
        .to_string();
    assert!(text.len() < 200 && !text.contains('\n'), "{text}");
}

#[test]
fn the_work_in_nested_unions_is_limited() {
    #[derive(Debug, TypedStruct)]
    #[typed(union)]
    enum Wide {
        End([u8; 0]),
        A(Vec<Wide>, Fixed<0>),
        B(Vec<Wide>, Fixed<1>),
        C(Vec<Wide>, Fixed<2>),
        D(Vec<Wide>, Fixed<3>),
        E(Vec<Wide>, Fixed<4>),
        F(Vec<Wide>, Fixed<5>),
        G(Vec<Wide>, Fixed<6>),
        H(Vec<Wide>, Fixed<7>),
    }
    let leaves = vec!["[]"; 400].join(",");
    assert_limit(Wide::from_json(nested("[[", &leaves, "],7]", 62)));
}

#[test]
fn each_of_many_buffered_enums_is_read_a_fixed_number_of_times() {
    thread_local!(static READS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });
    fn counted(_: &u8) -> bool {
        READS.set(READS.get() + 1);
        true
    }
    #[derive(Debug, TypedStruct)]
    #[typed(tag = "t")]
    enum Late {
        A {
            #[typed(check = counted)]
            n: u8,
        },
    }
    #[derive(Debug, TypedStruct)]
    #[typed(untagged)]
    enum Either {
        Text(String),
        Late(Late),
        List(Vec<Either>),
    }
    let mut rng = fastrand::Rng::with_seed(1);
    let items = (0..40_000).map(|_| nested("[", r#"{"n":1,"t":"A"}"#, "]", rng.usize(..3)));
    let json = format!("[{}]", Vec::from_iter(items).join(","));
    Either::from_json(&json).unwrap();
    serde_json::from_str::<Either>(&json).unwrap();
    assert_eq!(READS.get(), 80_000);
}
