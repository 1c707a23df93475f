//! `--pass STAGE:COMMAND`

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::process::Stdio;

use crate::harness::{Workspace, finish, repository};
use crate::python::has_python_with;

const SUM: &str = "il direct v1
let sum = %int_add(2, 1) in
switch sum of | 3 ⇒ %print(\"three\") | _ ⇒ %print(\"other\") end";
const SUBTRACT: &str = "cps:sed s/%int_add/%int_sub/";
const MISTYPE: &str = "cps:sed s/%int_add/%word_add/";

fn with_sum() -> Workspace {
    Workspace::new().with("sum.il", SUM)
}

#[test]
fn commands_run_at_every_stage_and_in_order() {
    let workspace = with_sum();
    let passes = ["tal:sed s/e5/e6/", "direct:sed s/three/e1/", "closure:sed s/e4/e5/"];
    let more = ["cps:sed s/e1/e2/", "cps:sed s/e2/e3/", "opt:sed s/e3/e4/; echo remark >&2"];
    let mut run = workspace.notnot(&["run", "sum.il"]);
    run.args(passes.iter().chain(&more).flat_map(|pass| ["--pass", pass]));
    finish(&mut run).exits(0).prints("e6").says("remark");

    let mut run = workspace.notnot(&["run", "--interpret=closure", "--pass-format=json", "sum.il"]);
    let stages = ["direct", "cps", "opt", "closure"];
    run.args(stages.map(|stage| format!("--pass={stage}:tee {stage}.json")));
    finish(&mut run).exits(0).prints("three");
    for stage in stages {
        assert!(
            workspace.read(&format!("{stage}.json")).contains(&format!("\"stage\":\"{stage}\""))
        );
    }
}

#[test]
fn a_broken_command_is_reported_with_its_errors_and_builds_nothing() {
    let workspace = with_sum();
    for (command, reason) in [
        ("cat; exit 5", "exit status: 5"),
        ("./missing", "not found"),
        ("true", "printed nothing"),
        ("echo nonsense", "not IL: it starts \"nonsense\""),
        ("printf '\\377'", "not UTF-8"),
        ("echo il cps v1 let", ">:1:14"),
        ("echo '{\"format\": 1}'", "path: .format"),
        ("yes", "printed more than 64 MiB"),
    ] {
        let pass = format!("cps:printf 'out of %s\\n' cheese >&2; {command}");
        let outcome = workspace.run(&["build", "--pass", &pass, "sum.il"]).exits(2);
        outcome.says(&pass).says(reason).says("    out of cheese");
    }
    for (arguments, reason) in [
        (&["--pass", "cat"][..], "start with a stage"),
        (&["--pass", "cps:"], "give a command"),
        (&["--pass", "cps:echo il direct v1 1"], "gave the stage `direct`"),
        (&["--pass", "tal:cat", "--pass-format", "json"], "no JSON form"),
    ] {
        finish(workspace.notnot(&["build", "sum.il"]).args(arguments)).exits(2).says(reason);
    }
    workspace.run(&["run", "--pass", "cps:cat", "-e", "il opt v1 halt"]).exits(2).says("past");
    assert_eq!(workspace.files(), ["sum.il"]);
}

#[test]
fn ill_typed_output_is_blamed_by_every_command() {
    let workspace = with_sum();
    for command in [&["run"][..], &["check"], &["emit", "opt"], &["compare"], &["explore"]] {
        let outcome = finish(workspace.notnot(command).args(["--pass", MISTYPE, "sum.il"]));
        let outcome = outcome.exits(1).says(&format!("`{MISTYPE}` breaks the rule Cps-"));
        assert!(!outcome.stderr.contains("fault in notnot"));
    }
    let table = workspace.run(&["verify", "--pass", MISTYPE, "sum.il"]).exits(1).text();
    assert!(table.contains(&format!("`{MISTYPE}` breaks the rule Cps-")), "{table}");
    workspace.run(&["explore", "--pass", "cps:cat", "--pass", "tal:cat", "sum.il"]).exits(0);
    assert!(workspace.read("sum.html").contains("cps:cat"));
}

#[test]
fn explore_follows_a_command_that_leaps_out_of_the_direct_il() {
    let workspace = with_sum();
    workspace.run(&["explore", "--pass", "direct:echo il cps v1 halt", "sum.il"]).exits(0);
    assert!(workspace.read("sum.html").contains("direct:echo"));
}

#[test]
fn a_wrong_pass_is_found_and_shown_again_by_the_printed_command() {
    let workspace = Workspace::new();
    workspace.run(&["fuzz", "--pass", "cps:false"]).exits(2).says("`cps:false` failed");
    let mut fuzz = workspace.notnot(&["fuzz", "--from=cps", "--count=1", "--size=1", "--in-turn"]);
    let wrong = "cps:echo 'il cps v1 let x = %print(\"wrong\") in halt'";
    let report = finish(fuzz.args(["--pass", wrong])).exits(1).text();
    let blame = format!("the behaviour changes after the pass `{wrong}`");
    assert!(report.contains(&blame), "{report}");
    let (_, command) = report.lines().find_map(|line| line.split_once("notnot verify")).unwrap();
    let mut shell = workspace.command("sh");
    shell.args(["-c", &format!("\"$0\" verify{command}"), env!("CARGO_BIN_EXE_notnot")]);
    assert!(finish(&mut shell).exits(1).text().contains(&blame));
}

#[test]
fn a_loop_that_a_command_makes_is_run_only_once() {
    let looping = "cps:echo 'il cps v1 let rec f = λx:int. f x in f 1'";
    let verify = ["verify", "--fuel=1000", "--pass", looping, "sum.il"];
    let table = with_sum().run(&verify).exits(1).text();
    assert_eq!(table.matches("unfinished").count(), 1, "{table}");
    assert!(table.contains(&format!("inconclusive: the run after `{looping}`")), "{table}");
}

#[test]
fn only_runs_a_command_by_its_number() {
    let workspace = with_sum();
    let emit = |only| workspace.run(&["emit", "cps", "--pass", SUBTRACT, "--only", only, "sum.il"]);
    assert!(emit("convert,@1").exits(0).text().contains("%int_sub"));
    assert!(emit("convert").exits(0).text().contains("%int_add"));
    emit("convert,@2").exits(2).says("no --pass");
}

#[test]
fn full_pipes_do_not_deadlock() {
    let text = "x".repeat(300_000);
    let workspace = Workspace::new().with("long.il", format!("il direct v1 %print(\"{text}\")"));
    let run = |pass| workspace.run(&["run", "--interpret=direct", "--pass", pass, "long.il"]);
    run("direct:cat long.il >&2; cat").exits(0).prints(&text);
    run("direct:cat long.il").exits(0).prints(&text);
}

/// The job in the background holds a named pipe, whose reader sees its end when the job is gone.
#[test]
fn nothing_outlives_a_command_that_ends_or_hangs_or_loses_the_compiler() {
    for (rest, seconds, status) in
        [("cat", "60", Some(0)), ("wait", "1", Some(2)), ("wait", "60", None)]
    {
        let workspace = with_sum();
        finish(workspace.command("mkfifo").arg("held")).exits(0);
        let pass = format!("cps:exec 3>held; sleep 100 && echo survived >&3 & echo up >&3; {rest}");
        let mut check = workspace.notnot(&["check", "--pass", &pass, "--pass-timeout", seconds]);
        let mut compiler = check.arg("sum.il").stderr(Stdio::piped()).spawn().unwrap();
        let mut held = BufReader::new(fs::File::open(workspace.path("held")).unwrap());
        let mut heard = String::new();
        held.read_line(&mut heard).unwrap();
        if status.is_none() {
            compiler.kill().unwrap();
        }
        held.read_to_string(&mut heard).unwrap();
        assert!(!heard.contains("survived"));
        let output = compiler.wait_with_output().unwrap();
        assert_eq!(output.status.code(), status);
        let errors = String::from_utf8_lossy(&output.stderr);
        assert_eq!(errors.contains("did not finish within 1 s"), status == Some(2), "{errors}");
    }
}

#[test]
fn the_python_example_keeps_types_and_behaviour_and_needs_each_rewrite() {
    if !has_python_with("json") {
        return;
    }
    let script = fs::read_to_string(repository().join("examples/reverse_tuples.py")).unwrap();
    let workspace = Workspace::new()
        .with("right.py", &script)
        .with("wrong.py", script.replace("== \"select\"", "== \"nothing\""));
    let with = |command: &[&str], script: &str| {
        let mut notnot = workspace.notnot(command);
        notnot.args(["-O0", "--pass-format=json", &format!("--pass=cps:python3 {script}")]);
        finish(notnot.arg(repository().join("tests/json/forms.il")))
    };
    assert!(with(&["verify"], "right.py").exits(0).text().contains("all stages agree"));
    let emitted = with(&["emit", "cps"], "right.py").exits(0).text();
    assert!(emitted.contains("∃α. ×[¬(α × ¬int × ¬exn), α]"), "{emitted}");
    with(&["check"], "wrong.py").exits(1).says("wrong.py` breaks the rule Cps-");
}
