//! What the panels hold, against values known from the mathematics.

use std::f64::consts::{FRAC_PI_2, PI};

use super::figure::{Axis, Ink, Mark, Panel, Point, Scale, Sign, extent};
use super::*;
use crate::request::topic;
use crate::{Expr, Options};

fn x(text: &str) -> Expr {
    text.parse().unwrap()
}

fn drawn(answer: Result<Answer>) -> Vec<Panel> {
    let answer = answer.unwrap();
    subjects::panels(&answer, topic(&answer).plot).unwrap()
}

fn curve(panel: &Panel) -> &[Point] {
    let main = panel.marks.iter().find_map(|mark| match mark {
        Mark::Curve { points, ink: Ink::Series(0), dashed: false } => Some(points),
        _ => None,
    });
    main.unwrap()
}

/// The height of the curve as it is drawn.
fn value(panel: &Panel, place: f64) -> f64 {
    let pair = curve(panel).windows(2).find(|pair| pair[1][0] > place).unwrap();
    pair[0][1] + (pair[1][1] - pair[0][1]) * (place - pair[0][0]) / (pair[1][0] - pair[0][0])
}

fn stems(panel: &Panel) -> Vec<Point> {
    let tip = |mark: &Mark| if let Mark::Stem { tip, .. } = mark { Some(*tip) } else { None };
    panel.marks.iter().filter_map(tip).collect()
}

fn arrows(panel: &Panel) -> Vec<(f64, &str)> {
    let found = panel.marks.iter().filter_map(|mark| match mark {
        Mark::Arrow { tip, label, .. } => Some((tip[0], &**label)),
        _ => None,
    });
    found.collect()
}

fn spots(panel: &Panel, wanted: Sign) -> Vec<(Point, &str)> {
    let found = panel.marks.iter().filter_map(|mark| match mark {
        Mark::Spot { at, sign, label, .. } if *sign == wanted => {
            Some((at.map(|x| (x * 1e9).round() / 1e9), &**label))
        }
        _ => None,
    });
    found.collect()
}

fn shade(panel: &Panel) -> &[Point] {
    let mut marks = panel.marks.iter();
    marks
        .find_map(|mark| if let Mark::Shade(corners) = mark { Some(corners) } else { None })
        .unwrap()
}

fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected}");
}

#[test]
fn the_window_follows_the_poles_and_the_delays() {
    for (transform, least, most) in [
        ("1/(s + 1000)", 0.004, 0.008),
        ("1/((s + 100) (1000s + 1))", 4000.0, 8000.0),
        ("exp(-50s)/(s + 1)", 55.0, 80.0),
        ("1/(s^2 + 4)", 2.0 * PI, 5.0 * PI),
        ("1/(s - 10)", 0.2, 0.6),
        ("(1 - exp(-s/1000))/s", 0.001, 0.002),
    ] {
        let [start, end] = drawn(crate::ilaplace(&x(transform)))[0].x.range;
        assert!(start == 0.0 && (least..most).contains(&end), "{transform}: {end}");
    }
}

#[test]
fn impulses_are_arrows_and_jumps_are_upright() {
    let signal = "2 delta(t) - delta(2t - 6) + 5 delta(t - 2, 1) + u(t - 1)";
    let panel = &drawn(crate::laplace(&x(signal)))[0];
    assert_eq!(arrows(panel), [(0.0, "(2)"), (2.0, "(5) δ′"), (3.0, "(−0.5)")]);
    let jump = curve(panel).windows(2).find(|pair| pair[0][1] != pair[1][1]).unwrap();
    assert_eq!([jump[0][1], jump[1][1]], [0.0, 1.0]);
    jump.iter().for_each(|point| assert_near(point[0], 1.0, 1e-7));
}

#[test]
fn a_singularity_does_not_set_the_scale() {
    let panel = &drawn(crate::laplace(&x("1/sqrt(t)")))[0];
    assert!((2.0..10.0).contains(&panel.y.range[1]), "{:?}", panel.y.range);
}

