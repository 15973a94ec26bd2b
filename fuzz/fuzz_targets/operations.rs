//! Fuzzes [`deltahat_fuzz::operations`].
#![cfg_attr(fuzzing, no_main)]

deltahat_fuzz::target!(deltahat_fuzz::operations);
