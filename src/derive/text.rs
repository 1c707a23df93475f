//! A derivation as plain text: a proof tree if that fits, and otherwise an outline.

use super::{Derivation, Failure};
use std::collections::VecDeque;

/// The space between two premises.
const GAP: usize = 3;
/// How much further the later lines of one judgement are indented.
const HANGING: usize = 4;
/// An outline goes on under a name, rather than be indented further than this share of the width.
const INDENTED_SHARE: usize = 3;

/// A part of a proof tree.
#[derive(Default)]
struct Figure {
    /// From the bottom up.
    rows: Vec<String>,
    width: usize,
    /// The columns that the bottom row starts and ends at.
    start: usize,
    end: usize,
}

fn length(text: &str) -> usize {
    // The bar over an administrative λ takes no column.
    text.chars().filter(|&letter| letter != '\u{304}').count()
}

impl Figure {
    fn of_line(line: String) -> Figure {
        let width = length(&line);
        Figure { rows: vec![line], width, start: 0, end: width }
    }

    fn beside(mut self, right: Figure) -> Figure {
        let offset = self.width + GAP;
        self.rows.resize(self.rows.len().max(right.rows.len()), String::new());
        for (row, more) in self.rows.iter_mut().zip(right.rows) {
            *row += &(" ".repeat(offset - length(row)) + &more);
        }
        Figure { width: offset + right.width, end: offset + right.end, ..self }
    }

    /// These premises, a bar with the rule's name, and the conclusion.
    fn over(self, bar: &str, rule: &str, conclusion: &str) -> Figure {
        let premises = self.end - self.start;
        let span = premises.max(length(conclusion));
        let overhang = (span - premises) / 2;
        let shift = " ".repeat(overhang.saturating_sub(self.start));
        let left = self.start.saturating_sub(overhang);
        let start = left + (span - length(conclusion)) / 2;
        let mut rows = vec![
            " ".repeat(start) + conclusion,
            format!("{}{} {rule}", " ".repeat(left), bar.repeat(span)),
        ];
        let width = length(&rows[1]).max(shift.len() + self.width);
        rows.extend(self.rows.into_iter().map(|row| shift.clone() + &row));
        Figure { rows, width, start, end: start + length(conclusion) }
    }
}

impl Derivation {
    /// No line is longer than `width`.
    pub fn text(&self, width: usize) -> String {
        let mut lines = self.tree(width).unwrap_or_else(|| self.outline(width));
        if !self.definitions.is_empty() {
            lines.extend([String::new(), "where".to_owned()]);
            lines.extend(self.definitions.iter().flat_map(|it| wrapped(it, 2, width)));
        }
        if let Some(note) = self.note() {
            lines.push(String::new());
            lines.extend(wrapped(&note, 0, width));
        }
        lines.into_iter().map(|line| line + "\n").collect()
    }

    fn tree(&self, width: usize) -> Option<Vec<String>> {
        let mut figures: Vec<_> = self.inferences.iter().map(|_| Figure::default()).collect();
        for (index, inference) in self.inferences.iter().enumerate().rev() {
            let premises = inference.premises.iter().map(|&it| std::mem::take(&mut figures[it]));
            let cross = inference.failure.as_ref().map(|_| self.cross().to_owned());
            let remarks = inference.omission().into_iter().chain(cross);
            let above = premises.chain(remarks.map(Figure::of_line)).reduce(Figure::beside);
            let bar = self.sign("─", "-");
            let figure =
                above.unwrap_or_default().over(bar, inference.rule, &self.judgement(inference));
            figures[index] = Some(figure).filter(|figure| figure.width <= width)?;
        }
        let mut lines: Vec<String> = figures.swap_remove(0).rows.into_iter().rev().collect();
        for failure in self.inferences.iter().flat_map(|inference| &inference.failure) {
            lines.push(String::new());
            lines.extend(self.reason(failure).iter().flat_map(|line| wrapped(line, 0, width)));
        }
        Some(lines)
    }

    /// Each conclusion, with its premises indented below it.
    fn outline(&self, width: usize) -> Vec<String> {
        enum Item {
            Inference(usize),
            Remark(String),
        }
        let mut lines = Vec::new();
        let mut parts = VecDeque::from([(0, 0)]);
        let mut named = 0;
        while let Some((name, root)) = parts.pop_front() {
            if name > 0 {
                lines.extend([String::new(), format!("D{name}:")]);
            }
            let mut waiting = vec![(Item::Inference(root), 0)];
            while let Some((item, indent)) = waiting.pop() {
                let index = match item {
                    Item::Inference(index) => index,
                    Item::Remark(remark) => {
                        lines.extend(wrapped(&remark, indent, width));
                        continue;
                    }
                };
                let inference = &self.inferences[index];
                if indent > width / INDENTED_SHARE && !inference.premises.is_empty() {
                    named += 1;
                    parts.push_back((named, index));
                    lines.extend(wrapped(&format!("see D{named}"), indent, width));
                    continue;
                }
                let line = format!("[{}] {}", inference.rule, self.judgement(inference));
                if length(&line) + indent <= width {
                    lines.extend(wrapped(&line, indent, width));
                } else {
                    let typing = format!("[{}] {}", inference.rule, self.typing(inference));
                    lines.extend(wrapped(&typing, indent, width));
                    let translation = self.translation(inference).unwrap_or_default();
                    lines.extend(wrapped(&translation, indent + HANGING, width));
                }
                let reason = inference.failure.iter().flat_map(|failure| self.reason(failure));
                let remarks = inference.omission().into_iter().chain(reason);
                let premises = inference.premises.iter().copied().map(Item::Inference);
                let above = premises.chain(remarks.map(Item::Remark));
                waiting.extend(above.rev().map(|item| (item, indent + 2)));
            }
        }
        lines
    }

    fn reason(&self, failure: &Failure) -> Vec<String> {
        let Failure { rule, reason, sides } = failure;
        let mut lines = vec![format!("{} {rule} fails: {reason}", self.cross())];
        if let Some((expected, found)) = sides {
            lines.extend([format!("expected: {expected}"), format!("found: {found}")]);
        }
        lines
    }

    fn cross(&self) -> &'static str {
        self.sign("✗", "X")
    }
}

/// Breaks at a space where it can. The later lines are indented further.
fn wrapped(mut text: &str, indent: usize, width: usize) -> Vec<String> {
    let mut lines = Vec::new();
    while !text.is_empty() {
        let margin = if lines.is_empty() { indent } else { indent + HANGING };
        let room = width.saturating_sub(margin).max(1);
        let (line, rest) = match text.char_indices().nth(room) {
            None => (text, ""),
            Some((end, ' ')) => (&text[..end], &text[end + 1..]),
            Some((end, _)) => match text[..end].rfind(' ') {
                Some(space) => (&text[..space], &text[space + 1..]),
                None => text.split_at(end),
            },
        };
        lines.push(" ".repeat(margin) + line);
        text = rest;
    }
    lines
}
