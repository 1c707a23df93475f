//! The commands in the README and in `docs` print what the pages say.
//!
//! In a `console` block, a line that starts with `$ ` is a shell command, and the lines below it
//! are its output and its errors. An `sml` block that opens with `(* NAME.sml *)` is a file.

use std::path::{Path, PathBuf};
use std::{env, fs};

use rstest::rstest;

use crate::harness::{Workspace, finish};

const UPDATE: &str = "NOTNOT_UPDATE_MANUAL";

#[rstest]
fn shows_what_the_commands_print(
    #[files("docs/*.md")]
    #[files("docs/notes/*.md")]
    #[files("README.md")]
    page: PathBuf,
) {
    let written = fs::read_to_string(&page).unwrap();
    let workspace = Workspace::new();
    let refresh = |part: &str| {
        if let Some(source) = part.strip_prefix("sml\n")
            && let Some(name) = file_name(source)
        {
            fs::write(workspace.path(name), source).unwrap();
        }
        let Some(block) = part.strip_prefix("console\n") else { return part.to_owned() };
        let commands = block.lines().filter_map(|line| line.strip_prefix("$ "));
        commands
            .fold("console\n".to_owned(), |text, command| text + &transcript(&workspace, command))
    };
    let current = written.split("```").map(refresh).collect::<Vec<_>>().join("```");
    if env::var_os(UPDATE).is_some() {
        return fs::write(page, current).unwrap();
    }
    let difference =
        written.lines().zip(current.lines()).zip(1..).find(|((old, new), _)| old != new);
    assert!(written == current, "stale at {difference:?}; set {UPDATE}=1 to rewrite the page");
}

fn file_name(source: &str) -> Option<&str> {
    let name = source.lines().next()?.strip_prefix("(* ")?.strip_suffix(" *)")?;
    (name.ends_with(".sml") || name.ends_with(".sf")).then_some(name)
}

fn transcript(workspace: &Workspace, command: &str) -> String {
    let compiler = Path::new(env!("CARGO_BIN_EXE_notnot")).parent().unwrap();
    let path = format!("{}:{}", compiler.display(), env::var("PATH").unwrap());
    let mut shell = workspace.command("sh");
    let output =
        finish(shell.args(["-c", &format!("exec 2>&1; {command}")]).env("PATH", path)).text();
    let lines = output.trim_end().lines().map(|line| format!("{}\n", line.trim_end()));
    format!("$ {command}\n{}", lines.collect::<String>())
}
