//! Filters from the analog prototypes, in `s` or by the prewarped bilinear map. The edge of the pass
//! band is met exactly, and what the whole order has to spare goes to the stop band.

use std::f64::consts::FRAC_PI_2;

use super::{Mask, Specification, incomplete};
use crate::error::{Error, Result};
use crate::expr::{Evaluator, Expr, Func};
use crate::problem::{Answer, Context, Step, USUAL_DIGITS, filters};
use crate::systems::structures::{Cascade, rows, with_rows};
use crate::systems::terms::rounded;

/// The highest order of a prototype.
const HIGHEST: f64 = 60.0;

/// The complete elliptic integral of the first kind, given the complementary modulus.
fn quarter_period(complement: f64) -> f64 {
    FRAC_PI_2 / (0..12).fold((1.0f64, complement), |(a, b), _| (a.midpoint(b), (a * b).sqrt())).0
}

/// The order that would just do, for a ratio of the edges and one of the ripples.
fn fractional_order(family: Func, selectivity: f64, discrimination: f64) -> f64 {
    let nome = |k: f64| quarter_period(k) / quarter_period(((1.0 - k) * (1.0 + k)).sqrt());
    match family {
        Func::Butter => discrimination.ln() / selectivity.ln(),
        Func::Ellip => nome(discrimination.recip()) / nome(selectivity.recip()),
        _ => discrimination.acosh() / selectivity.acosh(),
    }
}

/// The arguments of the map from the prototype, and where that has the nearest stop edge.
fn mapping(band: Func, pass: &[Expr], stop: &[Expr], cx: &Context) -> (Vec<Expr>, Expr) {
    let least = |all: &[Expr], centre: &Expr| {
        let width = |x: &Expr| (x - centre.powi(2) / x).abs();
        cx.facts.extreme(Func::Min, all.iter().map(width)).unwrap_or_default()
    };
    match band {
        Func::LowPass => (vec![pass[0].clone()], &stop[0] / &pass[0]),
        Func::HighPass => (vec![pass[0].clone()], &pass[0] / &stop[0]),
        Func::BandPass => {
            let (centre, width) = ((&pass[0] * &pass[1]).sqrt(), &pass[1] - &pass[0]);
            let selectivity = least(stop, &centre) / &width;
            (vec![centre, width], selectivity)
        }
        // Centred on the stop band, the order is least.
        _ => {
            let centre = (&stop[0] * &stop[1]).sqrt();
            let width = least(pass, &centre);
            let selectivity = &width / (&stop[1] - &stop[0]);
            (vec![centre, width], selectivity)
        }
    }
}

