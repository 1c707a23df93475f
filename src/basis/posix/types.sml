(* The types that the parts of Posix share. *)

local
  (* The types take their names from this structure. *)
  structure Posix =
  struct
    structure Signal = struct datatype signal = Signal of int end
    structure Process = struct datatype pid = Pid of int end

    structure ProcEnv =
    struct
      datatype uid = Uid of int
      datatype gid = Gid of int
    end

    structure FileSys = struct datatype file_desc = Fd of int end
  end
in
  structure PosixTypes = struct open Posix.Signal Posix.Process Posix.ProcEnv Posix.FileSys end
end
