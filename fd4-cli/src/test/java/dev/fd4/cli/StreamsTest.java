package dev.fd4.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.cli.io.Console;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** How the command treats its standard streams, in a real process where that matters. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StreamsTest {
  private static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java") + "";
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void stopProcesses() {
    started.forEach(Process::destroyForcibly);
  }

  private Process start(String... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("LC_ALL", "C");
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    started.add(builder.redirectError(folder.resolve("errors").toFile()).start());
    return started.get(started.size() - 1);
  }

  private Process run(String program) throws IOException {
    String file = Shell.file(folder, "program.fd4", program);
    return start(JAVA, "-cp", CLASS_PATH, Main.class.getName(), "run", file);
  }

  @Test
  void aClosedPipeEndsTheRunQuietly() throws Exception {
    Process process = run(Programs.CHATTER);
    try (BufferedReader out = process.inputReader(UTF_8)) {
      assertEquals("0", out.readLine());
    }
    assertEquals(0, process.waitFor());
    assertEquals("", Files.readString(folder.resolve("errors")));
  }

  @Test
  void outputArrivesWhileTheProgramStillRuns() throws Exception {
    Process process = run(Programs.SUM + Programs.LOOP);
    assertEquals("año 10", process.inputReader(UTF_8).readLine());
    assertTrue(process.isAlive());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void argumentsAreUtf8InAnAsciiLocale() throws Exception {
    // Through a script, since this JVM's own locale may be unable to pass the text on.
    String line = "exec \"$1\" -cp \"$2\" dev.fd4.cli.Main eval --lang lam '(λñ. ñ) True'";
    Process process = start("sh", Shell.file(folder, "script", line), JAVA, CLASS_PATH);
    assertEquals("True", process.inputReader(UTF_8).readLine());
  }

  @Test
  void outputComesBeforeAnErrorOnOneStream() {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    Console console = new Console(InputStream.nullInputStream(), both, both, Map.of());
    assertEquals(1, Cli.execute(console, "eval", Programs.OVERFLOW));
    assertTrue(both.toString(UTF_8).startsWith("a 1\n<eval>:2:"), both.toString(UTF_8));
  }

  @Test
  void noGuestHandlerCatchesAFailedWrite() {
    String stubborn =
        "(defun go () (do (trap-error (write-byte 65 (value *stoutput*)) (lambda E 0)) (go))) (go)";
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            write(0);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console = new Console(InputStream.nullInputStream(), full, err, Map.of());
    assertEquals(2, Cli.execute(console, "eval", "--lang", "kl", stubborn));
    assertEquals(
        "fd4: cannot write to standard output: No space left on device\n", err.toString(UTF_8));
  }

  @Test
  void colourIsForTerminalsThatWantIt() {
    assertTrue(errorOnTerminal(Map.of()).contains("\033["));
    assertTrue(errorOnTerminal(Map.of("NO_COLOR", "")).contains("\033["));
    assertFalse(errorOnTerminal(Map.of("NO_COLOR", "1")).contains("\033"));
    assertFalse(errorOnTerminal(Map.of("TERM", "dumb")).contains("\033"));
    assertEquals(
        Shell.fd4("eval", "1 +").err(), errorOnTerminal(Map.of()).replaceAll("\033\\[.*?m", ""));
  }

  private static String errorOnTerminal(Map<String, String> environment) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console terminal =
        new Console(InputStream.nullInputStream(), err, err, environment) {
          @Override
          public boolean isTerminal(Stream stream) {
            return true;
          }
        };
    Cli.execute(terminal, "eval", "1 +");
    return err.toString(UTF_8);
  }
}
