//! What the transforms are for: equations, transfer functions, stability and state space.
