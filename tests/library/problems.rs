//! Seeded problems of every kind, with parameters and regions.

use heaviside::{Answer, Convention, Discretisation, Options, Result, StateSpace};

use super::draw::Draw;

pub const KINDS: [&str; 14] = [
    "laplace",
    "ilaplace",
    "table",
    "inverse table",
    "periodic",
    "two-sided",
    "inverse in a strip",
    "fourier",
    "ifourier",
    "ztransform",
    "iztransform",
    "convolve",
    "series",
    "hilbert",
];

/// A problem as it would be typed at the command line.
pub struct Problem {
    pub command: &'static str,
    pub inputs: Vec<String>,
    pub flags: String,
    options: Options,
}

impl std::fmt::Display for Problem {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}{} '{}'", self.command, self.flags, self.inputs.join("' '"))
    }
}

impl Problem {
    fn new(command: &'static str, input: String) -> Problem {
        Problem { command, inputs: vec![input], flags: String::new(), options: Options::new() }
    }

    fn two_sided(self) -> Problem {
        Problem { flags: " --two-sided".into(), options: self.options.two_sided(true), ..self }
    }

    fn within(self, region: String) -> Problem {
        Problem {
            options: self.options.region(region.parse().unwrap()),
            flags: format!(" --roc={region}"),
            ..self
        }
    }

    fn under(self, convention: Convention) -> Problem {
        let flags = format!(" --convention={convention:?}").to_lowercase();
        Problem { flags, options: self.options.convention(convention), ..self }
    }

    pub fn solve(&self, steps: bool) -> Result<Answer> {
        let options = self.options.clone().steps(steps);
        if self.command == "ode" {
            return options.ode(&options.parse_equations(&[&self.inputs[0]])?);
        }
        let input = |k: usize| options.parse(&self.inputs[k]);
        let x = &input(0)?;
        match self.command {
            "laplace" => options.laplace(x),
            "ilaplace" => options.ilaplace(x),
            "fourier" => options.fourier(x),
            "ifourier" => options.ifourier(x),
            "ztransform" => options.ztransform(x),
            "iztransform" => options.iztransform(x),
            "series" => options.series(x),
            "hilbert" => options.hilbert(x),
            "energy" => options.energy(x),
            "system" => options.system(x),
            "limits" => options.limits(x),
            "routh" => options.routh(x),
            "bode" => options.bode(x),
            "response" => options.response(x, &input(1)?),
            "state" => {
                let system = StateSpace::new(x).b(&input(1)?).c(&input(2)?);
                options.state(&system.initial_state(&input(3)?).input(&input(4)?))
            }
            "discretise" => {
                let method = match &self.flags[..] {
                    " --method=impulse" => Discretisation::ImpulseInvariant,
                    " --method=step" => Discretisation::StepInvariant,
                    _ => Discretisation::Bilinear,
                };
                options.discretise(x, &input(1)?, method)
            }
            _ => options.convolve(x, &input(1)?),
        }
    }
}

