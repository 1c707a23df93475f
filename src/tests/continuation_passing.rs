//! Adequacy of the translations to continuation-passing style, and of defunctionalisation.

use super::translations::assert_adequate;
use crate::fuzz::generate::Random;
use crate::il_direct::{Binding, Term};
use crate::il_types::Outline;
use crate::{Ending, Evaluation, Options, Program, Source, Stage, Translate};
use Translate::{Defunctionalise, PlotkinName, PlotkinValue, ShiftReset};

const FUEL: u64 = 1 << 20;

fn translated(program: &Program, translations: &[Translate]) -> Program {
    let options = Options { translations: translations.to_vec(), ..Options::default() };
    program.convert(Stage::Direct, &options).unwrap()
}

fn run(program: &Program, evaluation: Evaluation, fuel: u64) -> (String, Ending) {
    let options = Options::default().evaluation(evaluation);
    let behaviour = program.convert(Stage::Direct, &options).unwrap().run(fuel).unwrap();
    (String::from_utf8_lossy(&behaviour.output).into_owned(), behaviour.ending)
}

#[test]
fn plotkin_value_keeps_behaviour() {
    assert_adequate(&[PlotkinValue], 300, 16);
}

#[test]
fn defunctionalise_keeps_behaviour() {
    assert_adequate(&[Defunctionalise], 400, 16);
}

#[test]
fn together_they_keep_behaviour() {
    assert_adequate(&[ShiftReset, Defunctionalise], 500, 10);
}

/// The output goes through text, where every call is by name if any is.
#[test]
fn each_of_plotkins_fixes_its_evaluation_and_is_indifferent() {
    let telling = r#"(fn x => fn y => x + x) (print "x"; 1) (1 div 0) handle Div => 0"#;
    let generated = (0..6).map(|seed| Source::generate(seed, 12));
    let mut tried = 0;
    let mut told_apart = 0;
    for source in generated.chain([Source::new("telling.sf", telling)]) {
        let program = source.elaborate().unwrap();
        let evaluations = [Evaluation::ByValue, Evaluation::ByName];
        let expected = evaluations.map(|evaluation| run(&program, evaluation, FUEL / 16));
        if expected.iter().any(|(_, ending)| *ending == Ending::OutOfFuel) {
            continue;
        }
        tried += 1;
        told_apart += usize::from(expected[0] != expected[1]);
        for (translation, expected) in [PlotkinValue, PlotkinName].into_iter().zip(expected) {
            let text = translated(&program, &[translation]).to_string();
            let output = Program::read("output.il", &text).unwrap();
            for evaluation in evaluations {
                assert_eq!(run(&output, evaluation, FUEL * 16), expected, "{evaluation:?}: {text}");
            }
        }
    }
    assert!(tried >= 5 && told_apart >= 1, "{tried} tried, {told_apart} tell the two apart");
}

/// An `int`, given that many captured continuations.
fn delimited(random: &mut Random, captured: usize, depth: usize, handles: bool) -> String {
    let Some(less) = depth.checked_sub(1) else { return format!("say {}", random.below(10)) };
    let form = random.below(if handles { 9 } else { 7 });
    let continuation = random.below(captured.max(1));
    let mut part = |captured| format!("({})", delimited(random, captured, less, handles));
    match form {
        0 => format!("reset (fn () => {})", part(captured)),
        1 | 2 => format!("shift (fn c{captured} => {})", part(captured + 1)),
        3 | 4 if captured > 0 => format!("c{continuation} {}", part(captured)),
        7 => format!("{} handle Div => {}", part(captured), part(captured)),
        8 => format!("100 div ({} mod 2)", part(captured)),
        _ => format!("{} - {}", part(captured), part(captured)),
    }
}

/// The library's operators are made of `callcc`, and share nothing with the translation's.
#[test]
fn shift_and_reset_agree_with_the_library() {
    for handles in [false, true] {
        let mut random = Random::new(u64::from(handles));
        let mut text = "structure Control = ShiftReset (type answer = int) open Control
            fun say n = (print (Int.toString n ^ \" \"); n)\n"
            .to_owned();
        for case in 0..60 {
            let body = delimited(&mut random, 0, 4, handles);
            let body = match handles && case % 4 == 0 {
                true => body,
                false => format!("reset (fn () => {body})"),
            };
            let handler = if handles { "handle Div => ~1 | Prompt.Unset => ~2" } else { "" };
            text += &format!("val _ = (say (({body}) {handler}); print \"\\n\")\n");
        }
        let program = Source::new("control.sml", text).elaborate().unwrap();
        let expected = run(&program, Evaluation::ByValue, FUEL * 16);
        assert_eq!((expected.0.lines().count(), &expected.1), (60, &Ending::Exit(0)));
        let output = translated(&program, &[ShiftReset]);
        assert_eq!(run(&output, Evaluation::ByValue, FUEL * 16), expected);
        let text = output.to_string();
        assert!(!text.contains("letcc") && !text.contains("throw") && !text.contains("frames"));
    }
}

#[test]
fn after_defunctionalise_no_function_is_a_value() {
    let mut lambdas = 0;
    for seed in 0..6 {
        let program = Source::generate(seed, 15).elaborate().unwrap();
        let output = translated(&program, &[Defunctionalise]);
        let examined = output.edit_direct(|program| {
            let typing = program.typing()?;
            let mut allowed = Vec::new();
            if let Term::Let { bindings, .. } = program.term(program.body())
                && let Some(Binding::Recursive(group)) = bindings.last()
            {
                allowed.extend(group.iter().map(|&(.., function)| function));
            }
            for id in program.subterms(program.body()) {
                let ty = typing.type_of(id).unwrap();
                let is_function = matches!(program.types().outline(ty), Outline::Arrow(..));
                assert!(!is_function || allowed.contains(&id), "seed {seed}");
                match *program.term(id) {
                    Term::Lambda { body, .. } => {
                        lambdas += 1;
                        let is_curried = matches!(program.term(body), Term::Lambda { .. });
                        allowed.extend(is_curried.then_some(body));
                    }
                    Term::Apply { function, .. } => allowed.push(function),
                    _ => {}
                }
            }
            Ok(())
        });
        examined.unwrap();
    }
    assert!(lambdas > 20, "only {lambdas} λs were seen");
}
