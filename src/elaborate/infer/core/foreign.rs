//! `_import`, `_symbol` and `_address`, whose annotations must be types that C has.

use super::Core;
use super::expression::ill_typed;
use crate::elaborate::foreign::{CScalar, Call, Foreign, Passed, is_pointer};
use crate::elaborate::typed::Form;
use crate::elaborate::types::{Shape, Ty, is_tuple};
use crate::primitive::{Import, Imported};
use crate::source::{Diagnostic, ErrorCode, Span};
use crate::syntax::ast::{self, ForeignSort};
use crate::types::Type;
use rustc_hash::FxHashSet;
use std::rc::Rc;

const SCALARS: &str = "`bool`, `char`, a real, an integer or word of 8, 16, 32 or 64 bits, `int`, \
                       `word` or `MLton.Pointer.t`";

enum Refusal {
    /// This part of the annotation should have this form.
    Form(Ty, &'static str),
    Argument(Ty),
    Value(Ty),
    Symbol(&'static str),
}

impl Core<'_> {
    /// Rule Src-Foreign
    pub(super) fn foreign(&mut self, written: &ast::Foreign, span: Span) -> (Form, Ty) {
        let ty = self.annotation(&written.annotation);
        if self.is_spoilt(ty) {
            return ill_typed();
        }
        match self.classify(written.sort, written.symbol.as_deref(), ty) {
            Ok(foreign) => {
                foreign.routines().into_iter().for_each(|routine| self.need_routine(routine));
                (Form::Foreign(Box::new(foreign)), ty)
            }
            Err(refusal) => {
                let error = self.word_refusal(refusal, span, written.annotation.span);
                self.errors.push(error);
                ill_typed()
            }
        }
    }

    /// Whether a mistake in a part of `ty` has been reported.
    fn is_spoilt(&mut self, ty: Ty) -> bool {
        let mut seen = FxHashSet::default();
        let mut waiting = vec![ty];
        while let Some(part) = waiting.pop() {
            match self.types.revealing(true, |types| types.view(part)) {
                Shape::Error => return true,
                shape => waiting.extend(shape.parts().into_iter().filter(|&it| seen.insert(it))),
            }
        }
        false
    }

    fn classify(
        &mut self,
        sort: ForeignSort,
        symbol: Option<&str>,
        ty: Ty,
    ) -> Result<Foreign, Refusal> {
        let ty = if symbol.is_some() { ty } else { self.after_pointer(ty)? };
        let address = |symbol| {
            Import::declare(Imported::Address(symbol), &[], Type::BITS).map_err(Refusal::Symbol)
        };
        Ok(match (sort, symbol) {
            (ForeignSort::Import, _) => {
                Foreign::Function { call: self.c_call(symbol, ty)?, is_indirect: symbol.is_none() }
            }
            (ForeignSort::Symbol, _) => Foreign::Variable {
                address: symbol.map(address).transpose()?,
                contents: self.c_variable(ty)?,
            },
            (ForeignSort::Address, Some(symbol)) if is_pointer(&mut self.types, ty) => {
                Foreign::Address(address(symbol)?)
            }
            (ForeignSort::Address, _) => return Err(Refusal::Form(ty, "MLton.Pointer.t")),
        })
    }

    fn revealed_arrow(&mut self, ty: Ty) -> Option<(Ty, Ty)> {
        self.types.revealing(true, |types| types.as_arrow(ty))
    }

    fn revealed_tuple(&mut self, ty: Ty) -> Option<Rc<[Ty]>> {
        let (labels, fields) = self.types.revealing(true, |types| types.as_record(ty))?;
        is_tuple(&labels).then_some(fields)
    }

    fn is_unit(&mut self, ty: Ty) -> bool {
        self.revealed_tuple(ty).is_some_and(|fields| fields.is_empty())
    }

    fn after_pointer(&mut self, ty: Ty) -> Result<Ty, Refusal> {
        match self.revealed_arrow(ty) {
            Some((pointer, rest)) if is_pointer(&mut self.types, pointer) => Ok(rest),
            _ => Err(Refusal::Form(ty, "MLton.Pointer.t -> …")),
        }
    }

    fn c_scalar(&mut self, ty: Ty) -> Result<CScalar, Refusal> {
        CScalar::of(&mut self.types, ty).ok_or(Refusal::Value(ty))
    }

    fn c_call(&mut self, symbol: Option<&str>, ty: Ty) -> Result<Call, Refusal> {
        let (parameter, result) = self.revealed_arrow(ty).ok_or(Refusal::Form(ty, "… -> …"))?;
        let fields = self.revealed_tuple(parameter).unwrap_or_else(|| Rc::new([parameter]));
        let passed = |&ty: &Ty| Passed::of(&mut self.types, ty).ok_or(Refusal::Argument(ty));
        let arguments = fields.iter().map(passed).collect::<Result<Vec<_>, _>>()?;
        let result = if self.is_unit(result) { None } else { Some(self.c_scalar(result)?) };

        let pointer = symbol.is_none().then_some(Type::BITS);
        let raw: Vec<Type> =
            pointer.into_iter().chain(arguments.iter().map(|passed| passed.raw_type())).collect();
        let imported = symbol.map_or(Imported::CallPointer, Imported::Call);
        let import = Import::declare(imported, &raw, result.map_or(Type::UNIT, CScalar::raw_type));
        Ok(Call { import: import.map_err(Refusal::Symbol)?, parameter, arguments, result })
    }

    fn c_variable(&mut self, ty: Ty) -> Result<CScalar, Refusal> {
        if let Some(&[getter, setter]) = self.revealed_tuple(ty).as_deref()
            && let Some((nothing, contents)) = self.revealed_arrow(getter)
            && let Some((stored, done)) = self.revealed_arrow(setter)
            && self.is_unit(nothing)
            && self.is_unit(done)
        {
            let contents = self.c_scalar(contents)?;
            let stored = self.c_scalar(stored)?;
            if (stored.encode, stored.decode) == (contents.encode, contents.decode) {
                return Ok(contents);
            }
        }
        Err(Refusal::Form(ty, "(unit -> t) * (t -> unit)"))
    }

    fn word_refusal(&mut self, refusal: Refusal, whole: Span, annotation: Span) -> Diagnostic {
        let error = |message| Diagnostic::error(ErrorCode::ForeignType, annotation, message);
        match refusal {
            Refusal::Form(ty, form) => {
                error(format!("expected a type such as `{form}`, found `{}`", self.types.show(ty)))
            }
            Refusal::Argument(ty) => {
                error(format!("C cannot take a value of type `{}`", self.types.show(ty))).with_help(
                    format!("it takes {SCALARS}; a string; or a vector, array or `ref` of those"),
                )
            }
            Refusal::Value(ty) => {
                error(format!("C cannot give a value of type `{}`", self.types.show(ty)))
                    .with_help(format!("it gives {SCALARS}"))
            }
            Refusal::Symbol(reason) => Diagnostic::error(ErrorCode::ForeignType, whole, reason),
        }
    }
}
