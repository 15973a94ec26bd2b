//! Constructions as lessons.
