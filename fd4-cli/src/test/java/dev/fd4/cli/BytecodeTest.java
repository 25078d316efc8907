package dev.fd4.cli;

import static dev.fd4.cli.Shell.fd4;
import static dev.fd4.cli.Shell.file;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BytecodeTest {
  @TempDir Path folder;

  @Test
  void compiledFd4RunsListsAndTraces() {
    String source = file(folder, "sum.fd4", Programs.SUM);
    assertEquals("", fd4("compile", source).ok());
    String code = folder + "/sum.bc";
    assertEquals("año 10\n", fd4("run", code).ok());
    assertEquals("año 10\n", fd4("run", "--backend", "macchina", code).ok());
    assertTrue(fd4("disasm", code).ok().contains("PRINTN"));
    assertTrue(fd4("trace", code).ok().contains("output: año"));
    fd4("run", "--backend", "cek", code).fails(2, "cek needs its source");
    fd4("check", code).fails(2, "needs a source file");
  }

  @Test
  void theTargetFollowsTheLanguageOrTheOutputsName() {
    fd4("compile", file(folder, "six.spl", "2 * 3")).ok();
    assertEquals("6\n", fd4("run", folder + "/six.svm").ok());
    String other = folder + "/five.svm";
    fd4("compile", "--output", other, file(folder, "five.fd4", "2 + 3")).ok();
    assertEquals("5\n", fd4("run", "--value", other).ok());
  }

  @ParameterizedTest
  @CsvSource({"macchina, ACCESS", "secd, MKCLO", "svml, RTN", "jvm, INVOKE"})
  void listsEachTarget(String target, String instruction) {
    String listing = fd4("disasm", "--target", target, file(folder, "a.fd4", Programs.SUM)).ok();
    assertTrue(listing.contains(instruction), listing);
  }

  @Test
  void aDamagedFileIsAnErrorInTheProgram() throws IOException {
    fd4("compile", file(folder, "sum.fd4", Programs.SUM)).ok();
    Path code = folder.resolve("sum.bc");
    Files.write(code, Arrays.copyOf(Files.readAllBytes(code), 22));
    fd4("run", code.toString()).fails(1, "sum.bc");
  }

  @Test
  void nothingIsOverwrittenByMistake() throws IOException {
    String source = file(folder, "sum.fd4", Programs.SUM);
    fd4("compile", "--output", source, source).fails(2, "it is the input");
    assertEquals(Programs.SUM, Files.readString(Path.of(source)));
    fd4("compile", "--output", folder + "/absent/sum.bc", source).fails(2, "no such folder");
    fd4("compile", file(folder, "bad.fd4", "1 2")).fails(1, "bad.fd4:1:");
    assertFalse(Files.exists(folder.resolve("bad.bc")));
    fd4("compile", "--target", "secd", source).fails(2, "macchina", "svml");
    fd4("disasm", "--target", "cek", source).fails(2, "no code to list");
  }

  @Test
  void theStackMachineAndTheRegisterMachineEachHaveAName() {
    String source = "examples/gcd.fd4";
    assertEquals(fd4("run", source).ok(), fd4("run", "--backend", "macchina-stack", source).ok());
    assertEquals(
        fd4("disasm", source).ok(), fd4("disasm", "--target", "macchina-stack", source).ok());
    assertTrue(fd4("disasm", "--target", "register", source).ok().contains("gcd(r2, r3): "));
    assertTrue(fd4("compare", source).ok().contains("All 10 back ends agree."));
  }
}
