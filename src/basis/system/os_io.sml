(* The kinds of open files, and waiting for them. *)

local

structure Descriptors =
struct
  type iodesc = Host.iodesc

  fun serial (Host.Descriptor {serial, ...} : iodesc) : int = serial
    | serial (Host.Raw fd) = ~ fd

  (* NONE unless the runtime's table has them all. *)
  fun numbered (requests : (iodesc * word) list) : (int * word) list option =
    let
      fun add ((Host.Descriptor {number, ...}, wanted), SOME rest) = SOME ((!number, wanted) :: rest)
        | add _ = NONE
    in foldr add (SOME []) requests end

  fun hash (descriptor : iodesc) : word = Primitive.int_to_word (serial descriptor)

  fun compare (a : iodesc, b : iodesc) : order =
    if serial a < serial b then LESS else if a = b then EQUAL else GREATER

  datatype iodesc_kind = File | Directory | Link | Terminal | Pipe | Socket | Device

  structure Kind =
  struct
    val file = File and dir = Directory and symlink = Link and tty = Terminal and pipe = Pipe
    and socket = Socket and device = Device
  end

  (* Opening a link follows it, so no descriptor is of that kind. *)
  fun kind (descriptor : iodesc) : iodesc_kind =
    let
      fun is property =
        case descriptor of
          Host.Descriptor {number, ...} => Host.check (Primitive.file_is (!number, property)) = 1
        | Host.Raw fd => #is (valOf (!Host.onRaw)) (fd, property)
    in
      if is Property.Regular then File
      else if is Property.Directory then Directory
      else if is Property.Pipe then Pipe
      else if is Property.Socket then Socket
      else if is Property.Terminal then Terminal
      else Device
    end

  (* Each has a set of conditions: those that are wanted, and those that are met. *)
  type poll_desc = iodesc * word
  type poll_info = poll_desc * word

  exception Poll

  fun pollDesc (descriptor : iodesc) : poll_desc option = SOME (descriptor, 0w0)
  fun pollToIODesc ((descriptor, _) : poll_desc) : iodesc = descriptor

  fun wanting (condition : word, (descriptor, wanted) : poll_desc) : poll_desc =
    (descriptor, Primitive.word_or (wanted, condition))

  fun pollIn (request : poll_desc) : poll_desc = wanting (Condition.Readable, request)
  fun pollOut (request : poll_desc) : poll_desc = wanting (Condition.Writable, request)
  fun pollPri (request : poll_desc) : poll_desc = wanting (Condition.Urgent, request)

  fun poll (requests : poll_desc list, timeout : Times.time option) : poll_info list =
    let
      val time =
        case timeout of
          NONE => ~1
        | SOME time => if Times.microseconds time < 0 then 0 else Times.microseconds time
      fun collect (request :: requests, met :: rest, found) =
            collect (requests, rest, if met = 0w0 then found else (request, met) :: found)
        | collect (_, _, found) = rev found
      val met =
        case numbered requests of
          SOME files => Host.poll (files, time)
        | NONE => #poll (valOf (!Host.onRaw)) (requests, time)
    in collect (requests, met, []) end

  fun has (condition : word, (_, met) : poll_info) : bool =
    Primitive.word_and (met, condition) <> 0w0

  fun isIn (info : poll_info) : bool = has (Condition.Readable, info)
  fun isOut (info : poll_info) : bool = has (Condition.Writable, info)
  fun isPri (info : poll_info) : bool = has (Condition.Urgent, info)
  fun infoToPollDesc ((request, _) : poll_info) : poll_desc = request
end

(* The types take their names from this structure. *)
structure OS = struct structure IO :> OS_IO where type iodesc = Host.iodesc = Descriptors end

in
  structure OSIO = OS.IO
end
