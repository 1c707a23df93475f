//! The additions to Standard ML '97 that an annotation of an ML Basis file turns on.

use crate::source::{Diagnostic, ErrorCode, Span};

/// Which additions a file may use. The default is none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Extensions {
    pub do_declarations: bool,
    pub extended_numbers: bool,
    /// Changes nothing, since a string may always hold UTF-8.
    pub extended_text: bool,
    pub foreign: bool,
    pub line_comments: bool,
    pub optional_bar: bool,
    pub optional_semicolon: bool,
    pub or_patterns: bool,
    pub record_punning: bool,
    pub signature_withtype: bool,
    pub vector_expressions: bool,
    pub vector_patterns: bool,
}

/// The annotations that stand for several others.
const GROUPS: [(&str, &[&str]); 3] = [
    ("allowExtendedConsts", &["allowExtendedNumConsts", "allowExtendedTextConsts"]),
    ("allowVectorExpsAndPats", &["allowVectorExps", "allowVectorPats"]),
    (
        "allowSuccessorML",
        &[
            "allowDoDecls",
            "allowExtendedConsts",
            "allowLineComments",
            "allowOptBar",
            "allowOptSemicolon",
            "allowOrPats",
            "allowRecordPunExps",
            "allowSigWithtype",
            "allowVectorExpsAndPats",
        ],
    ),
];

impl Extensions {
    /// Follows an annotation such as `allowOrPats true`. Tells whether the name is one of these.
    pub fn set(&mut self, annotation: &str, is_allowed: bool) -> bool {
        if let Some((_, members)) = GROUPS.iter().find(|(group, _)| *group == annotation) {
            return members.iter().all(|member| self.set(member, is_allowed));
        }
        let switch = match annotation {
            "allowDoDecls" => &mut self.do_declarations,
            "allowExtendedNumConsts" => &mut self.extended_numbers,
            "allowExtendedTextConsts" => &mut self.extended_text,
            "allowFFI" => &mut self.foreign,
            "allowLineComments" => &mut self.line_comments,
            "allowOptBar" => &mut self.optional_bar,
            "allowOptSemicolon" => &mut self.optional_semicolon,
            "allowOrPats" => &mut self.or_patterns,
            "allowRecordPunExps" => &mut self.record_punning,
            "allowSigWithtype" => &mut self.signature_withtype,
            "allowVectorExps" => &mut self.vector_expressions,
            "allowVectorPats" => &mut self.vector_patterns,
            _ => return false,
        };
        *switch = is_allowed;
        true
    }
}

/// A form that the parser always reads, and that is an error unless its annotation allows it.
#[derive(Clone, Copy)]
pub(super) enum Extended {
    Do,
    Number,
    LeadingBar,
    TrailingSemicolon,
    OrPattern,
    Pun,
    Withtype,
    VectorExpression,
    VectorPattern,
}

impl Extended {
    pub fn is_allowed(self, extensions: Extensions) -> bool {
        match self {
            Extended::Do => extensions.do_declarations,
            Extended::Number => extensions.extended_numbers,
            Extended::LeadingBar => extensions.optional_bar,
            Extended::TrailingSemicolon => extensions.optional_semicolon,
            Extended::OrPattern => extensions.or_patterns,
            Extended::Pun => extensions.record_punning,
            Extended::Withtype => extensions.signature_withtype,
            Extended::VectorExpression => extensions.vector_expressions,
            Extended::VectorPattern => extensions.vector_patterns,
        }
    }

    // Rule Parse-Extension
    pub fn refusal(self, span: Span) -> Diagnostic {
        let (form, annotation, help) = match self {
            Extended::Do => ("a `do` declaration", "allowDoDecls", "write `val () =` for `do`"),
            Extended::Number => ("`_` in a number", "allowExtendedNumConsts", "remove each `_`"),
            Extended::LeadingBar => (
                "a leading `|`",
                "allowOptBar",
                "`|` goes between arms, clauses or constructors, not before the first",
            ),
            Extended::TrailingSemicolon => {
                ("a trailing `;`", "allowOptSemicolon", "remove the last `;`")
            }
            Extended::OrPattern => {
                ("an or-pattern", "allowOrPats", "give each pattern an arm of its own")
            }
            Extended::Pun => (
                "a field without a value",
                "allowRecordPunExps",
                "a record gives values with `=`, as in `{age = 36}`",
            ),
            Extended::Withtype => (
                "`withtype` in a signature",
                "allowSigWithtype",
                "write the type out in the datatype, and specify it with `type` afterwards",
            ),
            Extended::VectorExpression => {
                ("a vector expression", "allowVectorExps", "write `Vector.fromList [...]`")
            }
            Extended::VectorPattern => {
                ("a vector pattern", "allowVectorPats", "use `Vector.length` and `Vector.sub`")
            }
        };
        let message = format!("{form} is not part of Standard ML '97");
        Diagnostic::error(ErrorCode::NeedsAnnotation, span, message)
            .with_note(how_to_allow("it", annotation))
            .with_help(help)
    }
}

pub(crate) fn how_to_allow(what: &str, annotation: &str) -> String {
    format!(
        "the annotation `{annotation} true` allows {what}, in an `.mlb` file or `--default-ann`"
    )
}
