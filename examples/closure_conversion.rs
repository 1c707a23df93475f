//! Typed closure conversion, once right and once with a classic mistake: the code is closed over
//! its free variables, and its free type variables are forgotten.

use notnot::il_cps::{
    Atom, Block, BlockBuilder, Code, Context, Exit, Group, Operation, Sort, Statement, Var,
};
use notnot::il_types::{Kind, Shape, Slots, Translation, Type, TypeStore, TypeVar};
use notnot::{Check, CheckError, Extension, Level, Options, Outcome, Stage};
use std::mem::take;

/// ‖¬σ‖ = ∃ε. closure[ε](‖σ‖)
fn translate(types: &mut TypeStore, ty: Type) -> Type {
    let Shape::Not(..) = types.shape(ty) else { return ty };
    let hidden = types.new_variable("env", Kind::TYPE);
    let environment = types.variable(hidden);
    let closure = types.closure(environment, ty);
    types.exists(hidden, closure)
}

#[derive(Clone, Copy)]
struct Converter {
    forgets_type_variables: bool,
}

impl Converter {
    fn block(self, block: &mut Block, cx: &mut Context) -> Outcome {
        let Block { statements, mut exit, span, .. } = take(block);
        *block = cx.try_block(|cx| -> Outcome<Exit> {
            statements.into_iter().try_for_each(|statement| self.statement(statement, cx))?;
            if let Exit::Call(call) = exit {
                return call_closure(call.callee, call.type_arguments, call.arguments, cx);
            }
            let mut branches = Vec::new();
            exit.for_each_branch_mut(|_, branch| branches.push(branch));
            branches.into_iter().try_for_each(|branch| self.block(branch, cx))?;
            Ok(exit)
        })?;
        block.span = span;
        Ok(())
    }

    fn statement(self, mut statement: Statement, cx: &mut Context) -> Outcome {
        match &mut statement {
            Statement::Define(group) => return self.group(group, cx),
            // In the closure form, a primitive fails to a label.
            Statement::Let(_, Operation::Primitive { failure: Some(handler), .. }) => {
                let exception = cx.new_variable("e", Type::EXN);
                let body =
                    cx.try_block(|cx| call_closure(*handler, vec![], vec![exception.into()], cx))?;
                let label = cx.new_function("fail", vec![exception], body);
                *handler = label.name.into();
                cx.write(Statement::define(Sort::Label, label));
            }
            _ => {}
        }
        cx.write(statement);
        Ok(())
    }

    /// Hoists the members as code, and binds their names to closures with one environment.
    fn group(self, group: &mut Group, cx: &mut Context) -> Outcome {
        group.members.iter_mut().try_for_each(|member| self.block(&mut member.body, cx))?;
        let mut definition = Block::default();
        definition.statements.push(Statement::Define(group.clone()));
        let free = cx.free_variables(&definition);
        let free_types =
            if self.forgets_type_variables { vec![] } else { cx.free_type_variables(&definition) };
        let fields = types_of(&free, cx);
        let mut closures = Closures { environment: cx.tuple(&fields), free_types, codes: vec![] };
        for member in &group.members {
            let parameters = types_of(&member.parameters, cx);
            let takes = cx.types().not_exists(&member.type_parameters, &parameters, Slots::None);
            let closure = cx.types().closure(closures.environment, takes);
            let binders = [&closures.free_types[..], &member.type_parameters].concat();
            let parameters = [&[closure], &parameters[..]].concat();
            let ty = cx.types().not_exists(&binders, &parameters, Slots::None);
            closures.codes.push((cx.new_variable(&cx.name_of(member.name), ty), closure));
        }
        let names: Vec<Var> = group.members.iter().map(|member| member.name).collect();
        let siblings = if group.recursive { &names[..] } else { &[] };
        for (member, &(name, closure)) in group.members.iter().zip(&closures.codes) {
            let itself = cx.new_variable("self", closure);
            let outer = [&free[..], siblings].concat();
            let inner: Vec<Var> = outer.iter().map(|&variable| copy(variable, cx)).collect();
            let renaming: Vec<_> = outer.iter().zip(&inner).map(|(&x, &y)| (x, y.into())).collect();
            let Block { statements, exit, .. } = cx.substitute(&member.body, &renaming, &[])?;
            let body = cx.new_block(|cx| {
                let (captured, siblings) = inner.split_at(free.len());
                for (index, &variable) in (0..).zip(captured) {
                    cx.write(Statement::Let(variable, Operation::Captured(index, itself.into())));
                }
                closures.bind(siblings, captured, cx);
                statements.into_iter().for_each(|statement| cx.write(statement));
                exit
            });
            let binders = [&closures.free_types[..], &member.type_parameters].concat();
            let parameters = [&[itself], &member.parameters[..]].concat();
            let mut function = cx.function("code", binders, parameters, Slots::None, body);
            function.name = name;
            cx.code().push(Code::new(function));
        }
        closures.bind(&names, &free, cx);
        Ok(())
    }
}

