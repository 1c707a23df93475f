//! Or-patterns. Each alternative is written with holes. A hole becomes a variable if every other
//! alternative has one of its type to go with it, and a wildcard otherwise.

use super::types::Former::*;
use super::types::Type;
use super::{Construct, Generator};

/// How deep or-patterns nest.
const LEVELS: usize = 3;

struct Hole {
    name: String,
    ty: Type,
}

impl Hole {
    /// Unlike the name, this is no prefix of another.
    fn mark(&self) -> String {
        format!("‹{}›", self.name)
    }
}

impl Generator {
    /// Now and then, and only where the pattern is to test something.
    pub(super) fn or_pattern(&mut self, ty: &Type, depth: usize) -> Option<String> {
        if !has_tests(ty, depth) || !self.chooses(Construct::OrPattern, 3) {
            return None;
        }
        let mut holes = Vec::new();
        let mut text = self.alternatives(ty, depth, LEVELS - 1, &mut holes);
        for hole in holes {
            self.note(Construct::OrPatternVariable);
            self.bind(&hole.name, &hole.ty);
            text = text.replace(&hole.mark(), &hole.name);
        }
        Some(text)
    }

    fn alternatives(
        &mut self,
        ty: &Type,
        depth: usize,
        levels: usize,
        holes: &mut Vec<Hole>,
    ) -> String {
        let mut shared = Vec::new();
        let mut text = self.outline(ty, depth, levels, &mut shared);
        for _ in 0..self.random.between(1, 2) {
            let mut own = Vec::new();
            text = format!("{text} | {}", self.outline(ty, depth, levels, &mut own));
            let first = self.random.below(own.len().max(1));
            own.rotate_left(first);
            shared.retain(|hole| {
                let partner = own.iter().position(|it| it.ty == hole.ty).map(|at| own.remove(at));
                text = match &partner {
                    Some(partner) => text.replace(&partner.mark(), &hole.mark()),
                    None => text.replace(&hole.mark(), "_"),
                };
                partner.is_some()
            });
            text = own.iter().fold(text, |text, hole| text.replace(&hole.mark(), "_"));
        }
        holes.extend(shared);
        format!("({text})")
    }

    /// One alternative.
    fn outline(&mut self, ty: &Type, depth: usize, levels: usize, holes: &mut Vec<Hole>) -> String {
        let mut part = |this: &mut Self, ty: &Type, depth: usize| {
            let depth = if this.random.one_in(2) { depth } else { 0 };
            match levels > 0 && has_tests(ty, depth) && this.random.one_in(3) {
                true => this.alternatives(ty, depth, levels - 1, holes),
                false => this.outline(ty, depth, levels, holes),
            }
        };
        let text = match ty.former {
            Tuple | Record => {
                ty.enclose(ty.parts.iter().map(|it| part(self, it, depth)).collect(), "=")
            }
            Int | Word | Char | Text | Bool if depth > 0 => self.literal(ty.former),
            Ref if depth > 0 => format!("(ref {})", part(self, &ty.parts[0], depth)),
            Vector if depth > 0 => self.vector_pattern(|this| part(this, &ty.parts[0], depth - 1)),
            Exn | List | Optional | Data(_) if depth > 0 => {
                let constructors = self.forms(ty);
                let constructor = self.random.pick(&constructors);
                match &constructor.argument {
                    Some(inner) => {
                        format!("({} {})", constructor.name, part(self, inner, depth - 1))
                    }
                    None => constructor.name,
                }
            }
            _ => {
                let hole = Hole { name: self.name("x"), ty: ty.clone() };
                let mark = hole.mark();
                holes.push(hole);
                mark
            }
        };
        if ty.needs_annotation() { format!("({text} : {ty})") } else { text }
    }
}

/// A product that brings a counter or a value of an abstract type must name it, and so has none.
fn has_tests(ty: &Type, depth: usize) -> bool {
    depth > 0
        && match ty.former {
            Tuple | Record => !ty.has(|former| matches!(former, Free(_) | Counter(_))),
            Int | Word | Char | Text | Bool => true,
            Exn | List | Optional | Data(_) | Ref | Vector => true,
            _ => false,
        }
}
