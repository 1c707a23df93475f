//! Matches whose decision tree would be exponential. See Note [Backtracking].

use super::{Outcome, run, run_annotated};
use crate::Source;
use crate::project::Annotations;
use crate::source::Severity;
use rstest::rstest;

/// The two values of a column, each as a pattern and as an expression. `$` is a variable.
const COLUMNS: [[(&str, &str); 2]; 4] = [
    [("false", "false"), ("true", "true")],
    [("NONE", "NONE"), ("SOME $", "SOME 1000")],
    [("ref false", "ref false"), ("ref true", "ref true")],
    [("Box ($, false)", "Box (1000, false)"), ("Box (_, true)", "Box (0, true)")],
];

/// A value has a bit for each column. It matches if it has `wanted` in the columns `tested`.
struct Row {
    tested: u64,
    wanted: u64,
}

struct Matrix {
    width: usize,
    rows: Vec<Row>,
}

fn count_branches(outcome: Outcome) -> usize {
    let count = outcome.il().matches("=>").count();
    assert!(count > 0, "the match was pruned");
    count
}

fn numbers(seed: u64) -> impl Iterator<Item = u64> {
    let step = |state: &u64| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    std::iter::successors(Some(seed), step).skip(2).map(|state| state ^ state >> 33)
}

impl Matrix {
    /// Each row tests three columns.
    fn sparse(seed: u64, width: usize, height: usize) -> Matrix {
        let mut numbers = numbers(seed);
        let row = |_| {
            let mut tested = 0_u64;
            while tested.count_ones() < 3 {
                tested |= 1 << (numbers.next().unwrap() % width as u64);
            }
            Row { tested, wanted: numbers.next().unwrap() & tested }
        };
        Matrix { width, rows: (0..height).map(row).collect() }
    }

    fn arm_for(&self, value: u64) -> Option<usize> {
        self.rows.iter().position(|row| value & row.tested == row.wanted)
    }

    fn column(column: usize, value: u64) -> (&'static str, &'static str) {
        COLUMNS[column % COLUMNS.len()][(value >> column & 1) as usize]
    }

    fn patterns(&self, row: &Row) -> Vec<&'static str> {
        let pattern = |column| match row.tested >> column & 1 {
            0 => "_",
            _ => Matrix::column(column, row.wanted).0,
        };
        (0..self.width).map(pattern).collect()
    }

    /// Each arm has a line of its own, from the second on, and adds its variables to its number.
    fn text(&self) -> String {
        let arm = |(number, row)| {
            let mut body = format!("{number}");
            let name = |(column, pattern): (usize, &str)| {
                body.extend(pattern.contains('$').then(|| format!(" + x{column}")));
                pattern.replace('$', &format!("x{column}"))
            };
            let patterns: Vec<_> = self.patterns(row).into_iter().enumerate().map(name).collect();
            format!("({}) => {body}", patterns.join(", "))
        };
        let arms: Vec<String> = self.rows.iter().enumerate().map(arm).collect();
        format!("datatype box = Box of int * bool val f = fn\n{}\n", arms.join("\n| "))
    }

    fn result_for(&self, value: u64) -> String {
        self.arm_for(value).map_or("Match".to_owned(), |arm| {
            let variables = self.patterns(&self.rows[arm]).concat().matches('$').count();
            (arm + 1000 * variables).to_string()
        })
    }
}

#[rstest]
#[case::some_values_missed(1, 60, 30)]
#[case::many_rows(2, 60, 120)]
fn a_sparse_match_is_small_and_takes_the_first_arm(
    #[case] seed: u64,
    #[case] width: usize,
    #[case] height: usize,
) {
    let matrix = Matrix::sparse(seed, width, height);
    let branches = count_branches(run(&matrix.text()).accepted());
    assert!(branches < 20 * height, "{branches}");

    // Most values match an early row, so the ones that get furthest are tried.
    let mut values: Vec<u64> = numbers(seed + 100).take(5000).collect();
    values.sort_by_key(|&value| std::cmp::Reverse(matrix.arm_for(value).unwrap_or(height)));
    values.dedup_by_key(|value| matrix.arm_for(*value));
    values.truncate(25);
    let call = |&value: &u64| {
        let parts: Vec<_> = (0..width).map(|column| Matrix::column(column, value).1).collect();
        format!("val () = show ({})\n", parts.join(", "))
    };
    let show = "fun show x = print ((Int.toString (f x) handle Match => \"Match\") ^ \" \")\n";
    let text = matrix.text() + show + &values.iter().map(call).collect::<String>();
    let output = Source::new("sparse.sml", text).elaborate().unwrap().run(u64::MAX).unwrap().output;
    let expected: String = values.iter().map(|&value| matrix.result_for(value) + " ").collect();
    assert_eq!(String::from_utf8(output).unwrap(), expected);
}

