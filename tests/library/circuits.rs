//! Circuits: how netlists are read, what is answered, what is refused, and the laws of random ones.

use heaviside::{Answer, Circuit, Evaluator, Expr, Request, Value, Verdict};

use crate::draw::Draw;
use crate::meaning::{assert_checked, request};
use crate::never_wrong::seeds;
use crate::{assert_close, value};

/// Each line is `options ;; card | card | ... ;; quantity ;; expected`, without the title. As in
/// [`crate::meaning::check`], a formula may be followed by `# words of a note`, and a refusal is
/// `! words`. Every answer must pass the check too.
fn check(table: &str) {
    for line in table.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let [options, cards, quantity, expected] =
            line.split(";;").map(str::trim).collect::<Vec<_>>()[..]
        else {
            panic!("{line}")
        };
        let netlist = format!("A title\n{}", cards.replace(" | ", "\n"));
        let response = request(&format!("circuit exact=true {options}"))
            .unwrap()
            .respond(&[&netlist, quantity]);
        assert_checked(line, response, expected);
    }
}

#[test]
fn each_element_has_its_law() {
    check(
        r"
        ;; I1 0 a 3 | R1 a 0 2 | L1 a 0 4 IC=1 ;; i(L1) ;; 3 - 2*exp(-t/2) # at rest, but for
        ;; V1 a 0 6 | C1 a b 1 | C2 b 0 2 ;; i(C1) ;; 4*delta(t)
        ;; I1 0 a 2 | L1 a 0 3 ;; v(a) ;; 6*delta(t)
        ;; V1 a 0 1 | Z1 a b {1/sqrt(s)} | R1 b 0 1 ;; V(b)/V(a) ;; sqrt(s)/(1 + sqrt(s))
        ;; V1 a 0 1 | E1 b 0 a 0 {exp(-2*s)/(s + 1)} ;; v(b) ;; (1 - exp(2 - t))*u(t - 2)
        ;; V1 a 0 2 | R1 a 0 4 | F1 0 b V1 3 | R2 b 0 2 | H1 c 0 R2 5 | G1 0 d c 0 2 | R3 d 0 1 ;; v(d) ;; -15
        ;; V1 a 0 t | B1 b 0 V = 2*V(a) - I(R1)/3 + cos(time) | R1 a 0 1 ;; v(b) ;; 5*t/3 + cos(t)
        ;; V1 a 0 AC 1 | E1 b 0 LAPLACE {V(a)} = {1/(1 + s)} | G1 0 c b 0 Laplace=2/s | R1 c 0 1 ;; V(c)/V(a) ;; 2/(s*(s + 1))
        ;; V1 a 0 1 | L1 a 0 4 | L2 b 0 9 | K1 L1 L2 1 | R1 b 0 1 ;; v(b) ;; 3/2
        ;; I1 0 a t | La a 0 | Lb b 0 | Kab La Lb k ;; v(b) ;; k*sqrt(L_a)*sqrt(L_b)
        ;; V1 p 0 1 | E1 o 0 opamp p n | Rf o n | Rg n 0 ;; v(o) ;; 1 + R_f/R_g
        ;; V1 a 0 1 Rser=1 | L1 a 0 1 Rser=1 Rpar=2 ;; i(L1) ;; (1 - exp(-5*t/3))*2/5
    ",
    );
}

#[test]
fn waveforms_are_those_of_spice() {
    check(
        r"
        ;; V1 a 0 DC 9 PULSE(1 3 2 0 0 5) ;; V(a) ;; (1 + 2*exp(-2*s) - 2*exp(-7*s))/s
        ;; V1 a 0 PULSE 0 1 1 0 0 1 4 ;; V(a) ;; (exp(-s) - exp(-2*s))/(s*(1 - exp(-4*s)))
        ;; V1 a 0 PULSE(0 1 0 0 0 1 4 2) ;; V(a) ;; (1 - exp(-s))*(1 + exp(-4*s))/s
        ;; V1 a 0 PULSE(0 3 0 3 0 0 2) ;; V(a) ;; 1/s^2 - 2/(s*(exp(2*s) - 1)) # width of the pulse is 0
        ;; V1 a 0 SINE(1 2 0.5 3 4 90) ;; v(a) ;; 3 + (2*exp(12 - 4*t)*cos(pi*(t - 3)) - 2)*u(t - 3)
        ;; V1 a 0 EXP(2 0 1 3) ;; v(a) ;; 2 - 2*(1 - exp((1 - t)/3))*u(t - 1)
        ;; V1 a 0 PWL (1, 4, 1, 0 | + +2 6) ;; v(a) ;; 4 + (3*t - 7)*u(t - 1) - 3*(t - 3)*u(t - 3) # LTspice
        ;; V1 a 0 sin(3*t) ;; v(a) ;; sin(3*t)
        ;; V1 a 0 {4u(t - 1)*exp(-2t)} ;; V(a) ;; 4*exp(-s - 2)/(s + 2)
        ;; V1 a 0 AC 1 ;; v(a) ;; 0 # has only `AC`
        ;; V1 a 0 PWL(2 0 1 1) ;; v(a) ;; ! line 2: the times of a waveform cannot run backwards
        ;; V1 a 0 SIN(0 1) ;; v(a) ;; ! cannot take 2 values
        ;; V1 a 0 SFFM(0 1 1k 5 100) ;; v(a) ;; ! `SFFM` is not read
    ",
    );
}

