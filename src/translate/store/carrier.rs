//! How the store gets from a raise to its handler.

use super::super::writer::Writer;
use crate::il_direct::{Binding, Term, TermId, Var};
use crate::il_types::Type;

/// The tag under which an exception travels with the store.
#[derive(Clone, Copy)]
pub(super) struct Carrier {
    tag: Var,
    /// `×[exn, store]`
    parcel: Type,
}

impl Carrier {
    pub fn define(out: &Writer, parcel: Type, bindings: &mut Vec<Binding>) -> Carrier {
        let tag = out.fresh("Carry");
        let new_tag = out.primitive("new_tag", Some(parcel), &[out.string("Carry")]);
        bindings.push(Binding::Value(tag, new_tag));
        Carrier { tag, parcel }
    }

    pub fn wrap(self, out: &Writer, exception: TermId, store: Var) -> TermId {
        let parcel = out.tuple(&[exception, out.var(store)]);
        out.primitive("make_exn", Some(self.parcel), &[out.var(self.tag), parcel])
    }

    /// The exception and the store that `caught` holds. One that holds none gets `store`.
    pub fn unwrap(self, out: &Writer, caught: Var, store: Var) -> TermId {
        let payload = out.fresh("p");
        out.add(Term::MatchTag {
            exception: out.var(caught),
            tag: out.var(self.tag),
            payload,
            matched: out.var(payload),
            otherwise: out.tuple(&[out.var(caught), out.var(store)]),
        })
    }

    /// So that the program ends with the source's exception.
    pub fn unwrap_uncaught(self, out: &Writer, body: TermId, store: Var, ty: Type) -> TermId {
        let caught = out.fresh("caught");
        let exception = out.select(0, self.unwrap(out, caught, store));
        let handler = out.add(Term::Raise { exception, ty, again: true });
        out.add(Term::Handle { body, exception: caught, handler })
    }
}
