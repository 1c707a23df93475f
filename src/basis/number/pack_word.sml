(* Words as bytes, in either order. *)

local
  structure Of16 =
  struct
    val bytesPerElem = 2
    val ofString = Primitive.string_get16
    val ofBytes = Primitive.bytes_get16
    val toBytes = Primitive.bytes_set16
  end

  structure Of32 =
  struct
    val bytesPerElem = 4
    val ofString = Primitive.string_get32
    val ofBytes = Primitive.bytes_get32
    val toBytes = Primitive.bytes_set32
  end

  structure Of64 =
  struct
    val bytesPerElem = 8
    val ofString = Primitive.string_get64
    val ofBytes = Primitive.bytes_get64
    val toBytes = Primitive.bytes_set64
  end
in
  structure PackWord16Big = PackWord (open Of16 val isBigEndian = true)
  structure PackWord16Little = PackWord (open Of16 val isBigEndian = false)
  structure PackWord32Big = PackWord (open Of32 val isBigEndian = true)
  structure PackWord32Little = PackWord (open Of32 val isBigEndian = false)
  structure PackWord64Big = PackWord (open Of64 val isBigEndian = true)
  structure PackWord64Little = PackWord (open Of64 val isBigEndian = false)
end