#[test]
fn the_start_is_rest_or_the_operating_point() {
    check(
        r"
        ;; V1 a 0 4 | R1 a b 1 | C1 b 0 1 | .tran 1 9 ;; v(b) ;; 4 # `.tran` has no `uic`
        ;; V1 a 0 4 | R1 a b 1 | C1 b 0 1 | .tran 1 9 UIC ;; v(b) ;; 4 - 4*exp(-t) # at rest
        ;; V1 a 0 4 | R1 a b 1 | C1 b c 1 | R2 c 0 1 | .tran 1 9 | .ic V(c)=1 ;; v(b,c) ;; 4 - exp(-t/2)
        ;; V1 a 0 9 | SW1 a b open 0 | C1 b c 1 | C2 c 0 2 | R1 b 0 1 ;; v(c) ;; 3*exp(-3*t/2) # as it has a switch
        ;; I1 0 a 6 | L1 a 0 1 | L2 a 0 2 | SW1 a b close 0 | R1 b 0 1 ;; i(L2) ;; 2
        ;; V1 a 0 {2 + 3*u(t)} | R1 a b 1 | C1 b 0 1 | .tran 1 9 ;; v(b) ;; 5 - 3*exp(-t)
        ;; V1 a 0 {exp(-t)} | R1 a b 1 | C1 b 0 1 | .tran 1 9 ;; v(b) ;; t*exp(-t) # comes on at
        ;; V1 a 0 5 | SW1 a b open 0 | SW2 c 0 open 0 | C1 b c 1 | R1 b c 1 ;; v(b,c) ;; 5*exp(-t)
        ;; V1 a 0 5 | SW1 a b open 0 | SW2 c 0 open 0 | C1 b c 1 | R1 b c 1 ;; v(b) ;; ! leaves a node floating
        ;; V1 a 0 1 | L1 a 0 1 | .tran 1 9 ;; i(L1) ;; ! line 3: there is no operating point
        ;; V1 a 0 1 | L1 a 0 1 IC=2 | .tran 1 9 ;; i(L1) ;; t + 2
    ",
    );
}

