//! An input for the types of `workloads::catalog`.

fn joined(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(",")
}

fn shape(number: usize, depth: usize) -> String {
    let inner = |step: usize| shape(number * 7 + step, depth + 1);
    match if depth == 3 { number % 4 } else { number % 7 } {
        0 => format!(r#"{{"link":"shapes/S{}"}}"#, number % 50),
        1 => r#"{"type":"text","pattern":"^[A-Z][A-Z0-9]{8,}$","title":"An id"}"#.into(),
        2 => format!(r#"{{"about":"How many there are.","minimum":{number},"type":"number"}}"#),
        3 => r#"{"type":"flag","x-since":3}"#.into(),
        4 => format!(r#"{{"items":{},"type":"list","unique":true}}"#, inner(1)),
        5 => format!(r#"{{"oneOf":[{},{}]}}"#, inner(1), inner(2)),
        _ => record(number, depth),
    }
}

fn record(number: usize, depth: usize) -> String {
    let field = |at| format!(r#""field_{at}":{}"#, shape(number * 5 + at, depth + 1));
    let fields = joined(4, field);
    format!(
        r#"{{"fields":{{{fields}}},"required":["field_0"],"title":"Record {number}","type":"record"}}"#
    )
}

fn operation(number: usize) -> String {
    let parameters = joined(3, |at| {
        let (place, shape) = (["query", "header", "path"][at], shape(number + at, 3));
        format!(r#"{{"about":"A parameter.","in":"{place}","name":"p{at}","shape":{shape}}}"#)
    });
    let reply = |about: &str, shape: String| {
        format!(
            r#"{{"about":"{about}","content":{{"application/json":{{"example":{{"ok":true,"ids":[1,2,3]}},"shape":{shape}}}}}}}"#
        )
    };
    let (good, bad) = (
        reply("Done.", record(number, 1)),
        reply("Refused.", shape(0, 0)),
    );
    format!(
        r#"{{"id":"op_{number}","about":"Does one thing.","tags":["a","b"],"parameters":[{parameters}],"replies":{{"200":{good},"4XX":{bad}}},"access":[{{"token":["read"]}}],"x-team":"core"}}"#
    )
}

/// A catalog of `count` routes, and as many named shapes.
pub fn catalog_json(count: usize) -> String {
    let routes = joined(count, |at| {
        format!(r#""/things/{at}":{{"get":{}}}"#, operation(at))
    });
    let shapes = joined(count, |at| format!(r#""S{at}":{}"#, record(at, 0)));
    format!(
        r#"{{"version":"1.0","info":{{"title":"Things","contact":{{"team":"core"}}}},"hosts":[{{"url":"/v1"}}],"routes":{{{routes}}},"shapes":{{{shapes}}},"schemes":{{"token":{{"kind":"bearer","format":"opaque"}}}}}}"#
    )
}
