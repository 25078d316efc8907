package dev.fd4.cli;

import static dev.fd4.cli.Shell.fd4;
import static dev.fd4.cli.Shell.file;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.backend.Backend;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that look at a program: check, trace and compare. */
class InspectionTest {
  @TempDir Path folder;

  @Test
  void checkPrintsTypesAndRunsNothing() {
    String types = fd4("check", file(folder, "sum.fd4", Programs.SUM)).ok();
    assertEquals("sum : Nat -> Nat\ntotal : Nat\n", types);
    fd4("check", file(folder, "bad.spl", "1 + true")).fails(1, "bad.spl:1:", "bool", "int");
  }

  @Test
  void explainShowsUnificationEvenWhereItFails() {
    String steps = fd4("check", "--explain", file(folder, "a.lam", "λf. f True")).ok();
    assertTrue(steps.contains("Elim") && steps.contains("⊢"), steps);
    Shell.Exit omega = fd4("check", "--explain", file(folder, "b.lam", "λx. x x"));
    omega.fails(1, "b.lam:1:");
    assertTrue(omega.out().contains("Occurs-Check"), omega.out());
    fd4("check", "--explain", file(folder, "a.fd4", "1")).fails(2, "--explain is for lam");
  }

  @ParameterizedTest
  @ValueSource(strings = {"smallstep", "ck", "cek", "secd", "svml", "macchina"})
  void traceShowsStatesOutputAndTheValue(String machine) {
    String trace = fd4("trace", "--backend", machine, file(folder, "a.fd4", Programs.SUM)).ok();
    assertTrue(trace.startsWith("   0  "), trace);
    assertTrue(trace.contains("output: año ") && trace.endsWith("value: 10\n"), trace);
  }

  @Test
  void traceStopsWithANote() {
    String loop = file(folder, "loop.fd4", Programs.LOOP);
    List<String> lines = fd4("trace", "--backend", "cek", loop).ok().lines().toList();
    assertEquals(10_002, lines.size());
    assertTrue(lines.get(10_001).startsWith("note: stopped after 10000 states"));
    assertEquals(5, fd4("trace", "--backend=cek", "--max-states=3", loop).ok().lines().count());
    fd4("trace", "--backend", "cek", "--max-steps", "50", loop).fails(3, "step limit");
  }

  @Test
  void traceShowsTheWayToAnError() {
    String file = file(folder, "big.fd4", Programs.OVERFLOW);
    Shell.Exit exit = fd4("trace", "--backend", "secd", file);
    exit.fails(1, "big.fd4:2:", "overflow");
    assertTrue(exit.out().contains("output: a 1"));
    fd4("trace", "--backend", "jvm", file).fails(2, "jvm has no states", "cek");
    assertEquals(fd4("trace", "--backend", "cek", file), fd4("trace", file));
  }

  @Test
  void compareHasARowForEachBackEnd() {
    String table = fd4("compare", file(folder, "sum.fd4", Programs.SUM)).ok();
    for (Backend backend : Backend.all()) {
      assertTrue(table.lines().anyMatch(r -> r.matches(backend.name() + " +agrees .* 10")), table);
    }
    assertTrue(table.endsWith("All " + Backend.all().size() + " back ends agree.\n"), table);
  }

  @Test
  void backEndsMayAgreeOnAnErrorButNotOnALimit() {
    assertTrue(fd4("compare", file(folder, "a.fd4", Programs.OVERFLOW)).ok().contains("overflow"));
    Shell.Exit endless = fd4("compare", "--max-steps", "99", file(folder, "b.fd4", Programs.LOOP));
    assertEquals(3, endless.code());
    assertFalse(endless.out().contains("agree"), endless.out());
    fd4("compare", file(folder, "c.fd4", "let x =")).fails(1, "c.fd4:1:");
  }

  @Test
  void checkFindsMisspeltFunctionsAndVariablesInKlambda(@TempDir Path folder) throws IOException {
    String file =
        Files.writeString(folder.resolve("r.kl"), "(defun f (Order) (lenght Ordr))").toString();
    fd4("check", file).fails(1, "r.kl:1:18: undefined function lenght; did you mean 'length'?");
    assertTrue(fd4("check", "--allow-undefined", file).err().contains("did you mean 'Order'?"));
    assertEquals("[2 4]\n", fd4("eval", "--lang", "kl", "(map (* 2) [1 2])").ok());
  }
}
