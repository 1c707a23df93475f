(* The names and the addresses of hosts. *)

structure NetHostDB : NET_HOST_DB =
struct
  open SocketTypes PosixCall

  datatype entry = Host of {addrs : in_addr list, names : string list}

  fun name (Host {names, ...} : entry) : string = hd names
  fun aliases (Host {names, ...} : entry) : string list = tl names
  fun addrType (_ : entry) : addr_family = Family inetFamily
  fun addrs (Host {addrs, ...} : entry) : in_addr list = addrs
  fun addr (host : entry) : in_addr = hd (addrs host)

  fun decode (answer : string) : entry =
    let val count = signed (answer, 0, 8)
    in
      Host {addrs = List.tabulate (count, fn i => InternetAddress (substring (answer, 8 + 4 * i, 4))),
            names = namesFrom (answer, 8 + 4 * count)}
    end

  fun getByName (name : string) : entry option =
    Option.map decode (search (Request.HostByName, [text name]))

  fun getByAddr (InternetAddress bytes : in_addr) : entry option =
    Option.map decode (search (Request.HostByAddress, [block bytes]))

  fun getHostName () : string =
    hd (namesFrom (substring (ask (Request.SystemName, [], 390), 65, 65), 0))

  fun toString (InternetAddress bytes : in_addr) : string =
    String.concatWith "." (map (Primitive.int_to_string o ord) (explode bytes))

  (* One to four numbers as C writes them. The last fills the bytes that are left. *)
  fun scan (getc : (char, 's) StringCvt.reader) (source : 's) : (in_addr * 's) option =
    let
      val tooLarge = 0x100000000
      fun digits (base, source) =
        Digits.fold (base, fn (d, n) => Int.min (base * n + d, tooLarge), 0) getc source
      fun numeral source =
        case getc source of
          SOME (#"0", rest) =>
            (case Option.mapPartial
                    (fn (c, after) => if Char.toLower c = #"x" then digits (16, after) else NONE)
                    (getc rest) of
               NONE => digits (8, source)
             | hexadecimal => hexadecimal)
        | _ => digits (10, source)
      fun finish (front, last, rest) =
        let val bytes = little (4 - size front) last
        in
          if unsigned (bytes, 0, size bytes) <> last then NONE
          else SOME (InternetAddress (front ^ implode (rev (explode bytes))), rest)
        end
      fun parts (front, (last, rest)) =
        case (size front < 3, getc rest) of
          (true, SOME (#".", after)) =>
            (case numeral after of
               SOME next => if last > 255 then NONE else parts (front ^ little 1 last, next)
             | NONE => finish (front, last, rest))
        | _ => finish (front, last, rest)
    in Option.mapPartial (fn first => parts ("", first)) (numeral (StringCvt.skipWS getc source)) end

  fun fromString (text : string) : in_addr option = StringCvt.scanString scan text
end
