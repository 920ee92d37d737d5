///The builder of `User`.
#[must_use]
struct UserBuilder<_Given = ::typed_struct::__private::builder::Unset>(
    <User as ::typed_struct::__private::Fields<
        ::typed_struct::__private::Nth<0>,
    >>::Slots,
    ::typed_struct::__private::PhantomData<_Given>,
);
const _: () = {
    use ::typed_struct::__private as __ts;
    pub enum id {}
    impl<_Given: __ts::builder::State> UserBuilder<_Given> {
        /**Fills in the defaults, cleans and checks.

# Errors
Every broken rule.*/
        #[inline]
        pub fn build(self) -> __ts::Result<User, __ts::Errors>
        where
            _Given::Part0: __ts::builder::Given<id, User>,
        {
            __ts::build(self.0)
        }
    }
};
const _: () = {
    use ::typed_struct::__private as __ts;
    #[automatically_derived]
    impl __ts::Fields<__ts::Nth<0>> for User {
        type Slots = __Slots0;
        const TABLE: &'static __ts::Table = &__ts::Table {
            name: "User",
            keys: &["id", "nick"],
            flags: b"\0 ",
            extras: &__ts::TableExtras {
                bounds: &[(0, 1, 170141183460469231731687303715884105727)],
                ..__ts::TableExtras::NONE
            },
        };
        #[inline]
        fn start() -> Self::Slots {
            __Slots0(__ts::None, __ts::None)
        }
        #[inline(always)]
        fn finish(
            mut __s: Self::Slots,
            __c: &mut __ts::Scope<'_>,
        ) -> __ts::Option<Self> {
            match __s {
                __Slots0(__ts::Some(__f0), __f1, ..) if __c.is_whole() => {
                    __ts::Some(Self {
                        id: __f0,
                        nick: __ts::or_empty(__f1),
                    })
                }
                _ => {
                    let mut __s = __s;
                    Self::__rules0(__c, __s.0.as_ref());
                    __ts::None
                }
            }
        }
        #[inline]
        fn clean<const __ALL: __ts::bool>(&mut self, __n: __ts::AlreadyChecked<'_>) {
            if __ALL {
                __n.clean(
                    1,
                    &mut self.nick,
                    __ts::Pick::<Option<String>, __ts::ToCheck>::IT.codec(),
                );
            }
        }
        #[inline]
        fn inspect<const __ALL: __ts::bool>(&self, __c: &mut __ts::Scope<'_>) {
            if __ALL {
                __c.look_into(
                    1,
                    &self.nick,
                    __ts::Pick::<Option<String>, __ts::ToCheck>::IT.codec(),
                );
            }
            Self::__rules0(__c, __ts::Some(&self.id));
        }
    }
    pub struct __Slots0(__ts::Option<u64>, __ts::Option<Option<String>>);
    impl User {
        #[inline]
        fn __rules0(__c: &mut __ts::Scope<'_>, __f0: __ts::Option<&u64>) {
            if let __ts::Some(__x) = __f0 {
                let __f = __c.errors();
                {
                    let __v = __ts::Some(__x);
                    __ts::rules::fit(
                            __v,
                            &__ts::rules::Min(__ts::rules::Whole(1, 1)),
                            __ts::rules::needs::Number,
                        )
                        .apply(__f);
                }
                __c.close(0);
            }
        }
    }
    #[automatically_derived]
    impl __ts::Typed for User {
        type __Codec = __ts::Body<__ts::layout::Named, __ts::Nth<0>, 2>;
    }
    #[automatically_derived]
    impl<'de> __ts::ReadFields<'de, __ts::Nth<0>> for User {
        #[inline]
        fn field<__S: __ts::SlotVisitor<'de>>(
            __t: &mut <Self as __ts::Fields<__ts::Nth<0>>>::Slots,
            __i: __ts::usize,
            __s: __S,
        ) -> __ts::Flow<__ts::bool> {
            match __i {
                0 => __s.read(&mut __t.0, __ts::LEAF),
                1 => {
                    __s.read(
                        &mut __t.1,
                        __ts::Pick::<Option<String>, __ts::ToReadWritten>::IT.codec(),
                    )
                }
                _ => __ts::Ok(false),
            }
        }
        #[inline]
        fn merge(&mut self, __i: __ts::usize, __s: __ts::Merge<'_, 'de>) -> __ts::Flow {
            match __i {
                0 => __s.read(&mut self.id, __ts::LEAF),
                1 => {
                    __s.read(
                        &mut self.nick,
                        __ts::Pick::<Option<String>, __ts::ToReadWritten>::IT.codec(),
                    )
                }
                _ => __ts::Ok(()),
            }
        }
    }
    #[automatically_derived]
    impl<'de> __ts::serde::Deserialize<'de> for User {
        fn deserialize<__D: __ts::serde::Deserializer<'de>>(
            __d: __D,
        ) -> __ts::Result<Self, __D::Error> {
            __ts::deserialize_owned::<
                Self,
                __ts::Body<__ts::layout::Named, __ts::Nth<0>, 2>,
                __D,
            >(__d)
        }
    }
    #[automatically_derived]
    impl __ts::serde::Serialize for User {
        fn serialize<__S: __ts::serde::Serializer>(
            &self,
            __s: __S,
        ) -> __ts::Result<__S::Ok, __S::Error> {
            let __self = self;
            {
                let mut __w = __ts::WriteStruct::open(__s, "User", 2);
                __w.field("id", &__self.id);
                __w.field("nick", &__self.nick);
                __w.end()
            }
        }
    }
    impl User {
        ///Starts a builder.
        #[inline]
        fn builder() -> UserBuilder {
            __ts::builder::own(
                UserBuilder(
                    <Self as __ts::Fields<__ts::Nth<0>>>::start(),
                    __ts::PhantomData,
                ),
            )
        }
    }
    impl<_Given: __ts::builder::State> UserBuilder<_Given> {
        /// Never reused.
        /**

Rules: `min = 1`.*/
        #[inline]
        pub fn id(mut self, id: u64) -> UserBuilder<_Given::With0<__ts::builder::Set>> {
            self.0.0 = __ts::Some(id);
            UserBuilder(self.0, __ts::PhantomData)
        }
        /// What friends say.
        #[inline]
        pub fn nick(self, nick: impl __ts::builder::Into<String>) -> Self {
            let __x = __ts::Some(__ts::Some(__ts::builder::Into::into(nick)));
            let mut __b = self;
            __b.0.1 = __x;
            __b
        }
        /// What friends say.
        #[inline]
        pub fn maybe_nick(mut self, nick: Option<String>) -> Self {
            self.0.1 = __ts::Some(nick);
            self
        }
    }
};
