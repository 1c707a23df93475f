il opt v1

datatype `IntInf.int` = Small(int) | Big(string)
datatype `StringCvt.radix` = BIN | OCT | DEC | HEX
datatype `IntInf.operation`
  = Add
  | Subtract
  | Multiply
  | Quot
  | Rem
  | Divide
  | Modulo
  | And
  | Or
  | Xor
  | Left
  | Right
  | Compare
datatype suit = Clubs | Diamonds | Hearts | Spades
datatype list = nil | ::(×[¬exn, exn], list)
datatype option = NONE | SOME
datatype option1 = NONE1 | SOME1(¬(; ¬() × ¬exn))
datatype list1 = nil1 | `::1`(suit, list1)
datatype list2 = nil2 | `::2`(int, list2)
datatype list3 = nil3 | `::3`(char, list3)
datatype list4 = nil4 | `::4`(string, list4)

let h = λe:exn. uncaught e in
let label h1 = λv:exn. h v in
let SysErr = %new_tag[×[string, option]]("SysErr") in
let Io = %new_tag[×[exn, string, string]]("Io") in
let compute = λ⟨x:`IntInf.operation`, x1:`IntInf.int`, x2:`IntInf.int`; k:¬`IntInf.int`, h2:¬exn⟩.
  let label make = λlimbs:string.
    let v = %string_length(limbs) in
    let v1 = %int_gt(v, 9) in
    case v1 of
    | false ⇒
      let v2 = %int_eq(v, 0) in
      case v2 of
      | false ⇒
        let v3 = %string_get64(limbs, 0) else h2 in
        let v4 = %int_eq(v, 8) in
        case v4 of
        | false ⇒
          let v5 = %bits_gt(v3, 0x4000000000000000) in
          case v5 of
          | false ⇒
            let v6 = %bits_sub(0x0, v3) in
            let v7 = %bits_to_word(v6) in
            let v8 = %word_to_int(v7) in
            let v9 = Small(v8) in
            k v9
          | true ⇒
            let v6 = Big(limbs) in
            k v6
          end
        | true ⇒
          let v5 = %bits_lt(v3, 0x4000000000000000) in
          case v5 of
          | false ⇒
            let v6 = Big(limbs) in
            k v6
          | true ⇒
            let v6 = %bits_to_word(v3) in
            let v7 = %word_to_int(v6) in
            let v8 = Small(v7) in
            k v8
          end
        end
      | true ⇒
        let v3 = Small(0) in
        k v3
      end
    | true ⇒
      let v2 = Big(limbs) in
      k v2
    end
  in
  do
    case x1 of
    | Small(n) ⇒ k1 ⟨"", n⟩
    | Big(limbs) ⇒ k1 ⟨limbs, 0⟩
    end
  where label k1 = λ⟨x3:string, x4:int⟩.
  do
    case x2 of
    | Small(n) ⇒ k1 ⟨"", n⟩
    | Big(limbs) ⇒ k1 ⟨limbs, 0⟩
    end
  where label k1 = λ⟨x5:string, x6:int⟩.
  case x of
  | Add ⇒
    do
      case x1 of
      | Small(n) ⇒
        let v = %int_eq(n, 0) in
        case v of
        | false ⇒ k1 ⟨⟩
        | true ⇒ k x2
        end
      | Big(x7) ⇒ k1 ⟨⟩
      end
    where label k1 = λ⟨⟩.
    let label k1 = λ⟨⟩.
      let v = %big_add(x3, x4, x5, x6) else h2 in
      make v
    in
    case x2 of
    | Small(n) ⇒
      let v = %int_eq(n, 0) in
      case v of
      | false ⇒ k1 ⟨⟩
      | true ⇒ k x1
      end
    | Big(x7) ⇒ k1 ⟨⟩
    end
  | Subtract ⇒
    let label k1 = λ⟨⟩.
      let v = %big_sub(x3, x4, x5, x6) else h2 in
      make v
    in
    case x2 of
    | Small(n) ⇒
      let v = %int_eq(n, 0) in
      case v of
      | false ⇒ k1 ⟨⟩
      | true ⇒ k x1
      end
    | Big(x7) ⇒ k1 ⟨⟩
    end
  | Multiply ⇒
    let v = %int_eq(x4, 1) in
    case v of
    | false ⇒
      let v1 = %int_eq(x6, 1) in
      case v1 of
      | false ⇒
        let v2 = %big_mul(x3, x4, x5, x6) else h2 in
        make v2
      | true ⇒ k x1
      end
    | true ⇒ k x2
    end
  | Quot ⇒
    let v = %int_eq(x6, 1) in
    case v of
    | false ⇒
      let v1 = %big_quot(x3, x4, x5, x6) else h2 in
      make v1
    | true ⇒ k x1
    end
  | Rem ⇒
    let v = %big_rem(x3, x4, x5, x6) else h2 in
    make v
  | Divide ⇒
    let v = %int_eq(x6, 1) in
    case v of
    | false ⇒
      let v1 = %big_div(x3, x4, x5, x6) else h2 in
      make v1
    | true ⇒ k x1
    end
  | Modulo ⇒
    let v = %big_mod(x3, x4, x5, x6) else h2 in
    make v
  | And ⇒
    let v = %big_and(x3, x4, x5, x6) else h2 in
    make v
  | Or ⇒
    let v = %big_or(x3, x4, x5, x6) else h2 in
    make v
  | Xor ⇒
    let v = %big_xor(x3, x4, x5, x6) else h2 in
    make v
  | Left ⇒
    let v = %int_to_word(x6) in
    let v1 = %big_shl(x3, x4, v) else h2 in
    make v1
  | Right ⇒
    let v = %int_to_word(x6) in
    let v1 = %big_sar(x3, x4, v) in
    make v1
  | Compare ⇒
    let label j = λv:int.
      let v1 = Small(v) in
      k v1
    in
    case x1 of
    | Small(x7) ⇒
      let label k1 = λv:int.
        let v1 = %int_neg(v) else h2 in
        j v1
      in
      case x2 of
      | Small(n) ⇒
        let v = %int_lt(n, 0) in
        case v of
        | false ⇒
          let v1 = %int_eq(n, 0) in
          case v1 of
          | false ⇒ k1 1
          | true ⇒ k1 0
          end
        | true ⇒ k1 -1
        end
      | Big(limbs) ⇒
        let v = %string_length(limbs) in
        let v1 = %int_to_word(v) in
        let v2 = %word_and(v1, 0w1) in
        let v3 = %word_eq(v2, 0w1) in
        case v3 of
        | false ⇒ k1 1
        | true ⇒ k1 -1
        end
      end
    | Big(x7) ⇒
      case x2 of
      | Small(x8) ⇒
        let v = %string_length(x7) in
        let v1 = %int_to_word(v) in
        let v2 = %word_and(v1, 0w1) in
        let v3 = %word_eq(v2, 0w1) in
        case v3 of
        | false ⇒ j 1
        | true ⇒ j -1
        end
      | Big(x8) ⇒
        let v = %big_compare(x3, x5) in
        j v
      end
    end
  end
