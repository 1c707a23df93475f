//! The additions to Standard ML '97 that an annotation of an ML Basis file turns on.

/// Which additions a file may use. The default is none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Extensions {
    pub do_declarations: bool,
    pub extended_numbers: bool,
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
