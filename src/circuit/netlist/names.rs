//! The parameters of a netlist: one symbol for each name, whatever its case, spelt so that it reads
//! back.

use crate::expr::{Expr, Symbol};

/// The names as the netlist first has them, and their symbols.
#[derive(Clone, Debug, Default)]
pub(in crate::circuit) struct Names(Vec<(Symbol, Symbol)>);

fn reads_back(name: Symbol) -> bool {
    name.name().parse::<Expr>().is_ok_and(|x| x.as_sym() == Some(name))
}

impl Names {
    /// The symbol of a name that is spelt as in the netlist, or as in an answer.
    pub(in crate::circuit) fn find(&self, name: &str) -> Option<Symbol> {
        let is_it = |x: &Symbol| x.name().eq_ignore_ascii_case(name);
        let spelt = self.0.iter().find(|(spelling, _)| is_it(spelling));
        spelt.or(self.0.iter().find(|(_, symbol)| is_it(symbol))).map(|(_, symbol)| *symbol)
    }

    pub(super) fn symbol(&mut self, name: Symbol) -> Symbol {
        let text = name.name();
        if let Some((_, symbol)) = self.0.iter().find(|(x, _)| x.name().eq_ignore_ascii_case(text))
        {
            return *symbol;
        }
        let (first, rest) = text.split_at(1);
        let subscript = Some(rest.replace('_', "")).filter(|x| !x.is_empty()).unwrap_or("0".into());
        let numbered = (1..).map(|k| format!("{first}_{k}"));
        let wishes = [text.to_owned(), format!("{first}_{subscript}")].into_iter().chain(numbered);
        let is_free = |x: &Symbol| self.0.iter().all(|(_, taken)| taken != x);
        let mut fit = wishes.take(self.0.len() + 9).filter_map(|x| Symbol::new(&x)).filter(is_free);
        let symbol = fit.find(|&x| reads_back(x)).unwrap_or(name);
        self.0.push((name, symbol));
        symbol
    }

    /// Each spelling that a user may give, in an option, for a parameter.
    pub(in crate::circuit) fn spellings(&self) -> impl Iterator<Item = Symbol> {
        self.0.iter().flat_map(|&(spelling, symbol)| [spelling, symbol])
    }

    /// `x` with the netlist's own symbol for each that names a parameter.
    pub(in crate::circuit) fn respelt(&self, x: &Expr) -> Expr {
        let own = |name: Symbol| Some((name, self.find(name.name())?.into()));
        x.subs_all(&Vec::from_iter(x.symbols().into_iter().filter_map(own)))
    }
}
