//! `--translate`, with `pairs`, `thunks` and `store`.

use rstest::rstest;

use crate::harness::Workspace;

const STATE: &str = r#"
val r = ref 1 val alias = r val other = ref 1 val x = ref 1.5 val names = ref ["a"]
val same = (r = alias, r = other)
exception E of int
val () = (r := 2; raise E 3) handle E n => r := !r * n
val _ = (other := 7; 1 div 0) handle Div => (x := !x + real (!other); 0)
val () = Cont.callcc (fn k => (names := "b" :: !names; Cont.throw k ()))
val cells = List.tabulate (100, ref)
val () = List.app (fn c => c := !c * 2) cells
val knot = ref (fn n : int => n)
val () = knot := (fn 0 => 1 | n => n * !knot (n - 1));
(same, !alias, floor (!x * 2.0), !names, foldl (fn (c, n) => !c + n) 0 cells, !knot 5)
"#;

#[rstest]
#[case(&["--translate", "store"])]
#[case(&["--translate", "pairs", "-O1"])]
#[case(&["--translate", "pairs", "--translate", "store", "-O0"])]
fn state_survives_raises_and_throws_natively(#[case] options: &[&str]) {
    let outcome = Workspace::new().run(&[&["run", "-e", STATE], options].concat());
    outcome.exits(0).prints("((true, false), 6, 17, [\"b\", \"a\"], 9900, 120)\n");
}

#[rstest]
#[case("pairs", &["π", "join ", "jump "])]
#[case("store", &["%ref_", "ref["])]
fn what_is_translated_away_is_gone(#[case] name: &str, #[case] forms: &[&str]) {
    let source = format!("fun f (1, 1) = 0 | f (_, 2) = 1 | f (a, b) = a * b + a; {STATE}");
    let emit = |options: &[&str]| {
        Workspace::new()
            .run(&[&["emit", "direct", "-e", &source], options].concat())
            .exits(0)
            .text()
    };
    let before = emit(&[]);
    let after = emit(&["--translate", name]);
    for form in forms {
        assert!(before.contains(form) && !after.contains(form), "{form}");
    }
}

#[test]
fn raw_values_go_through_the_store() {
    let text = "il direct v1 let r = %ref_new[f64](1.5) in
        let _ = %ref_set[f64](r, %float_add(%ref_get[f64](r), 2.5)) in
        %print(%int_to_string(%float_to_int(%ref_get[f64](r))))";
    Workspace::new().run(&["run", "--translate", "store,pairs", "-e", text]).exits(0).prints("4");
}

#[test]
fn an_uncaught_exception_keeps_its_name_and_place() {
    let text = "(1 div 0 handle Div => 2); raise Fail \"late\"";
    let outcome = Workspace::new().run(&["run", "--translate", "store", "-e", text]);
    outcome.exits(1).says("uncaught exception Fail: late").says("<argument>:1:28");
}

#[test]
fn a_handler_that_cannot_run_or_only_traces_needs_no_strategy() {
    let text = "fun unused f = f () handle _ => 1; fun g x = 1 div !x; g (ref 0)";
    let options = ["--translate", "store", "--exceptions=none", "--trace-exceptions", "-O0"];
    let outcome = Workspace::new().run(&[&["run", "-e", text], &options[..]].concat());
    outcome.exits(1).says("uncaught exception Div");
}

#[test]
fn they_run_in_the_order_given_and_are_always_checked() {
    let arguments = ["check", "-v", "--translate", "store", "--translate", "pairs", "-e", "1"];
    let said = Workspace::new().run(&arguments).exits(0).stderr;
    let place = |name| said.find(&format!("checked {name}: well typed")).expect(name);
    assert!(place("store") < place("pairs"), "{said}");
}

#[test]
fn verify_compares_with_the_source_unless_the_meaning_changes() {
    let verify = |name| {
        let arguments = ["verify", "-O0", "--translate", name, "-e", "(fn x => x + x) 2"];
        let table = Workspace::new().run(&arguments).exits(0).text();
        table.lines().find(|row| row.starts_with(name)).unwrap().to_owned()
    };
    assert!(verify("store").ends_with("the same"));
    assert!(verify("thunks").ends_with("the reference"));
}

#[test]
fn a_long_program_passes_through() {
    let lets = "let x = f x in ".repeat(5_000);
    let text = format!(
        "il direct v1 let f = λn:int. %int_add(n, 1) in let x = 0 in {lets} %print(%int_to_string(x))"
    );
    let arguments = ["run", "--interpret", "direct", "--translate", "store,pairs", "long.il"];
    Workspace::new().with("long.il", text).run(&arguments).exits(0).prints("5000");
}

#[test]
fn a_later_stage_or_an_unknown_name_is_refused() {
    let run = |name| Workspace::new().run(&["run", "--translate", name, "-e", "il cps v1 halt"]);
    run("pairs").exits(2).says("give source or direct IL");
    run("pair").exits(2).says("pairs");
}
