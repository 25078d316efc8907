#include <locale.h>
#include <wchar.h>

/* These are in the course's runtime.c. */
extern void *fd4_mkclosure(void *function, int captured, ...);
extern uint64_t fd4_printn(uint64_t number);
extern uint64_t fd4_sub(uint64_t a, uint64_t b);

static inline value print(const wchar_t *label, int length, value number) {
  for (int i = 0; i < length; i++) putwchar(label[i]);
  return fd4_printn(number);
}

uint64_t *fd4main(void) {
  if (!setlocale(LC_CTYPE, "C.UTF-8")) setlocale(LC_CTYPE, "");
  start();
  return 0;
}
