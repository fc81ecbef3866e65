//! LaTeX, and what other programs print.

use super::*;

#[test]
fn latex() {
    check(
        r"
        $\dfrac{2s+1}{s\left(s^{2}+4\right)}$ ==> (2*s+1)/(s*(s^2+4))
        \[ F(s) = \frac1s + \frac12 e^{-s} + {1 \over s+1}. \] ==> 1/s + exp(-s)/2 + 1/(s+1)
        \frac{Y(s)}{X(s)} = \frac{\omega_n^2}{s^2+2\zeta\omega_ns} ==> omega_n^2/(s^2+2*zeta*omega_n*s)
        \mathrm{e}^{-\alpha t}\cos\omega_0 t\,u(t) ==> exp(-alpha*t)*cos(omega_0*t)*u(t)
        \sin^{2}{\left(3 t \right)} + f{\left(t - 1 \right)} ==> sin(3*t)^2 + f(t-1)
        \sin\frac{\pi}{2}t + \tan^{-1}t ==> sin(pi*t/2) + atan(t)
        \sqrt2 t + \sqrt[3]{t} + \binom{n}{k} ==> sqrt(2)*t + t^(1/3) + binomial(n,k)
        1.5 \times 10^{-2} \cdot V_{\mathrm{in}} \gamma_{\mathrm{E}} ==> 3*V_in*euler_gamma/200
        \left|t\right| + \lvert a\rvert + \left\lfloor t \right\rfloor + \lceil t\rceil ==> abs(t) + abs(a) + floor(t) + ceil(t)
        \delta^{(4)}(t) + \delta'(t) + \delta[n] ==> delta(t,4) + delta(t,1) + kronecker(n)
        \Gamma(a, t) + \gamma(a, t) + \overline{t} ==> uppergamma(a,t) + lowergamma(a,t) + conj(t)
        \operatorname{K}_{0}(t + 1) + \operatorname{S}(t) + J_{\nu}(at) ==> besselk(0,t+1) + fresnels(t) + besselj(nu,a*t)
        \cos(t+45^\circ)\mathscr{U}(t-1) ==> cos(t+pi/4)*u(t-1)
        x(t) \ast h(t) ==> conv(x(t), h(t))
        \sum_{n=0}^{\infty} (-1)^n u(t-n) + 1 ==> sum((-1)^n*u(t-n), n, 0, inf) + 1
        \sum_{r:\,r^{3} + r + 1 = 0} r e^{rt} ==> rootsum(r^3+r+1, r, r*exp(r*t))
        \int_{0^-}^{\infty} x(t)e^{-st}\,dt ==> integral(x(t)*exp(-s*t), t, 0, inf)
        \frac{d^{2}}{dt^{2}}\left[t^3\right] ==> 6*t
        \begin{cases} 2t, & \text{if } 0 \leq t < 2 \\ 4 & \text{otherwise} \\ \end{cases} ==> piecewise(2*t, 0 <= t and t < 2, 4)
        f(t)=\left\{\begin{array}{ll} 1 & t<1 \\[2pt] 0 & t \ge 1\end{array}\right. ==> piecewise(1, t < 1, 0)
        \begin{aligned} x(t) &= t \\ &\quad + 1 \end{aligned} ==> t + 1
        \mathcal{L}^{-1}\left\{\frac{1}{s}\right\} ==> ilaplace(1/s, s, t)
        \begin{cases} 1, & t \in [0,1). \\ 0, & \text{else}. \end{cases} ==> piecewise(1, 0 <= t and t < 1, 0)
        e^{-0{,}5t} ~~> exp(-t/2)
        e^2t\sin t ~~> exp(2)*t*sin(t)
    ",
    );
    check_with(
        &in_variable("t"),
        r"
        \mathcal{L}\{t^2\} ~~> t^2
        L{sin 2t} = ? ~~> sin(2*t)
    ",
    );
}

#[test]
fn other_programs() {
    check(
        r"
        y = 1./t.^2.*sign(t) + dirac(2, t); ==> sgn(t)/t^2 + delta(t, 2)
        f = @(t) t.^2 ==> t^2
        (t>=1).*t ==> t*piecewise(1, t >= 1, 0)
        piecewise(t<1, t, t<2, 1, 0) ==> piecewise(t, t<1, 1, t<2, 0)
        tf([2 -1], conv([1 1],[1 2])) ==> (2*s-1)/(s^2+3*s+2)
        tf(1, [1 -0.5], 0.1) ==> 1/(z-1/2)
        zpk([], [-1+2j -1-2j], 5) ==> 5/((s+1-2*j)*(s+1+2*j))
        lp2hp(bessel(3), 2) ==> highpass(besself(3), 2)
        sp.exp(-t)*Heaviside(t, 1/2)*Rational(1, 3)*Abs(t)**2 ==> exp(-t)*u(t)*abs(t)^2/3
        Piecewise((0, (t < 0) | (t > 2)), (t, (t > 1) & Ne(a, 1)), (1, True)) ==> piecewise(0, t<0 or t>2, t, t>1 and a!=1, 1)
        Sum(DiracDelta(t - n), (n, -oo, oo)) ==> sum(delta(t-n), n, -inf, inf)
        Derivative(y(t), (t, 2)) + lamda*EulerGamma ==> y''(t) + lambda*euler_gamma
        E^(-2 t) Cos[Pi t] HeavisideTheta[-1 + t] E^2 ==> exp(2-2*t)*cos(pi*t)*u(t-1)
        Piecewise[{{t, t < 1}, {2, t < 3}}, 1] ==> piecewise(t, t<1, 2, t<3, 1)
        Log[2, t] + BesselJ[0, \[Omega] t] + D[t^3, {t, 2}] + 2*^-1 ==> log(t)/log(2) + besselj(0, omega*t) + 6*t + 1/5
        Integrate[f[x], {x, 0, t}] ==> integral(f(x), x, 0, t)
        Sinc[t] ~~> sinc(t/pi)
        %e^-(3*t)*%i*%pi*unit_step(t) + 'diff(y,t)$ ==> exp(-3*t)*j*pi*u(t) + y'(t)
        '1/(s+1)' ==> 1/(s+1)
    ",
    );
}

#[test]
fn a_function_keeps_the_meaning_of_its_program() {
    check(
        r"
        sympy.sinc(t) ~~> sinc(t/pi)
        np.sinc(t) ==> sinc(t)
        sinc(S(pi*t)) ==> sinc(t)
        E*t**2 ~~> exp(1)*t^2
        Symbol('E')*t**2 ==> E*t^2
        nthroot(1 - t, 3) ==> sgn(1 - t)*abs(1 - t)^(1/3)
        dirac(n, t) ==> delta(t, n)
        t.^2.^3 ==> t^6
        t^1i + 1/2j.*t ==> t^j - j*t/2
        Heaviside(t-1,1/2) + rectangularPulse(0,2,t) ==> u(t - 1) + u(t) - u(t - 2)
        Heaviside(n, 0) ==> u(n) - kronecker(n)
        heaviside(n) ~~> u(n) - kronecker(n)/2
        fix(t) + log1p(t) ==> sgn(t)*floor(abs(t)) + log(1 + t)
        sin(3*t).diff(t).subs(t, a) ==> 3*cos(3*a)
        Derivative[2][y][t] + D(y)(0) + diff(y(t), t$3) ==> y''(t) + y'(0) + y^(3)(t)
        sum(t^k, k = 0..2) ==> sum(t^k, k, 0, 2)
        tf(2, [1 2], 'InputDelay', 3) ==> 2*exp(-3*s)/(s + 2)
        filt([1 1], [1 -3]) ==> (1 + 1/z)/(1 - 3/z)
        [1+2i 3]' ==> list(list(1 - 2*j), list(3))
        [1+2i 3].' ==> list(list(1 + 2*j), list(3))
        [1, 3 sqrt(2)] ~~> list(1, 3, sqrt(2))
    ",
    );
}

#[test]
fn letters_are_no_product_without_a_word() {
    check(
        r"
        kp + ki/s + kd s ==> Symbol('kp') + Symbol('ki')/s + Symbol('kd')*s
        q/(2EI) ==> q/(2*Symbol('EI'))
        Vi/s ~~> j*V/s
        x(t) ∗ h(t) ~~> conv(x(t), h(t), t)
        2∗t∗sin(t) ==> 2*t*sin(t)
        1/jw ~~> -j/w
        1½t ~~> 3*t/2
        sin(t).T ~~> T*sin(t)
        cos2pi(50t) ~~> cos(100*pi*t)
    ",
    );
}

#[test]
fn rows_and_matrices() {
    check(
        r"
        [1 -2 + 1 3+4j] ==> list(1, -1, 3+4*j)
        [1, 2 s, -3] ==> list(1, 2*s, -3)
        [s + 1] ==> s + 1
        [0 1; -2 -3] ==> list(list(0, 1), list(-2, -3))
        A = [[0,1],[-2,-3]] ==> list(list(0, 1), list(-2, -3))
        {{0, 1}, {-k/m, -3}} ==> list(list(0, 1), list(-k/m, -3))
        Matrix([[0], [1]]) ==> list(list(0), list(1))
        [0 1]' ==> list(list(0), list(1))
        \begin{bmatrix} 0 & 1 \\ -2 a & \frac12 \end{bmatrix} ==> list(list(0, 1), list(-2*a, 1/2))
    ",
    );
}
