//! Finds constant bounds on the lengths of the tables that globals hold.

use super::flow::Flow;
use super::{Setting, infer, instructions, sets};
use crate::tal::{Fact, Function, FunctionId, GlobalFacts, Instruction, LONGEST, Term};
use crate::types::Global;
use cranelift_entity::{PrimaryMap, SecondaryMap};

/// The least and the greatest length.
type Lengths = (i64, i64);

const ANY: Lengths = (0, LONGEST);

// Rule Prove-Global
pub(super) fn constant_lengths(
    functions: &PrimaryMap<FunctionId, Function>,
    setting: Setting,
) -> GlobalFacts {
    let is_table = tables(functions, setting);
    let mut found = SecondaryMap::<Global, Option<Lengths>>::new();
    for function in functions.values().filter(|it| sets(it, |global| is_table[global])) {
        for (global, (least, greatest)) in lengths_set(function, &is_table, setting) {
            let before = found[global].unwrap_or((least, greatest));
            found[global] = Some((least.min(before.0), greatest.max(before.1)));
        }
    }
    let mut facts = GlobalFacts::new();
    for (global, &lengths) in found.iter() {
        if let (Some((least @ 1.., greatest)), Some(length)) = (lengths, setting.term_of(global)) {
            let lower = Fact { low: Term::Zero, gap: least, high: length };
            let upper = Fact { low: length, gap: -greatest, high: Term::Zero };
            facts[global] = if greatest == least { vec![lower, upper] } else { vec![lower] };
        }
    }
    facts
}

/// The globals that hold a sequence, and are read by a function that has an access.
fn tables(
    functions: &PrimaryMap<FunctionId, Function>,
    setting: Setting,
) -> SecondaryMap<Global, bool> {
    let is_access = |it: &Instruction| matches!(it, Instruction::Primitive { operation, .. } if operation.is_access());
    let mut is_table = SecondaryMap::new();
    for function in functions.values().filter(|function| instructions(function).any(is_access)) {
        for instruction in instructions(function) {
            if let Instruction::GetGlobal { global, .. } = *instruction {
                is_table[global] = matches!(setting.term_of(global), Some(Term::Length(_)));
            }
        }
    }
    is_table
}

/// What is known of each table that the function sets, each time that it does.
fn lengths_set(
    function: &Function,
    is_table: &SecondaryMap<Global, bool>,
    setting: Setting,
) -> Vec<(Global, Lengths)> {
    let table_set_by = |instruction: &Instruction| match *instruction {
        Instruction::SetGlobal { global, .. } if is_table[global] => Some(global),
        _ => None,
    };
    let flow = Flow::of(function, |global| is_table[global]);
    let Some(invariants) = flow.and_then(|flow| infer::infer(function, &flow, setting)) else {
        return instructions(function).filter_map(table_set_by).map(|it| (it, ANY)).collect();
    };
    let mut found = Vec::new();
    for (label, block) in &function.blocks {
        let last = block.steps.iter().rposition(|step| table_set_by(&step.instruction).is_some());
        let Some(last) = last else { continue };
        let mut here = setting.assuming(&invariants[label]);
        for step in &block.steps[..=last] {
            here.pass(&step.instruction);
            if let Some(global) = table_set_by(&step.instruction).filter(|_| !here.is_absurd())
                && let Some(length) = setting.term_of(global)
            {
                let gaps = here.gaps(&[Term::Zero, length]);
                found.push((global, (gaps[1] as i64, -gaps[2] as i64)));
            }
        }
    }
    found
}
