//! Getting the tools that the tasks need. Each is looked for first, and fetched once if it is missing.

pub mod apt;
pub mod browser;
pub mod cache;
mod debian;
pub mod foma;
pub mod node;
pub mod wasm;
