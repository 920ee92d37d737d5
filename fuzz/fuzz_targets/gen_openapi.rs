//! Any bytes as an OpenAPI document in YAML give an error, or the same parsable module every time.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Half of the inputs go where the schemas are, so that the fuzzer need not find its way there.
    let head: &[u8] = match bytes.len() % 4 {
        0 => b"openapi: 3.0.3\ncomponents:\n schemas:\n  ",
        1 => b"openapi: 3.1.0\ncomponents:\n schemas:\n  ",
        2 => b"openapi: 3.0.3\n",
        _ => b"",
    };
    let api = typed_struct_gen::OpenApi::new().yaml("input", [head, bytes].concat());
    if let Ok(module) = api.generate() {
        syn::parse_file(module.code()).unwrap();
        assert_eq!(module.code(), api.generate().unwrap().code());
    }
});