#[test]
fn a_narrow_spike_keeps_its_height() {
    let panel = &drawn(crate::ilaplace(&x("exp(-1000000 s)/(s + 1000)")))[0];
    assert_near(extent(curve(panel).iter().map(|point| point[1])).unwrap()[1], 1.0, 0.01);
    assert!((1.0..1.2).contains(&panel.y.range[1]));
}

#[test]
fn terms_that_cancel_leave_no_noise() {
    // The signal starts as t^11/11!, far below the size of its terms.
    let panel = &drawn(crate::ilaplace(&x("1/(s^12 + s + 1)")))[0];
    assert_near(value(panel, 0.5) / (0.5f64.powi(11) / 39_916_800.0), 1.0, 0.01);
}

#[test]
fn a_fast_oscillation_fills_its_envelope() {
    let panel = &drawn(crate::laplace(&x("exp(-t) sin(2000 pi t)")))[0];
    for stretch in
        curve(panel).chunk_by(|a, b| (a[0] * 50.0).floor() == (b[0] * 50.0).floor()).take(150)
    {
        let envelope = (-stretch[0][0]).exp();
        let [low, high] = extent(stretch.iter().map(|point| point[1] / envelope)).unwrap();
        assert!(low < -0.9 && high > 0.9, "{low} to {high} at {}", stretch[0][0]);
    }
}

#[test]
fn an_envelope_and_a_train_are_shown_on_their_own_scales() {
    let [_, end] = drawn(crate::fourier(&x("sinc(t) cos(20 pi t)")))[0].x.range;
    assert!((2.0..8.0).contains(&end), "{end}");
    let train = &drawn(crate::fourier(&x("comb(t/10)")))[0];
    assert!(arrows(train).contains(&(-20.0, "(10)")), "{:?}", arrows(train));
}

#[test]
fn a_sequence_has_stems_and_a_ring() {
    let panels = drawn(crate::ztransform(&x("(1/2)^n")));
    assert_eq!(stems(&panels[0])[..3], [[0.0, 1.0], [1.0, 0.5], [2.0, 0.25]]);
    let [inner, _] = extent(shade(&panels[1]).iter().map(|[x, y]| x.hypot(*y))).unwrap();
    assert_near(inner, 0.5, 1e-12);
}

#[test]
fn the_plane_has_multiplicities_and_the_region() {
    let panel = &drawn(crate::ilaplace(&x("(s - 1)/(s + 2)^3")))[1];
    assert_eq!(spots(panel, Sign::Pole), [([-2.0, 0.0], "(3)")]);
    assert_eq!(spots(panel, Sign::Zero), [([1.0, 0.0], "")]);
    assert_near(extent(shade(panel).iter().map(|point| point[0])).unwrap()[0], -2.0, 1e-9);
}

#[test]
fn a_pole_that_delays_cancel_is_not_marked() {
    let panel = &drawn(crate::ilaplace(&x("(1 - exp(-s))/(s (s + 3)^2)")))[1];
    assert_eq!(spots(panel, Sign::Pole), [([-3.0, 0.0], "(2)")]);
}

#[test]
fn a_spectrum_has_its_amplitude_phase_and_impulses() {
    let panels = drawn(crate::fourier(&x("exp(-2 pi t) u(t) + sin(6 pi t)")));
    assert_eq!(arrows(&panels[1]), [(-3.0, "(0.5)"), (3.0, "(0.5)")]);
    assert_near(value(&panels[1], 1.0), 1.0 / (2.0 * PI * 2f64.sqrt()), 5e-3);
    assert_near(value(&panels[2], 1.0), -PI / 4.0, 5e-3);
    assert_eq!(stems(&panels[2]), [[-3.0, FRAC_PI_2], [3.0, -FRAC_PI_2]]);
}

#[test]
fn a_square_wave_has_odd_lines_and_the_overshoot_of_gibbs() {
    let panels = drawn(crate::series(&x("periodic(sgn(pi - t), 2 pi)")));
    for [n, amplitude] in stems(&panels[1]) {
        assert_near(amplitude, if n % 2.0 == 0.0 { 0.0 } else { 2.0 / (PI * n.abs()) }, 1e-9);
    }
    assert_near(extent(curve(&panels[0]).iter().map(|point| point[1])).unwrap()[1], 1.18, 0.01);
}

