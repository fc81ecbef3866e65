use super::*;

#[test]
fn pairs_print_as_in_a_table() {
    let pairs = [("3^n", "z/(z - 3)"), ("sin(b*n)", "z*sin(b)/(z^2 - 2*z*cos(b) + 1)")];
    for (sequence, transform) in pairs {
        let (sequence, transform) = (sequence.parse().unwrap(), transform.parse().unwrap());
        assert_eq!(*ztransform(&sequence).unwrap().formula(), transform);
        assert_eq!(*iztransform(&transform).unwrap().formula(), sequence);
    }
}
