//! Stepping against the interpreters, and the untyped translations against stepping.

use crate::fuzz::generate::Random;
use crate::fuzz::generate_il::{Control, generate_il};
use crate::interpret::{Ending, World};
use crate::pipeline::Il;
use crate::source::FileId;
use crate::step::{Builder, End, Method, Setup, Step, Stepper, Style, Subject, Term, untyped_text};
use crate::types::{Spelling, Stage, Store};
use crate::untyped::{self, Conversion, Translation};
use rstest::rstest;
use std::io;

fn file() -> FileId {
    FileId::from_u32(1)
}

/// The last step, and all the output. Each step is retyped on the way.
fn finish(subject: Subject, builder: Builder, method: Method, most_steps: u64) -> (Step, Vec<u8>) {
    let setup = Setup { method, most_steps, spelling: Spelling::Unicode };
    let mut stepper = Stepper::new(subject, setup, builder, io::empty());
    loop {
        let step = stepper.step().unwrap();
        if step.next.is_err() {
            return (step, stepper.printed());
        }
    }
}

#[rstest]
#[case::direct(Stage::Direct, Method::ByValue)]
#[case::direct_machine(Stage::Direct, Method::Cek)]
#[case::cps(Stage::Cps, Method::ByValue)]
#[case::cps_machine(Stage::Cps, Method::Cek)]
fn a_generated_program_keeps_its_type_and_ends_as_it_runs(
    #[case] stage: Stage,
    #[case] method: Method,
) {
    const SEEDS: u64 = 12;
    let mut finished = 0;
    for seed in 0..SEEDS {
        let text = generate_il(stage, seed, 6, Control { handlers: true, letcc: true }).text;
        let mut store = Store::default();
        let program = Il::read(file(), &text, &mut store).unwrap();
        let mut builder = Builder::new(&mut store);
        let subject = match &program {
            Il::Direct(program) => Subject::direct(program, &|_| false, &mut builder).unwrap(),
            Il::Cps(program) => Subject::cps(program, &|_| false, &mut builder),
            Il::Tal(_) => unreachable!(),
        };
        let (last, printed) = finish(subject, builder, method, 300);
        let ending = match last.next.unwrap_err() {
            End::Value | End::Halt => Ending::Exit(0),
            End::Exit(status) => Ending::Exit(status),
            End::Uncaught(report) => Ending::Uncaught(report),
            End::Bound | End::TooLarge => continue,
            end => panic!("{end:?} in {text}"),
        };
        let mut output = Vec::new();
        let mut world = World::new(io::empty(), &mut output, io::sink());
        assert_eq!(program.interpret(&store, &mut world), Some(ending), "{text}");
        world.lost_output();
        drop(world);
        assert_eq!(String::from_utf8_lossy(&printed), String::from_utf8_lossy(&output), "{text}");
        finished += 1;
    }
    assert!(finished > SEEDS / 2, "only {finished} finished");
}

/// A term whose value is a number. Its variables are few, so that they shadow each other.
fn number(random: &mut Random, depth: usize, scope: &[&str], has_effects: bool) -> String {
    let name = ["k", "x", "f", "v"][random.below(4)];
    let choice = if depth == 0 { 0 } else { random.below(if has_effects { 9 } else { 7 }) };
    let leaf = scope.get(random.below(scope.len() + 1)).map(|&name| name.to_owned());
    let leaf = leaf.unwrap_or_else(|| random.below(9).to_string());
    if choice == 0 {
        return leaf;
    }
    let [first, second] = [(); 2].map(|()| number(random, depth - 1, scope, has_effects));
    let body = number(random, depth - 1, &[scope, &[name]].concat(), has_effects);
    match choice {
        1 => format!("({first} - {second})"),
        2 => format!("((λ{name} y. {body}) {first} {second})"),
        3 => format!("(let {name} = {first} in {body})"),
        4 => format!("(if {first} ≤ {leaf} then {second} else {leaf})"),
        5 => format!("(#2 ({first}, {second}))"),
        6 => format!("((λg. g (g {first})) (λ{name}. {body}))"),
        7 => format!("⟨{first} + ξc. c (c {second})⟩"),
        _ => format!("(let r = ref {first} in (r := {second}) + !r)"),
    }
}

fn parsed(text: &str, builder: &mut Builder) -> Term {
    untyped::parse(file(), text, builder.store).unwrap().term
}

/// The value of the translated term, which is printed and read back on the way.
fn value(text: &str, translation: Option<Translation>, method: Method) -> String {
    let mut store = Store::default();
    let mut builder = Builder::new(&mut store);
    let mut term = parsed(text, &mut builder);
    if let Some(translation) = translation {
        let identity = parsed("λa. a", &mut builder);
        term = translation.apply(&term, Some(&identity), &mut builder).unwrap();
    }
    let spelling = if text.len().is_multiple_of(2) { Spelling::Ascii } else { Spelling::Unicode };
    let term = parsed(&untyped_text(&term, builder.store, spelling), &mut builder);
    let subject = Subject::untyped(term, &mut builder);
    let (last, _) = finish(subject, builder, method, 5_000);
    assert_eq!(last.next, Err(End::Value), "{text}");
    last.text(Style { spelling, has_colour: false }).lines().next().unwrap().to_owned()
}

#[test]
fn each_translation_and_machine_gives_an_untyped_term_its_value() {
    use Conversion::*;
    let by_value =
        [ContinuationFirst, ContinuationLast, Named, PlotkinValue, Static, Smart, OnePass];
    let factorial = "Y (λf n. if n = 0 then 1 else n * f (n - 1)) 2".to_owned();
    let generated = |has_effects| {
        (0..8).map(move |seed| (number(&mut Random::new(seed), 2, &[], has_effects), has_effects))
    };
    for (text, has_effects) in generated(false).chain(generated(true)).chain([(factorial, false)]) {
        let mut routes = vec![(None, Method::Cek)];
        routes.extend(by_value.map(|it| (Some(Translation::Cps(it)), Method::ByValue)));
        routes.extend(
            [Translation::Pairs, Translation::Monadic].map(|it| (Some(it), Method::ByValue)),
        );
        if !has_effects {
            routes.extend([(None, Method::ByName), (None, Method::Krivine)]);
            routes.push((Some(Translation::Thunks), Method::ByValue));
            routes.push((Some(Translation::Cps(PlotkinName)), Method::ByValue));
            routes.push((Some(Translation::Cps(PlotkinValue)), Method::ByName));
        }
        let expected = value(&text, None, Method::ByValue);
        for (route, (translation, method)) in routes.into_iter().enumerate() {
            assert_eq!(value(&text, translation, method), expected, "route {route} of {text}");
        }
    }
}
