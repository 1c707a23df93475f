//! Converts parts of a program, each by itself, for a derivation to show.

use super::converter::{Converter, Rules};
use super::naive::Naive;
use super::one_pass::OnePass;
use super::{Conversion, Exceptions, convert_with, naive, one_pass, under_strategy};
use crate::cps::{self, Block, Var};
use crate::direct::{self, TermId, Typing};
use crate::types::Store;
use rustc_hash::FxHashMap;

pub(crate) struct Subterms {
    /// It has the variables and the datatypes of `bodies`.
    pub program: cps::Program,
    /// What the variables of the source have become.
    pub variables: FxHashMap<direct::Var, Var>,
    /// Each term as the body of a function, after that function's exits.
    pub bodies: FxHashMap<TermId, (Vec<Var>, Block)>,
}

/// Each of `terms` comes with at least its free variables.
pub(crate) fn convert_subterms(
    source: &direct::Program,
    typing: &Typing,
    store: &mut Store,
    conversion: Conversion,
    exceptions: Exceptions,
    is_for_stack: bool,
    terms: impl Iterator<Item = (TermId, Vec<direct::Var>)>,
) -> Subterms {
    let mut variables = FxHashMap::default();
    let mut bodies = FxHashMap::default();
    let program = convert_with(
        source,
        typing,
        store,
        |top, uncaught| Ok(exceptions.start(top, uncaught, is_for_stack)),
        under_strategy(match conversion {
            Conversion::OnePass => one_pass::types,
            Conversion::Naive => naive::types,
        }),
        |source, out| {
            bodies = match conversion {
                Conversion::OnePass => {
                    Converter::<OnePass>::new(source, out).each(terms, &mut variables)
                }
                Conversion::Naive => {
                    Converter::<Naive>::new(source, out).each(terms, &mut variables)
                }
            };
            Ok(Block::default())
        },
    );
    let program = program.expect("the built-in conversions keep kinds");
    Subterms { program, variables, bodies }
}

impl<C> Converter<'_, '_, C>
where
    Self: Rules,
{
    fn each(
        mut self,
        terms: impl Iterator<Item = (TermId, Vec<direct::Var>)>,
        variables: &mut FxHashMap<direct::Var, Var>,
    ) -> FxHashMap<TermId, (Vec<Var>, Block)> {
        let convert = |(e, free): (TermId, Vec<direct::Var>)| {
            variables.extend(free.into_iter().map(|x| (x, self.bind(x))));
            (e, self.function_body(e))
        };
        terms.map(convert).collect()
    }
}