#[rstest]
#[case::incomplete(3, 55, true)]
#[case::complete(4, 110, false)]
fn the_warnings_agree_with_trying_every_value(
    #[case] seed: u64,
    #[case] height: usize,
    #[case] is_incomplete: bool,
) {
    let matrix = Matrix::sparse(seed, 18, height);
    let mut is_reached = vec![false; height + 1];
    (0..1 << matrix.width).for_each(|it| is_reached[matrix.arm_for(it).unwrap_or(height)] = true);
    assert_eq!(is_reached[height], is_incomplete);

    let outcome = run(&matrix.text()).accepted();
    let diagnostics = outcome.elaborated.diagnostics.iter();
    let (redundant, others): (Vec<_>, Vec<_>) =
        diagnostics.partition(|warning| warning.message.contains("redundant"));
    let arms = redundant.iter().map(|warning| outcome.sources.line_and_column(warning.span).0 - 2);
    let unreached: Vec<usize> = (0..height).filter(|&arm| !is_reached[arm]).collect();
    assert_eq!(arms.collect::<Vec<_>>(), unreached);
    let others: Vec<_> = others.iter().map(|warning| &warning.message).collect();
    assert_eq!(
        others,
        ["this match does not cover every value"][..usize::from(is_incomplete)].to_vec()
    );
}

#[rstest]
#[case::narrow(5, 6, 24)]
#[case::incomplete(3, 18, 57)]
#[case::complete(4, 18, 111)]
fn or_patterns_are_warned_about_as_their_alternatives_are(
    #[case] seed: u64,
    #[case] width: usize,
    #[case] height: usize,
) {
    let matrix = Matrix::sparse(seed, width, height);
    let count = height / 3;
    let mut is_reached = vec![false; count + 1];
    (0..1 << width).for_each(|it| is_reached[matrix.arm_for(it).unwrap_or(height) / 3] = true);

    let alternative = |row| format!("({})", matrix.patterns(row).join(", ").replace('$', "_"));
    let alternatives: Vec<String> = matrix.rows.iter().map(alternative).collect();
    let arms: String =
        alternatives.chunks(3).map(|all| format!("| {} => 0\n", all.join(" | "))).collect();
    let mut annotations = Annotations::default();
    annotations.extensions.set("allowSuccessorML", true);
    let text = format!("datatype box = Box of int * bool val f = fn\n{arms}");
    let outcome = run_annotated(&[&text], annotations).accepted();
    let diagnostics = outcome.elaborated.diagnostics.iter();
    let (redundant, others): (Vec<_>, Vec<_>) =
        diagnostics.partition(|warning| warning.message.contains("redundant"));
    let arms = redundant.iter().map(|warning| outcome.sources.line_and_column(warning.span).0 - 2);
    let unreached: Vec<usize> = (0..count).filter(|&arm| !is_reached[arm]).collect();
    assert_eq!(arms.collect::<Vec<_>>(), unreached);
    assert_eq!(others.len(), usize::from(is_reached[count]));
}

/// Some pigeon has no hole, or two share one. No search of this kind shows that quickly.
#[test]
fn past_the_budget_a_match_still_compiles() {
    let holes = 9;
    let arm = |tests: Vec<(usize, usize, bool)>| {
        let mut patterns = vec!["_".to_owned(); holes * (holes + 1)];
        for (pigeon, hole, is_there) in tests {
            patterns[pigeon * holes + hole] = is_there.to_string();
        }
        format!("({}) => 0", patterns.join(","))
    };
    let mut arms = Vec::new();
    for pigeon in 0..=holes {
        arms.push(arm((0..holes).map(|hole| (pigeon, hole, false)).collect()));
        for (other, hole) in (0..pigeon).flat_map(|other| (0..holes).map(move |it| (other, it))) {
            arms.push(arm(vec![(pigeon, hole, true), (other, hole, true)]));
        }
    }
    let warnings =
        run(&format!("val f = fn {}", arms.join("|"))).accepted().reports(Severity::Warning);
    assert!(matches!(&warnings[..], [only] if only.contains("too intricate")), "{warnings:?}");
}

/// Its tree has a copy of the tests on one column under each constant of the other.
#[test]
fn constants_in_two_columns_give_linear_code() {
    let arms: String = (0..400).map(|n| format!("({n}, _) => 1 | (_, {n}) => 2 | ")).collect();
    let outcome = run(&format!("val f = fn {arms} (7, 7) => 3")).accepted();
    let warnings = outcome.reports(Severity::Warning);
    assert!(warnings[0].ends_with("nothing matches `(400, 400)`"), "{warnings:?}");
    let branches = count_branches(outcome);
    assert!(branches < 10_000, "{branches}");
}
