(* MLton.BinIO. *)

structure MLtonBinIO =
  DescriptorStreamsOf
    (structure Stream = BinIO
     val nothing = Raw.vectorOfString ""
     val reader = PosixIO.mkBinReader
     val writer = PosixIO.mkBinWriter
     fun behindReader (BinPrimIO.RD {ioDesc, ...}) : Host.iodesc option = ioDesc
     fun behindWriter (BinPrimIO.WR {ioDesc, ...}) : Host.iodesc option = ioDesc)
