//! Operations whose signatures are fixed and whose solvers are not there yet.
#![allow(missing_docs)]

use crate::{Answer, Error, Expr, Options, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Discretisation {
    Bilinear,
    ImpulseInvariant,
    StepInvariant,
}

#[derive(Clone, Debug)]
pub struct StateSpace;

impl StateSpace {
    pub fn new(_a: &Expr) -> StateSpace {
        StateSpace
    }
    pub fn b(self, _: &Expr) -> StateSpace {
        self
    }
    pub fn c(self, _: &Expr) -> StateSpace {
        self
    }
    pub fn d(self, _: &Expr) -> StateSpace {
        self
    }
    pub fn initial_state(self, _: &Expr) -> StateSpace {
        self
    }
    pub fn input(self, _: &Expr) -> StateSpace {
        self
    }
}

impl Options {
    pub fn system(&self, _: &Expr) -> Result<Answer> {
        Err(Error::unknown("not available yet"))
    }
    pub fn response(&self, _: &Expr, _: &Expr) -> Result<Answer> {
        Err(Error::unknown("not available yet"))
    }
    pub fn impulse_response(&self, _: &Expr) -> Result<Answer> {
        Err(Error::unknown("not available yet"))
    }
    pub fn step_response(&self, _: &Expr) -> Result<Answer> {
        Err(Error::unknown("not available yet"))
    }
    pub fn limits(&self, _: &Expr) -> Result<Answer> {
        Err(Error::unknown("not available yet"))
    }
    pub fn routh(&self, _: &Expr) -> Result<Answer> {
        Err(Error::unknown("not available yet"))
    }
    pub fn bode(&self, _: &Expr) -> Result<Answer> {
        Err(Error::unknown("not available yet"))
    }
    pub fn state(&self, _: &StateSpace) -> Result<Answer> {
        Err(Error::unknown("not available yet"))
    }
    pub fn realise(&self, _: &Expr) -> Result<Answer> {
        Err(Error::unknown("not available yet"))
    }
    pub fn discretise(&self, _: &Expr, _: &Expr, _: Discretisation) -> Result<Answer> {
        Err(Error::unknown("not available yet"))
    }
}
