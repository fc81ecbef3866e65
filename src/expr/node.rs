//! The expression tree: immutable, shared, with its hash, size and contents cached at each node.

use std::cell::OnceCell;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{Class, Func, FuncSet, Symbol};
use crate::error::{Error, Result};
use crate::limits::{self, Limit};
use crate::number::{Int, Rat};

/// A formula over exact numbers.
///
/// Sums and products are kept flat, sorted and collected, so `a*b + b*a` and `2*a*b` are equal.
/// Cloning is cheap. The operators never panic: a division by zero, or a formula past the
/// [`Limits`](crate::Limits), is reported by the call that the formula is given to.
#[derive(Clone)]
pub struct Expr(Arc<Node>);

struct Node {
    kind: Kind,
    hash: u64,
    /// One bit for each free symbol; see [`Symbol::bit`].
    symbols: u64,
    funcs: FuncSet,
    /// Which of the marks below occur.
    marks: u8,
    size: u32,
    depth: u32,
}

const IMAGINARY: u8 = 1;
const UNKNOWN: u8 = 2;
const INFINITE: u8 = 4;

/// The top of a tree. Only the constructors in `build` make these, and they keep the invariants.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Num(Rat),
    Const(Constant),
    Sym(Symbol),
    /// Two or more unlike terms, a number first; none is a sum or a number times a sum.
    Add(Vec<Expr>),
    /// Two or more factors with unlike bases, a number other than 1 first, one `exp` at most.
    Mul(Vec<Expr>),
    /// Base and exponent. A root of a number has a whole base and an exponent between 0 and 1.
    Pow([Expr; 2]),
    /// A known function or operator; [`Func`] gives the arguments of each.
    Call(Func, Vec<Expr>),
    /// The derivative of some order of an unknown function, at an argument.
    Apply(Symbol, u32, Expr),
    /// No value. It takes over every formula that it is put in, as NaN does.
    Invalid(Fault),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Constant {
    J,
    Pi,
    EulerGamma,
    Infinity,
    True,
    False,
}

/// Why a formula has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    DivisionByZero,
    /// The function has a pole or no meaning at its arguments.
    Outside(Func),
    Beyond(Limit),
}

/// A hash that is the same on every machine and cheap for a few words.
struct Mixer(u64);

impl Hasher for Mixer {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks::<8>();
        words.iter().for_each(|&word| self.write_u64(u64::from_le_bytes(word)));
        rest.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, word: u64) {
        self.0 = (self.0.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }

    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }
}

impl Kind {
    fn children(&self) -> &[Expr] {
        match self {
            Kind::Add(items) | Kind::Mul(items) | Kind::Call(_, items) => items,
            Kind::Pow(pair) => pair,
            Kind::Apply(_, _, argument) => std::slice::from_ref(argument),
            _ => &[],
        }
    }

    /// The hash and the marks of the top alone.
    fn summary(&self) -> (Mixer, u8) {
        match self {
            Kind::Num(value) => {
                let mut mixer = Mixer(1);
                value.hash(&mut mixer);
                (mixer, 0)
            }
            Kind::Const(Constant::J) => (Mixer(2), IMAGINARY),
            Kind::Const(Constant::Infinity) => (Mixer(3), INFINITE),
            Kind::Const(constant) => (Mixer(10 + *constant as u64), 0),
            Kind::Sym(name) => (Mixer(name.digest() << 8), 0),
            Kind::Add(_) => (Mixer(4), 0),
            Kind::Mul(_) => (Mixer(5), 0),
            Kind::Pow(_) => (Mixer(6), 0),
            Kind::Call(func, _) => (Mixer(20 + *func as u64), 0),
            Kind::Apply(name, order, _) => (Mixer(name.digest() << 8 | u64::from(*order)), UNKNOWN),
            Kind::Invalid(_) => (Mixer(7), 0),
        }
    }
}

thread_local! {
    /// Each thread has its own, so that threads do not contend for the reference counts.
    static SMALL: [OnceCell<Expr>; 128] = const { [const { OnceCell::new() }; 128] };
}

