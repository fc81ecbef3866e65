//! Tests of the table and of the search around it.

mod kinds;
mod rows;
