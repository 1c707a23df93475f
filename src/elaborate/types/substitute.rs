//! Substitution of types for names and for indices. It reduces each redex that it creates.

use super::{Quantifier, Shape, Time, Ty, TypeName, Types};
use crate::source::deep;
use rustc_hash::FxHashMap;
use std::cell::Cell;

/// Type functions for the flexible names of a signature.
#[derive(Default)]
pub(crate) struct Realisation {
    functions: FxHashMap<TypeName, Ty>,
    /// The earliest birth of those names.
    oldest: Option<Time>,
    /// The parts that have been realised, so that the types of a signature go on sharing them.
    done: Cell<Done>,
}

impl Realisation {
    pub fn insert(&mut self, types: &Types, name: TypeName, function: Ty) {
        let birth = types.info(name).birth;
        self.oldest = Some(self.oldest.map_or(birth, |oldest| oldest.min(birth)));
        self.functions.insert(name, function);
        self.done.take();
    }

    pub fn get(&self, name: TypeName) -> Option<Ty> {
        self.functions.get(&name).copied()
    }

    pub fn is_empty(&self) -> bool {
        self.functions.is_empty()
    }
}

/// Without a limit, each line of a program could double the size of a type, shared parts and all.
pub(crate) const MAX_TYPE_PARTS: usize = 100_000;

/// Keeps substitutions within [`MAX_TYPE_PARTS`]. One that goes past it gives `Ty::ERROR`.
#[derive(Default)]
pub(crate) struct Allowance {
    /// How many nodes there may be until the outermost substitution is done.
    most_nodes: Option<usize>,
    pub is_exceeded: bool,
}

/// What has become of each part, under so many binders.
type Done = FxHashMap<(Ty, u32), Ty>;

/// A walk over a type as a graph. `rule` sees a part and the number of binders around it, and
/// either gives its replacement or lets the walk go into it.
struct Rewrite<Rule> {
    rule: Rule,
    done: Done,
    /// The one node of each shape, if equal results are to be merged.
    merged: Option<FxHashMap<Shape, Ty>>,
}

impl<Rule: Fn(&mut Types, Ty, u32) -> Option<Ty>> Rewrite<Rule> {
    fn visit(&mut self, types: &mut Types, ty: Ty, depth: u32) -> Ty {
        if types.is_past_allowance() {
            return Ty::ERROR;
        }
        let solution = types.solution(ty);
        let result = (self.rule)(types, solution, depth)
            .or_else(|| self.done.get(&(solution, depth)).copied())
            .unwrap_or_else(|| {
                let result = deep(|| self.rebuild(types, solution, depth));
                self.done.insert((solution, depth), result);
                result
            });
        let result = match &mut self.merged {
            Some(merged) => *merged.entry(types.nodes[result].shape.clone()).or_insert(result),
            None => result,
        };
        if result == solution { ty } else { result }
    }

    fn rebuild(&mut self, types: &mut Types, ty: Ty, depth: u32) -> Ty {
        let shape = types.nodes[ty].shape.clone();
        let depth = depth + u32::from(matches!(shape, Shape::Bind(..)));
        let mut parts = shape.parts();
        let mut changed = false;
        for part in &mut parts {
            let replacement = self.visit(types, *part, depth);
            changed |= std::mem::replace(part, replacement) != replacement;
        }
        match shape {
            _ if !changed => ty,
            Shape::Apply(..) => types.apply(parts[0], &parts[1..]),
            Shape::Arrow(..) => types.arrow(parts[0], parts[1]),
            Shape::Record(labels, _) => types.record(labels, &parts),
            Shape::Bind(quantifier, name, _) => types.make(Shape::Bind(quantifier, name, parts[0])),
            Shape::Alias(name, ..) => types.alias(name, &parts[1..], parts[0]),
            Shape::Error | Shape::Unknown(_) | Shape::Name(_) | Shape::Bound(_) => ty,
        }
    }
}

impl Types {
    fn rewrite(&mut self, ty: Ty, rule: impl Fn(&mut Types, Ty, u32) -> Option<Ty>) -> Ty {
        self.rewrite_with(ty, &mut Rewrite { rule, done: Done::default(), merged: None })
    }

