//! IL-CPS and its closure form, for passes of your own. `specs/cps.md` gives their grammar and
//! typing.
//!
//! Each variable has one binder in the whole program, and carries its type. The output of your pass
//! is always checked before the compiler goes on with it.
//!
//! ```
//! use notnot::il_cps::{BlockBuilder, Exit, Sort, Statement};
//! use notnot::il_types::{Kind, Slots, Type};
//! use notnot::{Ending, Program};
//!
//! let program = Program::read("empty.il", "il cps v1 halt")?.edit_cps(|body, cx| {
//!     // let return = λ[α]⟨x:α, k:¬α⟩. k x in let done = λv:string. halt in return[string] ⟨"a", done⟩
//!     let a = cx.types().new_variable("a", Kind::TYPE);
//!     let alpha = cx.types().variable(a);
//!     let not_alpha = cx.not(&[alpha]);
//!     let x = cx.new_variable("x", alpha);
//!     let k = cx.new_variable("k", not_alpha);
//!     let jump = cx.new_block(|_| Exit::jump(k, vec![x.into()]));
//!     assert_eq!(cx.free_variables(&jump), [k, x]);
//!     assert_eq!(cx.free_type_variables(&jump), [a]);
//!
//!     let function = cx.function("return", vec![a], vec![x, k], Slots::None, jump);
//!     let name = function.name;
//!     cx.write(Statement::define(Sort::Function, function));
//!     let done = cx.let_continuation("done", "v", Type::STRING, |_, _| Exit::Halt);
//!     body.exit = Exit::call(name, vec![Type::STRING], vec![cx.string("a"), done.into()]);
//!     Ok(())
//! })?;
//! assert!(program.to_string().contains("return"));
//! assert_eq!(program.run(100)?.ending, Ending::Exit(0));
//! # Ok::<(), notnot::Error>(())
//! ```

mod names;

/// The families of [`Primitive`], and what an optimisation may assume of them.
pub mod primitives {
    pub use crate::primitive::{
        Comparison, Conversion, Effect, Evaluated, Exception, ExnOp, FloatOp, IntOp, MAX_INT,
        MAX_LENGTH, MIN_INT, MemoryOp, Scalar, WORD_MASK, WordOp,
    };
}

pub use crate::cps::{
    Arm, Atom, Block, BlockBuilder, Call, Code, Collector, Context, Exit, Function, Global, Group,
    Name, Operation, Sort, Statement, Var,
};
pub use crate::primitive::{Literal, Primitive};
pub use crate::source::{Deep, Span, deep};
pub use crate::types::public::table::{Handle, HandleSet, SideTable};
pub use crate::types::{Slots, Text, Type, TypeVar};

use crate::types::Stage;

/// Variables and constants.
impl Context<'_> {
    /// `Cps`, `Opt` or `Closure`, which says what forms the program may have.
    pub fn stage(&self) -> Stage {
        self.program.stage
    }

    /// The type of a variable or a constant. Two types are equal exactly when they are `==`.
    pub fn type_of(&mut self, atom: impl Into<Atom>) -> Type {
        BlockBuilder::type_of(self, atom)
    }

    /// Says what type a variable is meant to have from now on.
    pub fn set_type(&mut self, variable: Var, ty: Type) {
        self.builder.variables.set_type(variable, ty);
    }

    /// The name that the variable has from the source. Several variables may have the same.
    pub fn name_of(&self, variable: Var) -> String {
        self.builder.store.name(self.builder.variables.name(variable)).into_owned()
    }

    /// A variable that is not bound yet.
    pub fn new_variable(&mut self, name: &str, ty: Type) -> Var {
        BlockBuilder::new_variable(self, name, ty)
    }

    /// `name = λ⟨parameters⟩. body`, without type parameters or slots.
    pub fn new_function(&mut self, name: &str, parameters: Vec<Var>, body: Block) -> Function {
        self.function(name, Vec::new(), parameters, Slots::None, body)
    }

    /// Gives the variable another name, which only printing and profiles show.
    pub fn rename(&mut self, variable: Var, name: &str) {
        self.builder.variables.rename(variable, self.builder.store.text(name));
    }

    /// The place in the source that the variable comes from.
    pub fn span_of(&self, variable: Var) -> Span {
        self.builder.variables.span(variable)
    }

    /// These bytes as a name or as the contents of a string constant.
    pub fn text(&mut self, bytes: impl AsRef<[u8]>) -> Text {
        self.builder.store.text(bytes)
    }

    /// A string constant.
    pub fn string(&mut self, bytes: impl AsRef<[u8]>) -> Atom {
        Atom::Literal(Literal::String(self.builder.store.text(bytes)))
    }

    /// The contents of a string constant.
    pub fn bytes(&self, text: Text) -> &[u8] {
        self.builder.store.bytes(text)
    }
}

/// The commonest types. [`BlockBuilder::types`] has them all.
impl Context<'_> {
    /// `×[τ₁, …, τₙ]`
    pub fn tuple(&mut self, fields: &[Type]) -> Type {
        self.types().tuple(fields)
    }

    /// `¬(τ₁ × … × τₙ)`
    pub fn not(&mut self, parameters: &[Type]) -> Type {
        self.types().not(parameters)
    }

    /// The fields of `ty`, if it is a tuple.
    pub fn fields_of(&self, ty: Type) -> Option<Vec<Type>> {
        self.builder.store.as_tuple(ty).map(|fields| fields.to_vec())
    }

    /// What `ty` takes, slots included, if it is a `¬` without type parameters.
    pub fn parameters_of(&self, ty: Type) -> Option<Vec<Type>> {
        let signature = self.builder.store.as_not(ty)?;
        signature.binders.is_empty().then(|| signature.parameters.to_vec())
    }
}

/// The closure form.
impl Context<'_> {
    /// The closed functions of the closure form. Their names are in scope everywhere.
    pub fn code(&mut self) -> &mut Vec<Code> {
        &mut self.program.code
    }

    /// Declares the next global of the closure form. Globals are set in this order.
    pub fn new_global(&mut self, name: &str, ty: Type) -> Global {
        self.program.globals.push((self.builder.store.text(name), ty))
    }

    /// The type of a global, if it is declared.
    pub fn type_of_global(&self, global: Global) -> Option<Type> {
        self.program.globals.get(global).map(|&(_, ty)| ty)
    }
}
