package dev.fd4.core.walk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class EnvTest {
  @Test
  void findsEachValueAtEveryLength() {
    Env<Integer> env = Env.empty();
    for (int size = 0; size < 700; env = env.push(size++)) {
      for (int index = 0; index < size; index++) {
        assertEquals(size - 1 - index, env.get(index));
      }
      Env<Integer> whole = env;
      assertThrows(IndexOutOfBoundsException.class, () -> whole.get(whole.size()));
    }
  }
}
