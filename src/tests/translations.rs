//! Adequacy of `pairs`, `thunks` and `store` on generated programs.

use crate::fuzz::generate::Random;
use crate::{Check, Ending, Options, Program, Stage, Translate};
use std::rc::Rc;

/// Each program is checked and run before and after each translation. The back end is left out.
pub(super) fn assert_adequate(translations: &[Translate], seed: u64, count: u64) {
    let names = translations.iter().map(|it| it.row().name);
    let only = ["prune"].into_iter().chain(names).map(str::to_owned).collect();
    let options = Options { only, translations: translations.to_vec(), ..Options::default() };
    let check = Check::new(options).seed(seed).count(count).size(30).enumerate_up_to(3);
    check.at_least(count * 9 / 10).run().unwrap();
}

#[test]
fn pairs_keeps_behaviour() {
    assert_adequate(&[Translate::Pairs], 0, 30);
}

#[test]
fn store_keeps_behaviour() {
    assert_adequate(&[Translate::Store], 100, 30);
}

#[test]
fn together_they_keep_behaviour() {
    assert_adequate(&[Translate::Pairs, Translate::Store, Translate::Pairs], 200, 10);
}

/// A term of the simply typed λ-calculus, with output. Its types are numbered: 0 is `int`, and
/// n + 1 is the type n `→ int`. A variable is the number of binders outside its own.
enum Lambda {
    Number(usize),
    Variable(usize),
    Add(Box<Lambda>, Box<Lambda>),
    /// Prints the number first.
    Say(usize, Box<Lambda>),
    Function(usize, Box<Lambda>),
    Call(Box<Lambda>, Box<Lambda>),
}

/// A term that has not been evaluated, with the arguments of the functions around it.
#[derive(Clone)]
struct Suspended<'a>(&'a Lambda, Vec<Rc<Suspended<'a>>>);

enum Value<'a> {
    Number(usize),
    Body(Suspended<'a>),
}

impl Lambda {
    fn generate(random: &mut Random, scope: &[usize], ty: usize, depth: usize) -> Box<Lambda> {
        let variables: Vec<usize> = (0..scope.len()).filter(|&at| scope[at] == ty).collect();
        let less = depth.saturating_sub(1);
        let part = |random: &mut Random, ty| Lambda::generate(random, scope, ty, less);
        Box::new(match if depth == 0 { 0 } else { random.below(6) } {
            0 if !variables.is_empty() => Lambda::Variable(random.pick(&variables)),
            1 => Lambda::Say(random.below(100), part(random, ty)),
            _ if ty > 0 => {
                let inner = [scope, &[ty - 1]].concat();
                Lambda::Function(ty - 1, Lambda::generate(random, &inner, 0, depth))
            }
            0 => Lambda::Say(random.below(100), Box::new(Lambda::Number(random.below(10)))),
            2 | 3 => Lambda::Add(part(random, 0), part(random, 0)),
            _ => {
                let argument = random.below(3);
                Lambda::Call(part(random, argument + 1), part(random, argument))
            }
        })
    }

    fn text(&self, binders: usize) -> String {
        let part = |term: &Lambda| term.text(binders);
        match self {
            Lambda::Number(number) => number.to_string(),
            Lambda::Variable(at) => format!("x{at}"),
            Lambda::Add(left, right) => format!("(%int_add({}, {}))", part(left), part(right)),
            Lambda::Say(number, rest) => {
                format!("(let _ = %print(\"{number} \") in {})", part(rest))
            }
            Lambda::Function(ty, body) => {
                let ty = (0..*ty).fold("int".to_owned(), |inner, _| format!("({inner} → int)"));
                format!("(λx{binders}:{ty}. {})", body.text(binders + 1))
            }
            Lambda::Call(function, argument) => format!("({} {})", part(function), part(argument)),
        }
    }
}

impl<'a> Suspended<'a> {
    /// Call by name, which shares nothing with the translation.
    fn evaluate(&self, output: &mut String) -> Value<'a> {
        let part = |term: &'a Lambda| Suspended(term, self.1.clone());
        match self.0 {
            Lambda::Number(number) => Value::Number(*number),
            Lambda::Variable(at) => self.1[*at].evaluate(output),
            Lambda::Add(left, right) => {
                Value::Number(part(left).number(output) + part(right).number(output))
            }
            Lambda::Say(number, rest) => {
                *output += &format!("{number} ");
                part(rest).evaluate(output)
            }
            Lambda::Function(_, body) => Value::Body(part(body)),
            Lambda::Call(function, argument) => {
                let Value::Body(mut body) = part(function).evaluate(output) else { panic!() };
                body.1.push(Rc::new(part(argument)));
                body.evaluate(output)
            }
        }
    }

    fn number(&self, output: &mut String) -> usize {
        let Value::Number(number) = self.evaluate(output) else { panic!("not a number") };
        number
    }
}

#[test]
fn thunks_by_value_agrees_with_an_interpreter_by_name() {
    use Translate::{Pairs, Thunks};
    let mut differ_by_value = 0;
    for seed in 0..150 {
        let term = Lambda::generate(&mut Random::new(seed), &[], 0, 5);
        let mut expected = String::new();
        let result = Suspended(&term, Vec::new()).number(&mut expected);
        expected += &result.to_string();

        let text = format!("il direct v1 %print(%int_to_string({}))", term.text(0));
        let program = Program::read("term.il", &text).unwrap();
        let output = |translations: &[Translate]| {
            let options = Options { translations: translations.to_vec(), ..Options::default() };
            let behaviour = program.convert(Stage::Direct, &options).unwrap().run(1 << 22).unwrap();
            assert_eq!(behaviour.ending, Ending::Exit(0));
            String::from_utf8(behaviour.output).unwrap()
        };
        let ways: [&[Translate]; 3] = [&[Thunks], &[Pairs, Thunks], &[Thunks, Pairs]];
        assert_eq!(output(ways[seed as usize % 3]), expected, "{text}");
        differ_by_value += usize::from(output(&[]) != expected);
    }
    assert!(differ_by_value >= 50, "only {differ_by_value} terms tell the two orders apart");
}
