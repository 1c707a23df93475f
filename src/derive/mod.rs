//! Derivations: the tree of rules by which a checker accepts a term, or as much of it as there is
//! when the checker refuses.
//!
//! ```text
//! record       what a checker reports, and the part of it that is shown
//! direct, cps  the judgements and the rule names of each IL
//! translation  the same tree for `Γ ⊢ e : τ ⇝ k k_ex. e′`
//! wording      puts contexts, terms and types into words of bounded length
//! text, latex  draw the result
//! ```

mod cps;
mod direct;
mod latex;
mod record;
mod text;
mod translation;
mod wording;

pub(crate) use cps::of_cps;
pub(crate) use direct::of_direct;
pub(crate) use translation::Translation;

use crate::types::Spelling;

/// How a derivation is put into words.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub spelling: Spelling,
    /// The most judgements that are shown.
    pub limit: usize,
}

pub(crate) struct Derivation {
    /// The root is first, and each comes before its premises.
    pub inferences: Vec<Inference>,
    /// What the names of contexts and of long types stand for, each as `name = …`.
    pub definitions: Vec<String>,
    /// How many judgements the checker made, of which `inferences` may be only some.
    pub total: usize,
    pub spelling: Spelling,
}

/// One use of a rule, which concludes `context ⊢ term : ty`.
pub(crate) struct Inference {
    /// Its name in `specs/`.
    pub rule: &'static str,
    pub context: String,
    pub term: String,
    /// Missing if the rule, or one above it, fails.
    pub ty: Option<String>,
    /// `k k_ex. e′`
    pub translation: Option<String>,
    /// Positions in [`Derivation::inferences`], in the order in which they were checked.
    pub premises: Vec<usize>,
    /// How many more premises there are than are shown.
    pub omitted: usize,
    pub failure: Option<Failure>,
}

/// The premise that does not hold.
pub(crate) struct Failure {
    pub rule: &'static str,
    pub reason: String,
    /// What was expected, and what was found.
    pub sides: Option<(String, String)>,
}

impl Derivation {
    fn sign(&self, unicode: &'static str, ascii: &'static str) -> &'static str {
        if self.spelling == Spelling::Ascii { ascii } else { unicode }
    }

    /// `Γ ⊢ e : τ`
    fn typing(&self, Inference { context, term, ty, .. }: &Inference) -> String {
        let turnstile = self.sign("⊢", "|-");
        let ty = ty.as_deref().unwrap_or("?");
        format!("{context} {turnstile} {term} : {ty}").trim_start().to_owned()
    }

    /// `⇝ k k_ex. e′`
    fn translation(&self, inference: &Inference) -> Option<String> {
        Some(format!("{} {}", self.sign("⇝", "~>"), inference.translation.as_ref()?))
    }

    pub fn judgement(&self, inference: &Inference) -> String {
        let parts = [self.typing(inference)].into_iter().chain(self.translation(inference));
        parts.collect::<Vec<_>>().join(" ")
    }

    /// Says so if judgements are left out.
    pub fn note(&self) -> Option<String> {
        let shown = self.inferences.len();
        let total = self.total;
        (shown < total).then(|| format!("Only {shown} of the {total} judgements are shown."))
    }
}

impl Inference {
    fn omission(&self) -> Option<String> {
        match self.omitted {
            0 => None,
            1 => Some("(1 premise not shown)".to_owned()),
            count => Some(format!("({count} premises not shown)")),
        }
    }
}
