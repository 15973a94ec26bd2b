//! Getting the tools that the tasks need. Each is looked for first, and fetched once if it is missing.

mod apt;
pub mod browser;
mod cache;
mod debian;
pub mod node;
pub mod wasm;
