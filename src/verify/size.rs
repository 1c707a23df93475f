//! The size of a program's own part of an executable, which the assembler is made to write down.

use crate::tal::UNWIND_SECTION;

const SIGNATURE: &str = "notnot measured these sizes:";

/// In bytes, without the runtime.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub code: u32,
    /// Those for unwinding.
    pub tables: u32,
}

impl Size {
    /// The same program, with its sizes after all its constants.
    pub fn recorded_in(assembly: &str) -> String {
        let marks = |end: &str, code: &str| {
            format!(
                "\t{code}\n.Lcode_{end}:\n\t.section {UNWIND_SECTION}, \"a\"\n.Ltables_{end}:\n"
            )
        };
        // The code may have several sections, which the linker keeps in their order.
        let last = ".section .text.last, \"ax\", @progbits";
        let sizes = "\t.long .Lcode_start, .Lcode_end, .Ltables_end - .Ltables_start";
        let record = format!("\t.section .rodata\n\t.ascii \"{SIGNATURE}\"\n{sizes}\n");
        [&marks("start", ".text"), assembly, &marks("end", last), &record].concat()
    }

    /// A string of the program may look like the signature, but comes before it.
    pub fn read(executable: &[u8]) -> Option<Size> {
        let mut windows = executable.windows(SIGNATURE.len());
        let start = windows.rposition(|window| window == SIGNATURE.as_bytes())? + SIGNATURE.len();
        let (words, _) = executable[start..].as_chunks();
        let [first, end, tables] = words.first_chunk()?.map(u32::from_le_bytes);
        Some(Size { code: end.checked_sub(first)?, tables })
    }
}
