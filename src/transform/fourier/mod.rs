//! Fourier transforms and what follows from them.
