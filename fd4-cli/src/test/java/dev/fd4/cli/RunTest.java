package dev.fd4.cli;

import static dev.fd4.cli.Shell.fd4;
import static dev.fd4.cli.Shell.file;
import static dev.fd4.cli.Shell.piping;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.backend.Backend;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunTest {
  @TempDir Path folder;

  @Test
  void runPrintsTheOutputAndOnRequestTheValue() {
    String sum = file(folder, "sum.fd4", Programs.SUM);
    assertEquals("año 10\n", fd4("run", sum).ok());
    for (Backend backend : Backend.all()) {
      assertEquals("año 10\n10\n", fd4("run", "--backend", backend.name(), "--value", sum).ok());
    }
  }

  @ParameterizedTest
  @CsvSource({"a.spl, 6 * 7, 42", "a.simpl, 1 < 2, true", "a.lam, (λx. x) True, True"})
  void languagesThatCannotPrintShowTheirValue(String name, String text, String value) {
    assertEquals(value + "\n", fd4("run", file(folder, name, text)).ok());
  }

  @ParameterizedTest
  @CsvSource({
    "fd4, 2 - 3, 0",
    "fd4, fun x -> x + 1, <function>",
    "kl, (cons 1 (cons 2 ())), [1 2]",
    "kl, (), []",
    "kl, -1, -1",
    "kl, @p, @p",
    "simpl, ~3, -3",
    "lam, 2 * 3 + 4 * 5, 26"
  })
  void evalPrintsTheValue(String language, String text, String value) {
    assertEquals(value + "\n", fd4("eval", "--lang", language, text).ok());
  }

  @Test
  void anEmptyProgramHasNoValue() {
    assertEquals("", fd4("run", "--value", file(folder, "empty.fd4", "")).ok());
  }

  @Test
  void readsStandardInput() {
    assertEquals("año 10\n", piping(Programs.SUM, "run", "--lang", "fd4", "-").ok());
    piping(Programs.SUM, "run", "-").fails(2, "--lang");
  }

  @Test
  void readsFilesAsWindowsSavesThem() throws IOException {
    Path file = folder.resolve("SUM.FD4");
    Files.writeString(file, Programs.SUM.replace("\n", "\r\n"), StandardCharsets.UTF_16);
    assertEquals("año 10\n", fd4("run", file.toString()).ok());
  }

  @Test
  void anErrorComesWithItsPlaceAndAfterTheOutput() {
    String file = file(folder, "big.fd4", Programs.OVERFLOW);
    Shell.Exit exit = fd4("run", file);
    exit.fails(1, "overflow", "let b = 9223372036854775807 + a\n", "^");
    assertTrue(exit.err().startsWith(file + ":2:"), exit.err());
    assertEquals("a 1\n", exit.out());
    fd4("eval", "1 +").fails(1, "<eval>:1:");
    fd4("eval", "1 2").fails(1, "<eval>:1:", "Nat");
  }

  @Test
  void eachLimitEndsTheRunWithCodeThree() {
    fd4("eval", "--max-steps", "1000", Programs.LOOP).fails(3, "step limit of 1000");
    fd4("eval", "--timeout", "0.05", Programs.LOOP).fails(3, "time limit");
    fd4("eval", "--max-depth", "1_000", "let rec f (n : Nat) : Nat = f n + f n in f 0")
        .fails(3, "depth limit of 1000");
    fd4("eval", "--lang", "kl", "--max-memory", "1.5MB", "(absvector 10000000)")
        .fails(3, "memory limit of 1572864");
  }

  @ParameterizedTest
  @CsvSource({
    "--max-steps, 0",
    "--max-steps, 1.5",
    "--max-depth, -4",
    "--max-memory, lots",
    "--max-memory, m",
    "--timeout, NaN",
    "--timeout, ''"
  })
  void aBadLimitIsWrongUsage(String flag, String value) {
    fd4("eval", flag, value, "1").fails(2, flag, "'" + value + "'");
  }

  @Test
  void wrongUsageSaysWhatIsRight() {
    fd4("run", folder + "/absent.fd4").fails(2, "absent.fd4: no such file");
    fd4("run", folder.toString()).fails(2, "it is a folder");
    fd4("run", file(folder, "notes.txt", "1")).fails(2, "--lang");
    fd4("eval", "--backend", "cke", "1").fails(2, "'cke'", "cek");
    fd4("eval", "--lang", "c", "1").fails(2, "'c'", "simpl");
    fd4("run").fails(2, "FILE", "fd4 run --help");
    fd4("run", "a.fd4", "b.fd4").fails(2, "unexpected argument 'b.fd4'");
    fd4("run", "--backedn", "cek", "a.fd4").fails(2, "did you mean --backend?");
    fd4("compar", "a.fd4").fails(2, "unknown command 'compar'; did you mean compare");
    fd4().fails(2, "Usage:");
  }

  @Test
  void klambdaHasTheStandardStreamsAndFiles() throws IOException {
    String echo = "(write-byte (read-byte (value *stinput*)) (value *stoutput*))";
    assertEquals("A", piping("AB", "run", file(folder, "echo.kl", echo)).ok());
    Path out = folder.resolve("out.txt");
    fd4("eval", "--lang", "kl", "(write-byte 65 (open \"" + out + "\" out))").ok();
    assertEquals("A", Files.readString(out));
  }
}
