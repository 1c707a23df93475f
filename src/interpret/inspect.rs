//! The runtime calls by which a program looks at its own values. A machine cannot see into a
//! function, so that has no size, and is not the same as any.

use super::value::{Form, Value};
use crate::primitive::{Literal, RuntimeCall};
use rustc_hash::FxHashSet;
use std::rc::Rc;

const WORD: usize = 8;

pub(super) fn on_the_heap<F: Clone>(call: RuntimeCall, arguments: &[Value<F>]) -> Option<Value<F>> {
    Some(match (call, arguments) {
        (RuntimeCall::ValueSame, [one, other]) => Value::truth(is_same(one, other)),
        (RuntimeCall::ValueSize, [value]) => Value::int(size(value) as i64),
        (RuntimeCall::RefWeaken, [reference, _]) => {
            let key = first_field(reference).as_ref().and_then(first_field);
            Value::truth(
                key.is_some_and(|it| !matches!(it, Value::Constant(_) | Value::Nullary(_))),
            )
        }
        (RuntimeCall::HeapCollect, []) => Value::UNIT,
        (RuntimeCall::HeapSize, []) => Value::int(0),
        _ => return None,
    })
}

fn first_field<F: Clone>(value: &Value<F>) -> Option<Value<F>> {
    let Value::Object(object) = value else { return None };
    object.fields.borrow().first().cloned()
}

fn address<F>(value: &Value<F>) -> Option<*const ()> {
    match value {
        Value::String(buffer) => Some(Rc::as_ptr(buffer).cast()),
        Value::Bytes(bytes) => Some(Rc::as_ptr(bytes).cast()),
        Value::Object(object) => Some(Rc::as_ptr(object).cast()),
        Value::Constant(_) | Value::Nullary(_) | Value::Function(_) => None,
    }
}

fn number<F>(value: &Value<F>) -> Option<Literal> {
    match value {
        Value::Constant(literal) => Some(*literal),
        Value::Object(object) if object.form == Form::Tuple => match object.fields.borrow()[..] {
            [Value::Constant(raw @ (Literal::Float(_) | Literal::Bits(_)))] => Some(raw),
            _ => None,
        },
        _ => None,
    }
}

fn is_same<F>(one: &Value<F>, other: &Value<F>) -> bool {
    matches!((one, other), (Value::Nullary(one), Value::Nullary(other)) if one == other)
        || number(one).is_some_and(|literal| Some(literal) == number(other))
        || address(one).is_some_and(|place| Some(place) == address(other))
}

/// As the objects would be laid out by the runtime.
fn size<F: Clone>(value: &Value<F>) -> usize {
    let mut seen = FxHashSet::default();
    let mut waiting = vec![value.clone()];
    let mut words = 0;
    while let Some(value) = waiting.pop() {
        if !address(&value).is_some_and(|address| seen.insert(address)) {
            continue;
        }
        words += match &value {
            Value::String(buffer) => 2 + buffer.borrow().len().div_ceil(WORD),
            Value::Bytes(bytes) => 2 + bytes.borrow().len().div_ceil(WORD),
            Value::Object(object) => {
                let fields = object.fields.borrow();
                waiting.extend(fields.iter().cloned());
                1 + usize::from(object.form == Form::Array) + fields.len()
            }
            _ => 0,
        };
    }
    words * WORD
}