in
let Stop = %new_tag[×[]]("Stop") in
let count = λ⟨x:suit, x1:list1, x2:int; k:¬int, h2:¬exn⟩.
  let rec label count = λ⟨x3:list1, x4:int⟩.
    case x3 of
    | nil1 ⇒
      let v = %int_gt(x4, 9) in
      case v of
      | false ⇒
        let v1 = %int_lt(x4, 2) in
        case v1 of
        | false ⇒ k x4
        | true ⇒ k 2
        end
      | true ⇒
        let e = %make_exn[×[]](Stop, ⟨⟩) in
        let _ = %note_raise(e) in
        h2 e
      end
    | `::1`(y, rest) ⇒
      let label k1 = λ⟨⟩.
        let v = %int_add(x4, 1) else h2 in
        count ⟨rest, v⟩
      in
      case x of
      | Clubs ⇒
        case y of
        | Clubs ⇒ k1 ⟨⟩
        | _ ⇒ count ⟨rest, x4⟩
        end
      | Diamonds ⇒
        case y of
        | Diamonds ⇒ k1 ⟨⟩
        | _ ⇒ count ⟨rest, x4⟩
        end
      | Hearts ⇒
        case y of
        | Hearts ⇒ k1 ⟨⟩
        | _ ⇒ count ⟨rest, x4⟩
        end
      | Spades ⇒
        case y of
        | Spades ⇒ k1 ⟨⟩
        | _ ⇒ count ⟨rest, x4⟩
        end
      end
    end
  in
  count ⟨x1, x2⟩
