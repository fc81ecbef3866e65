//! The actions of the LaTeX grammar: each construct as the tokens of a typed formula.

use super::lexer::{Environment, Style};
use crate::error::{Error, Result};
use crate::expr::{Func, Symbol};
use crate::syntax::read::token::{Bracket, Tok, Token, closer};
use crate::syntax::read::vocabulary::Callee;

type Run<'a> = Vec<Token<'a>>;

pub(crate) struct Argument<'a> {
    pub inside: Run<'a>,
    /// The token that ends it in the text.
    pub last: Token<'a>,
}

fn enclose<'a>(bracket: Bracket, open: Token<'a>, mut run: Run<'a>, close: Token<'a>) -> Run<'a> {
    run.insert(0, open.with(Tok::Open(bracket)));
    run.push(close.then(Tok::Close(bracket)));
    run
}

/// Whether the run is one pair of such brackets and what they hold.
fn is_enclosed(run: &[Token], bracket: Bracket) -> bool {
    closer(run, 0).is_some_and(|at| at + 1 == run.len() && run[0].kind == Tok::Open(bracket))
}

/// SymPy writes a call as `f{\left(t \right)}`, and `{}` only spaces a formula.
pub(super) fn group<'a>(open: Token<'a>, inside: Run<'a>, close: Token<'a>) -> Run<'a> {
    let sized = inside.first().is_some_and(|first| first.span().len() > 1);
    if inside.is_empty() || sized && is_enclosed(&inside, Bracket::Round) {
        return inside;
    }
    enclose(Bracket::Group, open, inside, close)
}

pub(super) fn fraction<'a>(head: Token<'a>, above: Argument<'a>, below: Argument<'a>) -> Run<'a> {
    let mut run = enclose(Bracket::Group, head.then(Tok::End), above.inside, above.last);
    run.push(above.last.then(Tok::Slash));
    let open = below.inside.first().unwrap_or(&below.last).then(Tok::End);
    run.extend(enclose(Bracket::Group, open, below.inside, below.last));
    enclose(Bracket::Fraction, head, run, below.last)
}

pub(super) fn over<'a>(above: Run<'a>, bar: Token<'a>, below: Run<'a>) -> Run<'a> {
    let (head, last) = (*above.first().unwrap_or(&bar), *below.last().unwrap_or(&bar));
    fraction(head, Argument { inside: above, last: bar }, Argument { inside: below, last })
}

pub(super) fn call<'a>(name: &'a str, head: Token<'a>, args: Vec<Argument<'a>>) -> Run<'a> {
    let mut run = vec![head.with(Tok::Word(name)), head.then(Tok::Open(Bracket::Round))];
    let last = args.iter().map(|arg| arg.last).max_by_key(|last| last.end).unwrap_or(head);
    for arg in args {
        run.extend(arg.inside);
        run.push(arg.last.then(Tok::Comma));
    }
    run.pop();
    run.push(last.then(Tok::Close(Bracket::Round)));
    run
}

pub(super) fn styled<'a>(style: Style, head: Token<'a>, argument: Argument<'a>) -> Run<'a> {
    let whole = Token { end: argument.last.end, ..head };
    let word = match argument.inside[..] {
        [Token { kind: Tok::Word(word), .. }] => word,
        _ => "",
    };
    let function = |func| vec![whole.with(Tok::Function(Callee::Known(func), ""))];
    match (style, word) {
        (Style::Hidden, _) => Vec::new(),
        (Style::Conjugate, _) => call("conj", head, vec![argument]),
        (Style::Dots(order), _) => {
            let mut run = styled(Style::Font, head, argument);
            run.push(whole.then(Tok::Prime(order)));
            run
        }
        (Style::Script, "L") => vec![whole.with(Tok::Word("laplace"))],
        (Style::Script, "F") => vec![whole.with(Tok::Word("fourier"))],
        (Style::Script, "Z") => vec![whole.with(Tok::Word("ztransform"))],
        (Style::Script, "U") => function(Func::Step),
        (Style::Operator, _) if word.len() == 1 || ["Ai", "Bi", "Li"].contains(&word) => {
            let upright = format!(r"\operatorname{{{word}}}");
            let is_meant =
                |func: &&Func| func.latex() == if func.has_order() { word } else { &upright };
            let special = Func::ALL.iter().find(is_meant);
            special.map_or_else(|| vec![whole.with(Tok::Word(word))], |&func| function(func))
        }
        (Style::OneName, _) if Symbol::new(word).is_some() => {
            vec![whole.with(Tok::Name(Symbol::of(word)))]
        }
        _ => {
            let mut run = argument.inside;
            if let Some(first) = run.first_mut() {
                first.spaced |= head.spaced;
            }
            run
        }
    }
}

pub(super) fn delimited<'a>(open: Token<'a>, mut inside: Run<'a>, close: Token<'a>) -> Run<'a> {
    let is_matrix = is_enclosed(&inside, Bracket::Matrix);
    match (open.kind, close.kind) {
        (Tok::Open(Bracket::Curly), Tok::Dot) if is_matrix => {
            inside.pop();
            enclose(Bracket::Curly, open, inside.split_off(1), close)
        }
        (Tok::Open(_), Tok::Close(_)) if is_matrix => inside,
        (Tok::Open(_), Tok::Close(_)) => [&[open][..], &inside, &[close]].concat(),
        (Tok::Word(name), _) => call(name, open, vec![Argument { inside, last: close }]),
        (Tok::Open(bracket), _) => enclose(bracket, open, inside, close),
        _ => enclose(Bracket::Round, open, inside, close),
    }
}

/// One formula that was broken across lines.
pub(super) fn lines(rows: Vec<Vec<Run<'_>>>) -> Run<'_> {
    rows.into_iter().flatten().flatten().collect()
}

pub(super) fn environment<'a>(
    (environment, open): (Environment, Token<'a>),
    rows: Vec<Vec<Run<'a>>>,
    (ended, close): (Environment, Token<'a>),
) -> Result<Run<'a>> {
    if ended != environment {
        return Err(Error::input("this environment is ended under another name")
            .at(open.span())
            .help(r"give `\begin` and `\end` the same name"));
    }
    let bracket = match environment {
        Environment::Lines => return Ok(lines(rows)),
        Environment::Cases => Bracket::Curly,
        Environment::Matrix => Bracket::Matrix,
    };
    let mut run: Run = Vec::new();
    for row in rows {
        let cells = row.into_iter().filter(|cell| !cell.is_empty());
        for (column, cell) in cells.enumerate() {
            if let Some(&last) = run.last() {
                let parting = if column == 0 { Tok::Semicolon } else { Tok::Comma };
                run.push(Token { kind: parting, spaced: true, ..last });
            }
            run.extend(cell);
        }
    }
    Ok(enclose(bracket, open, run, close))
}
