//! The Routh array, with its two special cases, in a quadratic number of field operations.

use crate::error::Result;
use crate::expr::Matrix;
use crate::expr::{Expr, Signs, Symbol};
use crate::limits;
use crate::poly::{Coef, Poly};
use crate::problem::{Context, Step};
use crate::rational::{HalfPlane, Inertia};
use crate::systems::terms::shown;

/// Each row as the even or odd polynomial that it stands for, from the highest power down.
pub(super) struct Array {
    rows: Vec<Poly>,
    epsilon: Symbol,
}

/// The row under two others, the lower of which has a first entry that is not 0.
pub(super) fn next_row(upper: &Poly, lower: &Poly) -> Result<Poly> {
    limits::spend(10 * upper.degree() as u64)?;
    let ratio = upper.leading().div(&lower.leading())?;
    Ok(upper - &(&lower.scaled(&ratio) * &Poly::variable()))
}

impl Array {
    pub(super) fn of(mapped: &mut HalfPlane, variable: Symbol, cx: &Context) -> Result<Array> {
        let epsilon = cx.fresh(&["epsilon", "eta"], &Expr::zero());
        let (degree, s) = (mapped.polynomial.degree(), Expr::sym(variable));
        let [first, mut row] = mapped.halves();
        let mut names = Names::new(cx);
        names.coefficients(mapped, cx);
        let mut rows = vec![first];
        for power in (0..degree).rev() {
            let upper = rows[rows.len() - 1].clone();
            let title = format!("The row of ${variable}^{power}$");
            if row.is_zero() {
                let auxiliary = mapped.algebra.polynomial(&upper, &s);
                cx.note(text!("the row of ${}^{}$ is all zeros, so the derivative of the auxiliary polynomial `{}` takes its place", variable, power, auxiliary));
                row = upper.derivative();
                let title = title
                    + " is all zeros: take the derivative of the auxiliary polynomial {}, from the row above";
                names.replace(Step::new(title).about(auxiliary), &row, mapped, cx);
            } else if row.degree() < power {
                let row_of = text!("the row of ${}^{}$", variable, power);
                cx.note(text!(
                    "{} starts with 0, so a small positive `{}` takes its place",
                    row_of,
                    epsilon
                ));
                // A multiple of the factor that the rows share keeps the roots on the axis there.
                let shared = upper.gcd(&row)?.monic()?;
                let shared = &shared * &Poly::variable().pow((power - shared.degree()) as u32)?;
                row += shared.scaled(&mapped.algebra.element(&epsilon.into())?);
                let title = title
                    + if shared.coefficients().iter().filter(|c| !c.is_zero()).count() == 1 {
                        " starts with 0: put a small positive {} there"
                    } else {
                        " starts with 0: for a small positive {}, add {}, which keeps the factor that the rows share"
                    };
                let added = mapped.algebra.polynomial(&shared, &s) * Expr::sym(epsilon);
                names.replace(Step::new(title).about(epsilon).about(added), &row, mapped, cx);
            }
            rows.push(row.clone());
            if power > 0 {
                row = next_row(&upper, &row)?;
                names.cross(&s, power - 1, &row, mapped, cx);
            }
        }
        Ok(Array { rows, epsilon })
    }

    pub(super) fn label(&self, variable: Symbol) -> crate::text::Text {
        text!("Routh array, from ${}^{}$ down", variable, self.rows.len() - 1)
    }

    pub(super) fn matrix(&self, mapped: &HalfPlane, cx: &Context) -> Result<Expr> {
        let row = |row: &Poly| {
            let mut entries = entries(row, row.degree());
            entries.resize(self.rows.len().div_ceil(2), Coef::zero());
            entries.iter().map(|x| shown(&cx.facts.tidy(&mapped.algebra.short(x)?), cx)).collect()
        };
        Ok(Matrix(self.rows.iter().map(row).collect::<Result<_>>()?).formula())
    }

