//! Monadic form, call by name, and traces of exceptions.

use std::fs;
use std::path::PathBuf;

use rstest::rstest;

use crate::cases::program_of;
use crate::harness::{Workspace, finish, repository};

const BY_NAME: &str = "--strategy=by-name";
const TRACE: &str = "--trace-exceptions";

#[rstest]
#[case::operands_in_order(
    "λf:int → int. ⟨f 1, let y = f 2 in f y⟩",
    "λf:int → int. let v = f 1 in let y = f 2 in let v1 = f y in ⟨v, v1⟩"
)]
#[case::nested_lets("let x = (let y = ⟨1, 2⟩ in π₀ y) in x", "let y = ⟨1, 2⟩ in let x = π₀ y in x")]
#[case::nothing_is_captured(
    "let y = 1 in let x = (let y = 2 in y) in ⟨x, y⟩",
    "let y = 1 in let y1 = 2 in let x = y1 in ⟨x, y⟩"
)]
#[case::unpack(
    "λp:×[∃α. ×[α, int]]. ⟨unpack ['t, x] = π₀ p in π₁ x, 1⟩",
    "λp:×[∃α. ×[α, int]]. let v = π₀ p in unpack ['t, x] = v in let v1 = π₁ x in ⟨v1, 1⟩"
)]
#[case::nothing_leaves_a_handler(
    "λf:int → int. f (try f (f 1) handle e ⇒ f (f 2))",
    "λf:int → int. let v = try let v = f 1 in f v handle e ⇒ let v = f 2 in f v in f v"
)]
#[case::nothing_leaves_a_type_function(
    "λf:int → int. Λ't. f (f 1)",
    "λf:int → int. Λ't. let v = f 1 in f v"
)]
#[case::jumps_stay_tails(
    "λf:int → int. f (join j(x:int) = x in jump j(f 1))",
    "λf:int → int. let v = join j(x:int) = x in let v = f 1 in jump j(v) in f v"
)]
fn monadic_form(#[case] term: &str, #[case] expected: &str) {
    let workspace = Workspace::new().with("p.il", format!("il direct v1 {term}"));
    let text = workspace.run(&["emit", "anf", "--check-il", "p.il"]).exits(0).text();
    let words: Vec<_> = text.split_whitespace().collect();
    assert_eq!(words.join(" "), format!("il direct v1 {expected}"));
}

#[rstest]
fn monadic_form_reads_back_and_prints_the_same(
    #[files("tests/cases/systemf/*.out")] output: PathBuf,
) {
    let text = finish(Workspace::new().notnot(&["emit", "anf"]).arg(program_of(&output)));
    let workspace = Workspace::new().with("anf.il", text.exits(0).stdout);
    let outcome = workspace.run(&["run", "--interpret", "anf", "anf.il"]);
    outcome.exits(0).prints(fs::read(output).unwrap());
}

#[test]
fn long_programs_pass_through_all_three() {
    let lets = "let x = ".repeat(20_000) + "0" + &" in f (%int_add(x, 1))".repeat(20_000);
    let text = format!("il direct v1 let f = λn:int. n in %print(%int_to_string({lets}))");
    let arguments = ["run", "--interpret", "anf", "--check-il", BY_NAME, TRACE, "long.il"];
    Workspace::new().with("long.il", text).run(&arguments).exits(0).prints("20000");
}

#[rstest]
#[case::unused("fun f x = 1; f (say 5)", "1")]
#[case::wildcard("fun f (_ : int) = 1; f (say 5)", "1")]
#[case::twice("fun f (x : int) = x + x; f (say 5)", "**10")]
#[case::handed_on("fun f x = x + x fun g y = f y; g (say 5)", "**10")]
#[case::val("fun f x = let val y = x in y + y end; f (say 5)", "*10")]
#[case::dropped("fun f x = let val _ = x in x; 1 end; f (say 5)", "**1")]
#[case::case("fun f x = case x of (a, b) => a + b; f (say (1, 2))", "*3")]
#[case::case_of_a_variable("fun f x = case x of y => y + y; f (say 5)", "*10")]
#[case::operator_on_a_pair("fun f x = op + x; f (say (1, 2))", "*3")]
#[case::structured("fun f (a, b) = a + b + a; f (say (1, 2))", "*4")]
#[case::unit("fun f () = 1; f (say ())", "*1")]
#[case::structured_in_one_clause("fun f 0 y = 0 | f n y = n + n; f (say 2) (say 3)", "*4")]
#[case::constructor("fun f x = SOME x; (f (say 1); 2)", "*2")]
#[case::polymorphic_val("fun f x = let val p = (x, []) in #1 p + #1 p end; f (say 5)", "*10")]
#[case::polymorphic_pattern("fun f x = let val (a, b) = (x, []) in a :: b end; f (say 5)", "*[5]")]
#[case::equality("fun f x = x = (1, [2]); f (say (1, [2]))", "*true")]
#[case::library("(ignore (say 1); map (say (fn x => x + x)) [1, 2])", "**[2, 4]")]
#[case::library_call("((fn _ => 1) o say) 5", "*1")]
#[case::handler("fun f x = x handle Div => 7; f (1 div 0)", "7")]
fn by_name_runs_an_argument(#[case] program: &str, #[case] expected: &str) {
    let text = format!("fun say x = (print \"*\"; x); {program}");
    let arguments = ["run", "--check-il", "--interpret", "direct", BY_NAME, "-e", &text];
    Workspace::new().run(&arguments).exits(0).prints(format!("{expected}\n"));
}

