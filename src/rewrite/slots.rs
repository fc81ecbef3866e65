//! The values of a pattern's slots, solved from the equations that its shape leaves.
//!
//! Every equation is checked with the values put in, so a wrong guess costs a match and no more.

use crate::error::Result;
use crate::expr::{Assumption, Expr, Facts, Func, Kind, Signs, Symbol};
use crate::limits;

/// What a rule asks of its slots. A slot is real unless it is listed as complex.
#[derive(Clone, Debug, Default)]
pub(crate) struct Conditions {
    pub(crate) relations: Vec<Expr>,
    pub(crate) integers: Vec<Symbol>,
    pub(crate) complex: Vec<Symbol>,
    /// Those of the relations that need not hold where a slot is an integer.
    pub(crate) waivers: Vec<(Expr, Symbol)>,
}

impl Conditions {
    /// The facts that hold of the `slots` wherever the rule applies.
    pub(crate) fn facts(&self, slots: impl IntoIterator<Item = Symbol>) -> Result<Facts> {
        let range = |name| if self.complex.contains(&name) { Signs::ANY } else { Signs::REAL };
        let ranges = slots.into_iter().map(|name| Assumption::Ranges(name, range(name)));
        let integers = self.integers.iter().copied().map(Assumption::Integer);
        let mut facts = Facts::assuming(&ranges.chain(integers).collect::<Vec<_>>())?;
        self.relations.iter().try_for_each(|relation| facts.add(relation))?;
        Ok(facts)
    }
}

/// How a formula is a multiple of a pattern.
#[derive(Clone, Debug)]
pub(crate) struct Match {
    /// The formula is this times the pattern.
    pub(crate) scale: Expr,
    /// The value of each slot, by its name in the rule.
    pub(crate) values: Vec<(Symbol, Expr)>,
    /// The conditions that the facts neither prove nor refute: a quantity and the signs that it
    /// must have. The caller has to require them, or to ask for those signs.
    pub(crate) open: Vec<(Expr, Signs)>,
}

impl Match {
    /// The open conditions that fail for more than the values that make their quantity 0.
    pub(crate) fn doubts<'a>(&'a self, facts: &'a Facts) -> impl Iterator<Item = &'a Expr> {
        let serious = |(quantity, signs): &&(Expr, Signs)| {
            !facts.possible_signs(quantity).within(signs.join(Signs::ZERO))
        };
        self.open.iter().filter(serious).map(|(quantity, _)| quantity)
    }

    /// A formula of the rule, with the slots filled and the rule's variable replaced by a formula.
    pub(crate) fn fill(&self, formula: &Expr, variable: Symbol, by: &Expr) -> Expr {
        let mut values = self.values.clone();
        values.push((variable, by.clone()));
        formula.subs_all(&values)
    }
}

/// What a match of shapes leaves to be solved.
#[derive(Clone)]
pub(super) struct Demands {
    pub(super) scale: Expr,
    pub(super) equations: Vec<(Expr, Expr)>,
    pub(super) positive: Vec<Expr>,
}

impl Demands {
    pub(super) fn none() -> Demands {
        Demands { scale: Expr::one(), equations: Vec::new(), positive: Vec::new() }
    }

    /// Nothing if the sides are different numbers.
    pub(super) fn equal(left: &Expr, right: &Expr) -> Option<Demands> {
        let mut demands = Demands::none();
        if left != right {
            left.as_rat().and(right.as_rat()).is_none().then_some(())?;
            demands.equations.push((left.clone(), right.clone()));
        }
        Some(demands)
    }

    /// Each of `first` together with each of `second`.
    pub(super) fn both(first: &[Demands], second: &[Demands]) -> Vec<Demands> {
        let join = |a: &Demands, b: &Demands| Demands {
            scale: &a.scale * &b.scale,
            equations: [&a.equations[..], &b.equations].concat(),
            positive: [&a.positive[..], &b.positive].concat(),
        };
        first.iter().flat_map(|a| second.iter().map(move |b| join(a, b))).collect()
    }
}

type Values = Vec<(Symbol, Expr)>;