    /// Reads the count off the first column, and says so if the small entry has misled it.
    pub(super) fn conclude(
        &self,
        inertia: Inertia,
        mapped: &HalfPlane,
        cx: &Context,
    ) -> Result<()> {
        let mut signs = Vec::new();
        for row in &self.rows {
            signs.push(self.sign(&mapped.algebra.formula(&row.leading()), cx)?);
        }
        let changes = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
        if changes != inertia.growing * mapped.copies {
            cx.note("the signs of this first column do not give the count, which was found by Sturm's theorem");
            return Ok(());
        }
        cx.remark(|| {
            let column: Vec<_> =
                signs.iter().map(|&x| if x == Signs::POSITIVE { "+" } else { "-" }).collect();
            Step::new(format!(
                "The first column has the signs ${}$, and each change of sign is a root on the right: {changes}",
                column.join("$ $")
            ))
        });
        Ok(())
    }

    /// The sign of an entry as epsilon falls to 0.
    fn sign(&self, entry: &Expr, cx: &Context) -> Result<Signs> {
        let lowest = |x: Expr| -> Result<Expr> {
            let mut coefficients = x.as_polynomial(self.epsilon)?.into_iter().flatten();
            Ok(coefficients.find(|c| !c.is_zero()).unwrap_or(x))
        };
        let (above, below) = entry.as_quotient();
        Ok(cx.facts.signs_relied_on(&(lowest(above)? * lowest(below)?)))
    }
}

/// The entries of the row of this power.
fn entries(row: &Poly, power: usize) -> Vec<Coef> {
    (0..=power).rev().step_by(2).map(|k| row.coefficient(k)).collect()
}

/// The names of the entries of the last two rows, for the worked solution.
struct Names {
    letters: Vec<char>,
    used: usize,
    rows: [Vec<Expr>; 2],
}

impl Names {
    fn new(cx: &Context) -> Names {
        let symbols: Vec<Symbol> = cx.problem.inputs.iter().flat_map(Expr::symbols).collect();
        let is_free = |letter: &char| !symbols.iter().any(|name| name.name().starts_with(*letter));
        let letters = "abcdefghkmpqrvABCDEFGH".chars().filter(is_free).collect();
        Names { letters, used: 0, rows: Default::default() }
    }

    /// Names under the next letter, with these subscripts.
    fn next(&mut self, subscripts: impl Iterator<Item = usize>) -> Vec<Expr> {
        let stem = self.letters.get(self.used).map_or(format!("row{}", self.used), char::to_string);
        self.used += 1;
        subscripts.map(|k| Symbol::of(&format!("{stem}_{k}")).into()).collect()
    }

    fn coefficients(&mut self, mapped: &HalfPlane, cx: &Context) {
        cx.step(|| {
            let values = mapped.polynomial.coefficients();
            let names = self.next((0..values.len()).rev());
            self.rows = [0, 1].map(|first| names.iter().skip(first).step_by(2).cloned().collect());
            let values = values.iter().rev().map(|c| mapped.algebra.formula(c));
            let step = Step::new("Deal the coefficients into the first two rows in turn");
            names.into_iter().zip(values).map(<[Expr; 2]>::from).fold(step, Step::define)
        });
    }

    fn replace(&mut self, step: Step, row: &Poly, mapped: &HalfPlane, cx: &Context) {
        cx.step(|| {
            let values = entries(row, row.degree());
            self.rows[1] = self.next(1..=values.len());
            let chain = |(name, c): (&Expr, _)| [name.clone(), mapped.algebra.formula(c)];
            self.rows[1].iter().zip(&values).map(chain).fold(step, Step::define)
        });
    }

    fn cross(&mut self, s: &Expr, power: usize, row: &Poly, mapped: &HalfPlane, cx: &Context) {
        cx.step(|| {
            let values = entries(row, power);
            let names = self.next(1..=values.len());
            let entry = |row: usize, k: usize| self.rows[row].get(k).cloned().unwrap_or_default();
            let chains = names.iter().zip(&values).enumerate().map(|(k, (name, value))| {
                let cross = entry(1, 0) * entry(0, k + 1) - entry(0, 0) * entry(1, k + 1);
                [name.clone(), cross / entry(1, 0), mapped.algebra.formula(value)]
            });
            let step = Step::new(format!("Find the row of ${s}^{power}$ from the two above it"));
            let step = chains.fold(step, Step::define);
            self.rows = [std::mem::take(&mut self.rows[1]), names];
            step
        });
    }
}
