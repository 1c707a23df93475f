//! Gives a function that is both called and used as a value a second name for those other uses, so
//! that its known calls are free to pass arguments in their own way. If they do not, η takes the
//! second name away again.

use crate::il_cps::{Atom, Block, BlockBuilder, Context, Exit, Function, Sort, Statement, Var};
use crate::optimise::census::Census;
use crate::optimise::copy::Copier;
use rustc_hash::FxHashMap;
use std::mem::take;

pub(super) fn separate(body: &mut Block, context: &mut Context<'_>) {
    let census = Census::take(body, context);

    let mut as_value: FxHashMap<Var, Var> = FxHashMap::default();
    body.for_each_block_mut(&mut |block| {
        for mut statement in take(&mut block.statements) {
            statement.for_each_operand_mut(|atom| rename(atom, &as_value));
            let mut wrappers = Vec::new();
            if let Statement::Define(group) = &mut statement
                && group.sort == Sort::Function
            {
                for member in &group.members {
                    if census.calls[member.name] > 0
                        && census.escapes(member.name)
                        && !member.one_shot
                    {
                        let wrapper = wrapper(member, context);
                        as_value.insert(member.name, wrapper.name);
                        wrappers.push(wrapper);
                    }
                }
                if group.recursive {
                    group.members.append(&mut wrappers);
                }
            }
            block.statements.push(statement);
            block.statements.extend(
                wrappers.into_iter().map(|wrapper| Statement::define(Sort::Function, wrapper)),
            );
        }
        if let Exit::Call(call) = &mut block.exit {
            call.arguments.iter_mut().for_each(|atom| rename(atom, &as_value));
        }
    });
}

fn rename(atom: &mut Atom, as_value: &FxHashMap<Var, Var>) {
    if let Some(&wrapper) = atom.var().and_then(|variable| as_value.get(&variable)) {
        *atom = wrapper.into();
    }
}

/// `λx̄. function x̄`
fn wrapper(function: &Function, context: &mut Context<'_>) -> Function {
    let types = context.types().variables(&function.type_parameters);
    let arguments = function.parameters.iter().copied().map(Atom::Var).collect();
    let call = Exit::call(function.name, types, arguments);
    let mut wrapper = Function::new(
        context.copy_variable(function.name),
        function.type_parameters.clone(),
        function.parameters.clone(),
        function.slots,
        Block::new(Vec::new(), call, context.span_of(function.name)),
    );
    Copier::new(context).rename_inside(&mut wrapper);
    wrapper
}
