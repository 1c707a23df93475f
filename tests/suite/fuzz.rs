//! `notnot fuzz`, on a small seeded sample.

use std::fs;

use rstest::rstest;

use crate::harness::Workspace;

fn fuzz(workspace: &Workspace, arguments: &str) -> crate::harness::Outcome {
    workspace.run(&["fuzz"].into_iter().chain(arguments.split(' ')).collect::<Vec<_>>())
}

#[rstest]
#[case::heap("--seed 1000 --count 6 --continuations heap --native 2", 6, 2)]
#[case::levels("--seed 2000 --count 3 --size 30 --levels --continuations stack --native 1", 3, 1)]
#[case::strategies("--seed 4000 --count 24 --size 25 --levels --strategies --in-turn", 24, 0)]
#[case::standard_ml("--seed 3000 --count 6 --fragment ml", 6, 0)]
#[case::exceptions_that_hold_exceptions("--seed 1015195 --count 1 --size 15", 1, 0)]
#[case::higher_kinded_clause("--seed 2001588 --count 1 --size 15", 1, 0)]
#[case::small_terms("--exhaustive --size 3 --native 1", 9, 1)]
fn all_stages_agree(#[case] arguments: &str, #[case] count: u32, #[case] native: u32) {
    let workspace = Workspace::new();
    let summary = fuzz(&workspace, arguments).exits(0).text();
    let counts = format!(
        "\n{count} programs: {count} agreed, 0 inconclusive, 0 failed\n\
         of those that agreed, {native} also ran natively"
    );
    assert!(summary.contains(&counts), "{summary}");
    assert_eq!(workspace.files(), [""; 0]);
}

#[rstest]
#[case::direct("direct")]
#[case::cps("cps")]
#[case::opt("opt")]
#[case::closure("closure")]
fn generated_il_goes_through_every_pass(#[case] stage: &str) {
    let workspace = Workspace::new();
    let arguments = format!("--from {stage} --count 60 --size 16 --in-turn --native 1");
    let summary = fuzz(&workspace, &arguments).exits(0).text();
    assert!(summary.contains("\n60 programs: 60 agreed, 0 inconclusive, 0 failed"), "{summary}");
    assert_eq!(workspace.files(), [""; 0]);
}

#[rstest]
#[case::every_strategy("")]
#[case::without_handlers(" --exceptions none --continuations stack")]
fn generated_il_is_saved_as_a_program_that_prints_its_saved_output(#[case] options: &str) {
    let workspace = Workspace::new();
    fuzz(&workspace, &format!("--from direct --count 1 --size 16 --save-all{options}")).exits(0);
    let output = fs::read(workspace.path("fuzz-direct-0-16.out")).unwrap();
    assert!(!output.is_empty());
    workspace.run(&["run", "fuzz-direct-0-16.il"]).prints(output);
}

#[test]
fn the_sample_has_every_construct_and_every_rewrite() {
    let summary = fuzz(&Workspace::new(), "--count 40 --native 6").exits(0).text();
    assert!(summary.contains("40 agreed") && summary.contains("Shrink-Beta"), "{summary}");
    assert!(!summary.lines().any(|line| line.ends_with(" 0")), "{summary}");
}

#[test]
fn the_sample_of_successor_ml_has_each_of_its_constructs() {
    let arguments = "--fragment successor --seed 29 --count 6 --native 1";
    let summary = fuzz(&Workspace::new(), arguments).exits(0).text();
    assert!(summary.contains("\n6 programs: 6 agreed"), "{summary}");
    let rows = summary.lines().skip_while(|line| !line.starts_with("or-pattern"));
    let rows: Vec<_> = rows.take_while(|line| !line.is_empty()).collect();
    assert!(rows.len() >= 14 && !rows.iter().any(|row| row.ends_with(" 0")), "{summary}");
}

#[test]
fn the_command_for_a_failure_in_successor_ml_has_the_annotation() {
    let workspace = Workspace::new();
    let prints_nothing = "direct:cat > /dev/null; echo 'il direct v1 ⟨⟩'";
    let arguments = ["fuzz", "--fragment=successor", "--count=1", "--size=1", "-O0", "--pass"];
    let report = workspace.run(&[&arguments[..], &[prints_nothing]].concat()).exits(1).text();
    assert!(report.contains("verify --default-ann 'allowSuccessorML true' -O0"), "{report}");
}

#[test]
fn a_saved_program_prints_its_saved_output_and_does_not_depend_on_its_neighbours() {
    let workspace = Workspace::new();
    fuzz(&workspace, "--seed 7 --count 2 -O0 --save-all -o both").exits(0);
    fuzz(&workspace, "--seed 8 --count 1 -O0 --save-all -j1").exits(0);
    assert_eq!(workspace.read("both/fuzz-8-60.sf"), workspace.read("fuzz-8-60.sf"));
    assert_ne!(workspace.read("both/fuzz-7-60.sf"), workspace.read("fuzz-8-60.sf"));
    workspace.run(&["run", "fuzz-8-60.sf"]).prints(workspace.read("fuzz-8-60.out"));
}

#[test]
fn a_program_that_runs_out_of_fuel_has_not_passed() {
    let summary = fuzz(&Workspace::new(), "--count 2 -O0 --fuel 1").exits(1).text();
    assert!(summary.contains("2 programs: 0 agreed, 2 inconclusive, 0 failed"), "{summary}");
}

#[rstest]
#[case("--count 0", "--count")]
#[case("--exhaustive --seed 1", "--seed")]
#[case("--exhaustive --size 40", "too many")]
#[case("--exceptions none", "handle exceptions")]
#[case("--fragment control --continuations stack", "do not fit")]
#[case("--fragment successor --continuations stack", "do not fit")]
#[case("--cps naive --continuations stack", "cannot be on the stack")]
#[case("--from tal", "closure")]
#[case("--from cps --fragment ml", "--fragment")]
#[case("--from cps --exceptions result", "converted already")]
#[case("--timings", "for one program")]
#[case("-o file/below", "name another directory")]
fn wrong_usage_is_refused(#[case] arguments: &str, #[case] reason: &str) {
    fuzz(&Workspace::new().with("file", ""), arguments).exits(2).prints("").says(reason);
}
