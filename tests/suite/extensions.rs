//! Extensions as another crate writes them, and how the wrong ones are blamed.

use notnot::exceptions::{ExceptionStrategy, Targets, Unwinding, Writer};
use notnot::il_cps::{self, Atom, BlockBuilder, Context, Exit, Sort, Statement, Var};
use notnot::il_direct::{Term, TermId};
use notnot::il_types::{Kind, Shape, Translation, Type, TypeStore};
use notnot::{
    Check, CheckError, Construct, DirectProgram, Error, Extension, Level, Options, Outcome,
    Program, Source, Stage, Unsupported, Verdict,
};

fn with(extension: Extension) -> Options {
    Options::default().level(Level::None).with(extension).unwrap()
}

fn direct(text: &str) -> Program {
    Program::read("test.il", format!("il direct v1 {text}")).unwrap()
}

/// ‖τ₁ → τ₂‖ = ¬(‖τ₁‖ × ¬‖τ₂‖)
fn arrow(types: &mut TypeStore, ty: Type) -> Type {
    let Shape::Arrow(parameter, result) = types.shape(ty) else { return ty };
    let k = types.not(&[result]);
    types.not(&[parameter, k])
}

/// ⟦e⟧ k, for the λ-calculus with constants.
fn convert(source: &mut DirectProgram, out: &mut Context, e: TermId, k: Var) -> Outcome<Exit> {
    let value: Atom = match *source.term(e) {
        Term::Literal(literal) => Atom::Literal(literal),
        Term::Var(x) => source.variable(out, x)?.into(),
        Term::Lambda { parameter, body, .. } => {
            let x = source.variable(out, parameter)?;
            let result = source.translated_type(out, body)?;
            let ty = out.not(&[result]);
            let k = out.new_variable("k", ty);
            let body = out.try_block(|out| convert(source, out, body, k))?;
            define(out, vec![x, k], body).into()
        }
        Term::Apply { function, argument } => {
            let mut operand = |e| -> Outcome<Var> {
                let ty = source.translated_type(out, e)?;
                Ok(out.new_variable("v", ty))
            };
            let f = operand(function)?;
            let x = operand(argument)?;
            let call = out.new_block(|_| Exit::jump(f, vec![x.into(), k.into()]));
            let then = out.try_block(|out| {
                let k = define(out, vec![x], call);
                convert(source, out, argument, k)
            })?;
            let k = define(out, vec![f], then);
            return convert(source, out, function, k);
        }
        _ => return Err(Unsupported::new("more than the λ-calculus").into()),
    };
    Ok(Exit::jump(k, vec![value]))
}

fn define(out: &mut Context, parameters: Vec<Var>, body: il_cps::Block) -> Var {
    let function = out.new_function("f", parameters, body);
    let name = function.name;
    out.write(Statement::define(Sort::Function, function));
    name
}

fn conversion(types: fn(&mut TypeStore, Type) -> Type) -> Options {
    with(Extension::cps_conversion("mine", types, |source, out| {
        out.try_block(|out| convert(source, out, source.body(), source.return_continuation()))
    }))
}

#[test]
fn a_conversion_is_held_to_its_own_translation_of_types() {
    let program = direct("(λf:int → int. f 1) (λx:int. x)");
    assert_eq!(*program.verify(&conversion(arrow)).unwrap().verdict(), Verdict::Agreed);

    let other = conversion(|types, ty| match types.shape(ty) {
        Shape::Arrow(parameter, _) => types.not(&[parameter]),
        _ => ty,
    });
    let verification = program.verify(&other).unwrap();
    assert!(matches!(verification.verdict(), Verdict::IllTyped { pass, .. } if pass == "mine"));
}

#[test]
fn a_check_fails_if_too_few_programs_were_tried() {
    let check = |options| Check::new(options).enumerate_up_to(1).count(2).size(5).run();
    let Err(CheckError::TooFew { tried, wanted: 1, .. }) = check(conversion(arrow)) else {
        panic!("the conversion covers no generated program")
    };
    assert!(tried.generated == 0 && tried.passed_over >= 2);
    let never = Extension::cps_pass("never", |_, _| Ok(())).instead_of("inline");
    assert_eq!(check(with(never)), Err(CheckError::NothingToCheck));
    assert_eq!(check(Options::default()), Err(CheckError::NothingToCheck));
}