pub(super) fn design(
    family: Func,
    wanted: &Specification,
    mask: &Mask,
    cx: &Context,
) -> Result<(Answer, Option<[f64; 2]>)> {
    let (ripple, loss) = wanted.ripple.as_ref().zip(wanted.loss.as_ref()).ok_or_else(incomplete)?;
    let digits = cx.options.digits.unwrap_or(USUAL_DIGITS).saturating_add(24);
    let long = |x: &Expr| rounded(x, digits);
    let warped = |all: &[Expr]| {
        let angular = |f: &Expr| {
            wanted
                .rate
                .as_ref()
                .map_or(2 * Expr::pi() * f, |rate| Func::Tan.of(&(Expr::pi() * f / rate)))
        };
        all.iter().map(|f| long(&angular(f))).collect::<Result<Vec<_>>>()
    };
    let (pass, stop) = (warped(&wanted.pass)?, warped(&wanted.stop)?);
    let title = if wanted.rate.is_some() {
        "Prewarp the edges by $tan(pi*f/f_s)$: they are {} for the pass band and {} for the stop band"
    } else {
        "In rad/s the edges are {} for the pass band and {} for the stop band"
    };
    let shown = |x: &Expr| x.try_map(|x| rounded(x, USUAL_DIGITS));
    let edges = [shown(&Expr::list(pass.clone()))?, shown(&Expr::list(stop.clone()))?];
    cx.remark(|| edges.into_iter().fold(Step::new(title), Step::about));
    let (map, selectivity) = mapping(wanted.band.0, &pass, &stop, cx);
    let epsilon = |level: &Expr| (Expr::int(10).pow(&(level / 10)) - 1).sqrt();
    let discrimination = epsilon(loss) / epsilon(ripple);
    let [ratio, depth] =
        [&selectivity, &discrimination].map(|x| x.approximate_real().unwrap_or(f64::NAN));
    let needed = fractional_order(family, ratio, depth);
    if needed.is_nan() || needed > HIGHEST {
        return Err(Error::unknown(format!(
            "this family needs the order {:.0} here, and {HIGHEST} is the highest that is designed; widen the transition, ask for less loss, or take the elliptic family",
            needed.ceil()
        )));
    }
    let order = Expr::int(((needed - 1e-10).ceil() as i64).max(1));
    cx.remark(|| {
        let title = format!("For the prototype, the ratio of the edges is {ratio:.6} and that of the ripples {depth:.6}. These ask for the order {needed:.4}, so take {{}}");
        Step::new(title).about(order.clone())
    });
    let arguments = match family {
        Func::Butter => vec![order.clone(), long(&epsilon(ripple).pow(&-order.recip()))?],
        Func::Cheby1 => vec![order.clone(), ripple.clone()],
        Func::Cheby2 => vec![
            order.clone(),
            loss.clone(),
            long(&Func::Cosh.of(&(Func::Acosh.of(&discrimination) / &order)))?,
        ],
        _ => vec![order.clone(), ripple.clone(), loss.clone()],
    };
    let map = map.iter().map(long).collect::<Result<Vec<_>>>()?;
    let call = Expr::call(wanted.band.0, [vec![Expr::call(family, arguments)], map].concat());
    let analog =
        cx.continuous(cx.time, cx.frequency, |side| filters::written_out(&call, &side.quiet()))?;
    cx.withdraw_notes("so the answer is in decimals");
    let analog = analog.transform(&mut |part| {
        if part.is_constant()
            && part.as_int().is_none()
            && part.size() > 1
            && part.exponent().as_int().is_none()
        {
            long(&part)
        } else {
            Ok(part)
        }
    })?;
    cx.remark(|| {
        Step::new("Move the prototype to the band, with the edge of the pass band met exactly")
    });
    let (h, cascade) = match wanted.rate {
        Some(_) => {
            cx.remark(|| {
                Step::new("Put {} for $s$, and pair each two poles with the nearest zeros")
                    .about((cx.s() - 1) / (cx.s() + 1))
            });
            let digital = filters::substituted(&analog, &(cx.s() - 1), &(cx.s() + 1), cx)?;
            let cascade = Cascade::of(&digital, cx)?
                .ok_or_else(|| Error::unknown("the sections of the filter were not found"))?;
            (digital, Some(cascade))
        }
        None => (analog, None),
    };
    let formula = cascade.as_ref().map_or(h.clone(), |x| x.formula(&cx.s()));
    let (above, below) = h.as_quotient();
    let both = above.as_polynomial(cx.frequency)?.zip(below.as_polynomial(cx.frequency)?);
    let count = order.as_count().unwrap_or_default();
    let mut answer = Answer::new(formula.clone(), cx.frequency).with(
        "order",
        "Order of the prototype",
        u64::from(count),
    );
    if let Some(rows) = both.map_or(Ok(None), |(above, below)| rows([above, below], cx))? {
        answer = with_rows(answer, &rows, cx);
    }
    answer.details.extend(cascade.map(|x| x.detail(cx)).transpose()?);
    let evaluator = Evaluator::new(&formula, cx.frequency.name())?;
    let gain = |hertz: f64| {
        let point = mask.point(hertz);
        let (re, im) = evaluator.complex_value((point.re, point.im));
        re.hypot(im)
    };
    Ok((answer, Some(mask.reached(&gain, 4 * count as usize))))
}
