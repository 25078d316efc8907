package dev.fd4.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlEngine;
import dev.fd4.testkit.fuzz.Examiner;
import dev.fd4.testkit.fuzz.Scope;
import dev.fd4.testkit.fuzz.Scope.Case;
import dev.fd4.testkit.generate.Family;
import dev.fd4.testkit.tree.Shrinker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The commands here are small scripts: a Macchina in awk, with or without a fault. */
@DisabledOnOs(OS.WINDOWS)
class FuzzerTest {
  private static final String MACCHINA = "sh fd4-testkit/src/test/resources/macchina.sh ";

  @TempDir Path folder;

  private static Fuzzer macchina(String fault) {
    return Fuzzer.of("fd4", MACCHINA + "{} " + fault)
        .format(BytecodeFormat.named("macchina"))
        .maxInteger(Integer.MAX_VALUE)
        .seed(1)
        .count(60);
  }

  @Test
  void aRightMachineAgrees() {
    AtomicLong done = new AtomicLong();
    macchina("").onProgress(done::set).check();
    assertEquals(60, done.get());
  }

  @Test
  void aWrongOneIsCaughtShrunkAndSaved() throws IOException {
    String report = macchina("negative").saveTo(folder).run().orElseThrow();
    assertTrue(report.contains("\n  let main : Nat = print \"\" (0 - 1)\n"), report);
    assertTrue(report.contains("printed \"-1\\n\" and succeeded"), report);
    Path saved = Path.of(report.substring(report.indexOf("saved as ") + 9).strip());
    assertTrue(
        BytecodeFormat.named("macchina")
            .read("saved", Files.readAllBytes(saved))
            .listing()
            .contains("SUB"));
  }

  @Test
  void aCommandThatCannotRunIsNoDisagreement() {
    String message =
        assertThrows(IllegalStateException.class, Fuzzer.of("fd4", "./no-such-command {}")::run)
            .getMessage();
    assertTrue(message.contains("exited with 127") && message.contains("no-such-command"), message);
    assertThrows(IllegalArgumentException.class, () -> Fuzzer.of("fd4", "true"));
  }

  @Test
  void aCommandThatHangsIsEndedWithItsChildren() throws Exception {
    Path pid = folder.resolve("pid");
    Fuzzer hanging =
        Fuzzer.of("fd4", "sleep 600 & echo $! > " + pid + "; wait # {}")
            .timeout(Duration.ofMillis(500));
    assertTrue(
        assertThrows(IllegalStateException.class, hanging::run)
            .getMessage()
            .contains("did not end"));
    Optional<ProcessHandle> child = ProcessHandle.of(Long.parseLong(Files.readString(pid).strip()));
    // One that nobody has reaped is still listed, but has no command.
    for (int tries = 0;
        tries < 500 && child.flatMap(process -> process.info().command()).isPresent();
        tries++) {
      Thread.sleep(10);
    }
    assertEquals(Optional.empty(), child.flatMap(process -> process.info().command()));
  }

  @Test
  void aBatchSharesOneRun() throws IOException {
    Path runs = folder.resolve("runs");
    String each = "echo >> " + runs + "; for f in {}; do " + MACCHINA + "$f; done";
    Fuzzer.of("fd4", each)
        .format(BytecodeFormat.named("macchina"))
        .maxInteger(Integer.MAX_VALUE)
        .seed(2)
        .count(20)
        .batch(10)
        .check();
    assertEquals(3, Files.readAllLines(runs).size());
    assertThrows(IllegalStateException.class, macchina("").batch(5)::run);
  }

  @Test
  void fd4StatesEveryTypeAndKeepsItsIntegersAsItShrinks() {
    for (String source :
        sources(new Scope(Family.FD4, Optional.empty(), Optional.of(1000L), false))) {
      assertFalse(
          Pattern.compile("(let|let rec|fun|fix) [a-z]\\w* (=|->|[a-z])|\\d{5}")
              .matcher(source.replace("let rec", "let"))
              .find(),
          source);
      assertTrue(source.startsWith("let ") && source.contains("let main : Nat ="), source);
    }
  }

  @Test
  void portableKlambdaStaysSoAsItShrinks() {
    for (String source :
        sources(new Scope(Family.KLAMBDA, Optional.empty(), Optional.of(1000L), true))) {
      assertFalse(
          Pattern.compile(".\\(defun|\\d\\.\\d|\\d{5}|eval-kl|\\(undefined").matcher(source).find(),
          source);
      StringBuilder output = new StringBuilder();
      try (KlEngine kl = Kl.builder().output(output).build()) {
        kl.eval(source);
        assertTrue(output.toString().endsWith("\n"), source);
      } catch (EvaluationException e) {
        assertTrue(
            !e.reason().startsWith("expected") && !e.reason().contains("function"), e.getMessage());
      }
    }
  }

  /** Returns some programs, and some of what each shrinks to. */
  private List<String> sources(Scope scope) {
    Examiner examiner = new Examiner(scope, "{}", folder, Duration.ZERO);
    List<Case> programs =
        LongStream.range(0, 30).mapToObj(examiner::generate).flatMap(Optional::stream).toList();
    assertTrue(programs.size() > 15, "only " + programs.size());
    return programs.stream()
        .flatMap(
            program ->
                Stream.concat(
                    Stream.of(program),
                    Shrinker.shrinks(program.tree())
                        .limit(15)
                        .map(scope::prepare)
                        .flatMap(Optional::stream)))
        .map(Case::source)
        .toList();
  }
}
