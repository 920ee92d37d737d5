//! Pairs and forms.

use std::collections::BTreeMap;

use typed_struct::prelude::*;

use crate::faults::faults;

#[derive(Debug, PartialEq, TypedStruct)]
struct Line {
    sku: String,
    #[typed(default = 1, min = 1)]
    qty: u8,
}

#[derive(Debug, Default, PartialEq, TypedStruct)]
#[typed(default)]
struct Order {
    tag: Vec<u8>,
    ok: bool,
    lines: Vec<Line>,
    first: Option<Line>,
    hosts: BTreeMap<String, u8>,
    note: Option<String>,
    #[typed(default = "none")]
    label: String,
    #[typed(rename = "Price [USD]")]
    price: Option<f32>,
}

fn order(text: &str) -> Result<Order, Errors> {
    Order::from_pairs(text.split('&').filter_map(|pair| pair.split_once('=')))
}

#[test]
fn a_key_may_repeat_for_a_list_or_a_boolean_only() {
    let read = order("tag=1&ok=0&ok=on&tag=2").unwrap();
    assert_eq!((read.tag, read.ok), (vec![1, 2], true));
    assert_eq!(order("tag=1").unwrap().tag, [1]);
    assert_eq!(
        faults(order("note=a&note=b&first=x&first.sku=a")),
        ["first duplicate", "note duplicate"]
    );
}

#[test]
fn keys_nest_with_dots_and_brackets() {
    let read =
        order("first.sku=a&first[qty]=2&lines[1][sku]=c&lines[0].sku=b&tag[]=4&tag[]=5").unwrap();
    assert_eq!(
        read.first,
        Some(Line {
            sku: "a".into(),
            qty: 2
        })
    );
    assert_eq!(
        (
            read.lines[0].sku.as_str(),
            read.lines[1].sku.as_str(),
            read.tag
        ),
        ("b", "c", vec![4, 5])
    );
    let read = order("lines[][sku]=a&lines[][qty]=2&lines[][sku]=b").unwrap();
    assert_eq!(
        read.lines,
        [
            Line {
                sku: "a".into(),
                qty: 2
            },
            Line {
                sku: "b".into(),
                qty: 1
            }
        ]
    );
}

#[test]
fn a_fault_names_the_index_that_the_input_gave() {
    assert_eq!(
        faults(order("lines[7][qty]=0&lines[2][sku]=a")),
        ["lines[7].sku missing", "lines[7].qty min"]
    );
}

#[test]
fn a_dot_or_a_bracket_can_be_part_of_a_key() {
    let read = order("Price [USD]=1.5&hosts.example.com=1&hosts[a.b]=2").unwrap();
    assert_eq!(read.price, Some(1.5));
    assert_eq!(
        read.hosts,
        BTreeMap::from([("example.com".into(), 1), ("a.b".into(), 2)])
    );
}

#[test]
fn blank_text_is_absent_for_optional_and_defaulted_text() {
    let read = order("note=&label= &first.sku=&tag=").unwrap();
    assert_eq!(
        (read.note, read.label.as_str(), read.tag),
        (None, "none", vec![])
    );
    assert!(read.first.is_none());
}

#[test]
fn a_byte_order_mark_before_the_first_key_is_dropped() {
    assert!(order("\u{feff}ok=1").unwrap().ok);
}

#[test]
fn pairs_may_be_owned_or_borrowed() {
    let owned = vec![("sku".to_owned(), "a".to_owned())];
    assert_eq!(
        Line::from_pairs(&owned).unwrap(),
        Line::from_pairs(BTreeMap::from_iter(owned.clone())).unwrap()
    );
}

#[test]
fn unknown_keys_are_faults_when_the_reader_says_so() {
    let reader = Reader::new().deny_unknown(true);
    assert_eq!(
        faults(reader.pairs::<Order>([("first.sku", "a"), ("first.qyt", "1"), ("x", "")])),
        ["first.qyt unknown_field", "x unknown_field"]
    );
}

#[cfg(feature = "form")]
#[test]
fn a_form_is_decoded_and_its_blank_values_are_absent() {
    #[derive(Debug, TypedStruct)]
    struct Signup {
        age: Option<u8>,
        qty: u8,
    }
    assert_eq!(faults(Signup::from_form("age=&qty=")), ["qty missing"]);
    assert_eq!(Signup::from_form("?age&qty=1").unwrap().age, None);
    assert_eq!(
        Order::from_form("first%5Bsku%5D=%C3%85+%2B")
            .unwrap()
            .first
            .unwrap()
            .sku,
        "Å +"
    );
    assert_eq!(faults(Order::from_form("note=%C5re")), ["note type"]);
    assert_eq!(faults(Order::from_form("%C5=1")), ["syntax"]);
}

#[test]
fn rules_name_the_index_that_the_input_gave() {
    #[derive(TypedStruct)]
    struct Grid {
        #[typed(each(each(max = 3)))]
        d: Vec<Vec<u8>>,
    }
    let pairs = [("d[1][5]", "1"), ("d[1][7]", "9"), ("d[4][2]", "x")];
    assert_eq!(
        faults(Grid::from_pairs(pairs)),
        ["d[1][7] max", "d[4][2] type"]
    );
}

#[test]
fn an_optional_group_whose_inputs_are_all_blank_is_absent() {
    #[derive(Debug, PartialEq, TypedStruct)]
    struct Tls {
        host: String,
        port: u16,
    }
    #[derive(TypedStruct)]
    struct Server {
        tls: Option<Tls>,
    }
    let read = |host| Server::from_pairs([("tls.host", host), ("tls.port", " ")]);
    assert_eq!(read("").unwrap().tls, None);
    assert_eq!(faults(read("a")), ["tls.port missing"]);
}