in
let rec search = λ⟨x:¬int, x1:list2; k:¬int, h2:¬exn⟩.
  case x1 of
  | nil2 ⇒ k 0
  | `::2`(x2, rest) ⇒
    let v = %int_gt(x2, 20) in
    case v of
    | false ⇒
      let label k1 = λv1:int.
        let v2 = %int_add(1, v1) else h2 in
        k v2
      in
      case rest of
      | nil2 ⇒ k1 0
      | `::2`(x3, rest1) ⇒
        let v1 = %int_gt(x3, 20) in
        case v1 of
        | false ⇒
          let label k2 = λv2:int.
            let v3 = %int_add(1, v2) else h2 in
            k1 v3
          in
          case rest1 of
          | nil2 ⇒ k2 0
          | `::2`(x4, rest2) ⇒
            let v2 = %int_gt(x4, 20) in
            case v2 of
            | false ⇒
              let label k3 = λv3:int.
                let v4 = %int_add(1, v3) else h2 in
                k2 v4
              in
              case rest2 of
              | nil2 ⇒ k3 0
              | `::2`(x5, rest3) ⇒
                let v3 = %int_gt(x5, 20) in
                case v3 of
                | false ⇒
                  let label k4 = λv4:int.
                    let v5 = %int_add(1, v4) else h2 in
                    k3 v5
                  in
                  search ⟨x, rest3, k4, h2⟩
                | true ⇒ x x5
                end
              end
            | true ⇒ x x4
            end
          end
        | true ⇒ x x3
        end
      end
    | true ⇒ x x2
    end
  end
in
let v = %array_new[int](7, 0) else h1 in
do
  let rec label fill = λx:int.
    let v1 = %array_length[int](v) in
    let v2 = %int_lt(x, v1) in
    case v2 of
    | false ⇒ k ⟨⟩
    | true ⇒
      let v3 = %int_mul(x, x) else h1 in
      let _ = %array_set[int](v, x, v3) else h1 in
      let v4 = %int_wrapping_add(x, 1) in
      fill v4
    end
  in
  fill 0
