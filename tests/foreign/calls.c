#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

int32_t counter = 13;
double ratio = 0.25;

/* The upper bits of a narrow result are left as they come. */
int64_t same(int64_t bits) { return bits; }
int32_t widen(int8_t a, int16_t b, uint8_t c, uint16_t d, int32_t truth) {
  return a + b + c + d + truth;
}

/* Three words and two reals go on the stack. */
double weigh(int32_t a, double p, int64_t b, double q, int8_t c, double r, uint16_t d, double s,
             int32_t e, double t, int32_t f, double u, const char *g, double v, int16_t h, double w,
             double x, int32_t *i, double y) {
  double values[] = {a, p, b, q, c, r, d, s, e, t, f, u, g[1], v, h, w, x, *i, y}, sum = 0;
  for (int n = 0; n < 19; n++) sum += (n + 1) * values[n];
  *i = ((uintptr_t)__builtin_frame_address(0) & 15) == 0;
  return sum;
}

int32_t is_aligned(int a, int b, int c, int d, int e, int f, int g, int h) {
  return ((uintptr_t)__builtin_frame_address(0) & 15) == 0 && a + b + c + d + e + f == 0 &&
         g == 7 && h == 8;
}

double total(int32_t count, ...) {
  va_list rest;
  double sum = 0;
  va_start(rest, count);
  while (count--) sum += va_arg(rest, double);
  va_end(rest);
  return sum;
}

#define REVERSE(name, type)                                   \
  void name(type *elements, int32_t count) {                  \
    for (int32_t i = 0, j = count - 1; i < j; i++, j--) {     \
      type first = elements[i];                               \
      elements[i] = elements[j];                              \
      elements[j] = first;                                    \
    }                                                         \
  }
REVERSE(reverse8, uint8_t)
REVERSE(reverse16, uint16_t)
REVERSE(reverse32, uint32_t)
REVERSE(reverse64, uint64_t)

int64_t sum16(const int16_t *elements, int32_t count) {
  int64_t sum = 0;
  while (count--) sum += elements[count];
  return sum;
}

int32_t bump_both(int32_t *left, int32_t *right) { ++*left; ++*right; return left == right; }
void bump(void) { counter++; }
void say(const char *text) { fputs(text, stdout); }
