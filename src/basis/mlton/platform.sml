(* The names of processors and of operating systems. *)

local
  fun nameIn (names : (''a * string) list, wanted : ''a) : string =
    #2 (valOf (List.find (fn (each, _) => each = wanted) names))

  fun namedIn (names : ('a * string) list, text : string) : 'a option =
    let val lower = String.map Char.toLower
    in Option.map #1 (List.find (fn (_, name) => lower name = lower text) names) end

  (* The types take their names from this structure. *)
  structure MLton =
  struct
    structure Platform =
    struct
      structure Arch =
      struct
        datatype t =
          Alpha | AMD64 | ARM | ARM64 | HPPA | IA64 | LoongArch64 | m68k | MIPS | PowerPC
        | PowerPC64 | RISCV | S390 | Sparc | Wasm32 | X86

        local
          val names =
            [(Alpha, "Alpha"), (AMD64, "AMD64"), (ARM, "ARM"), (ARM64, "ARM64"), (HPPA, "HPPA"),
             (IA64, "IA64"), (LoongArch64, "LoongArch64"), (m68k, "m68k"), (MIPS, "MIPS"),
             (PowerPC, "PowerPC"), (PowerPC64, "PowerPC64"), (RISCV, "RISCV"), (S390, "S390"),
             (Sparc, "Sparc"), (Wasm32, "Wasm32"), (X86, "X86")]
        in
          val host = AMD64
          fun toString (arch : t) : string = nameIn (names, arch)
          fun fromString (text : string) : t option = namedIn (names, text)
        end
      end

      structure Format =
      struct
        datatype t = Archive | Executable | LibArchive | Library

        local
          val names =
            [(Archive, "Archive"), (Executable, "Executable"), (LibArchive, "LibArchive"),
             (Library, "Library")]
        in
          val host = Executable
          fun toString (format : t) : string = nameIn (names, format)
          fun fromString (text : string) : t option = namedIn (names, text)
        end
      end

      structure OS =
      struct
        datatype t =
          AIX | Cygwin | Darwin | FreeBSD | Hurd | HPUX | Linux | MinGW | NetBSD | OpenBSD
        | Solaris | WASI

        local
          val names =
            [(AIX, "AIX"), (Cygwin, "Cygwin"), (Darwin, "Darwin"), (FreeBSD, "FreeBSD"),
             (Hurd, "Hurd"), (HPUX, "HPUX"), (Linux, "Linux"), (MinGW, "MinGW"),
             (NetBSD, "NetBSD"), (OpenBSD, "OpenBSD"), (Solaris, "Solaris"), (WASI, "WASI")]
        in
          val host = Linux
          fun toString (system : t) : string = nameIn (names, system)
          fun fromString (text : string) : t option = namedIn (names, text)
        end
      end
    end
  end
in
  structure MLtonPlatform = MLton.Platform
end
