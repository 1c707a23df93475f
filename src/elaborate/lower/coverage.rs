//! Rule Src-Coverage: the warnings about a match that misses a value, or has an arm too many.

use super::Lowering;
use super::counterexample::write_example;
use super::decision::{Decision, Missed};
use crate::elaborate::misspelling::nearest;
use crate::elaborate::typed::{Arm, Match, Pattern, PatternForm, SWALLOWED_ARM, Variable};
use crate::project::{Concern, Reaction};
use crate::source::{Diagnostic, ErrorCode};

impl Lowering<'_> {
    pub(super) fn warn_about_match(&mut self, decision: &Decision, arms: &Match, must_cover: bool) {
        let (missing, redundant) = match must_cover {
            true => (Concern::MissingInMatch, Concern::RedundantInMatch),
            false => (Concern::MissingInHandler, Concern::RedundantInHandler),
        };
        if self.warn_if_uncovered(decision, missing)
            && let Some(last) = arms.arms.last()
        {
            self.incomplete.insert(last.span, self.warnings.len() - 1);
        }
        let reaction = self.reaction(redundant, false);
        self.warn_about_arms(decision, arms);
        self.reactions.resize(self.warnings.len(), reaction);
    }

    /// The library has no annotations, and gets no warnings.
    fn reaction(&self, concern: Concern, is_about_exceptions: bool) -> Reaction {
        let annotations = self.annotations.get(&self.span.file);
        annotations.map_or(Reaction::Ignore, |it| it.reaction(concern, is_about_exceptions))
    }

    fn warn_about_arms(&mut self, decision: &Decision, arms: &Match) {
        let is_reached = decision.reached(self.types);
        if !is_reached.contains(&false) && self.incomplete.is_empty() {
            return;
        }
        let own = &arms.arms[..self.explain_swallowed_arms(arms, &is_reached)];
        // The arms after one that matches everything are one mistake.
        let catch_all = own.iter().position(|arm| Contents::of(arm).is_total);
        let (before, after) = own.split_at(catch_all.map_or(own.len(), |position| position + 1));
        let first_warning = self.warnings.len();
        for (arm, _) in before.iter().zip(&is_reached).filter(|(_, is_reached)| !**is_reached) {
            let remark = "earlier cases match all that it would";
            self.warnings.push(redundant(arm).with_label(arm.span, remark));
        }
        if let (Some(catch_all), Some(next)) = (before.last(), after.first()) {
            self.warnings.push(after_catch_all(catch_all, next, after.len() > 1));
        }
        if let Some(unreached) = is_reached[..own.len()].iter().position(|is_reached| !is_reached)
            && first_warning < self.warnings.len()
        {
            let mut earlier = own[..unreached].iter().flat_map(|arm| Contents::of(arm).variables);
            if let Some(help) = earlier.find_map(|variable| self.about_capital(variable)) {
                self.warnings[first_warning].help = Some(help);
            }
        }
    }

    pub(super) fn warn_if_uncovered(&mut self, decision: &Decision, concern: Concern) -> bool {
        if self.reaction(concern, false) == Reaction::Ignore {
            return false;
        }
        let reaction = self.reaction(concern, decision.misses_only_exceptions());
        if reaction == Reaction::Ignore {
            return false;
        }
        let message = match concern {
            Concern::MissingInBinding => "this pattern may fail",
            _ => "this match does not cover every value",
        };
        let example = match decision.missed(self.types) {
            Missed::Nothing => return false,
            Missed::Value(heads) => write_example(decision, heads, self.types, self.variables),
            Missed::Unknown => {
                let message = "this match is too intricate to check for missing cases";
                let help = "a last case that matches every value settles it";
                self.warnings.push(
                    Diagnostic::warning(ErrorCode::IntricateMatch, self.span, message)
                        .with_help(help),
                );
                self.reactions.push(Reaction::Warn);
                return false;
            }
        };
        let warning = Diagnostic::warning(ErrorCode::MissingCase, self.span, message);
        self.warnings.push(warning.with_label(self.span, format!("nothing matches `{example}`")));
        self.reactions.push(reaction);
        true
    }

    /// If the enclosing match lacks a case, finds the arms here that were meant for it, and adds
    /// them to its warning. Returns how many arms come before those.
    fn explain_swallowed_arms(&mut self, arms: &Match, is_reached: &[bool]) -> usize {
        let count = arms.arms.len();
        let Some(enclosing) = arms.enclosing_arm else { return count };
        let Some(&warning) = self.incomplete.get(&enclosing) else { return count };
        let column = |span| self.sources.line_and_column(span).1;
        let is_outdented = |arm: &Arm| {
            column(arm.span) <= column(enclosing) && column(enclosing) < column(arms.arms[0].span)
        };
        let is_stray =
            |&position: &usize| !is_reached[position] || is_outdented(&arms.arms[position]);
        let Some(stray) = (1..count).find(is_stray) else { return count };
        let warning = &mut self.warnings[warning];
        warning.labels.push((arms.arms[stray].span, "this arm belongs to an inner match".into()));
        warning.help = Some(SWALLOWED_ARM.to_owned());
        stray
    }

    /// A variable that starts with a capital was probably meant for a constructor.
    fn about_capital(&mut self, variable: Variable) -> Option<String> {
        let name = self.variables[variable].name;
        let ty = self.variables[variable].ty;
        if !name.text().starts_with(|first: char| first.is_ascii_uppercase()) {
            return None;
        }
        let datatype = self.types.head(ty).map(|head| self.types.datatype(head));
        let constructors = || datatype.iter().flat_map(|it| &it.constructors).map(|it| it.name);
        let advice = format!("`{name}` is not a constructor here, so it is a new variable");
        Some(match nearest(name, constructors()) {
            _ if constructors().any(|constructor| constructor == name) => {
                format!("{advice}; write the name of its structure before it")
            }
            Some(meant) => format!("{advice}; did you mean `{meant}`?"),
            None => advice,
        })
    }
}

