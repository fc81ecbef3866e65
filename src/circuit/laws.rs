//! The law of each element in the transform variable, as one linear equation.

use super::network::{Form, Kind, Network};
use crate::error::Result;
use crate::expr::Expr;
use crate::problem::Context;

/// Which side of t = 0 the switches are set for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Time {
    Before,
    After,
}

impl Time {
    /// Whether a switch that `closes` at 0, or else opens, conducts.
    pub(super) fn conducts(self, closes: bool) -> bool {
        closes == (self == Time::After)
    }
}

impl Network {
    /// The charge of a capacitor or the flux of a coil, as weights on the [`Network::state`] of each
    /// element that adds to it.
    fn stored(&self, element: usize, cx: &Context) -> Result<Vec<(usize, Expr)>> {
        let own =
            self.elements[element].store().map(|store| store.value.clone()).unwrap_or_default();
        let mut weights = vec![(element, own.clone())];
        if let Kind::Inductor(_, coupled) = &self.elements[element].kind {
            for (other, k) in coupled {
                let theirs = self.elements[*other].store().map(|store| &store.value * &own);
                let mean = cx.facts.sqrt(&theirs.unwrap_or_default())?;
                weights.push((*other, k * cx.facts.split_roots(&mean)?));
            }
        }
        Ok(weights)
    }

    /// The form that equals the element's source: its waveform, or its [`Network::initial_source`].
    /// It is a current less what that is made of, or a voltage less what that is made of.
    pub(super) fn law(&self, element: usize, time: Time, cx: &Context) -> Result<Form> {
        let (voltage, current) =
            (Form::voltage(self.elements[element].nodes), Form::current(element));
        let less_change = |form: Form| {
            let change = |form: Form, (other, weight): (usize, Expr)| {
                form.less(&self.state(other), &(weight * cx.s()))
            };
            Ok(self.stored(element, cx)?.into_iter().fold(form, change))
        };
        match &self.elements[element].kind {
            Kind::Impedance(impedance) => Ok(voltage.less(&current, impedance)),
            Kind::Capacitor(_) => less_change(current),
            Kind::Inductor(..) => less_change(voltage),
            Kind::Source(source) => Ok(if source.is_voltage { voltage } else { current }
                .less(&source.control, &Expr::one())),
            Kind::OpAmp(inputs) => Ok(Form::voltage(*inputs)),
            Kind::Switch { closes } => Ok(if time.conducts(*closes) { voltage } else { current }),
        }
    }

    /// What the states at 0⁻, one for each element, add to the law of a capacitor or a coil.
    pub(super) fn initial_source(
        &self,
        element: usize,
        start: &[Expr],
        cx: &Context,
    ) -> Result<Expr> {
        let weights = self.stored(element, cx)?.into_iter();
        Ok(-Expr::sum(weights.map(|(other, weight)| weight * &start[other])))
    }
}
