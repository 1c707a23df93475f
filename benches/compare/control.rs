//! The table of what a control operator costs the code that does not use it.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use crate::compilers::Compiler;
use crate::{Arguments, Outcome, measure, name_of};

const ENDING: &str = "val () = main ()";

/// A name, what goes before the program, and what takes the place of its call of `main`. No
/// benchmark has 99 arguments, but no pass knows that.
const WAYS: [(&str, &str, &str); 3] = [
    (
        "stored",
        "val kept : unit Cont.cont list ref = ref []
         val () = Cont.callcc (fn k => kept := [k])
         fun reenter () = List.app (fn k => Cont.throw k ()) (!kept)",
        "val () = main ()
         val () = if List.length (CommandLine.arguments ()) = 99 then reenter () else ()",
    ),
    (
        "callback",
        "",
        "val kept : int Cont.cont list ref = ref []
         fun keep n = Cont.callcc (fn k => (kept := k :: !kept; n))
         val () = List.app (fn n => (ignore (List.map keep [n]); main ())) [1]
         val () =
           if List.length (CommandLine.arguments ()) = 99 then Cont.throw (List.hd (!kept)) 0 else ()",
    ),
    (
        "effect",
        "",
        "val pause : (unit, unit) Effect.effect = Effect.new ()
         val () =
           Effect.try pause (fn () => (Effect.perform pause (); main ())) (fn ((), k) => k ())",
    ),
];

pub fn tabulate(arguments: &Arguments) -> Outcome<()> {
    let mut programs = arguments.find_programs()?;
    programs.retain(|path| path.extension().is_some_and(|last| last == "sml"));
    let compiler = Compiler::notnot(arguments)?;
    print_row("control", "seconds", WAYS.map(|(name, ..)| name.to_owned()));
    let mut logarithms = [0.0; WAYS.len()];
    for program in &programs {
        let seconds = best_seconds(program, &compiler, arguments.runs)
            .map_err(|error| format!("{}: {error}", name_of(program)))?;
        let ratios: [f64; WAYS.len()] = std::array::from_fn(|way| seconds[1 + way] / seconds[0]);
        logarithms.iter_mut().zip(ratios).for_each(|(sum, ratio)| *sum += ratio.ln());
        print_row(&name_of(program), &figure(seconds[0]), ratios.map(figure));
    }
    let means = logarithms.map(|sum| figure((sum / programs.len() as f64).exp()));
    print_row("geometric mean", "", means);
    println!();
    Ok(())
}

fn figure(value: f64) -> String {
    format!("{value:.2}")
}

fn print_row(name: &str, seconds: &str, ratios: [String; WAYS.len()]) {
    println!("{name:<20}{seconds:>11}{}", ratios.map(|cell| format!("{cell:>11}")).concat());
}

/// Those of the program itself, and then those of each way. They take turns.
fn best_seconds(program: &Path, compiler: &Compiler, runs: u32) -> Outcome<Vec<f64>> {
    let text = fs::read(program)?;
    let text = text.trim_ascii_end();
    let declarations = text.strip_suffix(b";").unwrap_or(text).strip_suffix(ENDING.as_bytes());
    let declarations = declarations.ok_or(format!("the program must end with `{ENDING}`"))?;
    let scratch = TempDir::new()?;
    let mut executables = vec![compiler.build(program)?];
    for (name, before, after) in WAYS {
        let source = scratch.path().join(format!("{name}.sml"));
        fs::write(&source, [before.as_bytes(), declarations, after.as_bytes()].join(&b'\n'))?;
        executables.push(compiler.build(&source)?);
    }
    let mut seconds = vec![f64::INFINITY; executables.len()];
    for _ in 0..runs {
        for (best, executable) in seconds.iter_mut().zip(&executables) {
            *best = best.min(measure::run(executable, program)?.seconds);
        }
    }
    Ok(seconds)
}
