//! The parser of `grammar/netlist.pest`.

use pest::Parser;
use pest::iterators::Pairs;

use crate::error::Result;
use crate::limits::Limit;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/netlist.pest"]
struct Spice;

/// `None` if the text does not follow the rule.
pub(super) fn parse(rule: Rule, text: &str) -> Result<Option<Pairs<'_, Rule>>> {
    if rule != Rule::cards {
        let mut depth = 0u64;
        for sign in text.bytes() {
            depth += u64::from(b"({".contains(&sign));
            depth = depth.saturating_sub(b")}".contains(&sign).into());
            Limit::Depth.check(depth)?;
        }
    }
    Ok(Spice::parse(rule, text).ok())
}
