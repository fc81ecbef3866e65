//! Where the roots of a polynomial lie, decided without finding them.

mod census;

pub(super) use census::Census;
