//! Circuits from netlists.

use crate::check::circuit::check_circuit;
use crate::circuit::Question;
use crate::error::Error;
use crate::problem::Operation;
use crate::report::plot::one;
use crate::report::sheet::Statement;
use crate::request::command::{Command, Reads};
use crate::request::flags::{Flag, Takes};

const LOOPS: Flag =
    Flag::switch("loops", "Show the loop equations in the steps, not those of the nodes");
const INCLUDE: Flag = Flag::new(
    "include",
    Takes::Text,
    "FOLDER",
    "Let .include and .lib open the files in this folder",
);

pub(super) const CIRCUIT: Command = Command {
    operation: Operation::CIRCUIT,
    help: [
        "FILE [QUANTITY]...",
        "The voltages, currents and transfer functions of a SPICE netlist",
    ],
    examples: &[
        "rc.cir 'v(out)'",
        "rc.cir 'V(out)/V(in)' 'Z(out,0)'",
        "--steps --loops rlc.cir 'i(L1)'",
        "rlc.cir 'thevenin(out,0)' 'abcd(in,out)' state",
        "rlc.cir",
    ],
    flags: &[LOOPS, INCLUDE],
    reads: Reads::Netlist,
    solve: |q| match &q.netlist {
        Some(netlist) => q.options.circuit(&netlist.circuit, netlist.quantity),
        None => Err(Error::input("there is no netlist")),
    },
    check: |c| c.examined(check_circuit),
    title: "Circuits",
    statement: |a| {
        let asked = a.problem.structure.as_ref().map_or("", |x| x.asked());
        let task = match asked {
            "" => "find all voltages and currents of this circuit".to_owned(),
            "state" => "find the state equations of this circuit".to_owned(),
            _ => format!("find `{asked}` of this circuit"),
        };
        Statement::new(task, &[], "")
    },
    plot: |p| match Question::of(p.answer) {
        Some(question) if question.is_in_time() => vec![one(|| p.solutions())],
        Some(question) if question.is_transfer() => {
            vec![p.bode_of_result(), p.map(p.result, false)]
        }
        _ if p.answer.solutions(true).is_empty() => vec![p.map(p.result, false)],
        _ => Vec::new(),
    },
    ..Command::BARE
};
