//! Or-patterns, whose alternatives must agree in their variables.

use super::Core;
use crate::elaborate::infer::expected::{Cause, Expected};
use crate::elaborate::typed::{Alternative, Choice, PatternForm, Variable};
use crate::source::{Diagnostic, ErrorCode, Span};
use crate::syntax::Name;
use crate::syntax::ast::{self, Identifier};
use rustc_hash::FxHashMap;

impl Core<'_> {
    /// Rule Src-Pattern-Or
    pub(super) fn or_pattern(
        &mut self,
        written: &[ast::Pattern],
        mut expected: Expected,
        bound: &mut Vec<Variable>,
    ) -> PatternForm {
        // One for each name that any alternative binds.
        let mut common: Vec<Variable> = Vec::new();
        let mut positions: FxHashMap<Name, usize> = FxHashMap::default();
        let mut alternatives = Vec::new();
        for each in written {
            let later = self.after(expected, each.span, Cause::EarlierPattern);
            let mut variables = Vec::new();
            let pattern =
                self.pattern(each, std::mem::replace(&mut expected, later), &mut variables);
            self.require_distinct_variables(&variables);
            for &variable in &variables {
                let info = &self.variables[variable];
                let name = Identifier { name: info.name, span: info.span };
                let ty = info.ty;
                let position = *positions.entry(name.name).or_insert(common.len());
                if position == common.len() {
                    common.push(self.new_variable(name, ty));
                }
                let first = &self.variables[common[position]];
                let same = Expected::because(first.ty, first.span, Cause::EarlierPattern);
                self.unifier().expect(name.span, same, ty);
            }
            variables.sort_by_key(|&variable| positions[&self.variables[variable].name]);
            alternatives.push(Alternative { pattern, variables });
        }
        let lacking = alternatives.iter().zip(written).find_map(|(alternative, written)| {
            let name = |variable: &Variable| self.variables[*variable].name;
            let mut own: Vec<Name> = alternative.variables.iter().map(name).collect();
            own.dedup();
            let same = own.iter().zip(&common).take_while(|(own, all)| **own == name(all)).count();
            Some((*common.get(same)?, written.span))
        });
        if let Some((variable, alternative)) = lacking {
            self.report_lacking(variable, alternative);
        }
        bound.extend(&common);
        let variables = common.into_iter().zip(0..).collect();
        PatternForm::Or(Choice { alternatives: alternatives.into(), variables })
    }

    fn report_lacking(&mut self, variable: Variable, alternative: Span) {
        let info = &self.variables[variable];
        let name = info.name;
        let message = format!("only some alternatives of this or-pattern bind `{name}`");
        let error = Diagnostic::error(ErrorCode::AlternativesDisagree, alternative, message)
            .with_label(alternative, format!("this has no `{name}`"))
            .with_label(info.span, "it is bound here");
        self.errors.push(error);
    }
}
