(* The functions of ARRAY2 and MONO_ARRAY2. The rows lie end to end in one array. *)

functor Array2Of (S : STORAGE) =
struct
  type 'a array = {cells : 'a S.array, rows : int, cols : int}
  type 'a region = {base : 'a array, row : int, col : int, nrows : int option, ncols : int option}

  datatype traversal = datatype Grid.traversal

  fun dimensions ({rows, cols, ...} : 'a array) : int * int = (rows, cols)
  fun nRows ({rows, ...} : 'a array) : int = rows
  fun nCols ({cols, ...} : 'a array) : int = cols

  fun array (rows : int, cols : int, x : 'a S.elem) : 'a array =
    {cells = S.new (Grid.area (rows, cols), x), rows = rows, cols = cols}

  local
    structure Build = Build (S)

    fun get ({cells, cols, ...} : 'a array, i : int, j : int) : 'a S.elem =
      S.sub (cells, Grid.index (cols, i, j))

    fun set ({cells, cols, ...} : 'a array, i : int, j : int, x : 'a S.elem) : unit =
      S.update (cells, Grid.index (cols, i, j), x)

    fun has ({rows, cols, ...} : 'a array, i : int, j : int) : bool =
      Range.below (i, rows) andalso Range.below (j, cols)

    fun whole ({rows, cols, ...} : 'a array) : Grid.rectangle =
      {row = 0, col = 0, rows = rows, cols = cols}

    fun checked ({base, row, col, nrows, ncols} : 'a region) : Grid.rectangle =
      {row = row,
       col = col,
       rows = Range.count (nRows base, row, nrows),
       cols = Range.count (nCols base, col, ncols)}
  in
    fun fromList (lists : 'a S.elem list list) : 'a array =
      let
        val cols = case lists of first :: _ => length first | [] => 0
        fun prepend (xs, rest) = if length xs = cols then xs @ rest else raise Size
      in {cells = Build.fromList (foldr prepend [] lists), rows = length lists, cols = cols} end

    fun tabulate (order : traversal) (rows : int, cols : int, f : int * int -> 'a S.elem)
        : 'a array =
      if Grid.area (rows, cols) = 0 then {cells = S.empty (), rows = rows, cols = cols}
      else if Primitive.may_reenter then
        let
          (* The line of the last element saves a division, and a second return may find any. *)
          fun inLines (width, element) =
            let
              val line = ref 0
              fun at k =
                (if Range.outside (k - !line * width, width) then line := k div width else ();
                 element (!line, k - !line * width))
            in S.tabulate (rows * cols, at) end
          fun transposed cells = inLines (cols, fn (i, j) => S.sub (cells, j * rows + i))
          val cells =
            case order of
              RowMajor => inLines (cols, f)
            | ColMajor => transposed (inLines (rows, fn (j, i) => f (i, j)))
        in {cells = cells, rows = rows, cols = cols} end
      else
        let
          val result = array (rows, cols, f (0, 0))
          fun fill (0, 0, ()) = ()
            | fill (i, j, ()) = set (result, i, j, f (i, j))
        in Grid.fold order fill () (whole result); result end

    fun sub (array : 'a array, i : int, j : int) : 'a S.elem =
      if has (array, i, j) then get (array, i, j) else raise Subscript

    fun update (array : 'a array, i : int, j : int, x : 'a S.elem) : unit =
      if has (array, i, j) then set (array, i, j, x) else raise Subscript

    fun row ({cells, rows, cols} : 'a array, i : int) : 'a S.vector =
      if Range.below (i, rows) then S.extract (cells, i * cols, cols) else raise Subscript

    fun column (array as {rows, cols, ...} : 'a array, j : int) : 'a S.vector =
      if Range.below (j, cols) then S.freeze (S.tabulate (rows, fn i => get (array, i, j)))
      else raise Subscript

    fun copy ({src, dst, dst_row, dst_col}
              : {src : 'a region, dst : 'a array, dst_row : int, dst_col : int}) : unit =
      let
        val {row, col, rows, cols} = checked src
        val {cells = source, cols = width, ...} = #base src
        val _ =
          checked {base = dst, row = dst_row, col = dst_col, nrows = SOME rows, ncols = SOME cols}
        fun copyRow i =
          S.copy (source, Grid.index (width, row + i, col),
                  #cells dst, Grid.index (nCols dst, dst_row + i, dst_col), cols)
        (* The regions may overlap, so a row is read before another is written over it. *)
        fun loop i =
          if i < rows then (copyRow (if dst_row <= row then i else rows - 1 - i); loop (i + 1))
          else ()
      in if cols = 0 then () else loop 0 end

    fun foldi (order : traversal) (f : int * int * 'a S.elem * 'b -> 'b) (initial : 'b)
              (region : 'a region) : 'b =
      Grid.fold order (fn (i, j, result) => f (i, j, get (#base region, i, j), result)) initial
        (checked region)

    fun fold (order : traversal) (f : 'a S.elem * 'b -> 'b) (initial : 'b) (array : 'a array) : 'b =
      Grid.fold order (fn (i, j, result) => f (get (array, i, j), result)) initial (whole array)

    fun modifyi (order : traversal) (f : int * int * 'a S.elem -> 'a S.elem) (region : 'a region)
        : unit =
      foldi order (fn (i, j, x, ()) => set (#base region, i, j, f (i, j, x))) () region

    fun modify (order : traversal) (f : 'a S.elem -> 'a S.elem) (array : 'a array) : unit =
      Grid.fold order (fn (i, j, ()) => set (array, i, j, f (get (array, i, j)))) () (whole array)
  end

  fun appi (order : traversal) (f : int * int * 'a S.elem -> unit) (region : 'a region) : unit =
    foldi order (fn (i, j, x, ()) => f (i, j, x)) () region

  fun app (order : traversal) (f : 'a S.elem -> unit) (array : 'a array) : unit =
    fold order (fn (x, ()) => f x) () array
end