impl Expr {
    /// Wraps a top that is already canonical.
    pub(super) fn raw(kind: Kind) -> Expr {
        let (mut mixer, mut marks) = kind.summary();
        let mut funcs = if let Kind::Call(func, _) = kind { func.into() } else { FuncSet::EMPTY };
        let mut symbols = if let Kind::Sym(name) = &kind { name.bit() } else { 0 };
        let (mut size, mut depth) = (1u32, 0);
        let binding = if let Kind::Call(func, args) = &kind { func.binding(args) } else { None };
        for (i, child) in kind.children().iter().enumerate() {
            if child.is_invalid() {
                return child.clone();
            }
            mixer.write_u64(child.0.hash);
            funcs |= child.0.funcs;
            marks |= child.0.marks;
            size = size.saturating_add(child.0.size);
            depth = depth.max(child.0.depth);
            symbols |= match binding {
                Some((name, ref scope)) if scope.contains(&i) && name.owns_its_bit() => {
                    child.0.symbols & !name.bit()
                }
                _ => child.0.symbols,
            };
        }
        // The lists that a function takes are its own affair, and make no row of the formula.
        if funcs.contains(Func::List) && matches!(kind, Kind::Call(func, _) if func.takes_list(0)) {
            funcs = funcs - Func::List;
        }
        limits::charge(1 + kind.children().len() as u64 / 2);
        if size > 1 {
            for (limit, amount) in [(Limit::Depth, depth), (Limit::Size, size)] {
                if u64::from(amount) > limit.value() {
                    return Expr::invalid(Fault::Beyond(limit));
                }
            }
        }
        Expr(Arc::new(Node { kind, hash: mixer.0, symbols, funcs, marks, size, depth: depth + 1 }))
    }

    pub(crate) fn invalid(fault: Fault) -> Expr {
        Expr::raw(Kind::Invalid(fault))
    }

    pub(crate) fn num(value: Rat) -> Expr {
        let new = || Expr::raw(Kind::Num(value.clone()));
        if let Some(n @ -27..=100) = value.to_i64()
            && let Ok(shared) =
                SMALL.try_with(|all| all[(n + 27) as usize].get_or_init(new).clone())
        {
            return shared;
        }
        // A decimal digit is a little over 3.3 bits.
        if value.bits() > Limit::Digits.value().saturating_mul(10) / 3 + 64 {
            return Expr::invalid(Fault::Beyond(Limit::Digits));
        }
        // This bounds the memory that long numbers take, as well as the time.
        limits::charge(value.bits() / 256);
        Expr::raw(Kind::Num(value))
    }

    pub(crate) fn int(value: i64) -> Expr {
        Expr::num(value.into())
    }

    /// For a denominator known not to be 0.
    pub(crate) fn complex((re, im): (Rat, Rat)) -> Expr {
        Expr::from(re) + Expr::j() * Expr::from(im)
    }

    pub(crate) fn ratio(numerator: i64, denominator: i64) -> Expr {
        Expr::num(Rat::ratio(numerator, denominator))
    }

    pub(crate) fn zero() -> Expr {
        Expr::int(0)
    }

    pub(crate) fn one() -> Expr {
        Expr::int(1)
    }

    pub(crate) fn sym(name: Symbol) -> Expr {
        Expr::raw(Kind::Sym(name))
    }

    pub(crate) fn constant(constant: Constant) -> Expr {
        Expr::raw(Kind::Const(constant))
    }

    pub(crate) fn pi() -> Expr {
        Expr::constant(Constant::Pi)
    }

    pub(crate) fn j() -> Expr {
        Expr::constant(Constant::J)
    }

    pub(crate) fn infinity() -> Expr {
        Expr::constant(Constant::Infinity)
    }

    pub(crate) fn truth(holds: bool) -> Expr {
        Expr::constant(if holds { Constant::True } else { Constant::False })
    }

    /// The derivative of the given order of the unknown function `name`, at `argument`.
    pub(crate) fn apply(name: Symbol, order: u32, argument: Expr) -> Expr {
        Expr::raw(Kind::Apply(name, order, argument))
    }

    pub(crate) fn kind(&self) -> &Kind {
        &self.0.kind
    }

    pub(crate) fn children(&self) -> &[Expr] {
        self.0.kind.children()
    }

    /// The number of nodes, a shared one counted each time that it occurs.
    pub(crate) fn size(&self) -> usize {
        self.0.size as usize
    }

