//! Integer ids that index flat arrays.

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The id at `index`.
            ///
            /// # Panics
            /// From `u32::MAX` on, which every limit on input and results stays far below.
            #[inline]
            pub const fn new(index: usize) -> Self {
                assert!(index < u32::MAX as usize, "id out of range");
                Self(index as u32)
            }

            /// The place of this id in an array.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }

            /// The first `count` ids, in order.
            pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
                (0..count).map(Self::new)
            }
        }
    };
}

id! {
    /// A state, by its place in the machine's list of states.
    StateId
}

id! {
    /// A symbol, by its place in the alphabet.
    SymbolId
}

id! {
    /// A variable, by its place in the grammar's list of variables.
    VariableId
}

id! {
    /// A regular expression, by its place in a [`Regexes`](crate::regex::Regexes).
    RegexId
}