/// How to make the closures of one group.
struct Closures {
    environment: Type,
    free_types: Vec<TypeVar>,
    /// For each member, its code and the type of its closure.
    codes: Vec<(Var, Type)>,
}

impl Closures {
    /// let f = pack [×[τ̄], closure code[ᾱ] ⟨captured⟩] as ‖¬σ‖
    fn bind(&self, names: &[Var], captured: &[Var], cx: &mut Context) {
        for (&name, &(code, ty)) in names.iter().zip(&self.codes) {
            let closure = Operation::Closure {
                code: code.into(),
                type_arguments: self.free_types.iter().map(|&it| cx.types().variable(it)).collect(),
                captured: captured.iter().map(|&it| it.into()).collect(),
            };
            let value = cx.let_operation("closure", ty, closure);
            let package = cx.type_of(name);
            let pack = Operation::Pack { witness: self.environment, value, package };
            cx.write(Statement::Let(name, pack));
        }
    }
}

/// unpack [ε, c] = f in let code = code c in code[τ̄] ⟨c, x̄⟩
fn call_closure(f: Atom, types: Vec<Type>, values: Vec<Atom>, cx: &mut Context) -> Outcome<Exit> {
    let package = cx.type_of(f);
    let Shape::Exists(hidden, ty) = cx.types().shape(package) else {
        return Err("the callee is not a package".into());
    };
    let closure = cx.new_variable("c", ty);
    cx.write(Statement::Unpack { hidden, value: closure, package: f });
    let ty = cx.types().code_of(ty).ok_or("the package holds no closure")?;
    let code = cx.let_operation("code", ty, Operation::CodeOf(closure.into()));
    Ok(Exit::call(code, types, [vec![closure.into()], values].concat()))
}

fn types_of(variables: &[Var], cx: &mut Context) -> Vec<Type> {
    variables.iter().map(|&variable| cx.type_of(variable)).collect()
}

fn copy(variable: Var, cx: &mut Context) -> Var {
    let ty = cx.type_of(variable);
    cx.new_variable(&cx.name_of(variable), ty)
}

fn check(converter: Converter) -> Outcome<Check> {
    let terms = move |body: &mut Block, cx: &mut Context, translation: &mut Translation| {
        cx.translate_types(body, translation)?;
        converter.block(body, cx)
    };
    // Straight after the conversion to CPS, there are no labels or slots to deal with.
    let conversion = Extension::closure_conversion("hoist", translate, terms).at_end_of(Stage::Cps);
    Ok(Check::new(Options::default().level(Level::None).with(conversion)?).count(6))
}

#[cfg_attr(test, test)]
fn main() -> Outcome {
    let tried = check(Converter { forgets_type_variables: false })?.enumerate_up_to(3).run()?;
    println!("the right conversion passes: {tried:?}\n");

    let error = check(Converter { forgets_type_variables: true })?.run().unwrap_err();
    println!("{error}");
    let CheckError::Counterexample { program, report, .. } = error else { panic!("{error}") };
    assert!(report.contains("the pass `hoist` breaks the rule Kind-Var"));
    assert!(program.lines().count() <= 10);
    Ok(())
}
