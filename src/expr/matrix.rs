//! Matrices of formulas, and Gauss–Jordan elimination over the field of their entries, in a cubic
//! number of field operations.

use super::{Algebra, Expr, Facts, Func};
use crate::error::Result;
use crate::limits;
use crate::poly::Coef;

/// Rows of equal length.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Matrix(pub(crate) Vec<Vec<Expr>>);

/// A matrix in reduced row echelon form.
pub(crate) struct Echelon {
    pub(crate) rows: Vec<Vec<Expr>>,
    /// The column of the leading 1 of each row that has one.
    pub(crate) pivots: Vec<usize>,
    /// The product of the pivots, signed: the determinant, if every row has one.
    pub(crate) determinant: Expr,
}

impl Matrix {
    pub(crate) fn of(height: usize, width: usize, entry: impl Fn(usize, usize) -> Expr) -> Matrix {
        Matrix((0..height).map(|i| (0..width).map(|k| entry(i, k)).collect()).collect())
    }

    pub(crate) fn identity(size: usize) -> Matrix {
        Matrix::of(size, size, |i, k| Expr::int((i == k).into()))
    }

    pub(crate) fn height(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn width(&self) -> usize {
        self.0.first().map_or(0, Vec::len)
    }

    pub(crate) fn formula(&self) -> Expr {
        Expr::list(self.0.iter().map(|row| Expr::list(row.iter().cloned())))
    }

    /// A list of rows, a list as one row, or a formula as one entry; `None` if the rows are uneven.
    pub(crate) fn read(x: &Expr) -> Option<Matrix> {
        let is_row = !x.entries(Func::List).iter().any(|entry| entry.has_func(Func::List));
        let rows = if is_row { std::slice::from_ref(x) } else { x.entries(Func::List) };
        let matrix = Matrix(rows.iter().map(|row| row.entries(Func::List).to_vec()).collect());
        let is_sound = |row: &Vec<Expr>| {
            row.len() == matrix.width() && !row.iter().any(|x| x.has_func(Func::List))
        };
        (matrix.width() > 0 && matrix.0.iter().all(is_sound)).then_some(matrix)
    }

    /// The one entry, or else the list of rows.
    pub(crate) fn scalar_or_formula(&self) -> Expr {
        if (self.height(), self.width()) == (1, 1) { self.0[0][0].clone() } else { self.formula() }
    }

    pub(crate) fn transposed(&self) -> Matrix {
        Matrix::of(self.width(), self.height(), |i, k| self.0[k][i].clone())
    }

    pub(crate) fn times(&self, other: &Matrix) -> Result<Matrix> {
        limits::spend(10 * (self.height() * self.width() * other.width()) as u64)?;
        Ok(Matrix::of(self.height(), other.width(), |i, k| {
            Expr::sum(self.0[i].iter().zip(&other.0).map(|(x, row)| x * &row[k]))
        }))
    }

    pub(crate) fn plus(&self, other: &Matrix) -> Matrix {
        Matrix::of(self.height(), self.width(), |i, k| &self.0[i][k] + &other.0[i][k])
    }

    pub(crate) fn try_map(&self, change: impl Fn(&Expr) -> Result<Expr>) -> Result<Matrix> {
        let row = |row: &Vec<Expr>| row.iter().map(&change).collect();
        self.0.iter().map(row).collect::<Result<_>>().map(Matrix)
    }

    /// This matrix with `other` on its right.
    pub(crate) fn beside(&self, other: &Matrix) -> Matrix {
        Matrix(self.0.iter().zip(&other.0).map(|(a, b)| [&a[..], b].concat()).collect())
    }

    /// The inverse and the determinant of a square matrix; `None` if it is singular.
    pub(crate) fn inverse(&self, facts: &Facts) -> Result<Option<(Matrix, Expr)>> {
        let size = self.height();
        if let [row] = &self.0[..] {
            let regular = !facts.is_zero(&row[0])?;
            return Ok(regular.then(|| (Matrix(vec![vec![row[0].recip()]]), row[0].clone())));
        }
        let echelon = self.beside(&Matrix::identity(size)).echelon(size, facts)?;
        let inverse = Matrix(echelon.rows.iter().map(|row| row[size..].to_vec()).collect());
        Ok((echelon.pivots.len() == size).then_some((inverse, echelon.determinant)))
    }

    /// That of a square matrix.
    pub(crate) fn determinant(&self, facts: &Facts) -> Result<Expr> {
        let echelon = self.echelon(self.height(), facts)?;
        Ok(if echelon.pivots.len() == self.height() { echelon.determinant } else { Expr::zero() })
    }

    /// A basis of the vectors that this matrix takes to 0.
    pub(crate) fn kernel(&self, facts: &Facts) -> Result<Vec<Vec<Expr>>> {
        let Echelon { rows, pivots, .. } = self.echelon(self.width(), facts)?;
        let entry = |free: usize, i: usize| match pivots.iter().position(|&pivot| pivot == i) {
            Some(row) => -&rows[row][free],
            None => i64::from(i == free).into(),
        };
        let free = (0..self.width()).filter(|column| !pivots.contains(column));
        Ok(free.map(|free| (0..self.width()).map(|i| entry(free, i)).collect()).collect())
    }

    /// Eliminates in the first `columns` columns.
    pub(crate) fn echelon(&self, columns: usize, facts: &Facts) -> Result<Echelon> {
        let mut algebra = Algebra::new(self.0.iter().flatten())?;
        let mut rows = Vec::with_capacity(self.height());
        for row in &self.0 {
            rows.push(row.iter().map(|x| algebra.element(x)).collect::<Result<Vec<Coef>>>()?);
        }
        let (mut pivots, mut determinant) = (Vec::new(), Coef::one());
        for column in 0..columns {
            let done = pivots.len();
            let mut candidates = Vec::new();
            for (i, row) in rows.iter().enumerate().skip(done) {
                let entry = algebra.formula(&row[column]);
                if !facts.is_zero(&entry)? {
                    candidates.push((entry.size(), i));
                }
            }
            let Some((_, simplest)) = candidates.into_iter().min() else { continue };
            rows.swap(done, simplest);
            determinant *= &rows[done][column] * Coef::from(if simplest == done { 1 } else { -1 });
            clear_column(&mut rows, done, column)?;
            pivots.push(column);
        }
        let formulas = |row: &Vec<Coef>| row.iter().map(|x| algebra.formula(x)).collect();
        let rows = rows.iter().map(formulas).collect();
        Ok(Echelon { rows, pivots, determinant: algebra.formula(&determinant) })
    }
}

/// Makes the entry at the pivot 1, and the others in its column 0.
fn clear_column(rows: &mut [Vec<Coef>], pivot: usize, column: usize) -> Result<()> {
    let scale = rows[pivot][column].inv()?;
    let unit: Vec<Coef> = rows[pivot].iter().map(|x| x * &scale).collect();
    for row in rows.iter_mut() {
        let multiple = row[column].clone();
        if multiple.is_zero() {
            continue;
        }
        limits::spend(4 * row.len() as u64)?;
        row.iter_mut().zip(&unit).for_each(|(x, unit)| *x -= &multiple * unit);
    }
    rows[pivot] = unit;
    Ok(())
}
