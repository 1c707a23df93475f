(* Requests to the operating system. Question, Change and the like are in common/src/requests.rs. *)

local
  (* The type takes its name from this structure. The number is ~1 once the file is closed, and may
     then be given out again, unlike the serial. Posix and the sockets have the system's own. *)
  structure OS =
  struct
    structure IO =
    struct
      datatype iodesc = Descriptor of {serial : int, number : int ref} | Raw of int
    end
  end
in
  structure Host =
  struct
    open OS.IO

    val serials = ref 0

    (* Set as the first Raw is made, so that no other program carries the code. *)
    val onRaw : {poll : (iodesc * word) list * int -> word list, is : int * int -> bool} option ref =
      ref NONE

    fun describe (number : int ref) : iodesc =
      (serials := !serials + 1; Descriptor {serial = !serials, number = number})

    fun check (result : int) : int = if result < 0 then raise System.error (~ result) else result

    fun change (what : int, path : string, other : string) : unit =
      ignore (check (Primitive.path_change (what, path, other)))

    fun decode (reply : string, failed : int -> 'a, found : string -> 'a) : 'a =
      case ord (Primitive.string_get (reply, 0)) of
        0 => found (substring (reply, 1, size reply - 1))
      | number => failed number

    fun expect (reply : string) : string =
      decode (reply, fn number => raise System.error number, fn text => text)

    fun ask (question : int, subject : string) : string =
      expect (Primitive.system_ask (question, subject))

    fun askMaybe (question : int, subject : string) : string option =
      decode (Primitive.system_ask (question, subject), fn _ => NONE, SOME)

    (* C would find "a=b" in the variable a, if its value began with "b=". *)
    fun getEnv (name : string) : string option =
      let fun isName i = i < 0 orelse Primitive.string_get (name, i) <> #"=" andalso isName (i - 1)
      in if isName (size name - 1) then askMaybe (Question.Variable, name) else NONE end

    (* The conditions that are met of each file, within a time that is endless if it is negative. *)
    fun poll (requests : (int * word) list, time : int) : word list =
      let
        fun encode ((number, wanted), later) =
          foldr (fn (scale, later) => chr (number div scale mod 256) :: later)
            (chr (Primitive.word_to_int wanted) :: later) [0x1000000, 0x10000, 0x100, 1]
        val met = expect (Primitive.file_poll (implode (foldr encode [] requests), time))
      in map (Primitive.int_to_word o ord) (explode met) end
  end
end
