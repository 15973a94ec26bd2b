//! Fuzzes [`deltahat_fuzz::read`].
#![cfg_attr(fuzzing, no_main)]

deltahat_fuzz::target!(deltahat_fuzz::read);
