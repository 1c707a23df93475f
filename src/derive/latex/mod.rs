//! A derivation as a LaTeX document for `mathpartir`.
//!
//! Sizes are estimated, in characters and lines. A premise that would make its tree too large for
//! the page, or nest it too deeply for TeX, becomes a derivation of its own with a name.

mod notation;

use super::{Derivation, Inference};
use notation::{Piece, formula, lines, prose};

const PAGE_WIDTH: usize = 150;
const PAGE_HEIGHT: usize = 32;
const MOST_NESTED: usize = 9;
/// A judgement is broken into lines of this width.
const LINE_WIDTH: usize = 110;
const GAP: usize = 5;
const NAME_WIDTH: usize = 5;

/// `\derivation` shrinks what is still too large, since the sizes are only estimates.
const PREAMBLE: &str = r"\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm,footskip=8mm]{geometry}
\usepackage{amssymb,graphicx,mathpartir}
\setlength{\parindent}{0pt}
\newcommand{\stacked}[1]{\vcenter{\halign{\strut$##$\hfil\cr#1\crcr}}}
\newsavebox{\tree}
\newcommand{\derivation}[1]{%
  \sbox{\tree}{$#1$}%
  \ifdim\wd\tree>\linewidth \sbox{\tree}{\resizebox{\linewidth}{!}{\usebox{\tree}}}\fi
  \ifdim\dimexpr\ht\tree+\dp\tree\relax>.95\textheight
    \sbox{\tree}{\resizebox*{!}{.95\textheight}{\usebox{\tree}}}\fi
  \centerline{\usebox{\tree}}\bigskip}
\begin{document}
\small
";

#[derive(Clone, Copy, Default)]
struct Size {
    width: usize,
    height: usize,
    nested: usize,
}

impl Size {
    const OF_NAME: Size = Size { width: NAME_WIDTH, height: 1, nested: 0 };

    fn fits(self) -> bool {
        self.width <= PAGE_WIDTH && self.height <= PAGE_HEIGHT && self.nested <= MOST_NESTED
    }
}

/// Lines, one below the other.
fn stacked(rows: Vec<Piece>) -> (String, Size) {
    let width = rows.iter().map(|row| row.width).max().unwrap_or(0);
    let size = Size { width, height: rows.len(), nested: 0 };
    let rows: Vec<String> = rows.into_iter().map(|row| row.source).collect();
    match &rows[..] {
        [only] => (only.clone(), size),
        // `mathpartir` expands the first token of a formula, which breaks `\halign`.
        _ => (format!("{{}}\\stacked{{{}}}", rows.join("\\cr\n")), size),
    }
}

/// What stands after the premises.
fn remarks(inference: &Inference) -> Option<(String, Size)> {
    let mut rows = Vec::from_iter(inference.omission().map(|omission| prose(&omission)));
    if let Some(failure) = &inference.failure {
        rows.push(prose(&format!("{} fails: {}", failure.rule, failure.reason)));
        for (title, side) in
            failure.sides.iter().flat_map(|it| [("expected: ", &it.0), ("found: ", &it.1)])
        {
            rows.push([prose(title), formula(side)].concat());
        }
    }
    let rows: Vec<Piece> = rows.into_iter().flat_map(|row| lines(row, LINE_WIDTH)).collect();
    (!rows.is_empty()).then(|| stacked(rows))
}

fn name(number: usize) -> String {
    format!("\\mathcal{{D}}_{{{number}}}")
}

impl Derivation {
    /// A whole document, in ASCII. The derivation must be spelled in Unicode.
    pub fn latex(&self) -> String {
        let mut document = PREAMBLE.to_owned();
        let is_apart = self.set_apart();
        let mut parts = vec![0];
        let mut number = 0;
        while let Some(&root) = parts.get(number) {
            let label = if number == 0 { String::new() } else { name(number) + " \\;=\\; " };
            let tree = self.rule(root, &is_apart, &mut parts);
            document += &format!("\\derivation{{{label}%\n{tree}}}\n\n");
            number += 1;
        }
        if !self.definitions.is_empty() {
            document += "where\n\n";
        }
        for definition in &self.definitions {
            for line in lines(formula(definition), LINE_WIDTH) {
                document += &format!("\\quad\\mbox{{${}$}}\\par\n", line.source);
            }
        }
        document.extend(self.note().map(|note| format!("\n\\bigskip {note}\n")));
        document + "\\end{document}\n"
    }

    fn conclusion(&self, inference: &Inference) -> (String, Size) {
        stacked(lines(formula(&self.judgement(inference)), LINE_WIDTH))
    }

    /// Which inferences start a derivation of their own.
    fn set_apart(&self) -> Vec<bool> {
        let mut is_apart = vec![false; self.inferences.len()];
        let mut sizes = vec![Size::default(); self.inferences.len()];
        for (index, inference) in self.inferences.iter().enumerate().rev() {
            let (_, conclusion) = self.conclusion(inference);
            let remarks = remarks(inference).map(|(_, size)| size);
            let mut inline = inference.premises.clone();
            inline.sort_by_key(|&premise| (sizes[premise].width, sizes[premise].height));
            sizes[index] = loop {
                let premises = inference.premises.iter().map(|&premise| sizes[premise]);
                let above = premises.chain(remarks).fold(Size::default(), |left, right| Size {
                    width: left.width + GAP + right.width,
                    height: left.height.max(right.height),
                    nested: left.nested.max(right.nested),
                });
                let size = Size {
                    width: conclusion.width.max(above.width.saturating_sub(GAP))
                        + inference.rule.len(),
                    height: above.height + conclusion.height + 1,
                    nested: above.nested + 1,
                };
                let Some(widest) = inline.pop().filter(|_| !size.fits()) else { break size };
                is_apart[widest] = true;
                sizes[widest] = Size::OF_NAME;
            };
        }
        is_apart
    }

    /// Adds the premises that it refers to by name to `parts`.
    fn rule(&self, index: usize, is_apart: &[bool], parts: &mut Vec<usize>) -> String {
        let inference = &self.inferences[index];
        let premises = inference.premises.iter().map(|&premise| {
            if !is_apart[premise] {
                return self.rule(premise, is_apart, parts);
            }
            parts.push(premise);
            name(parts.len() - 1)
        });
        let above: Vec<String> = premises.chain(remarks(inference).map(|it| it.0)).collect();
        let above = if above.is_empty() { " ".to_owned() } else { above.join(" \\\\\n") };
        let (conclusion, _) = self.conclusion(inference);
        format!("\\inferrule*[right={}]{{{above}}}\n{{{conclusion}}}", inference.rule)
    }
}
