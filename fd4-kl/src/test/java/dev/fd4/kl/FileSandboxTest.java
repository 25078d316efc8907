package dev.fd4.kl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.Program;
import dev.fd4.core.term.Symbol;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileSandboxTest {
  @TempDir Path outside;
  private Path root;
  private KlEngine kl;

  @BeforeEach
  void makeFolders() throws IOException {
    root = Files.createDirectory(outside.resolve("root"));
    Files.writeString(outside.resolve("other"), "O");
    Files.writeString(Files.createDirectory(root.resolve("sub")).resolve("a"), "A");
    kl = Kl.builder().root(root).build();
  }

  @AfterEach
  void close() {
    kl.close();
  }

  private String failure(String program) {
    return assertThrows(EvaluationException.class, () -> kl.eval(program)).reason();
  }

  private void assertOutside(String path) {
    for (String direction : List.of("in", "out")) {
      assertEquals(
          "cannot open " + path + ": it is outside the root folder",
          assertThrows(EvaluationException.class, () -> kl.call("open", path, Symbol.of(direction)))
              .reason());
    }
  }

  @Test
  void readsUnderTheRootFromTheHomeDirectory() throws IOException {
    Files.createSymbolicLink(root.resolve("link"), Path.of("sub"));
    assertEquals(65, kl.eval("(read-byte (open \"sub/../link/a\" in))").asLong());
    kl.set("*home-directory*", "sub/");
    assertEquals(
        "[65 | -1]", kl.eval("(let S (open \"a\" in) (cons (read-byte S) (read-byte S)))") + "");
  }

  @Test
  void noPathLeavesTheRoot() throws IOException {
    Files.createSymbolicLink(root.resolve("file"), outside.resolve("other"));
    Files.createSymbolicLink(root.resolve("folder"), outside);
    Files.createSymbolicLink(root.resolve("dangling"), outside.resolve("new"));
    for (String path :
        List.of("../other", "sub/../../new", "../root2/a", "file", "folder/other", "folder/new")) {
      assertOutside(path);
    }
    assertOutside("dangling");
    assertOutside(outside.resolve("other").toString());
    kl.set("*home-directory*", outside.toString());
    assertOutside("other");
    assertEquals("O", Files.readString(outside.resolve("other")));
    assertFalse(Files.exists(outside.resolve("new")));
  }

  @Test
  void badPathsAreGuestErrors() {
    assertEquals("cannot open b: no such file", failure("(open \"b\" in)"));
    assertEquals("cannot open sub: it is not a regular file", failure("(open \"sub\" in)"));
    assertEquals("cannot open \0: it is not a valid path", failure("(open (n->string 0) in)"));
    assertEquals("expected in or out, found both", failure("(open \"b\" both)"));
    assertThrows(IllegalArgumentException.class, () -> Kl.builder().root(root.resolve("b")));
  }

  @Test
  void theOpenFilesAreBounded() {
    assertEquals(
        "cannot open sub/a: 256 files are open already",
        failure("(defun f () (do (open \"sub/a\" in) (f))) (f)"));
  }

  @Test
  void closingTheEngineClosesItsFiles() throws IOException {
    Object stream = kl.eval("(let S (open \"b\" out) (do (write-byte 66 S) S))");
    kl.close();
    assertEquals("B", Files.readString(root.resolve("b")));
    try (KlEngine other = Kl.engine()) {
      assertEquals(
          "cannot write b: it is closed",
          assertThrows(EvaluationException.class, () -> other.call("write-byte", 1, stream))
              .reason());
    }
  }

  @Test
  void aProgramThatFailsLosesNothingItWrote() throws IOException {
    Program program =
        Program.builder(Kl.builder().root(root).language())
            .compile("(write-byte 66 (open \"b\" out)) (hd 1)");
    assertThrows(EvaluationException.class, program::run);
    assertEquals("B", Files.readString(root.resolve("b")));
  }
}
