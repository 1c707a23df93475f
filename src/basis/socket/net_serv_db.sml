(* The names and the ports of services. *)

structure NetServDB : NET_SERV_DB =
struct
  open PosixCall

  (* The answer of its request. *)
  datatype entry = Service of string

  fun port (Service answer : entry) : int = signed (answer, 0, 8)
  fun protocol (Service answer : entry) : string = hd (namesFrom (answer, 8))
  fun name (Service answer : entry) : string = hd (tl (namesFrom (answer, 8)))
  fun aliases (Service answer : entry) : string list = tl (tl (namesFrom (answer, 8)))

  fun get (request : int, key : string, protocol : string option) : entry option =
    Option.map Service (search (request, [key, text (getOpt (protocol, ""))]))

  fun getByName (name : string, protocol : string option) : entry option =
    get (Request.ServiceByName, text name, protocol)

  fun getByPort (port : int, protocol : string option) : entry option =
    if port < 0 orelse port > 0xFFFF then NONE else get (Request.ServiceByPort, number port, protocol)
end
