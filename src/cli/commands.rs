//! The subcommands: their names, what they take, and the examples in their help.

use crate::expr::Symbol;

/// What the help says of a subcommand.
pub(super) struct Manual {
    pub(super) name: &'static str,
    pub(super) arguments: &'static str,
    pub(super) about: &'static str,
    /// What follows the name on a command line. A test runs each.
    pub(super) examples: &'static [&'static str],
}

macro_rules! commands {
    ($($id:ident $name:literal $arguments:literal $about:literal $examples:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Command { $($id),* }

        impl Command {
            pub(super) const ALL: &[Command] = &[$(Command::$id),*];
        }

        static MANUALS: &[Manual] =
            &[$(Manual { name: $name, arguments: $arguments, about: $about, examples: &$examples }),*];
    };
}

commands! {
    Laplace "laplace" "[SIGNAL]..." "The Laplace transform, with its region of convergence" [
        "'t e^(-2t)'",
        "--latex 't^2 e^(-at) cos(wt)'",
        "--steps '(t - 1) u(t - 2)'",
        "--two-sided 'e^(-|t|)'",
    ];
    Ilaplace "ilaplace" "[TRANSFORM]..." "The inverse Laplace transform" [
        "'(s+8)/(s^2+6s+13)'",
        "--steps '1/(s (s+1)^2)'",
        "--assume 'zeta<1' '1/(s^2 + 2 zeta w s + w^2)'",
        "--roc -1..2 '1/((s+1)(s-2))'",
        "--at 0:2:0.5 '1/(s^2+1)'",
    ];
    Fourier "fourier" "[SIGNAL]..." "The Fourier transform" [
        "'rect(t/T)'",
        "--convention omega 'cos(3t)'",
        "--spectrum --at 0:2:0.5 'e^(-t) u(t)'",
    ];
    Ifourier "ifourier" "[SPECTRUM]..." "The inverse Fourier transform" [
        "'sinc(f)^2'",
        "'1/(2 + jw)'",
    ];
    Ztransform "ztransform" "[SEQUENCE]..." "The z-transform, with its region of convergence" [
        "'n (1/2)^n'",
        "--two-sided '(1/2)^|n|'",
    ];
    Iztransform "iztransform" "[TRANSFORM]..." "The inverse z-transform" [
        "'z/(z^2 - z + 1)'",
        "--roc 1/2..2 'z/((z - 1/2)(z - 2))'",
    ];
    Series "series" "[SIGNAL]..." "The Fourier series of a periodic signal" [
        "'periodic(t, 1)'",
        "--details '|sin(t)|'",
        "--terms 5 'sgn(sin(t))'",
    ];
    Convolve "convolve" "[X Y]" "The convolution of two signals" [
        "'e^(-t)' 'sin(t)'",
        "--two-sided 'rect(t)' 'rect(t)'",
    ];
    Hilbert "hilbert" "[SIGNAL]..." "The Hilbert transform" [
        "'cos(3t)'",
        "'1/(1 + t^2)'",
    ];
    Energy "energy" "[SIGNAL]..." "The energy or average power of a signal, and its spectral density" [
        "'e^(-at) u(t)'",
        "'3 cos(2 pi t)'",
        "--band 0..1 'e^(-t) u(t)'",
    ];
    Ode "ode" "[EQUATION]... [CONDITION]..." "Solve linear differential or difference equations" [
        r#""y'' + 3y' + 2y = u(t)" "y(0) = 1" "y'(0) = 0""#,
        r#"--for y "x' = y" "y' = -x" "x(0) = 1" "y(0) = 0""#,
        "'y[n] - y[n-1]/2 = 1' 'y[-1] = 0'",
    ];
    System "system" "[H]..." "The poles, zeros and stability of a transfer function" [
        "'(s+2)/(s^2+2s+5)'",
        "'feedback(10/(s (s+2)), 1)'",
        r#""y'' + 3y' + 2y = x""#,
    ];
    Response "response" "[H]..." "The output of a system at rest" [
        "'1/(s^2+s+1)'",
        "--impulse 'butter(3)'",
        "--input '5 cos(2t)' '1/(s+1)'",
    ];
    Limits "limits" "[TRANSFORM]..." "The initial and final values of a signal, from its transform" [
        "'(2s+3)/(s (s+1))'",
    ];
    Routh "routh" "[POLYNOMIAL]..." "The Routh array, and the gains that are stable" [
        "'s^4+2s^3+3s^2+4s+5'",
        "'s^3+3s^2+3s+1+K'",
    ];
    Bode "bode" "[H]..." "The frequency response, its bandwidth and its margins" [
        "'10/(s (s+1)(s+5))'",
        "--at 0.1,1,10 'butter(4)'",
    ];
    State "state" "[A [B [C [D]]]]" "Solve a state-space model, or realise a transfer function" [
        "'[0 1; -2 -3]' '[0; 1]' '[1 0]'",
        "--initial '[1; 0]' --input 'u(t)' '[0 1; -2 -3]' '[0; 1]'",
        "'(s+3)/(s^2+3s+2)'",
    ];
    Discretise "discretise" "[H]..." "Turn H(s) into H(z)" [
        "--period 1/10 '1/(s+1)'",
        "--period T --method step '1/(s+a)'",
    ];
    Simplify "simplify" "[FORMULA]..." "A short form of a formula" [
        "'(s^2-1)/(s+1)'",
        "'sin(t)^2 + cos(t)^2'",
    ];
    Factor "factor" "[FORMULA]..." "The factors of a polynomial or a rational function" [
        "'s^4 + 4'",
        "--complex 's^2 + 2s + 5'",
    ];
    Apart "apart" "[FORMULA]..." "Partial fractions" [
        "'(s+3)/(s (s+1)^2)'",
        "--complex '1/(s^2+1)'",
    ];
    Roots "roots" "[POLYNOMIAL]..." "The roots of a polynomial, each with a proved radius" [
        "'s^3 + 2s + 1'",
        "--json '[1 10 17 10 16]'",
        "--digits 50 's^2 - 2'",
    ];
    Table "table" "[WORD]..." "The table of transform pairs, or the rows that hold some words" [
        "bessel",
        "--latex fourier gaussian",
    ];
}

impl Command {
    pub(super) fn manual(self) -> &'static Manual {
        &MANUALS[self as usize]
    }

    pub(super) fn name(self) -> &'static str {
        self.manual().name
    }

    pub(super) fn aliases(self) -> &'static [&'static str] {
        if self == Command::Discretise { &["discretize", "c2d"] } else { &[] }
    }

    pub(super) fn named(word: &str) -> Option<Command> {
        let mut all = Command::ALL.iter().copied();
        all.find(|command| command.name() == word || command.aliases().contains(&word))
    }

    /// Whether all the arguments make one problem, rather than one each.
    pub(super) fn takes_several(self) -> bool {
        matches!(self, Command::Convolve | Command::Ode | Command::State)
    }

    /// Whether the details are the point of the command, so that a pipe gets them too.
    pub(super) fn is_report(self) -> bool {
        use Command::*;
        matches!(self, Energy | System | Limits | Routh | Bode | State)
    }

    /// The variable that the input is expected in, where there is only one choice.
    pub(super) fn variable(self) -> Option<Symbol> {
        use Command::*;
        match self {
            Laplace | Fourier | Series | Convolve | Hilbert | Energy => Some(Symbol::T),
            Ilaplace | Discretise => Some(Symbol::S),
            Ztransform => Some(Symbol::N),
            Iztransform => Some(Symbol::Z),
            _ => None,
        }
    }
}
