//! Formulas as people type them.

use super::*;

#[test]
fn products_are_implied() {
    check(
        "
        3t^2 - 2t + 1 ==> 3*t^2 - 2*t + 1
        7s(s+3)(s+4)^2 ==> 7*s*(s+3)*(s+4)^2
        K(s+2)^2/(s+1) ==> K*(s+2)^2/(s+1)
        1/(LCs^2+RCs+1) ==> 1/(L*C*s^2+R*C*s+1)
        1/(R1C1s+1) ==> 1/(R1*C1*s+1)
        1/(abs+1) ~~> 1/(a*b*s+1)
        2pit + omegat + 2pi50t ==> 102*pi*t + omega*t
        3+j4 + 2i + I ==> 3 + 7*j
        e^(j2pif_0t) ==> exp(2*j*pi*f_0*t)
        A(1-e^(-t/tau)) ==> A*(1-exp(-t/tau))
        5[u(t)-u(t-2)] + {t+1}t ==> 5*u(t)-5*u(t-2)+(t+1)*t
        n!/s^(n+1) ==> factorial(n)/s^(n+1)
        a - -b * -c ==> a - b*c
        t mod 2 ==> mod(t, 2)
        1/(Ts+1) ~~> 1/(T*s+1)
        Ki/s ~~> K*j/s
        wn^2 ~~> w*n^2
        (s+1)2 ~~> 2*(s+1)
        2x10^3 t ~~> 2000*t
        2e-3t ~~> t/500
        exp(-0,25t) ~~> exp(-t/4)
        u(t-1,5) ~~> u(t-3/2)
        max(1,5) ==> 5
    ",
    );
}

#[test]
fn a_denominator_takes_what_touches_it() {
    check(
        "
        1/s(s+1) ~~> 1/(s*(s+1))
        (s+3)/(s+1)(s+2)^2 ~~> (s+3)/((s+1)*(s+2)^2)
        e^(-t/RC) ~~> exp(-t/(R*C))
        t/2T ~~> t/(2*T)
        1/2s ~~> s/2
        1/2at^2 ~~> a*t^2/2
        1/a(1-e^-t) ~~> (1-exp(-t))/a
        1/s (s+1) ~~> (s+1)/s
        1/2sin(t) + 1/3e^-t ==> sin(t)/2 + exp(-t)/3
        (s+1)/((s+1)^2(s+2)) ~~> 1/((s+1)*(s+2))
        t^1/2 ~~> t/2
        t^3/2 ==> (t^3)/2
    ",
    );
}

#[test]
fn a_bare_exponent_runs_to_a_space_an_operator_or_a_function() {
    check(
        "
        te^-3t ==> t*exp(-3*t)
        t^2e^-atcoswt ==> t^2*exp(-a*t)*cos(w*t)
        e^-2tu(t-1) ==> exp(-2*t)*u(t-1)
        e^-te^3t ==> exp(2*t)
        e^-0.5t sin t ==> exp(-t/2)*sin(t)
        e^-2(t-1)u(t-1) ==> exp(-2*(t-1))*u(t-1)
        e^-t^2 ==> exp(-t^2)
        e^-2|t| ==> exp(-2*abs(t))
        e^-2s/s + e^-s/(s+1) ==> exp(-2*s)/s + exp(-s)/(s+1)
        e^(2)t ==> exp(2)*t
        e^-t(1+t) ~~> exp(-t)*(1+t)
        e^-t/2 ~~> exp(-t)/2
        e^-2*t ~~> exp(-2)*t
        e^-2 t ~~> exp(-2)*t
        e-2t ~~> e - 2*t
    ",
    );
}

#[test]
fn functions_go_without_brackets() {
    check(
        "
        2 sin 3t cos t ==> 2*sin(3*t)*cos(t)
        sin2tcos0.5t ==> sin(2*t)*cos(t/2)
        tsint + sinht + cosh 2t ==> t*sin(t) + sinh(t) + cosh(2*t)
        sin 2 pi t ==> sin(2*pi*t)
        sin^2 3t + cos^2t + tan^3(t) ==> sin(3*t)^2 + cos(t)^2 + tan(t)^3
        tan^-1(1/s) + sin^(-1) s ==> atan(1/s) + asin(s)
        sin 2t u(t) ==> sin(2*t)*u(t)
        SIN(t) + Exp(t) + ArcTan(t) + Ln t ==> sin(t) + exp(t) + atan(t) + log(t)
        log10(t) + log_2(t) + log(t, 3) ==> log(t)/log(10) + log(t)/log(2) + log(t)/log(3)
        cbrt(-8) + nthroot(t, 4) + asec(t) ==> -2 + t^(1/4) + acos(1/t)
        Arect(t/T) + tdelta(t-1) + Sa(t) ==> A*rect(t/T) + t*delta(t-1) + sinc(t/pi)
        delta''(t) + delta^(3)(t) + u'(t-1) ==> delta(t,2) + delta(t,3) + delta(t-1)
        gamma t + gamma(t) + delta beta ==> gamma*t + gamma(t) + delta*beta
        ||t|-1| + |a||t| + |2|t|-1| ==> abs(abs(t)-1) + abs(a)*abs(t) + abs(2*abs(t)-1)
        Acos(wt) ~~> A*cos(w*t)
        acos(wt)+bsin(wt) ~~> a*cos(w*t)+b*sin(w*t)
        sin t/t ~~> sin(t)/t
        cos 2*pi*t ~~> cos(2*pi*t)
        sin 2(t-1) ~~> sin(2*(t-1))
    ",
    );
}

