//! Mistakes of a pass that no typing rule shows.

use notnot::Program;
use notnot::il_cps::{Block, BlockBuilder, Operation, Statement};
use notnot::il_types::Type;

fn read(text: &str) -> Program {
    Program::read("a.il", format!("il cps v1 {text}")).unwrap()
}

#[test]
fn a_string_from_another_program_is_refused() {
    let mut strings = Vec::new();
    let made = read("halt").edit_cps(|_, context| {
        strings.extend((0..100).map(|number| context.string(format!("theirs {number}"))));
        Ok(())
    });
    made.unwrap();
    // The first has the number of one of this program's strings, and the last has not.
    for foreign in [strings[0], strings[99]] {
        let outcome = read("halt").edit_cps(|_, context| {
            (0..10).for_each(|number| _ = context.string(format!("ours {number}")));
            context.let_operation("s", Type::STRING, Operation::Copy(foreign));
            Ok(())
        });
        let message = outcome.err().unwrap().to_string();
        assert!(message.contains("a string belongs to another program"), "{message}");
    }
}

#[test]
fn a_false_promise_does_not_outlive_its_pass() {
    fn promise(body: &mut Block) -> &mut bool {
        let Statement::Define(group) = &mut body.statements[0] else { panic!() };
        &mut group.members[0].one_shot
    }
    let promised = read("let k = λx:int. halt in k 1").edit_cps(|body, _| {
        *promise(body) = true;
        Ok(())
    });
    let seen = promised.unwrap().edit_cps(|body, _| {
        assert!(!*promise(body));
        Ok(())
    });
    seen.unwrap();
}
