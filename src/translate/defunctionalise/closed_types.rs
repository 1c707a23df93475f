//! Replaces each closed type by one without parameters or quantifiers.

use crate::il_direct::{Context, Span, deep};
use crate::il_types::{Constructor, DataId, Shape, Type};
use crate::{Outcome, Unsupported};
use std::collections::HashMap;

/// How many datatypes may be made. Only a nested datatype or polymorphic recursion comes near it.
const MOST_DATATYPES: usize = 5_000;

/// For each closed `∀` type what it is instantiated at, and for each `∃` type its witnesses.
#[derive(Default)]
pub(super) struct Uses {
    arguments: HashMap<Type, Vec<Type>>,
}

impl Uses {
    pub fn of(&self, quantified: Type) -> Vec<Type> {
        self.arguments.get(&quantified).cloned().unwrap_or_default()
    }

    /// The position of `argument` among them, and whether it had to be added.
    pub fn note(&mut self, quantified: Type, argument: Type) -> (usize, bool) {
        let all = self.arguments.entry(quantified).or_default();
        if let Some(index) = all.iter().position(|&it| it == argument) {
            return (index, false);
        }
        all.push(argument);
        (all.len() - 1, true)
    }
}

#[derive(Default)]
pub(super) struct ClosedTypes {
    done: HashMap<Type, Type>,
    /// Each new datatype, with the type that it stands for and a place that needs it.
    made: Vec<(DataId, Type, Span)>,
}

impl ClosedTypes {
    /// Rule Mono-Type
    pub fn of(&mut self, program: &mut Context, ty: Type, span: Span) -> Outcome<Type> {
        if let Some(&done) = self.done.get(&ty) {
            return Ok(done);
        }
        let shape = program.types().shape(ty);
        let translated = deep(|| match shape {
            Shape::Base(_) | Shape::Data(DataId::BOOL, _) => Ok(ty),
            Shape::Former(former, contents) => {
                let contents = self.of(program, contents, span)?;
                Ok(program.types().former(former, contents))
            }
            Shape::Tuple(fields) => {
                let fields = self.of_each(program, &fields, span)?;
                Ok(program.types().tuple(&fields))
            }
            Shape::Arrow(parameter, result) => {
                let sides = self.of_each(program, &[parameter, result], span)?;
                Ok(program.types().arrow(sides[0], sides[1]))
            }
            Shape::Not(_, thrown, _) => {
                let thrown = self.of_each(program, &thrown, span)?;
                Ok(program.types().not(&thrown))
            }
            Shape::Data(data, _) => {
                let head = program.types().data(data, &[]);
                let name = program.types().print(head);
                self.datatype(program, name.trim_matches('`'), ty, span)
            }
            Shape::Forall(..) => self.datatype(program, "generic", ty, span),
            Shape::Exists(..) => self.datatype(program, "package", ty, span),
            _ => Err(Unsupported::new("an assumed type").at(span).into()),
        })?;
        self.done.insert(ty, translated);
        Ok(translated)
    }

    fn of_each(&mut self, program: &mut Context, all: &[Type], span: Span) -> Outcome<Vec<Type>> {
        all.iter().map(|&ty| self.of(program, ty, span)).collect()
    }

    fn datatype(
        &mut self,
        program: &mut Context,
        name: &str,
        ty: Type,
        span: Span,
    ) -> Outcome<Type> {
        if self.made.len() == MOST_DATATYPES {
            let what = "polymorphic recursion, or a datatype with thousands of instances";
            return Err(Unsupported::new(what).at(span).into());
        }
        let data = program.types().new_datatype(name, &[]);
        self.made.push((data, ty, span));
        Ok(program.types().data(data, &[]))
    }

    /// Declares the new datatypes, and those that their fields need in turn.
    pub fn declare(&mut self, program: &mut Context, uses: &Uses) -> Outcome {
        let mut next = 0;
        while let Some(&(data, ty, span)) = self.made.get(next) {
            let mut constructors = constructors(program, ty, uses)?;
            for constructor in &mut constructors {
                constructor.fields = self.of_each(program, &constructor.fields, span)?;
            }
            program.declare(data, &[], &constructors)?;
            next += 1;
        }
        Ok(())
    }
}

fn constructors(program: &mut Context, ty: Type, uses: &Uses) -> Outcome<Vec<Constructor>> {
    if let Some(declared) = program.constructors(ty) {
        return Ok(declared);
    }
    let instances = uses.of(ty).into_iter().map(|argument| instance(program, ty, argument));
    let instances = instances.collect::<Outcome<Vec<Type>>>()?;
    let mut types = program.types();
    Ok(match types.shape(ty) {
        Shape::Forall(..) => {
            let fields: Vec<Type> =
                instances.iter().map(|&it| types.arrow(Type::UNIT, it)).collect();
            vec![Constructor::new("Instances", &fields)]
        }
        _ => instances.iter().map(|&contents| Constructor::new("Pack", &[contents])).collect(),
    })
}

/// `τ[argument/α]`, of `∀α. τ` or `∃α. τ`.
pub(super) fn instance(program: &mut Context, quantified: Type, argument: Type) -> Outcome<Type> {
    let mut types = program.types();
    Ok(match types.shape(quantified) {
        Shape::Forall(variable, body) => types.substitute(body, &[(variable, argument)])?,
        _ => types.contents(quantified, argument)?,
    })
}