#[test]
fn names_numbers_and_parameters_are_read_as_spice_reads_them() {
    check(
        r"
        ;; I1 0 a 1mA | R1 a b 2R2 | R2 b c 1meg5 | R3 c GND 1e-3k // the last ;; v(A) ;; 15000032/10000
        ;; I1 0 a 1 | R1 a 0 3M ;; v(a) ;; 3/1000 # mega is `Meg`
        ;; I1 0 a 1 | C1 a 0 1F ;; v(a) ;; 10^15*t # a farad has no letter
        ;; I1 0 a 1 | R1 a b R | R2 b 0 2R ;; v(a) ;; R + 2 # the product is `{2*R}`
        ;; V1 a 0 {cos(wt)} ;; v(a) ;; cos(w_t) # the product is `w*t`
        ;; I1 0 a 1 | R1 a 0 {1 + sL} ;; v(a) ;; s_L + 1 # the product is `s*L`
        ;; I1 0 a 1 | R1 a 0 {3 + j*w*L} ;; v(a) ;; ! cannot be complex
        ;; I1 0 a 1 | R1 a 0 inf ;; v(a) ;; ! `inf` is no value
        ;; I1 0 a 1 | R1 a 0 2 | .ic v(a)=5 ;; v(a) ;; 2 # `.ic` for node `a` is not used
        ;; I1 0 a I | R1 a b rload | R2 b 0 {2*RLOAD} ;; v(a) ;; 3*I_0*r_load
        ;; .param a = b * 2, b='1k + 1' | I1 0 $G_x {A} $ a remark | R1 $G_x 0 1 ;; v($G_x) ;; 2002
        ;; .subckt half i o PARAMS: r=1 | R1 i o {r} | R2 o 0 {top} | .ends | .param top=2 r=7 | V1 a 0 1 | X1 a b half r={r + 1} ;; v(b) ;; 1/5
        ;; .subckt in p | R1 p q 1 | R2 q 0 1 | .ends | .subckt out p | X1 p in | .ends | V1 a 0 1 | X2 a out ;; v(x2.x1.q) ;; 1/2
        let=Rb=3 ;; .param rb=1 | I1 0 a 1 | R1 a 0 {2*rb} ;; v(a) ;; 6
        let=r1=5,i1=2 ;; I1 0 a 1 | R1 a 0 1k ;; v(a) ;; 10
        let=Rf=2*Rg ;; I1 0 a 1 | Rf a b | Rg b 0 ;; v(a) ;; 3*R_g
        assume=Rs>2 ;; Rs a b | L1 b 0 1 | C1 a 0 1 | I1 0 a 1 ;; Z(a,0) ;; (s + R_s)/(s^2 + R_s*s + 1) # R_s > 2
        to=p ;; V1 a 0 1 | R1 a b 1 | C1 b 0 1 ;; V(b)/V(a) ;; 1/(p + 1)
        ;; .lib models.lib | V1 a 0 1 | .end | R1 a 0 1 ;; i(V1) ;; 0 # line 5: what follows `.end`
    ",
    );
}

#[test]
fn ratios_ports_and_states() {
    check(
        r"
        ;; V1 a 0 1 | V2 b 0 5 | R1 a c 1 | R2 b c 3 ;; V(c)/V(a) ;; 3/4 # the other sources are 0
        ;; V1 a 0 AC 1 | V2 b 0 AC 1 180 | R1 a c 1 | R2 b c 3 ;; V(c)/V(a,b) ;; 1/4
        ;; V1 a 0 1 | V2 b 0 5 | R1 a c 1 | R2 b c 3 ;; V(a)/V(c) ;; ! could each be the input
        ;; R1 a b 1 | L1 b 0 2 ;; V(b)/V(a) ;; 2*s/(2*s + 1) # has no source
        ;; V1 a 0 1 | R1 a b 1 | L1 b 0 2 ;; -V(a)/I(V1) ;; 2*s + 1
        ;; V1 a 0 8 | R1 a b 1 | R2 b 0 3 ;; thevenin(b) ;; [6/s, 3/4]
        ;; V1 a 0 8 | R1 a b 1 | R2 b 0 3 ;; norton(b,0) ;; [8/s, 4/3]
        ;; V1 a 0 8 | R1 a 0 1 ;; norton(a,0) ;; ! no Norton equivalent
        ;; R1 a m 1 | R2 m b 2 | R3 m 0 4 ;; zparams(a,b) ;; [[5, 4], [4, 6]]
        ;; R1 a m 1 | R2 m b 2 | R3 m 0 4 ;; yparams(a,0,b,0) ;; [[3/7, -2/7], [-2/7, 5/14]]
        ;; R1 a m 1 | R2 m b 2 | R3 m 0 4 ;; hparams(a,b) ;; [[7/3, 2/3], [-2/3, 1/6]]
        ;; V1 a 0 1 | L a b ;; abcd(a,b) ;; [[1, L*s], [0, 1]] # taken away
        ;; L a b ;; zparams(a,b) ;; ! no impedance parameters
        ;; I1 0 a 1 | R a 0 | C a 0 | L a 0 ;; state ;; [[-1/(R*C), -1/C], [1/L, 0]]
        ;; V1 a 0 1 | C1 a b | C2 b 0 | R b 0 ;; state ;; [[-1/(R*(C1 + C2))]] # rates of the inputs
        ;; V1 a 0 1 | R1 a b 1 | L1 b 0 2 | L2 c 0 2 | K L1 L2 0.5 | R2 c 0 1 ;; state ;; [[-2/3, 1/3], [1/3, -2/3]]
        ;; V1 a 0 1 | R1 a b 1 | L1 b 0 2 | L2 c 0 2 | K L1 L2 1 | R2 c 0 1 ;; state ;; ! share one flux
    ",
    );
}

