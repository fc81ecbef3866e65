//! Filter design. The orders and the coefficients are those that SciPy 1.17 computes.

use heaviside::{Answer, Complex64, Value, Verdict, View};

use crate::meaning::request;

fn design(band: &str, options: &str) -> Result<Answer, String> {
    let response = request(&format!("design {options}")).and_then(|x| x.respond(&[band]));
    response.map(|x| x.answer().unwrap().clone()).map_err(|failure| failure.to_string())
}

fn assert_row(answer: &Answer, key: &str, wanted: &[f64], tolerance: f64) {
    let Some(Value::Formula(row)) = answer.detail(key) else { panic!("{answer}") };
    let View::Call(_, entries) = row.view() else { panic!("{row}") };
    let is_near =
        |(x, wanted): (_, &f64)| (Complex64::try_from(x).unwrap().re - wanted).abs() < tolerance;
    assert!(entries.len() >= wanted.len() && entries.iter().zip(wanted).all(is_near), "{row}");
}

#[test]
fn the_order_is_the_least_and_the_filter_lies_in_its_mask() {
    let bands = [
        ("lowpass", "rate=8000 pass=1000 stop=1500"),
        ("highpass", "rate=8000 pass=2000 stop=1200"),
        ("bandpass", "rate=8000 pass=1000..2000 stop=700..2500"),
        ("bandstop", "rate=8000 pass=600..3000 stop=1000..1800"),
        ("lowpass", "pass=100 stop=250"),
    ];
    let families = [
        ("butter", [12, 8, 8, 6, 6]),
        ("cheby1", [6, 5, 5, 4, 4]),
        ("cheby2", [6, 5, 5, 4, 4]),
        ("ellip", [4, 4, 4, 3, 3]),
    ];
    for (family, orders) in families {
        for ((band, edges), order) in bands.into_iter().zip(orders) {
            let answer =
                design(band, &format!("family={family} {edges} ripple=1 loss=40")).unwrap();
            assert_eq!(answer.detail("order"), Some(&Value::Count(order)), "{family} {edges}");
            assert_eq!(answer.check(), Verdict::Agrees, "{family} {edges}");
        }
    }
}

#[test]
fn poles_and_zeros() {
    let cases: [(&str, &[f64], &[f64]); 4] = [
        ("butter", &[0.0514283, 0.1542849], &[1.0, -1.13425111, 0.67862434, -0.13294683]),
        ("cheby1", &[0.0210747, 0.06322409], &[1.0, -1.86636889, 1.49862368, -0.46365721]),
        ("cheby2", &[0.11487368, 0.12445224], &[1.0, -1.08681896, 0.6824351, -0.11696429]),
        ("ellip", &[0.1404013, 0.14312188], &[1.0, -0.98634845, 0.46199954]),
    ];
    for (family, above, below) in cases {
        let options =
            format!("family={family} rate=8000 pass=1000 stop=2500 ripple=1 loss=25 digits=9");
        let answer = design("lowpass", &options).unwrap();
        assert_row(&answer, "numerator", above, 1e-8);
        assert_row(&answer, "denominator", below, 1e-8);
    }
}

#[test]
fn taps() {
    let windowed =
        design("bandstop", "rate=8000 cutoff=700..2100 taps=7 window=kaiser beta=5 digits=9");
    assert_row(&windowed.unwrap(), "numerator", &[0.00767066, 0.05471304, -0.11708308, 0.65], 1e-8);
    let level = design("lowpass", "rate=1 pass=0.1 stop=0.2 taps=9 family=equiripple").unwrap();
    assert_row(
        &level,
        "numerator",
        &[-0.05526003, 0.04647963, 0.15126735, 0.26115852, 0.30798536],
        2e-6,
    );
}

#[test]
fn one_tap_fewer_than_the_least_does_not_do() {
    for method in ["family=equiripple", "window=hamming", "window=kaiser"] {
        let options = format!("{method} rate=1 pass=0.1 stop=0.2 ripple=0.5 loss=40");
        let answer = design("lowpass", &options).unwrap();
        assert_eq!(answer.check(), Verdict::Agrees);
        let Some(Value::Count(order)) = answer.detail("order") else { panic!("{answer}") };
        assert!(
            design("lowpass", &format!("{options} taps={order}"))
                .unwrap_err()
                .contains("does not meet")
        );
    }
}

#[test]
fn a_specification_that_cannot_be_met_says_why() {
    let cases = [
        ("lowpass", "pass=400 stop=100 ripple=1 loss=40", "stops above its pass band"),
        ("lowpass", "pass=100 stop=101 ripple=1 loss=40", "needs the order 531"),
        ("lowpass", "rate=800 pass=100 stop=400 ripple=1 loss=40", "below half the rate"),
        ("lowpass", "pass=1 stop=2 ripple=3 loss=2", "greater than the ripple"),
        ("lowpass", "pass=1 stop=2 ripple=1", "not complete"),
        ("bandpass", "pass=1 stop=2 ripple=1 loss=40", "two frequencies"),
        ("highpass", "rate=1 cutoff=0.2 taps=8 window=hann", "even number"),
        ("notch", "pass=1 stop=2 ripple=1 loss=40", "no kind of filter"),
    ];
    for (band, options, cause) in cases {
        let failure = design(band, options).unwrap_err();
        assert!(failure.contains(cause), "{failure}");
    }
}
