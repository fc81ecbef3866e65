use crate::ilaplace;

#[test]
fn a_loop_is_closed() {
    let answer = ilaplace(&"feedback(2/(s*(s + 3)))".parse().unwrap()).unwrap();
    assert_eq!(*answer.formula(), "2*exp(-t) - 2*exp(-2*t)".parse().unwrap());
}
