il opt v1

let label h = λe:exn. uncaught e in
let Chr = %new_tag[×[]]("Chr") in
let buffer = %bytes_new(4, #"\x00") else h in
do
  let rec label write = λ⟨x:int, x1:int, x2:b64⟩.
    let v = %int_eq(x1, 0) in
    case v of
    | false ⇒
      let v1 = %bits_to_word(x2) in
      let v2 = %word_to_int(v1) in
      let v3 = %int_to_char(v2) in
      let _ = %bytes_set(buffer, x, v3) else h in
      let v4 = %int_wrapping_add(x, 1) in
      let v5 = %int_sub(x1, 1) else h in
      let v6 = %bits_shr(x2, 0w8) in
      write ⟨v4, v5, v6⟩
    | true ⇒ k ⟨⟩
    end
  in
  write ⟨0, 4, 0x0⟩
where label k = λ⟨⟩.
let v = %import["frexp" : (f64, bytes) → f64](8.0, buffer) in
do
  let rec label down = λ⟨x:int, x1:b64⟩.
    let v1 = %int_lt(x, 0) in
    case v1 of
    | false ⇒
      let v2 = %int_wrapping_add(x, -1) in
      let v3 = %bits_shl(x1, 0w8) in
      let v4 = %bytes_get(buffer, x) else h in
      let v5 = %char_to_int(v4) in
      let v6 = %int_to_bits(v5) in
      let v7 = %bits_or(v3, v6) in
      down ⟨v2, v7⟩
    | true ⇒ k x1
    end
  in
  down ⟨3, 0x0⟩
where label k = λv1:b64.
let v2 = %bits_shl(v1, 0w32) in
let v3 = %bits_sar(v2, 0w32) in
let v4 = %bits_to_word(v3) in
let v5 = %word_to_int(v4) in
let v6 = %import_address["atoi"]() in
let v7 = %import_pointer[(b64, string) → b64](v6, "60\x00") in
let v8 = %bits_shl(v7, 0w32) in
let v9 = %bits_sar(v8, 0w32) in
let v10 = %bits_to_word(v9) in
let v11 = %word_to_int(v10) in
let v12 = %float_lt(v, 1.0) in
let label j = λv13:char.
  let v14 = %char_to_int(v13) in
  let v15 = %int_to_bits(v14) in
  let t = %import["putchar" : (b64) → ×[]](v15) in
  let t1 = %import["putchar" : (b64) → ×[]](0xa) in
  halt
in
case v12 of
| false ⇒ j #"?"
| true ⇒
  let v13 = %int_add(v11, v5) else h in
  let v14 = %int_add(v13, 1) else h in
  let v15 = %int_to_word(v14) in
  let v16 = %word_le(v15, 0w255) in
  case v16 of
  | false ⇒
    let e = %make_exn[×[]](Chr, ⟨⟩) in
    let _ = %note_raise(e) in
    h e
  | true ⇒
    let v17 = %int_to_char(v14) in
    j v17
  end
end
