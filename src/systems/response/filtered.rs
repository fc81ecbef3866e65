//! The output of a system that is not causal, for an input that is given for all time.

use crate::error::Result;
use crate::expr::{Expr, Func, Symbol};
use crate::problem::{Answer, Operation, Options, Problem, Step};
use crate::rational::Plane;
use crate::systems::given::{has_past, is_causal};
use crate::transform::fourier::kernel::FourierKernel;
use crate::transform::fourier::search::of_input;

const AS_RESPONSE: &str = "this is taken as the frequency response";
const NOTE: &str = "the system is not known to be causal, so the input counts before 0 too";

impl Options {
    /// `None` if the system `h` of `problem` is causal, or is given as one that is.
    pub(super) fn filtered(&self, problem: &Problem, h: &Expr) -> Result<Option<Answer>> {
        let input = &problem.inputs[1];
        let is_indexed = input.has(Symbol::N) && !input.has(Symbol::T);
        match self.frequency_of(h) {
            Some(v) if is_indexed && !problem.discrete => {
                self.by_periodic_spectra(h, v, input).map(Some)
            }
            Some(_) if self.examine(problem.clone(), |cx, x| is_causal(&x[0], cx))? => Ok(None),
            Some(v) if problem.discrete => self.by_periodic_spectra(h, v, input).map(Some),
            Some(_) => self.by_spectra(h, input).map(Some),
            None if problem.has_for_signal(h)
                && !problem.discrete
                && has_past(h, problem.time, Plane::S) =>
            {
                let options = Options { from: self.to, to: None, two_sided: true, ..self.clone() };
                let mut answer = options.convolve(h, input)?;
                answer.notes.extend(["this is taken as the impulse response".into(), NOTE.into()]);
                Ok(Some(answer))
            }
            None => Ok(None),
        }
    }

    /// The answer is that of the inverse DTFT of the product.
    fn by_periodic_spectra(&self, h: &Expr, v: Symbol, input: &Expr) -> Result<Answer> {
        let spectrum = Options { from: self.to, to: Some(v), ..self.clone() }.dtft(input)?;
        let mut answer = self.idtft(&(h * &spectrum.exact))?;
        answer.steps.splice(0..0, spectrum.steps);
        answer.conditions.extend(spectrum.conditions);
        crate::problem::drop_repeats(&mut answer.conditions);
        answer.notes.extend([AS_RESPONSE.into(), NOTE.into()]);
        Ok(answer)
    }

    fn by_spectra(&self, h: &Expr, input: &Expr) -> Result<Answer> {
        let problem = self.spectral(Operation::FILTERING, h);
        let problem = Problem { inputs: vec![h.clone(), input.clone()], ..problem };
        self.solve(problem, |cx, inputs| {
            let (h, input) = (&inputs[0], &inputs[1]);
            super::refuse_as_input(input, cx)?;
            cx.note(AS_RESPONSE);
            cx.note(NOTE);
            let kernel = FourierKernel::forward(cx, cx.problem.convention);
            let spectrum = of_input(input, &kernel)?;
            let product =
                (h * &spectrum).expand_where(&|x| x.has_any(&[Func::Delta, Func::Comb]))?;
            let name = Expr::apply(Symbol::of("Y"), 0, cx.s());
            let title = "Multiply the frequency response by the spectrum of the input";
            cx.step(|| Step::new(title).define([name.clone(), product.clone()]));
            let answer = Answer::new(of_input(&product, &kernel.inverse())?, cx.time);
            let answer = answer.with("input_spectrum", "Spectrum of the input", spectrum);
            Ok(answer.with("transform", text!("Transform {}", name), product))
        })
    }
}
