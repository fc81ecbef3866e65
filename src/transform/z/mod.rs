//! The z-transform.
