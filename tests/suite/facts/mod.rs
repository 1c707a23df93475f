//! Tests that cannot fail are left out, and all others stay.

mod generate;

use crate::harness::Workspace;

const FUNCTIONS: usize = 40;

/// Those that are proved, and the others.
fn accesses(assembly: &str) -> (Vec<&str>, Vec<&str>) {
    let names = ["%array_get", "%array_set", "%string_get", "%bytes_get", "%bytes_set"];
    let lines = assembly.lines().filter(|line| names.iter().any(|name| line.contains(name)));
    lines.partition(|line| line.contains(" proved"))
}

#[test]
fn the_usual_loops_lose_every_bounds_check() {
    let workspace = Workspace::new().with("usual.sml", include_str!("usual.sml"));
    let assembly = workspace.run(&["emit", "tal", "usual.sml"]).exits(0).text();
    let (proved, checked) = accesses(&assembly);
    assert!(proved.len() > 20 && checked.is_empty(), "{checked:#?}");
    workspace.with("usual.il", &assembly).run(&["run", "usual.il"]).exits(0).prints("190311\n");
}

#[test]
fn skipping_the_pass_keeps_them() {
    let program =
        "fun loop (a, i) = if i < Array.length a then Array.sub (a, i) + loop (a, i + 1) else 0;
        Array.foldl op+ 0 (Array.array (loop (Array.array (3, 1), 0), 1))";
    let emit = |options: &[&str]| {
        Workspace::new().run(&[&["emit", "tal", "-e", program], options].concat()).exits(0).text()
    };
    assert!(emit(&[]).contains(" proved"));
    assert!(!emit(&["--skip", "value-ranges"]).contains(" proved"));
}

#[test]
fn generated_loops_behave_as_they_do_with_every_test() {
    let setting = |name, usual| std::env::var(name).map_or(usual, |text| text.parse().unwrap());
    let first = setting("NOTNOT_FACTS_SEED", 0);
    for seed in first..first + setting("NOTNOT_FACTS_PROGRAMS", 1) {
        let workspace = Workspace::new().with("loops.sml", generate::program(seed, FUNCTIONS));
        let expected = workspace.run(&["run", "--skip", "value-ranges", "loops.sml"]).exits(0);
        let assembly = workspace.run(&["emit", "tal", "loops.sml"]).exits(0).text();
        let (proved, checked) = accesses(&assembly);
        assert!(!proved.is_empty() && !checked.is_empty(), "seed {seed} tries only one sort");
        let found = workspace.with("loops.il", &assembly).run(&["run", "loops.il"]).exits(0);
        assert_eq!(found.text(), expected.text(), "seed {seed}");
    }
}
