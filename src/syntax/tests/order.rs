//! The order of terms and factors. Each text is in the form expected, and the tree that is read
//! from it keeps nothing of that order.

use super::{Format, Style, parsed, write};
use crate::expr::Symbol;

fn assert_kept(texts: &[&str]) {
    for text in texts {
        assert_eq!(parsed(text).to_string(), *text);
    }
}

#[test]
fn polynomials_descend() {
    assert_kept(&["s^2 + 6*s + 13", "(s + a)^2 + b^2", "t - a", "tau*s + 1", "z - 1"]);
    assert_kept(&["L*C*s^2 + R*C*s + 1", "a^2 + 2*a*b + b^2", "c^2 - 4*k*m", "s + 1 + sqrt(2)"]);
}

#[test]
fn a_sum_opens_with_a_minus_only_to_keep_a_pattern() {
    assert_kept(&["1 - exp(-t)", "5 - s", "b - a", "1 - zeta^2", "exp(t) - t - 1"]);
    assert_kept(&["-s^2 + 3*s + 1", "-1 + 2*j", "-(a + b)", "-a - b"]);
}

#[test]
fn signals_go_from_impulses_to_delayed_terms() {
    assert_kept(&[
        "exp(-3*t)*(cos(2*t) + 5*sin(2*t)/2)",
        "exp(-2*t) + 6*sin(t) - t*cos(t)",
        "delta(t, 2) + delta(t) + t + 1 + exp(-t/2) + t*exp(-t/2) + exp(-2*t)",
        "cos(t) + sin(t) + cos(2*t) + u(t - 1) + (t - 2)*u(t - 2)",
        "u(t) - 2*u(t - T) + u(t - 2*T)",
        "y''(t) + 3*y'(t) + 2*y(t)",
    ]);
}

#[test]
fn transforms_go_by_pole_power_and_delay() {
    assert_kept(&[
        "s + 1 + 1/s + 1/s^2 + 2/(s + 1) - 3/(s + 1)^2 + 1/(2*(s + 2)) + (s + 1)/(s^2 + 4)",
        "1/s - exp(-s)/s + exp(-2*s)/s^2",
        "s^2*Y(s) - s*y(0) - y'(0)",
        "delta(f) + delta(f - f_0) + delta(f + f_0)",
        "1/(a + j*w)",
        "2 - w^2 + j*3*w",
    ]);
}

#[test]
fn factors_go_from_numbers_to_steps() {
    assert_kept(&["t*exp(-a*t)", "tau*sinc(f*tau)", "j*2*pi*f", "2*zeta*w_n*s", "2*sqrt(3)*pi*t"]);
    assert_kept(&["exp(-t)*(cos(t) + sin(t))*u(t - 1)", "1/(s*(s + 1)*(s^2 + 4))", "n*(1/2)^n"]);
    assert_kept(&[
        "(t + 1)*exp(-t)",
        "1/sqrt(x)",
        "1/x^a",
        "1/s^(a + 1)",
        "2^(-n)",
        "(-1)^n",
        "exp(1)",
    ]);
}

#[test]
fn the_style_names_the_variable() {
    let style = Style { variable: Some(Symbol::of("p")), ..Style::default() };
    assert_eq!(write(&parsed("a + p*q + p^2"), Format::Plain, &style), "p^2 + q*p + a");
}

#[test]
fn decimals_are_written_where_they_end() {
    let style = Style { decimal: true, ..Style::default() };
    for text in [
        "0.25*t^(3/2)",
        "1.5e-7",
        "8.37169e8",
        "0.0001",
        "120000",
        "1234567.5",
        "t/3",
        "exp(-0.5*t)",
    ] {
        assert_eq!(write(&parsed(text), Format::Plain, &style), text);
    }
    assert_eq!(write(&parsed("1.5e-7*t"), Format::Latex, &style), r"1.5 \times 10^{-7}\,t");
    assert_eq!(write(&parsed("1e6*t"), Format::Pretty, &style), "10⁶ t");
}