fn redundant(arm: &Arm) -> Diagnostic {
    Diagnostic::warning(ErrorCode::RedundantCase, arm.span, "this case is redundant")
}

fn after_catch_all(catch_all: &Arm, next: &Arm, has_more: bool) -> Diagnostic {
    let others = if has_more { ", or the cases after it" } else { "" };
    let warning = redundant(next)
        .with_label(next.span, format!("no value reaches this{others}"))
        .with_label(catch_all.span, "this matches every value")
        .with_help("cases are tried in order, so the most general one goes last");
    match Contents::of(catch_all).variables[..] {
        [] => warning,
        _ => {
            warning.with_note("a name in a pattern is a new variable, and is compared with nothing")
        }
    }
}

/// What the patterns of an arm hold.
struct Contents {
    variables: Vec<Variable>,
    /// Whether they test nothing.
    is_total: bool,
}

impl Contents {
    fn of(arm: &Arm) -> Contents {
        let mut contents = Contents { variables: Vec::new(), is_total: true };
        let mut waiting: Vec<&Pattern> = arm.patterns.iter().collect();
        while let Some(pattern) = waiting.pop() {
            match &*pattern.form {
                PatternForm::Wildcard => {}
                PatternForm::Bind(variable, inner) => {
                    contents.variables.push(*variable);
                    waiting.extend(inner);
                }
                PatternForm::Record(fields) => waiting.extend(fields.iter().map(|field| &field.1)),
                PatternForm::Reference(inner) => waiting.push(inner),
                PatternForm::Test(_, argument) => {
                    contents.is_total = false;
                    waiting.extend(argument);
                }
                PatternForm::Vector(elements) => {
                    contents.is_total = false;
                    waiting.extend(elements);
                }
                PatternForm::Or(choice) => {
                    waiting.extend(choice.alternatives.iter().map(|each| &each.pattern));
                }
            }
        }
        contents
    }
}
