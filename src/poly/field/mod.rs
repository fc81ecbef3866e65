//! poly/field
