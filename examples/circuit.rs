//! The step response of a series RLC circuit: as a formula, step by step, and as numbers.

use heaviside::{Evaluator, Expr, Format, Options};

fn main() -> heaviside::Result<()> {
    let impedance: Expr = "R + L s + 1/(C s)".parse()?;
    let current = "1/s".parse::<Expr>()? / impedance;

    let underdamped = Options::new().assume("R^2 C < 4 L")?;
    let answer = underdamped.ilaplace(&current)?;
    println!("i(t) = {answer}");
    println!("LaTeX: {}", answer.format(Format::Latex));

    let values =
        Options::new().value("R", &2.into())?.value("L", &1.into())?.value("C", &"1/5".parse()?)?;
    let answer = values.steps(true).ilaplace(&current)?;
    for step in answer.steps() {
        println!("{}", step.title());
        for equation in step.equations() {
            let sides: Vec<String> = equation.sides().iter().map(Expr::to_string).collect();
            println!("    {}", sides.join(" = "));
        }
    }

    let signal = Evaluator::new(answer.formula(), "t")?;
    println!("i(0.5) = {:.6}", signal.value(0.5));
    Ok(())
}
