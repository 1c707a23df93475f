//! The final order of blocks: the jumps that are taken most often become falls into the next block.
//!
//! Edges join blocks into chains, the heaviest first. The one edge of a loop that stays a jump is
//! thus its lightest. That rotates a loop which tests at its top, so that it ends in that test.
//!
//! After Pettis and Hansen, "Profile Guided Code Positioning" (PLDI 1990).

/// A block with nowhere else to go saves a whole instruction by falling through.
const ONLY_WAY: f32 = 1.25;
/// A test that ends a turn is the best place for the jump that every loop needs.
const WAY_BACK: f32 = 0.4;
/// How many jumps to an aligned block make up for one run through its padding.
const PADDING: f32 = 2.0;

/// What the layout knows of a block.
pub(super) struct Node {
    pub frequency: f32,
    pub cold: bool,
    /// The blocks that it can fall into, each with the share of its runs that go there.
    pub exits: Vec<(usize, f32)>,
}

/// Orders the `reached` blocks, which start with the entry. Cold blocks come last.
// Rule Layout-Chain
pub(super) fn lay_out(nodes: &[Node], reached: &[usize]) -> Vec<usize> {
    let mut edges = Vec::new();
    for &from in reached {
        let node = &nodes[from];
        let scale = |to| match node.exits.len() {
            1 => ONLY_WAY,
            _ if to <= from => WAY_BACK,
            _ => 1.0,
        };
        // Rule Layout-Cold
        let may_follow = |&&(to, _): &&(usize, f32)| to != 0 && nodes[to].cold == node.cold;
        let exits = node.exits.iter().filter(may_follow);
        edges.extend(exits.map(|&(to, share)| (node.frequency * share * scale(to), from, to)));
    }
    edges.sort_by(|one, other| other.0.total_cmp(&one.0));
    let mut next = vec![None; nodes.len()];
    let mut previous = vec![None; nodes.len()];
    // For the first and the last block of each chain.
    let mut other_end: Vec<usize> = (0..nodes.len()).collect();
    for (_, from, to) in edges {
        if next[from].is_none() && previous[to].is_none() && other_end[from] != to {
            next[from] = Some(to);
            previous[to] = Some(from);
            let first = other_end[from];
            let last = other_end[to];
            other_end[first] = last;
            other_end[last] = first;
        }
    }
    let firsts = reached.iter().filter(|&&block| previous[block].is_none());
    let chain = |&first: &usize| std::iter::successors(Some(first), |&block| next[block]).collect();
    let mut chains: Vec<Vec<usize>> = firsts.map(chain).collect();
    chains.sort_by_cached_key(|chain| (nodes[chain[0]].cold, chain.iter().min().copied()));
    chains.concat()
}

/// The blocks that are reached from below much more often than their padding would be run.
// Rule Layout-Align
pub(super) fn loop_tops(nodes: &[Node], order: &[usize]) -> impl Iterator<Item = usize> {
    let mut is_placed = vec![false; nodes.len()];
    let mut gain = vec![0.0; nodes.len()];
    for (position, &block) in order.iter().enumerate() {
        is_placed[block] = true;
        let node = &nodes[block];
        for &(to, share) in &node.exits {
            if is_placed[to] && !node.cold {
                gain[to] += node.frequency * share;
            } else if order.get(position + 1) == Some(&to) {
                gain[to] -= PADDING * node.frequency * share;
            }
        }
    }
    order.iter().copied().filter(move |&block| block != 0 && gain[block] > 0.0)
}
