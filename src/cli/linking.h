/* Written by notnot: the types in which C gets the values of Standard ML. */
#ifndef NOTNOT_TYPES_H
#define NOTNOT_TYPES_H

#include <stdint.h>

#define NOTNOT_NAME(type, name) typedef type name; typedef type name##_t;
NOTNOT_NAME(int32_t, Bool)
NOTNOT_NAME(uint8_t, Char8)
NOTNOT_NAME(uint16_t, Char16)
NOTNOT_NAME(uint32_t, Char32)
NOTNOT_NAME(int8_t, Int8)
NOTNOT_NAME(int16_t, Int16)
NOTNOT_NAME(int32_t, Int32)
NOTNOT_NAME(int64_t, Int64)
NOTNOT_NAME(uint8_t, Word8)
NOTNOT_NAME(uint16_t, Word16)
NOTNOT_NAME(uint32_t, Word32)
NOTNOT_NAME(uint64_t, Word64)
NOTNOT_NAME(float, Real32)
NOTNOT_NAME(double, Real64)
NOTNOT_NAME(void *, CPointer)
#undef NOTNOT_NAME
typedef unsigned char *Pointer;

/* A program is one executable, so the scope of a symbol makes no difference. */
#define EXTERNAL
#define PRIVATE
#define PUBLIC

#endif
