const _: () = {
    use ::typed_struct::__private as __ts;
    #[automatically_derived]
    impl __ts::Variants<()> for State {
        const TABLE: &'static __ts::Table = &__ts::Table {
            name: "State",
            keys: &["Open", "Closed"],
            flags: b"\0\0",
            extras: &__ts::TableExtras::NONE,
        };
        #[inline]
        fn index(&self) -> __ts::usize {
            match *self {
                Self::Open { .. } => 0,
                Self::Closed { .. } => 1,
            }
        }
    }
    #[automatically_derived]
    impl __ts::Typed for State {
        type __Codec = __ts::Enum<__ts::form::External, ()>;
    }
    #[automatically_derived]
    impl<'de> __ts::ReadVariants<'de, Self, ()> for State {
        const VARIANTS: &'static __ts::Table = <Self as __ts::Variants<()>>::TABLE;
        #[inline]
        fn unit(__i: __ts::usize) -> __ts::Option<Self> {
            match __i {
                0 => __ts::Some(Self::Open {}),
                1 => __ts::Some(Self::Closed {}),
                _ => __ts::None,
            }
        }
    }
    #[automatically_derived]
    impl<'de> __ts::serde::Deserialize<'de> for State {
        fn deserialize<__D: __ts::serde::Deserializer<'de>>(
            __d: __D,
        ) -> __ts::Result<Self, __D::Error> {
            __ts::deserialize_owned::<
                Self,
                __ts::Enum<__ts::form::External, ()>,
                __D,
            >(__d)
        }
    }
    #[automatically_derived]
    impl __ts::serde::Serialize for State {
        fn serialize<__S: __ts::serde::Serializer>(
            &self,
            __s: __S,
        ) -> __ts::Result<__S::Ok, __S::Error> {
            let __self = self;
            match __self {
                Self::Open {} => {
                    __ts::serde::Serializer::serialize_unit_variant(
                        __s,
                        "State",
                        0,
                        "Open",
                    )
                }
                Self::Closed {} => {
                    __ts::serde::Serializer::serialize_unit_variant(
                        __s,
                        "State",
                        1,
                        "Closed",
                    )
                }
            }
        }
    }
};