#[test]
fn subscripts_end_where_a_factor_begins() {
    check(
        "
        V_in R_load w_{n} ==> V_in*R_load*w_n
        cos(omega_0t) ==> cos(omega_0*t)
        R_1C_1s + R_aC_b ==> R_1*C_1*s + R_a*C_b
        V_msin(t) + A_ce^-t ==> V_m*sin(t) + A_c*exp(-t)
        sin(w_nt) ~~> sin(w_n*t)
        K_ps ~~> K_p*s
        cos(2pif_0(t-1)) ==> cos(2*pi*f_0*(t-1))
    ",
    );
    let names = ["Kp", "Ts", "I", "R1"].map(Symbol::of);
    let due = Expr::product(names.into_iter().chain([Symbol::S]).map(Expr::from));
    assert_eq!(
        reading("KpTss I R_1", &Hints { names: names.to_vec(), ..Hints::default() }).formula,
        due
    );
}

#[test]
fn a_letter_before_a_bracket_is_read_as_books_use_it() {
    check(
        "
        tx(t) + sX(s) + F(s+a) ==> t*x(t) + s*X(s) + F(s+a)
        a(t-1) + x(x+1) ==> a*(t-1) + x*(x+1)
        Ri(t) + sI(s) ==> R*i(t) + s*I(s)
        x^2(t) ==> x(t)^2
        J0(t) + J_1(2t) + J_{1/2}(t) ==> besselj(0,t) + besselj(1,2*t) + besselj(1/2,t)
        K_1(s+2) + T_1(s+1) ==> K_1*(s+2) + T_1*(s+1)
        V_0(1-e^-t) ~~> V_0*(1-exp(-t))
        r(t-1) ~~> ramp(t-1)
        H(t-1) + theta(t) + U(t) + 1(t) ~~> u(t-1) + 3*u(t)
        u_2(t) + u_c(t) + u_{2pi}(t) ~~> u(t-2) + u(t-c) + u(t-2*pi)
        I_0(2t) ~~> besseli(0, 2*t)
    ",
    );
    for text in ["f(t-1)", "X(jw)", "H(s)", "Y_1(s)", "i(t)", "m(t)", "x(-t)", "y(0)", "v_c(t)"] {
        assert!(
            matches!(text.parse::<Expr>().unwrap().kind(), crate::expr::Kind::Apply(..)),
            "{text}"
        );
    }
}

#[test]
fn unicode_is_spelt_out() {
    check(
        "
        t³·e⁻²ᵗ − 4÷t × 2 ==> t^3*exp(-2*t) - 8/t
        e⁻⁰·⁵ᵗ + s⁻¹ ==> exp(-t/2) + 1/s
        √3 sin(2πf₀t + 30°) ==> sqrt(3)*sin(2*pi*f_0*t + pi/6)
        ω₀²/(s² + 2ζω₀s) ==> omega_0^2/(s^2 + 2*zeta*omega_0*s)
        bη + ηn + ω_d ==> b*eta + eta*n + omega_d
        δ′(t) + Π(t/τ) + Λ(t) + Γ(½) ==> delta(t,1) + rect(t/tau) + tri(t) + sqrt(pi)
        γ(t-1) ==> gamma*(t-1)
        𝑓(𝑡) = 𝟐𝑡 cos\u{2061}〖𝜔𝑡〗 ==> 2*t*cos(omega*t)
        （ｓ＋１）⌊t⌋ ==> (s+1)*floor(t)
        ∑_{n=0}^∞ δ(t−nT) ==> sum(delta(t-n*T), n, 0, inf)
        √2t ~~> sqrt(2)*t
    ",
    );
    assert_eq!("\u{feff}2\u{a0}t\u{200b}".parse::<Expr>(), "2*t".parse());
}