#[test]
fn a_step_response_has_its_peak() {
    let panel = &drawn(crate::step_response(&x("1/(s^2 + s + 1)")))[0];
    let ([time, peak], label) = spots(panel, Sign::Dot)[0];
    assert_near(time, 2.0 * PI / 3f64.sqrt(), 1e-6);
    assert_near(peak, 1.0 + (-PI / 3f64.sqrt()).exp(), 1e-6);
    assert_eq!(label, "peak 1.16");
}

#[test]
fn a_bode_plot_has_its_margin_and_reaches_a_narrow_peak() {
    let panels = drawn(crate::bode(&x("4/(s + 1)^3")));
    assert!(panels[0].key.iter().any(|(_, words)| words == "gain margin 6.02 dB at 1.73 rad/s"));
    assert_near(value(&panels[1], 0.0), -135.0, 0.01);
    let panels = drawn(crate::bode(&x("2/(s^2 + sqrt(2) s/1000 + 2)")));
    assert_near(extent(curve(&panels[0]).iter().map(|point| point[1])).unwrap()[1], 60.0, 0.1);
}

#[test]
fn parameters_are_refused_with_the_mend_or_given_values_that_meet_the_conditions() {
    let options = Options::new().assume("zeta < 1").unwrap();
    let answer = options.ilaplace(&x("1/(s^2 + 2 zeta w s + w^2)")).unwrap();
    assert!(answer.svg().unwrap_err().to_string().ends_with(r#"with Options::value("w", ..)"#));
    assert_eq!(
        illustration(&answer, topic(&answer).plot, None).unwrap().1.unwrap(),
        "Drawn for w = 1, ζ = 1/2."
    );
}

#[test]
fn ticks_are_round_numbers() {
    let labels = |range, scale| {
        let all =
            ticks::ticks(&Axis::new("", range, scale), 5.0).into_iter().map(|(_, label)| label);
        all.filter(|label| !label.is_empty()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(labels([-0.13, 0.31], Scale::Linear), "−0.1 0 0.1 0.2 0.3");
    assert_eq!(labels([0.0, 5e-7], Scale::Linear), "0 10⁻⁷ 2×10⁻⁷ 3×10⁻⁷ 4×10⁻⁷ 5×10⁻⁷");
    assert_eq!(labels([1.0, 4.0], Scale::Decades), "10 100 1000 10⁴");
    assert_eq!(labels([-3.3, 3.3], Scale::Radians), "−π −π/2 0 π/2 π");
    assert_eq!(labels([-280.0, 10.0], Scale::Degrees), "−270 −180 −90 0");
}

#[test]
#[cfg(feature = "cli")]
fn each_medium_draws_the_figure() {
    let drawn = |answer: &Answer, medium| draw(answer, topic(answer).plot, medium).unwrap();
    let answer = crate::laplace(&x("delta(t - 1) + exp(-t)")).unwrap();
    for columns in [40, 80] {
        let text = String::from_utf8(drawn(&answer, Medium::Terminal(columns, 24, false))).unwrap();
        assert!(text.lines().all(|line| line.chars().count() <= columns), "{text}");
        assert!(["▲", "(1)", "×", "░", "Re(s)"].iter().all(|part| text.contains(part)), "{text}");
    }
    let drawing = answer.svg().unwrap();
    assert!(drawing.contains(">Re(s)</text>") && !drawing.contains("NaN"));
    let image =
        tiny_skia::Pixmap::decode_png(&drawn(&crate::system(&x("1/s")).unwrap(), Medium::Png))
            .unwrap();
    let is_orange =
        |pixel: &&tiny_skia::PremultipliedColorU8| pixel.red() > 200 && pixel.blue() < 50;
    // The two strokes of the one pole.
    assert!((100..300).contains(&image.pixels().iter().filter(is_orange).count()));
}
