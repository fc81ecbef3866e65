//! Sequences: their spectra, convolutions and samples, and the theorems that tie those together.

use std::f64::consts::TAU;

use heaviside::{
    Complex64, Expr, Value, View, convolve, correlate, dft, dtft, energy, idft, idtft,
};

use crate::draw::Draw;
use crate::meaning::{assert_checked, request};
use crate::never_wrong::seeds;
use crate::parse;

/// Each line is `command option=value ;; input && input ;; expected`.
fn check(table: &str) {
    for line in table.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let [head, inputs, expected] = line.split(" ;; ").collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let response = request(head).and_then(|x| x.respond(&Vec::from_iter(inputs.split(" && "))));
        assert_checked(line, response, expected);
    }
}

#[test]
fn spectra_of_sequences() {
    check(
        r"
        dtft ;; (1/3)^n u[n-1] ;; 1/(3*exp(j*w) - 1)
        dtft ;; (-a)^n u[n] ;; 1/(1 + a*exp(-j*w)) # a < 1
        dtft ;; u[-n] ;; pi*delta(w) + 1/(1 - exp(j*w))
        dtft ;; n ;; 2*pi*j*delta(w, 1)
        dtft ;; cos(5n) ;; pi*(delta(w - 5 + 2*pi) + delta(w + 5 - 2*pi))
        dtft ;; sum(delta[n-2k], k, -inf, inf) ;; pi*(delta(w) + delta(w - pi))
        dtft ;; u[n-1]/n ;; -log(1 - exp(-j*w))
        dtft ;; delta[n] - sin(pi n/3)/(pi n) ;; 1 - rect(3*w/(2*pi)) # its limit
        dtft ;; (-1)^n sinc(n/4) ;; piecewise(0, abs(w) < 3*pi/4, 4)
        dtft ;; conv(x[n], h[n]) ;; H(exp(j*w))*X(exp(j*w))
        dtft ;; (1/2)^n ;; ! grows like
        dtft ;; 1/n ;; ! has no value at n = 0
        dtft ;; cos(w n) ;; ! cannot be a parameter
        idtft ;; 1/(1 - exp(-j w)) ;; u(n) - 1/2
        idtft ;; 1/(1 - 3exp(-j w)) ;; -3^n*u(-n - 1)
        idtft ;; sin(3w/2)/sin(w/2) ;; kronecker(n + 1) + kronecker(n) + kronecker(n - 1)
        idtft ;; w^2 ;; piecewise(pi^2/3, n == 0, 2*(-1)^n/n^2)
        idtft ;; pi delta(w - pi) + pi delta(w + pi) ;; (-1)^n # counts as one at pi
        idtft ;; comb(w/(2pi)) ;; 1
        idtft ;; sqrt(1 - exp(-j w)) ;; (-1)^n*binomial(1/2, n)*u(n)
        idtft ;; sqrt(exp(2j w)) ;; ! no closed form
        idtft ;; exp(cos(w)) ;; besseli(n, 1)
    ",
    );
}

#[test]
fn transforms_of_a_length() {
    check(
        r"
        dft ;; [1 1 1 1 1 1 1] ;; [7, 0, 0, 0, 0, 0, 0]
        dft ;; [a b] ;; [a + b, a - b]
        dft length=6 ;; cos(2 pi n/3) + (-1)^n ;; [0, 0, 3, 6, 3, 0]
        dft window=hann exact=true ;; [1 1 1 1] ;; [2, -1, 0, -1]
        dft zoom=0..1/2 length=3 ;; [1 2 3 4] ;; [10, -2 + 2*j, -2]
        dft length=N ;; sin(2 pi n/N) ;; j*N*(kronecker(k - N + 1) - kronecker(k - 1))/2 # N != 2
        dft length=N ;; (-1)^n ;; piecewise(N, k == N/2, (1 - (-1)^N)/(1 + exp(-j*2*pi*k/N)))
        dft length=N ;; [0 0 1] ;; exp(-j*4*pi*k/N) # N > 2
        idft length=N ;; 1/(1 - exp(-j 2 pi k/N)/3) ;; (1/3)^n/(1 - (1/3)^N)
        idft length=N ;; exp(-j 6 pi k/N) ;; kronecker(n - 3)
        dft length=2 ;; [1 2 3] ;; ! more than the length
        dft length=0 ;; n ;; ! not a whole number
        dft ;; n ;; ! needs the length
        dft window=kaiser ;; [1 2] ;; ! needs its `beta`
    ",
    );
}

