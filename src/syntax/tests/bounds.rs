//! Formulas that are too long for a line, or as deep as the limits allow.

use super::random::Formulas;
use super::{Format, Style, parsed};
use crate::expr::{Expr, Func, Symbol};
use crate::syntax::{block, inline, latex_lines};

#[test]
fn a_long_sum_is_broken_before_its_signs_and_loses_nothing() {
    let sum = Expr::polynomial((1..40).map(|k| Expr::ratio(k, 41)), &parsed("s"));
    let lines = latex_lines(&sum, &Style::default(), 300.0);
    assert!(lines.len() > 3 && lines[1..].iter().all(|line| line.starts_with("{} + ")));
    assert_eq!(lines.join(" ").replace("{} ", ""), sum.latex());
}

#[test]
fn each_line_of_latex_closes_what_it_opens() {
    let mut formulas = Formulas::new(4, |_| true);
    for _ in 0..100 {
        for line in latex_lines(&formulas.formula(6), &Style::default(), 200.0) {
            let line = line.replace(r"\{", "").replace(r"\}", "");
            for (open, close) in [("{", "}"), (r"\left", r"\right"), (r"\begin", r"\end")] {
                assert_eq!(line.matches(open).count(), line.matches(close).count(), "{line}");
            }
        }
    }
}

#[test]
fn the_pretty_form_keeps_to_its_width() {
    let mut formulas = Formulas::new(5, |_| true);
    let style = Style { width: Some(40), ..Style::default() };
    for formula in (0..200).map(|_| formulas.formula(6)).chain([parsed("3^400/7^90")]) {
        let block = block(&formula, &style);
        assert!(block.width() <= 40, "{block}");
    }
}

#[test]
fn the_deepest_formulas_fit_a_small_stack() {
    let wrappers: [fn(&Expr) -> Expr; 8] = [
        |x| Func::Erf.of(x),
        |x| (x + 1).recip(),
        |x| parsed("t").pow(x),
        |x| (x + 1).sqrt(),
        |x| (x + 1) * parsed("t/2"),
        |x| Func::BesselJ.of2(x, &parsed("t")),
        |x| Func::At.over(&parsed("t"), Symbol::T, x.clone()),
        |x| Expr::call(Func::Piecewise, vec![x.clone(), parsed("t < 1")]),
    ];
    let write_all = move || {
        for wrap in wrappers {
            let nested = std::iter::successors(Some(parsed("s")), |x| Some(wrap(x)));
            let deepest = nested.take_while(|x| !x.is_invalid()).last().unwrap();
            let style = Style { width: Some(60), ..Style::default() };
            let mut texts = Format::ALL.map(|format| deepest.format(format)).to_vec();
            texts.push(inline(&deepest, &style));
            texts.push(block(&deepest, &style).to_string());
            texts.push(latex_lines(&deepest, &style, 300.0).concat());
            assert!(texts.iter().all(|text| text.len() > 100));
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(write_all).unwrap().join().unwrap();
}
