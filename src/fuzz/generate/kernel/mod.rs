//! Kernels: pieces of program in the shapes that some optimisations look for, and that expressions
//! drawn by type seldom have. Each is drawn from a small grammar.
//!
//! In a grammar, `$name` is one of the alternatives of that rule, and `$*name` is a few of them, any
//! of which the shrinker may leave out. `$outer` is an integer from the rest of the program.

mod grammars;

use super::draft::optional;
use super::types::Former::Int;
use super::{Construct, Generator};
use grammars::{COMMON, KERNELS, PAYLOADS};

/// From this depth on, a rule gives its first alternative, which must not lead back to it.
const DEEPEST: usize = 6;

type Rule = (&'static str, &'static [&'static str]);

/// Its rules are looked for in order, and it starts from `declarations` and `step`.
type Kernel = (Construct, &'static [&'static [Rule]]);

impl Generator {
    /// A top-level declaration that prints what it computes, and binds nothing.
    pub(super) fn kernel(&mut self) -> String {
        // Few programs may capture, so those often do.
        let weight = |construct| if construct == Construct::TopLevelCapture { 5 } else { 1 };
        let kernels: Vec<_> =
            KERNELS.iter().map(|&it| (self.weight(it.0, weight(it.0)), it)).collect();
        let (construct, rules) = self.random.weighted(&kernels);
        self.note(construct);
        let body = self.expand("$declarations\nin$*attempt\n  $last\nend", rules, 0);
        let payloads = ["A", "B", "C"].map(|name| self.payload(name, &body)).concat();
        optional(&format!(
            "\nval () = let{payloads}\n  {body} handle e => print (exnName e)\nval () = print \"\\n\"\n"
        ))
    }

    /// Declares the type `typeA`, with `toA` from integers and `ofA` back, if `body` needs them.
    fn payload(&mut self, name: &str, body: &str) -> String {
        if !body.contains(&format!("to{name}")) && !body.contains(&format!("type{name}")) {
            return String::new();
        }
        let (ty, made, measured) = self.random.weighted(PAYLOADS);
        format!(
            "\n  type type{name} = {ty}\n  fun to{name} (n : int) : type{name} = {made}\
             \n  fun of{name} (x : type{name}) : int = {measured}"
        )
    }

    fn expand(&mut self, template: &str, rules: &[&[Rule]], depth: usize) -> String {
        let mut pieces = template.split('$');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let repeated = piece.strip_prefix('*');
            let piece = repeated.unwrap_or(piece);
            let end = piece.find(|it: char| !it.is_ascii_lowercase()).unwrap_or(piece.len());
            let (name, rest) = piece.split_at(end);
            if repeated.is_some() {
                for _ in 0..self.random.between(2, 5) {
                    text += &optional(&self.alternative(name, rules, depth));
                }
            } else {
                text += &self.alternative(name, rules, depth);
            }
            text += rest;
        }
        text
    }

    fn alternative(&mut self, name: &str, rules: &[&[Rule]], depth: usize) -> String {
        if name == "outer" {
            return self.inner(&Int.alone(), 0);
        }
        let mut all = rules.iter().copied().flatten().chain(COMMON);
        let (_, alternatives) = all.find(|rule| rule.0 == name).expect("each name has a rule");
        let chosen = if depth < DEEPEST { self.random.pick(alternatives) } else { alternatives[0] };
        self.expand(chosen, rules, depth + 1)
    }
}
