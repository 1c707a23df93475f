(* Reads and writes the memory of C, up to eight bytes at a time. *)

structure ForeignMemory =
struct
  local
    type bits = Primitive.bits

    val copyIn = _import "memcpy" : Primitive.bytes * bits * bits -> unit;
    val copyOut = _import "memcpy" : bits * Primitive.bytes * bits -> unit;
  in
    fun fetch (address : bits, width : int) : bits =
      let val buffer = Primitive.bytes_new (width, #"\000")
      in copyIn (buffer, address, Primitive.int_to_bits width); Foreign.read (buffer, 0, width) end

    fun store (address : bits, width : int, value : bits) : unit =
      copyOut (address, Foreign.holding (width, value), Primitive.int_to_bits width)
  end
end
