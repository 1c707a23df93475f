//! The table of the executables' time and memory.

use std::path::{Path, PathBuf};

use crate::compilers::Compiler;
use crate::measure::{self, Cost};
use crate::{Arguments, Outcome, name_of, table};

pub fn tabulate(arguments: &Arguments) -> Outcome<()> {
    let programs = arguments.find_programs()?;
    let compilers = Compiler::installed(arguments)?;
    let rivals: Vec<&str> = compilers[1..].iter().map(Compiler::name).collect();
    println!("{}", table::heading("run", &rivals));
    let mut rows = Vec::new();
    let mut failures = 0;
    for program in &programs {
        let costs = best_costs(program, &compilers, arguments.runs);
        for (compiler, cost) in compilers.iter().zip(&costs) {
            if let Err(error) = cost {
                eprintln!("{} with {}: {error}", name_of(program), compiler.name());
                failures += 1;
            }
        }
        let row: Vec<_> = costs.into_iter().map(Result::ok).collect();
        println!("{}", table::row(&name_of(program), &row));
        rows.push(row);
    }
    println!("{}\n", table::means(&rows));
    match failures {
        0 => Ok(()),
        _ => Err(format!("{failures} measurements failed, and the means leave them out").into()),
    }
}

/// The compilers take turns, so that a slow spell of the machine falls on all of them.
fn best_costs(program: &Path, compilers: &[Compiler], runs: u32) -> Vec<Outcome<Cost>> {
    let build = |compiler: &Compiler| Ok((compiler.build(program)?, Cost::WORST));
    let mut contenders: Vec<Outcome<(PathBuf, Cost)>> = compilers.iter().map(build).collect();
    for _ in 0..runs {
        let run = |contender: Outcome<(PathBuf, Cost)>| {
            let (executable, best) = contender?;
            let cost = measure::run(&executable, program)?;
            Ok((executable, best.least(cost)))
        };
        contenders = contenders.into_iter().map(run).collect();
    }
    contenders.into_iter().map(|contender| Ok(contender?.1)).collect()
}
