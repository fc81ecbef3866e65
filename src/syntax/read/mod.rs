//! Readers: text to formulas.

use std::str::FromStr;

use pest::Parser;
use pest::iterators::Pair;

use crate::error::{Error, Result};
use crate::expr::{Constant, Expr, Func, Symbol};
use crate::number::Rat;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/typed.pest"]
struct Typed;

/// What the caller knows about the names in a formula.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hints {
    pub variable: Option<Symbol>,
    pub names: Vec<Symbol>,
    pub functions: Vec<Symbol>,
    pub definitions: Vec<(Symbol, Expr)>,
    pub equation: bool,
}

/// A formula, and what was noticed in reading it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    pub formula: Expr,
    pub notes: Vec<String>,
    pub decimals: bool,
    pub label: Option<String>,
    pub comment: Option<String>,
}

pub(crate) fn read(text: &str, _hints: &Hints) -> Result<Reading> {
    let mut pairs = Typed::parse(Rule::formula, text).map_err(|e| Error::input(e.to_string()))?;
    let formula = pairs.next().map(build).unwrap_or(Ok(Expr::zero()))?.checked()?;
    Ok(Reading { formula, decimals: text.contains('.'), ..Reading::default() })
}

impl FromStr for Expr {
    type Err = Error;

    fn from_str(text: &str) -> Result<Expr> {
        Ok(read(text, &Hints::default())?.formula)
    }
}

fn build(pair: Pair<Rule>) -> Result<Expr> {
    let (rule, text) = (pair.as_rule(), pair.as_str());
    let inner: Vec<_> = pair.into_inner().collect();
    let all = |from: usize, step: usize| -> Result<Vec<Expr>> {
        inner.iter().skip(from).step_by(step).cloned().map(build).collect()
    };
    Ok(match rule {
        Rule::number => Rat::from_decimal(text)?.into(),
        Rule::name => match text {
            "pi" => Expr::pi(),
            "j" => Expr::j(),
            "e" => Expr::one().exp(),
            "inf" => Expr::infinity(),
            "euler_gamma" => Expr::constant(Constant::EulerGamma),
            _ => Symbol::of(text).into(),
        },
        Rule::call => call(inner[0].as_str(), all(1, 1)?),
        Rule::power => match &all(0, 1)?[..] {
            [base, exponent] => base.pow(exponent),
            other => Expr::product(other.to_vec()),
        },
        Rule::negative => -Expr::product(all(0, 1)?),
        Rule::divisor => Expr::product(all(0, 1)?).recip(),
        Rule::product => Expr::product(all(0, 1)?),
        Rule::sum | Rule::subtracted => {
            let sum = Expr::sum(all(0, 1)?);
            if rule == Rule::sum { sum } else { -sum }
        }
        Rule::chain if inner.len() > 1 => {
            let sides = all(0, 2)?;
            let signs = inner
                .iter()
                .skip(1)
                .step_by(2)
                .map(|sign| Func::named(sign.as_str()).unwrap_or(Func::Equal));
            Expr::call(
                Func::And,
                signs.zip(sides.windows(2)).map(|(f, x)| f.of2(&x[0], &x[1])).collect(),
            )
        }
        Rule::both if inner.len() > 1 => Expr::call(Func::And, all(0, 1)?),
        Rule::either if inner.len() > 1 => Expr::call(Func::Or, all(0, 1)?),
        _ => Expr::product(all(0, 1)?),
    })
}

fn call(head: &str, mut args: Vec<Expr>) -> Expr {
    let name = head.trim_end_matches('\'');
    match Func::named(name) {
        _ if name == "sqrt" => Expr::product(args).sqrt(),
        Some(func) => {
            match func {
                Func::Periodic | Func::Conv if args.len() == 2 => args.push(Symbol::T.into()),
                Func::Diff if args.len() == 2 => args.push(Expr::one()),
                _ => {}
            }
            Expr::call(func, args)
        }
        None if "xyfghvXYFGHV".contains(name) => {
            Expr::apply(Symbol::of(name), (head.len() - name.len()) as u32, Expr::product(args))
        }
        None => Expr::product(args) * Expr::from(Symbol::of(name)),
    }
}