#[test]
fn a_bad_circuit_gets_its_cause_and_its_line() {
    check(
        r"
        ;; V1 a b 1 | R1 a b 1 ;; v(a) ;; ! line 2: the circuit has no ground
        ;; V1 a 0 1 | R1 a 0 1 | C1 x y 1 ;; v(a) ;; ! line 4: node `x` floats
        ;; V1 a 0 1 | E1 b 0 typo 0 2 ;; v(b) ;; ! line 3: node `typo` floats
        ;; V1 a 0 1 | V2 a b 1 | SW1 b 0 close 0 ;; v(a) ;; ! line 4: there is a loop of voltage sources or shorts from t = 0 on: `V1`, `V2` and `SW1`
        ;; I1 0 a 1 | R1 a b 1 | I2 b 0 2 ;; v(a) ;; ! line 4: only current sources lead to node `a`
        ;; V1 a 0 1 | E1 b 0 opamp a 0 | R1 b 0 1 ;; v(b) ;; ! needs feedback
        ;; V1 a 0 1 | Q1 a b 0 npn ;; v(a) ;; ! line 3: `Q1` is a transistor
        ;; V1 a 0 1 | B1 b 0 V=V(a)^2 ;; v(b) ;; ! line 3: `V(a)^2` is not linear
        ;; V1 a 0 1 | R1 a 0 {1 + t} ;; v(a) ;; ! cannot vary with `t`
        ;; V1 a 0 1 | X1 a b LM741 ;; v(a) ;; ! line 3: the model `LM741` is not known
        ;; V1 a 0 1 | R1 a 0 film | .model film R ;; v(a) ;; ! the model `film` is not read
        ;; .subckt p a | X1 a q | .ends | .subckt q a | X1 a p | .ends | X1 n p ;; v(n) ;; ! line 6: the subcircuit `p` is recursive
        ;; .param a={b} b={a} | V1 n 0 {a} ;; v(n) ;; ! `a` is defined by itself
        ;; V1 a 0 1 | R1 a 0 4,7k ;; v(a) ;; ! line 3: `R1` has too few or too many fields
        ;; V1 a 0 1 | R1 a 0 1 dtemp=5 ;; v(a) ;; ! `dtemp=` is not read
        ;; L1 a 0 1 | L2 b 0 1 | K1 L1 L2 1.5 ;; v(a) ;; ! line 4: a coupling lies between
        ;; V1 a 0 1 | SW1 a b close 1m ;; v(a) ;; ! can only act at t = 0
        ;; V1 a 0 1 | .include parts.cir ;; v(a) ;; ! line 3: the included file may hold
        ;; V1 /out 0 1 ;; v(out) ;; ! it has `/out`
        ;; V1 a 0 1 ;; v(a)*i(V1) ;; ! is no quantity
        limit=elements=2 ;; V1 a 0 1 | R1 a 0 1 | R2 a 0 1 ;; v(a) ;; ! `elements` limit
    ",
    );
}

#[test]
fn a_first_line_like_an_element_is_the_title() {
    let circuit: Circuit = "R1 a 0 1\nI1 0 a 1\nR2 a 0 2".parse().unwrap();
    let answer = heaviside::circuit(&circuit, "v(a)").unwrap();
    assert_eq!(answer.to_string(), "2");
    assert!(answer.notes()[0].contains("`R1`, is the title"));
}

#[test]
fn subcircuits_that_double_and_deep_brackets_meet_a_limit() {
    let level = |k| format!(".subckt s{k} a\nX1 a s{0}\nX2 a s{0}\n.ends\n", k + 1);
    let doubling =
        format!("t\n{}.subckt s20 a\n.ends\nX1 a s0", String::from_iter((0..20).map(level)));
    let deep = format!("t\nR1 a 0 {}1{}", "(".repeat(50_000), ")".repeat(50_000));
    for netlist in [doubling, deep] {
        assert!(matches!(netlist.parse::<Circuit>(), Err(heaviside::Error::Limit { .. })));
    }
}

