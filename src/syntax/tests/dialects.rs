//! Formulas as the programs write them whose notation is only read.

use crate::expr::{Constant, Expr, Func, Kind};

pub(super) struct Dialect {
    /// In the order of `FUNCTIONS`; `-` where the program has none.
    functions: &'static str,
    /// π, √−1 and Euler's constant.
    constants: [&'static str; 3],
    brackets: [&'static str; 2],
    times: &'static str,
    power: &'static str,
    /// Of the function `$f`, of order `$n`, at `$x`.
    derivative: &'static str,
}

const FUNCTIONS: [Func; 14] = {
    use Func::*;
    [Exp, Log, Sin, Cos, Tan, Sinh, Cosh, Atan, Abs, Floor, Sgn, Erf, Gamma, BesselJ]
};

pub(super) const DIALECTS: [Dialect; 4] = [
    Dialect {
        functions: "Exp Log Sin Cos Tan Sinh Cosh ArcTan Abs Floor Sign Erf Gamma BesselJ",
        constants: ["Pi", "I", "EulerGamma"],
        brackets: ["[", "]"],
        times: " ",
        power: "^",
        derivative: "Derivative[$n][$f][$x]",
    },
    Dialect {
        functions: "exp ln sin cos tan sinh cosh arctan abs floor signum erf GAMMA BesselJ",
        constants: ["Pi", "I", "euler_gamma"],
        brackets: ["(", ")"],
        times: "*",
        power: "^",
        derivative: "(D@@$n)($f)($x)",
    },
    Dialect {
        functions: "exp log sin cos tan sinh cosh atan abs floor signum erf gamma bessel_j",
        constants: ["%pi", "%i", "%gamma"],
        brackets: ["(", ")"],
        times: "*",
        power: "^",
        derivative: "at('diff($f(v), v, $n), v = $x)",
    },
    Dialect {
        functions: "np.exp np.log np.sin np.cos np.tan np.sinh np.cosh np.arctan np.abs np.floor \
            np.sign special.erf scipy.special.gamma -",
        constants: ["np.pi", "1j", "np.euler_gamma"],
        brackets: ["(", ")"],
        times: "*",
        power: "**",
        derivative: "$f(v).diff(v, $n).subs(v, $x)",
    },
];

impl Dialect {
    pub(super) fn name_of(&self, func: Func) -> Option<&'static str> {
        let place = FUNCTIONS.iter().position(|&known| known == func)?;
        self.functions.split(' ').nth(place).filter(|&name| name != "-")
    }

    /// With a bracket around every operand.
    pub(super) fn written(&self, x: &Expr) -> String {
        let parts = x.children().iter().map(|part| self.written(part)).collect::<Vec<_>>();
        let operands = |sign| format!("({})", parts.join(&format!("){sign}(")));
        let [open, close] = self.brackets;
        match x.kind() {
            Kind::Const(Constant::Pi) => self.constants[0].into(),
            Kind::Const(Constant::J) => self.constants[1].into(),
            Kind::Const(Constant::EulerGamma) => self.constants[2].into(),
            Kind::Add(_) => operands(" + "),
            Kind::Mul(_) => operands(self.times),
            Kind::Pow(_) => operands(self.power),
            Kind::Call(func, _) => {
                let name = self.name_of(*func).unwrap_or(func.name());
                format!("{name}{open}{}{close}", parts.join(", "))
            }
            Kind::Apply(name, 0, _) => format!("{name}{open}{}{close}", parts[0]),
            Kind::Apply(name, order, _) => {
                let known = self.derivative.replace("$f", name.name());
                known.replace("$n", &order.to_string()).replace("$x", &parts[0])
            }
            _ => x.to_string(),
        }
    }
}
