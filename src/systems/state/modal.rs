//! A state model in the coordinates of its eigenvectors: the diagonal form, or Jordan's.

use super::Plant;
use crate::analysis::reform::{Form, reformed};
use crate::error::{Error, Result};
use crate::expr::{Expr, Matrix, Signs};
use crate::problem::{Answer, Context, Step};
use crate::rational::Rational;
use crate::transform::fourier::form::tidy_value;

/// The findings that are the same in all coordinates.
const INVARIANTS: [&str; 6] =
    ["characteristic", "eigenvalues", "stability", "transfer", "controllable", "observable"];

impl Answer {
    /// The plant that this answer gives, or else the one that it is about.
    pub(crate) fn plant(&self, cx: &Context) -> Result<Plant> {
        let part = |key| self.formula_of(key).cloned().unwrap_or(Expr::list([]));
        match self.detail("a") {
            Some(_) => Plant::of(&["a", "b", "c", "d", "", ""].map(part), cx),
            None => Plant::of(&cx.problem.inputs, cx),
        }
    }

    /// As [`Answer::in_form`], for an answer of `state` or `system`.
    pub(crate) fn model_in_form(&self, form: Form) -> Result<Answer> {
        let is_model = self.detail("a").or(self.detail("eigenvalues")).is_some();
        if !is_model || !matches!(form, Form::Diagonal | Form::Jordan) {
            return reformed(self, form);
        }
        self.revised(false, &|answer, cx| {
            let plant = answer.plant(cx)?;
            let (basis, a) = jordan(&plant.a, form, cx)?;
            let tidy = |x: Matrix| x.try_map(|x| cx.facts.shorten(&tidy_value(x, &cx.facts)?));
            let singular = || Error::unknown("the eigenvectors could not be shown to be independent");
            let (inverse, determinant) = basis.inverse(&cx.facts)?.ok_or_else(singular)?;
            let below = basis.0.iter().flatten().map(|x| x.as_quotient().1);
            for x in below.chain([determinant.factored()?.as_quotient().0]) {
                x.body().iter().filter(|x| !x.is_constant()).for_each(|x| cx.require(x.base(), Signs::NONZERO));
            }
            let b = plant.b.as_ref().map(|b| tidy(inverse.times(b)?)).transpose()?;
            let c = plant.c.as_ref().map(|c| tidy(c.times(&basis)?)).transpose()?;
            cx.remark(|| {
                let title = "These vectors are the columns of $P$ = {}. The new model has $P^-1 A P$, $P^-1 B$ and $C P$";
                Step::new(title).about(basis.formula())
            });
            let mut modal = Plant { a, b, c, ..plant }.as_answer(cx);
            modal.details.extend(answer.details.into_iter().filter(|x| INVARIANTS.contains(&x.key)));
            Ok(modal.with("modal", "Modal matrix P", basis.formula()))
        })
    }
}

/// P and J, with A P = P J.
fn jordan(a: &Matrix, form: Form, cx: &Context) -> Result<(Matrix, Matrix)> {
    let less = |value: &Expr| {
        Matrix::of(a.height(), a.height(), |i, k| &a.0[i][k] - value * i64::from(i == k))
    };
    let characteristic = Rational::required(&less(&cx.s()).determinant(&cx.facts)?, cx)?;
    let mut eigenvalues = Vec::new();
    for (factor, count) in characteristic.fraction.numerator.factor()?.1 {
        let Some((roots, true)) = characteristic.roots(&factor, 6, &cx.facts)? else {
            let polynomial = characteristic.show(&factor);
            return Err(Error::unknown(text!(
                "the roots of `{}` have no short radicals, so the eigenvectors have none",
                polynomial
            )));
        };
        eigenvalues.extend(roots.into_iter().map(|root| (root, count as usize)));
    }
    let place = |x: &Expr| crate::expr::approximate(x, &[]).map_or([f64::MIN; 2], |z| [z.re, z.im]);
    eigenvalues
        .sort_by(|a, b| place(&b.0).partial_cmp(&place(&a.0)).unwrap_or(std::cmp::Ordering::Equal));
    // Each column, with its eigenvalue and whether it goes on with the chain of the one before.
    let mut columns = Vec::new();
    for (value, count) in eigenvalues {
        for chain in chains(&less(&value), count, cx)? {
            if chain.len() > 1 && form == Form::Diagonal {
                let cause =
                    text!("the eigenvalue {} has too few eigenvectors for a diagonal form", value);
                return Err(Error::diverges(text!("{}; the form `jordan` exists", cause)));
            }
            let title = match chain.len() {
                1 => "The eigenvalue {} has the eigenvector {}",
                _ => "The eigenvalue {} has the chain of generalised eigenvectors {}",
            };
            let shown = if let [only] = &chain[..] {
                Expr::list(only.clone())
            } else {
                Matrix(chain.clone()).transposed().formula()
            };
            cx.remark(|| Step::new(title).about(value.clone()).about(shown));
            columns.extend(chain.into_iter().enumerate().map(|(i, x)| (x, value.clone(), i > 0)));
        }
    }
    if columns.len() != a.height() {
        return Err(Error::unknown("not all eigenvectors were found"));
    }
    let entry = |i, k: usize| {
        if i == k { columns[k].1.clone() } else { i64::from(i + 1 == k && columns[k].2).into() }
    };
    let jordan = Matrix::of(a.height(), a.height(), entry);
    Ok((Matrix(columns.into_iter().map(|x| x.0).collect()).transposed(), jordan))
}

/// The chains of the `count` vectors that a power of `less` takes to 0, each from its eigenvector on.
fn chains(less: &Matrix, count: usize, cx: &Context) -> Result<Vec<Vec<Vec<Expr>>>> {
    let (facts, mut power, mut kernels) = (&cx.facts, less.clone(), vec![Vec::new()]);
    while kernels.len() <= count && kernels[kernels.len() - 1].len() < count {
        kernels.push(power.kernel(facts)?);
        power = power.times(less)?.try_map(Expr::expand)?;
    }
    let tidy = |x: &Expr| facts.shorten(&tidy_value(x, facts)?);
    let mut all: Vec<Vec<Vec<Expr>>> = Vec::new();
    for pair in kernels.windows(2).rev() {
        for chain in &mut all {
            let image = less.times(&Matrix(vec![chain[0].clone()]).transposed())?;
            chain.insert(0, image.try_map(tidy)?.0.concat());
        }
        let taken =
            Vec::from_iter(pair[0].iter().chain(all.iter().map(|chain| &chain[0])).cloned());
        let columns = Matrix([&taken[..], &pair[1]].concat()).transposed();
        for pivot in columns.echelon(columns.width(), facts)?.pivots {
            let Some(vector) = pivot.checked_sub(taken.len()).map(|i| &pair[1][i]) else {
                continue;
            };
            all.push(vec![vector.clone()]);
        }
    }
    // Each eigenvector starts with 1.
    for chain in &mut all {
        let first = chain[0].iter().find(|x| !x.is_zero()).cloned().unwrap_or_else(Expr::one);
        *chain = Matrix(chain.clone()).try_map(|x| tidy(&(x / &first)))?.0;
    }
    Ok(all)
}
