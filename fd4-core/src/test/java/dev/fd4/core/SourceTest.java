package dev.fd4.core;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fd4.core.LimitExceededException.Limit;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceTest {
  @TempDir Path folder;

  @Test
  void everyEncodingAndLineEndGivesTheSameText() throws IOException {
    String text = "# año, 5 €\nlet x = 1\n\n2";
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      String saved = text.replace("\n", lineEnd);
      String marked = "\uFEFF" + saved;
      for (byte[] bytes :
          List.of(
              saved.getBytes(UTF_8),
              marked.getBytes(UTF_8),
              marked.getBytes(UTF_16LE),
              marked.getBytes(UTF_16BE),
              saved.getBytes(Charset.forName("windows-1252")))) {
        assertEquals(text, Source.read(Files.write(folder.resolve("a"), bytes)).text());
      }
      assertEquals(text, Source.of("a", marked).text());
    }
  }

  @Test
  void shortFilesAndTheReplacementCharacterAreKept() {
    assertEquals("", Source.decode("a", new byte[0]).text());
    assertEquals("ï", Source.decode("a", new byte[] {(byte) 0xEF}).text());
    assertEquals("ñ\uFFFD", Source.decode("a", "ñ\uFFFD".getBytes(UTF_8)).text());
  }

  @Test
  void anOversizedFileIsRefused() throws IOException {
    Path file = folder.resolve("big.fd4");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(Source.MAX_SIZE + 1L);
    }
    LimitExceededException e = assertThrows(LimitExceededException.class, () -> Source.read(file));
    assertEquals(Limit.SOURCE_SIZE, e.limit());
    assertEquals(file + ": source size limit of 64 MB exceeded", e.getMessage());
  }

  @Test
  void anEndlessStreamIsRefused() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 0;
          }

          @Override
          public int read(byte[] buffer, int offset, int length) {
            return length;
          }
        };
    assertEquals(
        Limit.SOURCE_SIZE,
        assertThrows(LimitExceededException.class, () -> Source.read("in", endless)).limit());
  }

  @Test
  void positionsCountLinesAndCodePoints() {
    assertEquals("a:1:1", at("x").toString());
    assertEquals("a:3:1", at("a\n\nx").toString());
    assertEquals("a:2:3", at("a\n😀\tx\nb").toString());
  }

  @Test
  void theCaretAllowsForTabsAndForWideAndCombiningCharacters() {
    assertEquals("a       x\n        ^", at("a\tx").excerpt());
    assertEquals("合😀e\u0301x\n     ^", at("合😀e\u0301x").excerpt());
  }

  @Test
  void controlCharactersDoNotReachTheTerminal() {
    assertEquals("\uFFFD[2Jx\n    ^", at("\033[2Jx").excerpt());
  }

  @Test
  void aLongLineIsCutAroundTheCaret() {
    assertEquals(
        "..." + "a".repeat(100) + "x" + "b".repeat(99) + "...\n" + " ".repeat(103) + "^",
        at("a".repeat(5000) + "x" + "b".repeat(5000)).excerpt());
  }

  private static Span at(String text) {
    return new Span(Source.of("a", text), text.indexOf('x'), text.indexOf('x') + 1);
  }
}
