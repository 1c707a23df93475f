//! The direct IL, which is explicitly typed System Fω. `specs/direct.md` gives its grammar and typing.
//!
//! Terms live in the program's [`Context`], and name their parts by [`TermId`]. They must form a
//! tree, and each variable has one binder, so use [`Context::substitute`] to copy a term.
//!
//! ```
//! use notnot::Program;
//! use notnot::il_direct::Term;
//! use notnot::il_types::Type;
//!
//! let redex = Program::read("redex.il", "il direct v1 (λx:int. ⟨x, x⟩) 7")?;
//! let reduced = redex.edit_direct(|program| {
//!     let Term::Apply { function, argument } = *program.term(program.body()) else { panic!() };
//!     let Term::Lambda { parameter, body, .. } = *program.term(function) else { panic!() };
//!     assert_eq!(program.free_variables(body), [parameter]);
//!     assert_eq!(program.typing()?.type_of(argument), Some(Type::INT));
//!
//!     let result = program.substitute(body, &[(parameter, argument)], &[])?;
//!     program.set_body(result);
//!     Ok(())
//! })?;
//! assert!(reduced.to_string().ends_with("⟨7, 7⟩\n"));
//! # Ok::<(), notnot::Error>(())
//! ```

mod names;

pub use crate::direct::{Arm, Binding, Context, Term, TermId, Typing, Var};
pub use crate::primitive::{Literal, Primitive};
pub use crate::source::{Span, deep};
pub use crate::types::public::table::{Handle, HandleSet, SideTable};

use super::Error;
use super::il_types::{Constructor, DataId, KindError};
use crate::direct;
use crate::pipeline::CompileError;
use crate::types::public::TypeStore;
use crate::types::public::declaration;
use crate::types::{Text, Type, TypeVar, Violation};

impl Context<'_> {
    /// The term that is the whole program.
    pub fn body(&self) -> TermId {
        self.program.body
    }

    /// Makes this term the whole program.
    pub fn set_body(&mut self, body: TermId) {
        self.program.body = body;
    }

    /// The term with this name.
    pub fn term(&self, id: TermId) -> &Term {
        self.program.term(id)
    }

    /// For changing a term in place, so that those around it need no change.
    pub fn term_mut(&mut self, id: TermId) -> &mut Term {
        self.program.term_mut(id)
    }

    /// The place in the source that a term comes from.
    pub fn span(&self, id: TermId) -> Span {
        self.program.span(id)
    }

    /// A new term, which is not part of any other yet.
    pub fn add(&mut self, term: Term, span: Span) -> TermId {
        self.program.add(term, span)
    }

    /// A variable that is not bound yet. Names need not differ.
    pub fn new_variable(&mut self, name: &str) -> Var {
        self.program.new_variable(self.store.text(name), Span::NOWHERE)
    }

    /// The name that the variable has from the source.
    pub fn name_of(&self, variable: Var) -> String {
        self.store.name(self.program.variable_name(variable)).into_owned()
    }

    /// A string constant.
    pub fn string(&mut self, bytes: impl AsRef<[u8]>) -> Literal {
        Literal::String(self.store.text(bytes))
    }

    /// The contents of a string constant.
    pub fn bytes(&self, text: Text) -> &[u8] {
        self.store.bytes(text)
    }

    /// The program's types.
    pub fn types(&mut self) -> TypeStore<'_> {
        TypeStore(self.store)
    }

    /// Declares `data[parameters] = constructors`, in place of any earlier declaration.
    pub fn declare(
        &mut self,
        data: DataId,
        parameters: &[TypeVar],
        constructors: &[Constructor],
    ) -> Result<(), KindError> {
        let types = TypeStore(self.store);
        declaration::declare(types, &mut self.program.datatypes, data, parameters, constructors)
    }

    /// The constructors of `ty` at its arguments, if it is a declared datatype.
    pub fn constructors(&mut self, ty: Type) -> Option<Vec<Constructor>> {
        declaration::constructors(TypeStore(self.store), &self.program.datatypes, ty)
    }

    /// Checks the program as it is now, and gives the type of each term and variable.
    pub fn typing(&mut self) -> Result<Typing, Error> {
        self.check().map_err(|violation| {
            Error::of_compile_error(
                CompileError::ill_typed(super::edit::NAME, violation),
                self.sources,
            )
        })
    }

    pub(super) fn check(&mut self) -> Result<Typing, Box<Violation>> {
        // The checker finds a shared term too, but could not print one that is part of itself.
        if let (_, Some(shared)) = self.traverse(self.body()) {
            return Err(Box::new(Violation {
                rule: "Direct-Tree",
                reason: "the term is part of two others".to_owned(),
                term: format!("{:?}", self.term(shared)),
                expected: None,
                found: None,
                span: self.span(shared),
            }));
        }
        self.require_own_variables();
        direct::check(self.program, self.store)
    }
}

impl Arm {
    /// `constructor(fields) ⇒ body`
    pub fn new(constructor: u32, fields: Vec<Var>, body: TermId) -> Arm {
        Arm { constructor, fields, body }
    }
}