#[test]
fn convolutions_energies_and_systems() {
    check(
        r"
        convolve ;; 2^n && (1/2)^n u[n] ;; 4*2^n/3
        convolve ;; sinc(n/2) && cos(n) ;; 2*cos(n)
        convolve ;; x[n] && delta[n-2] ;; x(n - 2)
        convolve ;; (1/2)^n && (1/3)^n ;; ! diverges
        convolve ;; [1 2] && [5] ;; 15 # one sample is
        convolve from=k ;; u(k) && u(k) ;; k # is continuous here
        convolve circular=3 ;; [1 2 3] && [0 1] ;; [3, 1, 2]
        correlate ;; [1 j] && [j 2] ;; [2, j, 1] # from -1 to 1
        correlate ;; (1/2)^n u[n] ;; 4*(1/2)^abs(n)/3
        correlate ;; x(t) && delta(t - 1) ;; x(t + 1)
        energy ;; (j/3)^n u[n] ;; 9/8
        energy ;; 2 + cos(pi n/3) + (-1)^n ;; 11/2
        energy ;; n u[n] ;; ! grows without bound
        system ;; [1 2 1] ;; (1 + 1/z)^2
        system ;; (1/2)^abs(n) ;; ! not that of a causal system
        response input=(1/2)^n ;; y(nT) = x(nT) + y(nT - T)/3 ;; 3*(1/2)^n - 2*(1/3)^n
        response input=[1,2] ;; [1 1] ;; kronecker(n) + 3*kronecker(n - 1) + 2*kronecker(n - 2)
        limits ;; 3 - (1/2)^n ;; 3
        bode ;; y(n) = sum(x(n-k), k, 0, N-1) ;; abs(sin(w*N/2)/sin(w/2))
        bode rate=8k ;; [1 0 -1] ;; 2*abs(sin(pi*f/4000))
        bode to=f ;; 1/(T s + 1) ;; 1/sqrt(4*pi^2*f^2*T^2 + 1) # (-3 dB): 1/(2*pi*T)
        bode ;; 2^n u[n] ;; ! no frequency response
        discretise method=matched ;; a/(s + a) ;; (1 - exp(-a*T))/(z - exp(-a*T))
        discretise prewarp=pi/2 period=1 ;; pi/(2s) ;; (z + 1)/(z - 1)
        discretise prewarp=4 period=1 ;; 1/s ;; ! between 0 and pi
        discretise b=[0;1] ;; [0 1; 0 0] ;; [[1, T], [0, 1]] # T^2/2
        iztransform ;; z/((z - exp(j b))(z - exp(-j b))) ;; sin(b*n)/sin(b)
    ",
    );
}

#[test]
fn samples_and_their_aliases() {
    check(
        r"
        sample rate=10 ;; sin(14 pi t) ;; -sin(3*pi*n/5) # low-pass: -sin(6*pi*t)
        sample rate=2 ;; cos(2 pi t + 1) ;; cos(1)*(-1)^n # only its cosine
        sample rate=4 ;; sinc(3t)^2 ;; sinc(3*n/4)^2 # Nyquist rate (Hz): 6
        sample rate=2 ;; exp(-t) u(t) ;; exp(-n/2)*u(n) # Nyquist rate (Hz): inf
        sample rate=8 bits=16 ;; 3cos(2 pi t) ;; 3*cos(pi*n/4) # (dB): 98.0905
        sample rate=1 ;; delta(t) ;; ! cannot be sampled
        sample rate=-1 ;; cos(t) ;; ! not a positive constant
    ",
    );
}

fn numbers(row: &Expr) -> Vec<Complex64> {
    let View::Call(_, entries) = row.view() else { panic!("{row}") };
    entries.iter().map(|x| x.try_into().unwrap()).collect()
}

fn row(draw: &mut Draw, length: usize) -> Expr {
    let entries =
        (0..length).map(|_| format!("{} + {}*j", draw.between(-9, 9), draw.between(-2, 2)));
    parse(&format!("[{}]", Vec::from_iter(entries).join(", ")))
}

fn assert_near(got: &[Complex64], wanted: &[Complex64]) {
    assert_eq!(got.len(), wanted.len());
    assert!(
        got.iter().zip(wanted).all(|(a, b)| (a - b).norm() < 1e-8 * (1.0 + b.norm())),
        "{got:?}, not {wanted:?}"
    );
}

