//! `notnot derive`. The manual has whole derivations.

use std::collections::BTreeSet;
use std::process::Command;
use std::{env, fs};

use crate::harness::{Outcome, Workspace, finish, repository};

const REQUIRE: &str = "NOTNOT_REQUIRE_TEX";

/// Every form of the direct IL, with names and constants that mean something to TeX.
const EVERY_FORM: &str = r#"il direct v1
datatype shape = Dot | Line(int)
let `a_b$%#&{}^~\\ é` = "$%#&_{}^~\\ \" é 漢 \\end{document}" in
let rec loop : int → int = λn:int. switch n of | 0 ⇒ 1 | _ ⇒ loop (%int_sub(n, 1)) end in
let id = Λα. λx′:α. x′ in
unpack [β, p] = pack [int, ⟨1, loop⟩] as ∃γ. ×[γ, γ → int] in
let catch = λt:tag[int]. λe:exn.
  try raise[int] e handle x ⇒ match x of | t(n) ⇒ n | _ ⇒ 0 end in
join done(r:int) = letcc[int] k in throw[int](k, id[int] r) in
case Line((π₁ p) (π₀ p)) of | Dot ⇒ jump done(0) | Line(n) ⇒ jump done(n) end
"#;

fn derive(text: &str, flags: &[&str]) -> Outcome {
    let workspace = Workspace::new().with("term.il", text);
    workspace.run(&[&["derive", "term.il"], flags].concat())
}

fn rules_in(text: &str, prefixes: &[&str]) -> BTreeSet<String> {
    let words = text.split(|letter: char| !letter.is_ascii_alphabetic() && letter != '-');
    let is_rule = |word: &&str| prefixes.iter().any(|prefix| word.starts_with(prefix));
    words.filter(is_rule).map(str::to_owned).collect()
}

fn page(name: &str) -> String {
    fs::read_to_string(repository().join("specs").join(name)).unwrap()
}

/// `count` bindings in a row, and then `last`.
fn chain(count: usize, last: &str) -> String {
    let bindings: String = (0..count).map(|n| format!("let x{n} = ⟨{n}⟩ in\n")).collect();
    format!("il direct v1\n{bindings}{last}")
}

#[test]
fn the_rules_are_those_of_the_specification() {
    let shown = rules_in(&derive(EVERY_FORM, &[]).exits(0).text(), &["Direct-"]);
    let defined = rules_in(&page("direct.md"), &["Direct-"]);
    assert_eq!(
        Vec::from_iter(defined.symmetric_difference(&shown)),
        ["Direct-Tree", "Direct-Unique"]
    );
    for (flags, name, least) in [
        (&["--stage", "cps"][..], "cps.md", 14),
        (&["--translation"], "convert.md", 19),
        (&["--translation", "--cps", "one-pass"], "convert.md", 20),
    ] {
        let prefixes = ["Cps-", "Convert-", "Naive-"];
        let shown = rules_in(&derive(EVERY_FORM, flags).exits(0).text(), &prefixes);
        assert!(
            shown.len() >= least && shown.is_subset(&rules_in(&page(name), &prefixes)),
            "{shown:?}"
        );
    }
}

#[test]
fn a_context_holds_just_what_is_in_scope_under_the_names_of_the_term() {
    let text = "il direct v1 λx:int. ⟨Λα. λx:α. x, x⟩";
    let tree = derive(text, &[]).exits(0).text();
    for judgement in ["x:int, α, x1:α ⊢ x1 : α", "x:int ⊢ x : int", "x:int ⊢ Λα. λx1:α. x1 :"]
    {
        assert!(tree.contains(judgement), "{tree}");
    }
    let tree = derive(text, &["--translation", "--width", "2000"]).exits(0).text();
    assert!(tree.contains("x:int, α, x1:α ⊢ x1 : α ⇝ k k_ex. k x1"), "{tree}");
}

#[test]
fn assumptions_are_the_first_context() {
    let assume = ["--assume", "α : T", "--assume", "x : α", "--assume", "k : ¬α"];
    let tree = derive("il textbook v1 k x", &assume).exits(0).text();
    assert!(tree.contains("α:T, x:α, k:") && tree.contains(" ⊢ k x : 0"), "{tree}");
    let tree = derive("il textbook v1 k k", &assume).exits(1).text();
    assert!(tree.contains("✗ Cps-Call fails"), "{tree}");
    let source = ["derive", "--assume", "k : int", "--translation", "-e", "k"];
    let tree = Workspace::new().run(&source).exits(0).text();
    assert!(tree.contains("k:int ⊢ k : int ⇝ k1 k_ex. k1 k"), "{tree}");
}