    fn rewrite_with<Rule: Fn(&mut Types, Ty, u32) -> Option<Ty>>(
        &mut self,
        ty: Ty,
        rewrite: &mut Rewrite<Rule>,
    ) -> Ty {
        let outer = self.allowance.most_nodes;
        if outer.is_none() {
            self.allowance.most_nodes = Some(self.nodes.len() + MAX_TYPE_PARTS);
        }
        let result = rewrite.visit(self, ty, 0);
        let is_too_large = self.is_past_allowance();
        self.allowance.most_nodes = outer;
        self.allowance.is_exceeded |= is_too_large;
        if is_too_large { Ty::ERROR } else { result }
    }

    fn is_past_allowance(&self) -> bool {
        self.allowance.most_nodes.is_some_and(|most| self.nodes.len() > most)
    }

    /// Replaces each index that points out of `ty`. `replace` also sees the number of binders
    /// around it.
    fn rewrite_loose(&mut self, ty: Ty, replace: impl Fn(&mut Types, u32, u32) -> Ty) -> Ty {
        self.rewrite(ty, |types, part, depth| match types.nodes[part].shape {
            _ if types.nodes[part].loose <= depth => Some(part),
            Shape::Bound(index) => Some(replace(types, index, depth)),
            _ => None,
        })
    }

    /// Replaces each of `names`. `replace` sees its position, and the number of binders around it.
    fn rewrite_names(
        &mut self,
        ty: Ty,
        names: &[TypeName],
        replace: impl Fn(&mut Types, usize, u32) -> Ty,
    ) -> Ty {
        let Some(oldest) = names.iter().map(|&name| self.info(name).birth).min() else { return ty };
        let positions: FxHashMap<TypeName, usize> = names.iter().copied().zip(0..).collect();
        self.rewrite(ty, |types, part, depth| match types.nodes[part].shape {
            _ if types.nodes[part].youngest < oldest => Some(part),
            Shape::Name(name) => {
                Some(positions.get(&name).map_or(part, |&position| replace(types, position, depth)))
            }
            _ => None,
        })
    }

    /// The body of a binder, with `argument` for its variable.
    pub fn open(&mut self, body: Ty, argument: Ty) -> Ty {
        self.rewrite_loose(body, |types, index, depth| match index == depth {
            true => types
                .rewrite_loose(argument, |types, index, _| types.make(Shape::Bound(index + depth))),
            false => types.make(Shape::Bound(index - 1)),
        })
    }

    /// β-reduction, remembered.
    pub(super) fn reduce(&mut self, body: Ty, argument: Ty) -> Ty {
        let redex = (body, argument, self.is_revealed);
        self.reduced.get(&redex).copied().unwrap_or_else(|| {
            let result = self.open(body, argument);
            self.reduced.insert(redex, result);
            result
        })
    }

    /// Makes one node of the equal parts that have an index in them. Otherwise each abbreviation
    /// that uses the last one twice would be twice as large.
    fn merge_equal_parts(&mut self, ty: Ty) -> Ty {
        let closed =
            |types: &mut Types, part: Ty, _| (types.nodes[part].loose == 0).then_some(part);
        let merged = Some(FxHashMap::default());
        Rewrite { rule: closed, done: FxHashMap::default(), merged }.visit(self, ty, 0)
    }

    /// Puts a binder around `body` for each of `variables`, the first outermost.
    pub fn quantify(&mut self, quantifier: Quantifier, variables: &[TypeName], body: Ty) -> Ty {
        let body = self.rewrite_names(body, variables, |types, position, depth| {
            types.make(Shape::Bound(depth + (variables.len() - 1 - position) as u32))
        });
        let body = self.merge_equal_parts(body);
        let innermost_first = variables.iter().rev();
        innermost_first.fold(body, |body, &name| self.make(Shape::Bind(quantifier, name, body)))
    }

    pub fn realise(&mut self, ty: Ty, realisation: &Realisation) -> Ty {
        let Some(oldest) = realisation.oldest else { return ty };
        let rule = |types: &mut Types, part: Ty, _| match types.nodes[part].shape {
            _ if types.nodes[part].youngest < oldest => Some(part),
            Shape::Name(name) => Some(realisation.get(name).unwrap_or(part)),
            _ => None,
        };
        let mut rewrite = Rewrite { rule, done: realisation.done.take(), merged: None };
        let result = self.rewrite_with(ty, &mut rewrite);
        realisation.done.set(rewrite.done);
        result
    }

    pub fn substitute(&mut self, ty: Ty, variables: &[TypeName], arguments: &[Ty]) -> Ty {
        self.rewrite_names(ty, variables, |_, position, _| arguments[position])
    }
}
