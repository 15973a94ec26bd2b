//! Fuzzes [`deltahat_fuzz::layout`].
#![cfg_attr(fuzzing, no_main)]

deltahat_fuzz::target!(deltahat_fuzz::layout);
