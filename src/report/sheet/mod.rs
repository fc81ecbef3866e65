//! Whole documents, in LaTeX and HTML.
