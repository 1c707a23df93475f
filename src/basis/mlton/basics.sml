(* The parts of the structure MLton that need little of the library. *)

local
  (* The types take their names from this structure. *)
  structure MLton =
  struct
    val isMLton = false
    val debug = false
    val safe = true

    fun eq (a : 'a, b : 'a) : bool = Primitive.value_same (a, b)
    fun size (value : 'a) : Primitive.int_inf = Primitive.Small (Primitive.value_size value)

    (* Sharing saves room and changes no result, so it may be left undone. *)
    fun share (_ : 'a) : unit = ()
    fun shareAll () : unit = ()

    structure GC =
    struct
      val collect = Collector.collect

      (* Each major collection fits the heap to what is alive, and it grows again as needed. *)
      val pack = collect
      fun unpack () : unit = ()
    end

    fun sizeAll (_ : 'a) : Primitive.int_inf =
      (Collector.collectOnly (); Primitive.Small (Primitive.heap_size ()))

    structure Array =
    struct
      fun unfoldi (count : int, seed : 'b, step : int * 'b -> 'a * 'b) : 'a array * 'b =
        let
          val state = ref seed
          fun element i = let val (x, next) = step (i, !state) in state := next; x end
          val array = Array.tabulate (count, element)
        in (array, !state) end
    end

    structure Vector =
    struct
      fun unfoldi (count : int, seed : 'b, step : int * 'b -> 'a * 'b) : 'a vector * 'b =
        let val (array, last) = Array.unfoldi (count, seed, step)
        in (Primitive.vector_of_array array, last) end

      fun create (count : int)
          : {done : unit -> 'a vector, sub : int -> 'a, update : int * 'a -> unit} =
        let
          val () = Range.checkLength count
          val cells = ref (Primitive.array_empty ())
          val filled = ref 0
          val isDone = ref false
          fun sub i = if i < !filled then Primitive.array_get (!cells, i) else raise Subscript
          fun update (i, x) =
            if !isDone orelse i > !filled orelse not (Range.below (i, count)) then raise Subscript
            else
              (if !filled = 0 then cells := Primitive.array_new (count, x)
               else Primitive.array_set (!cells, i, x);
               if i = !filled then filled := i + 1 else ())
          fun done () =
            if !isDone then raise Fail "the vector has been taken already"
            else if !filled < count then raise Fail "the vector is not full"
            else (isDone := true; Primitive.vector_of_array (!cells))
        in {done = done, sub = sub, update = update} end
    end

    structure Exn =
    struct
      fun addExnMessager (messager : exn -> string option) : unit =
        Messagers.all := messager :: !Messagers.all

      (* So it is in MLton too, unless histories are switched on. *)
      fun history (_ : exn) : string list = []

      fun defaultTopLevelHandler (error : exn) : 'a =
        (Primitive.note_uncaught error; Exit.exit Exit.failure)

      val topLevelHandler = defaultTopLevelHandler
    end

    (* As it is in a program that MLton builds without profiling. *)
    structure Profile =
    struct
      val isOn = false

      structure Data =
      struct
        abstype t = Data of unit ref
        with
          fun malloc () : t = Data (ref ())
          fun equals (Data a : t, Data b : t) : bool = a = b
          fun free (_ : t) : unit = ()
          fun write (_ : t, _ : string) : unit = ()
        end
      end

      fun withData (_ : Data.t, action : unit -> 'a) : 'a = action ()
    end
  end
in
  structure MLtonBasics = MLton
end
