//! Compares types for a message. Nothing here solves an unknown, and every walk is bounded.

use super::{Demand, Shape, Ty, TypeName, Types};
use crate::syntax::Name;

/// How many parts one question looks at.
const EFFORT: usize = 400;

/// Where two types first differ.
pub(crate) struct Difference {
    /// The types around the place, each with the position of its part that leads there.
    pub path: Vec<(Ty, usize)>,
    /// The innermost field on the way, of a record that is not a tuple.
    pub field: Option<Name>,
    /// Of the first type and of the second.
    pub parts: (Ty, Ty),
}

impl Types {
    /// Whether the types could be equal, if each occurrence of an unknown were free to be anything.
    pub fn resembles(&mut self, left: Ty, right: Ty) -> bool {
        let mut waiting = vec![(left, right)];
        for _ in 0..EFFORT {
            let Some((left, right)) = waiting.pop() else { break };
            let Some(pairs) = self.corresponding_parts(left, right) else { return false };
            waiting.extend(pairs.into_iter().rev());
        }
        true
    }

    /// There are none if the outermost forms differ.
    fn corresponding_parts(&mut self, left: Ty, right: Ty) -> Option<Vec<(Ty, Ty)>> {
        let one = self.view(left);
        let other = self.view(right);
        let agree = match (&one, &other) {
            (Shape::Error, _) | (_, Shape::Error) => return Some(Vec::new()),
            (Shape::Unknown(_), _) => return self.could_be(left, right).then(Vec::new),
            (_, Shape::Unknown(_)) => return self.could_be(right, left).then(Vec::new),
            (Shape::Bind(quantifier, ..), Shape::Bind(its, ..)) => {
                return (quantifier == its).then(Vec::new);
            }
            (Shape::Apply(..), Shape::Apply(..)) => {
                let [head, its_head] = [left, right].map(|ty| self.head(ty));
                head == its_head || head.is_none() || its_head.is_none()
            }
            (Shape::Record(labels, _), Shape::Record(its_labels, _)) => labels == its_labels,
            (Shape::Arrow(..), Shape::Arrow(..)) => true,
            _ => one == other,
        };
        agree.then(|| one.parts().into_iter().zip(other.parts()).collect())
    }

    fn could_be(&mut self, unknown: Ty, ty: Ty) -> bool {
        let [demand, other] = [unknown, ty].map(|ty| self.as_open(ty).map(|open| open.demand));
        match (demand, other) {
            (Some(Demand::Nothing), _) | (_, Some(Demand::Nothing)) => true,
            (Some(Demand::Class(class)), Some(Demand::Class(other))) => {
                class.intersect(other).is_some()
            }
            (Some(Demand::Class(class)), None) => {
                self.head(ty).is_some_and(|name| class.intersect(self.info(name).class).is_some())
            }
            (Some(Demand::Fields(_)), Some(Demand::Fields(_))) => true,
            (Some(Demand::Fields(fields)), None) => self
                .as_record(ty)
                .is_some_and(|(labels, _)| fields.keys().all(|label| labels.contains(label))),
            _ => false,
        }
    }

    /// The name that heads `ty`, or would if its overloading took the default.
    pub fn head(&mut self, ty: Ty) -> Option<TypeName> {
        match self.as_open(ty).map(|open| open.demand) {
            Some(Demand::Class(class)) => self.default_of(class),
            _ => Some(self.as_applied(ty)?.0),
        }
    }

    pub fn difference(&mut self, left: Ty, right: Ty) -> Difference {
        let mut found = Difference { path: Vec::new(), field: None, parts: (left, right) };
        while found.path.len() < EFFORT {
            let (left, right) = found.parts;
            let pairs = self.corresponding_parts(left, right).unwrap_or_default();
            let differs = |&(one, other): &(Ty, Ty)| !self.resembles(one, other);
            let Some(position) = pairs.iter().position(differs) else { break };
            found.path.extend([left, right].map(|ty| (self.resolve(ty), position)));
            let labels = self.as_record(left).filter(|(labels, _)| !super::is_tuple(labels));
            found.field = labels.map(|(labels, _)| labels[position]).or(found.field);
            found.parts = pairs[position];
        }
        found
    }

    /// Whether `part` is `whole` or is inside it.
    pub fn contains(&mut self, whole: Ty, part: Ty) -> bool {
        let part = self.resolve(part);
        let mut waiting = vec![whole];
        for _ in 0..EFFORT {
            let Some(ty) = waiting.pop() else { break };
            if self.resolve(ty) == part {
                return true;
            }
            waiting.extend(self.view(ty).parts());
        }
        false
    }

    /// The parameters of a curried function, and what it returns after the last.
    pub fn uncurried(&mut self, mut ty: Ty) -> (Vec<Ty>, Ty) {
        let mut parameters = Vec::new();
        while let Some((parameter, result)) = self.as_arrow(ty)
            && parameters.len() < EFFORT
        {
            parameters.push(parameter);
            ty = result;
        }
        (parameters, ty)
    }

    pub fn is_unit(&mut self, ty: Ty) -> bool {
        self.as_record(ty).is_some_and(|(labels, _)| labels.is_empty())
    }

    /// How many components `ty` has, if it is a tuple other than `unit`.
    pub fn tuple_width(&mut self, ty: Ty) -> Option<usize> {
        let (labels, _) = self.as_record(ty)?;
        (labels.len() > 1 && super::is_tuple(&labels)).then_some(labels.len())
    }
}

/// Those of `labels` that are not among `others`.
pub(crate) fn labels_beyond(labels: &[Name], others: &[Name]) -> Vec<Name> {
    labels.iter().copied().filter(|&label| super::position_of(label, others).is_none()).collect()
}