const SPECIAL_SIGNALS: [&str; 26] = [
    "sqrt(t)",
    "1/sqrt(t)",
    "t^(#/3)",
    "log(#*t)",
    "sin(#*t)/t",
    "(1-cos(#*t))/t",
    "(exp(-#*t)-exp(-#*t))/t",
    "erf(sqrt(#*t))",
    "erfc(#/sqrt(t))",
    "exp(-#/t)/sqrt(t)",
    "besselj(0,#*t)",
    "besselj(1,#*t)",
    "besseli(0,#*t)",
    "besselj(0,#*sqrt(t))",
    "sin(#*sqrt(t))",
    "cos(#*sqrt(t))/sqrt(t)",
    "Si(#*t)",
    "Ci(#*t)",
    "expint(1,#*t)",
    "1/(t+#)",
    "1/sqrt(t+#)",
    "exp(-#*t^2)",
    "erf(#*t)",
    "laguerre(3,#*t)",
    "1/((t+#)*(t+#))",
    "erfc(sqrt(#*t))",
];
const SPECIAL_TRANSFORMS: [&str; 20] = [
    "1/sqrt(@)",
    "1/@^(#/3)",
    "1/(sqrt(@)+#)",
    "1/(@*(sqrt(@)+#))",
    "1/((@+#)*sqrt(@))",
    "sqrt(@+#)/@",
    "exp(-#*sqrt(@))",
    "exp(-#*sqrt(@))/@",
    "exp(-#*sqrt(@))/(sqrt(@)+#)",
    "exp(-#/@)/@",
    "exp(#/@)/@^(3/2)",
    "1/sqrt(@^2+#)",
    "1/sqrt(@^2-#)",
    "@/(@^2+#)^(3/2)",
    "log((@+#)/(@+#))",
    "log(1+#/@^2)",
    "atan(#/@)",
    "log(@)/@",
    "1/sqrt((@+#)*(@+#))",
    "sqrt(@+#)-sqrt(@+#)",
];
const REPEATING: [&str; 9] = [
    "abs(sin(#*t))",
    "abs(cos(#*t))",
    "sgn(sin(#*t))",
    "mod(t,#)",
    "periodic(t^2,#)",
    "periodic(exp(-#*t),#)",
    "periodic(1-u(t-#/8),#)",
    "max(sin(#*t),0)",
    "periodic(tri(t-1),#+2)",
];
const PULSES: [&str; 20] = [
    "rect(@/#)",
    "tri(@/#)",
    "sinc(#*@)",
    "sinc(#*@)^2",
    "exp(-#*abs(@))",
    "exp(-#*@)*u(@)",
    "exp(#*@)*u(-@)",
    "exp(-#*@^2)",
    "1/(@^2+#)",
    "@/(@^2+#)",
    "sech(#*@)",
    "u(@)",
    "sgn(@)",
    "delta(@)",
    "1",
    "1/(#+j*@)",
    "1/((#+j*@)*(#-j*@)^2)",
    "sinc(#*@)*u(@)",
    "abs(@)",
    "1/@",
];

/// A positive number, now and then a parameter.
fn quantity(draw: &mut Draw) -> String {
    if draw.one_in(7) { draw.pick(&["a", "b"]).into() } else { draw.size() }
}

fn signed(draw: &mut Draw) -> String {
    if draw.one_in(4) { format!("(-{})", quantity(draw)) } else { quantity(draw) }
}

/// One of `shapes`, with a quantity for each `#` and `argument` for each `@`.
fn fill(draw: &mut Draw, shapes: &[&str], argument: &str) -> String {
    let shape = draw.pick(shapes).replace('@', argument);
    let filled = shape.chars().map(|c| if c == '#' { quantity(draw) } else { c.to_string() });
    format!("({})", filled.collect::<String>())
}

fn wave(draw: &mut Draw) -> String {
    let factors = [
        "#",
        "t",
        "t^2",
        "exp(-#*t)",
        "exp(#*t/4)",
        "sin(#*t)",
        "cos(#*t)",
        "cos(#*t+#)",
        "sinh(#*t/2)",
        "(t-#)",
    ];
    draw.several(1, 3, "*", |draw| fill(draw, &factors, ""))
}

fn switched(draw: &mut Draw) -> String {
    let switches = [
        "1",
        "1",
        "u(t-#)",
        "u(#-t)",
        "rect((t-#)/#)",
        "tri(t-#)",
        "abs(t-#)",
        "ramp(t-#)",
        "delta(t-#)",
        "delta(#*t-#,1)",
        "u(t^2-#)",
        "piecewise(t,t<#,2,t<#+5,0)",
        "min(t,#)",
    ];
    draw.several(1, 2, "+", |draw| format!("{}*{}", wave(draw), fill(draw, &switches, "")))
}

fn fraction(draw: &mut Draw, x: &str, number: fn(&mut Draw) -> String) -> String {
    let degree = draw.between(0, 2);
    format!("{}/({})", draw.polynomial(x, degree), draw.denominator(x, 2, number))
}

fn dressed_pulse(draw: &mut Draw, x: &str) -> String {
    let argument = fill(draw, &["@", "@", "@-#", "@+#", "-@", "@/2"], x);
    let factor = fill(draw, &["1", "1", "#", "@", "cos(#*@)", "sin(#*@)", "exp(j*#*@)"], x);
    format!("{factor}*{}", fill(draw, &PULSES, &argument))
}

fn sequence(draw: &mut Draw) -> String {
    let factors = [
        "#",
        "n",
        "n^2",
        "(#/4)^n",
        "(-1)^n",
        "exp(-#*n)",
        "sin(#*n)",
        "cos(pi*n/3)",
        "u(n-2)",
        "u(4-n)",
        "kronecker(n-1)",
        "abs(n-2)",
    ];
    draw.several(1, 2, "+", |draw| draw.several(1, 3, "*", |draw| fill(draw, &factors, "")))
}

