il direct v1

let low = λb:×[b64]. %bits_to_word(π₀ b) in
let signed = λx:×[×[b64], word].
  let b = π₀ x in
  let unused = π₁ x in
  %word_to_int(low ⟨%bits_sar(%bits_shl(π₀ b, unused), unused)⟩)
in
let fromNarrowInt = λn:int. ⟨%int_to_bits(n)⟩ in
let fromInt = λn:int.
  case case %int_lt(n, -2147483648) of
    | false ⇒ %int_gt(n, 2147483647)
    | true ⇒ true
    end of
  | false ⇒ fromNarrowInt n
  | true ⇒ raise[×[b64]] %make_exn[×[]](%Overflow, ⟨⟩)
  end
in
let toInt32 = λb:×[b64]. signed ⟨b, 0w32⟩ in
let fromChar = λc:char. fromNarrowInt %char_to_int(c) in
let toChar = λb:×[b64]. %int_to_char(%word_to_int(low b)) in
let fromReal = λx:×[f64]. ⟨%float_to_bits(π₀ x)⟩ in
let toReal = λb:×[b64]. ⟨%bits_to_float(π₀ b)⟩ in
let rec write : ×[bytes, int, int, ×[b64]] → ×[] = λx:×[bytes, int, int, ×[b64]].
  let buffer = π₀ x in
  let start = π₁ x in
  let width = π₂ x in
  let b = π₃ x in
  case %int_eq(width, 0) of
  | false ⇒
    let _ = %bytes_set(buffer, start, toChar b) in
    write ⟨buffer, %int_add(start, 1), %int_sub(width, 1), ⟨%bits_shr(π₀ b, 0w8)⟩⟩
  | true ⇒ ⟨⟩
  end
in
let read = λx:×[bytes, int, int].
  let buffer = π₀ x in
  let start = π₁ x in
  let width = π₂ x in
  let rec down : ×[int, ×[b64]] → ×[b64] = λx1:×[int, ×[b64]].
    let position = π₀ x1 in
    let higher = π₁ x1 in
    case %int_lt(position, start) of
    | false ⇒
      down
        ⟨%int_sub(position, 1),
            ⟨%bits_or(%bits_shl(π₀ higher, 0w8), π₀ (fromChar %bytes_get(buffer, position)))⟩⟩
    | true ⇒ higher
    end
  in
  down ⟨%int_sub(%int_add(start, width), 1), ⟨0x0⟩⟩
in
let holding = λx:×[int, ×[b64]].
  let width = π₀ x in
  let b = π₁ x in
  let buffer = %bytes_new(width, #"\x00") in
  let _ = write ⟨buffer, 0, width, b⟩ in
  buffer
in
let packRef = Λ'a. λx:×[int, 'a → ×[b64], ref['a]].
  let width = π₀ x in
  let encode = π₁ x in
  let cell = π₂ x in
  holding ⟨width, encode %ref_get['a](cell)⟩
in
let unpackRef = Λ'a. λx:×[int, ×[b64] → 'a, bytes, ref['a]].
  let width = π₀ x in
  let decode = π₁ x in
  let buffer = π₂ x in
  let cell = π₃ x in
  %ref_set['a](cell, decode (read ⟨buffer, 0, width⟩))
in
let Chr = %new_tag[×[]]("Chr") in
let chr = λ`code`:int.
  case %word_le(%int_to_word(`code`), 0w255) of
  | false ⇒ raise[char] %make_exn[×[]](Chr, ⟨⟩)
  | true ⇒ %int_to_char(`code`)
  end
in
let frexp = λx:×[×[f64], ref[int]].
  let t = fromReal (π₀ x) in
  let t1 = π₁ x in
  let t2 = packRef[int] ⟨4, fromInt, t1⟩ in
  let t3 = ⟨%float_to_bits(%import["frexp" : (f64, bytes) → f64](%bits_to_float(π₀ t), t2))⟩ in
  let _ = unpackRef[int] ⟨4, toInt32, t2, t1⟩ in
  toReal t3
in
let atoi = λpointer:×[b64]. λx:string.
  let t = ⟨%import_pointer[(b64, string) → b64](π₀ pointer, x)⟩ in
  toInt32 t
in
let put = λx:char.
  let t = fromChar x in
  let t1 = %import["putchar" : (b64) → ×[]](π₀ t) in
  t1
in
let exponent = %ref_new[int](0) in
let fraction = frexp ⟨⟨8.0⟩, exponent⟩ in
let number = atoi ⟨%import_address["atoi"]()⟩ "60\x00" in
let x =
  let _ =
    put
      (case %float_lt(π₀ fraction, 1.0) of
        | false ⇒ #"?"
        | true ⇒ chr %int_add(%int_add(number, %ref_get[int](exponent)), 1)
        end)
  in
  put #"\n"
in
⟨⟩
