//! `τ₁ → τ₂` is `¬(τ₁ × ¬(τ₂ + exn))`. Each call that is not a tail call tests the sum.
//!
//! No type variable may stand for a raw type, so a raw result travels in a box.

use crate::exceptions::{ExceptionStrategy, Targets, Writer};
use crate::il_cps::{Arm, Atom, BlockBuilder, Context, Exit, Operation};
use crate::il_types::{Constructor, DataId, Kind, Type, TypeStore};

const RETURNED: u32 = 0;
const RAISED: u32 = 1;

/// `datatype result[α] = Returned(α) | Raised(exn)`
pub(super) struct ResultSum(DataId);

impl ResultSum {
    pub fn start(out: &mut Context) -> Self {
        let sum = out.types().new_datatype("result", &[Kind::TYPE]);
        let parameter = out.types().new_variable("a", Kind::TYPE);
        let returned = Constructor::new("Returned", &[out.types().variable(parameter)]);
        let raised = Constructor::new("Raised", &[Type::EXN]);
        out.declare(sum, &[parameter], &[returned, raised]).expect("it has one parameter");
        ResultSum(sum)
    }

    fn sum(&self, types: &mut TypeStore, result: Type) -> Type {
        let carried = carried(types, result);
        types.data(self.0, &[carried])
    }

    fn leave(&self, out: &mut Writer, index: u32, field: Atom) -> Exit {
        let result = out.result();
        let ty = self.sum(&mut out.types(), result);
        let sum =
            out.let_operation("r", ty, Operation::Construct { ty, index, fields: vec![field] });
        Exit::jump(out.exits()[0], vec![sum])
    }
}

fn carried(types: &mut TypeStore, result: Type) -> Type {
    if result.is_raw() { types.tuple(&[result]) } else { result }
}

// Rule Strategy-Result
impl ExceptionStrategy for ResultSum {
    fn exit_types(&self, types: &mut TypeStore, result: Type) -> Vec<Type> {
        let sum = self.sum(types, result);
        vec![types.not(&[sum])]
    }

    fn pass(&self, out: &mut Writer, targets: Targets, result: Type) -> Vec<Atom> {
        if targets == Targets::CALLER {
            return vec![out.exits()[0].into()];
        }
        let sum = self.sum(&mut out.types(), result);
        let test = out.let_continuation("test", "r", sum, |out, scrutinee| {
            let carried = carried(&mut out.types(), result);
            let value = out.new_variable("v", carried);
            let exception = out.new_variable("e", Type::EXN);
            let returned = out.new_block(|out| {
                let value = match result.is_raw() {
                    true => out.let_operation("v", result, Operation::Select(0, value.into())),
                    false => value.into(),
                };
                out.give(targets.k, value)
            });
            let raised = out.new_block(|out| out.raise(targets.h, exception.into()));
            let arms = vec![
                Arm::new(RETURNED, vec![value], returned),
                Arm::new(RAISED, vec![exception], raised),
            ];
            Exit::Case { scrutinee, arms, default: None }
        });
        vec![test.into()]
    }

    fn return_to_caller(&self, out: &mut Writer, mut value: Atom) -> Exit {
        let result = out.result();
        if result.is_raw() {
            let boxed = carried(&mut out.types(), result);
            value = out.let_operation("v", boxed, Operation::Tuple(vec![value]));
        }
        self.leave(out, RETURNED, value)
    }

    fn raise_to_caller(&self, out: &mut Writer, exception: Atom) -> Exit {
        self.leave(out, RAISED, exception)
    }
}