/// A callee's exception ends the program, whatever handlers its caller has.
struct Forgetful;

impl ExceptionStrategy for Forgetful {
    fn exit_types(&self, types: &mut TypeStore, result: Type) -> Vec<Type> {
        vec![types.not(&[result])]
    }

    fn pass(&self, out: &mut Writer, targets: Targets, result: Type) -> Vec<Atom> {
        vec![out.return_variable(targets.k, result).into()]
    }

    fn raise_to_caller(&self, _: &mut Writer, exception: Atom) -> Exit {
        Exit::Uncaught(exception)
    }
}

#[test]
fn a_well_typed_wrong_strategy_is_blamed_on_a_few_lines() {
    let options = with(Extension::exception_strategy("forgetful", |_, _| Ok(Forgetful)));
    let error = Check::new(options).enumerate_up_to(0).seed(100).count(20).run().unwrap_err();
    let CheckError::Counterexample { program, report, .. } = &error else { panic!("{error}") };
    assert!(report.starts_with("the pass `forgetful` changes the behaviour"), "{error}");
    assert!(program.contains("handle") && program.lines().count() <= 10, "{error}");
}

#[test]
fn nonsense_is_an_error_that_blames_its_maker() {
    let blame =
        |extension| direct("⟨1, 2⟩").convert(Stage::Tal, &with(extension)).unwrap_err().to_string();
    let cycle = Extension::direct_pass("cycle", |program| {
        let body = program.body();
        *program.term_mut(body) = Term::Tuple(vec![body]);
        program.substitute(body, &[], &[])?;
        Ok(())
    });
    assert!(blame(cycle).contains("`cycle` breaks the rule Direct-Tree"));
    let stops = Extension::cps_pass("stops", |_, _| panic!("on purpose"));
    assert_eq!(blame(stops), "the pass `stops` failed: it panicked: on purpose");

    let mut foreign = Type::INT;
    let grow = direct("1").edit_direct(|program| {
        (0..1000).for_each(|_| foreign = program.types().tuple(&[foreign]));
        Ok(())
    });
    grow.unwrap();
    let stranger = Extension::cps_pass("stranger", move |_, cx| {
        cx.let_continuation("k", "v", foreign, |_, _| Exit::Halt);
        Ok(())
    });
    assert!(blame(stranger).starts_with("the pass `stranger` failed"));

    let kinds = Extension::direct_pass("kinds", |program| {
        let mut types = program.types();
        let kind = types.kind_arrow(Kind::TYPE, Kind::TYPE);
        let f = types.new_variable("f", kind);
        let f = types.variable(f);
        assert!(types.apply(f, f).is_err());
        Translation::new(|_, _| Type::INT).of(&mut types, f)?;
        Ok(())
    });
    assert!(blame(kinds).ends_with("another kind is due"));
}

#[test]
fn a_wrong_place_or_name_is_refused() {
    let idle = |name| Extension::cps_pass(name, |_, _| Ok(()));
    for (extension, reason) in [
        (idle("mine").after("nothing"), "is called `nothing`"),
        (idle("mine").before("prune"), "takes `direct`"),
        (idle("mine").instead_of("close"), "gives `closure`"),
        (idle("mine").at_end_of(Stage::Tal), "takes `tal`"),
        (idle("close"), "has that name already"),
        (idle("two words"), "a name is made of"),
    ] {
        let Err(Error::Impossible(message)) = Options::default().with(extension) else {
            panic!("{reason}")
        };
        assert!(message.contains(reason), "{message}");
    }
}

