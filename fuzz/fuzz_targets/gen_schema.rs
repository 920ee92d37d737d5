//! Any bytes as a schema give an error, or the same parsable module every time.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The length picks the options, so that a plain schema serves as a seed.
    let schemas = typed_struct_gen::Schemas::new()
        .json("input", bytes)
        .name("Root")
        .imply_types(bytes.len().is_multiple_of(3))
        .lossless(bytes.len().is_multiple_of(7))
        .keep_unknown(bytes.len().is_multiple_of(5));
    if let Ok(module) = schemas.generate() {
        syn::parse_file(module.code()).unwrap();
        assert_eq!(module.code(), schemas.generate().unwrap().code());
    }
});
