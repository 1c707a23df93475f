(* MLton.TextIO. *)

structure MLtonTextIO =
  DescriptorStreamsOf
    (structure Stream = TextIO
     val nothing = ""
     val reader = PosixIO.mkTextReader
     val writer = PosixIO.mkTextWriter
     fun behindReader (TextPrimIO.RD {ioDesc, ...}) : Host.iodesc option = ioDesc
     fun behindWriter (TextPrimIO.WR {ioDesc, ...}) : Host.iodesc option = ioDesc)
