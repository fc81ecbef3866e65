//! The rule files, which are embedded in the binary. Each table is in the order of a textbook.

macro_rules! files {
    ($($table:ident $prefix:literal: $($name:literal)*;)*) => {
        $(pub(crate) const $table: &[&str] =
            &[$(include_str!(concat!("../../rules/", $prefix, "-", $name, ".rules"))),*];)*
        #[cfg(test)]
        pub(super) const ALL: &[&[&str]] = &[$($table),*];
    };
}

files! {
    REDUCTIONS "simplify": "reductions";
    PRODUCTS "simplify": "products";
    IDENTITIES "simplify": "identities";
    FUNCTIONS "functions": "elementary" "special" "bessel" "polynomials";
    MEIJER_REPRESENTATIONS "meijer": "representations";
    MEIJER_REDUCTIONS "meijer": "reductions";
    LAPLACE "laplace": "elementary" "powers" "logarithms" "error" "diffusion" "roots" "bessel"
        "integrals" "polynomials" "gamma" "higher" "periodic" "two-sided";
    FOURIER "fourier": "elementary" "special";
    FOURIER_SERIES "fourier": "series";
    Z "z": "elementary" "series" "two-sided";
}
