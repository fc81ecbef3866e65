//! Any text as text, in the fonts that every TeX has, with places to break in long words.

/// The most characters between two places where a line may break.
const UNBROKEN: usize = 18;
/// The bytes after which the source goes on in a new line; TeX reads a line into a fixed buffer.
const SOURCE_LINE: usize = 400;

/// The letters that LaTeX builds from accents, without a package.
const ACCENTED: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĀāĂăĆćČčĎďĒēĚěĞğĪīıŃńŇňŌōŒœŘřŚśŞşŠšŤťŪūŮůŹźŽž";

const SIGNS: &str = r"αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda
    μmu µmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta
    ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ×times ·cdot ⋅cdot ÷div ±pm √surd ∞infty ≤le ≥ge ≠ne
    ≈approx →to ∗ast ∂partial ∫smallint …ldots";

pub(super) fn words(text: &str) -> String {
    escaped(text, false)
}

pub(super) fn typed(text: &str) -> String {
    format!(r"{{\ttfamily {}}}", escaped(text, true))
}

fn escaped(text: &str, typewriter: bool) -> String {
    let (mut out, mut line, mut unbroken) = (String::new(), 0, 0);
    let mut letters = text.chars().peekable();
    while let Some(c) = letters.next() {
        let is_space = c.is_whitespace() || c.is_control();
        if out.len() - line > SOURCE_LINE && !is_space {
            out.push_str("%\n");
            line = out.len();
        }
        if unbroken >= UNBROKEN && !is_space {
            out.push_str(r"\allowbreak{}");
            unbroken = 0;
        }
        unbroken = if is_space { 0 } else { unbroken + 1 };
        match c {
            _ if is_space => out.push_str(if out.ends_with(' ') { "" } else { " " }),
            // Two of these would be joined into a dash or a quotation mark.
            '-' | '\'' if !typewriter && letters.peek() == Some(&c) => out.extend([c, '{', '}']),
            '<' | '>' | '|' if !typewriter => out.push_str(&format!("${{{c}}}$")),
            '#' | '%' | '&' => out.extend(['\\', c]),
            '`' => out.push_str(r"{\ttfamily\symbol{18}}"),
            '\'' if typewriter => out.push_str(r"\symbol{13}"),
            '\\' | '{' | '}' | '$' | '^' | '_' | '~' | '"' => {
                out.push_str(&format!(r"{{\ttfamily\symbol{{{}}}}}", u32::from(c)));
            }
            _ if c.is_ascii() || ACCENTED.contains(c) => out.push(c),
            _ => match sign(c) {
                Some(latex) => out.push_str(&latex),
                None => {
                    out.push_str(&format!("[U+{:04X}]", u32::from(c)));
                    unbroken += 8;
                }
            },
        }
    }
    out
}

/// A character beyond ASCII that mathematics mode has, or that has a near twin.
fn sign(c: char) -> Option<String> {
    let digit = |digits: &str| digits.chars().position(|digit| digit == c);
    let command = SIGNS.split_whitespace().find_map(|entry| entry.strip_prefix(c));
    let math = match c {
        '‘' | '’' => return Some("{'}".to_owned()),
        '“' | '”' => return Some("{''}".to_owned()),
        '–' | '—' => return Some(r"{\rmfamily--}".to_owned()),
        '−' => "-".to_owned(),
        '⁻' => "^-".to_owned(),
        '°' => r"^\circ".to_owned(),
        '′' => "'".to_owned(),
        _ => (command.map(|name| format!(r"\{name}")))
            .or_else(|| Some(format!("^{}", digit("⁰¹²³⁴⁵⁶⁷⁸⁹")?)))
            .or_else(|| Some(format!("_{}", digit("₀₁₂₃₄₅₆₇₈₉")?)))?,
    };
    Some(format!("${{{math}}}$"))
}