#[test]
fn rows_hold_the_theorems_and_the_exact_transform_is_that_of_the_fft() {
    for seed in seeds() {
        let mut draw = Draw::seeded(seed);
        let length = draw.between(2, 9) as usize;
        let (x, y, padded) =
            (row(&mut draw, length), row(&mut draw, 3), Expr::from(length as i64 + 2));
        let spectrum = |x: &Expr, length| numbers(dft(x, length).unwrap().exact());
        let own = spectrum(&x, None);
        let by_fft = request("dft window=rectangular digits=12")
            .unwrap()
            .respond(&[&x.to_string()])
            .unwrap();
        assert_near(&numbers(by_fft.answer().unwrap().formula()), &own);
        let squares =
            |all: &[Complex64]| Complex64::from(all.iter().map(|x| x.norm_sqr()).sum::<f64>());
        assert_near(&[squares(&own) / length as f64], &[squares(&numbers(&x))]);
        let product = spectrum(&x, Some(&padded))
            .into_iter()
            .zip(spectrum(&y, Some(&padded)))
            .map(|(a, b)| a * b);
        assert_near(&spectrum(convolve(&x, &y).unwrap().exact(), None), &Vec::from_iter(product));
        let short = row(&mut draw, 4);
        assert_near(
            &numbers(idft(dft(&short, None).unwrap().exact(), None).unwrap().exact()),
            &numbers(&short),
        );
    }
}

#[test]
fn formulas_hold_parsevals_theorem_and_that_of_convolution() {
    for seed in seeds().take(8) {
        let mut draw = Draw::seeded(seed);
        let mut sequence = || {
            let shape =
                ["(1/K)^n*u(n - D)", "K^n*u(D - n)", "n*(-1/K)^n*u(n)", "u(n + D) - u(n - K)"]
                    [draw.between(0, 3) as usize];
            parse(
                &shape
                    .replace('K', &draw.between(2, 4).to_string())
                    .replace('D', &draw.between(0, 3).to_string()),
            )
        };
        let (x, y) = (sequence(), sequence());
        let values = |x: &Expr| {
            let spectrum = heaviside::Evaluator::new(dtft(x).unwrap().exact(), "w").unwrap();
            let points = (0..128).map(|k| {
                spectrum.complex_value((TAU * (f64::from(k) + 0.5) / 128.0 - TAU / 2.0, 0.0))
            });
            Vec::from_iter(points.map(|(re, im)| Complex64::new(re, im)))
        };
        let (first, second) = (values(&x), values(&y));
        let mean: f64 = first.iter().map(|x| x.norm_sqr() / 128.0).sum();
        assert_near(&[energy(&x).unwrap().exact().try_into().unwrap()], &[mean.into()]);
        let pairs = || first.iter().zip(&second);
        assert_near(
            &values(convolve(&x, &y).unwrap().exact()),
            &Vec::from_iter(pairs().map(|(a, b)| a * b)),
        );
        assert_near(
            &values(correlate(&x, &y).unwrap().exact()),
            &Vec::from_iter(pairs().map(|(a, b)| a * b.conj())),
        );
        assert_near(&values(idtft(dtft(&x).unwrap().exact()).unwrap().exact()), &first);
    }
}

#[test]
fn a_long_row_has_exact_zeros_in_its_empty_bins() {
    let answer = dft(&parse("cos(pi*n/5)"), Some(&1000.into())).unwrap();
    let filled = numbers(answer.formula()).into_iter().enumerate().filter(|(_, x)| x.norm() > 0.0);
    assert_eq!(Vec::from_iter(filled), [(100, 500.0.into()), (900, 500.0.into())]);
}

#[test]
fn the_forms_of_a_filter_are_equal() {
    let answer =
        heaviside::system(&parse("(z^-1 + 2z^-2)/((1 - 1/(2z))(1 - 1/z + 1/(2z^2)))")).unwrap();
    let finding = |key| match answer.detail(key) {
        Some(Value::Formula(x)) => x.clone(),
        Some(Value::Text(x)) => parse(x),
        other => panic!("{key}: {other:?}"),
    };
    assert_eq!(
        [finding("numerator"), finding("denominator")],
        ["[0, 1, 2]", "[1, -3/2, 1, -1/4]"].map(parse)
    );
    let at = |x: &Expr| Complex64::try_from(&x.substitute("z", &parse("2 + j")).unwrap()).unwrap();
    let sections = finding("sections");
    let View::Call(_, rows) = sections.view() else { panic!("{sections}") };
    let part = |c: &[Complex64]| {
        c.iter().rev().fold(Complex64::ZERO, |sum, c| sum / Complex64::new(2.0, 1.0) + c)
    };
    let cascade = rows.iter().map(numbers).map(|row| part(&row[..3]) / part(&row[3..])).product();
    assert_near(&[at(&finding("parallel")), cascade], &[at(answer.exact()); 2]);
}
