//! What the rules of closure conversion are written with, beyond the builder of IL-CPS: what each
//! variable has become, and the code and the globals that have been made.

use super::captures::{Captures, Free};
use super::conventions::{Environment, Known};
use super::globals::{Depth, Globals};
use super::size_limit;
use crate::il_cps::{
    Atom, Block, BlockBuilder, Code, Context, Exit, Function, Global, HandleSet, Span, Statement,
    Type, Var, deep,
};
use crate::il_types::Translation;
use rustc_hash::FxHashMap;
use std::mem::{replace, take};

const KEEPS_KINDS: &str = "the translation keeps kinds";

/// Fails with a place in the source if the program would come out too large.
pub(super) fn convert(
    body: &mut Block,
    out: &mut Context,
    translation: &mut Translation,
) -> Result<(), Span> {
    let globals = Globals::choose(body, out);
    size_limit::check(body, out, &globals)?;
    let captures = Captures::find(body, out, &globals);
    let mut closer = Closer::new(out, translation, globals, captures);
    *body = closer.term(&[], take(body));
    closer.code_names.into_iter().for_each(|(code, name)| out.rename(code, &name));
    Ok(())
}

/// A variable keeps its identity, and is given its translated type where it is bound.
pub(super) struct Closer<'a, 'p> {
    pub captures: Captures,
    pub known: FxHashMap<Var, Known>,
    pub here: Place,
    out: &'a mut Context<'p>,
    translation: &'a mut Translation,
    globals: Globals,
    global_of: FxHashMap<Var, Global>,
    second_class: HandleSet<Var>,
    /// The current code's own names for the variables that it captures.
    copies: FxHashMap<Var, Var>,
    /// The name of the outermost function around the current point.
    owner: Option<String>,
    /// Given at the end, so that the values made from a function keep its short name.
    code_names: Vec<(Var, String)>,
}

/// The block that is being written.
#[derive(Default)]
pub(super) struct Place {
    pub depth: Depth,
    /// The latest first-class failure edge, and the label that leads to it.
    pub failure: Option<(Atom, Var)>,
    globals_set: u32,
}

impl<'p> BlockBuilder<'p> for Closer<'_, 'p> {
    fn context(&mut self) -> &mut Context<'p> {
        self.out
    }
}

/// The program, its blocks and its code.
impl<'a, 'p> Closer<'a, 'p> {
    fn new(
        out: &'a mut Context<'p>,
        translation: &'a mut Translation,
        globals: Globals,
        captures: Captures,
    ) -> Self {
        Closer {
            captures,
            known: FxHashMap::default(),
            here: Place::default(),
            out,
            translation,
            globals,
            global_of: FxHashMap::default(),
            second_class: HandleSet::new(),
            copies: FxHashMap::default(),
            owner: None,
            code_names: Vec::new(),
        }
    }

    /// What `write` writes, as a block at this depth inside the current one.
    pub fn in_block(
        &mut self,
        depth: Depth,
        span: Span,
        write: impl FnOnce(&mut Self) -> Exit,
    ) -> Block {
        let inner = Place { depth, failure: None, globals_set: self.here.globals_set };
        let outer = replace(&mut self.here, inner);
        let block = deep(|| self.at(span, |this| this.new_block(write)));
        self.here = outer;
        block
    }

    /// Runs `write` for the code of `function`, which sees only what it gets a [`Closer::copy`] of.
    pub fn in_code<R>(
        &mut self,
        function: &mut Function,
        write: impl FnOnce(&mut Self, &mut Function) -> R,
    ) -> R {
        let outer_copies = take(&mut self.copies);
        let is_outermost = self.owner.is_none();
        self.name_after_owner(function);
        let result = write(self, function);
        self.copies = outer_copies;
        self.owner.take_if(|_| is_outermost);
        result
    }

    /// Out of its place, `loop` or `k` says little in a dump or a profile. `sort.loop` says more.
    fn name_after_owner(&mut self, function: &Function) {
        let own = self.out.name_of(function.name);
        let Some(owner) = &self.owner else {
            self.owner = (!function.one_shot).then_some(own);
            return;
        };
        self.code_names.push((function.name, format!("{owner}.{own}")));
    }

    /// Puts a closed function at the top of the program.
    pub fn add_code(&mut self, function: Function) {
        self.out.retype_function(&function);
        let mut code = Code::new(function);
        code.needs = self.here.globals_set;
        self.out.code().push(code);
    }
}

/// Types and variables.
impl Closer<'_, '_> {
    /// `‖ty‖`
    pub fn ty(&mut self, ty: Type) -> Type {
        self.translation.of(&mut self.out.types(), ty).expect(KEEPS_KINDS)
    }

    /// `¬‖σ‖`, where `continuation : ¬σ` has not been bound yet.
    pub fn second_class_type_of(&mut self, continuation: Var) -> Type {
        let ty = self.type_of(continuation);
        self.translation.of_parts(&mut self.out.types(), ty).expect(KEEPS_KINDS)
    }

    /// Translates the type of a variable that has just been bound, and sets its global if it has one.
    pub fn bind(&mut self, variable: Var) {
        let original = self.type_of(variable);
        let ty = self.ty(original);
        self.out.set_type(variable, ty);
        if self.globals.contains(variable) {
            let global = self.out.new_global(&self.out.name_of(variable), ty);
            self.global_of.insert(variable, global);
            self.write(Statement::SetGlobal(global, variable.into()));
            self.here.globals_set += 1;
        }
    }

    pub fn bind_second_class(&mut self, variable: Var) {
        let ty = self.second_class_type_of(variable);
        self.out.set_type(variable, ty);
        self.second_class.insert(variable);
    }

    pub fn is_second_class(&self, variable: Var) -> bool {
        self.second_class.contains(variable)
    }

    /// The global that a use of `variable` here must read, if any.
    pub fn global(&self, variable: Var) -> Option<Global> {
        self.globals.is_read_at(variable, self.here.depth).then(|| self.global_of[&variable])
    }

    /// New variables with the names and the types of these.
    pub fn fresh(&mut self, variables: &[Var]) -> Vec<Var> {
        variables.iter().map(|&variable| self.out.copy_variable(variable)).collect()
    }

    /// Gives the current code its own names for variables that it captures.
    pub fn copy(&mut self, captured: &[Var]) -> Vec<Var> {
        let copies = self.fresh(captured);
        self.copies.extend(captured.iter().copied().zip(copies.iter().copied()));
        copies
    }

    /// The current code's name for `variable`.
    pub fn local(&self, variable: Var) -> Atom {
        self.copies.get(&variable).copied().unwrap_or(variable).into()
    }

    pub fn locals(&self, variables: &[Var]) -> Vec<Atom> {
        variables.iter().map(|&variable| self.local(variable)).collect()
    }

    /// That of the group whose first member is `first`.
    pub fn environment(&mut self, first: Var) -> Environment {
        let Free { variables: mentioned, mut types } =
            self.captures.free.remove(&first).unwrap_or_default();
        let mut variables = Vec::new();
        for variable in sorted(mentioned) {
            match self.known.get(&variable) {
                Some(known) => {
                    variables.extend(known.needs());
                    types.extend(known.types.iter());
                }
                None => variables.push(variable),
            }
        }
        Environment { variables: sorted(variables), types: sorted(types).into() }
    }
}

/// In order, and each once.
fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}
