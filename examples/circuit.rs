//! The step response of a series RLC circuit: as a formula, step by step, and as numbers.

use heaviside::{Circuit, Evaluator, Expr, Format, Options};

fn main() -> heaviside::Result<()> {
    let series: Circuit = "Series RLC\nV1 in 0 1\nR in a\nL a b\nC b 0".parse()?;
    println!("H(s) = {}", heaviside::circuit(&series, "V(b)/V(in)")?);

    let underdamped = Options::new().assume("R^2 C < 4 L")?;
    let answer = underdamped.circuit(&series, "i(L)")?;
    println!("i(t) = {answer}");
    println!("LaTeX: {}", answer.format(Format::Latex));

    let values =
        Options::new().value("R", &2.into())?.value("L", &1.into())?.value("C", &"1/5".parse()?)?;
    let answer = values.steps(true).circuit(&series, "i(L)")?;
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
