//! Fuzzes [`deltahat_fuzz::typed`].
#![cfg_attr(fuzzing, no_main)]

deltahat_fuzz::target!(deltahat_fuzz::typed);
