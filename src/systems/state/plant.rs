//! The matrices of a system in state space, checked against each other.

use crate::error::{Error, Result};
use crate::expr::Matrix;
use crate::expr::{Expr, Func};
use crate::problem::{Answer, Context};

pub(crate) struct Plant {
    pub(crate) a: Matrix,
    pub(crate) b: Option<Matrix>,
    pub(crate) c: Option<Matrix>,
    pub(crate) d: Option<Matrix>,
    /// A column.
    pub(crate) start: Option<Matrix>,
    pub(crate) input: Vec<Expr>,
}

fn given(name: &str, x: &Expr) -> Result<Option<Matrix>> {
    if x.args_of(Func::List).is_some_and(<[Expr]>::is_empty) {
        return Ok(None);
    }
    let uneven = || {
        Error::input(text!("{} is not a matrix with rows of equal length", name))
            .help("write it as `[0 1; -2 -3]`")
    };
    Matrix::read(x).map(Some).ok_or_else(uneven)
}

/// `matrix` with the height or the width that is asked for; a vector may be turned to fit.
fn fitted(name: &str, matrix: Matrix, [height, width]: [Option<usize>; 2]) -> Result<Matrix> {
    let fits =
        |x: &Matrix| height.is_none_or(|n| n == x.height()) && width.is_none_or(|n| n == x.width());
    let turned = (matrix.height() == 1 || matrix.width() == 1).then(|| matrix.transposed());
    let needs =
        [height.map(|n| format!("a height of {n}")), width.map(|n| format!("a width of {n}"))];
    let needs = needs.into_iter().flatten().collect::<Vec<_>>().join(" and ");
    let size = format!("{} by {}", matrix.height(), matrix.width());
    let message = format!("{name} is {size}, and the other matrices need it to have {needs}");
    [matrix].into_iter().chain(turned).find(fits).ok_or_else(|| Error::input(message))
}

impl Plant {
    /// From A, B, C, D, the initial state and the input.
    pub(crate) fn of(parts: &[Expr], cx: &Context) -> Result<Plant> {
        let names = ["A", "B", "C", "D", "the initial state", "the input"];
        for (name, part) in names.iter().zip(parts).take(5) {
            if let Some(variable) = [cx.time, cx.frequency].into_iter().find(|&x| part.has(x)) {
                let message = text!("{} depends on `{}`, and must be constant", name, variable);
                return Err(Error::input(message));
            }
        }
        let part = |i: usize, height, width| {
            given(names[i], &parts[i])?.map(|x| fitted(names[i], x, [height, width])).transpose()
        };
        let a = part(0, None, None)?.filter(|a| a.height() == a.width());
        let a = a.ok_or_else(|| {
            Error::input("A must be a square matrix").help("write it as `[0 1; -2 -3]`")
        })?;
        let size = Some(a.height());
        let (b, c) = (part(1, size, None)?, part(2, None, size)?);
        let (inputs, outputs) = (b.as_ref().map(Matrix::width), c.as_ref().map(Matrix::height));
        let d = if parts[3].is_zero() { None } else { part(3, outputs, inputs)? };
        let input = part(5, inputs, Some(1))?.map(|column| column.0.concat()).unwrap_or_default();
        if b.is_none() && !input.is_empty() {
            return Err(Error::input("an input needs the matrix B, through which it acts"));
        }
        if d.is_some() && (b.is_none() || c.is_none()) {
            return Err(Error::input("D needs both B and C"));
        }
        Ok(Plant { start: part(4, size, Some(1))?, a, b, c, d, input })
    }

    pub(crate) fn start(&self) -> Matrix {
        self.start.clone().unwrap_or_else(|| Matrix::of(self.a.height(), 1, |_, _| Expr::zero()))
    }

    /// The block matrix `[A B; C D]`, or what there is of it, with its blocks as findings.
    pub(super) fn as_answer(&self, cx: &Context) -> Answer {
        let none =
            |(b, c): (&Matrix, &Matrix)| Matrix::of(c.height(), b.width(), |_, _| Expr::zero());
        let d = self.d.clone().or(self.b.as_ref().zip(self.c.as_ref()).map(none));
        let row = |left: &Matrix, right: &Option<Matrix>| {
            right.as_ref().map_or(left.clone(), |x| left.beside(x)).0
        };
        let lower = self.c.as_ref().map(|c| row(c, &d)).unwrap_or_default();
        let answer =
            Answer::new(Matrix([row(&self.a, &self.b), lower].concat()).formula(), cx.frequency);
        let blocks = [
            ("a", "A", Some(&self.a)),
            ("b", "B", self.b.as_ref()),
            ("c", "C", self.c.as_ref()),
            ("d", "D", d.as_ref()),
        ];
        let given =
            blocks.into_iter().filter_map(|(key, label, x)| Some((key, label, x?.formula())));
        given.fold(answer, |answer, (key, label, x)| answer.with(key, label, x))
    }

    /// Adds Kalman's rank tests, where no parameter could change their outcome.
    pub(super) fn with_ranks(&self, mut answer: Answer, cx: &Context) -> Result<Answer> {
        let readout = self.c.as_ref().map(Matrix::transposed);
        let tests = [
            ("controllable", "Controllable", self.a.clone(), self.b.clone()),
            ("observable", "Observable", self.a.transposed(), readout),
        ];
        for (key, label, a, block) in tests {
            let Some(mut block) = block else { continue };
            let mut krylov = block.clone();
            for _ in 1..a.height() {
                block = a.times(&block)?.try_map(Expr::expand)?;
                krylov = krylov.beside(&block);
            }
            let echelon = krylov.echelon(krylov.width(), &cx.facts)?;
            let full = echelon.pivots.len() == a.height();
            if !full || cx.facts.is_nonzero(&echelon.determinant) {
                answer = answer.with(key, label, full);
            }
        }
        Ok(answer)
    }
}
