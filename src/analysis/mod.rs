//! What follows from the transforms: Fourier series, convolution, the Hilbert transform and energy.

pub(crate) mod convolution;
mod correlation;
mod energy;
pub(crate) mod evaluation;
mod forms;
mod hilbert;
pub(crate) mod reform;
mod sampling;
mod sequences;
pub(crate) mod series;

pub use convolution::convolve;
pub use correlation::correlate;
pub use energy::energy;
pub use forms::{apart, factor, simplify};
pub use hilbert::hilbert;
pub use reform::Form;
pub use series::series;