#[test]
fn files_are_read_in_any_encoding_and_included_from_one_folder() {
    let text = "* µ\r\nI1 0 a 1\r\n.inc 'parts.cir'\r\n.lib parts.lib slow\r\n";
    let folder = tempfile::tempdir().unwrap();
    let inner = folder.path().join("inner");
    std::fs::create_dir(&inner).unwrap();
    std::fs::write(inner.join("parts.cir"), b"R\xa7x a b 3\xb5\n").unwrap();
    std::fs::write(
        inner.join("parts.lib"),
        ".lib fast\nR2 b 0 1\n.endl\n.lib slow\nR2 b 0 2u\n.endl\n",
    )
    .unwrap();
    std::fs::write(folder.path().join("outer.cir"), "R1 a 0 1\n").unwrap();
    let wide = |order: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(order));
    for bytes in [text.into(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
        let circuit = Circuit::from_bytes(&bytes, Some(&inner)).unwrap();
        assert_eq!(heaviside::circuit(&circuit, "v(a)").unwrap().to_string(), "1/200000");
        assert!(Circuit::from_bytes(&bytes, None).is_err());
    }
    let error =
        Circuit::from_bytes(b"t\nI1 0 a 1\n.include ../outer.cir", Some(&inner)).unwrap_err();
    assert!(error.to_string().contains("has no file"), "{error}");
}

#[test]
fn the_steady_state_has_its_phasor() {
    let request = Request::new("circuit", &[]).unwrap();
    let response =
        request.respond(&["t\nV1 a 0 {4*sin(2*t)}\nR1 a b 1\nC1 b 0 {1/2}", "v(b)"]).unwrap();
    // -4j/(1 + j) is 2*sqrt(2) at -135 degrees.
    let row = r#""phasors":[{"w":"2","phasor":"-2 - 2*j","amplitude":"2*sqrt(2)","phase":"-135"}]"#;
    assert!(response.json().unwrap().contains(row), "{}", response.json().unwrap());
}

#[test]
fn a_long_symbolic_ladder_follows_its_recurrence() {
    let section = |k: u32| format!("R{k} n{} n{k}\nC{k} n{k} 0\n", k - 1);
    let circuit: Circuit =
        format!("t\n{}", String::from_iter((1..=8).map(section))).parse().unwrap();
    let mut gain = heaviside::circuit(&circuit, "V(n8)/V(n0)").unwrap().exact().clone();
    let (mut voltage, mut current) = (1.0, 0.0);
    for k in (1..=8).rev() {
        for (name, value) in [("R", k), ("C", 9 - k)] {
            gain = gain.substitute(&format!("{name}{k}"), &value.into()).unwrap();
        }
        current += 0.25 * (9 - k) as f64 * voltage;
        voltage += k as f64 * current;
    }
    assert_close(value(&gain, "s", 0.25), 1.0 / voltage, 1e-12, &gain);
}

/// An element of a random circuit. `other` is the element that controls it or is coupled to it.
struct Part {
    letter: char,
    nodes: [usize; 2],
    value: f64,
    initial: f64,
    other: usize,
}

/// Resistors join all nodes, and the first two coils are coupled with k = 1/2.
fn random_circuit(draw: &mut Draw) -> (String, Vec<Part>) {
    let count = draw.between(2, 4) as usize;
    let (mut netlist, mut parts) = ("random\n".to_owned(), Vec::<Part>::new());
    for k in 0..count + draw.between(2, 5) as usize {
        let letter = if k < count {
            "R"
        } else {
            draw.pick(&["C", "C", "L", "L", "V", "I", "E", "F", "G", "H"])
        };
        let first = if k < count { k + 1 } else { draw.between(1, count as i64) as usize };
        let nodes = [first, draw.between(0, first as i64 - 1) as usize];
        let (value, initial) = (draw.between(1, 2).pow(2), draw.between(-2, 2));
        let other = draw.between(0, count as i64 - 1) as usize;
        let rest = match letter {
            "C" | "L" => format!("{value} IC={initial}"),
            "V" | "I" => format!("{{{value}*cos(t)}}"),
            "E" | "G" => format!("{} {} {value}", parts[other].nodes[0], parts[other].nodes[1]),
            "F" | "H" => format!("R{other} {value}"),
            _ => value.to_string(),
        };
        netlist += &format!("{letter}{k} {} {} {rest}\n", nodes[0], nodes[1]);
        parts.push(Part {
            letter: letter.parse().unwrap(),
            nodes,
            value: value as f64,
            initial: initial as f64,
            other,
        });
    }
    let coils = Vec::from_iter((0..parts.len()).filter(|&k| parts[k].letter == 'L'));
    coils.iter().for_each(|&k| parts[k].other = k);
    if let [a, b, ..] = coils[..] {
        (parts[a].other, parts[b].other) = (b, a);
        netlist += &format!("K1 L{a} L{b} {{1/2}}\n");
    }
    (netlist, parts)
}