    pub(crate) fn is_invalid(&self) -> bool {
        matches!(self.kind(), Kind::Invalid(_))
    }

    /// This formula, or the reason why it has no value.
    pub(crate) fn checked(self) -> Result<Expr> {
        match self.kind() {
            Kind::Invalid(Fault::DivisionByZero) => Err(Error::input("division by zero")),
            Kind::Invalid(Fault::Outside(func)) => {
                Err(Error::input(text!("`{}` is not defined at the arguments given", func.name())))
            }
            Kind::Invalid(Fault::Beyond(limit)) => Err(limit.passed()),
            _ => Ok(self),
        }
    }

    /// Whether `name` occurs free.
    #[inline]
    pub(crate) fn has(&self, name: Symbol) -> bool {
        self.0.symbols & name.bit() != 0 && (name.owns_its_bit() || self.has_within(name))
    }

    fn has_within(&self, name: Symbol) -> bool {
        let is_free_in = |(i, x): (usize, &Expr)| self.bound_in(i) != Some(name) && x.has(name);
        self.as_sym() == Some(name) || self.children().iter().enumerate().any(is_free_in)
    }

    /// The symbol that this node binds in its child number `i`.
    pub(crate) fn bound_in(&self, i: usize) -> Option<Symbol> {
        let (func, args) = self.as_call()?;
        func.binding(args).filter(|(_, scope)| scope.contains(&i)).map(|(name, _)| name)
    }

    /// Whether this is one definite number: no free symbol and no unknown function.
    pub(crate) fn is_constant(&self) -> bool {
        !self.has_unknown()
            && (self.0.symbols == 0 || self.0.symbols << 12 == 0 && self.symbols().is_empty())
    }

    pub(crate) fn has_func(&self, func: Func) -> bool {
        self.0.funcs.contains(func)
    }

    pub(crate) fn has_any(&self, funcs: &[Func]) -> bool {
        funcs.iter().any(|&func| self.has_func(func))
    }

    /// The functions that occur.
    pub(crate) fn funcs(&self) -> FuncSet {
        self.0.funcs
    }

    pub(crate) fn has_calls(&self) -> bool {
        !self.0.funcs.is_empty()
    }

    pub(crate) fn has_class(&self, class: Class) -> bool {
        self.0.funcs.iter().any(|func| func.class() == class)
    }

    pub(crate) fn has_j(&self) -> bool {
        self.0.marks & IMAGINARY != 0
    }

    pub(crate) fn has_unknown(&self) -> bool {
        self.0.marks & UNKNOWN != 0
    }

    pub(crate) fn has_infinity(&self) -> bool {
        self.0.marks & INFINITE != 0
    }

    /// Whether the two are one node in memory, which shows at no cost that nothing has changed.
    pub(crate) fn is(&self, other: &Expr) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Expr) -> bool {
        self.is(other) || self.0.hash == other.0.hash && self.0.kind == other.0.kind
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Default for Expr {
    fn default() -> Expr {
        Expr::zero()
    }
}

impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let head = match self.kind() {
            Kind::Num(value) => return write!(f, "{value}"),
            Kind::Const(constant) => return write!(f, "{constant:?}"),
            Kind::Sym(name) => return write!(f, "{name}"),
            Kind::Invalid(fault) => return write!(f, "{fault:?}"),
            Kind::Apply(name, order, argument) => {
                return write!(f, "({name}'{order} {argument:?})");
            }
            Kind::Add(_) => "+",
            Kind::Mul(_) => "*",
            Kind::Pow(_) => "^",
            Kind::Call(func, _) => func.name(),
        };
        write!(f, "({head}")?;
        self.children().iter().try_for_each(|child| write!(f, " {child:?}"))?;
        write!(f, ")")
    }
}

impl From<i64> for Expr {
    fn from(value: i64) -> Expr {
        Expr::int(value)
    }
}

impl From<Rat> for Expr {
    fn from(value: Rat) -> Expr {
        Expr::num(value)
    }
}

impl From<Int> for Expr {
    fn from(value: Int) -> Expr {
        Expr::num(value.into())
    }
}

impl From<Symbol> for Expr {
    fn from(name: Symbol) -> Expr {
        Expr::sym(name)
    }
}
