//! Seeded properties of the rational core.

use heaviside::{Expr, Options, apart, factor, ilaplace, laplace};

use crate::draw::Draw;
use crate::{assert_close, parse, value};

const POINTS: [f64; 3] = [23.17, 31.9, 57.3];

fn rational_function(draw: &mut Draw) -> String {
    let degree = draw.between(0, 3);
    format!("{}/({})", draw.polynomial("s", degree), draw.denominator("s", 3, Draw::signed))
}

fn assert_same(got: &Expr, wanted: &Expr) {
    for point in POINTS {
        assert_close(
            value(got, "s", point),
            value(wanted, "s", point),
            1e-10,
            &format!("{wanted} became {got}"),
        );
    }
}

#[test]
fn the_forward_transform_undoes_the_inverse() {
    let mut tried = 0;
    for seed in 0..150 {
        let draw = &mut Draw::seeded(seed);
        let delayed = |draw: &mut Draw| {
            format!("exp(-{}*s/8)*{}", draw.between(0, 2), rational_function(draw))
        };
        let transform = parse(&draw.several(1, 2, " + ", delayed));
        let signal = ilaplace(&transform).unwrap();
        let printed = signal.formula().to_string();
        assert_eq!(&parse(&printed), signal.formula());
        assert!(!printed.contains('j'), "{transform} gave {printed}");
        assert_same(
            laplace(signal.formula())
                .unwrap_or_else(|error| panic!("{printed}: {error}"))
                .formula(),
            &transform,
        );
        tried += usize::from(printed.contains("rootsum"));
    }
    assert!(tried > 5, "too few of the problems had a sum over roots");
}

#[test]
fn partial_fractions_and_factors_multiply_back() {
    for seed in 0..100 {
        let function = parse(&rational_function(&mut Draw::seeded(seed)));
        assert_same(apart(&function).unwrap().formula(), &function);
        assert_same(factor(&function).unwrap().formula(), &function);
        let complex = Options::new().complex(true);
        assert_same(complex.apart(&function).unwrap().formula(), &function);
        assert_same(complex.factor(&function).unwrap().formula(), &function);
    }
}

#[test]
fn decimals_keep_the_value() {
    for seed in 0..40 {
        let draw = &mut Draw::seeded(seed);
        let function = parse(&format!("1/({})", draw.denominator("s", 3, Draw::size)));
        let answer = Options::new().digits(8).ilaplace(&function).unwrap();
        assert!(!answer.to_string().contains("rootsum"), "{answer}");
        let times = [0.5, 1.0, 1.5, 2.0, 3.0, 5.0];
        let peak = times.iter().map(|&t| value(answer.exact(), "t", t).abs()).fold(0.0, f64::max);
        for t in times {
            let error = value(answer.formula(), "t", t) - value(answer.exact(), "t", t);
            assert!(error.abs() < 1e-6 * peak, "{function} gave {answer}, off by {error} at {t}");
        }
    }
}
