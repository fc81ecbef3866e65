//! Any text through both grammars and every writer, and its plain form through the reader again.
#![no_main]

use heaviside::{Expr, Format};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(formula) = text.parse::<Expr>() else { return };
    for format in [Format::Pretty, Format::Latex, Format::MathMl, Format::Sympy, Format::Matlab] {
        assert!(!formula.format(format).is_empty());
    }
    let plain = formula.to_string();
    assert!(plain.is_ascii(), "{plain}");
    let _ = plain.parse::<Expr>();
});