/// A strictly proper transfer function in `s`, or now and then in `z`.
fn transfer(draw: &mut Draw, sampled: bool) -> String {
    if sampled {
        let quarter = |draw: &mut Draw| format!("({}/4)", draw.between(-5, 5));
        return format!("{}/({})", draw.size(), draw.denominator("z", 2, quarter));
    }
    let number = |draw: &mut Draw| if draw.one_in(6) { signed(draw) } else { draw.size() };
    let below = draw.denominator("s", 2, number);
    format!("{}/((s + {})*{below})", fill(draw, &["#", "s+#", "#-s"], ""), draw.size())
}

/// A problem on a system, or on energy.
fn system_problem(kind: &'static str, seed: u64) -> Problem {
    let draw = &mut Draw::seeded(seed);
    let forcing = fill(draw, &["#", "t", "exp(-#*t)", "sin(#*t)", "u(t-#)", "delta(t-#)"], "");
    let samples = fill(draw, &["#", "n", "(#/4)^n", "cos(pi*n/3)", "kronecker(n-1)"], "");
    let sampled = draw.one_in(3);
    let [a, b, c, d] = [0; 4].map(|_| draw.between(-3, 4));
    let inputs = match kind {
        "ode" => vec![format!("y'' + ({a})*y' + ({b})*y = {forcing}, y(0) = {c}, y'(0) = {d}")],
        "recurrence" => {
            let left = format!("y[n] + ({a}/2)*y[n-1] + ({}/4)*y[n-2]", 2 * b + 1);
            return Problem::new("ode", format!("{left} = {samples}, y[-1] = {c}, y[-2] = {d}"));
        }
        "response" => vec![transfer(draw, sampled), if sampled { samples } else { forcing }],
        "state" => {
            let matrix = format!("[[{a}, {b}], [{c}, {d}]]");
            let [b, c, start] = ["[0, 1]", "[1, 2]", "[1, -1]"].map(String::from);
            vec![matrix, b, c, start, if draw.one_in(4) { "n".into() } else { forcing }]
        }
        "limits" => vec![transfer(draw, sampled) + if sampled { "*z/(z - 1)" } else { "/s" }],
        "routh" => {
            let (variable, degree) = (if sampled { "z" } else { "s" }, draw.between(2, 5));
            vec![draw.polynomial(variable, degree) + draw.pick(&["", " + K"])]
        }
        "discretise" => {
            let flags = format!(" --method={}", draw.pick(&["bilinear", "impulse", "step"]));
            let inputs = vec![transfer(draw, false), draw.pick(&["1/2", "1/10", "T"]).into()];
            return Problem { inputs, flags, ..Problem::new(kind, String::new()) };
        }
        "energy" => {
            let factor = fill(draw, &["#", "t", "cos(#*t)", "exp(j*#*t)", "1+j*t"], "");
            let pulses =
                ["rect(t/#)", "tri(t-#)", "exp(-#*abs(t))", "exp(-#*t)*u(t)", "exp(-#*t^2)"];
            let lasting = ["#*cos(#*t)", "#+sin(#*t)", "#*u(t)", "exp(j*#*t)+#"];
            let lasts = draw.one_in(4);
            vec![if lasts {
                fill(draw, &lasting, "")
            } else {
                factor + "*" + &fill(draw, &pulses, "")
            }]
        }
        _ => vec![transfer(draw, sampled)],
    };
    Problem { inputs, ..Problem::new(kind, String::new()) }
}

