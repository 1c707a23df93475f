//! Generated programs, printed briefly and in the textbook notation, read back.

use crate::convert::{Conversion, Exceptions};
use crate::elaborate::Openness;
use crate::fuzz::generate;
use crate::fuzz::generate_il::{Control, generate_il};
use crate::pipeline::{Compiler, Il, Options};
use crate::source::{Origin, Span};
use crate::syntax::Dialect;
use crate::types::{Notation, Spelling, Stage, Store};
use crate::verify::Trial;
use rstest::rstest;

fn read(text: &str) -> (Il, Store) {
    let mut store = Store::default();
    let program = Il::read(Span::NOWHERE.file, text, &mut store);
    (program.unwrap_or_else(|error| panic!("{error:?} in\n{text}")), store)
}

#[rstest]
fn a_textbook_text_reads_back_and_behaves_alike(#[values(Stage::Direct, Stage::Cps)] stage: Stage) {
    let trial = Trial { fuel: 20_000, ..Trial::default() };
    let mut finished = 0;
    for seed in 0..30 {
        let generated = generate_il(stage, seed, 40, Control { handlers: true, letcc: true });
        let (program, mut store) = read(&generated.text);
        let spelling = if seed % 2 == 0 { Spelling::Unicode } else { Spelling::Ascii };
        let text = program.print_in(Notation::Textbook, &mut store, spelling);
        assert!(text.starts_with("il textbook"));
        let (again, mut its_store) = read(&text);
        assert_eq!(again.size(), program.size(), "{text}");
        assert_eq!(again.print_in(Notation::Textbook, &mut its_store, spelling), text);
        let expected = trial.run(&program, &mut store).unwrap();
        if expected.is_complete() {
            assert_eq!(trial.run(&again, &mut its_store).unwrap(), expected, "{text}");
            finished += 1;
        }
    }
    assert!(finished > 15);
}

#[rstest]
fn a_brief_program_reads_back(
    #[values(Stage::Anf, Stage::Cps, Stage::Opt, Stage::Closure)] stage: Stage,
) {
    let mut open = 0;
    for seed in 0..8 {
        let conversion = if seed % 4 == 3 { Conversion::Naive } else { Conversion::OnePass };
        let strategies = [Exceptions::default(), Exceptions::Handler, Exceptions::Result];
        let exceptions = strategies[seed as usize % strategies.len()];
        let options = Options { check_il: true, conversion, exceptions, ..Options::default() };
        let mut compiler = Compiler::new(options, |_| {});
        compiler.openness = Some(Openness { assumed: Vec::new(), is_brief: true });
        let source = generate::program(seed + 100 * stage as u64, 20);
        let file = compiler.sources.add("a.sf".to_owned(), source, Origin::User);
        let program = compiler.elaborate(&[(file, Dialect::SystemF)], false).unwrap().program;
        let program = compiler.lower(program, stage).unwrap();
        let store = &mut compiler.store;
        let mut texts = vec![program.print(store, Spelling::Ascii), program.json(store).unwrap()];
        if stage <= Stage::Cps {
            texts.push(program.print_in(Notation::Textbook, store, Spelling::Unicode));
        }
        let is_open = program.first_assumption(store).is_some();
        for text in texts {
            let (again, its_store) = read(&text);
            assert_eq!(again.first_assumption(&its_store).is_some(), is_open, "{text}");
        }
        open += usize::from(is_open);
    }
    assert!(open > 0);
}
