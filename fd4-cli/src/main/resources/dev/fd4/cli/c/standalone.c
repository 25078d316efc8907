#include <stdarg.h>

/* Nothing is ever freed. */
static inline void *fd4_mkclosure(void *function, int captured, ...) {
  value *closure = malloc(sizeof(value) * (captured + 1));
  if (!closure) {
    fputs("out of memory\n", stderr);
    exit(3);
  }
  *(code *) closure = (code) function;
  va_list values;
  va_start(values, captured);
  for (int i = 1; i <= captured; i++) closure[i] = va_arg(values, value);
  va_end(values);
  return closure;
}

static inline value fd4_sub(value a, value b) { return a > b ? a - b : 0; }

static inline value print(const char *label, int length, value number) {
  fwrite(label, 1, length, stdout);
  printf("%" PRIu64 "\n", number);
  return number;
}

int main(void) {
  start();
  return 0;
}
