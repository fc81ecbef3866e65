//! Requests and reports as another front end uses them.

use heaviside::{Failure, Format, Limit, Limits, Options, Request, Response};

use crate::parse;

fn respond(command: &str, options: &[(&str, &str)], inputs: &[&str]) -> Result<Response, Failure> {
    Request::new(command, options)?.respond(inputs)
}

#[test]
fn a_request_does_what_the_programs_do() {
    let text =
        |command, options, inputs| respond(command, options, inputs).unwrap().text().unwrap();
    assert_eq!(text("ilaplace", &[], &["1/(s + 0.25)"]), "exp(-0.25*t)\n");
    assert_eq!(text("ilaplace", &[("exact", "TRUE")], &["1/(s + 0.25)"]), "exp(-t/4)\n");
    assert_eq!(
        text("ilaplace", &[("at", "0:2"), ("steps", "false")], &["1/s^3"]),
        "t,value\n0,0\n1,0.5\n2,2\n"
    );
    assert_eq!(text("convolve", &[], &["1; t"]), text("convolve", &[], &["1", "t"]));
    assert_eq!(text("roots", &[], &["[1 -3 2]"]), "[1, 2]\n");
    assert!(text("table", &[], &["laplace", "bessel"]).contains("besselj"));
}

#[test]
fn a_system_may_be_given_by_its_equation() {
    for command in ["system", "response", "bode", "discretise"] {
        let result = |input| respond(command, &[], &[input]).unwrap().answer().unwrap().to_string();
        assert_eq!(result("y' + 2y = x(t)"), result("1/(s + 2)"), "{command}");
    }
}

#[test]
fn values_are_numerical_where_there_is_no_closed_form() {
    let response =
        respond("laplace", &[("at", "1"), ("digits", "6")], &["exp(-t^3) atan(t)"]).unwrap();
    assert!(response.answer().is_none() && !response.has_gaps());
    assert_eq!(response.refusal().map(Failure::kind), Some("unknown"));
    // The integral is 0.2018214326 by mpmath's quadrature.
    assert!(response.csv().unwrap().starts_with("s,value,error\n1,0.201821,"));
    let json: serde_json::Value = serde_json::from_str(&response.json().unwrap()).unwrap();
    assert!(json["result"].is_null() && json["values"][0]["value"] == 0.201821);
}

#[test]
fn a_bad_request_is_refused_with_its_cause() {
    let cases: [(&str, &[_], &[_], _); 11] = [
        ("lapalce", &[], &["t"], "there is no command"),
        ("laplace", &[("roc", "1..2")], &["t"], "has no option `roc`"),
        ("laplace", &[("file", "problems.txt")], &["t"], "has no option `file`"),
        ("laplace", &[("digits", "0")], &["t"], "a whole number from 1 up"),
        ("laplace", &[("steps", "no")], &["t"], "true or false"),
        ("fourier", &[("convention", "radians")], &["t"], "one of hertz, omega, unitary"),
        ("response", &[("step", ""), ("impulse", "")], &["1/s"], "cannot be used with"),
        ("laplace", &[("limit", "depth=5000")], &["t"], "cannot raise"),
        ("laplace", &[("at", "0:1e8")], &["t"], "1000000 points at most"),
        ("laplace", &[], &["t", "t"], "takes one formula, not 2"),
        ("state", &[], &[], "there is no formula"),
    ];
    for (command, options, inputs, cause) in cases {
        let failure = respond(command, options, inputs).unwrap_err().to_string();
        assert!(failure.contains(cause), "{failure}");
    }
    let failure = respond("laplace", &[("let", "a=1,b=2+")], &["t"]).unwrap_err();
    assert_eq!((failure.kind(), failure.place().unwrap().0), ("input", "let a=1,b=2+"));
}

#[test]
fn a_request_keeps_the_limits_under_which_it_was_made() {
    let limits = Limits::default().with(Limit::Degree, 5);
    let request = limits.apply(|| Request::new("ilaplace", &[])).unwrap();
    let failure = request.respond(&["1/(s^6 + s + 1)"]).unwrap_err();
    assert!(failure.to_string().ends_with(r#"raise it with `limit="degree=50"`"#), "{failure}");
}

#[test]
fn each_front_end_names_the_options_in_its_own_words() {
    let equations = ["x' = y", "y' = -x", "x(0) = 1", "y(0) = 0"];
    let answer = heaviside::ode(&heaviside::parse_equations(&equations).unwrap()).unwrap();
    assert!(answer.notes()[0].contains("Options::ode_for picks"));
    let request = Request::worded("ode", &[], |name, _| format!("the {name} box")).unwrap();
    assert!(request.respond(&equations).unwrap().json().unwrap().contains("the for box picks"));
    let failure = request.respond(&["a = b"]).unwrap_err();
    assert!(failure.json().contains("the let box"), "{failure}");
}

#[test]
fn json_spells_control_characters_by_number() {
    let json = respond("roots", &[], &["[1\t-1]"]).unwrap().json().unwrap();
    assert!(json.starts_with(r#"{"input":"[1\u0009-1]","roots":[{"re":1"#), "{json}");
}

#[test]
fn an_answer_of_the_library_has_the_reports_of_its_command() {
    let answer = Options::new().steps(true).ilaplace(&parse("1/(s (s + 1))")).unwrap();
    let response = respond("ilaplace", &[("steps", ""), ("plot", "")], &["1/(s (s + 1))"]).unwrap();
    assert_eq!(answer.worked(Format::Plain), response.text().unwrap());
    assert_eq!(answer.svg().ok().as_deref(), response.plot());
    assert!(response.json().unwrap().starts_with(answer.json().trim_end_matches('}')));
}

#[cfg(feature = "serde")]
#[test]
fn the_public_types_serialise() {
    use serde_json::{from_value, json, to_string, to_value};

    let answer = Options::new().steps(true).laplace(&parse("t exp(-a t)")).unwrap();
    assert_eq!(to_string(&answer).unwrap(), answer.json());
    let region = to_value(answer.region()).unwrap();
    assert_eq!(region, json!({"lower": "-a", "upper": null}));
    assert_eq!(from_value(region).ok().as_ref(), answer.region());
    assert_eq!(from_value(to_value(answer.exact()).unwrap()).ok().as_ref(), Some(answer.exact()));
    assert!(from_value::<heaviside::Expr>(json!("1 +")).is_err());
    assert_eq!(to_value(heaviside::roots(&parse("s^2")).unwrap()).unwrap()[0]["multiplicity"], 2);
}
