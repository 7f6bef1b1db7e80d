/// Defines a 32-bit index type whose `Option` is 32 bits too.
#[doc(hidden)]
#[macro_export]
macro_rules! id_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(std::num::NonZeroU32);

        impl $name {
            /// The id with this index.
            ///
            /// # Panics
            /// If the index does not fit in 32 bits.
            #[inline]
            pub const fn new(index: usize) -> Self {
                assert!(index < u32::MAX as usize);
                Self(std::num::NonZeroU32::new(index as u32 + 1).unwrap())
            }

            /// The index, counted from 0.
            #[inline]
            pub const fn index(self) -> usize {
                self.0.get() as usize - 1
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, "{}({})", stringify!($name), self.index())
            }
        }
    };
}
