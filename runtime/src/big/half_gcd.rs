//! Euclid's steps on long numbers in less than quadratic time: the steps that halve their upper
//! parts are found by recursion, and applied to the lower parts by multiplication.
//!
//! A *matrix* has a row `[own, other]` for each of two numbers, which becomes `own` times what it
//! was, less `other` times the other. Any such steps keep the divisor, so they need not be Euclid's
//! exactly. Parts are reduced only while they exceed the factors, which keeps the wholes positive.

use super::divide::{divide, quotient_length};
use super::lehmer::steps_by_two_limbs;
use super::limbs::{add_to, compare, extend, subtract_from, trimmed};
use super::multiply::multiply;
use super::scratch::with_limbs;

/// The fewest limbs that are halved by recursion.
const RECURSIVE: usize = 48;

type Matrix<'a> = [[&'a [u64]; 2]; 2];
/// They have one length.
type Pair<'a> = [&'a mut [u64]; 2];

fn as_matrix(room: &[u64]) -> Matrix<'_> {
    let width = room.len() / 4;
    [[0, 1], [2, 3]].map(|row| row.map(|entry| trimmed(&room[entry * width..][..width])))
}

/// Adds or subtracts a product, modulo the length of `target`.
fn accumulate(
    target: &mut [u64],
    operation: fn(&mut [u64], &[u64]) -> bool,
    [left, right]: [&[u64]; 2],
) {
    if !left.is_empty() && !right.is_empty() {
        with_limbs(left.len() + right.len(), |product| {
            multiply(product, left, right);
            operation(target, &product[..product.len().min(target.len())]);
        });
    }
}

/// Applies the steps to the lowest `count` limbs. Those above have had them.
fn apply(steps: Matrix, pair: &mut Pair, count: usize) {
    with_limbs(2 * count, |room| {
        for (copy, number) in room.chunks_mut(count).zip(pair.iter_mut()) {
            copy.copy_from_slice(&number[..count]);
            number[..count].fill(0);
        }
        let lower = [&room[..count], &room[count..]];
        for (row, [own, other]) in steps.into_iter().enumerate() {
            accumulate(pair[row], add_to, [own, lower[row]]);
            accumulate(pair[row], subtract_from, [other, lower[1 - row]]);
        }
    });
}

/// Makes `all` the matrix of its own steps and then these.
fn append(all: &mut [u64], steps: Matrix) {
    with_limbs(all.len(), |copy| {
        copy.copy_from_slice(all);
        let earlier = as_matrix(copy);
        all.fill(0);
        for (index, entry) in all.chunks_mut(copy.len() / 4).enumerate() {
            let row = index / 2;
            let column = index % 2;
            accumulate(entry, add_to, [steps[row][0], earlier[row][column]]);
            accumulate(entry, add_to, [steps[row][1], earlier[1 - row][1 - column]]);
        }
    });
}

/// Reduces the pair by the steps that halve its top `count` limbs. If there are any, it gives them
/// to `note`. Both numbers stay longer than all but half of `count`.
pub fn reduce_by_top(pair: &mut Pair, count: usize, note: &mut dyn FnMut(Matrix)) -> bool {
    let lower = pair[0].len() - count;
    let width = count.div_ceil(2);
    with_limbs(4 * width, |all| {
        all.fill(0);
        all[0] = 1;
        all[2 * width] = 1;
        let has_steps = halve(pair.each_mut().map(|number| &mut number[lower..]), all);
        if has_steps {
            apply(as_matrix(all), pair, lower);
            note(as_matrix(all));
        }
        has_steps
    })
}

/// Leaves both numbers above a little more than half their limbs. Gives whether it took a step.
fn halve(mut pair: Pair, all: &mut [u64]) -> bool {
    let whole = pair[0].len();
    let kept = whole / 2 + 1;
    let mut has_steps = false;
    loop {
        let [first, second] = pair.each_ref().map(|number| trimmed(number).len());
        let length = first.max(second);
        // A step by two limbs may take three.
        if first.min(second) <= kept || length < kept + 3 {
            return has_steps;
        }
        let pair = &mut pair.each_mut().map(|number| &mut number[..length]);
        let note = &mut |steps: Matrix| append(all, steps);
        let is_reduced = match (2 * (length - kept)).min(whole.div_ceil(2)) {
            count @ RECURSIVE.. => reduce_by_top(pair, count, note),
            _ => reduce_by_two_limbs(pair, note),
        };
        if !is_reduced && !reduce_by_division(pair, kept, note) {
            return has_steps;
        }
        has_steps = true;
    }
}

fn reduce_by_two_limbs(pair: &mut Pair, note: &mut dyn FnMut(Matrix)) -> bool {
    let Some(rows) = steps_by_two_limbs(pair[0], pair[1]) else { return false };
    let steps = rows.each_ref().map(|row| row.each_ref().map(core::slice::from_ref));
    apply(steps, pair, pair[0].len());
    note(steps);
    true
}

/// Unless the remainder would have no more than `kept` limbs.
fn reduce_by_division(pair: &mut Pair, kept: usize, note: &mut dyn FnMut(Matrix)) -> bool {
    let greater = usize::from(compare(pair[0], pair[1]).is_lt());
    let length = pair[0].len();
    let count = quotient_length(pair[greater], trimmed(pair[1 - greater]));
    with_limbs(count + length + 1, |room| {
        let (quotient, rest) = room.split_at_mut(count);
        extend(rest, pair[greater]);
        let divisor = trimmed(pair[1 - greater]);
        divide(quotient, &mut rest[..count + divisor.len()], divisor);
        let is_long = trimmed(rest).len() > kept;
        if is_long {
            pair[greater].copy_from_slice(&rest[..length]);
            let mut steps: Matrix = [[&[1], &[]]; 2];
            steps[greater][1] = quotient;
            note(steps);
        }
        is_long
    })
}
