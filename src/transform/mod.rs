//! The Laplace, Fourier and z-transforms, and their table.

pub(crate) mod discrete;
pub(crate) mod fourier;
pub(crate) mod laplace;
mod mellin;
pub(crate) mod search;
pub(crate) mod table;
pub(crate) mod z;

pub use discrete::{dft, dtft, idft, idtft};
pub use fourier::{fourier, ifourier};
pub use laplace::{ilaplace, laplace};
pub use z::{iztransform, ztransform};