pub fn problem(kind: &'static str, seed: u64) -> Problem {
    let draw = &mut Draw::seeded(seed);
    let (convention, frequency) =
        [(Convention::Hertz, "f"), (Convention::Omega, "w"), (Convention::Unitary, "w")]
            [seed as usize % 3];
    match kind {
        "laplace" => Problem::new("laplace", switched(draw)),
        "ilaplace" => {
            let delay = fill(draw, &["1", "1", "exp(-#*s)", "1-exp(-#*s)"], "");
            Problem::new("ilaplace", format!("{delay}*{}", fraction(draw, "s", signed)))
        }
        "table" => {
            let theorem = fill(draw, &["1", "#", "t", "exp(-#*t)", "t*exp(#*t)", "t^2"], "");
            Problem::new("laplace", format!("{theorem}*{}", fill(draw, &SPECIAL_SIGNALS, "")))
        }
        "inverse table" => {
            let (theorem, argument) = (
                fill(draw, &["1", "#", "exp(-#*s)"], ""),
                fill(draw, &["s", "s", "s+#", "#*s", "s-#"], ""),
            );
            Problem::new(
                "ilaplace",
                format!("{theorem}*{}", fill(draw, &SPECIAL_TRANSFORMS, &argument)),
            )
        }
        "periodic" if draw.one_in(2) => {
            let train = fill(
                draw,
                &[
                    "1/(1+exp(-#*s))",
                    "1/(1-exp(-#*s))",
                    "tanh(#*s)",
                    "coth(#*s)",
                    "1/cosh(#*s)",
                    "1/sinh(#*s)",
                ],
                "",
            );
            Problem::new(
                "ilaplace",
                format!("{train}/{}", fill(draw, &["s", "s^2", "s+#", "s^2+#"], "")),
            )
        }
        "periodic" => Problem::new(
            "laplace",
            format!("{}*{}", fill(draw, &["1", "exp(-#*t)", "t"], ""), fill(draw, &REPEATING, "")),
        ),
        "two-sided" => {
            let sides = [
                "exp(-#*abs(t))",
                "u(t+#)",
                "u(#-t)",
                "rect(t/#)",
                "exp(-#*abs(t-#))*sgn(t)",
                "exp(-#*t^2)",
            ];
            Problem::new("laplace", format!("{}*{}", wave(draw), fill(draw, &sides, "")))
                .two_sided()
        }
        "inverse in a strip" => {
            let middle = draw.between(-4, 3);
            let region = format!("{middle}+3/100..{middle}+7/100");
            Problem::new(
                "ilaplace",
                format!(
                    "{}*{}",
                    fill(draw, &["1", "exp(#*s)"], ""),
                    fraction(draw, "s", Draw::signed)
                ),
            )
            .within(region)
        }
        "fourier" => {
            Problem::new("fourier", draw.several(1, 2, "+", |draw| dressed_pulse(draw, "t")))
                .under(convention)
        }
        "ifourier" if draw.one_in(3) => {
            Problem::new("ifourier", fraction(draw, &format!("(j*{frequency})"), Draw::signed))
                .under(convention)
        }
        "ifourier" => Problem::new("ifourier", dressed_pulse(draw, frequency)).under(convention),
        "ztransform" if draw.one_in(4) => Problem::new(
            "ztransform",
            format!(
                "({})*{}",
                sequence(draw),
                fill(draw, &["(1/8)^abs(n)", "u(-n-1)", "u(n+2)"], "")
            ),
        )
        .two_sided(),
        "ztransform" => Problem::new("ztransform", sequence(draw)),
        "iztransform" => {
            let input = format!(
                "{}/({})",
                fill(draw, &["z", "1", "z+#", "#/z"], ""),
                draw.denominator("z", 2, signed)
            );
            if draw.one_in(5) {
                Problem::new("iztransform", input).within("1.03..1.07".into())
            } else {
                Problem::new("iztransform", input)
            }
        }
        "convolve" if draw.one_in(2) => {
            let mut pulse = || {
                fill(
                    draw,
                    &[
                        "rect((t-#)/#)",
                        "tri(t/#)",
                        "exp(-#*t)*u(t)",
                        "exp(-#*abs(t))",
                        "delta(t-#)",
                        "exp(-#*t^2)",
                    ],
                    "",
                )
            };
            Problem { inputs: vec![pulse(), pulse()], ..Problem::new("convolve", String::new()) }
                .two_sided()
        }
        "convolve" => Problem {
            inputs: vec![wave(draw), switched(draw)],
            ..Problem::new("convolve", String::new())
        },
        "series" if draw.one_in(2) => Problem::new("series", fill(draw, &REPEATING, "")),
        "series" => Problem::new(
            "series",
            format!(
                "periodic({}*{},{})",
                wave(draw),
                fill(draw, &["1", "u(#-t)"], ""),
                draw.size()
            ),
        ),
        "hilbert" => {
            let shapes = [
                "cos(#*@)",
                "sin(#*@)",
                "rect(@/#)",
                "tri(@/#)",
                "sinc(#*@)",
                "1/(@^2+#)",
                "@/(@^2+#)",
                "sinc(@/9)*cos(#*@)",
            ];
            let argument = fill(draw, &["t", "t-#"], "");
            Problem::new("hilbert", fill(draw, &shapes, &argument))
        }
        _ => system_problem(kind, seed),
    }
}
