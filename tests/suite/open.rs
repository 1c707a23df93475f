//! Assumptions, brief dumps and the textbook notation.

use std::path::PathBuf;

use rstest::rstest;

use crate::harness::Workspace;

#[rstest]
fn a_stored_open_program_checks_and_does_not_run(
    #[files("tests/format_1/open/*.il")] file: PathBuf,
) {
    let workspace = Workspace::new();
    let file = file.to_str().unwrap();
    let closed = workspace.run(&["emit", "closure", "--check-il", file]).exits(0).text();
    workspace.run(&["check", "-e", &closed]).exits(0);
    for command in
        [&["run"][..], &["run", "--interpret=cps"], &["build"], &["verify"], &["emit", "asm"]]
    {
        workspace.run(&[command, &[file]].concat()).exits(2).says("this program assumes `");
    }
    assert!(workspace.files().is_empty());
}

#[test]
fn a_brief_dump_of_one_line_is_short_and_reads_back() {
    let workspace = Workspace::new();
    for text in [
        "\"hi\"",
        "(fn a => #1 a) (3, 4)",
        "print (Int.toString (1 + 2))",
        "map (fn x => x + 1) [1, 2, 3]",
        "fn x => x",
        "(1.5, [SOME #\"a\"])",
    ] {
        for stage in ["direct", "cps", "opt"] {
            let dump = workspace.run(&["emit", stage, "--brief", "-e", text]).exits(0).text();
            assert!(dump.lines().count() <= 15, "{dump}");
            workspace.run(&["check", "-e", &dump]).exits(0);
        }
    }
}

#[test]
fn a_pipe_gets_the_whole_program_without_marks() {
    let workspace = Workspace::new();
    let emit = |flags: &[&str]| {
        let command = ["emit", "cps", "--ascii", "-e", "fn f => 1 + f 2"];
        workspace.run(&[&command, flags].concat()).exits(0).text()
    };
    let whole = emit(&[]);
    assert!(!whole.contains("assume") && !whole.contains('^'), "{whole}");
    assert_eq!(emit(&["--brief", "--whole"]), whole);
    let brief = emit(&["--brief"]);
    assert_eq!(brief.matches("\\^").count(), 1, "{brief}");
    let again = workspace.run(&["emit", "cps", "-e", &brief]).exits(0).text();
    assert_eq!(again.matches("λ\u{304}").count(), 1, "{again}");
}

#[test]
fn the_optimiser_keeps_what_an_assumed_function_may_look_at() {
    let source = "datatype t = A of int * int | B; g (fn (x, y) => 1) (5, 6); A (7, 8)";
    let assumed = "g : (int * int -> int) -> int * int -> unit";
    let command = ["emit", "opt", "--brief", "--check-il", "--assume", assumed, "-e", source];
    let dump = Workspace::new().run(&command).exits(0).text();
    assert!(
        dump.contains("⟨5, 6⟩") && dump.contains("7, 8") && dump.contains(":×[int, int];"),
        "{dump}"
    );
}

#[test]
fn an_assumed_function_gets_its_array_of_characters_as_an_array() {
    let assumed = "g : char array -> unit";
    let command = ["emit", "opt", "--assume", assumed, "-e", "g (Array.array (2000, chr 0))"];
    let dump = Workspace::new().run(&command).exits(0).text();
    assert!(dump.contains("%array_new[char](2000") && !dump.contains("bytes"), "{dump}");
}

#[test]
fn source_sees_its_assumptions() {
    let workspace = Workspace::new();
    let check = |assumed: &[&str], text| {
        let flags = assumed.iter().flat_map(|it| ["--assume", it]);
        workspace.run(&["check", "-e", text].into_iter().chain(flags).collect::<Vec<_>>())
    };
    check(&["x : 'a", "'a : T", "id : forall 'b. 'b -> 'b"], "(id x : 'a, id 1)").exits(0);
    check(&["x : int 'f", "'f : Type -> Type"], "x").exits(0);
    check(&["x : 'a", "'a : Type"], "x + 1").exits(1).says("<argument>:1:");
    for wrong in ["", "x", "1 : int", "x : ¬(", "x : nope", "nil : int list", "'a : U", "x : 'a"] {
        check(&[wrong], "1").exits(1).says("for a source program, assume");
    }
}

#[test]
fn il_sees_its_assumptions_and_errors_keep_its_notation() {
    let workspace = Workspace::new();
    let check = |x, k| {
        let text = "il textbook v1 let y = π₀ x in k y";
        workspace.run(&["check", "-e", text, "--assume", x, "--assume", k, "--assume", "α : T"])
    };
    check("x : α × string", "k : α -> 0").exits(0);
    check("x : (α × int) × int", "k : ¬α").exits(1).says("α × int");
    check("x : β", "k : ¬α").exits(1).says("<assumption 1>:1:5");
    check("x : α × α", "x : int").exits(1).says("`x` is defined twice");
    check("x : α × α", "k : ¬α halt").exits(1).says("<assumption 2>:1:");
}

#[test]
fn later_stages_have_no_textbook_form() {
    let workspace = Workspace::new();
    workspace.run(&["emit", "opt", "--textbook", "-e", "1"]).exits(2).says("textbook form");
}

#[test]
fn an_assumption_about_source_may_have_the_signs_of_the_notes() {
    let assumed = ["α : T", "k : ¬¬(α × int)", "f : ∀β. ×[β, ×[]] → ¬α"].map(|it| ["--assume", it]);
    let command = [&["emit", "direct", "--brief", "-e", "(k, f)"], assumed.as_flattened()].concat();
    let dump = Workspace::new().run(&command).exits(0).text();
    assert!(dump.contains("k : `Cont.cont`[`Cont.cont`[×['a, int]]]"), "{dump}");
    assert!(dump.contains("f : ∀α. ×[α, ×[]] → `Cont.cont`['a]"), "{dump}");
}