/// The values at one point of a voltage or a current, and of its rate of change given its start.
type Meter<'a> = &'a dyn Fn(String) -> [Box<dyn Fn(f64) -> f64>; 2];

/// Holds Kirchhoff's current law and the law of each element. The voltages are those of nodes, so
/// the voltage law holds by itself.
fn assert_laws(parts: &[Part], meter: Meter, source: f64, netlist: &str) {
    let v =
        Vec::from_iter(parts.iter().map(|x| meter(format!("v({},{})", x.nodes[0], x.nodes[1]))));
    let i =
        Vec::from_iter(parts.iter().enumerate().map(|(k, x)| meter(format!("i({}{k})", x.letter))));
    let mut leaving = [0.0; 5];
    let size =
        v.iter().chain(&i).fold(1.0, |size: f64, x| size.max(x[0](0.0).abs()).max(x[1](0.0).abs()));
    for (k, part) in parts.iter().enumerate() {
        let (voltage, current, other) = (v[k][0](0.0), i[k][0](0.0), &parts[part.other]);
        let mutual = if part.other == k { 0.0 } else { (part.value * other.value).sqrt() / 2.0 };
        let gap = match part.letter {
            'R' => voltage - part.value * current,
            'C' => current - part.value * v[k][1](part.initial),
            'L' => {
                voltage
                    - part.value * i[k][1](part.initial)
                    - mutual * i[part.other][1](other.initial)
            }
            'V' => voltage - part.value * source,
            'I' => current - part.value * source,
            'E' => voltage - part.value * v[part.other][0](0.0),
            'G' => current - part.value * v[part.other][0](0.0),
            'H' => voltage - part.value * i[part.other][0](0.0),
            _ => current - part.value * i[part.other][0](0.0),
        };
        assert!(gap.abs() < 1e-9 * size, "the law of element {k} is off by {gap} in\n{netlist}");
        leaving[part.nodes[0]] += current;
        leaving[part.nodes[1]] -= current;
    }
    assert!(
        leaving.iter().all(|x| x.abs() < 1e-9 * size),
        "{leaving:?} leave the nodes of\n{netlist}"
    );
}

#[test]
fn random_circuits_hold_the_laws_of_kirchhoff_and_of_each_element() {
    const S: f64 = 17.25;
    const T: f64 = 0.375;
    let mut solved = 0;
    for seed in seeds() {
        let (netlist, parts) = random_circuit(&mut Draw::seeded(seed));
        let circuit: Circuit = netlist.parse().unwrap();
        let ask = |quantity: &str| {
            heaviside::circuit(&circuit, quantity).unwrap_or_else(|x| panic!("{x}:\n{netlist}"))
        };
        match heaviside::circuit(&circuit, "") {
            Ok(all) => assert!(
                has_table(&all) && !matches!(all.check(), Verdict::Differs { .. }),
                "{netlist}"
            ),
            Err(error) => {
                assert!(error.to_string().starts_with("line "), "{error}:\n{netlist}");
                continue;
            }
        }
        let at = |x: &Expr, variable, point| Evaluator::new(x, variable).unwrap().value(point);
        let in_time = |quantity: String| -> [Box<dyn Fn(f64) -> f64>; 2] {
            let signal = ask(&quantity).exact().clone();
            let [value, rate] =
                [&signal, &signal.differentiate("t").unwrap()].map(|x| at(x, "t", T));
            [Box::new(move |_| value), Box::new(move |_| rate)]
        };
        // The transforms take in the impulses and the initial values too.
        let in_s = |quantity: String| -> [Box<dyn Fn(f64) -> f64>; 2] {
            let value = at(ask(&quantity.to_uppercase()).exact(), "s", S);
            [Box::new(move |_| value), Box::new(move |initial| S * value - initial)]
        };
        assert_laws(&parts, &in_time, T.cos(), &netlist);
        assert_laws(&parts, &in_s, S / (S * S + 1.0), &netlist);
        solved += 1;
    }
    assert!(2 * solved > seeds().count(), "only {solved} circuits have a solution");
}

fn has_table(answer: &Answer) -> bool {
    matches!(answer.detail("solutions"), Some(Value::List(rows)) if rows.len() > 4)
}
