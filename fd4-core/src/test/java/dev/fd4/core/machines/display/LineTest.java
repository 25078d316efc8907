package dev.fd4.core.machines.display;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.collect.Iterables;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class LineTest {
  @Test
  void cutsOnlyWhatDoesNotFit() {
    assertEquals("abcd", new Line(4).add("ab").add("cd").toString());
    assertEquals("abcd…", new Line(4).add("ab").add("cde").add("f").toString());
    assertEquals("abc…", new Line(4).add("abc😀").toString());
  }

  @Test
  void staysOnOneLine() {
    assertEquals("a\\nb", new Line(9).add("a\nb").toString());
  }

  @Test
  void readsNoMoreItemsThanItShows() {
    Iterable<String> endless = Iterables.cycle("x");
    assertEquals("x, x…", new Line(4).addAll(endless, ", ", Line::add).toString());
    List<String> full = Collections.nCopies(Line.ROWS, "x");
    assertEquals(full, Line.rows(full, Line::add));
    List<String> rows = Line.rows(endless, Line::add);
    assertEquals(List.of("x", "…"), rows.subList(Line.ROWS - 1, rows.size()));
  }
}
