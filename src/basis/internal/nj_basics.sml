(* The parts of SMLofNJ that capture no continuation. *)

local
  (* The types take their names from this structure. *)
  structure SMLofNJ =
  struct
    structure SysInfo =
    struct
      exception UNKNOWN

      datatype os_kind = BEOS | MACOS | OS2 | UNIX | WIN32

      fun getOSKind () : os_kind = UNIX
      fun getOSName () : string = "Linux"
      fun getHostArch () : string = "AMD64"
    end

    fun exnHistory (_ : exn) : string list = []

    val getCmdName = CommandLine.name
    val getArgs = CommandLine.arguments

    fun getAllArgs () : string list = getCmdName () :: getArgs ()
  end
in
  structure NJBasics = SMLofNJ
end
