//! Generated code needs nothing from its surroundings, and trips no lint.

#[forbid(
    missing_docs,
    unused,
    unused_qualifications,
    clippy::pedantic,
    clippy::unwrap_used
)]
#[no_implicit_prelude]
mod bare {
    use ::typed_struct_plugins as renamed;

    #[derive(::typed_struct::TypedStruct, ::core::fmt::Debug)]
    #[typed(new, plugin(
        renamed::Arbitrary(crate = renamed),
        renamed::ToSchema(crate = renamed),
        renamed::Access(crate = renamed),
        renamed::Accessors(crate = renamed, as_trait = Getters),
        renamed::Lenses(crate = renamed),
        renamed::Record(crate = renamed),
        renamed::Reflect(crate = renamed),
        renamed::Schema(crate = renamed),
    ))]
    pub struct Result<S, V> {
        #[typed(min = 1)]
        pub validate: u8,
        pub get: S,
        pub fields: ::core::option::Option<V>,
    }

    #[derive(::typed_struct::TypedStruct)]
    #[typed(plugin(renamed::Accessors(crate = renamed, implements = Getters<u8, u8>)))]
    pub struct Other {
        pub validate: u8,
        pub get: u8,
        pub fields: ::core::option::Option<u8>,
    }
}

#[test]
fn names_of_the_users_do_not_meet_generated_ones() {
    use bare::Getters;
    let value = bare::Result::<u8, u8>::new(1, 2).unwrap();
    assert_eq!(*Getters::get(&value), 2);
    assert_eq!(crate::faults(value.with_validate(0)), ["validate: min"]);
    let other = bare::Other {
        validate: 0,
        get: 3,
        fields: None,
    };
    assert_eq!(*Getters::get(&other), 3);
}

#[test]
fn a_plugin_may_be_imported_under_another_name() {
    use typed_struct_plugins::Reflect as Describe;

    #[derive(typed_struct::TypedStruct)]
    #[typed(plugin(Describe))]
    struct Row(#[typed(Describe(skip))] u8, u8);
    assert_eq!(Row::fields().len(), 1);
}