/// The slots of a rule. Inside a pattern they go by names that no input can spell.
pub(super) struct Slots {
    /// The name in the rule and the hidden one.
    names: Vec<(Symbol, Symbol)>,
    conditions: Conditions,
}

impl Slots {
    pub(super) fn new(names: impl IntoIterator<Item = Symbol>, conditions: &Conditions) -> Slots {
        let names = names.into_iter().map(|name| (name, Symbol::of(&format!("_{name}")))).collect();
        Slots { names, conditions: conditions.clone() }
    }

    pub(super) fn hide(&self, x: &Expr) -> Expr {
        let hidden = self.names.iter().map(|(name, hidden)| (*name, Expr::sym(*hidden)));
        x.subs_all(&hidden.collect::<Vec<_>>())
    }

    /// The solution with the fewest open conditions.
    pub(super) fn solve(&self, demands: &Demands, facts: &Facts) -> Result<Option<Match>> {
        let mut found = Vec::new();
        for values in self.solutions(demands.equations.clone(), Vec::new(), facts)? {
            found.extend(self.admitted(demands, &values, facts)?);
        }
        Ok(found.into_iter().min_by_key(|found| (found.doubts(facts).count(), found.open.len())))
    }

    fn unknowns(&self, (left, right): &(Expr, Expr)) -> Vec<Symbol> {
        let hidden = self.names.iter().map(|(_, hidden)| *hidden);
        hidden.filter(|&name| left.has(name) || right.has(name)).collect()
    }

    /// Solves lines before powers, and equations in one slot before those in several.
    fn solutions(
        &self,
        equations: Vec<(Expr, Expr)>,
        values: Values,
        facts: &Facts,
    ) -> Result<Vec<Values>> {
        limits::spend(20)?;
        let mut pending: Vec<(Vec<Symbol>, _)> = Vec::new();
        for equation in equations {
            let unknowns = self.unknowns(&equation);
            let (left, right) = &equation;
            if left.is_invalid()
                || right.is_invalid()
                || unknowns.is_empty() && !facts.are_equal(left, right)?
            {
                return Ok(Vec::new());
            }
            if !unknowns.is_empty() {
                let place = pending.partition_point(|(others, _)| others.len() <= unknowns.len());
                pending.insert(place, (unknowns, equation));
            }
        }
        let Some((slot, choices)) = self.next_slot(&pending, facts)? else {
            return Ok(if pending.is_empty() { vec![values] } else { Vec::new() });
        };
        let mut all = Vec::new();
        for choice in choices {
            let put = |x: &Expr| x.subs(slot, &choice);
            let equations = pending.iter().map(|(_, (left, right))| (put(left), put(right)));
            let known = values.iter().map(|(name, value)| (*name, put(value)));
            let known = known.chain([(slot, choice.clone())]).collect();
            all.extend(self.solutions(equations.collect(), known, facts)?);
        }
        Ok(all)
    }

    fn next_slot(
        &self,
        pending: &[(Vec<Symbol>, (Expr, Expr))],
        facts: &Facts,
    ) -> Result<Option<(Symbol, Vec<Expr>)>> {
        let by_line = |(unknowns, (left, right)): &(Vec<Symbol>, (Expr, Expr))| {
            unknowns.iter().find_map(|&slot| {
                if left.as_sym() == Some(slot) && !right.has(slot) {
                    return Some((slot, vec![right.clone()]));
                }
                let (slope, offset) = (left - right).as_line(slot)?;
                let value = (-offset / slope).scaled(&1.into());
                (!value.is_invalid()).then(|| (slot, vec![value]))
            })
        };
        let (single, several) = pending.split_at(pending.partition_point(|(x, _)| x.len() == 1));
        if let Some(found) = single.iter().find_map(by_line) {
            return Ok(Some(found));
        }
        for (unknowns, (left, right)) in single {
            let slot = unknowns[0];
            let choices = match right.has(slot) {
                true => self.isolated(&(left / right), Expr::one(), slot, facts)?,
                false => self.isolated(left, right.clone(), slot, facts)?,
            };
            if !choices.is_empty() {
                return Ok(Some((slot, choices)));
            }
        }
        if let Some(found) = several.iter().find_map(by_line) {
            return Ok(Some(found));
        }
        for (unknowns, (left, right)) in several {
            if let Some([c, b, a]) = (left - right).as_polynomial(unknowns[0])?.as_deref()
                && b.is_zero()
            {
                return Ok(Some((unknowns[0], vec![(-c / a).expand()?.sqrt()])));
            }
        }
        Ok(None)
    }

