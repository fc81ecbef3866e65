//! Formulas drawn from the grammar, with any function inside any operator.

use crate::draw::Draw;

/// `x` is the variable, and each `#` a positive number or a parameter.
const SIGNALS: &str = "x;x^2;exp(-#*x);exp(-#*x);exp(#*x);sin(#*x);cos(#*x + #);u(x - #);u(# - x);u(x);\
    u(x + #);rect(x/#);tri(x - #);abs(x - #);sgn(x - #);exp(-#*abs(x));sqrt(abs(x));u(x)/sqrt(x);\
    log(abs(x));1/(x^2 + #);1/(abs(x) + #);erf(#*x);besselj(0, #*x);sinc(#*x);floor(x);mod(x, #);\
    delta(x - #);delta(x, 1);comb(x);exp(-#*x^2);tanh(x);atan(x/#);Si(x);sech(x);1/(1 + exp(-x));#;\
    exp(j*#*x);sgn(sin(x));1/x";
const TRANSFORMS: &str = "x;1/x;1/x;1/(x + #);1/(x + #);1/(x - #);1/(x^2 + #);1/(x^2 + #*x + #);\
    exp(-#*x);1/sqrt(x + #);1/sqrt(x^2 + #);sqrt(x);1/(sqrt(x) + #);exp(-#*sqrt(x));log(1 + #/x);\
    atan(#/x);1/(1 - exp(-x));1/(x + exp(-x));tanh(x);exp(-#/x);log(x);1/sqrt(# - x);x^(-#);#;\
    1/(x^2 + (# - 2)^2);1/cosh(x)";
const SEQUENCES: &str = "x;x^2;(1/#)^x;(-1/2)^x;#^x;sin(#*x);cos(pi*x/3 + #);u(x - 2);u(3 - x);u(x);\
    kronecker(x - 1);1/(abs(x) + 1);u(x)/abs(x)!;binomial(x, 2);abs(x - 2);floor(x/2);mod(x, 3);\
    (1/2)^abs(x);cosh(x);(-1)^x;#;sgn(x - 1)";
const SERIES: &str = "x;1/x;1/(x - #);x/(x + #);1/(x^2 + #);x/(x^2 - #*x + #);1/(x^2 + (# - 2)^2);\
    x/(x^2 - 2*x*sin(#) + 1);exp(#/x);log(1 + #/x);sqrt(x/(x - #));1/(x^3 - #);#";
const PERIODIC: &str = "sin(#*x);cos(#*x + #);abs(sin(x));sgn(sin(x));mod(x, #);max(cos(x), 0);#;\
    periodic(x, #);periodic(exp(-x), 2);periodic(u(x - 1), 3);comb(x);sin(pi*x);cos(2*pi*x)^2;\
    exp(j*#*x);(-1)^floor(x);abs(cos(pi*x))";
const SYSTEMS: &str = "1/x;1/(x + #);1/(x + #);1/(x - #);(x + #)/(x + 1000*#);(x - #)/(x + #);#;1000*#;\
    1/(x^2 + #);1/(x^2 + #*x + #);1/(x^2 + x/(100*#) + #);1/(x + 1/1000);(x^2 + #)/(x + #)^2;\
    1/(x^3 + #*x + #)";
const DELAYED: &str = "1/x;1/(x + #);1/(x - #);exp(-#*x)/(x + #);exp(-x/10);#/(x^2 + x/10 + #);#";
const LAWS: [&str; 4] = ["(@) + (@)", "(@)*(@)", "(@)*(@)", "(@) - (@)"];
const OPERATORS: [&str; 10] = [
    "(@)^2",
    "abs(@)",
    "max(@, 0)",
    "diff(@, x)",
    "diff((@)*(@), x)",
    "integral(@, x, 0, x)",
    "integral(@, x, 1, x)",
    "conv(@, @, x)",
    "subs(@, x, x - 1)",
    "subs(@, x, -2*x)",
];

/// The atoms that formulas of one kind are made of, and how deep they nest.
#[derive(Clone, Copy, PartialEq)]
pub struct Grammar {
    atoms: &'static str,
    pub variable: &'static str,
    depth: u32,
    /// The formulas of which one holds what is drawn, in place of its `@`.
    frames: &'static [&'static str],
}

pub const SIGNAL: Grammar = Grammar { atoms: SIGNALS, variable: "t", depth: 2, frames: &[] };
pub const PLAIN_SIGNAL: Grammar = Grammar { depth: 1, ..SIGNAL };
pub const SPECTRUM: Grammar = Grammar { variable: "w", ..SIGNAL };
pub const WAVE: Grammar = Grammar { atoms: PERIODIC, variable: "t", depth: 1, frames: &[] };
pub const TRANSFORM: Grammar = Grammar { atoms: TRANSFORMS, variable: "s", depth: 2, frames: &[] };
pub const SEQUENCE: Grammar = Grammar { atoms: SEQUENCES, variable: "n", depth: 2, frames: &[] };
pub const Z_TRANSFORM: Grammar = Grammar { atoms: SERIES, variable: "z", depth: 2, frames: &[] };
pub const SYSTEM: Grammar = Grammar { atoms: SYSTEMS, variable: "s", depth: 2, frames: &[] };
pub const PLAIN_SYSTEM: Grammar = Grammar { depth: 1, ..SYSTEM };
pub const SAMPLED_SYSTEM: Grammar = Grammar { variable: "z", ..PLAIN_SYSTEM };
pub const INTEGRAL: Grammar = Grammar {
    frames: &[
        "integral(@, t, 0, 5/2)",
        "integral(@, t, -1/3, 7/4)",
        "integral(@, t, 1/5, inf)",
        "integral(@, t, -inf, inf)",
    ],
    ..PLAIN_SIGNAL
};
pub const SUM: Grammar = Grammar {
    frames: &["sum(@, n, 0, inf)", "sum((@)/3^n, n, 1, inf)", "sum(@, n, 2, 40)"],
    depth: 1,
    ..SEQUENCE
};
pub const LOOP: Grammar = Grammar { atoms: DELAYED, ..PLAIN_SYSTEM };

impl Grammar {
    /// A formula, in which `a` is the one parameter.
    pub fn draw(self, draw: &mut Draw) -> String {
        // The variable is the only `x` that is no part of a name.
        let text = self.nested(draw, self.depth).replace("ex", "EX").replace("ax", "AX");
        let text = text.replace('x', self.variable).replace("EX", "ex").replace("AX", "ax");
        if self.frames.is_empty() { text } else { draw.pick(self.frames).replace('@', &text) }
    }

    fn nested(self, draw: &mut Draw, depth: u32) -> String {
        let template = match draw.between(0, 5) {
            _ if depth == 0 => draw.pick(&Vec::from_iter(self.atoms.split(';'))),
            0 => "@",
            1 if self.atoms == SIGNALS => draw.pick(&OPERATORS),
            _ => draw.pick(&LAWS),
        };
        let part = |sign: char| match sign {
            '@' => {
                let lower = draw.between(0, i64::from(depth) - 1) as u32;
                self.nested(draw, lower)
            }
            '#' => draw.pick(&["1", "1", "2", "2", "3", "(1/2)", "(3/2)", "a"]).to_owned(),
            _ => sign.to_string(),
        };
        template.chars().map(part).collect()
    }
}
