//! The table of the compilers' own time and memory.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use crate::compilers::Compiler;
use crate::measure::{self, Cost};
use crate::{Arguments, Outcome, name_of, table};

const ONE_LINE: &str = "fun main () = print \"hello\\n\" val () = main ()\n";

/// Each program gets a row for `build`, and one for each other way to run notnot on it.
pub fn tabulate(arguments: &Arguments) -> Outcome<()> {
    let directory = TempDir::new()?;
    let one_line = directory.path().join("one-line.sml");
    fs::write(&one_line, ONE_LINE)?;
    let compilers = Compiler::installed(arguments)?;
    let rivals = compilers[1..].iter().map(Compiler::name);
    let columns: Vec<&str> = std::iter::once("build").chain(rivals).collect();
    println!("{}", table::heading("compile", &columns));
    for program in std::iter::once(one_line).chain(arguments.find_programs()?) {
        rows(&program, &compilers, arguments, directory.path())?;
    }
    println!();
    Ok(())
}

fn rows(program: &Path, compilers: &[Compiler], asked: &Arguments, scratch: &Path) -> Outcome<()> {
    let notnot = &compilers[0];
    let executable = scratch.join("executable");
    let mut checked = notnot.command(program, &executable)?;
    checked.arg("--check-il");
    let mut commands = vec![Compiler::check_command(program), checked];
    for compiler in compilers {
        commands.push(compiler.command(program, &executable)?);
    }
    let mut costs = vec![Cost::WORST; commands.len()];
    for _ in 0..asked.runs {
        for (best, command) in costs.iter_mut().zip(&commands) {
            *best = best.least(measure::command(command)?.0);
        }
    }
    let (others, builds) = costs.split_at(2);
    let ours = [(name_of(program), builds[0]), ("  --check-il".to_owned(), others[1])];
    for (name, cost) in ours.into_iter().chain([("  check".to_owned(), others[0])]) {
        let row: Vec<_> = [cost].iter().chain(builds).copied().map(Some).collect();
        println!("{}", table::row(&name, &row));
    }
    let unchecked = builds[0].wall_seconds;
    let ratio = others[1].wall_seconds / unchecked;
    println!("  by the wall clock: {unchecked:.3} s, and {ratio:.2} times that with --check-il");
    Ok(())
}
