(* The names and the numbers of protocols. *)

structure NetProtDB : NET_PROT_DB =
struct
  open PosixCall

  (* The answer of its request. *)
  datatype entry = Protocol of string

  fun protocol (Protocol answer : entry) : int = signed (answer, 0, 8)
  fun name (Protocol answer : entry) : string = hd (namesFrom (answer, 8))
  fun aliases (Protocol answer : entry) : string list = tl (namesFrom (answer, 8))

  fun getByName (name : string) : entry option =
    Option.map Protocol (search (Request.ProtocolByName, [text name]))

  fun getByNumber (protocol : int) : entry option =
    if protocol < 0 orelse protocol > 0x7FFFFFFF then NONE
    else Option.map Protocol (search (Request.ProtocolByNumber, [number protocol]))
end
