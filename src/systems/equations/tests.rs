use crate::systems::testing::shown;
use crate::{Answer, Result, ode, parse_equations};

fn solved(text: &str) -> Result<Answer> {
    ode(&parse_equations(&[text])?)
}

#[test]
fn a_response_splits_both_ways() {
    let answer = solved("y'(t) + 2*y(t) == 4; y(0) == 1").unwrap();
    assert_eq!(answer.to_string(), "2 - exp(-2*t)");
    assert_eq!(shown(&answer, "zero_input"), "exp(-2*t)");
    assert_eq!(shown(&answer, "zero_state"), "2 - 2*exp(-2*t)");
    assert_eq!(shown(&answer, "transient"), "-exp(-2*t)");
    assert_eq!(shown(&answer, "steady_state"), "2");
}