#[test]
fn by_name_keeps_the_order_of_a_long_list() {
    let text =
        format!("fun f x y = length [x, {}y]; f (print \"a\") (print \"b\")", "(), ".repeat(20));
    let arguments = ["run", "--interpret", "direct", BY_NAME, "-e", &text];
    Workspace::new().run(&arguments).exits(0).prints("ab22\n");
}

#[test]
fn by_name_is_the_reference_of_verify() {
    let text = "fun loop () : int = loop (); (fn _ => 1) (loop ())";
    let verify = |strategy| Workspace::new().run(&["verify", "--fuel=10000", strategy, "-e", text]);
    assert!(verify("--strategy=by-value").exits(1).text().contains("inconclusive"));
    let table = verify(BY_NAME).exits(0).text();
    for (pass, ran) in [("input", "not run"), ("by-name", "the reference"), ("anf", "the same")] {
        let mut rows = table.lines().filter(|row| row.starts_with(pass));
        assert!(rows.next().is_some_and(|row| row.ends_with(ran)), "{table}");
        assert_eq!(rows.next(), None);
    }
}

#[test]
fn the_example_of_call_by_name_runs_both_ways() {
    let example = repository().join("examples/by_name.sml");
    let outcome = finish(Workspace::new().notnot(&["run", "--check-il", BY_NAME]).arg(example));
    outcome.exits(0).prints("tick tick \nsum = 55\nno exception\n");
}

#[test]
fn in_direct_text_every_function_is_by_name() {
    let term = "(λx:×[]. let y = x in let z = y in x) (%print(\"*\"))";
    let workspace = Workspace::new().with("p.il", format!("il direct v1 {term}"));
    workspace.run(&["run", "--interpret", "direct", "p.il"]).exits(0).prints("*");
    workspace.run(&["run", "--interpret", "direct", BY_NAME, "p.il"]).exits(0).prints("**");
}

#[rstest]
fn later_text_is_refused(#[values(BY_NAME, TRACE)] option: &str) {
    let workspace = Workspace::new().with("p.il", "il cps v1 halt");
    workspace.run(&["run", option, "p.il"]).exits(2).says("give source or direct IL");
}

const HANDLERS: &str = "exception A and B of int
fun inner f = f () handle B 0 => 0 | A => 1
fun outer f = inner f handle B _ => 2 | Div => 3 | Match => 4
val _ = outer (fn () => raise A)
val _ = outer (fn () => raise B 1)
val _ = outer (fn () => 1 + 1 div 0)
val _ = outer (fn () => case 1 of 0 => 0)
val _ = (raise A) handle e => raise e
";

const HANDLERS_TRACE: &str = "A raised at p.sml:4:25
A taken by the handler at p.sml:2:27
B raised at p.sml:5:25
B passed on by the handler at p.sml:2:27
B taken by the handler at p.sml:3:30
Div raised at p.sml:6:29
Div passed on by the handler at p.sml:2:27
Div taken by the handler at p.sml:3:30
Match raised at p.sml:7:25
Match passed on by the handler at p.sml:2:27
Match taken by the handler at p.sml:3:30
A raised at p.sml:8:9
A taken by the handler at p.sml:8:26
A raised at p.sml:8:31
uncaught exception A
  raised at p.sml:8:31
";

#[rstest]
fn a_trace_is_the_same_however_it_is_run(
    #[values(
        "--exceptions=double-barrelled",
        "--exceptions=handler",
        "--exceptions=handler --continuations=heap",
        "--exceptions=result",
        "--cps=naive",
        "--interpret=direct",
        "--interpret=anf",
        "--interpret=closure"
    )]
    way: &str,
) {
    let workspace = Workspace::new().with("p.sml", HANDLERS);
    let arguments = ["run", "--check-il", TRACE, "p.sml"].into_iter().chain(way.split(' '));
    let report = workspace.run(&arguments.collect::<Vec<_>>()).exits(1).stderr;
    assert_eq!(report.find("A raised").map(|start| &report[start..]), Some(HANDLERS_TRACE));
}

#[test]
fn a_trace_needs_no_handlers() {
    let workspace = Workspace::new().with("p.sml", "fun f n = 1 div n\nval _ = f 0");
    workspace.run(&["build", "--check-il", TRACE, "--exceptions=none", "p.sml"]).exits(0);
    let report = finish(&mut workspace.command(workspace.path("p"))).exits(1).stderr;
    assert_eq!(
        report,
        "Div raised at p.sml:1:11\nuncaught exception Div\n  raised at p.sml:1:11\n"
    );
}

#[test]
fn a_shared_arm_and_a_handler_inside_one_are_reported_once() {
    let text = "exception E of bool * bool
val _ = (raise E (true, false)) handle E (true, true) => 0 | E _ => (raise Div) handle Size => 1";
    let arguments = ["run", "--interpret", "direct", TRACE, "p.sml"];
    let report = Workspace::new().with("p.sml", text).run(&arguments).exits(1).stderr;
    let events: Vec<_> = report.lines().filter_map(|line| line.split(" at ").next()).collect();
    let expected =
        ["E raised", "E taken by the handler", "Div raised", "Div passed on by the handler"];
    assert_eq!(events[..events.len() - 2], expected);
}

#[rstest]
fn a_primitive_of_the_library_fails_at_the_call(
    #[values("Array.sub (Array.array (1, 0.5), 1)", "String.sub (\"a\", 1)")] call: &str,
) {
    let workspace = Workspace::new().with("p.sml", format!("val _ =\n  {call}"));
    let outcome = workspace.run(&["run", "--check-il", "p.sml"]).exits(1);
    outcome.says("uncaught exception Subscript\n  raised at p.sml:2:3");
}
