const _: () = {
    use ::typed_struct::__private as __ts;
    #[automatically_derived]
    impl __ts::Fields<__ts::Nth<0>> for Score {
        type Slots = __Slots0;
        const TABLE: &'static __ts::Table = &__ts::Table {
            name: "Score",
            keys: &["0"],
            flags: b"\0",
            extras: &__ts::TableExtras {
                naming: __ts::Naming::Hidden,
                bounds: &[(0, -170141183460469231731687303715884105728, 100)],
                ..__ts::TableExtras::NONE
            },
        };
        #[inline]
        fn start() -> Self::Slots {
            __Slots0(__ts::None)
        }
        #[inline(always)]
        fn finish(
            mut __s: Self::Slots,
            __c: &mut __ts::Scope<'_>,
        ) -> __ts::Option<Self> {
            match __s {
                __Slots0(__ts::Some(__f0), ..) if __c.is_whole() => {
                    __ts::Some(Self { 0: __f0 })
                }
                _ => {
                    let mut __s = __s;
                    Self::__rules0(__c, __s.0.as_ref());
                    __ts::None
                }
            }
        }
        #[inline]
        fn inspect<const __ALL: __ts::bool>(&self, __c: &mut __ts::Scope<'_>) {
            Self::__rules0(__c, __ts::Some(&self.0));
        }
        #[inline]
        fn key(&self) -> __ts::Option<__ts::String> {
            __ts::key(&self.0, __ts::LEAF)
        }
    }
    pub struct __Slots0(__ts::Option<u8>);
    impl Score {
        #[inline]
        fn __rules0(__c: &mut __ts::Scope<'_>, __f0: __ts::Option<&u8>) {
            if let __ts::Some(__x) = __f0 {
                let __f = __c.errors();
                {
                    let __v = __ts::Some(__x);
                    __ts::rules::fit(
                            __v,
                            &__ts::rules::Max(__ts::rules::Whole(100, 100)),
                            __ts::rules::needs::Number,
                        )
                        .apply(__f);
                }
                __c.close(0);
            }
        }
    }
    #[automatically_derived]
    impl __ts::Typed for Score {
        type __Codec = __ts::Body<__ts::layout::Newtype, __ts::Nth<0>, 1>;
    }
    #[automatically_derived]
    impl<'de> __ts::ReadFields<'de, __ts::Nth<0>> for Score {
        #[inline]
        fn field<__S: __ts::SlotVisitor<'de>>(
            __t: &mut <Self as __ts::Fields<__ts::Nth<0>>>::Slots,
            __i: __ts::usize,
            __s: __S,
        ) -> __ts::Flow<__ts::bool> {
            match __i {
                0 => __s.read(&mut __t.0, __ts::LEAF),
                _ => __ts::Ok(false),
            }
        }
        #[inline]
        fn merge(&mut self, __i: __ts::usize, __s: __ts::Merge<'_, 'de>) -> __ts::Flow {
            match __i {
                0 => __s.read(&mut self.0, __ts::LEAF),
                _ => __ts::Ok(()),
            }
        }
    }
    #[automatically_derived]
    impl<'de> __ts::serde::Deserialize<'de> for Score {
        fn deserialize<__D: __ts::serde::Deserializer<'de>>(
            __d: __D,
        ) -> __ts::Result<Self, __D::Error> {
            __ts::deserialize_owned::<
                Self,
                __ts::Body<__ts::layout::Newtype, __ts::Nth<0>, 1>,
                __D,
            >(__d)
        }
    }
    #[automatically_derived]
    impl __ts::serde::Serialize for Score {
        fn serialize<__S: __ts::serde::Serializer>(
            &self,
            __s: __S,
        ) -> __ts::Result<__S::Ok, __S::Error> {
            let __self = self;
            __ts::serde::Serializer::serialize_newtype_struct(__s, "Score", &__self.0)
        }
    }
    impl Score {
        /**Cleans and checks a new value.

# Errors
Every broken rule.*/
        #[inline]
        pub fn new(_0: u8) -> __ts::Result<Self, __ts::Errors> {
            __ts::build({
                let mut __slots = <Self as __ts::Fields<__ts::Nth<0>>>::start();
                __slots.0 = __ts::Some(_0);
                __slots
            })
        }
    }
    impl Score {
        ///The value inside.
        #[inline]
        pub fn into_inner(self) -> u8 {
            self.0
        }
    }
    #[automatically_derived]
    impl __ts::builder::Deref for Score {
        type Target = u8;
        #[inline]
        fn deref(&self) -> &u8 {
            &self.0
        }
    }
    #[automatically_derived]
    impl __ts::builder::AsRef<u8> for Score {
        #[inline]
        fn as_ref(&self) -> &u8 {
            &self.0
        }
    }
    #[automatically_derived]
    impl __ts::builder::TryFrom<u8> for Score {
        type Error = __ts::Errors;
        #[inline]
        fn try_from(__value: u8) -> __ts::Result<Self, __ts::Errors> {
            Self::new(__value)
        }
    }
};
