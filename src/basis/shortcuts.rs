//! Ways into the large structures, so that a program which reads a line, or exits, does not wait
//! for all of `TextIO` or `OS`.

/// Components of a public structure that a small helper structure has too, with the same meaning.
pub(crate) struct Shortcut {
    pub structure: &'static [&'static str],
    pub helper: &'static str,
    /// Separated by spaces. With none, the helper is the whole structure.
    pub components: Option<&'static str>,
    /// Whether the helper has nothing more, so that it may stand for the structure itself.
    is_exact: bool,
}

impl Shortcut {
    /// Whether the helper has what `path` names.
    pub fn leads_to(&self, path: &[&str]) -> bool {
        path.strip_prefix(self.structure).is_some_and(|rest| {
            let is_listed = |all: &str| all.split_whitespace().any(|it| Some(&it) == rest.first());
            self.components.map_or(self.is_exact || !rest.is_empty(), is_listed)
        })
    }

    const fn exactly(self) -> Shortcut {
        Shortcut { is_exact: true, ..self }
    }

    const fn to(self, components: &'static str) -> Shortcut {
        Shortcut { components: Some(components), ..self }
    }
}

const fn shortcut(structure: &'static [&'static str], helper: &'static str) -> Shortcut {
    Shortcut { structure, helper, components: None, is_exact: false }
}

/// The first that fits is taken.
pub(crate) static SHORTCUTS: &[Shortcut] = &[
    shortcut(&["TextIO"], "Output")
        .to("outstream stdOut stdErr openOut openAppend output output1 flushOut closeOut print"),
    shortcut(&["TextIO"], "Input")
        .to("instream stdIn openIn closeIn endOfStream lookahead input input1 inputN inputAll
         inputLine scanStream"),
    shortcut(&["OS"], "System").to("syserror SysErr"),
    shortcut(&["OS", "Process"], "Exit").to("status success failure isSuccess exit terminate"),
    shortcut(&["OS", "Process"], "Host").to("getEnv"),
    shortcut(&["OS", "Process"], "OSProcess"),
    shortcut(&["OS", "FileSys"], "OSFileSys"),
    shortcut(&["OS", "IO"], "OSIO"),
    shortcut(&["OS", "Path"], "OSPath"),
    shortcut(&["MLton"], "MLtonBasics")
        .to("isMLton debug safe eq size sizeAll share shareAll GC Array Vector Exn Profile"),
    shortcut(&["MLton"], "MLtonControl").to("Cont Thread"),
    shortcut(&["MLton"], "MLtonWeak").to("Weak Finalizable"),
    shortcut(&["MLton"], "MLtonNumbers")
        .to("IntInf Real Real32 Real64 LargeReal Word Word8 Word16 Word32 Word64 LargeWord
         CharVector Word8Vector"),
    shortcut(&["MLton", "Platform"], "MLtonPlatform").exactly(),
    shortcut(&["MLton", "Pointer"], "MLtonPointer").exactly(),
    shortcut(&["MLton", "Random"], "MLtonRandom").exactly(),
    shortcut(&["MLton", "ProcEnv"], "MLtonProcEnv").exactly(),
    shortcut(&["MLton", "Process"], "MLtonProcess").exactly(),
    shortcut(&["MLton", "Rlimit"], "MLtonRlimit").exactly(),
    shortcut(&["MLton", "Rusage"], "MLtonRusage").exactly(),
    shortcut(&["MLton", "Signal"], "MLtonSignal").exactly(),
    shortcut(&["MLton", "TextIO"], "MLtonTextIO").exactly(),
    shortcut(&["MLton", "BinIO"], "MLtonBinIO").exactly(),
    shortcut(&["SMLofNJ"], "NJBasics").to("SysInfo exnHistory getCmdName getArgs getAllArgs"),
    shortcut(&["SMLofNJ", "Cont"], "Cont").to("cont callcc throw"),
    shortcut(&["SMLofNJ", "Cont"], "NJCont").exactly(),
    shortcut(&["Unsafe"], "UnsafeBasics")
        .to("Vector Array CharVector CharArray Word8Vector Word8Array Real64Array"),
    shortcut(&["Posix", "Error"], "PosixError").exactly(),
    shortcut(&["Posix", "Signal"], "PosixSignal").exactly(),
    shortcut(&["Posix", "Process"], "PosixProcess").exactly(),
    shortcut(&["Posix", "ProcEnv"], "PosixProcEnv").exactly(),
    shortcut(&["Posix", "FileSys"], "PosixFileSys").exactly(),
    shortcut(&["Posix", "IO"], "PosixIO").exactly(),
    shortcut(&["Posix", "SysDB"], "PosixSysDB").exactly(),
    shortcut(&["Posix", "TTY"], "PosixTTY").exactly(),
    shortcut(&["Time"], "Times")
        .to("time Time zeroTime now toReal fromReal fmt toString compare + - < <= > >="),
];