where label k = λ⟨⟩.
let v1 = %bytes_new(8, #"\x00") else h1 in
let v2 = %bytes_set32(v1, 1, 0x4030201) else h1 in
let v3 = Hearts in
let v4 = Hearts in
let v5 = Clubs in
let v6 = Hearts in
let v7 = Hearts in
let v8 = nil1 in
let v9 = `::1`(v7, v8) in
let v10 = `::1`(v6, v9) in
let v11 = `::1`(v5, v10) in
let v12 = `::1`(v4, v11) in
do count ⟨v3, v12, 0, k, h1⟩ where label k = λv13:int.
let v14 = Spades in
let v15 = nil1 in
do count ⟨v14, v15, 0, k, h1⟩ where label k = λv16:int.
let v17 = %int_add(v13, v16) else h1 in
let v18 = %int_to_string(v17) in
do
  let label h2 = λx:exn.
    match x of
    | Stop(_) ⇒ j "stopped"
    | _ ⇒ h x
    end
  in
  let v19 = Diamonds in
  let v20 = nil1 in
  let label k = λv21:int.
    let v22 = %int_to_string(v21) in
    j v22
  in
  count ⟨v19, v20, 10, k, h2⟩
where label j = λv19:string.
do
  let label k1 = λv20:int. k v20 in
  let label h2 = λv20:exn. h v20 in
  let v20 = nil2 in
  let label k2 = λv21:list2. search ⟨k, v21, k1, h2⟩ in
  let v21 = %array_length[int](v) in
  let v22 = %int_wrapping_add(v21, -1) in
  let rec label loop = λ⟨x:int, x1:list2⟩.
    let v23 = %int_lt(x, 0) in
    case v23 of
    | false ⇒
      let v24 = %int_wrapping_add(x, -1) in
      let v25 = %array_get[int](v, x) else h2 in
      let v26 = `::2`(v25, x1) in
      loop ⟨v24, v26⟩
    | true ⇒ k2 x1
    end
  in
  loop ⟨v22, v20⟩
where k = λv20:int.
let label h2 = λv21:exn. h v21 in
let v21 = %int_to_string(v20) in
do
  let rec label mix = λ⟨x:b64, x1:int⟩.
    switch x1 of
    | 0 ⇒ k x
    | _ ⇒
      let v22 = %bits32_mul(x, 0x20) in
      let v23 = %bits_shr(x, 0w27) in
      let v24 = %bits_or(v22, v23) in
      let v25 = %bits32_mul(v24, 0x10dcd) in
      let v26 = %bits32_add(v25, 0x1) in
      let v27 = %int_sub(x1, 1) else h2 in
      mix ⟨v26, v27⟩
    end
  in
  mix ⟨0x7, 100⟩
where label k = λv22:b64.
do
  let v23 = nil3 in
  let rec label loop = λ⟨x:b64, x1:list3⟩.
    let x2 = %bits_to_word(x) in
    let v24 = %word_mod(x2, 0w16) else h2 in
    let digit = %word_to_int(v24) in
    let v25 = %string_get("0123456789ABCDEF", digit) else h2 in
    let digits = `::3`(v25, x1) in
    let v26 = %bits_lt(x, 0x10) in
    case v26 of
    | false ⇒
      let v27 = %word_div(x2, 0w16) else h2 in
      let v28 = %word_to_bits(v27) in
      loop ⟨v28, digits⟩
    | true ⇒
      do
        let rec label count1 = λ⟨x3:list3, x4:int⟩.
          case x3 of
          | nil3 ⇒ k1 x4
          | `::3`(x5, rest) ⇒
            let v27 = %int_add(x4, 1) else h2 in
            count1 ⟨rest, v27⟩
          end
        in
        count1 ⟨digits, 0⟩
      where label k1 = λv27:int.
      let buffer = %bytes_new(v27, #"\x00") else h2 in
      let rec label fill = λ⟨x3:list3, x4:int⟩.
        case x3 of
        | nil3 ⇒
          let v28 = %bytes_freeze(buffer) in
          k v28
        | `::3`(c, rest) ⇒
          let _ = %bytes_set(buffer, x4, c) else h2 in
          let v28 = %int_wrapping_add(x4, 1) in
          fill ⟨rest, v28⟩
        end
      in
      fill ⟨digits, 0⟩
    end
  in
  loop ⟨v22, v23⟩
where label k = λv23:string.
let v24 = %bytes_get32(v1, 1) else h2 in
let label k = λv25:string.
  let v26 = Small(3) in
  do
    let v27 = Left in
    let v28 = Small(100) in
    compute ⟨v27, v26, v28, k, h2⟩
  where label k = λv27:`IntInf.int`.
  let v28 = Small(12345) in
  do
    case v27 of
    | Small(x) ⇒
      let v29 = %int_mul_fits(x, 12345) in
      case v29 of
      | false ⇒
        let v30 = Multiply in
        compute ⟨v30, v27, v28, k, h2⟩
      | true ⇒
        let v30 = %int_to_word(x) in
        let v31 = %word_mul(v30, 0w12345) in
        let v32 = %word_to_int(v31) in
        let v33 = Small(v32) in
        k v33
      end
    | _ ⇒
      let v29 = Multiply in
      compute ⟨v29, v27, v28, k, h2⟩
    end
  where label k = λv29:`IntInf.int`.
  do
    let label k1 = λn:int.
      let v30 = %int_to_string(n) in
      k v30
    in
    let label k2 = λv30:`IntInf.int`.
      case v30 of
      | Small(n) ⇒ k1 n
      | Big(limbs) ⇒
        let v31 = %big_to_string(limbs, 10) else h2 in
        k v31
      end
    in
    case v29 of
    | Small(x) ⇒
      let v30 = %int_div(x, 7) else h2 in
      k1 v30
    | _ ⇒
      let v30 = Small(7) in
      let v31 = Divide in
      compute ⟨v31, v29, v30, k2, h2⟩
    end
  where label k = λv30:string.
  let v31 = nil4 in
  let v32 = `::4`(v30, v31) in
  let v33 = `::4`(v25, v32) in
  let v34 = `::4`(v23, v33) in
  let v35 = `::4`(v21, v34) in
  let v36 = `::4`(v19, v35) in
  let label k = λ⟨⟩. halt in
  let rec label loop = λ⟨x:string, rest:list4⟩.
    let v37 = %string_append(x, "\n") else h2 in
    let v38 = %file_print(v37) in
    let v39 = %int_ge(v38, 0) in
    case v39 of
    | false ⇒
      let v40 = %int_neg(v38) else h2 in
      let text = %error_message(v40) in
      let v41 = SOME in
      let v42 = ⟨text, v41⟩ in
      let v43 = %make_exn[×[string, option]](SysErr, v42) in
      let v44 = %exn_with_message(v43, text) in
      let v45 = ⟨v44, "print", "<stdOut>"⟩ in
      let v46 = %make_exn[×[exn, string, string]](Io, v45) in
      let v47 = %error_message(v40) in
      let v48 = %string_append("SysErr: ", v47) else h2 in
      let v49 = %string_append("print", " \"") else h2 in
      let v50 = %string_append(v49, "<stdOut>") else h2 in
      let v51 = %string_append(v50, "\" failed with ") else h2 in
      let v52 = %string_append(v51, v48) else h2 in
      let e = %exn_with_message(v46, v52) in
      let _ = %note_raise(e) in
      h2 e
    | true ⇒
      case rest of
      | nil4 ⇒ k ⟨⟩
      | `::4`(x1, rest1) ⇒ loop ⟨x1, rest1⟩
      end
    end
  in
  loop ⟨v18, v36⟩
in
let v25 = %bits_lt(v24, 0x10) in
case v25 of
| false ⇒
  let v26 = %bits_div(v24, 0x10) else h2 in
  do
    let v27 = %bits_to_word(v26) in
    let v28 = nil3 in
    let rec label loop = λ⟨x:word, x1:list3⟩.
      let v29 = %word_mod(x, 0w16) else h2 in
      let digit = %word_to_int(v29) in
      let v30 = %string_get("0123456789ABCDEF", digit) else h2 in
      let digits = `::3`(v30, x1) in
      let v31 = %word_lt(x, 0w16) in
      case v31 of
      | false ⇒
        let v32 = %word_div(x, 0w16) else h2 in
        loop ⟨v32, digits⟩
      | true ⇒
        do
          let rec label count1 = λ⟨x2:list3, x3:int⟩.
            case x2 of
            | nil3 ⇒ k2 x3
            | `::3`(x4, rest) ⇒
              let v32 = %int_add(x3, 1) else h2 in
              count1 ⟨rest, v32⟩
            end
          in
          count1 ⟨digits, 0⟩
        where label k2 = λv32:int.
        let buffer = %bytes_new(v32, #"\x00") else h2 in
        let rec label fill = λ⟨x2:list3, x3:int⟩.
          case x2 of
          | nil3 ⇒
            let v33 = %bytes_freeze(buffer) in
            k1 v33
          | `::3`(c, rest) ⇒
            let _ = %bytes_set(buffer, x3, c) else h2 in
            let v33 = %int_wrapping_add(x3, 1) in
            fill ⟨rest, v33⟩
          end
        in
        fill ⟨digits, 0⟩
      end
    in
    loop ⟨v27, v28⟩
  where label k1 = λv27:string.
  let v28 = %bits_mod(v24, 0x10) else h2 in
  let label k1 = λv29:string.
    let v30 = %string_append(v27, v29) else h2 in
    k v30
  in
  let v29 = %bits_to_word(v28) in
  let v30 = nil3 in
  let rec label loop = λ⟨x:word, x1:list3⟩.
    let v31 = %word_mod(x, 0w16) else h2 in
    let digit = %word_to_int(v31) in
    let v32 = %string_get("0123456789ABCDEF", digit) else h2 in
    let digits = `::3`(v32, x1) in
    let v33 = %word_lt(x, 0w16) in
    case v33 of
    | false ⇒
      let v34 = %word_div(x, 0w16) else h2 in
      loop ⟨v34, digits⟩
    | true ⇒
      do
        let rec label count1 = λ⟨x2:list3, x3:int⟩.
          case x2 of
          | nil3 ⇒ k2 x3
          | `::3`(x4, rest) ⇒
            let v34 = %int_add(x3, 1) else h2 in
            count1 ⟨rest, v34⟩
          end
        in
        count1 ⟨digits, 0⟩
      where label k2 = λv34:int.
      let buffer = %bytes_new(v34, #"\x00") else h2 in
      let rec label fill = λ⟨x2:list3, x3:int⟩.
        case x2 of
        | nil3 ⇒
          let v35 = %bytes_freeze(buffer) in
          k1 v35
        | `::3`(c, rest) ⇒
          let _ = %bytes_set(buffer, x3, c) else h2 in
          let v35 = %int_wrapping_add(x3, 1) in
          fill ⟨rest, v35⟩
        end
      in
      fill ⟨digits, 0⟩
    end
  in
  loop ⟨v29, v30⟩
| true ⇒
  let v26 = %bits_to_word(v24) in
  let v27 = nil3 in
  let rec label loop = λ⟨x:word, x1:list3⟩.
    let v28 = %word_mod(x, 0w16) else h2 in
    let digit = %word_to_int(v28) in
    let v29 = %string_get("0123456789ABCDEF", digit) else h2 in
    let digits = `::3`(v29, x1) in
    let v30 = %word_lt(x, 0w16) in
    case v30 of
    | false ⇒
      let v31 = %word_div(x, 0w16) else h2 in
      loop ⟨v31, digits⟩
    | true ⇒
      do
        let rec label count1 = λ⟨x2:list3, x3:int⟩.
          case x2 of
          | nil3 ⇒ k1 x3
          | `::3`(x4, rest) ⇒
            let v31 = %int_add(x3, 1) else h2 in
            count1 ⟨rest, v31⟩
          end
        in
        count1 ⟨digits, 0⟩
      where label k1 = λv31:int.
      let buffer = %bytes_new(v31, #"\x00") else h2 in
      let rec label fill = λ⟨x2:list3, x3:int⟩.
        case x2 of
        | nil3 ⇒
          let v32 = %bytes_freeze(buffer) in
          k v32
        | `::3`(c, rest) ⇒
          let _ = %bytes_set(buffer, x3, c) else h2 in
          let v32 = %int_wrapping_add(x3, 1) in
          fill ⟨rest, v32⟩
        end
      in
      fill ⟨digits, 0⟩
    end
  in
  loop ⟨v26, v27⟩
end
