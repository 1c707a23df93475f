//! The forms of Successor ML, with their annotations and without.

use rstest::rstest;

use crate::harness::{Outcome, Workspace};

fn with_all(text: &str, command: &[&str]) -> Outcome {
    let rest = ["--default-ann", "allowSuccessorML true", "a.sml"];
    Workspace::new().with("a.sml", text).run(&[command, &rest[..]].concat())
}

#[rstest]
#[case::native(&["run", "--check-il"])]
#[case::interpreted(&["run", "--interpret", "direct"])]
fn every_form_runs(#[case] command: &[&str]) {
    let outcome = with_all(include_str!("../successor/forms.sml"), command);
    outcome.exits(0).prints(include_str!("../successor/forms.out"));
}

#[rstest]
#[case("allowDoDecls", "do ()")]
#[case("allowExtendedNumConsts", "val x = 1_000")]
#[case("allowExtendedNumConsts", "val x = 0wb11")]
#[case("allowExtendedNumConsts", "val x = ~ 0b11")]
#[case("allowLineComments", "(*) to the end of the line")]
#[case("allowOptBar", "val f = fn | x => x")]
#[case("allowOptSemicolon", "val x = let in 1; end")]
#[case("allowOrPats", "val (true | false) = true")]
#[case("allowRecordPunExps", "fun f x = {x}")]
#[case("allowSigWithtype", "signature S = sig datatype t = T of u withtype u = t list end")]
#[case("allowVectorExps", "val v = #[1]")]
#[case("allowVectorPats", "fun f #[x] = x | f _ = 0")]
fn a_form_needs_its_own_annotation_and_no_other(#[case] annotation: &str, #[case] text: &str) {
    let plan = format!("ann \"{annotation} false\" in $(SML_LIB)/basis/basis.mlb a.sml end");
    let workspace = Workspace::new().with("a.sml", text).with("a.mlb", plan);
    let wanted = format!("{annotation} true");
    workspace.run(&["check", "--default-ann", &wanted, "a.sml"]).exits(0);
    let others = workspace.run(&["check", "--default-ann", "allowSuccessorML true", "a.mlb"]);
    others.exits(1).says(&wanted);
}

#[rstest]
#[case("fn (true, _) | (_, true) | (false, false) => 0", "")]
#[case("fn (true, _) | (_, true) => 0", "nothing matches `(false, false)`")]
#[case("fn SOME (1 | 2) | NONE => 0 | SOME 2 | NONE => 1 | _ => 2", "this case is redundant")]
#[case("fn 1 | 2 => 0 | 2 | 3 => 1 | _ => 2", "")]
#[case("fn #[] => 0 | #[_] => 1", "nothing matches `#[_, _]`")]
#[case("fn #[true] | #[false] => 0 | #[_] => 1 | _ => 2", "this case is redundant")]
#[case("fn SOME x | NONE => 0", "only some alternatives of this or-pattern bind `x`")]
#[case("fn NONE | SOME x => 0", "only some alternatives of this or-pattern bind `x`")]
#[case("fn (x, x) | (x, _) => 0", "duplicate variable `x`")]
#[case("fn (x : int, _) | (_, x : bool) => 0", "type mismatch")]
fn matches_are_checked(#[case] function: &str, #[case] report: &str) {
    let outcome = with_all(&format!("val f = {function}"), &["check"]).says(report);
    assert_eq!(outcome.stderr.is_empty(), report.is_empty(), "{}", outcome.stderr);
}

/// Written out, the first arm would be 2^40 arms.
#[test]
fn alternatives_do_not_multiply() {
    let forty = |separator: &str, part: &dyn Fn(usize) -> String| {
        (0..40).map(part).collect::<Vec<_>>().join(separator)
    };
    let pattern = forty(", ", &|n| format!("(SOME x{n}, _) | (_, SOME x{n})"));
    let sum = forty(" + ", &|n| format!("x{n}"));
    let value = forty(", ", &|n| ["(NONE, last)", "(SOME 2, SOME 5)"][n % 2].to_owned());
    let text = format!(
        "fun f ({pattern}) = {sum} | f _ = ~1
         do app (fn last => print (Int.toString (f ({value})))) [SOME 1, NONE]"
    );
    with_all(&text, &["run", "--interpret", "direct"]).exits(0).prints("60~1");
    assert!(with_all(&text, &["emit", "direct"]).exits(0).text().lines().count() < 4000);
}

#[rstest]
#[case("local structure A = struct fun f x = x + x end in val y = A.f 1.5 end", "topdec")]
#[case("fun f x = x + x; val y = f 1.5", "program")]
#[case("val get = #a; val y = get {a = 1, b = 2}", "program")]
fn a_wider_scope_resolves_more(#[case] text: &str, #[case] scope: &str) {
    let workspace = Workspace::new().with("a.sml", text);
    workspace.run(&["check", "a.sml"]).exits(1);
    let annotation = format!("resolveScope {scope}");
    workspace.run(&["check", "--check-il", "--default-ann", &annotation, "a.sml"]).exits(0);
}
