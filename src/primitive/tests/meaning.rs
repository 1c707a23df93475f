//! Each primitive on scalars and strings means the same to the interpreter and to the machine.
//! Folding shares the interpreter's `evaluate`.

use crate::primitive::{Effect, Primitive, RuntimeCall, Shape};
use crate::types::Type;
use crate::{Ending, Level, Options, Program};
use std::process::Command;

struct Samples {
    ty: Type,
    name: &'static str,
    /// The first also serves as a constant operand.
    values: &'static str,
    /// From `x` to a string that tells any two values apart.
    show: &'static str,
}

const SAMPLES: [Samples; 6] = [
    Samples {
        ty: Type::INT,
        name: "int",
        values: "3 0 -1 1101 4611686018427387903 -4611686018427387904",
        show: "%int_to_string(x)",
    },
    Samples {
        ty: Type::WORD,
        name: "word",
        values: "0w63 0w0 0w62 0w64 0w9223372036854775807",
        show: "show_int %word_to_int(x)",
    },
    Samples {
        ty: Type::CHAR,
        name: "char",
        values: "#\"a\" #\"~\"",
        show: "show_int %char_to_int(x)",
    },
    Samples {
        ty: Type::BITS,
        name: "b64",
        values: "0x8000000000000000 0x0 0x3 0xffffffffffffffff",
        show: "%string_append(show_word %bits_to_word(x), show_word %bits_to_word(%bits_shr(x, 0w63)))",
    },
    Samples {
        ty: Type::FLOAT,
        name: "f64",
        values: "0f7ff0000000000001 0ffff8000000000002 0f7ff0000000000000 -0.0 -2.5 5e-324 \
                 4611686018427387904.0",
        show: "show_b64 %float_to_bits(x)",
    },
    Samples {
        ty: Type::STRING,
        name: "string",
        values: r#""~1.5E~7" "" "~0" "1E99999999999999999999" "1.""#,
        show: "x",
    },
];

fn samples_of(shape: Shape) -> Option<&'static Samples> {
    SAMPLES.iter().find(|samples| shape == Shape::Is(samples.ty))
}

/// Defines `show_τ`, and `each_τ`, which passes a function a cell with each sample in turn.
fn helpers(Samples { name, values, show, .. }: &Samples) -> String {
    let call = |value| format!("let _ = f %ref_new[{name}]({value}) in ");
    let calls: String = values.split_whitespace().map(call).collect();
    format!(
        "let show_{name} = λx:{name}. {show} in
         let each_{name} = λf:ref[{name}] → ×[]. {calls} ⟨⟩ in\n"
    )
}

/// Prints a line for each choice of arguments, with each in turn replaced by a constant.
fn trial(primitive: Primitive) -> Option<String> {
    let signature = primitive.signature();
    let reads_the_host = matches!(
        primitive,
        Primitive::Runtime(
            RuntimeCall::ZoneOffset
                | RuntimeCall::ZoneName
                | RuntimeCall::ErrorMessage
                | RuntimeCall::Argument
                | RuntimeCall::ArgumentCount
        )
    );
    let has_too_many_choices = signature.parameters.len() > 4;
    // They have a test of their own, with longer strings.
    let is_big = matches!(primitive, Primitive::Runtime(call) if call.is_on_big_numbers());
    if signature.effect != Effect::None || reads_the_host || has_too_many_choices || is_big {
        return None;
    }
    let parameters: Vec<_> =
        signature.parameters.iter().map(|&shape| samples_of(shape)).collect::<Option<_>>()?;
    let result = samples_of(signature.result).map_or("bool", |samples| samples.name);
    let name = primitive.name();
    let call = |constant: usize| {
        let argument =
            |(position, samples): (usize, &&Samples)| match samples.values.split_once(' ') {
                Some((first, _)) if position == constant => first.to_owned(),
                _ => format!("%ref_get[{}](x{position})", samples.name),
            };
        let arguments: Vec<_> = parameters.iter().enumerate().map(argument).collect();
        format!(
            "let _ = put (try show_{result} %{name}({}) handle e ⇒ %exn_name(e)) in ",
            arguments.join(", ")
        )
    };
    let calls: String = (0..=parameters.len()).map(call).collect();
    let each = |body, (position, samples): (usize, &&Samples)| {
        format!("each_{0} (λx{position}:ref[{0}]. {body})", samples.name)
    };
    let line = format!("{calls} %print(\"{name}\\n\")");
    Some(format!("let _ = {} in\n", parameters.iter().enumerate().fold(line, each)))
}

#[test]
fn the_machine_agrees_with_the_interpreter_on_edge_values() {
    let helpers: String = SAMPLES.iter().map(helpers).collect();
    let trials: Vec<String> = Primitive::all().filter_map(trial).collect();
    assert!(trials.len() > 90, "only {} primitives are tried", trials.len());
    let text = format!(
        "il direct v1
         let put = λtext:string. %print(%string_append(text, \" \")) in
         let show_bool = λx:bool. case x of | false ⇒ \"false\" | true ⇒ \"true\" end in
         {helpers}{} ⟨⟩",
        trials.concat()
    );
    let program = Program::read("edges.il", text).unwrap();
    let interpreted = program.run(u64::MAX).unwrap();
    assert_eq!(interpreted.ending, Ending::Exit(0));
    let directory = tempfile::tempdir().unwrap();
    let executable = directory.path().join("edges");
    program.build(&Options::default().level(Level::None), &executable).unwrap();
    let native = Command::new(executable).output().unwrap().stdout;
    let [native, interpreted] =
        [native, interpreted.output].map(|it| String::from_utf8(it).unwrap());
    for (native, interpreted) in native.lines().zip(interpreted.lines()) {
        assert_eq!(native, interpreted);
    }
    assert_eq!(native.len(), interpreted.len());
}

#[test]
fn a_long_exponent_makes_up_for_a_long_run_of_zeros() {
    let text = "il direct v1
        let zeros = %bytes_freeze(%bytes_new(700000, #\"0\")) in
        let numeral = %string_append(\"0.\", %string_append(zeros, \"25E700001\")) in
        %print(%float_to_fixed(%string_to_float(numeral), 1))";
    assert_eq!(Program::read("long.il", text).unwrap().run(u64::MAX).unwrap().output, b"2.5");
}