#[test]
fn a_translation_has_the_exits_of_its_strategy() {
    for (strategy, translation) in [
        ("double-barrelled", "⇝ k k_ex. k 1\n"),
        ("tables", "⇝ k k_ex. k 1\n"),
        ("none", "⇝ k. k 1\n"),
        ("handler", "⇝ k. k 1\n"),
        ("result", "Returned[int](1)"),
    ] {
        let tree = derive("il direct v1 1", &["--translation", "--exceptions", strategy]);
        let tree = tree.exits(0).text();
        assert!(tree.contains(translation), "{strategy}: {tree}");
    }
    let handles = "il direct v1 try 1 handle x ⇒ 2";
    derive(handles, &["--translation", "--exceptions", "none"]).exits(1).prints("");
}

#[test]
fn a_refusal_is_shown_at_the_rule_that_fails() {
    for (text, ending) in [
        (
            "il direct v1 let p = pack [int, 1] as ∃α. α in unpack [β, x] = p in x",
            "\n    ✗ Direct-Let fails: the type variable `β` is used outside its scope\n",
        ),
        (
            "il cps v1 let k = λx:int. let y = π₀ x in halt in let z = 1 in k z",
            "\n        ✗ Cps-Select fails: the operand is not a tuple\n        expected: a tuple\n        found: int\n",
        ),
    ] {
        let outline = derive(text, &["--width", "72"]).exits(1).says("(rule ").text();
        assert!(outline.contains(ending), "{outline}");
    }
    derive("il direct v1 (1", &[]).exits(1).prints("");
    Workspace::new().run(&["derive", "-e", "1 2"]).exits(1).prints("");
    derive("il closure v1 halt", &[]).exits(2).says("no derivations");
    derive("il cps v1 halt", &["--translation"]).exits(2).says("converted already");
    derive("il cps v1 halt", &["--stage", "direct"]).exits(2).says("past that stage");
}

#[test]
fn text_keeps_to_its_width_and_its_spelling() {
    let text = derive(EVERY_FORM, &["--translation", "--ascii", "--width", "40"]).exits(0).text();
    assert!(text.is_ascii() && text.lines().all(|line| line.len() <= 40), "{text}");
}

#[test]
fn a_huge_derivation_is_cut_short_but_keeps_its_failure() {
    let text = derive(&chain(3000, "1"), &["--limit", "40", "--translation"]).exits(0).text();
    assert!(text.ends_with("Only 40 of the 9001 judgements are shown.\n"), "{text}");
    assert_eq!(text.matches('⊢').count(), 40);
    let text = derive(&chain(3000, "x0 1"), &["--limit", "40"]).exits(1).text();
    assert!(text.contains("✗ Direct-Apply fails") && text.contains("Only 40 of"), "{text}");
}

fn has_tex() -> bool {
    let runs = |program, argument| {
        Command::new(program).arg(argument).output().is_ok_and(|output| output.status.success())
    };
    let found = runs("pdflatex", "--version") && runs("kpsewhich", "mathpartir.sty");
    if !found {
        assert!(env::var_os(REQUIRE).is_none(), "{REQUIRE} is set, and there is no TeX");
        eprintln!("skipped: there is no `pdflatex` with `mathpartir`");
    }
    found
}

#[test]
fn tex_sets_the_document_within_its_pages() {
    if !has_tex() {
        return;
    }
    let wide = format!("⟨{}\"{}\"⟩ 1", "1, ".repeat(150), "#".repeat(2000));
    for outcome in [
        derive(EVERY_FORM, &["--latex", "--translation"]).exits(0),
        derive(&chain(40, &wide), &["--latex"]).exits(1),
    ] {
        let workspace = Workspace::new().with("tree.tex", outcome.text());
        let flags = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "tree.tex"];
        let transcript = finish(workspace.command("pdflatex").args(flags)).text();
        assert!(transcript.contains("Output written on tree.pdf"), "{transcript}");
        let log =
            String::from_utf8_lossy(&fs::read(workspace.path("tree.log")).unwrap()).into_owned();
        assert!(!log.contains("Overfull") && !log.contains("Missing character"), "{log}");
    }
}
