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

#[test]
fn principal_parts_add_up_to_their_function() {
    use heaviside::{Complex64, Expr};
    let functions = [
        ("(s + 3)/((s + 1)^3*(s^2 + 2*s + 5)^2)", 3, true),
        ("a*s/((s^5 + s + 3)^2*(s + b))", 6, false),
        ("1/(s^2 + 2*a*s + b)", 2, true),
        ("z/(z^4 + 4*z^2 + 1)", 4, true),
    ];
    for (text, count, exact) in functions {
        let (x, point) = (crate::parse(text), crate::parse("1/2 + j/3"));
        let poles = heaviside::poles(&x).unwrap();
        assert_eq!(
            (poles.len(), poles.iter().all(|pole| pole.is_exact())),
            (count, exact),
            "{text}"
        );
        let mut sum = Expr::from(0);
        for pole in &poles {
            assert_eq!(
                (pole.residue(), pole.multiplicity()),
                (&pole.laurent()[0], pole.laurent().len())
            );
            for (c, power) in pole.laurent().iter().zip(1..) {
                sum = sum + c / (&point - pole.value()).pow(&Expr::from(power));
            }
        }
        let values = [("s", point.clone()), ("z", point), ("a", 2.into()), ("b", 7.into())];
        let [sum, x] = [sum, x].map(|x| {
            let x = values.iter().fold(x, |x, (name, value)| x.substitute(name, value).unwrap());
            Complex64::try_from(&x).unwrap()
        });
        assert!((sum - x).norm() < 1e-13 * x.norm(), "{text}: {sum}, not {x}");
    }
    let refusal = |text| heaviside::poles(&crate::parse(text)).unwrap_err();
    assert!(matches!(refusal("1/(s^5 + s + a)"), heaviside::Error::Unknown { .. }));
    assert!(matches!(refusal("exp(-s)/s"), heaviside::Error::Input { .. }));
}

#[test]
fn a_formula_is_rebuilt_from_its_view() {
    use heaviside::{BigRational, Complex64, Expr, View};
    fn text(x: &Expr) -> String {
        let joined = |parts: &[Expr], by| parts.iter().map(text).collect::<Vec<_>>().join(by);
        match x.view() {
            View::Number(number) => format!("({number})"),
            View::Constant(name) | View::Symbol(name) => name.into(),
            View::Sum(terms) => format!("({})", joined(terms, " + ")),
            View::Product(factors) => format!("({})", joined(factors, "*")),
            View::Power(base, exponent) => format!("(({})^({}))", text(base), text(exponent)),
            View::Call(name, arguments) => format!("{name}({})", joined(arguments, ", ")),
            View::Unknown(name, order, at) => {
                format!("{name}{}({})", "'".repeat(order as usize), text(at))
            }
            other => panic!("{other:?}"),
        }
    }
    let x = crate::parse(
        "y''(t - 1)/3 - pi*j*besselj(0, a*t)/sqrt(t + euler_gamma) + sum(k^(-2), k, 1, inf)",
    );
    assert_eq!(crate::parse(&text(&x)), x);
    assert_eq!(x.free_symbols(), ["a", "t"]);
    assert!(
        crate::parse("1/t").substitute("t", &0.into()).is_err() && x.differentiate("2").is_err()
    );

    let number = BigRational::new_raw(6.into(), (-4).into());
    assert_eq!(BigRational::try_from(&Expr::from(number)).unwrap().to_string(), "-3/2");
    assert_eq!(Expr::from(BigRational::new_raw(1.into(), 0.into())).view(), View::Invalid);
    assert!(
        BigRational::try_from(&crate::parse("sqrt(2)")).is_err()
            && Complex64::try_from(&x).is_err()
    );
    let z = Complex64::new(0.1, -3e200);
    assert_eq!(Complex64::try_from(&Expr::try_from(z).unwrap()), Ok(z));
    assert!(Expr::try_from(Complex64::from(f64::NAN)).is_err());
}
