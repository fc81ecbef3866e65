//! Answers set out for people and programs: text, JSON, documents and plots.

pub(crate) mod findings;
pub(crate) mod json;
pub(crate) mod names;
pub(crate) mod number;
pub(crate) mod plot;
pub(crate) mod screen;
pub(crate) mod sheet;
