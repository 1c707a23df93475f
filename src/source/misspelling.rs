//! Finds the word that a misspelt one was meant to be.

use std::ops::Deref;

/// No one misspells a longer name, and comparing two takes quadratic time.
const LONGEST: usize = 60;

/// The candidate that takes the fewest edits, if that is at most one for every three letters.
/// Case is free, and of equally near ones the first is taken.
pub(crate) fn nearest_word<Word: Deref<Target = str>>(
    written: &str,
    candidates: impl IntoIterator<Item = Word>,
) -> Option<Word> {
    let folded = |word: &str| word.to_ascii_lowercase().into_bytes();
    let wanted = Some(folded(written)).filter(|letters| letters.len() <= LONGEST)?;
    let most = wanted.len() / 3;
    let plausible = |candidate: &Word| {
        **candidate != *written && candidate.len().abs_diff(wanted.len()) <= most
    };
    let scored = |candidate: Word| (edits(&wanted, &folded(&candidate)), candidate);
    let best = candidates.into_iter().filter(plausible).map(scored).min_by_key(|pair| pair.0);
    best.filter(|&(count, _)| count <= most).map(|(_, candidate)| candidate)
}

/// An edit adds, drops or changes a letter, or swaps two neighbours.
fn edits(from: &[u8], to: &[u8]) -> usize {
    let mut table = vec![(0..=to.len()).collect::<Vec<_>>()];
    for (row, letter) in from.iter().enumerate() {
        let mut costs = vec![row + 1];
        for (column, other) in to.iter().enumerate() {
            let changed = table[row][column] + usize::from(letter != other);
            let mut cost = changed.min(table[row][column + 1] + 1).min(costs[column] + 1);
            if row > 0 && column > 0 && (*letter, from[row - 1]) == (to[column - 1], *other) {
                cost = cost.min(table[row - 1][column - 1] + 1);
            }
            costs.push(cost);
        }
        table.push(costs);
    }
    table[from.len()][to.len()]
}