    /// The values of `slot`, which occurs once in `side`, that may make `side` equal to `value`.
    fn isolated(&self, side: &Expr, value: Expr, slot: Symbol, facts: &Facts) -> Result<Vec<Expr>> {
        if value.is_invalid() || side.children().iter().filter(|x| x.has(slot)).count() > 1 {
            return Ok(Vec::new());
        }
        let (inner, values) = match side.kind() {
            Kind::Sym(_) => return Ok(vec![value]),
            Kind::Add(_) => {
                let (free, inner) = side.split_terms(slot);
                (inner, vec![value - free])
            }
            Kind::Mul(_) => {
                let (free, inner) = side.split_factors(slot);
                (inner, vec![value / free])
            }
            Kind::Pow([base, exponent]) if base.has(slot) => {
                (base.clone(), self.roots(&value, exponent, slot, facts)?)
            }
            Kind::Call(Func::Exp, args) if !value.is_zero() => {
                (args[0].clone(), vec![facts.log_of_product(&value)])
            }
            _ => return Ok(Vec::new()),
        };
        let each = values.into_iter().map(|value| self.isolated(&inner, value, slot, facts));
        Ok(each.collect::<Result<Vec<_>>>()?.concat())
    }

    /// An even root for a real slot asks for the sign of `value`; the root of `(a - b)^2` is
    /// offered without `abs` first.
    fn roots(
        &self,
        value: &Expr,
        exponent: &Expr,
        slot: Symbol,
        facts: &Facts,
    ) -> Result<Vec<Expr>> {
        if value.is_zero() && exponent.looks_negative() {
            return Ok(Vec::new());
        }
        let mut complex = self.names.iter().filter(|(x, _)| self.conditions.complex.contains(x));
        if complex.all(|(_, hidden)| *hidden != slot)
            && exponent.as_int().is_some_and(|n| n % 2 == 0)
            && !facts.is_nonnegative(value)
            && (!facts.is_real(value)
                || facts.is_nonnegative(&-value)
                || facts.sign_or_split(value)?.is_lt())
        {
            return Ok(Vec::new());
        }
        let power = exponent.recip();
        let root =
            if power.as_int().is_some() { value.pow(&power) } else { facts.root(value, &power)? };
        let signed = root.replace(&mut |part| part.arg_of(Func::Abs).cloned());
        Ok(if signed == root { vec![root] } else { vec![signed, root] })
    }

    fn admitted(&self, demands: &Demands, hidden: &Values, facts: &Facts) -> Result<Option<Match>> {
        let mut values = Vec::new();
        for (name, slot) in &self.names {
            let (_, value) = some!(hidden.iter().find(|(known, _)| known == slot));
            if value.is_invalid()
                || !self.unknowns(&(value.clone(), Expr::zero())).is_empty()
                || self.conditions.integers.contains(name) && !facts.is_integer(value)
                || !self.conditions.complex.contains(name) && !facts.is_real(value)
            {
                return Ok(None);
            }
            values.push((*name, value.clone()));
        }
        let scale = demands.scale.subs_all(hidden);
        if scale.is_invalid()
            || !demands.positive.iter().all(|x| facts.is_positive(&x.subs_all(hidden)))
        {
            return Ok(None);
        }
        let mut open = Vec::new();
        for relation in &self.conditions.relations {
            let waived = |(own, slot): &(Expr, Symbol)| {
                own == relation && facts.is_integer(&Expr::sym(*slot).subs_all(&values))
            };
            if self.conditions.waivers.iter().any(waived) {
                continue;
            }
            let relation = relation.subs_all(&values);
            match (facts.truth(&relation), relation.as_call()) {
                (Some(true), _) => {}
                (None, Some((func, [left, right]))) => {
                    open.push((left - right, Signs::of_relation(func)))
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(Match { scale, values, open }))
    }
}