#[test]
fn a_copy_with_the_same_types_is_the_same_program() {
    let same = || Translation::new(|_, ty| ty);
    let in_direct = Extension::direct_pass("copy-direct", move |program| {
        let body = program.body();
        assert!(program.free_variables(body).is_empty());
        assert!(program.free_type_variables(body).is_empty());
        let copies = vec![program.substitute(body, &[], &[])?, body];
        // The checker refuses a variable with two binders.
        let both = program.add(Term::Tuple(copies.clone()), program.span(body));
        program.set_body(both);
        program.typing()?;
        program.set_body(copies[0]);
        Ok(program.translate_types(&mut same())?)
    });
    let in_cps = |name| {
        Extension::cps_pass(name, move |body, cx| {
            assert!(cx.free_variables(body).is_empty() && cx.free_type_variables(body).is_empty());
            *body = cx.substitute(body, &[], &[])?;
            Ok(cx.translate_types(body, &mut same())?)
        })
    };
    let options = with(in_direct).with(in_cps("copy-opt").after("stack")).unwrap();
    let options = options.with(in_cps("copy-closure").after("close")).unwrap();
    for seed in 0..3 {
        let verification =
            Source::generate(seed, 20).elaborate().unwrap().verify(&options).unwrap();
        assert_eq!(*verification.verdict(), Verdict::Agreed, "{verification}");
    }
}

#[test]
fn a_pass_over_typed_assembly_is_checked_and_blamed() {
    let replacing = |old: &'static str, new: &'static str| {
        let pass = Extension::tal_pass("mine", move |text| Ok(text.replace(old, new)));
        direct("%print(\"old\")").convert(Stage::Tal, &with(pass))
    };
    assert!(replacing("old", "new").unwrap().to_string().contains("\"new\""));
    let Err(Error::IllTyped { pass, rule, .. }) = replacing("halt", "ret") else { panic!() };
    assert_eq!((&*pass, &*rule), ("mine", "Tal-Return"));
    assert!(matches!(replacing("halt", "?"), Err(Error::Failed { pass, .. }) if pass == "mine"));
    let early = Extension::tal_pass("mine", |text| Ok(text.to_owned())).before("generate");
    assert!(Options::default().with(early).is_err());
}

#[test]
fn a_program_is_declined_by_the_kind_of_the_error_and_not_by_its_words() {
    let check = |pass| Check::new(with(pass)).enumerate_up_to(1).count(0).run();
    let declines = Extension::cps_pass("mine", |_, _| Err(Unsupported::new(1.to_string()))?);
    assert!(matches!(check(declines), Err(CheckError::TooFew { .. })));
    let fails = Extension::cps_pass("mine", |_, _| Err("it does not cover 1")?);
    assert!(matches!(check(fails), Err(CheckError::Counterexample { .. })));
}

/// `Forgetful`, with a way of unwinding.
struct Unwinds(Unwinding);

impl ExceptionStrategy for Unwinds {
    fn exit_types(&self, types: &mut TypeStore, result: Type) -> Vec<Type> {
        Forgetful.exit_types(types, result)
    }

    fn pass(&self, out: &mut Writer, targets: Targets, result: Type) -> Vec<Atom> {
        Forgetful.pass(out, targets, result)
    }

    fn raise_to_caller(&self, out: &mut Writer, exception: Atom) -> Exit {
        Forgetful.raise_to_caller(out, exception)
    }

    fn unwinding(&self) -> Unwinding {
        self.0
    }
}

#[test]
fn a_strategy_chooses_its_way_of_unwinding() {
    let strategy = Extension::exception_strategy("mine", |_, _| Ok(Unwinds(Unwinding::Tables)));
    let assembly = direct("1").convert(Stage::Tal, &with(strategy)).unwrap();
    assert!(assembly.to_string().contains("unwind tables"));
}

#[test]
fn a_check_finds_programs_without_the_constructs_that_the_library_needs() {
    let picky = Extension::direct_pass("picky", |program| {
        let is_left_out = |id| {
            matches!(
                program.term(id),
                Term::Handle { .. } | Term::Case { .. } | Term::TypeLambda { .. }
            )
        };
        assert!(!program.subterms(program.body()).into_iter().any(is_left_out));
        Ok(())
    });
    let check = Check::new(with(picky)).enumerate_up_to(1).count(6).size(10);
    let left_out = [Construct::Handle, Construct::Branch, Construct::Polymorphism];
    let tried = left_out.into_iter().fold(check, Check::without).run().unwrap();
    assert_eq!((tried.enumerated, tried.generated), (1, 6));
}
