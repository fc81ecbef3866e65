//! Writers: formulas to text.
