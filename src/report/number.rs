//! Machine floats rounded to significant digits, fast enough for a million rows.

use std::f64::consts::LOG10_2;

use crate::roots::POWERS_OF_TEN as POWERS;

/// The float nearest to `x` rounded to `digits`, which prints with no more than those.
#[inline]
fn rounded(x: f64, digits: u32) -> Option<f64> {
    let binary = ((x.to_bits() >> 52) & 0x7ff) as f64 - 1023.0;
    // The decade of `x`, or the one below it.
    let decade = (binary * LOG10_2 + 400.0) as i64 - 400;
    let places = usize::try_from(i64::from(digits) - 1 - decade).ok()?;
    let too_long = x.abs() * POWERS.get(places)? >= *POWERS.get(digits as usize)?;
    let scale = POWERS[places.checked_sub(too_long.into())?];
    Some((x * scale + 0.5f64.copysign(x)) as i64 as f64 / scale)
}

/// Appends `x` with at most `digits` significant digits, up to 15, and no trailing zeros.
#[inline]
pub(crate) fn push_rounded(out: &mut String, x: f64, digits: u32) {
    let digits = digits.clamp(1, 15);
    if x == 0.0 || !x.is_finite() {
        return out.push_str(&(x + 0.0).to_string().to_lowercase());
    }
    let slowly =
        || format!("{x:.*e}", digits as usize - 1).parse().ok().filter(|x: &f64| x.is_finite());
    let x = rounded(x, digits).or_else(slowly).unwrap_or(x);
    if x.abs() >= POWERS[digits.max(6) as usize] {
        // Written out, its last zeros would pass for digits.
        return out.push_str(&format!("{x:e}"));
    }
    let mut buffer = zmij::Buffer::new();
    let text = buffer.format_finite(x);
    out.push_str(if let [.., b'.', b'0'] = text.as_bytes() {
        &text[..text.len() - 2]
    } else {
        text
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(x: f64, digits: u32) -> String {
        let mut out = String::new();
        push_rounded(&mut out, x, digits);
        out
    }

    #[test]
    fn the_quick_way_agrees_with_the_standard_library() {
        for k in -3000..3000 {
            let x = (-1.0137f64).powi(k) * 0.7;
            for digits in [1, 6, 12] {
                let expected: f64 = format!("{x:.*e}", digits as usize - 1).parse().unwrap();
                assert_eq!(text(x, digits).parse(), Ok(expected), "{x} to {digits} digits");
            }
        }
    }

    #[test]
    fn no_false_digits_are_written() {
        let shown =
            [-0.0, 2.0, 0.99999999, 123456789.0, f64::NAN, -f64::INFINITY].map(|x| text(x, 6));
        assert_eq!(shown, ["0", "2", "1", "1.23457e8", "nan", "-inf"]);
    }
}