#[test]
fn conditions_and_cases() {
    check(
        "
        0<a≤1 ==> 0 < a and a <= 1
        B^2<4AC && a ~= b ==> B^2 < 4*A*C and a != b
        a>1, b>2 ==> a > 1 and b > 2
        |t|>1 || t<0 and a<1 ==> abs(t) > 1 or (t < 0 and a < 1)
        piecewise(1, n = 0, 1/n) ==> piecewise(1, n == 0, 1/n)
        {t, 0<t<1; 2, otherwise} ==> piecewise(t, 0 < t and t < 1, 2)
        t∈[0,2π) or t in (7, 8] ==> 0 <= t and t < 2*pi or 7 < t and t <= 8
        t if t<1 else 1 ==> piecewise(t, t < 1, 1)
        e^-t for t>=0 ~~> piecewise(exp(-t), t >= 0, 0)
    ",
    );
    assert!(!"sum(t^j, j, 1, n)".parse::<Expr>().unwrap().has_j());
}

#[test]
fn equations_know_their_unknowns() {
    check_with(
        &equations("t"),
        r"
        y'' + 3y' + 2y = u(t) ==> y''(t) + 3*y'(t) + 2*y(t) == u(t)
        Li' + Ri = E ==> L*i'(t) + R*i(t) == E
        d^2y/dt^2 + 2dy/dt + y = 0 ==> y''(t) + 2*y'(t) + y(t) == 0
        RC dv_c/dt + v_c = 1 ==> R*C*v_c'(t) + v_c(t) == 1
        d²θ/dt² + θ = 0 ==> theta''(t) + theta(t) == 0
        d/dt(t y) + (d/dt) x = 0 ==> y(t) + t*y'(t) + x'(t) == 0
        diff(y,t,2) + diff(y) + y = 0 ==> y''(t) + y'(t) + y(t) == 0
        mẍ + cẋ + kx = 0 ==> m*x''(t) + c*x'(t) + k*x(t) == 0
        Li' + i(R1+R2) = 0 ~~> L*i'(t) + (R1+R2)*i(t) == 0
        \dot{x}_1 + ẍ₂ = 0 ==> x_1'(t) + x_2''(t) == 0
        D2y + 3Dy = y ~~> y''(t) + 3*y'(t) == y(t)
        u'' + u = 0 ==> u''(t) + u(t) == 0
        y' = u'(t) ==> y'(t) == delta(t)
        y^(4) - y = 0 ~~> y''''(t) - y(t) == 0
        y(0-) = 1, y'(0^-) = 2 ==> y(0) == 1 and y'(0) == 2
        y(0) = y'(0) = 0 ==> y(0) == 0 and y'(0) == 0
        y(0+) = 1 ~~> y(0) == 1
        dy/dt(0) = 1 ==> y'(0) == 1
        y' + ∫₀ᵗ y dτ = 1 ==> y'(t) + integral(y(tau), tau, 0, t) == 1
        \frac{d^2 y}{dt^2} + \dot{y} + y^{(4)} = 0 ==> y''(t) + y'(t) + y''''(t) == 0
        \frac{\mathrm{d}y(t)}{\mathrm{d}t} = \int_0^t y(\tau)\,d\tau ==> y'(t) == integral(y(tau), tau, 0, t)
    ",
    );
    check_with(
        &equations("n"),
        "
        y[n] - 0.5y[n-1] = x[n] ==> y(n) - y(n-1)/2 == x(n)
        y[-1] = 2 ==> y(-1) == 2
        y_{n+1} = 2y_n ==> y(n+1) == 2*y(n)
        a^nu[n] + delta[n-1] + delta(n) ==> a^n*u(n) + kronecker(n-1) + kronecker(n)
    ",
    );
    let system = Hints { functions: vec![Symbol::of("i"), Symbol::of("y")], ..equations("t") };
    assert_eq!(
        reading("2i + y(0)", &system).formula,
        2 * Expr::apply(Symbol::of("i"), 0, Symbol::T.into())
            + Expr::apply(Symbol::of("y"), 0, 0.into())
    );
}

#[test]
fn named_results_are_put_in() {
    let definitions =
        [("H", "1/(s+1)"), ("gain", "3")].map(|(name, x)| (Symbol::of(name), x.parse().unwrap()));
    check_with(
        &Hints { definitions: definitions.to_vec(), ..Hints::default() },
        "
        sH ==> s/(s+1)
        H(2s) + H(0) ==> 1/(2*s+1) + 1
        gain(s+1) ==> 3*(s+1)
    ",
    );
}
