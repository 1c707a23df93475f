il direct v1

// Calls that the library never makes. Each prints its result: 22 is EINVAL, and 34 is ERANGE.

let zeros = "\x00\x00\x00\x00\x00\x00\x00" in
let number = \low:string. %string_append(low, zeros) in
let try_call = \request:int. \first:string. \second:string. \room:int.
  let arguments = %string_append(first, second) in
  let result = %posix_call(request, arguments, %bytes_new(room, #"a")) in
  %print(%string_append(%int_to_string(result), " ")) in
let nothing = number "\x00" in
// No such request.
let done = try_call 9999 "" "" 0 in
// SystemName, with a byte too few and with enough.
let done = try_call 24 "" "" 389 in
let done = try_call 24 "" "" 390 in
// Read, of more than there is room for, and without a count.
let done = try_call 53 nothing (number "\x09") 8 in
let done = try_call 53 nothing "" 8 in
// Write, of a block that claims more bytes than follow.
let done = try_call 54 (number "\x01") (number "\x09") 0 in
// Status, of a path without its zero byte.
let done = try_call 39 (number "\x01") "/" 144 in
// SetLock, with a structure that is too short.
let done = try_call 62 nothing nothing 0 in
// GetOption, of a filter, whose length is not in bytes.
let done = try_call 85 (%string_append(nothing, number "\x01")) (number "\x1a") 132 in
// Execute, with a list that claims more texts than follow.
let done = try_call 1 (%string_append(number "\x01", "\x00")) (number "\xc8") 0 in
let frozen = %bytes_new(390, #"a") in
let text = %bytes_freeze(frozen) in
try let result = %posix_call(24, "", frozen) in <>
handle raised => %print(%exn_name(raised))
